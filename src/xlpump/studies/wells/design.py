"""The design of each well's solar, diesel and grid supply: chapter 5 of the thesis."""

from dataclasses import dataclass

from xlpump.methods.batteries.pump_bank import BankInputs, size_batteries
from xlpump.methods.engines.surveyed_generator import Generator, GeneratorInputs, run_generator
from xlpump.methods.grid.line import Connection, LineInputs, extend_grid
from xlpump.methods.pumps.curves import Curves, pick_pump, pump_curves
from xlpump.methods.pumps.motor import DriveInputs, size_drive
from xlpump.methods.pumps.peak_sun_duty import fallback_efficiency, peak_sun_duty
from xlpump.methods.solar.peak_sun_array import ArrayInputs, ModuleInputs, size_array
from xlpump.methods.solar.peak_sun_costs import SolarParts
from xlpump.methods.water.hydraulic_energy import Lift, LiftInputs, lift_water, surveyed_head
from xlpump.methods.water.storage_tanks import TankInputs, size_tanks
from xlpump.model import Model
from xlpump.studies.wells.survey import WELL, Survey

WATER, ARRAY, PUMP, DRIVE = "Water", "Solar array", "Pump", "Motor and inverter"
BATTERIES, TANKS, DIESEL, GRID = "Batteries", "Tanks", "Diesel generator", "Grid connection"
MODULE, CURVES = "Solar module", "Pump curves"


@dataclass(frozen=True)
class Design(SolarParts):
    lift: Lift
    module: ModuleInputs
    curves: Curves
    generator: Generator
    grid: Connection


def design(shared: Model, wells: Survey) -> Design:
    module = ModuleInputs(shared.section(MODULE))
    curves = pump_curves(shared.section(CURVES))

    m = shared.section(WATER, over=[WELL])
    lift_to_outlet = wells.dynamic_level + wells.discharge_height
    head = surveyed_head(m, lift_to_outlet, wells.extra_head, wells.chosen_head)
    lift = lift_water(m, LiftInputs(m), wells.flow, wells.hours, head)

    m = m.section(ARRAY)
    solar = ArrayInputs(m)
    array = size_array(m, solar, module, lift.energy_per_day, wells.chosen_controllers)

    m = m.section(PUMP)
    duty = peak_sun_duty(m, lift, solar.sun_hours)
    pump = pick_pump(m, curves, duty, fallback_efficiency(m), wells.chosen_pump)

    m = m.section(DRIVE)
    drive = size_drive(m, DriveInputs(m), pump.power)

    m = m.section(BATTERIES)
    bank = size_batteries(m, BankInputs(m), lift.energy_per_day, solar.bus_voltage)

    m = m.section(TANKS)
    tanks = size_tanks(m, TankInputs(m), lift.water_per_day, wells.chosen_tanks)

    m = m.section(DIESEL)
    hours = wells.hours * lift.days_per_year
    generator = run_generator(m, GeneratorInputs(m), wells.fuel_rate, wells.generator_kva, hours)

    m = m.section(GRID)
    grid = extend_grid(m, LineInputs(m), lift, wells.flow, drive.power_factor, wells.grid_distance)
    return Design(array, pump, drive, bank, tanks, lift, module, curves, generator, grid)
