"""Every option's net cost in every year, for all schemes at once.

The cash-flow sheets show one scheme line by line. Paybacks and IRRs need the totals for all.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from xlpump.methods.economics.cost_lines import LINES
from xlpump.methods.economics.finance import Escalation, Finance, Life
from xlpump.methods.economics.life_cycle import Option, Payment
from xlpump.methods.economics.line_timing import Repeats
from xlpump.methods.economics.returns import Timeline, trial_rates
from xlpump.methods.publications import ARGAW, SALAH
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import all_of, choose, greatest, if_
from xlpump.model.idioms import flag, given_or, sum_where, total

TIMELINE, AMOUNTS, NET_COSTS = "Timeline", "Amounts that fall due", "Net cost by year"
BASELINE_LINES = "The baseline's cost lines"
_NET = "Net cost, but for lines paid again"
_MOST_IN_ONE_FORMULA = 6


@dataclass(frozen=True)
class Yearly:
    timeline: Timeline
    net_costs: Sequence[Quantity]  # by option; 0 for one that has no costs
    has_lines: Quantity  # 1 in a year of the project, if there are any
    options: Sequence[Option]
    repeats: Sequence[Repeats]  # of each option's lines

    def saved(self, baseline: Quantity, n: int) -> Expr:
        """The lines that are paid again have no block of their own, which would be a large one."""
        later = self.options[n].later
        # Added up as the baseline's is, so that its own savings are 0 and not rounding noise.
        return baseline - (self.net_costs[n] + self._repeated(later.again, self.repeats[n]))

    def baseline_cost(self, m: Model, number: Expr) -> Quantity:
        def of_baseline(key: str, rows: Sequence[Quantity]) -> Quantity:
            like = rows[0]
            return m.section(AMOUNTS if len(like.axes) > 1 else BASELINE_LINES, over=()).working(
                f"base_{key}", like.label, like.unit, choose(number, *rows), decimals=like.decimals
            )

        later = [option.later for option in self.options]
        again = of_baseline("again", [own.again for own in later])
        repeats = Repeats(
            of_baseline("whole", [own.repeats.whole for own in later]),
            of_baseline("rest", [own.repeats.rest for own in later]),
        )
        cost = m.about("baseline_yearly", "Baseline").section(NET_COSTS)
        net = choose(number, *self.net_costs)
        if len(self.options) > _MOST_IN_ONE_FORMULA or _is_tight(m, self.options[0].finance):
            net = cost.working("rest", _NET, MONEY, net, decimals=0)
        return cost.working(
            "net", "Net cost", MONEY, net + self._repeated(again, repeats), decimals=0
        )

    def _repeated(self, again: Quantity, repeats: Repeats) -> Expr:
        amount = self.options[0].timing.repeated_in(
            self.timeline.year, again, repeats, lambda row: row
        )
        return if_(self.has_lines, amount, 0)


def timeline_of(m: Model, finance: Finance) -> Timeline:
    m = m.about("timeline", "").section(TIMELINE, over=())
    year = m.counter("year", "Year", finance.flow_years)
    left = m.working(
        "years_left", "Years to the table's end", "", greatest(year.all()) - year, decimals=0
    )
    discount = m.working(
        "discount",
        "Discount factor",
        "",
        1 / (1 + finance.rate) ** year,
        SALAH.equation("8.4"),
        decimals=4,
    )
    return Timeline(year, left, discount, trial_rates(m), finance.years)


class DueDates:
    """Columns by year that say what falls due, and at what prices. Each is declared once."""

    def __init__(self, m: Model, finance: Finance) -> None:
        self.timeline = timeline_of(m, finance)
        self._model = m.about("timeline", "").section(TIMELINE, over=())
        year, last = self.timeline.year, finance.years
        self.start = self._when("start", "Start", year.equals(0))
        self.end = self._when("end", "Last year", year.equals(last))
        self.has_lines = self._when(
            "has_lines", "Cost lines count", all_of(finance.lines.in_use > 0, year <= last)
        )
        self.prices, self.renewed = cache(self._prices), cache(self._renewed)

    def _when(self, key: str, label: str, condition: Expr) -> Quantity:
        return self._model.working(key, label, "1 = yes", flag(condition), decimals=0)

    def _prices(self, rise: Escalation) -> Quantity:
        year, last = self.timeline.year, self.timeline.last_year
        index = if_(all_of(year > 0, year <= last), (1 + rise.rate) ** (year - 1), 0)
        return self._model.working(
            f"{rise.key}_index",
            f"Index of {rise.name}",
            "",
            index,
            ARGAW.equation("7.2"),
            decimals=3,
        )

    def _renewed(self, life: Life) -> Quantity:
        year = self.timeline.year
        due = all_of(year > 0, year < self.timeline.last_year, *life.ends_in(year))
        return self._when(f"{life.key}_renewed", f"{life.name} renewed", due)


def yearly_costs(m: Model, finance: Finance, options: Sequence[Option]) -> Yearly:
    dates = DueDates(m, finance)
    years, year = dates.timeline, dates.timeline.year
    start, end, has_lines = dates.start, dates.end, dates.has_lines
    prices, renewed = dates.prices, dates.renewed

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
        cost, by_year = first + running + later, own.section(NET_COSTS)
        if len(option.purchases) > _MOST_IN_ONE_FORMULA:
            cost = by_year.working(
                "automatic", "Net cost, but for cost lines", MONEY, cost, decimals=0
            )
        return by_year.working(
            "net", _NET, MONEY, cost + _lines_once(own, option, year, end, has_lines), decimals=0
        )

    @cache
    def repeats(own: Repeats) -> Repeats:
        return Repeats(_at_hand(m, finance, own.whole), _at_hand(m, finance, own.rest))

    costs = list(map(net_cost, options))
    return Yearly(years, costs, has_lines, options, [repeats(o.later.repeats) for o in options])


def _is_tight(m: Model, finance: Finance) -> bool:
    """Formulas have less room with spare columns, or where each well has its own escalation."""
    return m.has_spare or bool(finance.general.rate.axes)


def _at_hand(m: Model, finance: Finance, row: Quantity) -> Quantity:
    """Where room is tight, what a formula reads is brought to its sheet."""
    if not _is_tight(m, finance):
        return row
    near = m.section(AMOUNTS, over=())
    return near.working(f"{row.key}_at_hand", row.title, row.unit, row, decimals=row.decimals)


def _lines_once(
    m: Model, option: Option, year: Quantity, end: Quantity, has_lines: Quantity
) -> Expr:
    """First payments after the start, less what comes back at the end."""
    terms, later = option.finance.lines, option.later
    deferred = terms.total(later.deferred.all(LINES), terms.first_year.all().equals(year))
    if m.has_spare:  # as in _at_hand
        label, own = f"{option.name}: first payments after the start", later.deferred * terms.is_own
        own = m.section(AMOUNTS).working("deferred", label, MONEY, own, decimals=0)
        deferred = sum_where(own.all(LINES), terms.first_year.all().equals(year))
    return if_(has_lines, deferred - end * later.returned, 0)
