"""Opening a file, within limits that are far above real use."""

import zipfile
from pathlib import Path

from xlpump.errors import InputError

MB = 1_000_000
LARGEST_FILE = 250 * MB
LARGEST_UNPACKED = 1000 * MB
MOST_ROWS = 1_100_000

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AS = "Open it and save a copy as an Excel Workbook (.xlsx) or as CSV UTF-8."


def is_xlsx(path: Path) -> bool:
    """Whether a file is a workbook rather than text, by its content. Refuses what is neither."""
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise InputError(f"{path}: is not a file. Name a table, a project file or a workbook.")
        with path.open("rb") as stream:
            start = stream.read(8)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check its name and its folder.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read: {reason}.") from error
    if size > LARGEST_FILE:
        raise InputError(
            f"{path}: {size // MB:,} MB is over the limit of {LARGEST_FILE // MB} MB. Split it."
        )
    if start.startswith(_OLD_OFFICE):
        raise InputError(
            f"{path}: is an old .xls workbook, or is protected by a password."
            " Open it, remove any password, and save a copy as an Excel Workbook (.xlsx)."
        )
    if start.startswith(_ZIP):
        _check_package(path)
    return start.startswith(_ZIP)


def _check_package(path: Path) -> None:
    try:
        with zipfile.ZipFile(path) as package:
            parts = package.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        raise InputError(f"{path}: is damaged or cut short. Get a fresh copy.") from None
    names = {part.filename for part in parts}
    if "content.xml" in names:
        raise InputError(f"{path}: is an OpenDocument (.ods) file. {_SAVE_AS}")
    if "[Content_Types].xml" not in names or "xl/workbook.bin" in names:
        raise InputError(f"{path}: is not an .xlsx workbook. {_SAVE_AS}")
    unpacked = sum(part.file_size for part in parts)
    if unpacked > LARGEST_UNPACKED:
        raise InputError(
            f"{path}: unpacks to {unpacked // MB:,} MB, over the limit of"
            f" {LARGEST_UNPACKED // MB:,} MB. Save the table as CSV."
        )


def check_rows(place: str, rows: int) -> None:
    if rows > MOST_ROWS:
        raise InputError(f"{place}: has over {MOST_ROWS:,} rows, which is the limit. Split it.")
