"""Standard output and standard error, made to behave on Windows as they do elsewhere."""

import errno
import io
import os
import sys
from typing import Any


class _Output(io.FileIO):
    """Windows reports a pipe whose reader has gone as an invalid argument."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
            raise


def prepare() -> None:
    """Write UTF-8 to a file or a pipe, because a Windows code page lacks √ and β. PYTHONIOENCODING still counts."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if not isinstance(stream, io.TextIOWrapper):
            continue
        is_terminal = stream.isatty()
        encoding = stream.encoding if is_terminal or os.environ.get("PYTHONIOENCODING") else "utf-8"
        if os.name == "nt" and not is_terminal:
            output = io.BufferedWriter(_Output(stream.fileno(), "w", closefd=False))
            setattr(sys, name, io.TextIOWrapper(output, encoding, "replace", line_buffering=name == "stderr"))
        else:
            stream.reconfigure(encoding=encoding, errors="replace")
