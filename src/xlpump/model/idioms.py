"""Phrases of the formula language on which every engine agrees, with their plain readings."""

import operator
from collections.abc import Iterable
from functools import reduce

from xlpump.model import functions as f
from xlpump.model.expressions import Axis, Carried, Expr, Operand, expression, idiom, operate
from xlpump.model.quantities import Quantity, RunningTotal

# Far finer than any input, far coarser than the noise of floating point.
SETTLED_PLACES = 9


def tiny(places: int) -> Expr:
    """10 to a negative power, as a formula may not hold the number itself."""
    return expression(10) ** -places


def total(terms: Iterable[Expr]) -> Expr:
    return reduce(operator.add, terms)


def running_total(axis: Axis, *factors: Quantity) -> Expr:
    return RunningTotal(axis, factors)


def carried(counter: Quantity) -> Expr:
    """Guard it with `counter > 1`, and give the first item something else."""
    return Carried(counter.axes[0])


def every(*conditions: Expr) -> Expr:
    return f.all_of(*conditions) if len(conditions) > 1 else conditions[0]


@idiom("{all}", " & ")
def text(*pieces: Operand) -> Expr:
    """Pieces joined. Put any number but a whole one through `fixed` first."""
    return reduce(lambda left, right: operate("&", left, right), map(expression, pieces))


@idiom("{0}")
def as_text(value: Expr) -> Expr:
    """So that a blank stays blank, and the number 7 equals the name "7"."""
    return operate("&", value, "")


@idiom("{0} without spaces")
def compact(words: Expr) -> Expr:
    """In small letters, too."""
    return f.substitute(f.lower(words), " ", "")


@idiom("{0} has {1}")
def contains(whole: Expr, part: Expr) -> Expr:
    return f.is_number(f.find(part, whole))


@idiom("{0} is blank")
def is_blank(value: Expr) -> Expr:
    return as_text(value).equals("")


@idiom("{0}")
def in_figures(value: Expr) -> Expr:
    """For a sentence: as many decimals as a price of this size needs, in any currency."""
    return f.fixed(value, (f.absolute(value) < 1) + 2 * (f.absolute(value) < 100))


@idiom("{0}")
def as_sold(size: Expr) -> Expr:
    """For a sentence: a whole size with no decimals, and any other with two."""
    return f.fixed(size, 2 * (f.mod(size, 1) > 0))


@idiom("{0}")
def settled(value: Expr) -> Expr:
    """Without floating-point noise, so that a value exactly on a boundary compares as on it."""
    return f.round_to(value, SETTLED_PLACES)


@idiom("{0} > {1}")
def exceeds(value: Expr, limit: Expr) -> Expr:
    return settled(value - limit) > 0


@idiom("round up({0})")
def round_up(value: Expr) -> Expr:
    return f.raw_round_up(settled(value), 0)


@idiom("round down({0})")
def round_down(value: Expr) -> Expr:
    return f.raw_round_down(settled(value), 0)


@idiom("round up({0} ÷ {1}), at least 1")
def units_needed(need: Expr, each: Expr) -> Expr:
    return f.greatest(1, round_up(need / each))


@idiom("π")
def _pi() -> Expr:
    return f.radians(180)


PI = _pi()


@idiom("{0} ÷ {1}")
def share_of(part: Expr, whole: Expr) -> Expr:
    """0 where the whole is 0."""
    return f.if_(whole > 0, part / whole, 0)


@idiom("exp(−{0})")
def decay(power: Expr) -> Expr:
    """For a range. EXP fails on one in formualizer, and a power that underflows in LibreOffice."""
    counts = power < 100
    return counts * 1 / f.exp(1) ** (counts * power)


@idiom("place of {0} among ({rest})")
def place_among(word: Expr, *words: Expr) -> Expr:
    """From 1; 0 if it is none of them."""
    return total(word.equals(other) * n for n, other in enumerate(words, start=1))


@idiom("1 if {0}, otherwise 0")
def flag(condition: Expr) -> Expr:
    return f.if_(condition, 1, 0)


@idiom("{0} if given, otherwise {1}")
def given_or(value: Expr, otherwise: Expr) -> Expr:
    return f.if_(f.is_number(value), value, otherwise)


@idiom("{0} where {1} is {2}")
def look_up(values: Expr, keys: Expr, key: Expr) -> Expr:
    return f.index(values, f.match_number(key, keys, 0))


@idiom("count where {all}", " and ")
def count_where(*conditions: Expr) -> Expr:
    product = reduce(operator.mul, conditions)
    return f.sum_product(product if len(conditions) > 1 else product * 1)


@idiom("sum of {0} where {rest}", " and ")
def sum_where(values: Expr, *conditions: Expr) -> Expr:
    return f.sum_product(reduce(operator.mul, conditions) * values)


@idiom("largest of {0} where {rest}", " and ")
def largest_where(values: Expr, *conditions: Expr) -> Expr:
    """For values of 0 or more; 0 if none qualifies. Gnumeric would misread MAX in this place."""
    return f.sum_product(f.raw_largest(reduce(operator.mul, conditions) * values, 1))


@idiom("smallest of {0} that reaches {1}")
def next_size_up(sizes: Expr, need: Expr) -> Expr:
    """The largest size if none is enough. Sizes may come in any order, with blanks among them."""
    return f.large(sizes, f.greatest(1, count_where(sizes >= need, sizes > 0)))
