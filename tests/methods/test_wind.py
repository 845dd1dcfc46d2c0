"""Wind machines, against scipy's Weibull distribution and the handbook's own figures."""

import math

import pytest
from scipy import integrate, stats
from support import ETHIOPIA, close, problems

import xlpump

WIND = {"options": ["diesel", "windmill", "wind_electric"], "chosen_head_m": 25}
MACHINES = {"windmill": (4.88, 10, 3, 10, 15, 0.06), "wind_electric": (3, 18, 4.5, 13, 25, 0.14)}


def results(**changes):
    return xlpump.load(ETHIOPIA, **WIND | changes).results()


def integrated(key, speed, shape):
    """m³ a day through 25 m at 1,650 m over steppe, by quadrature of the power curve."""
    rotor, hub, cut_in, furling, stop, efficiency = MACHINES[key]
    mean = speed * (hub / 10) ** 0.13
    wind = stats.weibull_min(shape, scale=mean / math.gamma(1 + 1 / shape))
    cube, _ = integrate.quad(
        lambda v: min(v, furling) ** 3 * wind.pdf(v), cut_in, stop, points=[furling]
    )
    watts = efficiency * 0.5 * 1.2 * 0.835 * math.pi * rotor**2 / 4 * cube
    return watts * 86400 / (1000 * 9.81 * 25)


@pytest.mark.parametrize("shape", [1, 1.5, 2, 3, 4])
def test_water_equals_numerical_integration(shape):
    speeds = [3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 11, 14, 18]
    found = results(wind_speed_m_per_s=speeds, weibull_shape=shape)
    for key in MACHINES:
        expected = [integrated(key, speed, shape) for speed in speeds]
        assert found[f"{key}_water_each_m3_per_day"] == pytest.approx(expected, rel=1e-3)


def test_the_quick_estimate_is_eq_4_7_with_its_unit_put_right():
    found = results(altitude_m=0, wind_speed_m_per_s=5, windmill_quick_efficiency=0.1)
    estimate = found["windmill_quick_water_each_m3_per_day"][0] / (0.1 * 4.88**2 * 5**3 / 25)
    assert (round(estimate, 2), round(estimate / 86.4, 3)) == (4.15, 0.048)  # the last in L/s


@pytest.mark.parametrize(("altitude", "factor"), [(305, 0.97), (1524, 0.85), (3049, 0.70)])
def test_air_density_follows_table_2_2(altitude, factor):
    assert round(results(altitude_m=altitude)["air_density_kg_per_m3"] / 1.2, 2) == factor


def test_shear_follows_eq_2_1():
    found = results(wind_speed_m_per_s=4, wind_height_m=2, terrain="woodland")
    assert found["wind_electric_hub_speed_m_per_s"][0] == close(4 * 9**0.32)
    assert any("below 10 m" in warning for warning in found.warnings)


def test_the_machines_and_the_rotor_are_the_least_that_meet_the_worst_month():
    found = results()
    demand, each = found["last_water_m3_per_day"], found["windmill_water_each_m3_per_day"]
    worst = max(need / one for need, one in zip(demand, each, strict=True))
    assert found["windmill_machines"] == math.ceil(worst) > 1
    one = results(windmill_rotor_m=found["windmill_rotor_required_m"])
    assert (one["windmill_machines"], one["windmill_machines_required"]) == (1, close(1.0))


def test_the_cost_by_hand():
    found = results(chosen_windmill_machines=3, windmill_pump_price=1000)
    towers, pumps, pipes, wells = 3 * math.pi * 2.44**2 * 450, 3000, 350 * 12, 2 * 4000
    outlay = towers + pumps + pipes + wells
    upkeep = sum(0.02 * (towers + pumps) / 1.07**year for year in range(1, 21))
    renewals = sum(0.85 * pumps / 1.07**year for year in (5, 10, 15))
    assert found["windmill_present_worth"] == close(
        outlay + upkeep + renewals - 0.15 * outlay / 1.07**20
    )


def test_a_calm_month_leaves_the_machines_out_unless_it_needs_no_water():
    calm = [0, *[5] * 11]
    found = results(wind_speed_m_per_s=calm)
    assert found["windmill_water_each_m3_per_day"][0] == 0
    assert (found["windmill_calm_months"], found["cheapest_option"]) == (1, "diesel")
    assert found["windmill_cost_per_m3"] == found["windmill_rotor_required_m"] == "too calm"
    dry = {"people": 0, "beef_cows": 0, "sheep": 0, "crop_season_fraction": [0, *[1] * 11]}
    assert results(wind_speed_m_per_s=calm, **dry)["windmill_status"] == "ranked"


def test_a_chosen_number_is_priced_on_what_it_lifts():
    found = results(wind_speed_m_per_s=[0, *[9] * 11], chosen_windmill_machines=2, garden_ha=0)
    assert found["windmill_served_fraction"] == close(334 / 365)
    assert any("falls short" in warning for warning in found.warnings)
    still = results(wind_speed_m_per_s=0, chosen_windmill_machines=2)
    assert still["windmill_cost_per_m3"] == "too calm"


def test_what_makes_no_sense_is_refused():
    assert "must rise in that order" in problems(ETHIOPIA, **WIND, windmill_cut_in_m_per_s=11)
    assert "No option that is listed" in problems(
        ETHIOPIA, options="windmill", wind_speed_m_per_s=0
    )
