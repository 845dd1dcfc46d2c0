"""Spare columns: a subject counts once its column holds all that it needs.

Until then every formula of that column shows nothing. With no subject at all, so does every
formula that would read one.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from xlpump.model import Derived, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import (
    all_of,
    any_of,
    count_down,
    if_,
    is_number,
    substitute,
    sum_of,
)
from xlpump.model.idioms import as_text, count_where, flag, look_up, text
from xlpump.plan.left_out import after_opening
from xlpump.plan.pages import Rows, Sentence, Sheet, Shown, copy, styled
from xlpump.plan.prices import IS_DEFAULT
from xlpump.plan.record import CHANGED

COUNTED = "counted_name"  # the key of the gate: each subject's name, if it counts
_IN_ONE_FORMULA = 2

Need = Sequence[Input]  # any one of them will do


@dataclass(frozen=True)
class _Count:
    begun: Derived  # 1 in a column that has anything in it
    names: Derived  # of those that count
    is_any: Derived
    state: Derived  # of each column, in words
    line: Derived


def needs(table: Iterable[Input], either: Iterable[Sequence[str]]) -> list[Need]:
    """What a column of these inputs must hold. `either` has sets of keys, one of each needed."""
    by_key = {quantity.key: quantity for quantity in table}
    sets = ([by_key[key] for key in keys if key in by_key] for keys in either)
    return [*([q] for q in by_key.values() if not q.optional), *filter(None, sets)]


def with_spare_columns(
    m: Model, sheets: Sequence[Sheet], name: Quantity, either: Iterable[Sequence[str]]
) -> list[Sheet]:
    """Call once all else is declared. It sets the model's gates."""
    (axis,), rows = name.axes, m.every(Derived)
    m = m.section(f"Which {axis.noun}s count", over=())
    table = [quantity for quantity in m.every(Input) if axis in quantity.axes]
    count = _count(m, name, table, needs(table, either))
    _set_gates(m, rows, count)

    survey = next(sheet for sheet in sheets if sheet.role == "input" and sheet.heading is name)
    checks = next(sheet for sheet in sheets if sheet.role == "check")
    others = (row for row in m.every(Derived, m.heading) if row not in (count.state, count.line))
    workings: list[Shown] = [styled("remark", count.state), *others]
    # No formula stands in a subject's own column, where clearing the column would take it too.
    above = Sentence(copy(count.line), "state")
    changed = {
        survey.name: replace(survey, blocks=[above, *survey.blocks]),
        checks.name: replace(checks, blocks=[*checks.blocks, Rows(m.heading, workings, name)]),
    }
    listed = [changed.get(sheet.name, sheet) for sheet in sheets]
    return after_opening(listed, Sentence(count.line, "state"))


def _count(m: Model, name: Quantity, table: Sequence[Input], wanted: Sequence[Need]) -> _Count:
    (axis,) = name.axes
    below = count_down(*(quantity for quantity in table if quantity is not name))
    is_begun = any_of(below > 0, _holds(name))
    begun = m.working(
        "column_begun", "Something is typed in", "1 = yes", if_(is_begun, 1, ""), decimals=0
    )

    def if_begun(key: str, label: str, formula: Expr, unit: str = "") -> Derived:
        row = m.working(key, label, unit, formula, decimals=0)
        m.gates[row] = begun
        return row

    so_far: list[Expr] = []
    for n in range(0, len(wanted), _IN_ONE_FORMULA):
        gaps = (_gap(need, name) for need in wanted[n : n + _IN_ONE_FORMULA])
        so_far = [if_begun(f"column_gaps_{n}", "What it lacks, so far", text(*so_far, *gaps))]
    (lacks,) = so_far
    is_short = if_begun("column_short", "It lacks something", flag(lacks.differs("")), "1 = yes")
    words = if_(is_short > 0, substitute(text("lacks", lacks), "lacks,", "lacks"), "counted")
    state = if_begun("column_state", "State of the column", words)
    names = m.working(
        COUNTED, name.label, "", if_(all_of(is_number(begun), lacks.equals("")), as_text(name), "")
    )
    is_any = flag(count_where(names.all().differs("")) > 0)
    # Its key is short, as the longest formulas refer to it.
    is_any = m.working("live", f"Any {axis.noun} counts", "1 = yes", is_any, decimals=0)

    short = m.working(
        "columns_short", "Columns that lack something", "", sum_of(is_short.all()), decimals=0
    )
    whose, what = (as_text(look_up(row.all(), is_short.all(), 1)) for row in (name, state))
    first = if_(short > 0, text(if_(whose.equals(""), "One", whose), " ", what), "")
    first = m.working("first_short", "The first of them", "", first)
    warning = text("WARNING: ", short, f" {axis.noun}(s) not counted. ", first, ".")
    none = f"STOP: no {axis.noun} is filled in. Type one on {axis.noun.capitalize()} inputs."
    line = if_(short > 0, warning, if_(is_any, "", none))
    return _Count(
        begun, names, is_any, state, m.working("columns_line", "State of the columns", "", line)
    )


def _holds(quantity: Quantity) -> Expr:
    rule = getattr(quantity, "rule", None)
    if isinstance(rule, Number) and not rule.or_word:
        return is_number(quantity)
    return substitute(quantity, " ", "").differs("")


def _gap(need: Need, name: Quantity) -> Expr:
    first = need[0]
    label = "a name" if first is name else f"'{first.label}'"
    return if_(any_of(*map(_holds, need)) if need[1:] else _holds(first), "", f", {label}")


def _set_gates(m: Model, rows: Sequence[Derived], count: _Count) -> None:
    """`rows` are in the order declared, so each comes after all that it reads."""
    (axis,) = count.names.axes
    lists = {row for row, gate in m.gates.items() if gate is row}
    marks = {row for row in rows if axis in row.axes and row.key.startswith((CHANGED, IS_DEFAULT))}
    for row in rows:
        gates = [m.gates[read] for read in row.precedents if read in m.gates]
        if row in lists or row in marks:
            continue
        if axis in row.axes:
            m.gates[row] = next((gate for gate in gates if gate in lists), count.names)
        elif gates:
            m.gates[row] = count.is_any
    for numbers in lists:
        del m.gates[numbers]
    # What marks the inputs, and all that reads it, goes on when no subject counts.
    m.gates.update((row, count.begun) for row in marks)
