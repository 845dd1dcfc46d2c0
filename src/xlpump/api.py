"""The Python interface."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlpump import progress
from xlpump.model import Derived, Input
from xlpump.plan.case import Case
from xlpump.reading.findings import Grouping
from xlpump.reading.loading import open_source, read_case
from xlpump.reading.projects.settings import Settings
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.studies.registry import STUDIES

if TYPE_CHECKING:
    import pandas as pd


def load(source: str | os.PathLike[str] | pd.DataFrame, /, **overrides: Any) -> Project:
    """Read a table of wells, a project file, a workbook that xlpump wrote, or a DataFrame.

    Each keyword sets the input with that key; `study`, `column_map` and `skip_bad_rows` say how
    to read a table, and `spare_wells` and `analyses` what the workbook holds.
    Bad input raises InputError.
    """
    return Project(load_case(source, Settings("load()", overrides)))


def load_case(source: Any, overrides: Settings, grouping: Grouping | None = None) -> Case:
    with progress.task("Reading"):
        opened = open_source(source, STUDIES)
        case = read_case(opened, STUDIES, overrides, grouping)
        if not isinstance(opened, IssuedBook):
            return case
        from xlpump.audit.leftovers import left_behind

        return left_behind(opened, case)


class Project:
    """A study with its inputs. `load` makes one."""

    def __init__(self, case: Case) -> None:
        self._case = case

    @property
    def study(self) -> str:
        return self._case.study.key

    @property
    def inputs(self) -> dict[str, Any]:
        """Every input by key, defaults included. A blank is None."""
        return {q.key: self._case.value(q) for q in self._case.plan.model.every(Input)}

    @property
    def notes(self) -> list[str]:
        """How the files were read: headings matched, units converted, and what was left out."""
        return list(self._case.notes)

    def results(self) -> Results:
        return Results(self._case)

    def write(self, path: str | os.PathLike[str], *, force: bool = False) -> Path:
        """Write the workbook. An existing file is replaced only with `force`."""
        from xlpump.workbook.writer import write_workbook

        write_workbook(self._case, Path(path), force=force)
        return Path(path)


class Results(Mapping[str, Any]):
    """Results by key: a list where there is one for each well. Words stand where no number can."""

    def __init__(self, case: Case) -> None:
        case.prepare_results()
        self._case = case
        self._quantities = {q.key: q for q in case.plan.model.every(Derived) if q.is_result}

    def __getitem__(self, key: str) -> Any:
        return self._case.by_subject(self._quantities[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._quantities)

    def __len__(self) -> int:
        return len(self._quantities)

    @property
    def warnings(self) -> list[str]:
        return [alert.describe() for alert in self._case.alerts()]

    @property
    def left_out(self) -> list[dict[str, Any]]:
        """The table's rows that are in no result, each with its row, its name and the reason."""
        key = self._case.study.name_key
        return [{"row": e.row, key: e.name, "reason": e.reason} for e in self._case.left_out]

    def frame(self) -> pd.DataFrame:
        """A row for each well, and a column for each of its results."""
        return self.frames()[self._case.study.subjects.key]

    def frames(self) -> dict[str, pd.DataFrame]:
        """A DataFrame for each thing that results run along: "wells", "interest_factors"."""
        import pandas as pd

        case, frames = self._case, {}
        for axis, quantities in case.result_tables().items():
            index: pd.Index[Any] = pd.RangeIndex(1, case.evaluation.size(axis) + 1, name=axis.noun)
            if axis == case.study.subjects:
                index = pd.Index(case.names, name=case.study.name_key)
            frames[axis.key] = pd.DataFrame({q.key: case.typed(q) for q in quantities}, index=index)
        return frames
