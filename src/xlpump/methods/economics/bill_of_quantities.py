"""What the option that is shown buys at the start, item by item, for the well that is shown."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.cost_lines import LINES
from xlpump.methods.economics.life_cycle import Option, Purchase
from xlpump.methods.economics.line_payers import Share, is_automatic
from xlpump.model import MONEY, Axis, Expr, Model, Operand, Quantity
from xlpump.model.functions import (
    absolute,
    all_of,
    choose,
    greatest,
    if_,
    if_error,
    is_number,
    sum_of,
)
from xlpump.model.idioms import (
    as_text,
    flag,
    given_or,
    is_blank,
    look_up,
    running_total,
    sum_where,
    text,
    tiny,
)
from xlpump.model.variants import Focus, Variant
from xlpump.plan.prices import DefaultPrices

PARTS, QUOTED, OWN_PRICES = "Parts on the bill", "Lines on the bill", "The user's own prices"
_YOURS = "yours"


@dataclass(frozen=True)
class Description:
    """Of a part, for the well that is shown."""

    specification: Operand
    unit: str
    quantity: Expr | float


Describe = Callable[[Option, Purchase], Description]


@dataclass(frozen=True)
class Bill:
    columns: Sequence[Quantity]
    totals: Sequence[Quantity]  # the last is what is left to pay
    fails: Quantity  # 1 if that is not the initial cost
    at_own_prices: Variant  # the costs again, with every default price at 0


@dataclass(frozen=True)
class _Entries:
    """Columns of candidates for the bill. `place` counts those that are on it."""

    place: Quantity
    name: Quantity
    specification: Quantity
    unit: Quantity
    quantity: Quantity
    amount: Quantity
    origin: Quantity
    tax: Expr


def bill_of_quantities(
    m: Model,
    options: Sequence[Option],
    number: Quantity,
    focus: Focus,
    prices: DefaultPrices,
    describe: Describe,
) -> Bill:
    """`number` is that of the option shown, from 1."""
    m = m.about("bill", "").section("Bill of quantities", over=())
    variant = _at_own_prices(m.section(OWN_PRICES), prices, focus)
    parts = _parts(m.section(PARTS), options, number, variant, describe)
    lines = _lines(m.section(QUOTED), options, number, variant, greatest(parts.place.all()))
    most = max(len(option.parts) for option in options)
    row = m.counter("row", "Row", Axis("bill_rows", "row", size=most, extends=LINES))
    last_part, last = (
        m.section(OWN_PRICES).working(
            f"{key}_count", label, "", greatest(e.place.all()), decimals=0
        )
        for key, label, e in (
            ("part", "Parts on the bill", parts),
            ("item", "With the lines", lines),
        )
    )

    def column(key: str, label: str, unit: str, of_part: Quantity, of_line: Quantity) -> Quantity:
        part, line = (
            look_up(q.all(), e.place.all(), row) for q, e in ((of_part, parts), (of_line, lines))
        )
        found = if_(row > last, "", if_(row > last_part, line, part))
        return m.working(key, label, unit, found, decimals=of_part.decimals)

    name = column("item", "Item", "", parts.name, lines.name)
    specification = column(
        "specification", "Specification", "", parts.specification, lines.specification
    )
    unit = column("unit", "Unit", "", parts.unit, lines.unit)
    quantity = column("quantity", "Quantity", "", parts.quantity, lines.quantity)
    amount = column("amount", "Amount", MONEY, parts.amount, lines.amount)
    rate = m.working("rate", "Rate", MONEY, if_(is_number(amount), amount / quantity, ""))
    origin = column("origin", "The rate is", "", parts.origin, lines.origin)
    totals, fails = _totals(m, options, number, focus, sum_of(amount.all()), parts.tax + lines.tax)
    return Bill(
        [name, specification, unit, quantity, rate, amount, origin, row], totals, fails, variant
    )


def _at_own_prices(m: Model, prices: DefaultPrices, focus: Focus) -> Variant:
    variant = Variant(m, "own", focus)
    variant.replace(
        {
            price: m.working(
                f"own_{price.key}",
                price.label,
                price.unit,
                focus.pick(price) * (1 - focus.pick(is_default)),
            )
            for price, is_default in prices.is_default.items()
        }
    )
    return variant


def _parts(
    m: Model, options: Sequence[Option], number: Quantity, variant: Variant, describe: Describe
) -> _Entries:
    listed = [(n, option, part) for n, option in enumerate(options, 1) for part in option.parts]
    axis = Axis.of("bill_parts", "part", (f"{o.name}: {p.name.lower()}" for _, o, p in listed))
    terms, described = options[0].finance.lines, [describe(o, p) for _, o, p in listed]

    def column(key: str, label: str, items: Sequence[Operand], unit: str = "") -> Quantity:
        return m.stack(f"part_{key}", label, unit, axis, items, decimals=2 if unit else None)

    def is_owned(option: Option, part: Purchase) -> Operand:
        switch = option.owned if part.owned is None else part.owned
        return 0 if switch is None else variant.unchanged(switch) * 1

    name = m.record("bill_part_name", "Part", [part.name for *_, part in listed], over=(axis,))
    unit = m.record("bill_part_unit", "Unit", [own.unit for own in described], over=(axis,))
    specification = column("spec", "Specification", [own.specification for own in described])
    quantity = column("quantity", "Quantity", [own.quantity for own in described])
    owned = column("owned", "Already owned", [is_owned(o, p) for _, o, p in listed])
    costs = (given_or(variant.unchanged(part.cost), 0) for *_, part in listed)
    amount = column("amount", "Amount", [cost * (1 - owned) for cost in costs], MONEY)
    own = column(
        "own",
        "Of that, at the user's own prices",
        [if_error(given_or(variant(p.cost), 0), 0) for *_, p in listed],
        MONEY,
    )
    here = variant.unchanged(terms.is_own)
    is_on = column(
        "is_on",
        "It is on the bill",
        [
            flag(
                all_of(number.equals(n), quantity > 0, is_automatic(terms, o.is_open, p.key, here))
            )
            for n, o, p in listed
        ],
    )
    whose = choose(
        1 + (own > 0) + (own > amount * (1 - tiny(9))), "default", "partly default", _YOURS
    )
    origin = m.working(
        "part_origin", "The rate is", "", if_(owned, "owned", if_(amount > 0, whose, "not priced"))
    )
    place = m.working("part_place", "Its row", "", running_total(axis, is_on), decimals=0)
    tax = sum_where(amount.all(), is_on.all()) * options[0].finance.tax_rate
    return _Entries(place, name, specification, unit, quantity, amount, origin, tax)


def _lines(
    m: Model, options: Sequence[Option], number: Quantity, variant: Variant, after: Expr
) -> _Entries:
    terms = options[0].finance.lines
    entered = terms.entered

    def column(key: str, label: str, formula: Operand, unit: str = "") -> Quantity:
        return m.section(QUOTED, over=[LINES]).working(
            f"line_{key}", label, unit, formula, decimals=None
        )

    def is_owned(own: Share) -> Operand:
        return 0 if own.owned is None else own.ownable * variant.unchanged(own.owned)

    pays = column("pays", "The option pays it", choose(number, *(o.share.pays for o in options)))
    at_start = all_of(terms.first_year.equals(0), terms.count > 0)
    is_on = column("is_on", "It is on the bill", pays * variant.unchanged(terms.is_own) * at_start)
    owned = column(
        "owned",
        "Already owned",
        choose(number, *(is_owned(option.share) for option in options)),
    )
    amount = column("amount", "Amount", is_on * terms.amount * (1 - owned), MONEY)
    return _Entries(
        column("place", "Its row", after + running_total(LINES, is_on)),
        column("name", "Item", as_text(entered.name)),
        column(
            "spec",
            "Specification",
            if_(is_blank(entered.replaces), "As quoted", text("As quoted, for the ", terms.part)),
        ),
        column("unit", "Unit", if_(is_blank(entered.unit), "item", as_text(entered.unit))),
        terms.count,
        amount,
        column("origin", "The rate is", if_(owned, "owned", _YOURS)),
        sum_where(amount.all() * terms.tax.all(), is_on.all()),
    )


def _totals(
    m: Model, options: Sequence[Option], number: Quantity, focus: Focus, items: Expr, tax: Expr
) -> tuple[list[Quantity], Quantity]:
    axis, workings = (
        Axis.of("bill_options", "option", (o.name for o in options)),
        m.section(OWN_PRICES),
    )

    def of_shown(key: str, label: str, unit: str, values: Sequence[Operand]) -> Expr:
        listed = workings.stack(f"each_{key}", label, unit, axis, values)
        return choose(number, *(listed.item(axis, n) for n in range(len(options))))

    subtotal = m.working("subtotal", "Before tax", MONEY, items)
    taxes = m.working("tax", "Tax", MONEY, tax)
    whole = m.working("total", "Total", MONEY, subtotal + taxes)
    shares: list[Operand] = [0 if o.subsidy is None else focus.pick(o.subsidy) for o in options]
    share = workings.working(
        "subsidy_share", "Subsidy", "%", of_shown("subsidy", "Subsidy", "%", shares)
    )
    subsidy = m.working("subsidy", "Less any subsidy", MONEY, -whole * share)
    left = m.working("left", "Left to pay", MONEY, whole + subsidy)
    costs = [focus.pick(option.initial_cost) for option in options]
    initial = workings.working(
        "initial", "Initial cost", MONEY, of_shown("initial", "Initial cost", MONEY, costs)
    )
    differs = absolute(left - initial) > (1 + absolute(whole)) * tiny(9)
    fails = workings.working(
        "fails",
        "The bill equals the initial cost",
        "",
        if_error(if_(is_number(initial), flag(differs), 0), 1),
        decimals=0,
    )
    return [subtotal, taxes, whole, subsidy, left], fails
