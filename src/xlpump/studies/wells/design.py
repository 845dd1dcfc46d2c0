"""The design of each well's solar, diesel and grid supply: chapter 5 of the thesis."""

from dataclasses import dataclass

from xlpump.methods.batteries.pump_bank import Bank, Tanks, size_batteries, size_tanks
from xlpump.methods.engines.surveyed_generator import Generator, run_generator
from xlpump.methods.grid.line import Supply, extend_grid
from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.pumps.curves import Curves, Duty, Pump, pick_pump, pump_curves
from xlpump.methods.pumps.motor import Drive, size_drive
from xlpump.methods.solar.peak_sun_array import (
    Array,
    Module,
    peak_sun_hours,
    size_array,
    solar_module,
)
from xlpump.methods.water.hydraulic_energy import Lift, lift_water
from xlpump.model import MONEY, Expr, Model
from xlpump.model.idioms import given_or, settled
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE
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
    pump = _solar_pump(m.section(PUMP), curves, lift, sun, wells.chosen_pump)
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


def _solar_pump(m: Model, curves: Curves, lift: Lift, sun_hours: Expr, chosen: Expr) -> Pump:
    """It lifts the whole day's water in the peak sun hours."""
    efficiency = m.input(
        "fallback_pump_efficiency",
        "Pump efficiency if none in the catalogue fits",
        "%",
        EFFICIENCY,
        0.6,
        ILLUSTRATIVE,
    )
    flow = m.derive(
        "duty_flow_m3_per_h",
        "Duty flow",
        "m³/h",
        settled(lift.water_per_day / sun_hours),
        SALAH.at("Figure 7.8"),
    )
    power = m.derive("duty_hydraulic_kw", "Power in the water", "kW", lift.power_at(flow))
    return pick_pump(m, curves, Duty(flow, lift.head, power), efficiency, chosen)
