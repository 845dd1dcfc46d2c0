"""Which input a heading stands for, and in what unit."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import IntEnum
from typing import Any

from xlpump.model import Input, Number
from xlpump.reading.tables import glossary
from xlpump.reading.tables.glossary import Phrase, phrase, spelling
from xlpump.reading.values.letters import BRACKETS
from xlpump.reading.values.units import converts, is_same, is_unit, measures

__all__ = ["Meaning", "Tier", "Vocabulary", "phrase"]

_LONGEST = 200
_LETTER = re.compile(r"[^\W\d_]")
# What ends a survey form's group, as in "pump_test/swl", or a question's number, as in "q12_swl".
_GROUP_END = re.compile(
    r"(?:[/:|>]|\.(?=\w\w)|__| - |^\w+-(?=\w+$)|^(?:group|grp)\d*_|^[a-z]{1,2}\d+[a-z]?[_. ]"
    r"|^\d[\d.]*[.)] )(?![^(\[]*[)\]])",
    re.IGNORECASE,
)
_LAST_UNIT = re.compile(r"(.*\S)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\)|\s(\S+))")


class Tier(IntEnum):
    """How surely a heading means an input. glossary.toml describes the last three."""

    TOLD = 0  # by the user
    NAME = 1
    WEAKER = 2
    PLACE = 3
    GUESS = 4


_LISTS = {Tier.NAME: "names", Tier.WEAKER: "weaker", Tier.PLACE: "places", Tier.GUESS: "guesses"}


@dataclass(frozen=True)
class Meaning:
    quantity: Input
    unit: str
    rank: int  # 0 for its key, 1 for its label, more for its other names
    tier: Tier = Tier.NAME

    @property
    def is_numeric(self) -> bool:
        return isinstance(self.quantity.rule, Number)


class Vocabulary:
    """The headings of one table. `told` has the user's own, as "HEADING [UNIT]" by key."""

    def __init__(
        self,
        inputs: Iterable[Input],
        told: Mapping[str, str] | None = None,
        ignored: Iterable[str] = (),
    ) -> None:
        self.inputs = list(inputs)
        self.told = {q: told[q.key] for q in self.inputs if told and q.key in told}
        self._ignored = set(map(spelling, ignored))
        self._names: dict[str, list[Meaning]] = {}
        self._stems: dict[str, list[Meaning]] = {}  # which need a unit given
        self._own: dict[str, str] = {}  # the key, by each name that xlpump itself gives it
        self._seen: dict[str, Meaning | None] = {}
        keys = [phrase(quantity.key) for quantity in self.inputs]
        starts = Counter(key[:n] for key in keys for n in range(1, len(key) + 1))
        for quantity, key in zip(self.inputs, keys, strict=True):
            cuts = (
                n for n in range(1, len(key)) if is_unit(" ".join(key[n:]), or_like=quantity.unit)
            )
            stem = key[: next(cuts, len(key))]
            # A survey's "Project" is not project_years.
            self._learn(quantity, stem, is_name=starts[stem] == 1 and key[1:] != ("years",))
        for meanings in self._names.values():
            meanings.sort(key=lambda meaning: (meaning.tier, meaning.rank))

    def _learn(self, quantity: Input, stem: Phrase, *, is_name: bool) -> None:
        own = [*map(spelling, (quantity.key, quantity.label, *quantity.names))]
        own[2:2] = glossary.former_label(quantity.key)
        own += ["".join(stem)] * is_name
        self._own |= {name: quantity.key for name in own if len(name) > 6}
        for tier, listed in _LISTS.items():
            names = [*own * (tier == Tier.NAME), *glossary.listed(quantity.key, listed)]
            for rank, name in enumerate(names, 0 if tier == Tier.NAME else 2):
                self._names.setdefault(name, []).append(Meaning(quantity, "", rank, tier))
        for name in ("".join(stem), *glossary.listed(quantity.key, "with_unit")):
            self._stems.setdefault(name, []).append(Meaning(quantity, "", 2))

    def meaning(self, heading: Any) -> Meaning | None:
        if not isinstance(heading, str) or not (self.told or _LETTER.search(heading)):
            return None
        if heading not in self._seen:
            found = self._as_told(heading)
            self._seen[heading] = found or (None if self.ignores(heading) else self.guess(heading))
        return self._seen[heading]

    def ignores(self, heading: str) -> bool:
        names = (heading, BRACKETS.sub(" ", heading)) if self._ignored else ()
        return any(spelling(name) in self._ignored for name in names)

    def guess(self, heading: str) -> Meaning | None:
        """From the heading alone, whatever the user has said."""
        if len(heading) > _LONGEST:
            return None
        return self._find(heading) or next(filter(None, self._behind_groups(heading)), None)

    def nearest(self, heading: str, *, among: Iterable[Input] = ()) -> str | None:
        """The key of an input that the heading looks like a misspelling of.

        Only for those `among` do the glossary's many names count.
        """
        wanted, spelt = set(among), spelling(BRACKETS.sub(" ", heading))
        usual = {
            name: first.quantity.key
            for name, (first, *_) in (self._names.items() if wanted else ())
            if first.quantity in wanted and len(name) > 6
        }
        for known, cutoff in ((self._own, 0.9), (usual, 0.86)):
            if close := get_close_matches(spelt, known, 1, cutoff):
                return known[close[0]]
        return None

    def mentioned(self, heading: str) -> set[str]:
        """The keys of the inputs that have a name somewhere within a longer heading."""
        found = (self._names.get(run, ()) for run in glossary.runs(heading) if len(run) > 2)
        return {meaning.quantity.key for meanings in found for meaning in meanings}

    def _as_told(self, heading: str) -> Meaning | None:
        """The rank says how closely the user's words fit, as several columns may be alike."""
        found = []
        for quantity, said in self.told.items():
            options = [(said, "")] if said else []
            if parts := _LAST_UNIT.fullmatch(said):
                unit = parts[2] or parts[3] or parts[4] or ""
                if parts[2] is not None or is_unit(unit, or_like=quantity.unit):
                    options.append((parts[1], unit.strip()))
            for n, (name, unit) in enumerate(options):
                fits = [
                    name == heading.strip(),
                    spelling(name) == spelling(heading) != "",
                    spelling(name) == spelling(BRACKETS.sub(" ", heading)) != "",
                ]
                if any(fits):
                    unit = unit or self._own_unit(heading, quantity)
                    rank = 2 + 2 * fits.index(True) + n
                    found.append(Meaning(quantity, unit, rank, Tier.TOLD))
        return min(found, key=lambda meaning: meaning.rank, default=None)

    def _own_unit(self, heading: str, quantity: Input) -> str:
        """The unit in a heading whose name is not known."""
        if not isinstance(quantity.rule, Number):
            return ""
        if (guess := self.guess(heading)) and guess.quantity is quantity and guess.unit:
            return guess.unit
        for words in map(phrase, BRACKETS.findall(heading)):
            if is_unit(unit := " ".join(_without_remarks(words)), or_like=quantity.unit):
                return unit
        words = _without_remarks(phrase(heading))
        endings = (" ".join(words[n:]) for n in range(len(words)))
        alike = measures(quantity.unit)
        return next((unit for unit in endings if alike and measures(unit) == alike), "")

    def _behind_groups(self, heading: str) -> Iterator[Meaning | None]:
        for end in _GROUP_END.finditer(heading):
            group, field = heading[: end.end()].rstrip("/:|>._- "), heading[end.end() :]
            last = "".join(phrase(group)[-1:])
            yield self._find(f"{last} {field}")
            found, before = self._find(field), self._find(group)
            if found is None or is_unit(last) or last == "non":
                continue
            if before and before.is_numeric and before.quantity is not found.quantity:
                return  # a ratio, such as "Yield/drawdown"
            is_vague = len(phrase(field)) - len(found.unit.split()) == 1 and not found.rank < 1
            if last in glossary.listed("headings", "other_things") and is_vague:
                continue
            yield replace(found, rank=found.rank and found.rank + 2)

    def _find(self, heading: str) -> Meaning | None:
        words = phrase(heading)
        outside = spelling(BRACKETS.sub(" ", heading))
        for length in range(len(words), 0, -1):
            name = "".join(words[:length])
            named, stems = self._names.get(name, []), self._stems.get(name, [])
            options = [
                replace(m, unit=" ".join(self._without_names(words[length:], m.quantity)))
                for m in (*named, *stems)
            ]
            if not options:
                continue
            if fitting := next(filter(_has_its_unit, options), None):
                return fitting
            first = options[0]
            if not first.is_numeric:
                if named and (not first.unit or name == outside):
                    return replace(first, unit="")
            elif (other := self._by_unit(words[:length], first.unit)) is not None:
                return Meaning(other, first.unit, 2)
            # Whatever else stands in brackets is taken for a unit, and refused if it is none.
            elif (named and (not first.unit or name == outside or _has_wrong_unit(first))) or (
                _has_wrong_unit(first) and phrase(first.quantity.key)[:length] == words[:length]
            ):
                return first
        return None

    def _by_unit(self, name: Phrase, unit: str) -> Input | None:
        """ "Diesel (L/h)" is its use, but "Diesel ($/L)" is its price."""
        fitting = [
            q
            for q in (self.inputs if is_unit(unit) else ())
            if phrase(q.key)[: len(name)] == name and _has_its_unit(Meaning(q, unit, 2))
        ]
        return fitting[0] if len(fitting) == 1 else None

    def _without_names(self, words: Phrase, quantity: Input) -> Phrase:
        """What is left of "(SWL) (m)" or "in feet" after the input's name."""
        words = _without_remarks(words)
        for length in range(len(words), 0, -1):
            again = self._names.get("".join(words[:length]), ())
            if any(m.quantity is quantity for m in again) and not is_unit(" ".join(words)):
                return self._without_names(words[length:], quantity)
        return words


def _without_remarks(words: Phrase) -> Phrase:
    remarks = glossary.listed("headings", "remarks")
    for length in range(len(words) if words != ("in",) else 0, 0, -1):
        if "".join(words[:length]) in remarks:
            return _without_remarks(words[length:])
        if "".join(words[-length:]) in remarks and words[-length:] != ("in",):
            return _without_remarks(words[:-length])
    return words


def _has_its_unit(meaning: Meaning) -> bool:
    unit, wanted = meaning.unit, meaning.quantity.unit
    if not (unit and meaning.is_numeric and is_unit(unit, or_like=wanted)):
        return False
    if unit.startswith("/") and measures(wanted)[:1] == ("volume",):
        return is_same(unit, wanted)  # "Q/s" is the flow for a metre of drawdown
    return converts(unit, wanted)


def _has_wrong_unit(meaning: Meaning) -> bool:
    """As "Flow m3/day" has. The ends of "Flow meter" and "depth_min" make other names."""
    given, wanted = measures(meaning.unit), measures(meaning.quantity.unit)
    return bool(given and wanted) and wanted[0].endswith(given[0]) and meaning.unit[0] != "/"
