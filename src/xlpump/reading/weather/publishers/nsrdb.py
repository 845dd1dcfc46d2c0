"""The NSRDB's CSV, which is also the System Advisor Model's."""

import math

from xlpump.reading.weather.download import Download, number
from xlpump.reading.weather.publishers.through_pvlib import (
    add_frame,
    as_file,
    iotools,
    moment,
    tidy_columns,
)
from xlpump.reading.weather.samples import Samples

_STAMP = ("YEAR", "MONTH", "DAY", "HOUR", "MINUTE")
_COLUMNS = {
    "GHI": "GHI|GH|Global",
    "DNI": "DNI|DN|Beam",
    "DHI": "DHI|DF|Diffuse",
    "Temperature": "Temperature|Tdry|Dry bulb",
    "Wind Speed": "Wind Speed|Wspd",
}


def read_nsrdb(weather: Samples, download: Download, at: int) -> None:
    """A value is of the minute that it names, or with none of the middle of its hour."""
    about: dict[str, str] = {}
    for (_, names), (_, values) in zip(download.lines[:at], download.lines[1:at], strict=False):
        if "LATITUDE" in (names := [name.upper() for name in names]):
            about = _paired(names, values)
    latitude, longitude, zone, altitude = (
        number(about.get(name, "")) for name in ("LATITUDE", "LONGITUDE", "TIME ZONE", "ELEVATION")
    )
    if not math.isnan(latitude):
        weather.place(latitude, longitude, altitude)
    is_nsrdb = about.get("SOURCE", "").upper().startswith("NSRDB")
    weather.kind = "NSRDB data" if is_nsrdb else "hourly weather in the NSRDB's layout"
    weather.wind_height = 2 if is_nsrdb else 10

    head = [cell.upper() for cell in download.lines[at][1]]
    stamp = [head.index(name) for name in _STAMP if name in head]
    times, lines = weather.dated(download, at + 1, lambda c: moment(*(c[n] for n in stamp)))
    columns = tidy_columns(weather, lines, head, _COLUMNS)
    tidy = as_file(
        "Latitude,Longitude,Elevation,Time Zone,Local Time Zone",
        "0,0,0,0,0",  # pvlib takes only whole hours for a zone
        ",".join([*map(str.title, _STAMP), *columns]),
        columns=[[f"{time:%Y,%m,%d,%H,%M}" for time in times], *columns.values()],
    )
    frame = iotools().read_nsrdb_psm4(tidy, map_variables=True)[0]
    lag = 0 if "MINUTE" in head else 0.5
    add_frame(weather, frame, zone=zone if abs(zone) <= 14 else None, lag=lag)


def _paired(names: list[str], values: list[str]) -> dict[str, str]:
    """A comma in the city's name moves every figure along."""
    at = names.index("LATITUDE")
    while len(values) > len(names) > at and math.isnan(number(values[at])):
        values = values[:at] + values[at + 1 :]
    return dict(zip(names, values, strict=False))
