"""Edits that mislead are faults, and those that do not are none, on every study."""

import re

import openpyxl
import pytest
from drafts import BOOK, Draft
from edits import HARMLESS, MISLEADING
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openxml_audit import OpenXmlValidator
from support import named, rewrite_parts


def faults(findings):
    return [finding for finding in findings if finding.is_fault]


def is_at(finding, spot):
    return any(
        a.sheet == spot.sheet and (not a.rows or spot.row - 1 in a.rows) for a in finding.areas
    )


@pytest.mark.parametrize("name", MISLEADING)
def test_a_misleading_edit_is_one_fault_at_its_place(issue, name):
    (kind, edit), draft, spot = MISLEADING[name], Draft(issue), issue.spots[0]
    edit(draft, spot)
    (fault,) = faults(issue.look_at(draft, spot.sheet))
    assert (fault.kind, is_at(fault, spot)) == (kind, True)


@pytest.mark.slow
@settings(max_examples=30)
@given(data=st.data())
def test_random_misleading_edits_are_told_from_random_harmless_ones(issue, data):
    draft, spot = Draft(issue), data.draw(st.sampled_from(issue.spots))
    nearby = st.sampled_from([other for other in issue.spots if other.sheet == spot.sheet])
    for name in data.draw(st.lists(st.sampled_from(list(HARMLESS)), min_size=1, max_size=6)):
        HARMLESS[name](draft, data.draw(nearby))
    name = data.draw(st.none() | st.sampled_from(list(MISLEADING)))
    if name:
        MISLEADING[name][1](draft, spot)
    found = [(f.kind, is_at(f, spot)) for f in faults(issue.look_at(draft, spot.sheet))]
    assert found == ([(MISLEADING[name][0], True)] if name else [])


CHART_EDITS = {
    "plots": (r"(<c:(?:val|yVal)><c:numRef><c:f>[^!]*!)[^<]*", r"\1$A$1:$A$2"),
    "plots typed values": (r"(<c:(?:val|yVal)>)<c:numRef>.*?</c:numRef>", r"\1<c:numLit/>"),
    "is named 'Gift'": (r"(<c:order [^>]*>)<c:tx>.*?</c:tx>", r"\1<c:tx><c:v>Gift</c:v></c:tx>"),
    "series in place of": (r"<c:ser>.*?</c:ser>", ""),
    "fixed end": (r"(<c:valAx>.*?)</c:scaling>", r'\1<c:min val="5"/></c:scaling>'),
    "divided by 1,000": (r'(<c:valAx>.*?formatCode=")[^"]*', r"\g<1>0,"),
    "has the title 'Gift'": ("<c:tx>.*?</c:tx>", "<c:tx><c:rich><a:t>Gift</a:t></c:rich></c:tx>"),
}


@pytest.mark.parametrize("words", CHART_EDITS)
def test_a_chart_that_shows_something_else_is_a_fault(issue, words):
    part, sheet = (draft := Draft(issue)).chart()
    draft.sub(part, *CHART_EDITS[words])
    (fault,) = issue.look_at(draft, sheet)
    assert (fault.kind, fault.is_fault, words in fault.what) == ("chart", True, True)


def test_a_dropped_chart_is_told_of_and_is_no_fault(issue):
    _, sheet = (draft := Draft(issue)).chart()
    draft.sub("xl/drawings/drawing1.xml", "<xdr:twoCellAnchor.*?</xdr:twoCellAnchor>", "")
    (told,) = issue.look_at(draft, sheet)
    assert (told.is_fault, "is gone" in told.what) == (False, True)


def test_the_mark_of_the_cheapest_given_to_the_dearest_is_a_fault(issue):
    draft = Draft(issue)
    draft.sub("Summary", r"(<formula>\w+=)MIN", r"\1MAX")
    (fault,) = issue.look_at(draft, "Summary")
    assert (fault.kind, fault.is_fault) == ("conditional_format", True)


def test_a_percentage_typed_into_an_input_without_a_unit_is_no_fault(issue):
    sheet, cell = (draft := Draft(issue)).cells_of("cost_line_residual")
    draft.put(sheet, cell, "<v>0.1</v>")
    draft.restyle(sheet, cell, code=9)
    assert issue.look_at(draft, sheet) == []


def test_a_spare_column_may_be_hidden(issue):
    draft, names = Draft(issue), issue.issued.book.areas[issue.issued.study.name_key]
    draft.set_column(names.sheet, names.columns[-1] + 1, 'hidden="1"')
    assert bool(issue.look_at(draft, names.sheet)) != issue.issued.has_spare


@pytest.mark.slow
def test_harmless_edits_and_a_save_by_openpyxl_are_no_fault(issue, audit, tmp_path):
    draft = Draft(issue)
    for edit, spot in zip(HARMLESS.values(), issue.spots[:1] * len(HARMLESS), strict=True):
        edit(draft, spot)
    assert faults(issue.look_at(draft, spot.sheet)) == []

    book = openpyxl.load_workbook(issue.path)
    cell = book[spot.sheet][spot.cell]
    cell.comment, cell.font, cell.number_format = Comment("Why?", "Ali"), Font(name="Arial"), "0.0"
    book.create_sheet("Mine").append(["Cost", "=1+1"])
    book["Mine"].sheet_state = "hidden"
    book.save(tmp_path / "saved.xlsx")
    status, found = audit(tmp_path / "saved.xlsx")
    told = [(f["place"], f["what"]) for f in found["findings"] if f["kind"] != "chart"]
    assert (status, told, found["not_checked"]) == (0, [("Mine", "The sheet was added.")], [])


@pytest.fixture(scope="module")
def tampered(issue, audit, tmp_path_factory):
    """What only a whole audit finds, all in one workbook, since each audit takes seconds."""
    draft, folder, expected = Draft(issue), tmp_path_factory.mktemp("tampered"), {}

    draft.sub(BOOK, '(?<=<sheet name="Checks")', ' state="hidden"')
    expected["the Checks sheet hidden"] = "hidden", "Checks"

    draft.sub(BOOK, "<calcPr ", '<calcPr calcMode="manual" fullPrecision="0" iterate="1" ')
    for words in ("manual", "Precision as displayed", "Iteration"):
        expected[words] = "calculation", words

    sheet, cell = draft.cells_of("interest_rate")
    draft.append_row(sheet, 900, '<c r="C900"><v>0.02</v></c>')
    draft.point("interest_rate", f"'{sheet}'!$C$900")
    expected["a decoy"] = "name", f"{sheet}!{cell}, {sheet}!C900"

    for name in ("project_years", "issued_project_years"):
        draft.put(*draft.cells_of(name), "<v>13</v>")
    expected["an input and its record"] = "record", "!".join(draft.cells_of("project_years"))

    draft.point("tax_rate", "0.5")
    expected["a name made a number"] = "name", "The name tax_rate"
    local = '<definedName name="exchange_rate" localSheetId="0">0.5</definedName>'
    draft.sub(BOOK, "(?=</definedNames>)", local)
    expected["a name of one sheet"] = "name", "On this sheet alone, the name exchange_rate"

    area = issue.issued.book.areas["option_names"]
    first, second, *_ = issue.issued.book.values(area)
    for (row, column), name in zip(area.cells(), (second, first), strict=False):
        draft.write(area.sheet, f"{'ABCDEFGH'[column]}{row + 1}", name)
    expected["option names swapped"] = "formula", "option_names"

    draft.write("About", "A1", "=1+1 <b>&")
    expected["a heading"] = "text", "About!A1"

    path, marked = draft.save(folder / "returned.xlsx"), folder / "marked.xlsx"
    before = path.read_bytes()
    status, found = audit(path, "--mark", marked)
    assert (status, path.read_bytes() == before) == (1, True)
    return found, expected, marked


def test_each_tampering_is_one_fault_and_causes_come_first(tampered):
    found, expected, _ = tampered
    for edit, (kind, words) in expected.items():
        same = [f for f in found["findings"] if f["kind"] == kind and f["fault"]]
        assert sum(words in f"{f['place']}: {f['what']}" for f in same) == 1, edit
    kinds = [finding["kind"] for finding in found["findings"]]
    assert kinds == ["record", *["name"] * 3, "formula", *["calculation"] * 3, "hidden", "text"]
    assert "stored results out of date" in found["findings"][5]["what"]
    assert re.match(r"\d+ headline figures moved", found["verdict"][1])


@pytest.mark.slow
def test_the_marked_copy_links_each_finding_to_a_marked_cell(tampered, tmp_path):
    found, _, marked = tampered
    book = openpyxl.load_workbook(marked)
    rows = [row for row in book.worksheets[0].iter_rows() if row[0].value in ("Yes", "No")]
    assert (book.active.title, book["Checks"].sheet_state) == ("Findings", "visible")
    assert [(b.value, c.value) for _, b, c in rows] == [
        (finding["place"], finding["what"]) for finding in found["findings"]
    ]
    assert {cell.data_type for row in book["Findings"].iter_rows() for cell in row} <= {"s", "n"}
    links = [b.hyperlink.location.split("!") for _, b, _ in rows if "!" in b.value]
    assert {book[sheet.strip("'")][cell].fill.fgColor.rgb for sheet, cell in links} == {"FFFF9EC4"}
    assert (book["About"]["A1"].value, book["About"]["A1"].data_type) == ("=1+1 <b>&", "s")
    assert named(book, "project_years")[0].value == 13
    assert book["Summary"].print_area.startswith("'Summary'!")

    def patched_parts(name, xml):
        """The validator is slow, so it gets little else."""
        is_long = name.startswith("xl/worksheets/sheet") or name in (BOOK, "xl/sharedStrings.xml")
        emptied = r"<(sheetData|definedNames|hyperlinks|dataValidations|si)\b.*</\1>"
        kept = re.sub(emptied, lambda m: "<sheetData/>" * (m[1] == "sheetData"), xml, flags=re.S)
        return kept if is_long else xml

    short = rewrite_parts(marked, tmp_path / "short.xlsx", patched_parts)
    # Inline text is valid, but it warns that Excel will store it another way.
    assert [error.id for error in OpenXmlValidator().validate(short).errors] == [
        "Excel_InlineStrCells"
    ]


@pytest.mark.slow
def test_an_altered_stored_result_is_a_fault(issue, audit, tmp_path):
    draft, spot = Draft(issue), issue.spots[0]
    draft.sub(spot.sheet, rf'(<c r="{spot.cell}"[^>]*><f>[^<]*</f><v>)[^<]*', r"\g<1>0.25")
    status, found = audit(draft.save(tmp_path / "e.xlsx"))
    fault, *others = found["findings"]
    assert others == []
    assert (status, fault["kind"], fault["place"]) == (
        1,
        "stored_result",
        f"{spot.sheet}!{spot.cell}",
    )
    assert fault["what"].startswith("The stored result shows 0.25, but its formula gives")
