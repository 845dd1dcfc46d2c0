"""Recalculating workbooks from scratch, in one of three independent engines."""

import shutil
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.reading.files.xlsx import Book, cell_at
from xlpump.reading.findings import unmarked

Results = Callable[[str, int, int], Any]  # by sheet, row and column, counted from 0

_PROGRAMS = {
    "libreoffice": (
        "soffice",
        "libreoffice",
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
        r"C:\Program Files\LibreOffice\program\soffice.exe",
    ),
    "gnumeric": ("ssconvert",),
}
# Without this setting LibreOffice hands back the stored results, and Python would check itself.
_RECALCULATE_ON_LOAD = (
    '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
    '<item oor:path="/org.openoffice.Office.Calc/Formula/Load">'
    '<prop oor:name="OOXMLRecalcMode"><value>0</value></prop>'
    "</item></oor:items>"
)
_TIME_LIMIT = 1800  # seconds


def program(engine: str) -> str | None:
    return next(filter(None, map(shutil.which, _PROGRAMS[engine])), None)


def recalculate(books: Sequence[Book], engine: str) -> list[Results]:
    if engine == "embedded":
        for book in books:
            book.start_computing()
        return [book.computed for book in books]
    with tempfile.TemporaryDirectory() as folder:
        saved = resave([book.path for book in books], engine, Path(folder))
        return [_stored_results(Book(path)) for path in saved]


def recalculating_profile(folder: Path) -> str:
    """Make a LibreOffice profile that recalculates on opening, and give the option that uses it."""
    (folder / "user").mkdir(parents=True)
    (folder / "user" / "registrymodifications.xcu").write_text(_RECALCULATE_ON_LOAD)
    return f"-env:UserInstallation={folder.resolve().as_uri()}"


def resave(paths: Sequence[Path], engine: str, folder: Path) -> list[Path]:
    """Have a spreadsheet program open each workbook, recalculate it and save it under `folder`."""
    executable = program(engine)
    if executable is None:
        raise InputError(f"--engine {engine}: is not installed. Install it, or use embedded.")
    output = folder / "saved"
    output.mkdir()
    copies = [Path(shutil.copy(path, folder / f"{n}.xlsx")) for n, path in enumerate(paths)]
    saved = [output / copy.name for copy in copies]
    commands: list[list[str | Path]]
    if engine == "libreoffice":
        private = recalculating_profile(folder / "profile")
        commands = [[private, "--headless", "--convert-to", "xlsx", "--outdir", output, *copies]]
    else:
        pairs = zip(copies, saved, strict=True)
        commands = [["--recalc", "--export-type=Gnumeric_Excel:xlsx2", *pair] for pair in pairs]
    try:
        for arguments in commands:
            subprocess.run([executable, *arguments], capture_output=True, timeout=_TIME_LIMIT)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(f"--engine {engine}: did not run to the end: {error}") from error
    for path, result in zip(paths, saved, strict=True):
        if not result.exists():
            raise InputError(f"{path}: {engine} could not open it. Try another engine.")
    return saved


def _stored_results(book: Book) -> Results:
    sheets = {sheet: book.stored(sheet) for sheet in book.sheets}
    return lambda sheet, row, column: unmarked(cell_at(sheets.get(sheet, []), row, column))
