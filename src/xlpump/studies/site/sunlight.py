"""The site's sun, and what one module and the pump make of it."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH, Calendar, compounded
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.inverter_strings import Inverter, choose_inverter
from xlpump.methods.solar.load_matching import Window
from xlpump.methods.solar.module_yield import Module, Yield, choose_module, module_yield
from xlpump.methods.solar.plane import Plane, land_per_array_area, sun_on_plane
from xlpump.methods.solar.sky import Sky, sky
from xlpump.model import Input, Model, Number, Quantity
from xlpump.model.rules import SHARE
from xlpump.studies.site.design import PUMP, Design

WEATHER, LAND, INVERTER = "Weather", "Rows and land", "Inverter and strings"
GREATEST_LATITUDE = 66  # beyond it a mean day may have no sunrise, or no sunset


@dataclass(frozen=True)
class Sunlight:
    ground: Input
    latitude: Input
    air: Input
    sky: Sky
    plane: Plane
    land_ratio: Quantity


@dataclass(frozen=True)
class Photovoltaics:
    sun: Sunlight
    window: Window
    module: Module
    output: Yield
    ageing: Quantity  # by year
    final_ageing: Quantity
    inverter: Inverter


def sun_on_ground(m: Model) -> Input:
    return m.section(WEATHER).input(
        "ghi_kwh_per_m2_day",
        "Sun on the ground",
        "kWh/m²/day",
        Number(0, 12, above_lowest=True),
        per=MONTH,
        names=(
            "ghi",
            "irradiation",
            "insolation",
            "solar radiation",
            "global horizontal irradiation",
            "peak sun hours",
        ),
        help="Global horizontal irradiation.",
    )


def sunlight(m: Model, months: Calendar, ground: Input) -> Sunlight:
    weather = m.section(WEATHER)
    latitude = weather.input(
        "latitude_deg",
        "Latitude",
        "°",
        Number(-GREATEST_LATITUDE, GREATEST_LATITUDE),
        names=("lat",),
        help="South is negative.",
    )
    air = weather.input(
        "air_temperature_c",
        "Air temperature",
        "°C",
        Number(-60, 60),
        25,
        ILLUSTRATIVE,
        per=MONTH,
        names=("temperature", "temp", "ambient temperature", "ambient temp", "t2m"),
    )
    albedo = weather.input(
        "albedo",
        "Albedo",
        "",
        SHARE,
        0.2,
        ILLUSTRATIVE,
        per=MONTH,
        help="About 0.2 for soil, and 0.7 for snow.",
    )
    heavens = sky(m, latitude, ground)
    plane = sun_on_plane(m, heavens, latitude, albedo, months)
    land_ratio = land_per_array_area(m.section(LAND), heavens, plane, latitude)
    return Sunlight(ground, latitude, air, heavens, plane, land_ratio)


def photovoltaics(m: Model, finance: Finance, d: Design, sun: Sunlight) -> Photovoltaics:
    pumping = m.section(PUMP)
    share = pumping.input(
        "pump_start_fraction",
        "Share of its power at which it starts",
        "%",
        Number(0, 0.9),
        0.2,
        ILLUSTRATIVE,
    )
    start = pumping.derive("pump_start_kw", "Power at which it starts", "kW", share * d.motor_input)
    module = choose_module(m)
    output = module_yield(m, module, sun.plane.per_day, sun.air, sun.sky.clearness)
    ageing, final_ageing = compounded(
        m.section(output.per_day.section),
        "ageing",
        "Output against a new module's",
        finance,
        -output.ageing_rate,
    )
    inverter = choose_inverter(m.section(INVERTER), d.pump.power, module, output)
    window = Window(sun.plane.hour_share, start, d.motor_input)
    return Photovoltaics(sun, window, module, output, ageing, final_ageing, inverter)
