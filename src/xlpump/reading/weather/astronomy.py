"""Where the sun is, by FAO-56 (Allen et al., 1998, chapter 3). Days count from 1 January as 1."""

import numpy as np

from xlpump.plan.hourly_weather import Hourly

_SOLAR_CONSTANT = 0.0820 * 60 / 3.6  # kW/m²


def _declination(day: Hourly) -> Hourly:
    return 0.409 * np.sin(2 * np.pi * day / 365 - 1.39)  # eq. 24


def _sunset_angle(latitude: float, day: Hourly) -> Hourly:
    cosine = -np.tan(np.radians(latitude)) * np.tan(_declination(day))  # eq. 25
    return np.asarray(np.arccos(np.clip(cosine, -1, 1)))


def daylight_hours(latitude: float, day: Hourly) -> Hourly:
    return 24 / np.pi * _sunset_angle(latitude, day)  # eq. 34


def extraterrestrial(latitude: float, day: Hourly) -> Hourly:
    """On the horizontal, in kWh/m² a day (eqs. 21 and 23)."""
    phi, delta, sunset = np.radians(latitude), _declination(day), _sunset_angle(latitude, day)
    nearness = 1 + 0.033 * np.cos(2 * np.pi * day / 365)
    path = sunset * np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.sin(sunset)
    return np.asarray(24 / np.pi * _SOLAR_CONSTANT * nearness * path)


def hour_angle(longitude: float, day: Hourly, utc_hour: Hourly) -> Hourly:
    """In radians after solar noon (eqs. 31 to 33)."""
    b = 2 * np.pi * (day - 81) / 364
    seasonal = 0.1645 * np.sin(2 * b) - 0.1255 * np.cos(b) - 0.025 * np.sin(b)
    return np.asarray(np.pi / 12 * (utc_hour + longitude / 15 + seasonal - 12))


def cos_zenith(latitude: float, day: Hourly, angle: Hourly) -> Hourly:
    """0 at night."""
    phi, delta = np.radians(latitude), _declination(day)
    height = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(angle)
    return np.asarray(np.maximum(height, 0))
