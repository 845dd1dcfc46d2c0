"""A worksheet that is quicker over plain cells, and writes the same bytes as XlsxWriter's.

It leans on XlsxWriter's insides. Where they are not as expected, it takes the usual way.
"""

from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell_fast
from xlsxwriter.worksheet import Worksheet

_FIELDS = ("formula", "format", "value")


class QuickSheet(Worksheet):  # type: ignore[misc]
    _kept_as: Any = None  # the type in which XlsxWriter holds a formula until it is written

    def write_formula(self, row: int, column: int, formula: str, look: Any, value: Any) -> None:
        """XlsxWriter searches each formula for newer functions, of which there are none here."""
        if self._kept_as is not None and not self.constant_memory:
            self._check_dimensions(row, column)
            self.table[row][column] = self._kept_as(formula[1:], look, value)
            return
        super().write_formula(row, column, formula, look, value)
        kept = getattr(self, "table", {}).get(row, {}).get(column)
        if getattr(kept, "_fields", ()) == _FIELDS and kept == (formula[1:], look, value):
            self._kept_as = type(kept) if hasattr(self, "_check_dimensions") else None

    def write_inner_formula(
        self, row: int, column: int, formula: str, look: Any, value: Any
    ) -> None:
        """For a cell between two of its row that `write_formula` writes, the left one first."""
        if self._kept_as is None:
            self.write_formula(row, column, formula, look, value)
        else:
            self.table[row][column] = self._kept_as(formula[1:], look, value)

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        kind = type(cell)
        if kind is self._kept_as and type(cell.value) is float:
            formula = cell.formula.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
            rest = f"><f>{formula}</f><v>{cell.value}</v></c>"
        elif kind.__name__ == "String" and not self.constant_memory:  # a shared text's number
            rest = f' t="s"><v>{cell.string}</v></c>'
        else:
            rest = "/>" if kind.__name__ == "Blank" else ""
        if not (rest and cell.format):
            return super()._write_cell(row, col, cell)  # type: ignore[no-any-return]
        place, look = xl_rowcol_to_cell_fast(row, col), cell.format._get_xf_index()
        self.fh.write(f'<c r="{place}" s="{look}"{rest}')
        return None
