"""Which runs the study makes, and the file that keeps their results."""

from __future__ import annotations

import csv
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np

from studies.boundary_layer.model import LOAD_LEVELS, Floats, Mesh, Run, solve
from xlfad.base.files import write_atomically

RESULTS = Path(__file__).with_name("results.csv")

# A larger opening distorts the elements at the notch so far that they carry false stresses.
MESHES = {
    "standard": Mesh(sectors=12, ring_ratio=1.4, opening=16, increments=20),
    "fine": Mesh(sectors=20, ring_ratio=1.22, opening=16, increments=25),
}
WEIBULL_M = (5, 5.5, 6, 7, 8, 9, 10, 11, 12, 13.5, 15, 17.5, 20)

GRID_N = (4, 5.5, 8, 13, 25)
GRID_E_OVER_SY = (200, 425, 900)
GRID_T = (0, -0.2, -0.4, -0.6, -0.8)
# Steels and T-stresses between the grid's. They test the interpolation, and are never fitted to.
OFF_GRID_STEELS = ((10, 400), (18, 650), (4.7, 280), (6.5, 750))
OFF_GRID_T = (0, -0.1, -0.3, -0.5, -0.7)
FINE_STEELS = ((8, 425), (4, 900), (25, 200))
FINE_T = (0, -0.8)

Results = dict[Run, Floats]
"""ln Σ σ1^m V of each run, with a row for each of LOAD_LEVELS and a column for each of WEIBULL_M."""


def planned() -> Iterator[Run]:
    """Every run of the study."""
    for steels, T_stresses, mesh in (
        (product(GRID_N, GRID_E_OVER_SY), GRID_T, "standard"),
        (OFF_GRID_STEELS, OFF_GRID_T, "standard"),
        (FINE_STEELS, FINE_T, "fine"),
    ):
        for steel, T_over_sy in product(steels, T_stresses):
            yield Run(*steel, T_over_sy, MESHES[mesh])


def read() -> Results:
    """The stored results."""
    levels: dict[Run, list[list[float]]] = {}
    if RESULTS.exists():
        for row in csv.DictReader(RESULTS.read_text().splitlines()):
            run = Run(float(row["n"]), float(row["E_over_sy"]), float(row["T_over_sy"]), MESHES[row["mesh"]])
            levels.setdefault(run, []).append([float(row[f"m={m}"]) for m in WEIBULL_M])
    return {run: np.array(rows) for run, rows in levels.items()}


def complete() -> None:
    """Make the runs that have no stored result, one at a time, storing each as it ends."""
    results = read()
    for run in planned():
        if run not in results:
            print(run, flush=True)
            results[run] = np.log([[field.weibull_integral(m) for m in WEIBULL_M] for field in solve(run)])
            _write(results)


def _write(results: Results) -> None:
    names = {mesh: name for name, mesh in MESHES.items()}
    lines = ["mesh,n,E_over_sy,T_over_sy,load_level," + ",".join(f"m={m}" for m in WEIBULL_M)]
    for run, rows in results.items():
        for level, row in zip(LOAD_LEVELS, rows, strict=True):
            label = f"{names[run.mesh]},{run.n:g},{run.E_over_sy:g},{run.T_over_sy:g},{level:g}"
            lines.append(",".join([label, *(f"{value:.4f}" for value in row)]))
    write_atomically(RESULTS, ("\n".join(lines) + "\n").encode(), overwrite=True)
