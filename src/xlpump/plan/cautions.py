"""Live warnings and refusals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from xlpump.model import Axis, Derived, Expr, Model, Quantity
from xlpump.model.functions import if_
from xlpump.model.idioms import flag
from xlpump.plan.prices import DefaultPrices

THRESHOLDS = "Thresholds of the warnings"

# "stop": the result is wrong. "check": it could change the decision. "note": good to know.
Level: TypeAlias = Literal["stop", "check", "note"]
LEVELS: tuple[Level, ...] = get_args(Level)  # from the most serious
MOST_SHOWN = 5  # on the Summary and in the terminal


@dataclass(frozen=True)
class Caution:
    message: str
    raised: Expr
    only_if: Expr | None = None  # keeps `raised` away from cells that may hold words
    of: tuple[Quantity, Quantity] | None = None  # a table's names, and 1 in each row at fault
    level: Level = "check"
    change: Quantity | None = None  # the input that would answer it
    has_own_line: bool = False  # the Summary says it with its figures, and so does not list it


def caution_flags(m: Model, key: str, label: str, cautions: Sequence[Caution]) -> Derived:
    """A stack with 1 where a caution applies and 0 where it does not."""
    axis = Axis.of(key, "warning", (caution.message for caution in cautions))
    flags = (
        flag(c.raised) if c.only_if is None else if_(c.only_if, flag(c.raised), 0) for c in cautions
    )
    return m.stack(f"{key}_flags", label, "", axis, flags, decimals=0)


@dataclass(frozen=True)
class Flags:
    """A study's cautions, as stacks of 1 and 0."""

    for_project: Derived
    by_subject: Derived | None
    refusals: Derived
    refused: Sequence[Caution]  # one for each of those
    warned: Sequence[Caution]  # those of the project and of each subject, most serious first
    raised: Derived  # for each of those, how many subjects it holds for
    prices: DefaultPrices
    about_prices: Sequence[Caution]  # those that go on to name the prices at their defaults

    @property
    def alerts(self) -> list[Derived]:
        return [flags for flags in (self.by_subject, self.for_project) if flags is not None]
