"""Which subjects go into which workbook, and which are left out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from xlpump.api import load_case
from xlpump.errors import InputError
from xlpump.methods.economics.programme import BUDGET
from xlpump.model import Quantity
from xlpump.plan.case import Case
from xlpump.reading.findings import Grouping
from xlpump.reading.projects.settings import Settings
from xlpump.split.names import file_names

MOST_WORKBOOKS = 10_000


@dataclass(frozen=True)
class LeftOut:
    name: str
    group: str
    problem: str

    def describe(self) -> str:
        return f"{self.name} was left out: {self.problem.removeprefix(f'{self.name}: ')}"


@dataclass(frozen=True)
class Part:
    group: str
    file: str
    members: Sequence[int]  # places in the whole table
    missing: int  # of the group, for their bad input


@dataclass(frozen=True)
class Division:
    case: Case  # of the whole table, bad subjects too: take a part of it before computing
    heading: str
    parts: Sequence[Part]
    left_out: Sequence[LeftOut]  # for bad input; the case has those with no figures at all

    @property
    def listed(self) -> Sequence[Quantity]:
        """What the index says of each subject."""
        return self.case.study.plan().listed


def divide(source: Path, overrides: Settings, heading: str) -> Division:
    """A fault of one subject leaves that one out. Any other raises InputError."""
    grouping = Grouping(heading)
    case = load_case(source, overrides, grouping)
    noun, names = case.study.subjects.noun, case.names
    groups: dict[str, list[int]] = defaultdict(list)
    left_out = []
    for n, group in enumerate(grouping.groups):
        name = names[n] if isinstance(names[n], str) else f"{noun} number {n + 1}"
        left_out += [LeftOut(name, group, problem) for problem in grouping.faults.get(n, ())]
        groups[group].append(n)

    parts = []
    for (group, members), file in zip(groups.items(), file_names(list(groups)), strict=True):
        if sound := [n for n in members if n not in grouping.faults]:
            parts.append(Part(group, file, sound, len(members) - len(sound)))
    if not parts:
        raise InputError(*(entry.problem for entry in left_out))
    if len(parts) > MOST_WORKBOOKS:
        raise InputError(
            f"--split-by {heading}: would write {len(parts):,} workbooks, and the limit is"
            f" {MOST_WORKBOOKS:,}. Split by a column with fewer different values."
        )
    if refusals := case.only(_enough_to_judge(case, parts)).refusals():
        raise InputError(*(f"{source}: {why}" for why in refusals))
    if case.values.get(BUDGET) is not None:
        case = case.noting(f"{source}: each workbook is given the whole {BUDGET}, not a share.")
    if case.figures:
        case = case.noting(f"{source}: the published figures are left out of split workbooks.")
    return Division(case, heading, parts, left_out)


def _enough_to_judge(case: Case, parts: Sequence[Part]) -> list[int]:
    """The first part, and each subject that has rows of its own, such as cost lines."""
    study, names = case.study, case.names
    columns = (q for q in study.inputs.values() if getattr(q.rule, "among", "") == study.name_key)
    named = {name for column in columns if column.axes for name in case.values[column.key]}
    return [
        *parts[0].members,
        *(n for part in parts[1:] for n in part.members if names[n] in named),
    ]
