"""From the toughness as tested to the toughness at the flaw: constraint and crack front length."""

import numpy as np

from xlfad.assessment.steps import computed_gain, estimated_toughness
from xlfad.assessment.steps.residual_stress import ANY_SECONDARY, BY_RULE
from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M
from xlfad.mechanics import constraint, secondary
from xlfad.mechanics.declarations import ISO_PANEL, Companion, Form, Limit, Rule, Severity, Step, step
from xlfad.mechanics.sources import ANNEX_N, CLAUSE_7, iso, maljaars

BY_T_STRESS = "constraint=wallin|constraint=wallin-30|constraint=ainsworth"
CLEAVAGE = "!max_load"
BEYOND_SSY = "ISO 27306's β, which applies only beyond small-scale yielding (Formula {} with a0 = B)"
_NO_T_SOLUTION = "this flaw type has no T-stress solution; enter T_stress without T_residual, or use no constraint"


def _wallin(location: int, name: str, source: str) -> Form:
    return Form(
        lambda Kmat_test, T, T_specimen: constraint.master_curve_shift(Kmat_test, T, T_specimen, location),
        source,
        f"constraint={name} {CLEAVAGE}",
    )


def specimen_t_stress(s_ref_specimen: Floats, a_over_W_specimen: Floats) -> Floats:
    """Beyond its range the fit is held at its last value."""
    u = np.minimum(a_over_W_specimen, 0.6)
    return s_ref_specimen * constraint.bend_specimen_beta_t(u)


def with_secondary(
    T_primary: Floats, T_m: Floats, Qm: Floats, T_b: Floats, Qb: Floats, Ks: Floats, Ksb: Floats
) -> Floats:
    """A secondary stress that closes the flaw earns no credit here either."""
    T_secondary = T_m * Qm + T_b * Qb
    return T_primary + np.where(Ks > Ksb, T_secondary, np.maximum(T_secondary, 0))


def with_plastic_zone(K: Floats, Kmat: Floats, rho: Floats, Lr: Floats, sy_crack: Floats, a: Floats) -> Floats:
    """Kr. With no primary load, a plastic zone stands instead of ρ."""
    return np.where(Lr > 0, K / Kmat + rho, K * secondary.plastic_zone_factor(K, sy_crack, a) / Kmat)


PLASTIC_ZONE = "plastic-zone"  # a tag that only this companion has
WITHOUT_PRIMARY_LOAD = Companion(
    "with the plastic zone correction",
    "the flaw fails with the plastic zone correction to K, which BS 7910 uses in place of ρ when there is no primary "
    "load; show a higher toughness or a lower secondary stress",
    ANY_SECONDARY,
    applies=lambda Lr: Lr <= 0,
    tags=(PLASTIC_ZONE,),
    unloaded=True,
)

SPECIMEN: tuple[Step, ...] = (
    step(
        "s_ref_specimen",
        "Specimen's reference stress at fracture",
        "MPa",
        Form(constraint.specimen_reference_stress, maljaars("Eq. 19"), reads=("Kmat_test", "sy_crack")),
    ),
    step("T_specimen", "Specimen's T-stress", "MPa", Form(specimen_t_stress, ANNEX_N, "a_over_W_specimen")),
    *computed_gain.OF_THE_STEEL,
)

AT_A_POINT: tuple[Step, ...] = (
    step(
        "T_primary",
        "T-stress from primary stress",
        "MPa",
        Form(lambda T_m, Sm_K, T_b, Sb_K: T_m * Sm_K + T_b * Sb_K, ANNEX_N, "!T_stress"),
        same_as="T_stress",
    ),
    step("T", "T-stress", "MPa", Form(with_secondary, maljaars("section 5.1"), "T_residual"), same_as="T_primary"),
    computed_gain.AT_THE_FLAW,
    step(
        "Kmat_c",
        "Toughness at the flaw's constraint",
        "MPa√m",
        _wallin(20, "wallin", maljaars("Eq. 7, with BS 7910's 20")),
        _wallin(30, "wallin-30", maljaars("Eq. 7")),
        computed_gain.TOUGHNESS,
        Form(
            constraint.ainsworth_odowd,
            maljaars("Eq. 6"),
            f"constraint=ainsworth {CLEAVAGE}",
            reads=("Kmat_test", "T", "T_specimen", "sy_crack", "alpha", "k"),
        ),
        Form(
            lambda Kmat_test, beta_ratio: Kmat_test / np.sqrt(beta_ratio),
            iso("D.17"),
            f"constraint=iso27306 {CLEAVAGE}",
        ),
        same_as="Kmat_test",
    ),
    step(
        "l_effective",
        "Effective crack front length",
        "mm",
        Form(
            lambda l_front, Kmat_c, B_specimen, sy_crack: np.minimum(
                l_front, constraint.front_cap(Kmat_c, B_specimen, sy_crack)
            ),
            maljaars("Eqs. 9, 10"),
            "front_cap",
            words="min(l_front, l), where l = 2500 (K / sy_crack)² and K is Eq. 8's toughness at the length l",
        ),
        same_as="l_front",
    ),
    step(
        "Kmat",
        "Toughness at the flaw",
        "MPa√m",
        *estimated_toughness.AT_THE_FLAW,
        Form(
            constraint.front_corrected,
            maljaars("Eq. 8"),
            f"B_specimen {CLEAVAGE}",
            reads=("Kmat_c", "B_specimen", "l_effective"),
        ),
        Form(lambda Kmat_c: Kmat_c),
    ),
    step(
        "Kr",
        "Fracture ratio",
        "",
        Form(with_plastic_zone, CLAUSE_7, PLASTIC_ZONE),
        Form(lambda K, Kmat, rho: K / Kmat + rho, maljaars("Eq. 17")),
    ),
)

NO_T_SOLUTION = tuple(step(name, "T-stress for unit stress", "", otherwise=_NO_T_SOLUTION) for name in ("T_m", "T_b"))
# It holds with a maximum-load toughness too, which reads no T-stress.
NO_T_SOLUTION_RULE = Rule(f"{BY_T_STRESS} !T_stress|T_residual", _NO_T_SOLUTION, guards="inside")

RULES: tuple[Rule, ...] = (
    *computed_gain.RULES,
    Rule(
        "constraint=iso27306 B_specimen",
        "B_specimen is given with constraint = iso27306, whose β already allows for the crack's length; "
        "leave B_specimen blank",
    ),
    Rule(
        "max_load B_specimen|!constraint=none",
        "a maximum-load result takes no constraint or crack front correction, so none is applied",
        Severity.ADVICE,
        guards="inside",
    ),
    Rule(
        f"constraint=iso27306 {CLEAVAGE} !{ISO_PANEL}|L|sy_weld|{BY_RULE}",
        "ISO 27306 gives β for its four unwelded panels only, so beta_ratio must come from your own analysis",
        Severity.ADVICE,
        guards="inside",
    ),
)

LIMITS: tuple[Limit, ...] = (
    Limit(
        "specimen_notch",
        "a_over_W_specimen",
        lambda a_over_W_specimen: a_over_W_specimen,
        "the bend specimen T-stress solution",
        0.05,
        0.6,
        guards="T_specimen",
        remedy="enter T_specimen instead",
    ),
    *computed_gain.LIMITS,
    Limit(
        "T_beyond_yield",
        "Lr",
        lambda Lr: Lr,
        "an elastic T-stress",
        high=1,
        severity=Severity.ADVICE,
        guards="inside",
        when=f"{BY_T_STRESS} {CLEAVAGE}",
        remedy="beyond yield its credit is uncertain, so check the flaw with constraint = none too",
    ),
    Limit(
        "T_entered",
        "T_stress/su",
        lambda T_stress, su: T_stress / su,
        "a believable T-stress",
        low=-1,
        when="T_stress",
        remedy="check that T_stress is in MPa",
    ),
    Limit(
        "T_specimen_entered",
        "T_specimen/su",
        lambda T_specimen_given, su: T_specimen_given / su,
        "a believable T-stress",
        high=1,
        when="T_specimen",
        remedy="check that T_specimen is in MPa",
    ),
    # The standard's specimen is as thick as the component, and B × 2B, so its crack is B deep.
    Limit(
        "beta_ssy_ctod",
        "ctod/δ_SSY",
        lambda ctod, B, sy_crack, E, nu: ctod / (B * sy_crack * (1 - nu**2) / (5 * E)),
        BEYOND_SSY.format("C.1"),
        low=1,
        guards="Kmat_c",
        when=f"constraint=iso27306 {CLEAVAGE} ctod",
        remedy="set constraint to none",
    ),
    Limit(
        "beta_ssy",
        "Kmat/K_SSY",
        lambda Kmat_test, B, sy_crack: Kmat_test / (sy_crack * np.sqrt(B / MM_PER_M / 2.5)),
        BEYOND_SSY.format("C.2"),
        low=1,
        guards="Kmat_c",
        when=f"constraint=iso27306 {CLEAVAGE} !ctod",
        remedy="set constraint to none",
    ),
    Limit(
        "beta_bending",
        "Pb",
        lambda Sb_K: Sb_K,
        "ISO 27306's β, which was found for panels in tension",
        0,
        0,
        Severity.ADVICE,
        guards="Kmat_c",
        when="constraint=iso27306",
        remedy="check that beta_ratio holds in bending",
    ),
)
