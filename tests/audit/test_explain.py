import re

import pytest
from support import SURVEY, address_of, type_over


def test_it_gives_label_equation_numbers_unit_cell_and_source(run, survey_book):
    key = "hydraulic_energy_kwh_per_day"
    lines = run("explain", SURVEY, key, "--well", "well 2").stdout.splitlines()
    assert lines[:3] == [
        "Daily hydraulic energy, Well 2 = 5.886 kWh/day"
        f"  [{key}; {address_of(survey_book, key, 1)}; Salah (2012), eq. 5.1]",
        "│ = Energy to lift water × Daily water × Total dynamic head",
        "│ = 0.002725 × 36 × 60",
    ]
    leaves = [line for line in lines if "; input, " in line]
    assert len(leaves) == 7
    assert "Pumping hours, Well 2 = 12 h/day" in "".join(leaves)


def test_the_verdict_is_traced_to_inputs_of_every_option(run):
    text = run("explain", SURVEY, "cheapest_option", "--well", "3", "--depth", "all").stdout
    for key in ("dynamic_level_m", "curve_head_m", "diesel_price_per_l", "line_price_per_km"):
        assert f"[{key};" in text
    assert "Well 2" not in text


def test_depth_limits_it_and_every_well_is_shown_unless_one_is_named(run):
    def keys(depth):
        return run("explain", SURVEY, "motor_kw", "--depth", depth).stdout.count("  [")

    assert (keys(0), keys(1)) == (6, 13)  # the efficiency, which all share, only once


def test_by_default_it_fits_two_screens_and_says_how_to_go_deeper(run, starter):
    lines = run("explain", starter, "cheapest_option").stdout.splitlines()
    assert 20 < len(lines) <= 72
    assert any(line.endswith("] …") for line in lines)
    assert any("--depth all" in line for line in lines[-2:])


def test_it_is_for_the_first_well_unless_told_and_lists_what_was_entered(run):
    text = run("explain", SURVEY, "dc_tank_cost_per_m3").stdout
    assert "Well 2" not in text
    assert "- Dynamic water level, Well 1 = 150 m  [dynamic_level_m]" in text  # as in the sample
    assert text.endswith("For another, add --well NAME.\n")


@pytest.mark.parametrize("depth", [6, "all"])
def test_a_shared_branch_is_printed_once(run, depth):
    text = run("explain", SURVEY, "dc_tank_cost_per_m3", "--depth", depth).stdout
    steps = re.findall(r"[├└] (.*  \[\w+;.*)", text)
    assert len(steps) == len(set(steps)) > 50
    assert text.count("[project_years;") == 1
    assert "Project length = 20 years  (see " in text


def test_its_sentences_give_the_branch_that_is_taken_and_why(run):
    text = run("explain", SURVEY, "modules_required", "--well", 2, "--depth", "all").stdout
    for sentence in (
        "= 60 + 0 + 0, as Chosen total dynamic head is not given",
        "Chosen total dynamic head, Well 2: not given  [",
        "System efficiency, array to water = 60%  [",
    ):
        assert sentence in text
    text = run("explain", SURVEY, "ranked_costs", "--well", 2, "--depth", 0).stdout
    assert '= "line not priced", as Line is priced (0) ≠ 1' in text


@pytest.mark.slow
def test_a_cell_of_a_workbook_is_explained_with_its_present_inputs(run, small_book, tmp_path):
    path = type_over(small_book, tmp_path / "e.xlsx", motor_efficiency=0.5, tanks={0: 1})
    outcome = run("explain", path, address_of(path, "motor_kw", 1), "--depth", 0)
    assert outcome.stdout.startswith("Motor power, Well 2 = 4.4 kW")
    assert "1 formula(s) were changed" in outcome.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["motor_kv"], "Did you mean motor_kw?"),
        (["motor_kw", "--depth", "-1"], "neither a whole number"),
        (["Costs!A1"], "is not a cell that holds"),
        (["motor_kw", "--well", "7"], "no well has that name or number"),
    ],
)
def test_what_cannot_be_explained_is_bad_input(run, words, message):
    outcome = run("explain", SURVEY, *words)
    assert (outcome.exit_code, message in outcome.stderr) == (2, True)
