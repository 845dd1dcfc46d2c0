"""The 8,760 hours of a year, and sums over them. Hours run along an array's last dimension."""

import numpy as np
from numpy.typing import NDArray

from xlpump.plan.months import DAYS

Floats = NDArray[np.float64]

MONTH_OF_DAY = np.repeat(np.arange(12), DAYS)
MONTH_OF_HOUR = np.repeat(MONTH_OF_DAY, 24)
HOUR_OF_DAY = np.tile(np.arange(24), len(MONTH_OF_DAY))
_FIRST_DAYS = np.cumsum([0, *DAYS])
MONTH_HOURS = [slice(24 * _FIRST_DAYS[n], 24 * _FIRST_DAYS[n + 1]) for n in range(12)]


def each_hour(monthly: Floats) -> Floats:
    return monthly[..., MONTH_OF_HOUR]


def by_day(hourly: Floats) -> Floats:
    """With a dimension for the day, and then one for its hours."""
    return hourly.reshape(*hourly.shape[:-1], -1, 24)


def monthly_means(daily: Floats) -> Floats:
    return np.add.reduceat(daily, _FIRST_DAYS[:-1], axis=-1) / DAYS
