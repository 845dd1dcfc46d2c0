"""One sheet as it would be shown. Rows and columns count from 0."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, iterparse

from xlpump.audit.appearance.drawings import Drawing
from xlpump.audit.appearance.parts import MAIN, attribute, is_set
from xlpump.audit.appearance.styles import Style, Styles, illegibility
from xlpump.reading.files.xlsx import Area, column_number

At = tuple[int, int]
Words = tuple[str, list[Element]]  # a text, and the fonts of those pieces that have their own

POINTS_IN_A_CHARACTER = 5.25
_LAST_COLUMN, _LAST_ROW = 16384, 1048576
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


class Cell(NamedTuple):
    value: Any  # of a formula, the stored result, or None
    is_formula: bool
    style: Style


class Rule(NamedTuple):
    """A conditional format."""

    areas: list[Area]
    formula: str
    styles: list[Style]  # that it may give; a scale of colours has several


@dataclass
class Lines:
    """The heights of rows, or the widths of columns, in points. A hidden one has 0."""

    usual: float
    sizes: dict[int, float] = field(default_factory=dict)
    _edges: list[float] = field(default_factory=list)

    def __getitem__(self, n: int) -> float:
        return self.sizes.get(n, self.usual)

    def edge(self, n: int) -> float:
        if not self._edges:
            count = max(self.sizes, default=0) + 1
            self._edges = [0, *accumulate(self[line] for line in range(count))]
        known = min(n, len(self._edges) - 1)
        return self._edges[known] + (n - known) * self.usual


class Face:
    def __init__(self, name: str, xml: bytes, strings: Sequence[Words], styles: Styles) -> None:
        self.name, self._strings, self._styles = name, strings, styles
        self.cells: dict[At, Cell] = {}  # those that hold something
        self.drawings: list[Drawing] = []
        row, heights = -1, dict[int, float | None]()
        for _, node in iterparse(io.BytesIO(xml)):
            if node.tag == f"{MAIN}row":
                row = int(node.get("r", row + 2)) - 1
                height = 0 if is_set(node, "hidden") else node.get("ht")
                heights[row] = None if height is None else float(height)
                self._read_row(row, node)
                node.clear()
        self._read_sizes(node, heights)
        self._read_view(node)
        self.merged = [
            a for m in node.iterfind("{*}mergeCells/*") for a in self._areas(m.get("ref"))
        ]
        self.rules = list(self._rules(node))

    def _read_row(self, row: int, cells: Element) -> None:
        column, styles, result, formula = -1, self._styles.of_cells, f"{MAIN}v", f"{MAIN}f"
        for node in cells:
            place = node.get("r")
            column = column_number(place.rstrip("0123456789")) if place else column + 1
            if not len(node):
                continue
            style, kind, text = styles[int(node.get("s", 0))], node.get("t"), node.findtext(result)
            value: Any = text
            if kind == "inlineStr" or (kind == "s" and text):
                value, fonts = self._strings[int(text)] if text else words_of(node[-1])
                for piece in (self._styles.with_font(style, font) for font in fonts):
                    style = piece if illegibility(piece) else style
            elif kind == "str":
                value = text and _unescaped(text)
            elif kind in (None, "n", "b"):
                value = None if not text else text in ("1", "true") if kind == "b" else float(text)
            is_formula = node.find(formula) is not None
            if is_formula or value not in (None, ""):
                self.cells[row, column] = Cell(value, is_formula, style)

    def _read_sizes(self, root: Element, heights: dict[int, float | None]) -> None:
        usual = root.find("{*}sheetFormatPr")
        sizes = {} if usual is None else usual.attrib
        height = float(sizes.get("defaultRowHeight", 15))
        self.rows = Lines(height, {n: height if h is None else h for n, h in heights.items()})
        width = float(sizes.get("defaultColWidth", 9))
        self.columns = Lines(width * POINTS_IN_A_CHARACTER)
        for node in root.iterfind("{*}cols/*"):
            own = 0 if is_set(node, "hidden") else float(node.get("width", width))
            span = range(int(node.attrib["min"]) - 1, min(int(node.attrib["max"]), _LAST_COLUMN))
            self.columns.sizes |= dict.fromkeys(span, own * POINTS_IN_A_CHARACTER)

    def _read_view(self, root: Element) -> None:
        view = root.find("{*}sheetViews/*")
        self.shows_zeros = is_set(view, "showZeros", default=True)
        if view is None or "frozen" not in (attribute(view, "{*}pane", "state") or ""):
            return
        # What was scrolled away before the panes were frozen cannot be scrolled back to.
        for first in self._areas(view.get("topLeftCell")):
            for lines, split, start in (
                (self.rows, "ySplit", first.rows.start),
                (self.columns, "xSplit", first.columns.start),
            ):
                if float(attribute(view, "{*}pane", split) or 0):
                    lines.sizes |= dict.fromkeys(range(start), 0)

    def _rules(self, root: Element) -> Iterator[Rule]:
        """Excel keeps some in an extension, where each has its style and its cells within it."""
        for group in root.iterfind(".//{*}conditionalFormatting"):
            areas = self._areas(group.get("sqref") or group.findtext("{*}sqref"))
            for rule in group.iterfind("{*}cfRule"):
                scale = rule.iterfind("{*}colorScale/{*}color")
                styles = [Style(paper=self._styles.palette.colour(colour)) for colour in scale]
                styles += map(self._styles.of_rule, rule.iterfind("{*}dxf"))
                if (number := rule.get("dxfId")) is not None:
                    styles += self._styles.of_rules[int(number) :][:1]
                if any(not is_set(kind, "showValue", default=True) for kind in rule):
                    styles.append(Style(";;;"))  # bars or icons alone
                formula = rule.findtext("{*}formula") or rule.findtext("{*}f") or ""
                yield Rule(areas, formula if rule.get("type") == "expression" else "", styles)

    def _areas(self, references: str | None) -> list[Area]:
        whole = (
            re.sub(
                r"^(\d+):(\d+)$",
                r"A\1:XFD\2",
                re.sub(r"^(\D+):(\D+)$", rf"\g<1>1:\g<2>{_LAST_ROW}", r),
            )
            for r in (references or "").replace("$", "").split()
        )
        found = (Area.parse(f"_!{reference}") for reference in whole)
        return [Area(self.name, area.rows, area.columns) for area in found if area]


def words_of(node: Element) -> Words:
    if len(node) == 1 and node[0].tag == f"{MAIN}t":
        return _unescaped(node[0].text or ""), []
    pieces = [node, *node.iterfind(f"{MAIN}r")]
    texts = [piece.findtext(f"{MAIN}t") or "" for piece in pieces]
    fonts = (p.find(f"{MAIN}rPr") for p, text in zip(pieces, texts, strict=True) if text.strip())
    return _unescaped("".join(texts)), [font for font in fonts if font is not None]


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
