"""What the results leave out of a table, or take on trust, and how a workbook keeps that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlpump.plan.pages import Block, Note, Sentence, Sheet
from xlpump.plan.wording import first_few

SHEET = "Reading"
# The defined names of its two lists.
LEFT_OUT_NAME, DOUBTS_NAME = "xlpump_left_out", "xlpump_doubts"
_MOST_NAMED = 6


@dataclass(frozen=True)
class LeftOut:
    row: int  # as a spreadsheet numbers it; the column, of a table that lies on its side
    name: str
    reason: str

    @property
    def title(self) -> str:
        return f"{self.name} (row {self.row})" if self.name else f"row {self.row}"


def as_warning(left_out: Sequence[LeftOut]) -> str:
    named = first_few([entry.title for entry in left_out], _MOST_NAMED)
    return f"The results leave out {len(left_out):,} row(s) that cannot be used: {named}."


def pointer(left_out: Sequence[LeftOut], doubts: Sequence[str]) -> str:
    """The Summary's line about them, or nothing."""
    counts = {"row(s) left out": len(left_out), "warning(s) on the input": len(doubts)}
    said = " and ".join(f"{count:,} {what}" for what, count in counts.items() if count)
    return f"{said}: see {SHEET}." if said else ""


def with_pointer(sheets: Sequence[Sheet], line: str) -> list[Sheet]:
    return after_opening(sheets, Note(line))


def after_opening(sheets: Sequence[Sheet], added: Block) -> list[Sheet]:
    """It follows the sentences with which the first sheet opens."""
    summary, *others = sheets
    blocks = list(summary.blocks)
    opening = (n for n, block in enumerate(blocks) if not isinstance(block, Sentence | Note))
    blocks.insert(next(opening, len(blocks)), added)
    return [replace(summary, blocks=blocks), *others]
