"""Paths of the samples, and editing workbooks as a client does."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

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


def address_of(path, key, n=0):
    cell = named(openpyxl.load_workbook(path), key)[n]
    return f"{cell.parent.title}!{cell.coordinate}"


def type_over(source, target, **entries):
    """Save a copy with values typed in: one, a list from the first cell on, or a dict by place."""
    book = openpyxl.load_workbook(source)
    for key, value in entries.items():
        cells = named(book, key)
        if not isinstance(value, dict):
            value = dict(enumerate(value if isinstance(value, list) else [value]))
        for n, entry in value.items():
            cells[n].value = entry
    book.save(target)
    return target


def rewrite_parts(source, target, change):
    """Save a copy with `change(name, xml)` applied to each part of the package."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name).decode()))
    return target


class Recalculated:
    """A workbook worked out afresh by an engine. Indexing by key gives a list of its cells."""

    def __init__(self, book, results):
        self.book, self.results = book, results

    def __getitem__(self, key):
        area = self.book.areas[key]
        return [self.results(area.sheet, *cell) for cell in area.cells()]

    def verify(self):
        return verify(IssuedBook(self.book, STUDIES), self.results)


def recalculated(paths, engine="embedded"):
    books = [Book(path) for path in paths]
    return list(map(Recalculated, books, recalculate(books, engine)))
