"""What the commands share: their options, and loading their input."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from xlpump.cli.terminal import show_notes
from xlpump.errors import InputError

if TYPE_CHECKING:
    from xlpump.plan.case import Case
    from xlpump.reading.projects.settings import Settings

FAULT, BAD_INPUT, STOPPED = 1, 2, 130

PATH = click.Path(path_type=Path, readable=False)
book_argument = click.argument("book", metavar="BOOK.xlsx", type=PATH)
force_option = click.option("--force", is_flag=True, help="Replace the output if it exists.")


def reads_input(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command INPUT as `source`, and the flags on how to read it as `overrides`."""

    @click.argument("source", metavar="INPUT", type=PATH)
    @click.option(
        "--set",
        "settings",
        multiple=True,
        metavar="KEY=VALUE",
        help="Set an input. May be repeated.",
    )
    @click.option(
        "--column",
        "columns",
        multiple=True,
        metavar='"KEY=HEADING [UNIT]"',
        help="Read that column as that input, or with ignore=HEADING not at all. May be repeated.",
    )
    @click.option("--study", metavar="NAME", help="The study that a bare table is for.")
    @click.option("--skip-bad-rows", is_flag=True, help="Go on without rows that cannot be used.")
    @wraps(command)
    def reading(
        settings: tuple[str, ...],
        columns: tuple[str, ...],
        study: str | None,
        skip_bad_rows: bool,
        **others: Any,
    ) -> None:
        command(overrides=_overrides(settings, columns, study, skip_bad_rows), **others)

    return reading


def _overrides(
    settings: tuple[str, ...], columns: tuple[str, ...], study: str | None, skip_bad_rows: bool
) -> Settings:
    from xlpump.plan.project import STUDY
    from xlpump.reading.projects.settings import COLUMN_MAP, SKIP, Settings, parse_setting

    flagged = {
        STUDY: ("--study", study),
        COLUMN_MAP: ("--column", _column_map(columns)),
        SKIP: ("--skip-bad-rows", skip_bad_rows),
    }
    values = {key: value for key, (_, value) in flagged.items() if value}
    flags = {key: flagged[key][0] for key in values}
    return Settings("--set", dict(map(parse_setting, settings)) | values, flags=flags)


def _column_map(columns: tuple[str, ...]) -> dict[str, Any]:
    from xlpump.reading.findings import IGNORE

    found: dict[str, Any] = {}
    for column in columns:
        key, equals, heading = (part.strip() for part in column.partition("="))
        if not key or not equals:
            raise InputError(
                f'--column {column}: expected "KEY=HEADING [UNIT]", such as'
                ' "flow_m3_per_h=Yield [L/s]".'
            )
        if key.lower() == IGNORE:
            found.setdefault(IGNORE, []).append(heading)
        elif found.setdefault(key.lower(), heading) != heading:
            raise InputError(f"--column {column}: {key} has a column already. Name only one.")
    return found


def load(source: Path, overrides: Settings) -> Case:
    from xlpump.api import load_case

    case = load_case(source, overrides)
    show_notes(case.notes)
    return case


def beside(source: Path, ending: str, case: Case) -> Path:
    output = source.with_suffix(ending)
    is_taken = output == source or case.was_read_from(output)
    return output.with_stem(f"{output.stem}-built") if is_taken else output
