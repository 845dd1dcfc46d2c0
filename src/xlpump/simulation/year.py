"""From the sky to the tap, for many wells at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from xlpump.simulation.array import Plane, cell_temperature, dc_power, sun_on
from xlpump.simulation.clock import Floats, each_hour
from xlpump.simulation.pump import Pumping, duty_at, hourly_flow
from xlpump.simulation.sky import Sky
from xlpump.simulation.tank import Balance, balance, hourly_demand

CHUNK = 128  # wells whose hours are in memory together
HOURLY_KEYS = (
    "tilted_w_per_m2",
    "cell_temperature_c",
    "array_output_kw",
    "drive_input_kw",
    "speed_fraction",
    "pump_head_m",
    "water_m3",
    "demand_m3",
    "served_m3",
    "surplus_m3",
    "tank_level_m3",
)


@dataclass(frozen=True, eq=False)
class Schemes:
    """Each array has a row for each well, and a column for each month."""

    planes: Sequence[Plane]
    array_power: Floats  # kW at 1,000 W/m² and 25 °C, after dust, wiring and ageing
    power_loss_per_c: Floats
    noct: Floats
    pumping: Pumping
    demand: Floats  # m³ a day
    storage: Floats  # m³, and with no months

    def only(self, wells: slice) -> "Schemes":
        pumping = Pumping(**{name: v[wells] for name, v in vars(self.pumping).items()})
        rest = {name: v[wells] for name, v in vars(self).items() if name != "pumping"}
        return Schemes(pumping=pumping, **rest)


@dataclass(frozen=True, eq=False)
class Hours:
    """Each array has a row for each well, and a column for each hour."""

    irradiance: Floats  # W/m² on the array
    cell_temperature: Floats
    dc_power: Floats  # kW that the array could give
    flow: Floats  # m³/h that the pump could lift, if the tank never filled
    demand: Floats
    tank: Balance


def run_year(schemes: Schemes, sky: Sky) -> Iterator[Hours]:
    """The wells in order, a chunk at a time."""
    sun = lru_cache(CHUNK)(partial(sun_on, sky=sky))
    for first in range(0, len(schemes.planes), CHUNK):
        some = schemes.only(slice(first, first + CHUNK))
        incident, absorbed = map(np.stack, zip(*map(sun, some.planes), strict=True))
        cells = cell_temperature(incident, sky, each_hour(some.noct))
        power = dc_power(
            absorbed, cells, each_hour(some.array_power), each_hour(some.power_loss_per_c)
        )
        flow, demand = hourly_flow(power, some.pumping), hourly_demand(some.demand)
        yield Hours(incident, cells, power, flow, demand, balance(flow, demand, some.storage))


def hourly_columns(schemes: Schemes, sky: Sky) -> Iterator[list[Floats]]:
    """Each well's hours, in the order of HOURLY_KEYS."""
    wells = ((hours, n) for hours in run_year(schemes, sky) for n in range(len(hours.flow)))
    for well, (hours, n) in enumerate(wells):
        pumping = Pumping(**{k: each_hour(v[well]) for k, v in vars(schemes.pumping).items()})
        flow, tank = hours.flow[n], hours.tank
        duty, runs = duty_at(flow, pumping), flow > 0
        yield [
            hours.irradiance[n],
            hours.cell_temperature[n],
            hours.dc_power[n],
            np.where(runs, duty.dc_power, 0),
            np.where(runs, duty.speed, 0),
            np.where(runs, duty.head, 0),
            flow,
            hours.demand[n],
            np.maximum(hours.demand[n] - tank.unmet[n], 0),
            tank.surplus[n],
            tank.level[n],
        ]
