"""Printing a workbook to PDF, with LibreOffice."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.hosts.xlsx import without_formulas

TIME_LIMIT = 300  # seconds


def find_libreoffice() -> str:
    """The path of soffice."""
    roots = [os.environ[variable] for variable in ("ProgramFiles", "ProgramFiles(x86)") if variable in os.environ]
    usual = [
        *(rf"{root}\LibreOffice\program\soffice.exe" for root in roots),
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    ]
    for candidate in ("soffice", "libreoffice", *usual):
        if found := shutil.which(candidate):
            return found
    raise FileProblem("Printing to PDF needs LibreOffice, which was not found; install it, or print from Excel.")


def to_pdf(data: bytes, name: str = "The file") -> bytes:
    """A workbook's stored results, as it prints. LibreOffice is given no formula and no macro, and needs no add-in."""
    program = find_libreoffice()
    with tempfile.TemporaryDirectory(prefix="xlfad-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        source, printed = folder / f"{Path(name).stem}.xlsx", folder / f"{Path(name).stem}.pdf"
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        try:
            source.write_bytes(without_formulas(data, name, keep_macros=False))
            _run(
                [program, profile, "--headless", "--norestore", "--convert-to", "pdf", "--outdir", scratch, str(source)]
            )
            return printed.read_bytes()
        except subprocess.TimeoutExpired:
            raise FileProblem(f"LibreOffice did not print {name} within {TIME_LIMIT} seconds.") from None
        except OSError:
            raise FileProblem(f"LibreOffice could not print {name}.") from None


def _run(command: list[str]) -> None:
    """soffice starts a second process, which must end with it."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        try:
            process.wait(TIME_LIMIT)
        except BaseException:
            if sys.platform == "win32":
                subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
            else:
                os.killpg(process.pid, signal.SIGKILL)
            raise
