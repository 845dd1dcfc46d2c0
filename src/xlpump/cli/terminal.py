"""Printing, so that users' text stays text."""

import re
import sys
from collections.abc import Iterable, Sequence

import click

MOST_LINES = 40
# Control codes, and the marks that would turn the rest of a line around.
_COMMANDS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def inert(text: str) -> str:
    return _COMMANDS.sub("\ufffd", text)


def say(line: str = "", *, aside: bool = False) -> None:
    """`aside` goes to standard error, out of the way of a program that reads the output."""
    click.echo(inert(line), err=aside)


def shortened(lines: Sequence[str], most: int = MOST_LINES) -> list[str]:
    hidden = len(lines) - most
    return [*lines[:most], *([f"and {hidden:,} more"] if hidden > 0 else [])]


def show_notes(notes: Sequence[str]) -> None:
    for note in shortened(notes):
        say(f"Note: {note}", aside=True)


def table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1
) -> None:
    """The first `left` columns are set to the left, and the others, of numbers, to the right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for n, heading in enumerate(headings):
        grid.add_column(
            Text(inert(heading)), justify="left" if n < left else "right", overflow="fold"
        )
    for row in rows:
        grid.add_row(*(Text(inert(cell)) for cell in row))
    say(title)
    Console(width=None if sys.stdout.isatty() else 1000).print(grid)
    say()
