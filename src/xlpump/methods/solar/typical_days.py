"""Three days from one yearly sun figure: at the equinox, on an array tilted at the latitude."""

from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.array_losses import ArrayLossInputs, cell_heating
from xlpump.methods.solar.day_spread import DAYS, THREE_DAYS, SpreadInputs, day_ratios, usual_days
from xlpump.methods.solar.mean_day import HourlyShareInputs
from xlpump.methods.solar.three_days import IN_A_ROW, SunHours, slots
from xlpump.model import Axis, Expr, Model, Number, Quantity
from xlpump.model.functions import choose, cos, radians, sum_of

_SUN_HOURS = 5  # of the mean day that is worked out. Each well scales it to its own
_SLOTS = Axis("equinox_slots", "hour", size=len(DAYS) * 6)


class TypicalDayInputs:
    def __init__(self, m: Model) -> None:
        self.clearness = m.input(
            "assumed_clearness_index",
            "Clearness index, for the spread of days",
            "",
            Number(0.3, 0.75),
            0.55,
            ILLUSTRATIVE,
            always_shared=True,
        )
        self.air_temperature = m.input(
            "assumed_air_temperature_c",
            "Air temperature in sunshine",
            "°C",
            Number(-20, 50),
            25,
            ILLUSTRATIVE,
        )
        self.reflection = m.input(
            "reflection_loss_fraction",
            "Reflection at the glass",
            "%",
            Number(0, 0.5),
            0.03,
            ILLUSTRATIVE,
        )
        self.spread, self.hourly_share = SpreadInputs(m.shared), HourlyShareInputs(m.shared)


def typical_days(m: Model, given: TypicalDayInputs) -> SunHours:
    m = m.section(THREE_DAYS, over=())
    ratios = day_ratios(m, usual_days(m, given.spread, given.clearness))
    m, terms = m.section(IN_A_ROW, over=()), given.hourly_share
    day, hour = slots(m, _SLOTS)
    height = m.working(
        "slot_height", "Cosine of incidence", "", cos(radians(15 * (hour - 0.5))), decimals=3
    )
    a, b = terms.a0 + terms.a1 / 2, terms.b0 - terms.b1 / 2  # the sun sets at 90°
    weight = m.working(
        "slot_weight",
        "Weight",
        "",
        (a + b * height) * height,
        "Collares-Pereira and Rabl (1979)",
        decimals=3,
    )
    share = _SUN_HOURS * choose(day, *ratios) * weight * len(DAYS) / (2 * sum_of(weight.all()))
    output = m.working("slot_output", "From a kW, with 5 peak sun hours", "kW", share, decimals=3)
    return SunHours(output, day, is_mirrored=True)


def sun_scale(
    m: Model, given: TypicalDayInputs, losses: ArrayLossInputs, sun_hours: Expr
) -> Quantity:
    """The peak sun hours, less reflection and heat. Most energy comes at about 0.7 kW/m²."""
    heating = cell_heating(m, losses.noct, losses.noct_air, losses.noct_sun)
    warmth = given.air_temperature + heating * 7 / 10 - losses.rated_temperature
    useful = sun_hours * (1 - given.reflection) * (1 - losses.power_loss * warmth)
    return m.working("sun_scale", "Useful sun, against 5 peak sun hours", "", useful / _SUN_HOURS)
