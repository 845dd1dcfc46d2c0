"""Pump curves as datasheets print them, turned into a row for each point."""

from itertools import product
from pathlib import Path

from xlpump.errors import InputError
from xlpump.model import Axis
from xlpump.plan.study import Study
from xlpump.reading.curves.datasheet import Datasheet, Point, is_figure
from xlpump.reading.curves.headings import FLOW, OWN_UNITS, heading
from xlpump.reading.curves.point_rows import read_point_rows
from xlpump.reading.curves.pump_rows import read_pump_rows
from xlpump.reading.curves.pumps import entries
from xlpump.reading.files.grids import Grid, sheet_grids, text_grid
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.files.xlsx import Book, Rows
from xlpump.reading.findings import Findings, Given, Layer, shown
from xlpump.reading.values.cells import as_words

CURVES = "pump_curves"


def read_curves(study: Study, axis: Axis, source: Path | Grid, findings: Findings) -> Layer:
    grids = _grids(source, findings)
    read = {name: found for name, grid in grids.items() if (found := _read(grid))}
    if not read:
        raise _no_curves(next(iter(grids.values())))
    # Beside sheets of pumps, one with no power is something else, such as a system curve.
    rated = {n: found for n, found in read.items() if any(p.pump.powers for p in found[1])} or read
    findings.notes += [
        f"{grid.name}: was ignored."
        for n, grid in grids.items()
        if n not in rated and any(grid.rows)
    ]
    for name, (sheet, points) in rated.items():
        findings.notes += [*sheet.notes, *_unit_notes(sheet)]
        if sheet.ignored:
            findings.notes.append(f"{sheet.grid.name}: ignored {', '.join(sheet.ignored)}.")
        if unnamed := [point.pump for point in points if not point.pump.name]:
            findings.notes.append(f"{sheet.grid.name}: names no model, so it is called {name!r}.")
        for pump in unnamed:
            pump.name = name
    table = entries([point for _, points in rated.values() for point in points], findings)
    rows = [(entry.model, entry.power, entry.point.flow, entry.point.head) for entry in table]
    return {
        quantity.key: Given(list(cells), lambda n: table[n].point.place)
        for quantity, cells in zip(study.tables[axis], zip(*rows, strict=True), strict=False)
    }


def _grids(source: Path | Grid, findings: Findings) -> dict[str, Grid]:
    """By the name that a pump takes if it has none."""
    if isinstance(source, Grid):
        return {"Pump": source}
    findings.files.append(source)
    if not is_xlsx(source):
        return {source.stem: text_grid(source, _score, findings)}
    book = Book(source)
    grids = list(sheet_grids(book))
    names = [name for name in book.sheets if name not in book.hidden]
    return dict(zip(names if len(names) > 1 else [source.stem], grids, strict=True))


def _score(rows: Rows) -> int:
    return sum(3 if heading(cell) else is_figure(cell) for row in rows for cell in row)


def _read(grid: Grid) -> tuple[Datasheet, list[Point]] | None:
    """Models across and flows down is a row for each pump, turned on its side."""
    refusals = []
    for layout, turned in product((read_point_rows, read_pump_rows), (False, True)):
        sheet = Datasheet(grid, turned=turned)
        try:
            if points := layout(sheet):
                return sheet, points
        except InputError as refusal:
            if not turned:
                raise
            refusals.append(refusal)
    if refusals:
        raise refusals[0]
    return None


def _unit_notes(sheet: Datasheet) -> list[str]:
    name = sheet.grid.name
    converted = [
        f"{kind} from {unit}" + " (US gallons)" * unit.startswith("gal")
        for kind, unit in sheet.used
        if unit not in ("", OWN_UNITS[kind])
    ]
    assumed = [
        f"{name}: the {kind} has no unit, and was taken as {unit}. If it is not, put the unit in"
        f" its heading{', as in Flow (L/min)' * (kind == FLOW)}."
        for kind, unit in OWN_UNITS.items()
        if (kind, "") in sheet.used
    ]
    return [f"{name}: converted {', '.join(converted)}."] * bool(converted) + assumed


def _no_curves(grid: Grid) -> InputError:
    rows = [[text for cell in row if (text := as_words(cell))] for row in grid.rows]
    likeliest = max(
        rows, key=lambda row: (sum(map(bool, map(heading, row))), bool(row)), default=[]
    )
    seen = f"has no pump curve under {', '.join(map(shown, likeliest[:12]))}"
    return InputError(
        f"{grid.name}: {seen if likeliest else 'is empty'}. Expected the headings Model,"
        " Power (kW), Flow (m³/h) and Head (m), once each, over a row for each point; or"
        " Model, Power (kW), 0 m³/h, 1 m³/h and so on, over a row of heads for each pump."
    )
