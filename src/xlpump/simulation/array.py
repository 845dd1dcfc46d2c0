"""The sun on a fixed or tracking array, and the power that it gives."""

from dataclasses import dataclass

import numpy as np
from pvlib import iam, irradiance, pvsystem, temperature, tracking

from xlpump.simulation.clock import Floats, each_hour
from xlpump.simulation.sky import Sky

MODULE_EFFICIENCY = 0.2  # illustrative: the share of the sun that does not heat the cells


@dataclass(frozen=True)
class Plane:
    mount: str  # one of methods.solar.plane.MOUNTS
    tilt: tuple[float, ...]  # by month: degrees towards the equator, or away from it if negative
    albedo: tuple[float, ...]  # by month


def sun_on(plane: Plane, sky: Sky) -> tuple[Floats, Floats]:
    """W/m² in each hour: what falls on the glass under Perez's sky, and what gets through it."""
    lit = (sky.zenith < 90) & (sky.ghi > 0)
    zenith, azimuth = sky.zenith[lit], sky.azimuth[lit]
    tilt = each_hour(np.array(plane.tilt))[lit]
    facing = np.where((sky.latitude >= 0) == (tilt >= 0), 180.0, 0.0)
    slope, facing = _turned(plane.mount, np.abs(tilt), facing, zenith, azimuth)
    light = irradiance.get_total_irradiance(
        slope,
        facing,
        zenith,
        azimuth,
        sky.dni[lit],
        sky.ghi[lit],
        sky.dhi[lit],
        sky.extraterrestrial[lit],
        sky.airmass[lit],
        each_hour(np.array(plane.albedo))[lit],
        model="perez",
    )
    # Perez has no answer for an hour without diffuse light.
    beam, diffuse, ground = (
        np.nan_to_num(light[f"poa_{part}"]) for part in ("direct", "sky_diffuse", "ground_diffuse")
    )
    passes = iam.martin_ruiz(irradiance.aoi(slope, facing, zenith, azimuth))
    scattered = iam.martin_ruiz_diffuse(slope)
    if isinstance(scattered, dict):  # older releases of pvlib give a pair
        scattered = scattered["sky"], scattered["ground"]
    incident, absorbed = np.zeros((2, len(lit)))
    incident[lit] = beam + diffuse + ground
    absorbed[lit] = beam * passes + diffuse * scattered[0] + ground * scattered[1]
    return incident, absorbed


def _turned(
    mount: str, tilt: Floats, facing: Floats, zenith: Floats, azimuth: Floats
) -> tuple[Floats, Floats]:
    """The modules' slope and azimuth. Trackers neither shade each other nor turn back."""
    if mount == "one_axis":
        slope, turned = np.empty((2, len(tilt)))
        for axis in np.unique(np.stack([tilt, facing]), axis=1).T:  # pvlib takes one at a time
            at = (tilt == axis[0]) & (facing == axis[1])
            tracker = tracking.singleaxis(zenith[at], azimuth[at], *axis, 90, backtrack=False)
            slope[at], turned[at] = tracker["surface_tilt"], tracker["surface_azimuth"]
        return slope, turned
    fixed_or_not = {"fixed": (tilt, facing), "azimuth": (tilt, azimuth)}
    return {**fixed_or_not, "two_axis": (zenith, azimuth)}[mount]


def cell_temperature(incident: Floats, sky: Sky, noct: Floats) -> Floats:
    """°C, on an open rack."""
    air, wind = sky.air_temperature, sky.wind_speed
    return np.asarray(temperature.noct_sam(incident, air, wind, noct, MODULE_EFFICIENCY))


def dc_power(absorbed: Floats, cells: Floats, rated: Floats, loss_per_c: Floats) -> Floats:
    """In the unit of `rated`, at the maximum power point."""
    return np.asarray(np.maximum(pvsystem.pvwatts_dc(absorbed, cells, rated, -loss_per_c), 0))
