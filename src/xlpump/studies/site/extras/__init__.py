"""The further sheets that a project may list."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.plan.pages import Block, Sheet, Shown
from xlpump.studies.common.alerts import Caution


@dataclass(frozen=True)
class Extra:
    sheets: Sequence[Sheet]
    heading: str = ""  # of its part of the report
    reported: Sequence[Block] = ()
    sizes: Sequence[Shown] = ()  # for the Summary
    cautions: Sequence[Caution] = ()
