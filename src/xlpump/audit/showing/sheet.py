"""An issued sheet as it now appears, with what each check needs to know of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlpump.audit.appearance.colours import Palette
from xlpump.audit.appearance.face import At, Cell, Face
from xlpump.audit.moves import Moves
from xlpump.plan.looks import Looks
from xlpump.plan.project import CURRENCY
from xlpump.reading.files.xlsx import Area
from xlpump.reading.workbooks.issued import IssuedBook


@dataclass
class Sheet:
    issued: IssuedBook
    issued_name: str
    face: Face
    palette: Palette
    all_moves: Mapping[str, Moves]
    looks: Looks | None  # None where the Record has none
    captions: set[At] = field(default_factory=set)  # where its issued texts have been found

    @property
    def name(self) -> str:
        return self.face.name

    @property
    def moves(self) -> Moves:
        return self.all_moves[self.issued_name]

    @cached_property
    def ranges(self) -> list[str]:
        log = self.issued.log
        return [key for key, logged in log.items() if logged.area.sheet == self.issued_name]

    @cached_property
    def keys(self) -> dict[At, str]:
        """The range that each cell is in."""
        located = ((key, self.issued.locate(key)) for key in self.ranges)
        return {at: key for key, found in located if found for at in found.cells()}

    @cached_property
    def own(self) -> dict[At, Cell]:
        """The cells that xlpump filled. What a user has added may look as they please."""
        return {
            at: cell
            for at, cell in self.face.cells.items()
            if at in self.keys
            or at in self.captions
            or (self.looks is None and isinstance(cell.value, str))
        }

    def within(self, areas: Iterable[Area]) -> list[At]:
        """Its own cells there."""
        found: list[At] = []
        for area in areas:
            if len(area.rows) * len(area.columns) <= len(self.own):
                found += filter(self.own.__contains__, area.cells())
            else:
                found += (at for at in self.own if at[0] in area.rows and at[1] in area.columns)
        return found

    def value(self, at: At) -> Any:
        stored = self.face.cells[at].value
        return self.issued.book.computed(self.name, *at) if stored is None else stored

    def is_unit(self, at: At, words: str) -> bool:
        """Whether they only repeat the unit beside the cell or above it, or its currency's sign."""
        near = [(at[0], column) for column in range(min(at[1], 8))]
        near += [(row, at[1]) for row in range(at[0])]
        texts = {str(self.value(n)).replace(" ", "") for n in near if n in self.own}
        currency = str((self.issued.values(CURRENCY) or [""])[0])
        return words in texts or (words in currency and any(currency in text for text in texts))
