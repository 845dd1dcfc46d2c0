"""Putting a sheet on A4 so that it can be read: its columns' widths, its scale and its breaks."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from xlpump.workbook.page import HEADING_ROW, ROW_HEIGHT, Page

LEAST_SCALE = 0.81  # of type that is 10 points throughout. Programs round a scale down
_USUAL_SCALE, _HALF_FULL = 0.9, 0.45
_A4, _SIDE, _TOP, _BOTTOM = 9, 0.35, 0.35, 0.5  # the margins are in inches
_DIGIT = 5.6  # points on paper, which is a little more than its 7 pixels on a screen
_FEWEST_ROWS = 4  # of a block, on either side of a break


@dataclass(frozen=True)
class _Paper:
    across: float  # points to print on, with a little to spare
    down: float
    narrowest: float  # that a column of figures may be made, in characters, so as to fit
    least_share: float  # of its width, to which a column of words may be narrowed


_PORTRAIT, _LANDSCAPE = _Paper(542, 772, 9, 0.65), _Paper(788, 530, 6.5, 0.5)


def _points(widths: Sequence[float]) -> float:
    return sum((width + 5 / 7) * _DIGIT for width in widths)


def fitted(wanted: Sequence[float], needed: Sequence[float]) -> list[float]:
    """The widths, narrowed if that gets them on a page, but never below what their cells need."""
    for paper in (_PORTRAIT, _LANDSCAPE):
        least = [
            min(width, max(need, paper.narrowest, paper.least_share * width))
            for width, need in zip(wanted, needed, strict=True)
        ]
        excess = _points(wanted) - paper.across / LEAST_SCALE
        slack = _points(wanted) - _points(least)
        if excess <= 0:
            return list(wanted)
        if excess <= slack:
            cuts = ((w - low) * excess / slack for w, low in zip(wanted, least, strict=True))
            return [math.floor((w - cut) * 7) / 7 for w, cut in zip(wanted, cuts, strict=True)]
    return [max(low, 0.75 * width) for width, low in zip(wanted, least, strict=True)]


def set_up(sheet: Any, page: Page, widths: Sequence[float], heights: Mapping[int, float]) -> None:
    """`widths` are of the printed columns, and `heights` of the rows that are not as usual."""
    sheet.set_paper(_A4)
    sheet.set_margins(_SIDE, _SIDE, _TOP, _BOTTOM)
    if not page.is_printed:  # a sheet cannot be kept from printing, but its area can be empty
        sheet.print_area(page.row + 1, 0, page.row + 1, 0)
        return
    sheet.set_footer("&L&8&A&R&8Page &P of &N", {"margin": 0.25, "scale_with_doc": False})
    end = page.last_printed_row + 1
    tops = list(accumulate((heights.get(row, ROW_HEIGHT) for row in range(end)), initial=0.0))
    width = _points(widths)
    # A short sheet fills a page better, and larger, on its side.
    is_short = tops[end] < _LANDSCAPE.down * 0.8 and width > _PORTRAIT.across
    paper = _LANDSCAPE if is_short or width * LEAST_SCALE > _PORTRAIT.across else _PORTRAIT
    most = paper.down / LEAST_SCALE
    if page.essential_rows is not None:
        ends = [*(start - 1 for start in page.block_starts), *page.block_ends, end]
        end = max(
            [
                min(page.essential_rows, end),
                *(row for row in ends if row <= end and tops[row] <= most),
            ]
        )
    sheet.print_area(0, 0, end - 1, len(widths) - 1)
    if paper is _LANDSCAPE:
        sheet.set_landscape()
    if width * LEAST_SCALE <= paper.across and tops[end] <= most:
        sheet.fit_to_pages(1, 1)
    else:
        _spread(sheet, page, paper, widths, tops[: end + 1])


def _spread(
    sheet: Any, page: Page, paper: _Paper, widths: Sequence[float], tops: Sequence[float]
) -> None:
    """Over several pages. `tops` has the height above each row, and above the end."""
    end, fit = len(tops) - 1, paper.across / _points(widths)
    first, last = page.repeated_rows or (end, end - 1)
    if page.repeated_rows:
        sheet.repeat_rows(first, last)

    def heading(start: int) -> float:
        return tops[last + 1] - tops[first] if start > first else 0

    def plan(scale: float, longest: float) -> tuple[int, bool, float, list[int]]:
        """Cutting only the blocks that fill more than that share of a page."""
        room = paper.down / scale
        breaks = _breaks(tops, _places(page, tops, end, room * longest), room, heading)
        emptiest = min(tops[stop] - tops[start] for start, stop in pairwise([0, *breaks, end]))
        return len(breaks) or end, emptiest < room * _HALF_FULL, scale, breaks

    # A fixed scale needs some room to spare, as programs differ on how wide a column is.
    scales = [s for s in (_USUAL_SCALE, LEAST_SCALE) if fit > s + 0.03] or [max(fit, LEAST_SCALE)]
    plans = (plan(scale, longest) for longest in (0.85, _HALF_FULL) for scale in scales)
    _, _, scale, breaks = min(plans, key=lambda one: one[:2])
    sheet.set_h_pagebreaks(breaks)
    if scale == fit:
        sheet.fit_to_pages(1, 0)
    else:
        sheet.set_print_scale(round(scale * 100))
    if fit < LEAST_SCALE:
        lefts = list(accumulate((_points([one]) for one in widths), initial=0.0))
        sheet.repeat_columns(0, 1)
        columns = range(3, len(widths) + 1)
        sheet.set_v_pagebreaks(_breaks(lefts, columns, paper.across / scale, lambda _: lefts[2]))


def _places(page: Page, tops: Sequence[float], end: int, longest: float) -> list[int]:
    """The rows that may start a page: a block's first, or one well inside a long block."""
    places, edges = [end], [0, *(start for start in page.block_starts if start < end), end]
    for start, stop in pairwise(edges):
        if stop - start > _FEWEST_ROWS and 2 * HEADING_ROW < stop < end - _FEWEST_ROWS:
            places.append(stop)  # which is never just below a lone heading
        if tops[stop] - tops[start] > longest:
            places += range(start + 2 * _FEWEST_ROWS, stop - _FEWEST_ROWS)
    return sorted(places)


def _breaks(
    edges: Sequence[float], places: Sequence[int], room: float, repeated: Callable[[int], float]
) -> list[int]:
    """As few pages as can be, and as evenly filled, so that the last is not nearly empty."""

    def cut(limit: float) -> list[int] | None:
        breaks = [0]
        for before, place in pairwise([0, *places]):
            if edges[place] - edges[breaks[-1]] + repeated(breaks[-1]) * bool(breaks[-1]) > limit:
                if edges[place] - edges[before] + repeated(before) > limit:
                    return None
                breaks.append(before)
        return breaks[1:]

    fewest = cut(room)
    if fewest is None:
        return []
    tighter = (cut(room * percent / 100) for percent in range(50, 100, 2))
    return next((b for b in tighter if b is not None and len(b) == len(fewest)), fewest)
