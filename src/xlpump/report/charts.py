"""A study's charts, as SVG to set inside HTML."""

import io
import re
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from xlpump.model import Quantity
from xlpump.model.cells import numbers
from xlpump.plan.case import Case
from xlpump.plan.pages import Chart, Series, axis_title, colours
from xlpump.report.tables import unit_of

MOST_CATEGORIES = 12
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",  # text stays text, for the browser to shape in any script
    "text.parse_math": False,  # a $ in a name or a currency is no formula
    "font.size": 10.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#E3E6EA",
}
_DASHES = ("-", "--", "-", "-", ":")


def title_of(case: Case, chart: Chart) -> str:
    title = chart.title if isinstance(chart.title, str) else str(case.value(chart.title))
    is_cut = chart.kind == "columns" and case.cells(chart.categories).size > MOST_CATEGORIES
    return f"{title}: the first {MOST_CATEGORIES}" if is_cut else title


def svg(case: Case, chart: Chart) -> str:
    abreast = 2 if chart.kind == "lines" else 3
    return drawn(title_of(case, chart), lambda axes: _draw(axes, case, chart), abreast)


def drawn(title: str, draw: Callable[[Any], None], legends_abreast: int) -> str:
    stream = io.StringIO()
    style: Any = _STYLE | {"svg.hashsalt": title}  # for ids that are its own
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # of glyphs that only its own font lacks
        figure = Figure(figsize=(5.6, 3.7), layout="constrained")
        draw(figure.subplots())
        figure.legend(loc="outside lower center", ncols=legends_abreast, frameon=False)
        figure.savefig(stream, format="svg")
    found = re.search(r'(viewBox="[^"]*").*?</metadata>(.*)', stream.getvalue(), re.DOTALL)
    assert found
    # Its style sheet would reach the whole page, and its ids would repeat from chart to chart.
    body = re.sub(r'<style.*?</style>|(?<=<g) id="[^"]*"', "", found[2], flags=re.DOTALL)
    return f'<svg {found[1]} aria-hidden="true">{body}'


def _draw(axes: Any, case: Case, chart: Chart) -> None:
    plotted = chart.series[0].values
    along = case.value(chart.categories)
    # An option that is left out has words or zeros for values: its legend says why.
    shown = [
        (_name(case, series), values, colour, _DASHES[n % len(_DASHES)])
        for n, (series, colour) in enumerate(zip(chart.series, colours(chart.kind), strict=False))
        if np.nan_to_num(values := _values(case, series)).any() or chart.kind == "tornado"
    ]
    measure = axes.xaxis if chart.kind == "tornado" else axes.yaxis
    if chart.kind == "lines":
        is_by_year = chart.categories.axes[0].noun == "year"
        end = _last_change([values for _, values, _, _ in shown]) + 1 if is_by_year else None
        for name, values, colour, dash in shown:
            axes.plot(along[:end], values[:end], dash, color=colour, label=name, linewidth=2)
    elif chart.kind == "tornado":
        for name, values, colour, _ in shown:
            axes.barh(along, values, color=colour, label=name, height=0.6)
        axes.invert_yaxis()
        axes.axvline(0, color="#444444", linewidth=0.8)
        axes.locator_params(axis="x", nbins=5)
    else:
        along = along[:MOST_CATEGORIES]
        places, width = np.arange(len(along)), 0.8 / max(len(shown), 1)
        for n, (name, values, colour, _) in enumerate(shown):
            if chart.kind == "stacked":
                below = sum(lower for _, lower, _, _ in shown[:n])
                axes.bar(places, values, 0.8, below, color=colour, label=name)
            else:
                beside = places - 0.4 + (n + 0.5) * width
                axes.bar(beside, values[: len(along)], width, color=colour, label=name)
        is_crowded = len(along) * max(map(len, along)) > 50
        labels = [name if len(name) <= 20 else f"{name[:19]}…" for name in along]
        axes.set_xticks(
            places, labels, rotation=35 * is_crowded, ha="right" if is_crowded else "center"
        )
    if chart.kind == "lines":
        axes.set_xlabel(axis_title(chart))
        axes.locator_params(axis="x", integer=True)
        axes.set_ylim(bottom=min(0, axes.dataLim.y0))
    measure.set_label_text(unit_of(case, plotted))
    measure.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    measure.grid(visible=True)


def _name(case: Case, series: Series) -> str:
    name = series.name
    return name if isinstance(name, str) else str(case.value(name[0])[name[1]])


def _values(case: Case, series: Series) -> Any:
    quantity: Quantity = series.values
    cells = numbers(case.cells(quantity))
    if series.item is None:
        return cells
    return cells.take(series.item, [bool(axis.items) for axis in quantity.axes].index(True))


def _last_change(lines: list[Any]) -> int:
    """Running totals are level once the project has ended, and need not be drawn further."""
    moves = [np.flatnonzero(np.diff(line)) for line in lines]
    return max((int(move[-1]) + 1 for move in moves if move.size), default=1)
