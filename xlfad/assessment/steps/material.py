"""Which metal's strength goes where, the toughness as tested, and the line."""

import numpy as np

from xlfad.assessment.steps import estimated_toughness
from xlfad.base.arrays import Floats
from xlfad.mechanics import conversions, line
from xlfad.mechanics.declarations import Form, Limit, Rule, Severity, Step, step
from xlfad.mechanics.sources import bs7910, iso, maljaars

WELD = maljaars("section 3.3")
PLATEAU_UNSTATED = "plateau-unstated"  # a tag: the flag is neither TRUE nor FALSE
OPTION_2 = "line=option-2"
BELIEVABLE_TOUGHNESS = 600
_OF_THE_LINE = ("sy_line", "su_line")


def _itself(value: Floats) -> Floats:
    return value


def _strengths(key: str, words: str) -> tuple[Step, Step]:
    weld, for_line = f"{key}_weld", f"{key}_line"
    return (
        step(
            for_line,
            f"{words} strength for Lr and the line",
            "MPa",
            Form(np.minimum, WELD, weld, reads=(key, weld)),
            same_as=key,
        ),
        step(
            f"{key}_crack",
            f"{words} strength at the crack",
            "MPa",
            Form(_itself, WELD, "crack_in=weld", reads=(weld,)),
            Form(_itself, "The weaker metal", f"crack_in=haz {weld}", reads=(for_line,)),
            same_as=key,
        ),
    )


def _hardening(name: str, description: str, sy: str, su: str) -> Step:
    """Ramberg and Osgood's n of one metal: the key `ro_n` or, without it, an estimate from these two rows."""
    estimate = Form(
        line.necking_exponent,
        "Necking at su: a best estimate",
        "!ro_n",
        words=f"the n at which {su} / {sy} = (0.002 n e)^(−1/n), where e = 2.718",
        reads=(sy, su),
    )
    return step(name, description, "", estimate, same_as="" if name == "ro_n" else "ro_n")


STRENGTHS: tuple[Step, ...] = (
    *(one for pair in zip(_strengths("sy", "Yield"), _strengths("su", "Tensile"), strict=True) for one in pair),
    _hardening("ro_n", "Hardening exponent n, for the line", "sy_line", "su_line"),
    _hardening("n_crack", "Hardening exponent n at the crack", "sy_crack", "su_crack"),
    step(
        "m_ctod",
        "CTOD conversion factor",
        "",
        Form(conversions.ctod_factor, f"{maljaars('Eq. 5')}; {bs7910('7.1.4.6')}", reads=("sy_crack", "su_crack")),
    ),
    *estimated_toughness.STEPS,
    estimated_toughness.TESTED_FRONT,
    step(
        "Kmat_test",
        "Toughness as tested or estimated",
        "MPa√m",
        Form(
            lambda m_ctod, sy_crack, ctod, E, nu: conversions.kmat_from_j(m_ctod * sy_crack * ctod, E, nu),
            maljaars("Eq. 4"),
            "ctod",
        ),
        Form(lambda J, E, nu: conversions.kmat_from_j(J, E, nu), "Plane strain", "J"),
        Form(lambda Kmat_given: Kmat_given, when="Kmat"),
        *estimated_toughness.AS_TESTED,
        otherwise="the toughness is missing or blank; give Kmat, ctod or J, or else mc_T0 or a Charpy result",
    ),
)


LINE: tuple[Step, ...] = (
    step("Lr_max", "Cut-off", "", Form(line.cut_off, f"{iso('D.2')}; {bs7910('Eq. 25')}", reads=_OF_THE_LINE)),
    step(
        "N",
        "Strain hardening exponent",
        "",
        Form(line.hardening_exponent, f"{iso('D.7')}; {bs7910('Eq. 28')}", reads=_OF_THE_LINE),
    ),
    step(
        "mu",
        "Rounding of the line before yield",
        "",
        Form(lambda: 0.0, iso("D.8"), "plateau", note="a yield plateau"),
        Form(line.mu_factor, iso("D.6"), reads=("sy_line", "E")),
    ),
    step(
        "luders_strain",
        "Lüders strain, estimated",
        "",
        Form(line.estimated_luders_strain, bs7910("Eq. 8"), "!luders_strain", reads=("sy_line",)),
    ),
    step(
        "lam",
        "Plateau factor λ",
        "",
        Form(line.lambda_factor, iso("D.12"), "plateau", reads=("sy_line", "E", "luders_strain")),
    ),
    step(
        "f_1",
        "The line at Lr = 1",
        "",
        Form(line.foot_of_step, iso("D.9"), "plateau"),
        Form(lambda mu: line.below_yield(1.0, mu), iso("D.3")),
    ),
    step(
        "ro_ratio",
        "Plastic over elastic strain at the proof strength",
        "",
        Form(line.proof_strain_ratio, "Ramberg and Osgood", reads=("sy_line", "E")),
    ),
)

RULES: tuple[Rule, ...] = (
    *estimated_toughness.RULES,
    Rule(f"luders_strain {PLATEAU_UNSTATED}", "luders_strain is given without plateau; set plateau to TRUE to use it"),
    *(
        Rule(f"sy_weld|su_weld|crack_in=weld !{name}", f"{name} is missing; weld metal needs both sy_weld and su_weld")
        for name in ("sy_weld", "su_weld")
    ),
    Rule(
        "sy_weld !crack_in=parent !crack_in=weld !crack_in=haz",
        "crack_in is missing; with weld metal properties it must be parent, weld or haz",
    ),
    Rule(
        f"{OPTION_2} plateau",
        "line = option-2 follows Ramberg and Osgood's law, which is unsafe for a steel with a yield plateau; use "
        "option-1",
    ),
    Rule(
        f"{OPTION_2} {PLATEAU_UNSTATED}",
        "line = option-2 is unsafe for a steel with a yield plateau; set plateau to FALSE if this steel has no plateau",
        Severity.QUESTION,
        guards="inside",
    ),
    Rule(
        f"{OPTION_2} !ro_n",
        "ro_n is estimated from sy and su, so the Option 2 line is a best estimate and not a bound; enter ro_n from "
        "a tensile test if you can",
        Severity.ADVICE,
        guards="inside",
    ),
)

LIMITS: tuple[Limit, ...] = (
    *estimated_toughness.LIMITS,
    Limit(
        "strength",
        "su/sy",
        lambda su, sy: su / sy,
        "any metal",
        low=1,
        severity=Severity.IMPOSSIBLE,
        remedy="check that sy and su are not the wrong way round",
    ),
    Limit(
        "weld_strength",
        "su_weld/sy_weld",
        lambda su_weld, sy_weld: su_weld / sy_weld,
        "any metal",
        low=1,
        severity=Severity.IMPOSSIBLE,
        remedy="check that sy_weld and su_weld are not the wrong way round",
    ),
    Limit(
        "toughness",
        "Kmat",
        lambda Kmat_given: Kmat_given,
        "a believable toughness in MPa√m",
        high=BELIEVABLE_TOUGHNESS,
        when="Kmat",
        remedy="divide N/mm^1.5 by 31.62",
    ),
    Limit(
        "converted_toughness",
        "Kmat_test",
        lambda Kmat_test: Kmat_test,
        "a believable toughness in MPa√m",
        high=BELIEVABLE_TOUGHNESS,
        severity=Severity.ADVICE,
        guards="inside",
        when="ctod|J",
        remedy="check that ctod is in mm, and J in kJ/m²",
    ),
    Limit(
        "steel",
        "sy",
        lambda sy: sy,
        "a believable yield strength",
        low=150,
        severity=Severity.ADVICE,
        guards="inside",
        remedy="check that stresses are in MPa, not ksi",
    ),
    Limit(
        "hardening",
        "ro_n over its estimate",
        lambda ro_n_given, sy_line, su_line: ro_n_given / line.necking_exponent(sy_line, su_line),
        "an exponent that agrees with sy and su",
        0.5,
        2,
        Severity.ADVICE,
        guards="inside",
        when=f"{OPTION_2} ro_n",
        remedy="check ro_n, which some texts give as 1/n",
    ),
    Limit(
        "ctod_ratio",
        "sy/su",
        lambda sy_crack, su_crack: sy_crack / su_crack,
        "the conversion from CTOD",
        0.3,
        0.98,
        guards="m_ctod",
        remedy="check sy and su, or give the toughness as Kmat or J",
    ),
    Limit(
        "luders",
        "sy",
        lambda sy_line: sy_line,
        "the estimate of the Lüders strain",
        high=line.LUDERS_SY_MAX,
        severity=Severity.IMPOSSIBLE,
        guards="luders_strain",
        remedy="enter luders_strain",
    ),
)
