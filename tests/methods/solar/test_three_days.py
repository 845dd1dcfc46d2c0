"""Three days a month, against Bendt's worked example and against pvlib."""

import numpy as np
import pvlib
import pytest
from simulated import GREENSBORO
from support import LAKE_NASSER

import xlpump
from xlpump.methods.solar.day_spread import DAYS, SpreadInputs, day_ratios, usual_days
from xlpump.model import Input, Model
from xlpump.model.evaluation import Evaluation
from xlpump.model.expressions import expression

WIND = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, None]


def rows_of(**inputs):
    """Any row of a fixed array, with its months first."""
    case = xlpump.load(LAKE_NASSER, tracking="fixed", tilt_adjustment="yearly", **inputs)._case

    def value(key):
        row = case.plan.model[key]
        return np.moveaxis(case.cells(row), [axis.key for axis in row.axes].index("months"), 0)

    return value


@pytest.fixture(scope="module")
def by_month():
    sun = [2.5, 3, 4, 5, 6, 7, 8, 7.5, 6, 4, 3, 2.5]
    return rows_of(tilt_deg=30, ghi_kwh_per_m2_day=sun, wind_speed_m_per_s=WIND)


@pytest.fixture(scope="module")
def on_hours():
    return rows_of(weather=GREENSBORO)


def test_bendts_days_at_a_clearness_of_a_half():
    """Duffie and Beckman, section 2.9: γ is 2.3142, and the median day has 0.541."""
    m = Model()
    ratios = day_ratios(m, usual_days(m, SpreadInputs(m), expression(0.5)))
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


@pytest.mark.parametrize("day", DAYS)
def test_the_sky_on_a_slope_is_pvlibs_perez(by_month, day):
    up = by_month("day_sun_up") > 0.1
    whole, diffuse, around_sun, scattered = (
        1000 * by_month(f"{day}_{key}")[up].astype(float)
        for key in ("global", "diffuse", "around_sun", "scattered")
    )
    zenith = np.degrees(by_month("day_zenith")[up])
    beam, airmass = (whole - diffuse) / by_month("day_sun_up")[up], 1 / by_month("day_sun_up")[up]
    # With the sun square to the slope's azimuth, its incidence is known.
    perez = pvlib.irradiance.perez(30, 180, diffuse, beam, 1367, zenith, 90, airmass)
    ground = pvlib.irradiance.get_ground_diffuse(30, whole, 0.2)
    assert around_sun * np.cos(np.radians(30)) + scattered == pytest.approx(perez + ground)


def test_a_files_own_hours_make_the_three_days(on_hours):
    """Against the file as pvlib reads it."""
    hours, _ = pvlib.iotools.read_tmy3(GREENSBORO, map_variables=True)
    june = hours.iloc[151 * 24 : 181 * 24]
    sixths = np.sort(june.ghi.to_numpy().reshape(30, 24), axis=0).reshape(6, 5, 24).mean(axis=1)
    halves = np.array([on_hours(f"{day}_global")[5].reshape(2, -1).sum(axis=1) for day in DAYS])
    assert 2 * halves[:, ::-1].ravel() == pytest.approx(sixths.sum(axis=1) / 1000, rel=1e-3)
    diffuse = sum(on_hours(f"{day}_diffuse")[5].sum() for day in DAYS)
    assert diffuse / halves.sum() == pytest.approx(june.dhi.sum() / june.ghi.sum(), rel=1e-3)


def test_they_count_only_while_the_sun_is_near_the_files(on_hours):
    """As when a client types another place's sun into the workbook."""
    keys = [key for day in DAYS for key in (f"{day}_day_kwh_per_m2", f"{day}_day_swing_fraction")]
    own = {key: on_hours(key).tolist() for key in (*keys, "measured_diffuse_fraction")}
    sun = (on_hours("ghi_kwh_per_m2_day") * [1.05, *[0.8] * 11]).tolist()
    edited, plain = (rows_of(ghi_kwh_per_m2_day=sun, **more) for more in (own, {}))
    assert edited("dull_ratio")[0] == pytest.approx(on_hours("dull_ratio")[0])
    assert edited("slot_output")[1:] == pytest.approx(plain("slot_output")[1:])
    assert edited("slot_output")[0] != pytest.approx(plain("slot_output")[0])
