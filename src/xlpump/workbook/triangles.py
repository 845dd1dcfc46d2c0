"""Where Excel would show a green triangle on a cell that is as it should be.

Only those cells are marked, so that it still points out a user's own slip elsewhere.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol, xl_range

from xlpump.model import Input, Quantity, Words
from xlpump.model.cells import Cells
from xlpump.workbook.page import Page, Values

_REFERENCE = re.compile(r'"[^"]*"|(?<![\w.])(\$?)([A-Z]{1,3})(\$?)(\d+)(?![\w(.])')
_MOVING_RANGE = re.compile(r":(?!\$[A-Z]+\$)\$?[A-Z]+\$?\d")
_NUMBER = re.compile(r"\s*[-+]?[\d.,]*\d[\d.,]*%?\s*")

Cell = tuple[int, int]


def mark_as_meant(
    sheet: Any, page: Page, cells: Callable[[Quantity], Cells], written: Mapping[Quantity, Cells]
) -> None:
    """Excel takes one such rule for a cell, so no two ranges overlap."""
    ranges: dict[str, list[str]] = defaultdict(list)
    odd = _odd_ones(page, written)
    for values in page.values:
        if rule := _rule(values, cells, written.get(values.quantity), odd):
            ranges[rule].append(xl_range(*values.place.corners))
    ranges["number_stored_as_text"] += (
        xl_range(text.row, text.column, text.row, text.column)
        for text in page.texts
        if isinstance(text.text, str) and _NUMBER.fullmatch(text.text)
    )
    if meant := {rule: " ".join(areas) for rule, areas in ranges.items() if areas}:
        sheet.ignore_errors(meant)


def _rule(
    values: Values, cells: Callable[[Quantity], Cells], formulas: Cells | None, odd: set[Cell]
) -> str:
    quantity, place = values.quantity, values.place
    if formulas is None:  # a name such as 007 is text on purpose, now or when it is typed
        is_words = isinstance(quantity, Input) and isinstance(quantity.rule, Words)
        texts = (cell for cell in cells(quantity).flat if isinstance(cell, str))
        return "number_stored_as_text" * (is_words or any(map(_NUMBER.fullmatch, texts)))
    if isinstance(quantity, Input):  # a default price, which is there to be typed over
        return "formula_unlocked"
    if any((place.row + n, place.column) in odd for n in range(place.height)):
        return "formula_differs"
    # A running total, or one row of a block, stops short of its neighbours on purpose.
    return "formula_range" * any(map(_MOVING_RANGE.search, formulas[:, 0]))


def _odd_ones(page: Page, written: Mapping[Quantity, Cells]) -> set[Cell]:
    """The cells between two that have one formula, filled, and that have another themselves."""
    filled: dict[Cell, str] = {}
    for values in page.values:
        top, left, _, _ = values.place.corners
        column = written[values.quantity][:, 0] if values.quantity in written else ()
        filled |= {(r, left): _relative(f, r, left) for r, f in enumerate(column, top) if f}
    return {
        (row, column)
        for (row, column), own in filled.items()
        for down, across in ((1, 0), (0, 1))
        if filled.get((row - down, column - across), own)
        == filled.get((row + down, column + across))
        != own
    }


def _relative(formula: str, row: int, column: int) -> str:
    """As it is in every cell to which it is filled."""

    def offset(found: re.Match[str]) -> str:
        column_anchor, letters, row_anchor, number = found.groups()
        if not letters:  # a text in quotes
            return found[0]
        r, c = int(number) - row * (not row_anchor), _column(letters) - column * (not column_anchor)
        return f"[{row_anchor}{r},{column_anchor}{c}]"

    return _REFERENCE.sub(offset, formula)


@cache
def _column(letters: str) -> int:
    return int(xl_cell_to_rowcol(f"{letters}1")[1])
