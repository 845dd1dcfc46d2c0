"""Designs against the hourly simulation, on the typical years that come with pvlib."""

import runpy

import pytest
from support import ROOT

SWEEP = runpy.run_path(ROOT / "benchmarks" / "design_sweep.py")
GREENSBORO, MIAMI, SAND_POINT = SWEEP["PVLIB_YEARS"]


@pytest.mark.parametrize(
    ("weather", "season"),
    [(GREENSBORO, 1), (GREENSBORO, SWEEP["SUMMER"]), (MIAMI, 1), (SAND_POINT, SWEEP["SUMMER"])],
    ids=["Greensboro", "Greensboro, summer", "Miami", "Sand Point, summer"],
)
def test_a_ranked_design_delivers_and_is_not_oversized(weather, season):
    table = SWEEP["sweep"](weather, 30, seed=5, demand_by_month=season)
    ranked = table[table.solar_status == "ranked"]
    strong = table[SWEEP["is_strong"](table)]
    assert (strong.solar_status == "ranked").mean() >= 0.9
    assert ranked["at 1"].min() >= 0.95 and ranked.served.min() >= 0.95
    assert ((ranked["at 0.75"] < 1) | (ranked.fewer < 1)).all()
    assert ranked["at 0.4"].max() < 0.95
    assert ranked["year off"].abs().max() <= 0.06 and ranked["month off"].max() <= 0.12
    watts = ranked.array_kw * 1000 / ranked.modules
    assert (ranked.modules[watts < 300] <= 45).all()  # nobody wires a field of small modules


def test_a_design_on_the_months_means_alone_delivers_too():
    table = SWEEP["sweep"](GREENSBORO, 30, seed=5, **SWEEP["MONTHLY"])
    ranked = table[table.solar_status == "ranked"]
    assert len(ranked) > 20
    assert ranked["at 1"].min() >= 0.95 and ranked.served.min() >= 0.95
