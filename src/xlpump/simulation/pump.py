"""A centrifugal pump on a solar drive, working against its system's curve.

A flow fixes the head, the speed and each loss in turn, and so the power, which rises with it.
Flows are in m³/h, heads in m, powers in kW, and speeds are shares of full speed.
"""

from dataclasses import dataclass

import numpy as np

from xlpump.simulation.clock import MONTH_HOURS, Floats

LIFT = 9.81 / 3600  # kW to raise 1 m³/h of water by 1 m
SPEED_EXPONENT = 0.1  # Sarbu and Borza (1998), as EPANET 2.2 has it
POINTS = 200  # of the curve that each hour is read from
HALVINGS = 50


@dataclass(frozen=True, eq=False)
class Pumping:
    """The figures of methods.pumps.installation.PumpSet, in arrays of one shape."""

    shutoff_head: Floats
    best_flow: Floats
    best_head: Floats
    best_efficiency: Floats
    motor_power: Floats
    full_load_efficiency: Floats
    half_load_efficiency: Floats
    cable_loss: Floats
    drive_power: Floats
    drive_fixed_loss: Floats
    drive_load_loss: Floats
    least_speed: Floats
    top_speed: Floats
    static_head: Floats
    drawdown_per_flow: Floats
    friction_per_flow_squared: Floats
    flow_limit: Floats  # infinite where there is none

    @property
    def droop(self) -> Floats:
        """The head that the pump loses, for each flow squared."""
        return (self.shutoff_head - self.best_head) / self.best_flow**2


@dataclass(frozen=True, eq=False)
class Duty:
    speed: Floats
    head: Floats  # the pump's, which is above the system's where a valve throttles it
    shaft_power: Floats
    motor_input: Floats
    dc_power: Floats


def duty_at(flow: Floats, p: Pumping) -> Duty:
    """What it takes to give a flow. The powers are infinite where the pump cannot give it."""
    system = p.static_head + p.drawdown_per_flow * flow + p.friction_per_flow_squared * flow**2
    speed = np.sqrt(np.maximum(system + p.droop * flow**2, 0) / p.shutoff_head)
    speed = np.maximum(speed, np.maximum(p.least_speed, 1e-6))
    head = p.shutoff_head * speed**2 - p.droop * flow**2
    best = 1 - (1 - p.best_efficiency) / speed**SPEED_EXPONENT
    # Efficiency is best × q(2 − q), with q = flow ÷ matched. The flow cancels, so that a pump
    # at shut-off still takes power.
    matched = speed * p.best_flow
    share = np.maximum(best, 0) * np.maximum(2 - flow / matched, 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        shaft = np.where(share > 0, LIFT * head * matched / share, np.inf)
        motor = np.where(share > 0, shaft + _motor_loss(shaft, speed, p), np.inf)
    output = motor * (1 + p.cable_loss)
    dc_power = output * (1 + p.drive_load_loss) + p.drive_fixed_loss * p.drive_power
    return Duty(speed, head, shaft, motor, dc_power)


def _motor_loss(shaft: Floats, speed: Floats, p: Pumping) -> Floats:
    """A fixed part that falls with the speed, and a copper part that follows torque squared."""
    at_full = 1 / p.full_load_efficiency - 1
    at_half = (1 / p.half_load_efficiency - 1) / 2
    copper = np.clip((at_full - at_half) / (1 - 0.5**2), 0, at_full)
    torque = shaft / (p.motor_power * speed)
    return p.motor_power * ((at_full - copper) * speed + copper * torque**2)


def _flow_at_speed(speed: Floats, p: Pumping) -> Floats:
    """Where the pump's curve crosses the system's."""
    spare = np.maximum(p.shutoff_head * speed**2 - p.static_head, 0)
    a, b = p.droop + p.friction_per_flow_squared, p.drawdown_per_flow
    return np.asarray(2 * spare / np.maximum(b + np.sqrt(b**2 + 4 * a * spare), 1e-12))


def flow_range(p: Pumping) -> tuple[Floats, Floats]:
    """The least and the greatest flow at which it runs: both 0 if it never does."""

    def is_borne(flow: Floats) -> Floats:
        return np.asarray(duty_at(flow, p).shaft_power <= p.motor_power * p.top_speed)

    least = np.minimum(_flow_at_speed(p.least_speed, p), p.flow_limit)
    most, too_much = least, np.minimum(_flow_at_speed(p.top_speed, p), p.flow_limit)
    for _ in range(HALVINGS):
        middle = (most + too_much) / 2
        borne = is_borne(middle)
        most, too_much = np.where(borne, middle, most), np.where(borne, too_much, middle)
    runs = is_borne(least) * (p.least_speed <= p.top_speed)
    return least * runs, most * runs


def hourly_flow(power: Floats, p: Pumping) -> Floats:
    """Given the power in each hour of each well, and figures for each month of each well."""
    flows = np.linspace(*flow_range(p), POINTS)
    powers = duty_at(flows, p).dc_power
    flow = np.zeros_like(power)
    for well, month in zip(*np.nonzero(flows[-1]), strict=True):
        hours, curve = (well, MONTH_HOURS[month]), (slice(None), well, month)
        flow[hours] = np.interp(power[hours], powers[curve], flows[curve], left=0)
    return flow
