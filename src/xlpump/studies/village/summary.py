"""The Summary and the report: the cheapest supply for each village, and what to buy."""

from collections.abc import Sequence
from functools import partial

from xlpump.methods.batteries.village_system import System
from xlpump.model import Model
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Sheet, Shown, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.plan.report import Advice, BillLine, Report, Values
from xlpump.studies.common.advice import bill_of
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.curve_pages import Curve
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.common.sensitivity_pages import Sensitivity
from xlpump.studies.common.subject_summary import SUMMARY, SubjectSummary
from xlpump.studies.village.costs import Costs
from xlpump.studies.village.design import NAMES, Design
from xlpump.studies.village.survey import Survey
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
    villages: Survey,
    design: Design,
    costs: Costs,
    houses: Curve,
    checks: Checks,
    record: Record,
) -> Sheet:
    summary, ranking = SubjectSummary(m, villages, costs.ranking), costs.ranking
    table, initial, headline = summary.table, summary.initial_costs(), summary.headline()
    cheapest = table(
        "The cheapest option",
        copy(villages.houses),
        copy(villages.load.energy),
        summary.cheapest,
        ranking.cheapest_row(summary.each, "cost_per_kwh", costs.per_kwh),
        copy(ranking.margin),
        ranking.cheapest_row(
            summary.each, "initial_cost", [option.initial_cost for option in costs.options]
        ),
        summary.warnings,
    )
    by_source = (copy(cost.per_kwh, NAMES[key]) for key, cost in costs.simple.items())
    blocks: list[Block] = [
        *masthead(m, details, costs.finance, "Electricity for villages"),
        headline,
        *state_lines(m, checks, record),
        cheapest,
        Note(_DC),
        table("Life-cycle cost per kWh", styled("lowest", copy(ranking.costs))),
        table("Per kWh, by the source's method", *by_source),
        summary.chart("Life-cycle cost per kWh", ranking.costs),
        houses.chart,
        initial,
        *(table(NAMES[key], *_sizes(system)) for key, system in design.systems.items()),
    ]
    purpose = "The answer: the cheapest supply for each village, and what to buy."
    return Sheet(SUMMARY, purpose, "answer", blocks, label_width=42)


def report(
    m: Model,
    villages: Survey,
    design: Design,
    costs: Costs,
    summary: Sheet,
    cases: Sensitivity,
    cumulative: Chart,
) -> Report:
    shown = [block for block in summary.blocks if not isinstance(block, Sentence)]
    saved = [copy(own.net, own.net.subject) for own in costs.baseline.savings]
    sections: dict[str, Sequence[Block]] = {
        "The options compared": [*shown[1:-4], Note(CURVE_NOTE), shown[-4]],
        "The designs": shown[-3:],
        "Savings against the baseline": [Rows("Net savings", saved, villages.name), cumulative],
        "What if the assumptions are wrong?": [*cases.charts, *cases.tables],
    }
    return Report(
        m["title_line"],
        [m["terms_line"], m["headline"]],
        partial(_advise, m, design, costs),
        sections,
    )


def _advise(m: Model, design: Design, costs: Costs, value: Values) -> Advice:
    place, unit = int(value(costs.ranking.place)) - 1, value(m[CURRENCY])
    option = costs.options[place]
    words = (
        f"Its electricity costs {value(costs.per_kwh[place]):,.3f} {unit} a kWh,"
        f" {value(costs.ranking.margin):.0%} less than the next option. It costs"
        f" {value(option.initial_cost):,.0f} {unit} at the start."
    )
    if option.key not in costs.bills:
        return Advice(option.name, words, bill_of(m, option, {}, value), option.equipment_cost)
    bill, count = costs.bills[option.key], design.systems[option.key].count
    if count is not None:
        words += f" The bill is for one of {value(count):,.0f} systems."
    lines = [BillLine(item.name, "", item.amount, item.cost) for item in bill.items]
    return Advice(
        option.name, f"{words} {_DC}" if option.key == "dc_home" else words, lines, bill.first_cost
    )
