"""From the loads as entered to the primary stresses at the flaw, with stress concentration and misalignment.

Misalignment bends the wall by Ss, which is tensile on one face only. The flaw is taken to be on that face for K, and
Ss adds to any other bending for collapse. The equations read `Sm_nominal`, the membrane stress across the weld.
"""

from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import N_PER_KN
from xlfad.mechanics.conditions import any_of
from xlfad.mechanics.declarations import EITHER_FACE, Form, Limit, Rule, Severity, Step, alias, equation, step
from xlfad.mechanics.sources import ANNEX_D, SAFE_SIDE

MEASUREMENTS = ("weld_offset", "weld_peaking", "pipe_ovality")
MEASURED = any_of(MEASUREMENTS)
MISALIGNED = f"km|{MEASURED}"

membrane = partial(step, "Sm", "Primary membrane stress at the flaw", "MPa")
bending = partial(step, "Sb", "Primary bending stress, for collapse", "MPa")
opening_membrane = partial(step, "Sm_K", "Primary membrane stress, for K", "MPa")
opening_bending = partial(step, "Sb_K", "Primary bending stress, for K", "MPa")


def when_given(name: str, description: str, unit: str, *forms: Form) -> Step:
    """A term that is 0 unless the condition of one of its forms holds."""
    return step(name, description, unit, *forms, Form(lambda: 0.0))


def offset_share(weld_B_other: Floats, B: Floats, power: float = 1.5) -> Floats:
    """The share of an offset's moment that the flawed plate takes, where the other plate's thickness differs."""
    return 1 / (1 + (weld_B_other / B) ** power)


def straightening(beta: Floats) -> Floats:
    """What is left of a peak's bending once tension has straightened the joint."""
    return np.where(beta > 0, np.tanh(beta) / beta, 1.0)


def offset(*forms: Form) -> Step:
    """Ss/Pm from an offset of the mid-planes."""
    return when_given("k_offset", "Bending from the offset, over membrane stress", "", *forms)


def peaking(beta: Form, fixed: Form, pinned: Form) -> tuple[Step, Step]:
    """Ss/Pm from angular misalignment, after its straightening parameter."""
    return (
        step("beta_peaking", "Straightening of the peak by the load", "", beta),
        when_given("k_peaking", "Bending from the peak, over membrane stress", "", fixed, pinned),
    )


def magnification(*terms: str, of: str = "Sm_nominal") -> tuple[Step, Step]:
    """km, from these rows unless it is entered, and the stress that it stands for under the membrane stress `of`."""
    km = Form(lambda *shares: sum(shares, 1), ANNEX_D, MEASURED, reads=terms)
    stress = Form(lambda km, membrane: (km - 1) * np.abs(membrane), ANNEX_D, MISALIGNED, reads=("km", of))
    return (
        step("km", "Misalignment factor", "", km),
        when_given("Ss", "Bending stress from misalignment", "MPa", stress),
    )


FIXED, PINNED = "weld_peaking weld_ends=fixed", "weld_peaking"

LIMITS = (
    Limit(
        "peaking_tension",
        "Sm_nominal",
        lambda Sm_nominal: Sm_nominal,
        "the equation for weld_peaking, which holds in tension only",
        remedy="enter km from your own analysis",
        low=0,
        severity=Severity.IMPOSSIBLE,
        guards="beta_peaking",
    ),
    Limit(
        "offset",
        "weld_offset/B",
        lambda weld_offset, B: weld_offset / B,
        "a believable offset, beyond which the walls would not meet",
        remedy="check that weld_offset is in mm",
        high=1,
        severity=Severity.ADVICE,
        when="weld_offset",
    ),
)
RULES = (
    *(Rule(f"km {key}", f"km and {key} are both given; give only one of them") for key in MEASUREMENTS),
    Rule(
        "weld_B_other !weld_offset", "weld_B_other is given without weld_offset; enter the offset of the two mid-planes"
    ),
    Rule(
        "weld_span !weld_peaking",
        "weld_span is given without weld_peaking; enter the height of the peak over that span",
    ),
)


@equation("Primary membrane stress", "Gross section", "MPa", "load")
def Pm(load: Floats, B: Floats, W: Floats) -> Floats:
    return N_PER_KN * load / (B * W)


IN_A_PLATE: tuple[Step, ...] = (
    Pm,
    alias("Sm_nominal", "Pm"),
    offset(
        # With supports close by, the thinner plate takes up to half, where the equation gives it less.
        Form(
            lambda weld_offset, B, weld_B_other: 6 * weld_offset / B * np.maximum(offset_share(weld_B_other, B), 0.5),
            f"{ANNEX_D}, with no credit for a thicker plate",
            "weld_offset weld_B_other",
        ),
        Form(lambda weld_offset, B: 3 * weld_offset / B, ANNEX_D, "weld_offset"),
    ),
    *peaking(
        Form(lambda weld_span, B, Sm_nominal, E: weld_span / B * np.sqrt(3 * Sm_nominal / E), ANNEX_D),
        Form(
            lambda weld_peaking, B, beta_peaking: 3 * weld_peaking / B * straightening(beta_peaking / 2), ANNEX_D, FIXED
        ),
        Form(lambda weld_peaking, B, beta_peaking: 6 * weld_peaking / B * straightening(beta_peaking), ANNEX_D, PINNED),
    ),
    *magnification("k_offset", "k_peaking"),
    membrane(Form(lambda kt, Pm: kt * Pm, SAFE_SIDE, "kt"), same_as="Pm"),
    bending(Form(lambda kt, Pb, Ss: kt * (np.abs(Pb) + Ss), SAFE_SIDE, f"kt|{MISALIGNED}"), same_as="Pb"),
    alias("Sm_K", "Sm"),
    opening_bending(
        Form(lambda Sb: np.abs(Sb), "Either face", EITHER_FACE),
        Form(lambda kt, Pb, Ss: kt * (Pb + Ss), ANNEX_D, f"kt|{MISALIGNED}"),
        same_as="Pb",
    ),
)
