"""A download as lines of cells, with whatever a spreadsheet did to it undone."""

import csv
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.reading.files.grids import Grid
from xlpump.reading.files.limits import check_rows
from xlpump.reading.files.text import read_text
from xlpump.reading.findings import Findings

Line = tuple[int, list[str]]  # its number, and its cells
TOP_LINES = 200  # within which a format shows itself
_QUOTED = re.compile(r'"((?:[^"]|"")*)"(.*)')


@dataclass(frozen=True)
class Download:
    heading: str  # the top of its text, where the place and the units are told
    lines: list[Line]  # but for the blank ones
    ends_mid_line: bool = False
    text: str = ""  # all of it, if it came as text

    def figure(self, before: str) -> float | None:
        """The number that follows this pattern in the heading."""
        found = re.search(before + r"([-+]?\d+(?:[.,]\d+)?)", self.heading, re.IGNORECASE)
        return number(found[1]) if found else None


def number(cell: str) -> float:
    """NaN if it is none."""
    try:
        value = float(cell.replace(",", ".").replace("−", "-"))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def looks_cut(column: Sequence[str]) -> bool:
    """Whether the last figure of a file that ends in mid-line has lost its last digits."""
    *others, last = column or [""]
    sizes = [abs(value) for value in map(number, others) if not math.isnan(value)]
    return bool(sizes) and last.strip().isdigit() and number(last) < min(sizes) / 3


def any_text(path: Path) -> str:
    """No name is read from a download, so any code page will do."""
    try:
        text = read_text(path, Findings())
    except InputError:
        text = re.sub("\r\n?", "\n", path.read_bytes().decode("latin-1")).removeprefix("ï»¿")
    check_rows(str(path), text.count("\n"))
    return text


def from_text(text: str) -> Download:
    written = [(n, _unquoted(line)) for n, line in enumerate(text.split("\n"), 1)]
    written = [(n, line) for n, line in written if line.strip(" \t,;\xa0")]
    delimiter = _delimiter([line for _, line in written])
    heading = "\n".join(line for _, line in written[:TOP_LINES]).replace('"', "")
    lines = [(n, _cells(line, delimiter)) for n, line in written]
    return Download(heading, lines, not text.endswith("\n"), text)


def from_sheet(grid: Grid) -> Download:
    rows = [(n, [_as_written(cell) for cell in row]) for n, row in enumerate(grid.rows, 1)]
    width = max((len(cells) for _, cells in rows), default=0)
    lines = [(n, cells + [""] * (width - len(cells))) for n, cells in rows if any(cells)]
    if not any(any(cells[1:]) for _, cells in lines):  # opened with the wrong delimiter
        return from_text("".join(f"{''.join(cells)}\n" for _, cells in rows))
    return Download("\n".join("\t".join(cells) for _, cells in lines[:TOP_LINES]), lines)


def _as_written(cell: Any) -> str:
    if isinstance(cell, timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    if isinstance(cell, date | time):
        return f"{cell:%m/%d/%Y}" if isinstance(cell, date) else f"{cell:%H:%M}"
    return "" if cell is None else str(getattr(cell, "value", cell)).strip().removesuffix(".0")


def _unquoted(line: str) -> str:
    found = _QUOTED.match(line)
    if found and not found[2].strip(",;\t"):
        return found[1].replace('""', '"')
    # Tabs within the quotes show that it was a whole line, before a column was added.
    return found[1] + re.sub("[,;]", "\t", found[2]) if found and "\t" in found[1] else line


def _delimiter(lines: list[str]) -> str:
    """That of the figures, whatever the comments hold. Empty if only spaces part them."""
    spread = [line.strip(" \t,;") for line in lines[:: len(lines) // 200 + 1]]
    figures = [x for x in spread if len(re.findall(r"\d", x)) > len(re.findall("[A-Za-z]", x))]
    sample = figures or spread
    for delimiter in ("\t\t", "\t", ";", "|", ","):
        having = [line for line in sample if delimiter in line]
        is_single = delimiter == "\t\t" and any("\t" in x.replace("\t\t", "") for x in having)
        if len(having) > len(sample) / 2 and not is_single:
            return delimiter
    return ""


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == "\t\t":  # as PVGIS writes its months
        cells = re.split("\t+", line)
    elif not delimiter:
        cells = line.split()
    elif '"' in line and line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = line.split(delimiter)
    return [cell.strip(" \t\xa0\"'") for cell in cells]


def whole_lines(lines: Sequence[Line], *, ends_mid_line: bool) -> tuple[list[Line], list[Line]]:
    """Those with the usual number of cells, and the rest: a cell more or less shifts figures."""
    if not lines:
        return [], []
    usual = Counter(len(cells) for _, cells in lines).most_common(1)[0][0]
    filled = usual
    while filled and not any("".join(cells[filled - 1 : filled]) for _, cells in lines):
        filled -= 1

    def is_whole(cells: list[str]) -> bool:
        return len(cells) >= filled and all(math.isnan(number(cell)) for cell in cells[usual:])

    whole = [line for line in lines if is_whole(line[1])]
    broken = [line for line in lines if not is_whole(line[1])]
    if ends_mid_line and whole[-1] is lines[-1] and looks_cut([cells[-1] for _, cells in whole]):
        broken.append(whole.pop())
    return whole, broken
