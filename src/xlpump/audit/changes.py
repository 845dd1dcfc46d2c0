"""The audit: what has changed in a workbook since it was issued, and what it now shows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from xlpump.audit import telling
from xlpump.audit.appearance.book import Appearance
from xlpump.audit.findings import Finding, areas_of, in_order, quoted, whole_sheet
from xlpump.audit.formula_edits import FormulaEdit, formula_edits
from xlpump.audit.input_edits import InputEdit, input_edits
from xlpump.audit.leftovers import Addition, added_cells, added_sheets, corrected_since
from xlpump.audit.moves import follow
from xlpump.audit.record_edits import (
    Against,
    has_looks,
    record_findings,
    recorded_fingerprint,
    recorded_looks,
)
from xlpump.audit.showing.survey import Survey, looks_as_seen
from xlpump.audit.showing.texts import Rewording, rewordings
from xlpump.audit.turnover import in_brief, turn_findings, turnover
from xlpump.audit.verdict import Effect, effects, verdict
from xlpump.errors import InputError
from xlpump.plan.fingerprint import FINGERPRINT_NAME
from xlpump.plan.looks import Looks
from xlpump.plan.record import INPUT, RECORD
from xlpump.reading.files.xlsx import Area, address
from xlpump.reading.loading import read_workbook
from xlpump.reading.workbooks.issued import IssuedBook

_CAVEAT = (
    "This compares the workbook with its own Record sheet. It is no signature: whoever can change"
    " the workbook can change that sheet too. Check the fingerprint, or use --against."
)
_NOT_IN_FORMAT_1 = (
    "Headings and notes, beyond the label and unit beside each row.",
    "What the charts plot.",
    "Whether the conditional formats are those issued, beyond masking no value.",
    "Whether a table's figure was turned into a percentage.",
)
_NO_SEAL = "Whether the Record is as issued: it has no fingerprint."


@dataclass(frozen=True)
class Changes:
    verdict: list[str]
    findings: list[Finding]
    changed_inputs: list[InputEdit]
    changed_formulas: list[FormulaEdit]
    changed_results: list[Effect]
    changed_captions: list[InputEdit]
    invalid_inputs: list[str]
    added_cells: list[Addition]
    added_sheets: list[str]
    corrected_since: list[str]
    not_checked: list[str]
    fingerprint: str | None
    caveat: str

    @property
    def has_fault(self) -> bool:
        return any(finding.is_fault for finding in self.findings)


def audit(own: IssuedBook, kept: IssuedBook | None = None) -> Changes:
    """`kept` is a copy that is trusted, to stand in for the workbook's own Record."""
    _check_pasts(own, kept)
    own.book.start_computing()
    issued, appearance = Against(own, kept) if kept else own, Appearance(own.path)
    looks = _looks(own, kept)
    moves, strays = follow(issued)
    lost = telling.lost_names(issued, moves)
    sheets = {moved.sheet for moved in moves.values()}
    causes = [
        *telling.stray_findings(issued, strays),
        *telling.name_findings(issued, appearance, lost, sheets),
    ]
    decoys = [own.book.areas[name] for name in strays]
    # From here on, each range is read where a reader sees it.
    for book in (own, issued):
        book.put_back({**strays, **lost})

    inputs, formulas = input_edits(issued), formula_edits(issued)
    gone = [s for s in dict.fromkeys([*_logged_sheets(issued), *looks]) if s not in moves]
    doctored = record_findings(own, kept)
    causes += doctored
    causes += telling.formula_findings(issued, formulas, gone)
    turns = turnover(issued)
    causes += turn_findings(issued, turns)
    causes += telling.input_findings(
        issued, [e for e in inputs if not any(t.covers(e) for t in turns)]
    )
    invalid, captions = _invalid(own), list(_captions(issued))
    doubt = _doubt_of_results(issued, invalid)
    survey = Survey(issued, appearance, moves, looks, is_edited=bool(causes))
    shown = list(survey.findings(with_results=not doubt))
    if doctored:  # another build has another fingerprint, which has just been said
        line = [own.book.areas.get(FINGERPRINT_NAME)]
        shown = [finding for finding in shown if finding.kind != "text" or finding.areas != line]
    if not looks:
        shown += rewordings([Rewording(edit.cell, edit.was, edit.now) for edit in captions])
    cells, others = list(added_cells(issued)), [s for s in added_sheets(issued) if s not in sheets]
    findings = in_order([*causes, *shown, *_additions(cells, others, decoys)])

    moved = effects(issued, {turn.place for turn in turns})
    unchecked = [*(() if looks else _NOT_IN_FORMAT_1), *doubt]
    return Changes(
        [*in_brief(issued, turns), *verdict(issued, findings, moved)],
        findings,
        inputs,
        formulas,
        moved,
        captions,
        invalid,
        cells,
        others,
        [] if formulas else corrected_since(own),
        unchecked if kept or has_looks(own) else [*unchecked, _NO_SEAL],
        recorded_fingerprint(own) if own.log and has_looks(own) else None,
        f"This compares the workbook with {kept.path}, which it trusts." if kept else _CAVEAT,
    )


def _check_pasts(own: IssuedBook, kept: IssuedBook | None) -> None:
    if not (kept or own).log:
        raise InputError(
            f"{(kept or own).path}: its {RECORD} sheet is gone or damaged, so it has no past to"
            " compare. xlpump verify can still check its formulas."
        )
    if kept and kept.study.key != own.study.key:
        raise InputError(
            f"--against {kept.path}: is a {kept.study.key} study, and {own.path} is a"
            f" {own.study.key} study. Name the copy that was kept of this workbook."
        )


def _looks(own: IssuedBook, kept: IssuedBook | None) -> Mapping[str, Looks]:
    if kept and not has_looks(kept):
        return looks_as_seen(kept)
    return recorded_looks(kept or own)


def _logged_sheets(issued: IssuedBook) -> Iterator[str]:
    return (logged.area.sheet for logged in issued.log.values())


def _doubt_of_results(issued: IssuedBook, invalid: Sequence[str]) -> list[str]:
    """Where the engine cannot be the judge of what another program has stored."""
    if invalid:
        return ["Stored results, since programs differ over an input that is not valid."]
    if issued.is_resized(issued.study.name_key):
        return [f"Stored results, since a {issued.study.subjects.noun}'s column has come or gone."]
    located = (issued.locate(key) for key, was in issued.log.items() if was.kind == INPUT)
    for found in filter(None, located):
        for at in found.cells():
            if issued.book.computed(found.sheet, *at) == "#NAME?":
                cell = address(found.sheet, *at)
                return [f"Stored results, since the formula in {cell} is beyond the engine."]
    return []


def _additions(
    cells: Sequence[Addition], sheets: Sequence[str], decoys: Sequence[Area]
) -> Iterator[Finding]:
    told = {address(area.sheet, *at) for area in decoys for at in area.cells()}
    contents = {added.cell: added.now for added in cells if added.cell not in told}
    for area in areas_of(contents):
        first = contents[address(area.sheet, area.rows[0], area.columns[0])]
        what = f"Added, and counted in no result: {quoted(first)}{', …' * bool(area.cells()[1:])}"
        yield Finding("added", [area], what, is_fault=False)
    for sheet in sheets:
        yield Finding("added", whole_sheet(sheet), "The sheet was added.", is_fault=False)


def _captions(issued: IssuedBook) -> Iterator[InputEdit]:
    for key in issued.log:
        for row, column, was, now in issued.lost_captions(key):
            yield InputEdit(key, address(issued.book.areas[key].sheet, row, column), was, now)


def _invalid(issued: IssuedBook) -> list[str]:
    try:
        read_workbook(issued, tidy=False)
    except InputError as error:
        return error.lines()
    return []
