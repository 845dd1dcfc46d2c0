"""A questionnaire for a field officer: a column for each well, single answers, and the months."""

from collections.abc import Sequence
from typing import Any

from xlpump.model import Input
from xlpump.plan.extent import ANALYSES, EVERY_ANALYSIS, SPARE_WELLS, STARTER_SPARE
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.project import CURRENCY, EXCHANGE_RATE, OPTIONS, STUDY, WEATHER
from xlpump.plan.questionnaire import ANSWER, ANSWERS, KEY, MONTHS, SUBJECTS
from xlpump.plan.study import Study
from xlpump.plan.wording import default_in_words, unit_in_words
from xlpump.workbook.guards import validation
from xlpump.workbook.page import HEADING_ROW, Page
from xlpump.workbook.painter import Formats, Painter
from xlpump.workbook.places import Place
from xlpump.workbook.styles import number_format

BLANK_COLUMNS, PRINTED_COLUMNS, FREE_ROWS = 30, 4, 3
_ABOUT = ("title", "client", "author", CURRENCY, EXCHANGE_RATE)
_BUILD = "Then run xlpump build on this file."
_ANALYSES = f"Or all, or none, or any of: {', '.join(EVERY_ANALYSIS)}."
_WEATHER_FILE = (
    "Optional. The name of a file beside this one, from NASA POWER, PVGIS or a station. It takes"
    " the place of the example's latitude, irradiation and temperature."
)


def write_questionnaire(book: Any, study: Study) -> None:
    formats = Formats(book)
    in_table = [] if study.is_single else columns_asked(study)
    keys = dict.fromkeys([*_ABOUT, *study.example])
    shared = [study.inputs[key] for key in keys if key != study.name_key]
    shared = [quantity for quantity in shared if quantity not in set(in_table)]
    if in_table:
        _subjects(book, formats, study, in_table)
    _answers(book, formats, study, shared)
    if study.months:
        _months(book, formats, study, [quantity for quantity in shared if quantity.axes])


def columns_asked(study: Study) -> list[Input]:
    """Those of a starter's table: a well's or a village's own, and what the example names."""
    columns = () if study.is_single else study.tables[study.subjects]
    own = [q.key for q in columns if not q.key.startswith("quoted_")]
    if (
        study.months and not study.is_single
    ):  # its weather is not a column, and its choices are many
        return [study.inputs[key] for key in own if not key.startswith("chosen_")]
    return [study.inputs[key] for key in dict.fromkeys([study.name_key, *own, *study.example])]


def example(study: Study, key: str) -> list[Any]:
    """Its value for each subject of the example. One that holds for all months is given once."""
    value, count = study.example.get(key), study.subjects.size or 1
    if isinstance(value, list):
        return value
    return [value] * count if study.inputs[key].axes else [value, *[None] * (count - 1)]


class _Form:
    """A sheet with a row for each question."""

    def __init__(self, book: Any, formats: Formats, page: Page, name: str) -> None:
        self.page, self.formats, self.sheet = page, formats, book.add_worksheet(page.name)
        book.define_name(name, f"={Place(page.name, HEADING_ROW, 0).address('$')}")
        page.open()
        page.frozen, page.repeated_rows = (HEADING_ROW + 1, 1), (HEADING_ROW, HEADING_ROW)
        self._answers: list[tuple[int, int, Sequence[Any], Any]] = []

    def ask(self, quantity: Input, column: int, cells: Sequence[Any]) -> None:
        self.page.write(0, quantity.label, "label")
        self.page.write(1, unit_in_words(quantity), "unit")
        self.blanks(column, cells, number_format(quantity, "input", "plain"))
        row, last = self.page.row, column + len(cells) - 1
        self.sheet.data_validation(row, column, row, last, validation(quantity))

    def blanks(self, column: int, cells: Sequence[Any], shown_as: str = "General") -> None:
        look = self.formats.get("input", num_format=shown_as, shrink=True)
        self._answers.append((self.page.row, column, cells, look))

    def finish(self) -> None:
        painter = Painter(self.sheet, self.page, self.formats)
        for text in self.page.texts:
            painter.text(text)
        painter.fit()
        painter.finish()
        for answer in self._answers:
            self.sheet.write_row(*answer)


def _help(study: Study, quantity: Input) -> str:
    if quantity.default is not None:
        need = f"If blank, {default_in_words(quantity)}."
    else:
        need = "Optional." if quantity.optional else "Needed."
    if quantity.axes == (study.months,):
        need += " One figure for the year here, or each month's on the Months sheet."
    return f"{need} {quantity.help}".strip()


def _subjects(book: Any, formats: Formats, study: Study, asked: Sequence[Input]) -> None:
    noun = study.subjects.noun
    purpose = f"Fill in a column for each {noun}, over the example, and the next sheets. {_BUILD}"
    page = Page(f"{study.key.capitalize()} questionnaire", purpose, "input")
    page.widths = {0: 32, 1: 11, 2: 56} | dict.fromkeys(range(3, 3 + BLANK_COLUMNS), 16)
    page.printed_columns = 3 + PRINTED_COLUMNS
    form = _Form(book, formats, page, SUBJECTS)
    for quantity in asked:
        form.ask(quantity, 3, [*example(study, quantity.key), *[None] * (BLANK_COLUMNS - 1)])
        alone = "" if quantity.axes else f"For that {noun} alone. "
        page.write(2, alone + _help(study, quantity), "prose")
        if quantity.key == study.name_key:
            page.band("bar", 3, {0: quantity.label, 1: "Unit", 2: "Help"})
        page.row += 1
    form.finish()


def _directions(study: Study) -> list[tuple[str, str, Any, str]]:
    """What a project file may say besides its inputs: a question, its key, an answer and help."""
    others = ", ".join(key for key in study.whole.listed if key not in study.listed)
    listed = ("Options to compare", OPTIONS, ", ".join(study.listed), f"Also: {others}.")
    many = study.subjects.key
    spare = ("Spare columns", SPARE_WELLS, STARTER_SPARE, f"For adding {many} in the workbook.")
    return [
        *([listed] if study.menu else []),
        ("Further sheets", ANALYSES, ", ".join(study.first_analyses), _ANALYSES),
        *([] if study.is_single else [spare]),
        ("Study", STUDY, study.key, "Leave this as it is."),
    ]


def _answers(book: Any, formats: Formats, study: Study, asked: Sequence[Input]) -> None:
    name = f"{study.key.capitalize()} questionnaire" if study.is_single else "Project"
    page = Page(name, f"Answer in the yellow cells, over the example. {_BUILD}", "input")
    page.widths, page.printed_columns = {0: 32, 1: 11, 2: 30, 3: 56, 4: 28}, 4
    form = _Form(book, formats, page, ANSWERS)
    page.band("bar", 5, dict(enumerate(["Question", "Unit", ANSWER, "Help", KEY])))
    page.row += 1

    def end_row(key: str, helpful: str) -> None:
        page.write(3, helpful, "margin wrapped")
        page.write(4, key, "margin")
        page.row += 1

    def direct(question: str, key: str, answer: Any, helpful: str) -> None:
        page.write(0, question, "label")
        form.blanks(2, [answer])
        end_row(key, helpful)

    for quantity in asked:
        if study.weather and quantity.key == study.weather.latitude:
            direct("Weather file", WEATHER, None, _WEATHER_FILE)
        given = study.example.get(quantity.key)
        form.ask(quantity, 2, [None if isinstance(given, list) else given])
        end_row(quantity.key, _help(study, quantity))
    for direction in _directions(study):
        direct(*direction)
    for _ in range(FREE_ROWS):
        page.write(0, "Any other input", "label")
        form.blanks(2, [None])
        form.blanks(4, [None])
        end_row("", "Optional. Type its key, from the reference, on the right.")
    form.finish()


def _months(book: Any, formats: Formats, study: Study, asked: Sequence[Input]) -> None:
    purpose = "Only for what differs by month. A blank month takes the figure for the year."
    page, last = Page("Months", purpose, "input"), 2 + len(MONTH_NAMES)
    page.widths = {0: 32, 1: 11} | dict.fromkeys(range(2, last), 8) | {last: 28}
    page.printed_columns = last
    form = _Form(book, formats, page, MONTHS)
    page.band("bar", last + 1, {0: "Question", 1: "Unit", last: KEY})
    for column, month in enumerate(MONTH_NAMES, 2):
        page.write(column, month, "bar value")
    page.row += 1
    for quantity in asked:
        given = study.example[quantity.key]
        form.ask(quantity, 2, given if isinstance(given, list) else [None] * len(MONTH_NAMES))
        page.write(last, quantity.key, "margin")
        page.row += 1
    form.finish()
