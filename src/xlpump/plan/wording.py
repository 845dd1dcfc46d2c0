"""How a quantity is described, in a workbook, a report and the reference alike."""

from collections.abc import Sequence

from xlpump.model import MONEY, Derived, Input, Quantity
from xlpump.model.notation import equation

WHOLE_MONEY = 1000  # from this amount up, decimals say nothing in any currency
AT_ONCE = "from the first day"  # in place of a payback of 0


def whole_money(decimals: int) -> int:
    """The amount from which its decimals are dropped. A third one is for small amounts only."""
    return WHOLE_MONEY if decimals < 3 else 100


def unit_in_words(quantity: Quantity) -> str:
    """Where it cannot follow the currency cell."""
    return quantity.unit.replace(MONEY, "money")


def default_in_words(quantity: Input) -> str:
    default = quantity.default
    if default is None:
        return "blank" if quantity.optional else "none: it must be given"
    converted = " in US$, times the exchange rate" * quantity.has_default_price
    if isinstance(default, list):
        return f"{quantity.source}{',' * bool(converted)}{converted}"
    if converted:
        return f"US${default:,g} × exchange rate: {quantity.source}"
    if isinstance(default, bool):
        default = str(default).upper()
    elif not isinstance(default, str):
        default = f"{default * 100:g}%" if quantity.unit.startswith("%") else f"{default:g}"
    return f"{default}: {quantity.source}"


def legend(quantity: Quantity) -> str:
    """For a column of a table, which has no room for notes beside it."""
    name = f"{quantity.label} [{quantity.key}]"
    if isinstance(quantity, Input):
        return f"{name}. Default: {default_in_words(quantity)}. {quantity.help}"
    if isinstance(quantity, Derived):
        return f"{name} = {equation(quantity)}. {quantity.source}"
    return ""


def figures(amount: float) -> str:
    """With as many decimals as a price of this size needs, in any currency."""
    return f"{amount:,.{(abs(amount) < 1) + 2 * (abs(amount) < 100)}f}"


def first_few(names: Sequence[str], most: int | None) -> str:
    """Such as "A, B and 3 more". None names them all."""
    named = names[:most]
    hidden = len(names) - len(named)
    return ", ".join(named) + (f" and {hidden:,} more" if hidden else "")
