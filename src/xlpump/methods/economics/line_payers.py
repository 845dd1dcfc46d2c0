"""Who pays each cost line, and how much at the start."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.economics.cost_lines import LINES, CostLines
from xlpump.model import MONEY, Axis, Expr, Model, Quantity
from xlpump.model.functions import all_of, any_of, count, if_, is_number
from xlpump.model.idioms import (
    as_text,
    compact,
    contains,
    count_where,
    flag,
    given_or,
    is_blank,
    sum_where,
    text,
)

TERMS = "The terms of each line"


class Terms:
    """Each line with its blanks filled in."""

    def __init__(self, m: Model, lines: CostLines, tax_rate: Expr) -> None:
        self.entered, m = lines, m.section(TERMS, over=())

        def column(key: str, label: str, unit: str, formula: Expr, decimals: int = 0) -> Quantity:
            return m.working(f"line_{key}", label, unit, formula, decimals=decimals)

        m.counter("line_number", "Line", LINES)
        self.is_filled = column("filled", "In use", "1 = yes", flag(is_number(lines.unit_price)))
        self.count = column("count", "Quantity", "", given_or(lines.quantity, 1), 2)
        self.amount = column("amount", "Amount", MONEY, self.count * given_or(lines.unit_price, 0))
        self.later_amount = column(
            "later",
            "Later amount",
            MONEY,
            if_(
                is_number(lines.replacement_price),
                self.count * lines.replacement_price,
                self.amount,
            ),
        )
        self.first_year = m.working(
            m.brief("since", "t_0"), "First paid in year", "", given_or(lines.year, 0), decimals=0
        )
        self.is_service = column(
            "service",
            "It is a service",
            "1 = yes",
            flag(any_of(is_number(lines.every_years), is_number(lines.every_hours))),
        )
        is_taxed = if_(is_blank(lines.taxed), 1 - self.is_service, flag(lines.taxed.equals("yes")))
        self.tax = column("tax", "Tax", "%", is_taxed * tax_rate, 1)
        self.options = column("options", "Options", "", text(",", compact(lines.options), ","))
        self.part = column(
            "part", "Replaces", "", if_(is_blank(lines.replaces), "–", compact(lines.replaces))
        )
        self.in_use = m.working(
            "lines_in_use", "Lines in use", "", count(lines.unit_price.all()), decimals=0
        )
        is_own: Expr = self.is_filled
        if lines.subject is not None and lines.subjects is not None:
            is_it = as_text(lines.subject).equals(as_text(lines.subjects))
            is_own = if_(is_blank(lines.subject), self.is_filled, self.is_filled * is_it)
        self.is_own = column("own", "It is paid here", "1 = yes", is_own)

    def names(self, option_key: str) -> Expr:
        return contains(self.options, f",{option_key},")

    def total(self, amounts: Expr, *conditions: Expr) -> Expr:
        """Over the lines that the well or village pays."""
        return sum_where(amounts, self.is_own.all(LINES), *conditions)


@dataclass(frozen=True)
class Share:
    """One option's part in each line."""

    pays: Quantity  # 1 or 0
    stands_in: Quantity  # 1 where it takes the place of a part
    part_life: Quantity  # of that part; 0 for one that is never bought again
    ownable: Quantity  # 1 where that part may be there already, and only its renewals be paid
    owned: Quantity | None  # a switch: it is there
    first: Quantity  # with tax, less any subsidy

    @property
    def first_payments(self) -> Expr:
        first = self.first.all(LINES)
        return first if self.owned is None else first * (1 - self.ownable.all() * self.owned)


def open_to(m: Model, terms: Terms, option_key: str) -> Quantity:
    is_open = any_of(terms.options.equals(",,"), terms.names(option_key))
    return m.working("listed", "It is for this option", "1 = yes", flag(is_open), decimals=0)


def is_automatic(terms: Terms, is_open: Quantity, part: str, is_own: Quantity) -> Expr:
    """Whether no line stands in for the part. `is_own` is that of the terms, or of one well."""
    return count_where(terms.part.all().equals(part), is_open.all(), is_own.all(LINES)).equals(0)


def share(
    m: Model,
    terms: Terms,
    is_open: Quantity,
    lives: Mapping[str, Expr],
    subsidy: Quantity | None,
    owned: Mapping[str, Quantity],
) -> Share:
    """`lives` are those of the option's own parts by key, and `owned` names the one that it may
    have already: the key "" stands for all of them."""
    parts = Axis.of(f"{m.prefix}parts", "part", lives)
    keys = m.record(f"{m.prefix}part_keys", "Part", list(lives), over=(parts,))
    years = m.stack("part_lives", "Bought again every", "years", parts, lives.values(), decimals=0)
    is_it = keys.all().equals(terms.part)
    stands_in = m.working(
        "stands_in", "It replaces a part", "1 = yes", is_open * count_where(is_it), decimals=0
    )
    life = m.working(
        "part_life",
        "That part's life",
        "years",
        stands_in * sum_where(years.all(), is_it),
        decimals=0,
    )
    # A quote for the modules that names no option is not for one that has no modules.
    is_for_others = all_of(terms.options.equals(",,"), terms.part.differs("–"))
    pays = m.working(
        "pays", "It pays", "1 = yes", if_(is_for_others, stands_in, is_open), decimals=0
    )
    first: Expr = pays * terms.amount * (1 + terms.tax)
    at_start = terms.first_year.equals(0)
    if subsidy is not None:
        first *= 1 - subsidy * at_start
    ((key, switch),) = owned.items() or [("", None)]
    ownable = stands_in * at_start * (terms.part.equals(key) if key else 1)
    return Share(
        pays,
        stands_in,
        life,
        m.working("ownable", "That part may be owned", "1 = yes", ownable, decimals=0),
        switch,
        m.working("first", "First payment", MONEY, first, decimals=0),
    )
