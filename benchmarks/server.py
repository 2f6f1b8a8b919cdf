"""The start of Excel's server and a call through COM, against a bare xlwings server. For Windows Python only.

xlwings' DLL starts both, as it does for Excel. A start is timed until the first cell has its value. The bare server's
one function multiplies three numbers. On Debian: .ci/windows "python benchmarks/server.py"
"""

import compileall
import itertools
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import xlfad
from xlfad.hosts.excel import probe, wrappers

CALLS = 300
DLL = Path(sysconfig.get_path("data"), f"xlwings64-{wrappers.xlwings_version()}.dll")
SCRIPT = """
import atexit, logging, sys

if __name__ != "__main__":
    import time, xlwings

    @xlwings.func
    def PRODUCT(a, b, c):
        return a * b * c

    @xlwings.func
    def PROCESSOR():
        return time.process_time()
elif sys.argv[1] == "xlfad":
    from xlfad.hosts.excel.server import serve

    serve(sys.argv[2])
else:
    import xlwings

    logging.getLogger("xlwings").addHandler(logging.NullHandler())
    atexit.unregister(xlwings._xlwindows.cleanup)  # as xlfad does; it would slow the start that is timed next
    xlwings.serve(sys.argv[2])
"""
NUMBERS = (0.5, 355.0, 510.0)
SIZES = {"flaw": "surface", "a": 5.0, "c": 15.0, "B": 25.0, "W": 200.0}
CASE = tuple({**SIZES, "Pm": 200.0, "sy": 355.0, "su": 510.0, "Kmat": 100.0}.items())


def timed(script: Path, kind: str, name: str, *arguments: object) -> tuple[float, float, float]:
    """Seconds to the first value, elapsed and of the server's processor, and elapsed seconds for each further call."""
    began, module = time.perf_counter(), wrappers.UDFS if kind == "xlfad" else script.stem
    python = Path(sys.executable).with_name("pythonw.exe")
    with probe.serving(DLL, f'"{python}" -E "{script}" {kind} $(CLSID) {began}') as call:  # each with a new class id
        if not isinstance(call(name, *arguments, module=module), float):
            raise SystemExit(f"{name} was refused, so its time would mean nothing")
        start, processor = time.perf_counter() - began, call("PROCESSOR", module=script.stem)
        began = time.perf_counter()
        for _ in range(CALLS):
            call(name, *arguments, module=module)
        return start, processor, (time.perf_counter() - began) / CALLS


def main() -> None:
    compileall.compile_dir(Path(xlfad.__file__).parent, quiet=1)  # as pip does on installing
    firsts = [("bare", "PRODUCT", *NUMBERS), ("xlfad", "FAD_FAL", *NUMBERS), ("xlfad", "FAD_ASSESS", CASE, "Kr")]
    runs: dict[tuple[object, ...], list[tuple[float, float, float]]] = {first: [] for first in firsts}
    with tempfile.TemporaryDirectory() as folder:
        (script := Path(folder, "timed_server.py")).write_text(SCRIPT)
        for order in itertools.permutations(firsts):
            for first in order:
                runs[first].append(timed(script, *first))
    best = [[min(times) for times in zip(*some, strict=True)] for some in runs.values()]
    print(f"{'Best of 6, in ms':<18}{'start':>17}{'its processor':>17}{'a call':>17}")
    for (kind, name, *_), times in zip(firsts, best, strict=True):
        columns = (f"{1000 * own:>9.1f} ({own / bare:.2f}x)" for own, bare in zip(times, best[0], strict=True))
        print(f"{f'{kind} {name}':<18}{''.join(columns)}")


if __name__ == "__main__":
    main()
