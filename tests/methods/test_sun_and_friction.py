"""Sun against pvlib, and friction against fluids. docs/site.md quotes the differences found."""

from pathlib import Path

import fluids
import numpy as np
import pandas as pd
import pvlib
import pytest
from support import LAKE_NASSER, workings

import xlpump

GREENSBORO = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
MOUNTS = ("fixed", "one_axis", "azimuth", "two_axis")


def surface(mount, tilt, facing, zenith, azimuth):
    """The tilt and azimuth of the array at each moment."""
    if mount == "one_axis":
        turned = pvlib.tracking.singleaxis(
            zenith, azimuth, axis_tilt=tilt, axis_azimuth=facing, backtrack=False
        )
        return np.nan_to_num(turned["surface_tilt"]), np.nan_to_num(turned["surface_azimuth"])
    return {
        "fixed": (tilt, facing),
        "azimuth": (tilt, azimuth),
        "two_axis": (np.minimum(zenith, 90), azimuth),
    }[mount]


@pytest.fixture(scope="module")
def hours():
    data, site = pvlib.iotools.read_tmy3(GREENSBORO, coerce_year=2021, map_variables=True)
    data.index -= pd.Timedelta("30min")
    return data, pvlib.solarposition.get_solarposition(
        data.index, site["latitude"], site["longitude"]
    )


@pytest.mark.parametrize(
    ("mount", "yearly", "worst_month"),
    [
        ("fixed", 0.015, 0.08),
        ("one_axis", 0.06, 0.14),
        ("azimuth", 0.06, 0.14),
        ("two_axis", 0.06, 0.14),
    ],
)
def test_a_typical_year_against_pvlibs_hourly_simulation(hours, mount, yearly, worst_month):
    data, sun = hours
    zenith, azimuth = sun["apparent_zenith"].to_numpy(), sun["azimuth"].to_numpy()
    sky = (data[column].to_numpy() for column in ("dni", "ghi", "dhi"))
    poa = pvlib.irradiance.get_total_irradiance(
        *surface(mount, 36.1, 180, zenith, azimuth), zenith, azimuth, *sky, albedo=0.2
    )["poa_global"]
    theirs = pd.Series(poa, data.index).groupby(data.index.month).mean() * 24 / 1000
    own = xlpump.load(
        LAKE_NASSER, weather=GREENSBORO, tracking=mount, tilt_adjustment="yearly"
    ).results()
    by_month = np.array(own["tilted_kwh_per_m2_day"]) / theirs.to_numpy() - 1
    by_year = own["tilted_kwh_per_m2_year"] / (poa.sum() / 1000) - 1
    print(f"{mount}: {by_year:+.1%} a year, {by_month.min():+.1%} to {by_month.max():+.1%} a month")
    assert abs(by_year) < yearly
    assert np.abs(by_month).max() < worst_month


@pytest.mark.parametrize("latitude", [-34, 0, 9, 45])
@pytest.mark.parametrize("mount", MOUNTS)
def test_each_hours_geometry_is_pvlibs(latitude, mount):
    value = workings(
        LAKE_NASSER,
        latitude_deg=latitude,
        ghi_kwh_per_m2_day=2.5,
        tracking=mount,
        tilt_adjustment="yearly",
        tilt_deg=30,
    )
    place, angle = np.radians(latitude), np.radians(15 * np.arange(12) + 7.5)
    for month, day in enumerate([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344]):
        declination = pvlib.solarposition.declination_cooper69(day)
        zenith = pvlib.solarposition.solar_zenith_analytical(place, angle, declination)
        azimuth = pvlib.solarposition.solar_azimuth_analytical(place, angle, declination, zenith)
        high = np.cos(zenith) > 0.087  # lower than this, xlpump damps the beam on purpose
        zenith, azimuth = np.degrees(zenith[high]), np.degrees(azimuth[high])
        ghi, dhi, own = (
            np.array(value(k))[high, month]
            for k in ("hourly_global", "hourly_diffuse", "hourly_tilted")
        )
        plane = surface(mount, 30, 180 * (latitude >= 0), zenith, azimuth)
        dni = (ghi - dhi) / np.cos(np.radians(zenith))
        theirs = pvlib.irradiance.get_total_irradiance(
            *plane, zenith, azimuth, dni, ghi, dhi, albedo=0.2
        )
        assert own == pytest.approx(theirs["poa_global"], rel=1e-6)


def test_a_level_array_gets_just_the_sun_on_the_ground():
    project = xlpump.load(LAKE_NASSER, tracking="fixed", tilt_adjustment="yearly", tilt_deg=0)
    assert project.results()["tilted_kwh_per_m2_day"] == pytest.approx(
        project.inputs["ghi_kwh_per_m2_day"]
    )


def test_friction_against_fluids():
    """fluids solves Colebrook's equation exactly; the workbook must use an explicit formula."""
    differences = []
    for flow, bore, roughness in [
        (0.05, 50, 0.01),
        (1, 25, 0.0015),
        (2, 100, 0.01),
        (10, 50, 0.15),
        (36, 80, 0.05),
        (300, 200, 0.26),
        (5, 40, 1),
    ]:
        pipe = {
            "pipe_length_m": 200,
            "pipe_bore_mm": bore,
            "pipe_roughness_mm": roughness,
            "fittings_loss_coefficient": 4,
        }
        own = xlpump.load(
            LAKE_NASSER, chosen_flow_m3_per_h=flow, gravity_m_per_s2=9.80665, **pipe
        ).results()
        speed = flow / 3600 / (np.pi * (bore / 2000) ** 2)
        factor = fluids.friction_factor(
            fluids.Reynolds(V=speed, D=bore / 1000, nu=1.004e-6), roughness / bore
        )
        theirs = fluids.head_from_K(fluids.K_from_f(factor, 200, bore / 1000) + 4, speed)
        differences.append(own["friction_head_m"] / theirs - 1)
    print(f"friction: {min(differences):+.1%} to {max(differences):+.1%}")
    assert np.abs(differences).max() < 0.02
