"""Stored results that are not what the formulas give, and settings that keep them so."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from xlpump.audit.agreement import agree
from xlpump.audit.appearance.book import Appearance
from xlpump.audit.findings import Finding, and_more, areas_of, counted, quoted
from xlpump.audit.showing.sheet import Sheet
from xlpump.model import Quantity, Recorded
from xlpump.plan.project import EXCHANGE_RATE
from xlpump.plan.record import INPUT
from xlpump.reading.files.xlsx import address
from xlpump.reading.workbooks.issued import IssuedBook

_NOISE = 1e-7


class Stale(NamedTuple):
    cell: str
    key: str
    stored: Any
    computed: Any


class StoredResults:
    """They are compared to six places: programs differ beyond, and no reader is misled there."""

    def __init__(self, issued: IssuedBook) -> None:
        self._book, self._disputed = issued.book, _disputed_keys(issued)
        (rate, *_) = issued.values(EXCHANGE_RATE) or [1]
        self._rate = max(rate, 1) if isinstance(rate, float) else 1
        self._suspects: dict[tuple[str, int, int], tuple[str, Any]] = {}
        self._noise: dict[tuple[str, int, int], float] = {}

    def compare(self, sheet: Sheet) -> None:
        for at, key in sheet.keys.items():
            cell = sheet.face.cells.get(at)
            if not (cell and cell.is_formula) or cell.value is None:
                continue
            fresh = self._book.computed(sheet.name, *at)
            if fresh == cell.value or (fresh is None and not cell.value):
                continue
            if not self._agree(fresh, cell.value):
                if key.rstrip("_").rpartition(".")[2] not in self._disputed:
                    self._suspects[sheet.name, *at] = key, cell.value
            elif isinstance(cell.value, float) and abs(cell.value) < _NOISE * self._rate:
                self._noise[sheet.name, *at] = cell.value

    def stale(self) -> list[Stale]:
        # One program leaves 0 from a subtraction, and another a trace, which a formula may magnify.
        if self._suspects and self._noise:
            self._book.assume(self._noise)
        return [
            Stale(address(*place), key, stored, fresh)
            for place, (key, stored) in self._suspects.items()
            if not self._agree(fresh := self._book.computed(*place), stored)
        ]

    def _agree(self, fresh: Any, stored: Any) -> bool:
        return agree(fresh, stored, iterated=True) or agree(fresh, stored, rate=self._rate)


def _disputed_keys(issued: IssuedBook) -> set[str]:
    """Programs differ in how they compare a table with its record once rows have come or gone."""
    resized = {
        key for key, was in issued.log.items() if was.kind == INPUT and issued.is_resized(key)
    }

    @cache
    def is_disputed(quantity: Quantity) -> bool:
        if isinstance(quantity, Recorded):
            return quantity.copy_of is not None and quantity.copy_of.key in resized
        return any(map(is_disputed, quantity.precedents))

    quantities = issued.study.base.quantities if resized else {}
    return resized | {key for key, quantity in quantities.items() if is_disputed(quantity)}


def calculation_findings(
    appearance: Appearance, stale: list[Stale], *, is_edited: bool
) -> Iterator[Finding]:
    def told(cells: list[Stale]) -> str:
        first = cells[0]
        return f"shows {quoted(first.stored)}, but its formula gives {quoted(first.computed)}."

    settings = {
        "Calculation is set to manual, so results do not follow the inputs.": appearance.is_manual,
        "'Precision as displayed' is on, which rounds every figure to the decimals shown.": (
            appearance.rounds_as_shown
        ),
        "Iteration is on, so a circular formula would give a number.": appearance.iterates,
    }
    effect = ""
    if stale:
        effect = (
            f"{counted(len(stale), 'stored result')} out of date: {stale[0].cell} {told(stale)}"
        )
    for what in filter(settings.get, settings):
        if stale and "Iteration" not in what:
            what, stale = f"{what} That leaves {effect}", []
        yield Finding("calculation", [], what)
    if stale and is_edited:
        what = f"It was saved without being recalculated, which leaves {effect}"
        yield Finding("stored_result", areas_of(cell.cell for cell in stale), what)
        return
    by_key: dict[str, list[Stale]] = {}
    for cell in stale:
        by_key.setdefault(cell.key, []).append(cell)
    for cells in by_key.values():
        what = f"The stored result {told(cells)}{and_more(len(cells))}"
        yield Finding("stored_result", areas_of(cell.cell for cell in cells), what)
