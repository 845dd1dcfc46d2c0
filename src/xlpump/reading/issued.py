"""A workbook that xlpump wrote, perhaps edited since: where its named ranges are now."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xlpump.errors import InputError
from xlpump.reading.book import Area, Book, cell_at, unmarked
from xlpump.studies.common.record import FORMAT_NAME, LOG_NAME, STUDY_NAME
from xlpump.studies.registry import STUDIES
from xlpump.studies.study import Study
from xlpump.versions import FORMAT, VERSION


@dataclass(frozen=True)
class Logged:
    """A range as it was issued."""

    label: str
    kind: str
    lines: list[tuple[Area, str]]  # each with the formula of its first cell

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


def find_study(place: str, key: Any) -> Study:
    if str(key).lower() not in STUDIES:
        raise InputError(f"{place}: study = {key!r} is not known. Expected {', '.join(STUDIES)}.")
    return STUDIES[str(key).lower()]


def is_issued(book: Book) -> bool:
    return STUDY_NAME in book.properties or book.has_name(STUDY_NAME)


class IssuedBook:
    def __init__(self, book: Book) -> None:
        self.book, self.path = book, book.path
        # Each is kept twice: some programs drop the properties, and some users the Record sheet.
        for number in self._stamps(FORMAT_NAME):
            check_format(str(self.path), number)
        self.study = find_study(str(self.path), next(iter(self._stamps(STUDY_NAME)), None))

    def _stamps(self, name: str) -> list[Any]:
        area = self.book.areas.get(name)
        found = [*(self.book.values(area) if area else []), self.book.properties.get(name)]
        return [value for value in found if value is not None]

    @cached_property
    def log(self) -> dict[str, Logged]:
        """Empty if the Record sheet is gone."""
        log: dict[str, Logged] = {}
        block = self.book.areas.get(LOG_NAME)
        for row in block.rows if block else ():
            assert block
            fields = [self.book.value(block.sheet, row, column) for column in block.columns]
            filled = [str(field) for field in fields if field is not None]
            name, label, kind, cells, formula = [*filled, *[""] * 5][:5]
            if area := Area.parse(cells):
                log.setdefault(name, Logged(label, kind, [])).lines.append((area, formula))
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
