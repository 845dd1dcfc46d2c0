"""Quantities: the things that have cells, and the ways an expression can point at them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from xlpump.model.caching import cached_property
from xlpump.model.expressions import Axis, Expr, union
from xlpump.model.rules import Rule

MONEY = "¤"  # stands for the project's currency in a unit


class Dollars(float):
    """A default price, in US$. Unlike an entered one, it follows the exchange rate."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Quantity(Expr):
    key: str
    label: str
    unit: str = ""  # one that starts with % is held as a fraction and shown as a percentage
    over: tuple[Axis, ...] = ()
    source: str = ""
    section: str = ""
    subject: str = ""  # tells apart quantities of one label, such as each option's initial cost
    decimals: int | None = None  # as shown; None shows what there is

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return union([self.over])

    @cached_property
    def precedents(self) -> tuple[Quantity, ...]:
        """Empty, unless it has a formula."""
        return ()

    @property
    def title(self) -> str:
        """The label, made unambiguous."""
        return f"{self.label} ({self.subject})" if self.subject else self.label

    def all(self, axis: Axis | None = None) -> Expr:
        """Its whole range along an axis. A quantity with no axis is its own range."""
        if axis is None and len(self.axes) > 1:
            raise ValueError(f"say along which axis of {self.key}")
        return Range(self, axis or self.axes[0]) if self.axes else self

    def item(self, axis: Axis, index: int) -> Expr:
        """Its cell, or row of cells, at one fixed place on an axis."""
        return Item(self, axis, index)

    def pick(self, places: Mapping[Axis, Expr]) -> Expr:
        """Its cell at a live place on each of its two axes."""
        first, second = self.axes
        return Pick(Whole(self, first), (places[first], places[second]))

    def __repr__(self) -> str:
        return f"<{self.key}>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Input(Quantity):
    """What the user types."""

    rule: Rule
    default: Any = None
    optional: bool = False  # may be blank
    always_shared: bool = False
    names: tuple[str, ...] = ()  # what else people call it
    help: str = ""

    @property
    def has_default_price(self) -> bool:
        defaults = self.default if isinstance(self.default, list) else [self.default]
        return any(isinstance(default, Dollars) for default in defaults)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Recorded(Quantity):
    """A fact written down at issue, such as a printed figure. No one is meant to edit it."""

    value: Any = None  # None where it is supplied with the inputs
    copy_of: Quantity | None = None  # or the quantity whose value it keeps


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Derived(Quantity):
    """What a formula gives."""

    expression: Expr
    is_result: bool = True  # False for workings, whose keys are not promised to last

    def __post_init__(self) -> None:
        if self.expression.span:
            raise TypeError(f"{self.key} is a range: reduce it to one cell")
        if self.expression.is_condition:
            raise TypeError(f"{self.key} is TRUE or FALSE: make it a flag()")

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return union([self.over, self.expression.axes])

    @cached_property
    def precedents(self) -> tuple[Quantity, ...]:
        """The quantities that its formula reads, in order."""
        nodes = (n.quantity if isinstance(n, Part) else n for n in self.expression.walk())
        return tuple(dict.fromkeys(node for node in nodes if isinstance(node, Quantity)))


@dataclass(frozen=True, eq=False)
class Part(Expr):
    """A reference that uses up one axis of a quantity."""

    quantity: Quantity
    axis: Axis

    def __post_init__(self) -> None:
        if self.axis not in self.quantity.axes:
            raise ValueError(f"{self.quantity.key} does not run along {self.axis.key}")

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return tuple(axis for axis in self.quantity.axes if axis != self.axis)


@dataclass(frozen=True, eq=False)
class Range(Part):
    @cached_property
    def span(self) -> Axis | None:
        return self.axis


@dataclass(frozen=True, eq=False)
class Item(Part):
    index: int


@dataclass(frozen=True, eq=False)
class SoFar(Part):
    """The range from the first item to the reader's own."""

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return self.quantity.axes


@dataclass(frozen=True, eq=False)
class Whole(Part):
    """Every cell, along both axes."""

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return ()


@dataclass(frozen=True, eq=False)
class Pick(Expr):
    """One cell of a table. It turns rows into columns with a formula that can still be filled."""

    table: Whole
    places: tuple[Expr, Expr]  # from 1, along each of the table's axes

    @property
    def parts(self) -> tuple[Expr, ...]:
        return (self.table, *self.places)


@dataclass(frozen=True, eq=False)
class RunningTotal(Expr):
    """Of one quantity, or of the product of several, along an axis."""

    axis: Axis
    factors: tuple[Quantity, ...]

    @property
    def parts(self) -> tuple[Expr, ...]:
        return tuple(SoFar(factor, self.axis) for factor in self.factors)
