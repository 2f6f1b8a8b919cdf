"""One call to the real COM server, started and reached as xlwings' DLL does it for Excel."""

import importlib
import subprocess
import time
import uuid
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from xlfad.base.errors import FileProblem
from xlfad.base.version import __version__
from xlfad.hosts.excel.wrappers import SERVER, UDFS
from xlfad.hosts.installation import ISOLATION, PATIENCE, Check

_LINK = "COM server"
_NOT_YET = -2147221164  # REGDB_E_CLASSNOTREG


def check(interpreter: Path) -> Check:
    """Whether the server starts and answers."""
    remedy = f"Run `python -m pip install --force-reinstall pywin32` with the Python in {interpreter.parent}."
    try:
        com = importlib.import_module("pythoncom")
    except ImportError as error:
        return Check(_LINK, f"pywin32 does not load: {error}", remedy)
    try:
        answer = _ask(com, interpreter, "FAD_VERSION")
    except (FileProblem, OSError, com.com_error) as problem:
        return Check(_LINK, f"{interpreter} does not serve: {problem}", remedy)
    if answer != __version__:
        return Check(_LINK, f"it gives {answer!r} for FAD_VERSION, and this is {__version__}", "Run `xlfad install`.")
    return Check(_LINK, "it starts, and answers FAD_VERSION through COM")


def _ask(com: Any, interpreter: Path, function: str) -> object:
    class_id = f"{{{uuid.uuid4()}}}"
    command = [str(interpreter), *ISOLATION, "-m", SERVER, class_id]
    with TemporaryFile() as said, subprocess.Popen(command, stdout=said, stderr=said) as process:
        try:
            deadline = time.monotonic() + PATIENCE
            while (server := _connect(com, class_id)) is None:
                if process.poll() is not None:
                    said.seek(0)
                    lines = said.read().decode(errors="replace").strip().splitlines()
                    raise FileProblem(lines[-1] if lines else f"exit status {process.returncode}")
                if time.monotonic() > deadline:
                    raise FileProblem(f"no answer in {PATIENCE} s")
                time.sleep(0.1)
            return server.Invoke(server.GetIDsOfNames("CallUDF"), 0, com.DISPATCH_METHOD, True, UDFS, function, ())
        finally:
            server = None  # released while the process is still there
            process.kill()


def _connect(com: Any, class_id: str) -> Any:
    try:
        return com.CoCreateInstance(class_id, None, com.CLSCTX_LOCAL_SERVER, com.IID_IDispatch)
    except com.com_error as error:
        if error.args[0] == _NOT_YET:
            return None
        raise
