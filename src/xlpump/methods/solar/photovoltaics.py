"""What every array on a site shares, and the indicators by which an array is judged."""

from dataclasses import dataclass

from xlpump.methods.calendar import over_the_project
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ALMARSHOUD
from xlpump.methods.solar.inverter_strings import Inverter, Strings, string_up
from xlpump.methods.solar.load_matching import PowerWindow
from xlpump.methods.solar.module_catalogue import Module
from xlpump.methods.solar.module_yield import Yield
from xlpump.methods.solar.plane import Plane
from xlpump.methods.solar.sky import Sky
from xlpump.methods.solar.weather import WeatherInputs
from xlpump.model import Expr, Model, Quantity


@dataclass(frozen=True)
class Sunlight:
    weather: WeatherInputs
    sky: Sky
    plane: Plane
    land_ratio: Quantity


@dataclass(frozen=True)
class Photovoltaics:
    sun: Sunlight
    window: PowerWindow
    module: Module
    output: Yield
    ageing: Quantity  # by year
    final_ageing: Quantity
    youth: Quantity  # by year: 1 in the first, and 0 in the last
    inverter: Inverter


def lay_out_array(m: Model, pv: Photovoltaics, required: Expr, chosen: Expr) -> Strings:
    """Also declares the land that it takes."""
    strings = string_up(m, required, chosen, pv.module, pv.inverter)
    m.derive("land_m2", "Land", "m²", strings.area * pv.sun.land_ratio, decimals=0)
    return strings


def performance_indicators(
    m: Model, finance: Finance, pv: Photovoltaics, strings: Strings, generated: Expr, useful: Expr
) -> Quantity:
    """Declares the first year's indicators, and returns the energy over the whole project."""
    specific_yield = m.derive(
        "yield_kwh_per_kw",
        "Yield",
        "kWh/kW",
        useful / strings.power,
        ALMARSHOUD.equation("9"),
        decimals=0,
    )
    m.derive(
        "capacity_factor",
        "Capacity factor",
        "%",
        specific_yield / 8760,
        ALMARSHOUD.equation("11"),
        decimals=1,
    )
    m.derive(
        "performance_ratio",
        "Performance ratio",
        "%",
        specific_yield / pv.sun.plane.per_year,
        ALMARSHOUD.equation("12"),
        decimals=1,
    )
    return m.derive(
        "lifetime_kwh",
        "Energy over the project, with ageing",
        "kWh",
        generated * over_the_project(finance, pv.ageing),
        decimals=0,
    )
