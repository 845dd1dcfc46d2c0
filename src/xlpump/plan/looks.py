"""How each sheet looked as issued, as the Record keeps it. Rows and columns count from 0.

It goes by block and by caption, so that it does not grow with the number of wells.
"""

import json
import zlib
from dataclasses import dataclass, field
from typing import NamedTuple

LOOKS_NAME = "xlpump_looks"  # names its rows on the Record: a sheet's name, and a piece of JSON

Corners = tuple[int, int, int, int]  # top, left, bottom, right


class Line(NamedTuple):
    """The fixed texts of a row. Of small print, only a `checksum` is kept."""

    row: int
    columns: list[int]
    texts: list[str | int]


class Mark(NamedTuple):
    """A conditional format."""

    corners: Corners
    formula: str
    ink: str  # as RRGGBB, or ""
    paper: str


class Plot(NamedTuple):
    """A chart. What is live in it is an address after "=", and other text follows a "'"."""

    row: int
    title: str
    series: list[list[str]]  # the name, categories and values of each
    axes: list[str]  # their titles
    reversed_axes: int


@dataclass
class Looks:
    lines: list[Line] = field(default_factory=list)
    number_formats: dict[str, list[Corners]] = field(default_factory=dict)
    marks: list[Mark] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)

    def as_json(self) -> str:
        return json.dumps(vars(self), separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> "Looks":
        kept = json.loads(text)
        return cls(
            [Line(*line) for line in kept["lines"]],
            kept["number_formats"],
            [Mark(*mark) for mark in kept["marks"]],
            [Plot(*plot) for plot in kept["plots"]],
        )


def checksum(text: str) -> int:
    return zlib.crc32(" ".join(text.split()).encode(errors="replace")) % 1_000_000
