"""A case's installation, as the plain arrays that the simulation takes."""

from typing import Any

import numpy as np

from xlpump.methods.calendar import MONTH
from xlpump.methods.pumps.installation import Installation, PumpSet
from xlpump.methods.solar.plane import MOUNTS
from xlpump.model import Quantity
from xlpump.model.cells import Cells
from xlpump.plan.case import Case
from xlpump.simulation.array import Plane
from xlpump.simulation.clock import Floats
from xlpump.simulation.pump import Pumping
from xlpump.simulation.year import Schemes

ALBEDO = 0.2  # illustrative


def by_well_and_month(case: Case, quantity: Quantity) -> Cells:
    """A study of one scheme has one row."""
    cells, wells = case.cells(quantity), 1 if case.study.is_single else len(case.names)
    if MONTH in quantity.axes:
        cells = np.moveaxis(cells, quantity.axes.index(MONTH), -1)
    return np.broadcast_to(cells.reshape(-1, 12 if MONTH in quantity.axes else 1), (wells, 12))


def schemes_of(case: Case, built: Installation, latitude: float) -> tuple[Schemes, list[str]]:
    """The wells that have a design; and for every well, the words in its place, or ""."""
    array = built.array
    needed = {
        "power": array.power,
        "fraction": array.output_fraction,
        "loss": array.power_loss_per_c,
        "noct": array.noct,
        "demand": built.demand,
        "storage": built.storage,
    }
    pumping = _pumping(built.pump_set)
    cells = {key: by_well_and_month(case, q) for key, q in (needed | pumping).items()}
    words = [_first_words(row) for row in np.hstack(list(cells.values())).tolist()]
    designed = np.array([not word for word in words])
    given = {key: value[designed].astype(float) for key, value in cells.items()}

    def optional(quantity: Quantity | None, blank: float) -> Floats:
        if quantity is None:
            return np.full((designed.sum(), 12), blank, dtype=float)
        rows = by_well_and_month(case, quantity)[designed]
        is_number = np.vectorize(lambda cell: isinstance(cell, int | float), otypes=[bool])
        return np.where(is_number(rows), rows, blank).astype(float)

    system = built.pump_set.system
    planes = zip(
        optional(array.mount, 1)[:, 0],
        optional(array.tilt, abs(latitude)),
        optional(array.albedo, ALBEDO),
        strict=True,
    )
    schemes = Schemes(
        [Plane(MOUNTS[int(n) - 1], tuple(tilt), tuple(albedo)) for n, tilt, albedo in planes],
        given["power"] * given["fraction"],
        given["loss"],
        given["noct"],
        Pumping(
            **{key: given[key] for key in pumping},
            drawdown_per_flow=optional(system.drawdown_per_flow, 0),
            friction_per_flow_squared=optional(system.friction_per_flow_squared, 0),
            flow_limit=optional(system.flow_limit, np.inf),
        ),
        given["demand"],
        given["storage"].max(axis=1),
    )
    return schemes, words


def _pumping(pump_set: PumpSet) -> dict[str, Quantity]:
    pump, motor, drive = pump_set.pump, pump_set.motor, pump_set.drive
    return {
        "shutoff_head": pump.shutoff_head,
        "best_flow": pump.best_flow,
        "best_head": pump.best_head,
        "best_efficiency": pump.best_efficiency,
        "motor_power": motor.rated_power,
        "full_load_efficiency": motor.full_load_efficiency,
        "half_load_efficiency": motor.half_load_efficiency,
        "cable_loss": pump_set.cable_loss,
        "drive_power": drive.rated_power,
        "drive_fixed_loss": drive.fixed_loss,
        "drive_load_loss": drive.load_loss,
        "least_speed": drive.least_speed,
        "top_speed": drive.top_speed,
        "static_head": pump_set.system.static_head,
    }


def _first_words(row: list[Any]) -> str:
    return next((cell or "no design" for cell in row if not isinstance(cell, int | float)), "")
