"""What a number format makes of a value, leaving aside its decimals and separators."""

import operator
import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TESTS |= {"=": operator.eq, "<>": operator.ne}
_MINUS, _NEUTRAL = "-−–(", "-−–—()+,'"
_MULTIPLES = {"k": -3, "K": -3, "M": -6}


class Section(NamedTuple):
    words: str = ""  # all that it writes out, without spaces
    has_value: bool = True
    scale: int = 0  # the power of ten by which commas divide the value
    percents: int = 0
    is_date: bool = False
    colour: str = ""
    condition: tuple[str, float] | None = None
    is_for_text: bool = False


@cache
def sections(code: str) -> tuple[Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code or "General"):
        groups.append([]) if token == ";" else groups[-1].append(token)
    return tuple(map(_section, groups))


def _section(tokens: list[str]) -> Section:
    words, shape, colour, condition = "", "", "", None
    for token in tokens:
        small = token.lower()
        if found := _CONDITION.fullmatch(small):
            condition = found[1], float(found[2])
        elif token.startswith("[$"):
            words += token[2:-1].partition("-")[0]
        elif re.fullmatch(r"\[(h+|m+|s+)\]|[dmyhs]", small):
            shape += "d"
        elif token.startswith("["):
            colour = small[1:-1]
        elif small in ("0", "#", "?", "general", "e+", "e-"):
            shape += "0"
        elif token in ".,%@" or (token == "/" and shape.endswith("0")):
            shape += token
        elif token[0] != "_":  # which leaves a space
            words += token[1:-1] if token[0] == '"' else token[-1]
    commas = sum(map(len, re.findall(r"(?<=0),+(?![,0])", shape)))
    has_value, words = bool(set(shape) & set("0@d")), "".join(words.split())
    percents, is_date = shape.count("%"), "d" in shape
    return Section(
        words, has_value, -3 * commas, percents, is_date, colour, condition, "@" in shape
    )


def section_for(code: str, value: Any) -> tuple[Section, bool]:
    """The section that shows it, and whether that must write a minus sign itself."""
    listed = sections(code)
    is_last_for_text = len(listed) > 3 or listed[-1].is_for_text
    if isinstance(value, str):
        return listed[-1] if is_last_for_text else Section(), False
    listed = (listed[:-1] if is_last_for_text else listed) or (Section(),)
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(listed), [])
    for n, section in enumerate(listed):
        test = section.condition or (usual[n] if n < len(usual) else None)
        if test is None:
            return section, n == 1 and listed[0].condition is None
        if _TESTS[test[0]](value, test[1]):
            return section, test[0] in ("<", "<=") and test[1] <= 0
    return Section(), False


def misreading(code: str, issued: str, value: Any, is_unit: Callable[[str], bool]) -> str:
    """How the format shows another thing than the value or the `issued` format does, or ""."""
    (now, lacks_sign), (was, _) = section_for(code, value), section_for(issued, value)
    if isinstance(value, bool) or (now[:5] == was[:5] and not (now.has_value and lacks_sign)):
        return ""
    words = now.words.translate(dict.fromkeys(map(ord, _NEUTRAL)))
    if not now.has_value:
        is_nil = value == 0 and now.words and words in ("", "0")
        return "" if is_nil else f"as {now.words!r}" if now.words else "as nothing"
    if now.is_date:
        return "as a date"
    if now.scale and _MULTIPLES.get(words) == now.scale:
        words = ""
    elif now.scale and value:
        return f"divided by {10**-now.scale:,}"
    if now.percents > was.percents and value:
        return f"multiplied by {100 ** (now.percents - was.percents):,}"
    if words and not is_unit(words):
        return f"with {words!r} written into it"
    if isinstance(value, str) or not value:
        return ""
    has_minus = any(sign in now.words for sign in _MINUS)
    if value < 0 and lacks_sign and not (has_minus or now.colour == "red"):
        return "without its minus sign"
    return "as negative" if value > 0 and has_minus else ""
