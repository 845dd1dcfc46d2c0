"""Rows of totals and averages, which are known by their figures."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlpump.reading.files.grids import Grid
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import Findings, shown
from xlpump.reading.tables import glossary
from xlpump.reading.values.numbers import figure, is_blank

_Figures = NDArray[np.float64]
_STATISTICS: dict[str, Callable[[_Figures], Any]] = {
    "sum": np.sum,
    "mean": np.mean,
    "median": np.median,
    "min": np.min,
    "max": np.max,
}
_HAS_TOTAL = re.compile("total|مجموع|جمالي", re.IGNORECASE)
_HAS_DIGIT = re.compile(r"\d")
_LAST_ROWS = 3  # in which a total may go by any name, or none
_FEWEST_TO_ADD = 3  # two wells add up to a third by chance


def without_totals(
    grid: Grid,
    records: list[int],
    labels: Sequence[Any],
    numeric: Sequence[int],
    needed: Sequence[int],
    findings: Findings,
) -> list[int]:
    """`numeric` are the columns of figures, and `needed` those that every true record fills."""

    @cache
    def column(c: int) -> _Figures:
        return np.array([figure(cell_at(grid.rows, r, c)) for r in records])

    kept, start = np.ones(len(records), bool), 0

    def shows(n: int, kind: str, fewest: int) -> bool:
        """Whether row n sums up its own group, all the rows above it, or all those below."""
        own = {
            c: x for c in numeric if not np.isnan(x := figure(cell_at(grid.rows, records[n], c)))
        }
        for part in (slice(start, n), slice(n), slice(n + 1, None))[: 2 if n else 3]:
            if own and kept[part].sum() >= fewest:
                fits = ((x, column(c)[part][kept[part]]) for c, x in own.items())
                if _sums_up(fits, kind):
                    return True
        return False

    for n, label in enumerate(labels):
        name = label if isinstance(label, str) else ""
        kind, has_total = _kind(name), _HAS_TOTAL.search(name)
        if not (kind or has_total or n >= len(records) - _LAST_ROWS):
            continue
        where = f"{grid.place(records[n], 0)}: {shown(name) if name else 'a row'}"
        row = f"{name!r} (row {records[n] + 1})"
        if shows(n, kind or "sum", 1 if kind else 2) if kind or has_total else False:
            findings.notes.append(f"{where} was left out, as its figures sum up other rows.")
        elif not (kind or has_total) and shows(n, "exact", 2):
            is_whole = name and not any(is_blank(cell_at(grid.rows, records[n], c)) for c in needed)
            if is_whole and (n < _FEWEST_TO_ADD or n < len(records) - 1 or len(numeric) < 2):
                if len(numeric) > 2:
                    findings.warnings.append(
                        f"{row} is counted, though its figures are the sums of those above it."
                        " If it is a total, delete it."
                    )
                continue
            findings.warnings.append(
                f"{row} was left out as a total: its figures are the sums of those above it."
                " If it is not one, move it up the table."
            )
        else:
            if kind:
                findings.warnings.append(
                    f"{row} is counted, as its figures do not sum up the other rows."
                    " If it is meant to, delete it."
                )
            continue
        kept[n], start = False, n + 1
    return [r for r, keep in zip(records, kept.tolist(), strict=True) if keep]


def _kind(name: str) -> str:
    if len(name) > 20 or _HAS_DIGIT.search(name):
        return ""
    spelt = glossary.spelling(name)
    return next((kind for kind in _STATISTICS if spelt in glossary.listed("summaries", kind)), "")


def _sums_up(columns: Any, kind: str) -> bool:
    """Each of `columns` is a row's own figure, and those of the rows that it may sum up."""
    is_shown = False
    for own, others in columns:
        others = others[np.isfinite(others)]
        if not others.size:
            return False
        if _is_rounded(own, _STATISTICS.get(kind, np.sum)(others), exactly=kind == "exact"):
            is_shown |= own != 0
        # A row of totals often averages what cannot be added, such as a level.
        elif kind != "sum" or not _is_rounded(own, others.mean(), exactly=False):
            return False
    return is_shown


def _is_rounded(written: float, value: float, *, exactly: bool) -> bool:
    decimals = len(f"{written:.9f}".rstrip("0").partition(".")[2])
    slack = 0 if exactly else 0.5 * 10.0**-decimals
    return bool(abs(written - value) <= slack + 1e-9 * abs(value))
