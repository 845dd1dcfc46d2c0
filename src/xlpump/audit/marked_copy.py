"""A copy of the workbook with the findings marked, and listed on a sheet in front.

The parts are patched, since a library that loads and saves would lose what is evidence: stored
results, shapes, and much of each chart.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from xml.dom.minidom import Document, Element, parseString
from xml.sax.saxutils import escape, quoteattr

from xlpump.audit.appearance.book import Appearance
from xlpump.audit.appearance.parts import MAIN, RELATED, relations_part
from xlpump.audit.changes import Changes
from xlpump.audit.findings import Finding
from xlpump.errors import InputError
from xlpump.files import check_output, whole_file
from xlpump.reading.files.xlsx import column_letters

FAULT_COLOUR, CHANGE_COLOUR = "FFFF9EC4", "FFFFF04D"
_WIDTHS = (9, 34, 120)
_LONGEST = 2000  # characters of a finding
_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_CELL = re.compile(r"""<((?:\w+:)?c)\s([^>]*?\br=["']([A-Z]+\d+)["'][^>]*?)(/?)>""")
_STYLE = re.compile(r"""(?:^|\s)s=["'](\d+)["']""")
_HIDING = re.compile(
    r"""(<(?:\w+:)?(?:row|col|sheetView)\s[^>]*?)\b(?:hidden|tabSelected)="\w+\""""
)
_UNWRITABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def check_target(path: Path, sources: Sequence[Path], *, force: bool) -> None:
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"--mark {path}: a workbook's name must end in .xlsx.")
    if path.exists() and any(source.exists() and path.samefile(source) for source in sources):
        raise InputError(f"--mark {path}: is being audited, and would be lost. Name another file.")
    check_output(path, force=force)


def write_marked(book: Path, found: Changes, path: Path, *, force: bool) -> None:
    appearance = Appearance(book)
    parts, packed = appearance.parts, io.BytesIO()
    with parts.guarded():
        styles_part = parts.first(appearance.main, "styles") or ""
        styles = _Styles(parseString(parts.read(styles_part)))
        patched = {
            part: _marked(parts.read(part).decode(), styles, _colours(found.findings, sheet))
            for sheet, part in appearance.sheets.items()
        }
        patched |= _with_sheet(appearance, _findings_sheet(found, styles, appearance))
        patched[styles_part] = styles.document.toxml("utf-8")
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as package:
            for name in sorted(parts.names | set(patched)):
                package.writestr(name, patched.get(name) or parts.read(name))
    with whole_file(path, force=force) as stream:
        stream.write(packed.getbuffer())


class _Styles:
    def __init__(self, document: Document) -> None:
        self.document, self._made = document, dict[tuple[int, str], int]()
        self._black, self._bold, self._link = (
            self._add(
                "fonts",
                f'<font>{look}<sz val="10"/><color rgb="{ink}"/><name val="Calibri"/></font>',
            )
            for look, ink in (("", "FF000000"), ("<b/>", "FF000000"), ("<u/>", "FF0563C1"))
        )
        self._marks = {}
        for colour in (FAULT_COLOUR, CHANGE_COLOUR):
            # A conditional format may take the fill, but leaves the border.
            side = f'style="thick"><color rgb="{colour}"/>'
            sides = "".join(f"<{s} {side}</{s}>" for s in ("left", "right", "top", "bottom"))
            fill = f'<patternFill patternType="solid"><fgColor rgb="{colour}"/></patternFill>'
            self._marks[colour] = (
                self._add("fills", f"<fill>{fill}</fill>"),
                self._add("borders", f"<border>{sides}<diagonal/></border>"),
            )
        self.heading, self.prose, self.link = (
            self._add(
                "cellXfs",
                f'<xf numFmtId="49" fontId="{font}" fillId="0" borderId="0" applyFont="1"'
                f' applyAlignment="1"><alignment vertical="top" wrapText="{wraps}"/></xf>',
            )
            for font, wraps in ((self._bold, 0), (self._black, 1), (self._link, 1))
        )

    def marked(self, style: int, colour: str) -> int:
        """In plain black, but with its own number format."""
        if (style, colour) not in self._made:
            copy = _children(_named(self.document, "cellXfs"))[style].cloneNode(True)
            assert copy
            for part, n in zip(
                ("Font", "Fill", "Border"), (self._black, *self._marks[colour]), strict=True
            ):
                copy.setAttribute(f"{part.lower()}Id", str(n))
                copy.setAttribute(f"apply{part}", "1")
            self._made[style, colour] = self._append("cellXfs", copy)
        return self._made[style, colour]

    def _add(self, kind: str, xml: str) -> int:
        return self._append(kind, _node(xml, MAIN.strip("{}")))

    def _append(self, kind: str, node: Element) -> int:
        parent = _named(self.document, kind)
        parent.appendChild(node)
        parent.setAttribute("count", str(size := len(_children(parent))))
        return size - 1


def _colours(findings: Sequence[Finding], sheet: str) -> dict[str, str]:
    return {
        f"{column_letters(column)}{row + 1}": FAULT_COLOUR if finding.is_fault else CHANGE_COLOUR
        for finding in sorted(findings, key=lambda finding: finding.is_fault)
        for area in finding.areas
        if area.sheet == sheet
        for row, column in area.cells()
    }


def _marked(xml: str, styles: _Styles, colours: dict[str, str]) -> bytes:
    """With its hidden rows and columns shown, so that a link has somewhere to lead."""

    def cell(found: re.Match[str]) -> str:
        if (colour := colours.get(found[3])) is None:
            return found[0]
        own = _STYLE.search(found[2])
        style = styles.marked(int(own[1]) if own else 0, colour)
        return f'<{found[1]} {_STYLE.sub("", found[2])} s="{style}"{found[4]}>'

    xml = _HIDING.sub(r"\1", xml)
    return (_CELL.sub(cell, xml) if colours else xml).encode()


def _findings_sheet(found: Changes, styles: _Styles, appearance: Appearance) -> bytes:
    def lines() -> Iterator[tuple[list[tuple[str, int]], str]]:
        title = (
            f"Audit of {appearance.parts.path.name}. Faults are marked pink, and all else yellow."
        )
        for text in (title, *found.verdict, ""):
            yield [(text, styles.heading)], ""
        yield [(text, styles.heading) for text in ("Fault", "Place", "What")], ""
        for finding in found.findings:
            colour = FAULT_COLOUR if finding.is_fault else CHANGE_COLOUR
            link = _link(finding, appearance)
            cells = [("Yes" if finding.is_fault else "No", styles.marked(styles.prose, colour))]
            cells += [(finding.place, styles.link if link else styles.prose)]
            yield [*cells, (finding.what, styles.prose)], link
        notes = [("Not valid", problem) for problem in found.invalid_inputs]
        notes += [("Could not be checked", what) for what in found.not_checked]
        notes += [("Fingerprint", found.fingerprint or "None"), ("Note", found.caveat)]
        for note in notes:
            yield [(text, styles.prose) for text in ("", *note)], ""

    rows, links = "", ""
    for row, (cells, link) in enumerate(lines(), start=1):
        rows += f'<row r="{row}">'
        for column, (text, style) in zip("ABC", cells, strict=False):
            words = escape(_UNWRITABLE.sub(" ", text[:_LONGEST]))
            words = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", words)
            rows += f'<c r="{column}{row}" s="{style}" t="inlineStr"><is><t>{words}</t></is></c>'
        rows += "</row>"
        links += f'<hyperlink ref="B{row}" location={quoteattr(link)}/>' if link else ""
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{width}" customWidth="1"/>'
        for n, width in enumerate(_WIDTHS, start=1)
    )
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><worksheet xmlns="{MAIN.strip("{}")}">'
        '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        '<sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>'
        f"<cols>{columns}</cols><sheetData>{rows}</sheetData>"
        f"{links and f'<hyperlinks>{links}</hyperlinks>'}"
        '<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'
    ).encode()


def _link(finding: Finding, appearance: Appearance) -> str:
    for area in finding.areas[:1]:
        if area.sheet in appearance.sheets:
            sheet = area.sheet.replace("'", "''")
            return f"'{sheet}'!{column_letters(area.columns.start)}{area.rows.start + 1}"
    return ""


def _with_sheet(appearance: Appearance, sheet: bytes) -> dict[str, bytes]:
    """The new part, and those that list it."""
    parts, main = appearance.parts, appearance.main
    taken = {name.casefold() for name in (*appearance.sheets, *parts.names, *parts.related(main))}
    folder = posixpath.dirname(main)
    name, target = next(
        (f"Findings {n}".removesuffix(" 1"), f"worksheets/findings{n}.xml")
        for n in count(1)
        if taken.isdisjoint(
            {
                f"findings {n}".removesuffix(" 1"),
                f"{folder}/worksheets/findings{n}.xml",
                f"findings{n}",
            }
        )
    )
    part, relation = posixpath.join(folder, target), posixpath.basename(target)[:-4]
    names = (main, relations_part(main), "[Content_Types].xml")
    book, links, types = documents = [parseString(parts.read(name)) for name in names]
    office = RELATED.strip("{}")
    for document, xml in (
        (links, f'<Relationship Id="{relation}" Type="{office}/worksheet" Target="{target}"/>'),
        (types, f'<Override PartName="/{part}" ContentType="{_SHEET_TYPE}"/>'),
    ):
        root = _children(document)[0]
        root.appendChild(_node(xml, root.namespaceURI or ""))

    sheets = _named(book, "sheets")
    number = 1 + max(int(listed.getAttribute("sheetId")) for listed in _children(sheets))
    entry = f'<sheet xmlns:r="{office}" name="{name}" sheetId="{number}" r:id="{relation}"/>'
    sheets.insertBefore(_node(entry, MAIN.strip("{}")), sheets.firstChild)
    for node in book.getElementsByTagName("*"):
        for attribute in ("state", "activeTab", "firstSheet", "conformance"):
            if node.hasAttribute(attribute):
                node.removeAttribute(attribute)
        if place := node.getAttribute("localSheetId"):
            node.setAttribute("localSheetId", str(int(place) + 1))
    return {part: sheet} | {n: d.toxml("utf-8") for n, d in zip(names, documents, strict=True)}


def _node(xml: str, namespace: str) -> Element:
    return _children(parseString(re.sub(r"^<\w+", rf'\g<0> xmlns="{namespace}"', xml)))[0]


def _named(document: Document, name: str) -> Element:
    return document.getElementsByTagNameNS("*", name)[0]


def _children(parent: Document | Element) -> list[Element]:
    return [node for node in parent.childNodes if isinstance(node, Element)]
