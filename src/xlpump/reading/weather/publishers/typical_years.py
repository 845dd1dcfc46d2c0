"""EPW, TMY3 and TMY2. Each value is of the hour that ends at its time, in local standard time."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from xlpump.reading.weather.download import Download, number
from xlpump.reading.weather.hours import add_hours
from xlpump.reading.weather.publishers.through_pvlib import (
    add_frame,
    as_file,
    iotools,
    moment,
    tidy_columns,
)
from xlpump.reading.weather.samples import AIR, DHI, DNI, GHI, WIND, Samples

TMY2_STATION = re.compile(
    r"\s*\d{5}\s.*?([-+]?\d+) +([NS]) *(\d+) +(\d+) +([EW]) *(\d+) +(\d+) +(-?\d+)"
)
_HOUR = timedelta(hours=1)
_EPW_FIELDS = (6, 13, 14, 15, 21)  # dry bulb; global, direct and diffuse; wind speed
_TMY3_COLUMNS = {
    "GHI (W/m^2)": "GHI",
    "DNI (W/m^2)": "DNI",
    "DHI (W/m^2)": "DHI",
    "Dry-bulb (C)": "Dry-bulb",
    "Wspd (m/s)": "Wspd",
}
_TMY2_WIDTH = 142
# Where each field stands in a line, and how many of it make a unit.
_TMY2_FIELDS = {
    GHI: (slice(17, 21), 1),
    DNI: (slice(23, 27), 1),
    DHI: (slice(29, 33), 1),
    AIR: (slice(67, 71), 10),
    WIND: (slice(95, 98), 10),
}


def _locate(weather: Samples, cells: list[str], order: tuple[int, ...]) -> float | None:
    """Finds four figures in a row, whatever was added around them, and returns the time zone.

    `order` is where latitude, longitude, zone and altitude stand among them.
    """
    figures, runs = [number(cell) for cell in cells], []
    for start in range(len(figures) - 3):
        run = latitude, longitude, zone, _ = [figures[start + n] for n in order]
        if abs(latitude) <= 90 and abs(longitude) <= 360 and abs(zone) <= 14:
            runs.append((math.isnan(run[3]), abs((zone - longitude / 15 + 12) % 24 - 12), run))
    if not runs:
        return None
    latitude, longitude, zone, altitude = min(runs)[2]
    weather.place(latitude, longitude, altitude)
    return zone


def _hour_before(year: str, month: str, day: str, hour: str) -> datetime:
    return moment(year, month, day, hour) - _HOUR


def read_epw(weather: Samples, download: Download, at: int) -> None:
    weather.kind = "an EnergyPlus weather file"
    zone, lag = _locate(weather, download.lines[at][1][6:], (0, 1, 2, 3)), 0.5
    # PVGIS writes UTC whatever zone it names, and counts its offset from the hour's end.
    offset = download.figure(r"Irradiance Time Offset \(h\):\s*")
    if offset is not None or "ECMWF/ERA" in download.lines[at][1]:
        zone, lag = 0, 0 if offset is None else 1 + offset
    times, lines = weather.dated(
        download, at + 1, lambda c: _hour_before(c[0], c[1], c[2], c[3]), is_headed=False
    )
    columns: list[Sequence[float]] = [[0] * len(lines)] * 35
    columns[:4] = zip(*((t.year, t.month, t.day, t.hour + 1) for t in times), strict=True)
    for field in _EPW_FIELDS:
        columns[field] = weather.column(lines, field).tolist()
    tidy = as_file("LOCATION,,,,,,0,0,0,0", *["-"] * 7, columns=columns)
    add_frame(weather, iotools().read_epw(tidy)[0], zone=zone, lag=lag)


def read_tmy3(weather: Samples, download: Download, at: int) -> None:
    weather.kind, weather.is_typical = "a TMY3 file", True
    zones = (_locate(weather, cells[3:], (1, 2, 0, 3)) for _, cells in download.lines[:at])
    zone = next((zone for zone in zones if zone is not None), None)
    head = [cell.upper().partition(" (")[0] for cell in download.lines[at][1]]
    if "TIME" not in head:
        raise weather.refusal("has no column headed Time (HH:MM). Download the file again.")
    date, time = head.index("DATE"), head.index("TIME")

    def parts(cells: list[str]) -> list[str]:
        return [*re.split("[/.-]", "".join(cells[date : date + 1])), "", ""]

    # A spreadsheet may have put the day first, or the year.
    dates = [parts(cells) for _, cells in download.lines[at + 1 :]]
    is_day_first = len({d[0] for d in dates}) > max(len({d[1] for d in dates}), 20)

    def when(cells: list[str]) -> datetime:
        a, b, c, *_ = parts(cells)
        month, day = (b, c) if len(a) == 4 else (b, a) if is_day_first else (a, b)
        return _hour_before("2000", month, day, cells[time].partition(":")[0])

    times, lines = weather.dated(download, at + 1, when)
    kept = [n for n, t in enumerate(times) if (t.month, t.day) != (2, 29)]  # the format has none
    times, lines = [times[n] for n in kept], [lines[n] for n in kept]
    columns = tidy_columns(weather, lines, head, _TMY3_COLUMNS)
    stamps = [f"{t.month}/{t.day}/2001,{t.hour + 1:02}:00" for t in times]
    heading = ",".join(["Date (MM/DD/YYYY)", "Time (HH:MM)", *columns])
    if stamps:
        tidy = as_file("0,,,0,0,0,0", heading, columns=[stamps, *columns.values()])
        frame = iotools().read_tmy3(tidy, map_variables=True)[0]
        add_frame(weather, frame.shift(-1, freq="h"), zone=zone, lag=0.5)


def read_tmy2(weather: Samples, download: Download, at: int) -> None:
    weather.kind, weather.is_typical = "a TMY2 file", True
    station = TMY2_STATION.match(" ".join(download.lines[at][1]))
    assert station
    zone, north, degrees, minutes, east, long_degrees, long_minutes, altitude = station.groups()
    weather.place(
        (int(degrees) + int(minutes) / 60) * (1 if north == "N" else -1),
        (int(long_degrees) + int(long_minutes) / 60) * (1 if east == "E" else -1),
        int(altitude),
    )

    def when(cells: list[str]) -> datetime:
        line = cells[0]
        if len(line) != _TMY2_WIDTH or line[7:9] == "00":
            raise ValueError
        return _hour_before("1972", line[3:5], line[5:7], line[7:9])

    # Its fields are told by their places, and a spreadsheet may have dropped the first blank.
    written = download.text.split("\n")
    fixed = [(n, [" " + written[n - 1].strip(' \t",;')]) for n, _ in download.lines]
    times, lines = weather.dated(
        replace(download, lines=fixed, ends_mid_line=False), at + 1, when, is_headed=False
    )
    # pvlib's reader would add nothing to this, and takes a second over the other 60 fields.
    readings = {
        what: [_whole_number(line[field]) / per for _, (line,) in lines]
        for what, (field, per) in _TMY2_FIELDS.items()
    }
    add_hours(weather, np.array(times, dtype="datetime64[m]"), readings, zone=int(zone), lag=0.5)


def _whole_number(field: str) -> float:
    return int(field) if re.fullmatch(" *-?[0-9]+", field) else math.nan
