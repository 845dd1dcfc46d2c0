"""One option against one other, for every scheme: lighter than comparing them all by year."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.cost_lines import LINES
from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.line_timing import Repeats
from xlpump.methods.economics.returns import payback, rate_of_return
from xlpump.methods.economics.yearly import DueDates
from xlpump.model import MONEY, Axis, Expr, Model, Operand, Quantity
from xlpump.model.functions import choose, if_, index, sum_product
from xlpump.model.idioms import sum_where, total

AMOUNTS_SAVED, LINES_SAVED, SAVED_BY_YEAR = (
    "What is saved",
    "The two options' lines",
    "Savings by year",
)
FALLS_DUE = "How much of each saving falls in each year"


@dataclass(frozen=True)
class Pair:
    """The numbers of the two options, from 1."""

    new: Quantity
    old: Quantity
    is_comparable: Quantity  # 1 or 0
    never_old: int  # so many options come first that are never the old one


@dataclass(frozen=True)
class Saving:
    payback: Quantity
    irr: Quantity
    irr_is_doubtful: Quantity


def one_saving(
    m: Model, finance: Finance, options: Sequence[Option], pair: Pair, old_repeats: Repeats
) -> Saving:
    """`old_repeats` are those of the cost lines under the old option."""
    dates, m = DueDates(m, finance), m.about("saved", "")
    timeline, by_year, later = dates.timeline, m.section(SAVED_BY_YEAR), [o.later for o in options]

    def line(key: str, label: str, formula: Expr, unit: str = MONEY) -> Quantity:
        return m.section(LINES_SAVED).working(key, label, unit, formula)

    def repeated(side: str, number: Expr, repeats: Repeats) -> Expr:
        again = line(
            f"{side}_again",
            f"Each later payment, {side}",
            choose(number, *(own.again for own in later)),
        )
        return options[0].timing.repeated_in(timeline.year, again, repeats, lambda row: row)

    new_repeats = Repeats(
        line(
            "whole",
            "Whole times a year, new",
            choose(pair.new, *(own.repeats.whole for own in later)),
            "",
        ),
        line(
            "rest",
            "The rest of a time, new",
            choose(pair.new, *(own.repeats.rest for own in later)),
            "",
        ),
    )
    deferred = _difference(pair, [own.deferred for own in later]) * finance.lines.is_own
    deferred = line("deferred", "Saved on a first payment after the start", deferred)
    once = sum_where(deferred.all(LINES), finance.lines.first_year.all().equals(timeline.year))
    old = if_(dates.has_lines, repeated("old", pair.old, old_repeats) + once, 0)
    old = by_year.working("lines", "Lines that the old option pays", MONEY, old, decimals=0)
    new = if_(dates.has_lines, repeated("new", pair.new, new_repeats), 0)
    saved = _automatic(m, dates, options, pair) + old - new
    saved = by_year.working("by_year", "Savings", MONEY, saved, decimals=0)
    simple = payback(by_year, timeline, "simple", "Savings", saved)
    return Saving(simple.time, *rate_of_return(by_year, saved, timeline, simple))


def _difference(pair: Pair, amounts: Sequence[Operand]) -> Expr:
    old = choose(pair.old - pair.never_old, *amounts[pair.never_old :])
    return if_(pair.is_comparable, old - choose(pair.new, *amounts), 0)


def _automatic(m: Model, dates: DueDates, options: Sequence[Option], pair: Pair) -> Expr:
    """Amounts that rise at one rate, or fall due together, are saved as one."""
    by_year = m.section(FALLS_DUE, over=())
    year = by_year.counter("due_year", "Year", dates.timeline.axis)

    def turned(column: Quantity) -> Expr:
        return index(column.all(), year + 1)

    general, end = turned(dates.prices(options[0].finance.general)), turned(dates.end)

    def saved(costs: Iterable[list[Quantity]]) -> Expr:
        return _difference(pair, [total(own) if own else 0 for own in costs])

    # What is saved at the first year's prices before tax, and how much of it falls in each year.
    kinds: dict[str, tuple[Expr, Expr]] = {
        "Initial cost": (saved([o.initial_cost] for o in options), turned(dates.start)),
        "Salvage": (saved([o.salvage] for o in options), -end * general),
        "Lines that come back": (saved([o.later.returned] for o in options), -end),
    }
    for rise in dict.fromkeys(paid.escalation for o in options for paid in o.payments):
        yearly = saved([p.cost for p in o.payments if p.escalation is rise] for o in options)
        kinds[f"Yearly, at {rise.name}"] = yearly, turned(dates.prices(rise))
    for life in dict.fromkeys(part.life for o in options for part in o.purchases):
        parts = saved([p.cost for p in o.purchases if p.life is life] for o in options)
        kinds[f"{life.name}, to renew"] = (
            parts,
            options[0].taxed(turned(dates.renewed(life)) * general),
        )
    axis, (amounts, shares) = (
        Axis.of("saved_kinds", "kind", kinds),
        zip(*kinds.values(), strict=True),
    )
    amount = m.section(AMOUNTS_SAVED).stack("amounts", "Saved", MONEY, axis, amounts, decimals=0)
    due = by_year.stack("due", "Falls due", "", axis, shares)
    return sum_product(amount.all(axis) * due.all(axis))
