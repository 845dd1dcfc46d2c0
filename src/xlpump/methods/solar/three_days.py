"""Three equally likely days for each month, and what a kW of modules gives in each of their hours.

A pump has a threshold and a ceiling, so the mean day alone misjudges it. So does a smooth day: of
each two hours that mirror each other about noon, one is taken as clearer and one as cloudier.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.mean_day import HOURS, MeanDay, coefficient
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import (
    absolute,
    choose,
    exp,
    greatest,
    if_,
    least,
    ln,
    mod,
    sqrt,
    sum_of,
)
from xlpump.model.idioms import round_up, share_of, tiny, total
from xlpump.model.rules import SHARE

DAYS = ("dull", "middling", "bright")
THREE_DAYS, THEIR_HOURS, IN_A_ROW = (
    "Three days a month",
    "The three days",
    "The three days in a row",
)
_AFTERNOON = 9  # hours. Later ones bring next to nothing, even at 66°
BENDT, _ERBS = "Bendt et al. (1981)", "Erbs et al. (1982), hourly"
_TAG, _REINDL = "Aguiar and Collares-Pereira (1992)", "Reindl et al. (1990)"


class SpreadInputs:
    """The distribution of a month's days by their clearness."""

    def __init__(self, m: Model) -> None:
        def bendt(key: str, label: str, value: float) -> Input:
            return coefficient(m, f"bendt_{key}", f"Spread of days: {label}", value, BENDT)

        self.least = bendt("least", "least clearness", 0.05)
        self.most = (
            bendt("most_base", "greatest clearness, base", 0.6313),
            bendt("most_slope", "greatest clearness, slope", 0.267),
            bendt("most_fall", "greatest clearness, fall", 11.9),
        )
        self.shape = (
            bendt("shape_base", "shape, base", -1.498),
            bendt("shape_slope", "shape, slope", 1.184),
            bendt("shape_fall", "shape, fall", 27.182),
        )


class HourlyOutputInputs:
    def __init__(self, m: Model) -> None:
        def erbs(key: str, label: str, value: float) -> Input:
            label = f"An hour's diffuse share: {label}"
            return coefficient(m, f"hourly_erbs_{key}", label, value, _ERBS)

        def tag(key: str, label: str, value: float) -> Input:
            return coefficient(m, f"cloud_{key}", f"Passing cloud: {label}", value, _TAG)

        self.fitted = erbs("least", "least clearness", 0.22), erbs("most", "greatest", 0.8)
        self.diffuse = [
            erbs(str(n), f"term in clearness^{n}", c)
            for n, c in enumerate((0.9511, -0.1604, 4.388, -16.638, 12.336))
        ]
        self.scatter = (
            tag("scatter", "greatest scatter of an hour's clearness", 0.14),
            tag("scatter_at", "the day's clearness at which that is", 0.35),
            tag("scatter_fall", "its fall away from there", 20),
        )
        self.low_sun = (
            tag("low_sun_at", "the day's clearness at which a low sun adds least", 0.45),
            tag("low_sun_rise", "the rise of that on clear days", 16),
        )
        self.reflection = m.constant(
            "glass_reflection",
            "Reflection at the glass, b₀",
            "",
            SHARE,
            0.05,
            "Souka and Safwat (1966)",
        )
        self.daytime_warmth = m.constant(
            "daytime_warmth_c",
            "Air in sunshine, above the day's mean",
            "°C",
            Number(0, 15),
            3,
            ILLUSTRATIVE,
        )
        self.least_safe_clearness = m.constant(
            "least_safe_clearness",
            "Clearness below which monthly means are no safe guide",
            "",
            SHARE,
            0.45,
            f"{ILLUSTRATIVE}, from hourly years",
        )


@dataclass(frozen=True)
class Exposure:
    """How the array stands to the sun, by hour and month, and what else its output follows."""

    day: MeanDay
    up: Quantity  # the cosine of the zenith angle
    weights: Quantity  # in proportion to each hour's global irradiation
    incidence: Quantity  # these two are cosines
    slope: Quantity
    albedo: Expr
    air_temperature: Expr
    least_cosine: Expr
    solar_constant: Expr


@dataclass(frozen=True)
class SunHours:
    """kW from a kW of modules, in each hour of the three days."""

    output: Quantity  # along its slots, and perhaps by month
    day: Quantity  # the number of each slot's day
    is_mirrored: bool = False  # each slot stands for a morning hour and an afternoon one

    @property
    def slots(self) -> Axis:
        return self.day.axes[0]

    def all_day(self, over_slots: Expr) -> Expr:
        return 2 * over_slots if self.is_mirrored else over_slots

    def daily_mean(self, over_slots: Expr) -> Expr:
        return self.all_day(over_slots) / len(DAYS)


def day_ratios(m: Model, given: SpreadInputs, clearness: Expr) -> list[Quantity]:
    """The sun of each of the three days, against their mean."""

    def row(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(key, label, "", formula, BENDT, decimals=3)

    mean = row(
        "spread_mean",
        "Clearness, within the range of the spread",
        least(greatest(clearness, expression(3) / 10), expression(3) / 4),
    )
    base, slope, fall = given.most
    most = row(
        "spread_most",
        "Greatest clearness",
        base + slope * mean - fall * (mean - expression(3) / 4) ** 8,
    )
    width = most - given.least
    skew = row("spread_skew", "Skew", width / (most - mean))
    base, slope, fall = given.shape
    shape = row("spread_shape", "Shape", base + (slope * skew - fall * exp(-3 * skew / 2)) / width)
    shape = row(
        "spread_gamma", "Shape, kept from 0", if_(absolute(shape) < tiny(3), tiny(3), shape)
    )
    days = []
    for n, name in enumerate(DAYS):
        below = expression(2 * n + 1) / (2 * len(DAYS))  # the share of days that are duller
        mixed = (1 - below) * exp(shape * given.least) + below * exp(shape * most)
        days.append(row(f"{name}_clearness", f"Clearness of a {name} day", ln(mixed) / shape))
    return [
        row(f"{name}_ratio", f"A {name} day against the mean", len(DAYS) * day / total(days))
        for name, day in zip(DAYS, days, strict=True)
    ]


@dataclass(frozen=True)
class _Hours:
    """The mean day's afternoon twice over: with clearer hours, and then with cloudier ones."""

    sign: Quantity
    up: Quantity
    weight: Quantity
    incidence: Quantity
    slope: Quantity


def _both_halves(m: Model, at: Exposure, month: Quantity, afternoon: int) -> _Hours:
    axis = Axis("day_hours", "hour", size=2 * afternoon, runs_down=True)
    number = m.counter("day_hour", "Number", axis)
    hour = m.working("from_noon", "Hours from noon", "", mod(number - 1, afternoon) + 1, decimals=0)
    sign = if_(number > afternoon, -1, 1)
    return _Hours(
        m.working("cloud_sign", "1 if clearer, and −1 if cloudier", "", sign, decimals=0),
        *(
            m.working(f"day_{q.key}", q.label, "", q.pick({HOURS: hour, MONTH: month}), decimals=3)
            for q in (at.up, at.weights, at.incidence, at.slope)
        ),
    )


def _on_the_ground(
    m: Model, given: HourlyOutputInputs, at: Exposure, hours: _Hours, ratio: Quantity
) -> tuple[Quantity, Quantity]:
    """Global and diffuse irradiance. Each hour is one standard deviation from the smooth day."""

    def daily(key: str, label: str, unit: str, formula: Expr, source: str = "") -> Quantity:
        return m.section(THREE_DAYS).working(key, label, unit, formula, source, decimals=3)

    def hourly(key: str, label: str, unit: str, formula: Expr, source: str) -> Quantity:
        return m.section(THEIR_HOURS).working(key, label, unit, formula, source, decimals=3)

    clearness = daily("index", "Clearness", "", at.day.clearness * ratio)
    per_weight = clearness * at.day.extraterrestrial / (2 * sum_of(at.weights.all(HOURS)))
    per_weight = daily("per_weight", "Global, for each unit of weight", "kW/m²", per_weight)
    above = at.day.extraterrestrial / (2 * sum_of(at.up.all(HOURS)))
    above = daily("above", "Sun above the atmosphere, facing it", "kW/m²", above)
    most, at_most, fall = given.scatter
    scatter = most * exp(-fall * (clearness - at_most) ** 2)
    scatter = daily("scatter", "Scatter of the hours' clearness", "", scatter, _TAG)
    at_least, rise = given.low_sun
    # No real day comes near the bound, but a month's sun in the wrong unit would overflow.
    growth = least(10, 3 * (clearness - at_least) ** 2 + rise * clearness**5)
    growth = daily("growth", "Its growth as the sun sinks", "", growth, _TAG)

    smooth, outside = per_weight * hours.weight, above * hours.up
    swing = least(smooth, scatter * exp(growth * (1 - hours.up)) * outside)
    whole = hourly("global", "Global", "kW/m²", smooth + hours.sign * swing, _TAG)
    lowest, highest = given.fitted
    index = least(highest, greatest(lowest, share_of(whole, outside)))
    index = hourly("hour_index", "Clearness, within the range of the fit", "", index, _ERBS)
    share = total(c * index**n if n else c for n, c in enumerate(given.diffuse))
    return whole, hourly("diffuse", "Diffuse", "kW/m²", whole * share, _ERBS)


def _irradiance(
    m: Model, given: HourlyOutputInputs, at: Exposure, hours: _Hours, ratio: Quantity
) -> Quantity:
    """That passes the glass, under a sky that is brighter around the sun and at the horizon."""
    whole, diffuse = _on_the_ground(m, given, at, hours, ratio)

    def row(key: str, label: str, formula: Expr) -> Quantity:
        return m.section(THEIR_HOURS).working(key, label, "kW/m²", formula, _REINDL, decimals=3)

    height, incidence, slope = greatest(hours.up, at.least_cosine), hours.incidence, hours.slope
    beam = row("beam", "Beam", least(at.solar_constant, (whole - diffuse) / height))
    around_sun = diffuse * beam / at.solar_constant
    direct = row(
        "direct",
        "Beam and the sky around the sun, through the glass",
        (beam + around_sun / height) * greatest(0, incidence - given.reflection * (1 - incidence)),
    )
    horizon = 1 + sqrt(greatest(0, share_of(whole - diffuse, whole) * (1 - slope) ** 3 / 8))
    scattered = (diffuse - around_sun) * (1 + slope) * horizon + whole * at.albedo * (1 - slope)
    scattered = row("scattered", "The rest of the sky, and the ground", scattered / 2)
    return row("poa", "All that reaches the cells", direct + scattered * (1 - given.reflection))


def sun_hours(
    m: Model,
    given: HourlyOutputInputs,
    at: Exposure,
    ratios: Sequence[Quantity],
    power_loss: Expr,
    heating: Expr,
    rated_temperature: Expr,
    afternoon: int = _AFTERNOON,
) -> SunHours:
    """`heating` is that of the cells above the air, in °C for each kW/m²."""
    warmth = m.section(THREE_DAYS).working(
        "air_above_rating",
        "Air in sunshine, above the modules' rating",
        "°C",
        at.air_temperature + given.daytime_warmth - rated_temperature,
        decimals=1,
    )
    month = m.section(THREE_DAYS).counter("slot_month", "Month", MONTH)
    hours, outputs = _both_halves(m.section(THEIR_HOURS), at, month, afternoon), []
    for name, ratio in zip(DAYS, ratios, strict=True):
        own = m.about(name, f"{name} day")
        poa = _irradiance(own, given, at, hours, ratio)
        kept = 1 - power_loss * (warmth + heating * poa)
        outputs.append(
            own.section(THEIR_HOURS).working(
                "output", "From a kW of modules", "kW", poa * kept, decimals=3
            )
        )
    m = m.section(IN_A_ROW, over=())
    day, hour = slots(m, Axis("sun_slots", "hour", size=len(DAYS) * 2 * afternoon))
    turned = choose(
        day, *(output.pick({hours.sign.axes[0]: hour, MONTH: month}) for output in outputs)
    )
    return SunHours(m.working("slot_output", "From a kW of modules", "kW", turned, decimals=3), day)


def slots(m: Model, axis: Axis) -> tuple[Quantity, Quantity]:
    """The day of each, and its place in that day."""
    number = m.counter("slot", "Number", axis)
    each = m.working(
        "slots_each", "Hours of a day", "", greatest(number.all()) / len(DAYS), decimals=0
    )
    return (
        m.working("slot_day", "Day", "", round_up(number / each), decimals=0),
        m.working("slot_hour", "Hour of that day", "", mod(number - 1, each) + 1, decimals=0),
    )
