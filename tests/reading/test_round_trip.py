"""A workbook that xlpump wrote is itself an input."""

import openpyxl
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from random_inputs import random_inputs
from support import (
    ONE_WELL,
    ROOT,
    SURVEY,
    address_of,
    close,
    named,
    problems,
    rewrite_parts,
    type_over,
    write,
)

import xlpump
from xlpump.versions import FORMAT

NAMES = st.text(st.characters(exclude_categories=["C", "Z"]), min_size=1, max_size=12)
DIGITS = st.floats(1e-3, 1e6).map(lambda x: float(f"{x:.15g}"))  # all that a spreadsheet keeps


@pytest.mark.slow
@settings(max_examples=6, phases=[Phase.generate])
@given(
    seed=st.integers(0, 1000),
    names=st.lists(NAMES, min_size=6, max_size=6, unique_by=str.casefold),
    prices=DIGITS | st.lists(DIGITS, min_size=6, max_size=6),
    title=NAMES | st.sampled_from(["=1+1", "TRUE", "1e5", "_x0041_", "a  b"]),
)
def test_inputs_survive_writing_and_reading(tmp_path_factory, seed, names, prices, title):
    own = {"well": names, "selected_well": names[2], "module_price": prices, "title": title}
    project = xlpump.load(SURVEY, **random_inputs(seed) | own)
    path = project.write(tmp_path_factory.mktemp("trip") / "book.xlsx")
    assert xlpump.load(path).inputs == project.inputs


def test_a_formula_in_an_input_is_read_by_its_value(small_book, tmp_path):
    path = type_over(
        small_book, tmp_path / "e.xlsx", flow_m3_per_h={0: "=3*12"}, tank_price="=module_price/2"
    )
    project = xlpump.load(path)
    assert (project.inputs["flow_m3_per_h"][0], project.inputs["tank_price"]) == (36, 150)
    assert any("whose values were kept" in note for note in project.notes)


@pytest.mark.slow
def test_build_takes_in_a_new_well_and_says_what_it_left_behind(published_book, run, tmp_path):
    book = openpyxl.load_workbook(published_book)
    new = {"well": "Spring", "dynamic_level_m": 20, "flow_m3_per_h": 2, "hours_per_day": 6}
    for key, value in new.items():
        named(book, key)[-1].offset(0, 1).value = value
    named(book, "modules")[0].value = 1
    book["Costs"]["Z9"] = 42
    book.create_sheet("My sums")["A1"] = 1
    book.save(tmp_path / "edited.xlsx")

    outcome = run("build", tmp_path / "edited.xlsx")
    for said in ("'Spring'", address_of(published_book, "modules"), "Costs!Z9", "My sums"):
        assert said in outcome.stderr
    clean = openpyxl.load_workbook(tmp_path / "edited-built.xlsx", read_only=True, data_only=True)
    assert [cell.value for cell in named(clean, "modules")] == [162, 15, 144, 15, 30, 60, 3]
    assert "Published" in clean.sheetnames
    assert named(clean, "view.inputs.origin.interest_rate")[0].value == "default"
    assert run("verify", tmp_path / "edited-built.xlsx").exit_code == 0


@pytest.mark.slow
def test_a_cleared_well_is_dropped(small_book, tmp_path):
    keys = SURVEY.read_text().splitlines()[0].split(",")
    path = type_over(small_book, tmp_path / "e.xlsx", **{key: {1: None} for key in keys})
    assert xlpump.load(path).inputs["dynamic_level_m"] == [150, 80, 56, 80, 32]


def test_a_bad_or_emptied_cell_is_named_and_takes_no_default(small_book, tmp_path):
    edits = {"peak_sun_hours": None, "hours_per_day": {2: 25}, "module_price": "=1/0"}
    message = problems(type_over(small_book, tmp_path / "e.xlsx", **edits))
    assert f"{address_of(small_book, 'peak_sun_hours')}: peak_sun_hours is blank" in message
    assert f"{address_of(small_book, 'hours_per_day', 2)}: hours_per_day = 25" in message
    assert "module_price = '#DIV/0!'" in message


@pytest.mark.slow
def test_rows_moved_without_their_names_are_refused_not_misread(small_book, tmp_path):
    book = openpyxl.load_workbook(small_book)
    book["Inputs"].insert_rows(20)
    book.save(tmp_path / "e.xlsx")
    assert "does not update names" in problems(tmp_path / "e.xlsx")


def test_a_newer_format_is_refused(small_book, run, tmp_path):
    path = type_over(small_book, tmp_path / "new.xlsx", xlpump_format=FORMAT + 1)
    for command in ("build", "verify", "audit"):
        outcome = run(command, path)
        assert (outcome.exit_code, "upgrade" in outcome.stderr) == (2, True)


@pytest.mark.slow
def test_a_program_that_drops_document_properties_does_no_harm(small_book, tmp_path):
    def drop(name, xml):
        return xml.replace("xlpump_", "other_") if name == "docProps/custom.xml" else xml

    assert xlpump.load(rewrite_parts(small_book, tmp_path / "e.xlsx", drop)).study == "wells"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("number", "study"),
    [
        (number, study)
        for study, since in {"": 1, "-site": 1, "-village": 1, "-design": 2}.items()
        for number in range(since, FORMAT + 1)
    ],
)
def test_a_workbook_and_a_project_file_of_each_format_still_open_whole(
    number, study, run, tmp_path
):
    """The kept files are never rebuilt: they stand for those that users hold."""
    kept = ROOT / "tests" / "formats" / f"format-{number}{study}.xlsx"
    stored = openpyxl.load_workbook(kept, data_only=True)
    for source in (kept, kept.with_suffix(".toml")):
        # Without the margin for starting, an engine is as the first release sized it.
        as_then = {"engine_start_ratio": 1} if (number, study) == (1, "-site") else {}
        project = xlpump.load(source, **as_then)
        now = {**project.inputs, **project.results()}
        for key in set(now) & set(stored.defined_names) - {"warning_count"}:  # warnings are added
            value = now[key] if isinstance(now[key], list) else [now[key]]
            was = [cell.value for cell in named(stored, key)]
            if isinstance(value[0], list):  # on the sheet, a row for each month
                columns = len(was) // 12
                was = [was[n::columns] for n in range(columns)]
            if study == "-design":  # it has spare columns
                was = was[: len(value)]
            if number == 1 and key.endswith("_irr"):  # it gave none where the sign changed twice
                was = [v if w == "not unique" else w for v, w in zip(value, was, strict=True)]
            assert value == close(was), key
        logged = {row[0].value for row in stored["Record"].iter_rows() if row[2].value == "input"}
        assert len(logged) > 90
        assert logged <= set(project.inputs)
    for words in (["verify"], ["audit"], ["build", "-o", tmp_path / "new.xlsx"]):
        assert run(*words, kept).exit_code == 0


@pytest.mark.slow
def test_an_added_well_takes_the_default_of_an_assumption_that_differs_by_well(tmp_path):
    source = write(tmp_path / "w.csv", ONE_WELL)
    book = openpyxl.load_workbook(
        xlpump.load(source, peak_sun_hours=[6]).write(tmp_path / "w.xlsx")
    )
    added = {"well": "B", "dynamic_level_m": 40, "flow_m3_per_h": 5, "hours_per_day": 8}
    for key, value in added.items():
        named(book, key)[0].offset(column=1).value = value
    book.save(tmp_path / "added.xlsx")
    project = xlpump.load(tmp_path / "added.xlsx")
    assert project.inputs["peak_sun_hours"] == [6, 5.4]
    assert any("peak_sun_hours takes its default" in note for note in project.notes)


def test_results_from_a_workbook_say_if_its_formulas_were_changed(small_book, tmp_path):
    edited = type_over(small_book, tmp_path / "edited.xlsx", modules={1: 12})
    results = xlpump.load(edited).results()
    assert results["modules"][1] == 15  # Salah (2012), Table 5.4
    assert results.warnings[0].startswith("edited.xlsx has 1 formula(s) changed or typed over.")
