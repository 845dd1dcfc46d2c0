"""Noting how the sheets were drawn, and adding that to the Record."""

from collections import defaultdict
from collections.abc import Mapping

from xlpump.plan.fingerprint import SEAL_NAME, digest
from xlpump.plan.left_out import SHEET as READING
from xlpump.plan.looks import LOOKS_NAME, Line, Looks, Mark, checksum
from xlpump.plan.record import LOG_NAME
from xlpump.workbook.page import Page, Text
from xlpump.workbook.places import Place
from xlpump.workbook.styles import MARKS

_SMALL_PRINT = ("margin", "prose")
_PIECE = 8000  # characters in one cell


def noted_lines(texts: list[Text]) -> list[Line]:
    rows: dict[int, dict[int, Text]] = defaultdict(dict)
    for text in texts:  # a later one takes the cell
        rows[text.row][text.column] = text
    lines = []
    for row, cells in sorted(rows.items()):
        words = {
            column: checksum(cell.text) if cell.style.startswith(_SMALL_PRINT) else cell.text
            for column, cell in sorted(cells.items())
            if isinstance(cell.text, str) and cell.text.strip()
        }
        if words:
            lines.append(Line(row, list(words), list(words.values())))
    return lines


def noted_mark(place: Place, name: str, formula: str) -> Mark:
    ink, paper = (MARKS[name].get(part, "").lstrip("#") for part in ("font_color", "bg_color"))
    return Mark(place.corners, formula.removeprefix("="), ink.upper(), paper.upper())


def keep_looks(record: Page, drawn: Mapping[str, Looks]) -> None:
    """Call when every other sheet is drawn. The lines of Reading are there to be cleared."""
    record.row += 1
    record.band("section", record.printed_columns, {0: "Every sheet as it looked"})
    record.row += 1
    top = record.row
    for sheet, looks in drawn.items():
        text = "" if sheet == READING else looks.as_json()
        for start in range(0, len(text), _PIECE):
            record.write(0, sheet, "note")
            record.write(1, text[start : start + _PIECE], "note")
            record.row += 1
    record.names[LOOKS_NAME] = Place(record.name, top, 0, height=record.row - top, width=2)

    blocks = (record.names[name] for name in (LOG_NAME, LOOKS_NAME))
    rows = {row for block in blocks for row in range(block.row, block.row + block.height)}
    record.write(0, SEAL_NAME, "text")
    record.write(2, digest(t.text for t in record.texts if t.row in rows and t.text), "text")
    record.names[SEAL_NAME] = Place(record.name, record.row, 2)
    record.row += 1
