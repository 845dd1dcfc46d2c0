"""What xlpump is timed against. Each starts from finished cells, and computes nothing."""

import atexit
import gc
import pickle
import subprocess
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


def openpyxl(path: str, *libreoffice: str) -> None:
    """The same cells, formats and names with no results, which LibreOffice then fills in."""
    from openpyxl import Workbook
    from openpyxl.styles import Font, NamedStyle, PatternFill
    from openpyxl.workbook.defined_name import DefinedName

    book, styles = Workbook(), []
    book.remove(book.active)
    for topic, content in messages(path):
        if topic == "format":
            style = NamedStyle(str(len(styles)), number_format=content.get("num_format", "General"))
            style.font = Font(b=content.get("bold"), sz=content.get("font_size"))
            if "bg_color" in content:
                style.fill = PatternFill("solid", fgColor=content["bg_color"][1:])
            book.add_named_style(style)
            styles.append(style.name)
        elif topic == "sheet":
            sheet = book.create_sheet(content)
        elif topic == "cells":
            for kind, row, column, value, look, *more in content:
                cell = sheet.cell(row + 1, column + 1, more[0] if kind == "url" else value)
                cell.style = styles[look]
                if kind == "string":
                    cell.data_type = "s"
        elif topic == "name":
            book.defined_names.add(DefinedName(content[0], attr_text=content[1][1:]))
    book.save("yardstick.xlsx")
    saving = ["--convert-to", "xlsx", "--outdir", "filled", "yardstick.xlsx"]
    subprocess.run([*libreoffice, *saving], check=True)
    Path("filled", "yardstick.xlsx").unlink()  # which fails if it wrote nothing


def pandas(table: str, finished: str) -> None:
    import pandas as pd

    pd.read_csv(table)
    pd.read_pickle(finished).to_csv("yardstick.csv")


if __name__ == "__main__":
    gc.set_threshold(1_000_000, 50, 100)  # these two as xlpump has them
    atexit.register(gc.freeze)
    {f.__name__: f for f in (xlsxwriter, openpyxl, pandas)}[sys.argv[1]](*sys.argv[2:])
