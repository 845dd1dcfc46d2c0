"""The tank, against a plain loop over the days of a year that is repeated until it settles."""

import calendar
import random

import pytest
from support import ETHIOPIA, close, problems, workings

import xlpump

SOLAR = {"options": ["standalone", "diesel", "tank"]}
MONTH_OF_DAY = [m for m in range(12) for _ in range(calendar.monthrange(2021, m + 1)[1])]


def follow(lifted, drawn, size):
    level = size / 2
    for _ in range(40):
        opening, unmet, overflow, levels = level, [], 0, []
        for supply, demand in zip(lifted, drawn, strict=True):
            given = min(demand, level + supply)
            spilt = max(0, level + supply - given - size)
            level += supply - given - spilt
            unmet.append(demand - given)
            overflow += spilt
            levels.append(level)
    assert opening + sum(lifted) == close(level + sum(drawn) - sum(unmet) + overflow)
    return levels, unmet, overflow


def weather(seed):
    """With a dull spell across New Year, and some days missing."""
    rng = random.Random(seed)
    days = [rng.choice([None, *[round(rng.uniform(3.5, 7.5), 1)] * 9]) for _ in range(365)]
    return [1.5, 0, 2, *days[3:-3], 2, 1, 0.5]


@pytest.mark.parametrize(
    ("seed", "modules", "size"), [(1, 14, 40), (2, 9, 150), (3, 4, 900), (4, 14, 0)]
)
def test_the_chosen_tank_equals_the_loop(seed, modules, size):
    changes = {"chosen_standalone_modules": modules, "chosen_tank_m3": size}
    value = workings(ETHIOPIA, **SOLAR, **changes, daily_ghi_kwh_per_m2=weather(seed))
    drawn = [value("last_water_m3_per_day")[month] for month in MONTH_OF_DAY]
    levels, unmet, overflow = follow(value("tank_lifted"), drawn, size)
    assert value("tank_level") == pytest.approx(levels, abs=1e-9)
    assert value("tank_days_short") == sum(short > 1e-6 for short in unmet) > 0
    assert value("tank_unmet_fraction") == close(sum(unmet) / sum(drawn))
    assert value("tank_overflow_m3_per_year") == close(float(overflow))


@pytest.mark.parametrize("seed", [1, 2])
def test_the_smallest_tank_never_runs_dry_and_a_smaller_one_does(seed):
    value = workings(ETHIOPIA, **SOLAR, daily_ghi_kwh_per_m2=weather(seed))
    lifted, drawn, size = value("tank_lifted"), value("tank_drawn"), value("tank_smallest_m3")
    assert sum(follow(lifted, drawn, size)[1]) < 1e-9
    assert sum(follow(lifted, drawn, size - 0.01)[1]) > 0.009


def test_a_day_lifts_what_its_month_would_with_that_sun():
    mean = xlpump.load(ETHIOPIA).inputs["ghi_kwh_per_m2_day"]
    fixed = SOLAR | {"chosen_standalone_modules": 10, "chosen_flow_m3_per_h": 9}
    dull = workings(ETHIOPIA, **fixed, daily_ghi_kwh_per_m2=[mean[m] / 2 for m in MONTH_OF_DAY])
    halved = workings(ETHIOPIA, **fixed | {"chosen_standalone_modules": 5})
    by_month = halved("standalone_last_water_m3_per_day")
    assert dull("tank_lifted") == close([by_month[month] for month in MONTH_OF_DAY])


def test_no_tank_makes_up_for_too_small_an_array():
    found = xlpump.load(ETHIOPIA, **SOLAR, chosen_standalone_modules=4).results()
    assert found["tank_smallest_m3"] == "none is enough"
    assert any("runs dry" in warning for warning in found.warnings)


def test_monthly_weather_says_that_it_sees_no_cloudy_spells():
    found = xlpump.load(ETHIOPIA, **SOLAR, daily_ghi_kwh_per_m2=[]).results()
    assert (found["tank_days_of_weather"], found["tank_smallest_m3"]) == (0, 0)
    assert any("cloudy spells are not seen" in warning for warning in found.warnings)


def test_the_rules_of_thumb_and_their_cost():
    found = xlpump.load(ETHIOPIA, **SOLAR, demand_growth_rate=0).results()
    people, animals, garden = 1200 * 0.02, 150 * 0.05 + 300 * 0.01, 0.03 * 240 / 0.85
    assert found["tank_by_rule_m3"] == close(3 * people + 5 * animals + garden)
    assert found["standalone_tank_cost"] == close(100 * found["tank_by_rule_m3"])
    assert found["diesel_tank_cost"] == close(100 * 0.35 * (people + animals + garden))


def test_each_array_compared_equals_a_whole_run_with_it_and_its_smallest_tank():
    value = workings(ETHIOPIA, **SOLAR)
    tanks = value("array_case_tank_smallest_m3")
    assert tanks[1:] == sorted(tanks[1:], reverse=True)
    for n in (1, 5):
        changes = {
            "chosen_standalone_modules": value("array_case_modules")[n],
            "chosen_tank_m3": tanks[n],
        }
        again = xlpump.load(ETHIOPIA, **SOLAR, **changes).results()
        assert (again["tank_smallest_m3"], again["tank_days_short"]) == (close(tanks[n]), 0)
        assert value("array_against_tank_cost")[n] == close(again["standalone_equipment_cost"])


def test_daily_sun_that_is_not_the_site_s_is_warned_of():
    for days, is_warned in (([6.0] * 365, False), ([3.0] * 365, True)):
        found = xlpump.load(ETHIOPIA, **SOLAR, daily_ghi_kwh_per_m2=days).results()
        assert any("far from the monthly" in warning for warning in found.warnings) == is_warned


def test_a_leap_year_is_refused():
    assert "Give at most 365" in problems(ETHIOPIA, **SOLAR, daily_ghi_kwh_per_m2=[5] * 366)
