"""The villages' workbook is live, and every command works on it."""

import json

import pytest
from support import TUBAS, close, recalculated, type_over

import xlpump

TYPED = {
    "houses": [1, 140, 33],
    "chosen_house_kwh_per_day": [0.4, 1.1, 6],
    "clinics": [0, 2, 1],
    "water_head_m": [0, 80, 12],
    "animals": [0, 900, 40],
    "grid_distance_km": [30, 0.2, 7],
    "appliance_watts": [9, 45, 120, 5, 65, 250],
    "quoted_central_civil": [0, 70000, 1],
    "line_price_per_km": 12000,
    "diesel_price_per_l": 0.9,
    "interest_rate": 0,
    "project_years": 33,
    "battery_life_years": 6,
    "fuel_escalation_rate": 0.04,
    "tax_rate": 0.16,
    "selected_village": "Yarza",
    "baseline_option": "generator",
}


@pytest.fixture(scope="module")
def book(built):
    return built(TUBAS)


@pytest.fixture(scope="module")
def typed(book):
    return type_over(book, book.with_stem("typed"), **TYPED)


def test_typed_inputs_recalculate_to_what_python_gives(typed, engine):
    (fresh,) = recalculated([typed], engine)
    outcome = fresh.verify()
    assert (outcome.faults, outcome.not_compared, fresh["routes_failing"]) == ([], 0, [0])
    fresh.assert_gives(xlpump.load(TUBAS, **TYPED).results())


@pytest.mark.slow
def test_the_round_trip_and_the_audit(book, typed, run):
    assert xlpump.load(book).inputs == xlpump.load(TUBAS).inputs
    found = json.loads(run("audit", typed, "--json").stdout)
    assert found["changed_formulas"] == []
    assert {edit["key"] for edit in found["changed_inputs"]} == set(TYPED)


@pytest.mark.slow
def test_results_explain_and_report(typed, run, tmp_path):
    assert len(run("results", TUBAS, "--csv").stdout.splitlines()) == 4
    assert "Ibziq = 27" in run("explain", TUBAS, "central_modules", "--village", "Ibziq").stdout
    assert run("report", typed, "-o", tmp_path / "r.html").exit_code == 0
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert ("Line to the village" in report, "Left to pay" in report) == (True, True)


@pytest.mark.parametrize("ending", ["xlsx", "csv", "toml"])
def test_a_starter_is_read_as_it_comes(run, tmp_path, ending):
    path = tmp_path / f"starter.{ending}"
    assert run("new", "village", path).exit_code == 0
    assert xlpump.load(path).results()["village_kwh_per_day"] == close([28.4])
