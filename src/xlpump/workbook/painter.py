"""Drawing one laid-out page with XlsxWriter."""

import math
import textwrap
from collections import defaultdict
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from xlpump import progress
from xlpump.model import MONEY, Input, Switch
from xlpump.model.cells import Cells, elementwise, kinds, numbers
from xlpump.plan.looks import Corners
from xlpump.plan.wording import WHOLE_MONEY
from xlpump.workbook.page import HEADING_ROW, Page, Text, Values
from xlpump.workbook.styles import FONT, MARKS, STYLES, TABS, number_format

LINE_HEIGHT = 13.5  # points
WIDEST_TEXT = 60  # characters; longer text wraps
WIDEST_PORTRAIT, WIDEST_LANDSCAPE = 175, 260  # characters that can be fitted and still be read
MOST_ROWS_ON_ONE_PAGE = 85
_A4 = 9
_PORTRAIT, _LANDSCAPE = (530, 700), (775, 470)  # points to print on, with a little to spare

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
        self._strokes: dict[int, dict[int, Stroke]] = defaultdict(dict)  # by row and first column
        self._wrapped: list[tuple[int, int, str, float]] = []  # row, column, text, size of type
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
        if text and isinstance(text, str) and "text_wrap" in STYLES[style]:
            self._wrapped.append((row, column, text, STYLES[style].get("font_size", 10)))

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
        for n, values in enumerate(cells.tolist()):
            self._strokes[place.row + n][place.column] = (
                (self._write_values, values, look)
                if formulas is None
                else (self._write_formulas, formulas[n].tolist(), values, look)
            )

    def _write_formulas(
        self, row: int, left: int, formulas: list[str | None], values: list[Any], look: Any
    ) -> None:
        inner = range(0) if None in formulas else range(left + 1, left + len(formulas) - 1)
        usual = self.sheet.write_formula
        quick = getattr(self.sheet, "write_inner_formula", usual)
        for column, (formula, value) in enumerate(zip(formulas, values, strict=True), left):
            if formula is None:  # a price that was entered, among defaults
                self._write(row, column, value, look)
            else:
                write = quick if column in inner else usual
                write(row, column, formula, look, _EMPTY if value == "" else value)
        progress.advance(len(formulas))

    def _write_values(self, row: int, left: int, values: list[Any], look: Any) -> None:
        for column, value in enumerate(values, left):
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
        if not item.style.startswith(("value", "cell", "input", "bar", "section")):
            return self.formats.get(item.style)
        top, left, _, right = item.place.corners
        if float in kinds(cells):
            largest = np.fmax.reduce(np.abs(numbers(cells)), axis=None)
            decimals = item.quantity.decimals
            if MONEY in item.quantity.unit and largest >= WHOLE_MONEY:
                decimals = 0
            width = 0 if decimals is None else len(f"{largest:,.{decimals}f}") + 2
            # Shrinking, where a later edit outgrows the column, keeps #### away.
            more["shrink"] = True
        else:
            texts = [(at, text) for at, text in np.ndenumerate(cells) if text]
            longest = max((len(text) for _, text in texts), default=0)
            is_list = item.place.down is not None and item.place.across is None
            width = min(longest + 2, WIDEST_TEXT if is_list else 24 if not item.place.across else 0)
            width *= left >= self.page.set_columns
            more |= {"text_wrap": True} if texts else {"shrink": True}
            self._wrapped += [(top + r, left + c, text, 10) for (r, c), text in texts]
            if is_list and texts and not item.quantity.unit:  # or numbers may take their place
                more |= {"align": "left", "indent": 1}
                self._text_columns.add((top, left))
        for column in range(left, right + 1):
            self.widths[column] = max(self.widths[column], width)
        return self.formats.get(item.style, **more)

    def pixels(self, columns: int) -> int:
        return sum(round(self.widths[column] * 7) + 5 for column in range(columns))

    def finish(self) -> None:
        sheet, page = self.sheet, self.page
        for column, width in self.widths.items():
            sheet.set_column(column, column, width)
        heights: dict[int, float] = {0: 26}
        for row, column, text, size in self._wrapped:
            fits = max(1, math.floor(self.widths[column] * 11 / size))
            lines = _lines(text, fits) if len(text) > fits else 1
            heights[row] = max(heights.get(row, 15), lines * LINE_HEIGHT * size / 10 + 1.5)
        for row, height in heights.items():
            if height > 15:
                sheet.set_row(row, height)
        for row in sorted(self._strokes):
            for column, (write, *content) in self._strokes.pop(row).items():
                write(row, column, *content)
        sheet.hide_gridlines(2)
        sheet.freeze_panes(*page.frozen)
        if page.role in TABS:
            sheet.set_tab_color(TABS[page.role])
        self._set_up_printing(heights)

    def _set_up_printing(self, heights: dict[int, float]) -> None:
        sheet, page = self.sheet, self.page
        width = sum(self.widths[column] for column in range(page.printed_columns))
        sheet.set_paper(_A4)
        sheet.set_margins(0.45, 0.45, 0.5, 0.65)
        sheet.set_footer("&L&8&A&R&8Page &P of &N")
        sheet.print_area(0, 0, page.last_printed_row, page.printed_columns - 1)
        if page.repeated_rows:
            sheet.repeat_rows(*page.repeated_rows)
        is_one_page = page.last_printed_row <= MOST_ROWS_ON_ONE_PAGE and (
            bool(page.charts) or width <= WIDEST_PORTRAIT
        )
        # A tall page that is to be fitted whole comes out larger upright.
        is_tall = is_one_page and page.last_printed_row * 3 > width
        if width > WIDEST_PORTRAIT and not is_tall:
            sheet.set_landscape()
        if width > WIDEST_LANDSCAPE:
            sheet.set_print_scale(65)
            sheet.repeat_columns(0, 1)
        elif is_one_page:
            sheet.fit_to_pages(1, 1)
        else:
            sheet.fit_to_pages(1, 0)
            across, down = _LANDSCAPE if width > WIDEST_PORTRAIT else _PORTRAIT
            scale = min(1, across / (0.75 * self.pixels(page.printed_columns)))
            sheet.set_h_pagebreaks(_breaks(page, heights, down / scale))


@lru_cache(maxsize=4096)
def _lines(text: str, width: int) -> int:
    return len(textwrap.wrap(text, width))


def _breaks(page: Page, heights: dict[int, float], room: float) -> list[int]:
    """Start a new page before a block that would otherwise be cut, if it fits on one."""
    breaks, used = [], 0.0
    end = page.last_printed_row + 1
    edges = [0, *(start for start in page.block_starts if start < end), end]
    for start, end in pairwise(edges):
        height = sum(heights.get(row, 15) for row in range(start, end))
        if used + height > room >= height and start > 2 * HEADING_ROW:
            breaks.append(start)
            used = 0
        used = (used + height) % room
    return breaks
