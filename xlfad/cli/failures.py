"""What stops a command from outside: no memory, no room on a disk, or a request to end. Each gets one sentence."""

import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType

_REQUESTS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_UNWRITABLE = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT, errno.EPIPE)
_NO_MEMORY_TO_LOAD = ("failed to map segment", "cannot allocate memory", "paging file is too small")


class Stopped(BaseException):
    """The process was asked to end. Like Ctrl-C, it passes every `except Exception` and runs every `finally`."""


@contextmanager
def stoppable() -> Iterator[None]:
    """Turn a request to end into `Stopped`, so that scratch files are removed. One that is ignored stays ignored."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    requests = [request for request in _REQUESTS if in_main_thread and signal.getsignal(request) == signal.SIG_DFL]

    def stop(number: int, _: FrameType | None) -> None:
        for request in requests:
            signal.signal(request, signal.SIG_IGN)  # a second one would cut the cleaning up short
        raise Stopped(signal.Signals(number).name)

    for request in requests:
        signal.signal(request, stop)
    try:
        yield
    finally:
        for request in requests:
            signal.signal(request, signal.SIG_DFL)


def explanation(error: BaseException | None) -> str | None:
    """The sentence for a failure that is no fault of xlfad's, even where a library has wrapped it in its own."""
    if error is None:
        return None
    if isinstance(error, Stopped):
        return f"Stopped by {error}; no file was left half written."
    number = error.errno if isinstance(error, OSError) else None
    unloadable = isinstance(error, ImportError) and any(words in str(error).lower() for words in _NO_MEMORY_TO_LOAD)
    if isinstance(error, MemoryError) or number == errno.ENOMEM or unloadable:
        return "There is not enough memory; close other programs, or split the work into smaller files."
    if number in _UNWRITABLE:
        return f"Cannot write the output: {os.strerror(number).lower()}."
    return explanation(error.__cause__ or (None if error.__suppress_context__ else error.__context__))


def say_last(sentence: str) -> None:
    """Print the closing sentence, and leave nothing in a stream that would fail again as Python exits."""
    for stream, text in ((sys.stdout, ""), (sys.stderr, f"{sentence}\n")):
        try:
            if stream:
                stream.write(text)
                stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
