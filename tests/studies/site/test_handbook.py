"""Hand and petrol pumps, hybrids, screening, impacts and the field log. Sums are done by hand."""

import calendar

import pytest
from support import ETHIOPIA, close, problems, workings, write

import xlpump

DAYS = [calendar.monthrange(2021, month)[1] for month in range(1, 13)]
# 24 m³ a day through 20 m, from a water level of 10 m.
PLAIN = {
    **dict.fromkeys(["beef_cows", "sheep", "garden_ha", "demand_growth_rate"], 0),
    "chosen_head_m": 20,
    "static_level_m": 10,
}
SHAFT_KWH = 24 * 365 * 20 * 9.81 / 3600 / 0.65


def results(options, **changes):
    return xlpump.load(ETHIOPIA, options=options, **PLAIN | changes).results()


def test_appendix_f():
    found = xlpump.load(ETHIOPIA).results()
    assert found["impact_beneficial"] == [977, 772, 780, 827]
    assert found["impact_adverse"] == [443, 757, 753, 530]
    assert found["impact_grand_index"] == [534, 15, 27, 297]
    utility = found["impact_expected_utility"]
    assert [round(u, 2) for u in utility] == [77.85, 61.51, 62.15, 65.90]
    assert [round(u * 251 / 241, 1) for u in utility] == [81.1, 64.1, 64.7, 68.6]  # Table F-7


def test_criteria_of_one_s_own(tmp_path):
    table = write(tmp_path / "b.csv", "criterion,weight,solar,diesel,wind,hand\nQuiet,2,5,1,3,9\n")
    found = results("diesel impacts", benefits=table)
    assert found["impact_grand_index"] == [10 - 443, 2 - 757, 6 - 753, 18 - 530]
    assert any("above the highest score" in warning for warning in found.warnings)


def test_hand_pumps():
    found = results("diesel hand")
    hours = 24 * 365 * 10 * 9810 / 3600 / 40
    assert (found["hand_load_m4_per_day"], found["hand_pumps"]) == (240, 3)  # by volume
    assert found["hand_hours_per_year"] == close(hours)
    assert found["hand_initial_cost"] == 3 * 1200 + 2 * 4000
    assert found["hand_running_cost_per_year"] == close(3 * 120 + 0.3 * hours)
    assert results("hand", static_level_m=15, hand_pump_m3_per_day=99)["hand_pumps"] == 2  # by load
    assert results("diesel hand", static_level_m=15.1)["hand_status"] == "too deep"


def test_petrol_and_the_cost_per_person():
    found = results("petrol")
    assert found["flow_m3_per_h"] == close(24 / 7)
    assert found["petrol_l_per_year"] == close(SHAFT_KWH * 3.6 / 33 / 0.15)
    assert found["petrol_fuel_cost_per_year"] == close(1.2 * found["petrol_l_per_year"])
    assert found["petrol_cost_per_person_year"] == close(found["petrol_annual_worth"] / 1200)
    assert results("petrol", people=0, sheep=9)["petrol_cost_per_person_year"] == "no people"


@pytest.mark.parametrize("key", ["solar_diesel", "solar_wind"])
def test_a_hybrid_burns_fuel_for_the_water_that_sun_and_wind_leave(key):
    found = results(
        key,
        solar_wind_has_diesel=True,
        wind_speed_m_per_s=3,
        chosen_head_m=60,
        **{f"chosen_{key}_modules": 3},
    )
    sources = ["sun", "diesel", *["wind"] * (key == "solar_wind")]
    shares = [found[f"{key}_{source}_share"] for source in sources]
    assert list(map(sum, zip(*shares, strict=True))) == close([1.0] * 12)
    by_diesel = sum(share * days for share, days in zip(shares[1], DAYS, strict=True)) / 365
    assert 0.05 < by_diesel < 0.95
    litres = by_diesel * 3 * SHAFT_KWH / 0.85 / 0.85 * 3.6 / 38.7 / 0.3
    assert found[f"{key}_diesel_l_per_year"] == close(litres)
    assert found[f"{key}_fuel_cost_per_year"] == close(1.1 * litres)


def test_hybrids_at_their_limits_are_the_stand_alone_array():
    listed = "standalone solar_diesel solar_wind"
    found = results(listed, hybrid_array_fraction=1, wind_speed_m_per_s=0, people=9000)
    assert (
        found["solar_diesel_modules"] == found["solar_wind_modules"] == found["standalone_modules"]
    )
    assert found["solar_wind_served_fraction"] == 1
    assert found["solar_diesel_fuel_present_worth"] > 0  # for its dull days
    ample = results(listed, hybrid_array_fraction=2, wind_speed_m_per_s=0, people=9000)
    assert ample["solar_diesel_diesel_l_per_year"] == 0
    assert any("The dullest days would burn some" in warning for warning in ample.warnings)
    windy = results(listed, wind_speed_m_per_s=9, people=9000)
    assert windy["solar_wind_modules_required"] < windy["standalone_modules_required"]
    assert (windy["solar_wind_served_fraction"], windy["solar_wind_engine_cost"]) == (1, 0)


YES, NO, DOUBT = "suits", "does not suit", "doubtful"


@pytest.mark.parametrize(
    ("changes", "verdicts"),
    [
        ({"wind_speed_m_per_s": 5}, [YES, YES, YES, YES, YES, DOUBT]),
        (
            {"chosen_head_m": 25, "wind_speed_m_per_s": [2, *[4] * 11]},
            [YES, YES, YES, DOUBT, NO, DOUBT],
        ),
        ({"people": 1501, "wind_speed_m_per_s": 2.9}, [NO, NO, YES, NO, NO, DOUBT]),
        (
            {"chosen_head_m": 63, "static_level_m": 50, "wind_speed_m_per_s": 3},
            [NO, NO, NO, YES, NO, YES],
        ),
        (
            {"ghi_kwh_per_m2_day": 2.9, "wind_speed_m_per_s": None},
            [YES, NO, NO, "not known", "not known", YES],
        ),
    ],
)
def test_screening_by_section_4_2(changes, verdicts):
    """For a hand pump, DC solar, AC solar, a windmill, a wind-electric pump and diesel."""
    found = results("diesel screening", **changes)
    assert found["screening_verdict"] == verdicts
    assert all(found["screening_reason"])


def test_a_blank_field_log_gives_words():
    found = results("standalone field_log")
    assert (found["log_days"], found["log_efficiency"]) == (0, "no readings")
    assert set(found["log_daily_efficiency"]) == {found["log_efficiency_ratio"]} == {"–"}


def test_a_field_log_counts_whole_days_only(tmp_path):
    log = write(
        tmp_path / "log.csv", "day,sun,head,water\n1,6,20,30\n2,5,20,\n3,4,25,10\n4,0,20,0\n"
    )
    found = results("standalone field_log", field_log=log, log_array_m2=10)
    assert found["log_days"] == 3
    assert found["log_daily_efficiency"][:4] == close([0.02725, "–", 0.002725 * 250 / 40, "–"])
    assert found["log_efficiency"] == close(0.002725 * 850 / 100)
    assert any("well below its design" in warning for warning in found.warnings)


def test_a_log_of_the_design_s_own_figures_measures_the_design():
    own = results("standalone")
    readings = {
        "log_sun_kwh_per_m2": [own["tilted_kwh_per_m2_day"][6]],
        "log_head_m": [20],
        "log_water_m3": [own["standalone_first_water_m3_per_day"][6]],
    }
    assert results("standalone field_log", log_month=7, **readings)[
        "log_efficiency_ratio"
    ] == close(1.0)


def test_the_new_sensitivity_cases_equal_whole_runs():
    value, speeds = workings(ETHIOPIA, **PLAIN), xlpump.load(ETHIOPIA).inputs["wind_speed_m_per_s"]
    cases = {
        "Wind speed low": {"wind_speed_m_per_s": [0.85 * speed for speed in speeds]},
        "Petrol price high": {"petrol_price_per_l": 1.56},
        "Demand high": {"people": 1440},
    }
    for name, changes in cases.items():
        again, n = results("all", **changes), value("case_names").index(name)
        keys = value("option_keys")
        assert [value(f"sensitivity_{key}")[n] for key in keys] == close(
            [again[f"{key}_cost_per_m3"] for key in keys]
        ), name


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["windmil"], "windmill"),
        ([], "lists no way of pumping"),
        ("tank", "lists no way of pumping"),
        ("diesel, field_log", "Add standalone"),
        (7, "is not known"),
    ],
)
def test_a_list_that_will_not_do(options, words):
    assert words in problems(ETHIOPIA, options=options)
