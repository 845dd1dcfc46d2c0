"""The index workbook: a link to each part, its totals, and what was left out."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlpump.model import MONEY, Axis, Evaluation, Model, Quantity
from xlpump.model.functions import count_if, sum_if, sum_of
from xlpump.plan.pages import Block, Note, Rows, Sentence, Sheet, Table, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import INDEX_NAME, RECORD
from xlpump.split.parts import Division, LeftOut
from xlpump.versions import VERSION
from xlpump.workbook.layout import arrange
from xlpump.workbook.writer import draw_pages, new_workbook

_SNAPSHOT = (
    "The figures are those of the workbooks as issued. They do not follow later edits to them."
    " The links hold while the files stay in one folder."
)


@dataclass(frozen=True)
class Entry:
    """A workbook that was written."""

    group: str
    file: str
    names: Sequence[str]
    figures: Sequence[Sequence[Any]]  # for each listed quantity, its value for each subject
    warnings: Sequence[str]  # those about the whole of it


def write_index(
    division: Division,
    entries: Sequence[Entry],
    left_out: Sequence[LeftOut],
    path: Path,
    *,
    force: bool,
) -> None:
    case, m = division.case, Model()
    title = f"{case.values['title'] or case.study.title}, by {division.heading}"
    record, numbers, figures = _record(m, division, entries)
    sheets = [_index(m, division, title, entries, left_out, numbers, figures), record]
    if left_out:
        sheets.insert(1, _left_out(m, division, left_out))
    layout = arrange(m, sheets, {})
    with new_workbook(path, force=force) as book:
        draw_pages(book, layout.pages, layout, Evaluation({}, {}).__getitem__, layout.formulas())
        book.set_properties({"title": title, "author": case.values["author"] or ""})
        book.set_custom_property(INDEX_NAME, VERSION)


def _record(
    m: Model, division: Division, entries: Sequence[Entry]
) -> tuple[Sheet, Quantity, list[Quantity]]:
    noun = division.case.study.subjects.noun
    rows = [(n, entry, name) for n, entry in enumerate(entries, 1) for name in entry.names]
    over = (Axis("subjects", noun, len(rows)),)
    names = m.record("names", noun.capitalize(), [name for *_, name in rows], over=over)
    groups = m.record("groups", "Workbook", [entry.group for _, entry, _ in rows], over=over)
    numbers = m.record("numbers", "Its code", [n for n, *_ in rows], over=over, decimals=0)
    figures: list[Quantity] = [
        m.record(
            quantity.key,
            quantity.label,
            [value for entry in entries for value in entry.figures[n]],
            over=over,
            unit=quantity.unit,
            decimals=quantity.decimals,
        )
        for n, quantity in enumerate(division.listed)
    ]
    currency = m.record(CURRENCY, "Currency", division.case.values[CURRENCY])
    blocks: list[Block] = [Table("", [names, groups, numbers, *figures]), Rows("Money", [currency])]
    purpose = f"Each {noun} with its cheapest option, as issued. Do not change this sheet."
    return Sheet(RECORD, purpose, "working", blocks, label_width=0), numbers, figures


def _index(
    m: Model,
    division: Division,
    title: str,
    entries: Sequence[Entry],
    left_out: Sequence[LeftOut],
    numbers: Quantity,
    figures: Sequence[Quantity],
) -> Sheet:
    noun, axis = division.case.study.subjects.noun, Axis("workbooks", "workbook", len(entries))
    files = m.record("files", "Workbook", [entry.file for entry in entries], over=(axis,))
    groups = m.record("headings", "For", [entry.group for entry in entries], over=(axis,))
    number = m.counter("number", "Code on Record", axis)
    count = count_if(numbers.all(), number)
    columns = [m.derive("count", f"{noun.capitalize()}s", "", count, decimals=0)]
    for q in figures:
        if q.unit == MONEY:
            added = sum_if(numbers.all(), number, q.all())
            columns.append(m.derive(f"sum_{q.key}", q.label, q.unit, added, decimals=0))
    totals = [
        m.derive(
            f"total_{q.key.removeprefix('sum_')}", q.label, q.unit, sum_of(q.all()), decimals=0
        )
        for q in columns
    ]
    state = f"Every {noun} is in a workbook."
    if left_out:
        state = f"STOP: these totals lack the {noun}s on the sheet Left out."
    lost = sorted({row.group for row in left_out if row.group} - {entry.group for entry in entries})
    baseline = division.case.values["baseline_option"].replace("_", " ")
    notes = [
        *([f"No workbook was written for: {', '.join(lost)}."] if lost else []),
        f"Any savings are against the baseline, {baseline}. Words in place of a figure, such as"
        " “no baseline”, add nothing to a total.",
        *dict.fromkeys(f"Warning: {message}" for entry in entries for message in entry.warnings),
    ]
    blocks: list[Block] = [
        Sentence(m.record("title", "Title", title), "title"),
        Sentence(m.record("state", "State", state), "state"),
        Note(_SNAPSHOT),
        Rows(f"Totals, with the cheapest option at every {noun}", totals),
        *map(Note, notes),
        Table("Workbooks", [groups, styled("file", files), number, *columns]),
    ]
    return Sheet("Index", "The workbooks, and their totals.", "answer", blocks, label_width=0)


def _left_out(m: Model, division: Division, left_out: Sequence[LeftOut]) -> Sheet:
    noun, over = division.case.study.subjects.noun, (Axis("problems", "problem", len(left_out)),)
    columns = [
        m.record(f"left_out_{key}", label, [getattr(row, key) for row in left_out], over=over)
        for key, label in (("name", noun.capitalize()), ("group", "Of"), ("problem", "Why"))
    ]
    purpose = f"These {noun}s are in no workbook. Mend them, and build again."
    return Sheet("Left out", purpose, "check", [Table("", columns)], label_width=0)
