"""Writing the parts, on every core.

Workers write into a temporary folder, and this process alone puts whole files in the user's. So a
worker can be stopped at any moment.
"""

import multiprocessing
import os
import shutil
import signal
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from xlpump import progress
from xlpump.errors import InputError
from xlpump.files import check_output, whole_file
from xlpump.memory import spare_the_collector
from xlpump.model.rules import LONGEST_TEXT
from xlpump.plan.case import Case, SubjectError
from xlpump.plan.extent import Extent
from xlpump.split.index import Entry, write_index
from xlpump.split.names import INDEX
from xlpump.split.parts import Division, LeftOut, Part
from xlpump.studies.registry import STUDIES
from xlpump.workbook.writer import write_workbook


@dataclass
class Outcome:
    entries: list[Entry] = field(default_factory=list)  # one for each workbook written
    left_out: list[LeftOut] = field(default_factory=list)


def build_parts(division: Division, folder: Path, jobs: int | None, *, force: bool) -> Outcome:
    _prepare_folder(division, folder, force=force)
    case, parts, done = division.case, division.parts, dict[str, Outcome]()
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        _workers(min(jobs or _cores(), len(parts))) as pool,
        progress.task("Writing workbooks", sum(len(part.members) for part in parts)),
    ):
        futures = {}
        for part in sorted(parts, key=lambda part: -len(part.members)):  # so no core ends alone
            own, draft = case.only(part.members), Path(scratch, part.file)
            inputs = case.study.key, own.values, own.entered, case.doubts, case.extent
            job = pool.submit(_build, *inputs, part, draft)
            futures[job] = part, own.names, draft
        for job in as_completed(futures):
            part, names, draft = futures[job]
            try:
                done[part.file] = job.result()
                if done[part.file].entries:
                    _deliver(draft, folder / part.file, force=force)
            except (InputError, BrokenExecutor, MemoryError) as error:
                problem = _explained(error, draft, folder)
                done[part.file] = Outcome([], [LeftOut(n, part.group, problem) for n in names])
            progress.advance(len(part.members))

    outcome = Outcome([], list(division.left_out))
    for part in parts:
        outcome.entries += done[part.file].entries
        outcome.left_out += done[part.file].left_out
    if outcome.entries:
        empty = [LeftOut(entry.title, "", entry.reason) for entry in case.left_out]
        write_index(
            division, outcome.entries, [*outcome.left_out, *empty], folder / INDEX, force=force
        )
    return outcome


def strays(folder: Path, entries: Sequence[Entry]) -> list[str]:
    """Other workbooks in the folder, such as an earlier one of a well that is now left out."""
    own = {name.casefold() for name in (INDEX, *(entry.file for entry in entries))}
    return sorted(path.name for path in folder.glob("*.xlsx") if path.name.casefold() not in own)


def _prepare_folder(division: Division, folder: Path, *, force: bool) -> None:
    """Refuse before any work is done."""
    if folder.suffix.lower() == ".xlsx" or folder.is_file():
        raise InputError(f"{folder}: --split-by writes many files. Name a folder for them.")
    paths = [folder / name for name in (INDEX, *(part.file for part in division.parts))]
    try:
        folder.mkdir(exist_ok=True)
        for path in paths:
            division.case.protect_inputs(path)
        if taken := [path.name for path in paths if path.exists() and not force]:
            more = f" and {len(taken) - 1:,} more of the files to be written" * bool(taken[1:])
            raise InputError(
                f"{folder}: already has {taken[0]}{more}. Name another folder, or use --force."
            )
        for path in paths:
            check_output(path, force=force)
        # If this run is stopped, an old index would misdescribe the workbooks that it replaced.
        (folder / INDEX).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written in: {error.strerror}.") from error


def _cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else min(os.cpu_count() or 1, 61)  # Windows allows no more


@contextmanager
def _workers(count: int) -> Iterator[ProcessPoolExecutor]:
    """They are deaf to Ctrl-C, which this process answers for them."""
    context, others = multiprocessing.get_context("spawn"), multiprocessing.active_children()
    pool = ProcessPoolExecutor(count, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        yield pool
    finally:
        for worker in set(multiprocessing.active_children()) - set(others):
            worker.kill()
        pool.shutdown()


def _build(
    study: str,
    values: Mapping[str, Any],
    entered: frozenset[str],
    doubts: Sequence[str],
    extent: Extent,
    part: Part,
    draft: Path,
) -> Outcome:
    """Runs in a worker. A subject whose figures cannot be worked out is left out."""
    spare_the_collector()
    tempfile.tempdir = str(draft.parent)
    case = Case(STUDIES.by_key[study], values, entered | {"title"}, doubts=doubts, extent=extent)
    outcome = Outcome()
    while case.names:
        title = _title(case, part.group, part.missing + len(outcome.left_out))
        titled = replace(case, values={**case.values, "title": title})
        try:
            write_workbook(titled, draft)
        except SubjectError as error:
            outcome.left_out.append(LeftOut(case.names[error.subject], part.group, str(error)))
            case = case.only([n for n in range(len(case.names)) if n != error.subject])
        else:
            figures = [titled.value(quantity) for quantity in titled.plan.listed]
            warnings = [a.message for a in titled.alerts(for_client=True) if not a.subjects]
            outcome.entries.append(Entry(part.group, part.file, case.names, figures, warnings))
            break
    return outcome


def _title(case: Case, group: str, missing: int) -> str:
    """It tells of missing subjects, since the workbook will travel without its index."""
    noun = case.study.subjects.noun + "s" * (missing > 1)
    lack = f" (without {missing:,} {noun} whose input was not valid)" if missing else ""
    title = f"{case.values['title'] or case.study.title}: {group}"
    return title[: LONGEST_TEXT - len(lack)].strip() + lack


def _deliver(draft: Path, path: Path, *, force: bool) -> None:
    with whole_file(path, force=force) as stream, draft.open("rb") as content:
        shutil.copyfileobj(content, stream)
    draft.unlink()


def _explained(error: Exception, draft: Path, folder: Path) -> str:
    if isinstance(error, InputError):
        return str(error).replace(str(draft), str(folder / draft.name))
    return f"{folder / draft.name}: its process stopped, or ran out of memory. Try --jobs 1."
