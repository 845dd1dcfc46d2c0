"""Workbooks from other programs. Expected values are those typed or stored in each file."""

import random
import re
import zipfile
from contextlib import suppress

import openpyxl
import pytest
import xlsxwriter
from support import problems, rewrite_parts

import xlpump
from xlpump.reading.files.xlsx import Book

HEADINGS = ["well", "dynamic_level_m", "flow_m3_per_h", "hours_per_day", "diesel_price_per_l"]
PRICE = HEADINGS[-1]


def survey(path, formula, stored=0, *, by_excel=False):
    """Two wells in a table named Wells. The second's last cell, E3, is the formula."""
    with xlsxwriter.Workbook(path) as book:
        sheet, lists = book.add_worksheet("Survey"), book.add_worksheet("Bob's lists")
        data = [["A", 60, 3, 12, 1.5], ["B", 40, 2, 8, None]]
        sheet.add_table("A1:E3", {"name": "Wells", "data": data, "columns": headed(HEADINGS)})
        sheet.write_formula("E3", formula, None, stored)
        data = [["A", 7], ["B", 0]]
        lists.add_table("B2:C4", {"name": "Fees", "data": data, "columns": headed(["id", "fee"])})
    if not by_excel:
        return path

    def calculated(_, xml):
        xml = xml.replace(' fullCalcOnLoad="1"', "")
        return xml.replace('<c r="E3">', '<c r="E3" t="str">') if stored == "" else xml

    return rewrite_parts(path, path.with_name("excel.xlsx"), calculated)


def headed(names):
    return [{"header": name} for name in names]


def last_cell(path):
    return Book(path).value("Survey", 2, 4)


@pytest.mark.parametrize(("stored", "read"), [(0, 0), ("", None), (5, 5), (False, False)])
def test_what_excel_stored_is_taken_whatever_the_engine_would_say(stored, read, tmp_path):
    path = survey(tmp_path / "a.xlsx", "=IFERROR(MYMACRO(1),900)", stored, by_excel=True)
    assert last_cell(path) == read


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("=6*2", 12),
        ("=IFERROR(VLOOKUP(A3,Fees[],2,FALSE),900)", 0),
        ("=VLOOKUP(A2,Fees,2,FALSE)", 7),
        ("=Wells[[#This Row],[flow_m3_per_h]]*2", 4),
        ("=SUM(Wells[dynamic_level_m])+ROWS(Fees[#All])", 103),
        ("=SUM(Wells[[flow_m3_per_h]:[hours_per_day]])", 25),
        ('=LEN("Fees[fee]")', 9),
        ("=MYMACRO(1)", 0),
    ],
)
def test_a_zero_stored_with_every_formula_is_worked_out_again(formula, value, tmp_path):
    assert last_cell(survey(tmp_path / "a.xlsx", formula)) == value


def test_a_zero_among_other_results_is_a_result(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet("Survey")
        sheet.write_formula("A1", "=1+1", None, 2)
        sheet.write_formula("E3", "=IFERROR(MYMACRO(1),900)", None, 0)
    assert last_cell(tmp_path / "a.xlsx") == 0


def test_a_formula_with_a_unit_in_its_format_is_worked_out_in_that_unit(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS[:4])
        sheet.write_row(1, 0, ["A", None, 3, 12])
        sheet.write_formula("B2", "=50*2", book.add_format({"num_format": '0 "ft"'}))
    assert xlpump.load(tmp_path / "a.xlsx").inputs["dynamic_level_m"] == [30.48]


def test_a_formula_that_gives_a_blank_takes_the_projects_value(tmp_path):
    path = survey(tmp_path / "a.xlsx", '=IF(Wells[[#This Row],[flow_m3_per_h]]<10,"",5)', "")
    assert xlpump.load(path).inputs[PRICE] == [
        1.5,
        xlpump.load(path)._case.study.inputs[PRICE].default,
    ]


def test_strict_open_xml_is_read_and_recalculated(tmp_path):
    def strict(_, xml):
        usual = r"schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006"
        xml = re.sub(usual, r"purl.oclc.org/ooxml/\1", xml)
        return xml.replace("/extended-properties", "/extendedProperties")

    path = rewrite_parts(survey(tmp_path / "a.xlsx", "=D3/4"), tmp_path / "strict.xlsx", strict)
    inputs = xlpump.load(path).inputs
    assert (inputs["dynamic_level_m"], inputs[PRICE]) == ([60, 40], [1.5, 2])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<sheets>.*</sheets>", "<sheets/>", "has no sheet of cells"),
        ("<sheet ", '<sheet state="hidden" ', "every sheet of cells is hidden"),
        ("<sheet ", '<sheet state="veryHidden" ', "every sheet of cells is hidden"),
        ("</sheetData>", "", "is damaged"),
    ],
)
def test_an_odd_workbook_is_refused_with_the_cause(old, new, cause, tmp_path):
    path = survey(tmp_path / "a.xlsx", "=1")
    odd = rewrite_parts(path, tmp_path / "odd.xlsx", lambda _, xml: re.sub(old, new, xml))
    assert cause in problems(odd)


def test_a_workbook_of_charts_alone_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.create_chartsheet().add_chart(openpyxl.chart.BarChart())
    book.remove(book.worksheets[0])
    book.save(tmp_path / "charts.xlsx")
    assert "has no sheet of cells" in problems(tmp_path / "charts.xlsx")


@pytest.mark.slow
def test_a_damaged_workbook_is_read_or_refused(tmp_path):
    path, damaged = survey(tmp_path / "a.xlsx", "=D3/4"), tmp_path / "damaged.xlsx"
    whole, chance = path.read_bytes(), random.Random(1)
    for lost in zipfile.ZipFile(path).namelist():
        rewrite_parts(path, damaged, lambda name, xml, lost=lost: "" if name == lost else xml)
        with suppress(xlpump.InputError):
            assert xlpump.load(damaged).inputs["dynamic_level_m"] == [60, 40]
    for at in chance.sample(range(len(whole)), 150):
        damaged.write_bytes(whole[:at] + bytes([whole[at] ^ 255]) + whole[at + 1 :])
        with suppress(xlpump.InputError):
            assert xlpump.load(damaged).inputs["dynamic_level_m"] == [60, 40]
