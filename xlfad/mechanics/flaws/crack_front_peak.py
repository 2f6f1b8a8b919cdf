"""K between the two usual points of a surface or corner flaw, by Newman and Raju's equation for the whole front.

Under bending the greatest K of a long, deep flaw lies between them: at a/c = 0.1 and a/B = 0.8 it is up to 22 % above
both. There is no Mk for these angles.
"""

from functools import cache

import numpy as np

from xlfad.base.arrays import Array, Bools, Floats, picked
from xlfad.base.expression.compiler import compiled
from xlfad.base.expression.simplifying import substitute
from xlfad.base.expression.tree import number
from xlfad.mechanics.declarations import Equation, Form, Peak, equation, step
from xlfad.mechanics.flaws import newman_raju
from xlfad.mechanics.sources import NEWMAN_RAJU

WHEN = "location=worst"
_ANGLES = (1, 2, 4, 7, 10, 14, 18, 23, 29, 36, 44, 52, 60, 70, 80.0)
_REFINEMENT = 10
_COARSE = np.array(_ANGLES)[:, None]
_NEAR = np.linspace((0, *_ANGLES[:-1]), (*_ANGLES[1:], 90), _REFINEMENT + 1)[1:-1]


@equation("K could peak between the two points", "xlfad, by trial of the equation")
def may_peak(Sm_K: Floats, Sb_K: Floats, Qm: Floats, Qb: Floats, a_B: Floats, a_c: Floats) -> Bools:
    """Everywhere else the equation is greatest at one of the two points."""
    _bent = (Sb_K > Sm_K / 2) | (Qb > Qm / 2)
    _closing = (Sm_K < 0) | (Qm < 0) | (Qb < 0) | (Sb_K < 0) & ((a_c > 1) | (Sb_K < -Sm_K / 4))
    return _bent & (a_B > 0.4) & (a_c < 0.3) | _closing


def peak(g_along: newman_raju.FreeSurface) -> Peak:
    """The search, for a flaw with this free surface factor."""

    # fmt: off
    def k_along(
        theta: Floats, a_c: Floats, q: Floats, a_B: Floats, Phi: Floats, M1: Floats, M2: Floats, M3: Floats, fw: Floats,
        g_deepest: Floats, g_surface: Floats, H_deepest: Floats, H_surface: Floats,
        Sm_cal: Floats, Sb_cal: Floats, Qm_cal: Floats, Qb_cal: Floats, Ksb: Floats, root_pi_a: Floats,
    ) -> Floats:
        # fmt: on
        s, u = np.sin(np.radians(theta)), np.cos(np.radians(theta))
        g = g_along(s, u, g_deepest, g_surface)
        f = newman_raju.f_theta_along(s, u, a_c, q)
        Y = newman_raju.Mm(M1, M2, M3, a_B, g, f, Phi) * root_pi_a
        H = newman_raju.H_along(s, H_surface, H_deepest, q, a_B)
        return np.maximum(fw * Y * (Sm_cal + H * Sb_cal), 0) + np.maximum(Y * (Qm_cal + H * Qb_cal), 0) + Ksb

    K = Form(k_along, NEWMAN_RAJU)
    rows = K.inputs[1:]

    @cache
    def without(zeros: tuple[str, ...]) -> Equation:
        return compiled(substitute(K.tree.root, dict.fromkeys(zeros, number(0))), K.inputs)

    def search(wanted: Bools, *values: Floats) -> Floats:
        if not np.any(wanted):
            return np.float64(0)
        shape = np.broadcast_shapes(*(np.shape(value) for value in (wanted, *values)))
        index = np.broadcast_to(wanted, shape or 1).nonzero()
        K_deepest, K_surface, *front = (picked(value, shape, index) for value in values)
        single = {name: value for name, value in zip(rows, front, strict=True) if not np.ndim(value)}
        along = without(tuple(name for name, value in single.items() if value == 0))
        near = _NEAR[:, np.argmax(along(_COARSE, *front), axis=0)]
        found = along(near, *front)
        best = np.take_along_axis(near, np.argmax(found, axis=0)[None], axis=0)[0]
        theta: Array = np.zeros(shape or 1)
        theta[index] = np.where(np.max(found, axis=0) > np.maximum(K_deepest, K_surface), best, 0)
        return theta.reshape(shape)

    angle = Form(
        search,
        NEWMAN_RAJU,
        words="where K peaks, from 0° at the surface to 90°; 0 if it is greatest at one of the two points",
        reads=("may_peak", "K_deepest", "K_surface", *rows),
        is_search=True,
    )
    at_peak = Form(
        lambda theta, *front: np.where(theta > 0, k_along(theta, *front), 0.0),
        NEWMAN_RAJU,
        reads=("theta_between", *rows),
    )
    steps = (
        may_peak,
        step("theta_between", "Angle of a peak in K between the points", "°", angle),
        step("K_between", "K at that peak", "MPa√m", at_peak),
    )
    return Peak(K, _ANGLES, _REFINEMENT, steps)
