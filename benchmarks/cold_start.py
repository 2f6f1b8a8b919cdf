"""`xlfad fill sct a=6 -o flaw.xlsx` in a new process, against one that only imports numpy.

Run it with the Python of an environment in which xlfad is installed. The disk's cache is warm.
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec

REPEATS = 9
COMMANDS = {
    "import numpy": ["-c", "import numpy"],
    "xlfad --version": ["-m", "xlfad", "--version"],
    "xlfad fill sct a=6": ["-m", "xlfad", "fill", "sct", "a=6", "-o", "flaw.xlsx", "--force"],
}


def timed(arguments: list[str], folder: str) -> tuple[float, float]:
    """Elapsed and processor seconds. Windows does not report the latter for a child process."""
    before, start = os.times(), time.perf_counter()
    subprocess.run([sys.executable, *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    elapsed, after = time.perf_counter() - start, os.times()
    return elapsed, after.children_user + after.children_system - before.children_user - before.children_system


def compile_package() -> None:
    """As pip does on installing, so that a working copy is timed as an installed one would be."""
    spec = find_spec("xlfad")
    assert spec and spec.submodule_search_locations
    compileall.compile_dir(spec.submodule_search_locations[0], quiet=1)


def main() -> None:
    compile_package()
    with tempfile.TemporaryDirectory() as folder:
        rounds = [[timed(arguments, folder) for arguments in COMMANDS.values()] for _ in range(REPEATS)]
    medians = [[statistics.median(times) for times in zip(*runs, strict=True)] for runs in zip(*rounds, strict=True)]
    print(f"{f'Median of {REPEATS}':<20}{'elapsed':>10}{'processor':>12}{'× numpy':>10}")
    for name, (elapsed, processor) in zip(COMMANDS, medians, strict=True):
        print(f"{name:<20}{elapsed:>8.2f} s{processor:>10.2f} s{elapsed / medians[0][0]:>10.1f}")


if __name__ == "__main__":
    main()
