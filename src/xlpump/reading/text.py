"""Bytes to text, in the encodings that spreadsheets and Windows save."""

import codecs
import re
from pathlib import Path

from xlpump.errors import InputError
from xlpump.reading.findings import Findings

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_REMEDY = "Save it again as UTF-8 (in Excel: CSV UTF-8)."


def read_text(path: Path, findings: Findings) -> str:
    data = path.read_bytes()
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:2000]
    if encoding is None and start.count(0) > len(start) // 5:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{path}: is not valid {encoding}. {_REMEDY}") from error
        text = _from_code_page(path, data, findings)
    if "\0" in text:
        raise InputError(f"{path}: is not a text file or a workbook. {_REMEDY}")
    # DOS ends a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _from_code_page(path: Path, data: bytes, findings: Findings) -> str:
    """A code page is not marked. Western text has accents here and there; Arabic has whole words."""
    words = [word.decode("cp1256") for word in re.findall(rb"[\xc0-\xff]{4,}", data)]
    short = re.findall(rb"(?<![A-Za-z\xc0-\xff])[\xc1-\xed]{3}(?![A-Za-z\xc0-\xff])", data)
    words += [word.decode("cp1256") for word in short]
    encoding, name = ("cp1256", "Arabic") if words else ("cp1252", "Western")
    try:
        if not all(re.fullmatch("[\u0600-\u06ff]+", word) for word in words):
            raise UnicodeError
        text = data.decode(encoding)
    except UnicodeError:
        raise InputError(
            f"{path}: is not UTF-8, and its code page cannot be told from its content. {_REMEDY}"
        ) from None
    findings.notes.append(
        f"{path}: is not UTF-8, so it was read as Windows-{encoding[2:]} ({name})."
        " If a name looks wrong, save the file as UTF-8."
    )
    return text
