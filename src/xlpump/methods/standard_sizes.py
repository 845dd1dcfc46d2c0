"""Equipment that comes in standard sizes: which to take, and what it costs."""

from dataclasses import dataclass

from xlpump.model import MONEY, Axis, Expr, Input, Model, Quantity
from xlpump.model.functions import greatest, if_
from xlpump.model.idioms import largest_where, next_size_up, settled, units_needed
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

SIZES, PRICES, UNIT_PRICES = "Standard sizes", "Prices", "Unit prices"


@dataclass(frozen=True)
class Kind:
    """A kind of equipment, and the unit in which it is rated."""

    key: str
    name: str
    unit_key: str
    unit: str


@dataclass(frozen=True)
class Sizes:
    kind: Kind
    sizes: Input
    quotes: Input

    @property
    def largest(self) -> Expr:
        return greatest(self.sizes.all())


@dataclass(frozen=True)
class Units:
    """Several of one size."""

    count: Quantity
    size: Quantity
    offered: Sizes


def standard_sizes(
    m: Model, kind: Kind, sizes: list[float], source: str, priced: str = "one"
) -> Sizes:
    m = m.section(SIZES)
    rows = Axis(f"{kind.key}_sizes", f"{kind.name.lower()} size", spare=5)
    return Sizes(
        kind,
        m.input(
            f"{kind.key}_sizes_{kind.unit_key}",
            f"{kind.name} size",
            kind.unit,
            POSITIVE,
            sizes,
            source,
            per=rows,
        ),
        m.input(
            f"{kind.key}_size_prices",
            f"{kind.name} quote",
            MONEY,
            POSITIVE,
            per=rows,
            optional=True,
            help=f"The price of {priced} of this size. Blank: in proportion to its rating.",
        ),
    )


@dataclass(frozen=True)
class ListPrice:
    """One known price, from which the price of any other size follows in proportion."""

    price: Input
    size: Input
    kind: Kind

    def of(self, size: Expr) -> Expr:
        return self.price * size / self.size


def list_price(m: Model, kind: Kind, price: float, size: float, source: str) -> ListPrice:
    return ListPrice(
        m.input(
            f"{kind.key}_price",
            f"{kind.name} price",
            MONEY,
            NOT_NEGATIVE,
            price,
            source,
            help="For the size in the next row. Other sizes cost in proportion.",
        ),
        m.input(
            f"{kind.key}_priced_{kind.unit_key}",
            f"{kind.name} size at that price",
            kind.unit,
            POSITIVE,
            size,
            source,
        ),
        kind,
    )


def fewest_units(m: Model, offered: Sizes, need: Expr, count_key: str, count_label: str) -> Units:
    """The next size up; past the largest, the fewest equal units that meet the need together."""
    kind = offered.kind
    count = m.derive(count_key, count_label, "", units_needed(need, offered.largest), decimals=0)
    share = m.working(
        f"{kind.key}_share_{kind.unit_key}",
        f"{kind.name} rating needed, each",
        kind.unit,
        settled(need / count),
    )
    size = m.derive(
        f"{kind.key}_unit_{kind.unit_key}",
        f"{kind.name} rating, each",
        kind.unit,
        next_size_up(offered.sizes.all(), share),
        decimals=None,
    )
    return Units(count, size, offered)


def price_each(m: Model, units: Units, listed: ListPrice) -> Quantity:
    """The catalogue's quote for the size; without one, the list price in proportion."""
    kind, offered = listed.kind, units.offered
    quote = m.working(
        f"{kind.key}_quote",
        f"{kind.name} quote for that size, or 0",
        MONEY,
        largest_where(offered.quotes.all(), offered.sizes.all().equals(units.size)),
        decimals=0,
    )
    return m.derive(
        f"{kind.key}_unit_price",
        f"{kind.name} price, each",
        MONEY,
        if_(quote > 0, quote, listed.of(units.size)),
        decimals=0,
    )
