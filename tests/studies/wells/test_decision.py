"""Savings, loans and break-even prices. Expected values: numpy-financial on by_hand.py's flows."""

from collections import Counter

import by_hand
import numpy as np
import numpy_financial as npf
import pytest
from random_inputs import random_inputs
from support import ONE_WELL, SURVEY, close, workings, write

import xlpump


def payback(savings):
    """By a plain walk: when the running total last climbs through 0."""
    total, time = 0, 0.0
    for year, amount in enumerate(savings):
        if total < -1e-6 <= total + amount:
            time = year - 1 - total / amount
        total += amount
    return time if total >= -1e-6 else "not in time"


def real_rates(savings):
    roots = np.roots(savings[::-1])
    return sorted(1 / root.real - 1 for root in roots if abs(root.imag) < 1e-9 and root.real > 0)


@pytest.fixture(scope="module")
def comparisons():
    """Each option of each well of many projects: xlpump's measures, and the savings by hand."""
    found = []
    for seed in range(30):
        project = xlpump.load(SURVEY, **random_inputs(seed))
        inputs, results = project.inputs, dict(project.results())
        for n in range(6):
            x = by_hand.one_well(inputs, n)
            flows = by_hand.cash_flows(x)
            for option in by_hand.OPTIONS:
                own = {
                    k.removeprefix(f"{option}_"): v[n]
                    for k, v in results.items()
                    if k.startswith(f"{option}_")
                }
                found.append((x, option, own, flows, results["water_m3_per_year"][n]))
    return found


@pytest.fixture(scope="module")
def compared(comparisons):
    return [
        (x, own, np.subtract(flows[x["baseline_option"]], flows[option]))
        for x, option, own, flows, _ in comparisons
        if option != x["baseline_option"] and {option, x["baseline_option"]} <= set(flows)
    ]


def test_net_savings_paybacks_and_ratio(compared):
    assert len(compared) > 300
    for x, own, savings in compared:
        rate = x["interest_rate"]
        net, extra = npf.npv(rate, savings), -savings[0]
        expected = {
            "net_savings": net,
            "payback_years": payback(savings),
            "discounted_payback_years": payback(savings / (1 + rate) ** np.arange(len(savings))),
            "savings_to_investment_ratio": (net + extra) / extra
            if extra > 0
            else "no extra outlay",
        }
        assert {key: own[key] for key in expected} == close(expected, 1e-8)


def test_irr_is_numpy_financials_or_words_for_a_true_reason(compared):
    kinds = Counter()
    for _, own, savings in compared:
        changes = np.count_nonzero(np.diff(np.sign(savings[np.abs(savings) > 1e-6])))
        if savings[0] >= 0:
            kind = expected = "no extra outlay"
        elif changes == 0:
            kind = expected = "no return"
        elif own["irr"] == "about -90% or less":
            assert npf.irr(savings) < -0.89
            continue
        elif changes == 1:
            kind, expected = "one", pytest.approx(npf.irr(savings), rel=1e-7)
        elif own["irr"] == "not unique":
            kind = expected = "not unique"
        elif max(real_rates(savings)) <= 0:
            (only,) = real_rates(savings)
            kind, expected = "one", pytest.approx(only, rel=1e-7)
        else:
            (positive,) = (rate for rate in real_rates(savings) if rate > 0)
            kind, expected = "one positive", pytest.approx(positive, rel=1e-7)
        assert own["irr"] == expected
        kinds[kind] += 1
    assert len(kinds) == 5


def test_where_there_is_nothing_to_compare_there_are_words(comparisons):
    for x, option, own, flows, _ in comparisons:
        if option not in flows:
            assert own["irr"] == own["net_savings"] == own["status"] != "ranked"
        elif x["baseline_option"] == option:
            assert (own["net_savings"], own["payback_years"]) == (0, "baseline")
        elif x["baseline_option"] not in flows:
            assert own["irr"] == own["net_savings"] == "no baseline"


def test_the_loan_and_the_tariff(comparisons):
    for x, option, own, flows, water in comparisons:
        if option in flows:
            loan, rate = x["loan_fraction"] * flows[option][0], x["interest_rate"]
            payment = float(-npf.pmt(x["loan_rate"], x["loan_years"], loan))
            paid = np.zeros(51)
            paid[: len(flows[option])] = flows[option]
            paid[0] -= loan
            paid[1 : x["loan_years"] + 1] += payment
            income = [0, *[own["tariff_per_m3"] * water] * x["project_years"]]
            assert own["loan_payment_per_year"] == pytest.approx(payment)
            assert npf.npv(rate, income) == pytest.approx(npf.npv(rate, paid))


@pytest.mark.parametrize("rate", [0, 0.12])
def test_the_loan_schedule(rate):
    value = workings(
        SURVEY,
        selected_well="Well 2",
        selected_option="ac_battery",
        loan_fraction=0.5,
        loan_rate=rate,
        loan_years=7,
    )
    years, rest = np.arange(1, 8), [0.0] * 43
    with np.errstate(all="ignore"):  # half of 9660, from Salah (2012), Table 8.1
        assert value("loan_interest") == close([*(-npf.ipmt(rate, years, 7, 4830)).tolist(), *rest])
        assert value("loan_repaid") == close([*(-npf.ppmt(rate, years, 7, 4830)).tolist(), *rest])
    assert (value("loan_opening")[0], value("loan_closing")[6]) == (pytest.approx(4830), 0)


def test_a_doubtful_irr_is_warned_of(tmp_path):
    """Batteries bought again in year 10 cost more than that year's fuel saved."""
    path = write(tmp_path / "one.csv", ONE_WELL)
    results = xlpump.load(path, diesel_l_per_h=0.15, generator_price=100).results()
    doubts = [warning for warning in results.warnings if "may not be unique" in warning]
    assert len(doubts) == 1
    assert "AC with batteries" in doubts[0]


def test_cost_per_tonne_for_well_2():
    """From the corrected annual worths, 1191.48 and 26,828.4, and Table 8.6's 56.15 t."""
    results = xlpump.load(SURVEY).results()
    assert results["ac_battery_cost_per_t_co2"][1] == pytest.approx(
        (1191.48 - 26828.4) / 56.15058, rel=1e-5
    )
    assert (
        xlpump.load(SURVEY, baseline_option="dc_tank").results()["diesel_cost_per_t_co2"][1]
        == "none avoided"
    )


@pytest.mark.parametrize("seed", [2, 3, 6, 7])
def test_a_break_even_value_put_back_makes_the_two_options_equal(seed):
    inputs = random_inputs(seed) | {
        "line_price_per_km": 4000,
        "grid_distance_km": 2,
        "transformer_price": 100,
        "electricity_price_per_kwh": 0.02,
    }
    found = xlpump.load(SURVEY, **inputs).results()
    for key, option in (
        ("diesel_price_per_l", "diesel"),
        ("grid_distance_km", "grid"),
        ("line_price_per_km", "grid"),
    ):
        values = found[f"break_even_{key}"]
        again = xlpump.load(
            SURVEY, **inputs | {key: [0 if isinstance(v, str) else v for v in values]}
        ).results()
        assert any(isinstance(value, float) for value in values)
        for n, value in enumerate(values):
            costs = {o: again[f"{o}_cost_per_m3"][n] for o in by_hand.OPTIONS}
            own = costs.pop(option)
            rival = min(cost for cost in costs.values() if not isinstance(cost, str))
            if value == "dearer even at 0":
                assert own > rival
            else:
                assert own == (value if isinstance(value, str) else pytest.approx(rival, rel=1e-9))


def test_the_break_even_line_cost_needs_no_priced_line():
    cost = xlpump.load(SURVEY).results()["break_even_line_cost"][5]
    priced = xlpump.load(SURVEY, grid_distance_km=1, line_price_per_km=cost).results()
    assert priced["grid_cost_per_m3"][5] == pytest.approx(priced["dc_tank_cost_per_m3"][5])


def test_totals_and_the_order_of_spending():
    inputs = {
        "diesel_l_per_h": [4, 3, 4, 3, None, 2.5],
        "dynamic_level_m": [150, 60, 80, 60, 80, 32],
        "generator_price": 1800,
        "budget": 60000,
    }
    results, value = xlpump.load(SURVEY, **inputs).results(), workings(SURVEY, **inputs)
    saved, outlay = results["dc_tank_net_savings"], results["dc_tank_initial_cost"]
    order = sorted((n for n in range(6) if n != 4), key=lambda n: -saved[n] / outlay[n])
    assert value("ranked_well") == [f"Well {n + 1}" for n in [*order, 4]]
    assert results["return_rank"][1:4:2] == [1, 2]  # wells 2 and 4 are now alike
    assert value("ranked_funded") == [*["yes"] * 3, *["over budget"] * 2, "no baseline"]
    assert results["total_initial_cost"] == pytest.approx(sum(outlay))
    assert results["total_net_savings"] == pytest.approx(sum(saved[n] for n in order))


def test_a_large_subsidy_does_not_make_more_equipment_cheaper():
    results = xlpump.load(SURVEY, subsidy_fraction=0.95, interest_rate=0).results()
    assert min(results["dc_tank_cost_per_m3"]) > 0
    assert results["cheapest_option"] == ["dc_tank"] * 6
