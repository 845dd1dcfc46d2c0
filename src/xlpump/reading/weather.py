"""Weather files as people download them, boiled down to twelve monthly means."""

import calendar
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from statistics import fmean

from xlpump.errors import InputError
from xlpump.methods.calendar import MONTH_NAMES
from xlpump.reading import units
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.limits import check_rows, is_xlsx
from xlpump.reading.sources import month_number, read_table
from xlpump.reading.text import read_text
from xlpump.studies.study import Study

SUN, AIR = "sun", "air"
_DAILY_SUN = "kWh/m²/day"
_POWER = {"ALLSKY_SFC_SW_DWN": SUN, "T2M": AIR}
_Line = tuple[int, list[str]]  # its number, and its cells


@dataclass
class _Weather:
    """Samples by what they measure and by month. Those of the sun are in kWh/m² a day."""

    path: Path
    kind: str = ""
    latitude: float | None = None
    samples: dict[str, dict[int, list[float]]] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(list))
    )
    gaps: int = 0

    def number(self, line: _Line, column: int) -> float:
        try:
            value = float(line[1][column].replace(",", "."))
        except (IndexError, ValueError):
            found = repr(line[1][column]) if column < len(line[1]) else "nothing"
            raise InputError(
                f"{self.path}, line {line[0]}: has {found} where cell {column + 1} of {self.kind}"
                " has a number. Download the file again."
            ) from None
        return value

    def add(
        self,
        what: str,
        month: int,
        line: _Line,
        column: int,
        scale: float = 1,
        missing: float = -999,
    ) -> None:
        is_blank = column < len(line[1]) and not line[1][column]
        value = missing if is_blank else self.number(line, column)
        if value == missing or value != value or value <= -99:
            self.gaps += 1
        else:
            self.samples[what][month].append(value * scale)


def read_weather(study: Study, path: Path, findings: Findings) -> Layer:
    keys = study.weather
    assert keys
    weather = None if is_xlsx(path) else _downloaded(path, findings)
    if weather is None:
        plain = read_table(study, study.subjects, path, findings)
        if keys.sun not in plain:
            raise InputError(f"{path}: has no column of sun. Give it one headed {keys.sun}.")
        return {**plain, keys.origin: Given.at(str(path), f"A monthly table, {path.name}"[:200])}
    findings.files.append(path)
    if not weather.samples[SUN]:
        raise InputError(
            f"{path}: is {weather.kind}, but has no column of global horizontal irradiation."
            " Download it again with that ticked (NASA POWER: ALLSKY_SFC_SW_DWN; PVGIS: H(h)_m)."
        )

    layer = {keys.origin: Given.at(str(path), f"{weather.kind}, {path.name}"[:200])}
    for what, key in ((SUN, keys.sun), (AIR, keys.temperature)):
        by_month = weather.samples[what]
        empty = [name for n, name in enumerate(MONTH_NAMES, 1) if not by_month[n]]
        if not empty:
            means = [round(fmean(by_month[n]), 4) for n in range(1, 13)]
            layer[key] = Given(means, lambda n: f"{path}, the mean of {MONTH_NAMES[n]}")
        elif what == SUN:
            raise InputError(
                f"{path}: has no sun for {', '.join(empty)}. Download a whole year or more."
            )
    if weather.latitude is not None:
        layer[keys.latitude] = Given.at(str(path), weather.latitude)
    lacking = [key for key in (keys.latitude, keys.temperature) if key not in layer]
    findings.notes.append(
        f"{path}: read as {weather.kind}."
        + (
            f" {weather.gaps:,} missing value(s) were left out of the means."
            if weather.gaps
            else ""
        )
        + (f" It has no {' or '.join(lacking)}, so the project's own stands." if lacking else "")
    )
    return layer


def _downloaded(path: Path, findings: Findings) -> _Weather | None:
    """None if it is no format that is known, and so perhaps a plain table."""
    text = read_text(path, Findings())  # no name is read, so a code page needs no note
    check_rows(str(path), text.count("\n"))
    lines = _split(text)
    weather = _Weather(path)
    if found := re.search(
        r"latitude(?: \(decimal degrees\))?[:\s,;]+(-?\d+(?:[.,]\d+)?)", text[:2000], re.IGNORECASE
    ):
        weather.latitude = float(found[1].replace(",", "."))
    for n, (_, cells) in enumerate(lines[:200]):
        head, body = [cell.upper() for cell in cells], lines[n + 1 :]
        if head[0] == "LOCATION" and n == 0:
            _epw(weather, lines)
        elif head[0].startswith("DATE (MM/DD/YYYY)"):
            _tmy3(weather, lines[0], head, body)
        elif head[0].startswith("TIME") and {"G(H)", "T2M"} & set(head):
            _pvgis_hours(weather, head, body)
        elif head[:2] == ["YEAR", "MONTH"] and any(re.search(r"_M$|^KD$|^T2M$", h) for h in head):
            _pvgis_months(weather, head, body)
        elif (head[0] == "PARAMETER" and "JAN" in head) or (
            "YEAR" in head and {"DY", "DOY"} & set(head)
        ):
            _power(weather, head, body, text[:5000], findings)
        else:
            continue
        return weather
    return None


def _split(text: str) -> list[_Line]:
    """A spreadsheet may have quoted whole lines, or changed the delimiter."""
    delimiter = "\t+" if "\t" in text else ";" if text.count(";") > text.count("\n") else ","
    lines = (
        (n, line.replace('"', "").strip(" \t,;")) for n, line in enumerate(text.split("\n"), 1)
    )
    return [(n, [cell.strip() for cell in re.split(delimiter, line)]) for n, line in lines if line]


def _figures(body: Iterable[_Line]) -> Iterator[_Line]:
    """Passes over the legend that may follow the data."""
    return (line for line in body if line[1][0][:1].isdigit())


def _month(weather: _Weather, line: _Line, cell: str) -> int:
    if (month := month_number(cell)) is None:
        raise InputError(
            f"{weather.path}, line {line[0]}: {cell!r} is not a month. Download the file again."
        )
    return month


def _hours(
    weather: _Weather,
    hours: Iterable[tuple[str, _Line]],
    sun: int | None,
    air: int | None,
    missing: tuple[float, float] = (-9900, -9900),
) -> None:
    """Each hour of the day is averaged by itself, so that a gap at noon does not dim the month."""
    by_hour: dict[tuple[int, int], list[float]] = defaultdict(list)
    for n, (written, line) in enumerate(hours):
        month = _month(weather, line, written)
        if air is not None:
            weather.add(AIR, month, line, air, missing=missing[1])
        if sun is not None and (value := weather.number(line, sun)) != missing[0]:
            by_hour[month, n % 24].append(value / 1000)
        elif sun is not None:
            weather.gaps += 1
    for month in range(1, 13):
        if all((month, hour) in by_hour for hour in range(24)):
            weather.samples[SUN][month].append(sum(fmean(by_hour[month, h]) for h in range(24)))


def _column(head: list[str], start: str) -> int | None:
    return next((n for n, heading in enumerate(head) if heading.startswith(start)), None)


def _epw(weather: _Weather, lines: list[_Line]) -> None:
    weather.kind = "an EnergyPlus weather file"
    weather.latitude = weather.number(lines[0], len(lines[0][1]) - 4)  # a place may have a comma
    _hours(
        weather,
        ((line[1][1], line) for line in _figures(lines) if len(line[1]) > 1),
        13,
        6,
        (9999, 99.9),
    )


def _tmy3(weather: _Weather, first: _Line, head: list[str], body: list[_Line]) -> None:
    weather.kind = "a TMY3 file"
    weather.latitude = weather.number(first, len(first[1]) - 3)
    hours = ((line[1][0].partition("/")[0], line) for line in _figures(body))
    _hours(weather, hours, _column(head, "GHI (W"), _column(head, "DRY-BULB (C"))


def _pvgis_hours(weather: _Weather, head: list[str], body: list[_Line]) -> None:
    weather.kind = "a PVGIS typical year"
    hours = ((line[1][0][4:6], line) for line in _figures(body))
    _hours(weather, hours, _column(head, "G(H)"), _column(head, "T2M"))


def _pvgis_months(weather: _Weather, head: list[str], body: list[_Line]) -> None:
    weather.kind = "PVGIS monthly data"
    sun, air = _column(head, "H(H)_M"), _column(head, "T2M")
    for line in _figures(body):
        year, month = int(weather.number(line, 0)), _month(weather, line, "".join(line[1][1:2]))
        if sun is not None:
            weather.add(SUN, month, line, sun, 1 / calendar.monthrange(year, month)[1])
        if air is not None:
            weather.add(AIR, month, line, air)


def _power(
    weather: _Weather, head: list[str], body: list[_Line], header: str, findings: Findings
) -> None:
    weather.kind = "NASA POWER data"
    if "HR" in head:
        raise InputError(
            f"{weather.path}: is hourly NASA POWER data. Download it as daily or monthly."
        )
    if (
        "LAT" in head
        and len({line[1][head.index("LAT")] + line[1][head.index("LAT") + 1] for line in body}) > 1
    ):
        raise InputError(f"{weather.path}: covers a region. Download it for a single point.")
    if head[0] == "PARAMETER":
        for line in (line for line in body if line[1][0].upper() in _POWER):
            for month in range(1, 13):
                weather.add(_POWER[line[1][0].upper()], month, line, head.index("JAN") + month - 1)
    else:
        for line in _figures(body):
            if "DOY" in head:
                year, day = (
                    int(weather.number(line, head.index(name))) for name in ("YEAR", "DOY")
                )
                month = (date(year, 1, 1) + timedelta(day - 1)).month
            else:
                month = _month(weather, line, f"{weather.number(line, head.index('MO')):g}")
            for name in set(_POWER) & set(head):
                weather.add(_POWER[name], month, line, head.index(name))
    if sun := weather.samples[SUN]:
        scale = units.factor(_power_unit(weather, header, findings), _DAILY_SUN)
        for month, values in sun.items():
            sun[month] = [value * scale for value in values]


def _power_unit(weather: _Weather, header: str, findings: Findings) -> str:
    """POWER offers three. Without its header, the sunniest month tells which."""
    if stated := re.search(r"ALLSKY_SFC_SW_DWN\s.*\(([^()]+)\)", header):
        if not units.is_unit(stated[1], or_like=_DAILY_SUN):
            raise InputError(
                f"{weather.path}: gives the sun in {stated[1]!r}. Expected kW-hr/m^2/day,"
                " MJ/m^2/day or W m-2."
            )
        return stated[1]
    most = max(map(fmean, weather.samples[SUN].values()))
    unit = _DAILY_SUN if most <= 10.5 else "MJ/m²/day" if most <= 45 else "W/m²"
    findings.notes.append(
        f"{weather.path}: states no unit. Its sunniest month, {most:.4g}, can only be in {unit}."
    )
    return unit
