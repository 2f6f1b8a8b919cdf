"""A semi-elliptical surface flaw of depth a and length 2c. Its K is in `newman_raju`."""

import numpy as np

from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import ISO_PANEL, WELD_TOE, Flaw, Form, HalfSize, Limit, Rule, Severity
from xlfad.mechanics.flaws import common_steps as common
from xlfad.mechanics.flaws import crack_front_peak, newman_raju, surface_t_stress
from xlfad.mechanics.reference_stress import reference_stress, restraint_forms
from xlfad.mechanics.sources import bs7910, maljaars
from xlfad.mechanics.weld_toe import steps as weld_toe

FRONT_LENGTH = common.front_length(Form(lambda a, c: 2 * np.maximum(a, c), maljaars("Eq. 9, which has 2c")))
LOST_SECTION = common.lost_section(Form(lambda a_B, c, B, W: a_B * c / np.minimum(c + B, W / 2), maljaars("Eq. 28")))
K_LIMITS = (
    common.WITHIN_WALL,
    common.within_plate("2c/W", lambda c, W: 2 * c / W),
    newman_raju.TALL_FLAW,
    newman_raju.DEPTH_IN_A_PLATE,
    newman_raju.WIDTH_LIMIT,
    *surface_t_stress.LIMITS,
    *weld_toe.CURVED_FRONT_LIMITS,
)

FLAW = Flaw(
    name="surface",
    description="Semi-elliptical surface flaw",
    kind="surface",
    dimensions={"a": "Depth of the flaw", "c": HalfSize("Half length of the flaw")},
    points=newman_raju.POINTS,
    traits=frozenset({WELD_TOE, ISO_PANEL}),
    geometry=(*newman_raju.GEOMETRY, newman_raju.WIDTH_FACTOR, FRONT_LENGTH, *weld_toe.CURVED_FRONT_GEOMETRY),
    stresses=primary_stress.IN_A_PLATE,
    collapse=(
        LOST_SECTION,
        reference_stress(
            Form(lambda Sm, zeta: np.abs(Sm) / (1 - zeta) ** 0.43, maljaars("Eq. 27"), "s_ref_method=eq27"),
            *restraint_forms(bs7910("P.6.1")),
        ),
    ),
    front=(*newman_raju.FRONT, *weld_toe.CURVED_FRONT),
    between=crack_front_peak.peak(newman_raju.g_along),
    t_stress=surface_t_stress.STEPS,
    limits=(
        *K_LIMITS,
        Limit(
            "eq27_bending",
            "Pb",
            lambda Sb: Sb,
            "the reference stress of Eq. 27, which is for pure tension",
            0,
            0,
            Severity.IMPOSSIBLE,
            guards="zeta",
            when="s_ref_method=eq27",
            remedy="misalignment counts as bending too; set s_ref_method to standard",
        ),
    ),
    rules=(
        *weld_toe.RULES,
        Rule(
            "s_ref_method=eq27 restraint=pinned",
            "s_ref_method = eq27 is for normal restraint, but restraint = pinned; set s_ref_method to standard",
        ),
    ),
    accuracy=common.verified("K can be low, mainly in a narrow plate"),
)
