"""A simulation in words and tables, the same on a terminal and in a report."""

import math

import numpy as np

from xlpump.model.cells import Cells
from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.simulation.outcome import Simulation
from xlpump.simulation.service import HOLDS, Service
from xlpump.simulation.tank import FIRST_HOUR, LAST_HOUR

Rows = list[list[str]]  # the first holds the headings
_EVERY_MONTH = f"every month gets {HOLDS:.0%} or more of its demand"


def percent(share: float) -> str:
    """Rounded down, so that a month that fails never reads as the share that would pass."""
    return f"{math.floor(round(share * 100, 6))}%"


def volume(m3: float | str) -> str:
    return m3 if isinstance(m3, str) else f"{m3:,.{2 if m3 < 10 else 1}f}"


def sentences(simulation: Simulation) -> list[str]:
    """Whether the design holds, and then how the well that is shown fares."""
    well, name = simulation.wells[simulation.shown], simulation.names[simulation.shown]
    if len(simulation.wells) == 1:
        return _of_one(well)
    return [_of_all(simulation), f"{name}: {' '.join(_of_one(well))}"]


def tables(simulation: Simulation, most: int) -> dict[str, Rows]:
    """By title: a row for each of the first wells, and the months of the one that is shown."""
    found, n, title = {}, simulation.shown, "in the last year, in m³ a day"
    if len(simulation.wells) > 1:
        cut = f" (the first {most} wells)" * (len(simulation.wells) > most)
        found[f"Water by well {title}{cut}"] = _by_well(simulation, most)
    if isinstance(well := simulation.wells[n], Service):
        whose = f": {simulation.names[n]}" if simulation.names[n] else ""
        found[f"Water by month {title}{whose}"] = _by_month(simulation, n, well)
    return found


def about(simulation: Simulation) -> str:
    return (
        f"Weather: {simulation.origin}. The demand is drawn evenly from {FIRST_HOUR}:00 to"
        f" {LAST_HOUR}:00, by the sun. What the pump could lift is with a tank that never fills;"
        " what is served counts the tank. A dry spell is a run of short days."
    )


def _of_one(well: Service | str) -> list[str]:
    if isinstance(well, str):
        return [f"There is nothing to simulate: {well}."]
    verdict = f"The design holds: {_EVERY_MONTH}."
    if not well.holds:
        verdict = (
            f"The design falls short: {well.worst_month} gets {percent(well.worst_fraction)} of"
            f" its demand, where every month should get {HOLDS:.0%} or more."
            + " The pump could lift enough, but the tank is too small."
            * well.lifts_enough
        )
    spell = well.longest_dry_spell
    days = f"Days short: {well.days_short}. Longest dry spell: {spell} day{'s' * (spell > 1)}."
    served = f"Over the year, {percent(well.served_fraction)} of the demand is served."
    return [verdict, f"{served} {days if spell else 'No day is short.'}"]


def _of_all(simulation: Simulation) -> str:
    designed = [well for well in simulation.wells if isinstance(well, Service)]
    short, lacking = sum(not w.holds for w in designed), len(simulation.wells) - len(designed)
    if not designed:
        return "There is nothing to simulate: no well has a design."
    wells = f"{short or len(designed):,} of {len(simulation.wells):,} wells"
    verdict = (
        f"The design falls short for {wells}: some month gets under {HOLDS:.0%} of its demand."
        if short
        else f"The design holds for {wells}: {_EVERY_MONTH}."
    )
    return verdict + f" There is no design for {lacking:,}." * (lacking > 0)


def _by_month(simulation: Simulation, n: int, well: Service) -> Rows:
    sheet = simulation.sheet_water[n].tolist()
    months = zip(well.demand, sheet, well.water, well.served, strict=True)
    return [
        ["Month", "Demand", "Sheet expects", "Pump could lift", "Served", "Share served"],
        *(
            [name, *map(volume, figures), percent(share)]
            for name, figures, share in zip(
                MONTH_NAMES, months, well.monthly_fractions, strict=True
            )
        ),
    ]


def _by_well(simulation: Simulation, most: int) -> Rows:
    headings = ["Well", "Demand", "Sheet expects", "Pump could lift", "Share served"]
    rows = [[*headings, "Worst month", "Days short", "Longest dry spell", "Design"]]
    for name, well, sheet in zip(
        simulation.names[:most], simulation.wells, simulation.sheet_water, strict=False
    ):
        if isinstance(well, str):
            rows.append([name, *[""] * (len(rows[0]) - 2), well])
            continue
        means = map(_yearly_mean, (well.demand, sheet, well.water))
        rows.append(
            [
                name,
                *map(volume, means),
                percent(well.served_fraction),
                f"{well.worst_month}, {percent(well.worst_fraction)}",
                str(well.days_short),
                str(well.longest_dry_spell),
                "holds" if well.holds else "falls short",
            ]
        )
    return rows


def _yearly_mean(monthly: Cells) -> float | str:
    words = [cell for cell in monthly if isinstance(cell, str)]
    return words[0] if words else float(np.average(monthly, weights=DAYS))
