"""Working with a great many objects."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_rarely() -> None:
    """For a process that runs one command: search for cycles seldom, and leave the last of them to the system."""
    gc.set_threshold(500_000, 2, 2)
    atexit.register(gc.freeze)


def leave_to_the_system(large: object) -> None:
    """For a command's last result. In a cycle, it is not taken apart piece by piece just before the process ends."""
    cycle: list[object] = [large]
    cycle.append(cycle)


@contextmanager
def without_collection() -> Iterator[None]:
    """Python's collector would search every row or cell that has been read, again and again, and find nothing."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
