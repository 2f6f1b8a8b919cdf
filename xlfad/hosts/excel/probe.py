"""A trial of the real server, which xlwings' DLL starts as it does for Excel."""

import ctypes
import importlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.hosts.excel.wrappers import START, UDFS
from xlfad.hosts.installation import TRIAL, Diagnosis, fault_in_answers, run_python

_LINK = "Link to Python"
_BEGIN, _END = 1, -1  # what the DLL is to do with the server


class _ComVariant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("record", ctypes.c_void_p))


@contextmanager
def serving(dll: Path, command: str) -> Iterator[Callable[..., object]]:
    """Have the DLL start a server, and yield a way to call its functions through COM."""
    com = importlib.import_module("pythoncom")
    activate, result = ctypes.CDLL(str(dll)).XLPyDLLActivateAuto, _ComVariant()
    if activate(ctypes.byref(result), command.encode("mbcs"), _BEGIN):
        raise FileProblem(ctypes.wstring_at(result.pointer).splitlines()[0])
    server = com.ObjectFromAddress(result.pointer, com.IID_IDispatch)

    def call(name: str, *arguments: object, module: str = UDFS) -> object:
        try:
            return server.Invoke(server.GetIDsOfNames("CallUDF"), 0, com.DISPATCH_METHOD, True, module, name, arguments)
        except com.com_error as error:
            _, summary, details, _ = error.args
            raise FileProblem(details[2].splitlines()[0] if details and details[2] else summary) from None

    try:
        yield call
    finally:
        server = None  # both references are released while the process is still there
        ctypes.CDLL("oleaut32").VariantClear(ctypes.byref(result))
        activate(ctypes.byref(result), command.encode("mbcs"), _END)


def check(interpreter: Path, dll: Path) -> Diagnosis:
    """Whether the server starts, and calculates as this process does."""
    name, arguments = TRIAL
    try:
        with serving(dll, f'"{interpreter}" {START}') as call:
            fault = fault_in_answers(call("FAD_VERSION"), call(name, *arguments))
    except (FileProblem, ImportError, OSError) as problem:
        remedy = f'Run `"{interpreter.with_name("python.exe")}" -m pip install --force-reinstall pywin32`.'
        return Diagnosis(_LINK, f"Excel would get no answer from Python. {_cause(interpreter) or problem}", remedy)
    if fault:
        return Diagnosis(_LINK, f"{interpreter} {fault}", "Close Excel and run `xlfad install`.")
    return Diagnosis(_LINK, f"started as Excel starts it, Python calculates {name}")


def _cause(interpreter: Path) -> FileProblem | None:
    """Python's own words, which the DLL does not pass on."""
    try:
        run_python(interpreter, "-c", "from xlfad.hosts.excel.server import load_xlwings; load_xlwings()")
    except FileProblem as problem:
        return problem
    return None
