"""Tables with a row for each point: one list for all the pumps, or a block for each."""

import re
from collections.abc import Iterator

from xlpump.reading.curves.captions import Captions
from xlpump.reading.curves.datasheet import Columns, Datasheet, Point, by_kind, is_figure, is_gap
from xlpump.reading.curves.headings import (
    FLOW,
    HEAD,
    MODEL,
    OTHER,
    OWN_UNITS,
    POWER,
    Heading,
    heading,
    is_summary,
    unit_named,
)
from xlpump.reading.findings import shown

_UNIT_COLUMN = re.compile(r"(.*?)[\s_]*(units?|unit[ée]s?|unidade?)", re.IGNORECASE)


def read_point_rows(sheet: Datasheet) -> list[Point]:
    """Nothing, if the table is not of this kind."""
    tables = {r: found for r in range(len(sheet.rows)) if (found := _columns(sheet, r))}
    if not tables or any(_has_other_pumps(sheet, *table) for table in tables.items()):
        return []
    captions, points, line = Captions(sheet), list[Point](), None
    for r in range(len(sheet.rows)):
        if r in tables:
            line = r
            _check_repeats(sheet, r, tables)
        elif _is_unit_row(sheet, r):
            continue
        elif line is None or _is_caption(sheet, r, tables[line]):
            captions.read_line(r)
        else:
            points += _point(sheet, r, line, tables[line], captions)
    return points


def _is_unit_row(sheet: Datasheet, row: int) -> bool:
    cells = sheet.rows[row] if 0 <= row < len(sheet.rows) else []
    return not any(map(is_figure, cells)) and any(
        isinstance(cell, str) and unit_named(cell) for cell in cells
    )


def _columns(sheet: Datasheet, row: int) -> Columns | None:
    """If the row is one of headings."""
    cells = sheet.rows[row]
    if any(map(is_figure, cells)) or not any(map(heading, cells)):
        return None
    if _is_unit_row(sheet, row) and not _names_both(sheet, row) and _beside_names(sheet, row):
        return None
    near = [r for r in (row - 1, row + 1) if _is_unit_row(sheet, r)]
    headings = {c: heading(cell) for c, cell in enumerate(cells)}
    for c in range(max(len(sheet.rows[r]) for r in (row, *near))):
        own = headings.get(c)
        for written in filter(None, (sheet.words(r, c).strip(" #()[]") for r in near)):
            if (own and not own.unit and own.kind != MODEL) or not sheet.words(row, c):
                headings[c] = heading(f"{sheet.words(row, c)} ({written})")
    columns = by_kind(headings)
    if FLOW not in columns or HEAD not in columns:
        return None
    for kind in (FLOW, HEAD):
        if sum(found == columns[kind][0][1] for _, found in columns[kind]) > 1:
            return None  # pumps side by side
    first = min(column for own in columns.values() for column, _ in own)
    if MODEL not in columns and first and not sheet.words(row, first - 1):
        names = (sheet.cell(r, first - 1) for r in range(row + 1, len(sheet.rows)))
        if any(not is_gap(name) and not is_figure(name) for name in names):
            columns[MODEL] = [(first - 1, Heading(MODEL))]
    return columns


def _names_both(sheet: Datasheet, row: int) -> bool:
    cells = sheet.rows[row] if 0 <= row < len(sheet.rows) else []
    named = (heading(cell) for cell in cells if isinstance(cell, str) and not unit_named(cell))
    return {FLOW, HEAD} <= {found.kind for found in named if found}


def _beside_names(sheet: Datasheet, row: int) -> bool:
    return _names_both(sheet, row - 1) or _names_both(sheet, row + 1)


def _has_other_pumps(sheet: Datasheet, line: int, columns: Columns) -> bool:
    """The columns of several pumps may be under one "Head", or under one each in its own unit."""
    for kind in () if MODEL in columns else (FLOW, HEAD):
        for r in range(max(line - 3, 0), line):
            names = {sheet.words(r, column) for column, _ in columns[kind]}
            if sum(not (is_gap(name) or is_figure(name) or heading(name)) for name in names) > 1:
                return True
    beside = max(column for kind in (FLOW, HEAD) for column, _ in columns[kind]) + 1
    return (
        not (MODEL in columns or POWER in columns)
        and beside < max(map(len, sheet.rows[: line + 2]))
        and not sheet.words(line, beside)
        and any(is_figure(sheet.cell(r, beside)) for r in range(line, len(sheet.rows)))
    )


def _check_repeats(sheet: Datasheet, line: int, tables: dict[int, Columns]) -> None:
    rows = range(line + 1, min((r for r in tables if r > line), default=len(sheet.rows)))
    for kind in OWN_UNITS:
        own = tables[line].get(kind, [])
        for column, found in own[1:]:
            first, best = own[0]
            if found == best:
                raise sheet.refusal((line, column), f"is a second heading for {kind}. Remove one.")
            if kind == FLOW and found.unit and found.rank <= 2:
                pairs = [((r, first), (r, column)) for r in rows]
                sheet.check_alike(kind, pairs, (best.unit, found.unit))


def _is_caption(sheet: Datasheet, row: int, columns: Columns) -> bool:
    cells = [sheet.cell(row, columns[kind][0][0]) for kind in (FLOW, HEAD)]
    filled = [cell for cell in sheet.rows[row] if not is_gap(cell)]
    if MODEL in columns and sheet.words(row, columns[MODEL][0][0]) and len(set(filled)) > 1:
        return False
    if not filled:
        return all(cell in (None, "") for cell in cells)
    if heading(filled[0]):
        return True
    named = [heading(re.sub(r"^[\d., /]+", "", cell)) for cell in cells if isinstance(cell, str)]
    is_rating = any(found and found.kind not in (FLOW, HEAD) for found in named)
    return is_rating or (not any(map(is_figure, cells)) and not is_figure(filled[0]))


def _point(
    sheet: Datasheet, row: int, line: int, columns: Columns, captions: Captions
) -> Iterator[Point]:
    for column, _ in columns.get(MODEL, [])[:1]:
        if is_summary(name := sheet.words(row, column)):
            sheet.notes.append(f"{sheet.place(row, column)}: {shown(name)} was left out.")
            return
    width = len(sheet.rows[line])
    if sheet.grid.delimiter and not sheet.turned and any(map(str.strip, sheet.rows[row][width:])):
        raise sheet.refusal(
            (row, width),
            f"the line has {len(sheet.rows[row])} cells where the table has {width}."
            f" Put quotes around any cell with {sheet.grid.delimiter!r} in it.",
        )
    known = {column for kind, own in columns.items() if kind != OTHER for column, _ in own}
    others = (c for c in range(width) if not _UNIT_COLUMN.fullmatch(sheet.words(line, c)))
    sheet.pass_over(row, line, (c for c in others if c not in known))
    columns = _with_unit_cells(sheet, row, line, columns)
    captions.read_cells(row, columns)
    (flow, flows), (head, heads) = columns[FLOW][0], columns[HEAD][0]
    cells = [sheet.cell(row, flow), sheet.cell(row, head)]
    if all(map(is_gap, cells)) or any(is_gap(cell) and str(cell or "").strip() for cell in cells):
        return
    yield Point(
        captions.for_point(),
        sheet.amount((row, flow), FLOW, flows.unit),
        sheet.amount((row, head), HEAD, heads.unit),
        sheet.place(row, head),
        at_set_head=head < flow and MODEL not in columns and sheet.turned,
    )


def _with_unit_cells(sheet: Datasheet, row: int, line: int, columns: Columns) -> Columns:
    """A column headed "Unit" is for the one before it, and "Flow unit" for the flow."""
    columns = dict(columns)
    for column, cell in enumerate(sheet.rows[line]):
        match = _UNIT_COLUMN.fullmatch(str(cell).strip())
        if not (match and (unit := sheet.words(row, column))):
            continue
        named, known = heading(match[1]), unit_named(unit)
        for kind in OWN_UNITS.keys() & columns.keys():
            own = columns[kind][0][0]
            if named.kind == kind if named else own == column - 1:
                columns[kind] = [(own, Heading(kind, known.unit if known else unit))]
    return columns
