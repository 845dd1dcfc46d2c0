"""The points of a cost curve: one quantity, run over a range in equal steps."""

from xlpump.model import Axis, Model, Quantity
from xlpump.model.functions import count
from xlpump.model.idioms import given_or, round_up
from xlpump.model.rules import POSITIVE

CURVE_RANGES = "Ranges of the curves"
POINTS = 10


class CurveRange:
    def __init__(self, m: Model, key: str, unit_key: str, along: Quantity) -> None:
        self.key, self.along = key, along
        self.start, self.end = (
            m.section(CURVE_RANGES).input(
                f"{key}_{side}_{unit_key}",
                f"{along.label}: {side}",
                along.unit,
                POSITIVE,
                optional=True,
                always_shared=True,
                help=f"Blank: {share} that of the one shown.",
            )
            for side, share in (("from", "half"), ("to", "twice"))
        )


def curve_points(m: Model, given: CurveRange, own: Quantity) -> Quantity:
    """`own` is the value of the subject shown. A count stays whole."""
    along = given.along
    first = m.working("first", "First value", along.unit, given_or(given.start, own / 2))
    last = m.working("last", "Last value", along.unit, given_or(given.end, own * 2))
    number = m.counter("point", "Point", Axis(f"{given.key}_points", "point", size=POINTS))
    share = (number - 1) / (count(number.all()) - 1)
    point = first + (last - first) * share
    is_count = getattr(getattr(along, "rule", None), "whole", False)
    value = round_up(point) if is_count else point
    return m.working("value", along.label, along.unit, value, decimals=int(not is_count))
