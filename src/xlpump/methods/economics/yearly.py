"""Every option's net cost in every year, for all schemes at once.

The cash-flow sheets show one scheme line by line. Paybacks and IRRs need the totals for all.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from xlpump.methods.economics.cash_flow import YEARS
from xlpump.methods.economics.finance import Escalation, Finance, Life
from xlpump.methods.economics.life_cycle import Option, Payment
from xlpump.methods.publications import ARGAW, SALAH
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import all_of, greatest, if_
from xlpump.model.idioms import flag, given_or, total

TIMELINE, AMOUNTS, NET_COSTS = "Timeline", "Amounts that fall due", "Net cost by year"


@dataclass(frozen=True)
class Yearly:
    year: Quantity
    years_left: Quantity  # to the end of the table
    discount: Quantity
    net_costs: Sequence[Quantity]  # by option; 0 for one that has no costs


def yearly_costs(m: Model, finance: Finance, options: Sequence[Option]) -> Yearly:
    timeline, last = m.about("timeline", "").section(TIMELINE, over=()), finance.years
    year = timeline.counter("year", "Year", YEARS)
    left = timeline.working(
        "years_left", "Years to the table's end", "", greatest(year.all()) - year, decimals=0
    )
    discount = timeline.working(
        "discount",
        "Discount factor",
        "",
        1 / (1 + finance.rate) ** year,
        SALAH.equation("8.4"),
        decimals=4,
    )

    def when(key: str, label: str, condition: Expr) -> Quantity:
        return timeline.working(key, label, "1 = yes", flag(condition), decimals=0)

    start, end = when("start", "Start", year.equals(0)), when("end", "Last year", year.equals(last))

    @cache
    def prices(rise: Escalation) -> Quantity:
        index = if_(all_of(year > 0, year <= last), (1 + rise.rate) ** (year - 1), 0)
        return timeline.working(
            f"{rise.key}_index",
            f"Index of {rise.name}",
            "",
            index,
            ARGAW.equation("7.2"),
            decimals=3,
        )

    @cache
    def renewed(life: Life) -> Quantity:
        due = all_of(year > 0, year < last, *life.ends_in(year))
        return when(f"{life.key}_renewed", f"{life.name} renewed", due)

    def net_cost(option: Option) -> Quantity:
        own = m.about(f"{option.key}_yearly", option.name)

        def amount(key: str, cost: Quantity, *, renewal: bool = False) -> Quantity:
            value = given_or(cost, 0) if option.costed else cost
            label = f"{option.name}: {cost.label.lower()}{', to renew' * renewal}"
            return own.section(AMOUNTS).working(
                key, label, cost.unit, option.renewed(value) if renewal else value
            )

        def paid(payment: Payment) -> Quantity:
            if payment.by_year is None:
                return amount(payment.key, payment.cost)
            costs = finance.in_year(payment.by_year, year)
            return own.section(TIMELINE, over=()).working(
                payment.key, f"{option.name}: {payment.name.lower()}", MONEY, costs, decimals=0
            )

        first = start * amount("initial", option.initial_cost)
        running = total(prices(p.escalation) * paid(p) for p in option.payments)
        parts = total(
            renewed(p.life) * amount(p.key, p.cost, renewal=True) for p in option.purchases
        )
        sold = end + renewed(option.sold_when_worn) if option.sold_when_worn else end
        later = prices(finance.general) * (parts - sold * amount("salvage", option.salvage))
        return own.section(NET_COSTS).working(
            "net", "Net cost", MONEY, first + running + later, decimals=0
        )

    return Yearly(year, left, discount, [net_cost(option) for option in options])
