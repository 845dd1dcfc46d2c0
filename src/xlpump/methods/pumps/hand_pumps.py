"""Hand pumps, each on its own well: Argaw (2001), section 4.2."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.methods.water.demand import Demand
from xlpump.methods.water.head import Head
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import greatest, sum_product
from xlpump.model.idioms import exceeds, flag, given_or, round_up
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

_SOURCE = ARGAW.at("section 4.2")


class HandLimits:
    """The most that suits one hand pump."""

    def __init__(self, m: Model) -> None:
        self.most_load = m.input(
            "hand_load_limit_m4_per_day",
            "Most load for a hand pump",
            "m⁴/day",
            POSITIVE,
            250,
            _SOURCE,
        )
        self.most_lift = m.input(
            "hand_lift_limit_m", "Most lift for one", "m", POSITIVE, 15, _SOURCE
        )


class HandPumpInputs:
    def __init__(self, m: Model) -> None:
        self.most_water = m.input(
            "hand_pump_m3_per_day", "Most water from one", "m³/day", POSITIVE, 10, ILLUSTRATIVE
        )
        self.effort = m.input(
            "hand_power_w", "Hydraulic power of one person", "W", POSITIVE, 40, ILLUSTRATIVE
        )
        self.wage = m.input(
            "hand_labour_price_per_h",
            "Price of an hour's pumping",
            f"{MONEY}/h",
            NOT_NEGATIVE,
            0,
            ILLUSTRATIVE,
        )


@dataclass(frozen=True)
class HandDuty:
    limits: HandLimits
    lift: Quantity  # by month
    deepest: Quantity
    load: Quantity


@dataclass(frozen=True)
class HandPumps:
    count: Quantity
    hours: Quantity  # in the first year
    too_deep: Quantity


def hand_duty(m: Model, limits: HandLimits, demand: Demand, head: Head) -> HandDuty:
    """The lift and load at the well head. At so small a flow there is no drawdown or friction."""
    lift = m.working(
        "lift",
        "Lift to the well head",
        "m",
        given_or(head.static_level, head.total),
        decimals=1,
    )
    loads = m.working("loads", "Load, last year", "m⁴/day", demand.last_per_day * lift, decimals=0)
    deepest = m.derive("lift_m", "Greatest lift by hand", "m", greatest(lift.all()), decimals=1)
    load = m.derive(
        "load_m4_per_day",
        "Greatest load by hand",
        "m⁴/day",
        greatest(loads.all()),
        _SOURCE,
        decimals=0,
    )

    return HandDuty(limits, lift, deepest, load)


def size_hand_pumps(
    m: Model, given: HandPumpInputs, duty: HandDuty, demand: Demand, head: Head
) -> HandPumps:
    limits = duty.limits
    needed = m.working(
        "pumps_required",
        "Pumps that the load or the volume needs",
        "",
        greatest(
            duty.load / limits.most_load, greatest(demand.last_per_day.all()) / given.most_water
        ),
    )
    pumps = m.derive("pumps", "Hand pumps", "", greatest(1, round_up(needed)), decimals=0)
    hours = m.derive(
        "hours_per_year",
        "Pumping by hand, first year",
        "h/year",
        head.lift_energy
        * sum_product(demand.per_month.all() * duty.lift.all())
        * 1000
        / given.effort,
        decimals=0,
    )
    too_deep = m.working(
        "too_deep",
        "The lift is too great",
        "1 = yes",
        flag(exceeds(duty.deepest, limits.most_lift)),
        decimals=0,
    )
    return HandPumps(pumps, hours, too_deep)


def labour_by_year(m: Model, hours: Expr, wage: Expr, growth: Expr) -> Quantity:
    return m.section(YEARS).working(
        "labour_by_year", "Labour, hand pumps", MONEY, hours * wage * growth, decimals=0
    )
