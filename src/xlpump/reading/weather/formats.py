"""The layouts of NASA POWER, PVGIS, EPW and TMY3 files."""

import calendar
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from pathlib import Path
from statistics import fmean

from xlpump.errors import InputError
from xlpump.plan.months import month_number
from xlpump.reading.files.limits import check_rows
from xlpump.reading.files.text import read_text
from xlpump.reading.findings import Findings
from xlpump.reading.values import units
from xlpump.reading.weather.samples import AIR, SUN, WIND, Line, Samples

_DAILY_SUN = "kWh/m²/day"
_POWER_WINDS = {"WS10M": 10, "WS50M": 50, "WS2M": 2}  # the best first, with their heights


def downloaded(path: Path, findings: Findings, wants_wind: bool) -> Samples | None:
    """None if it is no format that is known, and so perhaps a plain table."""
    text = read_text(path, Findings())  # no name is read, so a code page needs no note
    check_rows(str(path), text.count("\n"))
    lines = _split(text)
    weather = Samples(path, wants_wind)
    weather.read_heading(text[:2000])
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


def _split(text: str) -> list[Line]:
    """A spreadsheet may have quoted whole lines, or changed the delimiter."""
    delimiter = "\t+" if "\t" in text else ";" if text.count(";") > text.count("\n") else ","
    lines = (
        (n, line.replace('"', "").strip(" \t,;")) for n, line in enumerate(text.split("\n"), 1)
    )
    return [(n, [cell.strip() for cell in re.split(delimiter, line)]) for n, line in lines if line]


def _figures(body: Iterable[Line]) -> Iterator[Line]:
    """Passes over the legend that may follow the data."""
    return (line for line in body if line[1][0][:1].isdigit())


def _month(weather: Samples, line: Line, cell: str) -> int:
    if (month := month_number(cell)) is None:
        raise InputError(
            f"{weather.path}, line {line[0]}: {cell!r} is not a month. Download the file again."
        )
    return month


def _hours(
    weather: Samples,
    hours: Iterable[tuple[str, str, Line]],
    columns: tuple[int | None, int | None, int | None],
    missing: tuple[float, float, float] = (-9900, -9900, -9900),
) -> None:
    """`hours` come with their month and day. `columns` and `missing` are of sun, air and wind.

    Each hour of the day is averaged by itself, so that a gap at noon does not dim the month.
    """
    sun, air, wind = columns
    by_hour: dict[tuple[int, int], list[float]] = defaultdict(list)
    by_day: dict[tuple[int, int], list[float]] = defaultdict(list)
    for n, (written, day, line) in enumerate(hours):
        month = _month(weather, line, written)
        weather.add(AIR, month, line, air, missing=missing[1])
        weather.add(WIND, month, line, wind, missing=missing[2])
        if sun is not None and (value := weather.number(line, sun)) != missing[0]:
            by_hour[month, n % 24].append(value / 1000)
            by_day[month, int(day) if day.isdecimal() else 0].append(value / 1000)
        elif sun is not None:
            weather.gaps += 1
    for month in range(1, 13):
        if all((month, hour) in by_hour for hour in range(24)):
            weather.samples[SUN][month].append(sum(fmean(by_hour[month, h]) for h in range(24)))
    weather.days[0] = {day: sum(values) for day, values in by_day.items() if len(values) == 24}


def _column(head: list[str], start: str) -> int | None:
    return next((n for n, heading in enumerate(head) if heading.startswith(start)), None)


def _epw(weather: Samples, lines: list[Line]) -> None:
    weather.kind = "an EnergyPlus weather file"
    weather.latitude = weather.number(lines[0], len(lines[0][1]) - 4)  # a place may have a comma
    weather.altitude = weather.number(lines[0], len(lines[0][1]) - 1)
    hours = ((line[1][1], line[1][2], line) for line in _figures(lines) if len(line[1]) > 2)
    _hours(weather, hours, (13, 6, 21), (9999, 99.9, 999))


def _tmy3(weather: Samples, first: Line, head: list[str], body: list[Line]) -> None:
    weather.kind = "a TMY3 file"
    weather.latitude = weather.number(first, len(first[1]) - 3)
    weather.altitude = weather.number(first, len(first[1]) - 1)
    dated = ((f"{line[1][0]}/".split("/"), line) for line in _figures(body))
    columns = (_column(head, "GHI (W"), _column(head, "DRY-BULB (C"), _column(head, "WSPD (M"))
    _hours(weather, ((when[0], when[1], line) for when, line in dated), columns)


def _pvgis_hours(weather: Samples, head: list[str], body: list[Line]) -> None:
    weather.kind = "a PVGIS typical year"
    hours = ((line[1][0][4:6], line[1][0][6:8], line) for line in _figures(body))
    _hours(weather, hours, (_column(head, "G(H)"), _column(head, "T2M"), _column(head, "WS10M")))


def _pvgis_months(weather: Samples, head: list[str], body: list[Line]) -> None:
    weather.kind = "PVGIS monthly data"
    sun, air = _column(head, "H(H)_M"), _column(head, "T2M")
    for line in _figures(body):
        year, month = int(weather.number(line, 0)), _month(weather, line, "".join(line[1][1:2]))
        weather.add(SUN, month, line, sun, 1 / calendar.monthrange(year, month)[1])
        weather.add(AIR, month, line, air)


def _power(
    weather: Samples, head: list[str], body: list[Line], header: str, findings: Findings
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
    by_parameter = head[0] == "PARAMETER"
    present = {line[1][0].upper() for line in body} if by_parameter else set(head)
    read = {"ALLSKY_SFC_SW_DWN": SUN, "T2M": AIR}
    if wind := next((name for name in _POWER_WINDS if name in present), None):
        read[wind], weather.wind_height = WIND, _POWER_WINDS[wind]
    if by_parameter:
        for line in (line for line in body if line[1][0].upper() in read):
            for month in range(1, 13):
                weather.add(read[line[1][0].upper()], month, line, head.index("JAN") + month - 1)
    else:
        for line in _figures(body):
            day = _power_date(weather, head, line)
            for name in present & set(read):
                value = weather.add(read[name], day.month, line, head.index(name))
                if read[name] == SUN and value is not None:
                    weather.days[day.year][day.month, day.day] = value
    if weather.samples[SUN]:
        weather.rescale_sun(units.factor(_power_unit(weather, header, findings), _DAILY_SUN))


def _power_date(weather: Samples, head: list[str], line: Line) -> date:
    def part(name: str) -> int:
        return int(weather.number(line, head.index(name)))

    try:
        if "DOY" in head:
            return date(part("YEAR"), 1, 1) + timedelta(part("DOY") - 1)
        return date(part("YEAR"), part("MO"), part("DY"))
    except (ValueError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"{weather.path}, line {line[0]}: has no valid date. Download the file again."
        ) from None


def _power_unit(weather: Samples, header: str, findings: Findings) -> str:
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
