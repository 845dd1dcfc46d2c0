"""Expressions written out: as spreadsheet formulas, and in words."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, Protocol, TypeAlias

import numpy as np

from xlpump.model.cells import Cells, elementwise, item_of
from xlpump.model.expressions import (
    COMPARISONS,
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
from xlpump.model.functions import count_down, index
from xlpump.model.gates import gated
from xlpump.model.quantities import Derived, Item, Part, Pick, Quantity, Range, RunningTotal

_BINDING = dict.fromkeys(COMPARISONS, 1) | {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_ATOM = 6
_SIGNS = {"*": "×", "/": "÷", "-": "−", "<=": "≤", ">=": "≥", "<>": "≠"}


# A formula's text in order. An array has what differs from cell to cell, such as column letters,
# with a dimension for each of the reader's axes.
Pieces: TypeAlias = list[str | Cells]


class Addresses(Protocol):
    """Where quantities lie. The workbook supplies this late; the model knows no cell."""

    def size(self, axis: Axis) -> int: ...

    def runs_across(self, cells: Part) -> bool: ...

    def reference(self, node: Quantity | Part, reader: Derived) -> Pieces: ...

    def column(self, cells: Sequence[Expr], reader: Derived) -> Pieces:
        """The range from the topmost of these quantities to the lowest."""

    def cells_before(self, reader: Derived) -> Pieces:
        """For each of the reader's cells, the range from its heading to the cell before it."""

    def cells_above(self, reader: Derived, axis: Axis) -> Pieces:
        """For each of the reader's cells, which must run down along `axis`, the one above it."""


def formulas(quantity: Derived, addresses: Addresses, gate: Quantity | None = None) -> Cells:
    """The formula of each cell of a quantity, with a dimension for each axis."""

    def write(node: Expr) -> Pieces:
        match node:
            case Quantity() | Part():
                return addresses.reference(node, quantity)
            case Operation(symbol, left, right):
                least_left, least_right = _least_bindings(symbol)
                return [*operand_of(left, least_left), symbol, *operand_of(right, least_right)]
            case Constant(value):
                return [_literal(value)]
            case Call(function, (Range() as cells, place)) if function is index:
                # Gnumeric cannot INDEX a single cell, nor a row without being told it is one.
                if addresses.size(cells.axis) == 1:
                    return write(cells)
                row = ",1," if addresses.runs_across(cells) else ","
                return ["INDEX(", *write(cells), row, *write(place), ")"]
            case Call(function, arguments) if function is count_down:
                return ["COUNTA(", *addresses.column(arguments, quantity), ")"]
            case Call(function, arguments) if function.spelling:
                _check_alignment(arguments[:-1], quantity, addresses)
                parts = re.split(r"\{(\d)\}", function.spelling)
                factors = [operand_of(argument, _BINDING["*"]) for argument in arguments]
                return [
                    piece
                    for n, part in enumerate(parts)
                    for piece in (factors[int(part)] if n % 2 else [part])
                ]
            case Call(function, arguments):
                if function.ranges == "computed":
                    _check_alignment(arguments, quantity, addresses)
                return call(function.name, arguments)
            case Idiom():
                return write(node.meaning)
            case Negation(operand):
                return ["-", *operand_of(operand, _ATOM)]
            case Pick(table, places):
                return call("INDEX", (table, *places[:: -1 if addresses.runs_across(table) else 1]))
            case Counter():  # behind a gate, the cells that show nothing count too
                return [
                    "COUNT(" if gate is None else "COUNTA(",
                    *addresses.cells_before(quantity),
                    ")",
                ]
            case Carried(axis):
                return addresses.cells_above(quantity, axis)
            case RunningTotal():
                return call("SUMPRODUCT" if len(node.parts) > 1 else "SUM", node.parts)
        raise TypeError(f"cannot write {node!r}")

    def call(name: str, arguments: tuple[Expr, ...]) -> Pieces:
        written: Pieces = [f"{name}("]
        for argument in arguments:
            written += [*write(argument), ","]
        return [*written[:-1], ")"]

    def operand_of(node: Expr, least: int) -> Pieces:
        return write(node) if _binding(node) >= least else ["(", *write(node), ")"]

    def whole(node: Expr) -> Pieces:
        return write(node if gate is None else gated(node, gate))

    written = np.empty(tuple(map(addresses.size, quantity.axes)), dtype=object)
    if not isinstance(stack := quantity.expression, Stack):
        written[...] = _joined(whole(stack))
        return written
    along = quantity.axes.index(stack.axis)
    for n, item in enumerate(stack.items):
        own = [p if isinstance(p, str) else item_of(p, n, along) for p in whole(item)]
        item_of(written, n, along)[...] = _joined(own)
    return written


def _joined(pieces: Pieces) -> Any:
    """One template is filled in for each cell, which is far quicker than adding texts up."""
    arrays = {id(piece): piece for piece in pieces if not isinstance(piece, str)}
    fields = {key: f"{{{n}}}" for n, key in enumerate(arrays)}
    template = "=" + "".join(
        piece.replace("{", "{{").replace("}", "}}") if isinstance(piece, str) else fields[id(piece)]
        for piece in pieces
    )
    return elementwise(template.format, *arrays.values()) if arrays else template.format()


def in_words(node: Expr, name: Callable[[Quantity | Part], str]) -> str:
    """An expression for people to read. `name` says what stands for each reference."""

    def operand_of(part: Expr, least: int) -> str:
        words = in_words(part, name)
        return words if _binding_in_words(part) >= least else f"({words})"

    def phrase(words: str, separator: str, arguments: tuple[Expr, ...]) -> str:
        # Around a sign, an argument that is itself a sum or a clause needs its brackets.
        least = _ATOM if "÷" in words else 0
        written = [operand_of(argument, least) for argument in arguments]
        return words.format(*written, all=separator.join(written), rest=separator.join(written[1:]))

    match node:
        case Quantity() | Part():
            return name(node)
        case Pick():
            return phrase("{0} at ({rest})", ", ", node.parts)
        case Counter(axis):
            return f"count of {axis.noun}s before this one"
        case Carried(axis):
            return f"its own value of the {axis.noun} before"
        case Constant(value):
            return _literal(value)
        case Negation(operand):
            return "−" + operand_of(operand, _ATOM)
        case Operation(symbol, left, right):
            least_left, least_right = _least_bindings(symbol)
            sign = "^" if symbol == "^" else f" {_SIGNS.get(symbol, symbol)} "
            return operand_of(left, least_left) + sign + operand_of(right, least_right)
        case Call(function, arguments):
            return phrase(function.words, function.separator, arguments)
        case RunningTotal():
            return phrase("sum so far({all})", " × ", node.parts)
        case Idiom():
            return phrase(node.words, node.separator, node.arguments)
    raise TypeError(f"cannot put {node!r} in words")


def equation(quantity: Derived, item: int | None = None) -> str:
    """What a quantity equals, in the labels of what it reads. A stack has one for each item."""

    def label(node: Quantity | Part) -> str:
        target = node.quantity if isinstance(node, Part) else node
        words = target.label if target.subject == quantity.subject else target.title
        if isinstance(node, Item):
            place = node.axis.items[node.index] if node.axis.items else node.index + node.axis.first
            return f"{words} [{place}]"
        # Only where a row is set against its own column need the two be told apart.
        is_both = isinstance(node, Range) and target in _nodes(quantity)
        return f"any row's {words}" if is_both else words

    node = quantity.expression
    if isinstance(node, Stack):
        if item is None:
            return f"its own formula for each {node.axis.noun}"
        node = node.items[item]
    return in_words(node, label)


@lru_cache(maxsize=1)  # a stack asks for each of its items in turn
def _nodes(quantity: Derived) -> frozenset[Expr]:
    return frozenset(quantity.expression.walk())


def _check_alignment(arguments: tuple[Expr, ...], reader: Derived, addresses: Addresses) -> None:
    """A row set against a column would silently give a whole table."""

    def ranges(part: Expr) -> list[Range]:
        within = (found for child in part.parts if child.span for found in ranges(child))
        return [part] if isinstance(part, Range) else list(within)

    if (
        len(
            {
                addresses.runs_across(cells)
                for part in arguments
                if part.span
                for cells in ranges(part)
            }
        )
        > 1
    ):
        raise LookupError(f"{reader.key} sets a row against a column: lay them the same way")


def _literal(value: float | str) -> str:
    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else f"{value:g}"


def _least_bindings(symbol: str) -> tuple[int, int]:
    """How tightly each side must bind to go without brackets. Engines chain powers differently."""
    return (_ATOM, _ATOM) if symbol == "^" else (_BINDING[symbol], _BINDING[symbol] + 1)


def _binding(node: Expr) -> int:
    match node:
        case Idiom():
            return _binding(node.meaning)
        case Negation():
            return _BINDING["-"]  # a sheet reads -2^2 as 4, so a sign never goes bare into a power
        case Operation(symbol):
            return _BINDING[symbol]
    return _ATOM


def _binding_in_words(node: Expr) -> int:
    if isinstance(node, Call | Idiom):
        words = node.function.words if isinstance(node, Call) else node.words
        if words == "{0}":
            return _binding_in_words(node.arguments[0])
        if words == "{0} ÷ {1}":
            return _BINDING["/"]
        return _ATOM if words.endswith((")", "|", "π")) else _BINDING["="] - 1
    return _binding(node)
