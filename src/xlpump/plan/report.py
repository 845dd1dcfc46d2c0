"""What a study puts in its report for a client."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlpump.model import Quantity
from xlpump.plan.pages import Block, Rows, Table

Values = Callable[[Quantity], Any]  # those of one subject


@dataclass(frozen=True)
class Advice:
    option: str
    text: str


@dataclass(frozen=True)
class Drawing:
    caption: str
    template: str  # of an SVG, in Jinja
    labels: Mapping[str, Quantity]  # by their names in it
    exists: Quantity  # 0 where there is nothing to draw


@dataclass(frozen=True)
class Report:
    title: Quantity
    opening: Sequence[Quantity]  # sentences
    advise: Callable[[Values], Advice]
    sections: Mapping[str, Sequence[Block | Drawing]]  # by heading, in the words of the sheets
    bill: tuple[Table, Rows]  # of quantities, for the subject and option shown; and its totals
    is_by_subject: bool = True  # or one piece of advice for the whole study
