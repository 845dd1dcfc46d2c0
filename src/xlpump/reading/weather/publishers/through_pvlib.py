"""Handing tidied hours to pvlib, whose readers stop at the first flaw."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from xlpump.reading.weather.download import Line
from xlpump.reading.weather.hours import add_hours
from xlpump.reading.weather.samples import AIR, DHI, DNI, GHI, WIND, Samples

_NAMES = {"ghi": GHI, "dni": DNI, "dhi": DHI, "temp_air": AIR, "wind_speed": WIND}


def iotools() -> Any:
    from pvlib import iotools  # a second's work, which monthly weather is spared

    return iotools


def moment(year: Any, month: Any, day: Any, hour: Any = 0, minute: Any = 0) -> datetime:
    """Raises ValueError unless these cells are a time. A typical year's own may be anything."""
    year, month, day, hour, minute = (
        int(float(str(part).replace(",", "."))) for part in (year, month, day, hour, minute)
    )
    if not (0 <= hour <= 24 and 0 <= minute < 60):
        raise ValueError
    midnight = datetime(year if 1900 <= year <= 2200 else 2000, month, day)
    return midnight + timedelta(hours=hour, minutes=minute)


def tidy_columns(
    weather: Samples, lines: Sequence[Line], head: Sequence[str], wanted: Mapping[str, str]
) -> dict[str, list[float]]:
    """Under the format's own headings. `wanted` has, for each, those that may stand for it."""
    found = {
        heading: next((head.index(name) for name in names.upper().split("|") if name in head), None)
        for heading, names in wanted.items()
    }
    return {h: weather.column(lines, n).tolist() for h, n in found.items() if n is not None}


def as_file(*heading: str, columns: Iterable[Iterable[Any]]) -> io.StringIO:
    rows = (",".join(map(str, cells)) for cells in zip(*columns, strict=True))
    return io.StringIO("\n".join([*heading, *rows, ""]))


def add_frame(weather: Samples, frame: Any, *, zone: float | None, lag: float) -> None:
    readings = {what: frame[name] for name, what in _NAMES.items() if name in frame}
    add_hours(weather, frame.index.tz_localize(None), readings, zone=zone, lag=lag)
