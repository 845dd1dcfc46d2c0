"""A workbook's default prices, which are formulas until they are typed over."""

import re

from xlpump.model import Dollars, Input
from xlpump.plan.prices import DOLLAR_RATE
from xlpump.reading.files.xlsx import Area, Book, Formula, cell_at, unmarked

_CONVERTED = re.compile(rf"=(.+)\*{DOLLAR_RATE}", re.IGNORECASE)


def default_price(book: Book, sheet: str, row: int, column: int) -> Dollars | None:
    """The figure in US$ that the cell converts, if it still does."""
    typed = cell_at(book.typed(sheet), row, column)
    found = _CONVERTED.fullmatch(typed.text) if isinstance(typed, Formula) else None
    area = found and (book.areas.get(found[1]) or Area.parse(found[1]))
    if not area or area.sheet not in book.sheets:
        return None
    amount = unmarked(cell_at(book.typed(area.sheet), *area.cells()[0]))
    return Dollars(amount) if isinstance(amount, float) else None


def read_prices(book: Book, price: Input, sheet: str, cells: list[tuple[int, int]]) -> list[object]:
    if book.has_name(DOLLAR_RATE):
        return [default_price(book, sheet, *at) or unmarked(book.value(sheet, *at)) for at in cells]
    # Format 1 has only numbers, so a default is known by its value.
    typed = [unmarked(book.value(sheet, *at)) for at in cells]
    defaults = price.default if isinstance(price.default, list) else [price.default] * len(typed)
    filled = [value for value in typed if value is not None]
    if filled != defaults[: len(filled)]:
        return list(typed)
    return [None if value is None else Dollars(value) for value in typed]
