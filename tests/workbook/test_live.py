"""Type into a built workbook, recalculate it in a real engine, and compare with Python."""

import re
from functools import cache

import pytest
from random_inputs import random_inputs
from support import (
    ONE_WELL,
    SURVEY,
    always_in_every_engine,
    glance,
    recalculated,
    rewrite_parts,
    slow,
    type_over,
    write,
)

import xlpump

# Each well sits exactly on a size boundary, by hand; floating point puts some a hair over.
ON_BOUNDARIES = {
    "lift_energy_kwh_per_m4": 0.003,
    "peak_sun_hours": 5.4,
    "module_current_a": 8,  # 5 strings are 40 A, and 10 are 80 A
    "module_voltage_v": 16,  # 3 in series are 48 V
    "module_power_w": 100,
    "motor_efficiency": 0.88,
    "power_factor": 0.8,
    "autonomy_days": 1.6,
    "depth_of_discharge": 0.9,
    "battery_efficiency": 0.9,
    "inverter_efficiency": 0.8,
    "tank_size_m3": 2.7,
    "dynamic_level_m": [60, 60, 59, 56.3, 100, 14.5],
    "flow_m3_per_h": [2.7, 5.4, 7.2, 8.1, 2.7, 72],
    "hours_per_day": [10, 10, 5.4, 5.4, 7.2, 5.4],
    "chosen_pump_kw": [2.24, 14.08, None, None, 28.16, None],
}
NEW_PUMP = {
    "curve_model": {320: "Mine", 315: "Mine"},
    "curve_rated_kw": {320: 1.8, 315: 1.8},
    "curve_flow_m3_per_h": {320: 5, 315: 8},
    "curve_head_m": {320: 70, 315: 55},
}
SEEDS = {f"seed {n}": random_inputs(n) | {"round_factors": n == 3} for n in range(5)}
CASES = SEEDS | {"boundaries": ON_BOUNDARIES, "new pump": NEW_PUMP}
USUAL_SEED, *MORE_SEEDS = SEEDS


@pytest.fixture(scope="module")
def fresh(survey_book, tmp_path_factory):
    """`fresh(case, engine)` types and recalculates each once, and only if a test asks."""
    folder = tmp_path_factory.mktemp("typed")
    typed = cache(lambda case: type_over(survey_book, folder / f"{case}.xlsx", **CASES[case]))
    return cache(lambda case, engine: recalculated([typed(case)], engine)[0])


@pytest.mark.parametrize("case", [USUAL_SEED, *slow(*MORE_SEEDS), "boundaries", "new pump"])
def test_every_formula_cell_matches_python(case, fresh, engine):
    book = fresh(case, engine)
    outcome = book.verify()
    assert outcome.faults == []
    assert outcome.compared > 25000
    assert outcome.not_compared == 0
    assert book["routes_failing"] == book["invalid_inputs"] == [0]


@pytest.mark.parametrize("case", [USUAL_SEED, *slow(*MORE_SEEDS)])
def test_results_match_a_fresh_run_that_never_saw_the_workbook(case, fresh, engine):
    fresh(case, engine).assert_gives(xlpump.load(SURVEY, **CASES[case]).results())


def test_a_need_exactly_on_a_boundary_takes_that_size(fresh, engine):
    """By hand: well 1 needs 15 modules and 40 A, 3.5 kVA and 10 tanks; well 5 needs 300 Ah."""
    book = fresh("boundaries", engine)
    assert book["modules"][:2] == [15, 30]
    assert (book["controllers"][:2], book["controller_a"][:2]) == ([1, 1], [40, 80])
    assert [book["inverter_kva"][n] for n in (0, 1, 4)] == [3.5, 22, 44]
    assert book["tanks"][:2] == [10, 20]
    assert book["battery_ah"][4] == 300
    assert [book["pump_model"][n] for n in (2, 3, 5)] == [*["EVM8 6N/2.2"] * 2, "EVM60 2F/5.5"]


def test_a_pump_typed_into_spare_rows_is_picked(fresh, engine):
    book = fresh("new pump", engine)
    assert book["pump_model"][1] == "Mine"
    assert book["catalogue_pump_head_m"][1] == pytest.approx(70 - 5 * (36 / 5.4 - 5))
    assert book["changed_inputs"] == [8]


@pytest.fixture(scope="module")
def other_shapes(published_book, built, tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("shapes")
    single = built(write(tmp_path / "one.csv", ONE_WELL))
    own = {
        key: [0.03 * n + 0.02 for n in range(6)]
        for key in ("general_escalation_rate", "salvage_fraction")
    }
    varied = xlpump.load(
        SURVEY, peak_sun_hours=[4, 5, 6, 4, 5, 6], module_price=[300, 1, 2, 3, 4, 5], **own
    )
    varied = type_over(
        varied.write(tmp_path / "v.xlsx"), tmp_path / "w.xlsx", peak_sun_hours={1: 3}
    )
    return [published_book, single, varied]


@pytest.mark.slow
def test_other_shapes_of_workbook_recalculate_too(other_shapes, engine):
    for book in recalculated(other_shapes, engine):
        assert book.verify().faults == []


@pytest.fixture(scope="module")
def wrong(small_book):
    right = glance(small_book, "motor_kw")[2]
    return type_over(small_book, small_book.with_stem("wrong"), motor_kw={2: f"{right}*1.00000001"})


def test_a_wrong_formula_fails(wrong, engine):
    (book,) = recalculated([wrong], engine)
    assert any("(motor_kw): recalculates to" in fault for fault in book.verify().faults)


@pytest.fixture(scope="module")
def spoilt(small_book):
    def spoil(_, xml):
        return re.sub("</f><v>[^<]*</v>", "</f><v>-12345</v>", xml)

    path = rewrite_parts(small_book, small_book.with_stem("spoilt"), spoil)
    assert glance(path, "modules", data_only=True)[1] == -12345
    return path


@always_in_every_engine
def test_no_engine_echoes_the_stored_results(spoilt, engine):
    (book,) = recalculated([spoilt], engine)
    assert book["modules"][1] == 15
    assert book.verify().faults == []


def test_present_worths_are_really_built_from_the_factors(survey_book, tmp_path):
    (book,) = recalculated([type_over(survey_book, tmp_path / "t.xlsx", factor_p_given_a={19: 9})])
    exact = (1 - 1.1**-20) / 0.1
    assert book["diesel_present_worth"][1] == pytest.approx(228405.35 + 26545.2 * (9 - exact))
    assert book["routes_failing"] == [5]
    assert book["checks_line"][0].startswith("STOP")


@pytest.fixture(scope="module")
def pasted_over(small_book, tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("pasted")
    pasted = [
        ({"hours_per_day": {3: 25}}, "Pumping hours"),
        ({"curve_head_m": {5: None}}, "Head"),
        ({"diesel_l_per_h": {5: "2,5 L"}}, "Diesel use"),
        ({"battery_life_years": 7.5}, "Battery life"),
        ({"replace_tanks": "yes"}, "Replace tanks when they wear out"),
        ({"baseline_option": "DC with tanks"}, "Baseline for savings"),
    ]
    paths = [type_over(small_book, tmp_path / f"{n}.xlsx", **x) for n, (x, _) in enumerate(pasted)]
    return paths, [label for _, label in pasted]


def test_the_summary_says_stop_for_an_input_that_validation_never_saw(pasted_over, engine):
    paths, labels = pasted_over
    for book, label in zip(recalculated(paths, engine), labels, strict=True):
        assert book["validity_line"][0].startswith(f"STOP: the input '{label}'")
