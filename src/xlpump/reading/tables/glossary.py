"""The words of the trade, from glossary.toml, and how a heading is cut into words."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from xlpump.model import Choice, Input
from xlpump.reading.findings import Findings, Given
from xlpump.reading.values.letters import plain

Phrase = tuple[str, ...]

_TOKEN = re.compile(
    r"[^\W_\u0621-\u064a]+|[\u0621-\u064a]+|[^\w\s()\[\]{},;:.*#?\"\-–\u200e\u200f\ufeff]"
)
_CAMEL = re.compile("(?<=[a-zà-ÿ]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_ARTICLE = re.compile(r"\b[dl]['’](?=[a-z])|\bd (?=[aeo])|\bب?ال(?=\w\w)")
_LITTLE_WORDS = frozenset(["of", "the", "de", "du", "des", "la", "le", "del", "el", "do", "da"])
_CHOICE = re.compile(r"\{([^{}]*)\}|<(\w+)>")


@lru_cache(maxsize=8192)  # every table's reader learns the same keys and labels
def phrase(text: str) -> Phrase:
    text = plain(_CAMEL.sub(" ", unicodedata.normalize("NFKC", text))).replace("_", " ")
    text = text.replace("n°", "no ").replace('(")', "(in)").replace("م?", "م3")
    words = _TOKEN.findall(_ARTICLE.sub("", text))
    return tuple([word for word in words if word not in _LITTLE_WORDS] or words)


def spelling(text: str) -> str:
    """The same for "S.W.L." and "swl", or "Draw down" and "drawdown"."""
    return "".join(phrase(text))


def runs(text: str) -> set[str]:
    """The spelling of each few words in a row."""
    words = phrase(text)
    return {"".join(words[n : n + size]) for n in range(len(words)) for size in (1, 2, 3)}


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("glossary.toml").read_text(encoding="utf-8"))


def former_label(key: str) -> list[str]:
    """Its spelling, if an earlier release had another label."""
    label = _data()["former_labels"].get(key)
    return [spelling(label)] if label else []


def _expanded(pattern: str) -> Iterator[str]:
    choice = _CHOICE.search(pattern)
    if choice is None:
        yield pattern
        return
    for option in _data()["words"][choice[2]] if choice[2] else choice[1].split("|"):
        yield from _expanded(pattern[: choice.start()] + option + pattern[choice.end() :])


def _spellings(patterns: Iterable[str]) -> list[str]:
    return [spelling(text) for pattern in patterns for text in _expanded(pattern)]


@cache
def listed(section: str, name: str) -> list[str]:
    """The spellings in one of its lists, in their order. The section may be an input's key."""
    return _spellings(_data().get(section, {}).get(name, ()))


def second(key: str) -> str:
    return str(_data().get(key, {}).get("second", ""))


def caveats(key: str, heading: str) -> list[str]:
    found = _data().get(key, {}).get("caveats", {})
    return [caveat for word, caveat in found.items() if spelling(word) in runs(heading)]


@cache
def values(key: str) -> dict[str, str]:
    """What words in an input's cells stand for, by their spelling."""
    found = _data().get(key, {}).get("values", {})
    return {word: value for value, words in found.items() for word in _spellings(words)}


def translated(quantity: Input, given: Given, findings: Findings) -> Given:
    """With such words as "Gasoil" and "artesian" put as the input takes them."""
    known, cells = values(quantity.key), given.cells if given.is_list else [given.cells]
    words = {c for c in cells if isinstance(c, str) and c[:1].isalpha()} if known else ()
    found = {word: known[spelling(word)] for word in words if spelling(word) in known}
    if isinstance(quantity.rule, Choice):
        found = {word: value for word, value in found.items() if value in quantity.rule.options}
    if not found:
        return given
    findings.notes += [
        f"{given.where(cells.index(word))}: {quantity.key} = {word!r} was read as {value}."
        for word, value in sorted(found.items())
    ]
    cells = [found.get(cell, cell) if isinstance(cell, str) else cell for cell in cells]
    return replace(given, cells=cells if given.is_list else cells[0])


@dataclass(frozen=True)
class Doubt:
    """Something that a column which is not read might change."""

    about: str
    keys: list[str]  # the inputs that it could be
    words: frozenset[str]
    unless: frozenset[str]

    def fits(self, heading: str) -> bool:
        found = runs(heading)
        return not found.isdisjoint(self.words) and found.isdisjoint(self.unless)


@cache
def doubts() -> list[Doubt]:
    return [
        Doubt(d["about"], d["keys"], *(frozenset(_spellings(d[n])) for n in ("words", "unless")))
        for d in _data()["doubts"]
    ]
