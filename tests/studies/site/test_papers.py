"""The figures of Almarshoud (2023) and of El-Shimy et al. (2016), within the stated tolerances."""

import openpyxl
import pytest
from support import LAKE_NASSER, QASSIM, named, workings

import xlpump


def qassim(**overrides):
    return xlpump.load(QASSIM, **overrides).results()


def test_table_2_sun_on_an_array_tilted_at_the_latitude():
    printed = [5.72, 6.63, 6.25, 6.20, 6.53, 7.16, 7.26, 7.25, 7.09, 6.70, 5.73, 5.27]
    assert qassim(tilt_deg=26.34)["tilted_kwh_per_m2_day"] == pytest.approx(printed, rel=0.015)


def test_table_6_energy_for_pumping():
    printed = [
        73.61,
        97.26,
        150.94,
        197.82,
        241.67,
        277.84,
        280.87,
        257.70,
        207.64,
        148.36,
        106.82,
        76.84,
    ]
    assert qassim()["pump_energy_kwh_per_day"] == pytest.approx(printed, abs=0.005)
    assert qassim()["pump_energy_kwh_per_year"] == pytest.approx(64556.94, abs=0.005)


def test_the_mean_module_efficiency():
    assert qassim()["module_mean_efficiency"] == pytest.approx(0.1824, abs=0.00005)
    assert qassim()["module_rated_efficiency"] == pytest.approx(0.181, abs=0.0005)


@pytest.mark.parametrize(
    ("modules", "generated", "exported", "imported", "lifetime", "payback"),
    [  # Table 9, in MWh. The paybacks are the corrected ones: the paper counts imports twice.
        (80, 60.82, 4.28, 8.02, 1383.1, 8.94),
        (90, 68.42, 7.29, 3.43, 1556, 9.25),
        (100, 76.03, 11.54, 0.075, 1728.9, 9.63),
    ],
)
def test_table_9_grid_tied(modules, generated, exported, imported, lifetime, payback):
    r = qassim(chosen_grid_tied_modules=modules)
    assert r["grid_tied_generated_kwh_per_year"] / 1000 == pytest.approx(generated, rel=0.002)
    assert r["grid_tied_exported_kwh_per_year"] / 1000 == pytest.approx(exported, abs=0.05)
    assert r["grid_tied_imported_kwh_per_year"] / 1000 == pytest.approx(imported, abs=0.05)
    assert r["grid_tied_lifetime_kwh"] / 1000 == pytest.approx(lifetime, rel=0.002)
    assert r["grid_tied_payback_years"] == pytest.approx(payback, abs=0.01)


def test_table_9_indicators_and_the_stand_alone_array():
    printed = {
        "standalone_generated_kwh_per_year": 79830,
        "standalone_lifetime_kwh": 1815000,
        "grid_tied_yield_kwh_per_kw": 2172,
        "standalone_yield_kwh_per_kw": 1757,
        "standalone_exploitation_factor": 0.8087,
        "grid_tied_performance_ratio": 0.978,
        "standalone_performance_ratio": 0.792,
    }
    r = qassim()
    assert {key: r[key] for key in printed} == pytest.approx(printed, rel=0.002)
    assert (r["grid_tied_capacity_factor"], r["standalone_capacity_factor"]) == pytest.approx(
        (0.248, 0.201), abs=0.0005
    )
    assert r["standalone_extra_outlay"] == pytest.approx(25455)
    assert r["standalone_payback_years"] == pytest.approx(11.2, abs=0.05)


def test_july_with_its_own_efficiency_and_the_inverter_needs_109_modules():
    assert (
        108
        < qassim(use_mean_efficiency=False, count_inverter_loss=True)["standalone_modules_if_new"]
        <= 109
    )


@pytest.mark.slow
def test_the_published_sheets_give_a_cause_for_every_difference(built):
    for sample in (QASSIM, LAKE_NASSER):
        book = openpyxl.load_workbook(built(sample), read_only=True, data_only=True)
        verdicts, causes = (
            [c.value for c in named(book, f"published_{k}")] for k in ("verdict", "cause")
        )
        assert [verdict == "differs" for verdict in verdicts] == [bool(cause) for cause in causes]


@pytest.mark.parametrize("sample", [QASSIM, LAKE_NASSER])
def test_gains_from_tracking_are_el_shimys_within_four_points(sample):
    value = workings(sample)
    gains = dict(zip(value("mounts_names"), value("mounts_gain"), strict=True))
    assert gains["One axis, tilted at the latitude"] == pytest.approx(0.32, abs=0.04)
    assert gains["Two axes"] == pytest.approx(0.36, abs=0.04)


def test_drip_needs_52_94_percent_of_floods_array():
    """At one head and with no start threshold, as El-Shimy's eq. 5 has it."""
    same = {"chosen_head_m": 40, "pump_start_fraction": 0, "chosen_pump_kw": 500}
    drip, flood = (
        xlpump.load(LAKE_NASSER, irrigation_method=m, **same).results()[
            "standalone_modules_required"
        ]
        for m in ("drip", "flood")
    )
    assert drip / flood == pytest.approx(0.5294, abs=0.00005)


def test_the_engine_by_hand():
    """Eqs. 13 to 17, for 100 m³/h against 40 m."""
    r = xlpump.load(
        LAKE_NASSER, chosen_head_m=40, chosen_flow_m3_per_h=100, engine_efficiency=0.8
    ).results()
    power = 1000 * 9.81 * 40 * (100 / 3600) / 0.43 / 0.8 / 1000
    litres_per_litre = 9.81 * 40 / (38.7e6 * 0.8 * 0.65)
    assert r["engine_kw"] == pytest.approx(power)
    assert r["engine_installed_cost"] == pytest.approx(1.1 * (234.23 * power + 3400))
    assert r["diesel_l_per_year"] == pytest.approx(litres_per_litre * r["water_m3_per_year"] * 1000)


def test_emission_factors_from_table_2():
    r = xlpump.load(LAKE_NASSER).results()
    assert (r["diesel_co2e_t_per_mwh"], r["grid_co2e_t_per_mwh"]) == pytest.approx(
        (0.897, 1.102), abs=0.0005
    )
