"""A file's cells as rows, before anything is known of what they mean."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice, product
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.reading.files.limits import check_rows
from xlpump.reading.files.text import read_text
from xlpump.reading.files.xlsx import Book, Formula, Rows, address, cell_at, column_letters
from xlpump.reading.findings import Findings

TOP_ROWS = 200  # within which a table's headings must stand


@dataclass(frozen=True)
class Grid:
    name: str
    rows: Rows
    place: Callable[[int, int], str]  # names a row and column, both from 0
    delimiter: str = ""  # empty where cells cannot run into each other
    merged: Mapping[tuple[int, int], str] = field(default_factory=dict)  # text over several cells


def text_grid(path: Path, score: Callable[[Rows], int], findings: Findings) -> Grid:
    """A CSV or TSV file, split at whichever delimiter brings out the most known headings."""
    text = read_text(path, findings)
    check_rows(str(path), text.count("\n"))

    def split(delimiter: str, content: str, *, strict: bool) -> Any:
        spaced = delimiter != "\t"
        lines = io.StringIO(content)
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=spaced, strict=strict)

    def sample(delimiter: str) -> Rows:
        try:
            return list(islice(split(delimiter, text[:1_000_000], strict=False), TOP_ROWS))
        except csv.Error:
            return []

    delimiter = max(",;\t|", key=lambda candidate: score(sample(candidate)))
    # Spaces after a closing quote are harmless; a quote that is never closed swallows rows.
    content = re.sub(f'" +(?=[{delimiter}\n])', '"', text) if '" ' in text else text
    reader = split(delimiter, content, strict=True)
    rows: Rows = []
    lines = [1]
    try:
        for row in reader:
            rows.append(row)
            lines.append(reader.line_num + 1)
    except csv.Error as error:
        raise InputError(
            f"{path}, line {lines[-1]}: cannot be split into cells ({error})."
            " Look there for a quotation mark that is not closed."
        ) from None

    def place(row: int, column: int) -> str:
        return f"{path}, line {lines[row]}, column {column_letters(column)}"

    return Grid(str(path), rows, place, delimiter)


def sheet_grids(book: Book) -> Iterator[Grid]:
    if book.hidden.issuperset(book.sheets):
        raise InputError(f"{book.path}: every sheet of cells is hidden. Unhide the one to be read.")
    for sheet in [name for name in book.sheets if name not in book.hidden]:
        yield sheet_grid(book, sheet)


def sheet_grid(book: Book, sheet: str) -> Grid:
    rows = [
        [
            book.value(sheet, r, c) if isinstance(cell, Formula) else cell
            for c, cell in enumerate(row)
        ]
        for r, row in enumerate(book.typed(sheet))
    ]
    merged = {}
    for area in book.merged(sheet):
        first = cell_at(rows, area.rows[0], area.columns[0])
        for r, c in product(range(area.rows.start, min(area.rows.stop, len(rows))), area.columns):
            if isinstance(first, str):
                merged[r, c] = first
            elif first is not None:  # a figure merged over several wells holds for each
                rows[r] += [None] * (c + 1 - len(rows[r]))
                rows[r][c] = first

    def place(row: int, column: int) -> str:
        return f"{book.path}, {address(sheet, row, column)}"

    return Grid(f"{book.path}, sheet {sheet}", rows, place, merged=merged)


def frame_grid(frame: Any) -> Grid:
    """A pandas DataFrame. Its index counts as a column if it has a name."""
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    headings = [str(heading) for heading in frame.columns]
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [[cell.item() if hasattr(cell, "item") else cell for cell in row] for row in cells]

    def place(row: int, column: int) -> str:
        return f"DataFrame, {f'row {row}' if row else 'heading'}, column {headings[column]!r}"

    return Grid("DataFrame", [headings, *rows], place)
