"""How well a simulated year serves its demand."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.simulation.clock import Floats, by_day, monthly_means
from xlpump.simulation.year import Hours

HOLDS = 0.95  # of the demand, in every month
SHORT = 0.01  # a day is short if it lacks more than this share of its demand


@dataclass(frozen=True, eq=False)
class Service:
    """Of one well."""

    water: Floats  # these three are the months' means, in m³ a day
    served: Floats
    demand: Floats
    days_short: int
    longest_dry_spell: int  # days short in a row
    lowest_level: Floats  # m³ in the tank, on each day
    capacity: float

    @property
    def served_fraction(self) -> float:
        return float(_share(self.served @ DAYS, self.demand @ DAYS))

    @property
    def monthly_fractions(self) -> Floats:
        return _share(self.served, self.demand)

    @property
    def worst_fraction(self) -> float:
        return float(self.monthly_fractions.min())

    @property
    def worst_month(self) -> str:
        return MONTH_NAMES[self.monthly_fractions.argmin()]

    @property
    def holds(self) -> bool:
        return self.worst_fraction >= HOLDS

    @property
    def lifts_enough(self) -> bool:
        """Whether it would hold, with a tank that never filled."""
        return bool(np.all(self.water >= HOLDS * self.demand))


def services(hours: Hours) -> Iterator[Service]:
    water, demand, unmet = (
        by_day(hourly).sum(axis=-1) for hourly in (hours.flow, hours.demand, hours.tank.unmet)
    )
    lowest = by_day(hours.tank.level).min(axis=-1)
    for n, is_short in enumerate(unmet > SHORT * demand):
        yield Service(
            monthly_means(water[n]),
            monthly_means(np.maximum(demand[n] - unmet[n], 0)),
            monthly_means(demand[n]),
            int(is_short.sum()),
            _longest_run(is_short),
            lowest[n],
            float(hours.tank.capacity[n]),
        )


def _share(served: Floats, demand: Floats) -> Floats:
    """Where nothing is asked for, all of it is served."""
    return np.asarray(np.divide(served, demand, out=np.ones_like(demand), where=demand > 0))


def _longest_run(flags: Floats) -> int:
    """December runs on into January."""
    breaks = np.flatnonzero(flags == 0)
    if not breaks.size:
        return len(flags)
    return int(np.diff(breaks, append=breaks[0] + len(flags)).max()) - 1
