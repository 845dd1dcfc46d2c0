"""Files to fill in: a questionnaire, a table or a project file."""

import csv
import io
import json
from pathlib import Path

from xlpump import templating
from xlpump.errors import InputError
from xlpump.files import check_output, whole_file
from xlpump.model import Input
from xlpump.model.model import CONSTANTS
from xlpump.plan.extent import EVERY_ANALYSIS, STARTER_SPARE
from xlpump.plan.study import Study
from xlpump.plan.wording import unit_in_words
from xlpump.versions import FORMAT
from xlpump.workbook.questionnaire import columns_asked, example, write_questionnaire
from xlpump.workbook.writer import new_workbook

_FIRST_THINGS = "Start here"


def write_starter(study: Study, path: Path, *, force: bool = False) -> list[Path]:
    """Returns what it wrote. The last is the one to build."""
    kind = path.suffix.lower()
    if kind == ".csv" and study.months and not study.is_single:
        # A table of wells has no place for the weather that they share.
        project = path.with_suffix(".toml")
        check_output(project, force=force)
        _write(path, _table(study), force)
        _write(project, _project_file(study, path.name), force)
        return [path, project]
    if kind == ".xlsx":
        with new_workbook(path, force=force) as book:
            write_questionnaire(book, study)
    elif kind in (".csv", ".toml"):
        _write(path, _table(study) if kind == ".csv" else _project_file(study), force)
    else:
        raise InputError(f"{path}: a starter's name must end in .xlsx, .csv or .toml.")
    return [path]


def _write(path: Path, text: str, force: bool) -> None:
    with whole_file(path, force=force) as stream:
        stream.write(text.encode())


def _table(study: Study) -> str:
    columns = [[quantity.key, *example(study, quantity.key)] for quantity in columns_asked(study)]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(zip(*columns, strict=True))
    return text.getvalue()


def _project_file(study: Study, table: str = "") -> str:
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
        table=table,
        format=FORMAT,
        spare=STARTER_SPARE,
        every_analysis=EVERY_ANALYSIS,
        sections=sections,
        toml=lambda value: json.dumps("" if value is None else value, ensure_ascii=False),
        unit=unit_in_words,
    )
