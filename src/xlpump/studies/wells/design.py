"""The design of each well's solar, diesel and grid supply: chapter 5 of the thesis."""

from dataclasses import dataclass

from xlpump.methods.array import Array, Module, peak_sun_hours, size_array, solar_module
from xlpump.methods.diesel import Generator, run_generator
from xlpump.methods.drive import Drive, size_drive
from xlpump.methods.grid import Supply, extend_grid
from xlpump.methods.hydraulics import Lift, lift_water
from xlpump.methods.pump import Curves, Pump, pick_pump, pump_curves
from xlpump.methods.sources import SALAH
from xlpump.methods.storage import Bank, Tanks, size_batteries, size_tanks
from xlpump.model import MONEY, Expr, Model
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE
from xlpump.studies.wells.survey import WELL, Survey

WATER, ARRAY, PUMP, DRIVE = "Water", "Solar array", "Pump", "Motor and inverter"
BATTERIES, TANKS, DIESEL, GRID = "Batteries", "Tanks", "Diesel generator", "Grid connection"
MODULE, CURVES = "Solar module", "Pump curves"


@dataclass(frozen=True)
class Design:
    lift: Lift
    module: Module
    array: Array
    curves: Curves
    pump: Pump
    drive: Drive
    bank: Bank
    tanks: Tanks
    generator: Generator
    grid: Supply
    line_price: Expr


def design(shared: Model, wells: Survey) -> Design:
    module = solar_module(shared.section(MODULE))
    curves = pump_curves(shared.section(CURVES))

    m = shared.section(WATER, over=[WELL])
    head = m.derive(
        "head_m",
        "Head",
        "m",
        given_or(wells.chosen_head, wells.dynamic_level + wells.extra_head),
        SALAH.at("Table 5.1"),
        decimals=1,
    )
    lift = lift_water(m, wells.flow, wells.hours, head)
    sun = peak_sun_hours(m.section(ARRAY))
    array = size_array(m.section(ARRAY), lift.energy_per_day, sun, module, wells.chosen_controllers)
    pump = pick_pump(m.section(PUMP), curves, lift, sun, wells.chosen_pump)
    drive = size_drive(m.section(DRIVE), pump.power)
    bank = size_batteries(m.section(BATTERIES), lift.energy_per_day, array.bus_voltage)
    tanks = size_tanks(m.section(TANKS), lift.water_per_day, wells.chosen_tanks)

    generator = run_generator(
        m.section(DIESEL), wells.fuel_rate, wells.generator_kva, wells.hours * lift.days_per_year
    )
    line_price = m.section(GRID).input(
        "line_price_per_km",
        "Line price",
        f"{MONEY}/km",
        NOT_NEGATIVE,
        optional=True,
        names=("line cost",),
        help="Poles, conductors and fittings, built. Blank leaves the grid out of the ranking.",
    )
    grid = extend_grid(
        m.section(GRID), lift, wells.flow, drive.power_factor, wells.grid_distance, line_price
    )
    return Design(
        lift, module, array, curves, pump, drive, bank, tanks, generator, grid, line_price
    )
