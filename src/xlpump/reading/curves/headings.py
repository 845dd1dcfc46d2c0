"""What a datasheet's heading stands for, and in what unit. The words are in headings.toml."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from xlpump.reading.values import units
from xlpump.reading.values.letters import BRACKETS, without_accents

MODEL, POWER, FLOW, HEAD, OTHER = "model", "power", "flow", "head", "other"
SETTINGS = ("voltage", "speed", "frequency", "impeller", "stages")  # each gives another curve
OWN_UNITS = {FLOW: "m³/h", HEAD: "m", POWER: "kW"}

_METRE_OF_WATER = 9806.65  # Pa
_PASCALS = {"Pa": 1, "mbar": 100, "kPa": 1e3, "psi": 6894.757293168, "bar": 1e5, "MPa": 1e6}
_SIZES = {(HEAD, unit): size / _METRE_OF_WATER for unit, size in _PASCALS.items()}
_SIZES |= {(HEAD, "kgf/cm²"): 10, (POWER, "CV"): 0.73549875}
_LONGEST = 200

_DATA = tomllib.loads(files(__package__).joinpath("headings.toml").read_text(encoding="utf-8"))
_NAMES = {kind: set(names.split()) for kind, names in _DATA["names"].items()}
_KNOWN = set(_DATA["fillers"].split()).union(*_NAMES.values())


@dataclass(frozen=True)
class Heading:
    kind: str
    unit: str = ""
    rank: int = 0  # of two of a kind, the lower is read


@dataclass(frozen=True)
class Mention:
    """A unit within a text, and the number before it if there is one."""

    kind: str
    unit: str
    number: str


def factor(kind: str, unit: str) -> float:
    return _SIZES.get((kind, unit)) or units.factor(unit, OWN_UNITS[kind])


def folded(text: str) -> str:
    text = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", text[:_LONGEST])
    return " ".join(without_accents(text).lower().replace("_", " ").replace("−", "-").split())


def is_summary(name: str) -> bool:
    return folded(name).strip(" :") in _DATA["summaries"]


@cache
def _units() -> tuple[re.Pattern[str], list[tuple[str, str]]]:
    per = r" ?(?:/|per|par|por|p|\.|·)? ?"
    spellings = [
        (FLOW, f"{volume}/{time}", f"(?:{above}){per}(?:{below})(?:-1)?")
        for volume, above in _DATA["volumes"].items()
        for time, below in _DATA["times"].items()
    ]
    spellings += [(k, *unit) for k, own in _DATA["units"].items() for unit in own.items()]
    either = "|".join(f"({pattern})" for *_, pattern in spellings)
    pattern = rf"(?:(?<![\w.,])(\d+(?:[.,]\d+)*(?:/\d)?) ?|(?<!\w))(?:{either})(?!\w)"
    return re.compile(pattern), [(kind, unit) for kind, unit, _ in spellings]


@lru_cache(4096)
def mentions(text: str) -> list[Mention]:
    pattern, meanings = _units()
    return [
        Mention(*meanings[(found.lastindex or 0) - 2], found[1] or "")
        for found in pattern.finditer(folded(text))
    ]


def unit_named(text: str) -> Mention | None:
    """If the text is a unit and no more."""
    text = text.strip(" #()[]")
    return mentions(text)[0] if _units()[0].fullmatch(folded(text)) else None


def units_stated(title: str) -> list[Mention]:
    """Such as "Heads in ft", but not the PS of a model's name."""
    words = _words(folded(title))
    return [
        mention
        for mention in mentions(title)
        if mention.kind in OWN_UNITS and not mention.number
        if _has(words, "stating")
        or not _NAMES[mention.kind].isdisjoint(words)
        or (mention.kind != POWER and BRACKETS.search(title))
    ]


def is_plain(text: str) -> bool:
    """Whether it has only known words beside its units, as "Head at 5 L/s" has."""
    return _KNOWN.union(_DATA["at"].split()).issuperset(_words(_units()[0].sub(" ", folded(text))))


def heading(cell: Any) -> Heading | None:
    return _heading(cell) if isinstance(cell, str) else None


@lru_cache(4096)
def _heading(cell: str) -> Heading | None:
    text = folded(cell)
    if " ".join(_words(text)) in _DATA["phases"]:
        return Heading(MODEL, rank=_DATA["models"].index("model"))
    is_corner = not (_NAMES[FLOW] | _NAMES[HEAD]).isdisjoint(_words(text))
    for part in (text,) if is_corner else (text, *text.split("/")):  # "Modèle / Model"
        if (name := " ".join(_words(BRACKETS.sub(" ", part)))) in _DATA["models"]:
            return Heading(MODEL, rank=_DATA["models"].index(name))
    if sides := re.fullmatch(f"(.+) (?:{'|'.join(_DATA['at'].split())}) (.+)", text):
        body, across = heading(sides[1]), heading(sides[2])
        if body and across and {body.kind, across.kind} == {FLOW, HEAD}:
            return across
    found = mentions(cell)
    if any(mention.number for mention in found):
        return None
    if {FLOW, HEAD} <= {mention.kind for mention in found} or re.fullmatch("q\\W+h|h\\W+q", text):
        return None  # it does not say which of the two runs across
    rest = _units()[0].sub(" ", text)
    words, outside = _words(rest), _words(BRACKETS.sub(" ", rest))
    kinds = [kind for kind, names in _NAMES.items() if names.intersection(outside)]
    if kinds and kinds[0] in (OTHER, "impeller"):
        return Heading(kinds[0])
    fitting = [mention for mention in found if mention.kind in kinds or not kinds]
    strange = " ".join(word for word in outside if word not in _KNOWN)
    if not (kinds or fitting) or (strange and (fitting or not units.is_unit(strange))):
        return None
    rank = 2 * (not kinds) + _has(words, "last_choice") * 3 - _has(words, "preferred")
    # "(m³/h x 10)" is not m³/h.
    beside = (_units()[0].subn(" ", inside) for inside in BRACKETS.findall(text))
    if fitting and not any(n and set(_words(others)) - _KNOWN for others, n in beside):
        return Heading(fitting[0].kind, fitting[0].unit, rank)
    # Whatever else stands in brackets is taken for a unit, and refused if it is none.
    bracketed = [inside for inside in BRACKETS.findall(text) if set(_words(inside)) - _KNOWN]
    unit = strange or next(iter(bracketed or [mention.unit for mention in found]), "")
    return Heading(kinds[0] if kinds else fitting[0].kind, unit, rank + (9 if unit else 4))


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text)


def _has(words: list[str], group: str) -> bool:
    return not set(_DATA[group].split()).isdisjoint(words)
