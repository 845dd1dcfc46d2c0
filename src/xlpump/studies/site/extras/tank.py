"""The Tank sheet: the rules of thumb, and the stand-alone array's last year day by day."""

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.methods.solar.daily_output import DailyOutput, daily_ghi, daily_output
from xlpump.methods.solar.direct_array import Standalone
from xlpump.methods.water.tank_balance import balance, days_short, filling, smallest_tank
from xlpump.methods.water.tank_rules import TankInputs, Tanks, size_tanks
from xlpump.model import MONEY, Axis, Derived, Model, Number, Quantity
from xlpump.model.functions import absolute, greatest, if_, is_number, sum_of
from xlpump.model.idioms import round_up, sum_where, text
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
from xlpump.studies.common.variant_pages import workings_sheet
from xlpump.studies.site.design import Design
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.options.estimator import Estimator

TANK = "Tank"
_BALANCE, _DAILY, _HOURLY = (
    "Water balance of the stand-alone array, last year",
    "Day by day",
    "Hours of each day",
)
_PURPOSE = "Storage by the rules of thumb"
_ARRAYS = Axis("array_cases", "array", size=6)


def tanks_by_rule(m: Model, design: Design) -> Tanks:
    m = m.section(TANK)
    return size_tanks(m, TankInputs(m), design.demand)


def rules_alone(m: Model, tanks: Tanks) -> Extra:
    rules = _rules(m, tanks)
    return Extra(
        [Sheet(TANK, f"{_PURPOSE}.", "result", [rules])],
        "Storage",
        [rules],
        [copy(tanks.for_weather)],
    )


def _rules(m: Model, tanks: Tanks) -> Rows:
    return Rows("Rules of thumb", with_totals(m.every(Derived, TANK), tanks.for_weather))


def daily_balance(estimator: Estimator, tanks: Tanks, alone: Standalone, option: Option) -> Extra:
    design, pv = estimator.design, estimator.pv
    m = estimator.m.about("tank", "").section(_BALANCE)
    daily, hourly = m.section(_DAILY), m.section(_HOURLY)
    ghi, modules = daily_ghi(daily), alone.array.strings.modules
    days = daily_output(m, daily, hourly, ghi, pv, modules, design.demand, design.energy)
    water = balance(m, daily, days.day, days.lifted, days.drawn)
    smallest = smallest_tank(m, daily, water)
    through = filling(m, daily, water, tanks.for_weather)
    short = days_short(m, through, days.drawn)
    basis = m.section("").working(
        "basis_line",
        "What the balance sees",
        "",
        if_(
            days.days_known > 0,
            text(
                "The balance follows the sun of ",
                days.days_known,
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
        days.day,
        [Series("In the tank", through.level), Series("Short", through.unmet)],
    )
    traded, workings = _array_against_tank(estimator, alone, option, smallest)
    note = Note(
        "Each array has the smallest tank that never runs dry in this one year, with no reserve."
    )
    blocks: list[Block] = [rules, answers, Sentence(basis, "note"), chart, traded, note]
    tank = Sheet(TANK, f"{_PURPOSE}, and by the daily water balance.", "result", blocks)
    return Extra(
        [tank, *_day_sheets(m, ghi, days), workings],
        "Storage",
        [rules, answers, chart, traded, note],
        [copy(tanks.for_weather), copy(smallest)],
        _cautions(m, ghi, days, short),
    )


def _day_sheets(m: Model, ghi: Quantity, days: DailyOutput) -> list[Sheet]:
    by_day = [q for q in m.every(Derived, _DAILY) if q is not days.day]
    return [
        Sheet(
            "Daily balance",
            "Type a year of daily sun in the yellow cells. A blank day takes its month's mean.",
            "input",
            [Table("", [days.day, ghi, *by_day])],
            printed_blocks=0,
            label_width=0,
        ),
        Sheet(
            "Day workings",
            "Each day's sun, shared among its hours as in its month.",
            "working",
            [
                Note("Mornings mirror the afternoons."),
                Rows("Months", [days.month_number, days.month_end]),
                Rows(days.hour_share.label, [days.hour, days.hour_share]),
            ],
        ),
    ]


def _cautions(m: Model, ghi: Quantity, days: DailyOutput, short: Quantity) -> list[Caution]:
    slack = m.section(THRESHOLDS).input(
        "daily_sun_slack",
        "Gap allowed between the daily sun and the monthly",
        "%",
        SHARE,
        0.1,
        ILLUSTRATIVE,
    )
    usual = sum_where(days.mean_ghi.all(), ghi.all() > 0)
    return [
        Caution(
            "The daily sun is far from the monthly means. Is it of this site, and in kWh/m²?",
            absolute(sum_of(ghi.all()) - usual) > slack * usual,
            change=ghi,
        ),
        Caution(
            "The stand-alone array's tank runs dry on some days of the last year. Choose a"
            " larger tank.",
            short > 0,
            change=m["chosen_tank_m3"],
        ),
        Caution(
            "The tank's balance has no daily weather, so cloudy spells are not seen. Name a"
            " weather file with days.",
            days.days_known.equals(0),
            level="note",
            change=ghi,
        ),
    ]


def _array_against_tank(
    estimator: Estimator, alone: Standalone, option: Option, smallest: Quantity
) -> tuple[Rows, Sheet]:
    m, strings = estimator.m, alone.array.strings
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
        if_(is_number(tank), without_tank + tank * estimator.tank_price, tank),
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
