"""A supplier's quote, or any other table of cost lines."""

from collections.abc import Mapping
from dataclasses import replace

from xlpump.errors import InputError
from xlpump.model import Axis
from xlpump.plan.study import Study
from xlpump.reading.findings import Findings, Given, Layer, shown
from xlpump.reading.quotes.figures import (
    AMOUNT,
    CURRENCY,
    NAME,
    PRICE,
    QUANTITY,
    UNIT,
    Row,
    rows_of,
)
from xlpump.reading.quotes.scope import query_scope
from xlpump.reading.quotes.totals import items_among
from xlpump.reading.tables.claims import Table
from xlpump.reading.tables.columns import Source, grid_for
from xlpump.reading.tables.finder import TableReader
from xlpump.reading.tables.headings import Meaning, Vocabulary
from xlpump.reading.values.numbers import is_blank

_ROUNDING = 0.005  # the most by which a rounded rate may miss its amount


class _QuoteReader(TableReader):
    """It takes every row, as only their figures tell items from totals."""

    table: Table

    def _records(
        self, table: Table, meanings: Mapping[int, Meaning]
    ) -> tuple[list[int], dict[int, str]]:
        self.table, rows = table, table.grid.rows
        below = range(table.line + 1, len(rows))
        return [
            r for r in below if rows[r] != rows[table.line] and not all(map(is_blank, rows[r]))
        ], {}


def read_quote(study: Study, axis: Axis, source: Source, findings: Findings) -> Layer:
    own = {quantity.key: quantity for quantity in study.tables[axis]}
    columns = own | {
        AMOUNT: replace(own[PRICE], key=AMOUNT, label="Amount", names=()),
        CURRENCY: replace(own[UNIT], key=CURRENCY, label="Currency", names=()),
    }
    reader = _QuoteReader(
        Vocabulary(columns.values(), findings.told, findings.ignored),
        [own[NAME], own[PRICE]],
        findings,
        is_main=False,
        instead={PRICE: [[AMOUNT]]},
    )
    grid = grid_for(reader, source, findings)
    given = reader.read(grid)
    if NAME not in given or given.keys().isdisjoint({PRICE, AMOUNT}):
        unknown = ", ".join(findings.unknown_headings) or "none"
        raise InputError(
            f"{grid.name}: needs a column of names (Description), and one of prices (Unit price or"
            f" Amount). These headings are not known: {unknown}."
        )
    rows, currency = rows_of(reader.table, given, columns, findings)
    items = items_among(rows, grid.name, findings)
    if not items:
        raise InputError(f"{grid.name}: has no line with a price.")
    query_scope(items, given, "" if study.is_single else study.subjects.noun, findings)

    def of_items(column: Given, cells: list[object] | None = None) -> Given:
        return replace(
            column,
            cells=[column.cells[row.n] for row in items] if cells is None else cells,
            where=lambda n: column.where(items[n].n),
            rows=[column.rows[row.n] for row in items],
        )

    layer = {key: of_items(column) for key, column in given.items() if key in own}
    worked_out: dict[str, list[object]] = {
        QUANTITY: [row.quantity for row in items],
        UNIT: [row.unit for row in items],
        PRICE: [_unit_price(row, findings) for row in items],
    }
    for key, cells in worked_out.items():
        if any(cell is not None for cell in cells):
            column = of_items(given.get(key, given[NAME]), cells)
            layer[key] = replace(column, unit=currency if key == PRICE else "")
    return layer


def _unit_price(row: Row, findings: Findings) -> float:
    count = 1 if row.quantity is None else row.quantity
    if row.price is None:
        price = row.value / count if count else 0
    else:
        price, product = row.price, abs(count * row.price)
        slack = min(_ROUNDING * product + 0.005, (count + 1) / 2)
        if abs(product - abs(row.value)) > slack:
            findings.problems.append(
                f"{row.where}: {shown(row.label)} has the amount {row.value:,.12g}, but"
                f" {count:,.12g} × {price:,.12g} is {count * price:,.12g}. Mend the one that is"
                " wrong, or clear the rate to go by the amount."
            )
    return -abs(price) if row.value < 0 else price
