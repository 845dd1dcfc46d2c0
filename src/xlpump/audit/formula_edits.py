"""Which formulas differ from those issued, allowing for rows and sheets that have moved.

A reference is compared by what it points at: a place within a named range. The log has the first
formula of each range, and the others follow from it as they do when a formula is filled.
"""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from xlpump import progress
from xlpump.plan.record import FIXED, FORMULA
from xlpump.reading.files.xlsx import Area, Formula, address, cell_at, column_letters, column_number
from xlpump.reading.findings import unmarked
from xlpump.reading.workbooks.issued import IssuedBook, Located

_PIECE = re.compile(
    r"""(?P<text>"(?:[^"]|"")*")
    |(?<![\w.])(?:(?P<sheet>'(?:[^']|'')+'|[\w.]+)!)?
     (?P<fixed_column>\$?)(?P<column>[A-Z]{1,3})(?P<fixed_row>\$?)(?P<row>\d+)(?![\w(.])""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class FormulaEdit:
    cell: str
    key: str
    was: Any
    now: Any  # a formula, what was pasted over it, or None


@dataclass(frozen=True)
class _Reference:
    sheet: str
    row: int
    column: int
    fixed_row: bool = False
    fixed_column: bool = False


def split(formula: str, sheet: str) -> tuple[list[str], list[_Reference]]:
    """A formula's references, and the text around them."""
    around, references, end = list[str](), list[_Reference](), 0
    for piece in _PIECE.finditer(formula):
        if piece["text"]:
            continue
        before = formula[end : piece.start()]
        named = piece["sheet"] and piece["sheet"].strip("'").replace("''", "'")
        column = column_number(piece["column"])
        on = named or (references[-1].sheet if before == ":" and references else sheet)
        anchors = bool(piece["fixed_row"]), bool(piece["fixed_column"])
        references.append(_Reference(on, int(piece["row"]) - 1, column, *anchors))
        around.append(before)
        end = piece.end()
    return [*around, formula[end:]], references


def plain(around: list[str]) -> list[str]:
    """Without the differences of case and spacing that programs make outside quoted text."""
    pieces = "\0".join(around).split('"')
    return [p if n % 2 else "".join(p.split()).upper() for n, p in enumerate(pieces)]


def _joined(
    around: list[str],
    references: list[_Reference],
    sheet: str,
    letters: Callable[[int], str] = column_letters,
) -> str:
    written = "="
    for before, to in zip(around, references, strict=False):
        quoted = to.sheet if to.sheet.isalpha() else f"'{to.sheet}'"
        prefix = "" if to.sheet == sheet or before == ":" else f"{quoted}!"
        column, row = "$" * to.fixed_column + letters(to.column), "$" * to.fixed_row
        written += f"{before}{prefix}{column}{row}{to.row + 1}"
    return written + around[-1]


class _Comparison:
    def __init__(self, issued: IssuedBook) -> None:
        self.issued = issued
        self.now = {name: issued.locate(name) for name in issued.log}
        self._by_row: dict[tuple[str, int], list[tuple[str, Area]]] = defaultdict(list)
        for name, logged in issued.log.items():
            for row in logged.area.rows:
                self._by_row[logged.area.sheet, row].append((name, logged.area))

    def edits(self, name: str) -> Iterator[FormulaEdit]:
        logged, now = self.issued.log[name], self.now[name]
        is_by_line = len(logged.lines) > 1
        if now is None or (is_by_line and len(now.rows) != len(logged.lines)):
            area, formula = logged.lines[0]
            place = (
                (now.sheet, now.rows[0], now.columns[0])
                if now
                else (area.sheet, area.rows[0], area.columns[0])
            )
            yield FormulaEdit(address(*place), name, f"={formula}" if formula else "", None)
            return
        for line, (area, content) in enumerate(logged.lines):
            cells = replace(now, rows=[now.rows[line]]) if is_by_line else now
            if logged.kind == FORMULA:
                yield from self._formula_edits(name, area, content, cells)
            elif logged.kind == FIXED:
                for was, cell in zip(json.loads(content), cells.cells(), strict=False):
                    found = unmarked(self.issued.book.value(cells.sheet, *cell))
                    if (was or None) != (found or None):
                        yield FormulaEdit(address(cells.sheet, *cell), name, was, found)

    def _formula_edits(
        self, name: str, area: Area, first: str, now: Located
    ) -> Iterator[FormulaEdit]:
        around, issued_references = split(first, area.sheet)
        # A column that carries its own value down starts from whatever lies above it.
        above = _Reference(area.sheet, area.rows.start - 1, area.columns.start)
        targets = [
            None if reference == above and len(area.rows) > 1 else self._target(reference)
            for reference in issued_references
        ]
        words, typed = plain(around), self.issued.book.typed(now.sheet)
        for down, row in enumerate(now.rows):
            quick = _quick_filler(around, issued_references, targets, down, now.sheet)
            for across, column in enumerate(now.columns):
                content = cell_at(typed, row, column)
                if isinstance(content, Formula) and quick and content.text == quick(across):
                    continue
                expected = [
                    _filled(reference, target, down, across)
                    or _before(reference, area, now, down, across)
                    for reference, target in zip(issued_references, targets, strict=True)
                ]
                if isinstance(content, Formula):
                    found_around, found = split(content.text[1:], now.sheet)
                    if plain(found_around) == words and all(
                        _same(a, b, now, target is None)
                        for a, b, target in zip(expected, found, targets, strict=True)
                    ):
                        continue
                yield FormulaEdit(
                    address(now.sheet, row, column),
                    name,
                    _joined(around, expected, now.sheet),
                    content.text if isinstance(content, Formula) else unmarked(content),
                )

    def _target(self, reference: _Reference) -> tuple[Located, int, int] | None:
        """The range that an issued reference pointed into, as it lies now, and how far in."""
        for name, area in self._by_row[reference.sheet, reference.row]:
            if reference.column in area.columns and (now := self.now[name]):
                return now, reference.row - area.rows.start, reference.column - area.columns.start
        return None


def _filled(
    reference: _Reference, target: tuple[Located, int, int] | None, down: int, across: int
) -> _Reference | None:
    if target is None:
        return None
    now, row, column = target
    row += 0 if reference.fixed_row else down
    column += 0 if reference.fixed_column else across
    # A range that has lost rows or columns ends sooner.
    row, column = min(row, len(now.rows) - 1), min(column, len(now.columns) - 1)
    return replace(reference, sheet=now.sheet, row=now.rows[row], column=now.columns[column])


def _quick_filler(
    around: list[str],
    references: list[_Reference],
    targets: list[tuple[Located, int, int] | None],
    down: int,
    sheet: str,
) -> Callable[[int], str] | None:
    """Gives a row's formulas as most programs spell them, so that few need to be taken apart."""
    filled = [_filled(r, t, down, 0) for r, t in zip(references, targets, strict=True)]
    if None in filled:
        return None
    escaped = [text.replace("{", "{{").replace("}", "}}") for text in around]
    template = _joined(escaped, [r for r in filled if r], sheet, lambda _: "{}")
    runs = [
        (t[0].columns, t[2], not r.fixed_column)
        for r, t in zip(references, targets, strict=True)
        if t
    ]

    def formula(across: int) -> str:
        return template.format(
            *(column_letters(cs[min(n + across * moves, len(cs) - 1)]) for cs, n, moves in runs)
        )

    return None if "{" in "".join(r.sheet for r in filled if r) else formula


def _before(reference: _Reference, area: Area, now: Located, down: int, across: int) -> _Reference:
    """A reference to no named range, such as a counter's to its heading, keeps its distance."""
    row = now.rows[0 if reference.fixed_row else down] + reference.row - area.rows.start
    column = now.columns[0 if reference.fixed_column else across]
    column += reference.column - area.columns.start
    sheet = now.sheet if reference.sheet == area.sheet else reference.sheet
    return replace(reference, sheet=sheet, row=row, column=column)


def _same(expected: _Reference, found: _Reference, own: Located, is_unnamed: bool) -> bool:
    if (expected.sheet, expected.row, expected.column) == (found.sheet, found.row, found.column):
        return True
    # An inserted blank row may have come between a counter and the cell that it counts up to.
    rows, columns = (
        range(found.row + 1, expected.row + 1),
        range(found.column + 1, expected.column + 1),
    )
    return (
        is_unnamed
        and expected.sheet == found.sheet == own.sheet
        and (
            bool(rows)
            if expected.column == found.column
            else expected.row == found.row and bool(columns)
        )
        and not (set(rows) & set(own.rows) or set(columns) & set(own.columns))
    )


def formula_edits(issued: IssuedBook) -> list[FormulaEdit]:
    comparison = _Comparison(issued)
    watched = [name for name, logged in issued.log.items() if logged.kind in (FORMULA, FIXED)]
    names = progress.counting("Looking for changed formulas", watched)
    return [edit for name in names for edit in comparison.edits(name)]
