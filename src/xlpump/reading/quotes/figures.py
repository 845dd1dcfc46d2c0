"""The quantity, rate and amount in each row of a quote, and their currency."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from xlpump.errors import InputError
from xlpump.model import Input
from xlpump.reading.findings import Findings, Given, Layer, Marked
from xlpump.reading.tables import glossary
from xlpump.reading.tables.claims import Table
from xlpump.reading.values import units
from xlpump.reading.values.cells import as_words, understand
from xlpump.reading.values.numbers import decimal_marks, is_blank

NAME, UNIT, QUANTITY, PRICE, AMOUNT, CURRENCY = (
    f"cost_line_{key}" for key in ("name", "unit", "quantity", "unit_price", "amount", "currency")
)
_OF_THREE_DECIMALS = {"JOD", "TND", "KWD", "LYD"}
_ONE_GROUP = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])(\d{3})(?![\d.,])")
_COUNTED = re.compile(r"(\d[\d., ]*?) ?([^\W\d_][^\s]*)")  # as in "120 m"
_PRICES_IN = re.compile(
    r"\b(?:(?:prices?|amounts?|rates?|prix|montants?|precios?|importes?)\b[^.:]{0,25}?\b(?:in|en)"
    r"|currency|devise|monnaie|moneda)\b[\s:]*([^\s,;()]+)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Row:
    n: int  # its place in the columns
    where: str
    label: str  # its name, or else whatever words it has
    is_named: bool
    quantity: float | None
    unit: Any
    price: float | None
    amount: float | None
    is_free: bool  # "included" stands for its price

    @property
    def is_priced(self) -> bool:
        return self.price is not None or self.amount is not None

    @property
    def value(self) -> float:
        """A discount is taken off, however it is signed."""
        count = 1 if self.quantity is None else self.quantity
        value = count * (self.price or 0) if self.amount is None else self.amount
        is_discount = set(words_of(self.label)[:2]) & set(glossary.listed("quotes", "discount"))
        is_alone = self.quantity is None or self.price is None  # and no "Discount valve"
        return -abs(value) if is_discount and is_alone else value


def rows_of(
    table: Table, given: Layer, inputs: Mapping[str, Input], findings: Findings
) -> tuple[list[Row], str]:
    """With the currency that the quote is marked with, if any."""
    names = given[NAME]
    blank = replace(names, cells=[None] * len(names.cells))
    raw = {key: given.get(key, blank) for key in (QUANTITY, UNIT, PRICE, AMOUNT, CURRENCY)}
    counts = list(map(_count, raw[QUANTITY].cells))
    cells = {key: list(map(_money, raw[key].cells)) for key in (PRICE, AMOUNT)}
    cells[QUANTITY] = [count for count, _ in counts]
    for n in range(len(counts)):  # "Contingencies, 10%" is priced by its amount alone
        if cells[AMOUNT][n] is not None and any(_is_share(cells[k][n]) for k in (PRICE, QUANTITY)):
            cells[PRICE][n] = cells[QUANTITY][n] = None
    for key in (PRICE, AMOUNT):  # a tax may have nothing but its share
        cells[key] = [None if _is_share(cell) else cell for cell in cells[key]]

    currency = _currency(table, raw, [*cells[PRICE], *cells[AMOUNT]])
    mark = _decimal_mark(table, cells, currency, names.decimal_mark, findings)
    trial = Findings()
    figures = {
        key: understand(
            inputs[key],
            replace(raw[key], cells=column, decimal_mark=mark),
            trial,
            set(),
            by_subject=False,
        )
        for key, column in cells.items()
    }
    trial.stop_if_any()
    free = glossary.listed("quotes", "free")
    return [
        Row(
            n,
            names.where(n),
            as_words(names.cells[n]) or _words_in(table.grid.rows[r]),
            bool(as_words(names.cells[n])),
            figures[QUANTITY][n],
            as_words(raw[UNIT].cells[n]) or counts[n][1],
            figures[PRICE][n],
            figures[AMOUNT][n],
            any(glossary.spelling(as_words(raw[key].cells[n])) in free for key in (PRICE, AMOUNT)),
        )
        for n, r in enumerate(names.rows)
    ], currency


def words_of(label: str) -> list[str]:
    """Without figures, signs and currencies. "V.A.T." is one word."""
    words = glossary.phrase(re.sub(r"(?<=\b\w)\.(?=\w\b)|\d", "", label))
    return [word for word in words if word.isalpha() and not units.currency(word)]


def _words_in(row: list[Any]) -> str:
    return " ".join(
        c.strip() for c in row if isinstance(c, str) and c.strip() and _money(c) is None
    )


def _is_share(cell: Any) -> bool:
    return (cell.unit if isinstance(cell, Marked) else str(cell).strip()).endswith("%")


def _count(cell: Any) -> tuple[Any, str | None]:
    """A quantity, and any unit that is written with it."""
    if isinstance(cell, Marked) and cell.unit != "%":
        return cell.value, cell.unit
    if not isinstance(cell, str) or is_blank(cell):
        return cell, None
    if glossary.spelling(cell) in glossary.listed("quotes", "lump_sum"):
        return 1.0, cell.strip()
    if found := _COUNTED.fullmatch(cell.strip()):
        return found[1], found[2]
    return (None if _is_label(cell) else cell), None


def _is_label(cell: str) -> bool:
    """Such as "VAT 16%", which often stands beside its amount and not under the names."""
    known = {word for kind in ("total", "tax", "terms") for word in glossary.listed("quotes", kind)}
    return not cell.strip()[:1].isdigit() and not known.isdisjoint(words_of(cell))


def _money(cell: Any) -> Any:
    """None for words. Accountants' brackets, "Ksh." and "45,000/=" are put plainly."""
    if not isinstance(cell, str) or cell.strip().startswith("#"):
        return cell
    if not any(map(str.isdigit, cell)) or _is_label(cell) or re.match(r"([^\W\d]{2,}\W+){3}", cell):
        return None
    cell = re.sub(r"\s*/[=-]$", "", re.sub(r"^\((.*)\)$", r"-\1", cell.strip()))
    return re.sub(r"^(-?[^\W\d]{2,4})\.", r"\1 ", cell)


def _currency(table: Table, raw: Mapping[str, Given], prices: list[Any]) -> str:
    marked = [raw[PRICE].unit, raw[AMOUNT].unit]
    marked += [
        cell.unit if isinstance(cell, Marked) else re.sub(r"[\d\s.,'+-]", "", cell)
        for cell in prices
        if isinstance(cell, Marked | str)
    ]
    rows = (" ".join(map(as_words, row)) for row in table.grid.rows)
    said = [found[1].rstrip(".") for row in rows for found in _PRICES_IN.finditer(row)]
    marked += map(as_words, raw[CURRENCY].cells)
    if not {"MXN", "CLP"}.isdisjoint(map(units.currency, said)):  # $ is the peso's sign too
        marked = [mark for mark in marked if mark != "$"]
    signs = {units.currency(mark) for mark in [*marked, *said]} - {None}
    if len(signs) > 1:
        both = " and ".join(sorted(map(str, signs)))
        raise InputError(f"{table.grid.name}: has prices in {both}. Convert them to one currency.")
    return str(signs.pop()) if signs else ""


def _decimal_mark(
    table: Table,
    cells: Mapping[str, list[Any]],
    currency: str,
    usual: str | None,
    findings: Findings,
) -> str | None:
    """Where no figure shows it, 45,000 is in thousands: only dinars have three decimals."""
    if marks := decimal_marks(cells.values()):
        return marks.pop() if len(marks) == 1 else None
    texts = (cell for key in (PRICE, AMOUNT) for cell in cells[key] if isinstance(cell, str))
    groups = [found for text in texts if (found := _ONE_GROUP.search(text))]
    signs, is_round = {g[1] for g in groups}, any(g[2].endswith("00") for g in groups)
    if len(signs) != 1 or currency in _OF_THREE_DECIMALS:
        return usual
    is_comma = signs == {","}
    if not ((is_comma or is_round) if currency else is_comma and is_round):
        return None if is_round else usual
    example = groups[0][0]
    findings.notes.append(f"{table.grid.name}: read {example} as {re.sub('[.,]', '', example)}.")
    return "." if is_comma else ","
