"""Weather files as people download them, turned into ordinary inputs."""

from pathlib import Path

from xlpump.errors import InputError
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.study import Study, WeatherKeys
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.weather.formats import recognise
from xlpump.reading.weather.monthly.table import read_monthly_table
from xlpump.reading.weather.samples import AIR, SUN, WIND, Samples
from xlpump.reading.weather.spread import spread_inputs


def read_weather(study: Study, path: Path, findings: Findings) -> Layer:
    """Also leaves the file's hours in `findings`, or None if it has none."""
    keys, used = study.weather, study.inputs
    assert keys
    findings.hours = None
    if (found := recognise(path)) is None:
        plain = read_monthly_table(study, keys, path, findings)
        return {**plain, keys.origin: Given.at(str(path), f"A monthly table, {path.name}"[:200])}
    read, download, at = found
    weather = Samples(path, wants_wind=keys.wind in used)
    read(weather, download, at)
    if keys.sun in used:
        weather.check_sun()
    layer = {key: given for key, given in _inputs(weather, keys).items() if key in used}

    notes = [f"{path}: read as {weather.kind}.", *weather.losses(), *weather.notes]
    if keys.wind in layer:
        notes.append(f"Its wind is at {weather.wind_height:g} m.")
    if keys.daily_sun in used and keys.sun in layer and (year := weather.fullest_year()):
        layer[keys.daily_sun] = Given(year[1], lambda n: f"{path}, day {n + 1}", goes_with=keys.sun)
        notes.append(f"The daily sun is that of {year[0] or 'its typical year'}.")
    wanted = (keys.latitude, keys.temperature, keys.wind, keys.altitude)
    if lacking := [key for key in wanted if key in used and key not in layer]:
        notes.append(f"It has no {' or '.join(lacking)}, so the project's own stands.")
    findings.notes += [*(f"{path}: {guess}" for guess in weather.guesses), " ".join(notes)]
    findings.files.append(path)
    findings.hours = weather.hours
    return layer


def is_download(path: Path) -> bool:
    try:
        return recognise(path) is not None
    except InputError:
        return False


def _inputs(weather: Samples, keys: WeatherKeys) -> Layer:
    path = str(weather.path)
    layer = {
        key: Given(means, lambda n: f"{path}, the mean of {MONTH_NAMES[n]}")
        for what, key in ((SUN, keys.sun), (AIR, keys.temperature), (WIND, keys.wind))
        if (means := weather.means(what))
    }
    for key, values in spread_inputs(weather, keys).items():
        layer[key] = Given(values, lambda n: f"{path}, {MONTH_NAMES[n]}")
    layer[keys.origin] = Given.at(path, f"{weather.kind}, {weather.path.name}"[:200])
    for key, value in ((keys.latitude, weather.latitude), (keys.altitude, weather.altitude)):
        if value is not None:
            layer[key] = Given.at(path, value)
    if keys.wind in layer:
        layer[keys.wind_height] = Given.at(path, weather.wind_height, goes_with=keys.wind)
    return layer
