"""The motor that turns the pump, and the inverter that feeds it."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.methods.standard_sizes import Kind, Units, fewest_units, standard_sizes
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.functions import sqrt
from xlpump.model.rules import EFFICIENCY, POSITIVE

INVERTER = Kind("inverter", "Inverter", "kva", "kVA")


class DriveInputs:
    def __init__(self, m: Model) -> None:
        motor, inverter = SALAH.at("section 5.3"), SALAH.at("section 5.4")
        self.efficiency = m.input(
            "motor_efficiency", "Motor efficiency", "%", EFFICIENCY, 0.85, motor
        )
        self.voltage = m.input("ac_voltage_v", "Three-phase voltage", "V", POSITIVE, 400, motor)
        self.safety_factor = m.input(
            "inverter_safety_factor", "Inverter safety factor", "", Number(1, 10), 1.1, inverter
        )
        self.power_factor = m.input(
            "power_factor", "Motor power factor", "", EFFICIENCY, 0.9, inverter
        )
        self.inverter_sizes = standard_sizes(
            m, INVERTER, [1.5, 3.5, 8, 11, 16, 22], SALAH.at("Table 5.4")
        )


@dataclass(frozen=True)
class Drive:
    motor_power: Quantity
    power_factor: Expr
    inverters: Units
    inverter_rating: Quantity


def size_drive(m: Model, given: DriveInputs, pump_power: Expr) -> Drive:
    motor = m.derive(
        "motor_kw", "Motor power", "kW", pump_power / given.efficiency, SALAH.equation("5.5")
    )
    # As the thesis works them: no power factor, and not the second efficiency that eq. 5.7 prints.
    for key, label, power, number in (
        ("pump_current_a", "Pump current", pump_power, "5.6"),
        ("motor_current_a", "Motor current", motor, "5.7"),
    ):
        m.derive(
            key,
            f"{label} at unity power factor",
            "A",
            power * 1000 / (sqrt(3) * given.voltage),
            SALAH.equation(number),
        )
    required = m.derive(
        "inverter_required_kva",
        "Inverter rating needed",
        "kVA",
        given.safety_factor * motor / given.power_factor,
        SALAH.equation("5.8"),
    )
    inverters = fewest_units(m, given.inverter_sizes, required, "inverters", "Inverters")
    rating = m.derive(
        "inverter_kva",
        "Inverter rating in all",
        "kVA",
        inverters.count * inverters.size,
        decimals=None,
    )
    return Drive(motor, given.power_factor, inverters, rating)
