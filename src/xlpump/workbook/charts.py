"""Native charts, drawn from the cells."""

from typing import Any

from xlpump.model import Quantity
from xlpump.studies.pages import Chart
from xlpump.workbook.layout import Layout
from xlpump.workbook.places import Place
from xlpump.workbook.styles import GREY, NAVY, RULE, SERIES

MOST_CATEGORIES = 20  # more clusters of columns than this cannot be read
_LABELS = {"value": True, "num_format": "#,##0;#,##0;", "font": {"size": 8}}  # none for a 0
_AXIS = {
    "name_font": {"size": 9, "bold": False, "color": GREY},
    "num_font": {"size": 9, "color": GREY},
    "line": {"color": RULE},
}


def draw(book: Any, layout: Layout, spec: Chart) -> Any:
    places = layout.directory.places
    is_cash_flow = spec.kind == "cash flow"
    shortened = not is_cash_flow and places[spec.categories].width > MOST_CATEGORIES

    def cells(place: Place) -> list[Any]:
        top, left, bottom, right = place.corners
        return [place.sheet, top, left, bottom, left + MOST_CATEGORIES - 1 if shortened else right]

    def live(text: str | Quantity) -> str | list[Any]:
        return text if isinstance(text, str) else cells(places[text])[:3]

    chart = book.add_chart({"type": "column"} | ({"subtype": "stacked"} if is_cash_flow else {}))
    colours = (SERIES[0], SERIES[5], SERIES[4], SERIES[2]) if is_cash_flow else SERIES
    for series, colour in zip(spec.series, colours, strict=False):
        place = places[series.values]
        chart.add_series(
            {
                "name": series.name,
                "categories": cells(places[spec.categories]),
                "values": cells(place if series.item is None else place.line(series.item)),
                "fill": {"color": colour},
                "gap": 60,
                "data_labels": _LABELS if series.is_labelled else None,
            }
        )

    plotted = spec.series[0].values
    title = f"{spec.title}: the first {MOST_CATEGORIES}" if shortened else live(spec.title)
    chart.set_title({"name": title, "name_font": {"size": 11, "color": NAVY}})
    chart.set_legend({"position": "bottom", "font": {"size": 9}})
    chart.set_chartarea({"border": {"color": RULE}})
    along = _AXIS | {"name": spec.categories.label}
    upright = _AXIS | {
        "name": live(layout.units.get(plotted, plotted.unit)),
        "major_gridlines": {"visible": True, "line": {"color": "#E8EAED"}},
        "num_format": "General",
    }
    if is_cash_flow:
        # As in the thesis's diagrams, what is paid points down and what comes back points up.
        along |= {"label_position": "high", "interval_unit": 5, "interval_tick": 5}
        upright |= {"reverse": True, "num_format": "#,##0"}
    chart.set_x_axis(along)
    chart.set_y_axis(upright)
    return chart
