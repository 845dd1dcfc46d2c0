"""From costs to a decision: savings, the purchaser's view, break-even prices and the programme."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from xlpump.methods.economics.break_even import BreakEven, break_even
from xlpump.methods.economics.purchaser import Loan, borrow
from xlpump.methods.economics.savings import Baseline, compare
from xlpump.methods.economics.yearly import yearly_costs
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import if_, is_number
from xlpump.studies.common.programme import Programme, programme
from xlpump.studies.common.selection import Selection, select
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.survey import WELL, Survey

CHEAPEST, BREAK_EVEN, SUPPOSED = (
    "The cheapest option",
    "Break-even",
    "Supposed in the grid's trials",
)


@dataclass(frozen=True)
class Decision:
    baseline: Baseline
    loan: Loan
    selection: Selection
    outlay: Quantity
    net_savings: Quantity
    payback: Quantity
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
    net = of_cheapest("net_savings", [s.net for s in baseline.savings])
    payback = of_cheapest("payback_years", [s.payback for s in baseline.savings])
    irr = of_cheapest("irr", [s.irr for s in baseline.savings])
    summed = [
        ("initial_cost", outlay),
        ("present_worth", worth),
        ("net_savings", net),
        ("water_m3_per_year", design.lift.water_per_year),
        ("co2_avoided_kg_per_year", costs.co2_avoided),
    ]
    together = programme(
        shared, wells.name, wells.number, outlay, net, [ranking.name, payback, irr], summed
    )
    points, answers = _turning_points(m.section(BREAK_EVEN), wells, design, costs)
    return Decision(baseline, loan, selection, outlay, net, payback, irr, points, answers, together)


def _turning_points(
    m: Model, wells: Survey, design: Design, costs: Costs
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
    # Most wanted where no line is priced yet, so it supposes the whole chain of a priced one.
    priced = m.section(SUPPOSED).working(
        "supposed_priced", "Line is priced", "1 = yes", 1, decimals=0
    )
    line = break_even(
        m,
        "break_even_line_cost",
        "Break-even cost of the whole line",
        costs.ranking,
        grid,
        grid.purchases[0].cost,
        {design.grid.priced: priced},
    )

    def per(key: str, label: str, unit: str, divisor: Expr, lacking: str) -> Quantity:
        share = if_(divisor > 0, line.value / divisor, lacking)
        return m.derive(key, label, unit, if_(is_number(line.value), share, line.value))

    distance = per(
        "break_even_grid_distance_km",
        "Break-even distance to the grid",
        "km",
        design.line_price,
        "no line price",
    )
    price = per(
        "break_even_line_price_per_km",
        "Break-even line price",
        f"{MONEY}/km",
        wells.grid_distance,
        "no distance",
    )
    return [fuel, line], [fuel.value, line.value, distance, price]
