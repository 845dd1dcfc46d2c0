"""The split of global horizontal irradiation into diffuse and beam, hour by hour."""

from dataclasses import dataclass

from xlpump.methods.solar.mean_day import (
    DAY,
    HourlyShareInputs,
    MeanDay,
    MeanDayInputs,
    SunDirections,
    coefficient,
    daily_row,
    hour_weights,
    hourly_row,
    mean_day,
    spread_over_hours,
    sun_directions,
)
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import greatest, if_, least, radians
from xlpump.model.idioms import total

_ERBS = "Erbs et al. (1982)"


class DiffuseInputs:
    def __init__(self, m: Model) -> None:
        def erbs(name: str, *coefficients: float) -> list[Expr]:
            return [
                coefficient(
                    m,
                    f"erbs_{name}_power_{n}",
                    f"Diffuse share, {name} days: term in clearness^{n}",
                    c,
                    _ERBS,
                )
                for n, c in enumerate(coefficients)
            ]

        self.least_clearness = coefficient(
            m,
            "erbs_least_clearness",
            "Least clearness that the diffuse share is fitted to",
            0.3,
            _ERBS,
        )
        self.most_clearness = coefficient(
            m, "erbs_most_clearness", "Greatest clearness that it is fitted to", 0.8, _ERBS
        )
        self.short_day = coefficient(
            m, "erbs_short_day_deg", "Sunset angle up to which a day is short", 81.4, _ERBS, "°"
        )
        self.short, self.long = (
            erbs("short", 1.391, -3.560, 4.189, -2.137),
            erbs("long", 1.311, -3.022, 3.427, -1.821),
        )


class SkyInputs:
    def __init__(self, m: Model) -> None:
        self.mean_day = MeanDayInputs(m)
        self.diffuse = DiffuseInputs(m)
        self.hourly_share = HourlyShareInputs(m)
        self.least_cosine = coefficient(
            m,
            "least_zenith_cosine",
            "Least cosine of the zenith angle to divide by",
            0.087,
            "Illustrative: 85°",
        )


@dataclass(frozen=True)
class Sky:
    day: MeanDay
    sun: SunDirections
    fitted_clearness: Quantity
    axial_tilt: Expr
    # By hour and month, in kWh/m².
    ghi: Quantity
    diffuse: Quantity
    beam: Quantity  # on a plane that faces the sun
    low_sun_offset: Quantity  # added to every cosine near sunset, where dividing would blow up


def diffuse_fraction(m: Model, given: DiffuseInputs, day: MeanDay) -> tuple[Quantity, Quantity]:
    """The clearness within the range of the fit, and the day's diffuse fraction at it."""
    fitted = daily_row(
        m,
        "fitted_clearness",
        "Clearness, within the range of the fit",
        "",
        least(greatest(day.clearness, given.least_clearness), given.most_clearness),
        _ERBS,
    )
    if_short, if_long = (
        daily_row(
            m,
            f"diffuse_if_{name}",
            f"Diffuse share if the day is {name}",
            "",
            total(c * fitted**n if n else c for n, c in enumerate(terms)),
            _ERBS,
        )
        for name, terms in (("short", given.short), ("long", given.long))
    )
    share = m.section(DAY).derive(
        "diffuse_fraction",
        "Diffuse fraction",
        "%",
        if_(day.sunset <= radians(given.short_day), if_short, if_long),
        _ERBS,
        decimals=0,
    )
    return fitted, share


def sky(m: Model, given: SkyInputs, latitude: Expr, daily_ghi: Expr) -> Sky:
    day = mean_day(m, given.mean_day, latitude, daily_ghi)
    fitted, fraction = diffuse_fraction(m, given.diffuse, day)
    sun = sun_directions(m, day)
    weights = hour_weights(m, given.hourly_share, day, sun)
    ghi = spread_over_hours(m, "hourly_global", "Global", daily_ghi, weights)
    # Liu and Jordan's hourly diffuse share is in proportion to the sun's height.
    scattered = spread_over_hours(
        m, "hourly_diffuse_share", "Diffuse by its own share", daily_ghi * fraction, sun.up
    )
    diffuse = hourly_row(
        m, "hourly_diffuse", "Diffuse", least(scattered, ghi), "Liu and Jordan (1960)", "kWh/m²"
    )
    offset = hourly_row(
        m, "sun_lift", "Lift to a low sun", greatest(0, given.least_cosine - sun.up), ""
    )
    beam = hourly_row(m, "hourly_beam", "Beam", (ghi - diffuse) / (sun.up + offset), unit="kWh/m²")
    return Sky(day, sun, fitted, given.mean_day.axial_tilt, ghi, diffuse, beam, offset)
