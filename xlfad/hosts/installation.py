"""What installing into Excel and into LibreOffice share: our own files, and checks of the chain."""

import json
import os
import subprocess
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.base.files import require_free, unreadable, write_atomically
from xlfad.base.version import __version__
from xlfad.cells import call

# Python then imports nothing from the current folder, which is often the workbook's, nor from PYTHONPATH.
ISOLATION = ("-E", "-P")
WORKER = "xlfad.hosts.libreoffice.worker"
SIGNATURE = "Written by xlfad install"
PATIENCE = 60  # seconds
TRIAL = "FAD_FAL", (0.5, 355.0, 510.0)  # the call with which a link is tried


@dataclass(frozen=True)
class Diagnosis:
    """One link of the chain from a cell to Python. It is broken when it has a `remedy`."""

    link: str
    finding: str
    remedy: str | None = None


def read(path: Path) -> bytes:
    """A file's content, or a `FileProblem`."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from None


def is_signed(path: Path) -> bool:
    """Whether `install` wrote this text file."""
    return path.is_file() and SIGNATURE.encode() in read(path).replace(b"\0", b"")  # UTF-8 or UTF-16


def write(path: Path, data: bytes) -> None:
    """Write a file, and the folders above it."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileProblem(f"Cannot make the folder {path.parent}: {(error.strerror or str(error)).lower()}.") from None
    write_atomically(path, data, overwrite=True)


def write_own(files: Mapping[Path, bytes], is_ours: Callable[[Path], bool], *, force: bool) -> list[Path]:
    """Write all the files, or none if one would replace a file that `install` did not write."""
    for path in files:
        require_free(path, overwrite=force or is_ours(path))
    for path, data in files.items():
        write(path, data)
    return list(files)


def remove(path: Path) -> None:
    """Delete a file, and its folder if that is xlfad's own and now empty."""
    try:
        path.unlink()
        for folder in path.parents:
            if folder.name not in ("xlfad", ".xlfad", "pythonpath", "__pycache__") or any(folder.iterdir()):
                break
            folder.rmdir()
    except OSError:
        raise FileProblem(
            f"Cannot remove {path}: it is open in another program, or read-only. Close that program, and try again."
        ) from None


def system_program(*parts: str) -> str:
    """One of Windows' own programs. Its bare name would be looked for in the current folder first."""
    return str(Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", *parts))


def run_python(interpreter: Path, *arguments: str, feed: str = "") -> str:
    """What an interpreter prints when started as a host starts it. A failure is a `FileProblem` with its last words."""
    try:
        done = subprocess.run(
            [str(interpreter), *ISOLATION, *arguments], input=feed.encode(), capture_output=True, timeout=PATIENCE
        )
    except subprocess.TimeoutExpired:
        raise FileProblem(f"{interpreter} gave no answer in {PATIENCE} s") from None
    except OSError as error:
        raise FileProblem(f"{interpreter} does not start: {error.strerror}") from None
    if done.returncode:
        last_words = done.stderr.decode(errors="replace").strip().splitlines() or [f"exit status {done.returncode}"]
        raise FileProblem(f"{interpreter} fails: {last_words[-1]}")
    return done.stdout.decode(errors="replace")


def fault_in_answers(version: object, answer: object) -> str | None:
    """How another process differs from this one, given its version and its answer to the trial call."""
    name, arguments = TRIAL
    if version != __version__:
        return f"has xlfad {version}, but this command is xlfad {__version__}"
    if answer != (expected := call(name, arguments).value):
        return f"gives {answer} for a trial of {name}, where {expected} is right"
    return None


def check_python(interpreter: Path, reinstall: str) -> Diagnosis:
    """Whether the interpreter starts, has this release of xlfad, and calculates as this process does."""
    name, arguments = TRIAL
    request = json.dumps({"name": name, "readings": [arguments]})
    try:
        version, answer = map(json.loads, run_python(interpreter, "-m", WORKER, feed=f"{request}\n").splitlines())
    except FileProblem as problem:
        remedy = f"If xlfad's folder has moved, install xlfad there again with pip. Then run `{reinstall}`."
        return Diagnosis("Python", str(problem), remedy)
    except ValueError:
        return Diagnosis("Python", f"{interpreter} starts, but xlfad does not answer", f"Run `{reinstall}`.")
    if fault := fault_in_answers(version, answer):
        return Diagnosis("Python", f"{interpreter} {fault}", f"Run `{reinstall}`.")
    return Diagnosis("Python", f"{interpreter} starts xlfad {version} and calculates {name}")
