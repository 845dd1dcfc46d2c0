"""Payback and the internal rate of return of a row of yearly savings."""

from dataclasses import dataclass

from xlpump.methods.economics.cash_flow import YEARS
from xlpump.methods.economics.yearly import Yearly
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import all_of, any_of, greatest, if_, if_error, irr, sum_product
from xlpump.model.idioms import count_where, flag, largest_where, running_total, sum_where, tiny

NEVER, NO_OUTLAY, NO_RETURN = "not in time", "no extra outlay", "no return"
NOT_UNIQUE, NOT_FOUND, _EXISTS = "not unique", "not found", "exists"
NEARLY_ALL_LOST = "about -90% or less"
_HALVINGS = 8
_NOTHING = tiny(6)  # of money: less is rounding noise


@dataclass(frozen=True)
class Returns:
    payback: Quantity
    discounted_payback: Quantity
    irr: Quantity
    irr_is_doubtful: Quantity  # 1 or 0


def returns(m: Model, savings: Quantity, yearly: Yearly, last_year: Expr) -> Returns:
    """`savings` starts, in year 0, with minus the extra outlay."""
    years, every_year = yearly.year.all(), savings.all(YEARS)
    table_end = greatest(years)

    def row(key: str, label: str, unit: str, formula: Expr, decimals: int = 2) -> Quantity:
        return m.working(key, label, unit, formula, decimals=decimals)

    def payback(key: str, what: str, *factors: Quantity) -> tuple[Quantity, Quantity, Quantity]:
        """The time after which the running total stays above 0, within the year by proportion."""
        so_far = row(f"{key}_so_far", f"{what} so far", MONEY, running_total(YEARS, *factors), 0)
        totals = so_far.all(YEARS)
        turn = row(
            f"{key}_turn",
            f"Year from which {what.lower()} stay ahead",
            "",
            largest_where(years + 1, totals < -_NOTHING),
            0,
        )
        ahead, behind = (sum_where(totals, years.equals(year)) for year in (turn, turn - 1))
        before = row(f"{key}_before", "Their total a year earlier", MONEY, behind)
        time = if_(turn.equals(0), 0, turn - 1 + before / (before - ahead))
        return (
            so_far,
            turn,
            row(f"{key}_time", "Time to pay back", "years", if_(turn > last_year, NEVER, time)),
        )

    so_far, turn, simple = payback("simple", "Savings", savings)
    *_, discounted = payback("discounted", "Discounted savings", savings, yearly.discount)

    def first_year(where: Expr) -> Expr:
        return table_end - largest_where(yearly.years_left.all(), where)

    gain, loss = every_year > _NOTHING, every_year < -_NOTHING
    # Descartes's rule: with one change of sign there is one rate. Failing that, Norstrom's: if the
    # running total turns positive once and for all, there is one positive rate.
    turns_once = row(
        "turns_once",
        "Savings change sign once",
        "1 = yes",
        flag(largest_where(years, loss) < first_year(gain)),
        0,
    )
    stays_ahead = all_of(turn <= last_year, first_year(so_far.all(YEARS) > _NOTHING) >= turn)
    has_one = row(
        "has_one",
        "There is one rate",
        "1 = yes",
        flag(any_of(turns_once.equals(1), stays_ahead)),
        0,
    )
    has_gain = count_where(gain) > 0
    kind = if_(savings.item(YEARS, 0) >= -_NOTHING, NO_OUTLAY, if_(has_gain, _EXISTS, NO_RETURN))
    kind = row("irr_kind", "The rate", "", kind)

    # IRR fails from a poor first guess, each program in its own way. So close in on it first, by
    # halving: 1 ÷ (2 + rate) puts every possible rate between 0 and 1, and a rate of 0 at a half.
    near = expression(0.5)
    for n in range(1, _HALVINGS + 1):
        is_above = sum_product(every_year / (1 / near - 1) ** years) > _NOTHING
        step = near + if_(is_above, -1, 1) / expression(2) ** (n + 1)
        near = row(f"halving_{n}", f"Bracket after halving {n}", "", step, 4)
    start = 1 / near - 2
    why_not = if_(kind.equals(_EXISTS), if_(has_one.equals(1), NEARLY_ALL_LOST, NOT_UNIQUE), kind)
    why_not = row("irr_words", "Words to use only if no rate is sought", "", why_not)
    # LibreOffice cannot find a rate near -100%, from any guess.
    is_sought = all_of(kind.equals(_EXISTS), has_one.equals(1), start > expression(-9) / 10)
    found = if_(is_sought, if_error(irr(every_year, start), NOT_FOUND), why_not)
    rate = row("rate", "Rate found", "%", found, 1)
    doubtful = flag(all_of(kind.equals(_EXISTS), turns_once.equals(0)))
    return Returns(
        simple,
        discounted,
        rate,
        row("doubtful", "There may be other rates", "1 = yes", doubtful, 0),
    )
