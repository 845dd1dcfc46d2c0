from dataclasses import replace

import numpy as np
import pytest
from simulated import greensboro, random_pumping

from xlpump.methods.solar.plane import MOUNTS
from xlpump.simulation import year
from xlpump.simulation.array import Plane
from xlpump.simulation.clock import by_day, each_hour
from xlpump.simulation.pump import Pumping, duty_at
from xlpump.simulation.service import services
from xlpump.simulation.sky import sky_of
from xlpump.simulation.tank import balance, hourly_demand
from xlpump.simulation.year import Hours, Schemes, run_year

WELLS = 60


@pytest.fixture(scope="module")
def sky():
    return sky_of(greensboro())


@pytest.fixture(scope="module")
def schemes():
    rng = np.random.default_rng(16)
    p, ones = random_pumping(rng, WELLS), np.ones((WELLS, 12))
    demand = p.best_flow * rng.uniform(0.5, 6, (WELLS, 1)) * rng.uniform(0.5, 1, (WELLS, 12))
    return Schemes(
        [Plane(MOUNTS[n % 4], (10.0 * (n % 3),) * 12, (0.2,) * 12) for n in range(WELLS)],
        p.motor_power * rng.uniform(0.5, 3, (WELLS, 1)),
        0.004 * ones,
        45 * ones,
        p,
        demand,
        demand[:, 0] * rng.choice([0, 0.3, 3, 400], WELLS),
    )


@pytest.fixture(scope="module")
def hours(schemes, sky):
    (hours,) = run_year(schemes, sky)
    assert (hours.flow.sum(axis=1) > 0).mean() > 0.7
    return hours


def test_water_is_conserved_in_each_hour_and_the_year_ends_as_it_began(schemes, hours):
    tank = hours.tank
    served, stored = hours.demand - tank.unmet, tank.level - np.roll(tank.level, 1, axis=1)
    np.testing.assert_allclose(hours.flow, served + tank.surplus + stored, atol=1e-6)
    assert np.all((tank.level >= 0) & (tank.level <= schemes.storage[:, None]) & (served > -1e-9))
    assert not tank.level[tank.unmet > 0].any()
    assert not (schemes.storage[:, None] - tank.level)[tank.surplus > 0].any()
    np.testing.assert_allclose(by_day(hours.demand).sum(axis=2), each_hour(schemes.demand)[:, ::24])


def test_energy_is_lost_at_each_step_and_none_is_left_unless_a_limit_holds(schemes, hours):
    p = Pumping(**{key: each_hour(value) for key, value in vars(schemes.pumping).items()})
    flow, duty, runs = hours.flow, duty_at(hours.flow, p), hours.flow > 0
    head = p.static_head + p.drawdown_per_flow * flow + p.friction_per_flow_squared * flow**2
    hydraulic = 9.81 * flow / 3600 * head
    steps = [hydraulic / p.best_efficiency, duty.shaft_power, duty.motor_input, duty.dc_power]
    assert np.all(np.diff(steps, axis=0)[:, runs] > -1e-9)
    drawn = (duty.dc_power / np.maximum(hours.dc_power, 1e-9))[runs]
    limits = [
        flow / p.flow_limit,
        duty.speed / p.top_speed,
        duty.shaft_power / (p.motor_power * p.top_speed),
    ]
    nearest = np.max(limits, axis=0)[runs]
    assert drawn.max() < 1 + 1e-9
    assert nearest.max() < 1 + 1e-9
    assert drawn[nearest < 1 - 1e-9] == pytest.approx(1, abs=1e-3)


def test_more_array_never_gives_less_water(schemes, hours, sky):
    (more,) = run_year(replace(schemes, array_power=schemes.array_power * 1.1), sky)
    assert np.all(more.flow >= hours.flow)
    assert np.all(more.tank.unmet <= hours.tank.unmet + 1e-9)
    assert more.flow.sum() > hours.flow.sum()


def test_a_well_does_not_depend_on_its_chunk(schemes, hours, sky, monkeypatch):
    monkeypatch.setattr(year, "CHUNK", 25)
    chunks = [chunk.tank.level for chunk in run_year(schemes, sky)]
    np.testing.assert_allclose(np.vstack(chunks), hours.tank.level)


def service_of(dark_days, storage):
    """24 m³ a day are drawn, and twice that could be pumped on a day that is not dark."""
    demand = hourly_demand(np.full((1, 12), 24.0))
    flow = 2 * demand * ~np.isin(np.arange(8760) // 24, dark_days)
    tank = balance(flow, demand, np.array([storage]))
    (service,) = services(Hours(flow, flow, flow, flow, demand, tank))
    return service


def test_a_dry_spell_runs_on_through_the_new_year():
    # Worked by hand: the tank carries a day and a half of the six, and all of the lone day.
    service = service_of([362, 363, 364, 0, 1, 2, 100], storage=36.0)
    assert (service.days_short, service.longest_dry_spell) == (5, 5)
    assert service.served_fraction == pytest.approx(1 - 4.5 / 365)
    assert (service.worst_month, service.worst_fraction) == ("Jan", pytest.approx(28 / 31))
    assert service.water[0] == pytest.approx(48 * 28 / 31)
    assert service.lifts_enough and not service.holds


def test_a_year_of_plenty_and_a_year_of_none():
    plenty, none = service_of([], 0.0), service_of(range(365), 1000.0)
    assert (plenty.served_fraction, plenty.longest_dry_spell, plenty.holds) == (1, 0, True)
    assert (none.served_fraction, none.days_short, none.longest_dry_spell) == (0, 365, 365)
