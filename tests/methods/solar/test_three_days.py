"""Three days a month, against Bendt's worked example and against pvlib."""

import numpy as np
import pvlib
import pytest
from support import LAKE_NASSER

import xlpump
from xlpump.methods.solar.three_days import DAYS, SpreadInputs, day_ratios
from xlpump.model import Input, Model
from xlpump.model.evaluation import Evaluation
from xlpump.model.expressions import expression

WIND = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, None]


@pytest.fixture(scope="module")
def by_month():
    """Any row of a level array, with its months first."""
    level = {"tracking": "fixed", "tilt_adjustment": "yearly", "tilt_deg": 0}
    sun = [2.5, 3, 4, 5, 6, 7, 8, 7.5, 6, 4, 3, 2.5]
    case = xlpump.load(LAKE_NASSER, **level, ghi_kwh_per_m2_day=sun, wind_speed_m_per_s=WIND)._case

    def value(key):
        row = case.plan.model[key]
        return np.moveaxis(case.cells(row), [axis.key for axis in row.axes].index("months"), 0)

    return value


def test_bendts_days_at_a_clearness_of_a_half():
    """Duffie and Beckman, section 2.9: γ is 2.3142, and the median day has 0.541."""
    m = Model()
    ratios = day_ratios(m, SpreadInputs(m), expression(0.5))
    value = Evaluation({q.key: q.default for q in m.every(Input)}, {})
    assert value[m["spread_gamma"]] == pytest.approx(2.3142, abs=5e-5)
    days = np.array([value[m[f"{day}_clearness"]] for day in DAYS])
    assert days[1] == pytest.approx(0.541, abs=5e-4)
    # Five days are 0.202, 0.404, 0.541, 0.645 and 0.728, and exp(γk) is straight between them.
    five = np.exp(2.3142 * np.array([0.202, 0.404, 0.541, 0.645, 0.728]))
    between = np.log(np.interp([1 / 6, 1 / 2, 5 / 6], np.arange(0.1, 1, 0.2), five)) / 2.3142
    assert days == pytest.approx(between, abs=5e-4)
    assert [value[ratio] for ratio in ratios] == pytest.approx(days / days.mean())


def test_the_hours_of_the_three_days_add_up_to_the_months_sun(by_month):
    days = [by_month(f"{day}_global").sum(axis=1) for day in DAYS]
    assert np.mean(days, axis=0) == pytest.approx(by_month("ghi_kwh_per_m2_day"))
    assert np.all(np.diff(days, axis=0) > 0)


@pytest.mark.parametrize("day", DAYS)
def test_an_hours_diffuse_share_is_pvlibs_erbs(by_month, day):
    up = by_month("day_sun_up") > 0.1
    index = by_month(f"{day}_hour_index")[up]
    erbs = pvlib.irradiance.erbs(index * pvlib.irradiance.get_extra_radiation(1), 0, 1)
    share = by_month(f"{day}_diffuse")[up] / by_month(f"{day}_global")[up]
    assert share == pytest.approx(erbs["dhi"] / (erbs["dhi"] + erbs["dni"]), abs=1e-3)


def test_cells_are_as_warm_as_in_pvlibs_noct_model(by_month):
    wind = np.array([*WIND[:-1], 2])  # which a blank month takes
    expected = pvlib.temperature.noct_sam(1000, 0, wind, 45, 0.22 * 0.9)
    assert by_month("cell_heating") == pytest.approx(expected)


def test_the_slots_hold_each_days_hours_in_turn(by_month):
    assert by_month("slot_output") == pytest.approx(
        np.hstack([by_month(f"{day}_output") for day in DAYS])
    )
