"""Changed formulas, inputs and names as findings: one for each edit, however many cells."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from xlpump.audit.appearance.book import Appearance
from xlpump.audit.findings import (
    Finding,
    and_more,
    areas_of,
    counted,
    place_of,
    quoted,
    whole_sheet,
)
from xlpump.audit.formula_edits import FormulaEdit
from xlpump.audit.input_edits import InputEdit
from xlpump.audit.moves import Moves, corners_of
from xlpump.plan.record import FIXED, FORMULA
from xlpump.reading.files.xlsx import Area, Formula, cell_at
from xlpump.reading.workbooks.issued import IssuedBook


def stray_findings(issued: IssuedBook, strays: Mapping[str, Area]) -> Iterator[Finding]:
    book = issued.book
    for name, home in strays.items():
        now = book.areas[name]
        what = f"The name {name} belongs here, but points at {place_of(now)}"
        if len(now.cells()) == 1:
            what += f", which holds {quoted(book.values(now)[0])}"
        yield Finding("name", [home, now], f"{what}. Formulas that use the name read that.")


def lost_names(issued: IssuedBook, moves: Mapping[str, Moves]) -> dict[str, Area]:
    """Names that stand for no cells, or are gone, though their cells are still there."""
    lost, book = {}, issued.book
    held = {(a.sheet, a.rows, a.columns) for name, a in book.areas.items() if name in issued.log}
    for name, logged in issued.log.items():
        if name in book.areas or logged.area.sheet not in moves:
            continue
        shift = moves[logged.area.sheet]
        home = shift.area(corners_of(logged.area))
        if not (home.rows and home.columns) or (home.sheet, home.rows, home.columns) in held:
            continue
        # Had its row been deleted, those below would have moved up.
        is_kept = logged.area.rows[0] in shift.rows.known or (
            shift.rows.room(logged.area.rows[0]).stop > home.rows[-1]
        )
        first = cell_at(book.typed(home.sheet), home.rows[0], home.columns[0])
        if is_kept and (isinstance(first, Formula) or logged.kind != FORMULA):
            lost[name] = home
    return lost


def name_findings(
    issued: IssuedBook, appearance: Appearance, lost: Mapping[str, Area], own: Collection[str]
) -> Iterator[Finding]:
    for name, home in lost.items():
        what = f"The name {name} belongs here, but was deleted or no longer stands for cells."
        yield Finding("name", [home], what)
    for sheet, name, meaning in appearance.local_names:
        home_now = issued.book.areas.get(name.lower())
        if sheet in own and name.lower() in issued.log and Area.parse(meaning) != home_now:
            what = f"On this sheet alone, the name {name} was made to stand for {meaning}."
            yield Finding("name", whole_sheet(sheet), what)


def formula_findings(
    issued: IssuedBook, edits: Sequence[FormulaEdit], gone: Collection[str]
) -> Iterator[Finding]:
    """`gone` are the sheets that were deleted."""
    by_key: dict[str, list[FormulaEdit]] = defaultdict(list)
    broken: list[str] = []
    for edit in edits:
        if isinstance(edit.now, str) and "#REF!" in edit.now:
            broken.append(edit.cell)
        elif issued.log[edit.key].area.sheet not in gone:
            by_key[edit.key].append(edit)
    effect = f" {counted(len(broken), 'formula')} lost the cells that they read." * bool(broken)
    for sheet in gone:
        yield Finding("formula", whole_sheet(sheet), f"The sheet was deleted.{effect}")
        effect = ""
    for key, (first, *others) in by_key.items():
        was = quoted(first.was) if issued.log[key].kind == FIXED else first.was
        if first.now is None:
            what, effect = f"{key}: {was} was deleted.{effect}", ""
        elif isinstance(first.now, str) and first.now.startswith(("=", "{")):
            what = f"{key}: {was} was changed to {first.now}."
        else:
            what = f"{key}: {quoted(first.now)} was typed over {was}."
        areas = areas_of(edit.cell for edit in (first, *others))
        yield Finding("formula", areas, what + and_more(len(others) + 1))
    if effect:
        yield Finding("formula", areas_of(broken), effect.strip())


def input_findings(issued: IssuedBook, edits: Sequence[InputEdit]) -> Iterator[Finding]:
    """A table's row that was cleared, or filled in, is one edit."""
    groups: dict[Any, list[InputEdit]] = defaultdict(list)
    for edit in edits:
        area, (now,) = issued.log[edit.key].area, areas_of([edit.cell])
        line = now.rows if len(area.rows) > 1 else now.columns if len(area.columns) > 1 else None
        is_whole = line is not None and (edit.was is None or edit.now is None)
        mark = (now.sheet, len(area.rows) > 1, line, edit.now is None)
        groups[mark if is_whole else edit.key].append(edit)
    for group in groups.values():
        told = [f"{e.key} was {quoted(e.was)}, and is {quoted(e.now)}" for e in group[:4]]
        more = f"; and {len(group) - len(told):,} more" if group[4:] else ""
        areas = areas_of(edit.cell for edit in group)
        yield Finding("input", areas, f"{'; '.join(told)}{more}.", is_fault=False)
