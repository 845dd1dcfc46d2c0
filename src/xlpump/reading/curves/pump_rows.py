"""Tables with a row for each pump, under a scale of flows or of heads across the top."""

import re
from dataclasses import dataclass, replace

from xlpump.reading.curves.captions import Captions
from xlpump.reading.curves.datasheet import (
    Columns,
    Datasheet,
    Point,
    by_kind,
    is_figure,
    is_gap,
    preference,
)
from xlpump.reading.curves.headings import (
    FLOW,
    HEAD,
    MODEL,
    OTHER,
    POWER,
    Heading,
    heading,
    is_plain,
    is_summary,
    mentions,
)
from xlpump.reading.findings import Marked, shown

_OPPOSITE = {FLOW: HEAD, HEAD: FLOW}
_NAME_AND_UNIT = re.compile(r"(.+?)[\s_:,-]*((?:\b[^\W\d]+\s*)?[(\[][^()\[\]]+[)\]])")


@dataclass(frozen=True)
class _Scale:
    row: int
    heading: Heading
    steps: dict[int, str | None]  # by column: the number, where the cell holds more than that
    is_assumed: bool = False

    @property
    def start(self) -> int:
        return min(self.steps)


def read_pump_rows(sheet: Datasheet) -> list[Point]:
    """Nothing, if the table is not of this kind."""
    return _Reader(sheet).read()


class _Reader:
    def __init__(self, sheet: Datasheet) -> None:
        self.sheet, self.captions = sheet, Captions(sheet)
        self.scale: _Scale | None = None
        self.above: list[int] = []  # the rows since the last pump's
        self.columns: Columns = {}
        self.headed: set[int] = set()
        self.unit = ""  # of the body
        self.points: list[Point] = []

    def read(self) -> list[Point]:
        for r, cells in enumerate(self.sheet.rows):
            if scale := self._scale_in(r):
                self._take_scale(scale)
            elif self.scale and any(is_figure(self.sheet.cell(r, c)) for c in self.scale.steps):
                self._take_row(r, self.scale)
                continue
            if not all(map(is_gap, cells)):
                self.above.append(r)
        return self.points

    def _scale_in(self, row: int) -> _Scale | None:
        cells = self.sheet.rows[row]
        scale = _labelled(cells, row) or _with_units(cells, row) or self._bare(row)
        if scale and self.scale and scale.heading.kind != self.scale.heading.kind:
            # "H (m), 62, 57" under a scale of flows is a pump's, unless a new table begins.
            return scale if {MODEL, POWER} <= _kinds(cells) else None
        return scale

    def _bare(self, row: int) -> _Scale | None:
        """Numbers alone, under a heading that spans them or in a row of headings."""
        sheet, steps = self.sheet, _steps(self.sheet.rows[row], 0)
        if len(steps) < 2 or (self.scale and self.scale.row in self.above):
            return None
        for r in reversed(self.above[-2:]):
            texts = {sheet.words(r, c) for c in steps} - {""}
            if len(texts) == 1 and (over := heading(texts.pop())) and over.kind in _OPPOSITE:
                if over.kind == HEAD and not any(map(_speaks_of_flow, sheet.rows)):
                    raise sheet.refusal(
                        (row, min(steps)),
                        "these may be heads, or the flows at which the heads below are given."
                        " Head the flows, as in Flow (m³/h).",
                    )
                return _Scale(row, over, steps)
        if {MODEL, POWER} <= _kinds(sheet.rows[row][: min(steps)]):
            return _Scale(row, Heading(FLOW), steps, is_assumed=True)
        return None

    def _take_scale(self, scale: _Scale) -> None:
        if self.scale and self.scale.row in self.above:  # the same again, in another unit
            scale, other = sorted((self.scale, scale), key=lambda s: preference(s.heading))
            pairs = [((scale.row, c), (other.row, c)) for c in scale.steps]
            given = scale.heading.unit, other.heading.unit
            if all(given):
                self.sheet.check_alike(scale.heading.kind, pairs, given)
        if scale.is_assumed:
            self.sheet.notes.append(
                f"{self.sheet.place(scale.row, scale.start)}: nothing says what these numbers are."
                " They were taken as flows, and the pumps' figures as heads."
            )
        self.scale = scale

    def _take_headings(self, scale: _Scale) -> _Scale:
        """From the rows between one pump and the next."""
        sheet, body = self.sheet, _OPPOSITE[scale.heading.kind]
        rows = [r for r in self.above if r == scale.row or _is_headings(sheet.rows[r])]
        for r in (r for r in self.above if r not in rows):
            self.captions.read_line(r)
        if scale.row in rows:
            beside = [c for c in range(max(map(len, sheet.rows))) if c not in scale.steps]
            columns = by_kind({c: sheet.heading_over(rows, c) for c in beside})
            is_own = bool(self.columns) and MODEL not in columns  # the scale is one pump's own
            if not is_own:
                self.columns = columns
                self.headed = {c for c in beside if any(sheet.words(r, c) for r in rows)}
            self._find_models(scale, rows)
            if self._names_a_pump(scale.row):
                self.captions.read_cells(scale.row, self.columns)
        texts = [cell for r in rows for cell in sheet.rows[r] if isinstance(cell, str)]
        said = [m for text in filter(_may_name_unit, texts) for m in mentions(text) if not m.number]
        units = {mention.kind: mention.unit for mention in said}
        self.unit, self.above = units.get(body, self.unit), []
        unit = scale.heading.unit or units.get(scale.heading.kind, "")
        return replace(scale, heading=replace(scale.heading, unit=unit))

    def _find_models(self, scale: _Scale, rows: list[int]) -> None:
        """Where no heading announces them, they are the first words beside the figures."""
        sheet = self.sheet
        below = range(scale.row, min(max(rows) + 3, len(sheet.rows)))
        taken = {c for kind, own in self.columns.items() if kind not in _OPPOSITE for c, _ in own}
        for c in (c for c in range(scale.start) if c not in taken):
            cells = (sheet.cell(r, c) for r in below if len(_steps(sheet.rows[r], scale.start)) > 1)
            if any(not (is_gap(cell) or is_figure(cell) or heading(cell)) for cell in cells):
                self.columns.setdefault(MODEL, [(c, Heading(MODEL))])

    def _names_a_pump(self, row: int) -> bool:
        sheet = self.sheet
        powers = [sheet.cell(row, c) for c, _ in self.columns.get(POWER, [])]
        names = [sheet.words(row, c) for c, _ in self.columns.get(MODEL, [])[:1]]
        has_name = any(name and not heading(name) for name in names)
        return any(map(is_figure, powers)) or (has_name and not any(map(heading, powers)))

    def _take_row(self, row: int, scale: _Scale) -> None:
        sheet, body = self.sheet, _OPPOSITE[scale.heading.kind]
        if self.above:
            scale = self.scale = self._take_headings(scale)
        label, columns = self._label(row, scale)
        name = next((sheet.words(row, c) for c, _ in columns.get(MODEL, [])), "")
        if is_summary(name) or (label and label.kind not in (body, POWER)):
            sheet.notes.append(f"{sheet.place(row, 0)}: is not a pump's curve, and was left out.")
            return
        parts = _NAME_AND_UNIT.fullmatch(name)
        if parts and (said := heading(parts[2])) and said.kind == body:  # "BH 2-10 head (ft)"
            sheet.rows[row][columns[MODEL][0][0]], label = parts[1], said
        self.captions.read_cells(row, columns)
        filled = [c for c in scale.steps if not is_gap(sheet.cell(row, c))]
        if label and label.kind == POWER:
            self.captions.pump.powers += [sheet.amount((row, c), POWER, label.unit) for c in filled]
            return
        unit = (label.unit if label else "") or self.unit
        if self.points and self.points[-1].pump is self.captions.pump and unit != self.unit:
            return  # the same pump again, in another unit
        self.unit = unit
        self._check_width(row, scale)
        known = {*scale.steps, *(c for own in self.columns.values() for c, _ in own)}
        others = (c for c, cell in enumerate(sheet.rows[row]) if is_figure(cell) and c not in known)
        sheet.pass_over(row, scale.row, others)
        for c in filled:
            step = sheet.amount(
                (scale.row, c), scale.heading.kind, scale.heading.unit, scale.steps[c]
            )
            figure, pump = sheet.amount((row, c), body, unit), self.captions.for_point()
            point = Point(pump, step, figure, sheet.place(row, c))
            turned = replace(point, flow=figure, head=step, at_set_head=True)
            self.points.append(point if body == HEAD else turned)

    def _label(self, row: int, scale: _Scale) -> tuple[Heading | None, Columns]:
        """What the row says its figures are, and the columns that are left to describe the pump."""
        models = {c for c, _ in self.columns.get(MODEL, [])}
        labels = {
            c: found
            for c in range(scale.start)
            if (found := heading(text := self.sheet.words(row, c))) and found.kind != MODEL
            if c not in models or found.unit or len(text) > 2  # a pump may be called P1
        }
        label = min(labels.values(), key=lambda f: (f.kind != OTHER, not f.unit), default=None)
        return label, {k: [at for at in v if at[0] not in labels] for k, v in self.columns.items()}

    def _check_width(self, row: int, scale: _Scale) -> None:
        for c, cell in enumerate(self.sheet.rows[row]):
            if c > scale.start and c not in {*scale.steps, *self.headed} and is_figure(cell):
                raise self.sheet.refusal(
                    (row, c),
                    f"{shown(cell)} has no {scale.heading.kind} to go with it. Add that, or see"
                    " whether a decimal comma has shifted the figures.",
                )


def _steps(cells: list[object], start: int) -> dict[int, str | None]:
    """From the first figure to the last. A word among them is refused when it is read."""
    figures = [c for c in range(start, len(cells)) if is_figure(cells[c])]
    span = range(figures[0], figures[-1] + 1) if figures else ()
    return {c: None for c in span if not is_gap(cells[c])}


def _labelled(cells: list[object], row: int) -> _Scale | None:
    """Such as "Q (m³/h), 0, 1, 2"."""
    labels = [
        (c, f) for c, cell in enumerate(cells) if (f := heading(cell)) and f.kind in _OPPOSITE
    ]
    labels = [(c, found) for c, found in labels if len(_steps(cells, c)) > 1]
    if not labels or _with_units(cells, row):
        return None
    column, last = labels[-1]
    with_unit = (found for _, found in reversed(labels) if found.kind == last.kind and found.unit)
    return _Scale(row, next(with_unit, last), _steps(cells, column))


def _with_units(cells: list[object], row: int) -> _Scale | None:
    """Such as "0 m³/h, 1 m³/h" or "Flow at 10 m, Flow at 20 m"."""
    scales: dict[Heading, dict[int, str | None]] = {}
    for c, cell in enumerate(cells):
        text = f"1 {cell.unit}" if isinstance(cell, Marked) else cell
        if not isinstance(text, str):
            continue
        stated = [m for m in mentions(text) if m.number and m.kind in _OPPOSITE]
        if stated and is_plain(text):
            steps = scales.setdefault(Heading(stated[0].kind, stated[0].unit), {})
            steps[c] = None if is_figure(cell) else stated[0].number
        else:
            name, sign, number = text.partition("=" if "=" in text else "@")
            if is_figure(number) and (found := heading(name)) and found.kind in _OPPOSITE:
                across = found if sign == "=" else Heading(_OPPOSITE[found.kind])
                scales.setdefault(across, {})[c] = number
    longest = max(scales, key=lambda found: len(scales[found]), default=None)
    if longest is None or len(scales[longest]) < 2:
        return None
    steps = scales[longest]
    if len({cells[c] for c in steps}) < 2:  # one title, merged over the columns
        return None
    if is_figure(cells[min(steps) - 1]) and str(cells[min(steps) - 1]) in ("0", "0.0"):
        steps = {min(steps) - 1: None} | steps
    return _Scale(row, longest, steps)


def _kinds(cells: list[object]) -> set[str]:
    return {found.kind for found in map(heading, cells) if found}


def _speaks_of_flow(cells: list[object]) -> bool:
    said = (mention for cell in cells if isinstance(cell, str) for mention in mentions(cell))
    return FLOW in _kinds(cells) or any(mention.kind == FLOW for mention in said)


def _is_headings(cells: list[object]) -> bool:
    """Rather than a title, or a line such as "Model, BH 2-10" or "Power (kW), 0.55"."""
    filled = [cell for cell in cells if not is_gap(cell)]
    found = [own for own in map(heading, filled) if own]
    if any(own.kind in _OPPOSITE for own in found):
        return True
    is_pair = len(filled) == 2 and len(found) == 1 and found[0].kind == MODEL
    return bool(found) and not is_pair and not any(map(is_figure, filled))


def _may_name_unit(text: str) -> bool:
    """Unlike "Cable (m)"."""
    words = re.findall(r"\w+", text.replace("_", " "))
    found = heading(text) or next(filter(None, map(heading, words[:1])), None)
    return found is not None and found.kind in _OPPOSITE
