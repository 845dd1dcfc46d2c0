"""Writing a file whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from xlpump.errors import InputError


def check_output(path: Path, *, force: bool) -> None:
    """Refuse, before any work is done, an output that cannot or must not be written."""
    if path.is_dir():
        raise InputError(f"{path}: is a folder. Name a file to write.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist. Create it first.")
    if not path.exists():
        return
    if not force:
        raise InputError(
            f"{path}: already exists. Name another file, or replace it with --force"
            " (in Python, force=True)."
        )
    # Only Windows stops us replacing an open file. Elsewhere the program's lock file tells.
    for lock in (f"~${path.name}", f".~lock.{path.name}#"):
        if path.with_name(lock).exists():
            raise InputError(
                f"{path}: is open in Excel or LibreOffice. Close it and try again."
                f" If it is not open, delete the lock file {lock} beside it."
            )


@contextmanager
def whole_file(path: Path, *, force: bool) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` only once it is complete."""
    draft = path.parent / f".xlpump-{secrets.token_hex(4)}.part"
    try:
        check_output(path, force=force)
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    except PermissionError as error:
        raise InputError(
            f"{path}: cannot be written. If it is open in Excel, close it and try again;"
            " otherwise choose a folder that you may write to."
        ) from error
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}.") from error
    finally:
        with suppress(OSError):
            draft.unlink()
