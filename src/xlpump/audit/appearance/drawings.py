"""Charts, pictures and shapes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple
from xml.etree.ElementTree import Element

from xlpump.audit.appearance.parts import RELATED, Parts, attribute
from xlpump.plan.looks import Plot

_EMU = 12700  # in a point
Edge = Callable[[int], float]  # where a row or a column starts, in points


@dataclass(frozen=True)
class Chart:
    plot: Plot
    distortions: list[str]  # what no chart of xlpump's has
    number_formats: list[str]


class Drawing(NamedTuple):
    what: str
    top: float
    left: float
    bottom: float
    right: float
    chart: Chart | None


def drawings(parts: Parts, part: str, rows: Edge, columns: Edge) -> Iterator[Drawing]:
    """Those that would hide what lies under them: not a line, nor a ring drawn round a figure."""
    related = parts.related(part)
    for anchor in parts.tree(part).iter():
        if not anchor.tag.endswith("Anchor"):
            continue
        box, link = _box(anchor, rows, columns), attribute(anchor, ".//{*}chart", f"{RELATED}id")
        if link in related:
            row = int(anchor.findtext("{*}from/{*}row") or 0)
            yield Drawing("chart", *box, _chart(parts.tree(related[link]), row))
        elif anchor.find(".//{*}pic") is not None:
            yield Drawing("picture", *box, None)
        elif any(map(_is_opaque, anchor.iterfind(".//{*}sp"))):
            yield Drawing("shape or text box", *box, None)


def _box(anchor: Element, rows: Edge, columns: Edge) -> tuple[float, float, float, float]:
    def point(name: str) -> tuple[float, float]:
        row, down, column, across = (
            int(anchor.findtext(f"{{*}}{name}/{{*}}{part}") or 0)
            for part in ("row", "rowOff", "col", "colOff")
        )
        return rows(row) + down / _EMU, columns(column) + across / _EMU

    def length(path: str, name: str) -> float:
        return int(attribute(anchor, path, name) or 0) / _EMU

    top, left = point("from")
    if anchor.find("{*}to") is not None:
        return top, left, *point("to")
    top, left = top + length("{*}pos", "y"), left + length("{*}pos", "x")
    return top, left, top + length("{*}ext", "cy"), left + length("{*}ext", "cx")


def _is_opaque(shape: Element) -> bool:
    is_line = attribute(shape, "{*}spPr/{*}prstGeom", "prst") == "line"
    is_clear = is_line or shape.find("{*}spPr/{*}noFill") is not None
    return not is_clear or any(text.text for text in shape.iterfind(".//{*}t"))


def _chart(root: Element, row: int) -> Chart:
    series = root.findall(".//{*}plotArea/*/{*}ser")
    axes = [node for node in root.iterfind(".//{*}plotArea/*") if node.tag.endswith("Ax")]
    plot = Plot(
        row,
        _source(root, "chart/{*}title"),
        [
            [_source(one, "tx"), _source(one, "cat", "xVal"), _source(one, "val", "yVal")]
            for one in series
        ],
        [_source(axis, "title") for axis in axes],
        sum(attribute(axis, "{*}scaling/{*}orientation") == "maxMin" for axis in axes),
    )

    def has(nodes: list[Element], *paths: str) -> bool:
        return any(node.find(path) is not None for node in nodes for path in paths)

    bars = root.findall(".//{*}barChart/{*}ser") + root.findall(".//{*}barChart/{*}ser/{*}dPt")
    lines = root.findall(".//{*}scatterChart/{*}ser")
    signs = {
        "has an axis with a fixed end": has(axes, "{*}scaling/{*}min", "{*}scaling/{*}max"),
        "has an axis that is rescaled": has(axes, "{*}scaling/{*}logBase", "{*}dispUnits"),
        "has series on a second axis": len(axes) > 2,
        "has a label typed over": has(series, ".//{*}dLbl/{*}tx//{*}r", ".//{*}dLbl/{*}tx//{*}f"),
        "has a series that is not drawn": has(bars, "{*}spPr/{*}noFill")
        or has(lines, "{*}spPr/{*}ln/{*}noFill"),
    }
    codes = [
        node.get("formatCode", "")
        for path in (".//{*}valAx/{*}numFmt", ".//{*}dLbls//{*}numFmt")
        for node in root.iterfind(path)
    ]
    return Chart(plot, [sign for sign, is_there in signs.items() if is_there], codes)


def _source(parent: Element, *names: str) -> str:
    """As a Plot has it."""
    for node in (found for name in names for found in parent.iterfind(f"{{*}}{name}")):
        formula = node.findtext(".//{*}f") or ""
        if formula.startswith('"'):  # LibreOffice's way with a typed name
            return "'" + formula[1:-1].replace('""', '"')
        if "!" in formula:
            return f"={formula}"
        pieces = node.findall(".//{*}t") or node.findall(".//{*}v")
        return "'" + "".join(piece.text or "" for piece in pieces)
    return "'"
