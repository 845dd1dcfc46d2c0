"""Which inputs differ from their values as issued."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from xlpump.plan.prices import DOLLARS
from xlpump.plan.project import EXCHANGE_RATE
from xlpump.plan.record import INPUT, ISSUED
from xlpump.reading.files.xlsx import address
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.reading.workbooks.prices import default_price


@dataclass(frozen=True)
class InputEdit:
    key: str
    cell: str
    was: Any
    now: Any


def input_edits(issued: IssuedBook) -> list[InputEdit]:
    # Inputs that run along the same rows, or the same columns, are one table.
    tables: dict[Any, list[str]] = defaultdict(list)
    for key, logged in issued.log.items():
        area = logged.area
        along = area.rows if len(area.rows) > 1 else area.columns if len(area.columns) > 1 else key
        if logged.kind == INPUT:
            tables[area.sheet, along].append(key)
    return [edit for keys in tables.values() for edit in _table_edits(issued, keys)]


def _table_edits(issued: IssuedBook, keys: list[str]) -> Iterator[InputEdit]:
    was = {key: issued.values(ISSUED + key) or [] for key in keys}
    now = {key: _now(issued, key) for key in keys}
    old, new = (
        list(zip_longest(*(map(_settled, v) for v in side.values()))) for side in (was, now)
    )
    pairs: list[tuple[int | None, int | None]] = [(n, n) for n in range(len(old))]
    if len(old) != len(new):  # match the records up, or one deleted row would change all below it
        pairs = [
            pair
            for _, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
            for pair in zip_longest(range(a, b), range(c, d))
        ]
    for key in keys:
        found, first = issued.locate(key), issued.log[key].area
        sheet, cells = (found.sheet, found.cells()) if found else (first.sheet, first.cells())
        for before, after in pairs:
            a, b = _at(was[key], before), _at(now[key], after)
            if _settled(a) != _settled(b) or _was_typed_over(issued, key, before, after):
                cell = cells[min((before or 0) if after is None else after, len(cells) - 1)]
                yield InputEdit(key, address(sheet, *cell), a, b)


def _now(issued: IssuedBook, key: str) -> list[Any]:
    """A default price is taken at the rate as issued: a new rate is one edit, and not thirty."""
    values, found = issued.values(key) or [], issued.locate(key)
    if found is None or not issued.book.has_name(DOLLARS + key):
        return values
    (rate,) = issued.values(ISSUED + EXCHANGE_RATE) or [None]
    defaults = (default_price(issued.book, found.sheet, *cell) for cell in found.cells())
    rate = rate if isinstance(rate, float) else 1
    return [
        v if dollars is None else dollars * rate
        for v, dollars in zip(values, defaults, strict=True)
    ]


def _was_typed_over(issued: IssuedBook, key: str, before: int | None, after: int | None) -> bool:
    """Whether a default price was fixed at its old figure, while the exchange rate moved."""
    found = issued.locate(key)
    if not (found and issued.book.has_name(DOLLARS + key)) or after is None:
        return False
    has_moved = issued.values(EXCHANGE_RATE) != issued.values(ISSUED + EXCHANGE_RATE)
    was_default = _at(issued.values(DOLLARS + key) or [], before) is not None
    is_typed = default_price(issued.book, found.sheet, *found.cells()[after]) is None
    return has_moved and was_default and is_typed


def _at(values: list[Any], place: int | None) -> Any:
    return values[place] if place is not None and place < len(values) else None


def _settled(value: Any) -> Any:
    """Programs keep 15 digits or more, and some save TRUE as 1."""
    if isinstance(value, int | float):
        return float(f"{value:.15g}")
    return None if value == "" else value
