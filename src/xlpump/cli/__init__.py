"""The command line. Each command imports what it needs, so that --help is quick."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from xlpump import progress
from xlpump.cli.terminal import say, show_notes
from xlpump.errors import InputError
from xlpump.memory import spare_the_collector
from xlpump.versions import VERSION

if TYPE_CHECKING:
    from xlpump.plan.case import Case
    from xlpump.reading.projects.settings import Settings
    from xlpump.reading.workbooks.issued import IssuedBook

FAULT, BAD_INPUT, STOPPED = 1, 2, 130

_PATH = click.Path(path_type=Path, readable=False)
_input = click.argument("source", metavar="INPUT", type=_PATH)
_book = click.argument("book", metavar="BOOK.xlsx", type=_PATH)
_force = click.option("--force", is_flag=True, help="Replace the output if it exists.")
_set = click.option(
    "--set", "settings", multiple=True, metavar="KEY=VALUE", help="Set an input. May be repeated."
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # A pipe on Windows would take the local code page, which lacks most scripts.
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(encoding="utf-8", errors="replace")
        spare_the_collector()
        try:
            with progress.shown():
                return super().invoke(ctx)
        except InputError as error:
            for line in error.lines():
                say(f"Error: {line}", aside=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            say("Stopped. No file was left half written.", aside=True)
            ctx.exit(STOPPED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="xlpump")
def main() -> None:
    """Size solar water pumps and compare them with diesel, the grid and wind, in live workbooks.

    INPUT is a table of wells (CSV, TSV, XLSX), a project file (TOML), or a workbook that xlpump
    wrote. Exit status: 0 done, 1 verify or audit found a fault, 2 bad input or usage.
    """


@main.command()
@_input
@click.option(
    "-o",
    "--output",
    type=_PATH,
    metavar="OUT.xlsx",
    help="Default: beside INPUT. With --split-by, a folder.",
)
@click.option(
    "--split-by",
    metavar="COLUMN",
    help="A workbook for each value of this column, such as well or district, and an index.",
)
@click.option(
    "--jobs",
    type=click.IntRange(1),
    metavar="N",
    help="Workbooks to write at once. Default: a core each.",
)
@_set
@_force
def build(
    source: Path,
    output: Path | None,
    split_by: str | None,
    jobs: int | None,
    settings: tuple[str, ...],
    force: bool,
) -> None:
    """Write the workbook."""
    from xlpump.cli import printing
    from xlpump.workbook.writer import write_workbook

    if split_by is not None:
        from xlpump.cli.splitting import build_split

        return build_split(
            source, output, split_by.strip(), jobs, _overrides(settings), force=force
        )
    case = _load(source, settings)
    if case.is_from_workbook:
        show_notes([f"{source}: formatting, comments and notes are not carried over."])
    output = output or _beside(source, ".xlsx", case)
    write_workbook(case, output, force=force)
    printing.comparison(case)
    return say(f"Wrote {output}")


@main.command()
@_input
@click.option("--json", "as_json", is_flag=True, help="Every input, result and warning.")
@click.option("--csv", "as_csv", is_flag=True, help="A row for each well, month or village.")
@_set
def results(source: Path, as_json: bool, as_csv: bool, settings: tuple[str, ...]) -> None:
    """Compute in Python only, and print."""
    from xlpump.cli import exports, printing

    if as_json and as_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    case = _load(source, settings)
    case.prepare_results()
    (exports.as_json if as_json else exports.as_csv if as_csv else printing.comparison)(case)


@main.command()
@_book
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


@main.command()
@_book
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


@main.command()
@_input
@click.argument("key")
@click.option(
    "--well", "--village", "subject", metavar="NAME", help="Only this one, by name or number."
)
@click.option("--depth", type=click.IntRange(0), metavar="N", help="Go only N steps down.")
@_set
def explain(
    source: Path, key: str, subject: str | None, depth: int | None, settings: tuple[str, ...]
) -> None:
    """Trace a result back to its inputs.

    KEY is a key such as dc_tank_cost_per_m3, or a cell such as Costs!D12.
    """
    from xlpump.audit.explain import explainer
    from xlpump.reading.loading import open_source
    from xlpump.studies.registry import STUDIES

    with progress.task("Reading"):
        tracer = explainer(open_source(source, STUDIES), STUDIES, _overrides(settings))
    show_notes(tracer.case.notes)
    for line in tracer.explain(key, subject, depth):
        say(line)


@main.command()
@_input
@click.option("-o", "--output", type=_PATH, metavar="OUT.html", help="Default: beside INPUT.")
@click.option("--template", type=_PATH, metavar="FILE", help="A Jinja2 template of your own.")
@_set
@_force
def report(
    source: Path, output: Path | None, template: Path | None, settings: tuple[str, ...], force: bool
) -> None:
    """Write a report for a client, as one HTML file."""
    from xlpump.report.html import write_report

    case = _load(source, settings)
    output = output or _beside(source, ".html", case)
    with progress.task("Writing the report"):
        write_report(case, output, template, force=force)
    say(f"Wrote {output}")


@main.command()
@click.argument("study")
@click.argument("path", required=False, type=_PATH)
@_force
def new(study: str, path: Path | None, force: bool) -> None:
    """Write a starter to fill in.

    STUDY is wells, site or village. PATH ends in .xlsx (a questionnaire, the default), .csv or
    .toml.
    """
    from xlpump.studies.registry import STUDIES
    from xlpump.workbook.starters import write_starter

    chosen = STUDIES.find("new", study)
    path = path or Path(f"{chosen.key}.xlsx")
    write_starter(chosen, path, force=force)
    say(f"Wrote {path}. Fill it in, then run: xlpump build {path}")


def _beside(source: Path, ending: str, case: Case) -> Path:
    output = source.with_suffix(ending)
    is_taken = output == source or case.was_read_from(output)
    return output.with_stem(f"{output.stem}-built") if is_taken else output


def _overrides(settings: tuple[str, ...]) -> Settings:
    from xlpump.reading.projects.settings import Settings, parse_setting

    return Settings("--set", dict(map(parse_setting, settings)))


def _load(source: Path, settings: tuple[str, ...]) -> Case:
    from xlpump.api import load_case

    case = load_case(source, _overrides(settings))
    show_notes(case.notes)
    return case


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
