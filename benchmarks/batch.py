"""`xlfad batch` on 100 000 CSV rows of mixed flaws, and on ten times as many: time and peak memory.

Each run is a new process, so starting, reading and writing are counted. The yardstick is the standard library's
copying the results from one CSV file to another. It needs `os.wait4`, which Windows lacks.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

COUNT = 100_000
COMMON = ("sy=355", "su=510", "plateau=no")
PIPE = ("pipe_OD", "pipe_face", "pressure")
COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as target:
    csv.writer(target).writerows(csv.reader(source))
"""


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s ({self.cpu_seconds:.1f} s of CPU), {self.megabytes:.0f} MB"


def write_register(path: Path, count: int, *, pipes: bool = False) -> None:
    """Six flaw types, all with bending and residual stress; a third of the surface flaws are at a weld toe.

    With `pipes`, every other row of eight is in a pipe under pressure, where the type has a counterpart there.
    """
    random = np.random.default_rng(1)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "member", "flaw", "a", "c", "p", "L", "B", "W", "Pm", "Pb", "Qm", "Kmat", *PIPE * pipes])
        for number in range(count):
            flaw = ("surface", "embedded", "through", "surface", "edge", "corner", "surface", "extended")[number % 8]
            a, c, p, Pm, Pb, Qm, Kmat = random.uniform((3, 8, 4, 50, 0, 0, 60), (6, 14, 8, 300, 80, 355, 200)).round(1)
            sizes = [a, c if flaw in ("surface", "embedded", "corner") else "", p if flaw == "embedded" else ""]
            L = 35 if number % 8 == 0 else ""
            pipe = [""] * len(PIPE) * pipes
            if pipes and number // 8 % 2 and flaw not in ("edge", "corner"):
                flaw, Pm, pipe = f"{('axial', 'girth')[number // 16 % 2]}-{flaw}", Pm / 2, [900, "internal", 5]
            loads = [Pm, Pb, Qm, Kmat]
            writer.writerow([f"F-{number}", f"Girder {number % 40}", flaw, *sizes, L, 30, 600, *loads, *pipe])


def cost(*arguments: str | Path) -> Cost:
    start = time.perf_counter()
    child = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{arguments} failed, or refused a row")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)


def measure(count: int, *, pipes: bool = False) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        register, results = Path(folder, "register.csv"), Path(folder, "results.csv")
        write_register(register, count, pipes=pipes)
        ours = cost("-m", "xlfad", "batch", register, *COMMON, "-o", results)
        copy = cost("-c", COPY, results, Path(folder, "copy.csv"))
    ratio = ours.cpu_seconds / copy.cpu_seconds
    print(f"{count} rows{' with pipes' * pipes}: {ours}; {ratio:.1f} times the CPU of copying the results")
    return ours


def main() -> None:
    small, large = measure(COUNT), measure(10 * COUNT)
    measure(COUNT, pipes=True)
    print(f"The aim for {COUNT} rows is under 10 s and 500 MB.")
    print(
        f"Ten times the rows: {large.cpu_seconds / small.cpu_seconds:.1f} times the CPU and "
        f"{large.megabytes / small.megabytes:.1f} times the memory (aim: at most 10)"
    )


if __name__ == "__main__":
    main()
