"""That the benchmark runs, and compares like with like. Nothing here judges a time."""

import os
import subprocess
import sys

import pytest
from support import ROOT, SURVEY

from xlpump.reading.files.xlsx import Book


def script(name, *arguments, folder):
    command = [sys.executable, ROOT / "benchmarks" / name, *arguments]
    return subprocess.check_output(command, cwd=folder, text=True)


@pytest.mark.skipif(os.name != "posix", reason="it reads peak memory with wait4")
def test_it_prints_a_row_for_each_comparison(tmp_path):
    printed = script("run.py", "--quick", "--runs", "1", "help", "results", folder=tmp_path)
    rows = [line.split(" | ") for line in printed.splitlines() if line.startswith("| `")]
    assert [row[2].split(":")[0] for row in rows] == ["importing numpy", "pandas", "100 wells"]


def test_the_yardstick_writes_the_same_cells(survey_book, tmp_path):
    cells = script("prepare.py", "cells", SURVEY, folder=tmp_path).strip()
    script("yardsticks.py", "xlsxwriter", cells, folder=tmp_path)
    ours, theirs = Book(survey_book), Book(tmp_path / "yardstick.xlsx")
    assert ours.sheets == theirs.sheets
    for sheet in ours.sheets:
        assert [len(row) for row in ours.typed(sheet)] == [len(row) for row in theirs.typed(sheet)]
    assert ours.typed("Costs") == theirs.typed("Costs")
    assert ours.stored("Costs") == theirs.stored("Costs")
