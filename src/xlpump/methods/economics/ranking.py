"""Which option is cheapest."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.model import Axis, Expr, Model, Operand, Quantity
from xlpump.model.functions import choose, if_, index, least, match_number, small
from xlpump.model.idioms import settled


@dataclass(frozen=True)
class Ranking:
    axis: Axis
    options: Sequence[Option]
    keys: Quantity
    names: Quantity
    costs: Quantity  # option by option; words where one is left out
    place: Quantity
    key: Quantity
    name: Quantity
    margin: Quantity

    def of_cheapest(self, values: Iterable[Operand]) -> Expr:
        """From one value for each option, that of the cheapest."""
        return choose(self.place, *values)

    def compared(self, values: Iterable[Operand]) -> list[Expr]:
        """One value for each option, or the reason why that option is left out."""
        return [provided(o.ranked, v) for o, v in zip(self.options, values, strict=True)]


def rank(m: Model, options: Sequence[Option], costs: Sequence[Quantity]) -> Ranking:
    """Two options must always be ranked. Of equals, the one listed first wins."""
    axis = Axis.of("options", "option", (option.name for option in options))
    names = m.record("option_names", "Option", list(axis.items), over=(axis,))
    keys = m.record("option_keys", "Key", [option.key for option in options], over=(axis,))
    ranked = m.stack(
        "ranked_costs",
        f"{costs[0].label}, as ranked",
        costs[0].unit,
        axis,
        (provided(o.ranked, settled(cost)) for o, cost in zip(options, costs, strict=True)),
        decimals=costs[0].decimals,
    )
    every = ranked.all(axis)
    place = m.working(
        "cheapest_place",
        "Place of the cheapest in that list",
        "",
        match_number(least(every), every, 0),
        decimals=0,
    )
    key = m.derive("cheapest_option", "Key of the cheapest option", "", index(keys.all(), place))
    name = m.derive("cheapest_option_name", "Cheapest option", "", index(names.all(), place))
    next_best = small(every, 2)
    margin = m.derive(
        "cheapest_margin",
        "Cheaper than the next option by",
        "%",
        if_(next_best > 0, 1 - least(every) / next_best, 0),
        decimals=0,
    )
    return Ranking(axis, options, keys, names, ranked, place, key, name, margin)
