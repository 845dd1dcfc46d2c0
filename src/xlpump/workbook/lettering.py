"""How much room text takes in 10-point Calibri, in the digits by which columns are measured."""

import re
from functools import lru_cache

# A little over the regular face's widths, so that bold fits too. Any other letter counts 1.
_WIDTHS = {
    **dict.fromkeys(" ijlI.,:;'", 0.48),
    **dict.fromkeys("ftr-()/", 0.66),
    **dict.fromkeys("csyzvxkg", 0.86),
    **dict.fromkeys("ABCDGHNOQRUV", 1.2),
    **dict.fromkeys("mwMW%", 1.55),
}


@lru_cache(maxsize=4096)
def width_of(text: str) -> float:
    return sum(_WIDTHS.get(letter, 1) for letter in text)


def _words(text: str) -> list[str]:
    """The pieces between which a line may break."""
    return re.split("(?<=[ -])", text)


@lru_cache(maxsize=4096)
def widest_word(text: str) -> float:
    return max(width_of(word.rstrip()) for word in _words(text))


@lru_cache(maxsize=4096)
def lines_in(text: str, width: float) -> int:
    lines, used = 1, 0.0
    for word in _words(text):
        if used and used + width_of(word.rstrip()) > width:
            lines, used = lines + 1, 0
        more, _ = divmod(width_of(word.rstrip()), width + 1)  # a word too long is broken
        lines, used = lines + int(more), used + width_of(word) - more * width
    return lines
