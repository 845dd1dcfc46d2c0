"""Each sensitivity case and curve point equals a whole run of the model with that input."""

import by_hand
import pytest
from random_inputs import random_inputs
from support import AS_PUBLISHED, SURVEY, close, workings

import xlpump

SCALED = {
    "diesel_price": "diesel_price_per_l",
    "module_price": "module_price",
    "sun": "peak_sun_hours",
}
PARAMETERS = ("interest", *SCALED, "head", "demand", "length", "generator_life")
BEST = {"interest": "low", "diesel_price": "high", "sun": "high", "generator_life": "low"}  # Argaw
PROJECTS = [
    pytest.param(AS_PUBLISHED, {"peak_sun_hours": [4, 6, 5, 5, 5, 5]}, marks=pytest.mark.slow),
    (SURVEY, random_inputs(0)),
    pytest.param(SURVEY, random_inputs(7) | {"round_factors": True}, marks=pytest.mark.slow),
]


class Rerun:
    """The selected well alone, run afresh with some inputs changed."""

    def __init__(self, source, overrides):
        self.source, self.overrides = source, overrides
        inputs = xlpump.load(source, **overrides).inputs
        self.n = inputs["well"].index(inputs["selected_well"])
        self.x = x = by_hand.one_well(inputs, self.n)
        self.head = x["chosen_head_m"] or x["dynamic_level_m"] + (x["extra_head_m"] or 0)
        self.water = x["flow_m3_per_h"] * x["hours_per_day"]

    def __call__(self, head=1, demand=1, **changed):
        x = self.x
        changed |= {
            "chosen_head_m": self.head * head,
            "flow_m3_per_h": x["flow_m3_per_h"] * demand,
            "diesel_l_per_h": x["diesel_l_per_h"] and x["diesel_l_per_h"] * head * demand,
        }
        results = (
            xlpump.load(self.source, **self.overrides | changed).results().frame().iloc[self.n]
        )
        status = {o: results.get(f"{o}_status", "ranked") for o in by_hand.OPTIONS}
        return [
            results[f"{o}_cost_per_m3"] if s == "ranked" else s for o, s in status.items()
        ], results

    def case(self, sides):
        x, changed = self.x, {}
        for name, side in sides.items():
            step = x[f"{name}_{side}_change"]
            if name in SCALED:
                changed[SCALED[name]] = x[SCALED[name]] * (1 + step)
            elif name == "interest":
                changed["interest_rate"] = max(0, x["interest_rate"] + step)
            elif name == "length":
                changed["project_years"] = min(50, max(1, x["project_years"] + step))
            elif name == "generator_life":
                changed["generator_life_years"] = max(1, x["generator_life_years"] + step)
            else:
                changed[name] = 1 + step
        return self(**changed)


@pytest.mark.parametrize(("source", "overrides"), PROJECTS)
def test_each_sensitivity_case(source, overrides):
    value, rerun = workings(source, **overrides), Rerun(source, overrides)
    worst = {name: "high" if side == "low" else "low" for name, side in BEST.items()}
    cases = [{}, *({name: side} for name in PARAMETERS for side in ("low", "high")), BEST, worst]
    shown = rerun.x["selected_option"] or rerun()[1]["cheapest_option"]
    assert len(value("case_names")) == len(cases)
    for n, sides in enumerate(cases):
        costs, results = rerun.case(sides)
        assert [value(f"sensitivity_{o}")[n] for o in by_hand.OPTIONS] == close(costs), sides
        assert value("sensitivity_savings")[n] == close(results[f"{shown}_net_savings"]), sides
        assert value("case_modules")[n] == results["modules"]


@pytest.mark.parametrize(("source", "overrides"), PROJECTS)
def test_each_curve_point(source, overrides):
    value, rerun = workings(source, **overrides), Rerun(source, overrides)
    for key, name, own in (("head", "head", rerun.head), ("water", "demand", rerun.water)):
        for n, point in enumerate(value(f"{key}_curve_value")):
            costs, _ = rerun(**{name: point / own})
            table = value(f"{key}_curve_ranked_costs")  # its axes stand in the order of their keys
            assert (table[n] if key == "head" else [row[n] for row in table]) == close(costs)


def test_the_range_of_a_curve_is_editable():
    value = workings(SURVEY, head_curve_from_m=10, head_curve_to_m=100)
    assert value("head_curve_value") == close([10.0 * n for n in range(1, 11)])
    assert value("water_curve_value")[::9] == [84, 336]  # half and twice well 1's 168 m³


def test_the_tornado_is_sorted_by_swing():
    value = workings(SURVEY)
    cases = dict(zip(value("case_names"), value("sensitivity_savings"), strict=True))
    names = value("sensitivity_parameter_names")
    names.sort(key=lambda name: -abs(cases[f"{name} high"] - cases[f"{name} low"]))
    assert value("sensitivity_saved_sorted_name") == names
    assert value("sensitivity_saved_sorted_low") == close(
        [cases[f"{n} low"] - cases["Base"] for n in names]
    )
