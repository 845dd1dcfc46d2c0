"""The classes of solar pump drive, each with its motor's voltage and its window for the strings."""

from dataclasses import dataclass

from xlpump.methods.catalogue import Column, catalogue, in_row, row_named
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import Axis, Expr, Model, Number, Quantity, Words
from xlpump.model.functions import greatest, if_, is_number, least, small
from xlpump.model.idioms import flag, given_or, largest_where, next_size_up, settled
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE, YES_OR_NO

DRIVES, DRIVE, DRIVE_WORKINGS = "Drive classes", "Drive", "The drive classes"
CLASSES = Axis("drives", "class", spare=2, runs_down=True)
_COLUMNS: list[Column] = [
    ("name", "Class", "", Words()),
    ("is_dc", "A DC set", "", YES_OR_NO),
    ("least_kw", "Smallest drive", "kW", NOT_NEGATIVE),
    ("most_kw", "Largest motor", "kW", POSITIVE),
    ("motor_v", "Motor's voltage", "V", POSITIVE),
    ("least_v", "Least string voltage, hot", "V", POSITIVE),
    ("most_v", "Greatest, open circuit", "V", POSITIVE),
]
# The first that will do is taken.
_ROWS = [
    ("DC 24 V", "yes", 0, 0.3, 24, 34, 100),
    ("DC 48 V", "yes", 0, 0.7, 48, 68, 150),
    ("DC 72 V", "yes", 0, 1.8, 72, 102, 200),
    ("DC 168 V", "yes", 0, 4, 168, 238, 375),
    ("AC 220 V", "no", 0.75, 4, 220, 280, 450),
    ("AC 380 V", "no", 2.2, 150, 380, 513, 850),
]
_SIZES = [
    0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110,
    132, 160, 185,
]  # fmt: skip
DRIVE_SIZES = "Drive sizes"


class DriveClassInputs:
    def __init__(self, m: Model) -> None:
        (
            self.name,
            self.is_dc,
            self.least_kw,
            self.most_kw,
            self.motor_v,
            self.least_v,
            self.most_v,
        ) = catalogue(m.section(DRIVES), CLASSES, _COLUMNS, _ROWS, ILLUSTRATIVE)
        (self.sizes,) = catalogue(
            m.section(DRIVE_SIZES),
            Axis("drive_sizes", "size", spare=2),
            [("kw", "Drive size", "kW", POSITIVE)],
            [[size] for size in _SIZES],
            ILLUSTRATIVE,
        )
        m = m.section(DRIVE).shared
        self.kw_per_kva = m.input(
            "drive_kw_per_kva",
            "A drive's kW for each kVA of its rated current",
            "",
            EFFICIENCY,
            0.7,
            ILLUSTRATIVE,
        )
        self.margin = m.input(
            "drive_margin_fraction",
            "Its current beyond the motor's",
            "%",
            Number(0, 1),
            0.1,
            ILLUSTRATIVE,
        )
        self.dc_per_ac = m.constant(
            "drive_dc_v_per_ac_v",
            "Array's volts for each of the motor's, at full speed",
            "",
            POSITIVE,
            1.35,
            "The mean of a rectified three-phase supply",
        )


class DriveClasses:
    def __init__(self, m: Model, given: DriveClassInputs, ways: Expr) -> None:
        """`ways` counts, for each class, the strings that suit it."""
        self.given, m = given, m.section(DRIVE_WORKINGS, over=())
        self.number = m.counter("class_row", "Row", CLASSES)
        self.order = m.working(
            "class_order",
            "Preference",
            "",
            greatest(self.number.all()) + 1 - self.number,
            decimals=0,
        )
        speed = least(1, settled(given.least_v / (given.dc_per_ac * given.motor_v)))
        self.speed = m.working(
            "class_speed",
            "Top speed, on the hottest day",
            "%",
            if_(is_number(given.motor_v), speed, 1),
            decimals=0,
        )
        self.is_ac = m.working(
            "class_is_ac",
            "It takes any maker's pump",
            "1 = yes",
            flag(given.is_dc.equals("no")),
            decimals=0,
        )
        self.fits = m.working("class_fits", "Ways to string for it", "", ways)
        self.slowest = m.working(
            "slowest_top_speed", "Lowest top speed", "%", small(self.speed.all(), 1), decimals=0
        )
        most = largest_where(given.most_kw.all(), self.speed.all() < 1)
        self.most_if_slow = m.working(
            "slow_class_kw", "Largest motor of a slower class", "kW", most
        )


@dataclass(frozen=True)
class DriveClass:
    is_found: Expr
    is_unknown: Expr  # the chosen name
    number: Quantity
    voltage: Quantity
    top_speed: Quantity
    least_v: Quantity
    most_v: Quantity


def pick_class(
    m: Model, classes: DriveClasses, motor: Expr, least_voltage: Expr, needs_ac: Expr, chosen: Expr
) -> DriveClass:
    """The first that takes the motor on a thin enough cable; or else the last that takes it."""
    given, m = classes.given, m.section(DRIVE)

    def row(key: str, label: str, formula: Expr, unit: str = "") -> Quantity:
        return m.working(key, label, unit, formula, decimals=0)

    suits = given.most_kw.all() >= motor, classes.is_ac.all() >= needs_ac
    # With few strings to pick from, the array would come in large steps. The larger the motor, the
    # less it loses by going on to a higher voltage instead.
    order = largest_where(
        classes.order.all(),
        *suits,
        classes.fits.all() >= motor * 2 / 3,
        given.motor_v.all() >= least_voltage,
    )
    order = row("class_preferred", "Preference of the first class that will do", order)
    first = greatest(classes.number.all()) + 1 - order
    found = row(
        "class_found",
        "Its row, or the last that takes the motor",
        if_(order > 0, first, largest_where(classes.number.all(), *suits, classes.fits.all() > 0)),
    )
    named = row(
        "class_named", "Row of the chosen class", row_named(classes.number, given.name, chosen)
    )
    number = row("drive_class_row", "Row taken", greatest(1, if_(named > 0, named, found)))
    return DriveClass(
        found + named > 0,
        named.equals(0),
        number,
        row("voltage", given.motor_v.label, in_row(given.motor_v, number), "V"),
        row("top_speed", "Top speed", in_row(classes.speed, number), "%"),
        row("window_from", given.least_v.label, in_row(given.least_v, number), "V"),
        row("window_to", given.most_v.label, in_row(given.most_v, number), "V"),
    )


def drive_rating(
    m: Model, classes: DriveClasses, own: DriveClass, motor_kva: Expr, chosen: Expr
) -> tuple[Quantity, Quantity]:
    """The kW that the motor's current calls for, and the kW that is bought."""
    given, m = classes.given, m.section(DRIVE)
    source = "Franklin Electric (2015), AIM manual"
    needed = m.working(
        "drive_needed",
        "Drive for the motor's current",
        "kW",
        settled(motor_kva * given.kw_per_kva),
        source,
    )
    wanted = greatest(settled(needed * (1 + given.margin)), in_row(given.least_kw, own.number))
    wanted = m.working("drive_wanted", "The same, with its margin", "kW", wanted)
    return needed, m.working(
        "drive_rating", "Drive", "kW", given_or(chosen, next_size_up(given.sizes.all(), wanted))
    )
