"""`simulate` on the studies' own designs."""

import json
import subprocess
import sys

import pytest
from simulated import GREENSBORO
from support import SURVEY, type_over


def simulated(run, source, *words):
    outcome = run("simulate", source, "--weather", GREENSBORO, "--json", *words)
    assert outcome.exit_code == 0, outcome.stderr
    return json.loads(outcome.stdout)["results"]


def test_an_edited_workbook_is_simulated_as_edited(run, survey_book, tmp_path):
    edited = type_over(survey_book, tmp_path / "edited.xlsx", peak_sun_hours=3)
    key = "simulated_served_fraction"
    as_edited = simulated(run, edited)[key]
    assert as_edited == pytest.approx(simulated(run, SURVEY, "--set", "peak_sun_hours=3")[key])
    # Sized for less sun, each array is larger.
    assert all(a > b for a, b in zip(as_edited, simulated(run, SURVEY)[key], strict=True))


def test_it_imports_nothing_that_draws_or_writes_workbooks():
    script = (
        "import sys; from xlpump.cli import main; main(sys.argv[1:], standalone_mode=False);"
        "print({'matplotlib', 'openpyxl', 'xlsxwriter', 'pvlib'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, "simulate", SURVEY, "--weather", GREENSBORO]
    assert subprocess.check_output(command).splitlines()[-1] == b"{'pvlib'}"


def test_a_bare_survey_is_designed_on_the_file_and_then_simulated(run):
    results = simulated(run, SURVEY, "--study", "design")
    sheet, hourly = results["solar_water_m3_per_day"], results["simulated_water_m3_per_day"]
    assert [len(months) for months in hourly] == [12] * 6
    pairs = [(sum(a), sum(b)) for a, b in zip(sheet, hourly, strict=True) if a[0] != b[0]]
    assert pairs
    # The sheet's method shares no equation with it. This is only to catch a mix-up of figures.
    assert all(simulated == pytest.approx(expected, rel=0.15) for expected, simulated in pairs)
