"""How far long work has come. Nothing shows unless a command asks, and then only on a terminal."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from rich.progress import Progress

T = TypeVar("T")

_bars: ContextVar[Progress | None] = ContextVar("bars", default=None)


@contextmanager
def shown() -> Iterator[None]:
    """Within this, tasks show on standard error, and leave no trace when they end."""
    if not sys.stderr.isatty():
        yield
        return
    from rich import progress
    from rich.console import Console

    bars = progress.Progress(
        progress.TextColumn("{task.description}"),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        refresh_per_second=4,
        transient=True,
        redirect_stdout=False,
    )
    token = _bars.set(bars)
    try:
        yield
    finally:
        _bars.reset(token)
        bars.live.stop()


@contextmanager
def task(description: str, total: int | None = None) -> Iterator[None]:
    """Print nothing while one is open. Without a total, it shows only the time that has passed."""
    bars = _bars.get()
    if bars is None:
        yield
        return
    bars.start()
    own = bars.add_task(description, total=total)
    try:
        yield
    finally:
        bars.remove_task(own)
        if not bars.task_ids:
            bars.live.stop()


def advance(steps: int = 1) -> None:
    """Of the task that was opened last."""
    if (bars := _bars.get()) is not None and bars.task_ids:
        bars.advance(bars.task_ids[-1], steps)


def counting(description: str, items: Collection[T]) -> Iterator[T]:
    with task(description, len(items)):
        for item in items:
            yield item
            advance()
