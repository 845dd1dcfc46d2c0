"""Digests of what was issued, which a save by a spreadsheet program leaves as they are."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

FINGERPRINT_NAME = "xlpump_fingerprint"  # names its line on the Summary
FINGERPRINT_LINE = "Fingerprint as issued: {}"
SEAL_NAME = "xlpump_seal"  # names the digest of the Record's log and looks


def digest(values: Iterable[Any]) -> str:
    text = json.dumps([_settled(value) for value in values], default=str)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def fingerprint(entries: Iterable[tuple[str, str]]) -> str:
    """Of each input's key with the digest of its values, and each formula's key with its text."""
    whole = digest(part for entry in entries for part in entry)
    return "-".join(whole[n : n + 4] for n in range(0, len(whole), 4))


def _settled(value: Any) -> Any:
    """Programs save 15 digits, not always rounding the last alike, and some save TRUE as 1."""
    if isinstance(value, int | float):
        return [f"{float(f'{value:.15g}') + 0.0:.10g}"]
    return None if value == "" else value
