"""The site's workbook is live, and every command works on it."""

import csv
import io
import json
from functools import cache

import pytest
from site_inputs import site_inputs
from support import LAKE_NASSER, recalculated, slow, type_over

import xlpump


@pytest.fixture(scope="module")
def book(built):
    return built(LAKE_NASSER)


@pytest.fixture(scope="module")
def typed(book):
    """By seed: each of the four mounts, on the equator and in both hemispheres."""
    return cache(lambda seed: type_over(book, book.with_stem(f"typed{seed}"), **site_inputs(seed)))


@pytest.mark.parametrize("seed", [1, *slow(0, 2, 3)])
def test_typed_inputs_recalculate_to_what_python_gives(seed, typed, engine):
    (fresh,) = recalculated([typed(seed)], engine)
    outcome = fresh.verify()
    assert (outcome.faults, outcome.not_compared) == ([], 0)
    fresh.assert_gives(xlpump.load(LAKE_NASSER, **site_inputs(seed)).results())


@pytest.mark.slow
def test_a_cleared_demand_says_stop_and_shows_no_error(book, tmp_path):
    (fresh,) = recalculated([type_over(book, tmp_path / "dry.xlsx", irrigated_ha=0)])
    assert fresh["refusal_line"][0].startswith("STOP")
    assert fresh.verify().faults == []


@pytest.mark.slow
def test_the_round_trip_and_the_audit(book, typed, run):
    assert xlpump.load(book).inputs == xlpump.load(LAKE_NASSER).inputs
    found = json.loads(run("audit", typed(1), "--json").stdout)
    assert found["changed_formulas"] == found["changed_captions"] == []
    assert {"latitude_deg", "ghi_kwh_per_m2_day"} <= {
        edit["key"] for edit in found["changed_inputs"]
    }


def test_results_explain_and_report(run, tmp_path):
    assert "Stand-alone solar is the cheapest" in run("results", LAKE_NASSER).stdout
    rows = list(csv.DictReader(io.StringIO(run("results", LAKE_NASSER, "--csv").stdout)))
    assert (len(rows), rows[6]["month"], rows[6]["cheapest_option"]) == (12, "Jul", "standalone")
    assert (
        "[latitude_deg;"
        in run("explain", LAKE_NASSER, "standalone_cost_per_m3", "--depth", "all").stdout
    )
    assert run("report", LAKE_NASSER, "-o", tmp_path / "r.html").exit_code == 0
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (report.count("<svg"), "mono-Si SPR-320E" in report) == (5, True)


@pytest.mark.parametrize("ending", ["xlsx", "csv", "toml"])
def test_a_starter_is_read_as_it_comes(run, tmp_path, ending):
    path = tmp_path / f"starter.{ending}"
    assert run("new", "site", path).exit_code == 0
    project = xlpump.load(path)
    assert (project.study, project.inputs["latitude_deg"]) == ("site", 26.34)
    assert project.results()["water_m3_per_year"] == 30 * 365
