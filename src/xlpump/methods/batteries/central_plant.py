"""One solar plant for a whole village: Mansour and Abu Safya (2011), chapter 4."""

from xlpump.methods.batteries.village_system import (
    CHAPTER,
    ModuleInputs,
    StorageInputs,
    System,
    capacity_needed,
    size_array,
    watts_needed,
)
from xlpump.methods.grid.loads import Load
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.model import Axis, Expr, Model
from xlpump.model.idioms import given_or, next_size_up, settled, units_needed
from xlpump.model.rules import EFFICIENCY, POSITIVE

BUSES = "Battery voltages"
_VOLTAGES = Axis("bus_voltages", "voltage", spare=3)


class PlantInputs:
    def __init__(self, m: Model) -> None:
        self.inverter_efficiency = m.input(
            "central_inverter_efficiency",
            "Inverter efficiency, central",
            "%",
            EFFICIENCY,
            0.9,
            CHAPTER,
        )
        self.cell_voltage = m.input(
            "central_cell_v", "Voltage of one cell", "V", POSITIVE, 2, CHAPTER
        )
        self.most_current = m.input(
            "central_current_a", "Most charging current", "A", POSITIVE, 140, ILLUSTRATIVE
        )
        self.storage = StorageInputs(m, "central", 1.5)
        self.bus_voltages = m.section(BUSES).input(
            "bus_voltages_v",
            "Battery voltage of a plant",
            "V",
            POSITIVE,
            [48, 100, 220],
            CHAPTER,
            per=_VOLTAGES,
        )


def size_plant(
    m: Model,
    given: PlantInputs,
    module: ModuleInputs,
    load: Load,
    sun_hours: Expr,
    chosen_bus: Expr,
    chosen_in_series: Expr,
) -> System:
    stored = m.working(
        "stored", "Energy from the batteries", "kWh/day", load.energy / given.inverter_efficiency
    )
    needed = watts_needed(m, module, stored, sun_hours)
    least = m.working(
        "least_bus",
        "Least voltage for that current",
        "V",
        settled(needed / given.most_current),
        decimals=1,
    )
    standard = next_size_up(given.bus_voltages.all(), least)
    bus = m.derive("bus_v", "Battery voltage", "V", given_or(chosen_bus, standard), decimals=None)
    in_series = given_or(chosen_in_series, units_needed(bus, module.nominal_voltage))
    array = size_array(m, module, needed, in_series)
    capacity = capacity_needed(m, given.storage, stored, bus)
    count = units_needed(bus, given.cell_voltage)
    cells = m.derive("batteries", "Cells of that capacity", "", count, CHAPTER, decimals=0)
    held, source = capacity * bus / 1000, MANSOUR.equation("3")
    energy = m.derive("battery_kwh", "Energy that they hold", "kWh", held, source, decimals=1)
    inverter = m.derive("inverter_kw", "Inverter", "kW", load.peak, CHAPTER)
    return System(array, bus, cells, energy, inverter, None)
