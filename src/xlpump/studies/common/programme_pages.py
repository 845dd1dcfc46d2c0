"""The sheet of many schemes together."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.programme import (
    budget,
    covered,
    rank_by_return,
    spend_in_order,
    totals,
)
from xlpump.model import Model, Quantity
from xlpump.plan.extent import PROGRAMME
from xlpump.plan.pages import Note, Rows, Sheet, Shown, Table, styled
from xlpump.studies.common.subjects import Subjects


@dataclass(frozen=True)
class Programme:
    sheet: Sheet
    totals: Rows
    order: Table
    workings: Rows


def programme(
    m: Model,
    subjects: Subjects,
    outlay: Quantity,
    savings: Quantity,
    listed: Sequence[Quantity],
    summed: Sequence[tuple[str, Quantity]],
) -> Programme:
    """`outlay` and `savings` are those of each subject's cheapest option."""
    noun = subjects.axis.noun
    each = m.section("Return on the cheapest option", over=[subjects.axis])
    returns = rank_by_return(each, subjects.number, outlay, savings)
    ordered = m.about("ranked", "").section(f"{noun.capitalize()}s by return", over=())
    order = spend_in_order(ordered, budget(m), subjects.name, subjects.number, returns, listed)
    in_all = totals(m.section("Totals", over=()), summed, order)
    in_all = [*in_all, covered(m.section("Totals", over=()), savings)]

    rows = Rows(f"Totals, with the cheapest option at every {noun}", in_all)
    columns: list[Shown] = [order.name, order.place, *order.others, order.cost, order.saved]
    columns += [styled("total", order.gain), order.spent, order.funded]
    table = Table(ordered.heading, columns)
    note = Note(f"A {noun} with no baseline adds nothing to the total of savings, and comes last.")
    purpose = f"All the {noun}s together, and the order in which to spend a budget."
    sheet = Sheet(
        "Programme", purpose, "result", [rows, note, table], label_width=0, analysis=PROGRAMME
    )
    workings = Rows(each.heading, [returns.gain, returns.score, returns.rank, returns.to_be_had])
    return Programme(sheet, rows, table, workings)
