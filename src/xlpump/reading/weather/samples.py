"""What a weather file holds, whatever its layout."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from xlpump.errors import InputError
from xlpump.plan.months import DAYS

SUN, AIR, WIND = "sun", "air", "wind"
Line = tuple[int, list[str]]  # its number, and its cells
_FEWEST_DAYS = 350  # of a year that is worth following day by day


@dataclass
class Samples:
    """By what they measure and by month. Those of the sun are in kWh/m² a day."""

    path: Path
    wants_wind: bool
    kind: str = ""
    latitude: float | None = None
    altitude: float | None = None
    wind_height: float = 10
    samples: dict[str, dict[int, list[float]]] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(list))
    )
    # The sun of each day, by year (0 for a typical one), and then by month and day.
    days: dict[int, dict[tuple[int, int], float]] = field(default_factory=lambda: defaultdict(dict))
    gaps: int = 0

    def read_heading(self, text: str) -> None:
        def figure(before: str) -> float | None:
            found = re.search(before + r"(-?\d+(?:[.,]\d+)?)", text, re.IGNORECASE)
            return float(found[1].replace(",", ".")) if found else None

        self.latitude = figure(r"latitude(?: \(decimal degrees\))?[:\s,;]+")
        self.altitude = figure(r"elevation(?: \(m\)[:\s,;]+| from [^=\n]*=\s*)")

    def number(self, line: Line, column: int) -> float:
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
        line: Line,
        column: int | None,
        scale: float = 1,
        missing: float = -999,
    ) -> float | None:
        """Returns the value, if there is one."""
        if column is None or (what == WIND and not self.wants_wind):
            return None
        is_blank = column < len(line[1]) and not line[1][column]
        value = missing if is_blank else self.number(line, column)
        if value == missing or value != value or value <= -99:
            self.gaps += 1
            return None
        self.samples[what][month].append(value * scale)
        return value * scale

    def rescale_sun(self, scale: float) -> None:
        for values in self.samples[SUN].values():
            values[:] = [value * scale for value in values]
        for year in self.days.values():
            year |= {day: value * scale for day, value in year.items()}

    def fullest_year(self) -> tuple[int, list[float | None]] | None:
        """The latest of those with the fewest gaps, without 29 February."""
        dates = [(month, day + 1) for month, days in enumerate(DAYS, 1) for day in range(days)]
        known = {year: sum(date in days for date in dates) for year, days in self.days.items()}
        best = max(known, key=lambda year: (known[year], year), default=None)
        if best is None or known[best] < _FEWEST_DAYS:
            return None
        sun = map(self.days[best].get, dates)
        return best, [None if value is None else round(value, 4) for value in sun]
