"""The sheets of the shared economics."""

from collections.abc import Iterable

from xlpump.methods.economics.cash_flow import CashFlow, Reconciliation
from xlpump.methods.economics.finance import FACTOR_TABLE, WEAR_TABLE, Finance
from xlpump.methods.economics.life_cycle import Option
from xlpump.model import Derived, Model, Quantity
from xlpump.model.functions import if_
from xlpump.model.idioms import flag, text
from xlpump.model.variants import Focus
from xlpump.plan.pages import (
    Chart,
    Note,
    Rows,
    Sentence,
    Series,
    Sheet,
    Shown,
    Table,
    copy,
    styled,
    with_totals,
)
from xlpump.plan.record import ISSUED
from xlpump.plan.trimming import DATA
from xlpump.studies.common.checks import Checks
from xlpump.studies.common.selection import captioned

_OUTGROWN = " (later years not drawn)"


def bill_of_materials(option: Option) -> Rows:
    rows: list[Shown] = []
    for purchase in option.purchases:
        if purchase.amount is not None:
            rows.append(copy(purchase.amount))
        rows.append(purchase.cost)
    return Rows(option.name, [*rows, option.automatic_cost, styled("total", option.equipment_cost)])


def cost_rows(m: Model, option: Option, totals: Iterable[Quantity]) -> Rows:
    """All of an option's rows but its bill of materials."""
    elsewhere = {
        option.standing,
        option.automatic_cost,
        option.equipment_cost,
        *(p.cost for p in option.purchases),
    }
    rows = [row for row in m.every(Derived, option.name) if row not in elsewhere]
    marked = with_totals(rows, option.present_worth, *totals)
    standing = [] if option.standing is None else [option.standing]
    return Rows(option.name, [*standing, copy(option.equipment_cost), *marked])


def cash_flow_sheets(
    m: Model, checks: Checks, focus: Focus, shown: Quantity | None, *chooser: Note
) -> list[Sheet]:
    """`shown` names the subject in focus, where there are several."""
    sheets = []
    for flow, route in zip(checks.flows, checks.routes, strict=True):
        option, ranked = flow.option, flow.option.ranked
        caption = captioned(option.name, shown)
        captions, is_ranked = m.section("Captions", over=()), None
        if ranked:
            holds = flag(ranked.test(focus.pick(ranked.on)))
            is_ranked = captions.working(
                f"{option.key}_shown_ranked", "Ranked", "1 = yes", holds, decimals=0
            )
            reason = f" ({ranked.otherwise}, so not ranked)"
            caption = text(caption, if_(is_ranked > 0, "", reason))
        # A diagram's range cannot follow a cell in every program.
        is_longer = m["project_years"] > m[f"{ISSUED}project_years"]
        caption = text(caption, if_(is_longer, _OUTGROWN, ""))
        line = captions.working(f"{option.key}_caption", "Caption", "", caption)
        sheets.append(_cash_flow_sheet(flow, route, line, is_ranked, chooser))
    return sheets


def _cash_flow_sheet(
    flow: CashFlow,
    check: Reconciliation,
    caption: Quantity,
    is_ranked: Quantity | None,
    chooser: Iterable[Note],
) -> Sheet:
    series = [
        Series("Initial cost", flow.initial),
        Series("Running costs", flow.running),
        Series("Replacements", flow.replacements),
        Series("Salvage", flow.salvage),
        Series("Cost lines", flow.lines),
    ]
    return Sheet(
        f"Cash flow {flow.option.name}",
        f"{flow.option.name}, year by year. Costs are positive, and point down in the diagram.",
        "result",
        [
            Sentence(caption, "headline"),
            *chooser,
            Rows("", [copy(check.by_years), copy(check.by_factors)]),
            Chart("cash flow", caption, flow.year, series, until=flow.option.finance.years),
            Table(
                "",
                with_totals(flow.columns, flow.net, flow.discounted),
                fade_after=flow.option.finance.years,
            ),
            Rows("", [] if is_ranked is None else [is_ranked]),
        ],
        printed_if=is_ranked,
        label_width=0,
    )


def factor_sheets(m: Model, finance: Finance) -> list[Sheet]:
    n, *columns = m.every(Derived, FACTOR_TABLE)
    factors_first = sorted(columns, key=lambda column: not column.is_result)
    return [
        Sheet(
            "Factors",
            "The eight interest factors at the input rate. Every present worth is built from them.",
            "working",
            [Rows("", [copy(finance.rate)]), Table("", [n, *factors_first])],
            label_width=0,
        ),
        Sheet(
            "Replacements",
            "When each part wears out. It is bought again only before the project's last year.",
            "working",
            [
                Rows("", [copy(finance.years)]),
                Table("", m.every(Derived, WEAR_TABLE), fade_after=finance.years),
            ],
            label_width=0,
            joins=DATA,
        ),
    ]
