"""Loading a project together with the hours that --weather names."""

from dataclasses import replace
from pathlib import Path

from xlpump.api import load_case
from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.reading.projects.settings import Settings
from xlpump.reading.weather.formats import recognise
from xlpump.reading.weather.samples import Samples
from xlpump.simulation.needs import DOWNLOAD

WEATHER, FLAG = "weather", "--weather"


def load_with_hours(source: Path, overrides: Settings, weather: Path) -> Case:
    """The file is also the weather of a project that takes one, and has none of its own."""
    values, flags = {WEATHER: weather, **overrides.values}, {WEATHER: FLAG, **overrides.flags}
    as_its_own = replace(overrides, values=values, flags=flags)
    try:
        case = load_case(source, overrides)
    except InputError as without:
        try:
            return load_case(source, as_its_own)
        except InputError as even_so:
            takes_none = any(problem.startswith(f"{FLAG}:") for problem in even_so.problems)
            raise (without if takes_none else even_so) from None
    keys = case.study.weather
    if keys and keys.sun in case.study.inputs and keys.sun not in case.entered:
        return load_case(source, as_its_own)
    return _with_hours(case, weather)


def _with_hours(case: Case, path: Path) -> Case:
    weather = Samples(path, wants_wind=True)
    if found := recognise(path):
        read, download, at = found
        read(weather, download, at)
        weather.check_sun()
    if weather.hours is None:
        raise InputError(
            " ".join([f"{path}: has no year of hourly weather.", *weather.notes, DOWNLOAD])
        )
    told = " ".join([f"read as {weather.kind}, for its hours alone.", *weather.notes])
    case = replace(case, hours=weather.hours, files=[*case.files, path])
    return case.noting(*(f"{path}: {note}" for note in (*weather.guesses, told)))
