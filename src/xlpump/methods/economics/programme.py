"""Many schemes together: the totals, and an order in which to spend a budget."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.savings import COMPARISON
from xlpump.model import MONEY, Expr, Input, Model, Quantity
from xlpump.model.functions import (
    any_of,
    count,
    greatest,
    if_,
    is_number,
    least,
    not_,
    rank_of,
    round_to,
    sum_of,
    sum_of_products,
)
from xlpump.model.idioms import (
    as_text,
    count_where,
    exceeds,
    look_up,
    running_total,
    settled,
)
from xlpump.model.rules import NOT_NEGATIVE

BUDGET = "budget"


def budget(m: Model) -> Input:
    return m.section(COMPARISON).input(
        BUDGET,
        "Budget",
        MONEY,
        NOT_NEGATIVE,
        optional=True,
        always_shared=True,
        help="For initial costs. Blank: no limit.",
    )


@dataclass(frozen=True)
class Returns:
    outlay: Quantity
    gain: Quantity
    score: Quantity
    rank: Quantity
    to_be_had: Quantity


@dataclass(frozen=True)
class Order:
    """Columns, with the best return first."""

    place: Quantity
    name: Quantity
    others: Sequence[Quantity]
    cost: Quantity
    saved: Quantity
    gain: Quantity
    spent: Quantity
    funded: Quantity


def rank_by_return(m: Model, position: Quantity, outlay: Quantity, savings: Quantity) -> Returns:
    """`outlay` and `savings` are those of each subject's cheapest option."""
    per_outlay = if_(is_number(savings), savings / greatest(1, outlay), savings)
    gain = m.derive("savings_per_outlay", "Net savings per unit of initial cost", "", per_outlay)
    # Whole numbers that no two share, so that RANK gives each its own place.
    thousandths = if_(is_number(gain), round_to(settled(least(gain, 1000) * 1000), 0) + 1, 0)
    last = (greatest if m.has_spare else count)(position.all())
    unique = thousandths * last - position
    score = m.working("return_score", "Score to rank by", "", unique, decimals=0)
    rank = m.derive("return_rank", "Rank by return", "", rank_of(score, score.all()), decimals=0)
    # Words, such as "no baseline", compare as more than any number, and so pass through.
    saving = if_(savings > 0, savings, "no saving")
    to_be_had = m.working("saving_to_be_had", savings.label, MONEY, saving, decimals=0)
    return Returns(outlay, gain, score, rank, to_be_had)


def spend_in_order(
    m: Model,
    limit: Expr,
    names: Quantity,
    position: Quantity,
    returns: Returns,
    listed: Sequence[Quantity],
) -> Order:
    (subjects,) = names.axes
    place = m.row_numbers("place", "Rank", position)

    def in_order(column: Quantity) -> Quantity:
        value = look_up(column.all(), returns.rank.all(), place)
        value = as_text(value) if column is names else value
        return m.working(column.key, column.label, column.unit, value, decimals=column.decimals)

    columns = (names, *listed, returns.outlay, returns.to_be_had, returns.gain)
    name, *others, cost, saved, gain = map(in_order, columns)
    spent = m.working(
        "spent", "Initial cost so far", MONEY, running_total(subjects, cost), decimals=0
    )
    is_affordable = any_of(not_(is_number(limit)), not_(exceeds(spent, limit)))
    verdict = if_(is_affordable, "yes", "over budget")
    funded = m.working("funded", "Fund it", "", if_(is_number(saved), verdict, saved))
    return Order(place, name, others, cost, saved, gain, spent, funded)


def totals(m: Model, summed: Sequence[tuple[str, Quantity]], order: Order) -> list[Quantity]:
    """Of each row in `summed`, by its key; then the number and the cost of those funded."""
    is_funded, noun = order.funded.all().equals("yes"), order.place.axes[0].noun
    number, cost = count_where(is_funded), sum_of_products(is_funded * 1, order.cost.all())
    return [
        *(
            m.derive(f"total_{key}", row.label, row.unit, sum_of(row.all()), decimals=0)
            for key, row in summed
        ),
        m.working("funded_count", f"{noun.capitalize()}s to fund", "", number, decimals=0),
        m.working("funded_cost", "Their initial cost", MONEY, cost, decimals=0),
    ]


def covered(m: Model, savings: Quantity) -> Quantity:
    label = f"{savings.axes[0].noun.capitalize()}s that the total of savings covers"
    return m.working("savings_covered", label, "", count(savings.all()), decimals=0)
