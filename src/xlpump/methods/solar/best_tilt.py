"""The fixed tilt that leaves the most sun, for its demand, to the month that is worst off."""

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.mean_day import MeanDay
from xlpump.model import Axis, Expr, Model, Number, Quantity
from xlpump.model.functions import acos, cos, greatest, least, radians, sin, tan
from xlpump.model.idioms import given_or, largest_where, settled, tiny

TILT, TRIALS = "Tilt", "Sun on the array at each tilt"
TILTS = Axis("trial_tilts", "tilt", size=11, runs_down=True)
_SOURCE = "Liu and Jordan (1962); Klein (1977)"


class TiltInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(TILT).shared
        self.chosen = m.input(
            "tilt_deg",
            "Chosen tilt, towards the equator",
            "°",
            Number(0, 90),
            optional=True,
            help="Blank: the best for the month that is worst off.",
        )
        self.least = m.input(
            "least_tilt_deg",
            "Least tilt, for rain to wash the glass",
            "°",
            Number(0, 15),
            10,
            ILLUSTRATIVE,
        )


def best_tilt(
    m: Model, given: TiltInputs, day: MeanDay, diffuse: Expr, albedo: Expr, demand: Expr
) -> Quantity:
    """Tried in steps of 5°. `diffuse` is a share, and `demand` a factor, both by month."""
    m = m.section(TRIALS)
    tilt = m.working(
        "trial_tilt",
        "Tilt",
        "°",
        given.least + 5 * (m.counter("trial_tilt_number", "Number", TILTS) - 1),
        decimals=0,
    )
    # The plane lies as a level one would, that much nearer to the equator.
    like = m.working(
        "trial_latitude",
        "Latitude of a level plane like it",
        "rad",
        day.latitude - day.hemisphere * radians(tilt),
        decimals=3,
    )
    sunset = least(day.sunset, acos(-tan(like) * tan(day.declination)))
    sunset = m.working("trial_sunset", "Sunset on the array", "rad", sunset, _SOURCE, decimals=3)
    tilted = cos(like) * cos(day.declination) * sin(sunset) + sunset * sin(like) * sin(
        day.declination
    )
    level = day.zenith_swing * sin(day.sunset) + day.sunset * day.zenith_steady
    beam = m.working("trial_beam", "Beam, against that on the ground", "", tilted / level, _SOURCE)
    slope = cos(radians(tilt))
    gain = (1 - diffuse) * beam + diffuse * (1 + slope) / 2 + albedo * (1 - slope) / 2
    need = demand / (gain * day.clearness * day.extraterrestrial)
    need = m.working("trial_need", "Demand for each kWh/m²", "", need, _SOURCE, decimals=4)
    worst = m.working(
        "trial_worst", "In the worst month", "", settled(greatest(need.all(MONTH))), decimals=4
    )
    # Near the best it matters little, and a flatter array takes less wind.
    is_near = worst.all() <= least(worst.all()) * (1 + tiny(2))
    best = 90 - largest_where(90 - tilt.all(), is_near)
    return m.working("tilt", "Tilt taken", "°", given_or(given.chosen, best), decimals=0)
