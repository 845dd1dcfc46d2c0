"""xlpump inspect."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from xlpump import progress
from xlpump.cli.options import PATH, force_option, reads_input
from xlpump.cli.terminal import say, shortened, show_notes, table
from xlpump.errors import InputError

if TYPE_CHECKING:
    from xlpump.reading.findings import Column
    from xlpump.reading.inspection import Inspection
    from xlpump.reading.projects.settings import Settings

_LONGEST_SAMPLE = 24


@click.command()
@reads_input
@click.option("--write", type=PATH, metavar="PROJECT.toml", help="Save it as a project file.")
@force_option
def inspect(source: Path, write: Path | None, overrides: Settings, force: bool) -> None:
    """Show how each column of a table would be read, and what is still missing."""
    from xlpump.cli.exports import text_file
    from xlpump.reading import inspection
    from xlpump.studies.registry import STUDIES

    if write and write.suffix.lower() != ".toml":
        raise InputError(f"{write}: a project file's name must end in .toml.")
    if write and source.suffix.lower() == ".toml":
        raise InputError(f"{source}: is a project file already. --write is for a table.")
    with progress.task("Reading"):
        found = inspection.inspect(source, STUDIES, overrides)
    _show(source, found)
    if write:
        with text_file(write, force=force) as stream:
            stream.write(inspection.project_file(found, source, overrides, write.parent))
        say(f"Wrote {write}. Check it, then run: xlpump build {write}")


def _show(source: Path, found: Inspection) -> None:
    from xlpump.cli import printing

    findings, noun = found.findings, found.study.subjects.noun
    show_notes(findings.notes)
    table(
        f"{source}, for the {found.study.key} study",
        ["Column", "Values", "Read as", "Unit"],
        map(_described, findings.columns),
        left=4,
    )
    for warning in shortened(list(dict.fromkeys(findings.warnings))):
        say(f"Warning: {warning}")
    if findings.missing:
        say(f"Still missing: {', '.join(findings.missing)}")
    for problem in found.refusal.lines() if found.refusal else ():
        say(f"- {problem}")
    if found.case:
        printing.left_out(found.case)
        say(f"Ready, with {len(found.case.names):,} {noun}(s).")


def _described(column: Column) -> list[str]:
    from xlpump.model import MONEY
    from xlpump.reading.values.cells import as_words
    from xlpump.reading.values.units import is_same

    samples = (as_words(cell) for cell in column.samples)
    values = "; ".join(
        s[: _LONGEST_SAMPLE - 1] + "…" if s[_LONGEST_SAMPLE:] else s for s in samples
    )
    own = column.own_unit.replace(MONEY, "money")
    if not is_same(column.unit, column.own_unit):
        own = f"{column.unit}, converted to {own}"
    elif column.is_assumed and own:
        own += " (assumed)"
    read_as = column.key + " (a guess)" * column.is_guess
    read_as = read_as or (f"the unit of {column.unit_of}" if column.unit_of else "(not read)")
    return [column.heading or "(no heading)", values, read_as, own]
