"""build --split-by. A part's expected figures are those of a plain run on its wells alone."""

import csv
import io
import re

import openpyxl
import pytest
from support import (
    ONE_WELL,
    QASSIM,
    SURVEY,
    TUBAS,
    always_in_every_engine,
    close,
    named,
    recalculated,
    write,
)

import xlpump
from xlpump.reading.projects.settings import Settings
from xlpump.split import parts

HEADINGS = (
    "well,District,dynamic_level_m,flow_m3_per_h,hours_per_day,system_efficiency,diesel_l_per_h,"
)
HEADINGS += "generator_price,generator_maintenance_per_year,line_price_per_km\n"
GOOD = {
    "Jenin": ["A,Jenin,60,3,12,,3,1847,528,", "B,jenin ,80,5,10,0.5,4,2000,600,"],
    "=../Tubas": ["A,=../Tubas,50,5,10,,,,,9000"],
}
BAD = [
    "Typo,Jenin,80,abc,10,,,,,",
    "Shifted,Jenin,50,5,5,10,,,,,1",
    "Overflow,Jenin,50,5,10,1e-305,,,,",
    "b,Jenin,50,5,10,,,,,",
    ",Jenin,50,5,10,,,,,",
    "Alone,Nablus,50,5,,,,,,",
]


def table(*lines):
    return HEADINGS + "".join(f"{line}\n" for line in lines)


def divided(path, heading, **overrides):
    division = parts.divide(path, Settings("--set", overrides), heading)
    return {part.group: [division.case.names[n] for n in part.members] for part in division.parts}


@pytest.fixture(scope="module")
def programme(tmp_path_factory, run):
    source = tmp_path_factory.mktemp("split") / "wells.csv"
    write(source, table(*GOOD["Jenin"], *BAD, *GOOD["=../Tubas"]))
    outcome = run("build", source, "--split-by", "district", "--set", "selected_well=B")
    return outcome, source.with_name("wells-by-district")


def alone(group, folder):
    return xlpump.load(write(folder / "alone.csv", table(*GOOD[group]))).results()


@pytest.mark.slow
def test_each_workbook_is_that_of_its_wells_alone(programme, tmp_path):
    _, folder = programme
    (tubas,) = folder.glob("Tubas~*.xlsx")
    assert {path.name for path in folder.iterdir()} == {"Jenin.xlsx", tubas.name, "index.xlsx"}
    for group, book in zip(GOOD, recalculated([folder / "Jenin.xlsx", tubas]), strict=True):
        expected = alone(group, tmp_path)
        for key in ("dc_tank_cost_per_m3", "diesel_present_worth", "grid_cost_per_m3", "modules"):
            assert book[key] == close(expected[key])
        assert book.verify().faults == []
        assert book["selected_well"] == ["B" if group == "Jenin" else None]
        lack = " (without 5 wells whose input was not valid)" * (group == "Jenin")
        assert book["title_line"] == [f"Solar pumping for wells: {group}{lack}"]


def test_bad_wells_are_reported_with_their_places(programme):
    outcome, folder = programme
    assert outcome.exit_code == 2
    assert "for 3 of 9 well(s)" in outcome.stdout
    assert "ignored 'District'" not in outcome.stderr
    for expected in (
        "Typo was left out: .*line 4, column D: flow_m3_per_h = 'abc'",
        "Shifted was left out: .*line 5, column K: the line has 11 cells",
        "Overflow was left out: .*cannot be worked out",
        "b was left out: .*line 7, column A: the name 'b' is used twice",
        "well number 7 was left out: .*line 8, column A: well is blank",
        "Alone was left out: .*line 9, column E: hours_per_day is blank",
    ):
        assert re.search(expected, outcome.stderr)
    index = openpyxl.load_workbook(folder / "index.xlsx")
    listed = {cell.value for cell in named(index, "left_out_name")}
    assert listed == {"Typo", "Shifted", "Overflow", "b", "well number 7", "Alone"}
    assert named(index, "state")[0].value.startswith("STOP")
    said = " ".join(str(row[0]) for row in index["Index"].values)
    assert "No workbook was written for: Nablus." in said
    assert "Warning: The solar pump is not priced" in said


@always_in_every_engine
def test_the_index_adds_up_live(programme, engine, tmp_path):
    (index,) = recalculated([programme[1] / "index.xlsx"], engine)
    stored = openpyxl.load_workbook(programme[1] / "index.xlsx", data_only=True)
    assert (index["count"], index["total_count"]) == ([2, 1], [3])
    for key in ("initial_cost", "present_worth", "net_savings"):
        expected = [float(alone(group, tmp_path)[f"total_{key}"]) for group in GOOD]
        assert index[f"sum_cheapest_{key}"] == close(expected)
        assert [cell.value for cell in named(stored, f"sum_cheapest_{key}")] == close(expected)
        assert index[f"total_cheapest_{key}"] == close([sum(expected)])


def test_the_index_links_to_each_workbook_and_is_no_input(programme, run):
    index = openpyxl.load_workbook(path := programme[1] / "index.xlsx")
    assert all(path.with_name(cell.hyperlink.target).is_file() for cell in named(index, "files"))
    assert [(c.value, c.data_type) for c in named(index, "headings")] == [(g, "s") for g in GOOD]
    assert "is an index" in run("verify", path).stderr


@pytest.mark.slow
def test_a_workbook_for_each_well_and_what_is_there_already(run, tmp_path):
    source = write(tmp_path / "w.csv", ONE_WELL + "../index,50,2,8\n")
    command = ["build", source, "--split-by", "well", "-o", folder := tmp_path / "out"]
    folder.mkdir()
    mine, other = write(folder / "A.xlsx", "mine"), write(folder / "Other.xlsx", "other")
    assert "already has A.xlsx." in run(*command).stderr
    assert (mine.read_text(), len(list(folder.iterdir()))) == ("mine", 2)

    outcome = run(*command, "--force", "--jobs", "2")
    assert outcome.exit_code == 0
    assert (
        outcome.stderr == "Note: Other.xlsx is in the folder too, and is not part of this build.\n"
    )
    assert (other.read_text(), len(list(folder.iterdir()))) == ("other", 4)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "w.csv"]
    assert xlpump.load(mine).inputs["well"] == ["A"]


def test_a_part_never_replaces_the_table_that_was_read(run, tmp_path):
    book = openpyxl.Workbook()
    for row in csv.reader(io.StringIO(ONE_WELL)):
        book.active.append(row)
    book.save(source := tmp_path / "A.xlsx")
    before = source.read_bytes()
    outcome = run("build", source, "--split-by", "well", "-o", tmp_path, "--force")
    assert "is one of the inputs" in outcome.stderr
    assert source.read_bytes() == before


@pytest.mark.slow
def test_villages_split_too(run, tmp_path):
    whole = xlpump.load(TUBAS)
    names = whole.inputs["village"]
    rows = [f"{name},{n},North\n" for name, n in zip(names, whole.inputs["houses"], strict=True)]
    source = write(tmp_path / "v.csv", "village,houses,area\n" + "".join(rows))
    assert run("build", source, "--split-by", "area", "-o", tmp_path / "out").exit_code == 0
    (index,) = recalculated([tmp_path / "out" / "index.xlsx"])
    expected = sum(xlpump.load(source).results()["cheapest_initial_cost"])
    assert (index["names"], index["total_cheapest_initial_cost"]) == (names, close([expected]))


def test_a_known_column_groups_a_table_or_a_workbook(survey_book):
    expected = {"Perkins": ["Well 1", "Well 2", "Well 3", "Well 5"], "Lester": ["Well 4", "Well 6"]}
    assert divided(SURVEY, "generator_make") == expected
    assert divided(survey_book, "Generator make") == expected


def test_like_spellings_are_one_group_but_like_names_are_not_one_well(tmp_path):
    words = ["São João", "são  joão.", "Sa\u0303o Joa\u0303o", "Ｓão João"]
    path = write(tmp_path / "w.csv", table(*(f"{w},{w},60,3,12,,,,," for w in words)))
    assert divided(path, "well") == {word: [word] for word in words}
    path = write(path, table(*(f"{n},{w},60,3,12,,,,," for n, w in enumerate(words))))
    assert divided(path, "district") == {"São João": ["0", "1", "2", "3"]}


@pytest.mark.parametrize("is_sideways", [False, True])
def test_a_group_merged_over_its_wells_and_a_blank_one(tmp_path, is_sideways):
    rows = [["المحافظة", "well", "DWL (m)", "flow_m3_per_h", "hours_per_day"]]
    rows += [
        [group, name, 60, 3, 12]
        for group, name in zip([7, None, "X", None, None], "ABCDE", strict=True)
    ]
    book = openpyxl.Workbook()
    for row in zip(*rows, strict=True) if is_sideways else rows:
        book.active.append(row)
    for cells in ("B1:C1", "D1:E1") if is_sideways else ("A2:A3", "A4:A5"):
        book.active.merge_cells(cells)
    book.save(path := tmp_path / "w.xlsx")
    assert divided(path, "المحافظة") == {"7": ["A", "B"], "X": ["C", "D"], "(no المحافظة)": ["E"]}


@pytest.mark.parametrize(
    ("lines", "words", "message"),
    [
        (
            GOOD["Jenin"],
            ["--split-by", "distrct"],
            "no column 'distrct' to split by. Did you mean District?",
        ),
        (GOOD["Jenin"], ["--split-by", "interest_rate"], "no column 'interest_rate'"),
        (GOOD["Jenin"], ["--split-by", " "], "needs the heading"),
        (GOOD["Jenin"], ["--split-by", "well", "--set", "interest_rate=x"], "interest_rate = 'x'"),
        (GOOD["Jenin"], ["--split-by", "well", "-o", "a.xlsx"], "Name a folder"),
        (GOOD["Jenin"], ["--split-by", "well", "-o", "no/such"], "cannot be written in"),
        (BAD[:1], ["--split-by", "well"], "flow_m3_per_h = 'abc'"),
    ],
)
def test_a_fault_of_the_whole_writes_nothing(run, tmp_path, monkeypatch, lines, words, message):
    monkeypatch.chdir(tmp_path)
    outcome = run("build", write(tmp_path / "w.csv", table(*lines)), *words)
    assert (outcome.exit_code, [path.name for path in tmp_path.iterdir()]) == (2, ["w.csv"])
    assert message in outcome.stderr


def test_a_site_cannot_be_split(run, tmp_path):
    assert "cannot be split" in run("build", QASSIM, "--split-by", "month", "-o", tmp_path).stderr


def test_a_budget_is_not_shared_out_in_silence():
    division = parts.divide(SURVEY, Settings("--set", {"budget": 50_000}), "well")
    assert any("the whole budget" in note for note in division.case.notes)
