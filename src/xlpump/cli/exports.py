"""What the commands print for programs to read."""

from __future__ import annotations

import io
import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np

from xlpump import progress
from xlpump.api import Project
from xlpump.errors import InputError
from xlpump.files import whole_file
from xlpump.model import Derived, Quantity
from xlpump.model.cells import Cells, elementwise
from xlpump.plan.case import Case
from xlpump.plan.months import MONTH_NAMES

if TYPE_CHECKING:
    from xlpump.audit.changes import Changes
    from xlpump.simulation.outcome import Simulation

_ROWS_AT_ONCE = 4096


def as_json(
    case: Case,
    stream: TextIO,
    simulation: Simulation | None = None,
    *,
    only: Sequence[Quantity] = (),
) -> None:
    project = Project(case)
    results = project.results()
    content: dict[str, Any] = {
        "study": project.study,
        "inputs": project.inputs,
        "results": {q.key: results[q.key] for q in only} or dict(results),
        "warnings": results.warnings,
    }
    if simulation:
        content["results"] |= simulation.results()
        content["warnings"] += simulation.warnings
    if case.skips_bad_rows or case.left_out:
        content["left_out"] = results.left_out
    _dump(content, stream)


@contextmanager
def text_file(path: Path, *, force: bool) -> Iterator[TextIO]:
    """In UTF-8, and whole or not at all."""
    with whole_file(path, force=force) as stream:
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="replace", newline="")
        try:
            yield text
        finally:
            text.detach()


def changes_as_json(found: Changes) -> None:
    findings = [
        {"kind": f.kind, "place": f.place, "what": f.what, "fault": f.is_fault}
        for f in found.findings
    ]
    _dump({**asdict(replace(found, findings=[])), "findings": findings}, sys.stdout)


def columns_of(case: Case, only: Sequence[Quantity] = ()) -> dict[str, tuple[Quantity, Cells]]:
    """By heading, a value for each subject. A monthly result takes twelve columns."""
    study, model = case.study, case.plan.model
    quantities = list(only or case.result_tables()[study.subjects])
    if study.is_single and not only:  # most of its results are single values, repeated in each row
        quantities += [q for q in model.every(Derived) if q.is_result and not q.axes]
    columns = {}
    for quantity in (model[study.name_key], *quantities):
        cells, others = case.typed(quantity), set(quantity.axes) - {study.subjects}
        if not others:
            columns[quantity.key] = quantity, np.broadcast_to(cells, len(case.names))
        elif others == {study.months}:
            by_month = np.moveaxis(cells, quantity.axes.index(others.pop()), 0)
            for month, own in zip(MONTH_NAMES, by_month, strict=True):
                heading = f"{quantity.key}_{month.lower()}"
                columns[heading] = quantity, np.broadcast_to(own, len(case.names))
        else:
            raise InputError(f"--keys: {quantity.key} is not by {study.subjects.noun}. Add --json.")
    return columns


def as_csv(case: Case, stream: TextIO, *, only: Sequence[Quantity] = ()) -> None:
    by_heading = columns_of(case, only)
    columns = [cells for _, cells in by_heading.values()]
    stream.write(",".join(by_heading) + "\n")
    starts = range(0, len(columns[0]), _ROWS_AT_ONCE)
    # On a terminal the rows themselves show the progress.
    for start in starts if stream.isatty() else progress.counting("Writing rows", starts):
        fields = [_fields(column[start : start + _ROWS_AT_ONCE]) for column in columns]
        stream.write("".join(",".join(row) + "\n" for row in zip(*fields, strict=True)))


def _fields(cells: Cells) -> list[str]:
    """Writing numbers out takes most of a long run, so each different one is written once."""
    if cells.dtype == object:
        return [csv_text(cell) if isinstance(cell, str) else str(cell) for cell in cells.tolist()]
    different, places = np.unique(cells, return_inverse=True)
    return list(elementwise(str, different)[places])


@lru_cache(maxsize=1024)
def csv_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    cell = f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell
    # Reading has taken out line breaks, so only these two call for quotes.
    return '"' + cell.replace('"', '""') + '"' if "," in cell or '"' in cell else cell


def _dump(content: dict[str, Any], stream: TextIO) -> None:
    is_piped = stream is sys.stdout  # where escapes outlast any code page
    stream.write(json.dumps(content, allow_nan=False, default=str, ensure_ascii=is_piped) + "\n")
