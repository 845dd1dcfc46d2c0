"""What an option costs year by year: a second route to its present worth.

It reads no interest factor and no replacement schedule, so that it can check them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from xlpump.methods.economics.cost_lines import LINES
from xlpump.methods.economics.life_cycle import Option, Payment
from xlpump.methods.publications import ARGAW, SALAH
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import absolute, all_of, any_of, greatest, if_, if_error, least, sum_of
from xlpump.model.idioms import every, flag, running_total, sum_where, tiny, total

SHOWN_LINES = "The lines of the one shown"


@dataclass(frozen=True)
class CashFlow:
    option: Option
    columns: list[Quantity]
    year: Quantity
    initial: Quantity
    payments: list[Quantity]
    running: Quantity
    replacements: Quantity
    salvage: Quantity
    lines: Quantity  # the cost lines, after the start
    net: Quantity
    discounted: Quantity
    cumulative: Quantity


@dataclass(frozen=True)
class Reconciliation:
    rows: list[Quantity]
    by_factors: Quantity
    by_years: Quantity
    fails: Quantity  # 1 or 0


def cash_flow(m: Model, option: Option, pick: Callable[[Quantity], Expr]) -> CashFlow:
    """`pick` takes, from a row of amounts, that of the one scheme which is shown."""
    m = m.about(f"{option.key}_flow", option.name).section(f"{option.name}: cash flow", over=())
    finance, last = option.finance, option.finance.years
    year = m.counter("year", "Year", finance.flow_years)
    has_costs = (option.costed.test(pick(option.costed.on)),) if option.costed else ()
    runs = flag(all_of(*has_costs, year > 0, year <= last))
    in_service = m.working("in_service", "In service", "1 = yes", runs, decimals=0)

    def column(key: str, label: str, formula: Expr, source: str = "") -> Quantity:
        return m.working(key, label, MONEY, formula, source, decimals=0)

    def line(key: str, label: str, amount: Expr, rise: Quantity, *when: Expr) -> Quantity:
        due = every(in_service.equals(1), *when)
        escalated = amount * (1 + pick(rise)) ** (year - 1)
        return column(key, label, if_(due, escalated, 0), ARGAW.equation("7.2"))

    def paid(payment: Payment) -> Expr:
        return (
            pick(payment.cost)
            if payment.by_year is None
            else finance.in_year(payment.by_year, year)
        )

    def subtotal(key: str, label: str, lines: list[Quantity]) -> Quantity:
        return column(key, label, total(lines)) if len(lines) > 1 else lines[0]

    at_start = every(*has_costs, year.equals(0))
    initial = column("initial", "Initial cost", if_(at_start, pick(option.initial_cost), 0))
    payments = [line(p.key, p.name, paid(p), p.escalation.rate) for p in option.payments]
    running = subtotal("running", "All running costs", payments)
    general = finance.general.rate
    replacements = subtotal(
        "replacements",
        "All new parts",
        [
            line(
                p.key,
                f"New {p.name.lower()}",
                option.renewed(pick(p.cost)),
                general,
                year < last,
                *ends,
            )
            for p in option.purchases
            for ends in [p.life.ends_in(year)]
        ],
    )
    sold = year.equals(last)
    if option.sold_when_worn:
        sold = any_of(sold, every(*option.sold_when_worn.ends_in(year)))
    salvage = line("salvage", "Salvage", -pick(option.salvage), general, sold)
    lines = _cost_lines(m, option, year, in_service, pick)
    net = column("net", "Net cost", initial + running + replacements + salvage + lines)
    discounted = column(
        "discounted", "Discounted", net / (1 + finance.rate) ** year, SALAH.equation("8.4")
    )
    cumulative = column(
        "cumulative", "Discounted, so far", running_total(finance.flow_years, discounted)
    )
    columns = m.every(Quantity, m.heading)
    return CashFlow(
        option,
        columns,
        year,
        initial,
        payments,
        running,
        replacements,
        salvage,
        lines,
        net,
        discounted,
        cumulative,
    )


def _cost_lines(
    m: Model, option: Option, year: Quantity, in_service: Expr, pick: Callable[[Quantity], Expr]
) -> Quantity:
    later, terms = option.later, option.finance.lines
    shown = replace(m, prefix="").section(SHOWN_LINES)  # short keys, for long formulas

    @cache
    def of_shown(row: Quantity) -> Quantity:
        if row.axes in ((), (LINES,)):
            return row
        key = f"shown_{len(shown.every(Quantity, SHOWN_LINES))}"
        return shown.working(key, row.label, row.unit, pick(row), decimals=row.decimals)

    def column(key: str, label: str, formula: Expr) -> Quantity:
        is_paid = in_service * terms.in_use > 0
        return m.working(key, label, MONEY, if_(is_paid, formula, 0), decimals=0)

    again = column(
        "lines_again",
        "Lines paid again",
        option.timing.repeated_in(year, later.again, later.repeats, of_shown),
    )
    is_due = terms.first_year.all().equals(year)
    deferred = sum_where(of_shown(later.deferred).all(), of_shown(terms.is_own).all(), is_due)
    returned = of_shown(later.returned) * year.equals(option.finance.years)
    return column("lines", "All cost lines", again + deferred - returned)


def reconcile(m: Model, flow: CashFlow, pick: Callable[[Quantity], Expr]) -> Reconciliation:
    option = flow.option
    m = m.about(f"{option.key}_check", option.name).section(f"{option.name}: two routes", over=())
    by_factors = m.working(
        "by_factors", "Present worth by factors", MONEY, pick(option.present_worth)
    )
    by_years = m.working(
        "by_years", "Present worth year by year", MONEY, sum_of(flow.discounted.all())
    )
    bought = sum_of(flow.initial.all(), flow.replacements.all()) - sum_of(flow.salvage.all())
    paid = total(absolute(sum_of(line.all())) for line in flow.payments)
    paid = m.working("paid", "Running costs, in all", MONEY, paid)
    # Each line's payments and what comes back may cancel, so their size is bounded instead.
    lines = m.working(
        "lines",
        "Cost lines, at the most",
        MONEY,
        (greatest(flow.lines.all()) - least(flow.lines.all())) * option.finance.years,
    )
    gross = m.working("gross", "All that flows, in or out", MONEY, bought + paid + lines)
    # A factor rounded to four places is out by up to half of the last, on each unit that flows.
    share = if_(option.finance.rounds_factors, 0.5 * tiny(4), tiny(7))
    allowed = m.working("allowed", "Difference that rounding explains", MONEY, gross * share)
    apart, costed = flag(absolute(by_factors - by_years) > allowed), option.costed
    fails = m.working(
        "fails",
        "The two agree",
        "",
        if_error(apart if costed is None else if_(costed.test(pick(costed.on)), apart, 0), 1),
        decimals=0,
    )
    return Reconciliation(
        [by_factors, by_years, paid, lines, gross, allowed, fails], by_factors, by_years, fails
    )
