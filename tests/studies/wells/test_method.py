"""The method on other inputs than the thesis's. Expected values: by_hand.py, or as stated."""

import by_hand
import numpy as np
import numpy_financial as npf
import pytest
from random_inputs import random_inputs
from support import ONE_WELL, SURVEY, close, write

import xlpump


@pytest.fixture
def well(tmp_path):
    """Results for one well: 60 m, 3 m³/h, 12 h a day, unless set otherwise."""
    path = write(tmp_path / "one.csv", ONE_WELL)
    return lambda **inputs: xlpump.load(path, **inputs).results()


@pytest.mark.parametrize("seed", range(24))
def test_random_projects_match_plain_loops_and_numpy_financial(seed):
    project = xlpump.load(SURVEY, **random_inputs(seed))
    results, inputs = project.results(), project.inputs
    for n in range(6):
        expected = by_hand.results(by_hand.one_well(inputs, n))
        assert {key: results[key][n] for key in expected} == close(expected)


@pytest.mark.parametrize("rate", [0, 0.0001, 0.07, 1.0])
def test_factors_match_numpy_financial(well, rate):
    table, n = well(interest_rate=rate).frames()["interest_factors"], np.arange(1, 101)
    with np.errstate(all="ignore"):
        gradient = np.array([npf.npv(rate, [0, *range(years)]) for years in n])
        expected = {
            "f_given_p": npf.fv(rate, n, 0, -1),
            "p_given_f": npf.pv(rate, n, 0, -1),
            "a_given_f": npf.pmt(rate, n, 0, -1),
            "f_given_a": npf.fv(rate, n, -1, 0),
            "a_given_p": npf.pmt(rate, n, -1),
            "p_given_a": npf.pv(rate, n, -1),
            "p_given_g": gradient,
            "a_given_g": npf.pmt(rate, n, -gradient),
        }
    for name, values in expected.items():
        assert table[f"factor_{name}"].tolist() == pytest.approx(values.tolist(), rel=1e-9)


def test_a_curve_that_passes_exactly_through_the_duty_point_is_enough(well):
    """EVM8 6N gives 59 m at 7.2 m³/h, and 56.3 m halfway to 9 m³/h (Appendix 2)."""
    for flow, head in ((7.2, 59), (8.1, 56.3)):
        duty = {"flow_m3_per_h": flow, "hours_per_day": 5.4}
        assert well(**duty, dynamic_level_m=head)["pump_model"] == ["EVM8 6N/2.2"]
        assert well(**duty, dynamic_level_m=head + 0.001)["pump_kw"] == [3]


def test_with_no_pump_to_fit_it_is_sized_from_the_water(well):
    results = well(dynamic_level_m=400)
    assert results["pump_model"] == ["none fits"]
    assert results["pump_kw"] == [pytest.approx(0.002725 * 36 / 5.4 * 400 / 0.6)]


def test_past_the_largest_size_there_are_several(well):
    results = well(chosen_pump_kw=20, autonomy_days=20)  # 28.8 kVA and 3197 Ah are needed
    assert (results["inverters"], results["inverter_kva"]) == ([2], [32])
    assert (results["batteries"], results["battery_ah"]) == ([8], [6000])


def test_an_option_without_data_is_left_out_and_says_why(well):
    results = well()
    assert results["diesel_cost_per_m3"] == results["diesel_status"] == ["no generator data"]
    assert results["grid_status"] == ["line not priced"]
    assert results["grid_cost_per_m3"] < results["dc_tank_cost_per_m3"]
    assert results["cheapest_option"] == ["dc_tank"]


def test_a_priced_line_is_ranked_and_can_win(well):
    cheap = {"line_price_per_km": 5000, "transformer_price": 500, "electricity_price_per_kwh": 0.05}
    assert well(**cheap, grid_distance_km=0.1)["cheapest_option"] == ["grid"]
    assert well(**cheap, grid_distance_km=3)["cheapest_option"] == ["dc_tank"]


def test_an_assumption_given_per_well_acts_on_that_well_alone():
    varied = {
        "peak_sun_hours": [4, 5, 6, 7, 3, 5.4],
        "diesel_price_per_l": [1, 2, 3, 1, 2, 3],
        "general_escalation_rate": [0, 0.02, 0.1, 0, 0.03, 0],
        "module_power_w": [135, 400, 135, 250, 135, 135],
    }
    together = xlpump.load(SURVEY, **varied).results().frame().drop(columns="return_rank")
    for n in (1, 2):
        alone = xlpump.load(SURVEY, **{k: v[n] for k, v in varied.items()}).results().frame()
        assert together.iloc[n].to_dict() == close(alone.iloc[n].drop("return_rank").to_dict())


# A design that raises no warning at all; each case below breaks it in one way.
SOUND = {
    "hours_per_day": 5,
    "system_efficiency": 0.2,
    "depth_m": 70,
    "static_level_m": 20,
    "generator_kva": 2.5,
    "diesel_l_per_h": 0.4,
    "generator_price": 900,
    "generator_maintenance_per_year": 100,
    "grid_distance_km": 2,
    "line_price_per_km": 9000,
    "pv_upkeep_fraction": 0.2,
    "pump_price_per_kw": 400,
    "replace_tanks": True,
    "diesel_co2_kg_per_kwh": 0.66,
    "diesel_price_per_l": 1,
    "electricity_price_per_kwh": 0.2,
} | {
    f"{p}_price": 100
    for p in ("module", "battery", "controller", "inverter", "tank", "installation", "transformer")
}


def test_a_sound_design_has_no_warnings(well):
    assert well(**SOUND).warnings == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"system_efficiency": 0.9}, "array is smaller than the motor"),
        ({"hours_per_day": 6}, "above the well's tested flow"),
        ({"dynamic_level_m": 400}, "No pump in the catalogue"),
        ({"chosen_pump_kw": 0.4}, "below the hydraulic power"),
        ({"chosen_pump_kw": 0.75}, "less powerful than any catalogue pump"),
        ({"chosen_pump_kw": 2.2}, "usual DC pump"),
        ({"chosen_controllers": 1, "system_efficiency": 0.05}, "No standard controller"),
        ({"chosen_tanks": 2}, "tanks hold under a day"),
        ({"autonomy_days": 0.1, "battery_sizes_ah": [10]}, "batteries hold under a day"),
        ({"depth_m": 59}, "deeper than the well"),
        ({"static_level_m": 61}, "swapped"),
        ({"chosen_head_m": 12}, "chosen head is less"),
        ({"diesel_l_per_h": None}, "no generator data"),
        ({"generator_price": None}, "counts as 0"),
        ({"generator_kva": 0.9}, "too small"),
        ({"generator_kva": 10}, "far too large"),
        ({"diesel_l_per_h": 3}, "more than the generator's rated output"),
        ({"line_price_per_km": None}, "line is not priced"),
        ({"pv_upkeep_fraction": 0.02}, "upkeep is below"),
        ({"tank_price": None}, "2012 defaults. Enter today's prices. They are tank_price."),
        ({"module_power_w": 550}, "voltage × current"),
        ({"module_area_m2": 0.5}, "over 25% efficient"),
        ({"diesel_co2_kg_per_kwh": 1.05}, "more than its fuel can give"),  # 4.27 kg a litre
        ({"generator_price": "€900"}, "another currency"),
        ({"pump_price_per_kw": 0}, "pump is not priced"),
        ({"replace_tanks": False}, "not replaced"),
    ],
)
def test_each_warning_is_raised_by_its_cause(well, change, words):
    assert any(words in warning for warning in well(**SOUND | change).warnings)
