"""From a logger's file to a life: reading, dating, counting and growing. An argument sets the number of readings."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.signal import lfilter

import xlfad
from xlfad.base.errors import collect_warnings
from xlfad.register.service.columns import FileChoices
from xlfad.register.service.files import read_service

FLAW = {"flaw": "surface", "a": 1, "c": 4, "B": 25, "W": 600, "sy": 355, "su": 510, "Kmat": 120, "growth_law": "air"}
LINES = 100_000  # written at a time


def write(path: Path, count: int) -> None:
    """A noisy stress, read every second, of which half the readings are turning points and one in 1000 is lost."""
    random = np.random.default_rng(1)
    stress = 100 + lfilter([1], [1, -0.9], random.normal(0, 8, count))
    stress[random.integers(0, count, count // 1000)] = np.nan
    with path.open("w") as file:
        file.write("Time,Pm [MPa]\n")
        for start in range(0, count, LINES):
            values = stress[start : start + LINES].tolist()
            times = (np.datetime64("2024-01-01T00:00:00") + start + np.arange(len(values))).astype(str).tolist()
            file.writelines(f"{when},{value:.2f}\n" for when, value in zip(times, values, strict=True))


def timed(count: int) -> float:
    with tempfile.TemporaryDirectory() as folder, collect_warnings():
        write(path := Path(folder) / "record.csv", count)
        start = time.process_time()
        service = read_service(str(path), None, None, FileChoices())
        years = xlfad.life(service.blocks, **FLAW, Pm=service.peak, cycles_per_year=service.cycles_per_year).life_years
        seconds = time.process_time() - start
    print(f"{count} readings: {seconds:.1f} s, for {service.block_count} different ranges and {years:.3g} years")
    return seconds


def main() -> None:
    count = int(float(sys.argv[1])) if sys.argv[1:] else 1_000_000
    print("The aims: a million readings within 10 s, and ten times as many in about ten times as long.")
    first = timed(count)
    print(f"Ten times as many took {timed(10 * count) / first:.1f} times as long")


if __name__ == "__main__":
    main()
