"""Which option is cheapest."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.model import MONEY, Axis, Expr, Model, Operand, Quantity
from xlpump.model.expressions import expression, idiom
from xlpump.model.functions import choose, count, if_, least, small
from xlpump.model.idioms import largest_where, look_up, settled

BY_OPTION = "Listed by option"
_MOST_IN_ONE_FORMULA = 5


@dataclass(frozen=True)
class Ranking:
    axis: Axis
    options: Sequence[Option]
    numbers: Quantity
    keys: Quantity
    names: Quantity
    costs: Quantity  # option by option; words where one is left out
    worths: Quantity  # the same for present worths
    unit_cost: str  # what `costs` are called
    place: Quantity
    key: Quantity
    name: Quantity
    margin: Quantity

    def cheapest_row(self, m: Model, key: str, rows: Sequence[Quantity]) -> Quantity:
        """A result that is, of a row for each option, the cheapest one's."""
        like, value = rows[0], self.of_cheapest(rows)
        return m.derive(f"cheapest_{key}", like.label, like.unit, value, decimals=like.decimals)

    def of_cheapest(self, values: Iterable[Operand]) -> Expr:
        """From one value for each option, that of the cheapest."""
        return choose(self.place, *values)

    def of_number(
        self, m: Model, key: str, number: Expr, values: Sequence[Operand], label: str, unit: str
    ) -> Expr:
        """From one value for each option, that of the option with this number."""
        if len(values) <= _MOST_IN_ONE_FORMULA:
            return choose(number, *values)
        listed = m.section(BY_OPTION).stack(
            f"{key}_by_option", label, unit, self.axis, values, decimals=0
        )
        return look_up(listed.all(self.axis), self.numbers.all(), number)

    def number_of(self, key: Expr) -> Expr:
        """The place in the list of the option with this key, or 0."""
        return largest_where(self.numbers.all(), self.keys.all().equals(key))

    def compared(self, values: Iterable[Operand]) -> list[Expr]:
        """One value for each option, or the reason why that option is left out."""
        return [provided(o.ranked, v) for o, v in zip(self.options, values, strict=True)]


@idiom("number of the first option that costs {0}")
def _first_at(lowest: Expr, *costs: Expr) -> Expr:
    """Cell by cell: MATCH would count a row inserted among them, and name the wrong option."""
    place = expression(1)
    for cost in reversed(costs):
        place = 1 + cost.differs(lowest) * place
    return place


def rank(
    m: Model, options: Sequence[Option], costs: Sequence[Quantity], why_none: Expr | None = None
) -> Ranking:
    """Of equals, the one listed first wins. If none is ranked, a study says why, or refuses."""
    axis = Axis.of("options", "option", (option.name for option in options))
    names = m.record("option_names", "Option", list(axis.items), over=(axis,))
    keys = m.record("option_keys", "Key", [option.key for option in options], over=(axis,))
    numbers = m.counter("option_numbers", "Number", axis)
    ranked = m.stack(
        "ranked_costs",
        f"{costs[0].label}, as ranked",
        costs[0].unit,
        axis,
        (provided(o.ranked, settled(cost)) for o, cost in zip(options, costs, strict=True)),
        decimals=costs[0].decimals,
    )
    every = ranked.all(axis)
    lowest = m.working(
        "ranked_lowest", "Lowest of those", costs[0].unit, least(every), decimals=costs[0].decimals
    )
    rows = [ranked.item(axis, n) for n in range(len(options) - 1)]
    first = _first_at(lowest, *rows)
    first = first if why_none is None else if_(count(every) > 0, first, 1)
    place = m.working("cheapest_place", "Number of that option", "", first, decimals=0)

    def of_place(column: Quantity) -> Expr:
        found = look_up(column.all(), numbers.all(), place)
        return found if why_none is None else if_(count(every) > 0, found, why_none)

    key = m.derive("cheapest_option", "Key of the cheapest option", "", of_place(keys))
    name = m.derive("cheapest_option_name", "Cheapest option", "", of_place(names))
    next_best = m.working(
        "ranked_second",
        "Next lowest, or 0",
        costs[0].unit,
        if_(count(every) > 1, small(every, 2), 0),
        decimals=costs[0].decimals,
    )
    margin = m.derive(
        "cheapest_margin",
        "Cheaper than the next option by",
        "%",
        if_(next_best > 0, 1 - lowest / next_best, 0),
        decimals=0,
    )
    worths = m.section("Present worth, as ranked").stack(
        "ranked_worths",
        "Present worth, as ranked",
        MONEY,
        axis,
        (provided(o.ranked, o.present_worth) for o in options),
        decimals=0,
    )
    return Ranking(
        axis,
        options,
        numbers,
        keys,
        names,
        ranked,
        worths,
        costs[0].label,
        place,
        key,
        name,
        margin,
    )
