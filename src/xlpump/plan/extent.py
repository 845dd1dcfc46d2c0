"""How much a workbook holds. Python's results do not depend on it."""

from dataclasses import dataclass

SPARE_WELLS, ANALYSES = "spare_wells", "analyses"  # the keys
SAVINGS, PURCHASE, BREAK_EVEN, SENSITIVITY, CURVES, PROGRAMME = EVERY_ANALYSIS = (
    "savings",
    "purchase",
    "break_even",
    "sensitivity",
    "curves",
    "programme",
)
MOST_SPARE = 200
STARTER_SPARE = 3
STAMP = "xlpump_"  # before a key, names where a workbook keeps it


@dataclass(frozen=True)
class Extent:
    spare: int = 0  # empty columns, for wells to be added in the spreadsheet
    omitted: frozenset[str] = frozenset()  # analyses

    @property
    def analyses(self) -> list[str]:
        return [name for name in EVERY_ANALYSIS if name not in self.omitted]

    @property
    def stamp(self) -> dict[str, str | int]:
        """What a workbook keeps of it. One that keeps nothing has no spare and every analysis."""
        listed = " ".join(self.analyses) or "none"
        kept: dict[str, str | int] = {STAMP + SPARE_WELLS: self.spare} if self.spare else {}
        return kept | ({STAMP + ANALYSES: listed} if self.omitted else {})
