"""When a sheet's value and Python's count as the same."""

import math
from typing import Any

from xlpump.model import Derived, Quantity
from xlpump.model.expressions import Call
from xlpump.model.functions import irr

RELATIVE_TOLERANCE = 1e-9
ABSOLUTE_FLOOR = 1e-9
ITERATED_TOLERANCE = 1e-6  # for IRR, which each program seeks until it is near enough


def agree(expected: Any, found: Any, *, iterated: bool = False, rate: float = 1) -> bool:
    """`rate` is an amount's exchange rate: what is left of sums that cancel grows with it."""
    if isinstance(expected, int | float) and isinstance(found, int | float):
        if iterated:
            return math.isclose(
                expected, found, rel_tol=ITERATED_TOLERANCE, abs_tol=ITERATED_TOLERANCE
            )
        floor = ABSOLUTE_FLOOR * max(1, rate)
        return math.isclose(expected, found, rel_tol=RELATIVE_TOLERANCE, abs_tol=floor)
    return bool(("" if expected is None else expected) == ("" if found is None else found))


def is_iterated(quantity: Quantity) -> bool:
    """Whether it is an IRR, or a percentage that passes one on."""
    if not isinstance(quantity, Derived) or quantity.unit != "%":
        return False
    calls = (node.function for node in quantity.expression.walk() if isinstance(node, Call))
    return irr in calls or any(map(is_iterated, quantity.precedents))
