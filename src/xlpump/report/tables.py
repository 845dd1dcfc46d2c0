"""A study's blocks of rows and columns, as plain text for a template to set."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlpump.model import MONEY, Quantity
from xlpump.model.cells import kinds
from xlpump.plan.case import Case
from xlpump.plan.pages import Rows, Table, entry
from xlpump.plan.project import CURRENCY
from xlpump.plan.wording import AT_ONCE, whole_money

MOST_SUBJECTS = 60  # shown one by one; totals are for all
_COLUMNS_ON_A4 = 6


@dataclass(frozen=True)
class Cell:
    text: str
    is_marked: bool = False


@dataclass(frozen=True)
class TextTable:
    title: str
    headings: list[str]
    rows: list[list[Cell]]  # the first cell of each names it
    worded: Collection[int] = ()  # the columns of text, which stand to the left


def unit_of(case: Case, quantity: Quantity) -> str:
    return quantity.unit.replace(MONEY, case.values[CURRENCY])


def written(quantity: Quantity, value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    scale, sign = (100, "%") if quantity.unit.startswith("%") else (1, "")
    if quantity.decimals is None:
        return f"{value * scale:,.6g}{sign}" if abs(value) < 1e5 else f"{value:,.0f}"
    is_whole = MONEY in quantity.unit and abs(value) >= whole_money(quantity.decimals)
    places = 0 if is_whole else quantity.decimals
    return f"{round(value * scale, places) + 0:,.{places}f}{sign}"


def text_tables(case: Case, block: Rows | Table) -> Iterator[TextTable]:
    if isinstance(block, Table):
        yield _by_columns(case, block)
    elif isinstance(block.heading, Quantity):
        names = case.value(block.heading)[:MOST_SUBJECTS]
        title, rows = _by_rows(case, block)
        for start in range(0, len(names), _COLUMNS_ON_A4):
            shown = names[start : start + _COLUMNS_ON_A4]
            cut = [[row[0], *row[1 + start : 1 + start + len(shown)]] for row in rows]
            yield TextTable(title, ["", *shown], cut)
    else:
        title, rows = _by_rows(case, block)
        yield TextTable(title, [], rows)


def _with_unit(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit and not unit.startswith("%") else label


def _by_rows(case: Case, block: Rows) -> tuple[str, list[list[Cell]]]:
    entries = [entry(shown) for shown in block.rows]
    units = {unit_of(case, shown.quantity) for shown in entries}
    common = units.pop() if len(units) == 1 else None
    rows = []
    for shown in entries:
        quantity = shown.quantity
        items = next((axis.items for axis in quantity.axes if axis.items), None)
        labels = items or [shown.label or quantity.label]
        cells = case.cells(quantity)
        if items:
            cells = np.moveaxis(cells, [bool(axis.items) for axis in quantity.axes].index(True), 0)
        lines = cells.reshape(len(labels), -1)[:, :MOST_SUBJECTS].tolist()
        lowest = [
            min((v for v in column if not isinstance(v, str)), default=None)
            for column in zip(*lines, strict=True)
        ]
        for label, line in zip(labels, lines, strict=True):
            name = label if common is not None else _with_unit(label, unit_of(case, quantity))
            marks = (
                shown.look == "lowest" and v == low for v, low in zip(line, lowest, strict=True)
            )
            texts = (
                AT_ONCE if shown.look == "payback" and v == 0 else written(quantity, v)
                for v in line
            )
            rows.append([Cell(name), *map(Cell, texts, marks)])
    return _with_unit(block.title, common or ""), rows


def _by_columns(case: Case, block: Table) -> TextTable:
    quantities = [entry(shown).quantity for shown in block.columns]
    columns = ([Cell(written(q, v)) for v in case.value(q)[: _most(case, q)]] for q in quantities)
    headings = [_with_unit(q.label, unit_of(case, q)) for q in quantities]
    rows = [list(row) for row in zip(*columns, strict=True)]
    worded = [n for n, q in enumerate(quantities) if not q.unit and kinds(case.cells(q)) == {str}]
    return TextTable(block.title, headings, rows, worded)


def _most(case: Case, column: Quantity) -> int | None:
    return MOST_SUBJECTS if column.axes == (case.study.subjects,) else None
