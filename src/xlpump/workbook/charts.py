"""Native charts, drawn from the cells."""

from collections.abc import Callable
from typing import Any

from xlpump.model import Quantity
from xlpump.model.cells import Cells
from xlpump.plan.looks import Plot
from xlpump.plan.pages import Chart, axis_title, colours
from xlpump.workbook.layout import Layout
from xlpump.workbook.places import Place
from xlpump.workbook.styles import GREY, NAVY, RULE

MOST_CATEGORIES = 20  # more clusters of columns than this cannot be read
# In millions once an amount is long, as in shillings. LibreOffice shows no minus sign of its own
# in any part of a format but the first, so every negative amount must fall in a part that has one.
_AMOUNTS = '[>=1000000]#,##0.0,,"M";[<0]-#,##0;#,##0'
_AXIS = {
    "name_font": {"size": 10, "bold": False, "color": GREY},
    "num_font": {"size": 10, "color": GREY},
    "line": {"color": RULE},
}


_KINDS = {
    "columns": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "cash flow": {"type": "column", "subtype": "stacked"},
    "lines": {"type": "scatter", "subtype": "straight"},
    "tornado": {"type": "bar"},
}
_DASHES = ("solid", "dash", "solid", "solid", "round_dot")  # so that lines differ in grey too


def draw(
    book: Any, layout: Layout, spec: Chart, row: int, value: Callable[[Quantity], Cells]
) -> tuple[Any, Plot]:
    """The chart, and what the Record keeps of it."""
    places = layout.directory.places
    shortened = spec.kind == "columns" and places[spec.categories].width > MOST_CATEGORIES

    def cells(place: Place) -> list[Any]:
        top, left, bottom, right = place.corners
        if spec.until is not None:
            bottom = min(bottom, top + int(value(spec.until).item()))
        return [place.sheet, top, left, bottom, left + MOST_CATEGORIES - 1 if shortened else right]

    def live(text: str | Quantity | tuple[Quantity, int]) -> str | list[Any]:
        if isinstance(text, str):
            return text
        place = places[text] if isinstance(text, Quantity) else places[text[0]].line(text[1])
        return [place.sheet, place.row, place.column]

    chart, noted = book.add_chart(dict(_KINDS[spec.kind])), []
    for n, (series, colour) in enumerate(zip(spec.series, colours(spec.kind), strict=False)):
        place = places[series.values]
        look: dict[str, Any] = {"fill": {"color": colour}, "gap": 60}
        if spec.kind == "lines":
            look = {"line": {"color": colour, "width": 2, "dash_type": _DASHES[n % len(_DASHES)]}}
        elif spec.kind == "tornado":
            look["overlap"] = 100
        data = {
            "name": live(series.name),
            "categories": cells(places[spec.categories]),
            "values": cells(place if series.item is None else place.line(series.item)),
        }
        chart.add_series({**data, **look})
        noted.append([_noted(part) for part in data.values()])

    plotted = spec.series[0].values
    title = f"{spec.title}: the first {MOST_CATEGORIES}" if shortened else live(spec.title)
    chart.set_title({"name": title, "name_font": {"size": 11, "color": NAVY}})
    chart.set_legend(
        {"position": "right" if spec.kind == "cash flow" else "bottom", "font": {"size": 10}}
    )
    chart.set_chartarea({"border": {"color": RULE}})
    along = _AXIS | {"name": axis_title(spec)}
    measure = _AXIS | {
        "name": live(layout.units.get(plotted, plotted.unit)),
        "major_gridlines": {"visible": True, "line": {"color": "#E8EAED"}},
        "num_format": "General" if plotted.decimals else _AMOUNTS,
    }
    if spec.kind == "cash flow":
        # As in the thesis's diagrams, what is paid points down and what comes back points up.
        along |= {"label_position": "high", "interval_unit": 5, "interval_tick": 5}
        measure |= {"reverse": True}
    elif spec.kind == "lines":
        along |= {"num_format": "General", "label_position": "low"}
    elif spec.kind == "tornado":
        along |= {"reverse": True, "label_position": "low"}
        measure |= {"label_position": "high"}
        along, measure = measure, along
    chart.set_x_axis(along)
    chart.set_y_axis(measure)
    axes = [_noted(axis["name"]) for axis in (along, measure)]
    turned = sum(bool(axis.get("reverse")) for axis in (along, measure))
    return chart, Plot(row, _noted(title), noted, axes, turned)


def _noted(part: Any) -> str:
    if isinstance(part, str):
        return f"'{part}"
    sheet, top, left, *end = part
    bottom, right = end or (top, left)
    return "=" + Place(sheet, top, left, height=bottom - top + 1, width=right - left + 1).address()
