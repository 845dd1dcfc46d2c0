"""One scheme's demand, head and pump set: what every option starts from."""

from dataclasses import dataclass

from xlpump.methods.calendar import Calendar, compounded
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.pumps.curves import Curves, Duty, Pump, pick_pump, pump_curves
from xlpump.methods.pumps.motor_cable import Cable, size_cable
from xlpump.methods.water.demand import Demand, water_demand
from xlpump.methods.water.head import Head, total_head
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.functions import greatest, sum_of
from xlpump.model.idioms import given_or, settled, tiny
from xlpump.model.rules import EFFICIENCY, POSITIVE

DEMAND, FLOW, HEAD, ENERGY = "Demand", "Flow", "Head", "Energy for pumping"
PUMP, CABLE, CURVES = "Pump", "Cable", "Pump curves"


@dataclass(frozen=True)
class Design:
    months: Calendar
    demand: Demand
    growth: Quantity  # by year
    final_growth: Quantity
    last_demand: Quantity  # m³ a day, by month
    flow: Quantity
    head: Head
    shaft_per_year: Quantity
    energy_per_m3: Quantity
    energy_per_day: Quantity
    energy_per_month: Quantity
    energy_per_year: Quantity
    curves: Curves
    pump: Pump
    pump_efficiency: Quantity
    motor_input: Quantity
    cable: Cable


def design(m: Model, finance: Finance, months: Calendar, sun_hours: Expr | None) -> Design:
    demand = water_demand(m.section(DEMAND), months)
    growth, final_growth = compounded(
        m.section(DEMAND), "growth", "Demand against the first year's", finance, demand.growth_rate
    )
    last_demand = m.section(DEMAND).derive(
        "last_water_m3_per_day",
        "Demand, last year",
        "m³/day",
        demand.per_day * final_growth,
        decimals=1,
    )
    flow = _design_flow(m.section(FLOW), last_demand, sun_hours)
    head = total_head(m.section(HEAD), flow)

    pumping, energy = m.section(PUMP), m.section(ENERGY)
    pump_efficiency = pumping.input(
        "pump_efficiency", "Pump efficiency", "%", EFFICIENCY, 0.65, EL_SHIMY.equation("17")
    )
    motor_efficiency = pumping.input(
        "motor_efficiency", "Motor efficiency", "%", EFFICIENCY, 0.85, ALMARSHOUD.at("Table 7")
    )
    energy.derive(
        "hydraulic_energy_kwh_per_day",
        "Hydraulic energy",
        "kWh/day",
        head.lift_energy * demand.per_day * head.total,
        EL_SHIMY.equation("2"),
    )
    per_m3 = energy.working(
        "pump_energy_kwh_per_m3",
        "Energy per m³",
        "kWh/m³",
        head.lift_energy * head.total / (pump_efficiency * motor_efficiency),
        ALMARSHOUD.equation("1"),
        decimals=3,
    )
    per_day = energy.derive(
        "pump_energy_kwh_per_day",
        "Daily energy",
        "kWh/day",
        per_m3 * demand.per_day,
        ALMARSHOUD.equation("1"),
    )
    per_month = energy.derive(
        "pump_energy_kwh_per_month", "Monthly energy", "kWh", per_day * months.days, decimals=0
    )
    per_year = energy.derive(
        "pump_energy_kwh_per_year", "Yearly energy", "kWh/year", sum_of(per_month.all()), decimals=0
    )
    shaft = energy.working(
        "shaft_energy_kwh_per_year",
        "Of that, at the pump's shaft",
        "kWh/year",
        per_year * motor_efficiency,
        decimals=0,
    )

    curves = pump_curves(m.section(CURVES))
    chosen = pumping.input(
        "chosen_pump_kw",
        "Chosen pump power",
        "kW",
        POSITIVE,
        optional=True,
        help="At its shaft. Blank: automatic.",
    )
    highest = pumping.derive(
        "duty_head_m", "Greatest head", "m", greatest(tiny(3), head.total.all()), decimals=1
    )
    in_water = pumping.derive(
        "duty_hydraulic_kw", "Power in the water", "kW", head.lift_energy * flow * highest
    )
    pump = pick_pump(pumping, curves, Duty(flow, highest, in_water), pump_efficiency, chosen)
    limit = pumping.derive(
        "motor_input_kw", "Most power that the motor draws", "kW", pump.power / motor_efficiency
    )
    cable = size_cable(m.section(CABLE), limit, highest)
    return Design(
        months=months,
        demand=demand,
        growth=growth,
        final_growth=final_growth,
        last_demand=last_demand,
        flow=flow,
        head=head,
        shaft_per_year=shaft,
        energy_per_m3=per_m3,
        energy_per_day=per_day,
        energy_per_month=per_month,
        energy_per_year=per_year,
        curves=curves,
        pump=pump,
        pump_efficiency=pump_efficiency,
        motor_input=limit,
        cable=cable,
    )


def _design_flow(m: Model, final_demand: Expr, hours: Expr | None) -> Quantity:
    if hours is None:
        rule, source = Number(1, 24), ARGAW.at("Appendix E")
        hours = m.input("pumping_hours_per_day", "Pumping hours", "h/day", rule, 7, source)
    chosen = m.input(
        "chosen_flow_m3_per_h",
        "Chosen flow",
        "m³/h",
        POSITIVE,
        optional=True,
        help="Blank: the most that any month needs in its pumping or peak sun hours.",
    )
    needed = m.derive(
        "flow_needed_m3_per_h",
        "Flow to lift the last year's water in the day's hours",
        "m³/h",
        final_demand / hours,
    )
    # The floor only keeps errors off a sheet whose demand has been cleared.
    return m.derive(
        "flow_m3_per_h",
        "Design flow",
        "m³/h",
        settled(given_or(chosen, greatest(tiny(3), needed.all()))),
    )
