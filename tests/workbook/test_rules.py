"""The rules that every workbook keeps, checked from outside with openpyxl."""

import math
import re
import zipfile

import openpyxl
import pytest
from design_inputs import SAMPLES
from openxml_audit import OpenXmlValidator
from support import (
    AS_PUBLISHED,
    ETHIOPIA,
    ONE_WELL,
    SURVEY,
    TUBAS,
    close,
    named,
    recalculated,
    rewrite_parts,
    slow,
    write,
)

import xlpump

UNIVERSAL = {*range(13), 0.5, 15, 24, 60, 90, 100, 180, 360, 365, 1000, 3600, 8760}
# Excel 2010, LibreOffice and Google Sheets have all of these, and none is volatile.
FUNCTIONS = """ABS ACOS AND CHOOSE COLUMNS COUNT COUNTA FIXED IF IFERROR INDEX IRR ISNUMBER LARGE
    MATCH MAX MIN MOD NOT OR RANK ROUND ROUNDDOWN ROUNDUP SMALL SQRT SUM SUMPRODUCT
    COS EXP GAMMALN LN LOG10 RADIANS SIN TAN FIND LEN LOWER NPV SUBSTITUTE"""
TOKEN = re.compile(r""""[^"]*"|([A-Z][A-Z0-9]*)\(|(\d[\d.]*)|((?:'[^']+'!)?[$\w][$\w.!:]*)""")
SHEETS_OF_RECORD = ("Record", "Published")
NAMES = ["=1+1", "{=SUM(A1)}", "<r>a & b</r>", "007", "بئر * ~?", 'http://x.test "y"']


@pytest.fixture(
    scope="module",
    params=["one well", *slow("published", "per well", "ethiopia", "tubas", "design")],
)
def path(request, built, tmp_path_factory):
    if request.param == "per well":  # every assumption that may differ by well, does
        fixed = ("interest_rate", "_years", "_change", "tax_rate", "loan_rate", "exchange_rate")
        shared = xlpump.load(SURVEY).inputs.items()
        each = {k: [v] * 6 for k, v in shared if isinstance(v, float) and not k.endswith(fixed)}
        return built(SURVEY, **each)
    if request.param == "design":
        return built(SAMPLES["kenya-village"], spare_wells=0)
    source = {"published": AS_PUBLISHED, "tubas": TUBAS, "ethiopia": ETHIOPIA}.get(request.param)
    return built(source or write(tmp_path_factory.mktemp("rules") / "one.csv", ONE_WELL))


@pytest.fixture(scope="module")
def book(path):
    return openpyxl.load_workbook(path)


@pytest.fixture(scope="module")
def stored(path):
    return openpyxl.load_workbook(path, data_only=True)


def cells(book):
    return [c for sheet in book for row in sheet.iter_rows() for c in row if c.value is not None]


@pytest.fixture(scope="module")
def tokens(book):
    """Of each formula: its functions, numbers and references."""

    def split(formula):
        found = TOKEN.findall(formula)
        return [{token[n] for token in found} - {""} for n in (1, 2)], [t[0] for t in found if t[0]]

    return {cell: split(cell.value) for cell in cells(book) if cell.data_type == "f"}


def test_formulas_are_short_plain_and_portable(tokens):
    allowed = set(FUNCTIONS.split())
    for cell, ((numbers, _), functions) in tokens.items():
        assert len(cell.value) <= 200, cell
        assert functions.count("IF") <= 2, cell
        assert set(functions) <= allowed, cell
        assert set(map(float, numbers)) <= UNIVERSAL, cell


def test_every_formula_has_a_stored_result_that_is_no_error(stored, tokens):
    for cell in tokens:
        result = stored[cell.parent.title][cell.coordinate]
        assert result.data_type != "e", cell
        assert result.data_type in ("s", "str") or math.isfinite(result.value), cell


def test_inputs_are_the_only_typed_numbers_and_each_feeds_a_formula(book, tokens):
    references = {
        (cell.parent.title, reference)
        for cell, ((_, found), _) in tokens.items()
        for reference in found
        if cell.parent.title not in SHEETS_OF_RECORD
    }
    read = set()
    for sheet, reference in references:
        if reference in book.defined_names:
            read.update(named(book, reference))
        elif ":" not in reference:
            other, _, coordinate = reference.replace("$", "").rpartition("!")
            read.add(book[other.strip("'") or sheet][coordinate])
    typed = [
        c for c in cells(book) if c.data_type == "n" and c.parent.title not in SHEETS_OF_RECORD
    ]
    assert len(typed) > 100
    assert [cell for cell in typed if cell.protection.locked or cell not in read] == []
    # A default price is an input too, and is there to be typed over.
    unlocked = [cell for cell in tokens if not cell.protection.locked]
    assert [cell for cell in unlocked if not cell.value.endswith("*dollar_rate")] == []


def test_every_key_names_its_cells_and_every_input_is_validated(path, book, stored):
    project = xlpump.load(path)
    for key, value in {**project.inputs, **project.results()}.items():
        expected = value if isinstance(value, list) else [value]
        expected = expected[0] if isinstance(expected[0], list) else expected  # one well's months
        assert [cell.value for cell in named(stored, key)] == close(expected), key
    guarded = {
        (sheet.title, *cell)
        for sheet in book
        for validation in sheet.data_validations.dataValidation
        for area in validation.sqref.ranges
        for cell in area.cells
    }
    for key in project.inputs:
        for cell in named(book, key):
            assert not cell.protection.locked
            assert (cell.parent.title, cell.row, cell.column) in guarded


def test_nothing_is_hidden_merged_or_protected_and_every_sheet_prints(book):
    for sheet in book:
        assert sheet.sheet_state == "visible"
        assert not sheet.merged_cells.ranges
        assert not sheet.protection.sheet
        assert sheet.freeze_panes
        assert sheet.print_area


def test_the_package_is_valid(path, tmp_path):
    def shorten(_, xml):
        """The validator's time grows as the square of a list, so it gets the start of each."""
        for tag, most in (("row", 40), ("si", 200), ("definedName", 200), ("hyperlink", 50)):
            starts = [found.start() for found in re.finditer(f"<{tag}[ >]", xml)]
            if starts[most:]:
                end = re.compile(r"</(sheetData|sst|definedNames|hyperlinks)>").search(
                    xml, starts[-1]
                )
                xml = xml[: starts[most]] + xml[end.start() :]
        return re.sub(r'(?<=t="s"><v>)\d+', "0", xml)

    assert (
        OpenXmlValidator().validate(rewrite_parts(path, tmp_path / "b.xlsx", shorten)).errors == []
    )


@pytest.mark.slow
def test_the_sheets_are_in_order_and_listed_with_links(published_book):
    book = openpyxl.load_workbook(published_book)
    order = ["Summary", "Inputs", "Catalogue", "Solar design", "Costs", "Cash flow Grid"]
    order += ["Factors", "Checks", "Published", "Formulas", "About", "Record"]
    assert [name for name in book.sheetnames if name in order] == order
    assert [c.value for c in book["About"]["A"] if c.hyperlink] == book.sheetnames
    assert all(len(book[name]._charts) == 1 for name in book.sheetnames if name.startswith("Cash"))


def test_the_formulas_sheet_links_each_result_to_the_cell_that_holds_its_formula(survey_book):
    book = openpyxl.load_workbook(survey_book)
    listed = {row[2].value: row for row in book["Formulas"].iter_rows()}
    for key in xlpump.load(SURVEY).results():
        _, _, _, link, equation, formula, _ = listed[key]
        sheet, coordinate = link.hyperlink.location.split("!")
        assert book[sheet.strip("'")][coordinate] is named(book, key)[0]
        assert (formula.data_type, formula.value) == ("s", named(book, key)[0].value)
        assert equation.value


@pytest.mark.slow
def test_the_cash_flows_do_not_grow_with_the_wells(tmp_path, survey_book):
    rows = "".join(f"W{n},{30 + n},4,9\n" for n in range(40))
    many = xlpump.load(write(tmp_path / "many.csv", ONE_WELL + rows)).write(tmp_path / "many.xlsx")
    books = (openpyxl.load_workbook(path, read_only=True) for path in (many, survey_book))
    sizes = [book["Cash flow Diesel"].calculate_dimension() for book in books]
    assert sizes[0] == sizes[1]


@pytest.fixture(scope="module")
def oddly_named(built):
    return built(SURVEY, well=NAMES, title="=cmd|x\x07y", currency="+1", selected_well=NAMES[4])


def test_users_text_stays_text(oddly_named):
    book = openpyxl.load_workbook(oddly_named, read_only=True)
    assert [(c.data_type, c.value) for c in named(book, "well")] == [("s", name) for name in NAMES]
    assert named(book, "title")[0].value == "=cmd|x y"
    with zipfile.ZipFile(oddly_named) as package:
        assert not any(re.search(rb"<f>[^<]*cmd", package.read(n)) for n in package.namelist())


@pytest.mark.slow
def test_users_text_upsets_no_formula(oddly_named, engine):
    (fresh,) = recalculated([oddly_named], engine)
    assert fresh["shown_position"] == [5]
    assert fresh.verify().faults == []
