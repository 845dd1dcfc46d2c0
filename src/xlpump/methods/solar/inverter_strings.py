"""A pump inverter from a catalogue, and strings of modules within its limits."""

from dataclasses import dataclass

from xlpump.methods.catalogue import Column, columns_by_key
from xlpump.methods.publications import ALMARSHOUD, ILLUSTRATIVE
from xlpump.methods.solar.module_catalogue import Module
from xlpump.methods.solar.module_yield import Yield
from xlpump.model import MONEY, Axis, Expr, Input, Model, Number, Quantity, Words
from xlpump.model.functions import all_of, greatest, if_, is_number, least, not_
from xlpump.model.idioms import (
    flag,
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
_COLUMNS: list[Column] = [
    ("name", "Inverter", "", Words()),
    ("power_kw", "Output", "kW", POSITIVE),
    ("least_v", "Minimum DC input", "V", POSITIVE),
    ("most_v", "Maximum DC input", "V", POSITIVE),
    ("current_a", "Input current", "A", POSITIVE),
    ("price", "Price", MONEY, NOT_NEGATIVE),
]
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
        self.columns = columns_by_key(listed, "inverters", INVERTERS, _COLUMNS, _ROWS, _SOURCE)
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
        self.small_motor = m.input(
            "small_motor_kw",
            "Motor below which a lower voltage is usual",
            "kW",
            NOT_NEGATIVE,
            2.2,
            ILLUSTRATIVE,
            help="Such a motor gets no larger inverter for the sake of its voltage.",
        )
        self.rectified = m.constant(
            "string_voltage_ratio",
            "String voltage for full speed, over the motor's",
            "",
            POSITIVE,
            1.35,
            f"{ILLUSTRATIVE}: the mean of a rectified three-phase supply",
        )


@dataclass(frozen=True)
class MotorVoltage:
    """What the motor asks of a string."""

    needed: Quantity  # V
    cold: Quantity  # a module's highest V, and its lowest
    hot: Quantity
    in_series: Quantity
    is_small: Expr


@dataclass(frozen=True)
class Inverter:
    name: Quantity
    price: Quantity
    for_motor: Quantity  # how many the motor needs
    strings_each: Quantity
    fewest_in_series: Quantity
    most_in_series: Quantity
    chosen_in_series: Input
    motor: MotorVoltage
    suits_motor: Quantity  # 1 if it takes the string that the motor needs
    shortest_string: Quantity  # that is laid out, unless one is chosen

    @property
    def assumes_lower_voltage(self) -> Expr:
        """A small motor whose inverter cannot give its voltage is taken as wound for less."""
        return all_of(self.motor.is_small, self.suits_motor.equals(0))

    def top_speed(self, strings: "Strings") -> Expr:
        """With too few volts on the hottest day, it falls in proportion."""
        share = least(strings.in_series, strings.modules) * self.motor.hot / self.motor.needed
        return if_(self.assumes_lower_voltage, 1, least(1, share))


@dataclass(frozen=True)
class Strings:
    modules: Quantity
    in_series: Quantity
    count: Quantity
    inverters: Quantity
    power: Quantity
    area: Quantity


def choose_inverter(
    m: Model, given: InverterInputs, motor_power: Expr, voltage: Expr, module: Module, output: Yield
) -> Inverter:
    """For a motor of that line `voltage`."""
    rows = m.section(CATALOGUE).counter("inverters_row", "Row", INVERTERS)

    def count(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(key, label, "", formula, decimals=0)

    cold, hot = _extreme_voltages(m, module, output, given.coldest)
    needed = m.derive(
        "string_needed_v",
        "String voltage for full speed",
        "V",
        given.rectified * voltage,
        decimals=0,
    )
    in_series = count("motor_in_series", "Modules in series for that", units_needed(needed, hot))
    motor = MotorVoltage(needed, cold, hot, in_series, motor_power < given.small_motor)
    for_motor = count(
        "inverters_for_motor",
        "Inverters that the motor needs",
        units_needed(motor_power, greatest(given.columns["power_kw"].all())),
    )
    row = _smallest(m, given, rows, motor_power / for_motor, motor)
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
    current = m.derive(
        "module_current_a", "A module's working current", "A", module.power / module.voltage
    )
    each = count(
        "strings_per_inverter",
        "Most strings on one inverter",
        greatest(1, round_down(limit / current)),
    )
    fewest = count("fewest_in_series", "Fewest modules in series", units_needed(low, hot))
    most = count("most_in_series", "Most modules in series", greatest(1, round_down(high / cold)))
    suits = count("inverter_suits", "It takes the motor's string: 1 = yes", flag(most >= in_series))
    shortest = if_(all_of(motor.is_small, suits.equals(0)), fewest, greatest(fewest, in_series))
    shortest = count("shortest_string", "Shortest string, for inverter and motor", shortest)
    return Inverter(
        name, price, for_motor, each, fewest, most, given.chosen_in_series, motor, suits, shortest
    )


def _smallest(
    m: Model, given: InverterInputs, rows: Quantity, power: Expr, motor: MotorVoltage
) -> Quantity:
    """The row of the smallest that gives the power and, if any does, takes the motor's string."""
    sizes, limits = (given.columns[key].all() for key in ("power_kw", "most_v"))
    each = m.working("inverter_share_kw", "Output needed of each", "kW", settled(power))
    is_sought = all_of(not_(motor.is_small), not_(is_number(given.chosen_in_series)))
    sought = m.working(
        "inverter_sought_v",
        "Open-circuit voltage to seek an inverter for",
        "V",
        if_(is_sought, settled(motor.in_series * motor.cold), 0),
        decimals=0,
    )
    beyond = 2 * greatest(sizes)
    gap = m.working(
        "inverter_gap_kw",
        "Twice the largest, less the smallest that takes it; or 0",
        "kW",
        largest_where(beyond - sizes, sizes >= each, limits >= sought),
    )
    size = next_size_up(
        sizes,
        m.working(
            "inverter_sought_kw", "Output to seek", "kW", if_(gap > 0, settled(beyond - gap), each)
        ),
    )
    size = m.derive("inverter_kw", "Inverter output", "kW", size, decimals=None)
    row = largest_where(rows.all(), sizes.equals(size), limits >= sought * (gap > 0))
    return m.working("inverter_row", "Its row", "", row, decimals=0)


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
    """The fewest equal strings that hold the modules, no shorter than the drive needs."""

    def count(key: str, label: str, formula: Expr) -> Quantity:
        return m.derive(key, label, "", formula, decimals=0)

    wanted = m.working("modules_wanted", "Modules to string", "", given_or(chosen, needed))
    most, fewest = inverter.most_in_series, inverter.shortest_string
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
