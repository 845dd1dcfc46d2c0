"""Cells that cannot be seen, or cannot be read."""

from collections import defaultdict
from collections.abc import Iterator

from xlpump.audit.appearance.drawings import Drawing
from xlpump.audit.appearance.face import POINTS_IN_A_CHARACTER, At
from xlpump.audit.appearance.styles import illegibility
from xlpump.audit.findings import Finding, and_more, blocks, counted, quoted, runs, whole_sheet
from xlpump.audit.showing.sheet import Sheet
from xlpump.reading.files.xlsx import Area, column_letters

LEAST_HEIGHT, LEAST_WIDTH = 5, 2 * POINTS_IN_A_CHARACTER  # in points
_INDENT = 6.75  # points in each step


def concealments(sheet: Sheet) -> Iterator[Finding]:
    yield from _hidden_lines(sheet)
    yield from _illegible(sheet)
    yield from _covered(sheet)
    if not sheet.face.shows_zeros:
        yield Finding("hidden", whole_sheet(sheet.name), "The sheet is set to hide its zeros.")


def _hidden_lines(sheet: Sheet) -> Iterator[Finding]:
    for way, noun, sizes, least, small, spell in (
        (0, "Row", sheet.face.rows, LEAST_HEIGHT, "too low", lambda n: str(n + 1)),
        (1, "Column", sheet.face.columns, LEAST_WIDTH, "too narrow", column_letters),
    ):
        used = {at[way] for at in sheet.own}
        for run in runs(n for n in range(max(used, default=-1) + 1) if sizes[n] < least):
            if used.isdisjoint(run):
                continue
            cells = [at for at in sheet.own if at[way] in run]
            filled = _filled(sheet, cells)
            if way and not filled:
                continue  # spare columns
            rows, columns = (range(min(ns), max(ns) + 1) for ns in zip(*cells, strict=True))
            which = f"{noun} {spell(run[0])} is"
            if run[1:]:
                which = f"{noun}s {spell(run[0])} to {spell(run[-1])} are"
            how = f"{small} to read" if any(sizes[n] for n in run) else "hidden"
            first = f", such as {quoted(sheet.value(filled[0]))}" if filled else ""
            what = f"{which} {how}, with {counted(len(cells), 'cell')}{first}."
            yield Finding("hidden", [Area(sheet.name, rows, columns)], what)


def _illegible(sheet: Sheet) -> Iterator[Finding]:
    reasons = {style: illegibility(style) for style in {cell.style for cell in sheet.own.values()}}
    found: dict[str, list[At]] = defaultdict(list)
    for at, cell in sheet.own.items():
        if reasons[cell.style]:
            found[reasons[cell.style]].append(at)
        elif cell.style.indent > 2 and cell.style.indent * _INDENT > sheet.face.columns[at[1]] > 0:
            found["indented out of its cell"].append(at)
    for reason, cells in found.items():
        what = f"{quoted(sheet.value(cells[0]))} is {reason}.{and_more(len(cells))}"
        yield Finding("illegible", blocks(sheet.name, cells), what)


def _covered(sheet: Sheet) -> Iterator[Finding]:
    covers = [
        (
            "A merged cell",
            [at for at in sheet.within([area]) if at != (area.rows[0], area.columns[0])],
        )
        for area in sheet.face.merged
    ]
    covers += [(f"A {drawn.what}", _under(sheet, drawn)) for drawn in sheet.face.drawings]
    for cover, under in covers:
        if cells := _filled(sheet, under):
            what = f"{cover} lies over {quoted(sheet.value(cells[0]))}.{and_more(len(cells))}"
            yield Finding("covered", blocks(sheet.name, cells), what)


def _filled(sheet: Sheet, cells: list[At]) -> list[At]:
    return [at for at in cells if sheet.value(at) not in (None, "")]


def _under(sheet: Sheet, drawn: Drawing) -> list[At]:
    """Its own cells whose middle is covered, or the place of a figure set to the right."""
    rows, columns = sheet.face.rows, sheet.face.columns
    down = {
        row
        for row in {row for row, _ in sheet.own}
        if rows[row] and drawn.top < rows.edge(row) + rows[row] / 2 < drawn.bottom
    }
    return [
        (row, column)
        for row, column in (sheet.own if down else ())
        if row in down
        and any(
            drawn.left < columns.edge(column) + columns[column] * share < drawn.right
            for share in ((0.5, 0.8) if (row, column) in sheet.keys else (0.1, 0.5))
        )
    ]
