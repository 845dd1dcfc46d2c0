"""Months, and the years of a project."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.model import Axis, Expr, Input, Model, Number, Quantity, Words
from xlpump.model.expressions import idiom
from xlpump.model.functions import sum_product
from xlpump.model.idioms import sum_where
from xlpump.plan.months import DAYS, MONTH_NAMES

MONTH = Axis("months", "month", size=12)
CALENDAR, YEARS = "Calendar", "Year by year"


@dataclass(frozen=True)
class Calendar:
    month: Input
    days: Input


def calendar(m: Model) -> Calendar:
    m, source = m.section(CALENDAR), "The Gregorian calendar (1582)"
    return Calendar(
        m.input("month", "Month", "", Words(), MONTH_NAMES, source, per=MONTH),
        m.input("days_in_month", "Days", "days", Number(1, 31), DAYS, source, per=MONTH),
    )


def compounded(
    m: Model, key: str, label: str, finance: Finance, rate: Expr
) -> tuple[Quantity, Quantity]:
    """What is 1 in the first year and changes at a rate: in each year, and in the last."""
    each = m.section(YEARS).working(
        f"{key}_by_year", label, "", (1 + rate) ** (finance.schedule_year - 1), decimals=3
    )
    return each, m.working(
        f"{key}_last_year",
        f"{label}, in the last year",
        "",
        (1 + rate) ** (finance.years - 1),
        decimals=3,
    )


def over_the_project(finance: Finance, by_year: Quantity) -> Expr:
    return sum_where(by_year.all(), finance.schedule_year.all() <= finance.years)


@idiom("sum over the months of any excess of ({0}) over ({1})")
def excess(amounts: Expr, limits: Expr) -> Expr:
    return sum_product((amounts > limits) * (amounts - limits))


@idiom("sum over the months of {2} × any excess of ({0}) over ({1})")
def weighted_excess(amounts: Expr, limits: Expr, weights: Expr) -> Expr:
    return sum_product((amounts > limits) * (amounts - limits) * weights)
