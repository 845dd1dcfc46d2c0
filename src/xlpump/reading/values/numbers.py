"""Numbers as people write them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from xlpump.reading.findings import Marked, unmarked

_NO_FIGURE = (
    "|-|--|---|–|—|?|??|.|..|...|…|n/a|n.a.|n.a|na|none|null|nan|n/d|n.d.|n.d|nd|n/r|nr|n/k"
    "|no data|unknown|not known|not available|not measured|not recorded|missing|tbd"
    "|n/c|nc|inconnu|non disponible|non mesuré|non renseigné"
    "|s/d|s.d.|s.d|sd|s/i|sin dato|sin datos|sin información|desconocido"
    "|n/i|sem dado|sem dados|sem informação|não informado|desconhecido"
    "|غير متوفر|غير معروف|لا يوجد"
)
_BLANKS = frozenset(_NO_FIGURE.split("|"))
_INVISIBLE = "\u200b\u200e\u200f\u061c\u202a\u202b\u202c\ufeff"
_ARABIC_DECIMAL, _ARABIC_THOUSANDS = "٫", "٬"
_PLAIN_SIGNS = str.maketrans(
    "٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹−’،" + _ARABIC_THOUSANDS, "01234567890123456789-','", _INVISIBLE
)
_WRITTEN = re.compile(
    r"'?(?P<sign>[-+]?) ?(?P<before>[^\d\s.,+-]{0,4}) ?(?P<late_sign>-?)"
    r"(?P<digits>[.,٫]?\d(?:[\d.,٫]|[ '](?=\d))*)(?P<power>[eE][-+]?\d{1,3})? ?(?P<after>.*)",
    re.ASCII,
)
_GROUPED = re.compile(r"\d+|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d\d)+_\d{3}")  # the last is Indian
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_PLAIN_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
_ONLY_PLAIN = re.compile(r"[0-9.\n]*")
_FIGURE_START = re.compile(r"\W{0,3}\d|(?i:us\$|r\$|usd|eur|ksh|rs\.?) ?\d")
_DATE = re.compile(r"\d{1,4}([-/.])\w{1,3}\1\d{1,4}\b(?![.,]\d)(?<!\.\d{3})")
_TELLING_POINT = re.compile(r"\.\d{1,2}$|\.\d{4}|^0\.|\d{4}\.", re.MULTILINE)


class NumberError(ValueError):
    """With a reason, where there is more to say than that it is no number."""


def is_blank(cell: Any) -> bool:
    if isinstance(cell, str):
        return cell.strip(" \t\n\xa0" + _INVISIBLE).lower() in _BLANKS
    return cell is None


def is_figure(cell: Any) -> bool:
    """Whether it was meant for a number, even if it is no good one, as "60-70" is not."""
    if isinstance(cell, str):
        return bool(_FIGURE_START.match(cell.strip())) and not _DATE.match(cell.strip())
    return isinstance(cell, int | float | Marked) and not isinstance(cell, bool)


def figure(cell: Any) -> float:
    """Its number, whatever its unit, or NaN. For judging a table, and not for reading it."""
    try:
        return float(unmarked(cell))
    except (TypeError, ValueError, OverflowError):
        pass
    try:
        return read_number(cell, ".")[0] if isinstance(cell, str) and is_figure(cell) else math.nan
    except NumberError:
        return math.nan


def plain_column(cells: Sequence[Any]) -> str | None:
    """The cells joined, if they hold only digits and points, as nearly every long table does."""
    try:
        joined = "\n".join(cells)
    except TypeError:
        return None
    return joined if _ONLY_PLAIN.fullmatch(joined) else None


def _parts(text: str) -> re.Match[str] | None:
    # NFKC alone would turn 3² into 32.
    text = re.sub("(?<=[0-9])([²³])", r" ^\1", text)
    plain = unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS)
    return _WRITTEN.fullmatch(" ".join(plain.split()))


def _own_mark(digits: str) -> str | None:
    """The decimal mark that a number shows by itself to be in use, if it does."""
    marks = re.findall("[.,٫]", digits)
    if not marks or _EITHER.fullmatch(digits):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return str(marks[-1])


def decimal_marks(columns: Iterable[Sequence[Any]]) -> set[str]:
    """The decimal marks that the unambiguous numbers of a file use."""
    found: set[str | None] = set()
    for cells in columns:
        joined = plain_column(cells)
        if joined is not None and _TELLING_POINT.search(joined):
            found.add(".")
        elif joined is None or "." in joined:
            matches = (_parts(cell) for cell in {c for c in cells if isinstance(c, str)})
            found |= {_own_mark(match["digits"]) for match in matches if match}
    return {mark for mark in found if mark and mark != _ARABIC_DECIMAL}


def read_number(text: str, decimal_mark: str | None) -> tuple[float, str]:
    """A number and the unit, if any, written with it."""
    if decimal_mark == "." and _PLAIN_NUMBER.fullmatch(text):
        return float(text), ""
    match = _parts(text)
    if match is None or (match["sign"] and match["late_sign"]):
        raise NumberError
    digits = match["digits"]
    mark = _own_mark(digits) or decimal_mark
    if mark is None and _EITHER.fullmatch(digits):
        whole = re.sub("[.,]", "", digits)
        raise NumberError(
            f"could be {whole} or {digits.replace(',', '.')} (a decimal), and the rest of the file"
            f" does not tell which. Write {whole}, or {digits}0 for the decimal."
        )
    whole, _, fraction = digits.partition(mark or ".")
    whole = re.sub("[., ']", "_", whole) or "0"
    if not _GROUPED.fullmatch(whole) or not re.fullmatch(r"\d*", fraction):
        raise NumberError
    sign = match["sign"] + match["late_sign"]
    value = float(f"{sign}{whole}.{fraction}{match['power'] or ''}")
    return value, match["before"] + match["after"]


def without_noise(converted: float) -> float:
    """So that 7% is 0.07, and not 0.07000000000000001."""
    return float(f"{converted:.13g}")
