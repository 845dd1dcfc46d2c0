"""A sheet laid out: what stands in which cell, before anything is drawn."""

import textwrap
from dataclasses import dataclass, field
from typing import NamedTuple

from xlpump.model import Quantity
from xlpump.plan.pages import Chart, Look
from xlpump.workbook.places import Place

LINE_LENGTH = 135  # characters, at most
HEADING_ROW = 3
ROW_HEIGHT = 12.75  # points


class Text(NamedTuple):
    row: int
    column: int
    text: str | float
    style: str
    link: Quantity | str | None = None  # to a quantity or a sheet


@dataclass(frozen=True)
class Values:
    quantity: Quantity
    place: Place
    style: str
    look: Look | str = "plain"


@dataclass
class Page:
    name: str
    purpose: str
    role: str
    texts: list[Text] = field(default_factory=list)
    values: list[Values] = field(default_factory=list)
    charts: list[tuple[int, list[Chart]]] = field(default_factory=list)  # side by side, by row
    fades: list[tuple[Place, Quantity]] = field(default_factory=list)
    names: dict[str, Place] = field(default_factory=dict)  # of ranges that are no quantity
    widths: dict[int, float] = field(default_factory=dict)  # the least, in characters
    block_starts: list[int] = field(default_factory=list)  # the best rows to start a page at
    block_ends: list[int] = field(default_factory=list)  # the row below each chart and table
    frozen: tuple[int, int] = (2, 0)
    repeated_rows: tuple[int, int] | None = None
    printed_columns: int = 1
    printed_rows: int | None = None  # None prints them all
    printed_if: Quantity | None = None
    essential_rows: int | None = None  # where the rest prints only as far as it fits one page
    row: int = 0  # the next free one

    @property
    def is_printed(self) -> bool:
        return self.role != "working" and self.printed_rows != 0

    @property
    def last_printed_row(self) -> int:
        return (self.printed_rows or self.row) - 1

    def write(
        self, column: int, text: str | float, style: str, link: Quantity | str | None = None
    ) -> None:
        self.texts.append(Text(self.row, column, text, style, link))

    def band(self, style: str, columns: int, texts: dict[int, str]) -> None:
        """A row in one style from edge to edge."""
        for column in range(columns):
            self.write(column, texts.get(column, ""), style)

    def paragraph(self, text: str, style: str, link: Quantity | None = None) -> None:
        """Broken into rows, since a cell that is not merged cannot wrap across its neighbours."""
        printed = sum(self.widths.get(column, 0) for column in range(self.printed_columns))
        length = min(LINE_LENGTH, max(60, int(printed * 1.15))) if printed else LINE_LENGTH
        for line in textwrap.wrap(text, length, break_on_hyphens=False):
            self.write(0, line, style, link)
            self.row += 1

    def open(self) -> None:
        self.write(0, self.name, "title")
        self.row += 1
        self.write(0, self.purpose, "note")
        self.row = HEADING_ROW
