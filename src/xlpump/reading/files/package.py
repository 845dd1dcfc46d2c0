"""The parts of an .xlsx file, where openpyxl and the embedded engine do not see enough of them."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator

_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"
_STRICT_NAME = re.compile(rb"(?<=[\"'])" + re.escape(_STRICT) + rb"(\w+)/([\w/]+)")
_RENAMED = {
    b"customProperties": b"custom-properties",
    b"extendedProperties": b"extended-properties",
}
_RESULT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^>]*/>)\s*<(?:\w+:)?v>([^<]+)<")


def parts(content: bytes, named: str) -> Iterator[bytes]:
    """Those with `named` in their path."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        yield from (package.read(name) for name in package.namelist() if named in name)


def rewritten(content: bytes, change: Callable[[str, bytes], bytes]) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return copy.getvalue()


def transitional(content: bytes) -> bytes:
    """Strict Open XML holds the same cells as the usual kind, under other namespaces."""

    def usual(name: re.Match[bytes]) -> bytes:
        rest = b"/".join(_RENAMED.get(step, step) for step in name[2].split(b"/"))
        return _USUAL + name[1] + b"/2006/" + rest

    if not any(_STRICT in part for part in parts(content, ".rels")):
        return content
    return rewritten(content, lambda _, part: _STRICT_NAME.sub(usual, part))


def has_placeholders(content: bytes) -> bool:
    """Whether the writer stored 0 with every formula, as one that cannot calculate does."""
    book = b"".join(parts(content, "workbook.xml"))
    if b'appName="xl"' in book and not re.search(rb'fullCalcOnLoad="(1|true)"', book):
        return False  # Excel calculated it
    results = (
        found[1] for part in parts(content, "worksheets/") for found in _RESULT.finditer(part)
    )
    return all(result in (b"0", b"0.0") for result in results)
