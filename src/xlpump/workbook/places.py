"""Where quantities lie, and how a formula refers to them."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from xlpump.model import Axis, Derived, Expr, Quantity
from xlpump.model.cells import Cells
from xlpump.model.expressions import Stack
from xlpump.model.notation import Pieces
from xlpump.model.quantities import Item, Part, SoFar

Spelling = Callable[[int], str]


@cache
def quoted(sheet: str) -> str:
    return sheet if re.fullmatch("[A-Za-z]{4,}", sheet) else "'" + sheet.replace("'", "''") + "'"


def cell_name(row: int, column: int, anchor: str = "") -> str:
    return f"{anchor}{xl_col_to_name(column)}{anchor}{row + 1}"


@dataclass(frozen=True)
class Place:
    """A block of cells. Rows and columns count from 0."""

    sheet: str
    row: int
    column: int
    down: Axis | None = None
    across: Axis | None = None
    height: int = 1
    width: int = 1

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.row, self.column, self.row + self.height - 1, self.column + self.width - 1

    def address(self, anchor: str = "") -> str:
        top, left, bottom, right = self.corners
        ends = dict.fromkeys([cell_name(top, left, anchor), cell_name(bottom, right, anchor)])
        return f"{quoted(self.sheet)}!{':'.join(ends)}"

    def line(self, item: int) -> "Place":
        """One row of it."""
        return Place(self.sheet, self.row + item, self.column, None, self.across, 1, self.width)

    def grid(self, cells: Cells, axes: tuple[Axis, ...]) -> Cells:
        """An array over `axes`, turned to lie as the cells do."""
        order = [axes.index(axis) for axis in (self.down, self.across) if axis]
        return cells.transpose(order).reshape(self.height, self.width)


@dataclass(frozen=True)
class Directory:
    """Writes references. Single values and whole lists go by name, which reads better."""

    places: Mapping[Quantity, Place]
    sizes: Mapping[Axis, int]
    is_terse: bool = False  # what is on the reader's own sheet goes by its address

    def size(self, axis: Axis) -> int:
        return axis.length(self.sizes)

    def differs_by_row(self, quantity: Quantity) -> bool:
        """Whether it must be logged row by row: it is a stack, or turns a row into a column."""
        if not isinstance(quantity, Derived):
            return False
        down = self.places[quantity].down
        if down is None or isinstance(quantity.expression, Stack):
            return down is not None
        reads = (
            n
            for n in quantity.expression.walk()
            if isinstance(n, Quantity | Part) and down in n.axes
        )
        homes = (self.places[n.quantity if isinstance(n, Part) else n] for n in reads)
        # A copy of a stack is filled down, but each of its rows has a caption of its own.
        is_captioned = bool(down.items and self.places[quantity].across)
        return is_captioned or any(home.across == down for home in homes)

    def runs_across(self, cells: Part) -> bool:
        return self.places[cells.quantity].across == cells.axis

    def reference(self, node: Quantity | Part, reader: Derived) -> Pieces:
        quantity = node.quantity if isinstance(node, Part) else node
        if quantity not in self.places:
            raise LookupError(f"{reader.key} reads {quantity.key}, which is on no sheet")
        place, home = self.places[quantity], self.places[reader]
        sheet = "" if place.sheet == home.sheet else f"{quoted(place.sheet)}!"

        def address(fixed: Axis | None = None, item: int = 0) -> Pieces:
            pieces: Pieces = []
            for spell, start, axis, filled in (
                (xl_col_to_name, place.column, place.across, home.across),
                (_row_number, place.row, place.down, home.down),
            ):
                is_fixed = axis is not None and axis == fixed
                moving = None if is_fixed else axis
                # Anchored wherever the reader's formula is filled and this must not move with it.
                anchor = "$" * (filled is not None and moving != filled)
                pieces += [anchor, self._along(spell, start + item * is_fixed, moving, reader)]
            return pieces

        if isinstance(node, Item):
            return [sheet, *address(node.axis, node.index)]
        if isinstance(node, SoFar):
            return [sheet, *address(node.axis), ":", *address()]
        if not node.axes and (sheet or (isinstance(node, Part) and not self.is_terse)):
            return [quantity.key]
        if isinstance(node, Part):
            return [sheet, *address(node.axis), ":", *address(node.axis, self.size(node.axis) - 1)]
        return [sheet, *address()]

    def column(self, cells: Sequence[Expr], reader: Derived) -> Pieces:
        rows = sorted(
            (q for q in cells if isinstance(q, Quantity)), key=lambda q: self.places[q].row
        )
        (*first,), (_sheet, *last) = (self.reference(rows[n], reader) for n in (0, -1))
        return [*first, ":", *last]

    def cells_above(self, reader: Derived, axis: Axis) -> Pieces:
        if self.places[reader].down != axis:
            raise LookupError(f"{reader.key} is carried from row to row: lay it down a column")
        return self._beside(reader, -1, 0)

    def cells_before(self, reader: Derived) -> Pieces:
        """Counting these survives inserted and deleted rows, as adding 1 to the last cannot."""
        place = self.places[reader]
        if place.down:
            return [f"{xl_col_to_name(place.column)}${place.row}:", *self._beside(reader, -1, 0)]
        return [f"${cell_name(place.row, place.column - 1)}:", *self._beside(reader, 0, -1)]

    def _beside(self, reader: Derived, rows: int, columns: int) -> Pieces:
        place = self.places[reader]
        return [
            self._along(xl_col_to_name, place.column + columns, place.across, reader),
            self._along(_row_number, place.row + rows, place.down, reader),
        ]

    def _along(
        self, spell: Spelling, start: int, axis: Axis | None, reader: Derived
    ) -> str | Cells:
        """Column letters or row numbers: one for each item of `axis`, if there is one."""
        if axis is None:
            return spell(start)
        return _run(spell, start, tuple(self.size(a) if a == axis else 1 for a in reader.axes))


def _row_number(row: int) -> str:
    return str(row + 1)


@lru_cache(maxsize=1024)
def _run(spell: Spelling, start: int, shape: tuple[int, ...]) -> Cells:
    names = [spell(n) for n in range(start, start + math.prod(shape))]
    return np.array(names, dtype=object).reshape(shape)
