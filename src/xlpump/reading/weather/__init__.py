"""Weather files as people download them, turned into ordinary inputs."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from xlpump.errors import InputError
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.study import Study, WeatherKeys
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.tables.columns import read_table
from xlpump.reading.weather.formats import downloaded
from xlpump.reading.weather.samples import AIR, SUN, WIND, Samples


def read_weather(study: Study, path: Path, findings: Findings) -> Layer:
    keys, used = study.weather, study.inputs
    assert keys
    weather = None if is_xlsx(path) else downloaded(path, findings, keys.wind in used)
    if weather is None:
        plain = read_table(study, study.subjects, path, findings)
        if keys.sun in used and keys.sun not in plain:
            raise InputError(f"{path}: has no column of sun. Give it one headed {keys.sun}.")
        return {**plain, keys.origin: Given.at(str(path), f"A monthly table, {path.name}"[:200])}
    findings.files.append(path)

    layer = dict(_monthly(weather, keys))
    if keys.sun in used and keys.sun not in layer:
        raise InputError(f"{path}: {_why_no_sun(weather)}")
    layer[keys.origin] = Given.at(str(path), f"{weather.kind}, {path.name}"[:200])
    for key, value in ((keys.latitude, weather.latitude), (keys.altitude, weather.altitude)):
        if value is not None:
            layer[key] = Given.at(str(path), value)
    notes = [f"{path}: read as {weather.kind}."]
    if weather.gaps:
        notes.append(f"{weather.gaps:,} missing value(s) were left out of the means.")
    if keys.wind in layer:
        layer[keys.wind_height] = Given.at(str(path), weather.wind_height, goes_with=keys.wind)
        notes.append(f"Its wind is at {weather.wind_height:g} m.")
    if keys.daily_sun in used and keys.sun in layer and (found := weather.fullest_year()):
        layer[keys.daily_sun] = Given(
            found[1], lambda n: f"{path}, day {n + 1}", goes_with=keys.sun
        )
        notes.append(f"The daily sun is that of {found[0] or 'its typical year'}.")
    wanted = (keys.latitude, keys.temperature, keys.wind, keys.altitude)
    if lacking := [key for key in wanted if key in used and key not in layer]:
        notes.append(f"It has no {' or '.join(lacking)}, so the project's own stands.")
    findings.notes.append(" ".join(notes))
    return layer


def is_download(path: Path) -> bool:
    try:
        return downloaded(path, Findings(), wants_wind=False) is not None
    except InputError:
        return False


def _monthly(weather: Samples, keys: WeatherKeys) -> Iterator[tuple[str, Given]]:
    """The means of whatever it has in every month."""
    for what, key in ((SUN, keys.sun), (AIR, keys.temperature), (WIND, keys.wind)):
        by_month = [weather.samples[what].get(n, []) for n in range(1, 13)]
        if all(by_month):
            means = [round(fmean(values), 4) for values in by_month]
            yield key, Given(means, lambda n: f"{weather.path}, the mean of {MONTH_NAMES[n]}")


def _why_no_sun(weather: Samples) -> str:
    if sun := weather.samples[SUN]:
        empty = [name for n, name in enumerate(MONTH_NAMES, 1) if not sun.get(n)]
        return f"has no sun for {', '.join(empty)}. Download a whole year or more."
    return (
        f"is {weather.kind}, but has no column of global horizontal irradiation. Download it"
        " again with that ticked (NASA POWER: ALLSKY_SFC_SW_DWN; PVGIS: H(h)_m)."
    )
