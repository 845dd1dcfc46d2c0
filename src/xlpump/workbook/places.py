"""Where quantities lie, and how a formula refers to them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from xlpump.model import Axis, Derived, Quantity
from xlpump.model.cells import Cells
from xlpump.model.evaluation import aligned
from xlpump.model.expressions import Stack
from xlpump.model.quantities import Item, Part, SoFar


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

    def size(self, axis: Axis) -> int:
        return self.sizes[axis] if axis.size is None else axis.size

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

    def reference(self, node: Quantity | Part, reader: Derived) -> Cells:
        quantity = node.quantity if isinstance(node, Part) else node
        if quantity not in self.places:
            raise LookupError(f"{reader.key} reads {quantity.key}, which is on no sheet")
        place, home = self.places[quantity], self.places[reader]
        sheet = "" if place.sheet == home.sheet else f"{quoted(place.sheet)}!"

        def address(fixed: Mapping[Axis, int]) -> Cells:
            def along(axis: Axis | None, start: int, filled: Axis | None) -> tuple[str, Cells]:
                # Anchored wherever the reader's formula is filled and this must not move with it.
                anchor = "$" * (filled is not None and (axis != filled or axis in fixed))
                if axis is None or axis in fixed:
                    offset = fixed[axis] if axis else 0
                    return anchor, np.full((1,) * len(node.axes), start + offset)
                return anchor, aligned(start + np.arange(self.size(axis)), [axis], node.axes)

            row_anchor, rows = along(place.down, place.row, home.down)
            column_anchor, columns = along(place.across, place.column, home.across)
            letters = np.frompyfunc(lambda c: column_anchor + xl_col_to_name(c), 1, 1)(columns)
            numbers = np.frompyfunc(lambda r: f"{row_anchor}{r + 1}", 1, 1)(rows)
            return np.asarray(letters + numbers, dtype=object)

        if isinstance(node, Item):
            text = sheet + address({node.axis: node.index})
        elif isinstance(node, SoFar):
            text = sheet + address({node.axis: 0}) + ":" + address({})
        elif not node.axes and (sheet or isinstance(node, Part)):
            text = np.array(quantity.key, dtype=object)
        elif isinstance(node, Part):
            last = self.size(node.axis) - 1
            text = sheet + address({node.axis: 0}) + ":" + address({node.axis: last})
        else:
            text = sheet + address({})
        return np.asarray(text, dtype=object)

    def cells_above(self, reader: Derived, axis: Axis) -> Cells:
        place = self.places[reader]
        if place.down != axis:
            raise LookupError(f"{reader.key} is carried from row to row: lay it down a column")
        top, left, bottom, right = place.corners
        names = [
            [cell_name(r - 1, c) for c in range(left, right + 1)] for r in range(top, bottom + 1)
        ]
        grid = np.array(names, dtype=object)
        return grid[:, 0] if place.across is None else grid if reader.axes[0] == axis else grid.T

    def cells_before(self, reader: Derived) -> Cells:
        """Counting these survives inserted and deleted rows, as adding 1 to the last cannot."""
        row, column, bottom, right = self.places[reader].corners
        if self.places[reader].down:
            start = f"{xl_col_to_name(column)}${row}"
            ends = [cell_name(r - 1, column) for r in range(row, bottom + 1)]
        else:
            start = f"${cell_name(row, column - 1)}"
            ends = [cell_name(row, c - 1) for c in range(column, right + 1)]
        return np.array([f"{start}:{end}" for end in ends], dtype=object)
