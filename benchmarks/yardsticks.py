"""What xlpump is timed against. Each starts from finished cells, and computes nothing."""

import atexit
import gc
import pickle
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def messages(path: str) -> Iterator[tuple[str, Any]]:
    with Path(path).open("rb") as stream:
        while stream.peek(1):
            yield pickle.load(stream)


def xlsxwriter(path: str) -> None:
    """The cells with their formats, in the same mode. No names, validation, charts or widths."""
    from xlsxwriter import Workbook

    formats = []
    for topic, content in messages(path):
        if topic == "streamed":
            book = Workbook("yardstick.xlsx", {"constant_memory": content})
        elif topic == "format":
            formats.append(book.add_format(content))
        elif topic == "sheet":
            sheet = book.add_worksheet(content)
            writers = {
                name[6:]: getattr(sheet, name) for name in dir(sheet) if "write_" in name[:6]
            }
        elif topic == "cells":
            for kind, row, column, value, look, *more in content:
                writers[kind](row, column, value, formats[look], *more)
    book.close()


def pandas(table: str, finished: str) -> None:
    import pandas as pd

    pd.read_csv(table)
    pd.read_pickle(finished).to_csv("yardstick.csv")


if __name__ == "__main__":
    gc.set_threshold(1_000_000, 50, 100)  # these two as xlpump has them
    atexit.register(gc.freeze)
    {f.__name__: f for f in (xlsxwriter, pandas)}[sys.argv[1]](*sys.argv[2:])
