"""How many wind machines a demand needs, and how much of it they serve."""

from dataclasses import dataclass

from xlpump.methods.calendar import Calendar
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW
from xlpump.methods.water.demand import Demand
from xlpump.methods.water.supply import Served, served, unmet_by_year
from xlpump.methods.wind.machines import Machine, MachineKind
from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.functions import count, greatest, if_, is_number, least, sqrt
from xlpump.model.idioms import flag, given_or, round_up, share_of
from xlpump.model.rules import COUNT

TOO_CALM = "too calm"


def chosen_machines(m: Model, kind: MachineKind) -> Input:
    return m.section(kind.name).input(
        f"chosen_{kind.key}_machines",
        f"Chosen number of {kind.name.lower()}s",
        "",
        COUNT,
        optional=True,
        help="Blank: automatic.",
    )


@dataclass(frozen=True)
class Fleet:
    machine: Machine
    count: Quantity
    water: Quantity  # m³ a day, by month
    monthly: Quantity


@dataclass(frozen=True)
class SizedFleet:
    fleet: Fleet
    calm_months: Quantity
    used: Quantity  # m³ in each month of the first year
    served: Served
    can_serve: Quantity


def fleet_of(m: Model, machine: Machine, machines: Expr, months: Calendar) -> Fleet:
    number = m.derive("machines", "Machines", "", machines, decimals=0)
    water = m.derive(
        "wind_m3_per_day",
        "Water that the wind can lift",
        "m³/day",
        number * machine.water,
        decimals=1,
    )
    monthly = m.working("wind_m3", "The same, in the month", "m³", water * months.days, decimals=0)
    return Fleet(machine, number, water, monthly)


def size_fleet(
    m: Model, finance: Finance, machine: Machine, demand: Demand, chosen: Expr
) -> SizedFleet:
    """Enough machines for the worst month of the last year."""

    def needed(key: str, label: str, each: Quantity) -> Quantity:
        return m.working(
            f"{key}_by_month",
            f"{label} that the month needs",
            "",
            if_(
                machine.is_calm * (demand.last_per_day > 0),
                TOO_CALM,
                share_of(demand.last_per_day, each),
            ),
        )

    by_month = needed("machines", "Machines", machine.water)
    quick = needed("quick_machines", "By the quick estimate, those", machine.quick_water)
    calm = m.derive(
        "calm_months", "Months too calm to size on", "", 12 - count(by_month.all()), decimals=0
    )
    required = m.derive(
        "machines_required", "Machines needed in the rest", "", greatest(0, by_month.all())
    )
    m.derive(
        "rotor_required_m",
        "Or one rotor of this diameter",
        "m",
        if_(calm > 0, TOO_CALM, machine.rotor * sqrt(required)),
        decimals=1,
    )
    m.derive(
        "quick_rotor_required_m",
        "That rotor, by the quick estimate",
        "m",
        if_(calm > 0, TOO_CALM, machine.rotor * sqrt(greatest(0, quick.all()))),
        ARGAW.at("eq. 4.7, for a day"),
        decimals=1,
    )
    fleet = fleet_of(m, machine, given_or(chosen, greatest(1, round_up(required))), demand.months)
    used = m.working(
        "used_by_month",
        "Water used in the first year",
        "m³",
        least(fleet.monthly, demand.per_month),
        decimals=0,
    )
    share = served(m, finance, demand, unmet_by_year(m, demand, fleet.monthly.all()))
    # Left to itself it must meet every month. A number that is chosen is priced on what it lifts.
    can_serve = m.working(
        "can_serve",
        "It can be ranked",
        "1 = yes",
        if_(is_number(chosen), flag(share.mean > 0), (calm <= 0) * 1),
        decimals=0,
    )

    return SizedFleet(fleet, calm, used, share, can_serve)


def left_for_the_sun(m: Model, demand: Demand, fleet: Fleet) -> Quantity:
    return m.working(
        "rest",
        "Left for the sun, last year",
        "m³/day",
        greatest(0, demand.last_per_day - fleet.water),
        decimals=1,
    )
