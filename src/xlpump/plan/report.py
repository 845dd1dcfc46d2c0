"""What a study puts in its report for a client."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlpump.methods.economics.life_cycle import Option
from xlpump.model import Model, Quantity
from xlpump.plan.pages import Block

Values = Callable[[Quantity], Any]  # those of one subject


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
    advise: Callable[[Values], Advice]
    sections: Mapping[str, Sequence[Block]]  # by heading, in the words of the sheets
    is_by_subject: bool = True  # or one piece of advice for the whole study


def bill_of(
    m: Model, option: Option, specifications: Mapping[str, str], value: Values
) -> list[BillLine]:
    """A specification, by the key of a purchase, names in braces the keys that fill it."""

    class ByKey(dict[str, Any]):
        def __missing__(self, key: str) -> Any:
            return value(m[key])

    return [
        BillLine(p.name, specifications.get(p.key, "").format_map(ByKey()), p.amount, p.cost)
        for p in option.purchases
    ]


def payback_in_words(years: float | str) -> list[str]:
    """A sentence, if there is a payback."""
    if isinstance(years, str):
        return []
    if years == 0:
        return ["It is the cheaper from the first day."]
    when = "within the first year" if years < 1 else f"in {years:.1f} years"
    return [f"The extra outlay is paid back {when}."]
