"""References to Excel's tables, such as Wells[depth], as the addresses that the engine needs."""

import io
import re
from collections.abc import Mapping
from html import escape, unescape
from typing import Any

from xlpump.reading.files.package import parts, rewritten

_FORMULA = re.compile(r'(<c r="[A-Z]+(\d+)"[^>]*>\s*<f\b[^>/]*>)([^<]+)')
_INSIDE = r"(?:'.|[^\[\]'])*"  # an apostrophe escapes a bracket
_REFERENCE = re.compile(
    rf"""\"[^"]*"|'[^']*'|([\w.]+)(?:\[({_INSIDE}(?:\[{_INSIDE}\]{_INSIDE})*)\]|(?![\w.(!]))"""
)


def with_addresses(content: bytes) -> bytes:
    import openpyxl

    if not any(parts(content, "tables/")):
        return content
    tables = {
        table.displayName.lower(): (sheet.title, table)
        for sheet in openpyxl.load_workbook(io.BytesIO(content)).worksheets
        for table in sheet.tables.values()
    }

    def formula(cell: re.Match[str]) -> str:
        text = _REFERENCE.sub(lambda r: _address(r, tables, int(cell[2])), unescape(cell[3]))
        return cell[1] + escape(text, quote=False)

    def sheet(name: str, part: bytes) -> bytes:
        is_sheet = "worksheets/" in name and name.endswith(".xml")
        return _FORMULA.sub(formula, part.decode()).encode() if is_sheet else part

    return rewritten(content, sheet)


def _address(reference: re.Match[str], tables: Mapping[str, tuple[str, Any]], row: int) -> str:
    from openpyxl.utils import get_column_letter, range_boundaries

    if (reference[1] or "").lower() not in tables:
        return reference[0]
    sheet, table = tables[reference[1].lower()]
    left, top, right, bottom = (edge or 0 for edge in range_boundaries(table.ref))
    data = top + (table.headerRowCount != 0), bottom - (table.totalsRowCount or 0)
    spans = {"#all": (top, bottom), "#data": data, "#this row": (row, row)}
    spans |= {"#headers": (top, top), "#totals": (bottom, bottom)}
    names = {column.name.lower(): left + n for n, column in enumerate(table.tableColumns)}
    inside = (reference[2] or "").lower()
    items = re.findall(rf"\[({_INSIDE})\]", inside) or [inside]
    rows = [r for item in items for r in spans.get(item, ())] or data
    wanted = [re.sub("'(.)", r"\1", item) for item in items if item and item not in spans]
    if any(name not in names for name in wanted):
        return reference[0]
    columns = [names[name] for name in wanted] or [left, right]
    corners = (f"${get_column_letter(end(columns))}${end(rows)}" for end in (min, max))
    return "'{}'!{}".format(sheet.replace("'", "''"), ":".join(dict.fromkeys(corners)))
