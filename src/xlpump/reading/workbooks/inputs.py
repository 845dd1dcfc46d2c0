"""The inputs of a workbook that xlpump wrote, found by their defined names."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

from xlpump.errors import InputError
from xlpump.model import Input, Number
from xlpump.plan.left_out import LeftOut
from xlpump.plan.published import COLUMNS, Figure
from xlpump.plan.spare import needs
from xlpump.reading.files.xlsx import Book, address
from xlpump.reading.findings import Findings, Given, Layer, unmarked
from xlpump.reading.tables.finder import is_aside
from xlpump.reading.values.cells import as_words
from xlpump.reading.values.numbers import NumberError, decimal_marks, read_number
from xlpump.reading.values.units import is_same, is_unit
from xlpump.reading.workbooks.issued import IssuedBook, Located
from xlpump.reading.workbooks.prices import read_prices


def workbook_inputs(
    issued: IssuedBook, findings: Findings, overruled: Collection[str], *, tidy: bool
) -> Layer:
    """`tidy` takes in subjects typed beside the table, and leaves out those that were cleared."""
    study, book = issued.study, issued.book
    found: dict[Input, Located] = {}
    for key, quantity in study.inputs.items():
        if located := issued.locate(key):
            _check_row(issued, key, located)
            _check_unit(issued, quantity, located, findings)
            found[quantity] = located
        elif key not in overruled and (book.has_name(key) or key in issued.log):
            _report_lost(issued, quantity, findings)

    names = found.get(study.inputs[study.name_key])
    table = _table(found, names)
    if names and issued.has_spare and not tidy:
        gaps = uncounted(issued)
        findings.unfilled = {n for n, column in enumerate(names.columns) if column in gaps}
    elif names and tidy and not study.is_single:
        columns = _subject_columns(issued, table, names, findings)
        if issued.has_spare:
            columns = _counted(
                issued, columns, _gaps(issued, table, names, overruled), names, findings
            )
        found |= {quantity: replace(at, columns=columns) for quantity, at in table.items()}

    cells = {quantity: _cells(book, quantity, at) for quantity, at in found.items()}
    for quantity in (q for q in table if names and not q.axes and q.default is not None):
        # An added subject is as new as one in a questionnaire, where a blank takes the default.
        for n, (row, column) in enumerate(found[quantity].cells()):
            if cells[quantity][n] is None and column not in table[quantity].columns:
                cells[quantity][n] = quantity.default
                place = address(table[quantity].sheet, row, column)
                findings.notes.append(f"{issued.path}, {place}: {quantity.key} takes its default.")
    marks = decimal_marks(c for q, c in cells.items() if isinstance(q.rule, Number))
    return {
        quantity.key: Given(
            cells[quantity] if quantity.axes or quantity in table else cells[quantity][0],
            _namer(issued, at),
            decimal_mark=next(iter(marks)) if len(marks) == 1 else None,
            blank_takes="nothing",
        )
        for quantity, at in found.items()
    }


def uncounted(issued: IssuedBook) -> dict[int, list[str]]:
    """The keys that each column lacks, if it lacks any."""
    found = {q: at for key, q in issued.study.inputs.items() if (at := issued.locate(key))}
    names = issued.locate(issued.study.name_key)
    return _gaps(issued, _table(found, names), names, ()) if names else {}


def _table(found: dict[Input, Located], names: Located | None) -> dict[Input, Located]:
    """An assumption is given subject by subject if it stands in their table."""
    beside = (names.sheet, names.columns) if names else None
    return {q: at for q, at in found.items() if (at.sheet, at.columns) == beside}


def workbook_figures(issued: IssuedBook) -> list[Figure]:
    columns = [issued.values(name) or [] for name in COLUMNS.values()]
    try:
        return [
            Figure(
                str(key),
                int(at) if at else None,
                float(printed),
                float(tolerance),
                where or "",
                cause or "",
            )
            for key, at, printed, tolerance, where, cause in zip(*columns, strict=True)
        ]
    except (TypeError, ValueError):
        return []


def _cells(book: Book, quantity: Input, at: Located) -> list[Any]:
    if quantity.has_default_price:
        return read_prices(book, quantity, at.sheet, at.cells())
    return [unmarked(book.value(at.sheet, *cell)) for cell in at.cells()]


def _namer(issued: IssuedBook, at: Located) -> Callable[[int], str]:
    cells = at.cells()
    return lambda n: f"{issued.path}, {address(at.sheet, *cells[min(n, len(cells) - 1)])}"


def _report_lost(issued: IssuedBook, quantity: Input, findings: Findings) -> None:
    lost = f"{issued.path}: the cells named {quantity.key} were deleted, or their sheet is gone."
    if quantity.optional:
        findings.notes.append(f"{lost} It is taken as blank.")
    else:
        findings.problems.append(f"{lost} Restore them, or give it with --set.")


def _check_unit(issued: IssuedBook, quantity: Input, at: Located, findings: Findings) -> None:
    """No formula reads the unit beside an input, so a number typed in another would be misread."""
    for row, column, was, now in issued.lost_captions(quantity.key):
        if was == quantity.unit and is_unit(now) and not is_same(now, was):
            findings.problems.append(
                f"{issued.path}, {address(at.sheet, row, column)}: the unit of {quantity.key} was"
                f" changed to {now!r}, but the workbook reads it in {was}. Put the unit back, and"
                " convert the figures."
            )


def _check_row(issued: IssuedBook, key: str, at: Located) -> None:
    """A script may move rows without moving the names, which would then read the wrong inputs."""
    rows = issued.book.typed(at.sheet)
    labelled = [n for n, row in enumerate(rows) if key in row[at.columns[-1] + 1 :]]
    if (
        len(at.rows) == 1
        and labelled
        and at.rows[0] not in labelled
        and key != issued.study.name_key
    ):
        raise InputError(
            f"{issued.path}, {address(at.sheet, at.rows[0], at.columns[0])}: the name {key} points"
            f" here, but its row is now row {labelled[0] + 1}. Rows were moved by a program that"
            " does not update names and formulas. Redo the edit in a spreadsheet program."
        )


def _subject_columns(
    issued: IssuedBook, table: dict[Input, Located], names: Located, findings: Findings
) -> list[int]:
    book, sheet = issued.book, names.sheet
    rows = [at.rows[0] for at in table.values()]
    numeric = [at.rows[0] for quantity, at in table.items() if isinstance(quantity.rule, Number)]

    def cells(column: int, among: Sequence[int]) -> list[Any]:
        return [unmarked(book.value(sheet, row, column)) for row in among]

    columns = []
    for column in range(max(map(len, book.typed(sheet)))):
        name, place = (
            book.value(sheet, names.rows[0], column),
            address(sheet, names.rows[0], column),
        )
        if column in names.columns:
            if any(cell is not None for cell in cells(column, rows)):
                columns.append(column)
        elif any(map(_is_figure, cells(column, numeric))) and not is_aside(name):
            columns.append(column)
            findings.notes.append(f"{issued.path}, {place}: took in the added column {name!r}.")
    return columns


def _gaps(
    issued: IssuedBook, table: dict[Input, Located], names: Located, overruled: Collection[str]
) -> dict[int, list[str]]:
    """For each column that the workbook does not count, what it lacks."""

    def is_given(quantity: Input, column: int) -> bool:
        cell = issued.book.value(names.sheet, table[quantity].rows[0], column)
        return quantity.key in overruled or bool(as_words(cell).strip())

    wanted = needs(table, issued.study.either)
    lacking = {
        column: [need[0].key for need in wanted if not any(is_given(q, column) for q in need)]
        for column in names.columns
    }
    return {column: keys for column, keys in lacking.items() if keys}


def _counted(
    issued: IssuedBook,
    begun: list[int],
    gaps: dict[int, list[str]],
    names: Located,
    findings: Findings,
) -> list[int]:
    """A column that lacks something is left out, as it is in the workbook."""
    noun, problems = issued.study.subjects.noun, []
    for column in (column for column in begun if column in gaps):
        place, lacks = address(names.sheet, names.rows[0], column), ", ".join(gaps[column])
        name = as_words(issued.book.value(names.sheet, names.rows[0], column)).strip()
        problems.append(f"{issued.path}, {place}: the {noun} in this column lacks {lacks}.")
        findings.left_out.append(LeftOut(column + 1, name, f"Its column lacks {lacks}."))
    findings.notes += [f"{problem} It is left out." for problem in problems]
    counted = [column for column in begun if column not in gaps]
    if not counted:
        raise InputError(*problems, f"{issued.path}: no {noun} is filled in on {names.sheet}.")
    return counted


def _is_figure(cell: Any) -> bool:
    if not isinstance(cell, str):
        return cell is not None
    try:
        _, unit = read_number(cell, ".")
    except NumberError:
        return False
    return not unit or is_unit(unit)
