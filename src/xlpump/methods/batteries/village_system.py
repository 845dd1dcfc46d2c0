"""An array that charges a battery bank: Mansour and Abu Safya (2011), chapter 4."""

from dataclasses import dataclass

from xlpump.methods.publications import MANSOUR
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.idioms import units_needed
from xlpump.model.rules import EFFICIENCY, POSITIVE

_TEXT = MANSOUR.at("section 4.2")


@dataclass(frozen=True)
class Module:
    power: Input
    area: Input
    nominal_voltage: Input
    open_circuit: Input
    short_circuit: Input
    voltage_ratio: Input
    current_ratio: Input


@dataclass(frozen=True)
class Array:
    modules: Quantity
    power: Quantity  # kW
    area: Quantity
    working_voltage: Quantity


def module(m: Model) -> Module:
    figures = (
        ("power_w", "Module power", "W", POSITIVE, 53),
        ("area_m2", "Module area", "m²", POSITIVE, 0.4267),
        ("nominal_v", "Battery voltage that one charges", "V", POSITIVE, 12),
        ("open_circuit_v", "Open-circuit voltage", "V", POSITIVE, 21.7),
        ("short_circuit_a", "Short-circuit current", "A", POSITIVE, 3.15),
        ("voltage_ratio", "Voltage at most power, of open-circuit", "%", EFFICIENCY, 0.8),
        ("current_ratio", "Current at most power, of short-circuit", "%", EFFICIENCY, 0.9),
    )
    return Module(
        *(
            m.input(f"module_{key}", label, unit, rule, value, _TEXT)
            for key, label, unit, rule, value in figures
        )
    )


def size_array(m: Model, one: Module, needed: Quantity, in_series: Expr) -> Array:
    """Whole strings that give at least the watts needed."""
    series = m.derive("modules_in_series", "Modules in series", "", in_series, decimals=0)
    strings = m.derive(
        "strings", "Strings", "", units_needed(needed, series * one.power), _TEXT, decimals=0
    )
    modules = m.derive("modules", "Modules", "", series * strings, decimals=0)
    power = m.derive(
        "array_kw", "Array power, and the regulator's", "kW", modules * one.power / 1000, decimals=3
    )
    area = m.derive("array_area_m2", "Array area", "m²", modules * one.area, decimals=1)
    voltage = m.derive(
        "open_circuit_v", "Open-circuit voltage", "V", series * one.open_circuit, _TEXT, decimals=1
    )
    current = m.derive(
        "short_circuit_a", "Short-circuit current", "A", strings * one.short_circuit, _TEXT
    )
    at_volts = m.derive("mpp_v", "Voltage at most power", "V", voltage * one.voltage_ratio, _TEXT)
    at_amps = m.derive("mpp_a", "Current at most power", "A", current * one.current_ratio, _TEXT)
    m.derive("mpp_w", "Power at that point", "W", at_volts * at_amps, _TEXT, decimals=1)
    return Array(modules, power, area, at_volts)


def watts_needed(m: Model, stored: Expr, regulator_efficiency: Expr, sun_hours: Expr) -> Quantity:
    """`stored` is the kWh a day that leave the batteries."""
    watts = stored * 1000 / (regulator_efficiency * sun_hours)
    return m.derive(
        "array_required_w", "Array power needed", "W", watts, MANSOUR.equation("1"), decimals=1
    )


@dataclass(frozen=True)
class Storage:
    days: Input
    depth: Input
    efficiency: Input

    def capacity_needed(self, m: Model, stored: Expr, bus: Expr) -> Quantity:
        hours = self.days * stored * 1000 / (bus * self.depth * self.efficiency)
        return m.derive(
            "battery_required_ah",
            "Battery capacity needed",
            "Ah",
            hours,
            MANSOUR.equation("2"),
            decimals=1,
        )


def storage(m: Model, key: str, days: float) -> Storage:
    source = MANSOUR.at("chapter 4")
    return Storage(
        m.input(
            f"{key}_autonomy_days",
            f"Autonomy, {key}",
            "days",
            Number(0, 30, above_lowest=True),
            days,
            source,
        ),
        m.input(
            f"{key}_depth_of_discharge", f"Depth of discharge, {key}", "%", EFFICIENCY, 0.75, source
        ),
        m.input(
            f"{key}_battery_efficiency", f"Battery efficiency, {key}", "%", EFFICIENCY, 0.8, source
        ),
    )
