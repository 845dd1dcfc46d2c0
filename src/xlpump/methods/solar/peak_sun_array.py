"""An array sized on peak sun hours, and its charge controllers: Salah (2012), chapter 5."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.methods.standard_sizes import Kind, Sizes, Units, standard_sizes
from xlpump.model import Expr, Model, Number, Quantity, Words
from xlpump.model.functions import greatest, if_
from xlpump.model.idioms import (
    given_or,
    next_size_up,
    round_down,
    round_up,
    settled,
    units_needed,
)
from xlpump.model.rules import EFFICIENCY, POSITIVE

CONTROLLER = Kind("controller", "Controller", "a", "A")
_TEXT = SALAH.at("section 5.2")


class ModuleInputs:
    def __init__(self, m: Model) -> None:
        source = SALAH.at("Table 5.2")
        self.name = m.input(
            "module_name", "Module", "", Words(), "Kyocera KD135SX", source, always_shared=True
        )
        self.power = m.input("module_power_w", "Module power", "W", POSITIVE, 135, source)
        self.voltage = m.input(
            "module_voltage_v", "Module voltage at maximum power, Vmp", "V", POSITIVE, 17.7, source
        )
        self.current = m.input(
            "module_current_a", "Module current at maximum power, Imp", "A", POSITIVE, 7.63, source
        )
        self.area = m.input("module_area_m2", "Module area", "m²", POSITIVE, 1.003, source)


class ArrayInputs:
    def __init__(self, m: Model) -> None:
        self.sun_hours = m.input(
            "peak_sun_hours",
            "Peak sun hours",
            "h/day",
            Number(0, 24, above_lowest=True),
            5.4,
            _TEXT,
            names=("psh", "sun hours"),
            help="The day's sun on the array, in kWh/m²."
            " A yearly mean leaves the dull months short.",
        )
        self.efficiency = m.input(
            "system_efficiency", "System efficiency, array to water", "%", EFFICIENCY, 0.6, _TEXT
        )
        self.bus_voltage = m.input("dc_voltage_v", "DC system voltage", "V", POSITIVE, 48, _TEXT)
        self.controller_sizes = standard_sizes(m, CONTROLLER, [40, 65, 80], SALAH.at("Table 5.4"))


@dataclass(frozen=True)
class Array:
    modules: Quantity
    power: Quantity
    controllers: Units
    controller_current: Quantity


def size_array(
    m: Model, given: ArrayInputs, module: ModuleInputs, energy: Expr, chosen_controllers: Expr
) -> Array:
    """An array for `energy` in kWh a day, with equal strings on each controller."""

    def count(key: str, label: str, formula: Expr, source: str = "") -> Quantity:
        return m.derive(key, label, "", formula, source, decimals=0)

    required = m.derive(
        "array_required_kw",
        "Array power needed",
        "kW",
        energy / (given.efficiency * given.sun_hours),
        SALAH.equation("5.2"),
        decimals=3,
    )
    needed = m.derive(
        "modules_required",
        "Modules needed",
        "",
        required * 1000 / module.power,
        SALAH.equation("5.3"),
    )
    in_series = count(
        "modules_in_series",
        "Modules in series",
        units_needed(given.bus_voltage, module.voltage),
        SALAH.equation("5.4"),
    )
    strings = count("strings_required", "Strings needed", units_needed(needed, in_series), _TEXT)
    most_strings = m.working(
        "strings_per_largest_controller",
        "Strings that the largest controller takes",
        "",
        greatest(1, round_down(given.controller_sizes.largest / module.current)),
        decimals=0,
    )
    controllers = count(
        "controllers",
        "Controllers",
        given_or(chosen_controllers, round_up(strings / most_strings)),
        SALAH.at("section 5.5"),
    )
    strings_each = count(
        "strings_per_controller",
        "Strings per controller",
        units_needed(strings, controllers),
        SALAH.at("Table 5.4"),
    )
    modules = count(
        "modules", "Modules", in_series * strings_each * controllers, SALAH.at("Table 5.4")
    )
    power = m.derive("array_kw", "Array power", "kW", modules * module.power / 1000)
    m.derive("array_area_m2", "Array area", "m²", modules * module.area, decimals=1)
    current = m.derive(
        "controller_required_a",
        "Current per controller",
        "A",
        settled(strings_each * module.current),
        SALAH.equation("5.9"),
    )
    rating = _controller_rating(m, given.controller_sizes, current)
    return Array(modules, power, Units(controllers, rating, given.controller_sizes), current)


def _controller_rating(m: Model, offered: Sizes, current: Expr) -> Quantity:
    """A designer may choose too few controllers for any size: price what they must carry."""
    rating = if_(
        current > offered.largest, round_up(current), next_size_up(offered.sizes.all(), current)
    )
    return m.derive(
        "controller_a",
        "Controller rating, each",
        "A",
        rating,
        SALAH.at("section 5.5"),
        decimals=None,
    )
