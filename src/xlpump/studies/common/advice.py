"""What the reports of several studies say alike."""

from collections.abc import Mapping
from typing import Any

from xlpump.methods.economics.life_cycle import Option
from xlpump.model import Model
from xlpump.plan.report import BillLine, Values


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
