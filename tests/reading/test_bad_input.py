"""Bad input: status 2, a message with place, value and remedy, and no file harmed."""

import zipfile
from pathlib import Path

import pytest
from support import ONE_WELL, SURVEY, problems, write

from xlpump.reading.files import limits

HEADINGS = ONE_WELL.splitlines()[0]


@pytest.mark.parametrize(
    ("content", "parts"),
    [
        ("well,flow_m3_per_h,hours_per_day\nA,3,12", ["dynamic_level_m is missing", "column"]),
        ("dynamic_level_m,flow_m3_per_h,hours_per_day\n6,3,12", ["well is missing"]),
        (f"{HEADINGS}\nA,deep,3,12", ["line 2, column B", "'deep'", "a number of -50 or more"]),
        (f"{HEADINGS}\nA,0,3,12", ["line 2, column B", "dynamic_level_m = 0", "above 0"]),
        (f"{HEADINGS}\nA,60,3,12\nB,60,-3,12", ["line 3, column C", "'-3'", "above 0"]),
        (f"{HEADINGS}\nA,60,3,25", ["line 2, column D", "'25'", "at most 24"]),
        (f"{HEADINGS}\nA,60,,12", ["line 2, column C", "flow_m3_per_h is blank"]),
        (f"{HEADINGS}\n,60,3,12", ["line 2, column A", "well is blank"]),
        (f"{HEADINGS}\nA,60,inf,12", ["'inf'"]),
        (f"{HEADINGS}\nA,60,1e400,12", ["'1e400'"]),
        (f"{HEADINGS}\nA,1e-300,1e-300,12", ["A: ", "far too large or too small"]),
        (f"{HEADINGS},chosen_tanks\nA,60,3,12,2.5", ["'2.5'", "a whole number"]),
        (f"{HEADINGS}\nA,60,3,12\na,50,3,12", ["line 3", "used twice"]),
        (HEADINGS, ["no figures"]),
        ("", ["is empty"]),
        ("x,y\n1,2", ["no heading that xlpump knows", "dynamic_level_m"]),
    ],
)
def test_a_bad_table(run, tmp_path, content, parts):
    outcome = run("build", write(tmp_path / "wells.csv", content))
    assert outcome.exit_code == 2
    assert [part for part in parts if part not in outcome.stderr] == []
    assert outcome.stdout == ""
    assert [path.name for path in tmp_path.iterdir()] == ["wells.csv"]


def test_all_problems_come_at_once(run, tmp_path):
    path = write(tmp_path / "wells.csv", f"{HEADINGS}\nA,x,3,25\nB,60,-1,12")
    lines = run(
        "results", path, "--set", "intrest_rate=0.1", "--set", "project_years=51"
    ).stderr.splitlines()
    assert len(lines) == 5
    assert "--set: intrest_rate = 0.1 is not a known key. Did you mean interest_rate?" in lines[0]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("interest_rate=10", "write 10% or 0.1"),
        ("interest_rate", "expected KEY=VALUE"),
        ("round_factors=maybe", "TRUE or FALSE"),
        ("project_years=true", "a whole number from 1 to 50"),
        ("modules=3", "a result, not an input"),
        ("flow_m3_per_h=[1,2]", "2 values for 6"),
        ("selected_well=Well 9", "is not among the names"),
        ("module_price=1,847", "could be 1847"),
        ("inverter_sizes_kva=[]", "inverter_sizes_kva is blank"),
        ("title={a=1}", "title"),
    ],
)
def test_a_bad_setting(run, setting, message):
    outcome = run("results", SURVEY, "--set", setting)
    assert (outcome.exit_code, message in outcome.stderr) == (2, True)


def package(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def test_files_that_are_not_tables(tmp_path, survey_book):
    assert "no such file" in problems(tmp_path / "missing.csv")
    assert "is not a file" in problems(tmp_path)
    (tmp_path / "old.xlsx").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500))
    assert "remove any password, and save a copy" in problems(tmp_path / "old.xlsx")
    assert "save a copy as" in problems(package(tmp_path / "w.ods", {"content.xml": ""}))
    assert "is damaged" in problems(package(tmp_path / "w.xlsx", {"[Content_Types].xml": "<"}))
    (tmp_path / "cut.xlsx").write_bytes(survey_book.read_bytes()[:5000])
    assert "cut short" in problems(tmp_path / "cut.xlsx")
    (tmp_path / "photo.csv").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"abc" * 50)
    assert "is not a text file" in problems(tmp_path / "photo.csv")


def test_the_limits(tmp_path, run, monkeypatch):
    assert limits.MOST_ROWS > 1_000_000
    rows = write(tmp_path / "rows.csv", ONE_WELL + "\n" * limits.MOST_ROWS)
    assert "over 1,100,000 rows" in problems(rows)
    wells = write(tmp_path / "wells.csv", ONE_WELL + "".join(f"{n},9,9,9\n" for n in range(5000)))
    assert "5,001 wells are more than the 3,000" in run("build", wells).stderr
    assert run("results", wells).exit_code == 0

    monkeypatch.setattr(limits, "LARGEST_UNPACKED", 2 * limits.MB)
    monkeypatch.setattr(limits, "LARGEST_FILE", limits.MB)
    assert "over the limit of 1 MB" in problems(rows)
    packed = package(tmp_path / "big.xlsx", {"[Content_Types].xml": " " * 3 * limits.MB})
    assert "unpacks to 3 MB" in problems(packed)


class TestOutput:
    @pytest.fixture
    def existing(self, tmp_path):
        path = write(tmp_path / "out.xlsx", "the client's edits")
        yield path
        assert path.read_text() == "the client's edits"
        assert not list(tmp_path.glob("*.part")) + list(tmp_path.glob(".*.part"))

    def test_is_replaced_only_with_force(self, run, existing):
        outcome = run("build", SURVEY, "-o", existing)
        assert (outcome.exit_code, "--force" in outcome.stderr) == (2, True)

    @pytest.mark.slow
    def test_that_windows_holds_open(self, run, existing, monkeypatch):
        def refuse(*_):
            raise PermissionError(13, "Access is denied")

        monkeypatch.setattr(Path, "replace", refuse)
        outcome = run("build", SURVEY, "-o", existing, "--force")
        assert (outcome.exit_code, "open in Excel, close it" in outcome.stderr) == (2, True)

    def test_with_excels_lock_file_beside_it(self, run, existing):
        write(existing.with_name("~$out.xlsx"), "")
        outcome = run("build", SURVEY, "-o", existing, "--force")
        assert (outcome.exit_code, "is open in Excel" in outcome.stderr) == (2, True)

    def test_survives_a_failure_while_writing(self, run, existing):
        tiny = ("--set", "flow_m3_per_h=1e-300", "--set", "hours_per_day=1e-300")
        assert run("build", SURVEY, "-o", existing, "--force", *tiny).exit_code == 2

    def test_needs_a_folder_and_the_right_ending(self, run, tmp_path):
        assert "does not exist" in run("build", SURVEY, "-o", tmp_path / "no" / "a.xlsx").stderr
        assert "must end in .xlsx" in run("build", SURVEY, "-o", tmp_path / "a.csv").stderr

    def test_never_replaces_the_table_it_came_from(self, run, tmp_path):
        run("new", "wells", table := tmp_path / "survey.xlsx")
        before = table.read_bytes()
        assert "would be lost" in run("build", table, "-o", table, "--force").stderr
        assert (
            run(
                "build", write(tmp_path / "survey.toml", 'wells = "survey.xlsx"'), "--force"
            ).exit_code
            == 0
        )
        assert table.read_bytes() == before
        assert (tmp_path / "survey-built.xlsx").exists()
