"""The commands that check a workbook, or trace a result."""

from __future__ import annotations

import math
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from xlpump import progress
from xlpump.cli.options import FAULT, PATH, book_argument, force_option, reads_input
from xlpump.cli.terminal import say, show_notes
from xlpump.errors import InputError

if TYPE_CHECKING:
    from xlpump.reading.projects.settings import Settings
    from xlpump.reading.workbooks.issued import IssuedBook


@click.command()
@book_argument
@click.option(
    "--engine",
    type=click.Choice(["embedded", "libreoffice", "gnumeric"]),
    default="embedded",
    show_default=True,
    help="What recalculates it.",
)
def verify(book: Path, engine: str) -> None:
    """Recalculate every formula, and compare with Python."""
    from xlpump.audit import engines
    from xlpump.audit import verify as verifying
    from xlpump.cli import printing

    with progress.task("Verifying"):
        issued = _open_issued(book)
        (recalculated,) = engines.recalculate([issued.book], engine)
        outcome = verifying.verify(issued, recalculated)
    printing.verification(outcome, engine)
    sys.exit(FAULT if outcome.faults else 0)


@click.command()
@book_argument
@click.option("--json", "as_json", is_flag=True, help="For a program to read.")
@click.option(
    "--against", type=PATH, metavar="ISSUED.xlsx", help="Compare with the copy that was kept."
)
@click.option(
    "--mark", type=PATH, metavar="OUT.xlsx", help="Write a copy with the findings marked."
)
@force_option
def audit(book: Path, as_json: bool, against: Path | None, mark: Path | None, force: bool) -> None:
    """Say what has changed since the workbook was issued.

    Changed inputs are no fault. A changed formula is, and so is whatever shows a reader
    something other than was issued or is computed. This finds edits, and is no signature.
    """
    from xlpump.audit import changes, marked_copy
    from xlpump.cli import exports, printing

    if mark:
        marked_copy.check_target(mark, [book, against or book], force=force)
    with progress.task("Auditing"):
        found = changes.audit(_open_issued(book), _open_issued(against) if against else None)
        if mark:
            marked_copy.write_marked(book, found, mark, force=force)
    (exports.changes_as_json if as_json else printing.changes)(found)
    if mark:
        say(f"Wrote {mark}", aside=as_json)
    sys.exit(FAULT if found.has_fault else 0)


def _depth(typed: str) -> float:
    if typed.lower() != "all" and not typed.isdecimal():
        raise ValueError(f"{typed!r} is neither a whole number of 0 or more, nor all.")
    return int(typed) if typed.isdecimal() else math.inf


@click.command()
@reads_input
@click.argument("key")
@click.option(
    "--well", "--village", "subject", metavar="NAME", help="Only this one, by name or number."
)
@click.option(
    "--depth",
    type=_depth,
    metavar="N|all",
    help="Go N steps down, or all the way. Default: as far as fits two screens.",
)
def explain(
    source: Path, key: str, subject: str | None, depth: float | None, overrides: Settings
) -> None:
    """Trace a result back to its inputs.

    KEY is a key such as dc_tank_cost_per_m3, or a cell such as Costs!D12.
    """
    from xlpump.audit.explain import explainer
    from xlpump.cli.printing import show_doubts
    from xlpump.reading.loading import open_source
    from xlpump.studies.registry import STUDIES

    with progress.task("Reading"):
        tracer = explainer(open_source(source, STUDIES), STUDIES, overrides)
    show_notes(tracer.case.notes)
    show_doubts(tracer.case)
    for line in tracer.explain(key, subject, depth):
        say(line)


def _open_issued(path: Path) -> IssuedBook:
    from xlpump.reading.loading import open_source
    from xlpump.reading.workbooks.issued import IssuedBook
    from xlpump.studies.registry import STUDIES

    opened = open_source(path, STUDIES)
    if not isinstance(opened, IssuedBook):
        raise InputError(
            f"{path}: is not a workbook that xlpump wrote. Make one with xlpump build."
        )
    return opened
