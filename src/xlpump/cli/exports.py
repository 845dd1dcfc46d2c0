"""What the commands print for programs to read."""

from __future__ import annotations

import csv
import json
import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from xlpump.api import Project
from xlpump.model import Derived
from xlpump.studies.case import Case

if TYPE_CHECKING:
    from xlpump.audit.changes import Changes

_ROWS_AT_ONCE = 10_000


def as_json(case: Case) -> None:
    project = Project(case)
    results = project.results()
    _dump(
        {
            "study": project.study,
            "inputs": project.inputs,
            "results": dict(results),
            "warnings": results.warnings,
        }
    )


def changes_as_json(found: Changes) -> None:
    from xlpump.audit.changes import CAVEAT

    _dump({**asdict(found), "caveat": CAVEAT})


def as_csv(case: Case) -> None:
    study = case.study
    quantities = [case.plan.model[study.name_key], *case.result_tables()[study.subjects]]
    if study.is_single:  # most of its results are single values, which each row repeats
        quantities += [q for q in case.plan.model.every(Derived) if q.is_result and not q.axes]
    columns = [np.broadcast_to(case.typed(q), len(case.names)) for q in quantities]
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(quantity.key for quantity in quantities)
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        pieces = (column[start : start + _ROWS_AT_ONCE] for column in columns)
        cells = (map(_inert, p.tolist()) if p.dtype == object else p.tolist() for p in pieces)
        writer.writerows(zip(*cells, strict=True))


def _inert(cell: Any) -> Any:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) else cell


def _dump(content: dict[str, Any]) -> None:
    sys.stdout.write(json.dumps(content, allow_nan=False, default=str) + "\n")
