"""Storing energy in batteries, or water in tanks."""

from dataclasses import dataclass

from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.standard_sizes import Kind, Units, fewest_units, standard_sizes
from xlpump.model import Expr, Model, Quantity
from xlpump.model.idioms import given_or, units_needed
from xlpump.model.rules import EFFICIENCY, POSITIVE

BATTERY = Kind("battery", "Battery", "ah", "Ah")
TANK = Kind("tank", "Tank", "m3", "m³")


@dataclass(frozen=True)
class Bank:
    batteries: Quantity
    strings: Units
    capacity: Quantity
    days: Expr


@dataclass(frozen=True)
class Tanks:
    count: Quantity
    size: Quantity
    days: Expr


def size_batteries(m: Model, energy: Expr, bus_voltage: Expr) -> Bank:
    """A bank that holds some days of `energy`, in kWh a day."""
    text = SALAH.at("section 5.6")
    autonomy = m.input("autonomy_days", "Battery autonomy", "days", POSITIVE, 1.5, text)
    depth = m.input("depth_of_discharge", "Depth of discharge", "%", EFFICIENCY, 0.85, text)
    efficiency = m.input("battery_efficiency", "Battery efficiency", "%", EFFICIENCY, 0.95, text)
    conversion = m.input("inverter_efficiency", "Inverter efficiency", "%", EFFICIENCY, 0.95, text)
    voltage = m.input(
        "battery_voltage_v",
        "Voltage of one battery",
        "V",
        POSITIVE,
        12,
        text,
        help="The battery price is for one battery of this voltage.",
    )
    offered = standard_sizes(m, BATTERY, [300, 500, 1500, 3000], SALAH.at("Table 5.4"))

    required = m.derive(
        "battery_required_ah",
        "Battery capacity needed",
        "Ah",
        autonomy * energy * 1000 / (bus_voltage * depth * efficiency * conversion),
        SALAH.equation("5.10"),
        decimals=1,
    )
    strings = fewest_units(m, offered, required, "battery_strings", "Battery strings")
    capacity = m.derive(
        "battery_ah", "Battery capacity in all", "Ah", strings.count * strings.size, decimals=0
    )
    batteries = m.derive(
        "batteries",
        "Batteries",
        "",
        strings.count * units_needed(bus_voltage, voltage),
        text,
        decimals=0,
    )
    days = m.derive("battery_days", "Days in the batteries", "days", autonomy * capacity / required)
    return Bank(batteries, strings, capacity, days)


def size_tanks(m: Model, water: Expr, chosen_tanks: Expr) -> Tanks:
    """Tanks that hold some days of `water`, in m³ a day."""
    size = m.input("tank_size_m3", "Tank size", "m³", POSITIVE, 5, SALAH.at("Table 5.5"))
    wanted = m.input("tank_storage_days", "Water to store", "days", POSITIVE, 1, ILLUSTRATIVE)

    count = m.derive(
        "tanks", "Tanks", "", given_or(chosen_tanks, units_needed(water * wanted, size)), decimals=0
    )
    volume = m.derive("tank_volume_m3", "Tank volume in all", "m³", count * size, decimals=1)
    return Tanks(count, size, m.derive("tank_days", "Days in the tanks", "days", volume / water))
