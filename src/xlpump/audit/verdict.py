"""What the edits come to: the headline results then and now, and the first lines of the audit."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from xlpump.audit.agreement import agree
from xlpump.audit.findings import Finding, counted, quoted
from xlpump.plan.record import FORMULA, ISSUED
from xlpump.reading.files.xlsx import address
from xlpump.reading.workbooks.issued import IssuedBook

RECOMMENDATION, _OPTION_KEYS, _OPTION_NAMES = "cheapest_option", "option_keys", "option_names"
_MOST_NAMED = 3


@dataclass(frozen=True)
class Effect:
    key: str
    label: str
    name: str  # of the well or village, if the result has one for each
    cell: str
    was: Any
    now: Any

    @property
    def share(self) -> float | None:
        """By which it moved, if it is a number."""
        are_numbers = all(isinstance(value, int | float) for value in (self.was, self.now))
        return (self.now - self.was) / abs(self.was) if are_numbers and self.was else None


def effects(issued: IssuedBook, passed_over: Collection[int] = ()) -> list[Effect]:
    """A change of the cheapest option comes first, and then the figures that moved most. The
    subjects at the places `passed_over` came or went, and have nothing to be compared with."""

    def weight(effect: Effect) -> tuple[bool, float]:
        return effect.key != RECOMMENDATION, -abs(effect.share or float("inf"))

    return sorted(_effects(issued, passed_over), key=weight)


def _effects(issued: IssuedBook, passed_over: Collection[int]) -> Iterator[Effect]:
    names = issued.values(issued.study.name_key) or []
    for key, logged in issued.log.items():
        was, now = issued.values(ISSUED + key), issued.locate(key)
        if logged.kind != FORMULA or was is None or now is None:
            continue
        cells = now.cells()
        for n, (before, cell) in enumerate(zip(was, cells, strict=False)):
            after = issued.book.computed(now.sheet, *cell)
            if not (agree(before, after) or n in passed_over):
                name = str(names[n] or "") if len(names) == len(cells) else ""
                yield Effect(key, logged.label, name, address(now.sheet, *cell), before, after)


def verdict(issued: IssuedBook, findings: Sequence[Finding], moved: Sequence[Effect]) -> list[str]:
    faults = sum(finding.is_fault for finding in findings)
    inputs = sum(finding.kind == "input" for finding in findings)
    state = f"{counted(faults, 'fault')}" if faults else "No fault"
    state += f", and {counted(inputs, 'change')} to the inputs." if inputs else "."
    return [_recommendation(issued, moved), _costs(moved), state]


def _recommendation(issued: IssuedBook, moved: Sequence[Effect]) -> str:
    changed = [effect for effect in moved if effect.key == RECOMMENDATION]
    if issued.locate(RECOMMENDATION) is None or issued.values(ISSUED + RECOMMENDATION) is None:
        return "The recommendation cannot be compared, as its cells are gone."
    if not changed:
        return "The recommendation is as issued."
    keys, names = (issued.values(name) or [] for name in (_OPTION_KEYS, _OPTION_NAMES))
    options = dict(zip(keys, names, strict=False))
    told = [
        f"from {options.get(e.was) or quoted(e.was)} to {options.get(e.now) or quoted(e.now)}"
        + f" for {e.name}" * bool(e.name)
        for e in changed[:_MOST_NAMED]
    ]
    hidden = counted(len(changed) - len(told), f"more {issued.study.subjects.noun}")
    more = f"; and for {hidden}" if changed[_MOST_NAMED:] else ""
    return f"The recommendation has changed: {'; '.join(told)}{more}."


def _costs(moved: Sequence[Effect]) -> str:
    figures = [effect for effect in moved if effect.key != RECOMMENDATION]
    if not figures:
        return "The headline costs are as issued."
    shares = [effect.share for effect in figures if effect.share is not None]
    ends = dict.fromkeys(map(percentage, (min(shares), max(shares)))) if shares else {}
    by = f", by {' to '.join(ends)}" if ends else ""
    most = next((effect for effect in figures if effect.share is not None), figures[0])
    where = f"{most.label}, {most.name}" if most.name else most.label
    return (
        f"{counted(len(figures), 'headline figure')} moved{by}."
        f" The most: {where}, from {brief(most.was)} to {brief(most.now)}."
    )


def percentage(share: float) -> str:
    return f"{share:+,.{1 if abs(share) >= 0.001 else 4}%}"


def brief(value: Any) -> str:
    if isinstance(value, float) and not value.is_integer():
        return f"{value:,.{2 if abs(value) >= 100 else 4}f}"
    return quoted(value)
