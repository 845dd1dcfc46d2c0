"""Python's garbage collector, for processes that are xlpump's own."""

import atexit
import gc


def spare_the_collector() -> None:
    """A workbook is millions of lasting objects, which it would otherwise scan over and over."""
    gc.set_threshold(1_000_000, 50, 100)
    atexit.register(gc.freeze)  # nor need it take them apart when the process ends
