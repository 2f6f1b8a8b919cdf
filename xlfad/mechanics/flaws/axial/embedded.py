"""An elliptical axial flaw inside the wall of a pipe. K and the reference stress are those of a wide plate."""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress, primary_stress
from xlfad.mechanics.declarations import PIPE, TWO_FACED, Flaw, Form, alias, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import embedded as plate
from xlfad.mechanics.flaws.axial import hoop_stress
from xlfad.mechanics.sources import ANNEX_P


@equation("Share of the section that is lost", ANNEX_P)
def zeta(a: Floats, B: Floats, c: Floats) -> Floats:
    return 2 * a / B / (1 + B / c)


FLAW = Flaw(
    name="axial-embedded",
    description="Axial embedded flaw in a pipe",
    kind="embedded",
    dimensions=plate.FLAW.dimensions | hoop_stress.DIMENSIONS,
    points=plate.FLAW.points,
    traits=frozenset({PIPE, TWO_FACED}),
    load_stated="pressure",
    geometry=(*pipe_stress.RADII, *plate.GEOMETRY, hoop_stress.LONG_PIPE),
    stresses=(
        *hoop_stress.IN_THE_WALL,
        hoop_stress.Pb_hoop,
        primary_stress.bending(Form(lambda Pb, Pb_hoop, Ss: np.abs(Pb) + np.abs(Pb_hoop) + Ss)),
        alias("Sm_K", "Sm"),
        primary_stress.opening_bending(Form(lambda Pb, Pb_hoop, Ss: np.abs(Pb) + np.maximum(Pb_hoop, 0) + Ss)),
    ),
    collapse=(zeta, plate.REFERENCE_STRESS),
    front=plate.FLAW.front,
    recharacterised=replace(plate.AS_SURFACE_FLAW, flaw="axial-surface"),
    limits=(*pipe_stress.LIMITS, *plate.LIMITS),
    rules=(pipe_stress.FACE_RULE,),
    accuracy=common.verified("a thin ligament can bring failure early"),
)
