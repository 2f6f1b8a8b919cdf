"""Lr, and K and ρ at each point of the crack front. `calibrated` explains the rows that end in `_cal`."""

import numpy as np

from xlfad.assessment.steps.material import OPTION_2, PLATEAU_UNSTATED
from xlfad.assessment.steps.residual_stress import ANY_SECONDARY
from xlfad.base.arrays import Floats
from xlfad.mechanics import line, secondary
from xlfad.mechanics.declarations import GIRTH, ONE_FACE, PIPE, WELD_TOE, Form, Limit, Severity, Step, equation, step
from xlfad.mechanics.sources import bs7910, maljaars

AT_A_TOE = f"{WELD_TOE} L"
EQ_12 = maljaars("Eqs. 11, 12")
M_1 = bs7910("M.1")
ANNEX_R = bs7910("Annex R")


@equation("Load ratio", maljaars("Eq. 18"))
def Lr(s_ref_cal: Floats, sy_line: Floats) -> Floats:
    return s_ref_cal / sy_line


def primary_k(fw: Floats, Mm: Floats, Sm_cal: Floats, Mb: Floats, Sb_cal: Floats, root_pi_a: Floats) -> Floats:
    """Kp [MPa√m]. A load that closes the flaw is given no credit."""
    return np.maximum(fw * (Mm * Sm_cal + Mb * Sb_cal) * root_pi_a, 0)


@equation("K from secondary stress", EQ_12, "MPa√m")
def Ks(Mm: Floats, Qm_cal: Floats, Mb: Floats, Qb_cal: Floats, root_pi_a: Floats, Ksb: Floats) -> Floats:
    """A secondary stress that closes the flaw is given no credit, not even against Ksb."""
    return np.maximum((Mm * Qm_cal + Mb * Qb_cal) * root_pi_a, 0) + Ksb


@equation("Stress intensity", EQ_12, "MPa√m")
def K(Kp: Floats, Ks: Floats) -> Floats:
    return Kp + Ks


def chi(Ks: Floats, Lr: Floats, Kp: Floats, Kp_at_yield: Floats) -> Floats:
    """χ. Lr/Kp does not depend on the size of the load, so with no load it is taken from a membrane stress at yield."""
    _without_Kp = np.where(Lr > 0, np.where(Ks > 0, secondary.CHI_CEILING, 0.0), Ks / Kp_at_yield)
    return np.where((Kp > 0) & (Lr > 0), Ks * Lr / Kp, _without_Kp)


AT_A_POINT: tuple[Step, ...] = (
    step(
        "Kp",
        "K from primary stress",
        "MPa√m",
        Form(
            lambda fw, Mkm, Mm, Sm_cal, Mkb, Mb, Sb_cal, root_pi_a: primary_k(
                fw, Mkm * Mm, Sm_cal, Mkb * Mb, Sb_cal, root_pi_a
            ),
            M_1,
            AT_A_TOE,
        ),
        Form(primary_k, M_1),
    ),
    Ks,
    K,
    step(
        "chi",
        "Secondary over primary loading",
        "",
        Form(
            lambda Ks, Ksb, Lr, Kp, fw, Mkm, Mm, sy_line, root_pi_a: chi(
                Ks - Ksb, Lr, Kp, fw * Mkm * Mm * sy_line * root_pi_a
            ),
            ANNEX_R,
            AT_A_TOE,
        ),
        Form(
            lambda Ks, Ksb, Lr, Kp, fw, Mm, sy_line, root_pi_a: chi(Ks - Ksb, Lr, Kp, fw * Mm * sy_line * root_pi_a),
            ANNEX_R,
        ),
    ),
    step("rho1", "Plasticity correction at low Lr", "", Form(secondary.rho1_factor, ANNEX_R)),
    step("rho", "Plasticity correction", "", Form(secondary.rho_factor, ANNEX_R)),
)


def over_lower_bound(Kr: Floats, Lr: Floats, N: Floats, ro_ratio: Floats, safety_factor: Floats) -> Floats:
    """Kr over the Option 2 line of a steel that hardens as little as Option 1 supposes, for which n = 1/N."""
    u = safety_factor * Lr
    w = line.strain_ratio(u, 1 / np.maximum(N, 0.005), ro_ratio)
    return safety_factor * Kr / line.by_strain(u, w)


def _closing(name: str, key: str, when: str = "") -> Limit:
    of = "a stress that opens the flaw"
    reads = (f"{key}_given",)
    return Limit(
        name,
        key,
        lambda stress: stress,
        of,
        0,
        remedy="a negative stress can lower K, so check its sign",
        severity=Severity.ADVICE,
        guards="K",
        when=f"{key} {when}",
        reads=reads,
    )


LIMITS: tuple[Limit, ...] = (
    Limit(
        "yielding",
        "Lr",
        lambda Lr, safety_factor: safety_factor * Lr,
        "what is safe without stating plateau, as a yield plateau lowers the line from there on",
        high=1,
        remedy="set plateau to TRUE or FALSE",
        severity=Severity.QUESTION,
        guards="inside",
        when=f"{PLATEAU_UNSTATED} !{OPTION_2}",
    ),
    Limit(
        "estimated_hardening",
        "Kr over the lower-bound line",
        over_lower_bound,
        "the Option 2 line with BS 7910's lower bound on hardening, n = 1/[0.3 (1 − sy/su)]",
        high=1,
        strict=True,
        severity=Severity.QUESTION,
        guards="inside",
        when=f"{OPTION_2} !ro_n",
        applies=lambda Kr, FAL: Kr < FAL,
        remedy="the flaw passes only with xlfad's best estimate of n, so enter ro_n from a tensile test",
    ),
    Limit(
        "small_load",
        "Lr",
        lambda Lr: Lr,
        "a believable load",
        low=0.02,
        remedy="stresses are in MPa, and forces in kN",
        severity=Severity.ADVICE,
        guards="inside",
        applies=lambda Lr: Lr > 0,
    ),
    Limit(
        "chi",
        "chi",
        lambda chi: chi,
        "the simplified ρ, so Kr is less certain: the secondary stress is very high",
        high=4,
        severity=Severity.ADVICE,
        guards="rho1",
        when=ANY_SECONDARY,
    ),
    _closing("compressive_bending", "Pb", ONE_FACE),
    _closing("compressive_membrane", "Pm", f"{PIPE} pressure|M_global"),
    _closing("compressive_load", "load", f"{GIRTH} pressure|M_global"),
    _closing("compressive_residual", "Qm"),
    _closing("compressive_secondary_bending", "Qb", ONE_FACE),
)
