"""The tank between the pump and the demand. Volumes are in m³, with a row for each well."""

from dataclasses import dataclass

import numpy as np

from xlpump.simulation.clock import HOUR_OF_DAY, Floats, each_hour

FIRST_HOUR, LAST_HOUR = 6, 18  # by the sun


@dataclass(frozen=True, eq=False)
class Balance:
    capacity: Floats
    level: Floats  # at the end of each hour
    unmet: Floats
    surplus: Floats  # what the pump could have lifted, had the tank not been full


def hourly_demand(per_day: Floats) -> Floats:
    """Each month's daily demand, drawn evenly through the daytime."""
    is_daytime = (HOUR_OF_DAY >= FIRST_HOUR) & (HOUR_OF_DAY < LAST_HOUR)
    return each_hour(per_day) * is_daytime / (LAST_HOUR - FIRST_HOUR)


def balance(pumped: Floats, demand: Floats, capacity: Floats) -> Balance:
    """Over a year that ends as it began, so that no water is lent to it or left over."""
    gain = pumped - demand
    # A year maps its first level to its last by adding its gain and clipping. So one year from
    # full, or from empty if it loses, ends at the level that repeats.
    start = _levels(gain, capacity, capacity * (gain.sum(axis=1) >= 0))[:, -1]
    level = _levels(gain, capacity, start)
    unbounded = np.column_stack([start, level[:, :-1]]) + gain
    surplus = np.maximum(unbounded - capacity[:, None], 0)
    return Balance(capacity, level, np.maximum(-unbounded, 0), surplus)


def _levels(gain: Floats, capacity: Floats, level: Floats) -> Floats:
    levels = gain.T.copy()
    for hour in levels:
        level = np.minimum(np.maximum(level + hour, 0), capacity, out=hour)
    return levels.T
