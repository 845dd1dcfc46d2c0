"""Files to fill in: a questionnaire, a table or a project file."""

import csv
import io
import json
from pathlib import Path
from typing import Any

from xlpump import templating
from xlpump.errors import InputError
from xlpump.files import whole_file
from xlpump.model import Input
from xlpump.model.model import CONSTANTS
from xlpump.plan.extent import EVERY_ANALYSIS, STARTER_SPARE
from xlpump.plan.study import Study
from xlpump.plan.wording import default_in_words, unit_in_words
from xlpump.versions import FORMAT
from xlpump.workbook.guards import validation
from xlpump.workbook.page import HEADING_ROW, Page, Text
from xlpump.workbook.painter import Formats, Painter
from xlpump.workbook.styles import number_format
from xlpump.workbook.writer import new_workbook

BLANK_COLUMNS, PRINTED_COLUMNS = 30, 5
_FIRST = 3  # of the columns to fill in
_FIRST_THINGS = "Start here"


def write_starter(study: Study, path: Path, *, force: bool = False) -> None:
    kind = path.suffix.lower()
    if kind == ".xlsx":
        with new_workbook(path, force=force) as book:
            _questionnaire(book, study)
    elif kind in (".csv", ".toml"):
        with whole_file(path, force=force) as stream:
            stream.write((_table(study) if kind == ".csv" else _project_file(study)).encode())
    else:
        raise InputError(f"{path}: a starter's name must end in .xlsx, .csv or .toml.")


def _asked(study: Study) -> list[Input]:
    """The inputs that the example names, after a well's or a village's own but for quotes."""
    columns = () if study.is_single else study.tables[study.subjects]
    own = (q.key for q in columns if not q.key.startswith("quoted_"))
    return [study.inputs[key] for key in dict.fromkeys([study.name_key, *own, *study.example])]


def _example(study: Study, key: str) -> list[Any]:
    """Its value for each subject of the example. One that holds for all months is given once."""
    value, count = study.example.get(key), study.subjects.size or 1
    if isinstance(value, list):
        return value
    return [value] * count if study.inputs[key].axes else [value, *[None] * (count - 1)]


def _table(study: Study) -> str:
    columns = [[quantity.key, *_example(study, quantity.key)] for quantity in _asked(study)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(zip(*columns, strict=True))
    return text.getvalue()


def _project_file(study: Study) -> str:
    """What most people set comes first, and the constants last."""
    inputs = study.whole.inputs
    sections: dict[str, list[Input]] = {_FIRST_THINGS: []}
    for key in dict.fromkeys([*study.example, *inputs]):
        quantity = inputs[key]
        is_shared = not quantity.axes or quantity.axes == (study.months,)
        if is_shared and key != study.name_key:
            section = _FIRST_THINGS if key in study.example else quantity.section
            sections.setdefault(section, []).append(quantity)
    sections[CONSTANTS] = sections.pop(CONSTANTS)
    return templating.render(
        "starter.toml.j2",
        study=study,
        format=FORMAT,
        spare=STARTER_SPARE,
        every_analysis=EVERY_ANALYSIS,
        sections=sections,
        toml=lambda value: json.dumps("" if value is None else value, ensure_ascii=False),
        unit=unit_in_words,
    )


def _questionnaire(book: Any, study: Study) -> None:
    noun, width = study.subjects.noun, study.subjects.size or BLANK_COLUMNS
    purpose = (
        f"Fill in a column for each {noun}, over the example. Then run xlpump build on this file."
    )
    page = Page(f"{study.key.capitalize()} questionnaire", purpose, "input")
    page.open()
    if study.weather:
        hint = "To take the sun from NASA POWER or PVGIS instead, add --set weather=FILE."
        page.texts.append(Text(HEADING_ROW - 1, 0, hint, "note"))
    narrow = 9 if study.is_single else 16
    page.widths = {0: 32, 1: 11, 2: 56} | dict.fromkeys(range(_FIRST, _FIRST + width), narrow)
    page.frozen, page.printed_columns = (
        (HEADING_ROW + 1, 1),
        _FIRST + (study.subjects.size or PRINTED_COLUMNS),
    )
    formats = Formats(book)
    sheet = book.add_worksheet(page.name)
    for quantity in _asked(study):
        is_name = quantity.key == study.name_key
        if quantity.default is not None:
            need = f"If blank, {default_in_words(quantity)}."
        else:
            need = "Optional." if quantity.optional else "Needed."
        if not (quantity.axes or study.is_single):
            need = f"For that {noun} alone. {need}"
        page.write(0, quantity.label, "bar" if is_name else "label")
        page.write(1, "Unit" if is_name else unit_in_words(quantity), "bar" if is_name else "unit")
        page.write(
            2,
            "Help" if is_name else f"{need} {quantity.help}".strip(),
            "bar" if is_name else "prose",
        )
        look = formats.get(
            "input", num_format=number_format(quantity, "input", "plain"), shrink=True
        )
        count = 1 if study.is_single and not quantity.axes else width  # it holds for every month
        cells = [*_example(study, quantity.key), *[None] * count][:count]
        sheet.write_row(page.row, _FIRST, cells, look)
        last = _FIRST + count - 1
        sheet.data_validation(page.row, _FIRST, page.row, last, validation(quantity))
        page.row += 1
    painter = Painter(sheet, page, formats)
    for text in page.texts:
        painter.text(text)
    painter.finish()
