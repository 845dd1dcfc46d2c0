"""A model: the quantities of one study, each declared once."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from xlpump.model.expressions import Axis, Counter, Operand, Stack, expression
from xlpump.model.functions import count, if_
from xlpump.model.quantities import MONEY, Derived, Dollars, Input, Quantity, Recorded
from xlpump.model.rules import Rule

CONSTANTS = "Constants"
# A key is also a defined name, which must not look like a cell address.
_KEY = re.compile(r"(?!([a-z]{1,3}\d+|r\d*c\d*|[rc])$)[a-z][a-z0-9_]*")

Q = TypeVar("Q", bound=Quantity)


@dataclass(frozen=True)
class Model:
    """Declares quantities. `section` gives a view of the same model under another heading."""

    varying: Mapping[str, Axis] = field(default_factory=dict)  # assumptions given item by item
    shares_all: bool = False  # no assumption may be
    has_spare: bool = False  # its main table may have items that are not filled in
    omits: frozenset[str] = frozenset()  # the further analyses that are not wanted
    quantities: dict[str, Quantity] = field(default_factory=dict)
    gates: dict[Quantity, Quantity] = field(default_factory=dict)  # see gates.py
    heading: str = ""
    prefix: str = ""
    subject: str = ""
    over: tuple[Axis, ...] = ()

    def section(self, heading: str, *, over: Iterable[Axis] | None = None) -> Model:
        """`over` repeats a result for each item even when none of its inputs differs by item."""
        return replace(self, heading=heading, over=self.over if over is None else tuple(over))

    @property
    def shared(self) -> Model:
        """A view whose assumptions cannot be given item by item."""
        return replace(self, shares_all=True)

    def about(self, key: str, subject: str) -> Model:
        """A view whose derived keys start with `key`, to apply a method more than once."""
        return replace(self, prefix=f"{self.prefix}{key}_", subject=subject)

    def input(
        self,
        key: str,
        label: str,
        unit: str,
        rule: Rule,
        default: Any = None,
        source: str = "",
        *,
        per: Axis | None = None,
        **details: Any,
    ) -> Input:
        if default is not None and not source:
            raise ValueError(f"the default of {key} needs a source")
        if MONEY in unit:
            default = list(map(_priced, default)) if isinstance(default, list) else _priced(default)
        details.setdefault("always_shared", self.shares_all)
        axis = per or self.varying.get(key)
        return self.add(
            Input(
                key=key,
                label=label,
                unit=unit,
                rule=rule,
                default=default,
                source=source,
                section=self.heading,
                over=(axis,) if axis else (),
                **details,
            )
        )

    def constant(
        self, key: str, label: str, unit: str, rule: Rule, value: float, source: str
    ) -> Input:
        """A coefficient: an input like any other, kept apart from the assumptions."""
        return self.section(CONSTANTS).input(key, label, unit, rule, value, source)

    def derive(
        self,
        key: str,
        label: str,
        unit: str,
        formula: Operand,
        source: str = "",
        *,
        decimals: int | None = 2,
        is_result: bool = True,
    ) -> Derived:
        return self.add(
            Derived(
                key=self.prefix + key,
                label=label,
                unit=unit,
                expression=expression(formula),
                source=source,
                section=self.heading,
                subject=self.subject,
                over=self.over,
                decimals=decimals,
                is_result=is_result,
            )
        )

    def working(
        self,
        key: str,
        label: str,
        unit: str,
        formula: Operand,
        source: str = "",
        *,
        decimals: int | None = 2,
    ) -> Derived:
        """A helper row: it has cells like any result, but `results` does not list it."""
        return self.derive(key, label, unit, formula, source, decimals=decimals, is_result=False)

    def stack(
        self,
        key: str,
        label: str,
        unit: str,
        axis: Axis,
        items: Iterable[Operand],
        source: str = "",
        *,
        decimals: int | None = 2,
        is_result: bool = False,
    ) -> Derived:
        stack = Stack(axis, tuple(map(expression, items)))
        if len(stack.items) != axis.size:
            raise ValueError(f"{key} needs one expression for each {axis.noun}")
        return self.derive(key, label, unit, stack, source, decimals=decimals, is_result=is_result)

    def counter(self, key: str, label: str, axis: Axis) -> Derived:
        number = Counter(axis) + axis.first if axis.first else Counter(axis)
        return self.section(self.heading, over=()).working(key, label, "", number, decimals=0)

    def brief(self, key: str, shorter: str) -> str:
        """For a working that the longest formulas read. They have less room beside spare items."""
        return shorter if self.has_spare else key

    def row_numbers(self, key: str, label: str, position: Quantity) -> Derived:
        """Numbers a list of the items that have a `position`. Any rows after those are empty."""
        (axis,) = position.axes
        if not self.has_spare:
            return self.counter(key, label, axis)
        number = if_(Counter(axis) < count(position.all()), Counter(axis) + 1, "")
        rows = self.section(self.heading, over=()).working(key, label, "", number, decimals=0)
        self.gates[rows] = rows  # it is the gate of the list's other columns
        return rows

    def record(self, key: str, label: str, value: Any = None, **details: Any) -> Recorded:
        return self.add(
            Recorded(key=key, label=label, value=value, section=self.heading, **details)
        )

    def add(self, quantity: Q) -> Q:
        if not _KEY.fullmatch(quantity.key):
            raise ValueError(f"{quantity.key!r} cannot be a key")
        if quantity.key in self.quantities:
            raise ValueError(f"{quantity.key} is declared twice")
        self.quantities[quantity.key] = quantity
        return quantity

    def __getitem__(self, key: str) -> Quantity:
        return self.quantities[key]

    def every(self, kind: type[Q], *sections: str) -> list[Q]:
        """The quantities of a kind in the order declared; only those of `sections`, if given."""
        return [
            quantity
            for quantity in self.quantities.values()
            if (not sections or quantity.section in sections) and isinstance(quantity, kind)
        ]


def _priced(default: Any) -> Any:
    """A blank, or 0, is the same in every currency."""
    return Dollars(default) if default else default
