"""Paths of the samples, and editing workbooks as a client does."""

import zipfile
from collections import defaultdict
from contextlib import closing
from functools import lru_cache
from pathlib import Path

import openpyxl
import pytest
from typing_in import Names, with_entry, without_results

import xlpump
from xlpump.audit.engines import recalculate
from xlpump.audit.verify import verify
from xlpump.reading.files.xlsx import Book
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.studies.registry import STUDIES

ROOT = Path(__file__).parents[1]
SURVEY = ROOT / "samples" / "west-bank-wells.csv"
AS_PUBLISHED = ROOT / "samples" / "west-bank-as-published.toml"
QASSIM = ROOT / "samples" / "qassim-palms.toml"
LAKE_NASSER = ROOT / "samples" / "lake-nasser.toml"
ETHIOPIA = ROOT / "samples" / "ethiopia-community.toml"
TUBAS = ROOT / "samples" / "tubas-villages.toml"
ONE_WELL = "well,dynamic_level_m,flow_m3_per_h,hours_per_day\nA,60,3,12\n"
OFFICE = ("libreoffice", "gnumeric")
# Without this, a test that takes `engine` is slow in the office programs.
always_in_every_engine = pytest.mark.parametrize("engine", ["embedded", *OFFICE], indirect=True)


def slow(*cases):
    """Those cases of a test or a fixture that only `-m slow` runs."""
    return [pytest.param(case, marks=pytest.mark.slow) for case in cases]


def write(path, content, encoding="utf-8"):
    path.write_bytes(content.encode(encoding))
    return path


def close(expected, rel=1e-9):
    """Like pytest.approx, for lists and dicts that hold words among their numbers."""
    if isinstance(expected, dict):
        return {key: close(value, rel) for key, value in expected.items()}
    if isinstance(expected, list):
        return [close(value, rel) for value in expected]
    return pytest.approx(expected, rel=rel, abs=1e-9) if isinstance(expected, float) else expected


def workings(source, **overrides):
    """A function that gives the value of any row of the workbook, by its key."""
    case = xlpump.load(source, **overrides)._case
    return lambda key: case.value(case.plan.model[key])


def problems(source, **overrides):
    """The message with which an input is refused."""
    with pytest.raises(xlpump.InputError) as refusal:
        dict(xlpump.load(source, **overrides).results())
    return str(refusal.value)


def named(book, key):
    """The openpyxl cells of a defined name, in order."""
    ((sheet, cells),) = book.defined_names[key].destinations
    found = book[sheet.replace("''", "'")][cells.replace("$", "")]
    return [cell for row in found for cell in row] if isinstance(found, tuple) else [found]


def glance(path, key, *, data_only=False):
    """The values of one defined name, as openpyxl reads them without loading every sheet."""
    with closing(openpyxl.load_workbook(path, read_only=True, data_only=data_only)) as book:
        return [cell.value for cell in named(book, key)]


def address_of(path, key, n=0):
    sheet, cells = Names(path)[key]
    return f"{sheet}!{cells[n]}"


def type_over(source, target, **entries):
    """Save a copy with values typed in: one, a list from the first cell on, or a dict by place.

    The copy has no stored results.
    """
    names, typed = Names(source), defaultdict(dict)
    for key, value in entries.items():
        sheet, cells = names[key]
        if not isinstance(value, dict):
            value = dict(enumerate(value if isinstance(value, list) else [value]))
        typed[names.parts[sheet]] |= {cells[n]: entry for n, entry in value.items()}

    def change(part, xml):
        for cell, entry in typed[part].items():
            xml = with_entry(xml, cell, entry)
        return without_results(xml) if part in names.parts.values() else xml

    return rewrite_parts(source, target, change)


def rewrite_parts(source, target, change):
    """Save a copy with `change(name, xml)` applied to each part of the package."""
    with zipfile.ZipFile(source) as old:
        parts = {name: change(name, old.read(name).decode()) for name in old.namelist()}
    with zipfile.ZipFile(target, "w") as new:
        for name, xml in parts.items():
            new.writestr(name, xml)
    return target


class Recalculated:
    """A workbook worked out afresh by an engine. Indexing by key gives a list of its cells."""

    def __init__(self, book, results):
        self.book, self.results = book, results

    def __getitem__(self, key):
        area = self.book.areas[key]
        return [self.results(area.sheet, *cell) for cell in area.cells()]

    def assert_gives(self, results):
        for key, expected in results.items():
            expected = expected if isinstance(expected, list) else [expected]
            tolerance = 1e-6 if key.endswith("_irr") else 1e-9  # each stops seeking at its own
            assert self[key] == close(expected, tolerance), key

    def verify(self):
        return verify(IssuedBook(self.book, STUDIES), self.results)


@lru_cache(maxsize=8)
def parsed(path, _content):
    """Once for the three engines."""
    return Book(path)


def recalculated(paths, engine="embedded"):
    books = [parsed(path, path.read_bytes()) for path in paths]
    return list(map(Recalculated, books, recalculate(books, engine)))
