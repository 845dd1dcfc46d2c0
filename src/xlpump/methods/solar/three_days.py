"""Three equally likely days for each month, and what a kW of modules gives in each of their hours.

A pump has a threshold and a ceiling, so the mean day alone misjudges it.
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
    radians,
    sum_of,
)
from xlpump.model.idioms import round_up, tiny, total
from xlpump.model.rules import SHARE

DAYS = ("dull", "middling", "bright")
THREE_DAYS, THEIR_HOURS, IN_A_ROW = (
    "Three days a month",
    "The three days",
    "The three days in a row",
)
_AFTERNOON = 9  # hours. Later ones bring next to nothing, even at 66°
SLOTS = Axis("sun_slots", "hour", size=len(DAYS) * _AFTERNOON)
BENDT, _ERBS = "Bendt et al. (1981)", "Erbs et al. (1982), daily"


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
        def erbs(name: str, limit: float, floor: float, *terms: float) -> list[Input]:
            named = {f"power_{n}": (f"term in clearness^{n}", c) for n, c in enumerate(terms, 1)}
            named = {"limit": ("clear from", limit), "floor": ("when clear", floor), **named}
            return [
                coefficient(
                    m, f"daily_{name}_{key}", f"A {name} day's diffuse share: {label}", c, _ERBS
                )
                for key, (label, c) in named.items()
            ]

        self.short = erbs("short", 0.715, 0.143, -0.2727, 2.4495, -11.9514, 9.3879)
        self.long = erbs("long", 0.722, 0.175, 0.2832, -2.5557, 0.8448)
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
    slope: Expr
    albedo: Expr
    air_temperature: Expr
    short_day: Expr  # the sunset angle up to which a day is short, in degrees
    least_cosine: Expr
    solar_constant: Expr


@dataclass(frozen=True)
class SunHours:
    """kW from a kW of modules, in each afternoon hour of the three days."""

    output: Quantity  # along SLOTS, and perhaps by month
    day: Quantity  # the number of each slot's day

    def daily_mean(self, over_slots: Expr) -> Expr:
        """Each morning hour mirrors an afternoon one."""
        return 2 * over_slots / len(DAYS)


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


def _diffuse_share(m: Model, given: HourlyOutputInputs, at: Exposure, clearness: Expr) -> Quantity:
    def fitted(name: str, limit: Expr, floor: Expr, *terms: Expr) -> Quantity:
        series = 1 + total(c * clearness**n for n, c in enumerate(terms, 1))
        share = if_(clearness < limit, least(1, series), floor)
        return m.working(
            f"diffuse_if_{name}", f"Diffuse share if {name}", "%", share, _ERBS, decimals=0
        )

    is_short = at.day.sunset <= radians(at.short_day)
    share = if_(is_short, fitted("short", *given.short), fitted("long", *given.long))
    return m.working("diffuse_share", "Diffuse share", "%", share, _ERBS, decimals=0)


def _irradiance(m: Model, given: HourlyOutputInputs, at: Exposure, ratio: Quantity) -> Quantity:
    """That passes the glass, under the sky of Hay and Davies (1980)."""
    daily, hourly = m.section(THREE_DAYS), m.section(THEIR_HOURS)
    clearness = daily.working("index", "Clearness", "", at.day.clearness * ratio, decimals=3)
    ghi = clearness * at.day.extraterrestrial
    share = _diffuse_share(daily, given, at, clearness)
    per_weight, per_height = (
        daily.working(key, label, "kW/m²", amount / (2 * sum_of(weights.all(HOURS))), decimals=3)
        for key, label, amount, weights in (
            ("per_weight", "Global, for each unit of an hour's weight", ghi, at.weights),
            ("per_height", "Diffuse, for each unit of the sun's height", ghi * share, at.up),
        )
    )

    def row(key: str, label: str, formula: Expr, source: str = "") -> Quantity:
        return hourly.working(key, label, "kW/m²", formula, source, decimals=3)

    whole, height = per_weight * at.weights, greatest(at.up, at.least_cosine)
    diffuse = row("diffuse", "Diffuse", least(whole, per_height * at.up), "Liu and Jordan (1960)")
    beam = row("beam", "Beam", least(at.solar_constant, (whole - diffuse) / height))
    around_sun = diffuse * beam / at.solar_constant
    direct = row(
        "direct",
        "Beam and the sky around the sun, through the glass",
        (beam + around_sun / height)
        * greatest(0, at.incidence - given.reflection * (1 - at.incidence)),
        "Hay and Davies (1980)",
    )
    scattered = (diffuse - around_sun) * (1 + at.slope) + whole * at.albedo * (1 - at.slope)
    return row("poa", "All that reaches the cells", direct + scattered / 2 * (1 - given.reflection))


def sun_hours(
    m: Model,
    given: HourlyOutputInputs,
    at: Exposure,
    ratios: Sequence[Quantity],
    power_loss: Expr,
    heating: Expr,
    rated_temperature: Expr,
) -> SunHours:
    """`heating` is that of the cells above the air, in °C for each kW/m²."""
    warmth = m.section(THREE_DAYS).working(
        "air_above_rating",
        "Air in sunshine, above the modules' rating",
        "°C",
        at.air_temperature + given.daytime_warmth - rated_temperature,
        decimals=1,
    )
    outputs = []
    for name, ratio in zip(DAYS, ratios, strict=True):
        own = m.about(name, f"{name} day")
        poa = _irradiance(own, given, at, ratio)
        kept = 1 - power_loss * (warmth + heating * poa)
        outputs.append(
            own.section(THEIR_HOURS).working(
                "output", "From a kW of modules", "kW", poa * kept, decimals=3
            )
        )
    m = m.section(IN_A_ROW, over=())
    day, hour = slots(m, SLOTS)
    month = m.counter("slot_month", "Month", MONTH)
    turned = choose(day, *(output.pick({HOURS: hour, MONTH: month}) for output in outputs))
    return SunHours(m.working("slot_output", "From a kW of modules", "kW", turned, decimals=3), day)


def slots(m: Model, axis: Axis) -> tuple[Quantity, Quantity]:
    """The day and the hour after noon of each."""
    number, each = m.counter("slot", "Number", axis), (axis.size or 0) // len(DAYS)
    return (
        m.working("slot_day", "Day", "", round_up(number / each), decimals=0),
        m.working("slot_hour", "Hour after noon", "", mod(number - 1, each) + 1, decimals=0),
    )
