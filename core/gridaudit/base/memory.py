"""Restraining Python's garbage collector."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that makes millions of objects and frees few, where collecting costs a third of the time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def collect_rarely() -> None:
    """For our own processes. An audit keeps most of what it makes, so frequent collections find little."""
    gc.set_threshold(2_000_000, 20, 20)
    atexit.register(gc.freeze)  # or leaving would spend a second on freeing it all
