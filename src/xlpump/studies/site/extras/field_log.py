"""A month of readings at the finished stand-alone pump: Argaw (2001), Appendix D."""

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import Axis, Derived, Model, Number
from xlpump.model.functions import all_of, choose, count, if_, is_number, sum_of
from xlpump.model.idioms import exceeds, given_or
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE, SHARE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Note, Rows, Sheet, Table, with_totals
from xlpump.studies.site.arrays import Standalone
from xlpump.studies.site.design import Design
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.sunlight import Photovoltaics

FIELD_LOG, _OUTCOME = "Field log", "Measured against designed"
DESIGNED = "What a field log should show"
_DAYS = Axis("field_log", "day", size=31, runs_down=True)
_NONE = "–"


def field_log(m: Model, d: Design, pv: Photovoltaics, alone: Standalone) -> Extra:
    m, source = m.about("log", "").section(FIELD_LOG), ARGAW.equation("4.17")
    month = m.input(
        "log_month",
        "Month of the log",
        "",
        Number(1, 12, whole=True),
        1,
        ILLUSTRATIVE,
        help="1 is January.",
    )
    built = m.input(
        "log_array_m2",
        "Area of the array as built",
        "m²",
        POSITIVE,
        optional=True,
        help="Blank: as designed.",
    )
    slack = m.input(
        "log_least_ratio", "Least share of the design's efficiency", "%", SHARE, 0.8, ILLUSTRATIVE
    )

    daily, result = m.section("Readings"), m.section(_OUTCOME)
    readings = [
        daily.input(key, label, unit, rule, per=_DAYS, optional=True, names=(name,), help=hint)
        for key, label, unit, rule, name, hint in (
            (
                "log_sun_kwh_per_m2",
                "Sun on the array",
                "kWh/m²/day",
                Number(0, 16),
                "sun",
                "The day's total.",
            ),
            ("log_head_m", "Head", "m", NOT_NEGATIVE, "head", "The total, while pumping."),
            ("log_water_m3", "Water pumped", "m³", NOT_NEGATIVE, "water", ""),
        )
    ]
    sun, head, water = readings
    area = result.working(
        "area", "Area of the array", "m²", given_or(built, alone.array.strings.area), decimals=1
    )
    day = daily.counter("day", "Day", _DAYS)
    is_whole = all_of(*map(is_number, readings))
    received = daily.working(
        "received", "Energy on the array", "kWh", if_(is_whole, area * sun, _NONE)
    )
    lifted = daily.working(
        "lifted",
        "Energy in the water",
        "kWh",
        if_(is_whole, d.head.lift_energy * water * head, _NONE),
        ARGAW.equation("4.11"),
    )
    each = daily.derive(
        "daily_efficiency",
        "Efficiency",
        "%",
        if_(given_or(received, 0) > 0, lifted / received, _NONE),
        source,
    )

    result.derive("days", "Days with all three readings", "", count(received.all()), decimals=0)
    measured = result.derive(
        "efficiency",
        "Measured efficiency, sun to water",
        "%",
        if_(
            sum_of(received.all()) > 0, sum_of(lifted.all()) / sum_of(received.all()), "no readings"
        ),
        source,
    )
    by_month = m.section(DESIGNED).working(
        "designed",
        "The design's efficiency, when new",
        "%",
        d.head.lift_energy
        * alone.array.first_water
        * d.head.total
        / (alone.array.strings.area * pv.sun.plane.per_day),
        source,
    )
    designed = result.derive(
        "design_efficiency",
        "The design's, in that month",
        "%",
        choose(month, *(by_month.item(MONTH, n) for n in range(12))),
    )
    ratio = result.derive(
        "efficiency_ratio",
        "Measured over designed",
        "%",
        if_(all_of(is_number(measured), designed > 0), measured / designed, _NONE),
        decimals=0,
    )
    sheet = Sheet(
        FIELD_LOG,
        "Fill in the yellow cells once the stand-alone pump runs. Pick the month on Inputs.",
        "working",
        [
            Rows("", with_totals(m.every(Derived, _OUTCOME), ratio)),
            Note("Leave out a day on which a full tank stopped the pump: it would read low."),
            Table("", [day, *readings, received, lifted, each]),
        ],
        label_width=0,
    )
    caution = Caution(
        "The field log shows the pump well below its design efficiency.",
        exceeds(slack, ratio),
        only_if=is_number(ratio),
    )
    return Extra([sheet], cautions=[caution])
