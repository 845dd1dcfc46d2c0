"""The words in which a study says what goes on its sheets. No cell address is decided here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from xlpump.model import Axis, Quantity

WORKINGS = "workings"  # ends the name of a sheet that only feeds another

# "flag" shows 1 and 0 as a warning and as ok; "lowest" marks the least of a stack; "file" links
# to the file beside the workbook that each cell names; "raised" marks whatever is not "ok";
# "remark" leaves room for words that an edit may bring.
Look: TypeAlias = Literal[
    "plain",
    "total",
    "flag",
    "lowest",
    "tally",
    "verdict",
    "file",
    "state",
    "payback",
    "raised",
    "remark",
]
# Of a sheet. A "result" is to be read. A "working" only feeds others, and is not printed.
Role: TypeAlias = Literal["answer", "input", "result", "working", "check", "reference"]


@dataclass(frozen=True)
class Entry:
    """A quantity on a sheet: in its one home, or as a copy that links to it."""

    quantity: Quantity
    is_copy: bool = False
    label: str = ""
    look: Look = "plain"


Shown: TypeAlias = Quantity | Entry


def entry(shown: Shown) -> Entry:
    return shown if isinstance(shown, Entry) else Entry(shown)


def copy(quantity: Quantity, label: str = "") -> Entry:
    return Entry(quantity, is_copy=True, label=label)


def styled(look: Look, shown: Shown) -> Entry:
    return replace(entry(shown), look=look)


def with_totals(quantities: Iterable[Quantity], *totals: Quantity) -> list[Shown]:
    return [styled("total", q) if q in set(totals) else q for q in quantities]


@dataclass(frozen=True)
class Rows:
    """A row for each quantity, its values running across. A stack takes a row for each item."""

    title: str
    rows: Sequence[Shown]
    heading: Quantity | str = ""  # names the columns, in the title's bar
    column: int | None = None  # of the first value, to stand under a table's own
    across: Axis | None = None  # an axis that must take the columns, where it usually would not
    is_printed: bool = True  # paper ends at the first that is not


@dataclass(frozen=True)
class Table:
    """A column for each quantity, its values running down, with a legend below."""

    title: str
    columns: Sequence[Shown]
    fade_after: Quantity | None = None  # rows whose first column exceeds this turn grey
    has_legend: bool = True
    links: Sequence[Quantity | None] = ()  # for each row, an input to go to, after the last column


@dataclass(frozen=True)
class Sentence:
    """A line of live text."""

    text: Shown
    look: Literal["title", "headline", "plain", "state", "alert", "note"] = "plain"


@dataclass(frozen=True)
class Note:
    text: str
    link: Quantity | None = None


@dataclass(frozen=True)
class Series:
    name: str | tuple[Quantity, int]  # or an item of a stack, where it is live
    values: Quantity
    item: int | None = None  # of a stack


@dataclass(frozen=True)
class Chart:
    kind: Literal["columns", "stacked", "cash flow", "lines", "tornado"]
    title: str | Quantity
    categories: Quantity
    series: Sequence[Series]
    until: Quantity | None = None  # the last of the categories that is drawn, where they are years


Block: TypeAlias = Rows | Table | Sentence | Note | Chart


@dataclass(frozen=True)
class Sheet:
    name: str
    purpose: str
    role: Role
    blocks: Sequence[Block]
    heading: Quantity | None = None  # names the columns, in a frozen row
    printed_if: Quantity | None = None  # it is left off paper while this is blank or 0
    printed_columns: int | None = None  # where the rest are of no use on paper
    essential_blocks: int | None = None  # the rest are printed as far as they fit on one page
    label_width: int = 46  # 0 for a sheet of even columns, made for a table
    printed_blocks: int | None = None  # where the rest is workings that no one wants on paper
    widths: Sequence[float] = ()  # of its first columns, where they are not all alike
    analysis: str = ""  # the further analysis, if any, without which it is left out
    # Whatever reads these on other sheets is left out with it.
    takes_along: Sequence[Quantity] = ()
    joins: str = ""  # the sheet of which it becomes part, where any analysis is left out


def by_shape(title: str, quantities: Iterable[Quantity]) -> list[Block]:
    """A block for each set of axes, lying as inputs do: a catalogue down, and the rest across."""
    shapes: dict[tuple[Axis, ...], list[Quantity]] = {}
    for quantity in quantities:
        shapes.setdefault(quantity.axes, []).append(quantity)
    return [
        Table(title, rows) if len(axes) == 1 and axes[0].spare else Rows(title, rows)
        for axes, rows in shapes.items()
    ]


# Okabe and Ito's palette, which stays distinct under colour blindness, and then two more.
_PALETTE = [
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#F0E442",
    "#000000",
    "#999999",
    "#8C510A",
]


def colours(kind: str) -> Sequence[str]:
    """For the series of a chart, the same in a workbook and in a report."""
    order = (0, 1, 4, 2, 8) if kind == "cash flow" else range(len(_PALETTE))
    return [_PALETTE[n] for n in order]


def axis_title(chart: Chart) -> str:
    along = chart.categories
    return (
        ""
        if chart.kind == "tornado"
        else f"{along.label} ({along.unit})"
        if along.unit
        else along.label
    )
