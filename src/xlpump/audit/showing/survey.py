"""Going through the sheets."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from xlpump import progress
from xlpump.audit.appearance.book import Appearance
from xlpump.audit.findings import Finding, whole_sheet
from xlpump.audit.moves import Moves, corners_of, follow
from xlpump.audit.showing.charts import chart_findings
from xlpump.audit.showing.concealment import concealments
from xlpump.audit.showing.figures import figure_findings
from xlpump.audit.showing.marks import mark_findings
from xlpump.audit.showing.sheet import Sheet
from xlpump.audit.showing.stored import StoredResults, calculation_findings
from xlpump.audit.showing.texts import text_findings
from xlpump.plan.looks import Line, Looks, Mark
from xlpump.plan.record import RECORD
from xlpump.reading.files.package import has_placeholders
from xlpump.reading.workbooks.issued import IssuedBook


@dataclass(frozen=True)
class Survey:
    issued: IssuedBook
    appearance: Appearance
    moves: Mapping[str, Moves]  # of each sheet that remains, by its issued name
    looks: Mapping[str, Looks]
    is_edited: bool = False  # in what it computes

    def findings(self, *, with_results: bool) -> Iterator[Finding]:
        with_results &= not has_placeholders(self.appearance.parts.content)
        stored = StoredResults(self.issued)
        yield from self._tabs()
        names = [name for name in self.moves if name != RECORD]  # which is not there to be read
        for name in progress.counting("Looking at the sheets", names):
            sheet = self.sheet(name)
            yield from self.on(sheet)
            if with_results:
                stored.compare(sheet)
        yield from calculation_findings(self.appearance, stored.stale(), is_edited=self.is_edited)

    def sheet(self, name: str) -> Sheet:
        face, palette = self.appearance.face(self.moves[name].sheet), self.appearance.styles.palette
        return Sheet(self.issued, name, face, palette, self.moves, self.looks.get(name))

    def on(self, sheet: Sheet) -> Iterator[Finding]:
        yield from text_findings(sheet)
        yield from concealments(sheet)
        yield from figure_findings(sheet)
        yield from mark_findings(sheet)
        yield from chart_findings(sheet, is_edited=self.is_edited)

    def _tabs(self) -> Iterator[Finding]:
        book, told = self.issued.book, set[str]()
        by_name = {sheet.casefold(): sheet for sheet in book.sheets}
        for was, now in ((name, moves.sheet) for name, moves in self.moves.items()):
            if now in book.hidden:
                yield Finding("hidden", whole_sheet(now), "The sheet is hidden.")
            if now == was or now in told:
                continue
            other = by_name.get(was.casefold(), now)
            if other != now:
                told.add(other)
                what = f"It was issued as {was!r}, and another sheet now has that name."
                yield Finding("sheet", whole_sheet(now) + whole_sheet(other), what)
            else:
                what = f"It was issued as {was!r}."
                yield Finding("sheet", whole_sheet(now), what, is_fault=now in self.moves)


def looks_as_seen(kept: IssuedBook) -> dict[str, Looks]:
    """For a trusted copy whose Record has none. Empty if its rows or sheets have been moved."""
    (moves, strays), looks = follow(kept), {}
    if strays or not all(moved.is_still and moved.sheet == name for name, moved in moves.items()):
        return {}
    survey = Survey(kept, Appearance(kept.path), moves, {})
    for sheet in (survey.sheet(name) for name in moves if name != RECORD):
        face, own = sheet.face, Looks()
        lines: dict[int, Line] = {}
        for (row, column), cell in sheet.own.items():
            if (row, column) in sheet.keys:
                own.number_formats.setdefault(cell.style.number_format, []).append(
                    (row, column, row, column)
                )
            elif not cell.is_formula:
                line = lines.setdefault(row, Line(row, [], []))
                line.columns.append(column)
                line.texts.append(cell.value)
        own.lines = list(lines.values())
        own.marks = [
            Mark(corners_of(rule.areas[0]), rule.formula, style.ink, style.paper)
            for rule in face.rules
            for style in rule.styles[:1]
            if rule.areas
        ]
        own.plots = [drawn.chart.plot for drawn in face.drawings if drawn.chart]
        looks[sheet.name] = own
    return looks
