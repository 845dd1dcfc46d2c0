"""Arrays of cell values, and a spreadsheet's operators on them.

An array holds floats or, where it needs text or blanks, objects: float, str, or None for a blank.
NaN stands for an error value. A condition is 1.0 or 0.0, so that an error can pass through it.
"""

import operator
from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Cells: TypeAlias = NDArray[Any]


def _power(base: Cells, exponent: Cells) -> Cells:
    """numpy gives 1 for 0^0, and for some powers of an error. Not every engine does."""
    if np.all(base > 0) and not np.isnan(exponent).any():
        return np.asarray(base**exponent)
    fails = (base == 0) & (exponent == 0) | np.isnan(base + exponent)
    return np.where(fails, np.nan, base**exponent)


_ARITHMETIC: dict[str, Callable[[Cells, Cells], Cells]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": _power,
}
_COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def elementwise(function: Callable[..., Any], *arrays: Cells, kind: type = object) -> Cells:
    return np.asarray(np.frompyfunc(function, len(arrays), 1)(*arrays), dtype=kind)


def item_of(cells: Cells, n: int, dimension: int) -> Cells:
    """A view of item n along a dimension. If that has length 1, its one item stands for all."""
    start = n if cells.shape[dimension] > 1 else 0
    return cells[(*[slice(None)] * dimension, slice(start, start + 1))]


def kinds(cells: Cells) -> set[type]:
    return set(map(type, cells.ravel().tolist())) if cells.dtype == object else {float}


def cells_of(value: Any) -> Cells:
    """An array of plain Python values: floats if it can be."""
    if isinstance(value, np.ndarray) and value.dtype == float:
        return value
    cells = np.array(value, dtype=object)
    found = kinds(cells)
    if found <= {float, int, bool}:
        return cells.astype(float)
    if found & {int, bool}:
        return elementwise(lambda v: float(v) if isinstance(v, int) else v, cells)
    return cells


def numbers(cells: Cells, *, blank: float = 0.0, text: float = np.nan) -> Cells:
    """As arithmetic sees them: a blank is 0 and text is an error."""
    if cells.dtype != object:
        return cells
    # Only builtins are applied cell by cell: a long table has tens of millions of cells.
    tested = map(str.__instancecheck__, cells.ravel().tolist())
    is_text = np.fromiter(tested, bool, cells.size).reshape(cells.shape)
    values = np.full(cells.shape, text)
    np.copyto(values, cells, casting="unsafe", where=~is_text)  # which makes a blank NaN
    unclear = np.isnan(values) & ~is_text
    values[unclear] = np.where(errors(cells[unclear]), np.nan, blank)
    return values


def errors(cells: Cells) -> Cells:
    return np.asarray(cells != cells, dtype=bool)


def is_number(cells: Cells) -> Cells:
    return np.asarray(~np.isnan(numbers(cells, blank=np.nan)))


def finite(values: Cells) -> Cells:
    overflows = np.isinf(values)
    return np.where(overflows, np.nan, values) if overflows.any() else values


def operate(symbol: str, left: Cells, right: Cells) -> Cells:
    if symbol in _ARITHMETIC:
        return finite(_ARITHMETIC[symbol](numbers(left), numbers(right)))
    if symbol == "&":
        return elementwise(_join, left, right)
    compare = _COMPARISONS[symbol]
    if left.dtype == right.dtype == object and str in kinds(left) | kinds(right):
        outcome = compare(*_ranks(left, right))
    else:  # any text meets only numbers, and comes after them all
        outcome = compare(numbers(left, text=np.inf), numbers(right, text=np.inf))
    failed = errors(left) | errors(right)
    return np.where(failed, np.nan, outcome) if failed.any() else outcome.astype(float)


def _join(*values: Any) -> Any:
    if any(value != value for value in values):
        return np.nan
    return "".join(v if isinstance(v, str) else "" if v is None else f"{v:.15g}" for v in values)


def _ranks(left: Cells, right: Cells) -> tuple[Cells, Cells]:
    """Integers that sort as the values do: numbers before text, and letter case ignored."""

    def order(value: Any) -> tuple[bool, Any]:
        return (True, value.lower()) if isinstance(value, str) else (False, value)

    known = {v for v in {*left.ravel().tolist(), *right.ravel().tolist()} - {None} if v == v}
    rank = {key: n for n, key in enumerate(sorted({order(v) for v in known | {0.0, ""}}))}
    zero, empty = rank[order(0.0)], rank[order("")]
    of_value = defaultdict(lambda: -1, {value: rank[order(value)] for value in known})
    a, b = (elementwise(of_value.__getitem__, cells, kind=int) for cells in (left, right))
    # A blank is "" beside text and 0 beside anything else.
    return (
        np.where(a < 0, np.where(b >= empty, empty, zero), a),
        np.where(b < 0, np.where(a >= empty, empty, zero), b),
    )
