"""One scheme's demand, sun, head and pump set: what every option starts from."""

from dataclasses import dataclass

from xlpump.methods.cable import Cable, size_cable
from xlpump.methods.calendar import MONTH, Calendar, calendar, compounded
from xlpump.methods.demand import Demand, water_demand
from xlpump.methods.economics.finance import Finance
from xlpump.methods.head import Head, total_head
from xlpump.methods.matching import Window
from xlpump.methods.modules import Module, Yield, choose_module, module_yield
from xlpump.methods.pump import Curves, Duty, Pump, pick_pump, pump_curves
from xlpump.methods.sources import ALMARSHOUD, EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.strings import Inverter, choose_inverter
from xlpump.methods.sun.plane import Plane, land_per_array_area, sun_on_plane
from xlpump.methods.sun.sky import Sky, sky
from xlpump.model import Expr, Input, Model, Number, Quantity, Words
from xlpump.model.functions import greatest, sum_of
from xlpump.model.idioms import given_or, settled, tiny
from xlpump.model.rules import EFFICIENCY, POSITIVE, SHARE

WEATHER, DEMAND, FLOW, HEAD, ENERGY = "Weather", "Demand", "Flow", "Head", "Energy for pumping"
PUMP, INVERTER, CABLE, LAND, CURVES = (
    "Pump",
    "Inverter and strings",
    "Cable",
    "Rows and land",
    "Pump curves",
)
GREATEST_LATITUDE = 66  # beyond it a mean day may have no sunrise, or no sunset


@dataclass(frozen=True)
class Design:
    months: Calendar
    latitude: Input
    air: Input
    sky: Sky
    plane: Plane
    land_ratio: Quantity
    demand: Demand
    growth: Quantity  # by year
    final_growth: Quantity
    flow: Quantity
    head: Head
    shaft_per_year: Quantity
    energy_per_m3: Quantity
    energy_per_day: Quantity
    energy_per_month: Quantity
    energy_per_year: Quantity
    curves: Curves
    pump: Pump
    window: Window
    module: Module
    output: Yield
    ageing: Quantity  # by year
    final_ageing: Quantity
    inverter: Inverter
    cable: Cable


def design(m: Model, finance: Finance) -> Design:
    months, weather = calendar(m), m.section(WEATHER)
    latitude = weather.input(
        "latitude_deg",
        "Latitude",
        "°",
        Number(-GREATEST_LATITUDE, GREATEST_LATITUDE),
        names=("lat",),
        help="South is negative.",
    )
    weather.input("weather_origin", "Where the weather comes from", "", Words(), optional=True)
    sun = weather.input(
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
    heavens = sky(m, latitude, sun)
    plane = sun_on_plane(m, heavens, latitude, albedo, months)
    land_ratio = land_per_array_area(m.section(LAND), heavens, plane, latitude)

    demand = water_demand(m.section(DEMAND), months)
    growth, final_growth = compounded(
        m.section(DEMAND), "growth", "Demand against the first year's", finance, demand.growth_rate
    )
    flow = _design_flow(m.section(FLOW), demand.per_day * final_growth, plane)
    head = total_head(m.section(HEAD), flow)

    pumping, energy = m.section(PUMP), m.section(ENERGY)
    pump_efficiency = pumping.input(
        "pump_efficiency", "Pump efficiency", "%", EFFICIENCY, 0.65, EL_SHIMY.equation("17")
    )
    motor_efficiency = pumping.input(
        "motor_efficiency", "Motor efficiency", "%", EFFICIENCY, 0.85, ALMARSHOUD.at("Table 7")
    )
    energy.derive(
        "hydraulic_energy_kwh_per_day",
        "Hydraulic energy",
        "kWh/day",
        head.lift_energy * demand.per_day * head.total,
        EL_SHIMY.equation("2"),
    )
    per_m3 = energy.working(
        "pump_energy_kwh_per_m3",
        "Energy per m³",
        "kWh/m³",
        head.lift_energy * head.total / (pump_efficiency * motor_efficiency),
        ALMARSHOUD.equation("1"),
        decimals=3,
    )
    per_day = energy.derive(
        "pump_energy_kwh_per_day",
        "Daily energy",
        "kWh/day",
        per_m3 * demand.per_day,
        ALMARSHOUD.equation("1"),
    )
    per_month = energy.derive(
        "pump_energy_kwh_per_month", "Monthly energy", "kWh", per_day * months.days, decimals=0
    )
    per_year = energy.derive(
        "pump_energy_kwh_per_year", "Yearly energy", "kWh/year", sum_of(per_month.all()), decimals=0
    )
    shaft = energy.working(
        "shaft_energy_kwh_per_year",
        "Of that, at the pump's shaft",
        "kWh/year",
        per_year * motor_efficiency,
        decimals=0,
    )

    curves = pump_curves(m.section(CURVES))
    chosen = pumping.input(
        "chosen_pump_kw",
        "Chosen pump power",
        "kW",
        POSITIVE,
        optional=True,
        help="At its shaft. Blank: automatic.",
    )
    start = pumping.input(
        "pump_start_fraction",
        "Share of its power at which it starts",
        "%",
        Number(0, 0.9),
        0.2,
        ILLUSTRATIVE,
    )
    highest = pumping.derive(
        "duty_head_m", "Greatest head", "m", greatest(tiny(3), head.total.all()), decimals=1
    )
    in_water = pumping.derive(
        "duty_hydraulic_kw", "Power in the water", "kW", head.lift_energy * flow * highest
    )
    pump = pick_pump(pumping, curves, Duty(flow, highest, in_water), pump_efficiency, chosen)
    limit = pumping.derive(
        "motor_input_kw", "Most power that the motor draws", "kW", pump.power / motor_efficiency
    )
    window = Window(
        plane.hour_share,
        pumping.derive("pump_start_kw", "Power at which it starts", "kW", start * limit),
        limit,
    )

    module = choose_module(m)
    output = module_yield(m, module, plane.per_day, air, heavens.clearness)
    ageing, final_ageing = compounded(
        m.section(output.per_day.section),
        "ageing",
        "Output against a new module's",
        finance,
        -output.ageing_rate,
    )
    inverter = choose_inverter(m.section(INVERTER), pump.power, module, output)
    cable = size_cable(m.section(CABLE), limit, highest)
    return Design(
        months=months,
        latitude=latitude,
        air=air,
        sky=heavens,
        plane=plane,
        land_ratio=land_ratio,
        demand=demand,
        growth=growth,
        final_growth=final_growth,
        flow=flow,
        head=head,
        shaft_per_year=shaft,
        energy_per_m3=per_m3,
        energy_per_day=per_day,
        energy_per_month=per_month,
        energy_per_year=per_year,
        curves=curves,
        pump=pump,
        window=window,
        module=module,
        output=output,
        ageing=ageing,
        final_ageing=final_ageing,
        inverter=inverter,
        cable=cable,
    )


def _design_flow(m: Model, final_demand: Expr, plane: Plane) -> Quantity:
    chosen = m.input(
        "chosen_flow_m3_per_h",
        "Chosen flow",
        "m³/h",
        POSITIVE,
        optional=True,
        help="Blank: the most that any month needs in its peak sun hours.",
    )
    needed = m.derive(
        "flow_needed_m3_per_h",
        "Flow to lift the last year's water in the sun hours",
        "m³/h",
        final_demand / plane.per_day,
    )
    # The floor only keeps errors off a sheet whose demand has been cleared.
    return m.derive(
        "flow_m3_per_h",
        "Design flow",
        "m³/h",
        settled(given_or(chosen, greatest(tiny(3), needed.all()))),
    )
