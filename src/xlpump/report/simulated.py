"""The report's section on a simulated year, from plain series."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from markupsafe import Markup

from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.plan.pages import colours
from xlpump.report.charts import drawn
from xlpump.report.tables import Cell, TextTable


@dataclass(frozen=True)
class SimulatedWell:
    name: str  # blank for a site
    capacity: float  # m³
    water: Sequence[float]  # these three by month, in m³ a day
    served: Sequence[float]
    demand: Sequence[float]
    lowest_level: Sequence[float]  # by day, in m³


@dataclass(frozen=True)
class SimulatedYear:
    sentences: Sequence[str]  # the first says whether the design holds
    about: str  # the weather and the method
    warnings: Sequence[str]
    tables: dict[str, list[list[str]]]  # by title; each starts with its headings
    shown: SimulatedWell | None


def with_simulation(context: dict[str, Any], year: SimulatedYear) -> dict[str, Any]:
    return context | {
        "simulated": year.sentences[0],
        "warnings": [*year.warnings, *context["warnings"]],
        "sections": {"The solar pump, hour by hour": list(_parts(year)), **context["sections"]},
    }


def _parts(year: SimulatedYear) -> Iterator[dict[str, Any]]:
    yield from ({"text": sentence} for sentence in year.sentences)
    if well := year.shown:
        for title, draw in (("Water against demand", _water), ("The tank through the year", _tank)):
            caption = f"{title}: {well.name}" if well.name else title
            yield {"chart": Markup(drawn(caption, partial(draw, well), 3)), "caption": caption}
    for title, (headings, *rows) in year.tables.items():
        yield {"table": TextTable(title, headings, [list(map(Cell, row)) for row in rows])}
    yield {"note": year.about}


def _water(well: SimulatedWell, axes: Any) -> None:
    first, second, *_ = colours("columns")
    months = np.arange(12)
    axes.bar(months - 0.2, well.water, 0.4, color=second, label="Pump could lift")
    axes.bar(months + 0.2, well.served, 0.4, color=first, label="Served")
    edges = np.arange(13) - 0.5
    axes.stairs(well.demand, edges, baseline=None, color="black", linewidth=2, label="Demand")
    axes.set_xticks(months, MONTH_NAMES)
    _measure(axes, "m³/day")


def _tank(well: SimulatedWell, axes: Any) -> None:
    colour, starts = colours("lines")[0], np.cumsum([0, *DAYS])
    axes.stairs(well.lowest_level, fill=True, color=colour, label="The day's lowest level")
    axes.axhline(well.capacity, color="black", linestyle="--", label="Full")
    axes.set_xticks((starts[:-1] + starts[1:]) / 2, MONTH_NAMES)
    axes.set_xlim(0, starts[-1])
    axes.set_ylim(0, 1.05 * well.capacity or 1)
    _measure(axes, "m³")


def _measure(axes: Any, unit: str) -> None:
    axes.set_ylabel(unit)
    axes.yaxis.set_major_formatter("{x:,.10g}")
    axes.yaxis.grid(visible=True)
