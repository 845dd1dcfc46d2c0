"""The account of a table's columns: what each was read as, and what may have been missed."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from xlpump.model import Input
from xlpump.reading.files.grids import TOP_ROWS
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import IGNORE, Column, Findings, Given, Layer, Marked, column_flag
from xlpump.reading.tables import glossary
from xlpump.reading.tables.claims import Claims, Table
from xlpump.reading.tables.headings import Meaning, Tier, Vocabulary
from xlpump.reading.values import units
from xlpump.reading.values.numbers import figure, is_blank, is_figure

_SAMPLES = 3
_MOST_NAMED = 60


def survey(
    table: Table,
    records: Sequence[int],
    claims: Claims,
    given: Layer,
    unit_columns: Mapping[int, int],
) -> dict[int, Column]:
    """Every column that has a heading or a value."""
    rows, columns = table.grid.rows, {}
    for c in range(max(len(rows[r]) for r in (table.line, *records[:TOP_ROWS]))):
        cells = (cell_at(rows, r, c) for r in records)
        samples = list(islice((cell for cell in cells if not is_blank(cell)), _SAMPLES))
        column = Column(table.heading(c), samples)
        if meaning := claims.read.get(c):
            column.key, column.is_guess = meaning.quantity.key, meaning.tier == Tier.GUESS
            column.unit, column.own_unit = given[column.key].unit, meaning.quantity.unit
            column.is_assumed = meaning.is_numeric and _is_bare(meaning, given[column.key])
        elif c in unit_columns:
            column.unit_of = claims.read[unit_columns[c]].quantity.key
        if column.heading or samples or meaning:
            columns[c] = column
    return columns


def _is_bare(meaning: Meaning, given: Given) -> bool:
    """Whether some figure has no unit, in its heading or beside it."""

    def is_bare(cell: Any) -> bool:
        has_unit = isinstance(cell, Marked) or any(c.isalpha() or c in "\"'" for c in str(cell))
        return not (has_unit or is_blank(cell))

    return bool(meaning.rank) and not given.unit and any(map(is_bare, given.cells))


def assumed_units(columns: Mapping[int, Column]) -> dict[str, str]:
    """A warning, by key, for each bare column that is often kept in another unit."""
    has_feet = any(units.is_imperial(column.unit) for column in columns.values())
    others: dict[tuple[str, ...], str] = {("volume", "time"): "L/min, L/s or m3/h"}
    others |= {("volume",): "L or m3"}
    others |= {("length",): "ft or m"} if has_feet else {}
    return {
        column.key: f"The column {column.heading!r} gives no unit, so {column.own_unit} was"
        f" assumed. Say which it is, such as {examples}, in its heading or with"
        f" {column_flag(column.key, f'{column.heading} [UNIT]')}."
        for column in columns.values()
        if column.is_assumed
        and (examples := others.get(units.measures(column.own_unit)))
        and column.own_unit != "km"
    }


def report(
    table: Table,
    columns: Mapping[int, Column],
    claims: Claims,
    vocabulary: Vocabulary,
    needed: Sequence[Input],
    findings: Findings,
) -> None:
    read, ignored = [], []
    keys = {column.key for column in columns.values()}
    lacking = [quantity for quantity in needed if quantity.key not in keys]
    for c, column in columns.items():
        heading = column.heading
        if column.key:
            quantity = claims.read[c].quantity
            conversion = _conversion(column.unit, quantity)
            if heading not in (quantity.key, quantity.label) or conversion:
                read.append(f"{heading!r} as {quantity.key}{conversion}")
            findings.warnings += [
                f"The column {heading!r} was read as {column.key}. {caveat}"
                for caveat in glossary.caveats(column.key, heading)
                if column.key not in findings.told
            ]
            if column.is_guess:
                findings.warnings.append(
                    f"The column {heading!r} was taken for {column.key} ({quantity.label})."
                    f" If that is right, say so with {column_flag(column.key, heading)}."
                )
        elif column.unit_of:
            read.append(f"{heading!r} as the unit of {column.unit_of}")
        elif column.samples:
            ignored.append(repr(heading) if heading else "one with no heading")
            if any(map(is_figure, column.samples)):
                column.mentions = vocabulary.mentioned(heading)
            if heading and c not in claims.overruled and not vocabulary.ignores(heading):
                _query(table, c, vocabulary, keys, lacking, findings)
    if read:
        findings.notes.append(f"{table.grid.name}: read {'; '.join(read)}.")
    findings.unknown_headings += ignored
    if ignored:
        hidden = len(ignored) - _MOST_NAMED
        more = f" and {hidden:,} more, which xlpump inspect lists" if hidden > 0 else ""
        findings.notes.append(
            f"{table.grid.name}: ignored {', '.join(ignored[:_MOST_NAMED])}{more}."
        )


def _query(
    table: Table,
    column: int,
    vocabulary: Vocabulary,
    read: set[str],
    lacking: Sequence[Input],
    findings: Findings,
) -> None:
    """Speak up about a column that was not read, if it might change the results."""
    heading = table.heading(column)
    meaning, ignore = vocabulary.meaning(heading), column_flag(IGNORE, heading)
    has_figures = any(is_figure(cell) and figure(cell) != 0 for cell in table.below(column))
    near = vocabulary.nearest(heading, among=lacking) if meaning is None else None
    if near and near not in read and (has_figures or "_" in heading):
        findings.problems.append(
            f"{table.place(column)}: the heading {heading!r} is not known. Did you mean {near}?"
            f" Add {column_flag(near, heading)}, or {ignore} if it is something else."
        )
        return
    known = {quantity.key: quantity for quantity in vocabulary.inputs}
    for doubt in glossary.doubts():
        keys = [key for key in doubt.keys if key in known]
        if not keys:
            continue
        is_named = (
            meaning is not None
            and meaning.quantity.key in keys
            and doubt.unless.isdisjoint(glossary.runs(heading))
        )
        among = (known[key] for key in keys if key not in read)
        if is_named or (
            has_figures
            and (doubt.fits(heading) or vocabulary.nearest(heading, among=among) in keys)
        ):
            findings.warnings.append(
                f"The column {heading!r} was not read, but looks as if it would change"
                f" {doubt.about}. Add {column_flag('KEY', heading)}, where KEY is one of"
                f" {', '.join(keys)}; or {ignore}."
            )


def _conversion(unit: str, quantity: Input) -> str:
    if not units.converts(unit, quantity.unit) or units.is_same(unit, quantity.unit):
        return ""
    return f", converted from {unit}" + (" (US gallons)" if units.in_gallons(unit) else "")
