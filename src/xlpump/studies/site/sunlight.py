"""The site's sun, and what one module and the pump make of it."""

from xlpump.methods.calendar import YEARS, Calendar, compounded
from xlpump.methods.economics.finance import Finance
from xlpump.methods.pumps.pump_set import start_fraction, start_power
from xlpump.methods.solar.inverter_strings import InverterInputs, choose_inverter
from xlpump.methods.solar.load_matching import PowerWindow, flow_limits
from xlpump.methods.solar.module_catalogue import ModuleInputs, choose_module
from xlpump.methods.solar.module_yield import YieldInputs, module_yield
from xlpump.methods.solar.photovoltaics import Photovoltaics, Sunlight
from xlpump.methods.solar.plane import MountInputs, RowInputs, land_per_array_area, plane_of_array
from xlpump.methods.solar.sky import SkyInputs, sky
from xlpump.methods.solar.weather import WeatherInputs
from xlpump.model import Input, Model
from xlpump.model.functions import greatest
from xlpump.model.idioms import share_of
from xlpump.studies.site.design import ENERGY, PUMP, Design

LAND, INVERTER = "Rows and land", "Inverter and strings"


def sunlight(m: Model, months: Calendar, ghi: Input) -> Sunlight:
    weather, m = WeatherInputs(m, ghi), m.section(LAND)
    latitude = weather.latitude
    hourly = sky(m, SkyInputs(m), latitude, ghi)
    plane = plane_of_array(m, MountInputs(m), hourly, latitude, weather.albedo, months)
    land_ratio = land_per_array_area(m, RowInputs(m), hourly, plane.mount, latitude)
    return Sunlight(weather, hourly, plane, land_ratio)


def photovoltaics(m: Model, finance: Finance, design: Design, sun: Sunlight) -> Photovoltaics:
    m = m.section(PUMP)
    start = start_power(m, start_fraction(m), design.motor_input)
    module = choose_module(m, ModuleInputs(m))
    output = module_yield(
        m,
        YieldInputs(m),
        module,
        sun.plane.per_day,
        sun.weather.air_temperature,
        sun.sky.day.clearness,
    )
    ageing, final_ageing = compounded(
        m.section(output.per_day.section),
        "ageing",
        "Output against a new module's",
        finance,
        -output.ageing_rate,
    )
    youth = m.section(YEARS).working(
        "youth_by_year",
        "Share of the ageing still to come",
        "%",
        share_of(greatest(0, ageing - final_ageing), 1 - final_ageing),
        decimals=0,
    )
    m = m.section(INVERTER)
    inverter = choose_inverter(
        m, InverterInputs(m), design.pump.power, design.cable.voltage, module, output
    )
    at_flow, daylight = design.flow * design.energy.per_m3, m["day_length_h"]
    limits = flow_limits(
        m.section(ENERGY), design.chosen_flow, at_flow, start, design.motor_input, daylight
    )
    window = PowerWindow(sun.plane.hour_share, start, *limits)
    return Photovoltaics(sun, window, module, output, ageing, final_ageing, youth, inverter)
