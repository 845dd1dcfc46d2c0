"""The bars of a tornado chart: changes from the base case, sorted in the sheet by length."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.model import Model, Quantity
from xlpump.model.functions import absolute, greatest, if_, is_number
from xlpump.model.idioms import count_where, look_up, settled


@dataclass(frozen=True)
class Tornado:
    names: Quantity
    lows: Quantity
    highs: Quantity
    workings: Sequence[Quantity]


def tornado(m: Model, outcome: Quantity, parameter_names: Quantity) -> Tornado:
    """`outcome` runs over the cases of a sensitivity."""
    (axis,), (cases,) = parameter_names.axes, outcome.axes
    base, unit, decimals = outcome.item(cases, 0), outcome.unit, outcome.decimals

    def changes(key: str, label: str, side: int) -> Quantity:
        cells = (outcome.item(cases, 2 * n + side) for n in range(len(axis.items)))
        moves = (if_(is_number(base), cell - base, 0) for cell in cells)
        return m.stack(key, label, unit, axis, moves, decimals=decimals)

    number = m.counter("number", "Number", axis)
    low, high = changes("low", "Change if low", 1), changes("high", "Change if high", 2)
    # As a share of the longest, so that a tie is a tie in every engine and every currency.
    swing = m.working("swing", "Swing", unit, absolute(high - low), decimals=decimals)
    longest = greatest(swing.all())
    share = if_(longest > 0, settled(swing / longest), 0)
    length = m.working("length", "Share of the longest", "%", share, decimals=0)
    ahead = count_where(length.all() > length) + count_where(
        length.all().equals(length), number.all() <= number
    )
    order = m.working("order", "Rank", "", ahead, decimals=0)

    def in_order(key: str, label: str, column: Quantity) -> Quantity:
        value = look_up(column.all(), order.all(), number)
        return m.working(f"sorted_{key}", label, column.unit, value, decimals=column.decimals)

    return Tornado(
        in_order("name", "In order of swing", parameter_names),
        in_order("low", "Low", low),
        in_order("high", "High", high),
        [number, low, high, swing, length, order],
    )
