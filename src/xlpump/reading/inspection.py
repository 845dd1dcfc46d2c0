"""How a table would be read, and a project file that says so."""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.plan.study import Studies, Study
from xlpump.reading.findings import IGNORE, Findings
from xlpump.reading.loading import open_source, read_into
from xlpump.reading.projects.settings import COLUMN_MAP, DIRECTIONS, SKIP, Settings
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.versions import FORMAT


@dataclass(frozen=True)
class Inspection:
    study: Study
    findings: Findings
    case: Case | None  # if it can be read as it is
    refusal: InputError | None


def inspect(path: Path, studies: Studies, overrides: Settings) -> Inspection:
    """Raises InputError only if there are no columns to show."""
    source, findings = open_source(path, studies), Findings()
    if isinstance(source, IssuedBook):
        raise InputError(f"{path}: is a workbook that xlpump wrote, and has no columns to guess.")
    case = refusal = None
    try:
        case = read_into(findings, source, studies, overrides)
    except InputError as error:
        refusal = error
    if not findings.columns:
        raise refusal or InputError(f"{path}: names no table to inspect.")
    return Inspection(studies.by_key[findings.study], findings, case, refusal)


def project_file(inspection: Inspection, table: Path, overrides: Settings, folder: Path) -> str:
    """For a file in `folder`, which then reads the table as it was inspected."""
    study, findings = inspection.study, inspection.findings
    files = {"weather", *(axis.key for axis in study.whole.tables)}
    settings = {"format": FORMAT, "study": study.key, study.subjects.key: str(table)}
    settings |= {k.lower(): v for k, v in overrides.values.items() if k.lower() not in DIRECTIONS}
    settings |= {SKIP: True} if findings.skip_bad_rows else {}
    lines = [
        f"{key} = {_toml(_from(folder, value) if key in files else value)}"
        for key, value in settings.items()
        if key == _bare(key)
    ]
    if findings.missing:
        lines += ["", "# Still missing. Give one value for all here, or name a column below."]
        lines += [f"# {key} =" for key in findings.missing]
    lines += ["", '# KEY = "HEADING [UNIT]"', f"[{COLUMN_MAP}]"]
    headings = [column.heading for column in findings.columns]
    told = dict(findings.told)
    for column in (column for column in findings.columns if column.key):
        said = told.pop(column.key, column.heading + f" [{column.unit}]" * bool(column.unit))
        line = f"{column.key} = {_toml(said)}"
        if column.is_assumed and column.own_unit:
            line += f"  # no unit is given: {column.own_unit} is assumed"
        if column.heading and headings.count(column.heading) == 1:
            lines.append(f"# {line}  # a guess" if column.is_guess else line)
    lines += [f"{key} = {_toml(said)}" for key, said in told.items()]
    lines += [f"{IGNORE} = {_toml(findings.ignored)}"] * bool(findings.ignored)
    return "\n".join([*lines, ""])


def _bare(key: str) -> str:
    return "".join(c for c in key if c.isascii() and (c.isalnum() or c == "_"))


def _from(folder: Path, file: Any) -> Any:
    if not isinstance(file, str):
        return file
    try:
        return Path(os.path.relpath(Path(file).resolve(), folder.resolve())).as_posix()
    except ValueError:  # it is on another drive
        return Path(file).resolve().as_posix()


def _toml(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{_toml(k)} = {_toml(v)}' for k, v in value.items())}}}"
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")
