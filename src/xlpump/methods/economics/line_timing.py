"""When cost lines fall due after the start, and what those payments are worth today.

What falls due within a year is paid at that year's end. A line is paid again `whole` times in
every year, and once more each time that the rest of its yearly rate adds up to a whole number.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from xlpump.methods.economics.cost_lines import LINEAR, LINES
from xlpump.methods.economics.finance import LONGEST_PROJECT, Finance
from xlpump.methods.economics.line_payers import TERMS, Share
from xlpump.methods.publications import ARGAW
from xlpump.model import MONEY, Axis, Expr, Model, Quantity
from xlpump.model.functions import greatest, if_, is_number, rungs_between, rungs_between_plus
from xlpump.model.idioms import (
    SETTLED_PLACES,
    flag,
    given_or,
    round_down,
    round_up,
    sum_where,
    tiny,
)

LADDER, REPEATS = "Payments are counted along this row", "How often each line is paid again"
_RUNGS = Axis("ladder", "payment", size=LONGEST_PROJECT)


@dataclass(frozen=True)
class Repeats:
    """Times a year, by line and well. Both are 0 for a line that the well does not pay."""

    whole: Quantity
    rest: Quantity


@dataclass(frozen=True)
class LaterPayments:
    """One option's."""

    again: Quantity  # by line: each repeat, at the first year's prices
    deferred: Quantity  # by line: a first payment after the start, at its own year's
    repeats: Repeats
    returned: Quantity  # in all, at the end
    worth: Expr
    services: Expr  # in the first year


class Timing:
    def __init__(self, m: Model, finance: Finance, shares: Sequence[Share]) -> None:
        self.finance, self.terms = finance, finance.lines
        self._model = m = m.section(TERMS, over=())
        number = m.section(LADDER).counter("rung_number", "Payment", _RUNGS)
        # These keys are short, as the longest formulas name them many times.
        self.rungs = m.section(LADDER).working(
            m.brief("nth", "k"), "A hair less", "", number - tiny(SETTLED_PLACES), decimals=0
        )
        rate = given_or(self.terms.entered.escalation, finance.general.rate)
        self.rise = m.working(
            m.brief("rise", "up"), "Price against the year before", "", 1 + rate, decimals=3
        )
        self._declare_intervals(greatest(*(share.part_life for share in shares)))
        self._declare_the_end()
        start, years = self.terms.first_year, finance.schedule_year.all()
        annuity = sum_where(self._discounted, years > start)
        self._annuity = self._column("annuity", "Worth of 1 a year from then", "", annuity, 4)
        first = finance.in_year(finance.schedule_worth, start) * (start <= finance.years)
        self._start_worth = self._column("start_worth", "P/F of its first year", "", first, 4)
        self._repeats = cache(self._declare_repeats)

    def _column(self, key: str, label: str, unit: str, formula: Expr, places: int = 2) -> Quantity:
        return self._model.working(f"line_{key}", label, unit, formula, decimals=places)

    def _declare_intervals(self, part_life: Expr) -> None:
        lines = self.terms.entered
        life = (1 - self.terms.is_service) * given_or(lines.life, part_life)
        self.life = self._column("life", "Life", "years", life)
        years = self._column(
            "interval", "Interval", "years", given_or(lines.every_years, self.life)
        )
        self._per_year = self._column("per_year", "Times a year", "", if_(years > 0, 1 / years, 0))
        per_hour = if_(is_number(lines.every_hours), 1 / lines.every_hours, 0)
        self._per_hour = self._column("per_hour", "Times an hour", "", per_hour, 5)

    def _declare_the_end(self) -> None:
        terms, start, last = self.terms, self.terms.first_year, self.finance.years
        spans = greatest(0, last - start) * self._per_year
        spans = self._column("spans", "Intervals to the end", "", spans)
        repeats = if_(self.life > 0, greatest(0, round_up(spans) - 1), round_down(spans))
        self._times = self._column("repeats", "Times paid again", "", repeats, 0)
        spared = round_down(spans) - self._times
        self._spared = self._column(
            "spared", "Due at the end, and not bought", "1 = yes", spared, 0
        )
        residual = terms.entered.residual
        share = given_or(residual, residual.equals(LINEAR) * (self._times + 1 - spans))
        value = share * if_(self._times > 0, terms.later_amount, terms.amount)
        self._residual = self._column("residual", "Residual value", MONEY, value)
        index = if_(start <= last, self.rise ** (last - 1), 0)
        self._last_index = self._column("last_index", "Index of the last year", "", index, 3)

    @property
    def _discounted(self) -> Expr:
        """The range of what 1 at the first year's prices is worth, if paid in each year."""
        finance, years = self.finance, self.finance.schedule_year.all()
        return finance.schedule_worth.all() * self.rise ** (years - 1) * (years <= finance.years)

    def _declare_repeats(self, hours: Quantity) -> tuple[Repeats, Quantity]:
        """Options that run for the same hours a year share these."""
        number = self._repeats.cache_info().misses
        m = self._model.about(f"line{number}", hours.title).section(REPEATS)
        rate = self.terms.is_own * (self._per_year + self._per_hour * hours)
        whole = m.working("whole", "Whole times a year", "", round_down(rate), decimals=0)
        rest = m.working("rest", "The rest of a time", "", rate - whole, decimals=3)
        age = self.finance.schedule_year.all() - self.terms.first_year
        extra = rungs_between(self._discounted, (age - 1) * rest, age * rest, self.rungs.all())
        worth = m.working(
            "worth",
            "Worth of the repeats, for 1 each",
            "",
            if_(whole + rest > 0, whole * self._annuity + extra, 0),
            ARGAW.equation("7.2"),
            decimals=4,
        )
        return Repeats(whole, rest), worth

    def later_payments(
        self, m: Model, share: Share, hours: Quantity, subsidy: Expr | None, *, trades_in: bool
    ) -> LaterPayments:
        """`hours` are those that the option runs in a year."""
        terms, finance, start = self.terms, self.finance, self.terms.first_year
        repeats, repeats_worth = self._repeats(hours)

        def column(key: str, label: str, formula: Expr) -> Quantity:
            return m.working(key, label, MONEY, formula, decimals=0)

        # A line with no residual of its own has the salvage of the part that it stands in for.
        has_own = is_number(terms.entered.residual) + terms.entered.residual.equals(LINEAR)
        salvage = share.stands_in * flag(has_own.equals(0)) * finance.salvage_share
        price = 1 + terms.tax - salvage if trades_in else 1 + terms.tax
        again = column("again", "Each later payment", share.pays * terms.later_amount * price)
        deferred = (start > 0) * share.first * self.rise ** (start - 1)
        deferred = column("deferred", "First payment, if after the start", deferred)
        own, inherited = share.pays.all() * self._residual.all(), salvage * terms.amount
        if subsidy is not None:  # or a large subsidy would make the dearest quote the cheapest
            own *= 1 - subsidy * (start.all() + self._times.all()).equals(0)
            inherited *= 1 - subsidy
        back = own + column("sold", "Its part's salvage", inherited).all(LINES)
        back += self._spared.all() * again.all(LINES)
        returned = column(
            "returned",
            "Comes back at the end, or is not bought then",
            terms.total(back * self._last_index.all(LINES)),
        )
        paid = deferred.all(LINES) * self._start_worth.all() + again.all(LINES) * repeats_worth.all(
            LINES
        )
        in_first_year = again.all(LINES) * repeats.whole.all(LINES) * start.all().equals(0)
        in_first_year += deferred.all(LINES) * start.all().equals(1)
        return LaterPayments(
            again,
            deferred,
            repeats,
            returned,
            terms.total(paid) - returned * finance.single_factor,
            terms.total(in_first_year, terms.is_service.all()),
        )

    def repeated_in(
        self, year: Expr, again: Quantity, repeats: Repeats, pick: Callable[[Quantity], Quantity]
    ) -> Expr:
        """For a year within the project. `pick` may take a row for the one well that is shown."""
        start = self.terms.first_year.all()
        whole, rest = (pick(times).all(LINES) for times in (repeats.whole, repeats.rest))
        return rungs_between_plus(
            pick(again).all(LINES) * pick(self.rise).all(LINES) ** (year - 1),
            whole * (year > start),
            (year - 1 - start) * rest,
            (year - start) * rest,
            self.rungs.all(),
        )
