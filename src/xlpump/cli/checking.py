"""The commands that check a workbook, or trace a result."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from xlpump import progress
from xlpump.cli.options import FAULT, book_argument, reads_input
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
def audit(book: Path, as_json: bool) -> None:
    """Say what has changed since the workbook was issued.

    Changed inputs are no fault; a changed formula is. This finds edits, and is no signature.
    """
    from xlpump.audit import changes
    from xlpump.cli import exports, printing

    with progress.task("Auditing"):
        found = changes.audit(_open_issued(book))
    (exports.changes_as_json if as_json else printing.changes)(found)
    sys.exit(FAULT if found.changed_formulas else 0)


@click.command()
@reads_input
@click.argument("key")
@click.option(
    "--well", "--village", "subject", metavar="NAME", help="Only this one, by name or number."
)
@click.option("--depth", type=click.IntRange(0), metavar="N", help="Go only N steps down.")
def explain(
    source: Path, key: str, subject: str | None, depth: int | None, overrides: Settings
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
