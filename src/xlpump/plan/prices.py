"""Default prices are in US$, and follow the exchange rate until the user enters their own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlpump.model import Axis, Derived, Dollars, Expr, Input, Model, Quantity, Recorded
from xlpump.model.functions import all_of, if_, if_error, is_number, not_, sum_of
from xlpump.model.idioms import (
    as_text,
    carried,
    compact,
    count_where,
    flag,
    given_or,
    largest_where,
    look_up,
    round_up,
    running_total,
    text,
)
from xlpump.plan.pages import Block, Rows, Sentence, Table, by_shape
from xlpump.plan.project import CURRENCY, EXCHANGE_RATE

DOLLARS = "dollars_"  # before a key, names its default in US$: blank where a price was entered
IS_DEFAULT = "default_"  # before a key, names 1 in each cell that still holds its default
DOLLAR_RATE = "dollar_rate"
NOT_CONVERTED = (
    "Some prices are still in US$, though the project is in another currency. Enter the exchange"
    " rate, or your own prices."
)

_SECTION = "Default prices"
_DOLLAR_NAMES = ["us$", "usd", "$", "$us", "dollar", "dollars", "usdollar", "usdollars"]
_NAMES_IN_A_LINE = 4


@dataclass(frozen=True)
class DefaultPrices:
    rate: Quantity
    dollars: Mapping[Input, Recorded]
    is_default: Mapping[Input, Derived]  # 1 in each cell that still holds its default
    uses: Derived  # a stack: the count of those cells, for each price
    count: Quantity  # of the prices that have any
    is_in_dollars: Quantity  # 1 if the project's own currency is US$
    unconverted: Quantity  # the count, if there is no rate to convert them with
    listing: Sequence[Sentence]  # of those
    record: Sequence[Block]

    def converted(self, price: Input) -> Expr:
        """What the price's own cells hold until they are typed over."""
        return self.dollars[price] * self.rate


def convert(inputs: Mapping[str, Input], values: dict[str, Any], entered: set[str]) -> None:
    """Put each default price at the exchange rate, and keep its figure in US$ beside it."""
    rate = values[EXCHANGE_RATE] or 1.0
    for key in (key for key, quantity in inputs.items() if quantity.has_default_price):
        is_list = isinstance(values[key], list)
        cells = values[key] if is_list else [values[key]]
        dollars = [float(cell) if isinstance(cell, Dollars) else None for cell in cells]
        prices = [cell * rate if isinstance(cell, Dollars) else cell for cell in cells]
        values[key], values[DOLLARS + key] = (
            (prices, dollars) if is_list else (prices[0], dollars[0])
        )
        if all(cell is None or isinstance(cell, Dollars) for cell in cells):
            entered.discard(key)


def price_name(price: Input) -> str:
    """A catalogue's column is labelled only as its price."""
    is_column = isinstance(price.default, list)
    return f"{price.section}: {price.label.lower()}" if is_column else price.label


def default_prices(m: Model) -> DefaultPrices:
    """Call once every price is declared."""
    m = m.section(_SECTION, over=())
    prices = [quantity for quantity in m.every(Input) if quantity.has_default_price]
    rate = m.working(
        DOLLAR_RATE,
        "Rate at which default prices are converted",
        "",
        given_or(m[EXCHANGE_RATE], 1),
        decimals=None,
    )
    dollars = {
        q: m.record(DOLLARS + q.key, f"{price_name(q)}, in US$", over=q.axes) for q in prices
    }
    is_default = {
        price: m.working(
            IS_DEFAULT + price.key,
            f"{price_name(price)}: still so",
            "1 = yes",
            if_error(flag(all_of(amount > 0, price.equals(amount * rate))), 0),
            decimals=0,
        )
        for price, amount in dollars.items()
    }
    axis = Axis.of("default_prices", "price", (price.key for price in prices))
    cells = (sum_of(flags.all()) for flags in is_default.values())
    uses = m.stack("default_price_cells", "Cells that hold it", "", axis, cells, decimals=0)
    count = m.working(
        "default_prices", "Prices at their defaults", "", count_where(uses.all() > 0), decimals=0
    )
    spellings = m.record(
        "dollar_names",
        "Names of the US$",
        _DOLLAR_NAMES,
        over=(Axis.of("dollar_names", "name", _DOLLAR_NAMES),),
    )
    is_in_dollars = m.working(
        "in_dollars",
        "The currency is the US$",
        "1 = yes",
        count_where(spellings.all().equals(compact(m[CURRENCY]))),
        decimals=0,
    )
    unconverted = m.working(
        "unconverted_prices",
        "Prices left in US$",
        "",
        if_(all_of(is_in_dollars.equals(0), not_(is_number(m[EXCHANGE_RATE]))), count, 0),
        decimals=0,
    )
    listed, listing = _name_them(m, prices, uses, unconverted)
    record = by_shape(_SECTION, (q for p in prices for q in (dollars[p], is_default[p])))
    record += [listed, Table("", [spellings]), Rows("", [count, is_in_dollars, unconverted])]
    return DefaultPrices(
        rate, dollars, is_default, uses, count, is_in_dollars, unconverted, listing, record
    )


def _name_them(
    m: Model, prices: Sequence[Input], uses: Derived, unconverted: Quantity
) -> tuple[Table, list[Sentence]]:
    """Lines of text that name each price left in US$, and the table in which they are built."""
    (axis,) = uses.axes
    names = m.record("default_price_labels", "Price", list(map(price_name, prices)), over=(axis,))
    number = m.counter("default_price_number", "Number", axis)
    is_left = m.working(
        "default_price_left", "Left in US$", "1 = yes", flag(uses * unconverted > 0), decimals=0
    )
    place = m.working("default_price_place", "So far", "", running_total(axis, is_left), decimals=0)
    line = m.working(
        "default_price_line", "Line", "", round_up(place / _NAMES_IN_A_LINE), decimals=0
    )
    opens = all_of(is_left > 0, (place - 1).equals((line - 1) * _NAMES_IN_A_LINE))
    before = if_(all_of(number > 1, not_(opens)), carried(number), "")
    words = m.working(
        "default_price_words",
        "That line so far",
        "",
        text(before, if_(is_left > 0, text(names, "; "), "")),
    )
    lines = []
    for n in range(1, -(-len(prices) // _NAMES_IN_A_LINE) + 1):
        last = largest_where(number.all(), line.all().equals(n))
        found = if_error(text("In US$: ", as_text(look_up(words.all(), number.all(), last))), "")
        lines.append(
            Sentence(m.working(f"unconverted_line_{n}", "Prices in US$", "", found), "note")
        )
    table = Table(
        "Which default prices are still in use", [names, uses, number, is_left, place, line, words]
    )
    return table, lines
