"""Where the sun stands in each hour of a weather file, and how its light is divided."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from pvlib import atmosphere, irradiance, solarposition

from xlpump.plan.hourly_weather import HourlyYear
from xlpump.simulation.clock import Floats

# Illustrative, for a file that has none. This wind, at 10 m, is the NOCT test's 1 m/s.
AIR_TEMPERATURE, WIND_SPEED = 25.0, 2.0
CLOSURE = 0.08  # of the year's global irradiation, that beam and diffuse may miss it by


@dataclass(frozen=True, eq=False)
class Sky:
    """A year whose days start within half an hour of midnight by the sun."""

    latitude: float
    zenith: Floats  # degrees, as are the azimuth's, which runs clockwise from north
    azimuth: Floats
    airmass: Floats
    extraterrestrial: Floats  # these four in W/m²
    ghi: Floats
    dni: Floats
    dhi: Floats
    air_temperature: Floats
    wind_speed: Floats
    warnings: list[str]  # of what the file lacks


def sky_of(hours: HourlyYear) -> Sky:
    # A file's clock may be UTC anywhere on earth, and people draw water by the sun.
    shift = _hours_behind_the_sun(hours)

    def local(series: Floats | None, otherwise: float = np.nan) -> Floats:
        return np.full(len(hours.ghi), otherwise) if series is None else np.roll(series, shift)

    times, ghi = np.roll(hours.sun_times, shift), local(hours.ghi)
    index = pd.DatetimeIndex(times, tz="UTC")
    sun = solarposition.get_solarposition(index, hours.latitude, hours.longitude, hours.altitude)
    zenith, days = sun["apparent_zenith"].to_numpy(), index.day_of_year.to_numpy()
    dni, dhi, warnings = local(hours.dni), local(hours.dhi), []
    is_given = hours.dni is not None and hours.dhi is not None
    if not (is_given and _closes(ghi, dni, dhi, zenith)):
        parts = irradiance.erbs(ghi, zenith, days)
        dni, dhi = parts["dni"], parts["dhi"]
        if is_given:
            warnings.append(
                "its direct and diffuse irradiance do not add up to the global, so both were"
                " estimated from the global. Check the file's time zone and longitude."
            )
    if hours.air_temperature is None:
        warnings.append(f"it has no air temperature, so {AIR_TEMPERATURE:g} °C was assumed.")
    return Sky(
        hours.latitude,
        zenith,
        sun["azimuth"].to_numpy(),
        atmosphere.get_relative_airmass(zenith),
        irradiance.get_extra_radiation(days),
        ghi,
        dni,
        dhi,
        local(hours.air_temperature, AIR_TEMPERATURE),
        local(hours.wind_speed, WIND_SPEED),
        [f"{hours.origin}: {warning}" for warning in warnings],
    )


def _hours_behind_the_sun(hours: HourlyYear) -> int:
    """Which hour of the solar day the file's first is: from -12 to 11."""
    first = hours.sun_times[0]
    utc = (first - first.astype("datetime64[D]")) / np.timedelta64(1, "h")
    return int((np.floor(utc + hours.longitude / 15) + 12) % 24 - 12)


def _closes(ghi: Floats, dni: Floats, dhi: Floats, zenith: Floats) -> bool:
    beam = dni * np.maximum(np.cos(np.radians(zenith)), 0)
    return bool(np.abs(beam + dhi - ghi).sum() <= CLOSURE * ghi.sum())
