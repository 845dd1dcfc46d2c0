"""Plain tables of the months."""

from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from made_up_weather import DAYS, NAMES, lines
from support import write

import xlpump
from xlpump import InputError
from xlpump.reading.findings import Findings
from xlpump.reading.weather import read_weather
from xlpump.studies.site import SITE

SUN = [4 + month / 8 for month in range(12)]
TOTALS = [sun * days for sun, days in zip(SUN, DAYS, strict=True)]
MONTHS = {
    "Mois;Rayonnement global (kWh/m²/j);Température moyenne (°C)": "janv. févr. mars avril mai"
    " juin juil. août sept. oct. nov. déc.",
    "Mes;Radiación solar (kWh/m2 día);Temperatura": "Enero Febrero Marzo Abril Mayo Junio Julio"
    " Agosto Setiembre Octubre Noviembre Diciembre",
    "Mês;Irradiação (kWh/m².dia);Temp. média": "Jan Fev Mar Abr Mai Jun Jul Ago Set Out Nov Dez",
    "الشهر;الإشعاع الشمسي;درجة الحرارة": "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر"
    " أكتوبر نوفمبر ديسمبر",
    "الشهر;ghi;temp": "كانون\xa0الثاني شباط آذار نيسان أيار حزيران تموز آب أيلول تشرين\xa0الأول"
    " تشرين\xa0الثاني كانون\xa0الأول",
    "شهر;ghi;temp": "جانفي فيفري مارس أفريل ماي جوان جويلية أوت سبتمبر أكتوبر نوفمبر ديسمبر",
    ";ghi;temp": "J F M A M J J A S O N D",
    "month;ghi;temp": "١ ٢ ٣ ٤ ٥ ٦ ٧ ٨ ٩ ١٠ ١١ ١٢",
}


def table(heading, *columns):
    return lines(f"Month,{heading}", *zip(NAMES, *columns, strict=True))


@pytest.mark.parametrize("heading", MONTHS)
@pytest.mark.parametrize("is_turned", [False, True])
def test_each_language_either_way_up(heading, is_turned, read):
    rows = [heading.split(";"), *zip(MONTHS[heading].split(" "), SUN, [21.5] * 12, strict=True)]
    text = lines(*(zip(*rows, strict=True) if is_turned else rows), by=";")
    found = read(text.replace(".5", ",5").replace("4.", "4,").replace("5.", "5,"), latitude_deg=12)
    assert (found.sun, found.air) == (SUN, [21.5] * 12)


def test_a_total_is_divided_by_its_month_s_days(read):
    found = read(table("GHI (kWh/m2)", [172, *TOTALS[1:]]), latitude_deg=12)
    assert found.sun == pytest.approx([5.548, *SUN[1:]], abs=5e-4)  # 172 ÷ 31
    assert "total ÷ its days" in found.notes


@pytest.mark.parametrize(
    ("heading", "values", "per_kwh"),
    [
        ("GHI (kWh/m2)", SUN, 1),
        ("Monthly mean irradiation [kWh/m²]", SUN, 1),
        ("ghi_kwh_per_m2_month", TOTALS, 1),
        ("Global radiation (MJ/m2)", SUN, 3.6),
        ("Global radiation (MJ/m2)", TOTALS, 3.6),
        ("Rs (MJ m-2 d-1)", SUN, 3.6),
        ("Irradiation (Wh/m2/day)", SUN, 1000),
        ("Irradiance (W/m2)", SUN, 1000 / 24),
        ("Radiation (cal/cm2/day)", SUN, 360 / 4.184),
        ("Peak sun hours", SUN, 1),
        ("Ghi (k Wh/m2)", TOTALS, 1),
    ],
)
def test_units(heading, values, per_kwh, read):
    text = table(f"Diffuse (kWh/m2),{heading}", [1] * 12, [value * per_kwh for value in values])
    assert read(text, latitude_deg=12).sun == pytest.approx(SUN)


@pytest.mark.parametrize(
    "text",
    [
        table("GHI\n,MJ/m2/day", [3.6 * sun for sun in SUN]),
        "Irradiation in MJ/m2/day\n" + table("GHI", [3.6 * sun for sun in SUN]),
        table("GHI,Unit", [1000 * sun for sun in SUN], ["Wh/m2/day"] * 12),
        table("GHI", [f"{3.6 * sun:.2f} MJ/m2/day" for sun in SUN]),
        table("GHI (kWh/m2/month),GHI (kWh/m2/day)", TOTALS, SUN) + "Year,1710,4.7\n",
        table("Sunshine (h),GHI", [1] * 12, SUN),
    ],
)
def test_other_ways_to_lay_it_out(text, read):
    assert read(text, latitude_deg=12).sun == pytest.approx(SUN)


def test_a_station_s_sheet_with_the_months_across_and_a_column_of_units(read):
    text = lines(
        "Station X\nLatitude,12\n",
        ["Parameter", "Unit", *NAMES, "Annual"],
        ["Solar radiation", "MJ/m2/day", *[18] * 13],
        ["Wind speed", "km/h", *[18] * 13],
        ["Rain", "mm", *[3] * 13],
    )
    found = read(text, options="standalone windmill")
    assert (found.sun, found.inputs["wind_speed_m_per_s"]) == ([5] * 12, [5] * 12)
    assert found.inputs["latitude_deg"] == 12


def test_the_air_from_its_extremes_in_fahrenheit(read):
    text = table("ghi,Max temp (°F),Min temp (°F)", SUN, [86] * 12, [50] * 12)
    assert read(text, latitude_deg=12).air == [20] * 12


def test_a_workbook_with_dates_for_months(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    sheet.append(["No.", "Mois", "GHI (kWh/m2)", "Latitude"])
    for n in range(12):
        month = (n + 6) % 12
        sheet.append([n + 1, date(2020, month + 1, 1), TOTALS[month], 12])
    book.save(tmp_path / "w.xlsx")
    found = read(tmp_path / "w.xlsx")
    assert (found.sun, found.inputs["latitude_deg"]) == (pytest.approx(SUN), 12)


@pytest.mark.parametrize(
    ("heading", "hours"),
    [("Sunshine hours", 7.1), ("Durée d'insolation (h/mois)", 220), ("Horas de sol", 220)],
)
def test_sunshine_as_in_fao_56_s_example_10(heading, hours, read):
    """Rio de Janeiro, 22°54' S, has 220 hours of sunshine in May, and so 14.5 MJ/m² a day."""
    found = read(table(heading, [hours] * 12), latitude_deg=-22.9)
    assert found.sun[4] * 3.6 == pytest.approx(14.5, abs=0.05)
    assert "Ångström-Prescott" in found.notes


def test_sunshine_takes_the_latitude_that_the_project_ends_up_with(tmp_path, read):
    bare = write(tmp_path / "bare.csv", table("Sunshine", [7.1] * 12))
    right = pytest.approx(read(bare, latitude_deg=-22.9).sun)
    assert read(table("Sunshine,Latitude", [7.1] * 12, [-22.9] * 12)).sun == right
    site = 'study = "site"\npeople = 9\nstatic_level_m = 9\n'
    for own, later in (
        ("latitude_deg = -22.9", {"weather": bare}),
        ('latitude_deg = 40\nweather = "bare.csv"', {"latitude_deg": -22.9}),
    ):
        project = xlpump.load(write(tmp_path / "p.toml", site + own), **later)
        assert project.inputs["ghi_kwh_per_m2_day"] == right
    with pytest.raises(InputError, match="need the latitude"):
        read(bare)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("Sunshine (h/day)", [15] * 12), "more than the 11.4 of daylight in Jan"),
        (table("GHI (kWh/m2)", [-999, *TOTALS[1:]]), "line 2, column B.*is missing"),
        (table("GHI (kWh/m2/month)", SUN), "too small for a month's total"),
        (table("Tilted irradiation (kWh/m2)", TOTALS), "is on a slope"),
        (table("GHI,Irradiation", SUN, [6] * 12), "both headings"),
        (table("GHI (Wh/m2)", TOTALS), "Check the unit"),
        (table("GHI", SUN).replace("Mar", "x"), "has no Mar among its months"),
        (table("GHI", SUN) * 2, "has Jan more than once"),
        (table("Rain (mm)", TOTALS), "no column of sun; it has 'Rain"),
        (table("GHI (kWh/m2)", [150] * 11 + [15]).strip(), "looks cut short"),
        (lines(["", *NAMES], ["ghi", "4,5", *SUN[1:]]), "more figures than there are headings"),
    ],
)
def test_refusals(text, message, read):
    with pytest.raises(InputError, match=message):
        read(text, latitude_deg=12)


def test_a_study_whose_subjects_are_not_the_months(tmp_path):
    other = next(axis for axis in SITE.tables if not axis.size)
    text = lines("mes,ghi,lat", *((n + 1, SUN[n], 12) for n in reversed(range(12))))
    layer = read_weather(replace(SITE, subjects=other), write(tmp_path / "w", text), Findings())
    assert (layer["ghi_kwh_per_m2_day"].cells, layer["latitude_deg"].cells) == (SUN, "12")
    assert "month" not in layer
