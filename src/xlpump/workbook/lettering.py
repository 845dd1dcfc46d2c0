"""How much room text takes in 10-point Calibri, in the digits by which columns are measured."""

import re
from functools import lru_cache
from itertools import repeat

# A little over the regular face's widths, so that bold fits too. Any other letter counts 1.
_WIDTHS = {
    **dict.fromkeys(" ijlI.,:;'", 0.48),
    **dict.fromkeys("ftr-()/", 0.66),
    **dict.fromkeys("csyzvxkg", 0.86),
    **dict.fromkeys("ABCDGHNOQRUV", 1.2),
    **dict.fromkeys("mwMW%", 1.55),
}
_BREAK = re.compile("(?<=[ -])")
_KEPT = 32_768  # about as many different words and texts as a workbook has


@lru_cache(maxsize=_KEPT)
def width_of(text: str) -> float:
    return sum(map(_WIDTHS.get, text, repeat(1)))


def _words(text: str) -> list[str]:
    """The pieces between which a line may break."""
    return _BREAK.split(text)


@lru_cache(maxsize=_KEPT)
def widest_word(text: str) -> float:
    return max(width_of(word.rstrip()) for word in _words(text))


@lru_cache(maxsize=_KEPT)
def lines_in(text: str, width: float) -> int:
    if width_of(text) <= width:
        return 1
    lines, used = 1, 0.0
    for word in _words(text):
        bare = width_of(word.rstrip())
        if used and used + bare > width:
            lines, used = lines + 1, 0
        more, _ = divmod(bare, width + 1)  # a word too long is broken
        lines, used = lines + int(more), used + width_of(word) - more * width
    return lines
