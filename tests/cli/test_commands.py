"""The command line and the Python interface, as the manual describes them."""

import csv
import io
import json
import shutil
import subprocess
import sys

import openpyxl
import pytest
from support import ONE_WELL, SURVEY, write

import xlpump


@pytest.mark.slow
def test_build_writes_beside_its_input_and_prints_the_comparison(run, tmp_path):
    outcome = run("build", shutil.copy(SURVEY, tmp_path / "wells.csv"))
    well_2 = next(line for line in outcome.stdout.splitlines() if line.startswith("Well 2 "))
    assert outcome.exit_code == 0
    assert all(part in well_2 for part in ("0.091", "2.042", "line not priced", "DC with tanks"))
    assert "2012 defaults" in outcome.stdout
    assert outcome.stdout.endswith(f"Wrote {tmp_path / 'wells.xlsx'}\n")
    assert "all agree with Python" in run("verify", tmp_path / "wells.xlsx").stdout
    assert run("build", tmp_path / "wells.csv", "--force").exit_code == 0


def test_results_as_json(run):
    settings = ("interest_rate=8%", "title=Well #2 study", "chosen_tanks=[1,2,3,4,5,6]")
    printed = json.loads(run("results", SURVEY, "--json", *(f"--set={s}" for s in settings)).stdout)
    inputs, results = printed["inputs"], printed["results"]
    assert list(printed) == ["study", "inputs", "results", "warnings"]
    assert (inputs["interest_rate"], inputs["title"]) == (0.08, "Well #2 study")
    assert inputs["round_factors"] is False
    assert inputs["chosen_head_m"] == [None] * 6
    assert results["tanks"] == [1, 2, 3, 4, 5, 6]
    assert results["cheapest_option"] == ["dc_tank"] * 6


def test_results_as_csv_keep_names_from_running_as_formulas(run, tmp_path):
    names = ["=1+1", "+A", "-B", "@C", '"D, the ""deep"" one"']
    path = write(tmp_path / "w.csv", ONE_WELL + "".join(f"{name},60,3,12\n" for name in names))
    rows = list(csv.DictReader(io.StringIO(run("results", path, "--csv").stdout)))
    assert [row["well"] for row in rows] == ["A", "'=1+1", "'+A", "'-B", "'@C", 'D, the "deep" one']
    assert (rows[0]["modules"], rows[0]["ac_battery_initial_cost"]) == ("15", "9660.0")


def test_results_as_csv_hold_every_figure_of_the_frame(run):
    blank = "diesel_l_per_h=[4,3,4,3,4.5,'']"
    printed = run("results", SURVEY, "--csv", "--set", blank).stdout
    frame = xlpump.load(SURVEY, diesel_l_per_h=[4, 3, 4, 3, 4.5, None]).results().frame()
    assert printed == frame.to_csv(lineterminator="\n")  # pandas is the other writer


def test_the_terminal_gets_text_and_no_commands(run, tmp_path):
    path = write(tmp_path / "w.csv", ONE_WELL + "[bold]B[/x] :smile:\x1b[2J\u202e,60,3,12\n")
    printed = run("results", path).stdout
    assert "[bold]B[/x] :smile:" in printed
    assert not {"\x1b", "\u202e"} & set(printed)


@pytest.mark.parametrize("ending", ["xlsx", "csv", "toml"])
def test_a_starter_builds_as_it_comes(run, tmp_path, ending):
    path = tmp_path / f"starter.{ending}"
    assert run("new", "wells", path).exit_code == 0
    project = xlpump.load(path)
    assert project.results()["ac_battery_initial_cost"] == [9660]  # Salah (2012), Table 8.1
    assert not any("ignored" in note or "left out" in note for note in project.notes)
    assert run("new", "wells", path).exit_code == 2


def test_every_line_of_the_toml_starter_can_be_switched_on(run, tmp_path):
    run("new", "wells", path := tmp_path / "starter.toml")
    before = xlpump.load(path).inputs
    lines = path.read_text(encoding="utf-8").splitlines()
    switched = [
        line[2:] if line.startswith("# ") and " = " in line and " # " in line else line
        for line in lines
    ]
    assert sum(a != b for a, b in zip(lines, switched, strict=True)) > 60
    assert xlpump.load(write(path, "\n".join(switched))).inputs == before


def test_the_questionnaire_has_units_help_and_validation_and_reads_back(run, tmp_path):
    run("new", "wells", path := tmp_path / "q.xlsx")
    book = openpyxl.load_workbook(path)
    rows = {row[0].value: row for row in book.active.iter_rows()}
    hours = rows["Pumping hours"]
    (rule,) = (
        v for v in book.active.data_validations.dataValidation if hours[4].coordinate in v.sqref
    )
    assert (hours[1].value, hours[2].value, rule.formula2) == ("h/day", "Needed.", "24")
    filled = {"Well": "Mine", "Dynamic water level": 40, "Pumping rate": 5, "Pumping hours": 8}
    for label, value in (filled | {"Peak sun hours": 6}).items():
        rows[label][4].value = value
    book.save(path)
    inputs = xlpump.load(path).inputs
    assert (inputs["well"], inputs["peak_sun_hours"]) == (["Example well", "Mine"], [5.4, 6])
    blank, example = xlpump.load(path).notes  # and none about the questionnaire's own headings
    assert "peak_sun_hours is blank for 1" in blank
    assert "D4: 'Example well' is the starter's own" in example


def test_a_key_added_at_the_end_of_a_toml_starter_holds_for_all(run, tmp_path):
    run("new", "wells", path := tmp_path / "starter.toml")
    write(path, path.read_text(encoding="utf-8") + "peak_sun_hours = 6\n")
    assert xlpump.load(path).inputs["peak_sun_hours"] == 6


@pytest.mark.parametrize(
    "words",
    [
        ["verify", SURVEY],
        ["audit", "gone.xlsx"],
        ["new", "wind"],
        ["new", "wells", "a.doc"],
        ["results", SURVEY, "--json", "--csv"],
    ],
)
def test_bad_usage(run, words):
    assert run(*words).exit_code == 2


def test_results_in_python():
    results = xlpump.load(SURVEY, diesel_l_per_h=[4, 3, 4, 3, 4.5, None]).results()
    frame = results.frame()
    assert frame.loc["Well 2", "modules"] == results["modules"][1] == 15
    assert frame.loc["Well 6", "diesel_cost_per_m3"] == "no generator data"
    assert results.frames()["interest_factors"].loc[1, "factor_f_given_p"] == 1.1


def test_help_imports_nothing_heavy():
    check = (
        "import sys, xlpump.cli; print({'numpy', 'pandas', 'openpyxl', 'rich'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", check], text=True).strip() == "set()"


@pytest.mark.slow
def test_without_the_embedded_engine_it_builds_and_names_another(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "formualizer", None)
    assert run("build", SURVEY, "-o", tmp_path / "own.xlsx").exit_code == 0
    assert run("results", tmp_path / "own.xlsx").exit_code == 0
    outcome = run("verify", tmp_path / "own.xlsx")
    assert outcome.exit_code == 2 and "--engine libreoffice" in outcome.output
