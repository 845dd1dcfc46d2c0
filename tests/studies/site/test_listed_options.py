"""A workbook has the sheets of its options alone, and is live with any of them."""

import json

import openpyxl
import pytest
from site_inputs import handbook_inputs
from support import ETHIOPIA, LAKE_NASSER, problems, recalculated, type_over, write

import xlpump
from xlpump.studies.site.menu import NAMES


@pytest.fixture(scope="module")
def book(built):
    return built(ETHIOPIA)


@pytest.fixture(scope="module")
def typed(book):
    return type_over(book, book.with_stem("typed"), **handbook_inputs())


@pytest.mark.slow
def test_typed_inputs_recalculate_to_what_python_gives(typed, engine):
    (fresh,) = recalculated([typed], engine)
    outcome = fresh.verify()
    assert (outcome.faults, outcome.not_compared) == ([], 0)
    fresh.assert_gives(xlpump.load(ETHIOPIA, **handbook_inputs()).results())


@pytest.mark.slow
def test_the_audit_finds_those_edits_and_no_other(typed, run):
    found = json.loads(run("audit", typed, "--json").stdout)
    assert found["changed_formulas"] == found["added_cells"] == []
    assert {edit["key"] for edit in found["changed_inputs"]} == set(handbook_inputs())


@pytest.mark.slow
def test_the_report_and_explain(run, tmp_path):
    assert run("report", ETHIOPIA, "-o", tmp_path / "r.html").exit_code == 0
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert all(name in report for name in [*NAMES.values(), "Grand index", "never runs dry"])
    assert (
        "[daily_ghi_kwh_per_m2;"
        in run("explain", ETHIOPIA, "tank_smallest_m3", "--depth", "all").stdout
    )


@pytest.mark.slow
@pytest.mark.parametrize("key", NAMES)
def test_an_option_costs_the_same_alone_as_among_others(key):
    flow = {"chosen_flow_m3_per_h": 9}  # which would otherwise follow the sun only if it is used
    alone = xlpump.load(ETHIOPIA, options=[key, "tank"], **flow).results()
    among = xlpump.load(ETHIOPIA, **flow).results()
    assert alone["cheapest_option"] == key
    assert alone[f"{key}_cost_per_m3"] == among[f"{key}_cost_per_m3"]


@pytest.mark.slow
def test_a_project_without_sun_has_no_solar_sheet_and_can_gain_options(tmp_path):
    text = 'study = "site"\noptions = ["windmill", "hand"]\npeople = 90\nstatic_level_m = 9\n'
    project = write(tmp_path / "p.toml", text + "wind_speed_m_per_s = 4\ntilt_deg = 20")
    assert "nothing in the list of options uses tilt_deg" in xlpump.load(project).notes[0]
    path = xlpump.load(project).write(tmp_path / "p.xlsx")
    sheets = openpyxl.load_workbook(path, read_only=True).sheetnames
    assert [name for name in sheets if name.startswith("Cash")] == [
        "Cash flow Windmill",
        "Cash flow Hand pumping",
    ]
    assert not {"Sun", "Arrays", "Solar catalogue", "Hybrids", "Tank", "Impacts"} & set(sheets)
    assert xlpump.load(path).inputs == xlpump.load(project).inputs
    wider = xlpump.load(path, options="windmill hand petrol")
    assert (wider.inputs["people"], wider.results()["petrol_l_per_year"] > 0) == (90, True)

    neither = type_over(path, tmp_path / "q.xlsx", wind_speed_m_per_s=[0], static_level_m=[40])
    (fresh,) = recalculated([neither])
    assert fresh["refusal_line"][0].startswith("STOP")
    assert (fresh["headline"], fresh.verify().faults) == (["No option can be ranked."], [])


def test_a_wind_option_needs_wind():
    assert "wind_speed_m_per_s is missing" in problems(LAKE_NASSER, options="diesel windmill")
