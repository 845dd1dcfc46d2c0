"""Where the rows and columns of each issued sheet are now, and which names have strayed from them.

A spreadsheet program moves every name with its cells, so they outvote one that was moved alone.
"""

import json
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from xlpump.plan.left_out import DOUBTS_NAME, LEFT_OUT_NAME
from xlpump.plan.left_out import SHEET as READING
from xlpump.plan.looks import Corners
from xlpump.plan.record import INPUT, ISSUED
from xlpump.reading.files.xlsx import Area, cell_at
from xlpump.reading.findings import unmarked
from xlpump.reading.workbooks.issued import IssuedBook

_FAR = 2**21
_SHEETS_OF_TEXT = {"xlpump_formulas": "Formulas", "xlpump_about": "About"}
_SHEETS_OF_TEXT |= dict.fromkeys((LEFT_OUT_NAME, DOUBTS_NAME), READING)


@dataclass
class Shift:
    """Of rows, or of columns. `known` has those that a name runs through."""

    known: dict[int, int] = field(default_factory=dict)

    @cached_property
    def _order(self) -> list[int]:
        return sorted(self.known)

    def __call__(self, n: int) -> int:
        if n in self.known:
            return self.known[n]
        before = bisect_left(self._order, n) - 1
        return n if before < 0 else n + self.known[self._order[before]] - self._order[before]

    def room(self, n: int) -> range:
        """Where it may be: anywhere between its known neighbours."""
        if n in self.known:
            return range(self(n), self(n) + 1)
        after = bisect_left(self._order, n)
        start = self.known[self._order[after - 1]] + 1 if after else 0
        return range(start, self.known[self._order[after]] if self._order[after:] else _FAR)


@dataclass
class Moves:
    sheet: str  # as it is named now
    rows: Shift = field(default_factory=Shift)
    columns: Shift = field(default_factory=Shift)

    @cached_property
    def is_still(self) -> bool:
        return all(was == now for s in (self.rows, self.columns) for was, now in s.known.items())

    def area(self, corners: Corners) -> Area:
        top, left, bottom, right = corners
        rows = range(self.rows(top), self.rows(bottom) + 1)
        return Area(self.sheet, rows, range(self.columns(left), self.columns(right) + 1))


def corners_of(area: Area) -> Corners:
    return area.rows[0], area.columns[0], area.rows[-1], area.columns[-1]


def follow(issued: IssuedBook) -> tuple[dict[str, Moves], dict[str, Area]]:
    """The moves of each sheet that remains, by its issued name; and where each stray belongs."""
    by_sheet: dict[str, list[str]] = defaultdict(list)
    for name, logged in issued.log.items():
        if name in issued.book.areas:
            by_sheet[logged.area.sheet].append(name)
    moves, strays = {}, {}
    for sheet, names in by_sheet.items():
        ((now, _),) = Counter(issued.book.areas[name].sheet for name in names).most_common(1)
        voters = [name for name in names if issued.book.areas[name].sheet == now]
        found = _vote(issued, now, voters)
        if deserters := {name for name in voters if _has_left_its_values(issued, name, found)}:
            found = _vote(issued, now, [name for name in voters if name not in deserters])
        moves[sheet] = found
        for name in names:
            home = found.area(corners_of(issued.log[name].area))
            if home != issued.book.areas[name] and home.rows and home.columns:
                strays[name] = home
    return moves | dict(_unlogged(issued, moves)), strays


def _unlogged(issued: IssuedBook, moves: dict[str, Moves]) -> Iterator[tuple[str, Moves]]:
    """Sheets of text alone, which have a name to be known by; and any whose names are all gone."""
    book, taken = issued.book, {moved.sheet for moved in moves.values()}
    for name, sheet in _SHEETS_OF_TEXT.items():
        if name in book.areas and book.areas[name].sheet not in taken:
            taken.add(book.areas[name].sheet)
            yield sheet, Moves(book.areas[name].sheet)
    logged = {logged.area.sheet for logged in issued.log.values()} | {"Formulas", "About"}
    for sheet in book.sheets:
        if sheet in logged and sheet not in moves and sheet not in taken:
            yield sheet, Moves(sheet)


def _vote(issued: IssuedBook, sheet: str, names: list[str]) -> Moves:
    labels: dict[int, str] = {}
    for name in names:
        for (area, _), captions in zip(
            issued.log[name].lines, issued.log[name].captions, strict=True
        ):
            labels |= zip([area.rows.start], json.loads(captions), strict=False)

    def has_label(was: int, now: int) -> bool:
        rows = issued.book.typed(sheet)
        return was in labels and 0 <= now < len(rows) and labels[was] in rows[now]

    places = [(issued.log[n].area, issued.book.areas[n], issued.locate(n)) for n in names]
    down = [(was.rows, now.rows, tuple(at.rows)) for was, now, at in places if at]
    across = [(was.columns, now.columns, tuple(at.columns)) for was, now, at in places if at]
    return Moves(sheet, _shift(down, has_label), _shift(across, lambda _was, _now: False))


def _shift(
    spans: Iterable[tuple[range, range, tuple[int, ...]]], has_label: Callable[[int, int], bool]
) -> Shift:
    """Each span is a name's as issued, now, and now without the blank lines inserted into it."""
    votes: dict[int, Counter[int]] = defaultdict(Counter)
    counts = Counter(spans)
    for (was, now, _), count in counts.items():
        for old, new in {(was[0], now[0]), (was[-1], now[-1])}:
            votes[old][new] += count
    known, offset = {}, 0
    for old, cast in sorted(votes.items()):
        # A label outweighs one name, and a tie goes to the line that has not moved.
        scores = {new: cast[new] + 1.5 * has_label(old, new) for new in (old + offset, *cast)}
        known[old] = max(scores, key=scores.__getitem__)
        offset = known[old] - old
    for was, now, filled in counts:
        if len(was) == len(filled) and (known[was[0]], known[was[-1]]) == (now[0], now[-1]):
            known = dict(zip(was, filled, strict=True)) | known
    return Shift(known)


def _has_left_its_values(issued: IssuedBook, name: str, moves: Moves) -> bool:
    """A table's column may have no neighbour to outvote it, but its issued values still stand."""
    was, now = issued.log[name].area, issued.book.areas[name]
    if issued.log[name].kind != INPUT or len(was.rows) == 1 or was == now:
        return False
    top, column = moves.rows(was.rows.start - 1) + 1, moves.columns(was.columns.start - 1) + 1
    areas = (area for key, area in issued.book.areas.items() if key in issued.log)
    named = {r for a in areas if a.sheet == now.sheet and column in a.columns for r in a.rows}
    return any(
        value is not None
        and row not in named
        and unmarked(cell_at(issued.book.typed(now.sheet), row, column)) == value
        for row, value in enumerate(issued.values(ISSUED + name) or [], top)
    )
