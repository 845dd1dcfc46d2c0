"""What the Summary and the report say of totals, rates of return and paybacks."""

import numpy as np
import numpy_financial as npf
import pytest
from support import SURVEY, workings, write

import xlpump

MARGINAL = (
    "well,dynamic_level_m,flow_m3_per_h,hours_per_day,diesel_l_per_h,generator_price,"
    "generator_maintenance_per_year\nA,60,3,12,0.13,1800,100\n"
)


def test_a_total_says_what_it_covers():
    value = workings(SURVEY, diesel_l_per_h=[3, None, 3, None, 3, 3])
    for key in ("savings_line", "climate_line"):
        assert "(4 of 6 wells; 2 have no generator data)" in value(key)
    assert "(6 of 6 wells)" in workings(SURVEY)("savings_line")


def real_roots(flows):
    roots = np.roots(np.trim_zeros(flows, "b")[::-1])
    return [1 / root.real - 1 for root in roots if abs(root.imag) < 1e-9 and root.real > 0]


def test_an_irr_with_one_root_is_given_with_its_warning(tmp_path):
    given = {"battery_life_years": 6, "battery_price": 900, "project_years": 19}
    source = write(tmp_path / "w.csv", MARGINAL)
    flows = np.array(workings(source, **given)("ac_battery_savings_by_year"))[:, 0]
    results = xlpump.load(source, **given).results()
    assert len(real_roots(flows)) == 1
    assert results["ac_battery_irr"] == [pytest.approx(npf.irr(flows))]
    assert results["ac_battery_irr"] == [pytest.approx(0.0522, abs=5e-5)]
    assert any("IRR of AC with batteries may not be unique" in w for w in results.warnings)


def test_every_single_root_is_given_and_every_rate_given_is_a_root(tmp_path):
    rng = np.random.default_rng(1)
    rows = "".join(f"W{n},60,3,12,{rng.uniform(0.03, 0.3):.3f},1800,100\n" for n in range(60))
    source = write(tmp_path / "w.csv", MARGINAL + rows)
    for life, years in ((6, 19), (4, 21), (7, 16), (5, 20)):
        value = workings(source, battery_life_years=life, project_years=years, battery_price=900)
        for flows, rate in zip(
            np.array(value("ac_battery_savings_by_year")).T, value("ac_battery_irr"), strict=True
        ):
            roots = real_roots(flows)
            if len(roots) == 1 and roots[0] > -0.85:
                assert rate == pytest.approx(roots[0], abs=1e-6)
            assert isinstance(rate, str) or min(abs(rate - root) for root in roots) < 1e-6


def test_an_option_that_is_cheaper_from_the_first_day_is_said_to_be(run, tmp_path):
    value = workings(SURVEY, generator_price=500_000)
    assert value("cheapest_payback_years") == [0] * 6
    assert value("shown_payback") == ["from the first day"] * 6
    run("report", SURVEY, "--set", "generator_price=500000", "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    payback = page[page.index("<caption>Simple payback") :].partition("</table>")[0]
    assert "from the first day" in payback
    assert ">0.0<" not in payback
