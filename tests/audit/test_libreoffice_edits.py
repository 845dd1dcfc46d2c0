"""A workbook that has been through LibreOffice is still read, audited and verified."""

import json

import pytest
from office import (
    add_sheet,
    delete_row,
    edit_in_libreoffice,
    enter,
    insert_column,
    insert_row,
    rename_sheet,
)
from support import AS_PUBLISHED, address_of, close

import xlpump

REARRANGING = [
    rename_sheet("Inputs", "Client's data"),
    rename_sheet("Well inputs", "آبار"),
    rename_sheet("Solar design", "PV"),
    rename_sheet("Record", "Old"),
    add_sheet("Notes"),
    insert_row("interest_rate"),
    insert_row("flow_m3_per_h"),
    insert_row("modules"),
    insert_row("ranked_costs", 2),
    insert_row("factor_years", 5),
    insert_row("diesel_flow_year"),
    insert_row("curve_model", 7),
    insert_column("head_m"),
]


@pytest.fixture(scope="module")
def saved(published_book, libreoffice, tmp_path_factory):
    scripts = {
        "resaved": [],
        "rearranged": REARRANGING,
        "inputs": [
            *REARRANGING,
            enter("interest_rate", "0.06"),
            enter("hours_per_day", "=3*6", column=1),
        ],
        "formulas": [*REARRANGING, enter("modules", "15", column=1), delete_row("array_area_m2")],
        "catalogue": [delete_row("curve_model", 10)],
        "inserted_well": [
            insert_column("well", 2),
            enter("well", "New", column=2),
            *(
                enter(k, "9", column=2)
                for k in ("dynamic_level_m", "flow_m3_per_h", "hours_per_day")
            ),
        ],
    }
    return edit_in_libreoffice(published_book, tmp_path_factory.mktemp("office"), scripts)


@pytest.mark.parametrize("name", ["resaved", "rearranged"])
def test_a_save_without_edits_raises_nothing(saved, run, name):
    audit = run("audit", saved[name], "--json")
    found = json.loads(audit.stdout)
    assert audit.exit_code == 0
    assert [found[f"changed_{what}"] for what in ("inputs", "formulas", "results")] == [[], [], []]
    assert found["added_cells"] == []
    assert found["added_sheets"] == ["Notes"] * (name == "rearranged")
    assert xlpump.load(saved[name]).inputs == close(xlpump.load(AS_PUBLISHED).inputs, rel=0)
    assert run("verify", saved[name]).exit_code == 0


def test_edited_inputs_are_found_where_they_now_are(saved, run):
    path = saved["inputs"]
    audit = run("audit", path, "--json")
    assert audit.exit_code == 0
    assert json.loads(audit.stdout)["changed_inputs"] == [
        {
            "key": "interest_rate",
            "cell": address_of(path, "interest_rate"),
            "was": 0.1,
            "now": 0.06,
        },
        {
            "key": "hours_per_day",
            "cell": address_of(path, "hours_per_day", 1),
            "was": 12,
            "now": 18,
        },
    ]
    fresh = xlpump.load(AS_PUBLISHED, interest_rate=0.06, hours_per_day=[24, 18, 24, 12, 24, 24])
    assert dict(xlpump.load(path).results()) == dict(fresh.results())
    assert run("verify", path, "--engine", "libreoffice").exit_code == 0
    assert "= 18 h/day" in run("explain", path, address_of(path, "water_m3_per_day", 1)).stdout


def test_edited_formulas_are_found_among_moved_rows(saved, run):
    audit = run("audit", saved["formulas"], "--json")
    edits = json.loads(audit.stdout)["changed_formulas"]
    assert audit.exit_code == 1
    assert [(edit["key"], edit["now"]) for edit in edits] == [
        ("modules", 15),
        ("array_area_m2", None),
    ]
    assert edits[0]["cell"] == address_of(saved["formulas"], "modules", 1)


def test_a_deleted_catalogue_row_breaks_nothing_and_is_one_change(saved, run):
    found = json.loads(run("audit", saved["catalogue"], "--json").stdout)
    assert found["changed_formulas"] == []
    assert [edit["was"] for edit in found["changed_inputs"]] == ["EVM2 5N/0.55", 0.55, 2.4, 32.5]
    assert run("verify", saved["catalogue"]).exit_code == 0


def test_a_well_inserted_between_two_stops_the_workbook_until_it_is_rebuilt(saved, run):
    path = saved["inserted_well"]
    assert xlpump.load(path).inputs["well"][1:4] == ["Well 2", "New", "Well 3"]
    assert run("verify", path).exit_code == 1
