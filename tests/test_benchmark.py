"""That the benchmark runs, and compares like with like. Nothing here judges a time."""

import os
import runpy
import subprocess
import sys

import pytest
from support import ROOT, SURVEY

from xlpump.reading.files.xlsx import Book

posix_only = pytest.mark.skipif(os.name != "posix", reason="it reads peak memory with wait4")


def script(name, *arguments, folder):
    command = [sys.executable, ROOT / "benchmarks" / name, *arguments]
    return subprocess.check_output(command, cwd=folder, text=True)


def rows_of(*parts, folder):
    printed = script("run.py", "--quick", "--runs", "1", *parts, folder=folder)
    return [line.split(" | ") for line in printed.splitlines() if line.startswith("| `")]


@posix_only
def test_it_prints_a_row_for_each_comparison(tmp_path):
    yardsticks = [row[2].split(":")[0] for row in rows_of("help", "results", folder=tmp_path)]
    assert yardsticks == ["importing numpy", "pandas", "a tenth as many"]


@posix_only
def test_without_git_history_it_says_what_it_skips_and_goes_on(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_DIR", str(tmp_path))
    skipped, long_table = rows_of("keys", folder=tmp_path)
    assert skipped[1:3] == ["Skipped", "There is no git history with commit 0c2a67d"]
    assert long_table[-1].startswith("Every row: met")


@posix_only
def test_the_earlier_commit_runs_its_own_code(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    start = runpy.run_path(ROOT / "benchmarks" / "run.py")["earlier"]()
    if start is None:
        pytest.skip("there is no git history")
    options = subprocess.check_output([*start, "results", "--help"], text=True)
    assert "--csv" in options
    assert "--keys" not in options  # which came later


def test_the_yardstick_writes_the_same_cells(survey_book, tmp_path):
    cells = script("prepare.py", "cells", SURVEY, folder=tmp_path).strip()
    script("yardsticks.py", "xlsxwriter", cells, folder=tmp_path)
    ours, theirs = Book(survey_book), Book(tmp_path / "yardstick.xlsx")
    assert ours.sheets == theirs.sheets
    for sheet in ours.sheets:
        assert [len(row) for row in ours.typed(sheet)] == [len(row) for row in theirs.typed(sheet)]
    assert ours.typed("Costs") == theirs.typed("Costs")
    assert ours.stored("Costs") == theirs.stored("Costs")
