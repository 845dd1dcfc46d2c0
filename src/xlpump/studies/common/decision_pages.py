"""The sheets of savings, of the purchaser's view and of break-even prices."""

from collections.abc import Sequence

from xlpump.methods.economics.break_even import BreakEven
from xlpump.methods.economics.cash_flow import CashFlow
from xlpump.methods.economics.purchaser import LOAN_FACTORS, Loan, loan_schedule
from xlpump.methods.economics.ranking import BY_OPTION
from xlpump.methods.economics.returns import TRIAL_RATES
from xlpump.methods.economics.savings import BASELINE, Baseline
from xlpump.methods.economics.yearly import AMOUNTS, NET_COSTS, TIMELINE
from xlpump.model import MONEY, Derived, Model, Quantity
from xlpump.model.functions import if_, least
from xlpump.model.idioms import given_or
from xlpump.plan.extent import BREAK_EVEN, PURCHASE, SAVINGS
from xlpump.plan.pages import (
    Block,
    Chart,
    Note,
    Rows,
    Sentence,
    Series,
    Sheet,
    Table,
    copy,
    with_totals,
)
from xlpump.studies.common.selection import SELECTION, Selection, captioned
from xlpump.studies.common.variant_pages import copied_rows

CUMULATIVE = "Discounted cost so far"


def cumulative_chart(
    m: Model, flows: Sequence[CashFlow], selection: Selection, subject_name: Quantity | None
) -> Chart:
    m = m.about("cumulative", "").section(CUMULATIVE, over=())
    series = []
    for n, flow in enumerate(flows):
        option, ranked = flow.option, flow.option.ranked
        cost = (
            if_(ranked.test(selection.focus.pick(ranked.on)), flow.cumulative, 0)
            if ranked
            else flow.cumulative
        )
        series.append(
            Series(
                (selection.labels, n), m.working(option.key, option.name, MONEY, cost, decimals=0)
            )
        )
    title = m.section("").working(
        "title", "Title of the chart", "", captioned(CUMULATIVE, subject_name)
    )
    # The later years are drawn on the last, so that the lines end with the project as it is now.
    year = least(flows[0].year, flows[0].option.finance.years)
    return Chart("lines", title, m.working("year", "Year", "", year, decimals=0), series)


def savings_sheet(
    m: Model, names: Quantity | None, baseline: Baseline, chart: Chart, *more: Rows
) -> Sheet:
    base = m.every(Derived, BASELINE)
    return Sheet(
        "Savings",
        "Each option against the baseline picked on Inputs. Words stand where no number can.",
        "result",
        [
            chart,
            Rows(
                BASELINE,
                [baseline.name, *(q for q in base if q not in {baseline.name, baseline.number})],
            ),
            *(
                Rows(own.section, with_totals(m.every(Derived, own.section), own.net))
                for own in baseline.savings
            ),
            Note(
                "A negative cost per tonne is a saving. A payback is the time after"
                " which savings stay ahead."
            ),
            *more,
        ],
        printed_blocks=2 + len(baseline.savings),
        heading=names,
        analysis=SAVINGS,
        takes_along=[baseline.number],
    )


def yearly_sheet(m: Model, names: Quantity | None, baseline: Baseline, chart: Chart) -> Sheet:
    timeline = m.every(Derived, TIMELINE)
    blocks: list[Block] = [
        Rows(AMOUNTS, m.every(Derived, AMOUNTS)),
        Table(TIMELINE, [q for q in timeline if len(q.axes) == 1]),
        Rows(
            f"{TIMELINE}, where it is not shared",
            [q for q in timeline if len(q.axes) == 2],
        ),
        *(
            Rows(f"{q.subject}: {q.label.lower()}, by year", [q])
            for q in m.every(Derived, NET_COSTS)
        ),
        *(Rows(own.workings, m.every(Derived, own.workings)) for own in baseline.savings),
        Table(TRIAL_RATES, m.every(Derived, TRIAL_RATES)),
        Rows(BASELINE, [baseline.number], "For all"),
        *(Rows(listed.label, [listed]) for listed in m.every(Derived, BY_OPTION)),
        Rows(SELECTION, m.every(Derived, SELECTION), "For all"),
        Table(
            f"{CUMULATIVE}, for the chart",
            [chart.categories, *(series.values for series in chart.series)],
        ),
        *([] if isinstance(chart.title, str) else [Sentence(chart.title, "note")]),
    ]
    purpose = (
        "Costs and savings in every year, from which the paybacks and rates of return are found."
    )
    return Sheet(
        "Savings workings",
        purpose,
        "working",
        blocks,
        heading=names,
        analysis=SAVINGS,
    )


def purchaser_sheets(
    m: Model, names: Quantity | None, loan: Loan, selection: Selection
) -> list[Sheet]:
    instalments = (selection.focus.pick(terms.instalment) for terms in loan.terms)
    shown = m.section("Loan shown", over=())
    picked = shown.stack(
        "shown_loan_payments",
        "Loan payment",
        f"{MONEY}/year",
        selection.labels.axes[0],
        instalments,
    )
    (axis,) = picked.axes
    chosen = shown.working(
        "shown_loan_choice",
        "That of the option shown",
        picked.unit,
        selection.of_option(picked.item(axis, n) for n in range(len(axis.items))),
    )
    instalment = shown.working(
        "shown_loan_payment", "Yearly payment", picked.unit, given_or(chosen, 0)
    )
    return [
        Sheet(
            "Purchase",
            "What the purchaser pays with tax, subsidy and loan, and the tariff that recovers it.",
            "result",
            [
                *(
                    Rows(t.section, with_totals(m.every(Derived, t.section), t.tariff))
                    for t in loan.terms
                ),
                Rows(LOAN_FACTORS, m.every(Derived, LOAN_FACTORS), "For all"),
                Rows("Loan payments of the one shown", [picked, chosen], "Shown"),
            ],
            heading=names,
            analysis=PURCHASE,
        ),
        Sheet(
            "Loan",
            "The loan, year by year. It is empty until a share to borrow is entered on Inputs.",
            "result",
            [
                Sentence(copy(selection.caption), "headline"),
                Rows("", [instalment]),
                Table("", loan_schedule(m, loan, instalment), fade_after=loan.years),
            ],
            printed_if=instalment,
            label_width=0,
            analysis=PURCHASE,
        ),
    ]


def break_even_sheet(
    m: Model,
    names: Quantity,
    answers: Rows,
    notes: Sequence[str],
    points: Sequence[BreakEven],
    *more: Rows,
) -> Sheet:
    blocks: list[Block] = [answers, *map(Note, notes), *more]
    for point in points:
        blocks.append(Rows(f"Workings: {point.value.label.lower()}", [point.rival]))
        for n, (price, variant) in enumerate(point.trials.items(), start=1):
            rows = [row for block in copied_rows(m, variant) for row in block.rows]
            blocks.append(Rows(f"Trial {n}", [price, *rows]))
    purpose = "The prices at which the ranking turns."
    return Sheet(
        "Break-even",
        purpose,
        "result",
        blocks,
        heading=names,
        printed_blocks=1 + len(more),
        analysis=BREAK_EVEN,
    )
