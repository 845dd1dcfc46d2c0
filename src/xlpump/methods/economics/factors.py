"""The eight interest factors, tabled as in Appendix 4 of Salah (2012)."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.model import Axis, Expr, Model, Quantity
from xlpump.model.functions import if_, round_to
from xlpump.model.idioms import look_up, settled, sum_where


@dataclass(frozen=True)
class Factors:
    n: Quantity
    p_given_f: Quantity
    p_given_a: Quantity
    a_given_p: Quantity

    def at(self, column: Quantity, years: Expr) -> Expr:
        return look_up(column.all(), self.n.all(), years)


def _compounded(m: Model, rate: Expr, n: Expr) -> tuple[Quantity, Quantity]:
    growth = m.working("exact_f_given_p", "Exact F/P", "", (1 + rate) ** n, decimals=4)
    series = if_(settled(rate).equals(0), n, (growth - 1) / rate)
    return growth, m.working("exact_f_given_a", "Exact F/A", "", series, decimals=4)


def _printed(as_printed: Expr, exact: Expr, places: int) -> Expr:
    return if_(as_printed, round_to(exact, places), exact)


def single_factor(rate: Expr, n: Expr, as_printed: Expr) -> Expr:
    """P/F, as the table would hold it at another rate."""
    return _printed(as_printed, 1 / (1 + rate) ** n, 4)


def series_factors(m: Model, rate: Expr, n: Expr, as_printed: Expr) -> tuple[Expr, Expr]:
    """P/A and A/P, as the table would hold them at another rate."""
    growth, series = _compounded(m, rate, n)
    return _printed(as_printed, series / growth, 4), _printed(as_printed, growth / series, 5)


def interest_factors(m: Model, rate: Expr, as_printed: Expr, years: int) -> Factors:
    source = SALAH.at("Appendix 4")
    n = m.counter("factor_years", "n", Axis("interest_factors", "year", size=years))
    growth, series = _compounded(m, rate, n)
    # As a sum: the closed form loses its digits at low rates, and has none at 0.
    gradient = m.working(
        "exact_p_given_g",
        "Exact P/G",
        "",
        sum_where((n.all() - 1) * (1 + rate) ** -n.all(), n.all() > 0, n.all() <= n),
        decimals=4,
    )

    def factor(symbol: str, name: str, exact: Expr, places: int, credit: str = source) -> Quantity:
        key = symbol.lower().replace("/", "_given_")
        formula = _printed(as_printed, exact, places)
        return m.derive(f"factor_{key}", f"{symbol} {name}", "", formula, credit, decimals=places)

    factor("F/P", "compound amount", growth, 4)
    p_given_f = factor("P/F", "present worth", 1 / growth, 4, SALAH.equation("8.4"))
    factor("A/F", "sinking fund", 1 / series, 5)
    factor("F/A", "series amount", series, 4)
    a_given_p = factor("A/P", "capital recovery", growth / series, 5)
    p_given_a = factor("P/A", "series worth", series / growth, 4, SALAH.equation("8.3"))
    factor("P/G", "gradient worth", gradient, 4)
    factor("A/G", "gradient series", gradient * growth / series, 4)
    return Factors(n, p_given_f, p_given_a, a_given_p)
