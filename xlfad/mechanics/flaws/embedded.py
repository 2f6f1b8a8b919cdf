"""An elliptical flaw of height 2a and length 2c, a ligament p below the nearer surface.

K in tension is by Newman and Raju (1984), for a plate of thickness 2 (a + p) with the flaw at its middle. Phi and
f_theta are the surface flaw's.
"""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import TWO_FACED, Companion, Flaw, Form, HalfSize, Limit, Severity, equation, must_fit
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import newman_raju
from xlfad.mechanics.flaws.newman_raju import DEEPEST, form
from xlfad.mechanics.reference_stress import reference_stress
from xlfad.mechanics.sources import ANNEX_E, ANNEX_P, NEWMAN_RAJU, SAFE_SIDE, bs7910

K_SOLUTION = "the embedded flaw K solution"
SOURCE = f"{NEWMAN_RAJU}; {bs7910('M.4.3')}"


@equation("Half height over the depth of the centre", NEWMAN_RAJU, formerly="x")
def a_d(a: Floats, p: Floats) -> Floats:
    return a / (a + p)


@newman_raju.first_term(SOURCE)
def M1(a_c: Floats, q: Floats) -> Floats:
    return np.where(a_c <= 1, 1.0, np.sqrt(q))


@newman_raju.second_term(SOURCE)
def M2(a_c: Floats) -> Floats:
    return 0.05 / (0.11 + a_c**1.5)


@newman_raju.third_term(SOURCE)
def M3(a_c: Floats) -> Floats:
    return 0.29 / (0.23 + a_c**1.5)


fw = common.width_factor(form(newman_raju.finite_width, reads=("c", "W", "a_d")))
g = newman_raju.free_surface(
    form(lambda: 1.0, when=DEEPEST), form(lambda a_d, a_c: 1 - a_d**4 * np.sqrt(2.6 - 2 * a_d) / (1 + 4 * a_c))
)
Mm = common.membrane_factor(form(newman_raju.Mm, reads=("M1", "M2", "M3", "a_d", "g", "f_theta", "Phi")))


def bending_bound(Mm: Floats, p: Floats, B: Floats) -> Floats:
    """Mb where there is no solution: the greatest bending stress on the flaw, taken as a membrane stress."""
    return Mm * (1 - 2 * p / B)


def bending_factor(a: Floats, p: Floats, B: Floats, a_c: Floats, Phi: Floats, Mm: Floats) -> Floats:
    """Mb at the point nearest the surface."""
    u, v = p / B, a / B
    _near = 1.044 - 2.44 * u - 3.166 * u * v
    _small = 0.94 - 1.875 * u - 0.1146 * v - 1.844 * u * v
    _large = 1.06 - 2.20 * u - 0.6666 * v - 0.6666 * u * v
    F = np.where(u <= 0.1841, _near, np.where(v <= 0.125, _small, _large))
    return np.where(a_c <= 1, np.maximum(F, 0) / Phi, bending_bound(Mm, p, B))


def embedded_reference_stress(Sm: Floats, Sb: Floats, zeta: Floats, p: Floats, B: Floats) -> Floats:
    """The reference stress [MPa], which includes the bending from the ligament's offset."""
    t = np.abs(Sb) + 3 * np.abs(Sm) * zeta
    u = (1 - zeta) ** 2 + 4 * p * zeta / B
    return (t + np.sqrt(t**2 + 9 * Sm**2 * u)) / (3 * u)


AS_SURFACE_FLAW = Companion(
    "as the surface flaw that the ligament's failure would leave",
    "the ligament is too thin to rely on, as a/(a + p) is above 0.8",
    flaw="surface",
    limit="K_ligament",
    changed={
        "a": Form(lambda a, p: 2 * a + p, ANNEX_E),
        "c": Form(lambda a, c, p: c + a + p / 2, ANNEX_E),
        # The sign of a bending stress meant nothing for the embedded flaw, so it must not close this one.
        "Pb": Form(lambda Pb_given: np.abs(Pb_given), SAFE_SIDE),
        "Qb": Form(lambda Qb_given: np.abs(Qb_given), SAFE_SIDE),
    },
    dropped=("p", "sizing_a", "sizing_c", "location", "s_ref_method"),
)
GEOMETRY = (
    a_d,
    *newman_raju.SHAPE,
    M1,
    M2,
    M3,
    common.front_length(Form(lambda a, c: 4 * np.maximum(a, c), SAFE_SIDE)),
)
LOST_SECTION = common.lost_section(Form(lambda a, c, B, W: 2 * a / B * c / np.minimum(c + B, W / 2), ANNEX_P))
REFERENCE_STRESS = reference_stress(Form(embedded_reference_stress, bs7910("Eq. P.11")))
LIMITS = (
    Limit(
        "depth",
        "(2a + 2p)/B",
        lambda a_given, p_given, B: (2 * a_given + 2 * p_given) / B,
        "a flaw inside the wall with p as its nearer ligament",
        remedy="a is half the height, and p is measured from the flaw's edge to the nearer surface",
        high=1,
        severity=Severity.IMPOSSIBLE,
    ),
    replace(
        must_fit(
            "sizing",
            "sizing_a/p",
            lambda sizing_a, p_given: sizing_a / p_given,
            "a flaw that stays below the surface with its allowance",
            "assess it as a surface flaw of depth 2a + p and length 2c + 2a + p",
        ),
        when="sizing_a",
    ),
    newman_raju.TALL_FLAW,
    Limit(
        "K_depth",
        "a/(2a + 2p)",
        lambda a, p: a / (2 * a + 2 * p),
        f"{K_SOLUTION} for a/c up to 0.2",
        remedy="the ligament is too thin, so assess it as a surface flaw of depth 2a + p and length 2c + 2a + p",
        high=lambda a, c: 0.625 * (a / c + 0.6),
        applies=lambda a, c: a / c <= 0.2,
        guards="Mm",
    ),
    Limit(
        AS_SURFACE_FLAW.limit,
        "a/(a + p)",
        lambda a, p: a / (a + p),
        "a ligament that can be relied on",
        remedy="the flaw must also pass as a surface flaw of depth 2a + p",
        high=0.8,
        severity=Severity.QUESTION,
        guards="Mm",
    ),
)
WIDTH_LIMIT = Limit(
    "K_length",
    "2c/W",
    lambda c, W: 2 * c / W,
    K_SOLUTION,
    remedy="assess it as an extended flaw of depth 2a + p",
    high=0.5,
    guards="fw",
)

FLAW = Flaw(
    name="embedded",
    description="Elliptical embedded flaw",
    kind="embedded",
    dimensions={
        "a": HalfSize("Half height of the flaw"),
        "c": HalfSize("Half length of the flaw"),
        "p": "Ligament to the nearer surface",
    },
    points=(("deepest", "point nearest the surface"), ("surface", "ends of the length")),
    traits=frozenset({TWO_FACED}),
    geometry=(*GEOMETRY, fw),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(LOST_SECTION, REFERENCE_STRESS),
    front=(
        *(g, newman_raju.f_theta, Mm),
        common.bending_factor(Form(bending_factor, bs7910("M.4.3"), DEEPEST), Form(bending_bound, SAFE_SIDE)),
    ),
    recharacterised=AS_SURFACE_FLAW,
    limits=(common.within_plate("2c/W", lambda c, W: 2 * c / W), WIDTH_LIMIT, *LIMITS),
    accuracy=common.verified("K can be low in bending, and that a thin ligament yields early"),
)
