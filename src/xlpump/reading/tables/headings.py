"""Which input a heading stands for, and in what unit."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from xlpump.model import Input, Number
from xlpump.reading.values.units import converts, is_unit

_LONGEST = 120
_TOKEN = re.compile(r"[a-z0-9]+|[\u0621-\u064a]+|[^\w\s()\[\]{},;:.*#\"\-–\u200e\u200f\ufeff]")
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_ARABIC_SPELLING = str.maketrans(
    "أإآى", "اااي", "ـ\u064b\u064c\u064d\u064e\u064f\u0650\u0651\u0652"
)
_REMARKS = {"optional", "required", "avg", "average", "mean", "approx", "measured", "in"}

_Phrase = tuple[str, ...]


@dataclass(frozen=True)
class Meaning:
    quantity: Input
    unit: str
    rank: int  # 0 for its key, 1 for its label, more for its other names


def phrase(text: str) -> _Phrase:
    text = re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", text))
    return tuple(_TOKEN.findall(text.lower().translate(_ARABIC_SPELLING).replace("_", " ")))


class Vocabulary:
    """The headings of one table."""

    def __init__(self, inputs: Iterable[Input]) -> None:
        self.inputs = list(inputs)
        self._names: dict[_Phrase, tuple[Input, int]] = {}
        self._stems: dict[_Phrase, Input] = {}  # keys without their units, which need one given
        self._seen: dict[str, Meaning | None] = {}
        keys = [phrase(quantity.key) for quantity in self.inputs]
        for quantity, key in zip(self.inputs, keys, strict=True):
            names = [key, phrase(quantity.label), *map(phrase, quantity.names)]
            cuts = (
                n for n in range(1, len(key)) if is_unit(" ".join(key[n:]), or_like=quantity.unit)
            )
            stem = key[: next(cuts, len(key))]
            if sum(other[: len(stem)] == stem for other in keys) == 1:
                names.append(stem)
            self._stems.setdefault(stem, quantity)
            for rank, name in enumerate(names):
                if name not in self._names or rank < self._names[name][1]:
                    self._names[name] = quantity, rank

    def meaning(self, heading: Any) -> Meaning | None:
        if not isinstance(heading, str) or len(heading) > _LONGEST:
            return None
        if heading not in self._seen:
            self._seen[heading] = self._find(heading)
        return self._seen[heading]

    def nearest(self, heading: str) -> str | None:
        """The key of an input that the heading looks like a misspelling of."""
        known = {
            " ".join(name): q.key for name, (q, _) in self._names.items() if len("".join(name)) > 6
        }
        close = get_close_matches(" ".join(phrase(_BRACKETS.sub(" ", heading))), known, 1, 0.86)
        return known[close[0]] if close else None

    def _find(self, heading: str) -> Meaning | None:
        words = phrase(heading)
        outside = phrase(_BRACKETS.sub(" ", heading))
        for length in range(len(words), 0, -1):
            name = words[:length]
            quantity, rank = self._names.get(name) or (self._stems.get(name), 2)
            if quantity is None:
                continue
            unit = " ".join(self._without_names(words[length:], quantity))
            if not isinstance(quantity.rule, Number):
                if not unit or name == outside:
                    return Meaning(quantity, "", rank)
            elif (
                is_unit(unit)
                and not converts(unit, quantity.unit)
                and (other := self._by_unit(name, unit)) is not None
            ):
                return Meaning(other, unit, 2)
            # Whatever else stands in brackets is taken for a unit, and refused if it is none.
            elif is_unit(unit, or_like=quantity.unit) or (
                name in self._names and (not unit or name == outside)
            ):
                return Meaning(quantity, unit, rank)
        return None

    def _by_unit(self, name: _Phrase, unit: str) -> Input | None:
        """ "Diesel (L/h)" is its use, but "Diesel ($/L)" is its price."""
        fitting = [
            q
            for q in self.inputs
            if phrase(q.key)[: len(name)] == name and q.unit and converts(unit, q.unit)
        ]
        return fitting[0] if len(fitting) == 1 else None

    def _without_names(self, words: _Phrase, quantity: Input) -> _Phrase:
        """What is left of "(SWL) (m)" or "in feet" after the input's name."""
        for length in range(len(words), 0, -1):
            repeated = self._names.get(words[:length], (None,))[0] is quantity
            is_remark = length == 1 and words[0] in _REMARKS and words != ("in",)
            if (repeated and not is_unit(" ".join(words))) or is_remark:
                return self._without_names(words[length:], quantity)
        if len(words) > 1 and words[-1] in _REMARKS - {"in"}:
            return words[:-1]
        return words
