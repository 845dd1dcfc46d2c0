"""The further sheets that a project may list."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Block, Sheet, Shown


@dataclass(frozen=True)
class Extra:
    sheets: Sequence[Sheet]
    heading: str = ""  # of its part of the report
    reported: Sequence[Block] = ()
    sizes: Sequence[Shown] = ()  # for the Summary
    cautions: Sequence[Caution] = ()
