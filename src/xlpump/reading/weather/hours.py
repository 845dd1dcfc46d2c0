"""From readings by the hour or oftener to monthly means, days, and a year to simulate."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlpump.plan.hourly_weather import Hourly, HourlyYear
from xlpump.plan.months import DAYS
from xlpump.reading.weather import astronomy
from xlpump.reading.weather.samples import AIR, DATES, DHI, DNI, GHI, SUN, WIND, Samples

_LEAP_DAY = 59
_MONTH = np.repeat(np.arange(1, 13), DAYS)  # of each day
_LEAP_MONTH = np.insert(_MONTH, _LEAP_DAY, 2)
_DAY = np.arange(1.0, 366)[:, None]
_NEW_YEAR = np.datetime64("2022-01-01T00:00:00")  # midway between leap years, for any year's sun
_WHOLE = 0.9  # the share of its hours that a year must have
_WRONG_CLOCK = 0.75  # hours: more than morning or afternoon cloud moves the day's middle
_MOST_DNI = 1200
_DAYLIGHT = 50  # W/m², of which some is always diffuse


def add_hours(
    weather: Samples,
    clock: ArrayLike,
    readings: Mapping[str, ArrayLike],
    *,
    zone: float | None,
    lag: float,
) -> None:
    """`clock` is in hours that start at 0:00, `zone` hours ahead of UTC. The sun of a reading is
    that of `lag` hours after its time. Readings within an hour are averaged."""
    times = np.asarray(clock, dtype="datetime64[m]")
    months = times.astype("datetime64[M]").astype(int) % 12 + 1
    values = {
        what: weather.add(what, months, read)
        if what in (AIR, WIND)
        else weather.possible(what, read)
        for what, read in readings.items()
    }
    if GHI not in values:
        return
    years, by_hour = _by_hour(times, months, values)
    if DHI in by_hour:
        _drop_dead_diffuse(weather, by_hour[GHI], by_hour[DHI])
    _add_monthly_sun(weather, by_hour[GHI])
    by_hour = {what: np.delete(table, _LEAP_DAY, axis=1) for what, table in by_hour.items()}
    name, year = _one_year(weather, years, by_hour)
    totals = (year[GHI].sum(axis=1) / 1000).tolist()
    weather.days[0 if weather.is_typical else name] = {
        d: sun for d, sun in zip(DATES, totals, strict=True) if sun <= 13
    }

    if weather.latitude is None or weather.longitude is None or zone is None:
        weather.notes.append("Its hours cannot be simulated, as it does not say where it is.")
    elif np.isnan(year[GHI]).mean() > 1 - _WHOLE or np.isnan(_usual(year[GHI])).any():
        weather.notes.append("Its hours cannot be simulated, as too many are missing.")
    else:
        minutes = np.unique(times.astype(int) % 60, return_counts=True)
        past = minutes[0][minutes[1] > minutes[1].max() / 2].mean() / 60
        utc_hour = np.arange(24) + past + lag - zone
        weather.hours = _gap_free(weather, weather.latitude, weather.longitude, utc_hour, year)


def _by_hour(
    times: NDArray[np.datetime64], months: NDArray[Any], values: Mapping[str, Hourly]
) -> tuple[list[int], dict[str, Hourly]]:
    """The years, and each thing's means by year, by day of a leap year and by hour."""
    years, year = np.unique(times.astype("datetime64[Y]").astype(int) + 1970, return_inverse=True)
    hour = (times - times.astype("datetime64[M]")).astype(int) // 60
    slots = (year * 366 + np.searchsorted(_LEAP_MONTH, months)) * 24 + hour

    def table(readings: Hourly) -> Hourly:
        known, size = ~np.isnan(readings), len(years) * 366 * 24
        sums = np.bincount(slots[known], readings[known], size)
        return _ratio(sums, np.bincount(slots[known], minlength=size)).reshape(-1, 366, 24)

    return years.tolist(), {what: table(readings) for what, readings in values.items()}


def _drop_dead_diffuse(weather: Samples, ghi: Hourly, dhi: Hourly) -> None:
    """A logger may write 0 for a reading that it lacks, which would make all the light beam."""
    if (is_dead := (ghi > _DAYLIGHT) & (dhi == 0)).any():
        dhi[is_dead] = np.nan
        weather.notes.append(
            f"In {is_dead.sum():,} sunlit hour(s), a diffuse irradiance of 0 was taken as missing."
        )


def _ratio(above: NDArray[Any], below: NDArray[Any], otherwise: float = np.nan) -> Hourly:
    return np.asarray(
        np.divide(above, below, out=np.full(above.shape, otherwise, float), where=below > 0)
    )


def _mean_day(days: Hourly) -> Hourly:
    """Each hour is averaged by itself, so that a gap at noon does not dim the month."""
    days = days.reshape(-1, 24)
    return _ratio(np.nansum(days, axis=0), (~np.isnan(days)).sum(axis=0))


def _usual(year: Hourly) -> Hourly:
    """For each day, its month's mean day."""
    return np.array([_mean_day(year[month == _MONTH]) for month in range(1, 13)])[_MONTH - 1]


def _add_monthly_sun(weather: Samples, ghi: Hourly) -> None:
    for month in range(1, 13):
        days = ghi[:, month == _LEAP_MONTH].reshape(-1, 24)
        weather.sun_days[month] = int((~np.isnan(days)).sum(axis=0).min())
        sun = float(_mean_day(days).sum()) / 1000
        weather.samples[SUN][month] = [] if np.isnan(sun) else [sun]


def _one_year(
    weather: Samples, years: list[int], by_hour: Mapping[str, Hourly]
) -> tuple[int, dict[str, Hourly]]:
    """The whole year most like the means. With none, each day comes from the year that has it."""
    is_known = ~np.isnan(by_hour[GHI])
    shares = is_known.mean(axis=(1, 2))
    whole = np.flatnonzero(shares >= max(_WHOLE, shares.max() - 0.01))
    means = weather.means(SUN)
    if len(whole) and means:

        def unlikeness(n: int) -> float:
            sun = _usual(by_hour[GHI][n]).sum(axis=1) / 1000
            return float(np.nan_to_num(np.abs(sun - np.array(means)[_MONTH - 1]), nan=9).sum())

        best = min(reversed(whole.tolist()), key=unlikeness)
        if len(whole) > 1:
            weather.notes.append(
                f"Its hours are those of {years[best]}: of {len(whole)} whole years, the one whose"
                " months are nearest the means."
            )
        elif len(years) > 1:
            weather.notes.append(f"Its hours are those of {years[best]}, its fullest year.")
        return years[best], {what: table[best] for what, table in by_hour.items()}
    source = is_known.sum(axis=2).argmax(axis=0)
    return 0, {what: table[source, np.arange(365)] for what, table in by_hour.items()}


def _gap_free(
    weather: Samples, latitude: float, longitude: float, utc_hour: Hourly, year: dict[str, Hourly]
) -> HourlyYear:
    usual = {what: _usual(table) for what, table in year.items()}
    year = {what: table for what, table in year.items() if not np.isnan(usual[what]).any()}
    if filled := int(np.isnan(list(year.values())).any(axis=0).sum()):
        weather.notes.append(
            f"For a simulation, {filled:,} hour(s) with a gap were filled from their month's mean"
            " at that time of day."
        )
    is_lost = np.isnan(year[GHI])
    ghi = np.where(is_lost, usual[GHI], year[GHI])
    for what in year.keys() & {DNI, DHI}:  # in their usual proportion to the hour's own sun
        guess = np.minimum(ghi * _ratio(usual[what], usual[GHI], 0), _MOST_DNI)
        year[what] = np.where(is_lost | np.isnan(year[what]), guess, year[what])
    year = {what: np.where(np.isnan(table), usual[what], table) for what, table in year.items()}

    utc_hour = utc_hour - _clock_error(
        weather, ghi, astronomy.hour_angle(longitude, _DAY, utc_hour)
    )
    height = astronomy.cos_zenith(latitude, _DAY, astronomy.hour_angle(longitude, _DAY, utc_hour))
    dni, dhi = _components(weather, ghi, year.get(DNI), year.get(DHI), height)
    seconds = np.round(((_DAY - 1) * 24 + utc_hour) * 3600).astype("timedelta64[s]")

    def flat(table: Hourly | None) -> Hourly | None:
        return None if table is None else table.ravel()

    return HourlyYear(
        f"{weather.kind}, {weather.path.name}",
        latitude,
        (longitude + 180) % 360 - 180 if longitude > 180 else longitude,
        weather.altitude or 0.0,
        (_NEW_YEAR + seconds).ravel(),
        ghi.ravel(),
        *map(flat, (dni, dhi, year.get(AIR), _at_ten_metres(weather, year.get(WIND)))),
    )


def _at_ten_metres(weather: Samples, wind: Hourly | None) -> Hourly | None:
    """By the one-seventh law."""
    return None if wind is None else wind * (10 / weather.wind_height) ** (1 / 7)


def _clock_error(weather: Samples, ghi: Hourly, angle: Hourly) -> float:
    """In hours. Converters often leave UTC under a local zone's label, or the reverse."""
    middle = (ghi * np.exp(1j * angle)).sum()
    late = float(np.angle(middle)) * 12 / np.pi
    if abs(late) < _WRONG_CLOCK or abs(middle) < ghi.sum() / 4:  # the second has no noon to go by
        return 0
    weather.notes.append(
        f"By its stated clock the sun peaks {abs(late):.1f} h {'after' if late > 0 else 'before'}"
        " solar noon, so its hours were moved by that much. Check its longitude and time zone."
    )
    return late


def _components(
    weather: Samples, ghi: Hourly, dni: Hourly | None, dhi: Hourly | None, height: Hourly
) -> tuple[Hourly | None, Hourly | None]:
    """Direct normal and diffuse, both or neither. One gives the other."""
    if dni is None and dhi is not None:
        dni = np.clip(_ratio(ghi - dhi, np.where(height > 0.02, height, 0), 0), 0, _MOST_DNI)
        dhi = None
    if dni is None:
        return None, None
    if dhi is None:
        return dni, np.maximum(ghi - dni * height, 0)
    if abs((dni * height + dhi - ghi).sum()) > 0.1 * ghi.sum():
        weather.notes.append(
            "Its direct and diffuse irradiance do not add up to the global, and were left out."
        )
        return None, None
    return dni, dhi
