"""The stand-alone array's tank through the last year, day by day."""

from dataclasses import replace

from xlpump.methods.calendar import MONTH
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.sky import HOURS
from xlpump.methods.water.tank_balance import DAYS, balance, filling, smallest_tank
from xlpump.model import MONEY, Axis, Derived, Expr, Model, Number, Quantity
from xlpump.model.functions import absolute, count, greatest, if_, is_number, least, sum_of
from xlpump.model.idioms import (
    count_where,
    given_or,
    look_up,
    round_up,
    running_total,
    share_of,
    sum_where,
    text,
    tiny,
)
from xlpump.model.rules import SHARE
from xlpump.model.variants import Variant
from xlpump.plan.cautions import THRESHOLDS, Caution
from xlpump.plan.pages import (
    Block,
    Chart,
    Note,
    Rows,
    Sentence,
    Series,
    Sheet,
    Table,
    copy,
    styled,
    with_totals,
)
from xlpump.studies.common.what_if import workings_sheet
from xlpump.studies.site.arrays import Standalone
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.extras.tank import TANK, Tanks
from xlpump.studies.site.options.shop import Shop

_BALANCE, _DAILY, _HOURLY = (
    "Water balance of the stand-alone array, last year",
    "Day by day",
    "Hours of each day",
)
_PURPOSE = "Storage by the rules of thumb"
_HOURS_ACROSS = replace(HOURS, key="hours_across", runs_down=False)
_ARRAYS = Axis("array_cases", "array", size=6)


def rules_alone(m: Model, tanks: Tanks) -> Extra:
    rules = _rules(m, tanks)
    return Extra(
        [Sheet(TANK, f"{_PURPOSE}.", "working", [rules])],
        "Storage",
        [rules],
        [copy(tanks.for_weather)],
    )


def _rules(m: Model, tanks: Tanks) -> Rows:
    return Rows("Rules of thumb", with_totals(m.every(Derived, TANK), tanks.for_weather))


def daily_balance(shop: Shop, tanks: Tanks, alone: Standalone, option: Option) -> Extra:
    d, pv = shop.d, shop.pv
    m = shop.m.about("tank", "").section(_BALANCE)
    daily, hourly = m.section(_DAILY), m.section(_HOURLY)
    sun = daily.input(
        "daily_ghi_kwh_per_m2",
        "Sun on the ground",
        "kWh/m²/day",
        Number(0, 13),
        per=DAYS,
        optional=True,
        help="From 1 January. A blank day takes its month's mean.",
    )
    day = daily.counter("day", "Day", DAYS)
    months = hourly.counter("month_number", "Month", MONTH)
    ends = hourly.working(
        "month_end", "Its last day", "", running_total(MONTH, d.months.days), decimals=0
    )
    month = daily.working(
        "month", "Month", "", least(12, 1 + count_where(ends.all() < day)), decimals=0
    )

    def of_month(row: Quantity) -> Expr:
        return look_up(row.all(MONTH), months.all(), month)

    mean = daily.working("mean_sun", "Its mean sun", "kWh/m²/day", of_month(pv.sun.ground))
    each = daily.working(
        "module_kwh",
        "From one aged module",
        "kWh",
        of_month(pv.output.per_day) * pv.final_ageing * share_of(given_or(sun, mean), mean),
    )
    per_m3 = daily.working(
        "kwh_per_m3", "Energy per m³", "kWh/m³", of_month(d.energy_per_m3), decimals=3
    )
    drawn = daily.working("drawn", "Demand", "m³", of_month(d.last_demand))
    hour = hourly.counter("hour", "Hour after noon", _HOURS_ACROSS)
    share = pv.window.hour_share.pick({HOURS: hour, MONTH: month})
    shares = hourly.working("hour_share", "Share of the day's sun", "%", share, decimals=1)
    offered = daily.working("offered", "Offered", "kWh", alone.array.strings.modules * each)
    window = replace(pv.window, hour_share=shares, hours=_HOURS_ACROSS)
    usable = daily.working("usable", "Usable", "kWh", window.usable(offered))
    lifted = daily.working("lifted", "Can lift", "m³", share_of(usable, per_m3))

    known = m.derive("days_of_weather", "Days with their own sun", "", count(sun.all()), decimals=0)
    water = balance(m, daily, day, lifted, drawn)
    smallest = smallest_tank(m, daily, water)
    through = filling(m, daily, water, tanks.for_weather)
    short = m.derive(
        "days_short",
        "Days short, with the chosen tank",
        "",
        count_where(through.unmet.all() > tiny(6)),
        decimals=0,
    )
    m.derive(
        "unmet_fraction",
        "Share of the demand not met",
        "%",
        share_of(sum_of(through.unmet.all()), sum_of(drawn.all())),
        decimals=1,
    )
    m.derive(
        "overflow_m3_per_year", "Overflow", "m³/year", sum_of(through.overflow.all()), decimals=0
    )
    basis = m.section("").working(
        "basis_line",
        "What the balance sees",
        "",
        if_(
            known > 0,
            text(
                "The balance follows the sun of ",
                known,
                " days. A tank also has to last each night.",
            ),
            "The weather is monthly only, so cloudy spells are not seen.",
        ),
    )

    rules = _rules(m, tanks)
    answers = Rows(_BALANCE, with_totals(m.every(Derived, _BALANCE), smallest, short))
    chart = Chart(
        "lines",
        "Water in the chosen tank",
        day,
        [Series("In the tank", through.level), Series("Short", through.unmet)],
    )
    traded, workings = _array_against_tank(shop, alone, option, smallest)
    note = Note(
        "Each array has the smallest tank that never runs dry in this one year, with no reserve."
    )
    blocks: list[Block] = [rules, answers, Sentence(basis, "note"), chart, traded, note]
    by_day = [q for q in m.every(Derived, _DAILY) if q is not day]
    sheets = [
        Sheet(TANK, f"{_PURPOSE}, and by the daily water balance.", "working", blocks),
        Sheet(
            "Daily balance",
            "Type a year of daily sun in the yellow cells. A blank day takes its month's mean.",
            "working",
            [Table("", [day, sun, *by_day])],
            label_width=0,
        ),
        Sheet(
            "Day workings",
            "Each day's sun, shared among its hours as in its month.",
            "working",
            [
                Note("Mornings mirror the afternoons."),
                Rows("Months", [months, ends]),
                Rows(shares.label, [hour, shares]),
            ],
            printed_blocks=2,
        ),
        workings,
    ]
    slack = shop.m.section(THRESHOLDS).input(
        "daily_sun_slack",
        "Gap allowed between the daily sun and the monthly",
        "%",
        SHARE,
        0.1,
        ILLUSTRATIVE,
    )
    usual = sum_where(mean.all(), sun.all() > 0)
    cautions = [
        Caution(
            "The daily sun is far from the monthly means. Is it of this site, and in kWh/m²?",
            absolute(sum_of(sun.all()) - usual) > slack * usual,
        ),
        Caution("The stand-alone array's tank runs dry on some days of the last year.", short > 0),
        Caution(
            "The tank's balance has no daily weather, so cloudy spells are not seen.",
            known.equals(0),
        ),
    ]
    return Extra(
        sheets,
        "Storage",
        [rules, answers, chart, traded, note],
        [copy(tanks.for_weather), copy(smallest)],
        cautions,
    )


def _array_against_tank(
    shop: Shop, alone: Standalone, option: Option, smallest: Quantity
) -> tuple[Rows, Sheet]:
    m, strings = shop.m, alone.array.strings
    step = m.section(TANK).input(
        "tank_array_step",
        "Step between the arrays compared",
        "%",
        Number(0.01, 1),
        0.15,
        ILLUSTRATIVE,
    )
    own = m.about("array_case", "").section("Arrays compared")
    place = own.counter("place", "Case", _ARRAYS)
    modules = own.working(
        "modules",
        "Modules",
        "",
        greatest(1, round_up(strings.modules * (1 + (place - 2) * step))),
        decimals=0,
    )
    variant = Variant(m, "array_case")
    variant.replace({alone.chosen: modules})
    tank, shown = variant(smallest), m.about("array_against_tank", "").section("Arrays shown")
    without_tank = variant(option.equipment_cost) - m["standalone_tank_cost"]
    cost = shown.working(
        "cost",
        "Equipment cost, with that tank",
        MONEY,
        if_(is_number(tank), without_tank + tank * shop.tank_price, tank),
        decimals=0,
    )
    rows = Rows(
        "More array, or more tank",
        [
            styled("total", copy(modules)),
            copy(variant(strings.power)),
            copy(tank),
            styled("total", cost),
        ],
    )
    return rows, workings_sheet(
        m, "Tank workings", modules, m.every(Quantity, own.heading), variant
    )
