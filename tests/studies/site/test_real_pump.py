"""A site's expected water: against the hourly simulation, the yardsticks, and in its words."""

import runpy
from functools import cache

import numpy as np
import pytest
from simulated import GREENSBORO
from support import LAKE_NASSER, QASSIM, ROOT, SURVEY, workings

import xlpump
from xlpump.plan.months import DAYS

BENCHMARK = runpy.run_path(str(ROOT / "benchmarks" / "real_pump.py"))
MIAMI = GREENSBORO.with_name("12839.tm2")
SMALL, MIDDLING, LARGE = BENCHMARK["SCHEMES"]


@cache
def agreement(weather, scheme, **changes):
    return BENCHMARK["agreement"](weather, **BENCHMARK["SCHEMES"][scheme], **changes)


@pytest.mark.parametrize("scheme", [SMALL, MIDDLING, LARGE])
@pytest.mark.parametrize("weather", [GREENSBORO, MIAMI], ids=["Greensboro", "Miami"])
def test_the_year_is_within_6_percent_of_the_simulation(weather, scheme):
    assert abs(agreement(weather, scheme).year) <= 0.06


@pytest.mark.parametrize("scheme", [SMALL, MIDDLING, LARGE])
@pytest.mark.parametrize("weather", [GREENSBORO, MIAMI], ids=["Greensboro", "Miami"])
def test_with_an_array_that_would_do_each_clear_month_is_within_12_percent(weather, scheme):
    found = agreement(weather, scheme)
    if modules := found.modules_that_would_do:
        found = agreement(weather, scheme, chosen_standalone_modules=modules)
    assert found.expected_fraction > 0.999
    assert (abs(found.year) <= 0.06, np.abs(found.months).max() <= 0.12) == (True, True)


MISSES = pytest.mark.xfail(strict=True, reason="see Limits in docs/real-pump.md")


@pytest.mark.parametrize(
    ("weather", "scheme"),
    [
        *((MIAMI, scheme) for scheme in (SMALL, MIDDLING, LARGE)),
        *((GREENSBORO, scheme) for scheme in (MIDDLING, LARGE)),
        pytest.param(GREENSBORO, SMALL, marks=MISSES),
    ],
)
def test_so_it_is_with_the_array_that_the_papers_size(weather, scheme):
    assert np.abs(agreement(weather, scheme).months).max() <= 0.12


@pytest.mark.parametrize("mount", ["one_axis", "azimuth", "two_axis"])
def test_a_tracker_agrees_as_well(mount):
    found = agreement(MIAMI, LARGE, tracking=mount, pipe_length_m=300, pipe_bore_mm=125)
    assert (abs(found.year) <= 0.06, np.abs(found.months).max() <= 0.12) == (True, True)


def test_a_well_matched_new_system_is_among_the_yardsticks():
    """AMEE (2019) has 0.31 to 0.42, and GIZ and FAO (2017) 0.34. The array is 1.5 times the
    motor's input, the most that Colorado State University Extension (2012) advises."""
    found = agreement(MIAMI, LARGE, project_years=1, chosen_standalone_modules=45)
    print(found.efficiency)
    assert 0.31 <= found.efficiency <= 0.42


def test_the_system_curve_passes_through_the_design_point():
    well = {"drawdown_m": 6, "well_yield_m3_per_h": 150}
    value = workings(LAKE_NASSER, **well)
    assert value("static_head") == pytest.approx(np.array(value("static_level_m")) + 8 + 12.2324)
    assert value("drawdown_per_flow") == pytest.approx(6 / 150)
    friction = value("friction_per_flow_squared") * value("flow_m3_per_h") ** 2
    assert (friction, value("flow_limit")) == pytest.approx((value("friction_head_m"), 150))
    assert workings(LAKE_NASSER, **well, chosen_head_m=40)("static_head") == [40] * 12


def test_the_share_is_of_the_last_years_demand_month_by_month():
    found = xlpump.load(QASSIM, demand_growth_rate=0.01).results()
    water, demand = (np.array(found[f"{k}_water_m3_per_day"]) for k in ("expected", "last"))
    met = np.minimum(water, demand)
    assert found["expected_water_fraction"] == pytest.approx(met @ DAYS / (demand @ DAYS))
    assert found["expected_worst_month_fraction"] == pytest.approx((met / demand).min())


def test_the_array_that_would_do_just_does():
    def worst(kw):
        found = xlpump.load(QASSIM, chosen_standalone_modules=round(kw / 0.35)).results()
        return found["expected_worst_month_fraction"]

    enough = xlpump.load(QASSIM).results()["array_that_would_do_kw"]
    assert (worst(enough + 0.35), worst(enough * 0.97) < 1) == (1, True)


def advice(source, **changes):
    case = xlpump.load(source, **changes)._case
    return case.plan.report.advise(case.value).text


def test_a_shortfall_is_said_beside_the_recommendation():
    short = {"chosen_standalone_modules": 66}
    value = workings(LAKE_NASSER, **short)
    share, array = value("expected_water_fraction"), value("array_that_would_do_kw")
    assert value("expected_line").startswith("WARNING")
    assert f"{share:.0%} of the year's water" in value("expected_line")
    for words in (value("remedy_line"), advice(LAKE_NASSER, **short)):
        assert f"An array of {array:.1f} kW would do" in words
    assert workings(LAKE_NASSER, chosen_flow_m3_per_h=40)("remedy_line").startswith(
        "No array would"
    )
    assert "WARNING" not in workings(LAKE_NASSER)("expected_line")
    assert "real pump" not in advice(LAKE_NASSER)


def test_a_survey_says_so_too():
    value = workings(SURVEY)
    assert max(value("expected_water_fraction")) < 0.95
    assert "fall short at 6 well(s)" in value("expected_line")
    assert "one yearly sun figure" in value("remedy_line")


def test_a_cloudy_month_is_warned_of():
    """In June at 23.33° N there are 11.1 kWh/m² a day above the atmosphere."""

    def is_warned(june):
        sun = [4.7, 5.7, 6.6, 7.3, 7.6, june, 7.8, 7.4, 6.7, 5.8, 4.9, 4.4]
        found = xlpump.load(LAKE_NASSER, ghi_kwh_per_m2_day=sun).results()
        return any("so cloudy" in warning for warning in found.warnings)

    assert (is_warned(4.9), is_warned(5.1)) == (True, False)
