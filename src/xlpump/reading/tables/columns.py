"""A table from wherever it is kept, as the inputs of a study."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from statistics import median_low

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
_WIDEST = 1000
_PLAINLY = 3.5  # a column of names, and three more


def read_table(study: Study, axis: Axis, source: Source, findings: Findings) -> Layer:
    reader = _reader(study, axis, findings)
    grid = grid_for(reader, source, findings)
    columns = reader.read(grid)
    return (
        _in_calendar_order(study, grid, columns)
        if study.is_single and axis == study.subjects
        else columns
    )


def grid_for(reader: TableReader, source: Source, findings: Findings) -> Grid:
    """The cells of the file, or of that sheet of it, in which the reader's table is."""
    if not isinstance(source, Grid):
        findings.files.append(source if isinstance(source, Path) else source.path)
    if isinstance(source, Path):
        source = Book(source) if is_xlsx(source) else _split(source, [reader], findings)
    return reader.choose(sheet_grids(source)) if isinstance(source, Book) else source


def study_of(source: Source, studies: Studies, findings: Findings) -> tuple[Study, Source]:
    """A bare table is of the first study, unless it has more of what another needs.

    Text comes back split.
    """
    if isinstance(source, Path):
        findings.files.append(source)
    with suppress(InputError):  # most tables are of wells, which spares declaring the others
        trial = replace(findings, notes=[])
        fits, table = _fits([studies.default], source, trial)
        fit = fits[studies.default]
        if fit >= _PLAINLY and fit % 1:  # a site's months may have as many, but name no well
            findings.notes += trial.notes
            return studies.default, table
    # Of two studies of one kind of subject, the later must be asked for by name.
    firsts = {study.name_key: study for study in reversed(list(studies))}
    fits, table = _fits([s for s in studies if s in firsts.values()], source, findings)
    best = max(fits, key=fits.__getitem__)
    return best, table


def _fits(
    studies: Sequence[Study], source: Source, findings: Findings
) -> tuple[dict[Study, float], Source]:
    """How many of each study's own columns the table has. The names count for little."""
    readers = {study: _reader(study, study.subjects, findings) for study in studies}

    def fit(study: Study, grid: Grid) -> float:
        name, *needed = readers[study].needed
        found = readers[study].found(grid.rows)
        own = sum(bool(quantity.axes) for quantity in found - {name})
        is_possible = study is studies[0] or not found.isdisjoint(needed)
        return own * is_possible + (name in found) / 2

    if isinstance(source, Path):
        source = _split(source, list(readers.values()), findings)
    grids = list(sheet_grids(source)) if isinstance(source, Book) else [source]
    return {s: max((fit(s, grid) for grid in grids), default=0) for s in studies}, source


def _split(path: Path, readers: Sequence[TableReader], findings: Findings) -> Grid:
    """At the delimiter that brings out the most known headings, or else the most columns."""

    def score(rows: Rows) -> int:
        known = max(reader.score(rows) for reader in readers)
        return known * _WIDEST or min(median_low(list(map(len, rows)) or [0]), _WIDEST - 1)

    return text_grid(path, score, findings)


def _reader(study: Study, axis: Axis, findings: Findings) -> TableReader:
    own, is_main = study.tables[axis], axis == study.subjects
    others = [q for q in study.readable.values() if is_main and q.axes in ((), (axis,))]
    # In a table, "Client" or "Title" is the user's own column more often than the project's.
    others = [q for q in others if q not in set(own) and q.section != PROJECT]
    needed = [
        own[0],
        *(
            q
            for q in own[1:]
            if q.key in study.instead or not (q.optional or (q.default is not None and axis.size))
        ),
    ]
    return TableReader(
        Vocabulary([*own, *others], findings.told, findings.ignored),
        needed,
        findings,
        is_main=is_main,
        any_name=is_main and not study.is_single,
        instead=study.instead,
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
