"""NASA POWER's climatologies, and its monthly, daily and hourly series."""

import re
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from xlpump.errors import InputError
from xlpump.plan.hourly_weather import Hourly
from xlpump.plan.months import MONTH_NAMES
from xlpump.reading.values import units
from xlpump.reading.weather.download import Download, Line, number
from xlpump.reading.weather.hours import add_hours
from xlpump.reading.weather.publishers.through_pvlib import moment
from xlpump.reading.weather.samples import AIR, DHI, DNI, GHI, SUN, WIND, Samples

_GLOBAL = "ALLSKY_SFC_SW_DWN"
_IRRADIANCES = {_GLOBAL: GHI, "ALLSKY_SFC_SW_DNI": DNI, "ALLSKY_SFC_SW_DIFF": DHI}
_WINDS = {"WS10M": 10, "WS50M": 50, "WS2M": 2}  # the best first, with their heights
_DAILY_SUN = "kWh/m²/day"
_HOURLY_UNITS = {"w": 1, "kw": 1000, "mj": 1000 / 3.6}  # by how they start, in W/m²


def read_power(weather: Samples, download: Download, at: int) -> None:
    head = [cell.upper() for cell in download.lines[at][1]]
    weather.kind = "hourly NASA POWER data" if "HR" in head else "NASA POWER data"
    weather.place_as_headed(download)
    if "PARAMETER" in head:
        _by_month(weather, download, at, head)
        return

    def when(cells: list[str]) -> datetime:
        year, hour = cells[head.index("YEAR")], cells[head.index("HR")] if "HR" in head else 0
        if "DOY" not in head:
            return moment(year, cells[head.index("MO")], cells[head.index("DY")], hour)
        if not 1 <= (day := number(cells[head.index("DOY")])) <= 366:
            raise ValueError
        return moment(year, 1, 1, hour) + timedelta(day - 1)

    times, lines = weather.dated(download, at + 1, when)
    _check_one_point(weather, head, lines)
    read = _wanted(weather, set(head))
    if "HR" in head:
        read |= {name: what for name, what in _IRRADIANCES.items() if name in head}
    columns = {what: weather.column(lines, head.index(name)) for name, what in read.items()}
    (_by_hour if "HR" in head else _by_day)(weather, download, times, columns)


def _wanted(weather: Samples, present: set[str]) -> dict[str, str]:
    """What each parameter that is read measures."""
    read = {name: what for name, what in ((_GLOBAL, SUN), ("T2M", AIR)) if name in present}
    if wind := next((name for name in _WINDS if name in present), None):
        read[wind], weather.wind_height = WIND, _WINDS[wind]
    return read


def _check_one_point(weather: Samples, head: list[str], lines: list[Line]) -> None:
    if {"LAT", "LON"} <= set(head):
        places = np.array([weather.column(lines, head.index(name)) for name in ("LAT", "LON")]).T
        places = np.unique(places[~np.isnan(places).any(axis=1)], axis=0)
        if len(places) > 1:
            raise InputError(f"{weather.path}: covers a region. Download it for a single point.")
        if len(places) and weather.latitude is None:
            weather.place(float(places[0, 0]), float(places[0, 1]), weather.altitude)


def _by_month(weather: Samples, download: Download, at: int, head: list[str]) -> None:
    if lacking := [name for name in MONTH_NAMES if name.upper() not in head]:
        raise weather.refusal(f"has no column for {', '.join(lacking)}. Download the file again.")
    names, lines = weather.dated(download, at + 1, lambda c: c[head.index("PARAMETER")].upper())
    _check_one_point(weather, head, lines)
    for name, what in _wanted(weather, set(names)).items():
        own = [line for line, other in zip(lines, names, strict=True) if other == name]
        values = np.array([weather.column(own, head.index(m.upper())) for m in MONTH_NAMES]).ravel()
        months = np.repeat(np.arange(1, 13), len(own))
        scale = _daily_scale(weather, download, months, values) if what == SUN else 1
        weather.add(what, months, values * scale)


def _by_day(
    weather: Samples, download: Download, times: list[datetime], columns: dict[str, Hourly]
) -> None:
    months = np.array([time.month for time in times])
    for what, values in columns.items():
        if what != SUN:
            weather.add(what, months, values)
            continue
        sun = weather.add(SUN, months, values * _daily_scale(weather, download, months, values))
        weather.sun_days = {month: len(days) for month, days in weather.samples[SUN].items()}
        for time, value in zip(times, sun.tolist(), strict=True):
            if not np.isnan(value):
                weather.days[time.year][time.month, time.day] = value


def _by_hour(
    weather: Samples, download: Download, times: list[datetime], columns: dict[str, Hourly]
) -> None:
    """A value is the mean of the hour that starts at its time. That is in UTC or, by default, in
    "local solar time", which POWER takes to be that of the nearest 15° of longitude."""
    if GHI in columns:
        scale = _hourly_scale(weather, _stated_unit(download, _GLOBAL), columns[GHI])
        columns |= {what: columns[what] * scale for what in (GHI, DNI, DHI) if what in columns}
    is_utc = re.search(r"(\bin|standard:) UTC", download.heading, re.IGNORECASE)
    zone = 0 if is_utc else round((weather.longitude or 0) / 15)
    add_hours(weather, np.array(times, dtype="datetime64[m]"), columns, zone=zone, lag=0.5)


def _stated_unit(download: Download, name: str) -> str | None:
    found = re.search(
        name + r"(?:[\s,;][^\n]*)?\(([a-z][^()\n]*)\)", download.heading, re.IGNORECASE
    )
    return found[1] if found else None


def _hourly_scale(weather: Samples, unit: str | None, values: Hourly) -> float:
    if unit is None:
        bright = np.quantile(np.append(values[values > 0], 0), 0.9)
        unit = "kWh/m²" if bright <= 1.2 else "MJ/m²" if bright <= 6 else "Wh/m²"
        weather.guesses.append(f"states no unit. Its hours can only be in {unit}.")
    for start, scale in _HOURLY_UNITS.items():
        if unit.lower().startswith(start):
            return scale
    raise weather.refusal(f"gives the sun in {unit!r}. Expected Wh/m^2, W m-2 or MJ/hr.")


def _daily_scale(
    weather: Samples, download: Download, months: NDArray[np.int_], values: Hourly
) -> float:
    """POWER offers three units. Without its header, the sunniest month tells which."""
    unit = _stated_unit(download, _GLOBAL)
    if unit is None:
        by_month = [values[(months == n) & (values >= 0) & (values < 600)] for n in range(1, 13)]
        most = max((float(np.median(days)) for days in by_month if len(days)), default=0)
        unit = _DAILY_SUN if most <= 10.5 else "MJ/m²/day" if most <= 45 else "W/m²"
        weather.guesses.append(
            f"states no unit. Its sunniest month, {most:.4g}, can only be in {unit}."
        )
    if not units.is_unit(unit, or_like=_DAILY_SUN) or not units.converts(unit, _DAILY_SUN):
        raise weather.refusal(
            f"gives the sun in {unit!r}. Expected kW-hr/m^2/day, MJ/m^2/day or W m-2."
        )
    return units.factor(unit, _DAILY_SUN)
