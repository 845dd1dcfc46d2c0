"""The names of a table's rows, where its headings and cells do not simply give them."""

from collections import Counter
from dataclasses import replace

from xlpump.model import Input
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.tables.claims import Claims, Table
from xlpump.reading.tables.glossary import phrase
from xlpump.reading.tables.headings import Meaning, Tier, Vocabulary
from xlpump.reading.values.cells import as_words
from xlpump.reading.values.numbers import is_blank, is_figure

# What stands in the corner of a table whose other headings are the names of its records.
_CORNERS = {(), *map(phrase, ("parameter", "item", "quantity", "input", "variable", "البيان"))}


def take_from_corner(
    table: Table, meanings: dict[int, Meaning], name: Input, vocabulary: Vocabulary
) -> None:
    """Where no heading announces the names, take those that stand beside a blank corner."""
    known = next((c for c, m in meanings.items() if m.quantity is name), None)
    if name in vocabulary.told or (known is not None and meanings[known].tier < Tier.PLACE):
        return
    for column in reversed(range(min(meanings))):
        if phrase(table.heading(column)) not in _CORNERS:
            continue
        names = [cell for cell in table.below(column) if not is_blank(cell)]
        if names and (known is None or not all(map(is_figure, names))):
            meanings.pop(-1 if known is None else known, None)
            meanings[column] = Meaning(name, "", 0)
            return


def completed(
    table: Table,
    records: list[int],
    claims: Claims,
    given: Layer,
    name: Input,
    vocabulary: Vocabulary,
    findings: Findings,
) -> Layer:
    """A well may lack its number, a village have several wells, and a table no names at all."""
    if vocabulary.told.get(name) == "":
        numbers = [f"Row {r + 1}" for r in records]
        return {name.key: Given(numbers, lambda n: table.grid.place(records[n], 0), rows=records)}
    column = next((c for c, meaning in claims.read.items() if meaning.quantity is name), None)
    guess = None if column is None else vocabulary.guess(table.heading(column))
    is_place = guess is not None and guess.tier == Tier.PLACE
    if column is None or not (is_place or claims.spare_names is not None):
        return {}
    names = list(map(as_words, given[name.key].cells))
    if is_place:
        counts = Counter(text.casefold() for text in names if text)
        for n in (n for n, text in enumerate(names) if counts[text.casefold()] > 1):
            names[n] += f" (row {records[n] + 1})"
        if len(counts) < counts.total():
            findings.notes.append(
                f"{table.place(column)}: names that repeat were given their row's number."
            )
    if claims.spare_names is not None:
        spare, count = claims.spare_names, 0
        for n in (n for n, text in enumerate(names) if not text):
            if other := as_words(cell_at(table.grid.rows, records[n], spare)):
                names[n], count = f"{other} (row {records[n] + 1})", count + 1
        if count:
            findings.warnings.append(
                f"{count:,} row(s) with a blank under {table.heading(column)!r} are counted,"
                f" and named from {table.heading(spare)!r}."
            )
    return {name.key: replace(given[name.key], cells=names)}
