"""Values: numpy works out each quantity for all its items at once, when first asked."""

from collections.abc import Iterable, Mapping
from functools import cache, reduce
from typing import Any

import numpy as np

from xlpump import progress
from xlpump.model import cells
from xlpump.model.cells import Cells
from xlpump.model.expressions import (
    Axis,
    Call,
    Carried,
    Constant,
    Counter,
    Expr,
    Idiom,
    Negation,
    Operation,
    Stack,
)
from xlpump.model.functions import if_
from xlpump.model.gates import is_open
from xlpump.model.quantities import (
    Derived,
    Item,
    Part,
    Pick,
    Quantity,
    Range,
    Recorded,
    RunningTotal,
)

PIECE = 4096  # items of a long axis that are worked out together


class NoValueError(ArithmeticError):
    """A formula would show an error value."""

    def __init__(self, quantity: Quantity, place: tuple[int, ...]) -> None:
        super().__init__(f"{quantity.key} has no value at {place}")
        self.quantity, self.place = quantity, place


def aligned(array: Cells, axes: tuple[Axis, ...], target: tuple[Axis, ...]) -> Cells:
    """The array with a dimension of length 1 for each axis of `target` that it lacks."""
    if axes == target:
        return array
    return array[(*[slice(None) if axis in axes else None for axis in target], ...)]


class Evaluation:
    """The value of any quantity, given the inputs by key."""

    def __init__(
        self,
        given: Mapping[str, Any],
        sizes: Mapping[Axis, int],
        gates: Mapping[Quantity, Quantity] | None = None,
    ) -> None:
        self._given, self._sizes, self._gates = given, sizes, gates or {}
        self._values: dict[Quantity, Cells] = {}
        self._open: dict[Quantity, Cells] = {}  # by gate
        self._behind: dict[tuple[Quantity, Quantity], Cells] = {}  # by gate, and quantity

    def size(self, axis: Axis) -> int:
        return axis.length(self._sizes)

    def __getitem__(self, quantity: Quantity) -> Cells:
        """An array with a dimension for each of the quantity's axes."""
        if quantity not in self._values:
            shape = tuple(map(self.size, quantity.axes))
            if isinstance(quantity, Derived) and quantity in self._gates:
                value = self._gated(quantity, shape, self._gates[quantity])
            elif isinstance(quantity, Derived):
                value = self._derive(quantity, shape)
            elif isinstance(quantity, Recorded) and quantity.key not in self._given:
                kept = quantity.copy_of
                value = cells.cells_of(quantity.value) if kept is None else self[kept]
            else:
                value = cells.cells_of(self._given[quantity.key])
            self._values[quantity] = (
                value if value.shape == shape else np.broadcast_to(value, shape)
            )
        return self._values[quantity]

    def prepare(self, wanted: Iterable[Quantity], axis: Axis, varying: Iterable[Quantity]) -> None:
        """Work out these a piece of a long axis at a time, so that their workings need not all
        be in memory at once. `varying` are the given quantities that run along it."""
        if self.size(axis) <= PIECE:
            return
        targets = [q for q in _by_item(wanted, axis) if q not in self._values]
        given = {quantity.key: self[quantity] for quantity in varying}
        pieces: dict[Quantity, list[Cells]] = {quantity: [] for quantity in targets}
        for start in progress.counting("Computing", range(0, self.size(axis), PIECE)):
            own = {key: cells.cells_of(v[start : start + PIECE]) for key, v in given.items()}
            size = min(PIECE, self.size(axis) - start)
            piece = Evaluation({**self._given, **own}, {**self._sizes, axis: size})
            piece._values |= {q: v for q, v in self._values.items() if axis not in q.axes}
            try:
                for quantity in targets:
                    pieces[quantity].append(piece[quantity])
            except NoValueError as error:
                at = zip(error.quantity.axes, error.place, strict=True)
                place = tuple(n + start * (along == axis) for along, n in at)
                raise NoValueError(error.quantity, place) from None
            self._values |= {q: v for q, v in piece._values.items() if axis not in q.axes}
        for quantity in targets:
            self._values[quantity] = np.concatenate(pieces.pop(quantity), quantity.axes.index(axis))

    def open_items(self, gate: Quantity) -> Cells:
        if gate not in self._open:
            self._open[gate] = np.flatnonzero(is_open(self[gate]))
        return self._open[gate]

    def behind(self, gate: Quantity, quantity: Quantity) -> Cells:
        """Its value for just the items at which the gate is open."""
        whole = self[quantity]
        if gate.axes[0] not in quantity.axes:
            return whole
        if (gate, quantity) not in self._behind:
            kept = whole.take(self.open_items(gate), quantity.axes.index(gate.axes[0]))
            self._behind[gate, quantity] = cells.cells_of(kept)
        return self._behind[gate, quantity]

    def _gated(self, quantity: Derived, shape: tuple[int, ...], gate: Quantity) -> Cells:
        items = self.open_items(gate)
        if items.size == self[gate].size:
            return self._derive(quantity, shape)
        whole = np.full(shape, "", dtype=object)
        if not items.size:
            return whole
        along = quantity.axes.index(gate.axes[0])
        fewer = (*shape[:along], items.size, *shape[along + 1 :])
        try:
            value = np.broadcast_to(self._derive(quantity, fewer, gate), fewer)
        except NoValueError as error:
            if error.quantity is not quantity:
                raise
            place = (int(items[n]) if at == along else n for at, n in enumerate(error.place))
            raise NoValueError(quantity, tuple(place)) from None
        self._behind[gate, quantity] = value
        np.moveaxis(whole, along, 0)[items] = np.moveaxis(value, along, 0)
        return whole

    def _derive(
        self, quantity: Derived, shape: tuple[int, ...], gate: Quantity | None = None
    ) -> Cells:
        with np.errstate(all="ignore"):
            value = self._worked_out(quantity, shape, gate)
        value = value[..., 0]
        if str not in (kinds := cells.kinds(value)):
            value = np.asarray(cells.numbers(value) + 0.0)  # adding 0 turns -0 into 0
        elif type(None) in kinds:
            value = cells.elementwise(lambda v: 0.0 if v is None else v, value)
        failed = cells.errors(value)
        if failed.any():
            place = np.argwhere(np.broadcast_to(failed, shape))[0]
            raise NoValueError(quantity, tuple(place.tolist()))
        return value

    def _worked_out(
        self, quantity: Derived, shape: tuple[int, ...], gate: Quantity | None
    ) -> Cells:
        formula = quantity.expression
        axis = next((node.axis for node in formula.walk() if isinstance(node, Carried)), None)
        if axis is None:
            return _Pass(self, quantity.axes, gate).value(formula)
        # Each pass settles at least one more item.
        value = np.zeros((*shape, 1))
        for _ in range(self.size(axis)):
            before = np.roll(value, 1, quantity.axes.index(axis))
            value, last = _Pass(self, quantity.axes, gate, before).value(formula), value
            if np.array_equal(value, last):
                break
        return value


def _by_item(wanted: Iterable[Quantity], axis: Axis) -> list[Quantity]:
    """Those whose value for one item needs no other item; for the rest, such precedents."""

    @cache
    def stands_alone(quantity: Quantity) -> bool:
        if not isinstance(quantity, Derived):
            return True
        nodes = quantity.expression.walk()
        crosses = any(
            isinstance(node, Part | Counter | Carried) and node.axis == axis for node in nodes
        )
        return not crosses and all(map(stands_alone, quantity.precedents))

    found: dict[Quantity, None] = {}
    for quantity in wanted:
        if not stands_alone(quantity) and isinstance(quantity, Derived):
            found |= dict.fromkeys(_by_item(quantity.precedents, axis))
        elif isinstance(quantity, Derived) and axis in quantity.axes:
            found[quantity] = None
    return list(found)


class _Pass:
    """One walk of one formula. Every array has a dimension for each axis, and one for a range."""

    def __init__(
        self,
        values: Evaluation,
        axes: tuple[Axis, ...],
        gate: Quantity | None,
        carried: Cells | None = None,
    ) -> None:
        """With a gate, the arrays hold only the items at which it is open."""
        self.values, self.axes, self.gate, self.carried = values, axes, gate, carried

    def value(self, node: Expr) -> Cells:
        match node:
            case Quantity():
                return self._fitted(self._read(node, node)[..., None], node)
            case Operation(symbol, left, right):
                return cells.operate(symbol, self.value(left), self.value(right))
            case Constant(value):
                kind = object if isinstance(value, str) else float
                return np.array(value, dtype=kind, ndmin=len(self.axes) + 1)
            case Call(function, (condition, then, otherwise)) if function is if_:
                truth = cells.numbers(self.value(condition))
                # As in a sheet, a branch that no cell takes costs nothing.
                if not truth.any() or np.all(truth == 1):
                    return self.value(then if truth.any() else otherwise)
                return np.asarray(if_.compute(truth, self.value(then), self.value(otherwise)))
            case Call(function, arguments):
                return np.asarray(function.compute(*map(self.value, arguments)))
            case Range():
                return self._range(node)
            case Item(index=index):
                return self._range(node)[..., index : index + 1]
            case Pick(table, places):
                first, second = (self.value(place).astype(int) - 1 for place in places)
                return np.asarray(self.values[table.quantity][first, second])
            case Counter(axis):
                count = np.arange(self.values.size(axis), dtype=float)
                if self.gate is not None and axis in self.gate.axes:
                    count = count[self.values.open_items(self.gate)]
                return self._fitted(count[:, None], node)
            case Carried() if self.carried is not None:
                return self.carried
            case Negation(operand):
                return -cells.numbers(self.value(operand))
            case RunningTotal(axis, factors):
                product = reduce(np.multiply, (cells.numbers(self.value(f)) for f in factors))
                return np.cumsum(product, axis=self.axes.index(axis))
            case Idiom():
                return self.value(node.meaning)
            case Stack(axis, items):
                along = self.axes.index(axis)
                own = (cells.item_of(self.value(item), n, along) for n, item in enumerate(items))
                return np.concatenate(np.broadcast_arrays(*own), along)
        raise TypeError(f"cannot evaluate {node!r}")

    def _range(self, node: Part) -> Cells:
        # A quantity has at most two axes, so a swap is all that it takes to put one last.
        along = node.quantity.axes.index(node.axis)
        return self._fitted(self._read(node.quantity, node).swapaxes(along, -1), node)

    def _read(self, quantity: Quantity, node: Expr) -> Cells:
        if self.gate is not None and self.gate.axes[0] in node.axes:
            return self.values.behind(self.gate, quantity)
        return self.values[quantity]

    def _fitted(self, array: Cells, node: Expr) -> Cells:
        return aligned(array, node.axes, self.axes)
