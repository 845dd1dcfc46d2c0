"""The design and its costs, against plain loops over hours, months and years."""

import numpy as np
import numpy_financial as npf
import pytest
from site_inputs import site_inputs
from support import LAKE_NASSER, QASSIM, close, problems, workings

import xlpump

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
OPTIONS = ("standalone", "grid_tied", "diesel", "grid")


class Scheme:
    def __init__(self, overrides):
        self.value = workings(LAKE_NASSER, **overrides)

    def __getattr__(self, key):
        value = self.value(key)
        return np.array(value) if isinstance(value, list) else value


@pytest.fixture(scope="module", params=range(8))
def s(request):
    return Scheme(site_inputs(request.param))


def usable(s, offered):
    """By month, adding up all 24 hours, and within the flow from dawn to dusk."""
    hours = np.vstack([s.hour_share[::-1], s.hour_share]) * offered
    used = np.where(hours < s.pump_start_kw, 0, np.minimum(hours, s.motor_input_kw)).sum(axis=0)
    return np.minimum(used, s.flow_m3_per_h * s.day_length_h * s.pump_energy_kwh_per_m3)


def test_demand_and_head(s):
    """Argaw (2001), Tables 4.1 and 4.2: 10 L a sheep and 45 m³ a hectare of cereals."""
    efficiency = {"flood": 0.45, "channel": 0.55, "sprinkler": 0.7, "drip": 0.85}[
        s.irrigation_method
    ]
    crops = s.cereals_ha * 45 * s.crop_season_fraction + s.irrigated_ha * s.crop_m3_per_ha_day
    assert s.water_m3_per_day == pytest.approx(
        (s.people or 0) * 0.04 + s.sheep * 0.01 + crops / efficiency
    )
    drawdown = s.drawdown_m * (
        s.flow_m3_per_h / s.well_yield_m3_per_h if s.well_yield_m3_per_h else 1
    )
    assert s.head_m == pytest.approx(
        s.static_level_m + drawdown + 8 + 1.2 * 10.19368 + s.friction_head_m
    )


def test_the_array_just_meets_the_worst_month_of_the_last_year(s):
    years = s.project_years - 1
    need = s.pump_energy_kwh_per_day * (1 + s.demand_growth_rate) ** years
    aged = s.module_kwh_per_day * 0.992**years * s.standalone_modules_required / 1.1
    assert np.all(usable(s, aged) >= need - 1e-6)
    assert np.any(usable(s, aged * 0.98) < need)
    offered = s.standalone_modules * s.module_kwh_per_day
    assert s.standalone_load_matching_factor == pytest.approx(usable(s, offered) / offered)
    if s.chosen_standalone_modules is None:
        assert np.all(s.standalone_last_water_m3_per_day >= s.last_water_m3_per_day - 1e-6)


def test_strings_and_cable_keep_within_their_limits(s):
    for array in ("standalone", "grid_tied"):
        in_series, strings, inverters = (
            s.value(f"{array}_{k}") for k in ("modules_in_series", "strings", "inverters")
        )
        assert (
            in_series * s.module_open_circuit_v * (1 + 25 * s.module_voltage_loss_per_c)
            <= s.inverter_most_v
        )
        assert in_series * s.module_hot_v >= s.inverter_least_v
        assert -(-strings // inverters) * s.module_current_a <= s.inverter_current_a
        assert inverters * s.inverter_kw >= s.pump_kw
    resistance = 0.0225 * s.cable_length_m / (s.cables * s.cable_unit_mm2)
    assert s.cable_drop_fraction == pytest.approx(s.motor_input_kw * 1000 * resistance / 380**2)
    assert s.cable_drop_fraction <= 0.03


def test_life_cycle_costs(s):
    def bill(kwh):
        lower = np.minimum(kwh, s.upper_tier_kwh_per_month)
        return (
            lower * s.electricity_price_per_kwh + (kwh - lower) * s.upper_tier_price_per_kwh
        ).sum()

    def array(name):
        tracker = {"fixed": 0, "two_axis": 400}.get(s.tracking, 150)
        return [
            (s.value(f"{name}_array_kw") * (660 + tracker), 25),
            (s.value(f"{name}_inverters") * s.inverter_price, 15),
        ]

    link, last = [(s.grid_connection_price or 0, 40)], s.project_years
    own = {
        "standalone": array("standalone"),
        "grid_tied": array("grid_tied") + link,
        "diesel": [(s.engine_installed_cost, 13)],
        "grid": link,
    }
    for option in OPTIONS:
        parts = [(5790 / 30 * s.pump_kw + 400, 7), (600 * 12 + s.cable_cost, 25), *own[option]]
        paid = sum(cost for cost, _ in parts) * (1 - s.subsidy_fraction * (option in OPTIONS[:2]))
        flows, water = [paid * (1 + s.tax_rate)], [0]
        for year in range(1, last + 1):
            general, fuel, power = (
                (1 + s.value(f"{k}_escalation_rate")) ** (year - 1)
                for k in ("general", "fuel", "electricity")
            )
            growth, age = (1 + s.demand_growth_rate) ** (year - 1), 0.992 ** (year - 1)
            use, wanted = s.pump_energy_kwh_per_day * DAYS * growth, s.water_m3_per_day * growth
            net = use - s.grid_tied_modules * s.module_kwh_per_day * DAYS * age
            running = {
                "standalone": 22 * s.standalone_array_kw * general,
                "grid_tied": 22 * s.grid_tied_array_kw * general
                + (bill(net.clip(0)) + net.clip(max=0).sum() * 0.01867) * power,
                "diesel": 0.15 * s.engine_installed_cost * general
                + s.diesel_l_per_year * growth * 0.45 * fuel,
                "grid": bill(use) * power,
            }[option]
            renewed = sum(cost for cost, life in parts if year % life == 0 and year < last)
            flows.append(
                running
                + (renewed * (1 + s.tax_rate - 0.15) - (year == last) * 0.15 * paid) * general
            )
            aged, final = s.standalone_last_water_m3_per_day, 0.992 ** (last - 1)
            new = np.minimum(aged / final, s.standalone_first_water_m3_per_day)
            lifted = aged + (new - aged) * np.interp(age, [final, 1], [0, 1])
            water.append((np.minimum(wanted, lifted) if option == "standalone" else wanted) @ DAYS)
        worth = npf.npv(s.interest_rate, flows)
        assert s.value(f"{option}_present_worth") == pytest.approx(worth)
        assert s.value(f"{option}_yearly_net")[: last + 1] == pytest.approx(flows)
        if sum(water) < 1e-6:
            assert s.standalone_cost_per_m3 == s.standalone_status == "lifts no water"
            continue
        assert s.value(f"{option}_cost_per_m3") == pytest.approx(
            worth / npf.npv(s.interest_rate, water)
        )
        assert s.value(f"{option}_undiscounted_cost_per_m3") == pytest.approx(worth / sum(water))
    assert s.routes_failing == 0


def test_rows_just_clear_each_others_winter_shadow():
    """By hand: at 30°, the noon sun of the shortest day stands 36.55° high."""
    r = xlpump.load(
        LAKE_NASSER, latitude_deg=30, tracking="fixed", tilt_adjustment="yearly"
    ).results()
    assert r["row_spacing_m"] == pytest.approx(2 * (0.8660 + 0.5 / 0.7413), rel=1e-3)
    assert r["standalone_land_m2"] == pytest.approx(
        r["standalone_array_area_m2"] * r["row_spacing_m"] / 2
    )


def test_true_cost_adds_el_shimys_median_damage():
    r = xlpump.load(LAKE_NASSER).results()
    added = [
        r[f"{o}_true_cost_per_kwh"] - r[f"{o}_cost_per_kwh"]
        for o in ("standalone", "diesel", "grid")
    ]
    assert added == pytest.approx([0.0102, 0.1219, 0.1219])


def test_each_comparison_equals_a_whole_run_with_that_input():
    value = workings(LAKE_NASSER)

    def rerun(**changed):
        return xlpump.load(LAKE_NASSER, **changed).results()

    mounts = dict(zip(value("mounts_names"), value("mounts_sun"), strict=True))
    for name, (mount, setting, tilt) in {
        "Fixed, latitude + 15°": ("fixed", "yearly", 38.33),
        "Azimuth, monthly tilt": ("azimuth", "monthly", None),
        "Two axes": ("two_axis", "yearly", None),
    }.items():
        assert mounts[name] == close(
            rerun(tracking=mount, tilt_adjustment=setting, tilt_deg=tilt)["tilted_kwh_per_m2_year"]
        )
    for n, name in enumerate(value("modules_compared_module_name")[:6]):
        assert value("modules_compared_standalone_cost_per_m3")[n] == close(
            rerun(module=name)["standalone_cost_per_m3"]
        )
    assert value("modules_compared_module_name")[6:] == ["–"] * 4
    for n in (0, 3, 6):
        again = rerun(chosen_grid_tied_modules=value("size_case_modules")[n])
        assert value("sizes_cost_per_m3")[n] == close(again["grid_tied_cost_per_m3"])


def test_each_sensitivity_case_equals_a_whole_run_with_that_input():
    base = {"chosen_head_m": 40, "demand_growth_rate": 0.01}
    value = workings(LAKE_NASSER, **base)
    cases = {
        "Interest rate high": {"interest_rate": 0.1325},
        "Diesel price low": {"diesel_price_per_l": 0.315},
        "Module price high": {"catalogue_price_per_kw": [338] * 6},
        "Sun low": {"sun_factor": 0.85},
        "Head high": {"chosen_head_m": 48},
        "Demand low": {"irrigated_ha": 8},
        "Project length high": {"project_years": 30},
        "Best case": {
            "interest_rate": 0.0525,
            "diesel_price_per_l": 0.585,
            "sun_factor": 1.15,
            "engine_life_years": 10,
        },
    }
    for name, changed in cases.items():
        again, n = (
            xlpump.load(LAKE_NASSER, **base | changed).results(),
            value("case_names").index(name),
        )
        assert [value(f"sensitivity_{o}")[n] for o in OPTIONS] == close(
            [again[f"{o}_cost_per_m3"] for o in OPTIONS]
        ), name


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"well_yield_m3_per_h": 20}, "above the well's yield"),
        ({"chosen_standalone_modules": 30}, "falls short of the demand"),
        ({"chosen_modules_in_series": 14}, "open-circuit voltage is above"),
        ({"chosen_modules_in_series": 3}, "below the inverter's least"),
        ({"pipe_bore_mm": 80}, "runs fast"),
        ({"latitude_deg": 60, "ghi_kwh_per_m2_day": 0.4}, "At this latitude"),
        ({"ghi_kwh_per_m2_day": 2}, "clearness is outside"),
        ({"grid_connection_price": None}, "left out of the ranking"),
        ({"crop_m3_per_ha_day": None, "people": 900}, "area is given without its need"),
        ({"irrigated_ha": None, "people": 900}, "its need without its area"),
        ({"other_water_m3_per_day": [5] + [None] * 11}, "for January alone"),
    ],
)
def test_each_warning_is_raised_by_its_cause(change, words):
    assert not any(words in warning for warning in xlpump.load(LAKE_NASSER).results().warnings)
    assert any(
        words in warning for warning in xlpump.load(LAKE_NASSER, **change).results().warnings
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"latitude_deg": 70}, "from -66 to 66"),
        ({"latitude_deg": -40}, "the sign of latitude_deg"),
        ({"latitude_deg": None}, "latitude_deg is blank"),
        ({"irrigated_ha": 0}, "There is no demand"),
        ({"chosen_head_m": None}, "The head is 0"),
        (
            {"chosen_head_m": None, "pipe_length_m": 80, "static_level_m": [65] + [None] * 11},
            "static water level is blank in some months",
        ),
        ({"albedo": [0.2] * 11}, "11 values for 12"),
        ({"tracking": "polar"}, "one of fixed, one_axis"),
        ({"module": "mono-Si Sungold"}, "Did you mean"),
    ],
)
def test_what_is_refused(change, words):
    assert words in problems(QASSIM, **change)
