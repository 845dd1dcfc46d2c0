"""A workbook that xlpump wrote, perhaps edited since: where its named ranges are now."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.extent import ANALYSES, SPARE_WELLS, STAMP
from xlpump.plan.record import FIXED, FORMAT_NAME, LOG_NAME, OPTIONS_NAME, STUDY_NAME
from xlpump.plan.study import Studies
from xlpump.reading.files.xlsx import Area, Book, cell_at
from xlpump.reading.findings import unmarked
from xlpump.reading.projects.options import listing
from xlpump.reading.projects.settings import Settings
from xlpump.versions import FORMAT, VERSION


@dataclass(frozen=True)
class Logged:
    """A range as it was issued."""

    label: str
    kind: str
    lines: list[tuple[Area, str]]  # each with the formula of its first cell
    captions: list[str]  # for each line: its label and unit, as a JSON list

    @cached_property
    def area(self) -> Area:
        first, last = self.lines[0][0], self.lines[-1][0]
        return Area(first.sheet, range(first.rows.start, last.rows.stop), first.columns)


@dataclass(frozen=True)
class Located:
    """A named range now, without the blank rows and columns that have been inserted into it."""

    sheet: str
    rows: list[int]
    columns: list[int]

    def cells(self) -> list[tuple[int, int]]:
        return [(row, column) for row in self.rows for column in self.columns]


def check_format(place: str, number: Any) -> None:
    if str(number).removesuffix(".0") not in {str(n) for n in range(1, FORMAT + 1)}:
        raise InputError(
            f"{place}: has format {str(number).removesuffix('.0')}, but xlpump {VERSION} reads only"
            f" up to format {FORMAT}. If a newer xlpump wrote it, upgrade."
        )


def _is_list(text: str) -> bool:
    try:
        return isinstance(json.loads(text), list)
    except ValueError:
        return False


def is_issued(book: Book) -> bool:
    return STUDY_NAME in book.properties or book.has_name(STUDY_NAME)


class IssuedBook:
    def __init__(self, book: Book, studies: Studies) -> None:
        self.book, self.path = book, book.path
        # Each is kept twice: some programs drop the properties, and some users the Record sheet.
        for number in self._stamps(FORMAT_NAME):
            check_format(str(self.path), number)
        self.format = min((int(float(n)) for n in self._stamps(FORMAT_NAME)), default=FORMAT)
        key, listed = (next(iter(self._stamps(n)), None) for n in (STUDY_NAME, OPTIONS_NAME))
        self.study = listing(studies.find(str(self.path), key), str(self.path), listed)

    @cached_property
    def extent(self) -> Settings:
        """As a project file would set it."""
        unless = {SPARE_WELLS: 0, ANALYSES: "all"}
        kept = {key: next(iter(self._stamps(STAMP + key)), value) for key, value in unless.items()}
        return Settings(str(self.path), kept)

    @property
    def has_spare(self) -> bool:
        return bool(self.extent.values[SPARE_WELLS])

    def _stamps(self, name: str) -> list[Any]:
        area = self.book.areas.get(name)
        found = [*(self.book.values(area) if area else []), self.book.properties.get(name)]
        return [value for value in found if value is not None]

    @cached_property
    def log(self) -> dict[str, Logged]:
        """Empty if the Record sheet is gone or damaged."""
        log: dict[str, Logged] = {}
        block = self.book.areas.get(LOG_NAME)
        for row in block.rows if block else ():
            assert block
            fields = [self.book.value(block.sheet, row, column) for column in block.columns]
            filled = [str(field) for field in fields if field is not None]
            name, label, kind, cells, captions, formula = [*filled, *[""] * 6][:6]
            if area := Area.parse(cells):
                if not _is_list(captions) or (kind == FIXED and not _is_list(formula)):
                    return {}
                logged = log.setdefault(name, Logged(label, kind, [], []))
                logged.lines.append((area, formula))
                logged.captions.append(captions)
        return log

    def locate(self, name: str) -> Located | None:
        area = self.book.areas.get(name)
        if area is None:
            return None
        rows, columns = self._inserted.get(area.sheet, (set(), set()))
        taller, wider = self._growth(name)
        return Located(
            area.sheet,
            [row for row in area.rows if not (taller and row in rows)],
            [column for column in area.columns if not (wider and column in columns)],
        )

    def values(self, name: str) -> list[Any] | None:
        found = self.locate(name)
        if found is None:
            return None
        return [unmarked(self.book.value(found.sheet, *cell)) for cell in found.cells()]

    def lost_captions(self, name: str) -> Iterator[tuple[int, int, str, str]]:
        """The row, column, old text and present text of each label or unit that was changed."""
        logged, now = self.log.get(name), self.locate(name)
        if logged is None or now is None or len(logged.captions) not in (1, len(now.rows)):
            return
        for row, written in zip(now.rows, logged.captions, strict=False):
            if written == "[]":
                continue
            left = [cell_at(self.book.typed(now.sheet), row, n) for n in range(now.columns[0])]
            filled = [n for n, cell in enumerate(left) if cell is not None] or [0]
            for is_unit, caption in enumerate(json.loads(written)):
                if caption not in left:
                    column = filled[-1 if is_unit else 0]
                    yield row, column, caption, str(left[column] or "") if left else ""

    def put_back(self, areas: Mapping[str, Area]) -> None:
        """Read these names at these cells, wherever the file has them."""
        if areas:
            self.book.areas.update(areas)
            vars(self).pop("_inserted", None)

    def is_resized(self, name: str) -> bool:
        now, was = self.book.areas.get(name), self.log.get(name)
        return bool(now and was and len(now.cells()) != len(was.area.cells()))

    def _growth(self, name: str) -> tuple[bool, bool]:
        now, was = self.book.areas[name], self.log.get(name)
        if was is None:
            return False, False
        return len(now.rows) > len(was.area.rows), len(now.columns) > len(was.area.columns)

    @cached_property
    def _inserted(self) -> dict[str, tuple[set[int], set[int]]]:
        """By sheet: the rows, and the columns, that are empty in every range that has grown."""
        spanned: dict[tuple[str, int], set[int]] = defaultdict(set)
        filled: dict[tuple[str, int], set[int]] = defaultdict(set)
        for name, area in self.book.areas.items():
            for direction, has_grown in enumerate(self._growth(name)):
                for cell in area.cells() if has_grown else ():
                    spanned[area.sheet, direction].add(cell[direction])
                    if cell_at(self.book.typed(area.sheet), *cell) is not None:
                        filled[area.sheet, direction].add(cell[direction])
        return {
            sheet: (spanned[sheet, 0] - filled[sheet, 0], spanned[sheet, 1] - filled[sheet, 1])
            for sheet in {sheet for sheet, _ in spanned}
        }
