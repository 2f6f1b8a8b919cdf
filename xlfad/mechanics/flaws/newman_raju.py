"""K of a semi-elliptical surface flaw in a plate, by Newman and Raju (1984), NASA TM-85793.

    K = fw (Mm Sm + Mb Sb) √(πa),   Mm = (M1 + M2 (a/B)² + M3 (a/B)⁴) g f_theta / Phi,   Mb = H Mm

θ runs from 0 at the surface to 90° at the deepest point. The corner and embedded flaws of the same report take from
here the terms that they share.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import Form, Limit, Severity, Step, equation, step
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.sources import NEWMAN_RAJU, bs7910

DEEPEST = "!at=surface"
POINTS = (("deepest", "deepest point"), ("surface", "surface point"))
SOLUTION = "the surface flaw K solution"
SOURCE = f"{NEWMAN_RAJU}; {bs7910('M.4.1')}"
TALLEST = 2.0  # a/c

form = partial(Form, source=NEWMAN_RAJU)
first_term = partial(equation, "First term of the depth series")
second_term = partial(equation, "Second term of the depth series")
third_term = partial(equation, "Third term of the depth series")
free_surface = partial(step, "g", "Free surface factor", "")
quadratic_bending_term = equation("Quadratic bending term", NEWMAN_RAJU, when=DEEPEST)


@equation("Aspect ratio", formerly="r")
def a_c(a: Floats, c: Floats) -> Floats:
    """A taller flaw takes the K of the flaw that encloses it, which is as deep and has the greatest a/c of the fit."""
    return np.minimum(a / c, TALLEST)


@equation("Minor over major axis")
def q(a_c: Floats) -> Floats:
    """a/c for a long flaw. For a deep one it is the report's c/a."""
    return np.minimum(a_c, 1 / a_c)


@equation("Flaw shape factor", NEWMAN_RAJU)
def Phi(q: Floats) -> Floats:
    """The elliptic integral of the second kind, which is the report's √Q."""
    return np.sqrt(1 + 1.464 * q**1.65)


@first_term(SOURCE)
def M1(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, 1.13 - 0.09 * a_c, np.sqrt(q) * (1 + 0.04 * q))


@second_term(SOURCE)
def M2(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, -0.54 + 0.89 / (0.2 + a_c), 0.2 * q**4)


@third_term(SOURCE)
def M3(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, 0.5 - 1 / (0.65 + a_c) + 14 * (1 - a_c) ** 24, -0.11 * q**4)


def finite_width(c: Floats, W: Floats, a_B: Floats) -> Floats:
    """fw, W being the full width."""
    return common.secant_root(np.pi * c / W * np.sqrt(a_B))


def g_at_surface(a_c: Floats, q: Floats, a_B: Floats) -> Floats:
    """g at θ = 0. It is 1 at the deepest point."""
    return np.where(a_c <= 1, 1.1 + 0.35 * a_B**2, 1.1 + 0.35 * q * a_B**2)


def g_along(sin: Floats, cos: Floats, g_deepest: Floats, g_surface: Floats) -> Floats:
    """g at any θ, from its sine and cosine."""
    return 1 + (g_surface - 1) * (1 - sin) ** 2


def f_theta_along(sin: Floats, cos: Floats, a_c: Floats, q: Floats) -> Floats:
    """f_theta at any θ."""
    return np.where(a_c <= 1, a_c**2 * cos**2 + sin**2, q**2 * sin**2 + cos**2) ** 0.25


f_theta = step(
    "f_theta",
    "Position factor",
    "",
    form(lambda a_c, q: np.where(a_c <= 1, 1.0, np.sqrt(q)), when=DEEPEST),
    form(lambda a_c: np.where(a_c <= 1, np.sqrt(a_c), 1.0)),
)


@equation("Membrane stress factor", NEWMAN_RAJU)
def Mm(M1: Floats, M2: Floats, M3: Floats, a_B: Floats, g: Floats, f_theta: Floats, Phi: Floats) -> Floats:
    return (M1 + M2 * a_B**2 + M3 * a_B**4) * g * f_theta / Phi


@equation("Linear bending term", NEWMAN_RAJU, when=DEEPEST)
def G1(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, -1.22 - 0.12 * a_c, -2.11 + 0.77 * q)


@quadratic_bending_term
def G2(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, 0.55 - 1.05 * a_c**0.75 + 0.47 * a_c**1.5, 0.55 - 0.72 * q**0.75 + 0.14 * q**1.5)


def H1(a_c: Floats, q: Floats, a_B: Floats) -> Floats:
    """H at θ = 0."""
    return np.where(
        a_c <= 1,
        1 - 0.34 * a_B - 0.11 * a_c * a_B,
        1 - (0.04 + 0.41 * q) * a_B + (0.55 - 1.93 * q**0.75 + 1.38 * q**1.5) * a_B**2,
    )


def H2(G1: Floats, G2: Floats, a_B: Floats) -> Floats:
    """H at the deepest point."""
    return 1 + G1 * a_B + G2 * a_B**2


def H_along(sin: Floats, H_surface: Floats, H_deepest: Floats, q: Floats, a_B: Floats) -> Floats:
    """H at any θ."""
    return H_surface + (H_deepest - H_surface) * sin ** (0.2 + q + 0.6 * a_B)


H = step("H", "Bending over membrane factor", "", form(H2, when=DEEPEST), form(H1))
Mb = common.bending_factor(form(lambda H, Mm: H * Mm))

FreeSurface = Callable[[Floats, Floats, Floats, Floats], Floats]

SHAPE = (a_c, q, Phi)
GEOMETRY: tuple[Step, ...] = (common.a_B, *SHAPE, M1, M2, M3)
WIDTH_FACTOR = common.width_factor(form(finite_width))
FRONT: tuple[Step, ...] = (
    free_surface(form(lambda: 1.0, when=DEEPEST), form(g_at_surface)),
    *(f_theta, Mm, G1, G2, H, Mb),
)
TALL_FLAW = Limit(
    "K_aspect",
    "a/c",
    lambda a, c: a / c,
    "Newman and Raju's K",
    remedy="as a cautious bound, K is that of a longer flaw with a/c = 2",
    high=TALLEST,
    severity=Severity.ADVICE,
    guards="Mm",
)
_TOO_DEEP = "the flaw is nearly through the wall, so assess it as a through flaw of length 2c + B"
DEPTH_IN_A_PLATE = Limit(
    "K_depth",
    "a/B",
    lambda a, B: a / B,
    "Newman and Raju's K for a/c up to 0.2",
    remedy=_TOO_DEEP,
    high=lambda a, c: 1.25 * (a / c + 0.6),
    applies=lambda a, c: a / c <= 0.2,
    guards="Mm",
)
DEPTH_IN_A_PIPE = Limit(
    "K_depth",
    "a/B",
    lambda a, B: a / B,
    "the K of a surface flaw in a cylinder",
    remedy=_TOO_DEEP,
    high=lambda a, c: np.minimum(1.25 * (a / c + 0.6), 0.8),
    guards="Mm",
)
WIDTH_LIMIT = Limit(
    "K_length", "2c/W", lambda c, W: 2 * c / W, SOLUTION, remedy="assess it as an extended flaw", high=0.8, guards="fw"
)
