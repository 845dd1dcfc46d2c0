"""Editing the XML of a workbook as XlsxWriter wrote it, which is quick and changes nothing else."""

import re
import zipfile
from dataclasses import replace
from functools import cached_property
from html import escape, unescape
from typing import NamedTuple

from openpyxl.utils import get_column_letter
from typing_in import cell_pattern

from xlpump.audit.appearance.book import Appearance
from xlpump.audit.moves import follow
from xlpump.audit.record_edits import recorded_looks
from xlpump.audit.showing.survey import Survey
from xlpump.reading.files.xlsx import Book, cell_at
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.studies.registry import STUDIES

STYLES, BOOK = "xl/styles.xml", "xl/workbook.xml"


class Spot(NamedTuple):
    """A figure above 1 with a label at the start of its row. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int

    @property
    def cell(self):
        return f"{get_column_letter(self.column)}{self.row}"


class Issue:
    """A workbook as it was built."""

    def __init__(self, path):
        self.path, self.issued = path, IssuedBook(Book(path), STUDIES)
        with zipfile.ZipFile(path) as package:
            self.parts = {name: package.read(name).decode() for name in package.namelist()}

    def part(self, sheet):
        return f"xl/worksheets/sheet{self.issued.book.sheets.index(sheet) + 1}.xml"

    @cached_property
    def spots(self):
        """One in each row of the smaller sheets."""
        book, found = self.issued.book, {}
        for key, logged in self.issued.log.items():
            sheet, row, column = logged.area.sheet, logged.area.rows[0], logged.area.columns[0]
            if len(self.parts[self.part(sheet)]) < 70_000 and not key.startswith("issued_"):
                label, value = cell_at(book.typed(sheet), row, 0), book.value(sheet, row, column)
                is_labelled = isinstance(label, str) and logged.captions[0] != "[]"
                if is_labelled and isinstance(value, float) and value > 1:
                    found.setdefault((sheet, row), Spot(sheet, row + 1, column + 1))
        return list(found.values())

    @cached_property
    def survey(self):
        issued = self.issued
        return Survey(issued, Appearance(self.path), follow(issued)[0], recorded_looks(issued))

    def look_at(self, draft, sheet):
        """The findings on one sheet of a draft whose cells are in place, without recalculating."""
        appearance = Appearance(draft.save(self.path.with_stem("draft")))
        survey = replace(self.survey, appearance=appearance)
        return list(survey.on(survey.sheet(sheet)))


class Draft:
    def __init__(self, issue):
        self.issue, self.parts = issue, dict(issue.parts)

    def save(self, path):
        with zipfile.ZipFile(path, "w") as package:
            for name, xml in self.parts.items():
                package.writestr(name, xml)
        return path

    def sub(self, part, pattern, new, count=1):
        """`part` may be a sheet's name."""
        part = part if part in self.parts else self.issue.part(part)
        self.parts[part], made = re.subn(pattern, new, self.parts[part], count=count)
        assert made, (part, pattern)

    def xml(self, sheet):
        return self.parts[self.issue.part(sheet)]

    def add_style(self, kind, xml):
        count = int(re.search(rf'<{kind} count="(\d+)"', self.parts[STYLES])[1])
        self.sub(STYLES, rf'<{kind} count="\d+"', f'<{kind} count="{count + 1}"')
        self.sub(STYLES, f"</{kind}>", lambda end: xml + end[0])
        return count

    def restyle(self, sheet, cell, *, font=None, fill=None, code=None, alignment=""):
        own = int(re.search(rf'<c r="{cell}" s="(\d+)"', self.xml(sheet))[1])
        listed = re.findall("<xf [^>]*", self.parts[STYLES].partition("<cellXfs")[2])[own]
        ids = dict(re.findall(r'(\w+Id)="(\d+)"', listed))
        if font:
            ids["fontId"] = self.add_style("fonts", f"<font>{font}</font>")
        if fill:
            solid = f'<patternFill patternType="solid"><fgColor {fill}/></patternFill>'
            ids["fillId"] = self.add_style("fills", f"<fill>{solid}</fill>")
        if isinstance(code, int):
            ids["numFmtId"] = code
        elif code:
            ids["numFmtId"] = number = 500 + self.parts[STYLES].count("<numFmt ")
            self.add_style("numFmts", f'<numFmt numFmtId="{number}" formatCode="{escape(code)}"/>')
        attributes = " ".join(f'{name}="{n}"' for name, n in ids.items())
        style = self.add_style("cellXfs", f"<xf {attributes}><alignment {alignment}/></xf>")
        self.sub(sheet, rf'<c r="{cell}" s="\d+"', f'<c r="{cell}" s="{style}"')

    def put(self, sheet, cell, content, kind=""):
        """In place of what a cell holds."""
        self.sub(sheet, cell_pattern(cell), lambda old: f"{old[1]} {kind}>{content}</c>")

    def write(self, sheet, cell, text):
        self.put(sheet, cell, f"<is><t>{escape(text)}</t></is>", 't="inlineStr"')

    def append_row(self, sheet, row, cells):
        self.sub(sheet, "</sheetData>", lambda end: f'<row r="{row}">{cells}</row>{end[0]}')

    def set_row(self, sheet, row, attributes):
        self.sub(sheet, rf'<row r="{row}"[^>]*>', f'<row r="{row}" {attributes}>')

    def set_column(self, sheet, column, attributes):
        spans = re.findall(r'<col min="(\d+)" max="(\d+)" ([^>]*)/>', self.xml(sheet))
        each = {n: rest for a, b, rest in spans for n in range(int(a), int(b) + 1)}
        columns = sorted((each | {column: attributes}).items())
        xml = "".join(f'<col min="{n}" max="{n}" {rest}/>' for n, rest in columns)
        self.sub(sheet, "<cols>.*</cols>", f"<cols>{xml}</cols>")

    def add_rule(self, sheet, cells, look, formula="TRUE"):
        style = self.add_style("dxfs", f"<dxf>{look}</dxf>")
        rule = f'<cfRule type="expression" dxfId="{style}" priority="999">'
        self.add_group(sheet, cells, f"{rule}<formula>{formula}</formula></cfRule>")

    def add_group(self, sheet, cells, rule):
        xml = f'<conditionalFormatting sqref="{cells}">{rule}</conditionalFormatting>'
        self.sub(sheet, "(?=<(conditionalF|dataValidations|hyperlinks|pageMargins))", xml)

    def add_extended_rule(self, sheet, cells, look, formula="TRUE"):
        """As [MS-XLSX] has it: the style and the cells are within the rule and its group."""
        office = "http://schemas.microsoft.com/office"
        xml = (
            f'<ext xmlns:x14="{office}/spreadsheetml/2009/9/main"'
            f' xmlns:xm="{office}/excel/2006/main"'
            ' uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}"><x14:conditionalFormattings>'
            '<x14:conditionalFormatting><x14:cfRule type="expression" priority="998">'
            f"<xm:f>{formula}</xm:f><x14:dxf>{look}</x14:dxf></x14:cfRule><xm:sqref>{cells}"
            "</xm:sqref></x14:conditionalFormatting></x14:conditionalFormattings></ext>"
        )
        self.sub(sheet, "(?:</extLst>)?</worksheet>", lambda end: _extended(xml, end[0]))

    def add_shape(self, sheet, row, column, look):
        part = f"xl/drawings/shape{len(self.parts)}.xml"
        corners = "".join(
            f"<{end}><col>{column - n}</col><colOff>0</colOff><row>{row - n}</row>"
            f"<rowOff>0</rowOff></{end}>"
            for end, n in (("from", 1), ("to", 0))
        )
        formats = "http://schemas.openxmlformats.org"
        self.parts[part] = (
            f'<wsDr xmlns="{formats}/drawingml/2006/spreadsheetDrawing"'
            f' xmlns:a="{formats}/drawingml/2006/main"><twoCellAnchor>{corners}'
            f"<sp><spPr>{look}</spPr></sp></twoCellAnchor></wsDr>"
        )
        links = self.issue.part(sheet).replace("sheets/", "sheets/_rels/") + ".rels"
        empty = f'<Relationships xmlns="{formats}/package/2006/relationships"></Relationships>'
        self.parts.setdefault(links, empty)
        kind = f"{formats}/officeDocument/2006/relationships/drawing"
        link = f'<Relationship Id="s{len(self.parts)}" Type="{kind}" Target="/{part}"/>'
        self.sub(links, "(?=</Relationships>)", link)

    def chart(self):
        """The part of the first chart, and its sheet."""
        sheets = self.issue.issued.book.sheets
        return "xl/charts/chart1.xml", next(s for s in sheets if "<drawing " in self.xml(s))

    def cells_of(self, name):
        found = re.search(f'<definedName name="{name}">([^<]*)!([^<:]*)', self.parts[BOOK])
        return unescape(found[1]).strip("'"), found[2].replace("$", "")

    def point(self, name, meaning):
        self.sub(BOOK, f'(?<=<definedName name="{name}">)[^<]*', meaning)


def _extended(xml, end):
    return xml + end if end.startswith("</extLst>") else f"<extLst>{xml}</extLst>{end}"
