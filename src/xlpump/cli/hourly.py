"""Loading a project together with the hours that --weather names."""

from dataclasses import replace
from pathlib import Path

from xlpump.api import load_case
from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.plan.project import WEATHER
from xlpump.reading.projects.settings import Settings
from xlpump.reading.weather.hours_alone import with_hours
from xlpump.simulation.needs import DOWNLOAD

FLAG = "--weather"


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
    return with_hours(case, weather, DOWNLOAD)
