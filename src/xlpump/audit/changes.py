"""What has changed in a workbook since it was issued, from what the workbook itself holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from xlpump.audit.agreement import agree
from xlpump.audit.corrections import corrected_results
from xlpump.audit.formula_edits import FormulaEdit, formula_edits
from xlpump.audit.input_edits import InputEdit, input_edits
from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.plan.record import FORMULA, FREE_NAMES, ISSUED, RECORD
from xlpump.reading.files.xlsx import Formula, address, cell_at, unmarked
from xlpump.reading.loading import read_workbook
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.reading.workbooks.prices import default_price
from xlpump.versions import FORMAT

CAVEAT = (
    "This finds edits by comparing the workbook with its own Record sheet. It is no signature:"
    " whoever can change the workbook can change that sheet too."
)


@dataclass(frozen=True)
class Effect:
    key: str
    label: str
    name: str  # of the well or village, if the result has one for each
    cell: str
    was: Any
    now: Any


@dataclass(frozen=True)
class Addition:
    cell: str
    now: Any


@dataclass(frozen=True)
class Changes:
    changed_inputs: list[InputEdit]
    changed_formulas: list[FormulaEdit]
    changed_results: list[Effect]
    changed_captions: list[InputEdit]
    invalid_inputs: list[str]
    added_cells: list[Addition]
    added_sheets: list[str]
    corrected_since: list[str]


def audit(issued: IssuedBook) -> Changes:
    if not issued.log:
        raise InputError(
            f"{issued.path}: its {RECORD} sheet is gone or damaged, so it has no past to compare."
            " xlpump verify can still check its formulas."
        )
    issued.book.start_computing()
    inputs, formulas = input_edits(issued), formula_edits(issued)
    # A change of the cheapest option comes before the figures.
    effects = sorted(_effects(issued), key=lambda effect: not isinstance(effect.was, str))
    return Changes(
        inputs,
        formulas,
        effects,
        list(_captions(issued)),
        _invalid(issued),
        list(_added_cells(issued)),
        _added_sheets(issued),
        [] if formulas else _corrected(issued),
    )


def left_behind(issued: IssuedBook, case: Case) -> Case:
    """The case read from a workbook, telling of what the workbook holds besides its inputs."""

    def some(things: list[str]) -> str:
        return ", ".join(things[:8]) + (f" and {len(things) - 8:,} more" if things[8:] else "")

    # What stands in the column of a subject that was added has been taken in.
    free = issued.locate(FREE_NAMES)
    named = [at for at in free.cells() if issued.book.value(free.sheet, *at)] if free else []
    taken = {address(free.sheet, *at).rstrip("0123456789") for at in named if free}
    strays = [a.cell for a in _added_cells(issued) if a.cell.rstrip("0123456789") not in taken]
    edited = [edit.cell for edit in formula_edits(issued)]
    lost = {
        "formulas that were changed or typed over": edited,
        "numbers and formulas outside the inputs": strays,
        "added sheets": _added_sheets(issued),
        "formulas typed into inputs, whose values were kept": list(_input_formulas(issued)),
    }
    notes = [
        f"not carried over: {what}: {some(things)}." for what, things in lost.items() if things
    ]
    warning = (
        f"{issued.path.name} has {len(edited):,} formula(s) changed or typed over. These results"
        " follow the formulas as issued, and may differ from its own."
    )
    told = [warning] if edited else _corrected(issued)
    case = replace(case, warnings=[*case.warnings, *told], is_from_workbook=True)
    return case.noting(*(f"{issued.path}: {note}" for note in notes))


def _corrected(issued: IssuedBook) -> list[str]:
    if issued.format == FORMAT:
        return []
    try:
        return corrected_results(issued, read_workbook(issued, tidy=False))
    except InputError:
        return []


def _captions(issued: IssuedBook) -> Iterator[InputEdit]:
    for key in issued.log:
        for row, column, was, now in issued.lost_captions(key):
            yield InputEdit(key, address(issued.book.areas[key].sheet, row, column), was, now)


def _invalid(issued: IssuedBook) -> list[str]:
    try:
        read_workbook(issued, tidy=False)
    except InputError as error:
        return error.lines()
    return []


def _effects(issued: IssuedBook) -> Iterator[Effect]:
    names = issued.values(issued.study.name_key) or []
    for key, logged in issued.log.items():
        was, now = issued.values(ISSUED + key), issued.locate(key)
        if logged.kind != FORMULA or was is None or now is None:
            continue
        cells = now.cells()
        for n, (before, cell) in enumerate(zip(was, cells, strict=False)):
            after = issued.book.computed(now.sheet, *cell)
            if not agree(before, after):
                name = str(names[n]) if len(names) == len(cells) else ""
                yield Effect(key, logged.label, name, address(now.sheet, *cell), before, after)


def _own_sheets(issued: IssuedBook) -> set[str]:
    areas = issued.book.areas.items()
    return {a.sheet for name, a in areas if name in issued.log or name.startswith("xlpump_")}


def _added_sheets(issued: IssuedBook) -> list[str]:
    own = _own_sheets(issued)
    return [sheet for sheet in issued.book.sheets if sheet not in own] if issued.log else []


def _added_cells(issued: IssuedBook) -> Iterator[Addition]:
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
