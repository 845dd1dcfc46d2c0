"""The spreadsheet functions that a formula may use, each with its numpy twin.

A twin gets arrays whose last dimension runs along the range, and has length 1 for a single cell.
"""

import math
from collections.abc import Callable
from functools import reduce

import numpy as np

from xlpump.model import cells
from xlpump.model.cells import Cells, numbers
from xlpump.model.expressions import Function


def _if(condition: Cells, then: Cells, otherwise: Cells) -> Cells:
    truth = numbers(condition)
    return np.where(np.isnan(truth), np.nan, np.where(truth != 0, then, otherwise))


def _choose(position: Cells, *options: Cells) -> Cells:
    result = np.full_like(position, np.nan, dtype=float)
    for n, option in enumerate(options, start=1):
        result = np.where(np.trunc(numbers(position)) == n, option, result)
    return result


def _logic(combine: np.ufunc) -> Callable[..., Cells]:
    return lambda *conditions: reduce(combine, (np.abs(np.sign(numbers(c))) for c in conditions))


def _round(values: Cells, digits: Cells) -> Cells:
    """Half away from zero, taking 2.675 as written and not as the binary just below it."""
    x, scale = numbers(values), 10.0 ** numbers(digits)
    scaled = np.abs(x) * scale
    rounded = np.sign(x) * np.floor(scaled * (1 + 2.0**-51) + 0.5) / scale
    return np.where(scaled < 1e15, rounded, x)


def _away_or_towards(direction: np.ufunc) -> Callable[[Cells, Cells], Cells]:
    def compute(values: Cells, digits: Cells) -> Cells:
        x, scale = numbers(values), 10.0 ** numbers(digits)
        return np.asarray(np.sign(x) * direction(np.abs(x) * scale) / scale)

    return compute


def _fixed(values: Cells, digits: Cells) -> Cells:
    def write(x: float, places: float) -> str | float:
        return f"{x + 0.0:,.{places:.0f}f}" if x == x else x

    return cells.elementwise(write, _round(values, digits), digits)


def _log_gamma(values: Cells) -> Cells:
    return cells.elementwise(
        lambda x: math.lgamma(x) if x > 0 else np.nan, numbers(values), kind=float
    )


def _gathered(*arguments: Cells) -> tuple[Cells, Cells]:
    """All the arguments as one range, NaN where a cell is no number; and where one is an error."""
    shape = np.broadcast_shapes(*(argument.shape[:-1] for argument in arguments))
    whole = np.concatenate([np.broadcast_to(a, (*shape, a.shape[-1])) for a in arguments], axis=-1)
    failed = np.asarray(cells.errors(whole).any(axis=-1, keepdims=True))
    return numbers(whole, blank=np.nan), failed


def _aggregate(combine: np.ufunc, start: float) -> Callable[..., Cells]:
    """Over the numbers alone, as in a sheet: text and blanks are passed over, and none gives 0."""

    def compute(*arguments: Cells) -> Cells:
        values, failed = _gathered(*arguments)
        result = combine.reduce(np.where(np.isnan(values), start, values), axis=-1, keepdims=True)
        return np.where(failed, np.nan, np.where(np.isinf(result), 0.0, result))

    return compute


def _index(values: Cells, position: Cells) -> Cells:
    place = np.trunc(numbers(position))
    inside = (place >= 1) & (place <= values.shape[-1])
    picked = np.take_along_axis(values, np.where(inside, place - 1, 0).astype(int), axis=-1)
    return np.where(inside, picked, np.nan)


def _kth(sign: int) -> Callable[[Cells, Cells], Cells]:
    def compute(values: Cells, k: Cells) -> Cells:
        found, failed = _gathered(values)
        return np.where(failed, np.nan, _index(sign * np.sort(sign * found, axis=-1), k))

    return compute


def _match(wanted: Cells, values: Cells, _exact: Cells) -> Cells:
    hits = numbers(values, blank=np.nan) == numbers(wanted)
    first = hits.argmax(axis=-1, keepdims=True) + 1.0
    return np.where(hits.any(axis=-1, keepdims=True), first, np.nan)


def _rank(value: Cells, values: Cells) -> Cells:
    """From the top. Only over a range that is the same for every cell."""
    found = numbers(values, blank=np.nan).ravel()
    ordered = np.sort(found[~np.isnan(found)])
    return np.asarray(ordered.size - np.searchsorted(ordered, numbers(value), side="right") + 1.0)


def _sum_if(keys: Cells, key: Cells, values: Cells) -> Cells:
    """Only over ranges that are the same for every cell."""
    known, places = np.unique(numbers(keys, blank=np.nan).ravel(), return_inverse=True)
    sums = np.bincount(places, np.nan_to_num(numbers(values)).ravel())
    at = np.searchsorted(known, numbers(key)).clip(max=known.size - 1)
    return np.where(known[at] == numbers(key), sums[at], 0.0)


def _irr(flows: Cells, guess: Cells) -> Cells:
    """Newton's method from the guess, as spreadsheets do it. An error if it does not settle."""
    amounts, start = np.broadcast_arrays(numbers(flows), numbers(guess))
    rate = start[..., 0].ravel().copy()
    by_year, found = amounts.reshape(rate.size, -1).T, np.full(rate.size, np.nan)
    open_ = np.flatnonzero(rate > -1)
    for _ in range(40):
        discount = 1 / (1 + rate[open_])
        worth, slope = np.zeros(open_.size), np.zeros(open_.size)
        for amount in by_year[::-1, open_]:  # Horner's rule, in the discount factor
            worth, slope = worth * discount + amount, slope * discount + worth
        step = worth / (slope * discount**2)
        rate[open_] += step
        is_settled = np.abs(step) <= 1e-12 * (1 + np.abs(rate[open_]))
        found[open_[is_settled]] = rate[open_[is_settled]]
        open_ = open_[~is_settled & (rate[open_] > -1) & np.isfinite(step)]
        if not open_.size:
            break
    return cells.finite(found).reshape(*amounts.shape[:-1], 1)


def _npv(rate: Cells, flows: Cells) -> Cells:
    years = np.arange(1, flows.shape[-1] + 1)
    return np.asarray((numbers(flows) / (1 + numbers(rate)) ** years).sum(axis=-1, keepdims=True))


def _rungs_between(weights: Cells, *bounds: Cells) -> Cells:
    *always, lower, upper, ladder = map(numbers, bounds)
    below, within = (np.searchsorted(ladder.ravel(), x, side="right") for x in (lower, upper))
    times = np.maximum(0, within - below) + sum(always) + 0 * (lower + upper)
    return np.asarray((numbers(weights) * times).sum(axis=-1, keepdims=True))


def _piecewise_sum(bends: Cells, intercepts: Cells, slopes: Cells, values: Cells) -> Cells:
    x, result = numbers(values), np.zeros(())
    for n in range(bends.shape[-1]):
        bend, intercept, slope = (numbers(a)[..., n : n + 1] for a in (bends, intercepts, slopes))
        is_beyond = x > bend
        count, whole = (a.sum(axis=-1, keepdims=True) for a in (is_beyond, is_beyond * x))
        result = result + intercept * count + slope * whole
    return result


def _on_text(work: Callable[..., str | float]) -> Callable[..., Cells]:
    def compute(*texts: Cells) -> Cells:
        joined = (cells.operate("&", text, np.array("", dtype=object)) for text in texts)
        return cells.elementwise(
            lambda *ts: work(*ts) if all(t == t for t in ts) else np.nan, *joined
        )

    return compute


def _tally(test: Callable[[Cells], Cells]) -> Callable[[Cells], Cells]:
    return lambda values: test(values).sum(axis=-1, keepdims=True, dtype=float)


def _is_filled(values: Cells) -> Cells:
    return cells.elementwise(lambda value: value is not None, values, kind=bool)


if_ = Function("IF", _if, "if {0} then {1}, otherwise {2}")
choose = Function("CHOOSE", _choose, "item({0}) of ({rest})")
if_error = Function(
    "IFERROR", lambda a, b: np.where(cells.errors(a), b, a), "{0}, or {1} if that fails"
)
all_of = Function("AND", _logic(np.minimum), "{all}", " and ", is_condition=True)
any_of = Function("OR", _logic(np.maximum), "({all})", " or ", is_condition=True)
not_ = Function("NOT", lambda a: 1 - np.abs(np.sign(numbers(a))), "not ({0})", is_condition=True)
is_number = Function(
    "ISNUMBER", lambda a: cells.is_number(a).astype(float), "{0} is a number", is_condition=True
)

absolute = Function("ABS", lambda a: np.abs(numbers(a)), "|{0}|")
sqrt = Function("SQRT", lambda a: np.sqrt(numbers(a)), "√({0})")
sin = Function("SIN", lambda a: np.sin(numbers(a)), "sin({0})")
cos = Function("COS", lambda a: np.cos(numbers(a)), "cos({0})")
tan = Function("TAN", lambda a: np.tan(numbers(a)), "tan({0})")
acos = Function("ACOS", lambda a: np.arccos(numbers(a)), "arccos({0})")
radians = Function("RADIANS", lambda a: np.radians(numbers(a)), "radians({0})")
log10 = Function("LOG10", lambda a: cells.finite(np.log10(numbers(a))), "log₁₀({0})")
exp = Function("EXP", lambda a: cells.finite(np.exp(numbers(a))), "exp({0})")
ln = Function("LN", lambda a: cells.finite(np.log(numbers(a))), "ln({0})")
log_gamma = Function("GAMMALN", _log_gamma, "ln Γ({0})")
mod = Function("MOD", lambda a, b: np.mod(numbers(a), numbers(b)), "remainder({0} ÷ {1})")
round_to = Function("ROUND", _round, "round({0}, {1} places)")
fixed = Function("FIXED", _fixed, "{0}")
lower = Function("LOWER", _on_text(str.lower), "{0} in small letters")
substitute = Function("SUBSTITUTE", _on_text(str.replace), "{0} with {2} for each {1}")
length = Function("LEN", _on_text(lambda text: float(len(text))), "length({0})")
find = Function(
    "FIND",
    _on_text(lambda part, whole: whole.find(part) + 1.0 or np.nan),
    "place of {0} in {1}",
)
# Engines differ on these two a hair away from a whole number: use the idioms round_up, round_down.
raw_round_up = Function("ROUNDUP", _away_or_towards(np.ceil), "round up({0})")
raw_round_down = Function("ROUNDDOWN", _away_or_towards(np.floor), "round down({0})")

sum_of = Function("SUM", _aggregate(np.add, 0.0), "sum({all})", ranges="plain")
least = Function("MIN", _aggregate(np.minimum, np.inf), "least({all})", ranges="plain")
greatest = Function("MAX", _aggregate(np.maximum, -np.inf), "greatest({all})", ranges="plain")
count = Function("COUNT", _tally(cells.is_number), "count of numbers({0})", ranges="plain")
count_filled = Function("COUNTA", _tally(_is_filled), "count of entries({0})", ranges="plain")
# Its arguments are single cells, one above another. It is written as the range that they span.
count_down = Function(
    "COUNTA",
    lambda *column: sum(map(_is_filled, column), np.zeros(())),
    "count of entries in the column",
)
width = Function("COLUMNS", _tally(lambda a: np.ones(a.shape)), "columns of {0}", ranges="plain")
small = Function("SMALL", _kth(1), "number {1} from the bottom of {0}", ranges="plain")
large = Function("LARGE", _kth(-1), "number {1} from the top of {0}", ranges="plain")
rank_of = Function("RANK", _rank, "rank of {0} among all, from the top", ranges="plain")
irr = Function("IRR", _irr, "rate at which {0} is worth 0, sought from {1}", ranges="plain")
npv = Function("NPV", _npv, "worth at {0} of ({1})", ranges="plain")
index = Function("INDEX", _index, "item({1}) of {0}", ranges="plain")
# These three match numbers only: engines read wildcards in text, each in its own way.
match_number = Function("MATCH", _match, "place of {0} in {1}", ranges="plain")
sum_if = Function("SUMIF", _sum_if, "sum of {2} where {0} is {1}", ranges="plain")
count_if = Function(
    "COUNTIF",
    lambda keys, key: _sum_if(keys, key, np.ones(keys.shape)),
    "count of {0} that are {1}",
    ranges="plain",
)
sum_product = Function(
    "SUMPRODUCT",
    lambda a: numbers(a).sum(axis=-1, keepdims=True),
    "sum of ({0})",
    ranges="computed",
)
# Unlike a product that is written with *, this takes text for 0.
sum_of_products = Function(
    "SUMPRODUCT",
    lambda a, b: np.nan_to_num(numbers(a) * numbers(b)).sum(axis=-1, keepdims=True),
    "sum of (({0}) × {1})",
    ranges="computed",
)
# LARGE(…, 1) on a computed range, which works only inside SUMPRODUCT: see largest_where.
raw_largest = Function(
    "LARGE", lambda a, _first: numbers(a).max(axis=-1, keepdims=True), "{0}", ranges="computed"
)
# Not every engine can round a range inside SUMPRODUCT, so these count the rungs of a ladder
# instead. The ladder lies across, and the other ranges down.
rungs_between = Function(
    "SUMPRODUCT",
    _rungs_between,
    "sum of ({0} × count of whole numbers above {1} and up to {2})",
    ranges="computed",
    spelling="SUMPRODUCT({0}*({1}<{3})*({3}<={2}))",
)
rungs_between_plus = Function(
    "SUMPRODUCT",
    _rungs_between,
    "sum of ({0} × ({1} + count of whole numbers above {2} and up to {3}))",
    ranges="computed",
    spelling="SUMPRODUCT({0}*({1}*({4}<1)+({2}<{4})*({4}<={3})))",
)
# A line of straight pieces, summed over a row of values. Each piece adds to those before it.
piecewise_sum = Function(
    "SUMPRODUCT",
    _piecewise_sum,
    "sum over ({3}) of the curve that adds {1} + {2} × it beyond each {0}",
    ranges="computed",
    spelling="SUMPRODUCT(({3}>{0})*({1}+{2}*{3}))",
)
