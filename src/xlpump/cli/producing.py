"""The commands that turn an input into a workbook, results or a report."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from xlpump import progress
from xlpump.cli.options import PATH, beside, force_option, load, reads_input
from xlpump.cli.simulating import for_report, load_weathered, weather_option
from xlpump.cli.terminal import say, show_notes
from xlpump.errors import InputError
from xlpump.plan.extent import ANALYSES, SPARE_WELLS, STARTER_SPARE

if TYPE_CHECKING:
    from xlpump.reading.projects.settings import Settings


@click.command()
@reads_input
@click.option(
    "-o",
    "--output",
    type=PATH,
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
@force_option
def build(
    source: Path,
    output: Path | None,
    split_by: str | None,
    jobs: int | None,
    overrides: Settings,
    force: bool,
) -> None:
    """Write the workbook."""
    from xlpump.cli import printing
    from xlpump.workbook.writer import write_workbook

    if split_by is not None:
        from xlpump.cli.splitting import build_split

        return build_split(source, output, split_by.strip(), jobs, overrides, force=force)
    case = load(source, overrides)
    if case.is_from_workbook:
        show_notes([f"{source}: formatting, comments and notes are not carried over."])
    output = output or beside(source, ".xlsx", case)
    fingerprint = write_workbook(case, output, force=force)
    printing.comparison(case)
    say(f"Fingerprint: {fingerprint}")
    return say(f"Wrote {output}")


@click.command()
@reads_input
@click.option("--json", "as_json", is_flag=True, help="Every input, result and warning.")
@click.option("--csv", "as_csv", is_flag=True, help="A row for each well, month or village.")
@click.option("--keys", metavar="KEY,KEY", help="Work out and print only these results.")
@click.option(
    "-o", "--output", type=PATH, metavar="FILE", help="Write the CSV or JSON here, in UTF-8."
)
@force_option
def results(
    source: Path,
    as_json: bool,
    as_csv: bool,
    keys: str | None,
    output: Path | None,
    overrides: Settings,
    force: bool,
) -> None:
    """Compute in Python only, and print."""
    from xlpump.cli import exports, printing
    from xlpump.files import check_output

    if as_json and as_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    ending = ".json" if as_json else ".csv" if as_csv else output.suffix.lower() if output else ""
    export = {".json": exports.as_json, ".csv": exports.as_csv}.get(ending)
    if output and not export:
        raise InputError(f"{output}: must end in .csv or .json. Or add --csv or --json.")
    case = load(source, overrides)
    if output:
        case.protect_inputs(output)
        check_output(output, force=force)
    only = (
        [] if keys is None else case.results_named(keys.lower().replace(",", " ").split() or [""])
    )
    case.prepare_results(only)
    if export is None and not only:
        return printing.comparison(case)
    printing.show_doubts(case)
    if export is None:
        return printing.columns(exports.columns_of(case, only))
    if output is None:
        return export(case, sys.stdout, only=only)
    with exports.text_file(output, force=force) as stream:
        export(case, stream, only=only)
    return say(f"Wrote {output}")


@click.command()
@reads_input
@click.option("-o", "--output", type=PATH, metavar="OUT.html", help="Default: beside INPUT.")
@click.option("--template", type=PATH, metavar="FILE", help="A Jinja2 template of your own.")
@weather_option
@force_option
def report(
    source: Path,
    output: Path | None,
    template: Path | None,
    weather: Path | None,
    overrides: Settings,
    force: bool,
) -> None:
    """Write a report for a client, as one HTML file."""
    from xlpump.report.html import write_report

    case = load_weathered(source, overrides, weather)
    output = output or beside(source, ".html", case)
    simulated = for_report(case, is_asked_for=weather is not None)
    with progress.task("Writing the report"):
        write_report(case, output, template, force=force, simulated=simulated)
    say(f"Wrote {output}")


@click.command()
@click.argument("study")
@click.argument("path", required=False, type=PATH)
@force_option
def new(study: str, path: Path | None, force: bool) -> None:
    """Write a starter to fill in.

    STUDY is design, wells, site or village. PATH ends in .xlsx (a questionnaire, the default),
    .csv or .toml.
    """
    from xlpump.studies.registry import STUDIES
    from xlpump.workbook.starters import write_starter

    chosen = STUDIES.find("new", study)
    path = path or Path(f"{chosen.key}.xlsx")
    *others, path = write_starter(chosen, path, force=force)
    also = "".join(f"{other} and " for other in others)
    say(f"Wrote {also}{path}. Fill {'them' if others else 'it'} in, then run: xlpump build {path}")
    if path.suffix.lower() == ".csv" and not chosen.is_single:  # a table has no place for these
        few = ",".join(chosen.first_analyses)
        say(
            f"For a shorter workbook, with empty columns for more {chosen.subjects.key}, add:"
            f" --set {ANALYSES}={few} --set {SPARE_WELLS}={STARTER_SPARE}"
        )
