"""Conditional formats that could mask a value, or that pass for one of the workbook's own."""

from collections.abc import Iterator
from typing import Any

from xlpump.audit.appearance.face import At, Rule
from xlpump.audit.appearance.styles import Style, illegibility
from xlpump.audit.findings import Finding, and_more, blocks, quoted
from xlpump.audit.formula_edits import plain, split
from xlpump.audit.showing.figures import shows
from xlpump.audit.showing.sheet import Sheet
from xlpump.plan.looks import Mark
from xlpump.plan.record import INPUT
from xlpump.reading.files.xlsx import Area
from xlpump.workbook.styles import MARKS

_MEANINGFUL = {
    tuple(look.get(part, "").lstrip("#").upper() for part in ("font_color", "bg_color"))
    for look in MARKS.values()
}


def mark_findings(sheet: Sheet) -> Iterator[Finding]:
    """A rule's condition is not worked out: it is enough that it could mislead."""
    marks = [(m, sheet.moves.area(m.corners)) for m in (sheet.looks.marks if sheet.looks else ())]
    kept, at_fault = set(), set[At]()
    for rule in sheet.face.rules:
        same = [
            n
            for n, (mark, area) in enumerate(marks)
            if any(_overlap(area, own) for own in rule.areas) and _is_same(sheet, rule, mark)
        ]
        kept.update(same)
        others = [area for area in rule.areas if not any(_holds(marks[n][1], area) for n in same)]
        issued = set(sheet.within(marks[n][1] for n in same)) if others else set()
        cells = [(at, _harm(sheet, rule, at)) for at in sheet.within(others) if at not in issued]
        if harmed := [(at, how) for at, how in cells if how]:
            first, how = harmed[0]
            at_fault.update(at for at, _ in harmed)
            what = f"A conditional format can show {quoted(sheet.value(first))} {how}."
            areas = blocks(sheet.name, (at for at, _ in harmed))
            yield Finding("conditional_format", areas, what + and_more(len(harmed)))
    gone = [area for n, (_, area) in enumerate(marks) if n not in kept and sheet.within([area])]
    if gone := [area for area in gone if at_fault.isdisjoint(area.cells())]:
        what = "These cells no longer take the colours that About explains."
        yield Finding("conditional_format", gone, what, is_fault=False)


def _harm(sheet: Sheet, rule: Rule, at: At) -> str:
    own = sheet.own[at].style
    for style in rule.styles:
        both = Style(
            style.number_format or own.number_format,
            style.ink or own.ink,
            style.paper or own.paper,
            style.size,
            style.font,
        )
        if not illegibility(own) and (reason := illegibility(both)):
            return reason
        if style.number_format and (how := shows(sheet, at, both, own.number_format)):
            return how
        # Pasting one input over another brings its mark along, which is no one's fault.
        is_result = at in sheet.keys and sheet.issued.log[sheet.keys[at]].kind != INPUT
        if sheet.looks and is_result and (style.ink, style.paper) in _MEANINGFUL:
            return "in a colour that About explains, but by another rule"
    return ""


def _is_same(sheet: Sheet, rule: Rule, mark: Mark) -> bool:
    """Excel joins like rules into one, whose formula is that of its first cell."""
    looks = [
        (s.ink, s.paper, s.number_format, illegibility(s._replace(ink="", paper="")))
        for s in rule.styles
    ]
    if looks != [(mark.ink, mark.paper, "", "")]:
        return False
    starts = [(area.rows[0], area.columns[0]) for area in rule.areas]
    corner = min(row for row, _ in starts), min(column for _, column in starts)
    was = _gist(sheet, mark.formula, (mark.corners[0], mark.corners[1]))
    return any(_gist(sheet, rule.formula, origin) == was for origin in {starts[0], corner})


def _gist(sheet: Sheet, formula: str, origin: At) -> tuple[list[str], list[Any]]:
    """Once rows have come or gone, its references are taken on trust."""
    around, references = split(formula, "")
    return plain(around), [
        (r.row - origin[0] * (not r.fixed_row), r.column - origin[1] * (not r.fixed_column))
        for r in references
        if sheet.moves.is_still and not r.sheet
    ]


def _overlap(a: Area, b: Area) -> bool:
    pairs = ((a.rows, b.rows), (a.columns, b.columns))
    return all(x.start < y.stop and y.start < x.stop for x, y in pairs)


def _holds(outer: Area, inner: Area) -> bool:
    pairs = ((outer.rows, inner.rows), (outer.columns, inner.columns))
    return all(x.start <= y.start and y.stop <= x.stop for x, y in pairs)
