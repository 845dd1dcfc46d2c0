"""The Summary: the answer in a sentence, a row for each borehole, and its water month by month."""

from dataclasses import dataclass, replace

from xlpump.methods.catalogue import in_row
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import fixed, if_, small, sum_of
from xlpump.model.idioms import as_text, count_where, given_or, in_figures, text
from xlpump.plan.pages import Block, Chart, Note, Sentence, Series, Sheet, Table, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.design.costs import Costs
from xlpump.studies.design.decision import NONE, Decision
from xlpump.studies.design.faults import RANKED
from xlpump.studies.design.specifications import NOT_NEEDED
from xlpump.studies.design.survey import Survey
from xlpump.studies.design.system import System
from xlpump.studies.design.verdicts import Verdicts

SUMMARY, FOR_SUMMARY, SHOWN_MONTHS = "Summary", "For the Summary", "The months of the one shown"
ONE_WEATHER = (
    "One weather serves every well here. Where a programme spans climates, build a workbook"
    " for each."
)


@dataclass(frozen=True)
class Summary:
    sheet: Sheet
    opening: list[Quantity]
    by_well: Table
    by_option: Table
    water: Chart


def _by_well(
    m: Model, wells: Survey, system: System, verdicts: Verdicts, costs: Costs, decision: Decision
) -> Table:
    each, ranking, hybrid = (
        m.section(FOR_SUMMARY, over=[wells.axis]),
        costs.ranking,
        system.hybrid.power,
    )
    arrays = ranking.of_cheapest(
        [system.array.strings.power, hybrid, hybrid, NOT_NEEDED, NOT_NEEDED]
    )
    solar = verdicts.by_option["solar"]
    remark = if_(
        decision.has_one,
        if_(solar.equals(RANKED), "", text("Solar alone: ", solar)),
        ranking.name,
    )
    rows = {
        "Recommended": each.derive(
            "recommended", "Recommended", "", if_(decision.has_one, ranking.name, NONE)
        ),
        "Array": each.working(
            "recommended_array", "Its array", "kW", if_(decision.has_one, arrays, NOT_NEEDED)
        ),
        "Motor": m["pump_kw"],
        "Initial cost": decision.outlay,
        "Cost of water": decision.per_m3,
        "Payback": decision.payback_shown,
        "IRR": decision.irr,
        "Remark": each.working("remark", "Remark", "", remark),
    }
    number = m.row_numbers("summary_row", "No.", wells.number)
    place = small(wells.number.all(), number) if m.has_spare else number
    columns = [
        m.working(f"summary_{row.key}", label, row.unit, in_row(row, place), decimals=row.decimals)
        for label, row in rows.items()
    ]
    name = m.working("summary_well", "Well", "", as_text(in_row(wells.name, place)))
    return Table("", [number, name, *columns], has_legend=False)


def _by_option(m: Model, verdicts: Verdicts, costs: Costs, wells: Survey) -> Table:
    """For the one shown. It stands under the table of wells, column for column."""
    options, ranking, pick = costs.options, costs.ranking, wells.of_shown
    statuses = m.section(FOR_SUMMARY).stack(
        "shown_statuses", "Status", "", ranking.axis, map(pick, verdicts.by_option.values())
    )

    def column(key: str, label: str, rows: list[Quantity | None]) -> Quantity:
        like = next(row for row in rows if row is not None)
        cells = (
            if_(
                statuses.item(ranking.axis, n).equals(RANKED),
                0 if row is None else pick(row),
                NOT_NEEDED,
            )
            for n, row in enumerate(rows)
        )
        return m.stack(
            f"option_{key}",
            label,
            like.unit,
            ranking.axis,
            cells,
            decimals=like.decimals if key in ("cost", "tariff") else 0,
        )

    return Table(
        "",
        [
            copy(ranking.numbers, "No."),
            m.working("option_name", "Option", "", ranking.names),
            column("worth", "Present worth", [o.present_worth for o in options]),
            column("running", "Running cost", [o.running_cost for o in options]),
            column("co2", "CO₂", [row if isinstance(row, Quantity) else None for row in costs.co2]),
            column("initial", "Initial cost", [o.initial_cost for o in options]),
            styled("lowest", column("cost", "Cost of water", list(costs.per_m3))),
            column("tariff", "Tariff to keep it running", list(costs.tariffs)),
            column("saved", "Net savings", [m[f"{o.key}_net_savings"] for o in options]),
            m.working(
                "option_remark",
                "Remark",
                "",
                if_(statuses.equals(RANKED), "", text("Left out: ", statuses)),
            ),
        ],
        has_legend=False,
    )


def _headlines(m: Model, wells: Survey, costs: Costs, decision: Decision) -> list[Quantity]:
    work, ranking, pick, money = m.section(FOR_SUMMARY), costs.ranking, wells.of_shown, m[CURRENCY]

    def tally(key: str, label: str, formula: Expr) -> Quantity:
        return work.working(key, label, "", formula, decimals=0)

    def words(key: str, label: str, formula: Expr) -> Quantity:
        return work.working(f"{key}_words", label, "", formula)

    served = tally("wells_served", "Wells with a ranked option", sum_of(decision.has_one.all()))
    solar = tally(
        "wells_solar",
        "Of those, won by solar alone",
        count_where(ranking.key.all().equals("solar")),
    )
    hybrid = tally(
        "wells_hybrid",
        "By a hybrid",
        count_where(decision.has_one.all().equals(1), ranking.place.all() <= 3) - solar,
    )
    others = words(
        "others",
        "The rest",
        text(
            if_(hybrid > 0, text(", a hybrid for ", hybrid), ""),
            if_(
                served > solar + hybrid,
                text(", a generator or the grid for ", served - solar - hybrid),
                "",
            ),
        ),
    )
    unserved = if_(wells.count > served, text("; none delivers at ", wells.count - served), "")
    many = words(
        "many",
        "Of several",
        text(
            "Solar alone is the cheapest for ",
            solar,
            " of ",
            wells.count,
            " wells",
            others,
            unserved,
            ".",
        ),
    )
    cost = work.working(
        "shown_cost",
        "Cost of the one shown",
        f"{MONEY}/m³",
        given_or(pick(decision.per_m3), 0),
        decimals=3,
    )
    one = text(
        words("winner", "Its cheapest option", pick(ranking.name)),
        " is the cheapest option that delivers, at ",
        in_figures(cost),
        " ",
        money,
        " a m³.",
    )
    one = words("cheapest", "If it is served", one)
    one = words("one", "Of one", if_(served > 0, one, "No option can be built that delivers."))
    outlay, saved = (
        m.section(FOR_SUMMARY).derive(
            f"total_{key}", f"{row.label}, in all", MONEY, sum_of(row.all()), decimals=0
        )
        for key, row in (("initial_cost", decision.outlay), ("net_savings", decision.net_savings))
    )
    covered = wells.coverage(m, "savings", decision.net_savings, "nothing to compare")
    against = if_(
        wells.count > 1,
        text("what runs now, or a new generator", covered),
        text(pick(decision.baseline), "."),
    )
    saves = text(
        ", and saves ",
        fixed(saved, 0),
        " at present worth against ",
        words("against", "Against", against),
    )
    totals = text(
        "That costs ",
        fixed(outlay, 0),
        " ",
        money,
        " at the start",
        if_(saved > 0, words("saves", "Savings", saves), "."),
    )
    return [
        m.working("headline", "Headline", "", if_(wells.count > 1, many, one)),
        m.working(
            "savings_line",
            "Savings line",
            "",
            if_(served > 0, words("totals", "In all", totals), ""),
        ),
    ]


def _water(m: Model, wells: Survey, system: System) -> Chart:
    months, pick = m.section(SHOWN_MONTHS), wells.of_shown
    name = months.working(
        "shown_month", "Month", "", in_row(system.common.months.month, system.demand.month)
    )
    series = [
        Series(
            label,
            months.working(f"shown_{key}", label, "m³/day", pick(m[key]), decimals=1),
        )
        for key, label in (
            ("solar_water_m3_per_day", "Solar alone can lift"),
            ("last_water_m3_per_day", "Demand"),
        )
    ]
    title = m.section(FOR_SUMMARY).working(
        "water_title", "Title of the chart", "", text("Water in the last year: ", wells.shown_name)
    )
    return Chart("columns", title, name, series)


def summary(
    m: Model,
    details: Details,
    wells: Survey,
    system: System,
    verdicts: Verdicts,
    costs: Costs,
    decision: Decision,
    checks: Checks,
    record: Record,
) -> Summary:
    m = m.section(SUMMARY, over=())
    headline, totals = _headlines(m, wells, costs, decision)
    by_well, by_option = (
        _by_well(m, wells, system, verdicts, costs, decision),
        _by_option(m, verdicts, costs, wells),
    )
    water = _water(m, wells, system)
    m.section(FOR_SUMMARY).working(
        "options_line", "Caption", "", text("The options for ", wells.shown_name)
    )
    blocks: list[Block] = [
        *masthead(m, details, costs.finance, "Design of a solar water pump"),
        Sentence(headline, "headline"),
        Sentence(totals),
        *state_lines(m, checks, record),
        by_well,
        water,
        Note(ONE_WEATHER),
        replace(by_option, title="The options for that well"),
        *checks.prices.listing,
    ]
    purpose = "The answer: what to buy for each well, and what its water costs."
    sheet = Sheet(
        SUMMARY,
        purpose,
        "answer",
        blocks,
        label_width=0,
        essential_blocks=3,
        widths=[4, 14, 12, 9, 9, 10, 9, 10, 9, 28],
    )
    return Summary(sheet, [m["terms_line"], headline, totals], by_well, by_option, water)
