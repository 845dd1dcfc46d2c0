"""Against the figures of Mansour and Abu Safya (2011), and sums done by hand."""

import math

import pytest
from support import TUBAS, close, problems, workings, write

import xlpump

PRICED = {"line_price_per_km": 15000, "diesel_price_per_l": 1.2}
OPTIONS = ("dc_home", "ac_home", "central", "grid", "generator")


@pytest.fixture(scope="module")
def tubas():
    return xlpump.load(TUBAS).results()


@pytest.fixture
def hamlet(tmp_path):
    return write(tmp_path / "hamlet.csv", "Village,Households\nA,20\n")


def printed(results, what):
    """As the source sets them out: a DC home, an AC home, and the three plants."""
    return [
        results[f"dc_home_{what}"][0],
        results[f"ac_home_{what}"][0],
        *results[f"central_{what}"],
    ]


def test_the_published_designs(tubas):
    watts = printed(tubas, "array_required_w")
    assert [round(w, 1) for w in watts[:3]] + [round(w) for w in watts[3:]] == [
        565.3,
        628.1,
        6281.1,
        7537,
        16066,
    ]
    assert printed(tubas, "modules") == [12, 12, 120, 144, 304]
    assert printed(tubas, "modules_in_series") == [2, 2, 4, 8, 16]
    assert printed(tubas, "battery_required_ah") == pytest.approx(
        [201.38, 224, 1678, 802, 777], abs=1
    )
    assert printed(tubas, "batteries") == [2, 2, 24, 50, 110]
    assert printed(tubas, "open_circuit_v") == close([43.4, 43.4, 86.8, 173.6, 347.2])
    assert round(tubas["dc_home_mpp_w"][0], 1) == 590.6
    assert tubas["three_phase"] == [0, 0, 1]


def test_the_published_costs(tubas):
    totals, per_kwh = printed(tubas, "total_cost"), printed(tubas, "cost_per_kwh")
    assert (totals[:2], [round(cost, 3) for cost in per_kwh[:2]]) == ([3805, 4305], [0.449, 0.508])
    assert totals[2:] == pytest.approx([79182, 81382, 180698], rel=1e-3)
    assert per_kwh[2:] == pytest.approx([1.048, 0.895, 0.832], rel=1e-3)
    assert tubas["cheapest_option"] == ["dc_home"] * 3


def test_the_misprints_are_put_right(tubas):
    assert [tubas["appliances_kwh_per_day"], tubas["house_peak_kw"]] == close([2.84, 0.486])
    assert tubas["central_short_circuit_a"][2] == close(59.85)
    unquoted = xlpump.load(TUBAS, quoted_central_modules=None).results()
    assert unquoted["central_modules_cost"][1] == close(30528.0)


def test_every_difference_on_the_published_sheet_has_a_cause():
    value = workings(TUBAS)
    assert [verdict == "differs" for verdict in value("published_verdict")] == [
        bool(cause) for cause in value("published_cause")
    ]


def test_the_life_cycle_cost_of_a_home_by_hand(tubas):
    annuity = sum(1.1**-year for year in range(1, 21))
    worth = 3505 * (1 + 0.025 * annuity - 0.15 / 1.1**20) + 300 / 1.1**10
    assert tubas["dc_home_present_worth"][0] == close(10 * worth)
    assert tubas["dc_home_life_cycle_cost_per_kwh"][0] == close(worth / annuity / 1058.5)


def test_appliances_of_one_s_own(hamlet, tmp_path):
    listed = write(
        tmp_path / "a.csv", "Appliance;Number;Watts;Hours;Days\nLamp;4;9;5;\nIron;1;700;0,5;2\n"
    )
    found = xlpump.load(hamlet, appliances=listed).results()
    assert [found["appliances_kwh_per_day"], found["house_peak_kw"]] == close([0.28, 0.736])


def test_community_loads(hamlet):
    found = xlpump.load(
        hamlet, clinics=1, schools=2, street_lights=10, animals=300, water_head_m=50
    ).results()
    pumping = (20 * 7 * 0.04 + 300 * 0.01) * 50 * 0.002725 / 0.4
    assert found["pump_kw"] == close([pumping / 5.4])
    community = 4.2 + 6 + 2.2 + pumping
    assert found["village_kwh_per_day"] == close([20 * 2.84 + community])
    assert found["home_systems"] == [20 + math.ceil(community / 2.84)]


def test_rows_clear_the_winter_shadow(tubas):
    tilt, noon = math.radians(32.25), math.radians(90 - 32.25 - 23.45)
    assert tubas["row_spacing_m"] == close(1.3 * math.sin(tilt + noon) / math.sin(noon))


def test_the_grid_and_a_generator_when_priced(hamlet):
    found = xlpump.load(hamlet, grid_distance_km=0.5, **PRICED).results()
    within, energy, peak = 0.6 * 3000 + 12 * 229, 20 * 2.84 * 365, 20 * 0.486
    assert found["grid_initial_cost"] == close([7500 + 4000 + 40 * peak / 0.87 + within])
    assert found["grid_energy_cost_per_year"] == close([energy / 0.9 * 0.18])
    assert found["generator_fuel_cost_per_year"] == close(
        [1.2 * (0.08 * peak * 8760 + 0.25 * energy)]
    )
    assert found["cheapest_option"] == ["grid"]
    assert xlpump.load(hamlet, **PRICED).results()["grid_present_worth"] == ["line not priced"]


def test_each_point_of_the_curve_and_each_case_equals_a_whole_run(hamlet):
    own = PRICED | {"grid_distance_km": 3, "water_head_m": 30, "clinics": 1}
    value = workings(hamlet, **own, quoted_central_civil=1, chosen_bus_v=60)

    def rerun(**changes):
        found = xlpump.load(hamlet, **own | changes).results()
        return close([found[f"{key}_life_cycle_cost_per_kwh"][0] for key in OPTIONS])

    assert value("houses_curve_value")[::3] == [10, 20, 30, 40]
    for houses, costs in zip(
        value("houses_curve_value"), value("houses_curve_ranked_costs"), strict=True
    ):
        assert costs == rerun(houses=houses)
    value = workings(hamlet, **own)
    cases = {
        "Battery life low": {"battery_life_years": 7},
        "Sun hours low": {"peak_sun_hours": 4.59},
        "Energy of a house high": {"chosen_house_kwh_per_day": 3.408},
        "Interest rate high": {"interest_rate": 0.14},
    }
    for name, changes in cases.items():
        n = value("case_names").index(name)
        assert [value(f"sensitivity_{key}")[n] for key in OPTIONS] == rerun(**changes), name


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"houses": 2.5}, "a whole number"),
        ({"appliance_hours": [0] * 6}, "uses no energy"),
        ({"appliance_days": [8]}, "from 0 to 7"),
    ],
)
def test_what_is_refused(hamlet, change, words):
    assert words in problems(hamlet, **change)


def test_animals_with_no_head_of_water_are_warned_of():
    for head, is_warned in ((None, True), (30, False)):
        warnings = xlpump.load(TUBAS, animals=40, water_head_m=head).results().warnings
        assert any("none is pumped" in warning for warning in warnings) == is_warned
