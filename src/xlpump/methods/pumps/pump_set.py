"""A pump and its motor: the energy that they take, and the duty that they must meet."""

from dataclasses import dataclass

from xlpump.methods.publications import ALMARSHOUD, EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.pumps.curves import Duty
from xlpump.methods.water.demand import Demand
from xlpump.methods.water.head import Head
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest, sum_of
from xlpump.model.idioms import tiny
from xlpump.model.rules import EFFICIENCY, POSITIVE


class PumpSetInputs:
    def __init__(self, m: Model) -> None:
        self.pump_efficiency = m.input(
            "pump_efficiency", "Pump efficiency", "%", EFFICIENCY, 0.65, EL_SHIMY.equation("17")
        )
        self.motor_efficiency = m.input(
            "motor_efficiency", "Motor efficiency", "%", EFFICIENCY, 0.85, ALMARSHOUD.at("Table 7")
        )


def chosen_pump_power(m: Model) -> Input:
    return m.input(
        "chosen_pump_kw",
        "Chosen pump power",
        "kW",
        POSITIVE,
        optional=True,
        help="At its shaft. Blank: automatic.",
    )


def start_fraction(m: Model) -> Input:
    return m.input(
        "pump_start_fraction",
        "Share of its power at which it starts",
        "%",
        Number(0, 0.9),
        0.2,
        ILLUSTRATIVE,
        help="At 0, as in the papers, a chosen flow caps the day's water and not each hour's.",
    )


@dataclass(frozen=True)
class PumpingEnergy:
    """In kWh, in the first year. The motor draws all but the last."""

    per_m3: Quantity  # these three by month
    per_day: Quantity
    per_month: Quantity
    per_year: Quantity
    shaft_per_year: Quantity


def pumping_energy(m: Model, given: PumpSetInputs, demand: Demand, head: Head) -> PumpingEnergy:
    m.derive(
        "hydraulic_energy_kwh_per_day",
        "Hydraulic energy",
        "kWh/day",
        head.lift_energy * demand.per_day * head.total,
        EL_SHIMY.equation("2"),
    )
    per_m3 = m.working(
        "pump_energy_kwh_per_m3",
        "Energy per m³",
        "kWh/m³",
        head.lift_energy * head.total / (given.pump_efficiency * given.motor_efficiency),
        ALMARSHOUD.equation("1"),
        decimals=3,
    )
    per_day = m.derive(
        "pump_energy_kwh_per_day",
        "Daily energy",
        "kWh/day",
        per_m3 * demand.per_day,
        ALMARSHOUD.equation("1"),
    )
    per_month = m.derive(
        "pump_energy_kwh_per_month",
        "Monthly energy",
        "kWh",
        per_day * demand.months.days,
        decimals=0,
    )
    per_year = m.derive(
        "pump_energy_kwh_per_year", "Yearly energy", "kWh/year", sum_of(per_month.all()), decimals=0
    )
    shaft = m.working(
        "shaft_energy_kwh_per_year",
        "Of that, at the pump's shaft",
        "kWh/year",
        per_year * given.motor_efficiency,
        decimals=0,
    )

    return PumpingEnergy(per_m3, per_day, per_month, per_year, shaft)


def duty_point(m: Model, flow: Quantity, head: Head) -> Duty:
    """The design flow at the greatest head of any month."""
    highest = m.derive(
        "duty_head_m",
        "Total dynamic head, worst month",
        "m",
        greatest(tiny(3), head.total.all()),
        decimals=1,
    )
    hydraulic_power = m.derive(
        "duty_hydraulic_kw", "Hydraulic power", "kW", head.lift_energy * flow * highest
    )
    return Duty(flow, highest, hydraulic_power)


def motor_input(m: Model, shaft_power: Expr, motor_efficiency: Expr) -> Quantity:
    return m.derive(
        "motor_input_kw", "Most power that the motor draws", "kW", shaft_power / motor_efficiency
    )


def start_power(m: Model, fraction: Expr, input_power: Expr) -> Quantity:
    return m.derive("pump_start_kw", "Power at which it starts", "kW", fraction * input_power)
