"""The one error that users see."""

from collections.abc import Iterable
from difflib import get_close_matches

MOST_PROBLEMS_SHOWN = 50


class InputError(ValueError):
    """Bad input. Each of `problems` names a place, the value found and what was expected."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def lines(self) -> list[str]:
        """The problems, cut short where one mistake runs down a long table."""
        hidden = len(self.problems) - MOST_PROBLEMS_SHOWN
        return [*self.problems[:MOST_PROBLEMS_SHOWN], *([f"and {hidden:,} more"] * (hidden > 0))]

    def __str__(self) -> str:
        return "\n".join(self.lines())


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known word nearest to a misspelt one, or nothing."""
    known = list(known)
    word = word.lower()
    close = get_close_matches(word, known, n=1, cutoff=0.7)
    close = close or [other for other in known if other.startswith(f"{word}_")]
    return f" Did you mean {close[0]}?" if close else ""
