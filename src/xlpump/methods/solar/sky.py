"""Where the sun is, and how a day's radiation on the ground divides into hours.

The array faces the equator, so each morning hour mirrors an afternoon one, and only the afternoon
is worked out.
"""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.model import Axis, Expr, Model, Number, Quantity
from xlpump.model.functions import acos, cos, greatest, if_, least, radians, sin, sum_of, tan
from xlpump.model.idioms import PI, total

HOURS = Axis("hours", "afternoon hour", size=12, runs_down=True)
DAY, HOURLY = "The mean day", "The sky, hour by hour"
_MEAN_DAYS = [17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344]
_ERBS, _HOURLY = "Erbs et al. (1982)", "Collares-Pereira and Rabl (1979)"
_GEOMETRY = "Duffie and Beckman (1991)"
_ANY = Number(-1000, 10000)


@dataclass(frozen=True)
class Sky:
    noon_zenith: Quantity  # degrees towards the equator, by month
    clearness: Quantity
    fitted_clearness: Quantity
    axial_tilt: Expr
    # By hour and month. The first three are the sun's direction; the others are in kWh/m².
    up: Quantity
    equatorward: Quantity
    west: Quantity
    total: Quantity
    diffuse: Quantity
    beam: Quantity  # on a plane that faces the sun
    lift: Quantity  # added to every cosine near sunset, where dividing by one would blow up


def sky(m: Model, latitude: Expr, daily_total: Expr) -> Sky:
    def constant(key: str, label: str, value: float, source: str, unit: str = "") -> Expr:
        return m.constant(key, label, unit, _ANY, value, source)

    def erbs(name: str, *coefficients: float) -> list[Expr]:
        return [
            constant(
                f"erbs_{name}_power_{n}",
                f"Diffuse share, {name} days: term in clearness^{n}",
                c,
                _ERBS,
            )
            for n, c in enumerate(coefficients)
        ]

    day = m.section(DAY)
    number = day.input(
        "mean_day",
        "Day of the year that stands for the month",
        "",
        Number(1, 365),
        _MEAN_DAYS,
        "Klein (1977)",
        per=MONTH,
    )
    axial_tilt = constant("axial_tilt_deg", "Tilt of the Earth's axis", 23.45, "Cooper (1969)", "°")
    equinox = constant("spring_equinox_day", "Day of the March equinox", 81, "Cooper (1969)")
    solar = constant("solar_constant_kw_per_m2", "Solar constant", 1.367, _GEOMETRY, "kW/m²")
    orbit = constant("orbit_swing", "Swing of the sun's strength over the orbit", 0.033, _GEOMETRY)
    low = constant(
        "erbs_least_clearness", "Least clearness that the diffuse share is fitted to", 0.3, _ERBS
    )
    high = constant("erbs_most_clearness", "Greatest clearness that it is fitted to", 0.8, _ERBS)
    short_day = constant(
        "erbs_short_day_deg", "Sunset angle up to which a day is short", 81.4, _ERBS, "°"
    )
    short, long = (
        erbs("short", 1.391, -3.560, 4.189, -2.137),
        erbs("long", 1.311, -3.022, 3.427, -1.821),
    )
    a0, a1, b0, b1 = (
        constant(
            f"hourly_share_{key}",
            f"Hourly share of the day: {key.replace('_', ' ')}",
            value,
            _HOURLY,
        )
        for key, value in (
            ("a_base", 0.409),
            ("a_swing", 0.5016),
            ("b_base", 0.6609),
            ("b_swing", 0.4767),
        )
    )
    floor = constant(
        "least_zenith_cosine",
        "Least cosine of the zenith angle to divide by",
        0.087,
        "Illustrative: 85°",
    )

    def daily(key: str, label: str, unit: str, formula: Expr, source: str = _GEOMETRY) -> Quantity:
        return day.working(key, label, unit, formula, source, decimals=3)

    place = daily("latitude_rad", "Latitude", "rad", radians(latitude), "")
    hemisphere = day.working(
        "hemisphere", "Hemisphere", "1 = north", if_(latitude < 0, -1, 1), decimals=0
    )
    degrees = daily(
        "declination_deg",
        "Declination in degrees",
        "°",
        axial_tilt * sin(2 * PI * (number - equinox) / 365),
        "Cooper (1969)",
    )
    declination = daily("declination_rad", "Declination", "rad", radians(degrees), "")
    noon = daily(
        "noon_zenith_deg",
        "Noon sun's angle towards the equator",
        "°",
        hemisphere * (latitude - degrees),
    )
    sunset = daily("sunset_rad", "Sunset hour angle", "rad", acos(-tan(place) * tan(declination)))
    day.derive("day_length_h", "Length of the day", "h", 24 * sunset / PI, _GEOMETRY, decimals=1)
    swing = daily(
        "zenith_swing", "Part of the zenith cosine that swings", "", cos(place) * cos(declination)
    )
    steady = daily("zenith_steady", "Part of it that is steady", "", sin(place) * sin(declination))
    above = daily(
        "extraterrestrial_kwh_per_m2_day",
        "Sun above the atmosphere",
        "kWh/m²/day",
        24
        / PI
        * solar
        * (1 + orbit * cos(2 * PI * number / 365))
        * (swing * sin(sunset) + sunset * steady),
    )
    clearness = day.derive("clearness_index", "Clearness index", "", daily_total / above, _GEOMETRY)
    fitted = daily(
        "fitted_clearness",
        "Clearness, within the range of the fit",
        "",
        least(greatest(clearness, low), high),
        _ERBS,
    )
    if_short, if_long = (
        daily(
            f"diffuse_if_{name}",
            f"Diffuse share if the day is {name}",
            "",
            total(c * fitted**n if n else c for n, c in enumerate(terms)),
            _ERBS,
        )
        for name, terms in (("short", short), ("long", long))
    )
    share = day.derive(
        "diffuse_fraction",
        "Diffuse share",
        "%",
        if_(sunset <= radians(short_day), if_short, if_long),
        _ERBS,
        decimals=0,
    )
    a = daily("hourly_a", "Hourly share: a", "", a0 + a1 * sin(sunset - radians(60)), _HOURLY)
    b = daily("hourly_b", "Hourly share: b", "", b0 - b1 * sin(sunset - radians(60)), _HOURLY)

    hours = m.section(HOURLY)

    def hourly(
        key: str, label: str, formula: Expr, source: str = _GEOMETRY, unit: str = ""
    ) -> Quantity:
        return hours.working(key, label, unit, formula, source, decimals=3)

    def spread(key: str, label: str, amount: Expr, weights: Quantity) -> Quantity:
        """Scaled so that the hours add up to the day."""
        return hourly(key, label, amount * weights / (2 * sum_of(weights.all(HOURS))), "", "kWh/m²")

    hour = hours.counter("hour_after_noon", "Number", HOURS)
    angle = hourly("hour_angle_rad", "Angle", radians(15 * (hour - 0.5)), unit="rad")
    up = hourly("sun_up", "Sun's height", greatest(0, steady + swing * cos(angle)))
    southward = sin(place) * cos(declination) * cos(angle) - cos(place) * sin(declination)
    equatorward = hourly("sun_equatorward", "Sun's lean to the equator", hemisphere * southward)
    west = hourly("sun_west", "Sun's lean to the west", cos(declination) * sin(angle))
    # Liu and Jordan's hourly diffuse share is in proportion to the sun's height.
    whole = spread(
        "hourly_global",
        "Global",
        daily_total,
        hourly("hourly_weight", "Weight", (a + b * cos(angle)) * up, _HOURLY),
    )
    scattered = spread("hourly_diffuse_share", "Diffuse by its own share", daily_total * share, up)
    diffuse = hourly(
        "hourly_diffuse", "Diffuse", least(scattered, whole), "Liu and Jordan (1960)", "kWh/m²"
    )
    lift = hourly("sun_lift", "Lift to a low sun", greatest(0, floor - up), "")
    beam = hourly("hourly_beam", "Beam", (whole - diffuse) / (up + lift), unit="kWh/m²")
    return Sky(
        noon,
        clearness,
        fitted,
        axial_tilt,
        up,
        equatorward,
        west,
        whole,
        diffuse,
        beam,
        lift,
    )
