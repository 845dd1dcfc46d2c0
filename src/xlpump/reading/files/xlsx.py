"""An .xlsx file, opened for reading."""

import io
import warnings
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.reading.files import package
from xlpump.reading.files.limits import LARGEST_UNPACKED, check_rows
from xlpump.reading.files.table_references import with_addresses
from xlpump.reading.findings import Marked, unmarked
from xlpump.reading.values import units

Rows = list[list[Any]]
# The embedded engine's own are lower than a workbook of many wells needs.
_LOAD_LIMITS = dict.fromkeys(
    ("max_input_bytes", "max_expanded_bytes", "max_part_bytes"), LARGEST_UNPACKED
)


@cache
def column_letters(column: int) -> str:
    """Of a column counted from 0."""
    more, last = divmod(column, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    """Counted from 0."""
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters) - 1


def address(sheet: str, row: int, column: int) -> str:
    return f"{sheet}!{column_letters(column)}{row + 1}"


@dataclass(frozen=True)
class Area:
    """A block of cells. Rows and columns count from 0."""

    sheet: str
    rows: range
    columns: range

    @classmethod
    def parse(cls, reference: str) -> "Area | None":
        from openpyxl.utils import range_boundaries

        sheet, _, cells = reference.rpartition("!")
        try:
            left, top, right, bottom = range_boundaries(cells.replace("$", ""))
        except ValueError:
            return None
        if not (sheet and left and top and right and bottom):
            return None
        if sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        return cls(sheet, range(top - 1, bottom), range(left - 1, right))

    def cells(self) -> list[tuple[int, int]]:
        return [(row, column) for row in self.rows for column in self.columns]


@dataclass(slots=True)
class Formula:
    text: str

    @property
    def is_switch(self) -> bool:
        """LibreOffice saves TRUE and FALSE as formulas."""
        return self.text in ("=TRUE()", "=FALSE()")


def cell_at(rows: Rows, row: int, column: int) -> Any:
    return rows[row][column] if row < len(rows) and column < len(rows[row]) else None


class Book:
    """Each sheet is parsed when first needed. A cell is None, text, a number or a Formula."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with self._guarded():
            self._content = package.transitional(path.read_bytes())  # no file is left open
        self._book: Any = None
        self._typed: dict[str, Rows] = {}
        self._stored: dict[str, Rows] = {}
        self._computing: Future[Any] | None = None
        with self._opened(data_only=False) as book:
            self.sheets: list[str] = [sheet.title for sheet in book.worksheets]
            self.hidden = {s.title for s in book.worksheets if s.sheet_state != "visible"}
            self.properties = {p.name: getattr(p, "value", None) for p in book.custom_doc_props}
            areas = {name: Area.parse(d.attr_text or "") for name, d in book.defined_names.items()}
        if not self.sheets:
            raise InputError(f"{path}: has no sheet of cells. Name a workbook that holds a table.")
        self.has_name = areas.__contains__
        self.areas = {name: a for name, a in areas.items() if a and a.sheet in self.sheets}

    def typed(self, sheet: str) -> Rows:
        """The sheet as it was typed."""
        if sheet not in self._typed:
            self._typed[sheet] = self._parse(sheet, data_only=False)
        return self._typed[sheet]

    def stored(self, sheet: str) -> Rows:
        """The sheet with the results that were saved in place of its formulas."""
        if sheet not in self._stored:
            self._stored[sheet] = self._parse(sheet, data_only=True)
        return self._stored[sheet]

    def value(self, sheet: str, row: int, column: int) -> Any:
        cell = cell_at(self.typed(sheet), row, column)
        if not isinstance(cell, Formula):
            return cell
        stored = cell_at(self.stored(sheet), row, column)
        if stored is None:
            return self.computed(sheet, row, column)
        if unmarked(stored) == 0 and self._has_placeholders:
            fresh = self.computed(sheet, row, column)
            if isinstance(stored, Marked) and isinstance(fresh, float | int):
                return Marked(fresh, stored.unit)
            # Beyond the engine, so nothing shows that the 0 is stale.
            return stored if fresh == "#NAME?" else fresh
        return None if stored == "" else stored

    @cached_property
    def _has_placeholders(self) -> bool:
        with self._guarded():
            return package.has_placeholders(self._content)

    def values(self, area: Area) -> list[Any]:
        return [self.value(area.sheet, row, column) for row, column in area.cells()]

    def merged(self, sheet: str) -> list[Area]:
        """Only a full load shows these, so it is spared where there are none."""
        import openpyxl

        with self._guarded():
            if not any(b"mergeCell " in xml for xml in package.parts(self._content, "worksheets/")):
                return []
            ranges = openpyxl.load_workbook(io.BytesIO(self._content))[sheet].merged_cells.ranges
        return [area for cells in ranges if (area := Area.parse(f"_!{cells}"))]

    def computed(self, sheet: str, row: int, column: int) -> Any:
        """The cell, worked out afresh by the embedded engine."""
        value = self._engine.get_value(sheet, row + 1, column + 1)
        if isinstance(value, dict):
            return _ERRORS.get(value.get("kind", ""), "#VALUE!")
        return value

    def assume(self, values: Mapping[tuple[str, int, int], float]) -> None:
        """Have `computed` take these for the results of their cells."""
        for (sheet, row, column), value in values.items():
            self._engine.set_value(sheet, row + 1, column + 1, value)
        self._engine.evaluate_all()

    def start_computing(self) -> Future[Any]:
        """The engine frees Python while it works, so sheets can be parsed in the meantime."""
        if self._computing is None:
            thread = ThreadPoolExecutor(1)
            self._computing = thread.submit(self._recalculated)
            thread.shutdown(wait=False)
        return self._computing

    @cached_property
    def _engine(self) -> Any:
        return self.start_computing().result()

    def _recalculated(self) -> Any:
        try:
            import formualizer
        except ImportError:
            raise InputError(
                f"{self.path}: cannot be recalculated, as the embedded engine, formualizer, is not"
                " installed. Use xlpump verify with --engine libreoffice or --engine gnumeric. For"
                " any other command, open the workbook in a spreadsheet and save it first."
            ) from None
        try:
            content = with_addresses(self._content)
            engine = formualizer.load_workbook_bytes(content, load_limits=_LOAD_LIMITS)
            engine.evaluate_all()
        except Exception as error:  # it has no one class for a file that it cannot take
            raise InputError(f"{self.path}: cannot be recalculated: {error}") from error
        return engine

    def _parse(self, sheet: str, *, data_only: bool) -> Rows:
        rows: Rows = []
        with self._opened(data_only=data_only) as book:
            book[sheet].reset_dimensions()  # some programs state them wrongly
            for cells in book[sheet].iter_rows():
                row = [_content(cell) for cell in cells]
                while row and row[-1] is None:
                    row.pop()
                rows.append(row)
                check_rows(f"{self.path}, {sheet}", len(rows))
        return rows

    @contextmanager
    def _opened(self, *, data_only: bool) -> Iterator[Any]:
        import openpyxl

        with self._guarded():
            if self._book is None:
                self._book = openpyxl.load_workbook(io.BytesIO(self._content), read_only=True)
            # Each sheet heeds it as it is read. To load again would read all text and names twice.
            self._book._data_only = data_only
            yield self._book

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about features that it would drop on saving
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged part fails in whatever way its parser does
            raise InputError(
                f"{self.path}: is damaged, or is not an .xlsx workbook ({error})."
                " Open it in a spreadsheet program and save it again."
            ) from error


_ERRORS = {"Div": "#DIV/0!", "Ref": "#REF!", "Name": "#NAME?", "Num": "#NUM!", "Na": "#N/A"}


def _content(cell: Any) -> Any:
    value = cell.value
    if cell.data_type == "f":
        return Formula(value if isinstance(value, str) else "{" + getattr(value, "text", "") + "}")
    if value is None and cell.data_type == "str":
        return ""  # a formula's stored blank, which is not the lack of a result
    if isinstance(value, str):  # openpyxl undoes this escape in shared text, but not in inline text
        return value.replace("_x005F_", "_")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    unit = _unit_shown(cell.number_format or "")
    return Marked(float(value), unit) if unit else float(value)


@cache
def _unit_shown(number_format: str) -> str:
    if "%" in number_format.split('"')[0].replace("\\%", ""):
        return "%"
    label = number_format.split('"')[1].strip() if number_format.count('"') == 2 else ""
    return label if label != "%" and units.is_unit(label) else ""
