"""The workbook's memory of itself as issued, and its watch over what is typed into it.

Validation stops a bad entry, but not a paste or a deletion. These formulas catch those.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from xlpump.model import (
    Axis,
    Choice,
    Expr,
    Input,
    Model,
    Number,
    Quantity,
    Recorded,
    Rule,
    Switch,
    Words,
)
from xlpump.model.functions import (
    all_of,
    any_of,
    count,
    count_filled,
    greatest,
    if_,
    if_error,
    index,
    least,
    match_number,
    mod,
    sum_of,
    sum_product,
)
from xlpump.model.idioms import as_text, count_where, flag, text, total
from xlpump.plan.pages import Block, Note, Rows, Sheet, Table, by_shape
from xlpump.plan.prices import DefaultPrices

RECORD = "Record"
ISSUED = "issued_"  # before a key, names its value as issued
CHANGED = "changed_"  # before a price's key, names 1 in each of its cells that was typed over
FREE_NAMES, FREE_COLUMNS = "free_column_names", 2
ORIGINS = "input_origins"
_MOST_CHOICES_IN_A_FORMULA = 5
# Defined names, and document properties too, by which a workbook is known again.
FORMAT_NAME, STUDY_NAME, VERSION_NAME = "xlpump_format", "xlpump_study", "xlpump_version"
OPTIONS_NAME = "xlpump_options"
INDEX_NAME = "xlpump_index"  # the property of an index of split workbooks
# Names the log of every range as issued: its name, label, kind, cells, the captions
# beside it, and its first formula.
LOG_NAME = "xlpump_log"
# The kinds of range in it. In place of a formula, a FIXED row has its values as JSON, and a
# MEMORY has their digest.
INPUT, FORMULA, FIXED, MEMORY = "input", "formula", "fixed", "record"


@dataclass(frozen=True)
class Record:
    issued: Mapping[Quantity, Recorded]
    status: Mapping[Input, Expr]  # "entered", "default" or "changed"
    invalid: Quantity
    changed: Quantity
    validity: Quantity  # in words
    tables: Sequence[Block]


def free_names(m: Model, subjects: Axis) -> Quantity:
    """The headings of the free columns beside a table of inputs, into which more can be typed."""
    axis = Axis("free_columns", "column", size=FREE_COLUMNS)
    return m.record(FREE_NAMES, f"Added {subjects.noun}s", [None] * FREE_COLUMNS, over=(axis,))


def origins(m: Model, entered: Collection[str]) -> dict[str, list[str]]:
    def origin(quantity: Input) -> str:
        blank = "left blank" if quantity.default is None else "default"
        return "entered" if quantity.key in entered else blank

    return {ORIGINS: [origin(quantity) for quantity in m.every(Input)]}


def keep_record(
    m: Model, headlines: Sequence[Quantity], lengths: Mapping[Axis, Expr], prices: DefaultPrices
) -> Record:
    """Call once every input is declared. `lengths` counts the items that a table must have."""
    m = m.section(RECORD, over=())
    inputs = m.every(Input)
    issued = {
        quantity: m.record(
            ISSUED + quantity.key,
            quantity.title,
            copy_of=quantity,
            over=quantity.axes,
            unit="%" if quantity.unit.startswith("%") else "",
            decimals=quantity.decimals,
        )
        for quantity in (*inputs, *headlines)
    }

    axis = Axis.of("all_inputs", "input", (quantity.label for quantity in inputs))
    labels = m.record("input_labels", "Input", list(axis.items), over=(axis,))
    origin = m.record(ORIGINS, "Origin", over=(axis,))
    # A default price that has only followed the exchange rate is not changed.
    typed_over = {
        price: m.working(
            CHANGED + price.key,
            f"{price.label}: changed",
            "1 = yes",
            if_(dollars > 0, 1 - prices.is_default[price], _differs(price, issued[price]) * 1),
            decimals=0,
        )
        for price, dollars in prices.dollars.items()
    }
    changes = m.stack(
        "input_changes",
        "Cells changed",
        "",
        axis,
        (
            if_error(sum_of(typed_over[q].all()), 1) if q in typed_over else _changes(q, issued[q])
            for q in inputs
        ),
        decimals=0,
    )
    changed = m.working(
        "changed_inputs", "Input cells changed since issue", "", sum_of(changes.all()), decimals=0
    )
    status = {
        quantity: if_(changes.item(axis, n) > 0, "changed", origin.item(axis, n))
        for n, quantity in enumerate(inputs)
    }

    choices = {
        q: _list_choices(m, q.key, q.label, q.rule)
        for q in inputs
        if isinstance(q.rule, Choice) and len(q.rule.options) > _MOST_CHOICES_IN_A_FORMULA
    }
    watch = _watch_values(m, inputs, lengths, choices)
    names, faults = watch[0], watch[-1]
    invalid = m.working(
        "invalid_inputs", "Inputs that are not valid", "", sum_of(faults.all()), decimals=0
    )
    first = index(names.all(), match_number(1, faults.all(), 0))
    validity = m.working(
        "validity_line",
        "State of the inputs",
        "",
        if_(
            invalid > 0,
            text(
                "STOP: the input '", first, "' is missing or out of range. Do not use the results."
            ),
            "Every input is within its range.",
        ),
    )
    tables = [
        Table("Which inputs have changed", [labels, origin, changes]),
        Table("Which inputs are valid", watch),
        *(Table("", [listed]) for listed in choices.values()),
        *prices.record,
        *by_shape("Which prices have changed", typed_over.values()),
    ]
    return Record(issued, status, invalid, changed, validity, tables)


def record_sheet(record: Record, *across: Axis) -> Sheet:
    """Inputs lie `across` these axes, and down any other."""
    tables: dict[tuple[Axis, ...], list[Quantity]] = {}
    for kept in record.issued.values():
        tables.setdefault(kept.axes, []).append(kept)
    return Sheet(
        RECORD,
        "The workbook as issued, to mark and audit later edits. Do not change this sheet.",
        "reference",
        [
            Note("This record finds edits made in good faith. It is no signature."),
            *record.tables,
            Rows("As issued", tables.pop((), [])),
            *(Rows(f"As issued, {a.noun} by {a.noun}", tables.pop((a,), [])) for a in across),
            *(Table("As issued", columns) for columns in tables.values()),
        ],
    )


def _differs(now: Expr, was: Expr) -> Expr:
    """Compared as text, so that a blank differs from 0."""
    return as_text(now).differs(as_text(was))


def _changes(now: Quantity, was: Quantity) -> Expr:
    """An error counts as one change."""
    differs = _differs(now.all(), was.all())
    return if_error(count_where(differs) if now.axes else flag(differs), 1)


def _list_choices(m: Model, key: str, label: str, rule: Choice) -> Quantity:
    axis = Axis.of(f"{key}_choices", "choice", rule.options)
    return m.record(axis.key, f"{label}: the choices", list(rule.options), over=(axis,))


def _understood(quantity: Input, listed: Quantity | None) -> Expr:
    """The count of its cells that hold the right kind of thing."""
    cells = quantity.all()
    match quantity.rule:
        case Choice(options) if quantity.axes:
            return sum_product(total(cells.equals(option) for option in options))
        case Choice() if listed is not None:
            return count_where(listed.all().equals(quantity))
        case Choice(options):
            return flag(any_of(*map(quantity.equals, options)))
        case Switch():
            return if_error(quantity * 0 + 1, 0)  # Gnumeric's IF would take text for FALSE
        case Number(or_word=word) if word:
            return count(cells) + count_where(cells.equals(word))
    return count(cells)


def _watch_values(
    m: Model,
    inputs: Sequence[Input],
    lengths: Mapping[Axis, Expr],
    choices: Mapping[Input, Quantity],
) -> list[Quantity]:
    rules = {q: q.rule for q in inputs if not isinstance(q.rule, Words)}
    limits = [
        (r.lowest, r.highest) if isinstance(r, Number) else (None, None) for r in rules.values()
    ]
    axis = Axis.of("numeric_inputs", "input", (quantity.label for quantity in rules))

    def column(key: str, label: str, items: Sequence[Expr | float]) -> Quantity:
        return m.stack(f"input_{key}", label, "", axis, items, decimals=None)

    def needed(quantity: Input) -> Expr | float:
        # A spare column says for itself what it lacks.
        if quantity.optional or (m.has_spare and set(quantity.axes) & set(lengths)):
            return count_filled(quantity.all())
        if not quantity.axes:
            return 1
        (along,) = quantity.axes
        first = next(other for other in inputs if other.axes == quantity.axes)
        return greatest(along.fewest, lengths.get(along, count_filled(first.all())))

    names = m.record("input_names", "Input", list(axis.items), over=(axis,))
    low = m.record("input_lowest", "Lower limit", [pair[0] for pair in limits], over=(axis,))
    high = m.record("input_highest", "Upper limit", [pair[1] for pair in limits], over=(axis,))
    wanted = column("needed", "Values needed", [needed(quantity) for quantity in rules])
    found = column("found", "Values found", [_understood(q, choices.get(q)) for q in rules])

    def fault(quantity: Input, rule: Rule) -> Expr:
        if not isinstance(rule, Number):
            return flag(found.differs(wanted))
        cells = quantity.all()
        inside = [
            least(cells) > low if rule.above_lowest else least(cells) >= low,
            greatest(cells) <= high,
            *([mod(sum_of(cells), 1).equals(0)] if rule.whole else []),
        ]
        valid = all_of(found.equals(wanted), any_of(found.equals(0), all_of(*inside)))
        return if_error(if_(valid, 0, 1), 1)

    faults = column("faults", "Not valid", [fault(*pair) for pair in rules.items()])
    return [names, low, high, wanted, found, faults]
