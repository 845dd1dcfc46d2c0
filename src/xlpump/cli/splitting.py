"""build --split-by."""

from pathlib import Path

import click

from xlpump.cli.printing import show_doubts
from xlpump.cli.terminal import MOST_LINES, say, show_notes, table
from xlpump.errors import InputError
from xlpump.reading.projects.settings import Settings
from xlpump.split.building import build_parts, strays
from xlpump.split.names import INDEX, safe
from xlpump.split.parts import divide


def build_split(
    source: Path,
    folder: Path | None,
    heading: str,
    jobs: int | None,
    overrides: Settings,
    *,
    force: bool,
) -> None:
    if not heading:
        raise click.UsageError("--split-by needs the heading of a column, such as well.")
    division = divide(source, overrides, heading)
    case, noun = division.case, division.case.study.subjects.noun
    show_notes([*case.notes, *case.warnings])
    show_doubts(case)
    folder = folder or source.with_name(f"{source.stem}-by-{safe(heading)}")
    outcome = build_parts(division, folder, jobs, force=force)

    if entries := outcome.entries:
        rows = (
            [entry.group, entry.file, f"{len(entry.names):,}"] for entry in entries[:MOST_LINES]
        )
        more = f" (the first {MOST_LINES})" if entries[MOST_LINES:] else ""
        table(f"Workbooks{more}", [heading, "File", f"{noun.capitalize()}s"], rows, left=2)
        others = strays(folder, entries)
        show_notes(
            [f"{name} is in the folder too, and is not part of this build." for name in others]
        )
        total = sum(len(entry.names) for entry in entries)
        say(
            f"Wrote {len(entries):,} workbook(s) in {folder}, for {total:,} of {len(case.names):,}"
            f" {noun}(s). Open {folder / INDEX}"
        )
    problems = list(dict.fromkeys(entry.describe() for entry in outcome.left_out))
    is_all_written = len(outcome.entries) == len(division.parts)
    if problems and not (case.skips_bad_rows and is_all_written):
        raise InputError(*problems)
    show_notes(problems)
