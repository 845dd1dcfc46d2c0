"""A battery bank for a pump: Salah (2012), section 5.6."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.methods.standard_sizes import Kind, Units, fewest_units, standard_sizes
from xlpump.model import Expr, Model, Quantity
from xlpump.model.idioms import units_needed
from xlpump.model.rules import EFFICIENCY, POSITIVE

BATTERY = Kind("battery", "Battery", "ah", "Ah")
_TEXT = SALAH.at("section 5.6")


class BankInputs:
    def __init__(self, m: Model) -> None:
        self.autonomy = m.input("autonomy_days", "Battery autonomy", "days", POSITIVE, 1.5, _TEXT)
        self.depth = m.input(
            "depth_of_discharge", "Depth of discharge", "%", EFFICIENCY, 0.85, _TEXT
        )
        self.efficiency = m.input(
            "battery_efficiency", "Battery efficiency", "%", EFFICIENCY, 0.95, _TEXT
        )
        self.inverter_efficiency = m.input(
            "inverter_efficiency", "Inverter efficiency", "%", EFFICIENCY, 0.95, _TEXT
        )
        self.voltage = m.input(
            "battery_voltage_v",
            "Voltage of one battery",
            "V",
            POSITIVE,
            12,
            _TEXT,
            help="The battery price is for one battery of this voltage.",
        )
        self.sizes = standard_sizes(m, BATTERY, [300, 500, 1500, 3000], SALAH.at("Table 5.4"))


@dataclass(frozen=True)
class Bank:
    batteries: Quantity
    strings: Units
    capacity: Quantity
    days: Expr


def size_batteries(m: Model, given: BankInputs, energy: Expr, bus_voltage: Expr) -> Bank:
    """A bank that holds some days of `energy`, in kWh a day."""
    usable = bus_voltage * given.depth * given.efficiency * given.inverter_efficiency
    required = m.derive(
        "battery_required_ah",
        "Battery capacity needed",
        "Ah",
        given.autonomy * energy * 1000 / usable,
        SALAH.equation("5.10"),
        decimals=1,
    )
    strings = fewest_units(m, given.sizes, required, "battery_strings", "Battery strings")
    capacity = m.derive(
        "battery_ah", "Battery capacity in all", "Ah", strings.count * strings.size, decimals=0
    )
    batteries = m.derive(
        "batteries",
        "Batteries",
        "",
        strings.count * units_needed(bus_voltage, given.voltage),
        _TEXT,
        decimals=0,
    )
    days = m.derive(
        "battery_days", "Days in the batteries", "days", given.autonomy * capacity / required
    )
    return Bank(batteries, strings, capacity, days)
