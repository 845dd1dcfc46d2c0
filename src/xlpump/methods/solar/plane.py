"""Sun on a tilted or tracking plane under an isotropic sky, and the land that its rows take."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH, Calendar
from xlpump.methods.publications import EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.solar.mean_day import (
    GEOMETRY,
    HOURS,
    hourly_row,
    lean_to_the_equator,
    lean_to_the_west,
)
from xlpump.methods.solar.sky import Sky
from xlpump.model import Choice, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import (
    absolute,
    choose,
    cos,
    greatest,
    if_,
    radians,
    sin,
    sqrt,
    sum_of,
    tan,
)
from xlpump.model.idioms import count_where, given_or, place_among, sum_where, tiny
from xlpump.model.rules import POSITIVE

MOUNTS = ("fixed", "one_axis", "azimuth", "two_axis")
ADJUSTMENTS = ("yearly", "seasonal", "monthly")
MOUNT, ON_ARRAY = "Mount", "The array, hour by hour"
_SOURCE = EL_SHIMY.at("sections 3 and 9.1")


class MountInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(MOUNT)
        self.tracking = m.input(
            "tracking",
            "Mount",
            "",
            Choice(MOUNTS),
            "fixed",
            _SOURCE,
            help="One axis runs north to south, at the tilt.",
        )
        self.adjustment = m.input(
            "tilt_adjustment", "The tilt is set", "", Choice(ADJUSTMENTS), "yearly", _SOURCE
        )
        self.tilt = m.input(
            "tilt_deg",
            "Yearly tilt, towards the equator",
            "°",
            Number(0, 90),
            optional=True,
            help="Blank: the latitude.",
        )
        self.season = m.input(
            "tilt_season",
            "Season, for a seasonal tilt",
            "",
            Number(1, 12, whole=True),
            [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4],
            EL_SHIMY.at("Table 9"),
            per=MONTH,
            help="Months with the same number share a tilt.",
        )
        self.factor = m.input(
            "sun_factor",
            "Share of that sun to count on",
            "%",
            Number(0, 2, above_lowest=True),
            1,
            ILLUSTRATIVE,
            help="Under 100% for shade, dust or a poor year.",
        )


class RowInputs:
    def __init__(self, m: Model) -> None:
        self.slope_length = m.input(
            "row_slope_length_m", "Length of a row up its slope", "m", POSITIVE, 2, ILLUSTRATIVE
        )
        self.least_elevation = m.input(
            "least_sun_elevation_deg",
            "Lowest sun that rows must clear",
            "°",
            Number(1, 90),
            10,
            ILLUSTRATIVE,
        )
        self.ground_cover = m.input(
            "tracker_ground_cover",
            "Most ground that trackers cover",
            "%",
            Number(0.01, 1),
            0.3,
            ILLUSTRATIVE,
        )


@dataclass(frozen=True)
class Mount:
    kind: Quantity  # its place in MOUNTS, from 1
    adjustment: Quantity  # its place in ADJUSTMENTS
    yearly_tilt: Quantity
    tilt: Quantity


@dataclass(frozen=True)
class Plane:
    mount: Mount
    hour_share: Quantity  # of the day's sun
    per_day: Quantity
    per_year: Quantity
    factor: Input


def _mount(m: Model, given: MountInputs, sky: Sky, latitude: Expr) -> Mount:
    kind = m.working(
        "mount_number", "Number of the mount", "", place_among(given.tracking, *MOUNTS), decimals=0
    )
    adjustment = m.working(
        "adjustment_number",
        "Number of the setting",
        "",
        place_among(given.adjustment, *ADJUSTMENTS),
        decimals=0,
    )
    yearly = m.working(
        "yearly_tilt_deg", "Yearly tilt", "°", given_or(given.tilt, absolute(latitude)), decimals=1
    )
    together = given.season.all().equals(given.season)
    seasonal = m.working(
        "seasonal_tilt_deg",
        "Seasonal tilt",
        "°",
        sum_where(sky.day.noon_zenith.all(), together) / count_where(together),
        _SOURCE,
        decimals=1,
    )
    tilt = m.derive(
        "array_tilt_deg",
        "Tilt",
        "°",
        choose(adjustment, yearly, seasonal, sky.day.noon_zenith),
        _SOURCE,
        decimals=1,
    )
    return Mount(kind, adjustment, yearly, tilt)


def plane_of_array(
    m: Model, given: MountInputs, sky: Sky, latitude: Expr, albedo: Expr, months: Calendar
) -> Plane:
    m, sun = m.section(MOUNT), sky.sun
    mount = _mount(m, given, sky, latitude)
    level, steep = (
        m.working(
            f"tilt_{name}",
            f"{name.capitalize()} of the tilt",
            "",
            of(radians(mount.tilt)),
            decimals=3,
        )
        for name, of in (("cosine", cos), ("sine", sin))
    )

    def hourly(key: str, label: str, formula: Expr, unit: str = "") -> Quantity:
        return m.section(ON_ARRAY).working(key, label, unit, formula, GEOMETRY, decimals=3)

    equatorward = lean_to_the_equator(sky.day, sun)
    equatorward = hourly_row(m, "sun_equatorward", "Sun's lean to the equator", equatorward)
    west = hourly_row(m, "sun_west", "Sun's lean to the west", lean_to_the_west(sky.day, sun))
    facing = hourly(
        "fixed_incidence", "Cosine of incidence if fixed", sun.up * level + equatorward * steep
    )
    ahead = greatest(0, facing)  # a tracker turns no further than a right angle
    turned = sun.up * level + sqrt(equatorward**2 + west**2) * steep
    incidence = hourly(
        "incidence",
        "Cosine of incidence",
        choose(mount.kind, facing, sqrt(ahead**2 + west**2), turned, 1),
    )
    slope = hourly(
        "slope",
        "Cosine of the slope",
        choose(mount.kind, level, level * ahead / greatest(incidence, tiny(9)), level, sun.up),
    )
    received = hourly(
        "hourly_tilted",
        "On the array",
        sky.beam * greatest(0, incidence + sky.low_sun_offset)
        + sky.diffuse * (1 + slope) / 2
        + sky.ghi * albedo * (1 - slope) / 2,
        "kWh/m²",
    )
    clear = m.working(
        "unshaded_kwh_per_m2_day",
        "Sun on the array, before that share",
        "kWh/m²/day",
        2 * sum_of(received.all(HOURS)),
    )
    share = hourly("hour_share", "Share of the day", received / clear)
    per_day = m.derive(
        "tilted_kwh_per_m2_day", "Plane-of-array irradiation", "kWh/m²/day", clear * given.factor
    )
    per_month = m.working(
        "tilted_kwh_per_m2_month",
        "Monthly sun on the array",
        "kWh/m²",
        per_day * months.days,
        decimals=0,
    )
    per_year = m.derive(
        "tilted_kwh_per_m2_year",
        "Yearly plane-of-array irradiation",
        "kWh/m²",
        sum_of(per_month.all()),
        decimals=0,
    )
    return Plane(mount, share, per_day, per_year, given.factor)


def row_and_shadow(tilt: Expr, elevation: Expr) -> Expr:
    """The ground that a metre of slope takes. The tilt is in radians, and the sun's in degrees."""
    return cos(tilt) + sin(tilt) / tan(radians(elevation))


def land_per_array_area(
    m: Model, given: RowInputs, sky: Sky, mount: Mount, latitude: Expr
) -> Quantity:
    """Rows stand just clear of each other's shadow at noon on the shortest day."""
    elevation = m.working(
        "winter_noon_deg",
        "Noon sun on the shortest day",
        "°",
        greatest(90 - absolute(latitude) - sky.axial_tilt, given.least_elevation),
        decimals=1,
    )
    steepest = m.working(
        "steepest_tilt_rad", "Steepest tilt", "rad", radians(greatest(mount.tilt.all())), decimals=3
    )
    clear = m.working(
        "shadow_ratio",
        "Row and shadow, per metre of row",
        "",
        row_and_shadow(steepest, elevation),
    )
    ratio = m.working(
        "land_ratio",
        "Land per m² of array",
        "",
        if_(mount.kind.equals(1), clear, greatest(clear, 1 / given.ground_cover)),
    )
    m.derive("row_spacing_m", "Spacing of the rows", "m", given.slope_length * ratio)
    return ratio
