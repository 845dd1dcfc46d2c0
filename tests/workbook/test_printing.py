"""What a client would bind, measured on the pages that LibreOffice prints."""

import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from support import SURVEY, named, recalculated, type_over, workings, write

import xlpump

STUDIES = ("wells", "site", "village", "design")
LINE = 1.3008  # the height that pdftotext gives Carlito, for each point of its size
WORD = re.compile(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<')


def printed(paths):
    """For each workbook, for each page: its sheet, its least type, its fill and its words."""
    if not (shutil.which("soffice") and shutil.which("pdftotext")):
        pytest.skip("needs LibreOffice and pdftotext")
    folder = paths[0].parent
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder]
    subprocess.run([*convert, *paths], check=True, capture_output=True)
    for path in paths:
        read = ["pdftotext", "-bbox", folder / f"{path.stem}.pdf", "-"]
        pages = subprocess.run(read, check=True, capture_output=True).stdout.decode()
        yield [measured(page) for page in pages.split("<page ")[1:]]


def measured(page):
    height = float(re.search(r'height="(.*?)"', page)[1])
    words = [(*map(float, box), word) for *box, word in WORD.findall(page)]
    body = [word for word in words if word[1] < height - 33]
    sheet = " ".join(word[4] for word in words if word not in body).split(" Page")[0]
    # A word that is short, or taller than it is wide, may lie on its side along a chart's axis.
    level = (w for w in body if len(w[4]) > 2 and w[2] - w[0] > w[3] - w[1])
    sizes = [(low - top) / LINE for _, top, _, low, _ in level]
    return sheet, min(sizes), max(word[3] for word in body) / height, [word[4] for word in body]


@pytest.mark.slow
def test_every_starter_prints_well_in_libreoffice(run, built, tmp_path):
    books = []
    for study in STUDIES:
        run("new", study, source := tmp_path / f"{study}.toml")
        books.append(built(source))
    for study, pages in zip(STUDIES, printed(books), strict=True):
        sheets = [sheet for sheet, *_ in pages]
        assert len(pages) <= 25, study
        assert sheets.count("Summary") == 1
        assert not {"Data", "Formulas", "Record", "Factors", "Savings workings"} & set(sheets)
        for sheet, size, fill, words in pages:
            assert size >= 8, (study, sheet)
            assert fill > 1 / 3, (study, sheet)
            assert not any("###" in word for word in words), (study, sheet)


@pytest.mark.slow
def test_a_dozen_wells_and_a_small_loss_in_libreoffice(tmp_path):
    heading, *rows = SURVEY.read_text(encoding="utf-8").splitlines()
    dozen = [f"No. {n}," + rows[n % 6].partition(",")[2] for n in range(12)]
    source = write(tmp_path / "dozen.csv", "\n".join([heading, *dozen]))
    project = xlpump.load(source, analyses="savings", spare_wells=3)
    (pages,) = printed([project.write(tmp_path / "dozen.xlsx")])
    ((_, size, _, words),) = (page for page in pages if page[0] == "Summary")
    assert size >= 8
    assert words.count("No.") >= 2 * 12  # over the cheapest option, and over what to buy
    # Solar saves money as well as CO₂ here, so a tonne costs less than nothing.
    per_tonne = project.results()["dc_tank_cost_per_t_co2"][0]
    assert -1000 < per_tonne < 0
    savings = [word for page in pages if page[0] == "Savings" for word in page[3]]
    assert {f"{per_tonne:.0f}", f"{per_tonne:.2f}"} & set(savings)


@pytest.fixture(scope="module")
def book(survey_book):
    return openpyxl.load_workbook(survey_book)


def test_tabs_tell_what_to_fill_in_what_to_read_and_workings(book):
    kinds = [
        ("Inputs", "Well inputs", "Quotes"),
        ("Summary", "Bill", "Checks"),
        ("Factors", "Record"),
    ]
    colours = [{book[name].sheet_properties.tabColor.rgb for name in names} for names in kinds]
    assert [len(one) for one in colours] == [1, 1, 1]
    assert len(set.union(*colours)) == 3


def test_the_deciding_inputs_come_first_then_prices_then_constants(book):
    keys = ("peak_sun_hours", "interest_rate", "module_price", "motor_efficiency", "kcal_per_kwh")
    cells = [named(book, key)[0] for key in keys]
    assert {cell.parent.title for cell in cells} == {"Inputs"}
    assert [cell.row for cell in cells] == sorted(cell.row for cell in cells)
    assert cells[1].row < 18


def test_charts_by_year_end_with_the_project(book, survey_book, tmp_path):
    (diagram,) = book["Cash flow Diesel"]._charts
    first, last = map(int, re.findall(r"\d+", diagram.series[0].val.numRef.f.partition("!")[2]))
    assert last - first == 20
    assert max(workings(SURVEY)("cumulative_year")) == 20
    (longer,) = recalculated([type_over(survey_book, tmp_path / "e.xlsx", project_years=30)])
    assert max(longer["cumulative_year"]) == 30
    assert "later years not drawn" in longer["diesel_caption"][0]


def test_what_excel_would_flag_is_marked_as_meant_and_once(book, survey_book):
    def marked(cell):
        number = book.sheetnames.index(cell.parent.title) + 1
        with zipfile.ZipFile(survey_book) as package:
            xml = package.read(f"xl/worksheets/sheet{number}.xml").decode()
        rules = re.findall(r'<ignoredError sqref="(.*?)" (\w+)=', xml)
        ranges = openpyxl.worksheet.cell_range.MultiCellRange
        return [rule for cells, rule in rules if cell.coordinate in ranges(cells)]

    assert marked(named(book, "module_price")[0]) == ["unlockedFormula"]
    assert marked(named(book, "well")[2]) == ["numberStoredAsText"]
    assert marked(named(book, "well_position")[2]) == ["formulaRange"]
    assert marked(named(book, "modules")[2]) == []  # so a slip there is still pointed out
