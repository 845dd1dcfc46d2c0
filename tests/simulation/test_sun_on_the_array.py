from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pvlib
import pytest
from simulated import greensboro

from xlpump.methods.solar.plane import MOUNTS
from xlpump.simulation.array import Plane, cell_temperature, dc_power, sun_on
from xlpump.simulation.clock import HOUR_OF_DAY, MONTH_OF_HOUR
from xlpump.simulation.sky import sky_of


@cache
def sky():
    return sky_of(greensboro())


def plane(mount="fixed", tilt=36, albedo=0.2):
    return Plane(mount, tuple(np.zeros(12) + tilt), (albedo,) * 12)


def test_a_level_array_gets_the_files_global_irradiation():
    incident, absorbed = sun_on(plane(tilt=0), sky())
    assert incident.sum() == pytest.approx(greensboro().ghi.sum(), rel=0.01)
    assert 0.93 < absorbed.sum() / incident.sum() < 0.98


def test_a_years_energy_is_that_of_pvlibs_own_model_chain():
    year = greensboro()
    weather = pd.DataFrame(
        {"ghi": year.ghi, "dni": year.dni, "dhi": year.dhi}
        | {"temp_air": year.air_temperature, "wind_speed": year.wind_speed},
        pd.DatetimeIndex(year.sun_times, tz="UTC"),
    )
    system = pvlib.pvsystem.PVSystem(
        surface_tilt=36,
        albedo=0.2,
        module_parameters={"pdc0": 1, "gamma_pdc": -0.004},
        inverter_parameters={"pdc0": 1},
        racking_model="open_rack",
        module_type="glass_polymer",
    )
    place = pvlib.location.Location(year.latitude, year.longitude)
    chain = pvlib.modelchain.ModelChain.with_pvwatts(system, place).run_model(weather)
    incident, absorbed = sun_on(plane(), sky())
    power = dc_power(absorbed, cell_temperature(incident, sky(), 45), 1, 0.004)
    assert incident.sum() == pytest.approx(chain.results.total_irrad.poa_global.sum(), rel=0.002)
    # The chain has other models of reflection and heat, and loses 14 % of the rest.
    assert power.sum() == pytest.approx(chain.results.dc.sum() / 0.8592, rel=0.02)


@pytest.mark.parametrize("mount", MOUNTS)
@pytest.mark.parametrize("latitude", [36.1, -20])
def test_the_beam_meets_each_mount_as_vectors_say(mount, latitude):
    beam_only = replace(
        sky_of(replace(greensboro(), latitude=latitude)),
        ghi=np.ones(8760),
        dni=np.ones(8760),
        dhi=np.zeros(8760),
    )
    tilts = np.linspace(-10, 50, 12)
    zenith, azimuth, tilt = np.radians([beam_only.zenith, beam_only.azimuth, tilts[MONTH_OF_HOUR]])
    up, level = np.cos(zenith), np.sin(zenith)
    equatorward, west = -np.sign(latitude) * level * np.cos(azimuth), -level * np.sin(azimuth)
    ahead = np.maximum(up * np.cos(tilt) + equatorward * np.sin(tilt), 0)
    cosine = {
        "fixed": ahead,
        "one_axis": np.hypot(ahead, west),
        "azimuth": np.cos(zenith - np.abs(tilt)),
        "two_axis": 1,
    }[mount]
    incident, _ = sun_on(plane(mount, tilts, albedo=0), beam_only)
    np.testing.assert_allclose(incident, cosine * (up > 0), atol=1e-6)


def test_direct_and_diffuse_are_estimated_where_missing_or_wrong():
    year, given = greensboro(), sun_on(plane(), sky())[0].sum()
    missing, wrong = (sky_of(replace(year, dni=dni)) for dni in (None, year.dni / 2))
    for estimated in (missing, wrong):
        assert sun_on(plane(), estimated)[0].sum() == pytest.approx(given, rel=0.02)
    assert sky().warnings == missing.warnings == []
    assert "do not add up to the global" in wrong.warnings[0]


def test_a_file_without_temperature_is_warned_of():
    bare = sky_of(replace(greensboro(), air_temperature=None, wind_speed=None))
    assert bare.warnings == [
        "TMY3 greensboro.csv: it has no air temperature, so 25 °C was assumed."
    ]
    # The NOCT test's sun and wind, less the 0.2 of 0.9 absorbed that leaves as electricity.
    assert cell_temperature(800, bare, 45) == pytest.approx(25 + 25 * 7 / 9, abs=0.3)


def test_a_file_in_utc_gives_the_same_days():
    year = greensboro()
    hourly = {k: np.roll(v, 5) for k, v in vars(year).items() if isinstance(v, np.ndarray)}
    in_utc = sky_of(replace(year, **hourly))
    np.testing.assert_array_equal(in_utc.ghi, sky().ghi)
    assert np.average(HOUR_OF_DAY + 0.5, weights=in_utc.ghi) == pytest.approx(12, abs=0.5)
