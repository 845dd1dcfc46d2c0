"""PVGIS's typical years, hourly series and monthly data."""

import calendar
import re
from datetime import datetime

import numpy as np

from xlpump.plan.months import month_number
from xlpump.reading.weather.download import Download
from xlpump.reading.weather.publishers.through_pvlib import (
    add_frame,
    as_file,
    iotools,
    moment,
    tidy_columns,
)
from xlpump.reading.weather.samples import AIR, SUN, Samples

_LEVEL = (
    "Download a typical meteorological year from PVGIS instead, or a whole year or more of hourly"
    " data for a fixed slope of 0°."
)
_COLUMNS = {
    "G(h)": "G(h)|G(i)",
    "Gb(n)": "Gb(n)",
    "Gd(h)": "Gd(h)|Gd(i)",
    "Gb(i)": "Gb(i)",
    "T2m": "T2m",
    "WS10m": "WS10m",
}


def read_pvgis_hours(weather: Samples, download: Download, at: int) -> None:
    """Times are in UTC. A value is of its own minute, plus the offset that the file states."""
    head = [cell.upper() for cell in download.lines[at][1]]
    is_on_a_plane = "G(H)" not in head and bool({"G(I)", "GB(I)", "GD(I)"} & set(head))
    weather.kind = "PVGIS hourly data" if is_on_a_plane else "a PVGIS typical year"
    weather.place_as_headed(download)
    column = next(n for n, heading in enumerate(head) if heading.startswith("TIME"))
    if any(re.fullmatch(r"\d\d?:\d\d", cells[0]) for _, cells in download.lines[at : at + 2]):
        weather.kind = "PVGIS daily data"
        raise weather.refusal(f"that is only a month's average day. {_LEVEL}")

    def when(cells: list[str]) -> datetime:
        found = re.fullmatch(r"(\d{4})-?(\d\d)-?(\d\d)[: T](\d\d):?(\d\d)(?::00.*)?", cells[column])
        if found is None:
            raise ValueError
        return moment(*found.groups())

    times, lines = weather.dated(download, at + 1, when)
    if is_on_a_plane:
        _check_level(weather, download, len(times))
    columns = tidy_columns(weather, lines, head, _COLUMNS)
    tidy = as_file(
        *["-:0"] * 4,
        ",".join(["time", *columns, "Int"]),
        columns=[[f"{t:%Y%m%d:%H%M}" for t in times], *columns.values(), [0] * len(times)],
    )
    frame = iotools().read_pvgis_hourly(tidy, pvgis_format="csv", map_variables=True)[0]
    if "ghi" not in frame and {"poa_direct", "dhi"} <= set(frame):  # level, so none is reflected
        frame["ghi"] = (frame.poa_direct + frame.dhi).where(
            frame.poa_direct.ge(0) & frame.dhi.ge(0)
        )
    offset = download.figure(r"Irradiance Time Offset \(h\)[:\s,;]+") or 0
    add_frame(weather, frame, zone=0, lag=offset if abs(offset) <= 1 else 0)


def _check_level(weather: Samples, download: Download, hours: int) -> None:
    slope = download.figure(r"Slope[:\s,;]+")
    if re.search(r"(Slope|Azimuth)[:\s,;]+-(?!\d)", download.heading) and not slope:
        plane = "a plane that tracks the sun"
    elif slope != 0:
        plane = "a slope that it does not state" if slope is None else f"a slope of {slope:g}°"
    else:
        return
    short = f", and it is under a year long ({hours:,} hours)" if hours < 8760 else ""
    raise weather.refusal(f"its irradiance is on {plane}, not the horizontal{short}. {_LEVEL}")


def read_pvgis_months(weather: Samples, download: Download, at: int) -> None:
    weather.kind = "PVGIS monthly data"
    weather.place_as_headed(download)
    head = [cell.upper() for cell in download.lines[at][1]]
    if "H(H)_M" not in head and any(heading.startswith("H(I") for heading in head):
        raise weather.refusal(
            "its irradiation is on a slope: it has no column of global horizontal irradiation."
            " Download Monthly data with that ticked, H(h)_m."
        )

    def when(cells: list[str]) -> datetime:
        year = cells[head.index("YEAR")] if "YEAR" in head else 2001
        return moment(year, month_number(cells[head.index("MONTH")]), 1)

    times, lines = weather.dated(download, at + 1, when)
    months = [time.month for time in times]
    if "H(H)_M" in head:
        days = np.array([calendar.monthrange(time.year, time.month)[1] for time in times])
        weather.add(SUN, months, weather.column(lines, head.index("H(H)_M")) / days)
    if "T2M" in head:
        weather.add(AIR, months, weather.column(lines, head.index("T2M")))
