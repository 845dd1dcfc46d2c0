"""One scheme's demand, head and pump set: what every option starts from."""

from dataclasses import dataclass

from xlpump.methods.calendar import Calendar
from xlpump.methods.economics.finance import Finance
from xlpump.methods.pumps.curves import Curves, Pump, pick_pump, pump_curves
from xlpump.methods.pumps.motor_cable import Cable, CableInputs, size_cable
from xlpump.methods.pumps.pump_set import (
    PumpingEnergy,
    PumpSetInputs,
    chosen_pump_power,
    duty_point,
    motor_input,
    pumping_energy,
)
from xlpump.methods.water.demand import Demand, DemandInputs, water_demand
from xlpump.methods.water.design_flow import chosen_flow, design_flow, pumping_hours
from xlpump.methods.water.head import Head, HeadInputs, total_dynamic_head
from xlpump.model import Expr, Input, Model, Quantity

DEMAND, FLOW, HEAD, ENERGY = "Demand", "Flow", "Head", "Energy for pumping"
PUMP, CABLE, CURVES = "Pump", "Cable", "Pump curves"


@dataclass(frozen=True)
class Design:
    months: Calendar
    demand: Demand
    flow: Quantity
    chosen_flow: Input
    head: Head
    energy: PumpingEnergy
    curves: Curves
    pump: Pump
    pump_efficiency: Quantity
    motor_input: Quantity
    cable: Cable


def design_scheme(m: Model, finance: Finance, months: Calendar, sun_hours: Expr | None) -> Design:
    demand = water_demand(m.section(DEMAND), DemandInputs(m), months, finance)

    m = m.section(FLOW)
    hours = pumping_hours(m) if sun_hours is None else sun_hours
    asked = chosen_flow(m)
    flow = design_flow(m, demand.last_per_day, hours, asked)

    m = m.section(HEAD)
    head = total_dynamic_head(m, HeadInputs(m), flow)

    m = m.section(PUMP)
    pump_set = PumpSetInputs(m)
    energy = pumping_energy(m.section(ENERGY), pump_set, demand, head)
    curves, chosen = pump_curves(m.section(CURVES)), chosen_pump_power(m)
    duty = duty_point(m, flow, head)
    pump = pick_pump(m, curves, duty, pump_set.pump_efficiency, chosen)
    drawn = motor_input(m, pump.power, pump_set.motor_efficiency)

    m = m.section(CABLE)
    cable = size_cable(m, CableInputs(m), drawn, duty.head)
    return Design(
        months,
        demand,
        flow,
        asked,
        head,
        energy,
        curves,
        pump,
        pump_set.pump_efficiency,
        drawn,
        cable,
    )
