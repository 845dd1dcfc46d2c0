"""The fingerprint, --against and the guards of --mark; and workbooks whose Record has no looks."""

import re

import pytest
from drafts import BOOK, Draft, Issue
from edits import MISLEADING
from support import ROOT, SURVEY

FORMATS = ROOT / "tests" / "formats"
CODE = r"[0-9a-f]{4}(?:-[0-9a-f]{4}){3}"


@pytest.fixture(scope="module")
def survey(survey_book):
    return Issue(survey_book)


def stated(issue):
    return re.search(CODE, issue.issued.values("xlpump_fingerprint")[0])[0]


def kinds(found):
    return [finding["kind"] for finding in found["findings"]]


@pytest.mark.slow
def test_build_the_summary_the_report_and_audit_give_one_fingerprint(survey, run, audit, tmp_path):
    def reported(*words):
        assert run("report", *words, "-o", tmp_path / "r.html", "--force").exit_code == 0
        return re.search(CODE, (tmp_path / "r.html").read_text(encoding="utf-8"))[0]

    assert survey.issued.book.areas["xlpump_fingerprint"].sheet == "Summary"
    assert audit(survey.path)[1]["fingerprint"] == reported(SURVEY) == stated(survey)
    again = run("build", survey.path, "-o", tmp_path / "again.xlsx")
    assert f"Fingerprint: {stated(survey)}" in again.stdout


@pytest.mark.slow
def test_a_forgery_that_is_whole_in_itself_is_caught_against_the_kept_copy(
    survey, run, audit, tmp_path
):
    forged = tmp_path / "forged.xlsx"
    built = run("build", SURVEY, "--set", "diesel_price_per_l=0.9", "-o", forged)
    assert re.search(CODE, built.stdout)[0] != stated(survey)
    status, found = audit(forged, "--against", survey.path)
    assert (status, kinds(found)) == (1, ["record", "input"])
    (edit,) = found["changed_inputs"]
    assert (edit["key"], edit["was"], edit["now"]) == ("diesel_price_per_l", 1.8, 0.9)
    assert "diesel_present_worth" in {effect["key"] for effect in found["changed_results"]}


@pytest.mark.slow
def test_a_heading_changed_together_with_its_record_is_a_fault(survey, audit, tmp_path):
    draft = Draft(survey)
    draft.sub("xl/sharedStrings.xml", 'The cheapest option(?=[<"])', "The dearest option", count=0)
    path = draft.save(tmp_path / "e.xlsx")
    assert kinds(audit(path)[1]) == ["record"]
    record, heading = audit(path, "--against", survey.path)[1]["findings"]
    assert record["kind"] == "record"
    assert heading["what"].startswith("'The cheapest option' now reads 'The dearest option'.")


@pytest.mark.slow
def test_swapped_tabs_a_deleted_sheet_and_a_shortened_catalogue(survey, audit, tmp_path):
    draft, one, other = Draft(survey), "Cash flow Diesel", "Cash flow Grid"
    swap = {f"{a}{one}{a}": f"{a}{other}{a}" for a in "'\""}
    swap |= {new: old for old, new in swap.items()}
    for name, xml in draft.parts.items():
        if name != "xl/sharedStrings.xml":
            draft.parts[name] = re.sub("|".join(swap), lambda found: swap[found[0]], xml)
    draft.sub(BOOK, '<sheet name="About"[^>]*>', "")
    draft.sub(BOOK, r"<definedName [^>]*localSheetId[^>]*>[^<]*</definedName>", "", count=0)
    sheet, cell = draft.cells_of("controller_sizes_a")
    draft.point("controller_sizes_a", f"{sheet}!${cell[0]}${cell[1:]}")
    faults = [f for f in audit(draft.save(tmp_path / "e.xlsx"))[1]["findings"] if f["fault"]]
    told = [
        (f["kind"], f["place"].partition("!")[0]) for f in faults if f["kind"] != "stored_result"
    ]
    assert told == [("name", sheet), ("formula", "About"), ("sheet", f"{other}, {one}")]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--mark", "format-1.xlsx", "--force"], "is being audited, and would be lost"),
        (["--against", "format-2.xlsx", "--mark", "format-2.xlsx", "--force"], "would be lost"),
        (["--mark", "format-2.xlsx"], "already exists"),
        (["--mark", "marked.csv"], "must end in .xlsx"),
        (["--against", "gone.xlsx"], "no such file"),
        (["--against", "format-1.toml"], "is not a workbook that xlpump wrote"),
        (["--against", "format-1-village.xlsx"], "is a village study"),
    ],
)
def test_bad_usage_is_refused_and_nothing_is_touched(run, words, message, tmp_path, monkeypatch):
    names = {"format-1.xlsx", *words}
    files = {path.name: path.read_bytes() for path in FORMATS.iterdir() if path.name in names}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    monkeypatch.chdir(tmp_path)
    outcome = run("audit", "format-1.xlsx", *words)
    assert (outcome.exit_code, message in outcome.stderr) == (2, True)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


@pytest.mark.slow
def test_format_1_gets_the_checks_that_it_can_and_the_rest_against_a_kept_copy(audit, tmp_path):
    old = Issue(FORMATS / "format-1.xlsx")
    draft = Draft(old)
    edits = ["a format in thousands", "a built-in percentage", "a hidden row", "white text"]
    edits += ["a rule with a format", "a reworded label"]
    for name, spot in zip(edits, old.spots, strict=False):
        MISLEADING[name][1](draft, spot)
    draft.sub(draft.chart()[0], r"(<c:val><c:numRef><c:f>[^!]*!)[^<]*", r"\1$A$1:$A$2")
    draft.write("About", "A1", "Gift")
    path, expected = draft.save(tmp_path / "e.xlsx"), [MISLEADING[name][0] for name in edits]

    status, found = audit(path)
    assert (status, sorted(kinds(found)), found["fingerprint"]) == (1, sorted(expected), None)
    assert "What the charts plot." in found["not_checked"]
    _, found = audit(path, "--against", old.path)
    assert (sorted(kinds(found)), found["not_checked"]) == (
        sorted([*expected, "chart", "text"]),
        [],
    )
