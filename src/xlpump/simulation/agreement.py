"""Whether the hourly weather is of the place that the design was sized for."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlpump.plan.case import Case
from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.simulation.array import Plane, sun_on
from xlpump.simulation.clock import Floats, by_day, monthly_means
from xlpump.simulation.sky import Sky

# All three illustrative. One year's month strays further from the long-run mean than the year.
FAR_LATITUDE, FAR_YEAR, FAR_MONTH = 2, 0.1, 0.25
PEAK_SUN_HOURS = "peak_sun_hours"  # the sun on the array, in a study that takes no weather
_STANDS = "The design stays as sized, so check that the file is for this place."


def disagreements(case: Case, sky: Sky, planes: Sequence[Plane]) -> Iterator[str]:
    keys, values = case.study.weather, case.values
    latitude = values.get(keys.latitude) if keys else None
    if isinstance(latitude, int | float) and abs(latitude - sky.latitude) > FAR_LATITUDE:
        yield (
            f"The hourly weather is for latitude {sky.latitude:.1f}°, and the project for"
            f" {latitude:.1f}°. {_STANDS}"
        )
    if keys and keys.sun in values:
        yield from _by_month(np.array(values[keys.sun], dtype=float), sky)
    elif PEAK_SUN_HOURS in values and planes:
        own = np.array(values[PEAK_SUN_HOURS], dtype=float).ravel()
        hourly = sun_on(planes[0], sky)[0].mean() * 24 / 1000
        furthest = own[np.abs(own - hourly).argmax()]
        if abs(hourly / furthest - 1) > FAR_YEAR:
            yield (
                f"The hourly weather puts {hourly:.1f} kWh/m² a day on the array, and the"
                f" project's peak sun hours are {furthest:.1f}. {_STANDS}"
            )


def _by_month(own: Floats, sky: Sky) -> Iterator[str]:
    hourly = monthly_means(by_day(sky.ghi).sum(axis=1)) / 1000
    worst = np.abs(hourly - own).argmax()
    for when, theirs, ours, far in (
        ("over the year", hourly @ DAYS / 365, own @ DAYS / 365, FAR_YEAR),
        (f"in {MONTH_NAMES[worst]}", hourly[worst], own[worst], FAR_MONTH),
    ):
        if abs(theirs - ours) > far * ours:
            yield (
                f"The hourly weather has {theirs:.1f} kWh/m² of sun a day {when}, and the project"
                f" {ours:.1f}. {_STANDS}"
            )
            return
