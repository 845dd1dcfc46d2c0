"""From costs to a decision: savings, the purchaser's view, break-even prices and the programme."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from xlpump.methods.economics.break_even import BreakEven, break_even
from xlpump.methods.economics.purchaser import Loan, borrow
from xlpump.methods.economics.returns import in_words_if_at_once
from xlpump.methods.economics.savings import Baseline, compare
from xlpump.methods.economics.yearly import yearly_costs
from xlpump.methods.grid.break_even_line import break_even_distance_and_price, break_even_line
from xlpump.model import Model, Quantity
from xlpump.studies.common.programme_pages import Programme, programme
from xlpump.studies.common.selection import Selection, select
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.survey import WELL, Survey

CHEAPEST, BREAK_EVEN = "The cheapest option", "Break-even"


@dataclass(frozen=True)
class Decision:
    baseline: Baseline
    loan: Loan
    selection: Selection
    outlay: Quantity
    net_savings: Quantity
    payback: Quantity
    payback_shown: Quantity
    irr: Quantity
    break_evens: Sequence[BreakEven]
    turning_points: Sequence[Quantity]
    programme: Programme


def decide(shared: Model, wells: Survey, design: Design, costs: Costs) -> Decision:
    m, ranking = shared.section(CHEAPEST, over=[WELL]), costs.ranking
    yearly = yearly_costs(m, costs.finance, costs.options)
    baseline = compare(m, ranking, yearly, costs.co2, "diesel")
    water = design.lift.water_per_year
    loan = borrow(m, costs.finance, costs.options, [water] * len(costs.options), water)
    selection = select(shared, ranking, wells.focus, wells.shown_name)

    of_cheapest = partial(ranking.cheapest_row, m)
    outlay = of_cheapest("initial_cost", [option.initial_cost for option in costs.options])
    worth = of_cheapest("present_worth", [option.present_worth for option in costs.options])
    net = of_cheapest("net_savings", [own.net for own in baseline.savings])
    payback = of_cheapest("payback_years", [own.payback for own in baseline.savings])
    shown = m.working(
        "shown_payback", payback.label, "years", in_words_if_at_once(payback), decimals=1
    )
    irr = of_cheapest("irr", [own.irr for own in baseline.savings])
    summed = [
        ("initial_cost", outlay),
        ("present_worth", worth),
        ("net_savings", net),
        ("water_m3_per_year", design.lift.water_per_year),
        ("co2_avoided_kg_per_year", costs.co2_avoided),
    ]
    together = programme(shared, wells, outlay, net, [ranking.name, shown, irr], summed)
    points, answers = _turning_points(m.section(BREAK_EVEN), design, costs)
    return Decision(
        baseline, loan, selection, outlay, net, payback, shown, irr, points, answers, together
    )


def _turning_points(
    m: Model, design: Design, costs: Costs
) -> tuple[list[BreakEven], list[Quantity]]:
    *_, diesel, grid = costs.options
    fuel = break_even(
        m,
        "break_even_diesel_price_per_l",
        "Break-even diesel price",
        costs.ranking,
        diesel,
        m["diesel_price_per_l"],
        {},
    )
    line = break_even_line(m, costs.ranking, grid, design.grid)
    per_km = break_even_distance_and_price(m, line.value, design.grid)
    return [fuel, line], [fuel.value, line.value, *per_km]
