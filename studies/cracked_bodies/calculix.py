"""A model's displacements by CalculiX's `ccx`, as a check on the study's own solver."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from studies.cracked_bodies.bricks import Array
from studies.cracked_bodies.case import NU, E, Load, Steel
from studies.cracked_bodies.model import Model

# CalculiX's deformation plasticity has large displacements, so a stiffer steel keeps its strains small.
_STIFFER = 1000


def _deck(model: Model, load: Load, steel: Steel) -> Iterator[str]:
    mesh, forces, fixed = model.mesh, model.forces(load), model.equations < 0
    yield "*NODE,NSET=N"
    yield from (f"{number},{x:.12e},{y:.12e},{z:.12e}" for number, (x, y, z) in enumerate(mesh.nodes, 1))
    yield "*ELEMENT,TYPE=C3D20R,ELSET=E"
    for number, nodes in enumerate((mesh.bricks + 1).astype(str), 1):
        yield from (f"{number},{','.join(nodes[:15])},", ",".join(nodes[15:]))
    yield from ("*MATERIAL,NAME=S", "*DEFORMATION PLASTICITY")
    yield f"{E * _STIFFER},{NU},{steel.sy},{steel.n},{0.002 * E / steel.sy:.10f}"
    yield from ("*SOLID SECTION,ELSET=E,MATERIAL=S", "*BOUNDARY")
    yield from (f"{node},{axis},{axis}" for node, axis in np.argwhere(fixed) + 1)
    yield from ("*STEP", "*STATIC", "0.5,1", "*CLOAD")
    for node, axis in np.argwhere((np.abs(forces) > 1e-9) & ~fixed):
        yield f"{node + 1},{axis + 1},{forces[node, axis]:.10e}"
    yield from ("*NODE PRINT,NSET=N", "U", "*END STEP\n")


def displacements(model: Model, load: Load, steel: Steel) -> Array:
    """On the model's own mesh, whose ends must be free."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join(_deck(model, load, steel)))
        log = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True, check=False).stdout
        if "Job finished" not in log:
            raise RuntimeError(f"CalculiX did not solve {model.case}:\n{log[-1500:]}")
        last = Path(folder, "job.dat").read_text().strip().splitlines()[-len(model.mesh.nodes) :]
    return _STIFFER * np.loadtxt(last)[:, 1:]
