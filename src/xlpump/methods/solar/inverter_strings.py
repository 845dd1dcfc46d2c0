"""A pump inverter from a catalogue, and strings of modules within its limits."""

from dataclasses import dataclass

from xlpump.methods.publications import ALMARSHOUD, ILLUSTRATIVE
from xlpump.methods.solar.module_catalogue import Module
from xlpump.methods.solar.module_yield import Yield
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Quantity, Rule, Words
from xlpump.model.functions import greatest, least
from xlpump.model.idioms import (
    given_or,
    largest_where,
    look_up,
    next_size_up,
    round_down,
    settled,
    units_needed,
)
from xlpump.model.rules import COUNT, NOT_NEGATIVE, POSITIVE

INVERTERS = Axis("inverter_catalogue", "inverter", spare=4)
CATALOGUE = "Inverter catalogue"
_SOURCE = f"{ALMARSHOUD.at('Tables 4 and 8')} for 30 kW; the others are illustrative"
_COLUMNS: dict[str, tuple[str, str, Rule]] = {
    "name": ("Inverter", "", Words()),
    "power_kw": ("Output", "kW", POSITIVE),
    "least_v": ("Least input", "V", POSITIVE),
    "most_v": ("Greatest input", "V", POSITIVE),
    "current_a": ("Input current", "A", POSITIVE),
    "price": ("Price", MONEY, NOT_NEGATIVE),
}
_ROWS = [
    ("Generic 0.75 kW", 0.75, 60, 400, 12, 180),
    ("Generic 2.2 kW", 2.2, 150, 450, 20, 280),
    ("Generic 5.5 kW", 5.5, 250, 800, 25, 420),
    ("Generic 11 kW", 11, 350, 800, 40, 640),
    ("Generic 18.5 kW", 18.5, 350, 800, 55, 880),
    ("SAKO SKI650 30 kW", 30, 350, 750, 74, 1200),
    ("Generic 55 kW", 55, 350, 800, 140, 2300),
    ("Generic 110 kW", 110, 350, 800, 270, 4400),
]


class InverterInputs:
    def __init__(self, m: Model) -> None:
        listed = m.section(CATALOGUE)
        self.columns = {
            key: listed.input(
                f"inverters_{key}",
                label,
                unit,
                rule,
                list(values),
                _SOURCE,
                per=INVERTERS,
                names=(key,),
            )
            for (key, (label, unit, rule)), values in zip(
                _COLUMNS.items(), zip(*_ROWS, strict=True), strict=True
            )
        }
        self.coldest = m.input(
            "coldest_temperature_c",
            "Coldest morning",
            "°C",
            Number(-60, 40),
            0,
            ILLUSTRATIVE,
            help="Open-circuit voltage peaks then.",
        )
        self.chosen_in_series = m.input(
            "chosen_modules_in_series",
            "Chosen modules in series",
            "",
            COUNT,
            optional=True,
            help="Blank: automatic.",
        )


@dataclass(frozen=True)
class Inverter:
    name: Quantity
    price: Quantity
    for_motor: Quantity  # how many the motor needs
    strings_each: Quantity
    fewest_in_series: Quantity
    most_in_series: Quantity
    chosen_in_series: Input


@dataclass(frozen=True)
class Strings:
    modules: Quantity
    in_series: Quantity
    count: Quantity
    inverters: Quantity
    power: Quantity
    area: Quantity


def choose_inverter(
    m: Model, given: InverterInputs, motor_power: Expr, module: Module, output: Yield
) -> Inverter:
    rows = m.section(CATALOGUE).counter("inverters_row", "Row", INVERTERS)
    sizes = given.columns["power_kw"].all()

    def count(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(key, label, "", formula, decimals=0)

    for_motor = count(
        "inverters_for_motor",
        "Inverters that the motor needs",
        units_needed(motor_power, greatest(sizes)),
    )
    each = m.working(
        "inverter_share_kw", "Output needed of each", "kW", settled(motor_power / for_motor)
    )
    size = m.derive(
        "inverter_kw", "Inverter output", "kW", next_size_up(sizes, each), decimals=None
    )
    row = count("inverter_row", "Its row", largest_where(rows.all(), sizes.equals(size)))
    name, low, high, limit, price = (
        m.derive(
            f"inverter_{key}",
            column.label,
            column.unit,
            look_up(column.all(), rows.all(), row),
            decimals=None,
        )
        for key, column in given.columns.items()
        if key != "power_kw"
    )

    cold, hot = _extreme_voltages(m, module, output, given.coldest)
    current = m.derive(
        "module_current_a", "Its working current", "A", module.power / module.voltage
    )
    return Inverter(
        name,
        price,
        for_motor,
        count(
            "strings_per_inverter",
            "Most strings on one inverter",
            greatest(1, round_down(limit / current)),
        ),
        count("fewest_in_series", "Fewest modules in series", units_needed(low, hot)),
        count("most_in_series", "Most modules in series", greatest(1, round_down(high / cold))),
        given.chosen_in_series,
    )


def _extreme_voltages(
    m: Model, module: Module, output: Yield, coldest: Expr
) -> tuple[Quantity, Quantity]:
    """A module's highest and lowest."""

    def voltage_at(rated: Expr, temperature: Expr) -> Expr:
        return rated * (1 - module.voltage_loss * (temperature - output.test_temperature))

    cold = m.derive(
        "module_cold_open_circuit_v",
        "A module's open-circuit voltage, cold",
        "V",
        voltage_at(module.open_circuit, coldest),
        decimals=1,
    )
    hottest = m.working(
        "hottest_cell_c", "Hottest cell", "°C", greatest(output.cell_temperature.all()), decimals=1
    )
    hot = m.derive(
        "module_hot_v",
        "Its working voltage, hot",
        "V",
        voltage_at(module.voltage, hottest),
        decimals=1,
    )
    return cold, hot


def string_up(m: Model, needed: Expr, chosen: Expr, module: Module, inverter: Inverter) -> Strings:
    """The fewest equal strings that hold the modules, no shorter than the inverter needs."""

    def count(key: str, label: str, formula: Expr) -> Quantity:
        return m.derive(key, label, "", formula, decimals=0)

    wanted = m.working("modules_wanted", "Modules to string", "", given_or(chosen, needed))
    most, fewest = inverter.most_in_series, inverter.fewest_in_series
    at_least = m.working(
        "fewest_strings", "Fewest strings", "", units_needed(wanted, most), decimals=0
    )
    automatic = least(most, greatest(fewest, units_needed(wanted, at_least)))
    in_series = count(
        "modules_in_series", "Modules in series", given_or(inverter.chosen_in_series, automatic)
    )
    strings = count("strings", "Strings", units_needed(wanted, in_series))
    modules = count("modules", "Modules", given_or(chosen, in_series * strings))
    inverters = count(
        "inverters",
        "Inverters",
        greatest(inverter.for_motor, units_needed(strings, inverter.strings_each)),
    )
    power = m.derive("array_kw", "Array power", "kW", modules * module.power / 1000)
    area = m.derive("array_area_m2", "Array area", "m²", modules * module.area, decimals=1)
    return Strings(modules, in_series, strings, inverters, power, area)
