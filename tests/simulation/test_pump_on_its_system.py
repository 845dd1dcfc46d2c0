"""The pump against a maker's fitted curves, and against its equations solved another way."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq
from simulated import pumping, random_pumping

from xlpump.simulation.clock import MONTH_OF_HOUR
from xlpump.simulation.pump import duty_at, flow_range, hourly_flow


def flow_from(kw, **changes):
    return hourly_flow(np.full((1, 8760), float(kw)), pumping(**changes))[0, 0]


# From the curves that the R package solaR fits to this pump, after Abella and others (2003).
@pytest.mark.parametrize(
    ("watts", "flow", "within"),
    [
        (4346, 15.45, 0.08),
        (3606, 12.54, 0.08),
        (2892, 9.04, 0.08),
        (2406, 5.95, 0.17),
        (2135, 3.75, 0.17),
    ],
)
def test_it_follows_a_real_pump_with_nothing_fitted(watts, flow, within):
    assert flow_from(watts / 1000) == pytest.approx(flow, abs=within * 15.45)


@pytest.mark.parametrize(("load", "efficiency"), [(1, 0.80), (0.5, 0.76)])
def test_the_motor_has_its_stated_efficiencies_at_full_speed(load, efficiency):
    shaft = 9.81 * 14.9 / 3600 * 62.4 / 0.75  # at the best point
    duty = duty_at(14.9, pumping(static_head=62.4, motor_power=shaft / load))
    assert duty.speed == pytest.approx(1)
    assert duty.shaft_power == pytest.approx(shaft)
    assert duty.shaft_power / duty.motor_input == pytest.approx(efficiency)


def test_no_water_comes_below_shut_off_or_the_least_speed():
    assert flow_from(1.2) == 0
    assert flow_from(100, static_head=93) == 0
    # On 20 m the curves cross at 0.6 of full speed at √((0.36 × 92.8 − 20) ÷ 30.4) × 14.9 m³/h.
    flows = [flow_from(kw, static_head=20) for kw in np.arange(0, 2, 0.005)]
    assert min(flow for flow in flows if flow) == pytest.approx(9.895, rel=0.005)


def test_speed_motor_and_borehole_each_limit_the_flow():
    assert flow_from(100) == pytest.approx(14.9 * (32.8 / 30.4) ** 0.5)
    assert flow_from(100, top_speed=0.9) == pytest.approx(14.9 * (15.168 / 30.4) ** 0.5)
    assert flow_from(100, flow_limit=7) == pytest.approx(7)
    weak = {"motor_power": 2.2, "top_speed": 0.95}
    assert duty_at(flow_from(100, **weak), pumping(**weak)).shaft_power == pytest.approx(2.09)
    assert flow_from(100, motor_power=0.37) == 0


def test_a_valve_holds_a_flow_that_the_least_speed_would_pass():
    throttled = {"static_head": 20, "flow_limit": 4}
    duty = duty_at(4, pumping(**throttled))
    assert duty.speed == pytest.approx(0.6)
    assert duty.head == pytest.approx(0.36 * 92.8 - 30.4 * (4 / 14.9) ** 2)
    needed = duty.dc_power[0, 0]
    assert flow_from(needed * 0.999, **throttled) == 0
    assert flow_from(needed * 1.001, **throttled) == flow_from(100, **throttled) == 4


def solved_by_speed(power, p):
    """The equations as docs/simulation.md gives them, with the speed as the unknown."""

    def pump_head(s, flow):
        return p.shutoff_head * s**2 - (p.shutoff_head - p.best_head) * (flow / p.best_flow) ** 2

    def flow_at(s):
        def spare(flow):
            losses = p.drawdown_per_flow * flow + p.friction_per_flow_squared * flow**2
            return pump_head(s, flow) - p.static_head - losses

        return min(brentq(spare, 0, 1e4), p.flow_limit) if spare(0) > 0 else 0

    full, half = (1 / p.full_load_efficiency - 1), (1 / p.half_load_efficiency - 1) / 2
    fixed, copper = np.linalg.solve([[1, 1], [1, 0.25]], [full, half])

    def excess(s):
        flow = max(flow_at(s), 1e-9)
        q = flow / (s * p.best_flow)
        efficiency = (1 - (1 - p.best_efficiency) * (1 / s) ** 0.1) * (2 * q - q**2)
        shaft = 9.81 * flow / 3600 * pump_head(s, flow) / max(efficiency, 1e-30)
        losses = fixed * s + copper * (shaft / s / p.motor_power) ** 2
        output = (shaft + losses * p.motor_power) * (1 + p.cable_loss)
        drawn = output + p.drive_load_loss * output + p.drive_fixed_loss * p.drive_power
        return max(drawn - power, shaft - p.motor_power * p.top_speed)

    if excess(p.least_speed) > 0:
        return 0
    is_ample = excess(p.top_speed) <= 0
    return flow_at(p.top_speed if is_ample else brentq(excess, p.least_speed, p.top_speed))


def test_each_hour_is_within_a_thousandth_of_the_exact_flow():
    rng = np.random.default_rng(15)
    p = random_pumping(rng, 100)
    power = p.motor_power[:, :1] * rng.uniform(0, 1.6, (100, 8760))
    flows, (_, most) = hourly_flow(power, p), flow_range(p)
    between_limits = 0
    for well, hour in zip(np.arange(600) % 100, rng.integers(8760, size=600), strict=True):
        at = well, MONTH_OF_HOUR[hour]
        one = SimpleNamespace(**{key: float(value[at]) for key, value in vars(p).items()})
        exact = solved_by_speed(power[well, hour], one)
        assert flows[well, hour] == pytest.approx(exact, rel=1e-3, abs=1e-5 * most[at])
        between_limits += 0 < exact < 0.99 * most[at]
    assert between_limits > 100
