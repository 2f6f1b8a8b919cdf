"""Microsoft Store Python: Windows puts the files that it creates under AppData in a private folder of its own.

That Python sees them where it meant them to be, and Excel does not.
"""

import os
import subprocess
from contextlib import suppress
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.hosts.installation import PATIENCE, remove, system_program

_PRIVATE = "LocalCache"  # in AppData\Local\Packages\PythonSoftwareFoundation.Python…


def real_place(path: Path) -> Path:
    """Where other programs find a file. Ordinary links are not followed, as a virtual environment rests on them."""
    real = Path(os.path.realpath(path))
    return real if _PRIVATE in real.parts and _PRIVATE not in path.parts else path


def bring_out(path: Path) -> None:
    """Move a file from the private folder, if it is there. A program that Python starts can write in its place."""
    private = real_place(path)
    if private == path:
        return
    copy = [system_program("robocopy.exe"), str(private.parent), str(path.parent), path.name, "/IS", "/IT", "/R:0"]
    with suppress(OSError, subprocess.TimeoutExpired):
        if subprocess.run(copy, capture_output=True, timeout=PATIENCE).returncode in range(1, 8):  # it copied
            remove(private)
            if path.is_file():
                return
    raise FileProblem(
        f"Microsoft Store Python cannot write where Excel looks. In File Explorer, move {private} to {path.parent}; "
        "or install xlfad with the Python from python.org."
    )
