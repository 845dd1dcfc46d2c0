"""Colours, as RRGGBB, however a program has named them."""

import colorsys
from collections.abc import Sequence
from functools import cache
from xml.etree.ElementTree import Element

from openpyxl.styles.colors import COLOR_INDEX

BLACK, WHITE = "000000", "FFFFFF"
# Below this ratio of luminance, as WCAG defines it, text is lost. Light grey on white has 1.4.
LEAST_CONTRAST = 1.5
_THEME_ORDER = (
    "lt1",
    "dk1",
    "lt2",
    "dk2",
    *(f"accent{n}" for n in range(1, 7)),
    "hlink",
    "folHlink",
)
_NAMED = (
    "black",
    "white",
    "red",
    "green",
    "blue",
    "yellow",
    "magenta",
    "cyan",
)  # the first indexed


class Palette:
    def __init__(self, styles: Element, theme: Element) -> None:
        own = [node.get("rgb", BLACK) for node in styles.iterfind(".//{*}indexedColors/*")]
        self._indexed = [code[-6:].upper() for code in (*own, *COLOR_INDEX[len(own) : 64])]
        self._indexed += [BLACK, WHITE]  # the system's text and window
        self._theme = []
        for name in _THEME_ORDER:
            node = theme.find(f".//{{*}}clrScheme/{{*}}{name}/*")
            code = "" if node is None else node.get("lastClr") or node.get("val", "")
            is_code = len(code) == 6 and code != "window"
            self._theme.append(code.upper() if is_code else WHITE if "lt" in name else BLACK)

    def colour(self, node: Element | None) -> str:
        """ "" where it is left to the program."""
        if node is None:
            return ""
        code = node.get("rgb", "")[-6:].upper()
        for name, codes in (("theme", self._theme), ("indexed", self._indexed)):
            if not code and 0 <= (n := int(node.get(name, -1))) < len(codes):
                code = codes[n]
        tint = float(node.get("tint", 0))
        if not (code and tint):
            return code
        hue, light, saturation = colorsys.rgb_to_hls(*_shares(code))
        light = light * (1 + tint) if tint < 0 else light * (1 - tint) + tint
        return _code(colorsys.hls_to_rgb(hue, light, saturation))

    def named(self, name: str) -> str:
        """As a number format names it: [White] or [Color2]."""
        number = name.removeprefix("color").strip()
        n = _NAMED.index(name) if name in _NAMED else int(number) - 1 if number.isdecimal() else -1
        return self._indexed[8 + n] if 0 <= n < 56 else ""


def mixed(codes: Sequence[str]) -> str:
    return _code([sum(shares) / len(codes) for shares in zip(*map(_shares, codes), strict=True)])


@cache
def is_lost(ink: str, paper: str) -> bool:
    darker, lighter = sorted(map(_luminance, (ink or BLACK, paper or WHITE)))
    return (lighter + 0.05) / (darker + 0.05) < LEAST_CONTRAST


def _luminance(code: str) -> float:
    red, green, blue = (
        s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in _shares(code)
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def _shares(code: str) -> list[float]:
    return [byte / 255 for byte in bytes.fromhex(code)]


def _code(shares: Sequence[float]) -> str:
    return bytes(round(255 * min(max(share, 0), 1)) for share in shares).hex().upper()
