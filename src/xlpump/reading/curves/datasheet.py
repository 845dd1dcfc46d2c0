"""A grid's cells as flows, heads and powers, whichever way the table lies."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from xlpump.errors import InputError
from xlpump.reading.curves.headings import (
    FLOW,
    HEAD,
    OWN_UNITS,
    Heading,
    factor,
    heading,
    mentions,
    unit_named,
    units_stated,
)
from xlpump.reading.files.grids import Grid
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import Marked, shown
from xlpump.reading.values import units
from xlpump.reading.values.cells import as_words
from xlpump.reading.values.numbers import (
    NumberError,
    decimal_marks,
    is_blank,
    read_number,
    without_noise,
)

_FIGURE = re.compile(r"\W{0,2}\d[\d.,٫' \xa0\u202f]*(?:[eE][-+]?\d+|(?:-\d)?/\d)?(.*)", re.DOTALL)
_NO_POINT = re.compile(r"[-‐‑‒–—―−_*•·./ ]+")
_DISAGREE = 0.25  # of the largest: more than rounding, or than one gallon for the other

At = tuple[int, int]
Columns = dict[str, list[tuple[int, Heading]]]  # by kind, the best first


@dataclass
class Pump:
    """What has been said of the pump whose points come next."""

    name: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    powers: list[float] = field(default_factory=list)


@dataclass(frozen=True)
class Point:
    pump: Pump
    flow: float
    head: float
    place: str
    at_set_head: bool = False  # its flow was read off at a round head, and may be rounded


def is_figure(cell: Any) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float | Marked) and not isinstance(cell, bool)
    found = _FIGURE.fullmatch(unicodedata.normalize("NFKC", cell).strip())
    return bool(found and (not found[1] or unit_named(found[1]) or units.is_unit(found[1])))


def is_gap(cell: Any) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and bool(_NO_POINT.fullmatch(cell.strip())))


def by_kind(headings: Mapping[int, Heading | None]) -> Columns:
    columns: Columns = {}
    known = [(column, found) for column, found in headings.items() if found]
    for column, found in sorted(known, key=lambda item: preference(item[1])):
        columns.setdefault(found.kind, []).append((column, found))
    return columns


def preference(found: Heading) -> tuple[bool, bool, int]:
    """A figure in xlpump's own unit needs no conversion, and kW are less rounded than hp."""
    return found.rank > 2, found.unit != OWN_UNITS.get(found.kind), found.rank


class Datasheet:
    def __init__(self, grid: Grid, *, turned: bool) -> None:
        self.grid, self.turned = grid, turned
        self.rows = [list(row) for row in grid.rows]
        for (r, c), text in grid.merged.items():
            self.rows[r] += [None] * (c + 1 - len(self.rows[r]))
            self.rows[r][c] = text
        if turned:
            self.rows = [list(cells) for cells in zip_longest(*self.rows)]
        figures = [cell for row in self.rows for cell in row if isinstance(cell, str)]
        figures = [cell for cell in figures if is_figure(cell)]
        marks = decimal_marks([figures])
        if not marks and grid.delimiter == "," and not any("," in cell for cell in figures):
            marks = {"."}
        self._mark = marks.pop() if len(marks) == 1 else None
        self._stated: dict[str, str] = {}  # units that titles name, by kind
        self.used: dict[tuple[str, str], None] = {}  # each kind and unit that was read
        self.ignored: dict[str, None] = {}  # headings
        self.notes: list[str] = []
        for row in grid.rows:  # a footnote holds for what stands above it too
            texts = [cell for cell in row if not is_blank(cell)]
            for text in (text for text in texts if isinstance(text, str)):
                if len(texts) == 1 or {FLOW, HEAD} <= {m.kind for m in mentions(text)}:
                    self.note_units(text)

    def cell(self, row: int, column: int) -> Any:
        return cell_at(self.rows, row, column) if row >= 0 else None

    def words(self, row: int, column: int) -> str:
        return "" if is_gap(cell := self.cell(row, column)) else " ".join(as_words(cell).split())

    def place(self, row: int, column: int) -> str:
        return self.grid.place(column, row) if self.turned else self.grid.place(row, column)

    def refusal(self, at: At, why: str) -> InputError:
        return InputError(f"{self.place(*at)}: {why}")

    def heading_over(self, rows: Iterable[int], column: int) -> Heading | None:
        """A heading may be on one row and its unit on another."""
        texts = [self.words(r, column) for r in rows if not is_figure(self.cell(r, column))]
        texts = list(dict.fromkeys(filter(None, texts)))
        tries = (" ".join(texts[-2:]), *reversed(texts))
        found = next(filter(None, map(heading, tries)), None)
        is_bare_unit = found and len(texts) > 1 and not heading(texts[-2]) and unit_named(texts[-1])
        return None if is_bare_unit and found and found.unit in ("m", "ft") else found

    def pass_over(self, row: int, line: int, columns: Iterable[int]) -> None:
        """Of a row's cells that are not read, under the headings in `line`."""
        for c in (c for c in columns if self.words(row, c)):
            self.ignored[repr(name) if (name := self.words(line, c)) else "one with no heading"] = (
                None
            )

    def note_units(self, text: str) -> None:
        """From a line such as "Heads in ft", for figures whose own heading names none."""
        named = units_stated(text)
        for kind in {mention.kind for mention in named}:
            own = dict.fromkeys(mention.unit for mention in named if mention.kind == kind)
            self._stated[kind] = " or ".join(own)

    def amount(self, at: At, kind: str, unit: str = "", text: str | None = None) -> float:
        """The cell, or `text` from within it, in xlpump's own unit."""
        cell = self.cell(*at) if text is None else text
        try:
            value, own = self._number(cell)
        except NumberError as error:
            said = (
                "is blank" if is_blank(cell) else f"{shown(cell)} {str(error) or 'is not a number'}"
            )
            advice = "" if str(error) else ". Give a figure, or a dash where there is no point."
            raise self.refusal(at, f"the {kind} {said}{advice}") from None
        named = unit_named(own)
        unit = (named.unit if named else own) or unit or self._stated.get(kind, "")
        try:
            value = without_noise(value * scale) if (scale := factor(kind, unit)) != 1 else value
        except units.UnitError as error:
            raise self.refusal(at, f"the {kind} has the unit {unit!r}, which {error}") from None
        if value < 0:
            raise self.refusal(at, f"the {kind} {shown(cell)} is below 0. Expected 0 or more.")
        self.used[kind, unit] = None
        return value

    def check_alike(self, kind: str, pairs: list[tuple[At, At]], given: tuple[str, str]) -> None:
        """Figures that are printed in two units must be the same figures."""
        used = dict(self.used)
        pairs = [pair for pair in pairs if all(is_figure(self.cell(*at)) for at in pair)]
        both = [(self.amount(a, kind, given[0]), self.amount(b, kind, given[1])) for a, b in pairs]
        largest = max(map(max, both), default=0)
        for (first, second), (_, at) in zip(both, pairs, strict=True):
            if abs(first - second) > _DISAGREE * largest:
                raise self.refusal(
                    at,
                    f"the {kind} in {given[1]} does not agree with that in {given[0]}."
                    " Mend it, or remove one of the two.",
                )
        self.used = used

    def _number(self, cell: Any) -> tuple[float, str]:
        if isinstance(cell, Marked):
            return cell.value, cell.unit
        if not is_figure(cell):
            raise NumberError
        if not isinstance(cell, str):
            return float(cell), ""
        if share := re.fullmatch(r"(?:(\d+)[ -])?([1-9])/([2348])(\D*)", cell.strip()):  # 1 1/2 hp
            return int(share[1] or 0) + int(share[2]) / int(share[3]), share[4].strip()
        return read_number(cell, self._mark)
