"""The array that gives a borehole's pump its water in every month."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH, weighted_excess
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.variable_speed import PowerCurve, array_needed
from xlpump.methods.solar.array_losses import ArrayLossInputs, output_left
from xlpump.methods.solar.design_sun import HARD_MONTHS, MARGINS, DesignSun
from xlpump.methods.solar.string_search import Modules, StringChoices, Strings, string_array
from xlpump.methods.water.well_demand import WellDemand
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import greatest, if_, is_number, least, round_to
from xlpump.model.idioms import exceeds, flag, largest_where, settled, share_of, tiny

ARRAY, SEARCH, BY_MONTH, HYBRID = (
    "Array",
    "Seeking the array",
    "Water and demand, last year",
    "With a backup",
)
_HALVINGS = 6


class PumpArrayInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(ARRAY).shared
        self.flow_ratio = m.input(
            "design_flow_ratio",
            "Design flow, over the demand ÷ the hours of noon sun",
            "",
            Number(0.5, 3),
            1,
            ILLUSTRATIVE,
            help="Lower gives a smaller pump and a larger array.",
        )
        self.margin = m.section(MARGINS).input(
            "array_margin",
            "Array beyond what gives that water",
            "%",
            Number(0, 1),
            0.02,
            ILLUSTRATIVE,
        )
        self.most = m.input(
            "most_array_ratio",
            "Greatest array worth buying: its noon power over the pump's",
            "",
            Number(1.5, 5),
            2.6,
            ILLUSTRATIVE,
        )
        self.hybrid = m.input(
            "hybrid_array_ratio",
            "A hybrid's greatest array, over the pump's power",
            "",
            Number(0.5, 5),
            2.5,
            ILLUSTRATIVE,
            help="It is never larger than solar alone's. Try less where modules are dear, or"
            " fuel is cheap.",
        )


@dataclass(frozen=True)
class PumpArray:
    is_enough: Quantity  # 1 if some array worth buying meets every month with its margin
    strings: Strings


@dataclass(frozen=True)
class Supply:
    """In the last year."""

    water: Quantity  # m³ a day, by month
    worst_share: Quantity  # of the demand
    worst_month: Quantity  # its number


@dataclass(frozen=True)
class Hybrid:
    modules: Quantity
    power: Quantity
    backup_share: Quantity  # of the year's water, in the middle of the project


def pump_array(
    m: Model,
    given: PumpArrayInputs,
    curve: PowerCurve,
    sun: DesignSun,
    demand: WellDemand,
    kept: Expr,
    modules: Modules,
    window: tuple[Expr, Expr],
    chosen: StringChoices,
) -> PumpArray:
    """Where no array is enough, it is the greatest worth buying: what daylight can give."""
    search, m = m.section(SEARCH), m.section(ARRAY)
    most = search.working(
        "search_most",
        "Greatest array tried, after losses",
        "kW",
        given.most * curve.ceiling / sun.noon,
    )
    found = array_needed(search, curve, sun.hardest, demand.last * sun.wanted, most, _HALVINGS)
    needed = m.working(
        "array_needed", "Array needed, as rated", "kW", greatest(found.all(HARD_MONTHS)) / kept
    )
    is_enough = m.working(
        "array_is_enough",
        "It meets every month",
        "1 = yes",
        flag(exceeds(most, needed * kept)),
        decimals=0,
    )
    asked = m.working("array_asked", "The same, with its margin", "kW", needed * (1 + given.margin))
    return PumpArray(is_enough, string_array(m, modules, asked, window, chosen))


def solar_supply(
    m: Model, curve: PowerCurve, sun: DesignSun, demand: WellDemand, power: Expr
) -> Supply:
    """`power` is the array's, after its losses."""
    by_month, m = m.section(BY_MONTH), m.section(ARRAY)
    useful = m.working("array_useful", "The array, after its losses", "kW", power)
    water = by_month.derive(
        "solar_water_m3_per_day",
        "Solar alone can lift",
        "m³/day",
        curve.water(sun.hours, useful),
        decimals=1,
    )
    each, has_demand = demand.season.all() / (water.all(MONTH) + tiny(9)), demand.season.all() > 0
    most = m.working(
        "worst_need",
        "Greatest of the demand's factor over the water",
        "",
        largest_where(each, has_demand),
        decimals=4,
    )
    month = greatest(1, largest_where(demand.month.all(), each >= most * (1 - tiny(9))))
    return Supply(
        water,
        m.working(
            "worst_share",
            "Share of the demand, in the worst month",
            "%",
            settled(share_of(expression(1), most * demand.last)),
            decimals=0,
        ),
        m.working("worst_month_number", "Number of that month", "", month, decimals=0),
    )


def hybrid_array(
    m: Model,
    given: PumpArrayInputs,
    alone: Strings,
    curve: PowerCurve,
    sun: DesignSun,
    demand: WellDemand,
    losses: ArrayLossInputs,
    years: Expr,
    chosen: Expr,
) -> Hybrid:
    """It has the same strings, but may have fewer. Its backup lifts what each day lacks."""
    m = m.section(HYBRID)
    each = alone.power / alone.strings
    usual = least(
        alone.strings, greatest(1, round_to(settled(given.hybrid * curve.ceiling / each), 0))
    )
    strings = m.working(
        "hybrid_strings", "Strings", "", if_(is_number(chosen), alone.strings, usual), decimals=0
    )
    count = m.working(
        "hybrid_module_count",
        "Modules",
        "",
        greatest(chosen, strings * alone.in_series),
        decimals=0,
    )
    power = m.working("hybrid_power", "Array", "kW", strings * each)
    middle = m.section(HYBRID, over=()).working(
        "middle_year", "Middle year", "", (years + 1) / 2, decimals=1
    )
    useful = m.working(
        "hybrid_useful", "After its losses, in that year", "kW", power * output_left(losses, middle)
    )
    need = m.working(
        "middle_demand",
        "Demand in that year",
        "m³/day",
        demand.base * (1 + demand.growth) ** (middle - 1),
        decimals=1,
    )
    output, day = useful * sun.hours.output.all(sun.hours.slots), sun.hours.day.all()
    dull = m.working(
        "hybrid_dull",
        "Water on a dull day",
        "m³/day",
        curve.water_on(1, sun.hours, useful),
        decimals=1,
    )
    others = m.working(
        "hybrid_others",
        "On the other two",
        "m³/day",
        sun.hours.all_day(curve.flow_summed(output * (day > 1))) / 2,
        decimals=1,
    )
    dull_lack, other_lack = (
        m.working(
            f"{water.key}_lack",
            f"Lacking if every day were {what}",
            "m³/year",
            weighted_excess(need * demand.season.all(), water.all(MONTH), demand.days.all()),
            decimals=0,
        )
        for water, what in ((dull, "dull"), (others, "one of those"))
    )
    share = share_of((dull_lack + 2 * other_lack) / 3 * demand.base, need * demand.per_year)
    return Hybrid(
        count,
        power,
        m.working("backup_share", "Share of the water from the backup", "%", share, decimals=0),
    )
