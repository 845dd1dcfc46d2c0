"""Prices, cost lines and the bill of quantities, with their sheets."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import Formatter

from xlpump.methods.economics import bill_of_quantities as boq
from xlpump.methods.economics.cash_flow import SHOWN_LINES
from xlpump.methods.economics.cost_lines import COST_LINES
from xlpump.methods.economics.life_cycle import Option, Purchase
from xlpump.methods.economics.line_faults import FAULTS, LineFaults, line_faults, part_keys
from xlpump.methods.economics.line_payers import TERMS
from xlpump.methods.economics.line_timing import LADDER, REPEATS
from xlpump.methods.economics.yearly import BASELINE_LINES
from xlpump.model import Axis, Expr, Input, Model, Operand, Quantity, Words
from xlpump.model.functions import if_
from xlpump.model.idioms import as_sold, as_text, is_blank, text
from xlpump.model.variants import Focus
from xlpump.plan.pages import (
    Block,
    Note,
    Rows,
    Sentence,
    Sheet,
    Shown,
    Table,
    copy,
    styled,
    with_totals,
)
from xlpump.plan.prices import DefaultPrices, default_prices
from xlpump.plan.trimming import DATA
from xlpump.studies.common.selection import Selection

_AMOUNT_COLUMN = 5


@dataclass(frozen=True)
class Money:
    """What every study says of money besides its costs."""

    options: Sequence[Option]
    selection: Selection
    prices: DefaultPrices
    reminder: str  # that some prices are defaults
    faults: LineFaults
    bill: boq.Bill
    bill_check: Quantity
    bill_title: Quantity

    @property
    def bill_blocks(self) -> tuple[Table, Rows]:
        _, _, total, _, left = totals = self.bill.totals
        rows = Rows("", with_totals(totals, total, left), column=_AMOUNT_COLUMN)
        return Table("", self.bill.columns, has_legend=False), rows


def money(
    m: Model, options: Sequence[Option], selection: Selection, describe: boq.Describe, reminder: str
) -> Money:
    """Call once every price is declared."""
    prices = default_prices(m)
    bill = boq.bill_of_quantities(m, options, selection.number, selection.focus, prices, describe)
    words = if_(
        bill.fails > 0,
        "STOP: what is left to pay is not the option's initial cost.",
        "What is left to pay equals the option's initial cost.",
    )
    line = m.section("Bill", over=()).working("bill_line", "Check of the bill", "", words)
    name = if_(is_blank(m["title"]), "Bill of quantities", as_text(m["title"]))
    client = if_(is_blank(m["client"]), "", text(", for ", m["client"]))
    title = m.section("Bill", over=()).working(
        "bill_title", "Title of the bill", "", text(name, client)
    )
    return Money(options, selection, prices, reminder, line_faults(m, options), bill, line, title)


def specification(m: Model, focus: Focus, template: str) -> Operand:
    """The template names in braces the keys that fill it."""
    pieces: list[Operand] = []
    for words, key, _, _ in Formatter().parse(template):
        pieces += [words] * bool(words)
        if key:
            is_text = not m[key].unit or isinstance(getattr(m[key], "rule", None), Words)
            value = focus.pick(m[key])
            if not is_text and not isinstance(value, Quantity):
                value = _picked(m, m[key], value)
            pieces.append(as_text(value) if is_text else as_sold(value))
    return text(*pieces) if pieces else "–"


def _picked(m: Model, size: Quantity, value: Expr) -> Quantity:
    """In a cell of its own, as the words read it twice."""
    key = f"bill_size_{size.key}"
    if key not in m.quantities:
        m.section(boq.PARTS, over=()).working(key, size.label, size.unit, value)
    return m[key]


def described(m: Model, focus: Focus, part: Purchase, template: str) -> boq.Description:
    """A part is counted by its own amount, or else as one lot."""
    words = specification(m, focus, template)
    if part.amount is None:
        return boq.Description(words, "lot", 1)
    return boq.Description(words, part.amount.unit or "no.", focus.pick(part.amount))


def quotes_sheet(m: Model, own: Money) -> Sheet:
    name, *inputs = m.every(Input, COST_LINES)
    amount = own.options[0].finance.lines.amount
    columns: list[Shown] = [
        name,
        *inputs[:3],
        copy(amount),
        styled("state", own.faults.verdict),
        *inputs[3:],
    ]
    return Sheet(
        "Quotes",
        "Suppliers' quotes, and whatever else the job costs. Type a line in any yellow row.",
        "input",
        [
            Table("", columns),
            Note(f"The options' keys: {', '.join(option.key for option in own.options)}."),
            Note(f"The parts that a line can replace: {', '.join(part_keys(own.options))}."),
        ],
        label_width=0,
        widths=[30, 8, 9, 12, 12, 11, 20, 14, 12, *[10] * 8],
        printed_if=name,
    )


def bill_sheet(own: Money) -> Sheet:
    table, totals = own.bill_blocks
    selection = own.selection
    return Sheet(
        "Bill",
        "Bill of quantities: what is bought at the start. Later costs are in the cash flows.",
        "result",
        [
            Sentence(copy(selection.caption), "headline"),
            Sentence(own.bill_title),
            table,
            totals,
            Sentence(own.bill_check, "state"),
            Note("A default rate is no quote. Enter your own on Inputs, or on Quotes."),
            Note("Choose what the bill is for on Inputs", link=selection.choice),
        ],
        label_width=0,
        printed_columns=7,  # not the rows' numbers, which run on below the items
        widths=[28, 36, 7, 9, 13, 16, 14, 5],
    )


def _laid_down(title: str, rows: Sequence[Quantity]) -> list[Block]:
    """Ranges that are set against each other must lie the same way, and these all lie down."""
    columns: dict[Axis, list[Quantity]] = {}
    for row in rows:
        if len(row.axes) == 1 and (row.axes[0].items or row.axes[0].spare or row.axes[0].extends):
            columns.setdefault(row.axes[0], []).append(row)
    tabled = {row for listed in columns.values() for row in listed}
    return [
        *(Table(title, listed) for listed in columns.values()),
        Rows(title, [row for row in rows if row not in tabled]),
    ]


def line_workings(m: Model, own: Money) -> list[Block]:
    shares = (option.lines_section for option in own.options)
    sections = (TERMS, FAULTS, *shares, REPEATS, BASELINE_LINES, SHOWN_LINES, LADDER)
    return [block for title in sections for block in _laid_down(title, m.every(Quantity, title))]


def bill_workings(m: Model, own: Money) -> list[Block]:
    variant = own.bill.at_own_prices
    again = [*variant.picked.values(), *variant.copies.values()]
    return [
        *_laid_down(boq.PARTS, m.every(Quantity, boq.PARTS)),
        *_laid_down(boq.QUOTED, m.every(Quantity, boq.QUOTED)),
        *_laid_down(boq.OWN_PRICES, m.every(Quantity, boq.OWN_PRICES)),
        *_laid_down("Costs at those prices alone", again),
    ]


def workings_sheets(m: Model, own: Money, names: Quantity | None) -> list[Sheet]:
    return [
        Sheet(
            "Timing",  # short, as the longest formulas refer to it
            "Who pays each cost line, and when it falls due.",
            "working",
            line_workings(m, own),
            heading=names,
            joins=DATA,
        ),
        Sheet(
            "Bill workings",
            "Which parts and lines are on the bill, and whether each rate is a default.",
            "working",
            bill_workings(m, own),
            joins=DATA,
        ),
    ]
