"""The hours of a weather file, and when the sun is placed for each."""

from dataclasses import replace
from pathlib import Path

import made_up_weather as made
import numpy as np
import pandas as pd
import pvlib
import pytest
from support import write

from xlpump.api import load_case
from xlpump.reading.projects.settings import Settings


def solar_position(hours):
    times = pd.DatetimeIndex(hours.sun_times, tz="UTC")
    return pvlib.solarposition.spa_python(times, hours.latitude, hours.longitude)


def misfit(hours):
    """Of GHI = DNI cos z + DHI, in W/m². Ten minutes' error in the time makes it 6 or more."""
    height = np.maximum(np.cos(np.radians(solar_position(hours).zenith.to_numpy())), 0)
    return np.sqrt(np.mean((hours.dni * height + hours.dhi - hours.ghi) ** 2))


def minutes_after_noon(hours):
    sun = solar_position(hours)
    minutes = sun.index.hour * 60 + sun.index.minute + 4 * hours.longitude + sun.equation_of_time
    return np.average(minutes % 1440, weights=hours.ghi) - 720


@pytest.mark.parametrize("kind", made.HOURLY)
def test_each_format_s_own_time_convention(kind, read):
    found = read(made.text_of(kind))
    hours = found.hours
    assert found.sun == pytest.approx(made.SUN, rel=0.005)
    assert found.air == pytest.approx(made.AIR)
    assert (hours.latitude, hours.longitude) == (made.LATITUDE, made.LONGITUDE)
    assert np.diff(hours.sun_times).tolist() == [pd.Timedelta(hours=1)] * 8759
    assert abs(minutes_after_noon(hours)) < 1
    assert "moved" not in found.notes and "left out" not in found.notes
    assert hours.ghi.sum() / 1000 == pytest.approx(np.dot(found.sun, made.DAYS), rel=1e-4)
    at_ten = made.WIND * (5 ** (1 / 7) if kind.startswith("NSRDB") else 1)  # that is at 2 m
    assert (hours.air_temperature[-1], *set(hours.wind_speed)) == (
        made.AIR[-1],
        pytest.approx(at_ten),
    )
    if kind.startswith("POWER") or kind == "PVGIS series, JSON":  # these have only the global
        assert hours.dni is hours.dhi is None
    else:
        assert misfit(hours) < 3


@pytest.mark.parametrize(("name", "most"), [("723170TYA.CSV", 2), ("12839.tm2", 7)])
def test_the_real_years_that_come_with_pvlib(name, most, read):
    hours = read(Path(pvlib.__file__).parent / "data" / name).hours
    assert misfit(hours) < most
    assert abs(minutes_after_noon(hours)) < 5


def test_a_real_day_of_hourly_power_data_centres_on_noon(read):
    """NASA POWER's 2 February 2025 at 44.76° N, 7.64° E, from 07:00 UTC (pvlib's tests)."""
    day = [50.25, 184.2, 281.55, 368.3, 406.48, 386.45, 316.05, 210.1, 109.05, 12.9]
    times = pd.date_range("2025", periods=8760, freq="h")
    rows = (f"{t:%Y,%m,%d,%H},{day[t.hour - 7] if 7 <= t.hour < 17 else 0}" for t in times)
    heading = "Dates: in UTC\nLatitude 44.76 Longitude 7.64\nYEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN"
    found = read(made.lines(heading, *rows))
    own = slice(32 * 24, 33 * 24)
    hours = replace(found.hours, sun_times=found.hours.sun_times[own], ghi=found.hours.ghi[own])
    assert abs(minutes_after_noon(hours)) < 10
    assert "moved" not in found.notes


def test_utc_under_a_local_zone_s_label_is_put_right_and_noted(read):
    found = read(made.epw((0, 0.5)))
    assert "the sun peaks 4.0 h after solar noon" in found.notes
    assert misfit(found.hours) < 3


def test_gaps_are_filled_from_the_same_time_of_day_and_counted(read):
    lines = made.text_of("EPW").splitlines(keepends=True)
    whole = read("".join(lines)).hours
    del lines[8 + 24 * 165 : 8 + 24 * 167]  # 15 and 16 June
    found = read("".join(lines))
    assert "48 hour(s) with a gap were filled" in found.notes
    assert found.hours.ghi == pytest.approx(whole.ghi, abs=10)
    assert misfit(found.hours) < 3


def with_zeros(fields, days):
    """The made-up EPW, as if those of its columns had had a dead sensor."""
    lines = [line.split(",") for line in made.text_of("EPW").splitlines()]
    for cells in lines[8 + 24 * days.start : 8 + 24 * days.stop]:
        for field in fields:
            cells[field] = "0"
    return "".join(f"{','.join(cells)}\n" for cells in lines)


def test_days_of_zeros_count_and_are_noted(read):
    found = read(with_zeros((13, 14, 15), range(163, 168)))
    assert "5 day(s) have no sun at all" in found.notes
    assert found.sun[5] == pytest.approx(made.SUN[5] * 25 / 30, rel=0.005)


@pytest.mark.parametrize("days", [range(340, 350), range(334, 365), range(365)])
def test_a_diffuse_of_zero_in_daylight_is_a_gap(read, days):
    found = read(with_zeros([15], days))
    assert "a diffuse irradiance of 0 was taken as missing" in found.notes
    assert found.hours.dhi == pytest.approx(read(made.text_of("EPW")).hours.dhi, abs=10)


def test_a_year_with_too_many_gaps_gives_its_means_and_no_hours(read):
    lines = made.text_of("POWER hourly").splitlines(keepends=True)
    found = read("".join(x for x in lines if x[8:10] not in ("01", "10", "15", "20", "30")))
    assert found.sun == pytest.approx(made.SUN, rel=0.01)
    assert found.hours is None
    assert "cannot be simulated, as too many are missing" in found.notes


def test_of_several_years_all_give_the_means_and_the_most_usual_its_hours(read):
    found = read(made.pvgis_series(years=((2019, 0.7), (2020, 1), (2021, 1.15)), in_parts=False))
    assert found.sun == pytest.approx([0.95 * sun for sun in made.SUN], rel=0.005)
    assert "Its hours are those of 2020" in found.notes
    leap_year = made.year(0, 1 / 6, 60, 2020).ghi
    assert found.hours.ghi.tolist() == leap_year.drop(leap_year.loc["2020-02-29"].index).tolist()


def test_a_year_from_july_to_june_is_put_in_calendar_order(read):
    lines = made.pvgis_series(years=((2018, 1), (2019, 1))).splitlines(keepends=True)
    found = read("".join(x for x in lines if not x[:6].isdigit() or "201807" <= x < "201907"))
    assert found.hours.ghi == pytest.approx(made.year(0, 1 / 6).ghi.to_numpy(), abs=5)


def test_direct_and_diffuse_that_do_not_add_up_are_dropped(read):
    found = read(made.text_of("NSRDB").replace("Clearsky GHI,DHI,DNI", "DHI,Other,DNI"))
    assert found.hours.dni is found.hours.dhi is None
    assert "do not add up" in found.notes


def test_a_later_monthly_file_takes_the_hours_away(tmp_path):
    write(tmp_path / "w.epw", made.text_of("EPW"))
    site = write(tmp_path / "s.toml", 'study="site"\nweather="w.epw"\npeople=9\nstatic_level_m=9')
    assert load_case(site, Settings("", {})).hours.origin.endswith("w.epw")
    for kind in ("monthly totals", "CLIMWAT"):
        later = write(tmp_path / "w.csv", made.text_of(kind))
        assert load_case(site, Settings("", {"weather": later})).hours is None
