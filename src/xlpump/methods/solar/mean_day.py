"""Each month's mean day: where the sun is, and how the day's irradiation divides into hours.

The array faces the equator, so each morning hour mirrors an afternoon one, and only the afternoon
is worked out.
"""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import acos, cos, greatest, if_, radians, sin, sum_of, tan
from xlpump.model.idioms import PI

HOURS = Axis("hours", "afternoon hour", size=12, runs_down=True)
DAY, HOURLY = "The mean day", "The sky, hour by hour"
_MEAN_DAYS = [17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344]
GEOMETRY, _HOURLY_SHARE = "Duffie and Beckman (1991)", "Collares-Pereira and Rabl (1979)"


def coefficient(m: Model, key: str, label: str, value: float, source: str, unit: str = "") -> Input:
    return m.constant(key, label, unit, Number(-1000, 10000), value, source)


class MeanDayInputs:
    def __init__(self, m: Model) -> None:
        self.number = m.section(DAY).input(
            "mean_day",
            "Day of the year that stands for the month",
            "",
            Number(1, 365),
            _MEAN_DAYS,
            "Klein (1977)",
            per=MONTH,
        )
        self.axial_tilt = coefficient(
            m, "axial_tilt_deg", "Tilt of the Earth's axis", 23.45, "Cooper (1969)", "°"
        )
        self.equinox = coefficient(
            m, "spring_equinox_day", "Day of the March equinox", 81, "Cooper (1969)"
        )
        self.solar_constant = coefficient(
            m, "solar_constant_kw_per_m2", "Solar constant", 1.367, GEOMETRY, "kW/m²"
        )
        self.orbit = coefficient(
            m, "orbit_swing", "Swing of the sun's strength over the orbit", 0.033, GEOMETRY
        )


class HourlyShareInputs:
    def __init__(self, m: Model) -> None:
        self.a0, self.a1, self.b0, self.b1 = (
            coefficient(
                m,
                f"hourly_share_{key}",
                f"Hourly share of the day: {key.replace('_', ' ')}",
                value,
                _HOURLY_SHARE,
            )
            for key, value in (
                ("a_base", 0.409),
                ("a_swing", 0.5016),
                ("b_base", 0.6609),
                ("b_swing", 0.4767),
            )
        )


@dataclass(frozen=True)
class MeanDay:
    """By month."""

    latitude: Quantity  # these three in radians
    declination: Quantity
    sunset: Quantity
    hemisphere: Quantity
    noon_zenith: Quantity  # degrees towards the equator
    zenith_swing: Quantity  # the zenith's cosine is steady + swing × the hour angle's cosine
    zenith_steady: Quantity
    extraterrestrial: Quantity  # kWh/m² a day
    clearness: Quantity


@dataclass(frozen=True)
class SunDirections:
    """By hour and month. `up` is the cosine of the zenith angle, and 0 after sunset."""

    hour_angle: Quantity
    up: Quantity


def daily_row(
    m: Model, key: str, label: str, unit: str, formula: Expr, source: str = GEOMETRY
) -> Quantity:
    return m.section(DAY).working(key, label, unit, formula, source, decimals=3)


def hourly_row(
    m: Model, key: str, label: str, formula: Expr, source: str = GEOMETRY, unit: str = ""
) -> Quantity:
    return m.section(HOURLY).working(key, label, unit, formula, source, decimals=3)


def mean_day(m: Model, given: MeanDayInputs, latitude: Expr, ghi: Expr) -> MeanDay:
    """For a latitude in degrees, and global horizontal irradiation in kWh/m² a day."""
    m = m.section(DAY)
    phi = daily_row(m, "latitude_rad", "Latitude", "rad", radians(latitude), "")
    hemisphere = m.working(
        "hemisphere", "Hemisphere", "1 = north", if_(latitude < 0, -1, 1), decimals=0
    )
    degrees = daily_row(
        m,
        "declination_deg",
        "Declination in degrees",
        "°",
        given.axial_tilt * sin(2 * PI * (given.number - given.equinox) / 365),
        "Cooper (1969)",
    )
    declination = daily_row(m, "declination_rad", "Declination", "rad", radians(degrees), "")
    noon = daily_row(
        m,
        "noon_zenith_deg",
        "Noon sun's angle towards the equator",
        "°",
        hemisphere * (latitude - degrees),
    )
    sunset = daily_row(
        m, "sunset_rad", "Sunset hour angle", "rad", acos(-tan(phi) * tan(declination))
    )
    m.derive("day_length_h", "Length of the day", "h", 24 * sunset / PI, GEOMETRY, decimals=1)
    swing = daily_row(
        m, "zenith_swing", "Part of the zenith cosine that swings", "", cos(phi) * cos(declination)
    )
    steady = daily_row(
        m, "zenith_steady", "Part of it that is steady", "", sin(phi) * sin(declination)
    )
    extraterrestrial = daily_row(
        m,
        "extraterrestrial_kwh_per_m2_day",
        "Sun above the atmosphere",
        "kWh/m²/day",
        24
        / PI
        * given.solar_constant
        * (1 + given.orbit * cos(2 * PI * given.number / 365))
        * (swing * sin(sunset) + sunset * steady),
    )
    clearness = m.derive("clearness_index", "Clearness index", "", ghi / extraterrestrial, GEOMETRY)
    return MeanDay(
        phi, declination, sunset, hemisphere, noon, swing, steady, extraterrestrial, clearness
    )


def sun_directions(m: Model, day: MeanDay) -> SunDirections:
    """At the middle of each hour."""
    hour = m.section(HOURLY).counter("hour_after_noon", "Number", HOURS)
    angle = hourly_row(m, "hour_angle_rad", "Angle", radians(15 * (hour - 0.5)), unit="rad")
    up = hourly_row(
        m, "sun_up", "Sun's height", greatest(0, day.zenith_steady + day.zenith_swing * cos(angle))
    )
    return SunDirections(angle, up)


def lean_to_the_equator(day: MeanDay, sun: SunDirections) -> Expr:
    """With `up` and the lean to the west, it makes a unit vector."""
    phi, declination = day.latitude, day.declination
    southward = sin(phi) * cos(declination) * cos(sun.hour_angle) - cos(phi) * sin(declination)
    return day.hemisphere * southward


def lean_to_the_west(day: MeanDay, sun: SunDirections) -> Expr:
    return cos(day.declination) * sin(sun.hour_angle)


def hour_weights(m: Model, given: HourlyShareInputs, day: MeanDay, sun: SunDirections) -> Quantity:
    """In proportion to each hour's global horizontal irradiation."""
    a = daily_row(
        m,
        "hourly_a",
        "Hourly share: a",
        "",
        given.a0 + given.a1 * sin(day.sunset - radians(60)),
        _HOURLY_SHARE,
    )
    b = daily_row(
        m,
        "hourly_b",
        "Hourly share: b",
        "",
        given.b0 - given.b1 * sin(day.sunset - radians(60)),
        _HOURLY_SHARE,
    )

    return hourly_row(
        m, "hourly_weight", "Weight", (a + b * cos(sun.hour_angle)) * sun.up, _HOURLY_SHARE
    )


def spread_over_hours(m: Model, key: str, label: str, amount: Expr, weights: Quantity) -> Quantity:
    """Scaled so that the hours add up to the day."""
    return hourly_row(
        m, key, label, amount * weights / (2 * sum_of(weights.all(HOURS))), "", "kWh/m²"
    )
