"""Typing into a workbook's XML, in a tenth of the time that openpyxl takes to load and save it."""

import re
import zipfile
from html import escape
from xml.etree import ElementTree

from openpyxl.utils import rows_from_range

_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


class Names:
    """Where the defined names of a workbook lead."""

    def __init__(self, path):
        with zipfile.ZipFile(path) as package:
            book = ElementTree.fromstring(package.read("xl/workbook.xml"))
            links = ElementTree.fromstring(package.read("xl/_rels/workbook.xml.rels"))
        parts = {link.get("Id"): link.get("Target").removeprefix("/xl/") for link in links}
        self.parts = {s.get("name"): f"xl/{parts[s.get(_LINK)]}" for s in book.find("{*}sheets")}
        self.meanings = {name.get("name"): name.text for name in book.find("{*}definedNames")}

    def __getitem__(self, key):
        """Its sheet, and its cells in order."""
        sheet, _, area = self.meanings[key].rpartition("!")
        cells = [cell for row in rows_from_range(area) for cell in row]
        return sheet.strip("'").replace("''", "'"), cells


def cell_pattern(cell):
    """A cell's XML. Its one group is the start, as far as the style."""
    return rf'(?s)(<c r="{cell}"(?: s="\d+")?)[^>]*?(?:/>|>.*?</c>)'


def with_entry(xml, cell, entry):
    """A sheet with that in one cell, which keeps its style."""
    if entry is None:
        content = ">"
    elif isinstance(entry, bool):
        content = f' t="b"><v>{entry:d}</v>'
    elif not isinstance(entry, str):
        content = f"><v>{entry}</v>"
    elif entry.startswith("="):
        content = f"><f>{escape(entry[1:])}</f>"
    else:
        content = f' t="inlineStr"><is><t xml:space="preserve">{escape(entry)}</t></is>'
    old = re.search(cell_pattern(cell), xml)
    return f"{xml[: old.start()]}{old[1]}{content}</c>{xml[old.end() :]}"


def without_results(xml):
    """So that none is stale, and no engine can hand one back."""
    return re.sub("</f><v>[^<]*</v>", "</f>", re.sub(r' t="\w+"><f>', "><f>", xml))
