"""Whether the Record itself is as issued."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from xlpump.audit.findings import Finding, whole_sheet
from xlpump.plan.fingerprint import FINGERPRINT_NAME, SEAL_NAME, digest, fingerprint
from xlpump.plan.looks import LOOKS_NAME, Looks
from xlpump.plan.record import FREE_NAMES, INPUT, ISSUED, LOG_NAME, MEMORY, RECORD
from xlpump.reading.workbooks.issued import IssuedBook


class Against(IssuedBook):
    """A workbook whose past is the copy that was kept, and not its own Record."""

    def __init__(self, own: IssuedBook, kept: IssuedBook) -> None:
        self.book, self.path, self.kept = own.book, own.path, kept
        self.format, self.study, self.log = kept.format, kept.study, kept.log

    def values(self, name: str) -> list[Any] | None:
        if name not in self.log or self.log[name].kind != MEMORY or name == FREE_NAMES:
            return super().values(name)
        # The copy may have been edited between being built and being sent.
        return self.kept.values(name.removeprefix(ISSUED)) or self.kept.values(name)


def has_looks(issued: IssuedBook) -> bool:
    return issued.format > 1 or issued.book.has_name(LOOKS_NAME)


def recorded_looks(issued: IssuedBook) -> dict[str, Looks]:
    """Empty if there are none, or if they are damaged."""
    pieces: dict[str, str] = defaultdict(str)
    cells = _texts(issued, LOOKS_NAME)
    for sheet, piece in zip(cells[::2], cells[1::2], strict=False):
        pieces[sheet] += piece
    try:
        return {sheet: Looks.from_json(text) for sheet, text in pieces.items()}
    except (ValueError, LookupError, TypeError):
        return {}


def recorded_fingerprint(issued: IssuedBook) -> str:
    """As `workbook.reference.fingerprint_of`, but from the Record's cells."""
    return fingerprint(
        (key, digest(issued.values(ISSUED + key) or []) if logged.kind == INPUT else content)
        for key, logged in issued.log.items()
        if logged.kind != MEMORY
        for _, content in logged.lines
    )


def is_sealed(issued: IssuedBook) -> bool:
    sealed = _texts(issued, LOG_NAME) + _texts(issued, LOOKS_NAME)
    return _texts(issued, SEAL_NAME) == [digest(sealed)]


def record_findings(own: IssuedBook, kept: IssuedBook | None) -> list[Finding]:
    """Each doctored input is a finding. All else is one, as one edit shows in many ways."""
    record = own.book.areas.get(LOG_NAME)
    sheet = whole_sheet(record.sheet if record else RECORD)
    if not own.log:
        return [Finding("record", sheet, "The Record is gone or damaged.")]
    source = f"that of {kept.path.name}" if kept else "what was issued"
    altered, log = list(_altered(own, kept)), (kept or own).log
    keys = [key for key in log if log[key].kind == INPUT and ISSUED + key in altered]
    found = [
        Finding(
            "record",
            [own.book.areas[name] for name in (key, ISSUED + key) if name in own.book.areas],
            f"The Record's entry for {key} is not {source}, which would hide a change to it.",
        )
        for key in keys
    ]
    if found:
        return found
    if altered:
        areas = [own.book.areas[name] for name in altered if name in own.book.areas]
        return [Finding("record", areas or sheet, f"The Record's {altered[0]} is not {source}.")]
    names = (LOG_NAME, LOOKS_NAME)
    is_rewritten = kept and any(_texts(own, name) != _texts(kept, name) for name in names)
    if is_rewritten or (has_looks(own) and not is_sealed(own)):
        what = f"The Record's log of formulas and looks is not {source}."
        return [Finding("record", sheet, what)]
    # Where the Summary's line is gone, the check of texts says so.
    stated, code = _texts(own, FINGERPRINT_NAME), recorded_fingerprint(own)
    if stated and code not in stated[0]:
        what = f"The Record gives the fingerprint {code}, and not the one that stands here."
        return [Finding("record", [own.book.areas[FINGERPRINT_NAME]], what)]
    return []


def _altered(own: IssuedBook, kept: IssuedBook | None) -> Iterator[str]:
    for name, logged in (kept or own).log.items():
        if logged.kind == MEMORY and name != FREE_NAMES:
            was = digest(kept.values(name) or []) if kept else logged.lines[0][1]
            if was and was != digest(own.values(name) or []):
                yield name


def _texts(issued: IssuedBook, name: str) -> list[str]:
    area = issued.book.areas.get(name)
    return [str(value) for value in issued.book.values(area) if value is not None] if area else []
