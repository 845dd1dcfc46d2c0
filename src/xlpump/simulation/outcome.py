"""A case's design, run through the hours of its weather."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from xlpump import progress
from xlpump.errors import InputError
from xlpump.methods.pumps.installation import Installation
from xlpump.model.cells import Cells
from xlpump.plan.case import Case
from xlpump.simulation.agreement import disagreements
from xlpump.simulation.clock import Floats
from xlpump.simulation.needs import obstacle
from xlpump.simulation.schemes import by_well_and_month, schemes_of
from xlpump.simulation.service import Service, services
from xlpump.simulation.sky import sky_of
from xlpump.simulation.year import hourly_columns, run_year

_MONTHLY: dict[str, Callable[[Service], Floats]] = {
    "simulated_water_m3_per_day": lambda service: service.water,
    "simulated_served_m3_per_day": lambda service: service.served,
}
_YEARLY: dict[str, Callable[[Service], float]] = {
    "simulated_served_fraction": lambda service: service.served_fraction,
    "simulated_worst_month_fraction": lambda service: service.worst_fraction,
    "simulated_days_short": lambda service: service.days_short,
    "simulated_longest_dry_spell_days": lambda service: service.longest_dry_spell,
}


class Simulation:
    """A study of one scheme counts as one well. Words stand for a well that has no design."""

    def __init__(self, case: Case) -> None:
        if not isinstance(case.plan.installation, Installation) or case.hours is None:
            raise InputError(obstacle(case))
        self.case, self._built = case, case.plan.installation
        self.origin, self._sky = case.hours.origin, sky_of(case.hours)
        self._schemes, self.lacking = schemes_of(case, self._built, case.hours.latitude)
        self.names = [""] if case.study.is_single else case.names
        self.warnings = [*self._sky.warnings, *disagreements(case, self._sky, self._schemes.planes)]

    @cached_property
    def wells(self) -> list[Service | str]:
        designed: list[Service] = []
        with progress.task("Simulating", len(self._schemes.planes)):
            for hours in run_year(self._schemes, self._sky):
                designed += services(hours)
                progress.advance(len(hours.flow))
        each = iter(designed)
        return [words or next(each) for words in self.lacking]

    @cached_property
    def sheet_water(self) -> Cells:
        return by_well_and_month(self.case, self._built.sheet_water)

    @property
    def shown(self) -> int:
        """The place of the well that the project selects, or else of the first with a design."""
        study, values = self.case.study, self.case.values
        for key, quantity in study.inputs.items():
            picks_one = getattr(quantity.rule, "among", "") == study.name_key and not quantity.axes
            if picks_one and values[key] in self.names:
                return self.names.index(values[key])
        return self.lacking.index("") if "" in self.lacking else 0

    def results(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, monthly in _MONTHLY.items():
            found[key] = [
                [w] * 12 if isinstance(w, str) else monthly(w).tolist() for w in self.wells
            ]
        for key, yearly in _YEARLY.items():
            found[key] = [w if isinstance(w, str) else yearly(w) for w in self.wells]
        return {key: v[0] for key, v in found.items()} if self.case.study.is_single else found

    def hours(self) -> Iterator[tuple[str, list[Floats]]]:
        """Each designed well's name, and its hours."""
        names = np.array(self.names, dtype=object)[np.array(self.lacking) == ""]
        return zip(names, hourly_columns(self._schemes, self._sky), strict=True)
