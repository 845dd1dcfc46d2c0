"""Which pump a row is of: from its own cells, the rows before it, or the lines above its block."""

import re
from itertools import pairwise

from xlpump.reading.curves.datasheet import At, Columns, Datasheet, Pump, is_figure
from xlpump.reading.curves.headings import MODEL, POWER, SETTINGS, heading, mentions

_RATING = re.compile(r"[\s,;:(\[-]*[\d.,/]+ ?(kw|w|hp|cv)\b[)\]]?", re.IGNORECASE)


class Captions:
    def __init__(self, sheet: Datasheet) -> None:
        self.sheet, self.pump = sheet, Pump()
        self._is_named = False  # in so many words, since the last point
        self._has_points = False

    def for_point(self) -> Pump:
        self._is_named, self._has_points = False, True
        return self.pump

    def read_line(self, row: int) -> None:
        """Such as "Model: BH 2-10", "Power (kW), 0.55", "BH 2-10 (0.55 kW)" or "60 V"."""
        sheet = self.sheet
        cells = {sheet.words(row, c): (row, c) for c in reversed(range(len(sheet.rows[row])))}
        pieces = [
            (piece.strip(" #"), at)
            for text, at in sorted(cells.items(), key=lambda item: item[1])
            for piece in re.split("[:=;]|, ", text)
            if piece.strip(" #")
        ]
        sheet.note_units(" ; ".join(text for text, _ in pieces if not heading(text)))
        is_comment, taken = sheet.words(row, 0).startswith("#"), False
        for (text, at), (value, value_at) in pairwise([*pieces, ("", (row, 0))]):
            found, was_taken, taken = heading(text), taken, False
            if was_taken:
                continue
            if found is None:
                self._title(text, at, can_name=at == pieces[0][1] and not is_comment)
                is_comment = True  # only a line's first words can be a name
            elif found.kind == MODEL and value and not heading(value):
                self.name(value, value_at)
                self._is_named = taken = True
            elif is_figure(value):
                taken = True
                if found.kind == POWER:
                    self._rate(sheet.amount(value_at, POWER, found.unit, value))
                elif found.kind in SETTINGS:
                    self._set(found.kind, value, found.unit)
            elif not value:
                sheet.note_units(text)

    def read_cells(self, row: int, columns: Columns) -> None:
        """A blank model or setting is that of the row before."""
        sheet = self.sheet
        for column, found in columns.get(MODEL, []):
            is_first = found == columns[MODEL][0][1]
            if is_first and (name := sheet.words(row, column)):
                self.name(name, (row, column), keep_whole=POWER in columns)
                break
        for kind in SETTINGS:
            for column, found in columns.get(kind, [])[:1]:
                if value := sheet.words(row, column):
                    self._set(kind, value, found.unit)
        for column, found in columns.get(POWER, []):
            if sheet.words(row, column):
                self.pump.powers.append(sheet.amount((row, column), POWER, found.unit))
                break

    def name(self, text: str, at: At, *, keep_whole: bool = False) -> None:
        ratings = [] if keep_whole else [m for m in mentions(text) if m.kind == POWER and m.number]
        name = (_RATING.sub("", text).strip(" ,;-/") or self.pump.name) if ratings else text
        if name != self.pump.name or (ratings and self._has_points):
            kept = [] if self._has_points or self.pump.name else self.pump.powers
            self.pump, self._has_points = Pump(name, dict(self.pump.settings), kept), False
        for rating in sorted(ratings, key=lambda m: m.unit != "kW")[:1]:
            self.pump.powers.append(self.sheet.amount(at, POWER, rating.unit, rating.number))

    def _title(self, text: str, at: At, *, can_name: bool) -> None:
        stated = [mention for mention in mentions(text) if mention.number]
        # Of several titles, a model's name is the one with a digit in it.
        is_likelier = (
            self._has_points or not re.search(r"\d", self.pump.name) or re.search(r"\d", text)
        )
        if can_name and is_likelier and not (self._is_named or is_figure(text)):
            self.name(text, at)
        elif ratings := [mention for mention in stated if mention.kind == POWER]:
            self._rate(self.sheet.amount(at, POWER, ratings[0].unit, ratings[0].number))
        for mention in stated:
            if mention.kind in SETTINGS:
                self._set(mention.kind, mention.number, mention.unit)

    def _rate(self, power: float) -> None:
        """The first that is stated counts: the next is the same in hp."""
        if self._has_points:
            self.pump, self._has_points = Pump(self.pump.name, dict(self.pump.settings)), False
        self.pump.powers = self.pump.powers or [power]

    def _set(self, kind: str, value: str, unit: str) -> None:
        if own := next((m for m in mentions(value) if m.number and is_figure(value)), None):
            value, unit = own.number, own.unit
        unit = unit or {"voltage": "V", "frequency": "Hz", "stages": kind}.get(kind, "")
        value = re.sub(r"(?<=\d)[.,]0{1,2}$", "", value)
        setting = f"{value} {unit}" if unit else f"{kind} {value}"
        if self.pump.settings.get(kind) != setting:
            powers = [] if self._has_points else self.pump.powers
            self.pump = Pump(self.pump.name, self.pump.settings | {kind: setting}, powers)
            self._has_points = False
