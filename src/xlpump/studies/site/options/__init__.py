"""The ways of pumping that a project lists, each sized and priced."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from xlpump.methods.pumps.hand_pumps import HandDuty
from xlpump.methods.solar.direct_array import Standalone
from xlpump.methods.solar.grid_tied_array import GridTied
from xlpump.methods.wind.machines import (
    TURBINE,
    WINDMILL,
    Machine,
    MachineInputs,
    hydraulic_energy_per_m3,
    machine_output,
)
from xlpump.methods.wind.resource import RegimeInputs, Wind, wind_regime
from xlpump.model.functions import any_of
from xlpump.plan.cautions import Caution
from xlpump.studies.site.menu import BY_WIND, NAMES
from xlpump.studies.site.options import fuel, grid, hybrids
from xlpump.studies.site.options.estimator import Estimator, System
from xlpump.studies.site.options.hand import hand_system
from xlpump.studies.site.options.solar import size_standalone, standalone_system
from xlpump.studies.site.options.wind import overdraws_well, wind_system


@dataclass
class Systems:
    systems: list[System] = field(default_factory=list)
    standalone: Standalone | None = None
    grid_tied: GridTied | None = None
    cautions: list[Caution] = field(default_factory=list)  # beyond each system's own
    refusals: list[Caution] = field(default_factory=list)


def listed_systems(
    estimator: Estimator, listed: Sequence[str], wind: Wind | None, hand: HandDuty | None
) -> Systems:
    found, wanted = Systems(), set(listed)
    add = found.systems.append
    if "standalone" in wanted:
        found.standalone = size_standalone(estimator)
        add(standalone_system(estimator, found.standalone))
    if wanted & {"grid", "grid_tied"}:
        connection = grid.grid_connection(estimator)
        found.cautions.append(connection.unpriced)
        if "grid_tied" in wanted:
            found.grid_tied = grid.size_grid_tied(estimator, connection)
            add(grid.grid_tied_system(estimator, connection, found.grid_tied))
        if "grid" in wanted:
            add(grid.grid_system(estimator, connection))
    machines = _machines(estimator, wanted, wind, found) if wind and wanted & BY_WIND else {}
    found.systems += [
        wind_system(estimator, kind) for key, kind in machines.items() if key in wanted
    ]
    if hand and "hand" in wanted:
        add(hand_system(estimator, hand))
    if "petrol" in wanted:
        add(fuel.petrol_system(estimator))
    if wanted & {"diesel", "solar_diesel", "solar_wind"}:
        diesel = fuel.diesel_engine(estimator)
        if "diesel" in wanted:
            add(fuel.diesel_system(estimator, diesel))
        if wanted & {"solar_diesel", "solar_wind"}:
            standby = hybrids.backup(estimator.m, diesel)
            if "solar_diesel" in wanted:
                add(hybrids.solar_diesel_system(estimator, standby))
            if "solar_wind" in wanted:
                add(hybrids.solar_wind_system(estimator, standby, machines[TURBINE.key]))
    found.systems.sort(key=lambda system: list(NAMES).index(system.option.key))
    return found


def _machines(
    estimator: Estimator, wanted: set[str], wind: Wind, found: Systems
) -> dict[str, Machine]:
    m = estimator.m
    regime = wind_regime(m, RegimeInputs(m), wind)
    per_m3 = hydraulic_energy_per_m3(m, estimator.design.head)
    kinds = [WINDMILL] * ("windmill" in wanted) + [TURBINE] * bool(
        wanted & (BY_WIND - {"windmill"})
    )
    machines = {
        kind.key: machine_output(m, MachineInputs(m, kind), regime, per_m3) for kind in kinds
    }
    for one in machines.values():
        cut_in, furling, stop = one.speeds_in_order
        found.cautions.append(overdraws_well(estimator, one))
        found.refusals.append(
            Caution(
                f"{cut_in.key}, {furling.key} and {stop.key} must rise in that order.",
                any_of(cut_in > furling, furling > stop),
            )
        )
    return machines
