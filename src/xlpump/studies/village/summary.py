"""The Summary and the report: the cheapest supply for each village, and what to buy."""

from collections.abc import Sequence
from functools import partial

from xlpump.model import Model
from xlpump.plan.pages import (
    Block,
    Chart,
    Note,
    Rows,
    Sentence,
    Series,
    Sheet,
    Shown,
    copy,
    styled,
)
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.plan.report import Advice, BillLine, Report, Values
from xlpump.studies.common.advice import bill_of
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.curves import Curve
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.common.sensitivity import Sensitivity
from xlpump.studies.village.costs import RANKING, Costs
from xlpump.studies.village.design import NAMES, System
from xlpump.studies.village.survey import VILLAGE, Survey
from xlpump.studies.village.what_if import CURVE_NOTE

_DC = "DC home systems need DC appliances, whose extra price is not counted."


def _sizes(system: System) -> list[Shown]:
    rows = (
        system.count,
        system.array.modules,
        system.array.power,
        system.cells,
        system.battery_kwh,
        system.inverter_kw,
    )
    return [copy(row) for row in rows if row is not None]


def summary_sheet(
    m: Model,
    details: Details,
    s: Survey,
    costs: Costs,
    houses: Curve,
    checks: Checks,
    record: Record,
) -> Sheet:
    each, ranking, names = m.section("Summary", over=[VILLAGE]), costs.ranking, s.villages.name

    of_cheapest = partial(ranking.cheapest_row, each)
    outlays = [option.initial_cost for option in costs.options]
    initial = each.stack(
        "compared_initial",
        "Initial cost",
        outlays[0].unit,
        ranking.axis,
        ranking.compared(outlays),
        decimals=0,
    )
    headline = m.section("Summary").working(
        "headline", "Headline", "", s.villages.headline(m.section(RANKING), ranking)
    )
    series = [Series(name, ranking.costs, n) for n, name in enumerate(ranking.axis.items)]
    cheapest: list[Shown] = [
        copy(s.houses),
        copy(s.whole.energy),
        styled("total", copy(ranking.name, "Option")),
        of_cheapest("cost_per_kwh", costs.per_kwh),
        copy(ranking.margin),
        of_cheapest("initial_cost", outlays),
        styled("tally", copy(m["warning_count"], "Warnings (see Checks)")),
    ]
    by_source = [copy(bill.per_kwh, NAMES[bill.system.key]) for bill in costs.bills]
    blocks: list[Block] = [
        *masthead(m, details, costs.finance, "Electricity for villages"),
        Sentence(headline, "headline"),
        *state_lines(m, checks, record),
        Rows("The cheapest option", cheapest, names),
        Note(_DC),
        Rows("Life-cycle cost per kWh", [styled("lowest", copy(ranking.costs))], names),
        Rows("Per kWh, by the source's method", by_source, names),
        Chart("columns", "Life-cycle cost per kWh", names, series),
        houses.chart,
        Rows("Initial cost", [initial], names),
        *(Rows(NAMES[bill.system.key], _sizes(bill.system), names) for bill in costs.bills),
    ]
    purpose = "The answer: the cheapest supply for each village, and what to buy."
    return Sheet("Summary", purpose, "answer", blocks, label_width=42)


def report(
    m: Model, s: Survey, costs: Costs, summary: Sheet, cases: Sensitivity, cumulative: Chart
) -> Report:
    shown = [block for block in summary.blocks if not isinstance(block, Sentence)]
    saved = [copy(own.net, own.net.subject) for own in costs.baseline.savings]
    sections: dict[str, Sequence[Block]] = {
        "The options compared": [*shown[1:-4], Note(CURVE_NOTE), shown[-4]],
        "The designs": shown[-3:],
        "Savings against the baseline": [Rows("Net savings", saved, s.villages.name), cumulative],
        "What if the assumptions are wrong?": [*cases.charts, *cases.tables],
    }
    return Report(
        m["title_line"], [m["terms_line"], m["headline"]], partial(_advise, m, costs), sections
    )


def _advise(m: Model, costs: Costs, value: Values) -> Advice:
    place, unit = int(value(costs.ranking.place)) - 1, value(m[CURRENCY])
    option = costs.options[place]
    words = (
        f"Its electricity costs {value(costs.per_kwh[place]):,.3f} {unit} a kWh,"
        f" {value(costs.ranking.margin):.0%} less than the next option. It costs"
        f" {value(option.initial_cost):,.0f} {unit} at the start."
    )
    if place >= len(costs.bills):
        return Advice(option.name, words, bill_of(m, option, {}, value), option.equipment_cost)
    bill = costs.bills[place]
    if bill.system.count is not None:
        words += f" The bill is for one of {value(bill.system.count):,.0f} systems."
    lines = [BillLine(line.name, "", line.amount, line.cost) for line in bill.lines]
    return Advice(
        option.name, f"{words} {_DC}" if option.key == "dc_home" else words, lines, bill.first_cost
    )
