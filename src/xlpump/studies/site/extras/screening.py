"""A first look at which technologies suit a site: Argaw (2001), section 4.2."""

from xlpump.methods.publications import ARGAW
from xlpump.methods.wind.machines import Wind
from xlpump.model import Axis, Expr, Input, Model, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import choose, count, greatest, least, not_, sum_of, sum_product
from xlpump.model.idioms import exceeds
from xlpump.model.rules import POSITIVE
from xlpump.plan.pages import Block, Note, Rows, Sheet, Shown, Table, copy
from xlpump.studies.site.design import Design
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.options.hand import HandLimits

SCREENING, SCREENED = "Screening", "For the screening"
_SOURCE = ARGAW.at("section 4.2")
_YES, _NO, _DOUBT = "suits", "does not suit", "doubtful"
# Tests in turn, each with the verdict and reason if it holds; then those if none does.
_Rule = tuple[list[tuple[Expr, str, str]], tuple[str, str]]


def screening(m: Model, d: Design, ground: Input, wind: Wind, hand: HandLimits) -> Extra:
    m, days = m.about("screening", "").section(SCREENING), d.months.days.all()

    def limit(key: str, label: str, unit: str, value: float) -> Input:
        return m.input(f"screening_{key}", label, unit, POSITIVE, value, _SOURCE)

    dc = limit("dc_limit_m4_per_day", "Most load for DC solar", "m⁴/day", 600)
    ac = limit("ac_limit_m4_per_day", "Most load for AC solar", "m⁴/day", 1500)
    sunny = limit("least_sun_kwh_per_m2_day", "Least sun for solar", "kWh/m²/day", 3)
    breezy = limit("least_windmill_m_per_s", "Least wind for a windmill", "m/s", 3)
    windy = limit("least_turbine_m_per_s", "Least wind for a wind-electric pump", "m/s", 5)
    height = limit("wind_height_m", "Height of those winds", "m", 10)

    monthly = m.section(SCREENED)
    loads = monthly.working(
        "loads", "Hydraulic load, last year", "m⁴/day", d.last_demand * d.head.total, decimals=0
    )
    speeds = monthly.working(
        "speeds", "Wind at the thresholds' height", "m/s", wind.at(height), ARGAW.equation("2.1")
    )
    load = m.derive(
        "load_m4_per_day",
        "Greatest hydraulic load",
        "m⁴/day",
        greatest(loads.all()),
        _SOURCE,
        decimals=0,
    )
    sun, mean = (
        m.derive(key, label, row.unit, sum_product(row.all() * days) / sum_of(days))
        for key, label, row in (
            ("sun_kwh_per_m2_day", "Mean sun", ground),
            ("wind_m_per_s", "Mean wind", speeds),
        )
    )
    calmest = m.derive("calmest_m_per_s", "Wind in the calmest month", "m/s", least(speeds.all()))
    is_dull, has_no_wind = exceeds(sunny, sun), count(wind.speed.all()) < 12

    def by_sun(most: Input) -> _Rule:
        tests = [
            (is_dull, _NO, "The mean sun is below the least"),
            (exceeds(load, most), _NO, "The load is above its limit"),
        ]
        return tests, (_YES, "Enough sun, and the load is within its limit")

    def by_wind(needed: Input) -> _Rule:
        return [
            (has_no_wind, "not known", "No wind is given"),
            (exceeds(needed, mean), _NO, "The mean wind is below the least"),
            (
                exceeds(needed, calmest),
                _DOUBT,
                "Enough wind on average, but not in the calmest month",
            ),
        ], (_YES, "Enough wind in every month")

    rules: dict[str, _Rule] = {
        "Hand pump": (
            [
                (exceeds(hand.deepest, hand.most_lift), _NO, "The lift is above its limit"),
                (exceeds(hand.load, hand.most_load), _NO, "The load is above its limit"),
            ],
            (_YES, "The lift and the load are within its limits"),
        ),
        "DC solar": by_sun(dc),
        "AC solar": by_sun(ac),
        "Windmill": by_wind(breezy),
        "Wind-electric pump": by_wind(windy),
        "Diesel": (
            [
                (exceeds(load, ac), _YES, "The load is above the limit for solar"),
                (is_dull, _YES, "The sun is too weak for solar"),
            ],
            (_DOUBT, "Solar is likely to cost less at this load"),
        ),
    }
    axis = Axis.of("screened", "technology", rules)
    table = m.section("Verdicts")
    names = table.record("screening_technology", "Technology", list(rules), over=(axis,))
    number = table.stack(
        "test",
        "Test that decides",
        "",
        axis,
        (_first_met(t) for t, _ in rules.values()),
        decimals=0,
    )

    def words(key: str, label: str, part: int) -> Quantity:
        items = (
            choose(number, *(test[1:][part] for test in tests), otherwise[part])
            for tests, otherwise in rules.values()
        )
        return table.stack(key, label, "", axis, items, _SOURCE, is_result=True)

    verdict, reason = words("verdict", "Verdict", 0), words("reason", "Reason", 1)
    limits = [hand.most_lift, hand.most_load, dc, ac, sunny, breezy, windy]
    site: list[Shown] = [copy(hand.deepest), copy(hand.load), load, sun, mean, calmest]
    note = Note(
        "The thresholds date from 2001, when modules cost far more: solar may now pay at"
        " greater loads. The costs decide."
    )
    sheet = Sheet(
        SCREENING,
        "The handbook's first look at which technologies suit the site.",
        "working",
        [
            Table("Verdicts", [names, verdict, number, reason]),
            note,
            Rows("The site", site),
            Rows("The thresholds, from Inputs", [*map(copy, limits)]),
        ],
    )
    reported: list[Block] = [
        Table("Verdicts", [names, verdict, reason]),
        Rows("The site", site),
        note,
    ]
    return Extra([sheet], "First screening", reported)


def _first_met(tests: list[tuple[Expr, str, str]]) -> Expr:
    """Its number, or one more than the last."""
    place = expression(1)
    for test, _, _ in reversed(tests):
        place = 1 + not_(test) * place
    return place
