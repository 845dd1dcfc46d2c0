"""What the commands print for people to read."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from xlpump.cli.terminal import MOST_LINES, say, shortened, table
from xlpump.model import Quantity
from xlpump.model.cells import Cells
from xlpump.plan.case import Case
from xlpump.plan.cautions import MOST_SHOWN
from xlpump.report.tables import unit_of, written

if TYPE_CHECKING:
    from xlpump.audit.changes import Changes
    from xlpump.audit.verify import Verification

_MOST_NAMES, _MOST_FINDINGS, _MOST_EFFECTS = 6, 200, 20
_TITLES = {
    "record": "The Record was altered",
    "name": "Names that were moved",
    "formula": "Formulas changed, deleted or typed over",
    "input": "Changed inputs",
}


def comparison(case: Case) -> None:
    (_compare_options if case.study.is_single else _compare_subjects)(case)
    left_out(case)
    _warnings(case)
    say()


def _warnings(case: Case) -> None:
    """All that are about the input or make the result wrong, and the first few of the rest."""
    alerts = case.alerts()
    first = [alert for alert in alerts if not alert.is_of_input][:MOST_SHOWN]
    said = [a for a in alerts if a.is_of_input or a.level == "stop" or a in first]
    say("Warnings" if alerts else "No warnings.")
    for alert in said:
        say(f"- [{alert.level}] {alert.in_brief or alert.describe(_MOST_NAMES)}")
    if hidden := len(alerts) - len(said):
        say(f"{hidden} more are on the workbook's Checks sheet, and in results --json.")


def columns(by_heading: Mapping[str, tuple[Quantity, Cells]]) -> None:
    texts = [
        [written(q, v) for v in cells[:MOST_LINES].tolist()] for q, cells in by_heading.values()
    ]
    is_cut = any(len(cells) > MOST_LINES for _, cells in by_heading.values())
    more = f" (the first {MOST_LINES}; add --csv for all)" * is_cut
    table(f"Results{more}", list(by_heading), zip(*texts, strict=True))


def left_out(case: Case) -> None:
    if entries := case.left_out:
        more = f" (the first {MOST_LINES}; results --json has all)" if entries[MOST_LINES:] else ""
        headings = ["Row", case.study.subjects.noun.capitalize(), "Why"]
        rows = ([str(entry.row), entry.name, entry.reason] for entry in entries[:MOST_LINES])
        table(f"Left out: {len(entries):,}{more}", headings, rows, len(headings))


def show_doubts(case: Case) -> None:
    """For a command that prints no warnings of its own."""
    for doubt in shortened(case.doubts):
        say(f"Warning: {doubt}", aside=True)
    for line in shortened([f"{entry.title}: {entry.reason}" for entry in case.left_out]):
        say(f"Left out: {line}", aside=True)


def _compare_subjects(case: Case) -> None:
    subjects, first = case.study.subjects, case.plan.comparison[0]
    headings, columns = [subjects.noun.capitalize()], [case.names[:MOST_LINES]]
    for quantity in case.plan.comparison:
        cells = case.cells(quantity)[..., :MOST_LINES].tolist()
        labels = next((axis.items for axis in quantity.axes if axis.items), None)
        headings += labels or [
            quantity.label + f" ({unit_of(case, quantity)})" * bool(quantity.unit)
        ]
        columns += [
            [written(quantity, v) for v in column] for column in (cells if labels else [cells])
        ]
    hidden = case.sizes[subjects] - MOST_LINES
    more = f" (the first {MOST_LINES}; results --csv has all)" if hidden > 0 else ""
    table(f"{first.label}, in {unit_of(case, first)}{more}", headings, zip(*columns, strict=True))
    if case.plan.remarks is not None:
        remarks = zip(case.names, case.value(case.plan.remarks), strict=True)
        lines = [f"{name}: {remark}." for name, remark in remarks if remark]
        for line in [*shortened(lines), ""] if lines else ():
            say(line)


def _compare_options(case: Case) -> None:
    quantities = case.plan.comparison
    headings = ["Option", *(f"{q.label} ({unit_of(case, q)})" for q in quantities)]
    columns = ([written(q, value) for value in case.value(q)] for q in quantities)
    table(
        case.value(case.plan.report.opening[1]),
        headings,
        zip(quantities[0].axes[0].items, *columns, strict=True),
    )


def verification(outcome: Verification, engine: str) -> None:
    for fault in shortened(outcome.faults[: outcome.causes]):
        say(fault)
    if effects := outcome.faults[outcome.causes :]:
        say(f"{len(effects):,} cell(s) that read those differ too:")
        for fault in shortened(effects, 5):
            say(f"  {fault}")
    verdict = f"{len(outcome.faults):,} fault(s)" if outcome.faults else "all agree with Python"
    verdict = "no fault" if outcome.corrected else verdict
    say(f"Recalculated {outcome.compared:,} formulas with the {engine} engine: {verdict}.")
    for sentence in outcome.corrected:
        say(sentence)
    if outcome.stale:
        say(
            f"But {len(outcome.stale):,} stored result(s) are out of date, from"
            f" {outcome.stale[0]} on,"
            " and a preview shows those. Recalculate the workbook and save it, or build it again."
        )
    if outcome.not_compared:
        say(f"Python has no value for {outcome.not_compared:,} other formula(s).")


def changes(found: Changes) -> None:
    """The verdict, then causes, then effects."""
    from xlpump.audit.verdict import brief, percentage

    def section(title: str, lines: list[str], most: int = _MOST_FINDINGS) -> None:
        if lines:
            say(f"{title}: {len(lines):,}{_first(lines, most)}")
            for line in lines[:most]:
                say(f"- {line}")
            say()

    for line in (*found.verdict, ""):
        say(line)
    told: dict[str, list[str]] = {}
    for finding in sorted(found.findings, key=lambda f: not (f.is_fault or f.kind == "input")):
        usual = "Shown otherwise than issued or computed" if finding.is_fault else "No fault"
        title = _TITLES.get(finding.kind, usual)
        told.setdefault(title, []).append(f"{finding.place}: {finding.what}")
    for title, lines in told.items():
        section(title, lines)
    section("Inputs that are not valid, so that no result holds", found.invalid_inputs)
    if moved := found.changed_results:
        rows = (
            [e.label, e.name, brief(e.was), brief(e.now), percentage(e.share) if e.share else ""]
            for e in moved[:_MOST_EFFECTS]
        )
        title = f"Headline results that differ: {len(moved):,}{_first(moved, _MOST_EFFECTS)}"
        table(title, ["Result", "For", "Was", "Now", "By"], rows, 2)
    section("Could not be checked", found.not_checked)
    if not found.changed_inputs:
        say("No input has changed since issue.")
    if not found.changed_formulas:
        say("No formula has changed since issue.")
    if found.fingerprint:
        say(f"Fingerprint, from its Record: {found.fingerprint}")
    for sentence in (*found.corrected_since, found.caveat):
        say(sentence)


def _first(things: list[Any], most: int) -> str:
    return f" (the first {most}; --json has all)" if things[most:] else ""
