"""Number formats that show another figure than the cell holds."""

import json
from collections import defaultdict
from collections.abc import Iterator

from xlpump.audit.appearance.colours import is_lost
from xlpump.audit.appearance.face import At
from xlpump.audit.appearance.number_formats import misreading, section_for, sections
from xlpump.audit.appearance.styles import Style
from xlpump.audit.findings import Finding, and_more, blocks, quoted
from xlpump.audit.showing.sheet import Sheet
from xlpump.plan.record import INPUT

# Those of xlpump's own that show words, for where the Record cannot say.
_OF_WORDS = ('"warning";;"ok"', '"TRUE";"TRUE";"FALSE"')


def figure_findings(sheet: Sheet) -> Iterator[Finding]:
    found: dict[str, list[tuple[At, str]]] = defaultdict(list)
    for at, was in issued_formats(sheet).items():
        style = sheet.own[at].style
        if sections(style.number_format) != sections(was) and (how := shows(sheet, at, style, was)):
            found[style.number_format].append((at, how))
    for code, cells in found.items():
        (first, how), areas = cells[0], blocks(sheet.name, (at for at, _ in cells))
        what = f"The number format {code} shows {quoted(sheet.value(first))} {how}."
        yield Finding("number_format", areas, what + and_more(len(cells)), cause=code)


def shows(sheet: Sheet, at: At, style: Style, was: str) -> str:
    """How the style's number format misleads in that cell, or ""."""
    value = sheet.value(at)
    if value in (None, ""):
        return ""
    colour = sheet.palette.named(section_for(style.number_format, value)[0].colour)
    if colour and is_lost(colour, style.paper):
        return "in the colour of its background"
    return misreading(style.number_format, was, value, lambda words: sheet.is_unit(at, words))


def issued_formats(sheet: Sheet) -> dict[At, str]:
    formats = dict.fromkeys(sheet.own, "General")
    if sheet.looks is None:
        return formats | {at: _likely(sheet, at) for at in formats if at in sheet.keys}
    for code, places in sheet.looks.number_formats.items():
        cells = sheet.within(map(sheet.moves.area, places))
        formats |= dict.fromkeys(cells, code)
        if code == "General":  # LibreOffice gives such a formula the format of what it reads
            formulas = (at for at in cells if sheet.own[at].is_formula and at in sheet.keys)
            formats |= {at: _likely(sheet, at) for at in formulas}
            formats |= {at: "0%" for at in cells if _is_typed_share(sheet, at)}
    return formats


def _is_typed_share(sheet: Sheet, at: At) -> bool:
    """Typing 10% into an input that has no unit beside it gives the cell that format."""
    cell, logged = sheet.own[at], sheet.issued.log.get(sheet.keys.get(at, ""))
    if "%" not in cell.style.number_format or logged is None or logged.kind != INPUT:
        return False
    is_share = isinstance(cell.value, float) and abs(cell.value) <= 1
    return is_share and len(json.loads(logged.captions[0])) < 2


def _likely(sheet: Sheet, at: At) -> str:
    """The unit beside a row tells if it is a percentage. Under a heading, anything may be."""
    code = sheet.own[at].style.number_format
    for own in _OF_WORDS:
        if sections(own) == sections(code):
            return own
    if "%" not in code:
        return "General"
    captions = json.loads(sheet.issued.log[sheet.keys[at]].captions[0])
    return "0%" if not captions or captions[-1].startswith("%") else "General"
