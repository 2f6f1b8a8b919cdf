"""The start of Excel's server and a call through COM, against a bare xlwings server. For Windows Python only.

xlwings' DLL starts both, as it does for Excel. A start is timed until the first cell has its value. The bare server's
one function multiplies three numbers. On Debian: .ci/windows "python benchmarks/server.py"
"""

import compileall
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

import xlfad
from xlfad.hosts.excel import probe, wrappers

STARTS, CALLS = 7, 300
DLL = Path(sysconfig.get_path("data"), f"xlwings64-{wrappers.xlwings_version()}.dll")
BARE = """
import atexit
import logging
import sys
import xlwings

@xlwings.func
def PRODUCT(a, b, c):
    return a * b * c

if __name__ == "__main__":
    logging.getLogger("xlwings").addHandler(logging.NullHandler())
    atexit.unregister(xlwings._xlwindows.cleanup)  # as xlfad does; it would slow the start that is timed next
    xlwings.serve(sys.argv[1])
"""
NUMBERS = (0.5, 355.0, 510.0)
SIZES = {"flaw": "surface", "a": 5.0, "c": 15.0, "B": 25.0, "W": 200.0}
CASE = tuple({**SIZES, "Pm": 200.0, "sy": 355.0, "su": 510.0, "Kmat": 100.0}.items())


def timed(start: str, module: str, name: str, *arguments: object) -> tuple[float, float]:
    """Elapsed seconds to the first value, and for each further call."""
    began = time.perf_counter()
    command = f'"{Path(sys.executable).with_name("pythonw.exe")}" {start} {began}'  # a new command gets a new class id
    with probe.serving(DLL, command, module) as call:
        if not isinstance(call(name, *arguments), float):
            raise SystemExit(f"{name} was refused, so its time would mean nothing")
        ready = time.perf_counter()
        for _ in range(CALLS):
            call(name, *arguments)
        return ready - began, (time.perf_counter() - ready) / CALLS


def main() -> None:
    compileall.compile_dir(Path(xlfad.__file__).parent, quiet=1)  # as pip does on installing
    with tempfile.TemporaryDirectory() as folder:
        (script := Path(folder, "bare.py")).write_text(BARE)
        servers = {
            "bare xlwings": (f'-E "{script}" $(CLSID)', "bare", "PRODUCT", *NUMBERS),
            "FAD_FAL": (wrappers.START, wrappers.UDFS, "FAD_FAL", *NUMBERS),
            "FAD_ASSESS": (wrappers.START, wrappers.UDFS, "FAD_ASSESS", CASE, "Kr"),
        }
        rounds = [[timed(*server) for server in servers.values()] for _ in range(STARTS)]
    best = [[min(times) for times in zip(*runs, strict=True)] for runs in zip(*rounds, strict=True)]
    bare_start, bare_call = best[0]
    print(f"{f'Best of {STARTS}':<14}{'start':>9}{'x bare':>8}{'call':>11}{'x bare':>8}")
    for name, (start, call) in zip(servers, best, strict=True):
        print(f"{name:<14}{start:>7.2f} s{start / bare_start:>8.2f}{1000 * call:>8.2f} ms{call / bare_call:>8.2f}")


if __name__ == "__main__":
    main()
