"""What a series knows of a month beyond its mean: its spread, and its diffuse share."""

import numpy as np

from xlpump.plan.hourly_weather import Hourly, HourlyYear
from xlpump.plan.months import DAYS
from xlpump.plan.study import WeatherKeys
from xlpump.reading.weather.samples import SUN, Samples

_FEWEST_DAYS = 21  # of a month, for a week in each third


def spread_inputs(weather: Samples, keys: WeatherKeys) -> dict[str, list[float | None]]:
    """By key, a value for each month, or None where too little is known."""
    found: dict[str, list[float | None]] = {}
    for month, mean in enumerate(weather.means(SUN) or []):
        if weather.hours:
            own = _of_hours(weather.hours, month, mean, keys)
        else:
            own = _of_days(weather, month, mean, keys)
        for key, value in own.items():
            found.setdefault(key, [None] * 12)[month] = round(float(value), 4)
    return found


def _equal_shares(values: Hourly, shares: int) -> Hourly:
    """Each column is ranked and cut into equal shares. Gives each share's mean, summed across."""
    ranked = np.sort(np.repeat(values, shares, axis=0), axis=0)
    return np.asarray(ranked.reshape(shares, len(values), -1).mean(axis=1).sum(axis=1))


def _of_days(weather: Samples, month: int, mean: float, keys: WeatherKeys) -> dict[str, float]:
    days = [sun for year in weather.days.values() for d, sun in year.items() if d[0] == month + 1]
    if len(days) < _FEWEST_DAYS or not any(days):
        return {}
    thirds = _equal_shares(np.array(days), 3)
    return dict(zip(keys.three_days, thirds * mean / thirds.mean(), strict=True))


def _of_hours(hours: HourlyYear, month: int, mean: float, keys: WeatherKeys) -> dict[str, float]:
    """Each hour of the day is ranked by itself, as a pump knows nothing of the hour before. The
    dull day is the lowest two sixths: one for its cloudier hours, and one for its clearer."""
    span = slice(24 * sum(DAYS[:month]), 24 * sum(DAYS[: month + 1]))
    ghi = hours.ghi[span]
    cloudier, clearer = _equal_shares(ghi.reshape(-1, 24), 6).reshape(3, 2).T
    both = cloudier + clearer
    if not both.all():
        return {}
    found = dict(zip(keys.three_days, both * mean / both.mean(), strict=True))
    found |= zip(keys.swings, (clearer - cloudier) / both, strict=True)
    if hours.dhi is not None:
        found[keys.diffuse] = np.minimum(hours.dhi[span], ghi).sum() / ghi.sum()
    return found
