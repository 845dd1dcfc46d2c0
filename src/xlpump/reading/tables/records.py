"""Which of a table's rows are its records."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from xlpump.model import Input
from xlpump.plan.left_out import LeftOut
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import Findings, shown
from xlpump.reading.tables.claims import Table
from xlpump.reading.tables.headings import Meaning
from xlpump.reading.tables.totals import without_totals
from xlpump.reading.values import units
from xlpump.reading.values.cells import as_words
from xlpump.reading.values.numbers import is_blank, is_figure

_HELP = "Help"  # the questionnaire's own column, which needs no mention
_NOT_A_RECORD = re.compile(
    r"(grand |sub[ -]?)?totals?( .*)?|(sum|average|mean|median|min|max|minimum|maximum)( value)?"
    r"|annual|ann|year|notes?|remarks?|comments?|help|key|source|units?|المجموع|ملاحظات|الوحدة",
    re.IGNORECASE,
)
_PROSE = re.compile(r"[*#(]|.*:|(\S+\s+){4}\S", re.DOTALL)


def is_aside(name: Any) -> bool:
    """Whether this is a usual name for a row or column of totals or notes."""
    return isinstance(name, str) and _NOT_A_RECORD.fullmatch(name.strip(" :")) is not None


def find_records(
    table: Table,
    meanings: Mapping[int, Meaning],
    needed: Sequence[Input],
    findings: Findings,
    *,
    any_name: bool,
) -> tuple[list[int], dict[int, str]]:
    """The rows that hold records, and the units from a row that holds only units.

    With `any_name`, as for wells, a record may be called "Source" or "Total Station".
    """
    grid, line = table.grid, table.line
    numeric = [column for column, meaning in meanings.items() if meaning.is_numeric]
    first = min(meanings)
    name = next((c for c, m in meanings.items() if m.quantity is needed[0]), first)
    headings, records, labels = grid.rows[line], list[int](), list[Any]()
    written_units: dict[int, str] = {}
    for r in range(max(line - 1, 0), len(grid.rows)):
        row = grid.rows[r]
        if r == line or row == headings:
            continue
        if not records and (found := _units_in(row, meanings)):
            written_units = found
            continue
        label = row[name] if name < len(row) else None
        has_figures = any(c != first and c < len(row) and not is_blank(row[c]) for c in numeric)
        if r < line or not (has_figures or any(not is_blank(cell) for cell in row)):
            continue
        if not numeric:  # then it is the columns that are missing, and not the figures
            has_figures = not is_blank(label)
        elif not has_figures and first in numeric:
            has_figures = is_figure(cell_at(grid.rows, r, first))
        if has_figures and (
            not is_aside(label)
            or (any_name and any(is_figure(cell_at(grid.rows, r, c)) for c in numeric))
        ):
            records.append(r)
            labels.append(label or next((cell for cell in row if cell), ""))
        elif any_name and _may_be_a_record(row, label, is_text=bool(grid.delimiter)):
            findings.left_out.append(LeftOut(r + 1, as_words(label), "It has no figures."))
        elif label != _HELP:
            said = label or next(cell for cell in row if not is_blank(cell))
            why = "it is not a record" if has_figures else "it has no figures"
            findings.notes.append(f"{grid.place(r, name)}: {shown(said)} was left out, as {why}.")
    if any_name:
        filled = [c for c in numeric if meanings[c].quantity in needed]
        records = without_totals(grid, records, labels, numeric, filled, findings)
    return records, written_units


def _may_be_a_record(row: list[Any], label: Any, *, is_text: bool) -> bool:
    """Of a row with no figures, as against a title or a footnote."""
    filled = [str(cell).strip() for cell in row if not is_blank(cell)]
    if is_aside(label) or is_aside(filled[0]):
        return False
    if len(filled) > 1:
        return not filled[0].endswith(":")
    is_a_line = is_text and len(row) == 1 and len(filled[0].split()) > 2
    return not (is_blank(label) or is_a_line or _PROSE.match(filled[0]))


def _units_in(row: list[Any], meanings: Mapping[int, Meaning]) -> dict[int, str]:
    """The row's cells by column, if all that it has under the numeric headings are units."""
    filled = {
        column: str(row[column]).strip(" ()[]")
        for column, meaning in meanings.items()
        if meaning.is_numeric and column < len(row) and not is_blank(row[column])
    }
    known = [units.is_unit(u, or_like=meanings[c].quantity.unit) for c, u in filled.items()]
    has_numbers = any(  # a switch's unit is "1 = yes"
        text[:1].isdigit() and text != meanings[c].quantity.unit for c, text in filled.items()
    )
    return filled if any(known) and not has_numbers else {}
