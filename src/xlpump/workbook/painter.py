"""Drawing one laid-out page with XlsxWriter."""

from collections import defaultdict
from typing import Any

import numpy as np

from xlpump import progress
from xlpump.model import MONEY, Input, Quantity, Switch
from xlpump.model.cells import Cells, elementwise, kinds, numbers
from xlpump.plan.looks import Corners
from xlpump.plan.wording import WHOLE_MONEY
from xlpump.workbook import paper
from xlpump.workbook.lettering import lines_in, widest_word, width_of
from xlpump.workbook.page import ROW_HEIGHT, Page, Text, Values
from xlpump.workbook.styles import FONT, MARKS, STYLES, TABS, number_format

WIDEST_TEXT = 60  # characters; longer text wraps
_WIDEST_WORD = 16  # a longer one is broken
_INDENT = 1.3

Stroke = tuple[Any, ...]  # a method that writes from a row and column on, and what else it takes


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17 to be read back the same."""

    def __format__(self, _spec: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()


class _Empty(str):
    """XlsxWriter stores "" as no result at all, which a preview may show as 0."""

    def __eq__(self, other: object) -> bool:
        return False

    def __bool__(self) -> bool:
        return True

    __hash__ = str.__hash__


_EMPTY = _Empty()


class Formats:
    """A workbook's formats, each made once."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._made: dict[tuple[Any, ...], Any] = {}
        self.marks = {name: book.add_format(mark) for name, mark in MARKS.items()}

    def get(self, style: str, **more: Any) -> Any:
        key = (style, *more.items())
        if key not in self._made:
            self._made[key] = self._book.add_format(FONT | STYLES[style] | more)
        return self._made[key]


class Painter:
    """Takes a page's cells in any order. `finish` writes them row by row, as streaming needs."""

    def __init__(self, sheet: Any, page: Page, formats: Formats) -> None:
        self.sheet, self.page, self.formats = sheet, page, formats
        self.widths = defaultdict(float, page.widths)
        self._needed = defaultdict[int, float](float)  # the least widths that cut nothing
        self._strokes: dict[int, dict[int, Stroke]] = defaultdict(dict)  # by row and first column
        self._wrapped: list[tuple[int, int, str, float]] = []  # row, column, text and indent
        self._for_words: dict[Any, Any] = {}  # by a format of numbers, its twin that wraps
        self.number_formats: dict[str, list[Corners]] = defaultdict(list)  # for the Record
        self._text_columns: set[tuple[int, int]] = set()

    def text(self, item: Text, link: str | None = None) -> None:
        row, column, text, style, _ = item
        if style == "column head" and any(
            (row + below, column) in self._text_columns for below in (1, 2, 3)
        ):
            style = "text head"
        look = self.formats.get(style)
        if link:
            self._strokes[row][column] = self.sheet.write_url, f"internal:{link}", look, text
            return
        self._strokes[row][column] = self._write, text, look
        if STYLES[style].get("shrink"):
            self._need(column, width_of(str(text)))
        if text and isinstance(text, str) and "text_wrap" in STYLES[style]:
            self._wrapped.append((row, column, text, STYLES[style].get("indent", 0) * _INDENT))

    def values(self, item: Values, cells: Cells, formulas: Cells | None) -> None:
        look, place = self._look(item, cells), item.place
        self.number_formats[look.num_format].append(place.corners)
        if item.look == "file":
            for row, name in enumerate(cells.ravel().tolist(), place.row):
                link = self.sheet.write_url, f"external:{name}", self.formats.get("file"), name
                self._strokes[row][place.column] = link
            return
        original = getattr(item.quantity, "copy_of", None)
        typed = item.quantity if original is None else original
        if isinstance(typed, Input) and isinstance(typed.rule, Switch):
            cells = elementwise(lambda v: bool(v) if isinstance(v, float) else v, cells)
        for n, values in enumerate(cells):  # as arrays, which take a quarter of a list's memory
            self._strokes[place.row + n][place.column] = (
                (self._write_values, values, look)
                if formulas is None
                else (self._write_formulas, formulas[n], values, look)
            )

    def _write_formulas(self, row: int, left: int, texts: Cells, cells: Cells, look: Any) -> None:
        formulas, values = texts.tolist(), cells.tolist()
        inner = range(0) if None in formulas else range(left + 1, left + len(formulas) - 1)
        usual = self.sheet.write_formula
        quick = getattr(self.sheet, "write_inner_formula", usual)
        for column, (formula, value) in enumerate(zip(formulas, values, strict=True), left):
            if formula is None:  # a price that was entered, among defaults
                self._write(row, column, value, look)
            else:
                write = quick if column in inner else usual
                fitting = self._fitting(look, value, column) if isinstance(value, str) else look
                write(row, column, formula, fitting, _EMPTY if value == "" else value)
        progress.advance(len(formulas))

    def _fitting(self, look: Any, words: str, column: int) -> Any:
        """Words among numbers wrap where they do not fit, as shrinking would make them tiny."""
        return self._for_words.get(look, look) if width_of(words) > self.widths[column] else look

    def _write_values(self, row: int, left: int, cells: Cells, look: Any) -> None:
        for column, value in enumerate(cells.tolist(), left):
            self._write(row, column, value, look)

    def _write(self, row: int, column: int, value: Any, look: Any) -> None:
        """Text as text, whatever it looks like."""
        if value is None or value == "":
            self.sheet.write_blank(row, column, None, look)
        elif isinstance(value, bool):
            self.sheet.write_boolean(row, column, value, look)
        elif not isinstance(value, str):
            self.sheet.write_number(row, column, _Exact(value), look)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter takes this for rich text of its own making, and would not escape it.
            self.sheet.write_rich_string(row, column, value[0], look, value[1:], look)
        else:
            self.sheet.write_string(row, column, value, look)

    def _look(self, item: Values, cells: Cells) -> Any:
        """The format of a block, having made its columns wide enough."""
        more: dict[str, Any] = {"num_format": number_format(item.quantity, item.style, item.look)}
        if item.style == "status":  # nothing is printed beside it, for it to run over
            self._need(item.place.column, width_of(cells.item(0)) + _INDENT)
        if not item.style.startswith(("value", "cell", "input", "bar", "section")):
            return self.formats.get(item.style)
        top, left, _, right = item.place.corners
        is_list = item.place.down is not None and item.place.across is None
        texts = (
            [(at, text) for at, text in np.ndenumerate(cells) if text and isinstance(text, str)]
            if str in kinds(cells)
            else []
        )
        indent = 0.0
        if float in kinds(cells):
            width = _digits(item.quantity, numbers(cells)) + 2
            needed = width - 1.5
            words = self.formats.get(item.style, **more, text_wrap=True) if texts else None
            # Shrinking, where a later edit outgrows the column, keeps #### away.
            more["shrink"] = True
            if words is not None:
                self._for_words[self.formats.get(item.style, **more)] = words
        else:
            longest = max((len(text) for _, text in texts), default=0)
            width = min(longest + 2, WIDEST_TEXT if is_list else 24 if not item.place.across else 0)
            if is_list and self.page.role == "answer" and self.widths[left] > 24:
                width = 0  # a column that is laid out for remarks wraps them, to keep to one page
            is_alone = not (is_list or item.place.across or self.page.role == "answer")
            needed = min(width, width_of(texts[0][1])) if is_alone and texts else 0.5 * width
            more |= {"text_wrap": True} if texts else {"shrink": True}
            has_words = texts or self.page.role == "answer"  # a remark may come with an edit
            if is_list and has_words and not item.quantity.unit:  # or numbers may take their place
                more |= {"align": "left", "indent": 1, "text_wrap": True, "shrink": False}
                self._text_columns.add((top, left))
                indent = _INDENT
        self._wrapped += [(top + r, left + c, text, indent) for (r, c), text in texts]
        for column in range(left, right + 1):
            self._need(column, needed)
            self.widths[column] = max(self.widths[column], width)
        return self.formats.get(item.style, **more)

    def _printed_widths(self) -> list[float]:
        return [self.widths[column] for column in range(self.page.printed_columns)]

    def fit(self) -> None:
        """Call once every cell is in, and before a chart is sized."""
        for _, column, text, indent in self._wrapped:
            self._need(column, min(widest_word(text), _WIDEST_WORD) + indent)
        if self.page.is_printed:
            needed = [self._needed[column] for column in range(self.page.printed_columns)]
            self.widths.update(enumerate(paper.fitted(self._printed_widths(), needed)))

    def _need(self, column: int, width: float) -> None:
        self._needed[column] = max(self._needed[column], width)
        self.widths[column] = max(self.widths[column], width)

    def pixels(self, columns: int) -> int:
        return sum(round(self.widths[column] * 7) + 5 for column in range(columns))

    def finish(self) -> None:
        sheet, page = self.sheet, self.page
        for column, width in self.widths.items():
            sheet.set_column(column, column, width)
        headlines = (v.place.row for v in page.values if v.style == "headline")
        heights: dict[int, float] = {0: 24} | dict.fromkeys(headlines, 18)
        heights |= {v.place.row: 5 * ROW_HEIGHT for v in page.values if v.look == "remark"}
        for row, column, text, indent in self._wrapped:
            lines = lines_in(text, self.widths[column] - indent)
            heights[row] = max(heights.get(row, 0), lines * ROW_HEIGHT)
        sheet.set_default_row(ROW_HEIGHT)
        for row, height in heights.items():
            if height > ROW_HEIGHT:
                sheet.set_row(row, height)
        for row in sorted(self._strokes):
            for column, (write, *content) in self._strokes.pop(row).items():
                write(row, column, *content)
        sheet.hide_gridlines(2)
        sheet.freeze_panes(*page.frozen)
        sheet.set_tab_color(TABS[page.role])
        paper.set_up(sheet, page, self._printed_widths(), heights)


def _digits(quantity: Quantity, amounts: Cells) -> int:
    """The length of the longest of them, as shown."""
    decimals = quantity.decimals
    if decimals is None:
        return 0
    largest = np.fmax.reduce(np.abs(amounts), axis=None)
    is_whole = MONEY in quantity.unit and largest >= WHOLE_MONEY and largest in amounts
    return len(f"{largest:,.{0 if is_whole else decimals}f}")
