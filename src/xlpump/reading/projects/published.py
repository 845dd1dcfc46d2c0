"""The [[published]] tables of a project file: printed figures to set beside the computed ones."""

from collections.abc import Mapping, Sequence
from decimal import Decimal, InvalidOperation
from typing import Any

from xlpump.errors import did_you_mean
from xlpump.model import Axis
from xlpump.plan.published import Figure
from xlpump.plan.study import Plan
from xlpump.reading.findings import Findings, shown
from xlpump.reading.values.cells import printable

_KEYS = ("key", "at", "printed", "where", "cause")


def read_figures(tables: Any, origin: str, findings: Findings) -> list[Figure]:
    """`printed` may be a list, for the places from `at` on. As text it keeps its last zeros."""
    figures = []
    for n, table in enumerate(tables if isinstance(tables, list) else [tables], start=1):
        try:
            figures += _figures(table)
        except (AttributeError, InvalidOperation, KeyError, TypeError, ValueError):
            findings.problems.append(
                f"{origin}, [[published]] number {n}: {shown(table)} is not valid. Expected a key"
                " and the number printed, and at most at (a whole number), where and cause besides."
            )
    return figures


def _figures(table: Mapping[str, Any]) -> list[Figure]:
    printed, at = table["printed"], table.get("at")
    if set(table) - set(_KEYS) or not isinstance(at, int | None):
        raise ValueError
    if isinstance(printed, list):
        at = at or 1
    figures = []
    for n, written in enumerate(printed if isinstance(printed, list) else [printed]):
        number = Decimal(str(written))
        tolerance = float(Decimal(5).scaleb(int(number.as_tuple().exponent) - 1))
        where, cause = (printable(str(table.get(name, "")))[:1000] for name in ("where", "cause"))
        place = None if at is None else at + n
        figures.append(Figure(str(table["key"]), place, float(number), tolerance, where, cause))
    return figures


def misplaced(figures: Sequence[Figure], plan: Plan, sizes: Mapping[Axis, int]) -> list[str]:
    """What is wrong with each figure that points at no cell."""
    faults = []
    for figure in figures:
        quantity = plan.model.quantities.get(figure.key)
        if quantity is None or len(quantity.axes) > 1:
            hint = did_you_mean(figure.key, plan.model.quantities)
            faults.append(f"{figure.key} is not the key of a result.{hint}")
            continue
        size = next((axis.size or sizes[axis] for axis in quantity.axes), 0)
        if not (1 <= (figure.at or 0) <= size if size else figure.at is None):
            wanted = f"at = 1 to {size}" if size else "no at"
            faults.append(f"{figure.key} has at = {figure.at}. Expected {wanted}.")
    return faults
