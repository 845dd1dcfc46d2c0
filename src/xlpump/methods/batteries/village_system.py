"""An array that charges a battery bank: Mansour and Abu Safya (2011), chapter 4."""

from dataclasses import dataclass

from xlpump.methods.publications import MANSOUR
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.idioms import units_needed
from xlpump.model.rules import EFFICIENCY, POSITIVE

CHAPTER, _TEXT = MANSOUR.at("chapter 4"), MANSOUR.at("section 4.2")


class ModuleInputs:
    """And its regulator's."""

    def __init__(self, m: Model) -> None:
        def figure(key: str, label: str, unit: str, rule: Number, value: float) -> Input:
            return m.input(f"module_{key}", label, unit, rule, value, _TEXT)

        self.power = figure("power_w", "Module power", "W", POSITIVE, 53)
        self.area = figure("area_m2", "Module area", "m²", POSITIVE, 0.4267)
        self.nominal_voltage = figure(
            "nominal_v", "Battery voltage that one charges", "V", POSITIVE, 12
        )
        self.open_circuit = figure("open_circuit_v", "Open-circuit voltage", "V", POSITIVE, 21.7)
        self.short_circuit = figure("short_circuit_a", "Short-circuit current", "A", POSITIVE, 3.15)
        self.voltage_ratio = figure(
            "voltage_ratio", "Vmp, as a share of open-circuit voltage", "%", EFFICIENCY, 0.8
        )
        self.current_ratio = figure(
            "current_ratio", "Imp, as a share of short-circuit current", "%", EFFICIENCY, 0.9
        )
        self.regulator_efficiency = m.input(
            "regulator_efficiency", "Efficiency of a regulator", "%", EFFICIENCY, 0.95, CHAPTER
        )


class StorageInputs:
    def __init__(self, m: Model, key: str, days: float) -> None:
        self.days = m.input(
            f"{key}_autonomy_days",
            f"Autonomy, {key}",
            "days",
            Number(0, 30, above_lowest=True),
            days,
            CHAPTER,
        )
        self.depth = m.input(
            f"{key}_depth_of_discharge",
            f"Depth of discharge, {key}",
            "%",
            EFFICIENCY,
            0.75,
            CHAPTER,
        )
        self.efficiency = m.input(
            f"{key}_battery_efficiency", f"Battery efficiency, {key}", "%", EFFICIENCY, 0.8, CHAPTER
        )


@dataclass(frozen=True)
class Array:
    modules: Quantity
    power: Quantity  # kW
    area: Quantity
    working_voltage: Quantity


@dataclass(frozen=True)
class System:
    """A home system, or a central plant."""

    array: Array
    bus: Quantity
    cells: Quantity
    battery_kwh: Quantity
    inverter_kw: Quantity | None
    count: Quantity | None  # of them in the village, where it is not one


def watts_needed(m: Model, module: ModuleInputs, stored: Expr, sun_hours: Expr) -> Quantity:
    """`stored` is the kWh a day that leave the batteries."""
    watts = stored * 1000 / (module.regulator_efficiency * sun_hours)
    return m.derive(
        "array_required_w", "Array power needed", "W", watts, MANSOUR.equation("1"), decimals=1
    )


def size_array(m: Model, module: ModuleInputs, needed: Quantity, in_series: Expr) -> Array:
    """Whole strings that give at least the watts needed."""
    series = m.derive("modules_in_series", "Modules in series", "", in_series, decimals=0)
    strings = m.derive(
        "strings", "Strings", "", units_needed(needed, series * module.power), _TEXT, decimals=0
    )
    modules = m.derive("modules", "Modules", "", series * strings, decimals=0)
    power = m.derive(
        "array_kw",
        "Array power, and the regulator's",
        "kW",
        modules * module.power / 1000,
        decimals=3,
    )
    area = m.derive("array_area_m2", "Array area", "m²", modules * module.area, decimals=1)
    voltage = m.derive(
        "open_circuit_v",
        "Open-circuit voltage",
        "V",
        series * module.open_circuit,
        _TEXT,
        decimals=1,
    )
    current = m.derive(
        "short_circuit_a", "Short-circuit current", "A", strings * module.short_circuit, _TEXT
    )
    at_volts = m.derive(
        "mpp_v", "Voltage at maximum power, Vmp", "V", voltage * module.voltage_ratio, _TEXT
    )
    at_amps = m.derive(
        "mpp_a", "Current at maximum power, Imp", "A", current * module.current_ratio, _TEXT
    )
    m.derive("mpp_w", "Maximum power", "W", at_volts * at_amps, _TEXT, decimals=1)
    return Array(modules, power, area, at_volts)


def capacity_needed(m: Model, given: StorageInputs, stored: Expr, bus: Expr) -> Quantity:
    capacity = given.days * stored * 1000 / (bus * given.depth * given.efficiency)
    return m.derive(
        "battery_required_ah",
        "Battery capacity needed",
        "Ah",
        capacity,
        MANSOUR.equation("2"),
        decimals=1,
    )
