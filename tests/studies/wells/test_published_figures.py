"""The figures that Salah (2012) prints, each to its last digit unless a tolerance is given."""

from decimal import Decimal

import openpyxl
import pytest
from support import AS_PUBLISHED, SURVEY, named

import xlpump


@pytest.fixture(scope="module")
def thesis():
    return xlpump.load(AS_PUBLISHED).results()


def printed(figure):
    return pytest.approx(float(figure), abs=0.5 * 10.0 ** Decimal(figure).as_tuple().exponent)


@pytest.mark.parametrize(
    ("key", "figure"),
    [
        # Chapter 5
        ("hydraulic_energy_kwh_per_day", "5.886"),
        ("hydraulic_energy_kwh_per_year", "2148.39"),
        ("water_m3_per_year", "13140"),
        ("modules", "15"),
        ("modules_in_series", "3"),
        ("strings_per_controller", "5"),
        ("catalogue_pump_kw", "2.2"),
        ("motor_kw", "2.6"),
        ("pump_current_a", "3.175"),  # printed cut to 3.17
        ("motor_current_a", "3.74"),
        ("inverter_kva", "3.5"),
        ("controller_required_a", "38.15"),
        ("controller_a", "40"),
        ("battery_required_ah", "239.8"),  # printed cut to 239.7
        ("battery_ah", "300"),
        ("batteries", "4"),
        # Chapter 8
        ("ac_battery_initial_cost", "9660"),
        ("ac_battery_upkeep_cost_per_year", "9.66"),
        ("ac_battery_salvage_value", "1449"),
        ("ac_battery_cost_per_kwh", "0.55"),
        ("ac_battery_cost_per_m3", "0.09"),
        ("ac_tank_initial_cost", "8400"),
        ("ac_tank_present_worth", "8284.278"),
        ("ac_tank_annual_worth", "973.0713"),
        ("ac_tank_cost_per_kwh", "0.45"),
        ("ac_tank_cost_per_m3", "0.07"),
        ("dc_tank_initial_cost", "6400"),
        ("dc_tank_annual_worth", "741.3877"),
        ("dc_tank_cost_per_kwh", "0.35"),
        ("dc_tank_cost_per_m3", "0.06"),
        ("diesel_energy_kwh_per_year", "53476.74"),
        ("diesel_fuel_cost_per_year", "23652"),
        ("diesel_oil_cost_per_year", "2365.2"),
        ("diesel_running_cost_per_year", "26545.2"),
        ("diesel_salvage_value", "277.05"),
        ("grid_cost_per_kwh", "0.18"),
    ],
)
def test_well_2(thesis, key, figure):
    assert thesis[key][1] == printed(figure)


def test_well_2_with_batteries_is_within_a_hundredth_of_a_percent(thesis):
    assert thesis["ac_battery_present_worth"][1] == pytest.approx(10143.4, rel=1e-4)
    assert thesis["ac_battery_annual_worth"][1] == pytest.approx(1191.44, rel=1e-4)


def test_well_2_needs_no_choice_but_its_tanks():
    automatic = xlpump.load(SURVEY).results()
    keys = ("pump_model", "pump_kw", "modules", "controllers", "ac_battery_initial_cost")
    assert [automatic[key][1] for key in keys] == ["EVM8 6N/2.2", 2.2, 15, 1, 9660]


def test_table_5_4(thesis):
    assert thesis["modules"] == [162, 15, 144, 15, 30, 60]
    assert thesis["strings_per_controller"] == [9, 5, 8, 5, 5, 10]
    assert thesis["controller_a"] == [80, 40, 65, 40, 40, 80]
    assert thesis["inverter_kva"] == [22, 3.5, 16, 1.5, 8, 11]
    assert thesis["battery_ah"] == [3000, 300, 3000, 300, 500, 1500]


def test_table_8_6(thesis):
    figures = ["149734.9", "56150.58", "149734.9", "56150.58", "168451.7", "93584.3"]
    assert thesis["diesel_co2_kg_per_year"] == [printed(figure) for figure in figures]
    assert sum(thesis["co2_avoided_kg_per_year"]) / 1000 == printed("674")


@pytest.mark.parametrize("key", ["grid_cost_per_m3", "grid_energy_only_cost_per_m3"])
def test_the_grid_row_of_table_8_4(thesis, key):
    assert thesis[key][:4] == [printed(f) for f in ("0.074", "0.029", "0.039", "0.027")]


@pytest.mark.parametrize("rounded", [True, False])
def test_appendix_4_at_twenty_years(rounded):
    results = xlpump.load(SURVEY, round_factors=rounded).results()
    row = {
        "f_given_p": "6.7275",
        "p_given_f": "0.1486",
        "a_given_f": "0.01746",
        "f_given_a": "57.2750",
        "a_given_p": "0.11746",
        "p_given_a": "8.5136",
        "p_given_g": "55.4069",
        "a_given_g": "6.5081",
    }
    for name, figure in row.items():
        assert results[f"factor_{name}"][19] == (float(figure) if rounded else printed(figure))


def test_the_misprints_are_corrected(thesis):
    """The right values are the thesis's own expressions, worked by hand."""
    exact = xlpump.load(AS_PUBLISHED, round_factors=False).results()
    assert exact["diesel_present_worth"][1] == printed("228405")  # not 224,502.8
    assert exact["diesel_annual_worth"][1] == printed("26828")  # not 24,735.05
    assert exact["diesel_cost_per_kwh"][1] == printed("0.50")  # not 0.46
    assert exact["diesel_cost_per_m3"][1] == printed("2.04")  # not 1.88
    assert exact["diesel_cost_per_hydraulic_kwh"][1] == printed("12.49")
    assert thesis["dc_tank_present_worth"][1] == printed("6311.831")  # not 6811.831
    assert thesis["array_required_kw"][1] == printed("1.817")  # not 1.822
    assert thesis["duty_hydraulic_kw"][2] == printed("11.6")  # more than well 3's 11 kW pump
    assert any(w.startswith("Well 3, Well 4: The chosen pump is below") for w in thesis.warnings)


@pytest.mark.slow
def test_the_published_sheet_gives_a_cause_for_every_difference_and_for_no_other(published_book):
    book = openpyxl.load_workbook(published_book, read_only=True, data_only=True)
    verdicts, causes = (
        [c.value for c in named(book, f"published_{k}")] for k in ("verdict", "cause")
    )
    assert verdicts.count("agrees") > 60
    assert [verdict == "differs" for verdict in verdicts] == [bool(cause) for cause in causes]
