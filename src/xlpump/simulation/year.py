"""From the sky to the tap, for many wells at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from xlpump.simulation.array import Plane, cell_temperature, dc_power, sun_on
from xlpump.simulation.clock import Floats, each_hour
from xlpump.simulation.pump import Pumping, hourly_flow
from xlpump.simulation.sky import Sky
from xlpump.simulation.tank import Balance, balance, hourly_demand

CHUNK = 128  # wells whose hours are in memory together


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
