"""Weather files in each layout, written here from means that are known."""

import calendar
from datetime import date, timedelta
from pathlib import Path

import pvlib
import pytest
from support import LAKE_NASSER, problems, write

import xlpump

SUN = [3 + 0.25 * month for month in range(12)]
AIR = [10.0 + month for month in range(12)]
NAMES = [calendar.month_abbr[month] for month in range(1, 13)]
YEAR = [date(2020, 1, 1) + timedelta(n) for n in range(366)]
UNITS = {"kW-hr/m^2/day": 1, "MJ/m^2/day": 3.6, "W m-2": 1000 / 24}


def row(*cells, by=","):
    return by.join(map(str, cells)) + "\n"


def power_header(unit):
    return (
        "-BEGIN HEADER-\nLocation: Latitude  12.5   Longitude 30\nALLSKY_SFC_SW_DWN  All Sky"
        f" (CERES) Irradiance ({unit}) \n-END HEADER-\n"
    )


def power_monthly(unit):
    sun = [value * UNITS[unit] for value in SUN]
    text = row("PARAMETER", "YEAR", *map(str.upper, NAMES), "ANN") + row(
        "CLRSKY_SFC_SW_DWN", 2020, *[9] * 13
    )
    text += row("ALLSKY_SFC_SW_DWN", 2020, *sun, 0) + row(
        "ALLSKY_SFC_SW_DWN", 2021, *sun[:6], *[-999] * 7
    )
    return text + row("T2M", 2020, *AIR, 0)


def hours():
    """Six hours of sun a day."""
    for day in YEAR:
        for hour in range(24):
            yield day, hour, SUN[day.month - 1] * 1000 / 6 * (9 <= hour < 15), AIR[day.month - 1]


def epw():
    text = (
        row("LOCATION", "Town", "-", "XXX", "Made up", 0, 12.5, 30, 2, 100) + "COMMENTS,none\n" * 7
    )
    for day, hour, sun, air in hours():
        is_lost = (day.day, hour) == (3, 12)
        text += row(
            2020,
            day.month,
            day.day,
            hour + 1,
            60,
            "?9",
            air,
            *[0] * 6,
            9999 if is_lost else sun,
            *[0] * 9,
        )
    return text


FILES = {
    **{
        f"POWER monthly {n}": power_header(unit) + power_monthly(unit)
        for n, unit in enumerate(UNITS)
    },
    "POWER climatology": power_header("MJ/m^2/day")
    + row("PARAMETER", *map(str.upper, NAMES), "ANN")
    + row("T2M", *AIR, 0)
    + row("ALLSKY_SFC_SW_DWN", *(3.6 * v for v in SUN), 0),
    "POWER daily": power_header("kW-hr/m^2/day")
    + "YEAR,MO,DY,T2M,ALLSKY_SFC_SW_DWN\n"
    + "".join(
        row(2020, d.month, d.day, AIR[d.month - 1], SUN[d.month - 1] if d.day > 1 else -999.0)
        for d in YEAR
    ),
    "POWER by day of year": power_header("kW-hr/m^2/day")
    + "YEAR,DOY,ALLSKY_SFC_SW_DWN,T2M\n"
    + "".join(row(2020, n, SUN[d.month - 1], AIR[d.month - 1]) for n, d in enumerate(YEAR, 1)),
    "PVGIS monthly, re-saved": (
        '"Latitude (decimal degrees):\t12.5"\r\n\r\n"year\t\tmonth\t\tH(h)_m\t\tT2m"\r\n'
    )
    + "".join(
        f'"2020\t\t{NAMES[m]}\t\t{SUN[m] * calendar.monthrange(2020, m + 1)[1]}\t\t{AIR[m]}"\r\n'
        for m in range(12)
    )
    + "H(h)_m: Irradiation (kWh/m2/mo)\r\n",
    "PVGIS typical year": (
        "Latitude (decimal degrees): 12.500\nmonth,year\n1,2018\ntime(UTC),T2m,G(h),Gb(n)\n"
    )
    + "".join(row(f"{d:%Y%m%d}:{h:02}00", air, sun, 0) for d, h, sun, air in hours())
    + "\nT2m: air\n",
    "TMY3": (
        '1,"TOWN, WEST",NC,2.0,12.5,30,100\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI'
        " (W/m^2),GHI source,Dry-bulb (C)\n"
    )
    + "".join(row(f"{d:%m/%d/%Y}", f"{h + 1}:00", 0, sun, 1, air) for d, h, sun, air in hours()),
    "EPW": epw(),
    "a plain table, from April": "Month;GHI (MJ/m²/day);Temperature (°C);Latitude\n"
    + "".join(
        row(calendar.month_name[m % 12 + 1], SUN[m % 12] * 3.6, AIR[m % 12], 12.5, by=";")
        for m in range(3, 15)
    )
    + "Annual;15;15\n",
}


@pytest.mark.parametrize("kind", FILES)
def test_each_layout(kind, tmp_path):
    inputs = xlpump.load(LAKE_NASSER, weather=write(tmp_path / "here.txt", FILES[kind])).inputs
    assert inputs["ghi_kwh_per_m2_day"] == pytest.approx(SUN)
    assert inputs["air_temperature_c"] == pytest.approx(AIR)
    assert inputs["latitude_deg"] == 12.5
    assert inputs["weather_origin"].endswith("here.txt")


@pytest.mark.parametrize("unit", UNITS)
def test_power_without_its_header_says_what_it_lacks_and_what_unit_it_took(unit, tmp_path):
    project = xlpump.load(LAKE_NASSER, weather=write(tmp_path / "w.csv", power_monthly(unit)))
    assert project.inputs["ghi_kwh_per_m2_day"] == pytest.approx(SUN)
    assert project.inputs["latitude_deg"] == 23.33
    assert "can only be in" in project.notes[0]
    assert "6 missing value(s)" in project.notes[1]
    assert "no latitude_deg" in project.notes[1]


def test_a_weather_file_gives_way_to_keys_at_its_own_level(tmp_path):
    write(tmp_path / "w.csv", FILES["POWER climatology"])
    text = 'study = "site"\nlatitude_deg = 10\nweather = "w.csv"\npeople = 99\nstatic_level_m = 9'
    project = write(tmp_path / "site.toml", text)
    assert xlpump.load(project).inputs["latitude_deg"] == 10
    assert "the weather file is overruled for latitude_deg." in xlpump.load(project).notes[-1]
    stronger = xlpump.load(project, weather=tmp_path / "w.csv")
    assert stronger.inputs["latitude_deg"] == 12.5
    assert "the weather file replaces" in stronger.notes[-1]


def test_a_download_is_no_project(tmp_path):
    assert "is a weather file" in problems(write(tmp_path / "w.csv", FILES["POWER climatology"]))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("year\tmonth\tKd\n2020\tJan\t0.5\n", "no column of global horizontal irradiation"),
        ("YEAR,MO,DY,ALLSKY_SFC_SW_DWN\n2020,1,1,4\n", "has no sun for Feb, Mar"),
        ("YEAR,MO,DY,ALLSKY_SFC_SW_DWN\n2020,1,1,x\n", "line 2: has 'x'"),
        ("YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN\n2020,1,1,1,4\n", "is hourly"),
        ("month,ghi\nJan,4\nFeb,5\n", "Expected each month once"),
        ("month,temperature\n" + "".join(row(name, 20) for name in NAMES), "ghi_kwh_per_m2_day"),
        ("month,ghi\n" + "".join(row(name, 150) for name in NAMES), "at most 12"),
    ],
)
def test_a_file_that_will_not_do(content, message, tmp_path):
    assert message in problems(LAKE_NASSER, weather=write(tmp_path / "w.csv", content))


def with_wind_and_days(path):
    return xlpump.load(LAKE_NASSER, weather=path, options="standalone windmill tank")


def test_wind_altitude_and_daily_sun_match_pvlib_s_reading_of_a_tmy3_file():
    path = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
    hourly, site = pvlib.iotools.read_tmy3(path, map_variables=True)
    inputs = with_wind_and_days(path).inputs
    wind = hourly.groupby(hourly["Date (MM/DD/YYYY)"].str[:2])["wind_speed"].mean()
    assert inputs["wind_speed_m_per_s"] == pytest.approx(list(wind), abs=1e-4)
    assert (inputs["altitude_m"], inputs["wind_height_m"]) == (site["altitude"], 10)
    days = hourly["ghi"].to_numpy().reshape(365, 24).sum(axis=1) / 1000
    assert inputs["daily_ghi_kwh_per_m2"] == pytest.approx(list(days))


def test_daily_power_gives_its_last_whole_year_and_its_wind_s_height(tmp_path):
    days = [date(2019, 1, 1) + timedelta(n) for n in range(800)]
    text = power_header("MJ/m^2/day") + "YEAR,MO,DY,ALLSKY_SFC_SW_DWN,WS2M\n"
    text += "".join(
        row(d.year, d.month, d.day, 3.6 * (d.year - 2017 + d.day / 100), 3) for d in days
    )
    path = write(tmp_path / "w.csv", text)
    project = with_wind_and_days(path)
    assert project.inputs["daily_ghi_kwh_per_m2"][58:60] == [3.28, 3.01]  # no 29 February
    assert (project.inputs["wind_height_m"], "that of 2020" in " ".join(project.notes)) == (2, True)

    own = {"wind_speed_m_per_s": 5, "ghi_kwh_per_m2_day": 5, "options": "all"}
    inputs = xlpump.load(LAKE_NASSER, weather=path, **own).inputs
    assert (inputs["wind_height_m"], set(inputs["daily_ghi_kwh_per_m2"])) == (10, {None})


def test_a_daily_series_gives_each_months_dull_middling_and_bright_day(tmp_path):
    """Ten days each of 2, 5 and 8 kWh/m² in a month of thirty. June has too few to tell."""
    days = [date(2019, 1, 1) + timedelta(n) for n in range(365)]
    text = power_header("kW-hr/m^2/day") + "YEAR,MO,DY,ALLSKY_SFC_SW_DWN\n"
    text += "".join(
        row(d.year, d.month, d.day, -999 if d.month == 6 and d.day > 18 else (2, 8, 5)[d.day % 3])
        for d in days
    )
    path = write(tmp_path / "w.csv", text)
    inputs = xlpump.load(LAKE_NASSER, weather=path).inputs
    three = [inputs[f"{day}_day_kwh_per_m2"] for day in ("dull", "middling", "bright")]
    assert ([day[3] for day in three], [day[5] for day in three]) == ([2, 5, 8], [None] * 3)
    assert set(inputs["dull_day_swing_fraction"] + inputs["measured_diffuse_fraction"]) == {None}
    inputs = xlpump.load(LAKE_NASSER, weather=path, ghi_kwh_per_m2_day=5).inputs
    assert set(inputs["dull_day_kwh_per_m2"]) == {None}


def test_one_suns_days_do_not_outlast_it(tmp_path):
    """A workbook holds both as ordinary inputs, as this project file does."""
    days = "dull_day_kwh_per_m2 = 4\nmeasured_diffuse_fraction = 0.3\n"
    project = write(tmp_path / "p.toml", days + LAKE_NASSER.read_text(encoding="utf-8"))
    assert xlpump.load(project).inputs["measured_diffuse_fraction"] == [0.3] * 12
    monthly = write(tmp_path / "w.csv", power_monthly("kW-hr/m^2/day"))
    for other in ({"ghi_kwh_per_m2_day": 5}, {"weather": monthly}):
        inputs = xlpump.load(project, **other).inputs
        assert {*inputs["dull_day_kwh_per_m2"], *inputs["measured_diffuse_fraction"]} == {None}


def test_an_epw_day_with_a_gap_is_left_blank(tmp_path):
    inputs = with_wind_and_days(write(tmp_path / "w.epw", FILES["EPW"])).inputs
    assert inputs["daily_ghi_kwh_per_m2"][:4] == [3, 3, None, 3]
    assert (inputs["wind_speed_m_per_s"], inputs["altitude_m"]) == ([0] * 12, 100)
