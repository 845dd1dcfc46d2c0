"""What a design says when it cannot be built, or does not deliver."""

import re

import numpy as np
import pytest
from design_inputs import CLIMATE, OPTIONS, designed, project, wells
from support import SURVEY, problems

import xlpump

NO_DESIGN = {
    "the dynamic level is above": {"drawdown_m": None, "dynamic_level_m": 20},
    "deeper than the borehole": {"depth_m": 35},
    "and any chosen depth": {"chosen_setting_depth_m": 90},
    "would run dry": {"depth_m": 43, "dry_season_drop_m": 10},
    "no pump fits the casing": {"casing_mm": 6},
    "lacks a water level": {"drawdown_m": None},
    "lacks the test's flow": {"flow_m3_per_h": None},
    "lacks a demand": {"demand_m3_per_day": None},
    "no pump on Catalogue": {"static_level_m": 700, "depth_m": None},
    "chosen pump is not on Catalogue": {"chosen_pump_model": "Other"},
}
NO_SOLAR = {
    r"^November gets \d\d % of its water$": {"chosen_modules": 14, "chosen_module": "Mono 200 W"},
    "of its water at best, as the strings are too short": {"chosen_modules": 5},
    "gets 0 % of its water": {"chosen_stages": 3},
    "July gets": {"chosen_flow_m3_per_h": 2},  # the month with least sun
    "greatest voltage": {"chosen_modules_in_series": 20},
    "too short for the drive": {"chosen_modules_in_series": 2},
    "no class of drive": {"chosen_drive_class": "DC 24 V"},
    "drive cannot carry": {"chosen_drive_kw": 0.75},
    "cable cannot carry": {"chosen_cable_mm2": 1},
    "tank is too small": {"chosen_tank_m3": 5},
    "module is not on Catalogue": {"chosen_module": "Other"},
    "too shallow": {"depth_m": 43},
    "or the one chosen, is too small": {"chosen_pump_model": "4in-2"},
}


@pytest.fixture(scope="module")
def programme():
    faults = NO_DESIGN | NO_SOLAR
    return dict(zip(["sound", *faults], wells(project({}, *faults.values())), strict=True))


@pytest.mark.parametrize("cause", NO_DESIGN)
def test_a_borehole_with_no_design_says_why_and_shows_no_sizes(programme, cause):
    well = programme[cause]
    assert all(cause in well(f"{option}_status") for option in OPTIONS)
    assert well("cheapest_option") == f"none: {well('solar_status')}"
    assert {well(key) for key in ("modules", "pump_kw", "solar_cost_per_m3")} == {"no design"}
    assert well("solar_water_m3_per_day") == [0] * 12


@pytest.mark.parametrize("cause", NO_SOLAR)
def test_a_choice_that_fails_says_how(programme, cause):
    assert re.search(cause, programme[cause]("solar_status"))
    assert programme[cause]("cheapest_option") != "solar"


def test_they_do_not_stop_the_others(programme):
    alone = designed()
    for key in ("modules", "pump_model", "solar_present_worth", "cheapest_irr"):
        assert programme["sound"](key) == alone(key)


def test_the_share_named_is_the_worst_months(programme):
    well = programme[next(iter(NO_SOLAR))]
    share = min(well("solar_water_m3_per_day")) / 25
    assert f" {int(share * 100)} %" in well("solar_status")


def test_all_that_follows_uses_a_choice():
    usual = designed()
    more = designed({"chosen_modules": 2 * usual("modules")})
    assert more("array_kw") == pytest.approx(2 * usual("array_kw"))
    assert np.all(np.greater(more("solar_water_m3_per_day"), usual("solar_water_m3_per_day")))
    assert more("solar_initial_cost") > usual("solar_initial_cost")
    thin = designed({"chosen_pipe_bore_mm": 22})
    assert thin("head_m") > usual("head_m") + 15 and thin("pump_kw") > usual("pump_kw")


def test_modules_that_make_no_string_are_paid_for_and_give_nothing():
    loaded = project(*({"chosen_modules": n, "chosen_module": "Mono 450 W"} for n in (14, 15)))
    whole, odd = wells(loaded)
    assert (odd("modules"), odd("array_kw")) == (15, whole("array_kw"))
    assert odd("solar_initial_cost") > whole("solar_initial_cost")
    assert any("W1" in line and "no whole string" in line for line in loaded.results().warnings)


DOUBTS = {
    "less than the depth to the water": {"chosen_head_m": 20},
    "the yield given is lower": {"well_yield_m3_per_h": 3, "hours_per_day": 4},
    "only in bright sun": {"demand_m3_per_day": 1},
}


def test_figures_that_would_leave_a_ranked_design_dry_are_queried():
    warnings = project({"chosen_head_m": 60}, *DOUBTS.values()).results().warnings
    for n, words in enumerate(DOUBTS, 1):
        (line,) = (line for line in warnings if words in line)
        assert re.findall(r"W\d", line) == [f"W{n}"]


def test_a_weak_borehole_is_told_the_yield_that_would_do():
    cases = [
        {"demand_m3_per_day": demand, "depth_m": None, "casing_mm": None}
        for demand in (55, 80, 120)
    ]
    weak = wells(project(*cases))
    for well in weak:
        gives, needs = re.findall(r"[\d.]+(?= m³)", well("solar_status"))
        assert float(gives) == pytest.approx(min(well("solar_water_m3_per_day")), abs=0.05)
        assert float(needs) == well("yield_needed_m3_per_h")
        assert well("cheapest_option") == "solar_generator"
    retested = (
        case | {"well_yield_m3_per_h": w("yield_needed_m3_per_h")}
        for case, w in zip(cases, weak, strict=True)
    )
    assert {well("solar_status") for well in wells(project(*retested))} == {"ranked"}


def test_what_day_and_night_cannot_give_is_not_ranked():
    well = designed({"demand_m3_per_day": 300})
    assert (
        well("cheapest_option") == "none: it gives at most 128.0 of the 300.0 m³ a day, in 20 hours"
    )


def test_a_survey_of_wells_runs_with_a_note_on_what_is_assumed():
    results = xlpump.load(SURVEY, study="design", **CLIMATE).results()
    assert results["water_m3_per_day"] == xlpump.load(SURVEY).results()["water_m3_per_day"]
    assert set(results["baseline"]) == {"the present generator"}
    assert any("the tested flow × the pumping hours" in line for line in results.warnings)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({}, "name a weather file"),
        (CLIMATE | {"demand_by_month": [1, 2]}, "2 values for 12 month"),
        (CLIMATE | {"latitude_deg": 60}, "top of the atmosphere"),
        (CLIMATE | {"project_years": 40}, "from 1 to 30"),
    ],
)
def test_what_all_share_is_refused_if_it_is_wrong(settings, words):
    assert words in problems(SURVEY, study="design", **settings)
