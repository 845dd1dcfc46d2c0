"""The price at which an option costs the same as the cheapest of the others."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.publications import ARGAW
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import greatest, if_, least
from xlpump.model.variants import Variant

DEARER_EVEN_IF_FREE = "dearer even at 0"


@dataclass(frozen=True)
class BreakEven:
    value: Quantity
    rival: Quantity
    trials: Mapping[Quantity, Variant]  # by the price tried


def break_even(
    m: Model,
    key: str,
    label: str,
    ranking: Ranking,
    option: Option,
    price: Quantity,
    supposing: Mapping[Quantity, Quantity],
) -> BreakEven:
    """Present worth is linear in a price, so the option's own equations at two prices fix it."""
    own = m.about(f"{key}_trial", "")
    others = (
        ranking.worths.item(ranking.axis, n)
        for n, o in enumerate(ranking.options)
        if o is not option
    )
    rival = own.working(
        "rival", "Present worth of the cheapest other option", MONEY, least(*others), decimals=0
    )

    def trial(name: str, value: Expr | float) -> tuple[Quantity, Variant]:
        tried = own.working(name, f"{price.label}, tried", price.unit, value)
        variant = Variant(m, tried.key)
        variant.replace({**supposing, price: tried})
        return tried, variant

    # The second price is of the size of the answer, so that the slope keeps its digits.
    scale = rival if price.unit == MONEY else price
    (_, at_zero), (high, at_high) = trials = [trial("low", 0), trial("high", greatest(1, scale))]
    free, dear = at_zero(option.present_worth), at_high(option.present_worth)
    found = if_(free > rival, DEARER_EVEN_IF_FREE, high * (rival - free) / (dear - free))
    value = m.derive(
        key,
        label,
        price.unit,
        provided(option.costed, found),
        ARGAW.at("section 7.2"),
        decimals=0 if price.unit == MONEY else 3,
    )
    return BreakEven(value, rival, dict(trials))
