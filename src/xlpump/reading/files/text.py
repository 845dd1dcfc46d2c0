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
# UTF-8 with a stray byte in it, or a two-byte script, when read as Windows-1252.
_NOT_WESTERN = re.compile("[ÂÃØÙ][\x80-\xbf]|[¡-¿ƒ][¡-¿][¡-ÿ]")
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
        text = _from_code_page(path, data, error.start, findings)
    if "\0" in text:
        raise InputError(f"{path}: is not a text file or a workbook. {_REMEDY}")
    # DOS ends a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _from_code_page(path: Path, data: bytes, first_bad: int, findings: Findings) -> str:
    """A code page is not marked. Western text has an accent here and there; Arabic has words."""
    runs = re.findall(rb"[\x80-\xff]{4,}", data)
    runs += re.findall(rb"(?<![A-Za-z\x80-\xff])[\xc1-\xed]{3}(?![A-Za-z\x80-\xff])", data)
    encoding, name = ("cp1256", "Arabic") if runs else ("cp1252", "Western")
    text = data.decode(encoding, errors="replace")
    is_arabic = all(re.fullmatch("[\u0600-\u06ff³²\xa0]+", run.decode("cp1256")) for run in runs)
    if not is_arabic or "\ufffd" in text or (not runs and _NOT_WESTERN.search(text)):
        line = data.count(b"\n", 0, first_bad) + 1
        raise InputError(
            f"{path}, line {line}: is not UTF-8, and the file's code page cannot be told from its"
            f" content. {_REMEDY}"
        )
    findings.notes.append(
        f"{path}: is not UTF-8, so it was read as Windows-{encoding[2:]} ({name})."
        " If a name looks wrong, save the file as UTF-8."
    )
    return text
