"""The sheet's pump, against a maker's curves and against the simulation's exact one."""

import numpy as np
import pytest
from simulated import EIGHT_STAGES, pumping

from xlpump.methods.pumps.installation import (
    CentrifugalPump,
    Motor,
    PumpSet,
    SolarDrive,
    SystemCurve,
)
from xlpump.methods.pumps.variable_speed import power_curve
from xlpump.model import Axis, Model, Number
from xlpump.model.evaluation import Evaluation
from xlpump.simulation.pump import duty_at, flow_range


def flows_at(powers, **changes):
    """m³/h from kW, by the sheet's rows."""
    given = EIGHT_STAGES | {"flow_limit": None, "lift": 9.81 / 3600} | changes
    m, hours = Model(), Axis("test_hours", "hour", size=len(powers))
    own = {key: m.input(key, key, "", Number(0, 1000)) for key in given}

    def made(kind, keys):
        return kind(*(own[key] for key in keys.split()))

    pump_set = PumpSet(
        made(CentrifugalPump, "shutoff_head best_flow best_head best_efficiency"),
        made(Motor, "motor_power full_load_efficiency half_load_efficiency"),
        made(SolarDrive, "drive_power drive_fixed_loss drive_load_loss least_speed top_speed"),
        made(SystemCurve, "static_head drawdown_per_flow friction_per_flow_squared flow_limit"),
        own["cable_loss"],
    )
    power = m.input("power", "", "", Number(0, 1000), per=hours)
    flow = m.working("flow", "", "", power_curve(m, pump_set, own["lift"]).flow_summed(power))
    return Evaluation(given | {"power": list(powers)}, {})[flow]


def test_five_points_of_a_makers_pump():
    """The curves that the R package solaR fits to eight stages of a 17 m³/h pump, on 60 m."""
    reference = np.array([15.45, 12.54, 9.04, 5.95, 3.75])
    flows = flows_at([4.346, 3.606, 2.892, 2.406, 2.135])
    print(flows.round(2), ((flows - reference) / reference[0]).round(3))
    assert np.all(np.abs(flows - reference) <= reference[0] * np.array([8, 8, 8, 17, 17]) / 100)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"static_head": 35, "drawdown_per_flow": 1, "friction_per_flow_squared": 0.05},
        {"static_head": 20, "friction_per_flow_squared": 0.15},  # it leaps in at its least speed
        {"flow_limit": 8},
        {"motor_power": 2.5},
        {"top_speed": 0.9, "cable_loss": 0.03, "drive_fixed_loss": 0.03, "drive_load_loss": 0.03},
    ],
)
def test_its_straight_pieces_follow_the_exact_curve(changes):
    pump = pumping(**changes)
    flows = np.linspace(*flow_range(pump), 500)
    exact, powers = duty_at(flows, pump).dc_power[:, 0, 0], np.linspace(0, 8, 81)
    expected = np.interp(powers, exact, flows[:, 0, 0], left=0)
    assert flows_at(powers, **changes) == pytest.approx(expected, abs=0.03 * expected.max())


def test_a_pump_that_cannot_reach_the_static_head_gives_nothing():
    assert flows_at([1, 5, 50], static_head=95) == pytest.approx([0, 0, 0], abs=1e-9)
