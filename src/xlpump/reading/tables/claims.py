"""Which column is read as each input, where several could be or the cells belie the heading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import isclose
from typing import Any

from xlpump.model import Input
from xlpump.reading.files.grids import TOP_ROWS, Grid
from xlpump.reading.files.xlsx import cell_at
from xlpump.reading.findings import Findings, column_flag
from xlpump.reading.tables import glossary
from xlpump.reading.tables.headings import Meaning, Tier, Vocabulary
from xlpump.reading.values import units
from xlpump.reading.values.numbers import figure, is_blank, is_figure

_Claim = tuple[int, Meaning]  # a column, and what its heading says


@dataclass(frozen=True)
class Table:
    """A grid with a column for each input, whichever way it lay in its file."""

    grid: Grid
    line: int  # the row of its headings

    def heading(self, column: int) -> str:
        cell = cell_at(self.grid.rows, self.line, column)
        return "" if cell is None else re.sub(r"\s+", " ", str(cell)).strip()

    def place(self, column: int) -> str:
        return self.grid.place(self.line, column)

    def below(self, column: int, most: int | None = None) -> Iterator[Any]:
        rows = self.grid.rows
        end = len(rows) if most is None else min(len(rows), self.line + 1 + most)
        return (cell_at(rows, r, column) for r in range(self.line + 1, end))


@dataclass
class Claims:
    read: dict[int, Meaning] = field(default_factory=dict)
    overruled: set[int] = field(default_factory=set)  # by the user, or as a copy of another
    spare_names: int | None = None  # the next best column for the rows' names


def settle(
    table: Table, vocabulary: Vocabulary, needed: Sequence[Input], findings: Findings
) -> Claims:
    """`needed` starts with the input that names the rows."""
    rivals: dict[Input, list[_Claim]] = {}
    for column in range(len(table.grid.rows[table.line])):
        if meaning := vocabulary.meaning(table.heading(column)):
            rivals.setdefault(meaning.quantity, []).append((column, meaning))
    claims = Claims()
    for quantity, found in rivals.items():
        if quantity in vocabulary.told:
            claims.overruled |= {column for column, _ in found}
            found = [claim for claim in found if claim[1].tier == Tier.TOLD]
            found = [c for c in found if c[1].rank == min(other.rank for _, other in found)]
        elif found[0][1].is_numeric:
            found = _plausible(table, found, is_needed=quantity in needed)
        if not found:
            continue
        if found[0][1].is_numeric:
            column, meaning = _of_numbers(table, found, claims, findings)
            _hand_on(found, meaning, vocabulary, rivals, claims)
        else:
            column, meaning = _of_texts(table, found, names_rows=quantity is needed[0])
            if quantity is needed[0]:
                others = [(m.tier, m.rank, c) for c, m in found if c != column]
                claims.spare_names = min(others)[-1] if others else None
        claims.read[column] = meaning
    return claims


def _plausible(table: Table, found: list[_Claim], *, is_needed: bool) -> list[_Claim]:
    """ "Fuel" over "Diesel" is not its use, nor is "Yield (t/ha)" a flow."""

    def is_sound(column: int, meaning: Meaning) -> bool:
        fits = units.converts(meaning.unit, meaning.quantity.unit)
        return fits and any(map(is_figure, table.below(column)))

    def must_be_faced(column: int, meaning: Meaning) -> bool:
        is_sure = meaning.tier == Tier.NAME
        if meaning.rank < 2 or (is_needed and meaning.tier < Tier.GUESS):
            return True
        cells = [cell for cell in table.below(column) if not is_blank(cell)]
        known = glossary.values(meaning.quantity.key)
        return is_sure and (
            not cells or any(is_figure(c) or glossary.spelling(str(c)) in known for c in cells)
        )

    sound = [claim for claim in found if is_sound(*claim)]
    if any(meaning.tier == Tier.NAME for _, meaning in sound):
        return sound
    # A rate in a unit that is not known must not give way, unseen, to a yield.
    unsure = [c for c in found if c[1].tier == Tier.NAME and any(map(is_figure, table.below(c[0])))]
    return unsure or sound or [claim for claim in found if must_be_faced(*claim)][:1]


def _of_numbers(table: Table, found: list[_Claim], claims: Claims, findings: Findings) -> _Claim:
    best = min(meaning.tier for _, meaning in found)
    # Of two that agree, one that states its unit is the safer.
    first, *others = sorted(
        (claim for claim in found if claim[1].tier == best),
        key=lambda claim: bool(claim[1].rank) and not claim[1].unit,
    )
    for other in others:
        claims.overruled.add(other[0])
        if not _agree(table, first, other):
            key, headings = first[1].quantity.key, [table.heading(c) for c in (other[0], first[0])]
            remedy = f"say which to read: {column_flag(key, headings[1])}"
            findings.problems.append(
                f"{table.place(other[0])}: {headings[0]!r} and {headings[1]!r} are both headings"
                f" for {key}. Rename one{f', or {remedy}' * (headings[0] != headings[1])}."
            )
    return first


def _agree(table: Table, *pair: _Claim) -> bool:
    """As "Q (L/s)" and "Q (m³/h)" may."""
    if not all(units.converts(m.unit, m.quantity.unit) for _, m in pair):
        return False
    first, second = (units.factor(m.unit, m.quantity.unit) for _, m in pair)
    return all(
        a == b or is_blank(b) or isclose(figure(a) * first, figure(b) * second, rel_tol=0.02)
        for a, b in zip(*(table.below(column) for column, _ in pair), strict=True)
    )


def _hand_on(
    found: list[_Claim],
    winner: Meaning,
    vocabulary: Vocabulary,
    rivals: dict[Input, list[_Claim]],
    claims: Claims,
) -> None:
    """A yield beside a pumping rate is the well's yield, in a study that asks for one."""
    key = glossary.second(winner.quantity.key)
    heir = next((q for q in vocabulary.inputs if q.key == key), None)
    losers = [claim for claim in found if claim[1].tier > winner.tier]
    if heir is not None and heir not in {*rivals, *vocabulary.told} and len(losers) == 1:
        claims.read[losers[0][0]] = replace(losers[0][1], quantity=heir)


def _of_texts(table: Table, found: list[_Claim], *, names_rows: bool) -> _Claim:
    if len(found) == 1:
        return found[0]
    distinct = {
        column: len({str(c).strip() for c in table.below(column, 10 * TOP_ROWS) if not is_blank(c)})
        for column, _ in found
    }
    most = max(distinct.values())

    def order(claim: _Claim) -> tuple[int, ...]:
        count, meaning = distinct[claim[0]], claim[1]
        if not names_rows:
            return not count, meaning.tier, meaning.rank
        is_poor = 2 * count < most and not (count and meaning.rank == 0)
        # "Item" beside "Description" only numbers the rows.
        first = next((cell for cell in table.below(claim[0]) if not is_blank(cell)), None)
        is_counting = re.fullmatch(r"1(\.[01]*)?", str(first).strip()) is not None
        return is_poor, meaning.tier, meaning.rank > 0, is_counting, count < most, meaning.rank

    return min(found, key=order)
