"""One real calculation by LibreOffice, started as it would be from this terminal."""

import csv
import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import xlsxwriter

from xlfad.base.errors import FileProblem
from xlfad.hosts.installation import PATIENCE
from xlfad.hosts.libreoffice.profile import Profile

_COPIED = ("basic", "Scripts/python/xlfad", "registrymodifications.xcu")
_CSV = "csv:Text - txt - csv (StarCalc):44,34,76"  # commas, quotes and UTF-8


def calculate(program: Path, profile: Profile, formula: str) -> str:
    """What a cell with this formula shows. A copy of the profile is used, so an open LibreOffice is not disturbed."""
    with TemporaryDirectory(prefix="xlfad-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        copy = Profile(folder / "profile")
        for part in _COPIED:
            if (profile.user / part).is_dir():
                shutil.copytree(profile.user / part, copy.user / part)
            elif (profile.user / part).is_file():
                shutil.copy(profile.user / part, copy.user / part)
        with xlsxwriter.Workbook(folder / "trial.xlsx") as book:
            book.add_worksheet().write_formula(0, 0, formula, None, "")  # with no stored result
        options = [f"-env:UserInstallation={copy.user.parent.as_uri()}", "--headless", "--norestore"]
        _run([str(program), *options, "--convert-to", _CSV, "trial.xlsx"], folder)
        with suppress(OSError, StopIteration, IndexError), (folder / "trial.csv").open(encoding="utf-8") as shown:
            return next(csv.reader(shown))[0]
    raise FileProblem(f"{program} did not calculate a workbook; is Calc installed?")


def _run(command: list[str], folder: Path) -> None:
    quiet = subprocess.DEVNULL
    try:
        with subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet, start_new_session=True) as process:
            try:
                process.wait(PATIENCE)
            finally:
                if process.poll() is None:
                    _end(process)
    except subprocess.TimeoutExpired:
        raise FileProblem(f"{command[0]} gave no answer in {PATIENCE} s") from None
    except OSError as error:
        raise FileProblem(f"{command[0]} does not start: {error.strerror}") from None


def _end(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        process.kill()
    else:
        os.killpg(process.pid, signal.SIGKILL)  # soffice is a script that starts the program
