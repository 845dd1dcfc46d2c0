"""Wells that were typed into a spare column, or cleared, since the workbook was issued."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from xlpump.audit.findings import Finding, areas_of, one_cell, quoted
from xlpump.audit.input_edits import InputEdit
from xlpump.plan.record import ISSUED
from xlpump.plan.wording import first_few
from xlpump.reading.files.xlsx import Area
from xlpump.reading.values.cells import as_words
from xlpump.reading.workbooks.inputs import uncounted
from xlpump.reading.workbooks.issued import IssuedBook

_MOST_NAMED = 6


@dataclass(frozen=True)
class Turn:
    """One that came or went. All the edits of its column are that one change."""

    place: int  # among the subjects
    heading: Area
    name: str
    is_added: bool
    lacks: Sequence[str] = ()

    def covers(self, edit: InputEdit) -> bool:
        (cell,) = areas_of([edit.cell])
        return (cell.sheet, cell.columns) == (self.heading.sheet, self.heading.columns)


def turnover(issued: IssuedBook) -> list[Turn]:
    key = issued.study.name_key
    found, was = issued.locate(key), issued.values(ISSUED + key) or []
    if not (issued.has_spare and found and len(found.cells()) == len(was)):
        return []
    turns, gaps = [], uncounted(issued)
    for n, (cell, before) in enumerate(zip(found.cells(), was, strict=True)):
        old, new = (as_words(v).strip() for v in (before, issued.book.value(found.sheet, *cell)))
        if bool(old) != bool(new):
            lacks = gaps.get(cell[1], ()) if new else ()
            turns.append(Turn(n, one_cell(found.sheet, *cell), old or new, bool(new), lacks))
    return turns


def turn_findings(issued: IssuedBook, turns: Sequence[Turn]) -> Iterator[Finding]:
    for turn in turns:
        what = f"The {issued.study.subjects.noun} {quoted(turn.name)} was"
        what += " added" if turn.is_added else " removed"
        if turn.lacks:
            what += f", but is not counted: it lacks {', '.join(turn.lacks)}"
        yield Finding("input", [turn.heading], f"{what}.", is_fault=False)


def in_brief(issued: IssuedBook, turns: Sequence[Turn]) -> Iterator[str]:
    for verb, is_added in (("added", True), ("removed", False)):
        if names := [turn.name for turn in turns if turn.is_added == is_added]:
            subjects = issued.study.subjects.noun.capitalize() + "s" * bool(names[1:])
            yield f"{subjects} {verb}: {first_few(names, _MOST_NAMED)}."
