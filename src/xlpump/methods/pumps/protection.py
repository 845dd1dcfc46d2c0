"""When a submersible motor needs a cooling sleeve, and its drive an output filter."""

from dataclasses import dataclass

from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.functions import all_of, greatest, if_
from xlpump.model.idioms import PI, flag
from xlpump.model.rules import POSITIVE

PROTECTION = "Protection"
_SOURCE = "Franklin Electric (2015), AIM manual"


class ProtectionInputs:
    def __init__(self, m: Model) -> None:
        def rule(key: str, label: str, unit: str, value: float) -> Input:
            return m.shared.constant(key, label, unit, POSITIVE, value, _SOURCE)

        self.small_motor = rule(
            "small_motor_mm", "Diameter up to which a motor is small", "mm", 100
        )
        self.small_cooling = rule(
            "small_motor_cooling_m_per_s", "Water past a small motor", "m/s", 0.08
        )
        self.large_cooling = rule(
            "large_motor_cooling_m_per_s", "Water past a larger one", "m/s", 0.15
        )
        self.filter_voltage = rule(
            "filter_above_v", "Voltage above which a long cable needs a filter", "V", 379
        )
        self.filter_length = rule("filter_beyond_m", "Length from which a cable is long", "m", 15)


@dataclass(frozen=True)
class Protection:
    sleeves: Quantity  # 1 or 0
    filters: Quantity


def protection(
    m: Model,
    given: ProtectionInputs,
    flow: Expr,
    diameter: Expr,
    casing: Expr,
    voltage: Expr,
    cable_length: Expr,
) -> Protection:
    """`flow` is the least at which the pump runs for long, and diameters are in mm."""
    m = m.section(PROTECTION)
    gap = PI / 4 * greatest(1, casing**2 - diameter**2) / 1000 / 1000
    past = m.working("cooling_velocity", "Water past the motor", "m/s", flow / 3600 / gap)
    needed = if_(diameter > given.small_motor, given.large_cooling, given.small_cooling)
    is_long = all_of(voltage > given.filter_voltage, cable_length > given.filter_length)
    return Protection(
        m.working("sleeves", "Cooling sleeves", "", flag(past < needed), _SOURCE, decimals=0),
        m.working("filters", "Output filters", "", flag(is_long), _SOURCE, decimals=0),
    )
