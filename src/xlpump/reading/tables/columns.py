"""A table from wherever it is kept, as the inputs of a study."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from xlpump.errors import InputError
from xlpump.model import Axis
from xlpump.plan.months import month_number
from xlpump.plan.project import PROJECT
from xlpump.plan.study import Studies, Study
from xlpump.reading.files.grids import Grid, sheet_grids, text_grid
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.files.xlsx import Book, Rows
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.tables.finder import TableReader
from xlpump.reading.tables.headings import Vocabulary

Source = Path | Book | Grid


def read_table(study: Study, axis: Axis, source: Source, findings: Findings) -> Layer:
    reader = _reader(study, axis, findings)
    if not isinstance(source, Grid):
        findings.files.append(source if isinstance(source, Path) else source.path)
    if isinstance(source, Path):
        source = Book(source) if is_xlsx(source) else text_grid(source, reader.score, findings)
    grid = reader.choose(sheet_grids(source)) if isinstance(source, Book) else source
    columns = reader.read(grid)
    return (
        _in_calendar_order(study, grid, columns)
        if study.is_single and axis == study.subjects
        else columns
    )


def study_of(source: Source, studies: Studies, findings: Findings) -> tuple[Study, Source]:
    """A bare table is of the study that knows most of its headings. Text comes back split."""
    if isinstance(source, Path):
        findings.files.append(source)
    with suppress(InputError):  # most tables are of wells, which spares declaring the others
        share, study, table = _best_fit([studies.default], source, trial := Findings())
        if share == 1:
            findings.notes += trial.notes
            return study, table
    return _best_fit(list(studies), source, findings)[1:]


def _best_fit(
    studies: Sequence[Study], source: Source, findings: Findings
) -> tuple[float, Study, Source]:
    readers = {study: _reader(study, study.subjects, findings) for study in studies}

    def score(rows: Rows) -> int:
        return max(reader.score(rows) for reader in readers.values())

    if isinstance(source, Path):
        source = text_grid(source, score, findings)
    grids = list(sheet_grids(source)) if isinstance(source, Book) else [source]
    shares = {
        study: max((reader.needs_met(grid.rows) for grid in grids), default=0)
        for study, reader in readers.items()
    }
    best = max(shares, key=shares.__getitem__)
    return shares[best], best, source


def _reader(study: Study, axis: Axis, findings: Findings) -> TableReader:
    own = study.tables[axis]
    assumptions = [q for q in study.inputs.values() if not q.axes] if axis == study.subjects else []
    # In a table, "Client" or "Title" is the user's own column more often than the project's.
    assumptions = [quantity for quantity in assumptions if quantity.section != PROJECT]
    needed = [
        own[0],
        *(q for q in own[1:] if not q.optional and (q.default is None or not axis.size)),
    ]
    return TableReader(
        Vocabulary([*own, *assumptions]), needed, findings, is_main=axis == study.subjects
    )


def _in_calendar_order(study: Study, grid: Grid, columns: Layer) -> Layer:
    names = columns.pop(study.name_key, None)
    numbers = [month_number(cell) for cell in names.cells] if names else []
    if sorted(filter(None, numbers)) != list(range(1, 13)) or None in numbers:
        found = ", ".join(map(str, names.cells[:14])) if names else "no column of months"
        raise InputError(
            f"{grid.name}: has {found}. Expected each month once, as Jan to Dec or 1 to 12,"
            f" under the heading {study.name_key}."
        )
    order = [numbers.index(month) for month in range(1, 13)]

    def ordered(given: Given) -> Given:
        return (
            given
            if not given.is_list
            else replace(
                given, cells=[given.cells[n] for n in order], where=lambda n: given.where(order[n])
            )
        )

    return {key: ordered(given) for key, given in columns.items()}
