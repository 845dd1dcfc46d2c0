"""The workbooks that are kept for people with no Python."""

import runpy

import pytest
from support import ROOT

from xlpump.audit.record_edits import recorded_fingerprint
from xlpump.reading.files.xlsx import Book
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.studies.registry import STUDIES
from xlpump.workbook.layout import lay_out
from xlpump.workbook.reference import fingerprint_of

READY = ROOT / "samples" / "ready"
RENEW = runpy.run_path(READY / "renew.py")


@pytest.mark.parametrize("name", RENEW["BOOKS"])
def test_it_has_todays_inputs_and_formulas(name):
    case = RENEW["project"](name)._case.laid_out
    layout = lay_out(case.plan, case.sizes)
    kept = recorded_fingerprint(IssuedBook(Book(READY / name), STUDIES))
    assert kept == fingerprint_of(case, layout, layout.formulas()), "Run samples/ready/renew.py"
