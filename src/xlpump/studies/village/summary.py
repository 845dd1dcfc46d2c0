"""The Summary and the report: the cheapest supply for each village, and what to buy."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from xlpump.methods.batteries.village_system import System
from xlpump.methods.economics.bill_of_quantities import Description
from xlpump.methods.economics.life_cycle import Option, Purchase
from xlpump.model import Model
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Sheet, Shown, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.plan.report import Advice, Report, Values
from xlpump.plan.wording import figures
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.curve_pages import Curve
from xlpump.studies.common.money_pages import Money, described
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.common.sensitivity_pages import Sensitivity
from xlpump.studies.common.subject_summary import SUMMARY, SubjectSummary
from xlpump.studies.village.costs import Costs
from xlpump.studies.village.design import NAMES, Design
from xlpump.studies.village.survey import Survey
from xlpump.studies.village.what_if import CURVE_NOTE

_SPECIFICATIONS = {"modules": "{module_power_w} W"}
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
        *checks.prices.listing,
    ]
    purpose = "The answer: the cheapest supply for each village, and what to buy."
    return Sheet(SUMMARY, purpose, "answer", blocks, label_width=38, essential_blocks=3)


def report(
    m: Model,
    villages: Survey,
    costs: Costs,
    summary: Sheet,
    cases: Sensitivity,
    cumulative: Chart,
    money: Money,
) -> Report:
    shown = [block for block in summary.blocks if not isinstance(block, Sentence)][1:]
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
        partial(_advise, m, costs),
        sections,
        money.bill_blocks,
    )


def _advise(m: Model, costs: Costs, value: Values) -> Advice:
    place, unit = int(value(costs.ranking.place)) - 1, value(m[CURRENCY])
    option = costs.options[place]
    words = (
        f"Its electricity costs {figures(value(costs.per_kwh[place]))} {unit} a kWh,"
        f" {value(costs.ranking.margin):.0%} less than the next option. It costs"
        f" {value(option.initial_cost):,.0f} {unit} at the start."
    )
    return Advice(option.name, f"{words} {_DC}" if option.key == "dc_home" else words)


def describe(
    m: Model, villages: Survey, design: Design, option: Option, part: Purchase
) -> Description:
    one = described(m, villages.focus, part, _SPECIFICATIONS.get(part.key, ""))
    system = design.systems.get(option.key)
    if system is None or system.count is None:
        return one
    return replace(one, quantity=one.quantity * villages.of_shown(system.count))
