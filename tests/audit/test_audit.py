import re

import openpyxl
import pytest
from support import SURVEY, address_of, glance, named, recalculated, rewrite_parts, type_over

import xlpump
from xlpump.studies.registry import STUDIES


def share_formulas(name, xml):
    """Store each row's formulas once, in its first cell, as Excel does after a fill."""
    if name != "xl/worksheets/sheet6.xml":
        return xml
    groups = iter(range(1000))

    def share(row):
        found = re.findall(r'<c r="([A-Z]+\d+)"[^>]*><f>', row[0])
        if len(found) != 6:
            return row[0]
        group, seen = next(groups), iter(range(6))

        def cell(formula):
            if next(seen):
                return f'<f t="shared" si="{group}"/>'
            return f'<f t="shared" ref="{found[0]}:{found[-1]}" si="{group}">{formula[1]}</f>'

        return re.sub("<f>(.*?)</f>", cell, row[0])

    return re.sub("<row .*?</row>", share, xml)


@pytest.mark.slow
def test_an_untouched_or_merely_resaved_workbook_raises_nothing(survey_book, audit, tmp_path):
    shared = rewrite_parts(survey_book, tmp_path / "shared.xlsx", share_formulas)
    assert 't="shared"' in share_formulas(
        "xl/worksheets/sheet6.xml", "<row >" + '<c r="A1"><f>1</f>' * 6 + "</row>"
    )
    openpyxl.load_workbook(survey_book).save(resaved := tmp_path / "resaved.xlsx")
    for path in (survey_book, resaved, shared):
        status, found = audit(path)
        assert "no signature" in found.pop("caveat")
        assert found.pop("verdict")[-1] == "No fault."
        assert found.pop("fingerprint")
        assert (status, [*found.values()]) == (0, [[]] * 10)


@pytest.mark.slow
def test_shared_formulas_are_verified_and_audited_cell_by_cell(survey_book, run, audit, tmp_path):
    shared = rewrite_parts(survey_book, tmp_path / "shared.xlsx", share_formulas)
    assert run("verify", shared).exit_code == 0
    edited = rewrite_parts(
        shared,
        tmp_path / "edited.xlsx",
        lambda _, xml: xml.replace("/motor_efficiency</f>", "/0.9</f>"),
    )
    keys = [edit["key"] for edit in audit(edited)[1]["changed_formulas"]]
    copies = ["case_motor_kw"] * 19 + ["head_curve_motor_kw"] * 10 + ["water_curve_motor_kw"] * 10
    assert keys == ["motor_kw"] * 6 + copies


def test_changed_inputs_are_listed_with_their_effect_and_are_no_fault(survey_book, audit, tmp_path):
    edits = {"diesel_price_per_l": 0.9, "extra_head_m": {0: 0}, "replace_tanks": True}
    status, found = audit(type_over(survey_book, tmp_path / "edited.xlsx", **edits))
    assert status == 0
    assert {e["key"]: (e["cell"], e["was"], e["now"]) for e in found["changed_inputs"]} == {
        "diesel_price_per_l": (address_of(survey_book, "diesel_price_per_l"), 1.8, 0.9),
        "extra_head_m": (address_of(survey_book, "extra_head_m"), None, 0),
        "replace_tanks": (address_of(survey_book, "replace_tanks"), False, True),
    }
    effects = {(e["key"], e["name"]): e for e in found["changed_results"]}
    effect = effects["diesel_present_worth", "Well 2"]
    # By hand: fuel and oil of 26,017.2 a year are halved, and P/A is 8.5135637.
    assert effect["was"] - effect["now"] == pytest.approx(13008.6 * 8.5135637)
    assert ("ac_battery_present_worth", "Well 2") not in effects


@pytest.mark.slow
def test_the_verdict_comes_first_and_one_edit_is_one_finding(survey_book, run, tmp_path):
    path = type_over(survey_book, tmp_path / "e.xlsx", dc_tank_cost_per_m3=[9] * 6)
    lines = run("audit", path).stdout.splitlines()
    assert lines[0].startswith("The recommendation has changed: from DC with tanks to AC with")
    # 9 for Salah's (2012) 0.0696 at Well 2 is a rise of over 12,000%.
    assert re.match(r"\d+ headline figures moved, by .* to \+\d\d,\d{3}\.\d%", lines[1])
    assert lines[2:5] == ["1 fault.", "", "Formulas changed, deleted or typed over: 1"]
    row = f"{address_of(path, 'dc_tank_cost_per_m3')}:H"
    assert re.match(rf"- {row}\d+: dc_tank_cost_per_m3: 9 was typed over .* 5 more cells", lines[5])


@pytest.mark.slow
def test_each_way_of_tampering_with_a_formula_is_a_fault(survey_book, audit, run, tmp_path):
    neighbour, _, _, own, *_ = glance(survey_book, "motor_kw")
    path = type_over(
        survey_book,
        tmp_path / "tampered.xlsx",
        modules={1: 15},  # the right number
        array_area_m2={0: None},
        motor_kw={3: neighbour},  # the right formula, for another well
        dc_tank_present_worth={2: "=1"},
        factor_years={9: "=COUNT(A$6:A7)+1"},
        option_names={2: "Diesel"},
    )
    status, found = audit(path)
    edits = {edit["key"]: edit for edit in found["changed_formulas"]}
    assert status == 1
    assert {key: edit["now"] for key, edit in edits.items()} == {
        "modules": 15,
        "array_area_m2": None,
        "motor_kw": neighbour,
        "dc_tank_present_worth": "=1",
        "factor_years": "=COUNT(A$6:A7)+1",
        "option_names": "Diesel",
    }
    assert edits["motor_kw"]["cell"] == address_of(path, "motor_kw", 3)
    assert edits["motor_kw"]["was"] == own
    assert "Formulas changed, deleted or typed over: 6" in run("audit", path).stdout


def test_verify_finds_a_pasted_number_even_when_it_is_right(small_book, run, tmp_path):
    outcome = run("verify", type_over(small_book, tmp_path / "pasted.xlsx", modules={1: 15}))
    assert outcome.exit_code == 1
    assert f"{address_of(small_book, 'modules', 1)} (modules): holds 15 and no" in outcome.stdout


@pytest.mark.slow
def test_without_its_record_a_workbook_is_still_an_input_but_cannot_be_audited(
    survey_book, run, tmp_path
):
    book = openpyxl.load_workbook(survey_book)
    del book["Record"]
    book.save(path := tmp_path / "bare.xlsx")
    outcome = run("audit", path)
    assert (outcome.exit_code, "Record sheet is gone" in outcome.stderr) == (2, True)
    assert xlpump.load(path).inputs == xlpump.load(SURVEY).inputs


def test_the_workbook_marks_and_counts_changed_inputs_by_itself(small_book, engine, tmp_path):
    edits = {"flow_m3_per_h": {0: 8, 4: 1}, "extra_head_m": {2: 0}, "client": "Co-op"}
    untouched, edited = recalculated(
        [small_book, type_over(small_book, tmp_path / "e.xlsx", **edits)], engine
    )
    assert (untouched["changed_inputs"], edited["changed_inputs"]) == ([0], [4])
    assert edited["checks_line"][0].endswith("changed since issue: 4.")
    origins = [edited[f"view.well_inputs.origin.{key}"] for key in ("flow_m3_per_h", "depth_m")]
    assert origins == [["changed"], ["entered"]]
    assert edited["view.inputs.origin.interest_rate"] == ["default"]


def test_each_input_has_a_live_mark_that_compares_it_with_the_record(survey_book):
    book = openpyxl.load_workbook(survey_book)
    for key in xlpump.load(SURVEY).inputs:
        first = named(book, key)[0]
        marks = [m for m in first.parent.conditional_formatting if first.coordinate in m.sqref]
        # A default price follows the exchange rate, so the Record judges whether it has changed.
        name = ("changed_" if STUDIES.default.inputs[key].has_default_price else "issued_") + key
        assert any(name in rule.formula[0] for mark in marks for rule in mark.rules)


@pytest.mark.slow
def test_changed_captions_invalid_inputs_and_added_wells_are_told(
    survey_book, audit, run, tmp_path
):
    book = openpyxl.load_workbook(survey_book)
    named(book, "flow_m3_per_h")[0].offset(0, -1).value = "L/s"
    named(book, "compared_initial")[0].offset(0, -2).value = "Diesel"
    named(book, "well")[-1].offset(0, 1).value = "New"
    book.save(path := tmp_path / "e.xlsx")
    status, found = audit(path)
    assert (status, [f["kind"] for f in found["findings"] if f["fault"]]) == (1, ["text"] * 2)
    assert [(e["was"], e["now"]) for e in found["changed_captions"]] == [
        ("AC with batteries", "Diesel"),
        ("m³/h", "L/s"),
    ]
    assert "was changed to 'L/s'" in found["invalid_inputs"][0]
    assert [added["now"] for added in found["added_cells"]] == ["New"]
    assert run("results", path).exit_code == 2
    (before,), (after,) = (b["warnings_in_all"] for b in recalculated([survey_book, path]))
    assert after == before + 1


@pytest.mark.slow
def test_verify_tells_of_stored_results_that_are_out_of_date(small_book, run, tmp_path):
    stale = rewrite_parts(
        small_book, tmp_path / "s.xlsx", lambda _, xml: xml.replace("</f><v>7900", "</f><v>1234")
    )
    assert "stored result(s) are out of date" in run("verify", stale).stdout
