"""What a workbook holds besides its inputs, and so would not pass on to one built from it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from xlpump.audit.corrections import corrected_results
from xlpump.audit.formula_edits import formula_edits
from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.plan.record import FREE_NAMES
from xlpump.plan.wording import first_few
from xlpump.reading.files.xlsx import Formula, address, cell_at
from xlpump.reading.findings import unmarked
from xlpump.reading.loading import read_workbook
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.reading.workbooks.prices import default_price
from xlpump.versions import FORMAT


@dataclass(frozen=True)
class Addition:
    cell: str
    now: Any


def left_behind(issued: IssuedBook, case: Case) -> Case:
    """The case read from a workbook, telling of what the workbook holds besides its inputs."""
    # What stands in the column of a subject that was added has been taken in.
    free = issued.locate(FREE_NAMES)
    named = [at for at in free.cells() if issued.book.value(free.sheet, *at)] if free else []
    taken = {address(free.sheet, *at).rstrip("0123456789") for at in named if free}
    strays = [a.cell for a in added_cells(issued) if a.cell.rstrip("0123456789") not in taken]
    edited = [edit.cell for edit in formula_edits(issued)]
    lost = {
        "formulas that were changed or typed over": edited,
        "numbers and formulas outside the inputs": strays,
        "added sheets": added_sheets(issued),
        "formulas typed into inputs, whose values were kept": list(_input_formulas(issued)),
    }
    notes = [
        f"not carried over: {what}: {first_few(things, 8)}."
        for what, things in lost.items()
        if things
    ]
    warning = (
        f"{issued.path.name} has {len(edited):,} formula(s) changed or typed over. These results"
        " follow the formulas as issued, and may differ from its own."
    )
    told = [warning] if edited else corrected_since(issued)
    case = replace(case, warnings=[*case.warnings, *told], is_from_workbook=True)
    return case.noting(*(f"{issued.path}: {note}" for note in notes))


def corrected_since(issued: IssuedBook) -> list[str]:
    if issued.format == FORMAT:
        return []
    try:
        return corrected_results(issued, read_workbook(issued, tidy=False))
    except InputError:
        return []


def _own_sheets(issued: IssuedBook) -> set[str]:
    areas = issued.book.areas.items()
    return {a.sheet for name, a in areas if name in issued.log or name.startswith("xlpump_")}


def added_sheets(issued: IssuedBook) -> list[str]:
    own = _own_sheets(issued)
    return [sheet for sheet in issued.book.sheets if sheet not in own] if issued.log else []


def added_cells(issued: IssuedBook) -> Iterator[Addition]:
    """Numbers and formulas on xlpump's sheets that lie in none of its ranges."""
    book, own, free = issued.book, _own_sheets(issued), issued.locate(FREE_NAMES)
    for at in free.cells() if free else ():
        if free and (typed := book.value(free.sheet, *at)) is not None:
            yield Addition(address(free.sheet, *at), typed)
    for sheet in [name for name in book.sheets if name in own and issued.log]:
        known: dict[int, list[range]] = {}
        for name, area in book.areas.items():
            if area.sheet == sheet and (name in issued.log or name.startswith("xlpump_")):
                for row in area.rows:
                    known.setdefault(row, []).append(area.columns)
        for row, cells in enumerate(book.typed(sheet)):
            for column, cell in enumerate(cells):
                is_figure = cell is not None and not isinstance(cell, str)
                if is_figure and not any(column in columns for columns in known.get(row, ())):
                    now = cell.text if isinstance(cell, Formula) else unmarked(cell)
                    yield Addition(address(sheet, row, column), now)


def _input_formulas(issued: IssuedBook) -> Iterator[str]:
    for found in filter(None, map(issued.locate, issued.study.inputs)):
        for cell in found.cells():
            content = cell_at(issued.book.typed(found.sheet), *cell)
            is_default = default_price(issued.book, found.sheet, *cell) is not None
            if isinstance(content, Formula) and not (content.is_switch or is_default):
                yield address(found.sheet, *cell)
