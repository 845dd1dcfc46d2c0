"""Which format a weather file is in, by its content."""

import math
import re
from collections.abc import Callable
from pathlib import Path

from xlpump.errors import InputError
from xlpump.reading.files.grids import sheet_grids
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.files.xlsx import Book
from xlpump.reading.weather.download import (
    TOP_LINES,
    Download,
    any_text,
    from_sheet,
    from_text,
    number,
)
from xlpump.reading.weather.publishers import climwat, nsrdb, power, pvgis, typical_years
from xlpump.reading.weather.publishers.json_downloads import from_json
from xlpump.reading.weather.samples import INSTEAD, Samples

_Reader = Callable[[Samples, Download, int], None]  # given the line that showed its format
_POWER = re.compile(r"ALLSKY_|CLRSKY_|T2M|WS\d+M|NASA/POWER", re.IGNORECASE)
# What people fetch by mistake, by how it starts.
_NOT_WEATHER = {
    rb"%PDF": f"a PDF report. Download the data as CSV instead. {INSTEAD}",
    rb"CDF[\x01-\x05]|\x89HDF": "a NetCDF or HDF file. Download it as CSV or JSON instead.",
    rb"\x89PNG|\xff\xd8\xff|II\*\x00|MM\x00\*": f"a picture or a map. {INSTEAD}",
    rb"\x1f\x8b": "a compressed archive. Unpack it, and name the weather file inside.",
    rb"(?is)PK\x03\x04.{26}[^\x00]{1,200}?\.(epw|ddy|stat|clm|wea|rain|pvsyst|csv|pen|tm2)": (
        "a ZIP archive. Unpack it, and name the weather file inside, such as the .epw."
    ),
    rb"(?i)\W*<(!doctype html|html)": "a web page. Download the file that it shows or links to.",
    rb"(?s).{0,3} ?Statistics for |\s*!.*SizingPeriod:|\s*!.*Site:Location": (
        "the summary that comes with an EnergyPlus weather file. Name the .epw file beside it."
    ),
}


def recognise(path: Path) -> tuple[_Reader, Download, int] | None:
    """Its reader, and what to hand that. None if it may be a plain table."""
    _refuse_other_kinds(path)
    if is_xlsx(path):
        downloads = [from_sheet(grid) for grid in sheet_grids(Book(path))]
    elif re.match(r"\s*(\{|\[\s*[{\[])", text := any_text(path)):
        downloads = [from_json(path, text)]
    else:
        downloads = [from_text(text)]
    found = (
        (reader, download, at)
        for download in downloads
        for at in range(min(len(download.lines), TOP_LINES))
        if (reader := _reader(download, at))
    )
    return next(found, None)


def _refuse_other_kinds(path: Path) -> None:
    try:
        with path.open("rb") as stream:
            start = stream.read(4000)
    except (OSError, ValueError):
        return  # is_xlsx says why
    for pattern, what in _NOT_WEATHER.items():
        if re.match(pattern, start):
            raise InputError(f"{path}: is {what}")


def _reader(download: Download, at: int) -> _Reader | None:
    cells = [cell.upper() for cell in download.lines[at][1]]
    head = set(cells)
    # A table of wells may start with Location too, but has no latitude in that same line.
    below = " ".join(cells[0].upper() for _, cells in download.lines[at + 1 : at + 9])
    has_place = sum(not math.isnan(number(cell)) for cell in cells[6:]) >= 4 and not any(cells[13:])
    if cells[0] == "LOCATION" and (has_place or "DATA PERIODS" in below):
        return typical_years.read_epw
    if climwat.station(download, at):
        return climwat.read_climwat
    if "DATE (MM/DD/YYYY)" in head:
        return typical_years.read_tmy3
    if download.text and typical_years.TMY2_STATION.match(" ".join(download.lines[at][1])):
        return typical_years.read_tmy2
    if any(c.startswith("TIME") for c in cells) and {"G(H)", "G(I)", "GB(I)", "T2M"} & head:
        return pvgis.read_pvgis_hours
    is_pvgis = any(re.match(r"H\w?\(\w+\)_M$|KD$", cell) for cell in cells)
    if "MONTH" in head and (is_pvgis or head - {""} == {"YEAR", "MONTH", "T2M"}):
        return pvgis.read_pvgis_months
    if {"YEAR", "MONTH", "DAY", "HOUR"} <= head:
        return nsrdb.read_nsrdb
    is_by_month = {"PARAMETER", "JAN"} <= head and _POWER.search(download.heading)
    if is_by_month or ("YEAR" in head and {"DY", "DOY"} & head):
        return power.read_power
    return None
