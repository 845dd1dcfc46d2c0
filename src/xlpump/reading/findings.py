"""What reading has to tell the user."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from xlpump.errors import MOST_PROBLEMS_SHOWN, InputError
from xlpump.plan.extent import Extent
from xlpump.plan.hourly_weather import HourlyYear
from xlpump.plan.left_out import LeftOut
from xlpump.plan.wording import first_few

IGNORE = "ignore"  # in place of a key, for a column that is not to be read
_MOST_HEADINGS = 100


@dataclass
class Grouping:
    """Asks that the subjects be grouped by a column, and that a fault of one not stop the rest."""

    heading: str
    column: list[Any] | None = None  # its cells, if a table has that heading
    groups: list[str] = field(default_factory=list)  # of each subject
    faults: dict[int, list[str]] = field(default_factory=dict)  # by the subject's place


@dataclass
class Column:
    """One column of a table, and what was made of it."""

    heading: str
    samples: list[Any]
    key: str = ""  # the input that it is read as
    unit: str = ""  # as written
    own_unit: str = ""  # the input's
    is_assumed: bool = False  # it has figures with no unit
    is_guess: bool = False
    unit_of: str = ""  # the input whose units it holds
    mentions: set[str] = field(default_factory=set)  # inputs named within its heading


@dataclass
class Findings:
    """Problems are gathered, so that the user can mend them all in one go."""

    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_headings: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # that have been read
    grouping: Grouping | None = None
    hours: HourlyYear | None = None  # of the weather file that was read last
    warnings: list[str] = field(default_factory=list)  # unlike notes, they stay with the results
    unless_entered: dict[str, str] = field(default_factory=dict)  # warnings, by an input's key

    # What the user has said of the tables:
    skip_bad_rows: bool = False
    told: dict[str, str] = field(default_factory=dict)  # "HEADING [UNIT]" by key
    told_at: dict[str, str] = field(default_factory=dict)  # where each was said
    ignored: list[str] = field(default_factory=list)  # headings
    heeded: set[str] = field(default_factory=set)  # the keys told that a table has taken up

    # Of the main table:
    study: str = ""
    columns: list[Column] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)  # keys
    faults: dict[int, list[str]] = field(default_factory=dict)  # by the subject's place
    left_out: list[LeftOut] = field(default_factory=list)
    unfilled: set[int] = field(default_factory=set)  # places of spare columns, which may have gaps
    extent: Extent = field(default_factory=Extent)

    def blame(self, subject: int | None, problem: str) -> None:
        """`subject` is the place of the one well or village at fault, if it is only one."""
        if subject is not None:
            self.faults.setdefault(subject, []).append(problem)
        if subject is None or not (self.grouping or self.skip_bad_rows):
            self.problems.append(problem)

    def stop_if_any(self, subjects: int = 0) -> None:
        """Given the number of subjects, it says if going on without some would help."""
        problems = list(dict.fromkeys(self.problems))
        own = {problem for faults in self.faults.values() for problem in faults}
        if problems and len(self.faults) < subjects and own.issuperset(problems):
            problems[min(len(problems), MOST_PROBLEMS_SHOWN) - 1] += (
                f" To go on without the {len(self.faults):,} row(s) at fault, add --skip-bad-rows."
            )
        if problems:
            raise InputError(*problems)


def column_flag(key: str, heading: str = "HEADING [UNIT]") -> str:
    escaped = heading.replace('"', r"\"")
    return f'--column "{key}={escaped}"'


def headings_seen(columns: Sequence[Column]) -> str:
    """A sentence, with a space before it."""
    seen = [shown(column.heading) for column in columns if column.heading]
    return f" Its headings are {first_few(seen, _MOST_HEADINGS)}." if seen else ""


@dataclass(frozen=True)
class Marked:
    """A number in a spreadsheet cell whose format shows a unit. A percentage is a fraction."""

    value: float
    unit: str


@dataclass(frozen=True)
class Given:
    """An input as a file has it: one cell or a list of them, not yet understood."""

    cells: Any
    where: Callable[[int], str]  # names the place of a cell
    unit: str = ""  # from its heading
    decimal_mark: str | None = "."  # None where the file does not tell
    # What a blank gives way to: a weaker source, the default alone, or nothing (in a workbook).
    blank_takes: Literal["weaker", "default", "nothing"] = "weaker"
    goes_with: str = ""  # it holds only while this key comes from the same source
    warning: str = ""  # to be given if it is used
    rows: Sequence[int] = ()  # of its cells in their table, from 0

    @property
    def is_list(self) -> bool:
        return isinstance(self.cells, list)

    @classmethod
    def at(cls, place: str, cells: Any, **details: Any) -> "Given":
        if isinstance(cells, list):
            return cls(cells, lambda n: f"{place}, item {n + 1}", **details)
        return cls(cells, lambda _: place, **details)


Layer = dict[str, Given]  # what one source gives, by key


def unmarked(cell: Any) -> Any:
    """A cell's own value, whatever its format shows."""
    return cell.value if isinstance(cell, Marked) else cell


def shown(cell: Any) -> str:
    """A cell as a message quotes it."""
    if isinstance(cell, Marked):
        return f"{cell.value * (100 if cell.unit == '%' else 1):.12g} {cell.unit}"
    if isinstance(cell, float):
        return f"{cell:.12g}"
    text = repr(cell) if isinstance(cell, str) else str(cell)
    return text if len(text) <= 60 else f"{text[:57]}…"
