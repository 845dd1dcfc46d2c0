"""Weather and pumps for the simulation's tests."""

from functools import cache
from pathlib import Path

import numpy as np
import pvlib

from xlpump.plan.hourly_weather import HourlyYear
from xlpump.simulation.pump import Pumping

GREENSBORO = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"  # a TMY3 year, at 36.1° N

# Eight stages of a 17 m³/h borehole pump with a 5.5 kW motor, on 60 m with no friction.
EIGHT_STAGES = {
    "shutoff_head": 8 * 11.6,
    "best_flow": 14.9,
    "best_head": 8 * 7.8,
    "best_efficiency": 0.75,
    "motor_power": 5.5,
    "full_load_efficiency": 0.80,
    "half_load_efficiency": 0.76,
    "cable_loss": 0,
    "drive_power": 5.5,
    "drive_fixed_loss": 0,
    "drive_load_loss": 0,
    "least_speed": 0.6,
    "top_speed": 1,
    "static_head": 60,
    "drawdown_per_flow": 0,
    "friction_per_flow_squared": 0,
    "flow_limit": np.inf,
}


def pumping(wells=1, **changes):
    figures = EIGHT_STAGES | changes
    return Pumping(**{key: np.zeros((wells, 12)) + value for key, value in figures.items()})


def random_pumping(rng, wells):
    """From well matched to far off: too little or too much head, a weak motor, a low yield."""

    def between(low, high):
        return rng.uniform(low, high, (wells, 1))

    flow, head, efficiency = 10 ** between(0, 2), between(10, 250), between(0.4, 0.78)
    motor, full = flow * head / 367 / efficiency * between(0.7, 2), between(0.6, 0.88)
    return pumping(
        wells,
        shutoff_head=head * between(1.25, 1.8),
        best_flow=flow,
        best_head=head,
        best_efficiency=efficiency,
        motor_power=motor,
        full_load_efficiency=full,
        half_load_efficiency=full - between(0.02, 0.08),
        cable_loss=between(0, 0.05),
        drive_power=motor,
        drive_fixed_loss=between(0, 0.04),
        drive_load_loss=between(0, 0.04),
        least_speed=between(0.4, 0.8),
        top_speed=between(0.85, 1),
        static_head=head * between(0.05, 1.3) * rng.uniform(0.9, 1, (wells, 12)),
        drawdown_per_flow=head / flow * between(0, 0.3),
        friction_per_flow_squared=head / flow**2 * between(0, 0.2),
        flow_limit=flow * between(0.1, 3),
    )


@cache
def greensboro():
    """As pvlib reads it. Each row is of the hour that ends at its time."""
    year, place = pvlib.iotools.read_tmy3(GREENSBORO, coerce_year=2001)
    ends = year.index.tz_convert("UTC").tz_localize(None).to_numpy()
    columns = ("ghi", "dni", "dhi", "temp_air", "wind_speed")
    return HourlyYear(
        "TMY3 greensboro.csv",
        place["latitude"],
        place["longitude"],
        place["altitude"],
        ends - np.timedelta64(30, "m"),
        *(year[column].to_numpy(float) for column in columns),
    )
