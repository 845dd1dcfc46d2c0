"""A table that the user may edit and add to, and the row of it that a design takes."""

from collections.abc import Sequence
from typing import Any

from xlpump.model import Axis, Expr, Input, Model, Quantity, Rule
from xlpump.model.functions import index
from xlpump.model.idioms import as_text, largest_where

Column = tuple[str, str, str, Rule]  # key, label, unit and rule


def catalogue(
    m: Model, axis: Axis, columns: Sequence[Column], rows: Sequence[Sequence[Any]], source: str
) -> list[Input]:
    """Each input's key starts with the axis's own."""
    return list(columns_by_key(m, axis.key, axis, columns, rows, source).values())


def columns_by_key(
    m: Model,
    prefix: str,
    axis: Axis,
    columns: Sequence[Column],
    rows: Sequence[Sequence[Any]],
    source: str,
    **own_sources: str,
) -> dict[str, Input]:
    """`own_sources` are those of the columns that `source` does not cover."""
    return {
        key: m.input(
            f"{prefix}_{key}",
            label,
            unit,
            rule,
            list(cells),
            own_sources.get(key, source),
            per=axis,
            names=(key,),
        )
        for (key, label, unit, rule), cells in zip(columns, zip(*rows, strict=True), strict=True)
    }


def in_row(column: Quantity, number: Expr, axis: Axis | None = None) -> Expr:
    return index(column.all(axis), number)


def row_named(numbers: Quantity, names: Quantity, name: Expr) -> Expr:
    """0 for a blank, or for a name that is not listed."""
    listed = as_text(names.all())
    return largest_where(numbers.all(), listed.equals(as_text(name)), listed.differs(""))
