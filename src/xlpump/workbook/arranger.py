"""Setting one sheet's blocks out in rows and columns."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from itertools import groupby

from xlpump.model import MONEY, Axis, Derived, Expr, Input, Model, Quantity
from xlpump.model.expressions import Counter, Stack
from xlpump.model.gates import gated
from xlpump.model.idioms import as_text, text
from xlpump.model.notation import equation
from xlpump.model.rules import Words
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.pages import Chart, Entry, Note, Rows, Sentence, Sheet, Table, entry
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import FREE_COLUMNS, FREE_NAMES
from xlpump.plan.spare import COUNTED
from xlpump.plan.wording import default_in_words, legend
from xlpump.workbook.page import HEADING_ROW, Page, Text, Values
from xlpump.workbook.places import Directory, Place

CHART_ROWS, DIAGRAM_ROWS = 18, 15  # a cash-flow diagram shares a page with its table
FEWEST_COLUMNS = 6  # so that sentences and charts have room beside a single subject
VALUE_WIDTH, TABLE_WIDTH = 15, 12
_LONGEST_LINK = 30  # characters
_INPUT_NOTES = {"Origin": 10, "Default, and its source": 46, "Key": 30, "Note": 62}
_FORMULA_NOTES = {"Key": 36, "Source": 25, "Equation": 120}


def chart_rows(chart: Chart) -> int:
    return DIAGRAM_ROWS if chart.kind == "cash flow" else CHART_ROWS


def is_stack(quantity: Quantity) -> bool:
    return isinstance(quantity, Derived) and isinstance(quantity.expression, Stack)


def _is_counter(quantity: Quantity) -> bool:
    nodes = quantity.expression.walk() if isinstance(quantity, Derived) else ()
    return any(isinstance(node, Counter) for node in nodes)


class Arranger:
    """Works down one sheet, block by block."""

    def __init__(
        self,
        model: Model,
        status: Mapping[Input, Expr],
        sheet: Sheet,
        directory: Directory,
        places: dict[Quantity, Place],
        units: dict[Quantity, Quantity],
    ) -> None:
        self.model, self.status, self.sheet, self.size = model, status, sheet, directory.size
        self.places, self.units = places, units
        self.page = Page(sheet.name, sheet.purpose, sheet.role, printed_if=sheet.printed_if)
        self.view_keys: set[str] = set()
        self.legends: dict[int, int] = {}  # the first row of each, by the row below it
        self.gates: dict[Quantity, Quantity] = {}  # the copy of each in the heading
        self._set_columns()

        if sheet.role != "answer":
            self.page.open()
        if self.notes:
            self._heading_row()
        for is_chart, blocks in groupby(sheet.blocks, lambda block: isinstance(block, Chart)):
            if is_chart:
                self._charts([block for block in blocks if isinstance(block, Chart)])
                continue
            for block in blocks:
                match block:
                    case Rows() if block.rows:
                        self._rows(block)
                    case Table():
                        self._table(block)
                    case Sentence():
                        if block.look == "headline" and sheet.role != "answer":
                            self._gap()
                        self._place(self._resolve(entry(block.text)), 0, block.look, block.look)
                        self.page.row += 1
                    case Note():
                        self.page.paragraph(
                            block.text, "note" if block.link is None else "link", block.link
                        )
        self._limit_printing()

    def _limit_printing(self) -> None:
        sheet, page = self.sheet, self.page
        # A block ends before the gap with which the next one starts.
        ends = dict(enumerate([0, *(start - 1 for start in page.block_starts)]))
        if sheet.essential_blocks in ends:
            page.essential_rows = ends[sheet.essential_blocks]
        if sheet.printed_blocks in ends:
            page.printed_rows = ends[sheet.printed_blocks]
        end = page.row if page.printed_rows is None else page.printed_rows
        page.printed_rows = self.legends.get(end, page.printed_rows)  # paper does not end on one

    def _set_columns(self) -> None:
        sheet, page = self.sheet, self.page
        blocks = [block for block in sheet.blocks if isinstance(block, Rows)]
        rows = [entry(shown) for block in blocks for shown in block.rows]
        across = {
            axis
            for block in blocks
            for quantity in (entry(shown).quantity for shown in block.rows)
            for axis in quantity.axes
            if axis != self._down(quantity, block)
        }
        self.subjects = max(map(self.size, across), default=1)
        self.first = 2 if sheet.label_width else 4  # of the columns of values
        can_grow = sheet.role == "input" and any(axis.size is None for axis in across)
        self.free = FREE_COLUMNS if can_grow and not self.model.has_spare else 0
        tables = [len(block.columns) for block in sheet.blocks if isinstance(block, Table)]
        has_charts = any(isinstance(block, Chart) for block in sheet.blocks)
        fewest = FEWEST_COLUMNS if has_charts or sheet.role == "answer" else 4
        room = max(self.subjects + self.free, fewest) if across or has_charts else 1
        self.last = max(self.first + room if rows else 0, *tables, sheet.printed_columns or 0)

        documented = (
            not all(row.is_copy for row in rows)
            and sheet.label_width
            and sheet.role not in ("answer", "reference")
        )
        is_typed = sheet.role == "input" and any(isinstance(row.quantity, Input) for row in rows)
        notes = _INPUT_NOTES if is_typed else _FORMULA_NOTES
        self.notes = notes if documented else {}
        is_monthly = any(axis.size == 12 for axis in across)
        width = VALUE_WIDTH if rows and sheet.label_width and not is_monthly else TABLE_WIDTH
        page.widths = dict.fromkeys(range(self.last), width)
        page.widths |= dict(enumerate(self.notes.values(), self.last))
        if sheet.label_width:
            page.widths |= {0: sheet.label_width, 1: 11.5}
        page.widths |= dict(enumerate(sheet.widths))
        # On paper an input has its origin beside it, and its source where there is room.
        has_room = not across and not has_charts and self.last <= 3
        beside = 1 + has_room if self.notes and is_typed else 0
        page.printed_columns = sheet.printed_columns or self.last + beside

    def _heading_row(self) -> None:
        page, names = self.page, self.sheet.heading
        page.band("bar", self.last, {0: "Quantity" if names is None else names.label, 1: "Unit"})
        page.write(self.first, "Value" if self.subjects == 1 or names is None else "", "bar value")
        for column, title in enumerate(self.notes, self.last):
            page.write(column, title, "bar margin")
        if names is not None and self.sheet.role == "input":
            self._place(names, self.first, "input heading")
            if self.free:
                self._place(self.model[FREE_NAMES], self.first + self.subjects, "free heading")
        elif names is not None:
            counted = self.model.quantities.get(COUNTED)
            names = counted if counted is not None and counted.axes == names.axes else names
            self.gates[names] = self._resolve(Entry(names, is_copy=True))
            self._place(self.gates[names], self.first, "bar value")
        page.frozen, page.repeated_rows = (HEADING_ROW + 1, 1), (HEADING_ROW, HEADING_ROW)
        page.row += 1

    def _rows(self, block: Rows) -> None:
        page = self.page
        is_answer, first = self.sheet.role == "answer", block.column or self.first
        if not block.is_printed and page.printed_rows is None:
            page.printed_rows = page.row
        if block.title:
            self._gap()
            style = "bar" if is_answer else "section"
            page.band(style, self.last + len(self.notes), {0: block.title})
            if isinstance(block.heading, Quantity):
                names = self._resolve(Entry(block.heading, is_copy=True))
                self._place(names, self.first, f"{style} value")
            else:
                page.write(self.first, block.heading, f"{style} value")
            page.row += 1
        for shown in map(entry, block.rows):
            quantity = self._resolve(shown)
            down = self._down(quantity, block)
            page.row += down is not None and _is_counter(quantity)  # or it counts the row above
            strong = " total" if shown.look == "total" else ""
            style = "input" if isinstance(quantity, Input) else "value" + strong
            self._place(quantity, first, style, shown.look, down)
            self._unit(shown.quantity, first - 1, "unit" + strong, down)
            if self.free:
                self._free_cells()
            for item, label in enumerate(self._labels(shown, down)):
                page.write(0, label, ("label" if self.sheet.label_width else "text") + strong)
                if self.notes and (not item or is_stack(quantity)):
                    self._notes(shown, item)
                page.row += 1

    def _down(self, quantity: Quantity, block: Rows) -> Axis | None:
        """The axis, if any, for each item of which a quantity takes a row."""
        heading = self.sheet.heading
        if block.across in quantity.axes:
            return next((axis for axis in quantity.axes if axis != block.across), None)
        if heading is not None and len(quantity.axes) > 1:
            return next(axis for axis in quantity.axes if axis not in heading.axes)
        return next((axis for axis in quantity.axes if axis.items or axis.runs_down), None)

    def _labels(self, shown: Entry, down: Axis | None) -> Sequence[str]:
        label = shown.label or shown.quantity.label
        if down is None:
            return [label]
        if down.noun == "month" and not down.items and self.size(down) == len(MONTH_NAMES):
            return [f"{label}, {month}" for month in MONTH_NAMES]
        return down.items or [
            f"{label}, {down.noun} {n + down.first}" for n in range(self.size(down))
        ]

    def _notes(self, shown: Entry, item: int) -> None:
        quantity, page = shown.quantity, self.page
        if isinstance(quantity, Input) and not shown.is_copy:
            self._status(quantity, self.last, "status")
            notes = ["", default_in_words(quantity), quantity.key, quantity.help]
        elif isinstance(quantity, Derived) and not shown.is_copy:
            notes = [quantity.key, quantity.source, equation(quantity, item)]
            if self.notes is _INPUT_NOTES:
                notes = ["", quantity.source, quantity.key, notes[-1]]
        else:
            notes = [quantity.key, quantity.source, "a copy of the row with this key"]
        for column, note in enumerate(notes, self.last):
            if note:
                page.write(column, note, "margin" + " wrapped" * (column < page.printed_columns))

    def _table(self, block: Table) -> None:
        page, columns = self.page, [entry(shown) for shown in block.columns]
        (axis,) = {axis for shown in columns for axis in shown.quantity.axes}
        self._gap()
        if block.title:
            page.band("section", self.last + len(self.notes), {0: block.title})
            page.row += 1
        top = page.row
        for column, shown in enumerate(columns):
            page.write(column, shown.label or shown.quantity.label, "column head")
        for column in range(len(columns), page.printed_columns) if block.links else ():
            page.write(column, "Input to change" * (column == len(columns)), "bar margin")
        page.row += 1
        if block.links:  # a long list, which needs its own heading on each page
            page.repeated_rows = top, top
        if any(isinstance(shown.quantity, Input) for shown in columns):
            page.band("column note", len(columns), {})
            for column, shown in enumerate(columns):
                if isinstance(shown.quantity, Input):
                    self._status(shown.quantity, column, "column note")
            page.row += 1
        if any(shown.quantity.unit for shown in columns):
            for column, shown in enumerate(columns):
                self._unit(shown.quantity, column, "column note", None)
            page.row += 1
        if top <= 2 * HEADING_ROW and not self.notes and self.sheet.role != "reference":
            page.frozen, page.repeated_rows = (page.row, 1), (top, page.row - 1)

        for column, shown in enumerate(columns):
            quantity = self._resolve(shown)
            strong = " total" if shown.look == "total" else ""
            style = "input" if isinstance(quantity, Input) else "cell" + strong
            self._place(quantity, column, style, shown.look, axis)
        if block.fade_after is not None:
            body = Place(page.name, page.row, 0, height=self.size(axis), width=len(columns))
            page.fades.append((body, block.fade_after))
        for row, link in enumerate(block.links, page.row):
            if link is not None:
                label = textwrap.shorten(link.label, _LONGEST_LINK, placeholder="…")
                page.texts.append(Text(row, len(columns), label, "file", link))
        page.row += self.size(axis)
        page.block_ends.append(page.row)
        if self.sheet.role in ("input", "result", "working") and block.has_legend:
            start = page.row
            for shown in (shown for shown in columns if not is_stack(shown.quantity)):
                page.paragraph(legend(shown.quantity), "note")
            self.legends[page.row] = start
            if self.sheet.printed_if is not None:
                page.printed_rows = start

    def _charts(self, charts: list[Chart]) -> None:
        for start in range(0, len(charts), 2):
            self._gap()
            self.page.charts.append((self.page.row, charts[start : start + 2]))
            self.page.row += chart_rows(charts[start])
            self.page.block_ends.append(self.page.row)

    def _gap(self) -> None:
        """A blank row between blocks, but none under the heading."""
        if self.page.row > HEADING_ROW + bool(self.notes):
            self.page.row += 1
            self.page.block_starts.append(self.page.row)

    def _free_cells(self) -> None:
        for n in range(self.free):
            self.page.write(self.first + self.subjects + n, "", "free")

    def _place(
        self,
        quantity: Quantity,
        column: int,
        style: str,
        look: str = "plain",
        down: Axis | None = None,
    ) -> None:
        if quantity in self.places:
            raise LookupError(f"{quantity.key} has two homes: show a copy() in one")
        across = next((axis for axis in quantity.axes if axis != down), None)
        height, width = (self.size(axis) if axis else 1 for axis in (down, across))
        place = Place(self.page.name, self.page.row, column, down, across, height, width)
        self.places[quantity] = place
        self.page.values.append(Values(quantity, place, style, look))

    def _resolve(self, shown: Entry) -> Quantity:
        original = shown.quantity
        if not shown.is_copy:
            return original
        is_text = isinstance(original, Input) and isinstance(original.rule, Words)
        formula = as_text(original) if is_text else original
        counted = self.model.quantities.get(COUNTED)
        is_figure = isinstance(original, Input) and not is_text
        if is_figure and counted is not None and counted.axes == original.axes:
            formula = gated(formula, counted)  # or a blank would show as 0
        return self._view("copy", original, formula)

    def _unit(self, quantity: Quantity, column: int, style: str, down: Axis | None) -> None:
        if MONEY not in quantity.unit:
            rows = range(self.page.row, self.page.row + (self.size(down) if down else 1))
            self.page.texts += [Text(row, column, quantity.unit, style) for row in rows]
            return
        currency, rest = self.model[CURRENCY], quantity.unit.removeprefix(MONEY)
        unit = self._view("unit", quantity, text(currency, rest), down)
        self.units.setdefault(quantity, unit)
        self._place(unit, column, style, down=down)

    def _status(self, quantity: Input, column: int, style: str) -> None:
        status = self._view("origin", quantity, self.status[quantity])
        self._place(status, column, style, "status")

    def _view(self, kind: str, of: Quantity, formula: Expr, down: Axis | None = None) -> Derived:
        """A formula that only shows something. It has a name, so that `verify` can find it."""
        key = f"view.{re.sub('[^a-z]+', '_', self.page.name.lower())}.{kind}.{of.key}"
        while key in self.view_keys:
            key += "_"
        self.view_keys.add(key)
        is_copy = kind == "copy"
        return Derived(
            key=key,
            label=of.label if is_copy else f"{of.label}: {kind}",
            subject=of.subject,
            unit=of.unit if is_copy else "",
            decimals=of.decimals,
            over=(down,) if down else (),
            expression=formula,
            is_result=False,
        )
