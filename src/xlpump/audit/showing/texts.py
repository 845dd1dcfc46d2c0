"""Headings, labels, units and notes that no longer read as issued."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from xlpump.audit.findings import Finding, and_more, areas_of, blocks, quoted
from xlpump.audit.showing.sheet import Sheet
from xlpump.plan.looks import Line, checksum
from xlpump.reading.files.xlsx import address

_FARTHEST = 60  # rows from where a line is expected

Row = dict[int, Any]  # what stands outside the named ranges, by column


class Rewording(NamedTuple):
    cell: str
    was: str | None  # None for small print, of which the Record has only a checksum
    now: Any


def text_findings(sheet: Sheet) -> Iterator[Finding]:
    """Call it first: it tells the sheet where its captions are."""
    if sheet.looks is None:
        return
    rows: dict[int, Row] = defaultdict(dict)
    for at, cell in sheet.face.cells.items():
        if at not in sheet.keys:
            rows[at[0]][at[1]] = sheet.value(at) if cell.is_formula else cell.value
    lost, last, offset = [], -1, 0
    lines = sheet.looks.lines
    for n, line in enumerate(lines):
        row, columns = _seek(sheet, lines[n : n + 4], rows, last, offset)
        sheet.captions |= {(row, column) for column in columns if column is not None}
        if any(column is not None for column in columns):
            last, offset = row, row - line.row
        for column, text, found in zip(line.columns, line.texts, columns, strict=True):
            if found is None:
                lost.append((line.row, (row, sheet.moves.columns(column)), text))

    deleted, changed = _rows_with_deletions(sheet) if lost else set(), []
    for issued_row, at, text in lost:
        now = None if at in sheet.captions else rows[at[0]].get(at[1])
        if issued_row not in deleted:
            was = text if isinstance(text, str) else None
            changed.append(Rewording(address(sheet.name, *at), was, now))
    sheet.captions |= {at for _, at, _ in lost}
    yield from rewordings(changed)

    for row, cells in rows.items():
        for column, text in cells.items():
            is_typed = isinstance(text, str) and not sheet.face.cells[row, column].is_formula
            if is_typed and text.strip() and (row, column) not in sheet.captions:
                areas = blocks(sheet.name, [(row, column)])
                yield Finding("added", areas, f"Text was added: {quoted(text)}.", is_fault=False)


def rewordings(changed: Sequence[Rewording]) -> Iterator[Finding]:
    """A swap is one edit, and so is a word replaced throughout, or a block cleared."""
    groups: dict[Any, list[Rewording]] = defaultdict(list)
    for one in changed:
        groups[frozenset((one.was, one.now)) if one.now else None].append(one)
    for first, *others in groups.values():
        was, more = quoted(first.was) if first.was else "A note", and_more(len(others) + 1)
        if not first.now:
            what = f"{was} was removed.{more}"
        elif any(other.was == first.now for other in others):
            what = f"{was} and {quoted(first.now)} have changed places."
        else:
            what = f"{was} now reads {quoted(first.now)}.{more}"
        areas, cause = areas_of(one.cell for one in (first, *others)), what.removesuffix(more)
        yield Finding("text", areas, what, cause=cause if first.was else "")


def _seek(
    sheet: Sheet, lines: Sequence[Line], rows: dict[int, Row], last: int, offset: int
) -> tuple[int, list[int | None]]:
    """The row of the first of these lines, and the column of each of its texts, or None."""
    line, *following = lines
    room = sheet.moves.rows.room(line.row)
    if line.row in sheet.moves.rows.known:
        return room[0], _columns(sheet, line, rows[room[0]])
    expected = line.row + offset if line.row + offset in room else sheet.moves.rows(line.row)

    def stands(one: Line, row: int) -> bool:
        return row > last and None not in _columns(sheet, one, rows[row])

    # If those below it have not moved, its words elsewhere are another line's.
    shift = expected - line.row
    if not stands(line, expected) and not any(stands(o, o.row + shift) for o in following):
        near = (expected + sign * n for n in range(1, _FARTHEST) for sign in (1, -1))
        expected = next((row for row in near if row in room and stands(line, row)), expected)
    return max(expected, 0), _columns(sheet, line, rows[expected])


def _columns(sheet: Sheet, line: Line, cells: Row) -> list[int | None]:
    shift, texts = sheet.moves.columns, list(zip(line.columns, line.texts, strict=True))
    exact = [shift(c) if _reads(cells.get(shift(c)), text) else None for c, text in texts]
    if None not in exact:
        return exact
    # No name tells of a column that was inserted among the notes.
    loose: list[int | None] = []
    last = -1
    for column, text in texts:
        free = (c for c in sorted(cells) if c > last and c in shift.room(column))
        loose.append(found := next((c for c in free if _reads(cells[c], text)), None))
        last = last if found is None else found
    return loose if None not in loose or loose.count(None) + 1 < exact.count(None) else exact


def _reads(now: Any, was: str | int) -> bool:
    if not isinstance(now, str):
        return False
    return checksum(now) == was if isinstance(was, int) else now.split() == was.split()


def _rows_with_deletions(sheet: Sheet) -> set[int]:
    """A row that is gone is told of once, for its formula or its input."""
    areas, log = sheet.issued.book.areas, sheet.issued.log
    return {
        row
        for key in sheet.ranges
        if key not in areas or len(areas[key].rows) < len(log[key].area.rows)
        for row in log[key].area.rows
    }
