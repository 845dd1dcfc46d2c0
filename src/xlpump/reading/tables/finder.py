"""Finding a table in a grid, whichever way it lies, and taking its columns."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

from xlpump.errors import InputError
from xlpump.model import Input, Number
from xlpump.reading.files.grids import TOP_ROWS, Grid
from xlpump.reading.files.xlsx import Rows, cell_at
from xlpump.reading.findings import Findings, Given, shown
from xlpump.reading.tables import surroundings
from xlpump.reading.tables.headings import Meaning, Vocabulary, phrase
from xlpump.reading.values import units
from xlpump.reading.values.numbers import decimal_marks, is_blank

_LEFT_COLUMNS = 10  # within which headings must stand when they run down the side
_HELP = "Help"  # the questionnaire's own column, which needs no mention
_NOT_A_RECORD = re.compile(
    r"(grand |sub[ -]?)?totals?( .*)?|(sum|average|mean|median|min|max|minimum|maximum)( value)?"
    r"|annual|ann|year|notes?|remarks?|comments?|help|key|source|units?|المجموع|ملاحظات|الوحدة",
    re.IGNORECASE,
)
# What stands in the corner of a table whose other headings are the names of its records.
_CORNERS = {(), *map(phrase, ("parameter", "item", "quantity", "input", "variable", "البيان"))}


def is_aside(name: Any) -> bool:
    """Whether a row or column with this name holds totals or notes, and not a record."""
    return isinstance(name, str) and _NOT_A_RECORD.fullmatch(name.strip(" :")) is not None


@dataclass(frozen=True)
class _Headings:
    inputs: set[Input]
    is_sideways: bool
    line: int  # the row that holds them, or the column


class TableReader:
    def __init__(
        self, vocabulary: Vocabulary, needed: Sequence[Input], findings: Findings, *, is_main: bool
    ) -> None:
        """The main table is that of the study's subjects, and not a catalogue."""
        self.vocabulary, self.needed, self.findings = vocabulary, needed, findings
        self.grouping = findings.grouping if is_main else None

    def score(self, rows: Rows) -> int:
        return len(self._headings(rows).inputs)

    def needs_met(self, rows: Rows) -> float:
        """The share of the headings that a table must have which these rows have."""
        found = self._headings(rows).inputs
        return sum(quantity in found for quantity in self.needed) / len(self.needed)

    def choose(self, grids: Iterable[Grid]) -> Grid:
        """The one sheet that holds the table."""
        ranked = sorted(grids, key=lambda grid: -self.score(grid.rows))
        for other in ranked[1:]:
            if self.score(other.rows) >= len(self.needed) and other.rows != ranked[0].rows:
                raise InputError(
                    f"{ranked[0].name} and {other.name} both hold a table."
                    " Hide or delete one of them, or put them together."
                )
        self.findings.notes += [
            f"{grid.name}: was ignored." for grid in ranked[1:] if any(grid.rows)
        ]
        return ranked[0]

    def read(self, grid: Grid) -> dict[str, Given]:
        found = self._headings(grid.rows)
        if not found.inputs:
            keys = ", ".join(quantity.key for quantity in self.needed)
            what = "has no heading that xlpump knows" if any(grid.rows) else "is empty"
            raise InputError(f"{grid.name}: {what}. Expected a table with the headings {keys}.")
        table = _turned(grid) if found.is_sideways else grid
        meanings = self._meanings(table, found.line)
        records, written_units = self._records(table, found.line, meanings)
        if not records:
            raise InputError(f"{grid.name}: has headings but no figures. Fill in the table.")
        self._find_names(table, found.line, meanings, records)
        if grid.delimiter:
            lines = sorted(meanings) if found.is_sideways else [found.line, *records]
            self._check_widths(
                grid, lines, by_subject=bool(self.grouping) and not found.is_sideways
            )

        cells = {c: [cell_at(table.rows, r, c) for r in records] for c in meanings}
        unit_columns = surroundings.take_unit_columns(
            table, found.line, records, meanings, cells, self.vocabulary
        )
        mark = _decimal_mark([cells[c] for c, m in meanings.items() if _is_numeric(m)], grid)
        given = {}
        for column, meaning in meanings.items():
            unit = meaning.unit or written_units.get(column, "")
            if not meaning.rank and meaning.quantity.key.endswith(f"_{unit.lower()}"):
                unit = ""  # it only repeats the end of the key
            places = _places(table, records, column)
            given[meaning.quantity.key] = Given(cells[column], places, unit, mark)
            self._check_unit(table, found.line, column, replace(meaning, unit=unit), given)
        self._report(table, found.line, meanings, records, given, unit_columns)
        if not found.is_sideways:
            given = (
                surroundings.settings_above(grid, found.line, self.vocabulary, mark, self.findings)
                | given
            )
        top = min(meanings) if found.is_sideways else found.line
        stated = {meanings[column].quantity.key for column in unit_columns.values()}
        bare = [
            m.quantity
            for m in meanings.values()
            if m.rank and not given[m.quantity.key].unit and m.quantity.key not in stated
        ]
        surroundings.refuse_units_above(grid, top, bare, self.findings)
        return given

    def _headings(self, rows: Rows) -> _Headings:
        top = rows[:TOP_ROWS]

        def known(cells: Iterable[Any]) -> set[Input]:
            return {m.quantity for m in map(self.vocabulary.meaning, cells) if m}

        across = (_Headings(known(row[:TOP_ROWS]), False, n) for n, row in enumerate(top))
        down = (
            _Headings(known(cell_at(top, r, n) for r in range(len(top))), True, n)
            for n in range(_LEFT_COLUMNS)
        )
        return max([*across, *down], key=lambda headings: len(headings.inputs))

    def _meanings(self, table: Grid, line: int) -> dict[int, Meaning]:
        """By column. Of two headings for a text the closer wins; two for a number clash."""
        by_input: dict[Input, tuple[int, Meaning]] = {}
        for column, heading in enumerate(table.rows[line]):
            if (meaning := self.vocabulary.meaning(heading)) is None:
                continue
            first, earlier = by_input.setdefault(meaning.quantity, (column, meaning))
            if first != column and (_is_numeric(meaning) or meaning.rank == earlier.rank):
                self.findings.problems.append(
                    f"{table.place(line, column)}: {heading!r} and {table.rows[line][first]!r} are"
                    f" both headings for {meaning.quantity.key}. Rename or remove one."
                )
            elif meaning.rank < earlier.rank:
                by_input[meaning.quantity] = column, meaning
        return dict(by_input.values())

    def _records(
        self, table: Grid, line: int, meanings: dict[int, Meaning]
    ) -> tuple[list[int], dict[int, str]]:
        """The rows that hold records, and the units from a row that holds only units."""
        numeric = [column for column, meaning in meanings.items() if _is_numeric(meaning)]
        first = min(meanings)
        name = next((c for c, m in meanings.items() if m.quantity is self.needed[0]), first)
        headings, records, written_units = table.rows[line], list[int](), dict[int, str]()
        for r in range(max(line - 1, 0), len(table.rows)):
            row = table.rows[r]
            if r == line or row == headings:
                continue
            if not records and (found := _units_in(row, meanings)):
                written_units = found
                continue
            label = cell_at(table.rows, r, name)
            has_figures = any(c != first and c < len(row) and not is_blank(row[c]) for c in numeric)
            if r < line or not (has_figures or any(not is_blank(cell) for cell in row)):
                continue
            if not has_figures and first in numeric:
                has_figures = _starts_as_a_number(cell_at(table.rows, r, first))
            if has_figures and not is_aside(label):
                records.append(r)
            elif label != _HELP:
                said = label or next(cell for cell in row if not is_blank(cell))
                why = "it is not a record" if has_figures else "it has no figures"
                self.findings.notes.append(
                    f"{table.place(r, name)}: {shown(said)} was left out, as {why}."
                )
        return records, written_units

    def _find_names(
        self, table: Grid, line: int, meanings: dict[int, Meaning], records: list[int]
    ) -> None:
        """Where no heading announces the names, take those that stand beside a blank corner."""
        if any(meaning.quantity is self.needed[0] for meaning in meanings.values()):
            return
        for column in reversed(range(min(meanings))):
            names = [cell_at(table.rows, r, column) for r in records]
            corner = phrase(str(cell_at(table.rows, line, column) or ""))
            if corner in _CORNERS and not all(map(is_blank, names)):
                meanings[column] = Meaning(self.needed[0], "", 0)
                records[:] = [
                    r for r, name in zip(records, names, strict=True) if not is_aside(name)
                ]
                return

    def _check_widths(self, grid: Grid, lines: list[int], *, by_subject: bool) -> None:
        """A delimiter inside an unquoted number shifts every figure after it."""
        expected, *widths = (len(grid.rows[line]) for line in lines)
        padded_alike = len(set(widths)) == 1
        for n, (line, width) in enumerate(zip(lines[1:], widths, strict=True)):
            if width > expected and (
                any(map(str.strip, grid.rows[line][expected:])) or not padded_alike
            ):
                self.findings.blame(
                    n if by_subject else None,
                    f"{grid.place(line, expected)}: the line has {width} cells where the table has"
                    f" {expected}. Put quotes around any cell with {grid.delimiter!r} in it.",
                )

    def _check_unit(
        self, table: Grid, line: int, column: int, meaning: Meaning, given: dict[str, Given]
    ) -> None:
        try:
            units.factor(meaning.unit, meaning.quantity.unit)
        except units.UnitError as error:
            self.findings.problems.append(
                f"{table.place(line, column)}: the heading {table.rows[line][column]!r} gives"
                f" {meaning.quantity.key} in {meaning.unit!r}, which {error}"
            )
            given[meaning.quantity.key] = replace(given[meaning.quantity.key], unit="")

    def _take_groups(self, table: Grid, heading: str, column: int, records: list[int]) -> bool:
        """If this is the column to split by."""
        if self.grouping is None or _spelling(heading) != _spelling(self.grouping.heading):
            return False
        self.grouping.column = [
            table.merged.get((r, column), cell_at(table.rows, r, column)) for r in records
        ]
        return True

    def _report(
        self,
        table: Grid,
        line: int,
        meanings: dict[int, Meaning],
        records: list[int],
        given: dict[str, Given],
        unit_columns: dict[int, int],
    ) -> None:
        read, ignored = [], []
        for column in range(max(len(table.rows[r]) for r in (line, *records[:TOP_ROWS]))):
            heading = cell_at(table.rows, line, column)
            heading = "" if heading is None else str(heading).strip()
            if self._take_groups(table, heading, column, records) and column not in meanings:
                continue
            if column in meanings:
                quantity = meanings[column].quantity
                conversion = _conversion(given[quantity.key].unit, quantity)
                if heading not in (quantity.key, quantity.label) or conversion:
                    read.append(f"{heading!r} as {quantity.key}{conversion}")
                continue
            if column in unit_columns:
                read.append(
                    f"{heading!r} as the unit of {meanings[unit_columns[column]].quantity.key}"
                )
                continue
            near = self.vocabulary.nearest(heading)
            if near and near not in given:
                self.findings.problems.append(
                    f"{table.place(line, column)}: the heading {heading!r} is not known."
                    f" Did you mean {near}? If it is something else, give it another name."
                )
            elif any(not is_blank(cell_at(table.rows, r, column)) for r in records):
                ignored.append(repr(heading) if heading else "one with no heading")
        if read:
            self.findings.notes.append(f"{table.name}: read {'; '.join(read)}.")
        self.findings.unknown_headings += ignored
        if ignored:
            self.findings.notes.append(f"{table.name}: ignored {', '.join(ignored)}.")


def _spelling(heading: str) -> list[str]:
    return heading.casefold().replace("_", " ").split()


def _is_numeric(meaning: Meaning) -> bool:
    return isinstance(meaning.quantity.rule, Number)


def _decimal_mark(columns: list[list[Any]], grid: Grid) -> str | None:
    marks = decimal_marks(columns)
    if not marks and grid.delimiter == ",":
        # Where commas part the cells a point is a decimal point, unless numbers hold commas too.
        has_commas = any("," in cell for cells in columns for cell in cells if cell)
        return None if has_commas else "."
    return marks.pop() if len(marks) == 1 else None


def _starts_as_a_number(cell: Any) -> bool:
    return not is_blank(cell) and (not isinstance(cell, str) or cell.strip()[0].isdigit())


def _units_in(row: list[Any], meanings: dict[int, Meaning]) -> dict[int, str]:
    """The row's cells by column, if all that it has under the numeric headings are units."""
    filled = {
        column: str(row[column]).strip(" ()[]")
        for column, meaning in meanings.items()
        if _is_numeric(meaning) and column < len(row) and not is_blank(row[column])
    }
    known = [units.is_unit(u, or_like=meanings[c].quantity.unit) for c, u in filled.items()]
    has_numbers = any(map(_starts_as_a_number, filled.values()))
    return filled if any(known) and not has_numbers else {}


def _conversion(unit: str, quantity: Input) -> str:
    try:
        if units.factor(unit, quantity.unit) == 1:
            return ""
    except units.UnitError:
        return ""
    return f", converted from {unit}" + (" (US gallons)" if units.in_gallons(unit) else "")


def _turned(grid: Grid) -> Grid:
    rows = [list(cells) for cells in zip_longest(*grid.rows)]
    merged = {(column, row): text for (row, column), text in grid.merged.items()}
    return Grid(grid.name, rows, lambda row, column: grid.place(column, row), merged=merged)


def _places(table: Grid, records: list[int], column: int) -> Callable[[int], str]:
    return lambda n: table.place(records[n], column)
