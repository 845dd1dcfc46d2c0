"""A month of readings at a solar pump, against its design: Argaw (2001), Appendix D."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.methods.solar.direct_array import DirectArray
from xlpump.methods.water.head import Head
from xlpump.model import Axis, Expr, Model, Number, Quantity
from xlpump.model.functions import all_of, choose, count, if_, is_number, sum_of
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE, SHARE

_DAYS = Axis("field_log", "day", size=31, runs_down=True)
_NONE = "–"


_SOURCE = ARGAW.equation("4.17")


class FieldLogInputs:
    def __init__(self, m: Model, daily: Model) -> None:
        """`daily` is where the readings go."""
        self.month = m.input(
            "log_month",
            "Month of the log",
            "",
            Number(1, 12, whole=True),
            1,
            ILLUSTRATIVE,
            help="1 is January.",
        )
        self.built_area = m.input(
            "log_array_m2",
            "Area of the array as built",
            "m²",
            POSITIVE,
            optional=True,
            help="Blank: as designed.",
        )
        self.least_ratio = m.input(
            "log_least_ratio",
            "Least share of the design's efficiency",
            "%",
            SHARE,
            0.8,
            ILLUSTRATIVE,
        )

        self.readings = [
            daily.input(key, label, unit, rule, per=_DAYS, optional=True, names=(name,), help=hint)
            for key, label, unit, rule, name, hint in (
                (
                    "log_sun_kwh_per_m2",
                    "Plane-of-array irradiation",
                    "kWh/m²/day",
                    Number(0, 16),
                    "sun",
                    "The day's total.",
                ),
                ("log_head_m", "Head", "m", NOT_NEGATIVE, "head", "The total, while pumping."),
                ("log_water_m3", "Water pumped", "m³", NOT_NEGATIVE, "water", ""),
            )
        ]


@dataclass(frozen=True)
class Measured:
    day: Quantity
    received: Quantity  # these two in kWh, by day
    lifted: Quantity
    daily_efficiency: Quantity
    efficiency: Quantity


def measured_efficiency(
    m: Model, daily: Model, given: FieldLogInputs, design_area: Expr, lift_energy: Expr
) -> Measured:
    """From sun to water, on the days that have all three readings."""
    sun, head, water = given.readings
    area = m.working(
        "area", "Area of the array", "m²", given_or(given.built_area, design_area), decimals=1
    )
    day = daily.counter("day", "Day", _DAYS)
    is_whole = all_of(*map(is_number, given.readings))
    received = daily.working(
        "received", "Energy on the array", "kWh", if_(is_whole, area * sun, _NONE)
    )
    lifted = daily.working(
        "lifted",
        "Hydraulic energy",
        "kWh",
        if_(is_whole, lift_energy * water * head, _NONE),
        ARGAW.equation("4.11"),
    )
    each = daily.derive(
        "daily_efficiency",
        "Efficiency",
        "%",
        if_(given_or(received, 0) > 0, lifted / received, _NONE),
        _SOURCE,
    )

    m.derive("days", "Days with all three readings", "", count(received.all()), decimals=0)
    measured = m.derive(
        "efficiency",
        "Measured efficiency, sun to water",
        "%",
        if_(
            sum_of(received.all()) > 0, sum_of(lifted.all()) / sum_of(received.all()), "no readings"
        ),
        _SOURCE,
    )
    return Measured(day, received, lifted, each, measured)


def design_efficiency(m: Model, array: DirectArray, head: Head, irradiation: Expr) -> Quantity:
    """By month, for the kWh/m² a day on the array."""
    return m.working(
        "designed",
        "The design's efficiency, when new",
        "%",
        head.lift_energy * array.first_water * head.total / (array.strings.area * irradiation),
        _SOURCE,
    )


def efficiency_ratio(m: Model, measured: Expr, by_month: Quantity, month: Expr) -> Quantity:
    designed = m.derive(
        "design_efficiency",
        "The design's, in that month",
        "%",
        choose(month, *(by_month.item(MONTH, n) for n in range(12))),
    )
    return m.derive(
        "efficiency_ratio",
        "Measured over designed",
        "%",
        if_(all_of(is_number(measured), designed > 0), measured / designed, _NONE),
        decimals=0,
    )
