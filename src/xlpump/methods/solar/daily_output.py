"""The water that an aged array lifts on each day of a year, from that day's own sun."""

from dataclasses import dataclass, replace

from xlpump.methods.calendar import MONTH
from xlpump.methods.pumps.pump_set import PumpingEnergy
from xlpump.methods.solar.load_matching import PowerWindow
from xlpump.methods.solar.mean_day import HOURS
from xlpump.methods.solar.photovoltaics import Photovoltaics
from xlpump.methods.water.demand import Demand
from xlpump.methods.water.tank_balance import DAYS
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import count, least
from xlpump.model.idioms import count_where, given_or, look_up, running_total, share_of

_HOURS_ACROSS = replace(HOURS, key="hours_across", runs_down=False)


def daily_ghi(m: Model) -> Input:
    return m.input(
        "daily_ghi_kwh_per_m2",
        "Global horizontal irradiation",
        "kWh/m²/day",
        Number(0, 13),
        per=DAYS,
        optional=True,
        help="From 1 January. A blank day takes its month's mean.",
    )


@dataclass(frozen=True)
class DailyOutput:
    day: Quantity
    mean_ghi: Quantity  # of the day's month
    drawn: Quantity  # these two in m³
    lifted: Quantity
    days_known: Quantity
    # What the days are looked up in.
    month_number: Quantity
    month_end: Quantity
    hour: Quantity
    hour_share: Quantity


def daily_output(
    m: Model,
    daily: Model,
    hourly: Model,
    ghi: Quantity,
    pv: Photovoltaics,
    modules: Expr,
    demand: Demand,
    energy: PumpingEnergy,
) -> DailyOutput:
    """In the last year. `daily` and `hourly` are where the rows of days and of hours go."""
    day = daily.counter("day", "Day", DAYS)
    months = hourly.counter("month_number", "Month", MONTH)
    ends = hourly.working(
        "month_end", "Its last day", "", running_total(MONTH, demand.months.days), decimals=0
    )
    month = daily.working(
        "month", "Month", "", least(12, 1 + count_where(ends.all() < day)), decimals=0
    )

    def of_month(row: Quantity) -> Expr:
        return look_up(row.all(MONTH), months.all(), month)

    mean = daily.working("mean_sun", "Its mean sun", "kWh/m²/day", of_month(pv.sun.weather.ghi))
    each = daily.working(
        "module_kwh",
        "From one aged module",
        "kWh",
        of_month(pv.output.per_day) * pv.final_ageing * share_of(given_or(ghi, mean), mean),
    )
    per_m3 = daily.working(
        "kwh_per_m3", "Energy per m³", "kWh/m³", of_month(energy.per_m3), decimals=3
    )
    drawn = daily.working("drawn", "Demand", "m³", of_month(demand.last_per_day))
    hour = hourly.counter("hour", "Hour after noon", _HOURS_ACROSS)
    share = pv.window.hour_share.pick({HOURS: hour, MONTH: month})
    shares = hourly.working("hour_share", "Share of the day's sun", "%", share, decimals=1)
    available = daily.working("offered", "Offered", "kWh", modules * each)
    limit, daily_limit = (
        daily.working(row.key, row.label, row.unit, of_month(row))
        for row in (pv.window.limit, pv.window.daily_limit)
    )
    window = PowerWindow(shares, pv.window.start, limit, daily_limit, _HOURS_ACROSS)
    usable = daily.working("usable", "Usable", "kWh", window.by_the_hour(available))
    lifted = daily.working("lifted", "Can lift", "m³", share_of(least(usable, daily_limit), per_m3))

    known = m.derive("days_of_weather", "Days with their own sun", "", count(ghi.all()), decimals=0)
    return DailyOutput(day, mean, drawn, lifted, known, months, ends, hour, shares)
