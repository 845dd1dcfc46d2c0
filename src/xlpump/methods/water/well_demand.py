"""The water asked of each borehole: one figure a day, shaped by a season that they all share."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH, Calendar
from xlpump.methods.catalogue import in_row
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.water.demand import (
    IRRIGATION,
    USERS,
    IrrigationMethod,
    UserInputs,
    field_efficiency,
    growth_rate,
)
from xlpump.model import Axis, Expr, Model, Number, Quantity
from xlpump.model.functions import greatest, if_, is_number, sum_product
from xlpump.model.idioms import flag, given_or, total
from xlpump.model.rules import NOT_NEGATIVE

DEMAND, SEASON, MONTHS_DOWN = "Demand", "Season", "The months, listed down"
_IN_ONE_FORMULA = 4


class WellDemandInputs:
    def __init__(self, m: Model, wells: Axis) -> None:
        shared = m.shared
        self.users = UserInputs(shared, wells)
        self.other_area = m.section(USERS).input(
            "irrigated_ha", "Any other crop", "ha", NOT_NEGATIVE, optional=True, per=wells
        )
        self.other_need = m.section(IRRIGATION).input(
            "crop_m3_per_ha_day",
            "Any other crop's need, at the peak",
            "m³/ha/day",
            NOT_NEGATIVE,
            50,
            ILLUSTRATIVE,
        )
        self.method = IrrigationMethod(shared)
        self.growth = growth_rate(shared.section(DEMAND))
        self.season = m.section(SEASON).input(
            "demand_by_month",
            "Demand, as a factor",
            "",
            Number(0, 10),
            1,
            ILLUSTRATIVE,
            per=MONTH,
            help="It multiplies each well's whole demand. Crops are given at their peak, so 1.",
        )


@dataclass(frozen=True)
class WellDemand:
    """In m³ a day, but for the year's."""

    for_drinking: Quantity
    is_surveyed: Quantity  # 1 where it is only what the well pumps today
    base: Quantity  # in the first year, in a month whose factor is 1
    last: Quantity  # the same in the last year
    peak: Quantity  # in the last year
    per_year: Quantity  # in the first
    growth: Quantity
    month: Quantity  # these three lie down, as the months do in a block of wells
    days: Quantity
    season: Quantity


def well_demand(
    m: Model, given: WellDemandInputs, months: Calendar, years: Expr, stated: Expr, pumped: Expr
) -> WellDemand:
    """The `stated` figure, else what the users need, else what is `pumped` now."""
    down = m.section(MONTHS_DOWN, over=())
    month = down.counter("month_number", "Month", MONTH)
    days = down.working("month_days", "Days", "days", in_row(months.days, month), decimals=0)
    season = down.working("month_demand", "Demand", "", in_row(given.season, month))
    m = m.section(DEMAND)

    def row(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(key, label, "m³/day", formula, decimals=1)

    def summed(key: str, label: str, terms: list[Expr]) -> Quantity:
        first = row(f"first_{key}", f"{label}, the first kinds", total(terms[:_IN_ONE_FORMULA]))
        return row(key, label, total([first, *terms[_IN_ONE_FORMULA:]]))

    drunk = summed("drinking", "People and animals", list(given.users.drinkers.values()))
    crops = summed(
        "crops", "Crops", [*given.users.crops.values(), given.other_area * given.other_need]
    )
    efficiency = field_efficiency(m.section(DEMAND, over=()), given.method)
    needed = row("users_need", "What the users need", drunk + crops / efficiency)
    is_surveyed = flag((1 - is_number(stated)) * needed.equals(0) > 0)
    is_surveyed = m.working(
        "is_surveyed", "It is what is pumped now", "1 = yes", is_surveyed, decimals=0
    )
    base = m.derive(
        "water_m3_per_day",
        "Demand, first year",
        "m³/day",
        if_(is_surveyed > 0, pumped, given_or(stated, needed)),
        decimals=1,
    )
    last = row("last_demand", "Demand, last year", base * (1 + given.growth) ** (years - 1))
    peak = row("peak_demand", "The same, in the peak month", last * greatest(season.all()))
    per_year = base * sum_product(season.all() * days.all())
    per_year = m.derive(
        "water_m3_per_year", "Yearly demand, first year", "m³/year", per_year, decimals=0
    )
    return WellDemand(
        drunk, is_surveyed, base, last, peak, per_year, given.growth, month, days, season
    )
