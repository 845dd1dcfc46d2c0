"""The same equations again, on other inputs: how what-if cases stay live in a sheet."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache

from xlpump.model.expressions import Axis, Call, Expr, Idiom, Negation, Operation, Stack
from xlpump.model.idioms import given_or
from xlpump.model.model import Model
from xlpump.model.quantities import Derived, Input, Part, Pick, Quantity, RunningTotal


@dataclass(frozen=True)
class Focus:
    """One item of an axis, such as the well that the user has selected."""

    axis: Axis | None  # None in a study of one scheme
    pick: Callable[[Quantity], Expr]


class Variant:
    """Calling it with a quantity gives that quantity as it would be under the replacements.

    It declares copies of just the rows that the replacements reach. With a focus, the copies are
    for the one item in focus, and may run along an axis of cases instead.
    """

    def __init__(self, m: Model, key: str, focus: Focus | None = None) -> None:
        self._model, self._key, self._focus = m, key, focus
        self._replacements: dict[Quantity, Quantity] = {}
        self.copies: dict[Quantity, Derived] = {}
        self.picked: dict[Quantity, Derived] = {}
        self.turned: dict[Quantity, Derived] = {}
        self._is_reached = cache(self._reaches)

    def replace(self, replacements: Mapping[Quantity, Quantity]) -> None:
        if self.copies:
            raise RuntimeError("make every replacement before the first copy")
        self._replacements |= replacements
        self._is_reached.cache_clear()

    def turn(self, quantity: Quantity, cases: Axis) -> None:
        """Repeat an unchanged row for each case, where its range is set against one that varies:
        the two must lie the same way on the sheet."""
        self.turned[quantity] = self._declare("by_case", quantity, quantity, cases)

    def unchanged(self, quantity: Quantity) -> Quantity:
        """Its own value, for the item in focus."""
        if self._focus is None or self._focus.axis not in quantity.axes:
            return quantity
        if quantity not in self.picked:
            value = self._focus.pick(quantity)
            if isinstance(quantity, Input) and quantity.optional:
                value = given_or(value, "blank")  # a formula cannot give a blank, and 0 is a value
            self.picked[quantity] = self._declare("of", quantity, value)
        return self.picked[quantity]

    def __call__(self, quantity: Quantity) -> Quantity:
        if quantity in self._replacements:
            return self._replacements[quantity]
        if not (isinstance(quantity, Derived) and self._is_reached(quantity)):
            return self.unchanged(quantity)
        if quantity not in self.copies:
            self.copies[quantity] = self._declare(
                "", quantity, self._rewritten(quantity.expression)
            )
        return self.copies[quantity]

    def _reaches(self, quantity: Quantity) -> bool:
        return quantity in self._replacements or any(map(self._is_reached, quantity.precedents))

    def _declare(self, infix: str, original: Quantity, formula: Expr, *cases: Axis) -> Derived:
        kept = (axis for axis in original.over if not self._focus or axis != self._focus.axis)
        return self._model.add(
            Derived(
                key="_".join(filter(None, (self._key, infix, original.key))),
                label=original.label,
                unit=original.unit,
                over=(*kept, *cases),
                source="" if infix else original.source,
                section=self._key,
                subject=original.subject,
                decimals=original.decimals,
                expression=formula,
                is_result=False,
            )
        )

    def _rewritten(self, node: Expr) -> Expr:
        match node:
            case Quantity():
                return self(node)
            case Part():
                return replace(node, quantity=self.turned.get(node.quantity, self(node.quantity)))
            case Pick():
                raise TypeError("a table that is picked from cannot be varied")
            case RunningTotal():
                return replace(node, factors=tuple(map(self, node.factors)))
            case Negation():
                return Negation(self._rewritten(node.operand))
            case Operation():
                return Operation(node.symbol, *map(self._rewritten, node.parts))
            case Call() | Idiom():
                return replace(node, arguments=tuple(map(self._rewritten, node.arguments)))
            case Stack():
                return replace(node, items=tuple(map(self._rewritten, node.items)))
        return node
