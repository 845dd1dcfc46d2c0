"""One edit, as the audit tells it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlpump.plan.wording import first_few
from xlpump.reading.files.xlsx import Area, address
from xlpump.reading.findings import shown

# Causes come before what they cause.
KINDS = (
    *("record", "name", "formula", "input", "calculation", "stored_result", "sheet", "hidden"),
    *("text", "number_format", "illegible", "covered", "conditional_format", "chart", "added"),
)
_MOST_PLACES = 3
_ELSEWHERE = " It is on more than one sheet."


@dataclass(frozen=True)
class Finding:
    kind: str
    areas: Sequence[Area]  # one without rows stands for its whole sheet; none, for the workbook
    what: str
    is_fault: bool = True
    cause: str = ""  # the same on each sheet that one edit has reached

    @property
    def place(self) -> str:
        return first_few(list(map(place_of, self.areas)), _MOST_PLACES) or "The workbook"


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """With those of one cause made one."""
    joined: dict[Any, Finding] = {}
    for n, finding in enumerate(findings):
        mark = (finding.kind, finding.cause or n)
        if first := joined.get(mark):
            what = first.what.removesuffix(_ELSEWHERE) + _ELSEWHERE
            finding = replace(first, areas=[*first.areas, *finding.areas], what=what)
        joined[mark] = finding
    return sorted(joined.values(), key=lambda finding: KINDS.index(finding.kind))


def place_of(area: Area) -> str:
    if not (area.rows and area.columns):
        return area.sheet
    first, last = (address(area.sheet, area.rows[n], area.columns[n]) for n in (0, -1))
    return first if first == last else f"{first}:{last.rpartition('!')[2]}"


def whole_sheet(sheet: str) -> list[Area]:
    return [Area(sheet, range(0), range(0))]


def one_cell(sheet: str, row: int, column: int) -> Area:
    return Area(sheet, range(row, row + 1), range(column, column + 1))


def runs(numbers: Iterable[int]) -> list[range]:
    found: list[range] = []
    for n in sorted(set(numbers)):
        start = found.pop().start if found and found[-1].stop == n else n
        found.append(range(start, n + 1))
    return found


def blocks(sheet: str, cells: Iterable[tuple[int, int]]) -> list[Area]:
    """The cells, gathered into rectangles."""
    by_row: dict[int, list[int]] = {}
    for row, column in cells:
        by_row.setdefault(row, []).append(column)
    by_span: dict[range, list[int]] = {}
    for row, columns in by_row.items():
        for span in runs(columns):
            by_span.setdefault(span, []).append(row)
    areas = [Area(sheet, down, span) for span, rows in by_span.items() for down in runs(rows)]
    return sorted(areas, key=lambda area: (area.rows.start, area.columns.start))


def areas_of(places: Iterable[str]) -> list[Area]:
    """Of cells as `address` writes them."""
    by_sheet: dict[str, list[tuple[int, int]]] = {}
    for sheet, _, cell in (place.rpartition("!") for place in places):
        if area := Area.parse(f"_!{cell}"):
            by_sheet.setdefault(sheet, []).extend(area.cells())
    return [area for sheet, cells in by_sheet.items() for area in blocks(sheet, cells)]


def quoted(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return "blank" if value in (None, "") else shown(value)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def and_more(count: int, noun: str = "cell") -> str:
    """After what was said of the first of `count`."""
    return f" So with {counted(count - 1, f'more {noun}')}." if count > 1 else ""
