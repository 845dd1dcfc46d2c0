"""The duty of a solar pump that lifts the day's water in the peak sun hours: Salah (2012)."""

from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.pumps.curves import Duty
from xlpump.methods.water.hydraulic_energy import Lift
from xlpump.model import Expr, Input, Model
from xlpump.model.idioms import settled
from xlpump.model.rules import EFFICIENCY


def fallback_efficiency(m: Model) -> Input:
    return m.input(
        "fallback_pump_efficiency",
        "Pump efficiency if none in the catalogue fits",
        "%",
        EFFICIENCY,
        0.6,
        ILLUSTRATIVE,
    )


def peak_sun_duty(m: Model, lift: Lift, sun_hours: Expr) -> Duty:
    rate = settled(lift.water_per_day / sun_hours)
    flow = m.derive("duty_flow_m3_per_h", "Duty flow", "m³/h", rate, SALAH.at("Figure 7.8"))
    power = m.derive("duty_hydraulic_kw", "Hydraulic power", "kW", lift.power_at(flow))
    return Duty(flow, lift.head, power)
