"""Charts that no longer plot what they were issued with."""

from collections.abc import Iterator
from itertools import product

from xlpump.audit.appearance.drawings import Chart, Drawing
from xlpump.audit.appearance.number_formats import misreading
from xlpump.audit.findings import Finding, one_cell, place_of, quoted
from xlpump.audit.moves import corners_of
from xlpump.audit.showing.sheet import Sheet
from xlpump.plan.looks import Plot
from xlpump.reading.files.xlsx import Area

_PROBES = (0.5, 500.0, 5e6)  # for the number format of an axis or a label
_PARTS = ("is named", "takes its categories from", "plots")


def chart_findings(sheet: Sheet, *, is_edited: bool) -> Iterator[Finding]:
    """`is_edited` says that inputs or formulas have changed, and so may a live title have."""
    plots = sheet.looks.plots if sheet.looks else []
    charts = [(drawn, drawn.chart) for drawn in sheet.face.drawings if drawn.chart]
    likeness = {
        (m, n): _likeness(sheet, plot, chart.plot)
        for (m, plot), (n, (_, chart)) in product(enumerate(plots), enumerate(charts))
    }
    pairs: dict[int, int] = {}
    for m, n in sorted(likeness, key=likeness.__getitem__, reverse=True):
        if likeness[m, n] and m not in pairs and n not in pairs.values():
            pairs[m] = n
    for m, plot in enumerate(plots):
        title = f"The chart {quoted(_text(sheet, _moved(sheet, plot.title)))}"
        if m not in pairs:
            what = f"{title} is gone. Some programs drop charts when they save."
            yield Finding(
                "chart", [one_cell(sheet.name, sheet.moves.rows(plot.row), 0)], what, False
            )
            continue
        drawn, chart = charts[pairs[m]]
        faults, frozen = list(_differences(sheet, plot, chart)), list[str]()
        if _has_lost_names(plot, chart.plot):
            frozen.append("has lost the names of its series")
        for was, now in _titles(sheet, plot, chart.plot):
            # LibreOffice saves a live title as the text that it has then.
            is_frozen = is_edited and was.startswith("=") and now.startswith("'")
            was, now = (quoted(_text(sheet, source)) for source in (was, now))
            (frozen if is_frozen else faults).append(f"has the title {now} in place of {was}")
        faults += [f"lies under a {o.what}" for o in sheet.face.drawings if _lies_on(o, drawn)]
        if told := faults or frozen:
            more = f"; and {len(told) - 2} more" if told[2:] else ""
            place = [one_cell(sheet.name, chart.plot.row, 0)]
            yield Finding("chart", place, f"{title} {'; '.join(told[:2])}{more}.", bool(faults))


def _likeness(sheet: Sheet, was: Plot, now: Plot) -> int:
    old, new = ([_spelt(s[2]) for s in plot.series] for plot in (_as_moved(sheet, was), now))
    titles = {_text(sheet, _moved(sheet, was.title)), _text(sheet, now.title)}
    is_in_place = abs(sheet.moves.rows(was.row) - now.row) <= 2
    return 4 * (len(titles) == 1) + 2 * (not set(old).isdisjoint(new)) + is_in_place


def _differences(sheet: Sheet, plot: Plot, chart: Chart) -> Iterator[str]:
    was, now = _as_moved(sheet, plot).series, chart.plot.series
    if _has_lost_names(plot, chart.plot):
        was, now = ([["'", *one[1:]] for one in series] for series in (was, now))
    if len(was) != len(now):
        yield f"has {len(now)} series in place of {len(was)}"
    elif sorted(list(map(_spelt, s)) for s in was) != sorted(list(map(_spelt, s)) for s in now):
        for n, (old, new) in enumerate(zip(was, now, strict=True), start=1):
            for verb, a, b in zip(_PARTS, old, new, strict=True):
                if _spelt(a) != _spelt(b) and "#REF!" not in a:
                    typed = verb != _PARTS[0] and b.startswith("'")
                    source = "typed values" if typed else _spelt(b)
                    yield f"has a series {n} that {verb} {source} in place of {_spelt(a)}"
    if chart.plot.reversed_axes != plot.reversed_axes:
        yield "has an axis turned round"
    yield from chart.distortions
    for code in dict.fromkeys(chart.number_formats):
        for how in filter(None, (misreading(code, "", n, lambda _: False) for n in _PROBES)):
            yield f"shows its figures {how}"
            break


def _has_lost_names(was: Plot, now: Plot) -> bool:
    """LibreOffice points every typed name at the first sheet's first cell, when that is moved."""
    old, new = ({one[0] for one in plot.series} for plot in (was, now))
    is_typed = all(name.startswith("'") for name in old)
    return is_typed and len(new) == 1 and _area(*new) is not None


def _titles(sheet: Sheet, was: Plot, now: Plot) -> Iterator[tuple[str, str]]:
    """Each that differs, as issued and now. Programs list the axes in either order."""
    old = [_moved(sheet, title) for title in (was.title, *was.axes)]
    texts = [_text(sheet, title) for title in (now.title, *now.axes)]
    if texts[0] != _text(sheet, old[0]):
        yield old[0], now.title
    issued = [_text(sheet, title) for title in old[1:]]
    lost = [title for title, text in zip(old[1:], issued, strict=True) if text not in texts[1:]]
    new = [title for title, text in zip(now.axes, texts[1:], strict=True) if text not in issued]
    yield from zip(lost, [*new, "'", "'"], strict=False)


def _as_moved(sheet: Sheet, plot: Plot) -> Plot:
    return plot._replace(series=[[_moved(sheet, part) for part in one] for one in plot.series])


def _moved(sheet: Sheet, source: str) -> str:
    area = _area(source)
    if area is None:
        return source
    moves = sheet.all_moves.get(area.sheet)
    now = moves and moves.area(corners_of(area))
    if not (now and now.rows and now.columns):
        return "=#REF!"
    return "='{}'!{}".format(now.sheet.replace("'", "''"), place_of(now).rpartition("!")[2])


def _area(source: str) -> Area | None:
    return Area.parse(source[1:]) if source.startswith("=") else None


def _spelt(source: str) -> str:
    area = _area(source)
    return place_of(area) if area else quoted(source[1:])


def _text(sheet: Sheet, source: str) -> str:
    area, book = _area(source), sheet.issued.book
    if area and area.sheet in book.sheets:
        source = f"'{book.value(area.sheet, area.rows[0], area.columns[0]) or ''}"
    return " ".join(source[1:].split())


def _lies_on(other: Drawing, chart: Drawing) -> bool:
    down, across = (other.top + other.bottom) / 2, (other.left + other.right) / 2
    is_inside = chart.top < down < chart.bottom and chart.left < across < chart.right
    return is_inside and other.chart is None
