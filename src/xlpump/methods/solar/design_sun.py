"""The sun on a fixed array, hour by hour, worked out once for all the wells that share it."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.catalogue import in_row
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.array_losses import ArrayLossInputs, cell_heating
from xlpump.methods.solar.best_tilt import TILT, TiltInputs, best_tilt
from xlpump.methods.solar.day_spread import (
    MeasuredDayInputs,
    Spread,
    SpreadInputs,
    spread_of_days,
)
from xlpump.methods.solar.mean_day import (
    DAY,
    MeanDay,
    hour_weights,
    hourly_row,
    lean_to_the_equator,
    mean_day,
    sun_directions,
)
from xlpump.methods.solar.sky import SkyInputs, diffuse_fraction
from xlpump.methods.solar.three_days import Exposure, HourlyOutputInputs, SunHours, sun_hours
from xlpump.methods.solar.weather import WeatherInputs
from xlpump.methods.water.well_demand import MONTHS_DOWN, WellDemand
from xlpump.methods.wind.resource import cooling_wind, measured_wind
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import cos, greatest, if_, is_number, large, radians, sin, sum_of
from xlpump.model.idioms import (
    count_where,
    flag,
    given_or,
    largest_where,
    look_up,
    settled,
    sum_where,
    tiny,
)

MARGINS, FOR_THE_PUMP = "Margins", "What the sun asks of a pump"
HARDEST, HARD_HOURS = "The hardest months", "The hours of the hardest months"
AFTERNOON = 6  # hours. After that the sun is behind a fixed array
HARD_MONTHS = Axis("hard_months", "hard month", size=4, runs_down=True)


class DesignSunInputs:
    def __init__(self, m: Model) -> None:
        m = m.shared
        self.sky, self.spread, self.hourly = SkyInputs(m), SpreadInputs(m), HourlyOutputInputs(m)
        self.measured = MeasuredDayInputs(m)
        self.wind = measured_wind(m, optional=True)
        self.tilt, m = TiltInputs(m), m.section(MARGINS)
        self.margin = m.input(
            "water_margin_fraction",
            "Water beyond the demand, in every month",
            "%",
            Number(0, 1),
            0.01,
            ILLUSTRATIVE,
        )
        self.unmeasured_margin = m.input(
            "no_hours_margin_fraction",
            "More water where the weather has no hours of diffuse light",
            "%",
            Number(0, 1),
            0.04,
            f"{ILLUSTRATIVE}, from hourly years",
            help="A month's mean tells less of what a pump will lift than its hours do.",
        )
        self.dull_margin = m.input(
            "dull_month_margin_fraction",
            "More water in a month 0.1 too dull; it grows with the square",
            "%",
            Number(0, 1),
            0.07,
            f"{ILLUSTRATIVE}, from hourly years",
            help="Half of it, where the weather has those hours.",
        )


@dataclass(frozen=True)
class DesignSun:
    hours: SunHours
    tilt: Quantity
    day: MeanDay
    dull_months: Quantity  # how many of those with a demand
    margin: Input  # that the user asks for
    margins: Quantity  # by month, with those for the method's doubts
    flow_share: Quantity  # the greatest of the demand's factors over the month's hours of noon sun
    noon: Quantity  # kW from a kW, on a bright day of the month that is worst off
    hardest: SunHours  # those of HARD_MONTHS
    wanted: Quantity  # in those: the demand's factor, with its margins


def design_sun(
    m: Model,
    given: DesignSunInputs,
    weather: WeatherInputs,
    losses: ArrayLossInputs,
    demand: WellDemand,
    season: Quantity,
) -> DesignSun:
    sky = given.sky
    day = mean_day(m, sky.mean_day, weather.latitude, weather.ghi)
    spread = spread_of_days(m, given.spread, given.measured, day)
    diffuse = given_or(spread.diffuse, diffuse_fraction(m, sky.diffuse, day)[1])
    diffuse = m.section(DAY).working("tilt_diffuse", "Diffuse share, for the tilt", "%", diffuse)
    is_dull = flag(day.clearness < given.hourly.least_safe_clearness)
    is_dull = m.section(DAY).working(
        "is_dull", "Too dull for the method", "1 = yes", is_dull, decimals=0
    )
    margins = _margins(m.section(DAY), given, day, spread)
    wanted = m.section(DAY).working(
        "wanted_factor", "Demand's factor, with the margins", "", season * (1 + margins)
    )
    tilt = best_tilt(m, given.tilt, day, diffuse, weather.albedo, wanted)
    level, steep = (
        m.section(TILT).working(
            f"tilt_{name}", f"{name.capitalize()} of the tilt", "", of(radians(tilt)), decimals=3
        )
        for name, of in (("cosine", cos), ("sine", sin))
    )
    sun = sun_directions(m, day)
    incidence = sun.up * level + lean_to_the_equator(day, sun) * steep
    exposure = Exposure(
        day,
        sun.up,
        hour_weights(m, sky.hourly_share, day, sun),
        hourly_row(m, "incidence", "Cosine of incidence", incidence),
        level,
        weather.albedo,
        weather.air_temperature,
        sky.least_cosine,
        sky.mean_day.solar_constant,
    )
    wind = cooling_wind(m.section(DAY), *given.wind)
    heating = cell_heating(
        m.section(DAY).shared, losses.noct, losses.noct_air, losses.noct_sun, wind
    )
    hours = sun_hours(
        m,
        given.hourly,
        exposure,
        spread,
        losses.power_loss,
        heating,
        losses.rated_temperature,
        AFTERNOON,
    )
    dull = count_where(is_dull.all() > 0, season.all() > 0)
    dull = m.section(FOR_THE_PUMP).working(
        "dull_months", "Months too dull for the method", "", dull, decimals=0
    )
    wanted = m.section(MONTHS_DOWN).working(
        "month_wanted", "With the margins", "", in_row(wanted, demand.month)
    )
    flow_share, noon = _for_the_pump(m, hours, wanted)
    hardest = _hardest_months(m, hours, demand.month, wanted, noon)
    return DesignSun(hours, tilt, day, dull, given.margin, margins, flow_share, noon, *hardest)


def _margins(m: Model, given: DesignSunInputs, day: MeanDay, spread: Spread) -> Quantity:
    lacking = greatest(0, given.hourly.least_safe_clearness - day.clearness)
    dull = given.dull_margin * (10 * lacking) ** 2
    unsure = if_(is_number(spread.diffuse), dull / 2, dull + given.unmeasured_margin)
    return m.working("month_margin", "Water beyond the demand", "%", given.margin + unsure)


def _for_the_pump(m: Model, sun: SunHours, wanted: Quantity) -> tuple[Quantity, Quantity]:
    down, m, output = m.section(MONTHS_DOWN), m.section(FOR_THE_PUMP), sun.output.all(sun.slots)
    energy = down.working(
        "month_energy", "From a kW of modules", "kWh/day", sun.daily_mean(sum_of(output))
    )
    noon = down.working("month_noon", "At noon on a bright day", "kW", greatest(output))
    share = down.working(
        "month_flow_share",
        "Demand over the hours of such sun",
        "",
        wanted * noon / energy,
        decimals=3,
    )
    need = down.working(
        "month_need", "Demand over the energy", "", settled(wanted / energy), decimals=3
    )
    worst = largest_where(noon.all(), need.all().equals(greatest(need.all(MONTH))))
    return (
        m.working(
            "flow_share",
            "Flow for each m³ a day, if it ran in noon sun",
            "",
            greatest(share.all()),
            decimals=3,
        ),
        m.working("design_noon", "Noon output of a kW, in the month worst off", "kW", worst),
    )


def _hardest_months(
    m: Model, sun: SunHours, month: Quantity, wanted: Quantity, noon: Expr
) -> tuple[SunHours, Quantity]:
    """The array is sought in these, and then checked in all twelve. Only the sun between a pump's
    start and its top power counts, so three months are the poorest in it for a small array, and
    one for a large one."""
    down, output = m.section(MONTHS_DOWN), sun.output.all(sun.slots)

    def above(tenths: int) -> Expr:
        return sum_where(output - noon * tenths / 10, output > noon * tenths / 10)

    found = []
    for size, start, top, months in (("small", 4, 9, 3), ("large", 2, 5, 1)):
        useful = down.working(
            f"month_{size}", f"Sun that counts, {size} array", "kWh", above(start) - above(top)
        )
        score = settled(wanted / (useful + tiny(3))) + month * tiny(7)  # no two may be equal
        scores = down.working(
            f"month_{size}_score", "Demand over that", "", score, decimals=3
        ).all()
        found += [look_up(month.all(), scores, large(scores, k + 1)) for k in range(months)]
    hard = m.section(HARDEST).stack("hard_month", "Month", "", HARD_MONTHS, found, decimals=0)
    factor = m.section(HARDEST).working(
        "hard_wanted", "Demand, with the margins", "", in_row(wanted, hard)
    )
    picked = sun.output.pick({sun.slots: m["slot"], MONTH: hard})
    hours = m.section(HARD_HOURS).working(
        "hard_output", "From a kW of modules", "kW", picked, decimals=3
    )
    return SunHours(hours, sun.day), factor
