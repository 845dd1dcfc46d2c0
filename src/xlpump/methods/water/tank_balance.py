"""A tank's water, day by day through a year that repeats: Argaw (2001), section 4.6."""

from dataclasses import dataclass

from xlpump.methods.publications import ARGAW
from xlpump.model import Axis, Expr, Model, Operand, Quantity
from xlpump.model.functions import greatest, if_, least, sum_of
from xlpump.model.idioms import carried, count_where, settled, share_of, tiny

DAYS = Axis("days", "day", size=365, runs_down=True)
NEVER_ENOUGH = "none is enough"
_SOURCE = ARGAW.at("section 4.6")


@dataclass(frozen=True)
class Balance:
    day: Quantity
    daily: Quantity  # m³ lifted less m³ drawn
    yearly: Quantity


@dataclass(frozen=True)
class Filling:
    """By day, in m³."""

    level: Quantity
    unmet: Quantity
    overflow: Quantity


def balance(m: Model, daily: Model, day: Quantity, lifted: Expr, drawn: Expr) -> Balance:
    """`daily` is where the rows of each day go."""
    each = daily.working("balance", "Balance", "m³", lifted - drawn, _SOURCE)
    yearly = m.working(
        "year_balance", "Balance over the year", "m³", sum_of(each.all()), decimals=0
    )
    return Balance(day, each, yearly)


def smallest_tank(m: Model, daily: Model, water: Balance) -> Quantity:
    """The deepest that a tank is drawn down. A dull spell may run on over New Year, so the year
    is worked twice."""

    def drawn_down(key: str, label: str, start: Operand) -> Quantity:
        before = if_(water.day > 1, carried(water.day), start)
        return daily.working(key, label, "m³", greatest(0, before - water.daily), _SOURCE)

    first = drawn_down("first_deficit", "Drawn down, from full", 0)
    again = drawn_down("deficit", "Drawn down, the next year", first.item(DAYS, 364))
    return m.derive(
        "smallest_m3",
        "Smallest tank that never runs dry",
        "m³",
        if_(settled(water.yearly) >= 0, greatest(again.all(DAYS)), NEVER_ENOUGH),
        _SOURCE,
        decimals=1,
    )


def filling(m: Model, daily: Model, water: Balance, size: Expr) -> Filling:
    """The year that ends as it began. With a surplus a tank fills at some time, and without one it
    empties: a first year from that state finds the level at New Year."""

    def held(amount: Expr) -> Expr:
        return least(size, greatest(0, amount))

    def on_hand(key: str, label: str, start: Expr) -> Quantity:
        before = if_(water.day > 1, held(carried(water.day)), start)
        return daily.working(key, label, "m³", before + water.daily, _SOURCE)

    first = on_hand("first_on_hand", "On hand, a first year", size * (settled(water.yearly) >= 0))
    opening = m.derive(
        "opening_m3", "In the tank at New Year", "m³", held(first.item(DAYS, 364)), decimals=1
    )
    again = on_hand("on_hand", "On hand", opening)
    return Filling(
        daily.working("level", "In the tank", "m³", held(again)),
        daily.working("unmet", "Short", "m³", greatest(0, -again)),
        daily.working("overflow", "Overflow", "m³", greatest(0, again - size)),
    )


def days_short(m: Model, through: Filling, drawn: Quantity) -> Quantity:
    """Also declares the share of the demand not met, and the overflow."""
    short = m.derive(
        "days_short",
        "Days short, with the chosen tank",
        "",
        count_where(through.unmet.all() > tiny(6)),
        decimals=0,
    )
    m.derive(
        "unmet_fraction",
        "Share of the demand not met",
        "%",
        share_of(sum_of(through.unmet.all()), sum_of(drawn.all())),
        decimals=1,
    )
    m.derive(
        "overflow_m3_per_year", "Overflow", "m³/year", sum_of(through.overflow.all()), decimals=0
    )
    return short
