"""What a weather file holds, whatever its layout."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean, median
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from xlpump.errors import InputError
from xlpump.plan.hourly_weather import Hourly, HourlyYear
from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.reading.weather.download import Download, Line, number, whole_lines

T = TypeVar("T")
SUN, AIR, WIND = "sun", "air", "wind"  # the first in kWh/m² a day
GHI, DNI, DHI = "ghi", "dni", "dhi"  # in W/m²
DATES = [(month, day + 1) for month, days in enumerate(DAYS, 1) for day in range(days)]
INSTEAD = (
    "Download a typical year from PVGIS, or ALLSKY_SFC_SW_DWN and T2M for one point from NASA"
    " POWER."
)
# Every format's codes for a missing value (-99, -999, -9900, 99.9, 999, 9999) lie outside these.
_POSSIBLE = {
    SUN: (0, 13),
    AIR: (-90, 60),
    WIND: (0, 75),
    **dict.fromkeys((GHI, DNI, DHI), (-10, 1500)),  # a pyranometer reads a little below 0 at night
}
_FEWEST_DAYS = 350  # of a year that is worth following day by day


@dataclass
class Samples:
    path: Path
    wants_wind: bool
    kind: str = ""
    is_typical: bool = False  # and so of no year in particular
    latitude: float | None = None
    longitude: float | None = None
    altitude: float | None = None
    wind_height: float = 10
    # By what they measure, and then by month.
    samples: dict[str, dict[int, list[float]]] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(list))
    )
    # The sun of each day, by year (0 for a typical one), and then by month and day.
    days: dict[int, dict[tuple[int, int], float]] = field(default_factory=lambda: defaultdict(dict))
    sun_days: dict[int, int] = field(default_factory=dict)  # behind each month, of a series
    hours: HourlyYear | None = None
    gaps: int = 0
    unreadable: list[int] = field(default_factory=list)  # the numbers of such lines
    first_text: str = ""  # where words first stand for a figure
    notes: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)  # each worth a note of its own

    def refusal(self, why: str) -> InputError:
        return InputError(" ".join([f"{self.path}: is {self.kind}, but {why}", *self.losses()]))

    def losses(self) -> list[str]:
        """Sentences on what was left out."""
        said = []
        if self.gaps:
            said.append(
                f"{self.gaps:,} missing value(s) were left out of the means: blank, coded as"
                f" missing, or impossible{self.first_text}."
            )
        if self.unreadable:
            said.append(
                f"{len(self.unreadable):,} line(s) could not be read and were left out, the first"
                f" being line {min(self.unreadable)}."
            )
        return said

    def place(self, latitude: float | None, longitude: float | None, height: float | None) -> None:
        def within(value: float | None, least: float, most: float) -> float | None:
            return value if value is not None and least <= value <= most else None

        self.latitude, self.longitude = within(latitude, -90, 90), within(longitude, -180, 360)
        self.altitude = within(height, -500, 9000)

    def place_as_headed(self, download: Download) -> None:
        """In the words of NASA POWER or PVGIS."""
        degrees = r"(?: \(decimal degrees\))?[:\s,;]+"
        self.place(
            download.figure(f"latitude{degrees}"),
            download.figure(f"longitude{degrees}"),
            download.figure(r"elevation(?: \(m\)[:\s,;]+| from [^=\n]*=\s*)"),
        )

    def dated(
        self,
        download: Download,
        start: int,
        when: Callable[[list[str]], T],
        *,
        is_headed: bool = True,
    ) -> tuple[list[T], list[Line]]:
        """The lines from `start` on that are whole and have a date, and what `when` makes of it."""
        dates, strays = {}, []
        for n, cells in download.lines[start:]:
            try:
                dates[n] = when(cells)
            except (ValueError, LookupError, OverflowError):
                strays.append((n, cells))
        lines = [line for line in download.lines[start:] if line[0] in dates]
        lines, broken = whole_lines(lines, ends_mid_line=download.ends_mid_line)
        first, last = min(dates, default=0), max(dates, default=0)
        width = len(lines[0][1]) if lines else 0
        broken += [  # a heading or a legend is no loss
            (n, cells)
            for n, cells in strays
            if first < n < last
            or cells[0][:1].isdigit()
            or (len(cells) == width and _figures(cells))
        ]
        self.unreadable += [n for n, _ in broken]
        if not lines:
            raise self.refusal("has no figures that can be read. Download the file again.")
        if is_headed:
            self._check_headings(download.lines[start - 1], lines[len(lines) // 2][1])
        return [dates[n] for n, _ in lines], lines

    def _check_headings(self, line: Line, cells: list[str]) -> None:
        """One more or less at the end is harmless. Anywhere else it would shift the others."""
        headings, figures = (
            max(n for n, c in enumerate(x, 1) if c or n == 1) for x in (line[1], cells)
        )
        if headings > figures and any(c and not h for h, c in zip(line[1], cells, strict=False)):
            raise self.refusal(
                f"the headings in line {line[0]} do not stand over their figures. Download the file"
                " again."
            )
        if figures > headings or headings > len(cells):
            self.notes.append(
                f"It has {headings} headings over {figures} columns, which were paired from the"
                " left."
            )

    def column(self, lines: Sequence[Line], column: int) -> Hourly:
        """With NaN for whatever is no number."""
        cells = ["".join(cells[column : column + 1]) for _, cells in lines]
        values = np.array([number(cell) for cell in cells])
        for n in np.flatnonzero(np.isnan(values)).tolist():
            if cells[n] and not self.first_text:
                self.first_text = f" (line {lines[n][0]}: has {cells[n][:20]!r})"
        return values

    def possible(self, what: str, values: ArrayLike) -> Hourly:
        """With NaN for the rest, which are counted if a mean goes without them."""
        least, most = _POSSIBLE[what]
        values = np.asarray(values, dtype=float)
        is_possible = (least <= values) & (values <= most)
        if what in (SUN, GHI, AIR) or (what == WIND and self.wants_wind):
            self.gaps += int((~is_possible).sum())
        return np.where(is_possible, values if what == AIR else np.maximum(values, 0), np.nan)

    def add(self, what: str, months: ArrayLike, values: ArrayLike) -> Hourly:
        """Returns the values, with NaN for those that were left out."""
        kept = self.possible(what, values)
        for month in range(1, 13):
            self.samples[what][month] += kept[np.equal(months, month) & ~np.isnan(kept)].tolist()
        return kept

    def means(self, what: str) -> list[float] | None:
        """If it has that in every month."""
        by_month = [self.samples[what][month] for month in range(1, 13)]
        return [round(fmean(values), 4) for values in by_month] if all(by_month) else None

    def check_sun(self) -> None:
        """A few days, where the file was cut or a sensor failed, do not stand for a month."""
        if not self.samples[SUN]:
            raise self.refusal(
                "has no column of global horizontal irradiation. Download it again with that"
                " ticked (NASA POWER: ALLSKY_SFC_SW_DWN; PVGIS: H(h)_m; NSRDB: GHI)."
            )
        named = dict(enumerate(MONTH_NAMES, 1))
        if empty := [name for n, name in named.items() if not self.samples[SUN][n]]:
            raise self.refusal(f"has no sun for {', '.join(empty)}. Download a whole year or more.")
        fewest = min(median(self.sun_days.values() or [0]), 30) / 2
        if thin := [f"{days} in {named[n]}" for n, days in self.sun_days.items() if days < fewest]:
            raise self.refusal(
                f"has too few days of sun for a month's mean: {', '.join(thin)}. Download a whole"
                " year or more."
            )
        if self.sun_days and (least := min(self.sun_days.values())) < 15:
            self.notes.append(f"A month's sun rests on as few as {least} day(s).")
        if dark := sum(sun == 0 for year in self.days.values() for sun in year.values()):
            self.notes.append(
                f"{dark:,} day(s) have no sun at all, and lower the means. If the sensor was dead,"
                " clear their figures."
            )

    def fullest_year(self) -> tuple[int, list[float | None]] | None:
        """The latest of those with the fewest gaps, without 29 February."""
        known = {year: sum(date in days for date in DATES) for year, days in self.days.items()}
        best = max(known, key=lambda year: (known[year], year), default=None)
        if best is None or known[best] < _FEWEST_DAYS:
            return None
        sun = map(self.days[best].get, DATES)
        return best, [None if value is None else round(value, 4) for value in sun]


def _figures(cells: list[str]) -> bool:
    return sum(not np.isnan(number(cell)) for cell in cells) > len(cells) / 2
