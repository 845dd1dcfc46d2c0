"""`xlpump new` as .xlsx and .csv, filled in as a field officer would."""

import openpyxl
import pytest
from support import close, problems, write

import xlpump
from xlpump.plan.months import MONTH_NAMES

SUN = [4, 4.2, 4.4, 4.6, 4.8, 5, 5.1, 4.9, 4.7, 4.5, 4.3, 4.1]
STATION = "month,ghi_kwh_per_m2_day,air_temperature_c\n" + "".join(
    f"{month},{sun},24\n" for month, sun in zip(MONTH_NAMES, SUN, strict=True)
)


@pytest.fixture
def filled(run, tmp_path):
    """Takes answers by the question's label: a list goes on Months, and a pair in a free row."""

    def fill(study, answers, wells=()):
        run("new", study, path := tmp_path / f"{study}.xlsx", "--force")
        book = openpyxl.load_workbook(path)
        for label, answer in answers.items():
            sheet = book.worksheets[-1 if isinstance(answer, list) else -2]
            row = next(row for row in sheet.iter_rows() if row[0].value == label)
            cells = (row[2], row[4]) if isinstance(answer, tuple) else row[2:]
            values = answer if isinstance(answer, list | tuple) else [answer]
            for cell, value in zip(cells, values, strict=False):
                cell.value = value
        for column, well in enumerate(wells, 4):
            for row in book.worksheets[0].iter_rows():
                row[column].value = well.get(row[0].value)
        book.save(path)
        return path

    return fill


@pytest.mark.parametrize("study", ["wells", "site", "village", "design"])
def test_as_it_comes_it_is_the_project_file(study, filled, run, tmp_path):
    run("new", study, tmp_path / "same.toml")
    project = xlpump.load(filled(study, {}))
    assert (project.study, project.notes) == (study, [])
    assert project.inputs == close(xlpump.load(tmp_path / "same.toml").inputs)


def test_a_month_is_given_only_where_it_differs(filled):
    path = filled(
        "site",
        {"Static water level": 35, "People": 300, "Any other input": ("8%", "interest_rate")},
    )
    book = openpyxl.load_workbook(path)
    next(row for row in book["Months"].iter_rows() if row[0].value == "Static water level")[
        9
    ].value = 48
    book.save(path)
    inputs = xlpump.load(path).inputs
    assert inputs["static_level_m"] == [*[35] * 7, 48, *[35] * 4]
    assert (inputs["people"], inputs["interest_rate"]) == (300, 0.08)


@pytest.mark.parametrize("study", ["site", "design"])
def test_the_weather_file_in_a_cell_takes_the_place_of_the_example(study, filled, tmp_path):
    write(tmp_path / "station.csv", STATION)
    inputs = xlpump.load(filled(study, {"Weather file": "station.csv", "Latitude": 9})).inputs
    assert (inputs["ghi_kwh_per_m2_day"], inputs["air_temperature_c"]) == (SUN, [24] * 12)
    # The file has no latitude, and the example's must not pass for the site's.
    assert "latitude_deg is missing" in problems(filled(study, {"Weather file": "station.csv"}))


def test_the_example_sun_gives_way_to_an_answer_or_is_warned_of(filled):
    path = filled("design", {"Global horizontal irradiation": 5})
    assert xlpump.load(path).inputs["ghi_kwh_per_m2_day"] == [5] * 12
    warnings = xlpump.load(filled("design", {"Latitude": 3})).results().warnings
    assert "still the example's" in warnings[0]


def test_a_design_takes_a_column_for_each_well(filled):
    well = {"Well": "B", "Static water level": 20, "Drawdown": 5, "Tested flow": 6, "People": 500}
    inputs = xlpump.load(filled("design", {"Global horizontal irradiation": SUN}, [well])).inputs
    assert (inputs["well"], inputs["people"][1]) == (["Example well", "B"], 500)
    assert (inputs["flow_m3_per_h"], inputs["ghi_kwh_per_m2_day"]) == ([8, 6], SUN)


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"Latitude": "north"}, "Site questionnaire!C11: latitude_deg = 'north'"),
        ({"Weather file": "gone.csv"}, "gone.csv"),
        ({"Any other input": (5, None)}, "5 has no key"),
        ({"Any other input": (5, "latitude_deg")}, "latitude_deg is answered twice"),
        ({"Any other input": (5, "intrest_rate")}, "Did you mean interest_rate?"),
        ({"Study": None}, "study = '' is not known"),
    ],
)
def test_a_bad_answer_is_refused_with_its_cause(answers, message, filled):
    assert message in problems(filled("site", answers))


def test_the_design_table_comes_with_a_project_file_that_replaces_none(run, tmp_path):
    own = write(tmp_path / "d.toml", "mine")
    assert run("new", "design", tmp_path / "d.csv").exit_code == 2
    assert (own.read_text(), list(tmp_path.iterdir())) == ("mine", [own])
    assert run("new", "design", tmp_path / "d.csv", "--force").stdout.endswith(f"build {own}\n")
    assert xlpump.load(own).inputs["well"] == ["Example well"]


def test_the_design_table_alone_says_what_to_add_and_builds_with_it(run, tmp_path):
    run("new", "design", path := tmp_path / "d.csv")
    assert "--study design --set weather=FILE" in problems(path)
    weather = write(tmp_path / "station.csv", STATION)
    results = xlpump.load(path, study="design", weather=weather, latitude_deg=9).results()
    assert results["cheapest_option"] == ["solar"]
