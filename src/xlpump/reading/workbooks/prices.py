"""A workbook's default prices, which are formulas until they are typed over."""

import re

from xlpump.model import Dollars, Input
from xlpump.plan.prices import DOLLAR_RATE
from xlpump.plan.record import RECORD
from xlpump.reading.files.xlsx import Area, Book, Formula, cell_at
from xlpump.reading.findings import unmarked

_CONVERTED = re.compile(rf"=(.+)\*{DOLLAR_RATE}", re.IGNORECASE)


def _conversion(book: Book, sheet: str, row: int, column: int) -> re.Match[str] | None:
    typed = cell_at(book.typed(sheet), row, column)
    return _CONVERTED.fullmatch(typed.text) if isinstance(typed, Formula) else None


def default_price(book: Book, sheet: str, row: int, column: int) -> Dollars | None:
    """The figure in US$ that the cell converts, if it still does."""
    found = _conversion(book, sheet, row, column)
    area = found and (book.areas.get(found[1]) or Area.parse(found[1]))
    if not area or area.sheet not in book.sheets:
        return None
    amount = unmarked(cell_at(book.typed(area.sheet), *area.cells()[0]))
    return Dollars(amount) if isinstance(amount, float) else None


def read_prices(book: Book, price: Input, sheet: str, cells: list[tuple[int, int]]) -> list[object]:
    defaults = price.default if isinstance(price.default, list) else [price.default] * len(cells)
    if RECORD not in book.sheets:  # the figures in US$ went with it, so take today's
        left = [n for n, at in enumerate(cells) if _conversion(book, sheet, *at)]
        if left and all(n < len(defaults) and defaults[n] is not None for n in left):
            return [
                Dollars(defaults[n]) if n in left else unmarked(book.value(sheet, *at))
                for n, at in enumerate(cells)
            ]
    if book.has_name(DOLLAR_RATE):
        return [default_price(book, sheet, *at) or unmarked(book.value(sheet, *at)) for at in cells]
    # Format 1 has only numbers, so a default is known by its value.
    typed = [unmarked(book.value(sheet, *at)) for at in cells]
    filled = [value for value in typed if value is not None]
    if filled != defaults[: len(filled)]:
        return list(typed)
    return [None if value is None else Dollars(value) for value in typed]
