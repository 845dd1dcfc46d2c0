"""What reading has to tell the user."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from xlpump.errors import InputError
from xlpump.plan.hourly_weather import HourlyYear


@dataclass
class Grouping:
    """Asks that the subjects be grouped by a column, and that a fault of one not stop the rest."""

    heading: str
    column: list[Any] | None = None  # its cells, if a table has that heading
    groups: list[str] = field(default_factory=list)  # of each subject
    faults: dict[int, list[str]] = field(default_factory=dict)  # by the subject's place


@dataclass
class Findings:
    """Problems are gathered, so that the user can mend them all in one go."""

    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_headings: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # that have been read
    grouping: Grouping | None = None
    hours: HourlyYear | None = None  # of the weather file that was read last

    def blame(self, subject: int | None, problem: str) -> None:
        """`subject` is the place of the one well or village at fault, if it is only one."""
        if subject is None or self.grouping is None:
            self.problems.append(problem)
        else:
            self.grouping.faults.setdefault(subject, []).append(problem)

    def stop_if_any(self) -> None:
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))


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

    @property
    def is_list(self) -> bool:
        return isinstance(self.cells, list)

    @classmethod
    def at(cls, place: str, cells: Any, **details: Any) -> "Given":
        if isinstance(cells, list):
            return cls(cells, lambda n: f"{place}, item {n + 1}", **details)
        return cls(cells, lambda _: place, **details)


Layer = dict[str, Given]  # what one source gives, by key


def shown(cell: Any) -> str:
    """A cell as a message quotes it."""
    if isinstance(cell, Marked):
        return f"{cell.value * (100 if cell.unit == '%' else 1):.12g} {cell.unit}"
    if isinstance(cell, float):
        return f"{cell:.12g}"
    text = repr(cell) if isinstance(cell, str) else str(cell)
    return text if len(text) <= 60 else f"{text[:57]}…"
