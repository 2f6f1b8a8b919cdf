"""A quarter-elliptical flaw at a corner of a plate: a along the edge face, c along the plate's surface.

K is by Newman and Raju (1984). The terms that are not here are the surface flaw's.
"""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import ISO_PANEL, Flaw, Form, Limit, equation
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import crack_front_peak, newman_raju
from xlfad.mechanics.flaws.newman_raju import DEEPEST, form
from xlfad.mechanics.reference_stress import reference_stress, restraint_forms
from xlfad.mechanics.sources import ANNEX_P, NEWMAN_RAJU, SAFE_SIDE

K_SOLUTION = "the corner flaw K solution"
BOUNDS = (
    "a cautious bound is used: above 2, the K of a longer flaw with a/c = 2; below 0.2, the same equation, which "
    "rises towards the K of an extended flaw"
)


@newman_raju.first_term(NEWMAN_RAJU)
def M1(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, 1.08 - 0.03 * a_c, np.sqrt(q) * (1.08 - 0.03 * q))


@newman_raju.second_term(NEWMAN_RAJU)
def M2(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, -0.44 + 1.06 / (0.3 + a_c), 0.375 * q**2)


@newman_raju.third_term(NEWMAN_RAJU)
def M3(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, -0.5 + 0.25 * a_c + 14.8 * (1 - a_c) ** 15, -0.25 * q**2)


@equation("Minor axis over thickness", NEWMAN_RAJU)
def y(a: Floats, c: Floats, B: Floats) -> Floats:
    return np.minimum(a, c) / B


@equation("Width parameter", NEWMAN_RAJU)
def z(c: Floats, W: Floats, a_B: Floats) -> Floats:
    return c / W * np.sqrt(a_B)


@equation("Finite width factor", NEWMAN_RAJU)
def fw(z: Floats) -> Floats:
    return 1 - 0.2 * z + 9.4 * z**2 - 19.4 * z**3 + 27.1 * z**4


g = newman_raju.free_surface(form(lambda y: 1.08 + 0.15 * y**2, when=DEEPEST), form(lambda y: 1.08 + 0.4 * y**2))


def g_along(sin: Floats, cos: Floats, g_deepest: Floats, g_surface: Floats) -> Floats:
    """The report's g1 g2 at any θ."""
    return (1 + (g_surface - 1) * (1 - sin) ** 3) * (1 + (g_deepest - 1) * (1 - cos) ** 3)


@newman_raju.quadratic_bending_term
def G2(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, 0.64 - 1.05 * a_c**0.75 + 0.47 * a_c**1.5, 0.64 - 0.72 * q**0.75 + 0.14 * q**1.5)


FLAW = Flaw(
    name="corner",
    description="Quarter-elliptical corner flaw",
    kind="surface",
    dimensions={"a": "Depth of the flaw, along the edge face", "c": "Length of the flaw, along the surface"},
    points=newman_raju.POINTS,
    traits=frozenset({ISO_PANEL}),
    geometry=(
        *(common.a_B, *newman_raju.SHAPE, M1, M2, M3, y, z, fw),
        common.front_length(Form(lambda a, c: a + c, SAFE_SIDE)),
    ),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(
        common.lost_section(Form(lambda a_B, c, B, W: a_B * c / np.minimum(c + B, W), ANNEX_P)),
        reference_stress(*restraint_forms(pinned_source=SAFE_SIDE)),
    ),
    front=(g, newman_raju.f_theta, newman_raju.Mm, newman_raju.G1, G2, newman_raju.H, newman_raju.Mb),
    between=crack_front_peak.peak(g_along),
    limits=(
        common.WITHIN_WALL,
        common.within_plate("c/W", lambda c, W: c / W),
        replace(newman_raju.TALL_FLAW, low=0.2, remedy=BOUNDS),
        newman_raju.DEPTH_IN_A_PLATE,
        Limit(
            "K_length",
            "c/W",
            lambda c, W: c / W,
            K_SOLUTION,
            remedy="assess it as an extended flaw",
            high=0.5,
            guards="fw",
        ),
    ),
    accuracy=common.verified("K can be low, mainly for bending or secondary stress"),
)
