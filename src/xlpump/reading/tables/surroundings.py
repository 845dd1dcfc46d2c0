"""What stands around a table's own columns and changes what they mean."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from xlpump.model import Input, Number
from xlpump.reading.files.grids import Grid
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import Findings, Given, Layer, Marked, shown
from xlpump.reading.tables.headings import Meaning, Vocabulary
from xlpump.reading.values import units
from xlpump.reading.values.numbers import is_blank

_UNIT_HEADING = re.compile(r"(.*?)[\s_]*units?", re.IGNORECASE)
_FOREIGN_UNIT = re.compile(
    r"\b(ft|feet|gpm|gph|lps|lpm|hp|miles|(l|gal|gallons)/(s|min|h|hr))\b", re.IGNORECASE
)


def take_unit_columns(
    table: Grid,
    line: int,
    records: Sequence[int],
    meanings: Mapping[int, Meaning],
    cells: dict[int, list[Any]],
    vocabulary: Vocabulary,
) -> dict[int, int]:
    """Join a column headed "Unit" to the one before it, or "Flow unit" to the flow's.

    Returns the column that each was joined to.
    """
    joined = {}
    columns = {meaning.quantity: column for column, meaning in meanings.items()}
    for column, heading in enumerate(table.rows[line]):
        if column in meanings or not (match := _UNIT_HEADING.fullmatch(str(heading).strip())):
            continue
        named = vocabulary.meaning(match[1])
        own = columns.get(named.quantity, -1) if named else column - 1
        written = [cell_at(table.rows, r, column) for r in records]
        if own in meanings and isinstance(meanings[own].quantity.rule, Number):
            cells[own] = list(map(_with_unit, cells[own], written))
            joined[column] = own
    return joined


def _with_unit(cell: Any, unit: Any) -> Any:
    if is_blank(cell) or is_blank(unit):
        return cell
    return Marked(cell, str(unit)) if isinstance(cell, float | int) else f"{cell} {unit}"


def settings_above(
    grid: Grid, line: int, vocabulary: Vocabulary, mark: str | None, findings: Findings
) -> Layer:
    """Assumptions typed above the headings, each as its name and then its value."""
    settings: Layer = {}
    for r, row in enumerate(grid.rows[:line]):
        filled = [(column, cell) for column, cell in enumerate(row) if not is_blank(cell)]
        meaning = vocabulary.meaning(filled[0][1]) if len(filled) in (2, 3) else None
        if meaning and not meaning.quantity.axes:
            unit = meaning.unit or next(
                (str(cell) for _, cell in filled[2:] if units.is_unit(str(cell))), ""
            )
            place = grid.place(r, filled[1][0])
            settings[meaning.quantity.key] = Given.at(
                place, filled[1][1], unit=unit, decimal_mark=mark
            )
            findings.notes.append(
                f"{place}: read {shown(filled[1][1])} as {meaning.quantity.key}, for all."
            )
    return settings


def refuse_units_above(grid: Grid, line: int, bare: Sequence[Input], findings: Findings) -> None:
    """A title or a heading over several columns may name a unit, but not say for which."""
    for r, row in enumerate(grid.rows[:line]):
        for column, cell in enumerate(row):
            is_text = isinstance(cell, str) and not units.is_unit(cell)
            for match in _FOREIGN_UNIT.finditer(cell) if is_text else ():
                keys = [
                    q.key
                    for q in bare
                    if q.unit
                    and units.converts(match[0], q.unit)
                    and not units.is_same(match[0], q.unit)
                ]
                if keys:
                    findings.problems.append(
                        f"{grid.place(r, column)}: {shown(cell)} names the unit {match[0]},"
                        " which may"
                        f" be that of {', '.join(keys)}. Put each column's unit in its own heading."
                    )
