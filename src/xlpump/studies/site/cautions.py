"""What an engineer would query in a scheme."""

from collections.abc import Callable

from xlpump.methods.sources import ILLUSTRATIVE
from xlpump.methods.strings import Strings
from xlpump.model import Expr, Model, Number
from xlpump.model.functions import absolute, all_of, any_of, greatest, is_number, least, not_
from xlpump.model.idioms import as_text, count_where, exceeds
from xlpump.model.rules import POSITIVE, SHARE
from xlpump.studies.common.alerts import THRESHOLDS, Caution, incomplete_curves, pump_cautions
from xlpump.studies.site.design import Design
from xlpump.studies.site.options import Offers


def refusals(d: Design) -> list[Caution]:
    """Inputs that are each valid, but together leave nothing to work out."""
    return [
        Caution(
            "There is no demand. Enter people, animals, crops or other_water_m3_per_day.",
            d.demand.per_year <= 0,
        ),
        Caution(
            "The head is 0 in some month. Enter static_level_m, or chosen_head_m.",
            least(d.head.total.all()) <= 0,
        ),
        Caution(
            "The sun on the ground exceeds that above the atmosphere in some month. Check"
            " the unit of ghi_kwh_per_m2_day, and the sign of latitude_deg.",
            greatest(d.sky.clearness.all()) > 1,
        ),
    ]


def cautions(m: Model, d: Design, offers: Offers) -> list[Caution]:
    m = m.section(THRESHOLDS)
    far = m.input(
        "doubtful_latitude_deg",
        "Latitude beyond which the sun's method is doubtful",
        "°",
        Number(0, 90),
        55,
        ILLUSTRATIVE,
    )
    fast = m.input(
        "pipe_velocity_limit_m_per_s",
        "Greatest usual velocity in a pipe",
        "m/s",
        POSITIVE,
        2.5,
        ILLUSTRATIVE,
    )
    slack = m.input(
        "module_efficiency_slack",
        "Gap allowed between a module's two efficiencies",
        "%",
        SHARE,
        0.005,
        ILLUSTRATIVE,
    )
    head, inverter, output = d.head, d.inverter, d.output
    arrays = (offers.standalone.strings, offers.grid_tied.strings)

    def either(test: Callable[[Strings], Expr]) -> Expr:
        return any_of(*map(test, arrays))

    return [
        Caution(
            "The stand-alone array falls short of the demand in some month of the last year."
            " Its cost is per m³ delivered.",
            offers.standalone.short_months > 0,
        ),
        Caution(
            "The design flow is above the well's yield.",
            exceeds(d.flow, head.well_yield),
            only_if=is_number(head.well_yield),
        ),
        Caution(
            "The chosen flow cannot lift the peak day's water even in 24 hours.",
            exceeds(greatest(offers.standalone.last_demand.all()), 24 * d.flow),
        ),
        *pump_cautions(d.pump),
        incomplete_curves(d.curves),
        Caution(
            "No pipe is entered, so there is no friction.",
            all_of(head.pipe_length <= 0, not_(is_number(head.chosen))),
        ),
        Caution(
            "The water runs fast in the pipe. Take a wider bore.",
            all_of(head.pipe_length > 0, exceeds(head.velocity, fast)),
        ),
        Caution(
            "On a cold morning, a string's open-circuit voltage is above the inverter's limit.",
            either(lambda a: a.in_series > inverter.most_in_series),
        ),
        Caution(
            "In the heat, a string's voltage is below the inverter's least.",
            either(lambda a: a.in_series < inverter.fewest_in_series),
        ),
        Caution(
            "A chosen number of modules does not make equal strings.",
            either(lambda a: a.modules.differs(a.in_series * a.count)),
        ),
        Caution(
            "The chosen module efficiency disagrees with the module's power and area.",
            exceeds(absolute(output.stated_efficiency - output.rated_efficiency), slack),
        ),
        Caution(
            "The module asked for is not in the catalogue, so its first is used.",
            all_of(as_text(d.module.choice).differs(""), d.module.asked_row.equals(0)),
        ),
        Caution(
            "At this latitude the sun is low for months, and its monthly method is doubtful.",
            absolute(d.latitude) > far,
        ),
        Caution(
            "A month's clearness is outside the range that the diffuse share is fitted to.",
            count_where(d.sky.fitted_clearness.all().differs(d.sky.clearness.all())) > 0,
        ),
        Caution(
            "The air temperature is the same in every month. Enter the site's own.",
            greatest(d.air.all()).equals(least(d.air.all())),
        ),
        Caution(
            "The grid's two options are left out of the ranking: enter a connection price, or 0.",
            not_(is_number(offers.connection)),
        ),
    ]
