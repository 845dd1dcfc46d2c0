"""The styles of cells, and of conditional formats."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS

from xlpump.audit.appearance.colours import BLACK, WHITE, Palette, is_lost, mixed
from xlpump.audit.appearance.parts import attribute

_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}
_NONE = Element("none")


class Style(NamedTuple):
    """What a conditional format leaves as it is, is empty."""

    number_format: str = ""
    ink: str = ""
    paper: str = ""
    size: float = 10
    font: str = ""
    is_repeated: bool = False  # aligned to fill, so that 5 reads 55555
    indent: int = 0


class Styles:
    def __init__(self, styles: Element, theme: Element) -> None:
        self.palette = Palette(styles, theme)
        codes = dict.fromkeys(_EAST_ASIAN_DATES, "yyyy-m-d") | dict(BUILTIN_FORMATS)
        for node in styles.iterfind("{*}numFmts/*"):
            codes[int(node.attrib["numFmtId"])] = node.get("formatCode", "")
        self._codes = codes
        fonts, fills = (styles.findall(f"{{*}}{kind}/*") or [_NONE] for kind in ("fonts", "fills"))
        self.of_cells = [
            self.with_font(
                Style(
                    codes.get(int(node.get("numFmtId", 0)), "General"),
                    paper=self._paper(fills[int(node.get("fillId", 0))]),
                    is_repeated=attribute(node, "{*}alignment", "horizontal") == "fill",
                    indent=int(attribute(node, "{*}alignment", "indent") or 0),
                ),
                fonts[int(node.get("fontId", 0))],
            )
            for node in styles.findall("{*}cellXfs/*") or [_NONE]
        ]
        self.of_rules = [self.of_rule(node) for node in styles.iterfind("{*}dxfs/*")]

    def of_rule(self, node: Element) -> Style:
        code, number = (attribute(node, "{*}numFmt", name) for name in ("formatCode", "numFmtId"))
        if code is None:
            code = self._codes.get(int(number or -1), "")
        # Here a plain fill's colour is the background's.
        paper = self.palette.colour(node.find("{*}fill/{*}patternFill/{*}bgColor"))
        fill = node.find("{*}fill")
        style = Style(code, paper=paper or ("" if fill is None else self._paper(fill)))
        return self.with_font(style, node.find("{*}font"))

    def with_font(self, style: Style, font: Element | None) -> Style:
        if font is None:
            return style
        return style._replace(
            ink=self.palette.colour(font.find("{*}color")) or style.ink,
            size=float(attribute(font, "{*}sz") or style.size),
            font=attribute(font, "{*}name") or attribute(font, "{*}rFont") or style.font,
        )

    def _paper(self, fill: Element) -> str:
        stops = [self.palette.colour(c) or WHITE for c in fill.iterfind(".//{*}stop/{*}color")]
        pattern = attribute(fill, "{*}patternFill", "patternType")
        if stops or pattern in (None, "none"):
            return mixed(stops) if stops else ""
        front = self.palette.colour(fill.find(".//{*}fgColor")) or BLACK
        back = self.palette.colour(fill.find(".//{*}bgColor")) or WHITE
        return front if pattern == "solid" else mixed([front, back])


def illegibility(style: Style) -> str:
    """Why text in this style cannot be read, or ""."""
    if is_lost(style.ink, style.paper):
        return "in the colour of its background"
    if style.size < 4:
        return f"in type of {style.size:g} points, too small to read"
    if any(name in style.font.lower() for name in ("dings", "dingbats", "marlett", "mt extra")):
        return f"in {style.font}, a font of pictures"
    return "aligned to fill its cell, which repeats it" if style.is_repeated else ""
