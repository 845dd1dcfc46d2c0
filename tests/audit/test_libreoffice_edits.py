"""A workbook that has been through LibreOffice is still read, audited and verified."""

import json
import re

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
from support import AS_PUBLISHED, ROOT, address_of, close

import xlpump
from xlpump.audit.engines import resave
from xlpump.versions import FORMAT

pytestmark = pytest.mark.slow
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
        "misleading": [
            *REARRANGING,
            'Cells(doc, "modules").Rows.IsVisible = False',
            'Cells(doc, "head_m").CharColor = RGB(255, 255, 255)',
            'thousands = doc.NumberFormats.addNew("0.0,", doc.CharLocale)',
            'Cells(doc, "array_area_m2").NumberFormat = thousands',
            'doc.Sheets.getByName("Checks").IsVisible = False',
            'doc.Sheets.getByName("Costs").getCellByPosition(0, 0).String = "Gifts"',
            "doc.IsIterationEnabled = True",
            'Cells(doc, "motor_kw").CharFontName = "Arial"',
            'Cells(doc, "motor_kw").Columns.Width = 5000',
        ],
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
    assert found["added_cells"] == found["not_checked"] == []
    assert name == "rearranged" or found["findings"] == []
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
    found = json.loads(audit.stdout)["findings"]
    assert [finding["kind"] for finding in found if finding["fault"]] == ["formula"] * 2
    assert edits[0]["cell"] == address_of(saved["formulas"], "modules", 1)


def test_misleading_edits_are_found_among_moved_rows(saved, audit):
    status, found = audit(path := saved["misleading"])
    faults = [(f["kind"], f["place"].partition(":")[0]) for f in found["findings"] if f["fault"]]
    assert status == 1
    assert faults == [
        ("calculation", "The workbook"),
        ("hidden", "Checks"),
        ("hidden", re.sub("![A-Z]+", "!A", address_of(path, "modules"))),
        ("text", "Costs!A1"),
        ("number_format", address_of(path, "array_area_m2")),
        ("illegible", address_of(path, "head_m")),
    ]


def test_a_save_of_any_study_or_of_format_1_is_no_fault(libreoffice, audit, tmp_path):
    kept = ROOT / "tests" / "formats"
    books = [kept / "format-1.xlsx", *sorted(kept.glob(f"format-{FORMAT}-*.xlsx"))]
    for book, path in zip(books, resave(books, "libreoffice", tmp_path), strict=True):
        status, found = audit(path)
        assert (status, found["findings"]) == (0, []), book.name


def test_a_deleted_catalogue_row_breaks_nothing_and_is_one_change(saved, run):
    found = json.loads(run("audit", saved["catalogue"], "--json").stdout)
    assert found["changed_formulas"] == []
    assert [finding["kind"] for finding in found["findings"]] == ["input"]
    assert [edit["was"] for edit in found["changed_inputs"]] == ["EVM2 5N/0.55", 0.55, 2.4, 32.5]
    assert run("verify", saved["catalogue"]).exit_code == 0


def test_a_well_inserted_between_two_stops_the_workbook_until_it_is_rebuilt(saved, run):
    path = saved["inserted_well"]
    assert xlpump.load(path).inputs["well"][1:4] == ["Well 2", "New", "Well 3"]
    assert run("verify", path).exit_code == 1
