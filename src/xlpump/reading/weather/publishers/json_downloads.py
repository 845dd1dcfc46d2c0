"""NASA POWER's and PVGIS's JSON, laid out as their CSV is, so that one reader serves both."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.months import MONTH_NAMES
from xlpump.reading.weather.download import Download
from xlpump.reading.weather.samples import INSTEAD

_MONTHS = [name.upper() for name in MONTH_NAMES]


def from_json(path: Path, text: str) -> Download:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(
            f"{path}: is JSON, but is cut short or damaged. Download the file again."
        ) from None
    if _part(content, "features"):
        raise InputError(f"{path}: covers a region. Download it for a single point.")
    try:
        if _part(content, "properties", "parameter"):
            return _power(content)
        if _part(content, "outputs"):
            return _pvgis(path, content)
    except (AttributeError, LookupError, TypeError):
        pass
    said = _part(content, "message") or _part(content, "messages")
    what = f"holds only the server's message {str(said)[:200]!r}" if said else "holds no weather"
    raise InputError(
        f"{path}: is JSON, but {what}. xlpump reads that of POWER and PVGIS. {INSTEAD}"
    )


def _part(content: Any, *keys: str) -> Any:
    for key in keys:
        content = content.get(key) if isinstance(content, dict) else None
    return content


def _laid_out(heading: str, rows: Iterable[Iterable[Any]]) -> Download:
    lines = [(n, ["" if c is None else str(c) for c in row]) for n, row in enumerate(rows)]
    return Download(heading, lines)


def _power(content: dict[str, Any]) -> Download:
    series = content["properties"]["parameter"]
    place = _part(content, "geometry", "coordinates") or []
    longitude, latitude, altitude = (place[n] if n < len(place) else None for n in range(3))
    heading = f"NASA/POWER Latitude {latitude} Longitude {longitude} Elevation (m): {altitude}\n"
    heading += f"Time standard: {_part(content, 'header', 'time_standard')}\n"
    for name in series:
        if unit := _part(content, "parameters", name, "units"):
            heading += f"{name} ({unit})\n"
    times = sorted({time for by_time in series.values() for time in by_time})
    digits = len(times[len(times) // 2])
    rows: list[list[Any]]
    if digits < 6:
        rows = [["PARAMETER", *_MONTHS]]
        rows += [[name, *map(by_time.get, _MONTHS)] for name, by_time in series.items()]
    elif digits == 6:  # a year's 13th month is its mean
        rows = [["PARAMETER", *_MONTHS]]
        rows += [
            [name, *(by_time.get(f"{year}{month:02}") for month in range(1, 13))]
            for name, by_time in series.items()
            for year in sorted({time[:4] for time in times})
        ]
    else:
        rows = [["YEAR", "MO", "DY", "HR" if digits > 8 else "", *series]]
        rows += [
            [t[:4], t[4:6], t[6:8], t[8:], *(by_time.get(t) for by_time in series.values())]
            for t in times
        ]
    return _laid_out(heading, rows)


def _pvgis(path: Path, content: dict[str, Any]) -> Download:
    place = _part(content, "inputs", "location") or {}
    heading = (
        f"Latitude: {place.get('latitude')} Longitude: {place.get('longitude')}"
        f" Elevation (m): {place.get('elevation')}"
        f" Irradiance Time Offset (h): {place.get('irradiance_time_offset')}\n"
    )
    for mount, angles in (_part(content, "inputs", "mounting_system") or {}).items():
        slope = _part(angles, "slope", "value") if mount in ("fixed", "vertical_axis") else "-"
        heading += f"Slope: {slope}\n"
    found = (content["outputs"].get(key) for key in ("tmy_hourly", "hourly", "monthly"))
    records = next((records for records in found if records and isinstance(records, list)), None)
    if records is None:
        raise InputError(
            f"{path}: is PVGIS's estimate for an array, or its average day, and not the weather."
            f" {INSTEAD}"
        )
    names = list(dict.fromkeys(name for record in records for name in record))
    return _laid_out(heading, [names, *(map(record.get, names) for record in records)])
