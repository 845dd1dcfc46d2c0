"""What an input may hold."""

from dataclasses import dataclass
from typing import TypeAlias

LARGEST_NUMBER = 1e12
LONGEST_TEXT = 200


@dataclass(frozen=True)
class Number:
    lowest: float = 0
    highest: float = LARGEST_NUMBER
    above_lowest: bool = False  # the lowest itself is not allowed
    whole: bool = False
    or_word: str = ""  # that may stand in place of a number

    def allows(self, value: float) -> bool:
        enough = value > self.lowest if self.above_lowest else value >= self.lowest
        return enough and value <= self.highest and not (self.whole and value % 1)

    def describe(self, *, percent: bool = False) -> str:
        def show(limit: float) -> str:
            return f"{limit * 100:g}%" if percent else f"{limit:g}"

        kind = "a whole number" if self.whole else "a share" if percent else "a number"
        low, high = show(self.lowest), show(self.highest)
        if self.lowest == -LARGEST_NUMBER:
            return kind
        if self.highest == LARGEST_NUMBER:
            return f"{kind} above {low}" if self.above_lowest else f"{kind} of {low} or more"
        if self.above_lowest:
            return f"{kind} above {low} and at most {high}"
        return f"{kind} from {low} to {high}"


@dataclass(frozen=True)
class Words:
    """Free text."""

    among: str = ""  # key of the input, if any, whose values are the only ones allowed


@dataclass(frozen=True)
class Choice:
    options: tuple[str, ...]


@dataclass(frozen=True)
class Switch:
    """TRUE or FALSE."""


Rule: TypeAlias = Number | Words | Choice | Switch

POSITIVE = Number(above_lowest=True)
NOT_NEGATIVE = Number()
COUNT = Number(1, whole=True)
YES_OR_NO = Choice(("yes", "no"))  # unlike a Switch, it may be blank
SHARE = Number(0, 1)
EFFICIENCY = Number(0, 1, above_lowest=True)


def expected(rule: Rule, unit: str = "") -> str:
    """The rule in words, to follow "expected" or "enter"."""
    match rule:
        case Number():
            number = rule.describe(percent=unit.startswith("%"))
            return f"{number}, or {rule.or_word}" if rule.or_word else number
        case Choice(options):
            return f"one of {', '.join(options)}"
        case Switch():
            return "TRUE or FALSE"
        case Words():
            return f"text of at most {LONGEST_TEXT} characters"
