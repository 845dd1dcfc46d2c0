"""The three-phase cable down to the motor, sized by its voltage drop."""

from dataclasses import dataclass

from xlpump.methods.publications import ALMARSHOUD, ILLUSTRATIVE
from xlpump.methods.standard_sizes import Kind, Units, fewest_units, standard_sizes
from xlpump.model import Expr, Input, Model, Quantity
from xlpump.model.functions import greatest, sqrt
from xlpump.model.idioms import given_or
from xlpump.model.rules import EFFICIENCY, POSITIVE

CABLE = Kind("cable", "Cable", "mm2", "mm²")


def copper_resistivity(m: Model) -> Input:
    return m.constant(
        "copper_ohm_mm2_per_m",
        "Resistivity of warm copper",
        "Ω·mm²/m",
        POSITIVE,
        0.0225,
        ILLUSTRATIVE,
    )


class CableInputs:
    def __init__(self, m: Model) -> None:
        motor = ALMARSHOUD.at("Table 7")
        self.voltage = m.input("ac_voltage_v", "Three-phase voltage", "V", POSITIVE, 380, motor)
        self.power_factor = m.input(
            "power_factor", "Motor power factor", "", EFFICIENCY, 0.87, motor
        )
        self.chosen_length = m.input(
            "chosen_cable_length_m",
            "Chosen cable length",
            "m",
            POSITIVE,
            optional=True,
            help="Blank: the greatest head.",
        )
        self.drop_limit = m.input(
            "cable_drop_limit", "Voltage drop allowed", "%", EFFICIENCY, 0.03, ILLUSTRATIVE
        )
        self.current_density = m.input(
            "cable_a_per_mm2",
            "Most current in the copper",
            "A/mm²",
            POSITIVE,
            3,
            ILLUSTRATIVE,
            help="A rough guard against heat. Check the wiring rules.",
        )
        self.resistivity = copper_resistivity(m)
        self.sizes = standard_sizes(
            m,
            CABLE,
            [1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120],
            "IEC 60228 (2004)",
            "a metre",
        )


@dataclass(frozen=True)
class Cable:
    length: Quantity
    cores: Units
    voltage: Quantity  # between lines


def size_cable(m: Model, given: CableInputs, input_power: Expr, depth: Expr) -> Cable:
    length = m.derive(
        "cable_length_m", "Cable length", "m", given_or(given.chosen_length, depth), decimals=0
    )
    current = m.derive(
        "motor_current_a",
        "Motor current",
        "A",
        input_power * 1000 / (sqrt(3) * given.voltage * given.power_factor),
        decimals=1,
    )
    # Resistance alone: a thin cable's reactance is small beside it.
    one_mm2 = m.working(
        "cable_drop_on_one_mm2",
        "Drop if the cable were 1 mm²",
        "%",
        sqrt(3) * current * given.power_factor * given.resistivity * length / given.voltage,
        decimals=0,
    )
    required = m.derive(
        "cable_required_mm2",
        "Cross-section needed",
        "mm²",
        greatest(one_mm2 / given.drop_limit, current / given.current_density),
        decimals=1,
    )
    cores = fewest_units(m, given.sizes, required, "cables", "Cables side by side")
    m.derive(
        "cable_drop_fraction", "Voltage drop", "%", one_mm2 / (cores.count * cores.size), decimals=1
    )
    return Cable(length, cores, given.voltage)
