"""What a study puts in its report for a client."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlpump.model import Quantity
from xlpump.studies.pages import Block


@dataclass(frozen=True)
class BillLine:
    item: str
    specification: str
    amount: Quantity | None
    cost: Quantity


@dataclass(frozen=True)
class Advice:
    option: str
    text: str
    bill: Sequence[BillLine]
    total: Quantity


@dataclass(frozen=True)
class Report:
    title: Quantity
    opening: Sequence[Quantity]  # sentences
    advise: Callable[[Callable[[Quantity], Any]], Advice]  # given the values of one subject
    sections: Mapping[str, Sequence[Block]]  # by heading, in the words of the sheets
