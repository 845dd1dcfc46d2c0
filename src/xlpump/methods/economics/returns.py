"""Payback and the internal rate of return of a row of yearly savings."""

from dataclasses import dataclass

from xlpump.model import MONEY, Axis, Expr, Model, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import (
    all_of,
    any_of,
    greatest,
    if_,
    if_error,
    irr,
    is_number,
    npv,
    sum_product,
)
from xlpump.model.idioms import (
    count_where,
    flag,
    largest_where,
    running_total,
    sum_where,
    tiny,
    total,
)
from xlpump.plan.wording import AT_ONCE

NEVER, NO_OUTLAY, NO_RETURN = "not in time", "no extra outlay", "no return"
NOT_UNIQUE, NOT_FOUND, _EXISTS = "not unique", "not found", "exists"
NEARLY_ALL_LOST = "about -90% or less"
TRIAL_RATES = "Rates at which a second IRR is looked for"

_HALVINGS = 8
_TRIALS, _IN_ONE_FORMULA = Axis("trial_rates", "rate", size=16, runs_down=True), 4
_NOTHING = tiny(6)  # of money: less is rounding noise


@dataclass(frozen=True)
class Timeline:
    year: Quantity
    years_left: Quantity  # to the end of the table
    discount: Quantity
    trial_rates: Quantity
    last_year: Expr

    @property
    def axis(self) -> Axis:
        return self.year.axes[0]

    def first_year(self, where: Expr) -> Expr:
        return greatest(self.year.all()) - largest_where(self.years_left.all(), where)


@dataclass(frozen=True)
class Payback:
    so_far: Quantity
    turn: Quantity  # the year from which the total stays ahead
    time: Quantity


@dataclass(frozen=True)
class Returns:
    payback: Quantity
    discounted_payback: Quantity
    irr: Quantity
    irr_is_doubtful: Quantity  # 1 or 0


def in_words_if_at_once(payback: Expr) -> Expr:
    return if_(payback.equals(0), AT_ONCE, payback)


def trial_rates(m: Model) -> Quantity:
    """From −46% to 125%, in steps of a tenth that fall on no round rate."""
    m = m.section(TRIAL_RATES, over=())
    step = m.counter("trial_step", "Step", _TRIALS)
    rate = (expression(11) / 10) ** (step - 7 - 0.5) - 1
    return m.working("trial_rate", "Rate", "%", rate, decimals=1)


def returns(m: Model, savings: Quantity, timeline: Timeline) -> Returns:
    """`savings` starts, in year 0, with minus the extra outlay."""
    simple = payback(m, timeline, "simple", "Savings", savings)
    discounted = payback(
        m, timeline, "discounted", "Discounted savings", savings, timeline.discount
    )
    return Returns(simple.time, discounted.time, *rate_of_return(m, savings, timeline, simple))


def payback(m: Model, timeline: Timeline, key: str, what: str, *factors: Quantity) -> Payback:
    """The time after which the running total stays above 0, within the year by proportion."""
    years = timeline.year.all()
    so_far = m.working(
        f"{key}_so_far", f"{what} so far", MONEY, running_total(timeline.axis, *factors), decimals=0
    )
    totals = so_far.all(timeline.axis)
    turn = m.working(
        f"{key}_turn",
        f"Year from which {what.lower()} stay ahead",
        "",
        largest_where(years + 1, totals < -_NOTHING),
        decimals=0,
    )
    ahead, behind = (sum_where(totals, years.equals(year)) for year in (turn, turn - 1))
    before = m.working(f"{key}_before", "Their total a year earlier", MONEY, behind)
    time = if_(turn.equals(0), 0, turn - 1 + before / (before - ahead))
    time = if_(turn > timeline.last_year, NEVER, time)
    return Payback(so_far, turn, m.working(f"{key}_time", "Time to pay back", "years", time))


def rate_of_return(
    m: Model, savings: Quantity, timeline: Timeline, simple: Payback
) -> tuple[Quantity, Quantity]:
    """The rate, or words; and 1 where there may be others."""
    years, flows = timeline.year.all(), savings.all(timeline.axis)

    def test(key: str, label: str, condition: Expr) -> Quantity:
        return m.working(key, label, "1 = yes", flag(condition), decimals=0)

    gain, loss = flows > _NOTHING, flows < -_NOTHING
    last_loss = m.working(
        "last_loss", "Last year of loss", "", largest_where(years, loss), decimals=0
    )
    # Descartes's rule: with one change of sign there is one rate. Failing that, Norstrom's: if the
    # running total turns positive once and for all, there is one positive rate.
    turns_once = test(
        "turns_once", "Savings change sign once", last_loss < timeline.first_year(gain)
    )
    first_ahead = timeline.first_year(simple.so_far.all(timeline.axis) > _NOTHING)
    stays_ahead = all_of(simple.turn <= timeline.last_year, first_ahead >= simple.turn)
    has_one = test("has_one", "There is one rate", any_of(turns_once.equals(1), stays_ahead))
    # Failing both, savings that end in a gain have an odd number of rates, and often just one.
    ends_well = largest_where(years, gain) > last_loss
    may_have = test("may_have_one", "There may be just one", any_of(has_one.equals(1), ends_well))
    kind = if_(count_where(gain) > 0, _EXISTS, NO_RETURN)
    kind = m.working(
        "irr_kind",
        "The rate",
        "",
        if_(savings.item(timeline.axis, 0) >= -_NOTHING, NO_OUTLAY, kind),
    )
    start = _first_guess(m, flows, years)
    why_not = if_(kind.equals(_EXISTS), if_(has_one.equals(1), NEARLY_ALL_LOST, NOT_UNIQUE), kind)
    why_not = m.working("irr_words", "Words to use only if no rate is sought", "", why_not)
    # LibreOffice cannot find a rate near -100%, from any guess.
    is_sought = all_of(kind.equals(_EXISTS), may_have.equals(1), start > expression(-9) / 10)
    root = m.working(
        "root",
        "A rate",
        "%",
        if_(is_sought, if_error(irr(flows, start), NOT_FOUND), why_not),
        decimals=1,
    )
    strays = _signs_of_other_rates(
        m,
        flows,
        root,
        test("is_unsure", "Other rates are looked for", all_of(has_one.equals(0), is_number(root))),
        timeline,
    )
    rate = m.working("rate", "Rate found", "%", if_(strays > 0, NOT_UNIQUE, root), decimals=1)
    is_doubtful = all_of(kind.equals(_EXISTS), turns_once.equals(0))
    return rate, test("doubtful", "There may be other rates", is_doubtful)


def _first_guess(m: Model, flows: Expr, years: Expr) -> Expr:
    """IRR fails from a poor one, each program in its own way. So close in on the rate by halving:
    1 ÷ (2 + rate) puts every possible rate between 0 and 1, and a rate of 0 at a half."""
    near = expression(0.5)
    for n in range(1, _HALVINGS + 1):
        is_above = sum_product(flows / (1 / near - 1) ** years) > _NOTHING
        step = near + if_(is_above, -1, 1) / expression(2) ** (n + 1)
        near = m.working(f"halving_{n}", f"Bracket after halving {n}", "", step, decimals=4)
    return 1 / near - 2


def _signs_of_other_rates(
    m: Model, flows: Expr, root: Quantity, is_needed: Expr, timeline: Timeline
) -> Expr:
    """With one rate, the savings are worth more than 0 at every rate below it, and less above."""
    rates = [timeline.trial_rates.item(_TRIALS, n) for n in range(_TRIALS.size or 0)]
    strays = [npv(rate, flows) * (rate - root) > 0 for rate in rates]
    step = _IN_ONE_FORMULA - m.has_spare  # a spare column's formulas have less room
    return total(
        m.working(
            f"strays_{n + 1}",
            f"Trial rates from number {n + 1} that point to another",
            "",
            if_(is_needed, total(strays[n : n + step]), 0),
            decimals=0,
        )
        for n in range(0, len(strays), step)
    )
