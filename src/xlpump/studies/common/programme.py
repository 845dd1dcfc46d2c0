"""Many schemes together: the totals, and an order in which to spend a budget."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.savings import COMPARISON
from xlpump.model import MONEY, Model, Quantity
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
)
from xlpump.model.idioms import (
    as_text,
    count_where,
    exceeds,
    look_up,
    running_total,
    settled,
    sum_where,
)
from xlpump.model.rules import NOT_NEGATIVE
from xlpump.plan.pages import Note, Rows, Sheet, Table, styled

BUDGET = "budget"


@dataclass(frozen=True)
class Programme:
    sheet: Sheet
    totals: Rows
    order: Table
    workings: Rows


def programme(
    m: Model,
    names: Quantity,
    position: Quantity,
    outlay: Quantity,
    savings: Quantity,
    listed: Sequence[Quantity],
    summed: Sequence[tuple[str, Quantity]],
) -> Programme:
    """`outlay` and `savings` are those of each subject's cheapest option."""
    (subjects,) = names.axes
    noun = subjects.noun
    budget = m.section(COMPARISON).input(
        BUDGET,
        "Budget",
        MONEY,
        NOT_NEGATIVE,
        optional=True,
        always_shared=True,
        help="For initial costs. Blank: no limit.",
    )
    each = m.section("Return on the cheapest option", over=[subjects])
    gain = each.derive(
        "savings_per_outlay",
        "Net savings per unit of initial cost",
        "",
        if_(is_number(savings), savings / greatest(1, outlay), savings),
    )
    # Whole numbers that no two share, so that RANK gives each its own place.
    thousandths = if_(is_number(gain), round_to(settled(least(gain, 1000) * 1000), 0) + 1, 0)
    score = each.working(
        "return_score",
        "Score to rank by",
        "",
        thousandths * count(position.all()) - position,
        decimals=0,
    )
    rank = each.derive("return_rank", "Rank by return", "", rank_of(score, score.all()), decimals=0)

    # Words, such as "no baseline", compare as more than any number, and so pass through.
    to_be_had = each.working(
        "saving_to_be_had", savings.label, MONEY, if_(savings > 0, savings, "no saving"), decimals=0
    )

    ordered = m.about("ranked", "").section(f"{noun.capitalize()}s by return", over=())
    place = ordered.counter("place", "Rank", subjects)

    def in_order(column: Quantity) -> Quantity:
        value = look_up(column.all(), rank.all(), place)
        return ordered.working(
            column.key,
            column.label,
            column.unit,
            as_text(value) if column is names else value,
            decimals=column.decimals,
        )

    name, *others, cost, saved, ratio = map(in_order, (names, *listed, outlay, to_be_had, gain))
    spent = ordered.working(
        "spent", "Initial cost so far", MONEY, running_total(subjects, cost), decimals=0
    )
    is_affordable = any_of(not_(is_number(budget)), not_(exceeds(spent, budget)))
    verdict = if_(is_affordable, "yes", "over budget")
    funded = ordered.working("funded", "Fund it", "", if_(is_number(saved), verdict, saved))

    whole = m.section("Totals", over=())
    totals = [
        whole.derive(f"total_{key}", q.label, q.unit, sum_of(q.all()), decimals=0)
        for key, q in summed
    ]
    is_funded = funded.all().equals("yes")
    within = [
        whole.working(
            "funded_count", f"{noun.capitalize()}s to fund", "", count_where(is_funded), decimals=0
        ),
        whole.working(
            "funded_cost", "Their initial cost", MONEY, sum_where(cost.all(), is_funded), decimals=0
        ),
    ]
    rows = Rows(f"Totals, with the cheapest option at every {noun}", [*totals, *within])
    order = Table(
        ordered.heading, [name, place, *others, cost, saved, styled("total", ratio), spent, funded]
    )
    note = Note(f"A {noun} with no baseline adds nothing to the total of savings, and comes last.")
    sheet = Sheet(
        "Programme",
        f"All the {noun}s together, and the order in which to spend a budget.",
        "working",
        [rows, note, order],
        label_width=0,
    )
    return Programme(sheet, rows, order, Rows(each.heading, [gain, score, rank, to_be_had]))
