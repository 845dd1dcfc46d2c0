"""File names from users' words, which no system takes for a path, a device or one another."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

INDEX = "index.xlsx"
_LONGEST = 50  # characters; at four bytes each, still within every system's limit
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)


def file_names(names: Sequence[str]) -> list[str]:
    """A name is kept if it is safe. Any other gets a ~, which no kept name has, and its own hash.

    So a name's file is the same whatever the order of the table, and is never another name's.
    """
    uses = Counter(_folded(name) for name in [*names, INDEX.removesuffix(".xlsx")])

    def stem(name: str) -> str:
        if safe(name) == name and uses[_folded(name)] == 1:
            return name
        return f"{safe(name)}~{hashlib.sha256(name.encode()).hexdigest()[:16]}"

    return [f"{stem(name)}.xlsx" for name in names]


def safe(name: str) -> str:
    """Letters and digits of any script, and a few harmless signs."""
    kept = (
        sign if unicodedata.category(sign)[0] in "LMN" or sign in " -_.()+" else "-"
        for sign in unicodedata.normalize("NFKC", name)
    )
    stem = "".join(kept)[:_LONGEST].strip(" .-") or "unnamed"
    return f"_{stem}" if _DEVICE.fullmatch(stem) else stem


def _folded(name: str) -> str:
    """As alike as Windows or macOS could make two names."""
    return unicodedata.normalize("NFKC", name.upper().casefold())
