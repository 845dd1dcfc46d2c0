"""A solar system for each house, DC or AC: Mansour and Abu Safya (2011), chapter 4."""

from xlpump.methods.batteries.village_system import (
    CHAPTER,
    ModuleInputs,
    StorageInputs,
    System,
    capacity_needed,
    size_array,
    watts_needed,
)
from xlpump.methods.grid.loads import Load, VillageLoad
from xlpump.methods.publications import MANSOUR
from xlpump.model import Expr, Model, Quantity
from xlpump.model.idioms import round_up, share_of, units_needed
from xlpump.model.rules import EFFICIENCY, POSITIVE


class HomeInputs:
    def __init__(self, m: Model) -> None:
        self.bus = m.input("home_bus_v", "Battery voltage, home", "V", POSITIVE, 24, CHAPTER)
        self.battery_voltage = m.input(
            "home_battery_v", "Voltage of one battery", "V", POSITIVE, 12, CHAPTER
        )
        self.battery_capacity = m.input(
            "home_battery_ah", "Battery capacity, home", "Ah", POSITIVE, 240, CHAPTER
        )
        self.inverter_efficiency = m.input(
            "home_inverter_efficiency", "Inverter efficiency, home", "%", EFFICIENCY, 0.9, CHAPTER
        )
        self.storage = StorageInputs(m, "home", 1)


def count_home_systems(m: Model, load: VillageLoad) -> Quantity:
    count = load.houses + round_up(share_of(load.community.energy, load.house.energy))
    return m.derive(
        "home_systems", "Systems, with those for the community loads", "", count, decimals=0
    )


def size_home_system(
    m: Model,
    given: HomeInputs,
    module: ModuleInputs,
    house: Load,
    sun_hours: Expr,
    count: Quantity,
    *,
    is_ac: bool,
) -> System:
    bus, voltage, capacity = given.bus, given.battery_voltage, given.battery_capacity
    drawn = house.energy / given.inverter_efficiency if is_ac else house.energy
    stored = m.working("stored", "Energy from the batteries", "kWh/day", drawn, decimals=3)
    needed = watts_needed(m, module, stored, sun_hours)
    array = size_array(m, module, needed, units_needed(bus, module.nominal_voltage))
    strings = units_needed(capacity_needed(m, given.storage, stored, bus), capacity)
    cells = m.derive("batteries", "Batteries", "", strings * units_needed(bus, voltage), decimals=0)
    held = cells * voltage * capacity / 1000
    energy = m.derive("battery_kwh", "Energy that they hold", "kWh", held, MANSOUR.equation("3"))
    inverter = None
    if is_ac:
        inverter = m.derive("inverter_kw", "Inverter", "kW", house.peak, CHAPTER, decimals=3)
    return System(array, bus, cells, energy, inverter, count)
