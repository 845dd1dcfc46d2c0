"""A file's hours, for a case that already has its monthly weather or needs none."""

from dataclasses import replace
from pathlib import Path

from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.reading.weather.formats import recognise
from xlpump.reading.weather.samples import Samples


def with_hours(case: Case, path: Path, advice: str) -> Case:
    """`advice` ends the refusal of a file that has none."""
    weather = Samples(path, wants_wind=True)
    if found := recognise(path):
        read, download, at = found
        read(weather, download, at)
        weather.check_sun()
    if weather.hours is None:
        raise InputError(
            " ".join([f"{path}: has no year of hourly weather.", *weather.notes, advice])
        )
    told = " ".join([f"read as {weather.kind}, for its hours alone.", *weather.notes])
    case = replace(case, hours=weather.hours, files=[*case.files, path])
    return case.noting(*(f"{path}: {note}" for note in (*weather.guesses, told)))
