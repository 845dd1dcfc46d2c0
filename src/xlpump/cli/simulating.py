"""`simulate`, and the simulation's part in a report."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from xlpump.cli.options import PATH, reads_input
from xlpump.cli.terminal import MOST_LINES, say, show_notes, table

if TYPE_CHECKING:
    from xlpump.plan.case import Case
    from xlpump.reading.projects.settings import Settings
    from xlpump.report.simulated import SimulatedYear
    from xlpump.simulation.outcome import Simulation

_MOST_NAMES = 6

weather_option = click.option(
    "--weather",
    type=PATH,
    metavar="FILE",
    help="A year of hourly weather to simulate, such as a PVGIS TMY or an EPW file.",
)


@click.command()
@reads_input
@weather_option
@click.option("--json", "as_json", is_flag=True, help="Every input, result and warning.")
@click.option("--csv", "as_csv", is_flag=True, help="A row for each hour of each well.")
def simulate(
    source: Path, overrides: Settings, weather: Path | None, as_json: bool, as_csv: bool
) -> None:
    """Run the solar design through an hourly year.

    A design that falls short is a result, with exit status 0.
    """
    if as_json and as_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    case = load_weathered(source, overrides, weather)
    from xlpump.cli import exports
    from xlpump.simulation.outcome import Simulation

    simulation = Simulation(case)
    if as_json:
        exports.as_json(case, sys.stdout, simulation)
    else:
        (_write_hours if as_csv else _show)(simulation)


def load_weathered(source: Path, overrides: Settings, weather: Path | None) -> Case:
    from xlpump.api import load_case
    from xlpump.cli.hourly import load_with_hours
    from xlpump.cli.printing import show_doubts

    case = load_with_hours(source, overrides, weather) if weather else load_case(source, overrides)
    show_notes(case.notes)
    show_doubts(case)
    return case


def for_report(case: Case, *, is_asked_for: bool) -> SimulatedYear | None:
    from xlpump.simulation.needs import obstacle

    if why := obstacle(case):
        show_notes([f"the report has no simulation. {why}"] * is_asked_for)
        return None
    from xlpump.report.simulated import SimulatedWell, SimulatedYear
    from xlpump.report.tables import MOST_SUBJECTS
    from xlpump.simulation import telling
    from xlpump.simulation.outcome import Simulation

    simulation, shown = Simulation(case), None
    name, well = simulation.names[simulation.shown], simulation.wells[simulation.shown]
    if not isinstance(well, str):
        series = (s.tolist() for s in (well.water, well.served, well.demand, well.lowest_level))
        shown = SimulatedWell(name, well.capacity, *series)
    return SimulatedYear(
        _sentences(simulation),
        telling.about(simulation),
        simulation.warnings,
        telling.tables(simulation, MOST_SUBJECTS),
        shown,
    )


def _sentences(simulation: Simulation) -> list[str]:
    """The verdict must not pass for one on another option."""
    from xlpump.plan.wording import first_few
    from xlpump.simulation import telling

    case, (verdict, *rest) = simulation.case, telling.sentences(simulation)
    if option := getattr(case.plan.installation, "option", ""):
        picks = case.value(case.plan.model["cheapest_option"])
        wells = zip(simulation.names, picks, simulation.lacking, strict=True)
        if others := [name for name, pick, lacking in wells if pick != option and not lacking]:
            verdict += (
                f" For {first_few(others, _MOST_NAMES)}, that is of solar alone with its own array"
                " and tank, which is not what is recommended."
            )
    return [verdict, *rest]


def _show(simulation: Simulation) -> None:
    from xlpump.simulation import telling

    for title, (headings, *rows) in telling.tables(simulation, MOST_LINES).items():
        table(title, headings, rows)
    if len(simulation.wells) > MOST_LINES:
        say("simulate --json has every well.")
    for line in (telling.about(simulation), "", *_sentences(simulation)):
        say(line)
    for warning in (*simulation.case.warnings, *simulation.warnings):
        say(f"Warning: {warning}")


def _write_hours(simulation: Simulation) -> None:
    from xlpump.cli.exports import csv_text
    from xlpump.plan.months import DAYS
    from xlpump.simulation.year import HOURLY_KEYS

    study, lacking = simulation.case.study, zip(simulation.names, simulation.lacking, strict=True)
    show_notes([f"{name or 'the site'} has no hours: {words}." for name, words in lacking if words])
    for warning in (*simulation.case.warnings, *simulation.warnings):
        say(f"Warning: {warning}", aside=True)
    when = [
        f"{month},{day + 1},{hour}"
        for month, days in enumerate(DAYS, 1)
        for day in range(days)
        for hour in range(24)
    ]
    named = [] if study.is_single else [study.name_key]
    sys.stdout.write(",".join([*named, "month", "day", "hour", *HOURLY_KEYS]) + "\n")
    line = "%s" + ",%.6g" * len(HOURLY_KEYS) + "\n"
    for name, columns in simulation.hours():
        start = f"{csv_text(name)}," if named else ""
        rows = zip(when, *(column.tolist() for column in columns), strict=True)
        sys.stdout.write("".join(start + line % row for row in rows))
