"""A filled-in questionnaire, as the keys and values that a project file would have."""

from collections.abc import Iterator, Sequence
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.project import STUDY, WEATHER
from xlpump.plan.questionnaire import ANSWER, ANSWERS, KEY, MONTHS, SUBJECTS
from xlpump.plan.study import Studies, Study
from xlpump.reading.files.grids import Grid, sheet_grid
from xlpump.reading.files.xlsx import Book, cell_at
from xlpump.reading.findings import Findings, shown, unmarked
from xlpump.reading.projects.settings import Settings


def is_questionnaire(book: Book) -> bool:
    return ANSWERS in book.areas


def read_questionnaire(
    book: Book, studies: Studies, overrides: Settings, findings: Findings
) -> Settings:
    findings.files.append(book.path)
    values, places = dict[str, Any](), dict[str, str]()
    for key, (answer,), place in _rows(book, ANSWERS, [ANSWER], findings):
        values[key], places[key] = answer, place
    study = studies.find(places.get(STUDY, str(book.path)), values.get(STUDY, ""))
    has_weather = WEATHER in values or WEATHER in overrides.values
    for key, cells, place in _rows(book, MONTHS, MONTH_NAMES, findings):
        yearly = values.get(key)
        if yearly is not None and _is_example(study, key, cells):
            findings.notes.append(
                f"{place}: the example's months give way to the answer for the year."
            )
            continue
        if yearly is not None and None not in cells and not _is_example(study, key, yearly):
            findings.warnings.append(f"{places[key]}: is not used, as Months has all twelve.")
        values[key], places[key] = [yearly if cell is None else cell for cell in cells], place
    if keys := study.weather:
        left = [
            key
            for key in (keys.latitude, keys.sun, keys.temperature)
            if _is_example(study, key, values.get(key))
        ]
        if has_weather:  # or the example's would overrule the file's, or stand in for them
            values = {key: value for key, value in values.items() if key not in left}
        elif keys.sun in left and keys.latitude not in left:
            findings.warnings.append(
                "The irradiation on Months is still the example's. Enter the site's own, or name a"
                " weather file."
            )
    if SUBJECTS in book.areas:
        values[study.subjects.key] = sheet_grid(book, book.areas[SUBJECTS].sheet)
    return Settings(str(book.path), values, book.path.parent, flags=places)


def _is_example(study: Study, key: str, answer: Any) -> bool:
    plain = list(map(unmarked, answer)) if isinstance(answer, list) else unmarked(answer)
    return plain is not None and bool(plain == study.example.get(key))


def _cell(grid: Grid, row: int, column: int) -> Any:
    cell = cell_at(grid.rows, row, column)
    return (cell.strip() or None) if isinstance(cell, str) else cell


def _rows(
    book: Book, name: str, headings: Sequence[str], findings: Findings
) -> Iterator[tuple[str, list[Any], str]]:
    """Of each row that is answered: its key, its cells under those headings, and its place."""
    if name not in book.areas:
        return
    grid, top = sheet_grid(book, book.areas[name].sheet), book.areas[name].rows[0]
    found = grid.rows[top] if top < len(grid.rows) else []
    if lost := [heading for heading in (KEY, *headings) if heading not in found]:
        raise InputError(
            f"{grid.place(top, 0)}: this row has lost the heading {lost[0]!r}. Put it back."
        )
    columns, seen = list(map(found.index, headings)), set[str]()
    for row in range(top + 1, len(grid.rows)):
        cells = [_cell(grid, row, column) for column in columns]
        key, place = _cell(grid, row, found.index(KEY)), grid.place(row, columns[0])
        given = next((cell for cell in cells if cell is not None), None)
        if given is None:
            continue
        if key is None:
            findings.problems.append(f"{place}: {shown(given)} has no key. Type it under {KEY}.")
        elif (key := str(key).lower()) in seen:
            findings.problems.append(f"{place}: {key} is answered twice. Clear one of them.")
        else:
            seen.add(key)
            yield key, cells, place
