"""A dull, a middling and a bright day for each month: those of the weather file where it has days,
and otherwise the usual ones for the month's clearness."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.mean_day import MeanDay, coefficient
from xlpump.methods.solar.weather import WEATHER_KEYS
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import absolute, all_of, exp, greatest, if_, is_number, least, ln
from xlpump.model.idioms import flag, tiny, total
from xlpump.model.rules import SHARE

DAYS = ("dull", "middling", "bright")
THREE_DAYS, MEASURED = "Three days a month", "The weather file's own days"
BENDT = "Bendt et al. (1981)"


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


class MeasuredDayInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(MEASURED)
        self.days = [
            m.input(
                key,
                f"Sun on a {name} day",
                "kWh/m²/day",
                Number(0, 20),
                per=MONTH,
                optional=True,
                help="For a third of the month. Blank: the usual spread.",
            )
            for name, key in zip(DAYS, WEATHER_KEYS.three_days, strict=True)
        ]
        self.swings = [
            m.input(
                key,
                f"A {name} day's clearer and cloudier hours, ±",
                "%",
                SHARE,
                per=MONTH,
                optional=True,
                help="Blank: the usual scatter.",
            )
            for name, key in zip(DAYS, WEATHER_KEYS.swings, strict=True)
        ]
        self.diffuse = m.input(
            WEATHER_KEYS.diffuse,
            "Diffuse share of their sun",
            "%",
            SHARE,
            per=MONTH,
            optional=True,
            help="Blank: the usual share for their clearness.",
        )
        self.drift = m.constant(
            "measured_days_drift_fraction",
            "Change in a month's sun beyond which its own days no longer count",
            "%",
            SHARE,
            0.1,
            ILLUSTRATIVE,
        )


@dataclass(frozen=True)
class Spread:
    """By month."""

    ratios: Sequence[Quantity]  # the sun of each of the three days, against their mean
    swings: Sequence[Quantity]  # these are shares as measured, or else words
    diffuse: Quantity


def usual_days(m: Model, given: SpreadInputs, clearness: Expr) -> list[Quantity]:
    """The clearness of each of the three."""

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
        days.append(row(f"{name}_clearness", f"Usual clearness of a {name} day", ln(mixed) / shape))
    return days


def day_ratios(m: Model, days: Sequence[Quantity]) -> list[Quantity]:
    return [
        m.working(
            f"{name}_ratio",
            f"A {name} day against the mean",
            "",
            len(DAYS) * day / total(days),
            decimals=3,
        )
        for name, day in zip(DAYS, days, strict=True)
    ]


def spread_of_days(
    m: Model, usual: SpreadInputs, measured: MeasuredDayInputs, day: MeanDay
) -> Spread:
    """Whoever types another place's sun over the file's is not left with the file's days."""
    m, own = m.section(THREE_DAYS), measured.days
    mean = if_(all_of(*map(is_number, own)), total(own) / len(DAYS), 0)
    mean = m.working("measured_mean", "Mean of the file's own days, or 0", "kWh/m²/day", mean)
    fits = flag(absolute(mean / (day.clearness * day.extraterrestrial) - 1) < measured.drift)
    fits = m.working("days_are_measured", "The file's own days count", "1 = yes", fits, decimals=0)
    days = [
        m.working(
            f"{name}_taken",
            f"Clearness taken for a {name} day",
            "",
            if_(fits > 0, sun / day.extraterrestrial, clearness),
            decimals=3,
        )
        for name, sun, clearness in zip(DAYS, own, usual_days(m, usual, day.clearness), strict=True)
    ]

    def taken(given: Input) -> Quantity:
        value = if_(all_of(fits > 0, is_number(given)), given, "not given")
        return m.working(given.key.removesuffix("fraction") + "taken", given.label, "%", value)

    return Spread(day_ratios(m, days), list(map(taken, measured.swings)), taken(measured.diffuse))
