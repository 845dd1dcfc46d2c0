"""The options' costs, against year-by-year sums and numpy-financial."""

import numpy as np
import numpy_financial as npf
import pytest
from design_inputs import OPTIONS, designed, project, wells

ENGINE = {"generator_kva": 10, "diesel_l_per_h": 2}
RATES = {
    "demand_growth_rate": 0.02,
    "fuel_escalation_rate": 0.04,
    "general_escalation_rate": 0.03,
    "tax_rate": 0.16,
    "project_years": 27,
}
LINES = [
    {"name": "Wage", "unit_price": 300, "year": 1, "every_years": 1},
    {
        "name": "Service",
        "unit_price": 40,
        "every_hours": 250,
        "options": "generator, solar_generator",
    },
    {
        "name": "Fence",
        "unit_price": 900,
        "year": 2,
        "life_years": 7.5,
        "residual": "linear",
        "options": "solar",
    },
    {"name": "Pump", "unit_price": 1200, "replaces": "pump"},
]


def test_solars_price_is_the_sum_of_its_parts():
    well = designed()
    array, motor, drive = map(well, ("array_kw", "pump_kw", "drive_kw"))
    cable = (well("setting_depth_m") + 15) * (0.6 + 0.5 * well("cable_mm2"))
    pipe = (well("setting_depth_m") + 6 + 15) * 3.5 * (well("pipe_bore_mm") / 50) ** 2
    parts = [320 * array, 190 + 33 * drive, 100 + 12 * array, 140 + 265 * motor, 80 + 8 * motor]
    parts += [well("sleeves") * (50 + 5 * motor), cable, pipe * well("pipe_class_bar") / 10]
    parts += [30 * 90 + 45 * 20, 200 + 50 * (array + motor)]
    assert well("tank_m3") == 3 * 25
    assert well("solar_initial_cost") == pytest.approx(sum(parts))


def test_a_generator_that_is_owned_costs_nothing_until_it_is_replaced():
    owned, new = wells(project(ENGINE, {}, salvage_fraction=0, upkeep_rate=0))
    assert owned("generator_initial_cost") == 0 < new("generator_initial_cost")
    price, hours = 300 + 400 * 10, 25 * 365 / 8
    yearly = hours * 2 * 1.2 + price * 0.7 * hours / 10000
    renewed = price + owned("generator_pump_set_cost") + owned("generator_controls_cost")
    flows = [0] + [yearly + renewed * (year == 10) for year in range(1, 21)]
    assert owned("generator_present_worth") == pytest.approx(npf.npv(0.1, flows))


def test_a_new_generator_starts_its_motor_and_burns_by_its_load():
    """OnSSET's fuel curve, and the IPCC's CO₂."""
    well = designed()
    kva, hours = well("generator_rating_kva"), 25 * 365 / well("mains_flow")
    litres = (0.08145 * 0.8 * kva + 0.246 * well("mains_power")) * hours
    assert kva >= 3 * well("pump_kw")
    assert well("generator_fuel_cost_per_year") == pytest.approx(1.2 * litres)
    assert well("generator_co2_kg_per_year") == pytest.approx(2.68 * litres)
    # From wire to water, a small submersible gives 35 to 50 %.
    assert 0.35 < 0.002725 * well("mains_flow") * well("head_m") / well("mains_power") < 0.5


@pytest.mark.parametrize(
    ("use", "price", "co2"),
    [("diesel_l_per_h", 1.2, 2.68), ("petrol_l_per_h", 1.3, 2.27), ("butane_kg_per_h", 1.15, 2.98)],
)
def test_a_measured_use_names_its_fuel(use, price, co2):
    well, burnt = designed({use: 2}), 2 * 25 * 365 / 8
    assert well("generator_fuel_cost_per_year") == pytest.approx(price * burnt)
    assert well("generator_co2_kg_per_year") == pytest.approx(co2 * burnt)


def test_a_hybrid_pays_for_its_dull_days_and_its_nights():
    strong, weak = wells(project({}, {"demand_m3_per_day": 100}))
    assert 0.01 < strong("hybrid_backup_fraction") < 0.3
    # Twelve hours of sun at the safe flow would give 77 of the 100 m³.
    assert weak("hybrid_backup_fraction") > 1 - 12 * 6.4 / 100
    for well in (strong, weak):
        share = well("solar_grid_energy_kwh_per_year") / well("grid_energy_kwh_per_year")
        assert share == pytest.approx(well("hybrid_backup_fraction"))
        assert well("solar_generator_fuel_cost_per_year") > 0


def test_the_grid_needs_a_distance_and_is_the_baseline_where_it_runs():
    unknown, near, far, running = wells(
        project(*({"grid_distance_km": km} for km in (None, 1, 3)), {"runs_now": "grid"})
    )
    assert "no distance" in unknown("grid_status") and "no distance" in unknown("solar_grid_status")
    assert far("grid_initial_cost") - near("grid_initial_cost") == pytest.approx(2 * 22000)
    assert (running("grid_initial_cost"), running("baseline")) == (0, "the present grid supply")


@pytest.mark.parametrize("lines", [[], LINES])
@pytest.mark.parametrize(
    "changes",
    [ENGINE, ENGINE | {"demand_m3_per_day": 60}, {"runs_now": "grid"}],
    ids=["solar", "hybrid", "against the grid"],
)
def test_returns_are_those_of_the_two_cash_flows(changes, lines):
    """The cash flows are worked line by line, apart from the savings and from the factors."""
    dear = (
        {"electricity_price_per_kwh": 2, "cost_lines": lines}
        if lines
        else {"electricity_price_per_kwh": 2}
    )
    well = designed(changes, **RATES, **dear)
    old = "grid" if "runs_now" in changes else "generator"
    new = well("cheapest_option")
    saved = np.subtract(well(f"{old}_flow_net"), well(f"{new}_flow_net"))
    assert new != old
    assert well("cheapest_net_savings") == pytest.approx(npf.npv(0.1, saved))
    assert well("cheapest_irr") == pytest.approx(npf.irr(saved))
    so_far = np.cumsum(saved)
    behind = np.flatnonzero(so_far < 0)[-1]
    assert well("cheapest_payback_years") == pytest.approx(
        behind - so_far[behind] / saved[behind + 1]
    )
    assert well("routes_failing") == 0


def test_the_cost_of_water_and_the_tariff_recover_what_they_should():
    well = designed(**RATES, salvage_fraction=0)
    water = npf.npv(0.1, [0] + [25 * 365 * 1.02**year for year in range(27)])
    for option in OPTIONS:
        first, *later = well(f"{option}_flow_net")
        assert well(f"{option}_cost_per_m3") * water == pytest.approx(npf.npv(0.1, [first, *later]))
        assert well(f"{option}_running_tariff_per_m3") * water == pytest.approx(
            npf.npv(0.1, [0, *later])
        )


def test_every_cost_follows_the_exchange_rate():
    dollars, shillings = designed(), designed(currency="KES", exchange_rate=129)
    for key in (
        f"{option}_{what}" for option in OPTIONS for what in ("initial_cost", "cost_per_m3")
    ):
        assert shillings(key) == pytest.approx(129 * dollars(key))


@pytest.mark.parametrize("option", OPTIONS)
def test_the_bill_adds_up_and_lists_the_protection(option):
    well = designed(
        {"static_level_m": 70, "depth_m": 120, "demand_m3_per_day": 28},
        selected_option=option,
        cost_lines=LINES,
        tax_rate=0.16,
    )
    assert well("bill_left") == pytest.approx(well(f"{option}_initial_cost"))
    listed = " ".join(well("bill_specification"))
    assert "Dry-run probe, float switch, non-return valve" in listed
    assert ("DC isolator, surge protection, earthing" in listed) == option.startswith("solar")


def test_a_case_of_the_sensitivity_is_the_project_at_that_price():
    base = designed(ENGINE)
    cases = dict(zip(base("sensitivity_case"), base("sensitivity_savings"), strict=True))
    for case, settings in {
        "Fuel price high": {"diesel_price_per_l": 1.2 * 1.3},
        "Module price low": {"module_price_per_kw": 220 * 0.7},
        "Interest rate high": {"interest_rate": 0.14},
    }.items():
        other = designed(ENGINE, **settings)
        assert cases[case] == pytest.approx(other("solar_net_savings"))
        assert other("modules") == base("modules")
