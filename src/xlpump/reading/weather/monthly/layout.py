"""Finding the twelve months of a plain table, whichever way it lies."""

from dataclasses import replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.months import MONTH_NAMES, month_number
from xlpump.reading.files.grids import TOP_ROWS, Grid, sheet_grids, text_grid
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.files.xlsx import Book, Rows, cell_at
from xlpump.reading.findings import Findings, shown
from xlpump.reading.values.numbers import NumberError, decimal_marks, is_blank, read_number
from xlpump.reading.weather.download import any_text, looks_cut
from xlpump.reading.weather.monthly.headings import SUNSHINE, holds
from xlpump.reading.weather.samples import INSTEAD, SUN

_LEFT_COLUMNS = 20  # within which the months must stand


class MonthlyTable:
    """Turned, if need be, so that its months run down a column."""

    def __init__(self, grid: Grid, months: int, rows: list[int], *, is_turned: bool) -> None:
        """`rows` are those of January to December."""
        self.grid, self.months, self.rows, self.is_turned = grid, months, rows, is_turned
        above = [r for r in range(min(rows)) if self._headings([r])]
        has_units = not self._kinds(above[-1:]) and self._kinds(above[-2:])
        self.top = above[-2:] if has_units else above[-1:]  # the headings, and any row of units
        self.headings, self.columns = self._headings(self.top), self._kinds(self.top)
        self.sunny = self.columns.get(SUN) or self.columns.get(SUNSHINE, [])
        self.title = " ".join(str(c) for row in grid.rows[: min(self.top or [0])] for c in row if c)

    def _headings(self, top: list[int]) -> dict[int, str]:
        parts = zip_longest(*(self.grid.rows[r] for r in top))
        joined = (" ".join(str(c).strip() for c in cells if not is_blank(c)) for cells in parts)
        return {n: text for n, text in enumerate(joined) if text and n != self.months}

    def _kinds(self, top: list[int]) -> dict[str, list[int]]:
        kinds: dict[str, list[int]] = {}
        for column, heading in self._headings(top).items():
            if kind := holds(heading):
                kinds.setdefault(kind, []).append(column)
        return kinds

    def cells(self, column: int) -> list[Any]:
        return [cell_at(self.grid.rows, r, column) for r in self.rows]

    def figures(self, column: int, least: float) -> list[float]:
        """With only one for each month, none can be left out."""
        marks = decimal_marks(map(self.cells, self.headings))
        mark = marks.pop() if len(marks) == 1 else "." if self.grid.delimiter == "," else None
        heading, values, problems = self.headings[column], [], []
        for row, cell in zip(self.rows, self.cells(column), strict=True):
            written = getattr(cell, "value", cell)
            try:
                value, unit = read_number(str(written), mark if isinstance(written, str) else ".")
                if value < least or unit.lower().strip("° ") not in f"{heading.lower()} c":
                    raise NumberError
                values.append(value)
            except NumberError as error:
                problems.append(
                    f"{self.grid.place(row, column)}: {heading!r} = {shown(cell)} "
                    + (str(error) or "is missing or no number. Give a figure for every month.")
                )
        if problems:
            raise InputError(*problems)
        return values

    def check_lines(self, *, ends_mid_line: bool) -> None:
        """Of a text file: a cell that is added or cut would pass for a figure."""
        last, rows = max(self.rows), self.grid.rows
        for column in self.sunny:
            beyond = [
                r for r in range(last + 1, len(rows)) if is_blank(cell_at(rows, r, self.months))
            ]
            if self.is_turned and any(not is_blank(cell_at(rows, r, column)) for r in beyond):
                raise InputError(
                    f"{self.grid.place(beyond[0], column)}: the line has more figures than there"
                    " are headings. Put quotes around any cell with a comma in it."
                )
            cells = [str(cell_at(rows, r, column)) for r in sorted(self.rows)]
            is_the_end = (last + 1, column + 1) == (len(rows), len(rows[last]))
            if ends_mid_line and is_the_end and looks_cut(cells):
                raise InputError(
                    f"{self.grid.place(last, column)}: the file ends at {cells[-1]}, which looks"
                    " cut short. If that figure is right, end its line."
                )


def find_table(path: Path, findings: Findings) -> MonthlyTable:
    def score(rows: Rows) -> int:
        table = _either_way(Grid("", rows, lambda row, column: ""))
        return len(table.headings) + len(table.columns) if table else 0

    is_text = not is_xlsx(path)
    grids = [text_grid(path, score, findings)] if is_text else list(sheet_grids(Book(path)))
    tables = sorted(filter(None, map(_either_way, grids)), key=lambda table: not table.sunny)
    if not tables:
        raise InputError(
            f"{path}: {_why_no_table(max((g.rows for g in grids), key=len, default=[]))}"
        )
    first, *others = tables
    if rival := next((t for t in others if t.sunny and t.grid.rows != first.grid.rows), None):
        raise InputError(
            f"{first.grid.name} and {rival.grid.name} both hold a table. Hide or delete one."
        )
    findings.notes += [
        f"{g.name}: was ignored." for g in grids if g.name != first.grid.name and any(g.rows)
    ]
    if is_text:
        first.check_lines(ends_mid_line=not any_text(path).endswith("\n"))
    return first


def _why_no_table(rows: Rows) -> str:
    expected = "Expected each month once, as Jan to Dec or 1 to 12, beside its irradiation."
    if not (count := sum(map(any, rows))):
        return f"is empty. {INSTEAD}"
    top = [row[:TOP_ROWS] for row in rows[:TOP_ROWS]]
    runs = (
        [n for cell in cells if (n := month_number(cell))] for cells in (*zip_longest(*top), *top)
    )
    months = max(runs, key=lambda run: len(set(run)))
    if count > TOP_ROWS or len(set(months)) < 6:
        return (
            f"has {count:,} line(s), in no weather format that xlpump knows. {INSTEAD} Or give a"
            f" plain table. {expected}"
        )
    if lacking := [name for n, name in enumerate(MONTH_NAMES, 1) if n not in months]:
        return f"has no {', '.join(lacking)} among its months. {expected}"
    twice = next((name for n, name in enumerate(MONTH_NAMES, 1) if months.count(n) > 1), "a month")
    return f"has {twice} more than once. {expected} Of several years, give the means."


def _either_way(grid: Grid) -> MonthlyTable | None:
    upright = replace(grid, rows=grid.rows[:TOP_ROWS])
    rows = [list(cells) for cells in zip_longest(*upright.rows)][:TOP_ROWS]
    turned = replace(grid, rows=rows, place=lambda row, column: grid.place(column, row), merged={})
    found = [
        MonthlyTable(table, column, months, is_turned=table is turned)
        for table in (upright, turned)
        for column in range(min(max(map(len, table.rows), default=0), _LEFT_COLUMNS))
        if (months := _month_rows(table.rows, column))
    ]
    # Names are surer than a column of numbers, which may only count the rows.
    return min(found, key=lambda t: str(t.cells(t.months)[0]).strip(" .0") == "1", default=None)


def _month_rows(rows: Rows, column: int) -> list[int] | None:
    """From January on, if this column has each month once."""
    cells = [cell_at(rows, r, column) for r in range(len(rows))]
    initials = {r: str(c).strip().upper() for r, c in enumerate(cells) if len(str(c).strip()) == 1}
    if "".join(initials.values()) in ("JFMAMJJASOND", "EFMAMJJASOND"):
        return list(initials)
    months = {r: month for r, cell in enumerate(cells) if (month := month_number(cell))}
    if len(months) > 12:  # a title or a footnote may start as a month does
        months = {r: m for r, m in months.items() if sum(not is_blank(c) for c in rows[r]) > 1}
    if len(months) > 12:  # and a latitude above the table may look like one
        months = {r: m for r, m in months.items() if months.get(r - 1) or months.get(r + 1)}
    is_a_year = sorted(months.values()) == list(range(1, 13))
    return sorted(months, key=months.__getitem__) if is_a_year else None
