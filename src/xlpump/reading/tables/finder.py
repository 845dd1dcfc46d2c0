"""Finding a table in a grid, whichever way it lies, and taking its columns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

from xlpump.errors import InputError, did_you_mean
from xlpump.model import Input
from xlpump.reading.files.grids import TOP_ROWS, Grid
from xlpump.reading.files.xlsx import Rows, cell_at
from xlpump.reading.findings import IGNORE, Findings, Given, Layer, column_flag, headings_seen
from xlpump.reading.tables import account, names, surroundings
from xlpump.reading.tables.claims import Claims, Table, settle
from xlpump.reading.tables.headings import Meaning, Tier, Vocabulary
from xlpump.reading.tables.records import find_records, is_aside
from xlpump.reading.values import units
from xlpump.reading.values.cells import as_words
from xlpump.reading.values.numbers import decimal_marks, is_figure

__all__ = ["TableReader", "is_aside"]

_LEFT_COLUMNS = 10  # within which headings must stand when they run down the side
_MOST_COLUMNS = 2000  # that are searched for the row of headings


@dataclass(frozen=True)
class _Headings:
    inputs: set[Input]
    is_sideways: bool
    line: int  # the row that holds them, or the column
    joined: list[Any] | None = None  # with those of the row above, where they take two rows


class TableReader:
    def __init__(
        self,
        vocabulary: Vocabulary,
        needed: Sequence[Input],
        findings: Findings,
        *,
        is_main: bool,
        any_name: bool = False,
        instead: Mapping[str, Sequence[Sequence[str]]] | None = None,
    ) -> None:
        """The main table is that of the study's subjects, and not a catalogue.

        With `any_name` its rows are not a fixed set, as the months are. `instead` has, for a
        needed key, each set of other keys that would do as well.
        """
        self.vocabulary, self.needed, self.findings = vocabulary, needed, findings
        self.is_main, self.any_name, self.instead = is_main, any_name, instead or {}

    def score(self, rows: Rows) -> int:
        return len(self.found(rows))

    def found(self, rows: Rows) -> set[Input]:
        """The inputs for which these rows have headings."""
        return self._headings(rows).inputs

    def choose(self, grids: Iterable[Grid]) -> Grid:
        """The one sheet that holds the table."""
        ranked = sorted(grids, key=lambda grid: -self.score(grid.rows))
        if not ranked:
            raise InputError("The workbook has no sheet that is not hidden. Show the table's.")
        for other in ranked[1:]:
            found = self.found(other.rows)
            is_whole = not self._lacking({quantity.key for quantity in found})[1:]
            if is_whole and len(found) >= len(self.needed) and other.rows != ranked[0].rows:
                raise InputError(
                    f"{ranked[0].name} and {other.name} both hold a table."
                    " Hide or delete one of them, or put them together."
                )
        self.findings.notes += [
            f"{grid.name}: was ignored." for grid in ranked[1:] if any(grid.rows)
        ]
        return ranked[0]

    def read(self, grid: Grid) -> Layer:
        findings, found = self.findings, self._headings(grid.rows)
        if self.is_main:  # it replaces any that was read before
            findings.faults.clear()
            findings.left_out.clear()
        table = _table(grid, found)
        claims = self._claims(table)
        meanings = claims.read
        records, written_units = self._records(table, meanings)
        if not records:
            self._refuse(
                table,
                "has headings but no figures. Fill in the table, or say which column is which"
                f" with {column_flag('KEY')}.",
            )
        if grid.delimiter:
            lines = sorted(meanings) if found.is_sideways else [found.line, *records]
            self._check_widths(grid, lines, by_subject=self.any_name and not found.is_sideways)

        rows = [table.grid.rows[r] for r in records]
        cells = {c: [row[c] if c < len(row) else None for row in rows] for c in meanings}
        unit_columns = surroundings.take_unit_columns(
            table.grid, found.line, records, meanings, cells, self.vocabulary
        )
        mark = _decimal_mark([cells[c] for c, m in meanings.items() if m.is_numeric], grid)
        given = {
            meaning.quantity.key: Given(
                cells[column],
                _places(table.grid, records, column),
                self._unit(table, column, meaning, written_units.get(column, "")),
                mark,
                rows=records,
            )
            for column, meaning in meanings.items()
        }
        columns = account.survey(table, records, claims, given, unit_columns)
        if self.is_main:
            findings.columns = list(columns.values())
            for key, warning in account.assumed_units(columns).items():
                given[key] = replace(given[key], warning=warning)
            for column in self._take_groups(table, records, columns):
                if column not in meanings:
                    del columns[column]
        account.report(table, columns, claims, self.vocabulary, self._lacking(given), findings)
        if self.any_name:
            given |= names.completed(
                table, records, claims, given, self.needed[0], self.vocabulary, findings
            )

        top = min(meanings) if found.is_sideways else found.line - (found.joined is not None)
        bare = [m.quantity for c, m in meanings.items() if columns[c].is_assumed]
        surroundings.refuse_units_above(grid, top, bare, findings)
        if found.is_sideways:
            return given
        return surroundings.settings_above(grid, top, self.vocabulary, mark, findings) | given

    def _records(
        self, table: Table, meanings: Mapping[int, Meaning]
    ) -> tuple[list[int], dict[int, str]]:
        return find_records(table, meanings, self.needed, self.findings, any_name=self.any_name)

    def _headings(self, rows: Rows) -> _Headings:
        top = [row[:_MOST_COLUMNS] for row in rows[:TOP_ROWS]]

        def known(cells: Iterable[Any]) -> set[Input]:
            meanings = filter(None, map(self.vocabulary.meaning, cells))
            return {meaning.quantity for meaning in meanings}

        across = (_Headings(known(row), False, n) for n, row in enumerate(top))
        down = (
            _Headings(known(cell_at(top, r, n) for r in range(len(top))), True, n)
            for n in range(_LEFT_COLUMNS)
        )
        options = [*across, *down]
        best = max(options, key=lambda headings: len(headings.inputs))
        # A heading over several columns, with one for each below it.
        for n in () if best.is_sideways else (best.line, best.line + 1):
            if 0 < n < len(top) and not any(map(is_figure, top[n])):
                joined = self._joined(top[n - 1], top[n])
                options.append(_Headings(known(joined), False, n, joined))
        return max(options, key=lambda headings: len(headings.inputs))

    def _joined(self, upper: list[Any], lower: list[Any]) -> list[Any]:
        joined, over = [], ""
        for pair in zip_longest(upper, lower):
            above, below = map(as_words, pair)
            over = above or (over if below else "")
            options = [f"{over} {below}".strip(), f"{below} {over}".strip(), below]
            fallback = options[0] if above else below
            joined.append(next(filter(self.vocabulary.meaning, options), fallback))
        return joined

    def _lacking(self, keys: Iterable[str]) -> list[Input]:
        has = set(keys)
        return [
            quantity
            for quantity in self.needed
            if not any(map(has.issuperset, [[quantity.key], *self.instead.get(quantity.key, ())]))
        ]

    def _claims(self, table: Table) -> Claims:
        if not any(any(map(as_words, row)) for row in table.grid.rows):
            keys = ", ".join(quantity.key for quantity in self.needed)
            raise InputError(
                f"{table.grid.name}: is empty. Expected a table with the headings {keys}."
            )
        claims = settle(table, self.vocabulary, self.needed, self.findings)
        sure = {c: m for c, m in claims.read.items() if m.tier != Tier.GUESS}
        lacking = self._lacking(meaning.quantity.key for meaning in sure.values())
        if len(lacking) == len(self._lacking(m.quantity.key for m in claims.read.values())):
            claims.read = sure
        self._check_told(table, claims)
        if not claims.read:
            keys = ", ".join(quantity.key for quantity in self.needed)
            self._refuse(
                table,
                f"has no heading that xlpump knows. Expected a table with the headings {keys}."
                f" Say which column is which, as in {column_flag(self.needed[-1].key)}.",
            )
        names.take_from_corner(table, claims.read, self.needed[0], self.vocabulary)
        return claims

    def _refuse(self, table: Table, why: str) -> None:
        body = range(table.line + 1, len(table.grid.rows))
        columns = list(account.survey(table, body, Claims(), {}, {}).values())
        if self.is_main:
            self.findings.columns = columns
        problem = f"{table.grid.name}: {why}{headings_seen(columns)}"
        raise InputError(*self.findings.problems, problem)

    def _check_told(self, table: Table, claims: Claims) -> None:
        headings = [table.heading(c) for c in range(len(table.grid.rows[table.line]))]
        read = {meaning.quantity for meaning in claims.read.values()}
        self.findings.heeded |= {quantity.key for quantity in self.vocabulary.told}
        for quantity, said in self.vocabulary.told.items():
            if said and quantity not in read:
                by_case = {heading.lower(): heading for heading in headings if heading}
                taken = self.vocabulary.meaning(said)
                why = did_you_mean(said, by_case)
                if taken and taken.quantity is not quantity and taken.quantity in read:
                    why = f" It is named for {taken.quantity.key} too, and can be only one."
                self._refuse(table, f"has no column {said!r} to read as {quantity.key}.{why}")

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

    def _unit(self, table: Table, column: int, meaning: Meaning, written: str) -> str:
        """That of the heading, or else the one `written` in a row of units."""
        unit, key = (meaning.unit or written).replace(" / ", "/"), meaning.quantity.key
        if not meaning.is_numeric or (not meaning.rank and key.endswith(f"_{unit.lower()}")):
            return ""  # it only repeats the end of the key
        try:
            units.factor(unit, meaning.quantity.unit)
        except units.UnitError as error:
            heading = table.heading(column)
            self.findings.problems.append(
                f"{table.place(column)}: the heading {heading!r} gives {key} in {unit!r}, which"
                f" {error} Or add {column_flag(key, f'{heading} [UNIT]')},"
                f" or {column_flag(IGNORE, heading)}."
            )
            return ""
        return unit

    def _take_groups(self, table: Table, records: list[int], columns: Iterable[int]) -> list[int]:
        """The column to split by, if there is one."""
        grid, grouping = table.grid, self.findings.grouping
        for column in columns:
            if grouping and _spelling(table.heading(column)) == _spelling(grouping.heading):
                grouping.column = [
                    grid.merged.get((r, column), cell_at(grid.rows, r, column)) for r in records
                ]
                return [column]
        return []


def _table(grid: Grid, found: _Headings) -> Table:
    if found.joined is not None:
        rows = [*grid.rows[: found.line - 1], [], found.joined, *grid.rows[found.line + 1 :]]
        return Table(replace(grid, rows=rows), found.line)
    if not found.inputs:  # the headings are then the first of the fullest rows
        top = grid.rows[:TOP_ROWS]
        counts = [sum(bool(as_words(cell)) for cell in row) for row in top]
        return Table(grid, counts.index(max(counts)) if counts else 0)
    return Table(_turned(grid) if found.is_sideways else grid, found.line)


def _spelling(heading: str) -> list[str]:
    return heading.casefold().replace("_", " ").split()


def _decimal_mark(columns: list[list[Any]], grid: Grid) -> str | None:
    marks = decimal_marks(columns)
    if not marks and grid.delimiter == ",":
        # Where commas part the cells a point is a decimal point, unless numbers hold commas too.
        has_commas = any("," in cell for cells in columns for cell in cells if cell)
        return None if has_commas else "."
    return marks.pop() if len(marks) == 1 else None


def _turned(grid: Grid) -> Grid:
    rows = [list(cells) for cells in zip_longest(*grid.rows)]
    merged = {(column, row): text for (row, column), text in grid.merged.items()}
    return Grid(grid.name, rows, lambda row, column: grid.place(column, row), merged=merged)


def _places(grid: Grid, records: list[int], column: int) -> Callable[[int], str]:
    return lambda n: grid.place(records[n], column)
