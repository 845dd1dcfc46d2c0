"""FAO CLIMWAT's .pen files: a station's line, and then twelve with no headings."""

import re
from itertools import pairwise

import numpy as np

from xlpump.reading.weather.download import Download, number
from xlpump.reading.weather.samples import AIR, SUN, WIND, Samples

_FIGURE = r"([-+]?\d+(?:[.,]\d+)?)"
# Altitude, latitude and hemisphere. Where commas part the cells, none is a decimal mark.
_STATION = re.compile(rf"{_FIGURE}\t{_FIGURE}\t([NS])\.? ?L\b", re.IGNORECASE)
_MOST, _LEAST, _HUMIDITY, _WIND_RUN, _SUNSHINE, _RADIATION, _ET0 = range(7)


def station(download: Download, at: int) -> re.Match[str] | None:
    first = "".join(download.heading.split("\n")[at : at + 1])
    parted = "[;\t]" if re.search("[;\t]\\s*[NS]\\.? ?L", first) else ","
    return _STATION.search(re.sub(rf" *{parted} *", "\t", first))


def read_climwat(weather: Samples, download: Download, at: int) -> None:
    weather.kind = "an FAO CLIMWAT file"
    found = station(download, at)
    assert found
    latitude = -abs(number(found[2])) if found[3].upper() == "S" else number(found[2])
    weather.place(latitude, None, number(found[1]))
    lines = [(n, " ".join(cells).split()) for n, cells in download.lines[at + 1 :]]
    if weather.path.suffix.lower() == ".cli" or (lines and all(len(c) != 7 for _, c in lines)):
        raise weather.refusal(
            "not the one with seven columns of climate. Export the station again, and name its"
            " .pen file; the .cli file is for the rain."
        )
    # With no month named, a line or a figure that is lost would shift those after it.
    if len(lines) != 12:
        raise weather.refusal(f"has {len(lines)} months, not 12. Export the station again.")
    if broken := next((line for line in lines if len(line[1]) != 7), None):
        raise weather.refusal(
            f"line {broken[0]} has {len(broken[1])} figures, not 7. Export the station again."
        )
    if twice := next((b for a, b in pairwise(lines) if a[1] == b[1]), None):
        raise weather.refusal(f"line {twice[0]} repeats the one above. Export the station again.")
    months = np.arange(1, 13)
    most, least = (weather.column(lines, column) for column in (_MOST, _LEAST))
    weather.add(SUN, months, weather.column(lines, _RADIATION) / 3.6)  # from MJ/m² a day
    is_air = (least >= -90) & (most >= least) & (most <= 60)
    weather.add(AIR, months, np.where(is_air, (most + least) / 2, np.nan))
    weather.add(WIND, months, weather.column(lines, _WIND_RUN) / 86.4)  # from km a day
    weather.wind_height = 2
