"""--column, --study, --skip-bad-rows, inspect and results -o."""

import json

import openpyxl
import pytest
from support import ONE_WELL, recalculated, type_over, write

import xlpump

GAPS = "Community,Level,Rate,Tank elevation\nAïn,40,25,3\n=B<i>,,30,3\nبئر,20,50,3\n"
FLAGS = (
    *("--column", "dynamic_level_m=Level", "--column", "flow_m3_per_h=Rate [L/min]"),
    *("--set", "hours_per_day=8", "--study", "wells", "--skip-bad-rows"),
)
REASON = "dynamic_level_m is blank"


@pytest.fixture
def table(tmp_path):
    return write(tmp_path / "gaps.csv", GAPS)


def test_the_terminal_json_and_report_list_what_was_left_out(run, table, tmp_path):
    assert REASON in run("results", table, *FLAGS).stdout
    assert REASON in run("results", table, *FLAGS, "--csv").stderr
    assert REASON in run("explain", table, "head_m", *FLAGS).stderr
    printed = json.loads(run("results", table, *FLAGS, "--json").stdout)
    assert printed["inputs"]["flow_m3_per_h"] == [1.5, 3]
    assert [(e["row"], e["well"]) for e in printed["left_out"]] == [(3, "=B<i>")]
    assert run("report", table, *FLAGS).exit_code == 0
    page = (tmp_path / "gaps.html").read_text(encoding="utf-8")
    assert [part for part in ("=B&lt;i&gt;", REASON, "change the head") if part not in page] == []


@pytest.mark.slow
def test_the_workbook_lists_it_and_keeps_it(run, table, tmp_path):
    first, second = tmp_path / "gaps.xlsx", tmp_path / "gaps-built.xlsx"
    assert run("build", table, *FLAGS).exit_code == 0
    assert run("verify", first).exit_code == 0
    audited = json.loads(run("audit", first, "--json").stdout)
    assert [key for key, found in audited.items() if found] == ["verdict", "fingerprint", "caveat"]
    assert run("build", first).exit_code == 0
    book = openpyxl.load_workbook(second)
    assert "1 row(s) left out and 1 warning(s) on the input: see Reading." in [
        cell.value for cell in book["Summary"]["A"]
    ]
    row, name, why = next(r for r in book["Reading"].iter_rows() if r[0].value == 3)
    assert (name.value, name.data_type, REASON in why.value) == ("=B<i>", "s", True)
    assert xlpump.load(second).results().warnings == xlpump.load(first).results().warnings

    row.value = name.value = why.value = None
    book.save(second)
    assert xlpump.load(second).results().left_out == []


def test_a_workbook_says_stop_when_a_well_loses_its_head(small_book, tmp_path, engine):
    edits = [
        {"dynamic_level_m": {1: None}, "discharge_height_m": {1: 5}},
        {"dynamic_level_m": {1: -3}},
    ]
    paths = [type_over(small_book, tmp_path / f"{n}.xlsx", **x) for n, x in enumerate(edits)]
    assert [book["refusal_line"][0][:4] for book in recalculated(paths, engine)] == ["STOP", "STOP"]


@pytest.fixture(scope="module")
def without_levels(survey_book, tmp_path_factory):
    edits = {"dynamic_level_m": {0: -3, 1: None}, "discharge_height_m": 9, "chosen_head_m": {1: 48}}
    return type_over(survey_book, tmp_path_factory.mktemp("levels") / "e.xlsx", **edits)


@pytest.mark.slow
def test_a_head_may_come_from_elsewhere_than_the_level(without_levels, engine):
    (book,) = recalculated([without_levels], engine)
    assert (book["head_m"][:2], book.verify().faults) == ([6, 48], [])


@pytest.mark.slow
def test_a_split_build_that_skips_has_status_0(run, table, tmp_path):
    write(table, GAPS.rpartition("بئر")[0])
    outcome = run("build", table, *FLAGS, "--split-by", "well", "-o", tmp_path / "out")
    assert (outcome.exit_code, REASON in outcome.stderr) == (0, True)
    assert "Reading" in openpyxl.load_workbook(tmp_path / "out" / "Aïn.xlsx", True).sheetnames


def test_inspect_shows_each_column_and_what_is_missing(run, table):
    outcome = run("inspect", table, "--column", "flow_m3_per_h=Rate [L/min]")
    printed = " ".join(outcome.stdout.split())
    assert outcome.exit_code == 0
    assert "Level 40; 20 (not read)" in printed
    assert "Rate 25; 30; 50 flow_m3_per_h L/min, converted to m³/h" in printed
    assert "Still missing: hours_per_day, dynamic_level_m" in printed
    assert "x 1 (not read)" in " ".join(run("inspect", write(table, "x,y\n1,2")).stdout.split())


def test_inspect_writes_a_project_that_reads_the_same(run, table, tmp_path):
    (tmp_path / "sub").mkdir()
    project = tmp_path / "sub" / "p.toml"
    flags = (*FLAGS, "--column", "ignore=Tank elevation", "--set", 'title=A "b"')
    assert run("inspect", table, *flags, "--write", project).exit_code == 0
    assert (
        run("results", project, "--json").stdout == run("results", table, *flags, "--json").stdout
    )
    assert "already exists" in run("inspect", table, "--write", project).stderr
    changed = run("results", project, "--json", "--column", "flow_m3_per_h=Rate [m3/h]")
    assert json.loads(changed.stdout)["inputs"]["flow_m3_per_h"] == [25, 50]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--column", "Rate"), 'expected "KEY=HEADING [UNIT]"'),
        (("--column", "well=a", "--column", "well=b"), "has a column already"),
        (("--column", "wel=a"), "--column: wel is not an input"),
        (("--study", "pond"), "--study: study = 'pond' is not known"),
    ],
)
def test_a_bad_flag(run, table, flags, message):
    outcome = run("results", table, *flags)
    assert (outcome.exit_code, message in outcome.stderr) == (2, True)


def test_results_writes_its_own_file(run, table, tmp_path):
    for name, flags in (("a.csv", ()), ("b.txt", ("--csv",)), ("c.JSON", ())):
        assert run("results", table, *FLAGS, *flags, "-o", tmp_path / name).exit_code == 0
    printed = run("results", table, *FLAGS, "--csv").stdout
    assert (
        (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.txt").read_bytes() == printed.encode()
    )
    assert json.loads((tmp_path / "c.JSON").read_bytes())["inputs"]["well"] == ["Aïn", "بئر"]

    assert "--force" in run("results", table, *FLAGS, "-o", tmp_path / "a.csv").stderr
    assert run("results", table, *FLAGS, "-o", tmp_path / "a.csv", "--force").exit_code == 0
    assert "must end in .csv or .json" in run("results", table, "-o", tmp_path / "d.txt").stderr
    assert "would be lost" in run("results", table, *FLAGS, "-o", table, "--force").stderr
    assert table.read_text(encoding="utf-8") == GAPS


def test_a_fault_of_its_own_is_a_message(run, tmp_path, monkeypatch):
    monkeypatch.delenv("XLPUMP_TRACEBACK")
    monkeypatch.setattr("xlpump.api.open_source", lambda *_: 1 / 0)
    outcome = run("results", write(tmp_path / "w.csv", ONE_WELL))
    assert (outcome.exit_code, "ZeroDivisionError" in outcome.stderr) == (2, True)
