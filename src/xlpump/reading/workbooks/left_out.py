"""What an issued workbook says was left out of its table, or assumed."""

from typing import Any

from xlpump.plan.left_out import DOUBTS_NAME, LEFT_OUT_NAME, LeftOut
from xlpump.plan.record import ISSUED
from xlpump.reading.findings import Findings
from xlpump.reading.values.cells import as_words
from xlpump.reading.workbooks.issued import IssuedBook


def recall(issued: IssuedBook, names: list[Any], findings: Findings) -> None:
    """One that has since been typed in among the `names` is left out no longer."""
    before = issued.values(ISSUED + issued.study.name_key) or []
    added = {as_words(n).casefold() for n in names} - {as_words(n).casefold() for n in before}
    findings.warnings += [why for _, _, why in _rows(issued, DOUBTS_NAME)]
    findings.left_out += [
        LeftOut(int(row) if row.isdecimal() else 0, name, why)
        for row, name, why in _rows(issued, LEFT_OUT_NAME)
        if not name or name.casefold() not in added
    ]


def _rows(issued: IssuedBook, name: str) -> list[list[str]]:
    book, area = issued.book, issued.book.areas.get(name)
    if area is None or len(area.columns) != 3:
        return []
    rows = ([as_words(book.value(area.sheet, r, c)) for c in area.columns] for r in area.rows)
    return [row for row in rows if row[-1]]
