"""Three equally likely days for each month, and what a kW of modules gives in each of their hours.

A pump has a threshold and a ceiling, so the mean day alone misjudges it. So does a smooth day: of
each two hours that mirror each other about noon, one is taken as clearer and one as cloudier.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.day_spread import DAYS, THREE_DAYS, Spread
from xlpump.methods.solar.mean_day import HOURS, MeanDay, coefficient
from xlpump.methods.solar.perez_sky import Facing, PerezSkyInputs, through_the_glass
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import (
    acos,
    choose,
    exp,
    greatest,
    if_,
    is_number,
    least,
    mod,
    sum_of,
)
from xlpump.model.idioms import round_up, share_of, total
from xlpump.model.rules import SHARE

THEIR_HOURS, IN_A_ROW = "The three days", "The three days in a row"
_AFTERNOON = 9  # hours. Later ones bring next to nothing, even at 66°
_ERBS = "Erbs et al. (1982), hourly"
_TAG = "Aguiar and Collares-Pereira (1992)"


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
        self.sky = PerezSkyInputs(m)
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


@dataclass(frozen=True)
class _Hours:
    """The mean day's afternoon twice over: with clearer hours, and then with cloudier ones."""

    sign: Quantity
    up: Quantity
    weight: Quantity
    facing: Facing


def _both_halves(m: Model, at: Exposure, month: Quantity, afternoon: int) -> _Hours:
    axis = Axis("day_hours", "hour", size=2 * afternoon, runs_down=True)
    number = m.counter("day_hour", "Number", axis)
    hour = m.working("from_noon", "Hours from noon", "", mod(number - 1, afternoon) + 1, decimals=0)
    sign = if_(number > afternoon, -1, 1)
    sign = m.working("cloud_sign", "1 if clearer, and −1 if cloudier", "", sign, decimals=0)

    def twice(q: Quantity) -> Quantity:
        if HOURS not in q.axes:
            return q
        picked = q.pick({HOURS: hour, MONTH: month})
        return m.working(f"day_{q.key}", q.label, "", picked, decimals=3)

    up, weight, incidence, slope = map(twice, (at.up, at.weights, at.incidence, at.slope))
    zenith = acos(greatest(up, at.least_cosine))
    zenith = m.working("day_zenith", "Zenith angle, as divided by", "rad", zenith, decimals=3)
    facing = Facing(zenith, incidence, slope, at.albedo, at.solar_constant)
    return _Hours(sign, up, weight, facing)


def _on_the_ground(
    m: Model, given: HourlyOutputInputs, at: Exposure, hours: _Hours, ratio: Expr, measured: Expr
) -> tuple[Quantity, Quantity]:
    """Global irradiance, and its usual beam. Each hour departs from the smooth day by the share
    that was `measured`, or else by the usual standard deviation."""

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
    usual = least(smooth, scatter * exp(growth * (1 - hours.up)) * outside)
    swing = if_(is_number(measured), measured * smooth, usual)
    whole = hourly("global", "Global", "kW/m²", smooth + hours.sign * swing, _TAG)
    lowest, highest = given.fitted
    index = least(highest, greatest(lowest, share_of(whole, outside)))
    index = hourly("hour_index", "Clearness, within the range of the fit", "", index, _ERBS)
    share = total(c * index**n if n else c for n, c in enumerate(given.diffuse))
    return whole, hourly(
        "usual_beam", "Usual beam on the ground", "kW/m²", whole * (1 - share), _ERBS
    )


def _beam_scale(
    m: Model, over: Axis, days: Sequence[tuple[Quantity, Quantity]], measured: Expr
) -> Quantity:
    """Haze gives a month less beam than is usual for its sun, and broken cloud gives it more."""
    whole, beam = (total(sum_of(q.all(over)) for q in rows) for rows in zip(*days, strict=True))
    usual = m.working("usual_beam_share", "Usual share of beam", "%", beam / whole, _ERBS)
    scale = if_(is_number(measured), (1 - measured) / usual, 1)
    return m.working("beam_scale", "Measured beam, against that", "", scale, decimals=3)


def sun_hours(
    m: Model,
    given: HourlyOutputInputs,
    at: Exposure,
    spread: Spread,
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
    days = [m.about(name, f"{name} day").section(THEIR_HOURS) for name in DAYS]
    on_ground = [
        _on_the_ground(own, given, at, hours, ratio, swing)
        for own, ratio, swing in zip(days, spread.ratios, spread.swings, strict=True)
    ]
    scale = _beam_scale(m.section(THREE_DAYS), hours.sign.axes[0], on_ground, spread.diffuse)
    for own, (whole, beam) in zip(days, on_ground, strict=True):
        diffuse = greatest(0, whole - beam * scale)
        diffuse = own.working("diffuse", "Diffuse", "kW/m²", diffuse, decimals=3)
        poa = through_the_glass(own, given.sky, hours.facing, whole, diffuse)
        kept = 1 - power_loss * (warmth + heating * poa)
        outputs.append(own.working("output", "From a kW of modules", "kW", poa * kept, decimals=3))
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
