"""How the user says that a table is to be read: [column_map] and skip_bad_rows."""

from collections.abc import Iterator, Mapping
from typing import Any

from xlpump.errors import InputError, did_you_mean
from xlpump.plan.project import STUDY
from xlpump.plan.study import Study
from xlpump.reading.findings import IGNORE, Findings, shown
from xlpump.reading.projects.settings import COLUMN_MAP, SKIP, Settings, flattened


def places_of(key: str, sources: tuple[Settings, ...]) -> Iterator[tuple[str, Any]]:
    """Each place where the key is set, with its value, from the weakest to the strongest."""
    for settings in sources:
        for written, value in flattened(settings.values, {COLUMN_MAP}):
            if written.lower() == key and value is not None:
                yield settings.place(written), value


def named_study(*sources: Settings) -> tuple[str, Any] | None:
    return next(reversed(list(places_of(STUDY, sources))), None)


def take_directions(findings: Findings, *sources: Settings) -> None:
    for place, value in places_of(SKIP, sources):
        if not isinstance(value, bool):
            raise InputError(f"{place}: {SKIP} = {shown(value)} is not true or false.")
        findings.skip_bad_rows = value
    for place, columns in places_of(COLUMN_MAP, sources):
        if not isinstance(columns, Mapping):
            raise InputError(
                f"{place}: {COLUMN_MAP} = {shown(columns)} is not a table. Expected lines such as"
                ' KEY = "HEADING [UNIT]".'
            )
        for written, said in columns.items():
            key = str(written).strip().lower()
            headings = said if key == IGNORE and isinstance(said, list | tuple) else [said]
            if not all(isinstance(heading, str) for heading in headings):
                raise InputError(f"{place}: {key} = {shown(said)} is not a heading in quotes.")
            if key == IGNORE:
                findings.ignored += headings
            else:
                findings.told[key], findings.told_at[key] = said.strip(), place


def check_keys(study: Study, findings: Findings) -> None:
    known = study.whole.readable
    findings.problems += [
        f"{place}: {key} is not an input of the {study.key} study."
        + (did_you_mean(key, known) or " The reference lists the keys.")
        for key, place in findings.told_at.items()
        if key not in known
    ]
    findings.stop_if_any()


def check_heeded(findings: Findings) -> None:
    """A column that was named, and then not read, would give a wrong result unseen."""
    findings.problems += [
        f"{place}: a column is named for {key}, but no table was read that could have one."
        " Remove it."
        for key, place in findings.told_at.items()
        if key not in findings.heeded and not findings.problems
    ]
