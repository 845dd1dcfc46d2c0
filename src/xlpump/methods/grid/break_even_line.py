"""What a line may cost, and how long it may be, for the grid to be the cheapest."""

from xlpump.methods.economics.break_even import BreakEven, break_even
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.grid.line import Connection
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import if_, is_number

SUPPOSED = "Supposed in the grid's trials"


def break_even_line(m: Model, ranking: Ranking, option: Option, grid: Connection) -> BreakEven:
    """Most wanted where no line is priced yet, so it supposes the whole chain of a priced one."""
    priced = m.section(SUPPOSED).working(
        "supposed_priced", "Line is priced", "1 = yes", 1, decimals=0
    )
    key, label = "break_even_line_cost", "Break-even cost of the whole line"
    return break_even(
        m, key, label, ranking, option, option.purchases[0].cost, {grid.priced: priced}
    )


def break_even_distance_and_price(m: Model, line_cost: Expr, grid: Connection) -> list[Quantity]:
    def per(divisor: Expr, lacking: str) -> Expr:
        return if_(is_number(line_cost), if_(divisor > 0, line_cost / divisor, lacking), line_cost)

    distance, price = per(grid.price_per_km, "no line price"), per(grid.distance, "no distance")
    return [
        m.derive("break_even_grid_distance_km", "Break-even distance to the grid", "km", distance),
        m.derive("break_even_line_price_per_km", "Break-even line price", f"{MONEY}/km", price),
    ]
