"""The primary stresses across a girth flaw. Pressure acts on the faces of an internal flaw, in K only."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import pipe_stress, primary_stress
from xlfad.mechanics.declarations import Form, Limit, Severity, equation
from xlfad.mechanics.sources import ANNEX_D

LOAD_STATED = "pressure Pm|load"
DIMENSIONS = pipe_stress.DIMENSIONS | {
    "load": "Axial force, besides that from pressure; instead of Pm",
    "Pm": "Axial stress, besides that from pressure",
    "Pb": "Bending stress through the wall, positive where it opens the flaw",
}


@equation("Axial stress", unit="MPa")
def s_along(s_ends: Floats, Pm: Floats) -> Floats:
    return s_ends + Pm


def worse_fibre(s_hoop: Floats, s_along: Floats, Pg: Floats, pressure: Floats) -> Floats:
    """With hoop tension, the side that the moment compresses may yield first."""
    stretched = pipe_stress.von_mises(s_hoop, s_along + Pg, pressure)
    compressed = pipe_stress.von_mises(s_hoop, s_along - Pg, pressure)
    return np.maximum(stretched, compressed)


@equation("Membrane stress across the flaw", unit="MPa")
def Sm_nominal(s_along: Floats, Pg: Floats) -> Floats:
    return s_along + Pg


@equation("Primary membrane stress at the flaw", unit="MPa")
def Sm(s_along: Floats, Pg: Floats) -> Floats:
    """Under axial compression the side that the moment compresses collapses first, and its misalignment bends most."""
    return np.abs(s_along) + Pg


def girth_share(weld_B_other: Floats, B: Floats) -> Floats:
    """A girth weld shares an offset's moment between its two walls as a plate's weld does."""
    return primary_stress.offset_share(weld_B_other, B)


IN_THE_WALL = (
    primary_stress.Pm,
    pipe_stress.s_hoop,
    pipe_stress.s_ends,
    s_along,
    pipe_stress.Pg,
    pipe_stress.equivalent(Form(worse_fibre, "Von Mises")),
    pipe_stress.u_yield,
    Sm_nominal,
    Sm,
    *pipe_stress.misalignment(Form(girth_share, ANNEX_D, "weld_B_other")),
    primary_stress.bending(Form(lambda Pb, Ss: np.abs(Pb) + Ss)),
)
AT_A_FACE = (
    *IN_THE_WALL,
    pipe_stress.p_face,
    primary_stress.opening_membrane(Form(lambda Sm_nominal, p_face: Sm_nominal + p_face)),
    primary_stress.opening_bending(Form(lambda Pb, Ss: Pb + Ss)),
)
OPEN_ENDS = Limit(
    "open_ends",
    "Loads",
    lambda M_global, Pb: np.abs(M_global) + np.abs(Pb),
    "an open-ended pipe that leaves Pm blank",
    low=0,
    strict=True,
    severity=Severity.QUESTION,
    guards="inside",
    when="pipe_ends=open pressure !Pm !load",
    message="with open ends the pressure does not load a girth flaw; enter Pm, as 0 if there is no axial stress",
)
