"""An axial flaw of length 2a through the wall of a pipe.

K = 1.15 MT (Sm + Sb) √(πa), with the pressure on the flaw's faces in Sm
"""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress, primary_stress
from xlfad.mechanics.declarations import PIPE, TWO_FACED, Flaw, Form, HalfSize, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws.axial import bulging, hoop_stress
from xlfad.mechanics.sources import bs7910


@equation("Membrane stress factor", "MT, at the worse surface")
def Mm(f_worse: Floats, MT: Floats) -> Floats:
    """A uniform stress on the faces bulges the wall whatever its cause, so MT is in Mm, where Qm gets it too."""
    return f_worse * MT


@equation("Reference stress", bs7910("P.9.1, Eq. P.17"), "MPa")
def s_ref(MT: Floats, Sm: Floats, Sb: Floats) -> Floats:
    return 1.2 * MT * np.abs(Sm) + 2 * Sb / 3


FLAW = Flaw(
    name="axial-through",
    description="Axial through-wall flaw in a pipe",
    kind="through",
    dimensions={"a": HalfSize("Half length of the flaw")} | hoop_stress.DIMENSIONS,
    traits=frozenset({PIPE, TWO_FACED}),
    load_stated="pressure",
    geometry=(
        *pipe_stress.RADII,
        bulging.shell_parameter(Form(lambda a, r_m, B: a / np.sqrt(r_m * B), bulging.FOLIAS)),
        bulging.MT,
        hoop_stress.LONG_PIPE,
        common.TWO_FRONTS,
        common.worse_surface(Form(lambda: 1.15, common.WORSE_SURFACE)),
    ),
    stresses=(
        *hoop_stress.IN_THE_WALL,
        primary_stress.bending(Form(lambda Pb, pressure, Ss: np.abs(Pb) + pressure / 2 + Ss)),
        primary_stress.opening_membrane(Form(lambda Sm, pressure: Sm + pressure, "With pressure on the faces")),
        # The factor for the worse surface covers the bending part of the hoop stress.
        primary_stress.opening_bending(Form(lambda Pb, Ss: np.abs(Pb) + Ss)),
    ),
    collapse=(s_ref,),
    front=(Mm, common.BENDING_AS_MEMBRANE),
    limits=(
        *pipe_stress.LIMITS,
        common.k_range(
            "K_length",
            "lam_shell",
            lambda lam_shell: lam_shell,
            "the bulging factor",
            high=5,
            guards="MT",
        ),
    ),
    accuracy="Finite elements were used to check this flaw type's K and failing load, and both are on the safe side.",
)
