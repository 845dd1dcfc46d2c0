"""The hours of a weather file, which only the simulation reads."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Hourly = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class HourlyYear:
    """8,760 hours with no gaps, in order from the first of 1 January by the file's own clock."""

    origin: str  # the format and the file's name
    latitude: float
    longitude: float
    altitude: float
    sun_times: NDArray[np.datetime64]  # in UTC: when to place the sun for each hour's irradiance
    ghi: Hourly  # these three in W/m²
    dni: Hourly | None
    dhi: Hourly | None
    air_temperature: Hourly | None  # °C
    wind_speed: Hourly | None  # m/s, at 10 m
