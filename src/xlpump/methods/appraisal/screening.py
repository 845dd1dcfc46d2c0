"""A first look at which technologies suit a site: Argaw (2001), section 4.2."""

from dataclasses import dataclass

from xlpump.methods.publications import ARGAW
from xlpump.methods.pumps.hand_pumps import HandDuty
from xlpump.methods.water.demand import Demand
from xlpump.methods.water.head import Head
from xlpump.methods.wind.resource import Wind
from xlpump.model import Axis, Expr, Input, Model, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import choose, count, greatest, least, not_, sum_of, sum_product
from xlpump.model.idioms import exceeds
from xlpump.model.rules import POSITIVE

_SOURCE = ARGAW.at("section 4.2")
_YES, _NO, _DOUBT = "suits", "does not suit", "doubtful"
# Tests in turn, each with the verdict and reason if it holds; then those if none does.
_Rule = tuple[list[tuple[Expr, str, str]], tuple[str, str]]


class ScreeningLimits:
    def __init__(self, m: Model) -> None:
        def limit(key: str, label: str, unit: str, value: float) -> Input:
            return m.input(f"screening_{key}", label, unit, POSITIVE, value, _SOURCE)

        self.dc_load = limit("dc_limit_m4_per_day", "Most load for DC solar", "m⁴/day", 600)
        self.ac_load = limit("ac_limit_m4_per_day", "Most load for AC solar", "m⁴/day", 1500)
        self.least_ghi = limit("least_sun_kwh_per_m2_day", "Least sun for solar", "kWh/m²/day", 3)
        self.windmill_speed = limit("least_windmill_m_per_s", "Least wind for a windmill", "m/s", 3)
        self.turbine_speed = limit(
            "least_turbine_m_per_s", "Least wind for a wind-electric pump", "m/s", 5
        )
        self.height = limit("wind_height_m", "Height of those winds", "m", 10)


@dataclass(frozen=True)
class Conditions:
    load: Quantity  # m⁴ a day
    mean_ghi: Quantity
    mean_wind: Quantity
    calmest: Quantity
    has_no_wind: Expr


@dataclass(frozen=True)
class Verdicts:
    """By technology."""

    names: Quantity
    deciding_test: Quantity
    verdict: Quantity
    reason: Quantity


def site_conditions(
    m: Model, monthly: Model, demand: Demand, head: Head, ghi: Quantity, wind: Wind, height: Expr
) -> Conditions:
    """With the wind at `height`. `monthly` is where the rows of each month go."""
    days = demand.months.days.all()
    loads = monthly.working(
        "loads", "Hydraulic load, last year", "m⁴/day", demand.last_per_day * head.total, decimals=0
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
            ("sun_kwh_per_m2_day", "Mean global horizontal irradiation", ghi),
            ("wind_m_per_s", "Mean wind", speeds),
        )
    )
    calmest = m.derive("calmest_m_per_s", "Wind in the calmest month", "m/s", least(speeds.all()))
    return Conditions(load, sun, mean, calmest, count(wind.speed.all()) < 12)


def _rules(limits: ScreeningLimits, site: Conditions, hand: HandDuty) -> dict[str, _Rule]:
    is_dull = exceeds(limits.least_ghi, site.mean_ghi)

    def by_sun(most: Input) -> _Rule:
        tests = [
            (is_dull, _NO, "The mean sun is below the least"),
            (exceeds(site.load, most), _NO, "The load is above its limit"),
        ]
        return tests, (_YES, "Enough sun, and the load is within its limit")

    def by_wind(needed: Input) -> _Rule:
        return [
            (site.has_no_wind, "not known", "No wind is given"),
            (exceeds(needed, site.mean_wind), _NO, "The mean wind is below the least"),
            (
                exceeds(needed, site.calmest),
                _DOUBT,
                "Enough wind on average, but not in the calmest month",
            ),
        ], (_YES, "Enough wind in every month")

    return {
        "Hand pump": (
            [
                (exceeds(hand.deepest, hand.limits.most_lift), _NO, "The lift is above its limit"),
                (exceeds(hand.load, hand.limits.most_load), _NO, "The load is above its limit"),
            ],
            (_YES, "The lift and the load are within its limits"),
        ),
        "DC solar": by_sun(limits.dc_load),
        "AC solar": by_sun(limits.ac_load),
        "Windmill": by_wind(limits.windmill_speed),
        "Wind-electric pump": by_wind(limits.turbine_speed),
        "Diesel": (
            [
                (exceeds(site.load, limits.ac_load), _YES, "The load is above the limit for solar"),
                (is_dull, _YES, "The sun is too weak for solar"),
            ],
            (_DOUBT, "Solar is likely to cost less at this load"),
        ),
    }


def screen(m: Model, limits: ScreeningLimits, site: Conditions, hand: HandDuty) -> Verdicts:
    rules = _rules(limits, site, hand)
    axis = Axis.of("screened", "technology", rules)
    names = m.record("screening_technology", "Technology", list(rules), over=(axis,))
    number = m.stack(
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
        return m.stack(key, label, "", axis, items, _SOURCE, is_result=True)

    return Verdicts(names, number, words("verdict", "Verdict", 0), words("reason", "Reason", 1))


def _first_met(tests: list[tuple[Expr, str, str]]) -> Expr:
    """Its number, or one more than the last."""
    place = expression(1)
    for test, _, _ in reversed(tests):
        place = 1 + not_(test) * place
    return place
