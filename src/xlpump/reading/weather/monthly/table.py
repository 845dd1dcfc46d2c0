"""A plain table with a row or a column for each month."""

import re
from dataclasses import replace
from math import isclose
from pathlib import Path
from statistics import fmean, median

from xlpump.errors import InputError
from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.plan.study import Study, WeatherKeys
from xlpump.reading.files.grids import Grid
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.tables.columns import read_table
from xlpump.reading.values.numbers import is_blank, without_noise
from xlpump.reading.weather.monthly import headings
from xlpump.reading.weather.monthly.headings import COLDEST, HOTTEST, SLOPED, SUNSHINE
from xlpump.reading.weather.monthly.layout import MonthlyTable, find_table
from xlpump.reading.weather.samples import AIR, SUN
from xlpump.reading.weather.sunshine import Sunshine

_LEAST_SUN, _MOST_SUN = 0.5, 12  # kWh/m² a day, in a usual month
_Taken = tuple[list[int], Given]  # some columns, and what they give


def read_monthly_table(study: Study, keys: WeatherKeys, path: Path, findings: Findings) -> Layer:
    """Takes the sun and the air, and leaves any other column to the tables' own reader."""
    table = find_table(path, findings)
    findings.files.append(path)
    found = {keys.sun: _sun(table, keys.sun, findings)}
    if keys.temperature in study.inputs:
        found[keys.temperature] = _air(table, keys.temperature, findings)
    taken = {key: columns for key, columns in found.items() if columns}

    layer, problems = Layer(), list[str]()
    try:
        layer = _other_columns(study, keys, table, taken, findings)
    except InputError as error:
        problems += error.problems
    layer |= {key: given for key, (_, given) in taken.items()}
    if keys.sun in study.inputs and keys.sun not in layer:
        seen = ", ".join(map(repr, table.headings.values())) or "no headings"
        raise InputError(
            f"{path}: has no column of sun; it has {seen}. Give it one headed {keys.sun},"
            " GHI (kWh/m2/month) or Sunshine (h/day)."
        )
    findings.problems += problems
    return layer


def _other_columns(
    study: Study,
    keys: WeatherKeys,
    table: MonthlyTable,
    taken: dict[str, _Taken],
    findings: Findings,
) -> Layer:
    axis = study.inputs[keys.sun].axes[0] if keys.sun in study.inputs else study.subjects
    by_month = study if axis == study.subjects else replace(study, subjects=axis)
    own = Findings()  # what is asked of a table of wells is not asked of this one
    layer = read_table(by_month, axis, _simplified(table, by_month.name_key, taken), own)
    findings.problems += own.problems
    findings.notes += own.notes
    for key, given in layer.items():
        # Where the subjects are wells, a latitude beside each month is not one for each of 12.
        if axis != study.subjects and given.is_list and not study.inputs[key].axes:
            n = next((n for n, cell in enumerate(given.cells) if not is_blank(cell)), 0)
            layer[key] = Given.at(
                given.where(n), given.cells[n], unit=given.unit, decimal_mark=given.decimal_mark
            )
    return layer


def _simplified(table: MonthlyTable, month_key: str, taken: dict[str, _Taken]) -> Grid:
    """Each cell in its place, with the months in English and stand-ins for the columns taken."""
    stand_ins = {table.months: (month_key, MONTH_NAMES)}
    for key, ((first, *others), _) in taken.items():
        stand_ins |= {first: (key, ["1"] * 12)} | {column: ("", [""] * 12) for column in others}
    rows = [list(row) for row in table.grid.rows]
    for r in range(min(table.top, default=len(rows)), len(rows)):
        if r not in table.rows and r not in table.top:  # a total, a source or a remark
            rows[r] = []
            continue
        rows[r] += [""] * (max(stand_ins) + 1 - len(rows[r]))
        for column, (heading, cells) in stand_ins.items():
            is_month = r in table.rows
            rows[r][column] = (
                cells[table.rows.index(r)] if is_month else heading * (r == table.top[0])
            )
    for r in table.top[1:]:  # units; but across the page, a lone "Latitude, 12" stands there too
        january = rows[table.rows[0]]
        for column, cell in enumerate(rows[r][: len(january)]):
            if is_blank(january[column]) and str(cell).lstrip("-")[:1].isdigit():
                january[column], rows[r][column] = cell, ""
    return replace(table.grid, rows=rows)


def _given(table: MonthlyTable, values: list[float], column: int) -> Given:
    tidy = list(map(without_noise, values))
    return Given(tidy, lambda n: table.grid.place(table.rows[n], column))


def _named(table: MonthlyTable, kind: str, key: str) -> list[int]:
    """The columns of that kind, or only the one that is headed with the key itself."""
    columns = table.columns.get(kind, [])
    return [column for column in columns if table.headings[column] == key] or columns


def _clash(table: MonthlyTable, columns: list[int], key: str) -> InputError:
    both = " and ".join(repr(table.headings[column]) for column in columns[:2])
    return InputError(f"{table.grid.name}: {both} are both headings for {key}. Remove one.")


def _sun(table: MonthlyTable, key: str, findings: Findings) -> _Taken | None:
    if columns := _named(table, SUN, key):
        found = [_irradiation(table, column, key) for column in columns]
    elif columns := _named(table, SUNSHINE, key):
        found = [_by_day(table, column, table.figures(column, 0), "", 24) for column in columns]
    elif sloped := table.columns.get(SLOPED):
        raise InputError(
            f"{table.grid.name}: {table.headings[sloped[0]]!r} is on a slope. Give the global"
            f" horizontal irradiation, as {key}."
        )
    if not columns or found[0] is None:
        return None
    (values, how), heading = found[0], table.headings[columns[0]]
    # A table often has both the day's mean and the month's total.
    if not all(other and isclose(sum(other[0]), sum(values), rel_tol=0.03) for other in found):
        raise _clash(table, columns, key)
    given = _given(table, values, columns[0])
    if SUN not in table.columns:
        key, given = "hours of sunshine a day", Sunshine(values, given.where, file=table.grid.name)
    if heading != key:
        findings.notes.append(f"{table.grid.name}: read {heading!r} as {key}{how}.")
    return columns, given


def _irradiation(table: MonthlyTable, column: int, key: str) -> tuple[list[float], str] | None:
    """None where the unit is written in some way that only the tables' own reader knows."""
    heading = table.headings[column]
    if unit := headings.energy(heading) or headings.energy(table.title):
        values = [value * unit[0] for value in table.figures(column, 0)]
        if median(values) < _LEAST_SUN:
            raise InputError(
                f"{table.grid.name}: {heading!r} comes to {median(values):.2g} kWh/m² in a usual"
                " month, which is too little even for a day. Check the unit in its heading."
            )
        return _by_day(table, column, values, unit[1], _MOST_SUN)
    if (
        re.search(r"[(\[](?!ghi|h\b|hours|horas|psh|hsp)", heading, re.IGNORECASE)
        or any(other.lower().endswith(("unit", "units")) for other in table.headings.values())
        or any(headings.energy(str(getattr(c, "unit", c))) for c in table.cells(column))
    ):
        return None
    values = table.figures(column, 0)
    if median(values) > _MOST_SUN:
        raise InputError(
            f"{table.grid.name}: {heading!r} has figures such as {values[0]:g}, but {key} is at"
            f" most {_MOST_SUN}. Give their unit in the heading: (kWh/m2/month), (MJ/m2/day) or"
            " (W/m2)."
        )
    return values, ""


def _by_day(
    table: MonthlyTable, column: int, values: list[float], period: str, most: float
) -> tuple[list[float], str]:
    """And how they were got. A month is thirty days, so where no period is stated size tells."""
    heading = table.headings[column]
    period = period or headings.period(heading)
    if period == headings.DAILY or (not period and median(values) <= most):
        return values, ""
    if median(values) <= most:
        raise InputError(
            f"{table.grid.name}: {heading!r} is too small for a month's total. If it is a day's,"
            " say so in the heading: /day."
        )
    by_day = [value / days for value, days in zip(values, DAYS, strict=True)]
    return by_day, ", from each month's total ÷ its days"


def _air(table: MonthlyTable, key: str, findings: Findings) -> _Taken | None:
    """The mean, or else midway between the mean daily extremes, as in FAO-56."""
    kinds = [
        _named(table, kind, key) for kind in ([AIR] if AIR in table.columns else [HOTTEST, COLDEST])
    ]
    if crowded := next((columns for columns in kinds if len(columns) > 1), None):
        raise _clash(table, crowded, key)
    if not all(kinds):
        return None
    columns = [column for (column,) in kinds]
    if len(columns) == 1 and any(map(is_blank, table.cells(columns[0]))):
        return None  # the tables' own reader gives a blank its default, and says so
    celsius = []
    for column in columns:
        values = table.figures(column, -90)
        is_fahrenheit = headings.is_fahrenheit(table.headings[column])
        celsius.append([(value - 32) / 1.8 for value in values] if is_fahrenheit else values)
    named = " and ".join(repr(table.headings[column]) for column in columns)
    if named != repr(key):
        mean = "the mean of " * (len(columns) - 1)
        findings.notes.append(f"{table.grid.name}: read {mean}{named} as {key}.")
    return columns, _given(table, list(map(fmean, zip(*celsius, strict=True))), columns[0])
