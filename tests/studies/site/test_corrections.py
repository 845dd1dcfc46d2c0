"""What the papers' method had wrong in the field. The scheme is invented, after a Kenyan job."""

import json

import numpy as np
import pytest
from support import QASSIM, ROOT, workings, write

import xlpump
from xlpump.plan.months import DAYS

SCHEME = """
study = "site"
options = ["standalone", "diesel", "petrol", "solar_diesel", "tank"]
latitude_deg = -1.3
ghi_kwh_per_m2_day = [6.2, 6.6, 6.4, 5.8, 5.3, 4.9, 4.7, 5.0, 6.0, 6.0, 5.5, 5.7]
air_temperature_c = [24, 25, 26, 25, 24, 22, 21, 22, 23, 24, 24, 23]
other_water_m3_per_day = 60
static_level_m = 45
drawdown_m = 14
well_yield_m3_per_h = 12
discharge_height_m = 9
pipe_length_m = 475
"""
ONE_INVERTER = {
    "inverters_name": ["A"],
    "inverters_power_kw": [7.5],
    "inverters_least_v": [250],
    "inverters_most_v": [700],
    "inverters_current_a": [40],
    "inverters_price": [900],
}


@pytest.fixture(scope="module")
def scheme(tmp_path_factory):
    return write(tmp_path_factory.mktemp("scheme") / "scheme.toml", SCHEME)


def results(source, **changes):
    return xlpump.load(source, **changes).results()


def warns(found, words):
    return any(words in warning for warning in found.warnings)


def test_a_chosen_flow_caps_each_hour(scheme):
    """60 m³ at 3 m³/h takes 20 hours. So large an array runs the pump for the equator's 12."""
    value = workings(scheme, chosen_flow_m3_per_h=3, chosen_standalone_modules=900)
    assert value("standalone_last_water_m3_per_day") == pytest.approx([36] * 12, rel=0.01)
    assert value("standalone_served_fraction") == pytest.approx(0.6, rel=0.01)
    assert max(value("tank_lifted")) <= 36 + 1e-9
    assert max(value("expected_water_m3_per_day")) <= 36 + 1e-9

    value = workings(scheme, chosen_flow_m3_per_h=3, chosen_pump_kw=7.5)
    offered = np.array(value("hour_share")) * value("standalone_last_offered")
    flows = np.minimum(3, offered / value("pump_energy_kwh_per_m3"))
    by_hand = 2 * (flows * (offered >= value("pump_start_kw"))).sum(axis=0)
    assert value("standalone_last_water_m3_per_day") == pytest.approx(by_hand)
    assert by_hand.max() < 36


@pytest.mark.parametrize(
    "changes",
    [{}, {"chosen_flow_m3_per_h": 3, "pump_start_fraction": 0}],
    ids=["automatic", "daily"],
)
def test_no_day_has_more_than_the_flow_gives_from_dawn_to_dusk(scheme, changes):
    found = results(scheme, chosen_pump_kw=90, chosen_standalone_modules=3000, **changes)
    most = found["flow_m3_per_h"] * np.array(found["day_length_h"])
    assert found["standalone_first_water_m3_per_day"] == pytest.approx(most)


def test_a_hybrid_pays_for_the_fuel_of_its_dull_days(scheme):
    """With no start and a motor that never limits, a day's water is in proportion to its sun."""
    plain = {"pump_start_fraction": 0, "chosen_pump_kw": 7.5, "chosen_head_m": 68}
    value = workings(scheme, **plain, module_ageing_rate=0, chosen_solar_diesel_modules=15)
    mean_day = np.array(value("solar_diesel_first_water_m3_per_day"))
    assert mean_day.min() > 60  # on which alone it would burn nothing
    ratios = np.array([value(f"{day}_ratio") for day in ("dull", "middling", "bright")])
    short = np.maximum(60 - mean_day * ratios, 0).mean(axis=0) @ DAYS
    litres = short * 68 * 9.81 / 3600 / (0.65 * 0.85) / 0.85 * 3.6 / (38.7 * 0.3)
    assert litres > 100
    assert value("solar_diesel_diesel_l_per_year") == pytest.approx(litres)
    assert value("solar_diesel_fuel_cost_per_year") == pytest.approx(0.8 * litres)
    assert value("solar_diesel_diesel_year_share") == pytest.approx(short / (60 * 365))


def test_an_engine_can_start_and_run_the_motor(scheme):
    """The duty alone would give the 7.5 kW pump a diesel of 7.3 kW."""
    found = results(scheme, chosen_pump_kw=7.5)
    assert [found["engine_kw"], found["petrol_engine_kw"]] == pytest.approx([1.5 * 7.5 / 0.85] * 2)
    assert found["solar_diesel_engine_cost"] == pytest.approx(1.1 * (234.23 * 13.2353 + 3400))


def test_strings_reach_the_motors_voltage(scheme):
    """The inverter's own least would allow 8 modules, and 286 V."""
    found = results(scheme)
    for array in ("standalone", "solar_diesel"):
        in_series = found[f"{array}_modules_in_series"]
        assert in_series * found["module_hot_v"] >= 1.35 * 380
        assert in_series * found["module_cold_open_circuit_v"] <= found["inverter_most_v"]
    assert not warns(found, "voltage")


def test_a_larger_inverter_is_taken_if_only_it_takes_the_string(scheme):
    """The 2.2 kW inverter stops at 450 V, which does for a motor of 200 V and not one of 380."""
    high, low = (results(scheme, chosen_pump_kw=2.2, ac_voltage_v=v) for v in (380, 200))
    assert (high["inverter_kw"], high["standalone_modules_in_series"]) == (5.5, 15)
    assert (low["inverter_kw"], low["standalone_modules_in_series"]) == (2.2, 8)


def test_where_no_inverter_takes_the_string_it_is_as_long_as_may_be(scheme):
    found = results(scheme, **ONE_INVERTER)
    assert found["standalone_modules_in_series"] == 13  # 700 V ÷ 50.4 V
    assert warns(found, "No inverter in the catalogue takes strings")
    top_speed = workings(scheme, **ONE_INVERTER)("top_speed")
    assert top_speed == pytest.approx(13 * found["module_hot_v"] / 513)


def test_a_small_pump_keeps_its_small_array_and_is_warned(scheme):
    found = results(scheme, other_water_m3_per_day=5)
    assert (found["inverter_kw"], found["standalone_array_kw"] < 2) == (0.75, True)
    assert warns(found, "Buy a motor wound for a lower voltage")


def test_a_chosen_string_stands_with_a_warning():
    """Almarshoud (2023), Table 8: 15 modules on the 30 kW inverter."""
    found = results(QASSIM)
    assert (found["standalone_modules_in_series"], found["inverter_kw"]) == (15, 30)
    assert warns(found, "the chosen string is below the voltage")
    automatic = results(QASSIM, chosen_modules_in_series=None, ac_voltage_v=370)
    assert (automatic["inverter_kw"], warns(automatic, "voltage")) == (55, False)


@pytest.mark.slow
def test_a_workbook_of_the_first_release_is_told_what_was_corrected(run):
    kept = ROOT / "tests" / "formats" / "format-1-site.xlsx"
    for command in ("verify", "audit"):
        outcome = run(command, kept)
        assert outcome.exit_code == 0, outcome.output
        assert "Corrected since: an engine is large enough" in " ".join(outcome.stdout.split())
    found = json.loads(run("audit", kept, "--json").stdout)
    assert found["changed_formulas"] == found["changed_inputs"] == []
