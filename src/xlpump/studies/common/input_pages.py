"""The sheet of shared inputs, in the order in which they matter."""

from collections.abc import Sequence
from dataclasses import replace

from xlpump.methods.calendar import CALENDAR
from xlpump.methods.economics.cost_curves import CURVE_RANGES
from xlpump.methods.economics.sensitivity import RANGES
from xlpump.model.model import CONSTANTS
from xlpump.plan.cautions import THRESHOLDS
from xlpump.plan.pages import Rows, Sheet, entry

DECIDING = "What decides the answer"
_OF_THE_METHOD = (RANGES, CURVE_RANGES, THRESHOLDS, CALENDAR, CONSTANTS)


def inputs_sheet(
    purpose: str, deciding: Sequence[str], sections: Sequence[Rows], *technical: str
) -> Sheet:
    """The inputs with the `deciding` keys come first. Paper ends before the method's own, or at
    the first `technical` section."""
    rows = {entry(row).quantity.key: row for section in sections for row in section.rows}
    first = [rows[key] for key in deciding if key in rows]
    rest = (
        replace(
            section,
            rows=[row for row in section.rows if row not in set(first)],
            is_printed=section.title not in (*technical, *_OF_THE_METHOD),
        )
        for section in sections
    )
    return Sheet("Inputs", purpose, "input", [Rows(DECIDING, first), *rest])
