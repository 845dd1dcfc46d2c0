"""Values: numpy works out each quantity for all its items at once, when first asked."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlpump.model import cells
from xlpump.model.cells import Cells
from xlpump.model.expressions import (
    Axis,
    Call,
    Constant,
    Counter,
    Expr,
    Idiom,
    Negation,
    Operation,
    Stack,
)
from xlpump.model.quantities import Derived, Item, Quantity, Range, Recorded

# A long axis is worked through in pieces, so that catalogue × wells never has to fit in memory.
PIECE = 2048


class NoValueError(ArithmeticError):
    """A formula would show an error value."""

    def __init__(self, quantity: Quantity, place: tuple[int, ...]) -> None:
        super().__init__(f"{quantity.key} has no value at {place}")
        self.quantity, self.place = quantity, place


def aligned(array: Cells, axes: Sequence[Axis], target: Sequence[Axis]) -> Cells:
    """The array with a dimension of length 1 for each axis of `target` that it lacks."""
    return array[(*(slice(None) if axis in axes else None for axis in target), ...)]


def stacked(arrays: Sequence[Cells], dimension: int) -> Cells:
    """Item n of the nth array, for each n, joined along a dimension."""
    items = [a.take([n if a.shape[dimension] > 1 else 0], dimension) for n, a in enumerate(arrays)]
    return np.concatenate(np.broadcast_arrays(*items), dimension)


class Evaluation:
    """The value of any quantity, given the inputs by key."""

    def __init__(self, given: Mapping[str, Any], sizes: Mapping[Axis, int]) -> None:
        self._given, self._sizes = given, sizes
        self._values: dict[Quantity, Cells] = {}

    def size(self, axis: Axis) -> int:
        return self._sizes[axis] if axis.size is None else axis.size

    def __getitem__(self, quantity: Quantity) -> Cells:
        """An array with a dimension for each of the quantity's axes."""
        if quantity not in self._values:
            shape = tuple(map(self.size, quantity.axes))
            if isinstance(quantity, Derived):
                value = self._derive(quantity, shape)
            elif isinstance(quantity, Recorded) and quantity.key not in self._given:
                kept = quantity.copy_of
                value = cells.cells_of(quantity.value) if kept is None else self[kept]
            else:
                value = cells.cells_of(self._given[quantity.key])
            self._values[quantity] = np.broadcast_to(value, shape)
        return self._values[quantity]

    def _derive(self, quantity: Derived, shape: tuple[int, ...]) -> Cells:
        axes = quantity.axes
        long = next((axis for axis in quantity.expression.axes if self.size(axis) > PIECE), None)
        with np.errstate(all="ignore"):
            if long is None:
                value = _Pass(self, axes, {}).value(quantity.expression)
            else:
                pieces = []
                for start in range(0, self.size(long), PIECE):
                    end = min(start + PIECE, self.size(long))
                    piece = _Pass(self, axes, {long: slice(start, end)}).value(quantity.expression)
                    lengths = [end - start if a == long else self.size(a) for a in axes]
                    pieces.append(np.broadcast_to(piece, (*lengths, 1)))
                value = np.concatenate(pieces, axes.index(long))
        value = value[..., 0]
        if str not in cells.kinds(value):
            value = np.asarray(cells.numbers(value) + 0.0)  # adding 0 turns -0 into 0
        elif type(None) in cells.kinds(value):
            value = cells.elementwise(lambda v: 0.0 if v is None else v, value)
        failed = cells.errors(value)
        if failed.any():
            place = np.argwhere(np.broadcast_to(failed, shape))[0]
            raise NoValueError(quantity, tuple(place.tolist()))
        return value


class _Pass:
    """One walk of one formula. Every array has a dimension for each axis, and one for a range."""

    def __init__(
        self, values: Evaluation, axes: tuple[Axis, ...], window: Mapping[Axis, slice]
    ) -> None:
        self.values, self.axes, self.window = values, axes, window

    def value(self, node: Expr) -> Cells:
        match node:
            case Quantity():
                return self._fitted(self.values[node][..., None], node)
            case Range(quantity, axis):
                along = quantity.axes.index(axis)
                return self._fitted(np.moveaxis(self.values[quantity], along, -1), node)
            case Item(quantity, axis, index):
                along = quantity.axes.index(axis)
                return self._fitted(
                    np.moveaxis(self.values[quantity], along, -1)[..., [index]], node
                )
            case Counter(axis):
                return self._fitted(np.arange(self.values.size(axis), dtype=float)[:, None], node)
            case Constant(value):
                return self._fitted(cells.cells_of([value]), node)
            case Negation(operand):
                return -cells.numbers(self.value(operand))
            case Operation(symbol, left, right):
                return cells.operate(symbol, self.value(left), self.value(right))
            case Call(function, arguments):
                return np.asarray(function.compute(*map(self.value, arguments)))
            case Idiom():
                return self.value(node.meaning)
            case Stack(axis, items):
                return stacked([self.value(item) for item in items], self.axes.index(axis))
        raise TypeError(f"cannot evaluate {node!r}")

    def _fitted(self, array: Cells, node: Expr) -> Cells:
        inside = tuple(self.window.get(axis, slice(None)) for axis in node.axes)
        return aligned(array[inside], node.axes, self.axes)
