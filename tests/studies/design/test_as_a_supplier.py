"""Designs checked as a pump supplier would, from textbook equations and the fluids library."""

import math

import fluids
import numpy as np
import pytest
from design_inputs import SAMPLES, designed, project, wells

import xlpump

RANDOM = np.random.default_rng(7)
SPREAD = [
    {
        "static_level_m": level,
        "demand_m3_per_day": demand,
        "flow_m3_per_h": demand / 2,
        "drawdown_m": level / 5,
        "depth_m": None,
        "casing_mm": None,
    }
    for level, demand in np.exp(RANDOM.uniform(np.log([5, 2]), np.log([180, 500]), (60, 2))).round(
        1
    )
]


@pytest.fixture(scope="module")
def spread():
    return wells(project(*SPREAD))


def test_head_is_lift_drawdown_and_friction():
    well = designed(
        {"pipe_length_m": 400, "discharge_pressure_bar": 1}, level_decline_m_per_year=0.3
    )
    flow, bore = well("flow_limit_m3_per_h"), well("pipe_bore_mm") / 1000
    speed = flow / 3600 / (math.pi * bore**2 / 4)
    factor = fluids.friction_factor(speed * bore / 1.004e-6, 1e-5 / bore)
    friction = (factor * 400 / bore + 5) * speed**2 / (2 * 9.81)
    lowest = 30 + 4 + 0.3 * 20 + 12 * flow / 8
    assert well("lowest_level_m") == pytest.approx(lowest)
    assert well("head_m") == pytest.approx(lowest + 6 + 10.194 + friction, rel=1e-3)
    assert well("setting_depth_m") == math.ceil(lowest + 3)


@pytest.mark.parametrize(
    ("depth", "setting"), [(None, 30 + 12 + 3), (90, 45), (45, 45 - 2), (44.5, 42.5)]
)
def test_a_pump_is_set_below_the_level_of_the_test_where_there_is_room(depth, setting):
    """Although its own small flow draws the water down far less."""
    well = designed({"demand_m3_per_day": 5, "dry_season_drop_m": 0, "depth_m": depth})
    assert well("lowest_level_m") < 33 and well("setting_depth_m") == setting


def test_an_artesian_wells_pressure_is_taken_off_its_head():
    well = designed({"static_level_m": -10, "drawdown_m": 40, "dry_season_drop_m": 0})
    lift = -10 + 40 * well("flow_limit_m3_per_h") / 8 + 6
    assert lift > 10 and well("head_m") == pytest.approx(lift + well("friction"))


def test_a_weak_boreholes_hybrid_would_cost_more_with_a_smaller_array():
    """Such as the 1.5 times the pump's power that Colorado State Extension (2012) advises."""
    weak = [own | {"flow_m3_per_h": own["demand_m3_per_day"] / 8} for own in SPREAD]
    usual, smaller = (
        sum(well("solar_generator_present_worth") for well in wells(project(*weak, **ratio)))
        for ratio in ({}, {"hybrid_array_ratio": 1.5})
    )
    assert usual < smaller


def test_every_pump_reaches_its_duty_near_its_best_flow(spread):
    for well in spread:
        shutoff, best, head = map(
            well, ("pump_shutoff_head_m", "pump_best_flow_m3_per_h", "pump_best_head_m")
        )
        flow = well("flow_limit_m3_per_h")
        speed = min(1, well("drive_least_v") / (1.35 * well("voltage")))
        assert shutoff * speed**2 - (shutoff - head) * (flow / best) ** 2 >= well("head_m")
        assert 0.65 < flow / best <= 1.3
        assert well("pump_kw") >= 9.81 * best / 3600 * head / well("pump_best_efficiency")
        assert well("solar_status") == "ranked"


def test_every_string_stays_within_its_drive(spread):
    volts = {100: (18.6, 22), 200: (20.6, 24.3), 430: (32.2, 38.3), 450: (41.5, 49.3)}
    volts |= {580: (43.2, 51.4), 700: (40.4, 48.2)}  # the catalogue's
    for well in spread:
        (working, unloaded), series = volts[well("module_power_w")], well("modules_in_series")
        hot = series * working * (1 - 0.0035 * (21 + 12 + 25 / 0.8 - 25))
        cold = series * unloaded * (1 + 0.0027 * (25 - (21 - 15)))
        assert (well("string_hot_v"), well("string_cold_v")) == pytest.approx((hot, cold))
        assert well("drive_least_v") <= hot < cold <= well("drive_most_v")
        assert well("modules") % series == 0
        assert well("array_kw") == pytest.approx(well("modules") * well("module_power_w") / 1000)
        assert well("pump_kw") <= 4 or well("drive_class") == "AC 380 V"


def test_every_cable_pipe_and_drive_carries_its_load(spread):
    for well in spread:
        volts, into_motor = well("voltage"), well("pump_kw") / well("pump_motor_efficiency")
        amps = into_motor * 1000 / (math.sqrt(3) * volts * 0.8)
        ohms = 0.0225 * (well("setting_depth_m") + 15) / well("cable_mm2")
        assert math.sqrt(3) * amps * 0.8 * ohms / volts <= 0.03 + 1e-9
        assert well("drive_kw") * 1000 / 0.7 / (math.sqrt(3) * volts) >= amps
        area = math.pi * (well("pipe_bore_mm") / 1000) ** 2 / 4
        assert well("flow_limit_m3_per_h") / 3600 / area <= 1.5
        assert well("pipe_class_bar") >= well("pump_shutoff_head_m") * 0.0981
        assert well("filters") == (volts == 380)  # Franklin Electric's rule; every cable is long


def test_every_month_gets_its_water(spread):
    for well in spread:
        assert min(np.divide(well("solar_water_m3_per_day"), well("last_water_m3_per_day"))) >= 1


@pytest.mark.parametrize(("water", "head", "sun"), [(264, 20, 7.15), (400, 50, 6)])
def test_a_new_six_inch_system_lies_among_the_yardsticks(water, head, sun):
    """India's MNRE, GIZ and FAO's SPIS Toolbox and Morocco's AMEE have 0.31 to 0.42 from sun to
    water. A level array on the equator gets the sun that is given."""
    duty = {"chosen_head_m": head, "demand_m3_per_day": water, "flow_m3_per_h": water}
    new = {"project_years": 1, "soiling_loss_fraction": 0, "air_temperature_c": 25}
    well = designed(
        duty | {"casing_mm": None}, latitude_deg=0, tilt_deg=0, ghi_kwh_per_m2_day=sun, **new
    )
    lifted = np.mean(well("solar_water_m3_per_day"))
    assert 0.31 < 2.725 * lifted * head / (well("array_kw") * 1000 * sun) < 0.42


@pytest.mark.parametrize(
    ("changes", "safe"),
    [
        ({}, 0.8 * 8),
        ({"well_yield_m3_per_h": 5}, 0.8 * 5),
        ({"hours_per_day": 12, "demand_m3_per_day": None}, 8),  # it already works so
        ({"hours_per_day": 2}, 0.8 * 8),  # but not for as long as this demand would take
        ({"depth_m": 45}, (45 - 2 - 3 - 34) / 1.5),
    ],
)
def test_flow_stays_within_what_is_safe(changes, safe):
    well = designed({"demand_m3_per_day": 90} | changes)
    assert well("flow_limit_m3_per_h") == well("safe_flow_m3_per_h") == pytest.approx(safe)


def test_a_pump_fits_its_casing_and_is_cooled():
    large = {"flow_m3_per_h": 40, "demand_m3_per_day": 70}
    narrow, wide, very_wide = wells(project(*(large | {"casing_mm": mm} for mm in (150, 180, 400))))
    assert narrow("pump_model").startswith("4in") and wide("pump_model").startswith("6in")
    assert (wide("sleeves"), very_wide("sleeves")) == (0, 1)


def test_demand_comes_from_its_users_and_grows():
    """Litres a head and m³ a hectare are those of Argaw (2001), Tables 4.1 and 4.2."""
    users = {"demand_m3_per_day": None, "people": 200, "chickens": 1000, "cotton_ha": 0.1}
    well = designed(users, demand_growth_rate=0.02, demand_by_month=[1] * 11 + [1.5])
    base = 8 + 0.1 + 5.5 / 0.85
    assert well("water_m3_per_day") == pytest.approx(base)
    assert well("last_water_m3_per_day")[-2:] == pytest.approx(
        [base * 1.02**19 * k for k in (1, 1.5)]
    )


def test_the_tilt_follows_the_demand():
    north = xlpump.load(SAMPLES["morocco-farm"]).results()["array_tilt_deg"][0]
    even = xlpump.load(SAMPLES["morocco-farm"], demand_by_month=1).results()["array_tilt_deg"][0]
    # The usual rules of thumb: the latitude less 15° for summer, and plus 15° for winter.
    assert north <= 31.6 - 10 and even >= 31.6 + 10
    assert designed(tilt_deg=33)("array_tilt_deg") == 33


def test_a_makers_curve_is_used_in_place_of_the_families():
    curves = [
        {
            "model": name,
            "rated_kw": power,
            "flow_m3_per_h": flow,
            "head_m": top * (1 - (flow / 11) ** 2),
        }
        for name, power, top in (("Small", 1.1, 50), ("Right", 2.2, 90), ("Large", 4, 160))
        for flow in (0, 3, 5, 8)
    ]
    own, named, family, none = wells(
        project(
            {},
            {"chosen_pump_model": "Large"},
            {"chosen_pump_model": "4in-5"},
            {"static_level_m": 200, "depth_m": None},
            pump_curves=curves,
        )
    )
    assert (own("pump_model"), own("pump_kw"), own("drive_class")) == ("Right", 2.2, "AC 220 V")
    # The points lie on a parabola, whose head is three quarters of its top at half of its run-out.
    assert (own("pump_shutoff_head_m"), own("pump_best_flow_m3_per_h")) == pytest.approx((90, 5.5))
    assert own("solar_status") == "ranked"
    assert (named("pump_model"), family("pump_model")[:5]) == ("Large", "4in-5")
    assert none("solar_status").startswith("no pump on Catalogue")
