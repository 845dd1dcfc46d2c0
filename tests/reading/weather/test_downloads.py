"""Downloads as they come, as people re-save them, and those that cannot serve."""

import csv
import re
import subprocess
import sys
import zipfile

import made_up_weather as made
import openpyxl
import pytest
from support import LAKE_NASSER, problems, write

from xlpump import InputError

WITH_WIND = {"options": "standalone windmill"}


def with_cells(text, column, value, rows):
    lines = [line.split(",") for line in text.splitlines()]
    for row in rows:
        lines[row][column] = value
    return made.lines(*lines)


@pytest.mark.parametrize("kind", made.COARSER)
def test_each_format_without_hours(kind, read):
    found = read(made.text_of(kind), **{"latitude_deg": 12.5} if "totals" in kind else {})
    assert found.sun == pytest.approx(made.SUN, abs=0.02)
    assert found.air == pytest.approx(made.AIR)
    assert (found.inputs["latitude_deg"], found.hours) == (12.5, None)


@pytest.mark.parametrize(("kind", "height"), [("CLIMWAT", 2), ("NSRDB", 2), ("TMY2", 10)])
def test_wind_and_its_height(kind, height, read):
    inputs = read(made.text_of(kind), **WITH_WIND).inputs
    assert inputs["wind_speed_m_per_s"] == pytest.approx([made.WIND] * 12)
    assert (inputs["wind_height_m"], inputs["altitude_m"]) == (height, made.ALTITUDE)


def test_climwat_s_southern_latitudes(read):
    assert read(made.climwat("S.L.")).inputs["latitude_deg"] == -12.5


def test_power_s_json_with_nothing_but_its_figures(read):
    months = ",".join(f'"{name.upper()}":5.0' for name in made.NAMES)
    found = read(
        '{"geometry":{"coordinates":[2,12,250]},'
        f'"properties":{{"parameter":{{"ALLSKY_SFC_SW_DWN":{{{months}}}}}}}}}'
    )
    assert (found.sun, found.inputs["latitude_deg"]) == ([5] * 12, 12)


@pytest.mark.parametrize(
    ("kind", "top", "column", "code"),
    [
        *(("EPW", 8, 13, code) for code in (-999, 9999, "", "nan", 2500)),
        *(("TMY3", 2, 2, code) for code in (-999, -9900)),
        ("NSRDB", 3, 8, -9999),
        ("POWER hourly", 6, 5, -999.0),
    ],
)
def test_two_june_days_without_sun_are_missing_and_counted(kind, top, column, code, read):
    june = range(top + 24 * 165, top + 24 * 167)
    found = read(with_cells(made.text_of(kind), column, code, june))
    assert found.sun == pytest.approx(made.SUN, rel=0.005)
    assert "48 missing value(s)" in found.notes


@pytest.mark.parametrize(("column", "code"), [(6, 99.9), (6, -99), (21, 999), (21, -1)])
def test_missing_air_and_wind(column, code, read):
    found = read(with_cells(made.text_of("EPW"), column, code, range(100, 130)), **WITH_WIND)
    assert (found.air, found.inputs["wind_speed_m_per_s"]) == (made.AIR, [made.WIND] * 12)
    assert "30 missing value(s)" in found.notes


@pytest.mark.parametrize("kind", ["EPW", "TMY3", "TMY2", "NSRDB", "PVGIS series", "POWER daily"])
def test_lines_that_cannot_be_read_are_left_out_and_counted(kind, read):
    lines = made.text_of(kind).splitlines()
    lines[99], lines[199] = "connection lost", lines[199][:20]
    found = read(made.lines(*lines))
    assert found.sun == pytest.approx(made.SUN, rel=0.005)
    assert "2 line(s) could not be read and were left out, the first being line 100" in found.notes


def first_line(change):
    return lambda text: re.sub(".*", lambda line: change(line[0]), text, count=1)


def reversed_below(top):
    def change(text):
        lines = text.splitlines()
        return made.lines(*lines[:top], *(line.split(",")[::-1] for line in lines[top:]))

    return change


EITHER = {
    "a word at the end of the first line": first_line(lambda line: line + ",extra"),
    "a figure at the end of the first line": first_line(lambda line: line + ",0"),
    "a comma in the name": first_line(lambda line: re.sub('(?i)"?town"?', "Town, West", line)),
    "a tab in the name": first_line(lambda line: re.sub("(?i)town", "To\twn", line)),
    "Windows-1251": lambda text: re.sub("(?i)town", "Ташкент", text),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
}
RESAVED = [
    *((kind, name, change) for kind in ("EPW", "TMY3") for name, change in EITHER.items()),
    ("EPW", "a tab in a comment", lambda text: text.replace("made up", "made\tup; twice")),
    ("EPW", "a header line less", lambda text: text.replace("COMMENTS 1,made up\n", "")),
    ("TMY3", "day first", lambda text: re.sub(r"(?m)^(\d\d)/(\d\d)/", r"\2/\1/", text)),
    ("TMY3", "columns reversed", reversed_below(1)),
    ("NSRDB", "columns reversed", reversed_below(0)),
    ("NSRDB", "a comma in the name", lambda text: text.replace("1,-,", "1,Town, West,", 1)),
    ("NSRDB", "a field more", lambda text: text.replace("\n", ",x\n")),
    ("POWER daily", "columns reversed", reversed_below(5)),
    ("POWER daily", "spaces", lambda text: text.replace(",", "  ")),
    ("PVGIS typical year", "tabs", lambda text: text.replace(",", "\t")),
    ("PVGIS series", "lines in quotes", lambda text: re.sub(".+", r'"\g<0>"', text)),
    ("PVGIS monthly", "padded", lambda text: re.sub("\t+", ",", text).replace("\n", ",,\n")),
    ("PVGIS monthly", "a column more", lambda text: re.sub("(?m)^[y2].+", r'"\g<0>",x', text)),
    ("TMY2", "Windows-1251", lambda text: text.replace("TWO WORDS", "Ташкент  ")),
    ("CLIMWAT", "Windows-1251", lambda text: text.replace("TOWN", "Ташкент")),
]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "name", "change"), RESAVED, ids=[" ".join(r[:2]) for r in RESAVED]
)
def test_a_re_saved_file_gives_the_same_weather(kind, name, change, read):
    text = made.text_of(kind)
    assert change(text) != text
    clean, found = read(text), read(change(text), "cp1251")
    assert (found.inputs, found.notes) == (clean.inputs, clean.notes)
    if clean.hours:
        assert (found.hours.sun_times == clean.hours.sun_times).all()


def test_a_column_with_no_heading_is_noted(read):
    found = read(re.sub("(?m)^2019.*", r"\g<0>,7", made.text_of("POWER daily")))
    assert found.sun == read(made.text_of("POWER daily")).sun
    assert "6 headings over 7 columns" in found.notes


def test_a_download_saved_as_a_workbook(read, tmp_path):
    book = openpyxl.Workbook()
    for row in csv.reader(made.text_of("POWER daily").splitlines()):
        book.active.append([float(cell) if cell[0].isdigit() else cell for cell in row])
    book.save(tmp_path / "w.xlsx")
    assert read(tmp_path / "w.xlsx").sun == read(made.text_of("POWER daily")).sun


CANNOT_SERVE = [
    (lambda: made.pvgis_series(slope=30, count=14), "slope of 30°.*under a year.*Download a typ"),
    (lambda: made.pvgis_series(True, slope=30, count=9), "slope of 30°"),
    (lambda: made.pvgis_series(True, slope="-", count=9), "tracks the sun"),
    (lambda: made.pvgis_series(count=9).replace("Slope", "x"), "slope that it does not state"),
    (lambda: made.pvgis_series(count=2000), "no sun for Apr, May.*whole year"),
    (lambda: made.pvgis_series(count=8100), "too few days of sun.* in Dec"),
    (lambda: made.pvgis_months().replace("H(h)_m", "Kd"), "on a slope.*H\\(h\\)_m"),
    (lambda: "time(UTC+1)\tG(i)\n00:00\t0\n", "average day"),
    (lambda: made.power_days().replace("ALLSKY", "CLRSKY"), "no column of global horizontal"),
    (lambda: made.power_days().replace("DY,", "DY,,"), "do not stand over their figures"),
    (lambda: "LAT,LON,YEAR,DOY,T2M\n1,1,2020,1,5\n1,2,2020,1,5\n", "covers a region"),
    (lambda: made.power_days(as_json=True)[:999], "is JSON, but is cut short"),
    (lambda: '{"message": "Location over the sea"}', "Location over the sea.*Download"),
    (lambda: '{"outputs": {"monthly": {"fixed": []}}}', "estimate for an array"),
    (lambda: made.climwat().rsplit("\n", 2)[0], "11 months, not 12"),
    (lambda: made.climwat().split("\n")[0] + "\n 4.1 20 18" * 12, r"\.pen file"),
    (lambda: "<!DOCTYPE html><html>", "is a web page"),
    (lambda: "%PDF-1.4", "is a PDF"),
    (lambda: "date,ghi\n" + "2020-01-01 12:00,500\n" * 999, "1,000 line.*Download a typical"),
    (lambda: "", "is empty"),
]


@pytest.mark.parametrize(("text", "message"), CANNOT_SERVE, ids=[m for _, m in CANNOT_SERVE])
def test_a_file_that_cannot_serve_says_what_it_is(text, message, read):
    with pytest.raises(InputError, match=message):
        read(text())


def test_an_archive_is_to_be_unpacked(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "w.zip", "w") as archive:
        archive.writestr("town.epw", "LOCATION")
    with pytest.raises(InputError, match="Unpack it"):
        read(tmp_path / "w.zip")


def test_a_survey_that_starts_with_location_is_not_taken_for_an_epw_file(tmp_path):
    survey = write(tmp_path / "wells.csv", "Location,a,b,c,d,e,f,g,h,i,j\nx,1,2,3,4,5,6,7,8,9,0\n")
    assert "weather file" not in problems(survey)


@pytest.mark.slow
def test_monthly_weather_does_not_import_pvlib(tmp_path):
    texts = [
        *map(made.text_of, made.COARSER),
        made.lines("month,sunshine", *((n, 7) for n in made.NAMES)),
    ]
    files = [write(tmp_path / f"{n}.txt", text) for n, text in enumerate(texts)]
    script = (
        "import sys, xlpump\n"
        "for file in sys.argv[2:]: xlpump.load(sys.argv[1], weather=file)\n"
        "sys.exit('pvlib' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, LAKE_NASSER, *files], check=True)
