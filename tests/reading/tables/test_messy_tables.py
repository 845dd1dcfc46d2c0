"""An ordinary messy file gives the clean file's inputs. An ambiguous one is refused."""

import csv
import io

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from support import ONE_WELL, SURVEY, problems, write

import xlpump

TEXT = SURVEY.read_text(encoding="utf-8")
ROWS = list(csv.reader(io.StringIO(TEXT)))
CLEAN = xlpump.load(SURVEY).inputs
HEADINGS = ONE_WELL.splitlines()[0]

# The layout, headings and figures of Salah (2012), Table 5.1.
TABLE_5_1 = """\
Well number 1\tWell 1\tWell 2\tWell 3\tWell 4\tWell 5\tWell 6
Use\tAgricultural\tAgricultural + domestic\tAgricultural\tAgricultural\tAgricultural\tAgricultural
Depth (m)\t180\t70\t200\t60\t180\t50
Static water level (SWL) (m)\t90\t20\t50\t20\t30\t18
Dynamic water level (DWL) (m)\t150\t60\t80\t56\t80\t32
Water pumping (m ³ /hr)\t7\t3\t12\t3\t15\t12
Average number of pumping hours per day (hour)\t24\t12\t24\t12\t24\t24
Type of generator\tPerkins\tPerkins\tPerkins\tLester\tPerkins\tLester
Generator capacity (KVA)\t16\t7.5\t16\t10\t16\t15
Average daily consumption of diesel (L / hr)\t4\t3\t4\t3\t4.5\t2.5
Generator cost $\t2638.5\t1847\t3430\t1583\t3166.23\t1055.4
Maintenance cost $/year\t924\t528\t1055\t528\t660\t1055.4
Table (5.1): wells on diesel generators
"""
# The questionnaire of its Appendix 1, in the survey's order.
ARABIC = [
    "اسم صاحب البئر",
    "طبيعة الاستخدام",
    "عمق البئر (متر)",
    "مستوى الماء الثابتSWL",
    "مستوى الماء المتحرك DWL",
    "كمية المياه المنتجة خلال ساعة (م³/ساعة)",
    "معدل ساعات الضخ اليومي",
    "نوع المولد",
    "قدرة المولد",
    "معدل الاستهلاك اليومي للديزل",
    "ثمن المولد",
    "الصيانة الدورية للمولد",
]
USUAL = "Borehole,Purpose,Total depth [m],SWL,DWL (m),Discharge m3/h,Hours,Generator type,"
USUAL += "Generator kVA,Fuel (litres per hour),Generator Price (USD),Maintenance"


def joined(rows, delimiter=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n", **options).writerows(rows)
    return text.getvalue()


def numbers_as(change, delimiter=","):
    body = [[change(c) if c[0].isdigit() else c for c in row] for row in ROWS[1:]]
    return joined([ROWS[0], *body], delimiter)


def grouped(cell):
    return f"{float(cell):,}".removesuffix(".0")


FORMS = {
    "semicolons and decimal commas": numbers_as(lambda c: c.replace(".", ","), ";"),
    "quoted decimal commas": numbers_as(lambda c: c.replace(".", ",")),
    "thousands with commas": numbers_as(grouped),
    "thousands with points": numbers_as(lambda c: grouped(c).translate({44: 46, 46: 44}), ";"),
    "thousands with spaces": numbers_as(lambda c: grouped(c).replace(",", "\u202f"), "\t"),
    "Arabic-Indic digits": numbers_as(
        lambda c: grouped(c).translate(str.maketrans("0123456789.,", "٠١٢٣٤٥٦٧٨٩٫٬"))
    ),
    "currency signs": TEXT.replace(",1847,528", ',"$1,847",528 USD'),
    "units in cells": TEXT.replace("60,3,12", "60 m,3 m³/h,12 h"),
    "a row of units": joined(
        [
            ROWS[0],
            ["", "", "m", "m", "(m)", "m3/h", "h/day", "", "kVA", "L/h", "$", "$/yr"],
            *ROWS[1:],
        ]
    ),
    "padding": numbers_as(lambda c: f" {c} "),
    "all quoted": joined(ROWS, quoting=csv.QUOTE_ALL),
    "CRLF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "capitals": joined([[heading.upper() for heading in ROWS[0]], *ROWS[1:]]),
    "titles and blank rows": "sep=,\nSurvey, spring 2012\n\n" + TEXT.replace("\n", "\n\n,,,\n"),
    "summary rows": TEXT  # worked by hand from the six wells
    + "Subtotal North,,740,228,458,52,120\n"
    + "Mean value,,123.3,38,76,8.67,20\nMax,,200,90,150,15,24\n",
    "a total and a footer": TEXT + "Total,,,,,52,,,,21,13720,4750\nSource: the owners\n",
    "a notes column": joined(
        [[*ROWS[0], "Notes"], *([*r, "dry, 1,5 km\nuphill"] for r in ROWS[1:])]
    ),
    "trailing delimiters": TEXT.replace("\n", ",,\n"),
    "a column per well": joined(zip(*ROWS, strict=True)),
    "a column per well under a blank corner": joined(zip(*ROWS, strict=True)).removeprefix("well"),
    "Table 5.1": TABLE_5_1,
    "usual names": USUAL + "\n" + joined(ROWS[1:]),
    "Arabic headings": joined([ARABIC, *ROWS[1:]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_text_forms(form, tmp_path):
    assert xlpump.load(write(tmp_path / "wells.csv", FORMS[form])).inputs == CLEAN


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((e, "بئر Café") for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("cp1252", "Forêt d’été"),
        ("cp1256", "بئر القرية"),
    ],
)
def test_encodings(encoding, name, tmp_path):
    project = xlpump.load(write(tmp_path / "wells.txt", TEXT.replace("Well 1", name), encoding))
    assert project.inputs["well"][0] == name
    assert any("Windows-125" in note for note in project.notes) == encoding.startswith("cp")


def test_utf_8_with_a_stray_byte_is_refused_at_its_line(tmp_path):
    (tmp_path / "w.csv").write_bytes(f"{ONE_WELL}Forêt,1,1,1\n".encode() + b"B\xe9,1,1,1")
    assert "line 4: is not UTF-8" in problems(tmp_path / "w.csv")


def test_a_code_page_that_cannot_be_told_is_refused(tmp_path):
    assert "UTF-8" in problems(write(tmp_path / "w.csv", TEXT.replace("Well", "Колодец"), "cp1251"))


@pytest.mark.parametrize("turned", [False, True])
def test_a_workbook_with_a_title_a_second_sheet_and_formulas(turned, tmp_path):
    rows = [[float(c) if c[0].isdigit() else c for c in row] for row in ROWS]
    rows[2][6], rows[1][4] = "=3*4", "150"
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Survey")
    for row in [["The survey"], [], *(zip(*rows, strict=True) if turned else rows)]:
        sheet.append([None, *row])
    book.save(tmp_path / "wells.xlsx")
    assert xlpump.load(tmp_path / "wells.xlsx").inputs == CLEAN

    book.copy_worksheet(sheet)["D5"] = 1
    book.save(tmp_path / "wells.xlsx")
    assert "both hold a table" in problems(tmp_path / "wells.xlsx")


def test_a_unit_or_percent_in_a_cells_format_counts(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "wells.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADINGS.split(","), "System efficiency (%)"])
        sheet.write_row(1, 0, [7, 0, 3, "=6*2"])  # stored with a result of 0
        sheet.write(1, 1, 100, book.add_format({"num_format": '0 "ft"'}))
        sheet.write(1, 4, 0.55, book.add_format({"num_format": "0%"}))
    inputs = xlpump.load(tmp_path / "wells.xlsx").inputs
    keys = ("well", "dynamic_level_m", "hours_per_day", "system_efficiency")
    assert [inputs[key] for key in keys] == [["7"], [30.48], [12], [0.55]]


def test_columns_of_units_and_assumptions_above_the_table(tmp_path):
    text = "Diesel price,0.9\nInterest rate,6%\n\nWell,DWL,Unit,Q,Hours,Flow unit\nA,100,ft,2,9,L/s"
    inputs = xlpump.load(write(tmp_path / "w.csv", text)).inputs
    keys = ("dynamic_level_m", "flow_m3_per_h", "diesel_price_per_l", "interest_rate")
    assert [inputs[key] for key in keys] == [[30.48], [7.2], 0.9, 0.06]


def test_a_figure_merged_over_several_wells_holds_for_each(tmp_path):
    book = openpyxl.Workbook()
    for row in ([*HEADINGS.split(","), "Sun hours"], ["A", 60, 3, 12, 6.5], ["B", 50, 3, 12]):
        book.active.append(row)
    book.active.merge_cells("E2:E3")
    book.save(tmp_path / "w.xlsx")
    assert xlpump.load(tmp_path / "w.xlsx").inputs["peak_sun_hours"] == [6.5, 6.5]


def test_a_dataframe():
    frame = pd.read_csv(SURVEY).assign(chosen_tanks=float("nan"))
    assert xlpump.load(frame).inputs == xlpump.load(frame.set_index("well")).inputs == CLEAN
    assert "row 2, column 'flow_m3_per_h'" in problems(frame.replace({"flow_m3_per_h": {3: -3}}))


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [  # The factors are those of NIST Special Publication 811.
        ("DWL (ft)", "100", "dynamic_level_m", 30.48),
        ("dynamic_level_ft", "100", "dynamic_level_m", 30.48),
        ("Dynamic water level in feet", "100", "dynamic_level_m", 30.48),
        ("DWL (m)", "100 ft", "dynamic_level_m", 30.48),
        ("Q (L/s)", "2", "flow_m3_per_h", 7.2),
        ("flow_l_per_min", "50", "flow_m3_per_h", 3),
        ("Discharge, US gpm", "10", "flow_m3_per_h", 2.271247),
        ("chosen_pump_kw", "3 hp", "chosen_pump_kw", 2.237100),
        ("Diesel use (gal/h)", "1", "diesel_l_per_h", 3.785412),
        ("Diesel price ($/gal)", "3.785412", "diesel_price_per_l", 1),
        ("Maintenance ($/month)", "$40", "generator_maintenance_per_year", 480),
        ("Diesel ($/L)", "0.9", "diesel_price_per_l", 0.9),
        ("Pumping hours/day", "7:30", "hours_per_day", 7.5),
        ("Hrs/day", "8", "hours_per_day", 8),
        ("DWL (ft bgl)", "100", "dynamic_level_m", 30.48),
        ("system_efficiency", "55%", "system_efficiency", 0.55),
        ("System efficiency (%)", "55", "system_efficiency", 0.55),
    ],
)
def test_units_are_converted(heading, cell, key, value, tmp_path):
    columns = dict(zip(HEADINGS.split(","), ["A", 60, 3, 12], strict=True))
    columns.pop(key, None)
    path = write(tmp_path / "w.csv", joined([[*columns, heading], [*columns.values(), cell]]))
    assert xlpump.load(path).inputs[key] == [pytest.approx(value, rel=1e-6)]


def test_it_says_what_it_read_as_what_and_what_it_ignored(tmp_path):
    path = write(tmp_path / "w.csv", "Borehole,DWL (ft),Q,hours_per_day,Owner\nA,100,3,12,Sam\n")
    assert xlpump.load(path).notes == [
        f"{path}: read 'Borehole' as well; 'DWL (ft)' as dynamic_level_m, converted from ft;"
        " 'Q' as flow_m3_per_h.",
        f"{path}: ignored 'Owner'.",
    ]
    assert xlpump.load(SURVEY).notes == []


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f'{HEADINGS},generator_price\nA,60,3,12,"1,847"', "'1,847' could be 1847 or 1.847"),
        (f"{HEADINGS},generator_price\nA,60,3,12,1.847".replace(",", ";"), "could be 1847 or"),
        (f"{HEADINGS},generator_price\nA,60,3,12,1,847", "line 2, column F: the line has 6 cells"),
        (f"{HEADINGS},System efficiency (%)\nA,60,3,12,0.6", "could be 0.6% or 60%"),
        (f"{HEADINGS},DWL\nA,60,3,12,50", "both headings for dynamic_level_m"),
        (f"{HEADINGS},peak_sun_huors\nA,60,3,12,6", "Did you mean peak_sun_hours?"),
        (f"{HEADINGS},Depth (fathoms)\nA,60,3,12,6", "'fathoms', which is not a unit"),
        (f"{HEADINGS},Generator capacity (kW)\nA,60,3,12,6", "Give it in kVA"),
        ("well,DWL,Q (m3/day),hours\nA,60,36,12", "without the hours that the pump runs"),
        (f"{HEADINGS},generator_price\nA,60,3,12,€5\nB,60,3,12,$5", "prices in US$ and €"),
        (f"{HEADINGS},interest_rate\nA,60,3,12,5%\nB,60,3,12,6%", "is always shared"),
        (f'{HEADINGS}\n"A,60,3,12\nB,60,3,12', "line 2: cannot be split"),
        ("Levels in feet\nWell,DWL,Q,Hours\nA,200,3,12", "may be that of dynamic_level_m"),
        (f"{HEADINGS}\nA,60-70,3,12", "dynamic_level_m = '60-70'"),
        (f"{HEADINGS}\nA,6 0,3,12", "dynamic_level_m = '6 0'"),
        (f"{HEADINGS},depth_m\nA,60,3,12,#REF!", "is a spreadsheet error"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(content, message, tmp_path):
    assert message in problems(write(tmp_path / "wells.csv", content))
