from types import SimpleNamespace

import pytest
from support import write

from xlpump.api import load_case
from xlpump.reading.projects.settings import Settings


@pytest.fixture
def read(tmp_path):
    """A bare site with this weather: a file, or its text."""
    site = write(tmp_path / "site.toml", 'study = "site"\npeople = 500\nstatic_level_m = 30\n')

    def read(weather, encoding="utf-8", **settings):
        if isinstance(weather, str):
            weather = write(tmp_path / "weather.txt", weather, encoding)
        case = load_case(site, Settings("test", {"weather": weather, **settings}))
        return SimpleNamespace(
            sun=case.values["ghi_kwh_per_m2_day"],
            air=case.values["air_temperature_c"],
            inputs=case.values,
            hours=case.hours,
            notes=" ".join(case.notes),
        )

    return read
