"""The methods joined, from a pumping test to a whole system for each borehole."""

from dataclasses import dataclass

from xlpump.methods.calendar import Calendar, calendar
from xlpump.methods.economics.finance import Finance
from xlpump.methods.engines.generator_set import Fuel, GeneratorSetInputs, fuel_burnt
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.pumps.borehole_pump import (
    CURVES,
    BoreholePump,
    PumpCatalogues,
    Wanted,
    borehole_pump,
    fitted_curves,
    pumps_wanted,
)
from xlpump.methods.pumps.curves import Duty, pump_curves
from xlpump.methods.pumps.drive_classes import DriveClasses, DriveClassInputs
from xlpump.methods.pumps.drop_cable import DropCableInputs
from xlpump.methods.pumps.families import Families, FamilyInputs
from xlpump.methods.pumps.motors_and_drives import DriveInputs, MotorInputs, PumpEfficiencyInputs
from xlpump.methods.pumps.on_mains import Generator, OnMains, generators, has_engine, on_mains
from xlpump.methods.pumps.protection import Protection, ProtectionInputs, protection
from xlpump.methods.pumps.solar_flow import SolarFlow, solar_flow
from xlpump.methods.pumps.variable_speed import PowerCurve, power_curve
from xlpump.methods.solar.array_losses import ArrayLossInputs, output_left
from xlpump.methods.solar.design_sun import DesignSun, DesignSunInputs, design_sun
from xlpump.methods.solar.pump_array import (
    ARRAY,
    Hybrid,
    PumpArray,
    PumpArrayInputs,
    hybrid_array,
    pump_array,
)
from xlpump.methods.solar.string_search import Modules, StringInputs
from xlpump.methods.solar.weather import WEATHER, WeatherInputs, global_horizontal_irradiation
from xlpump.methods.water.borehole import Borehole, BoreholeInputs, borehole
from xlpump.methods.water.hydraulic_energy import energy_to_lift
from xlpump.methods.water.rising_main import (
    RisingMain,
    RisingMainInputs,
    pressure_class,
    rising_main,
)
from xlpump.methods.water.solar_tank import SolarTankInputs, Tanks, storage_days, tanks
from xlpump.methods.water.well_demand import WellDemand, WellDemandInputs, well_demand
from xlpump.model import Expr, Model, Quantity, Words
from xlpump.model.functions import least
from xlpump.model.idioms import given_or
from xlpump.studies.design.survey import WELL, Survey

ON_THE_DRIVE = "From the array's power to the flow"


@dataclass(frozen=True)
class Common:
    """What all the boreholes share."""

    months: Calendar
    weather: WeatherInputs
    losses: ArrayLossInputs
    sun: DesignSun
    modules: Modules
    catalogues: PumpCatalogues
    pipes: RisingMainInputs
    engines: GeneratorSetInputs
    lift: Quantity


@dataclass(frozen=True)
class System:
    common: Common
    demand: WellDemand
    well: Borehole
    wanted: Wanted
    flow: SolarFlow
    duty: Duty
    main: RisingMain
    pipe_class: Quantity
    pump: BoreholePump
    curve: PowerCurve
    protection: Protection
    kept: Quantity  # of the array's output
    array: PumpArray
    hybrid: Hybrid
    tanks: Tanks
    mains: OnMains
    fuel: Fuel
    has_engine: Quantity
    generator: Generator
    backup: Generator


def _common(m: Model, months: Calendar, demand: WellDemand, season: Quantity) -> Common:
    shared = m.shared
    shared.section(WEATHER).input(
        "weather_origin", "Where the weather comes from", "", Words(), optional=True
    )
    weather = WeatherInputs(shared, global_horizontal_irradiation(shared))
    losses = ArrayLossInputs(shared.section(ARRAY), 0.005, ILLUSTRATIVE)
    sun = design_sun(m, DesignSunInputs(m), weather, losses, demand, season)
    modules = Modules(m, StringInputs(m), losses, weather.air_temperature)
    lift, classes = energy_to_lift(shared), DriveClassInputs(m)
    curves = pump_curves(m.section(CURVES), starts_empty=True)
    catalogues = PumpCatalogues(
        Families(m, FamilyInputs(m), lift),
        curves,
        fitted_curves(m, PumpEfficiencyInputs(shared), curves),
        DriveClasses(m, classes, modules.ways_to_string(classes.least_v, classes.most_v)),
        MotorInputs(shared),
        DriveInputs(shared),
        DropCableInputs(m),
    )
    return Common(
        months,
        weather,
        losses,
        sun,
        modules,
        catalogues,
        RisingMainInputs(m),
        GeneratorSetInputs(m),
        lift,
    )


def design_system(shared: Model, finance: Finance, wells: Survey, array_life: Expr) -> System:
    m, test, years, now = shared.section("", over=[WELL]), wells.test, finance.years, wells.present
    months, users = calendar(shared), WellDemandInputs(shared, WELL)
    demand = well_demand(m, users, months, years, wells.demand, test.flow * test.hours)
    common = _common(shared, months, demand, users.season)
    sun, listed, sizing = common.sun, common.catalogues, PumpArrayInputs(shared)

    well = borehole(m, BoreholeInputs(m), test, years, demand.peak)
    wanted = pumps_wanted(m, listed, wells.casing, wells.pump_choices.model)
    for_demand = demand.last * sun.flow_share * sizing.flow_ratio
    flow = solar_flow(m, well, for_demand, listed.families, wanted, wells.chosen_flow)
    main = rising_main(
        m, common.pipes, well, wells.delivery, flow.flow, test.chosen_setting, test.chosen_head
    )
    duty = Duty(flow.flow, main.head, common.lift * flow.flow * main.head)
    pump = borehole_pump(m, listed, wanted, duty, main, common.pipes.run, wells.pump_choices)
    pipe_class = pressure_class(m, common.pipes, pump.pump_set.pump.shutoff_head)
    curve = power_curve(m.section(ON_THE_DRIVE), pump.pump_set, common.lift)
    # The motor is hardest to cool in weak sun, at about half of its flow.
    casing = given_or(wells.casing, pump.diameter + 2 * listed.families.given.clearance)
    guards = protection(
        m,
        ProtectionInputs(m),
        flow.flow / 2,
        pump.diameter,
        casing,
        pump.drive_class.voltage,
        pump.cable_length,
    )

    # Where the array is renewed within the project, its oldest year counts.
    kept = output_left(common.losses, least(years, array_life))
    kept = shared.section(ARRAY).working(
        "output_kept", "Output left after dust, wiring and age", "%", kept, decimals=1
    )
    window, chosen = (pump.drive_class.least_v, pump.drive_class.most_v), wells.string_choices
    array = pump_array(m, sizing, curve, sun, demand, kept, common.modules, window, chosen)
    hybrid = hybrid_array(
        m, sizing, array.strings, curve, sun, demand, common.losses, years, chosen.count
    )
    stores = SolarTankInputs(m)
    days = storage_days(m, stores, sun.day, users.season)
    storage = tanks(m, stores, demand, days, wells.delivery.pressure, wells.chosen_tank)

    fuel = fuel_burnt(m, common.engines, wells.fuel, wells.fuel_uses)
    runs, per_year = has_engine(m, now, fuel), demand.per_year
    mains = on_mains(
        m, listed.cables, common.engines, pump, flow.flow, common.lift, per_year, now, runs > 0
    )
    alone, backup = generators(
        m,
        common.engines,
        fuel,
        mains,
        pump.pump_set.motor.rated_power,
        now,
        runs,
        well.is_proven,
        well.tested_flow,
        per_year,
        hybrid.backup_share,
    )
    return System(
        common,
        demand,
        well,
        wanted,
        flow,
        duty,
        main,
        pipe_class,
        pump,
        curve,
        guards,
        kept,
        array,
        hybrid,
        storage,
        mains,
        fuel,
        runs,
        alone,
        backup,
    )
