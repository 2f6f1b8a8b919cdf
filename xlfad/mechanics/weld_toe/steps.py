"""The rows of the working and the validity limits for a flaw at a weld toe."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import Equation, Form, Limit, Rule, Severity, step
from xlfad.mechanics.sources import maljaars
from xlfad.mechanics.weld_toe import bowness_lee, hse, two_dimensional
from xlfad.mechanics.weld_toe.bowness_lee import Straight
from xlfad.mechanics.weld_toe.long_flaws import SLIMMEST

BOWNESS_LEE = "L mk_method=bowness-lee"
HSE = "L mk_method=hse"
TWO_D = "L mk_method=2d"
NO_WELD = Form(lambda: 1.0, when="!L", note="no weld toe")

_membrane = partial(step, "Mkm", "Weld toe factor, membrane", "")
_bending = partial(step, "Mkb", "Weld toe factor, bending", "")
_HSE_READS = ("L_over_B", "toe_radius", "B", "weld_angle")


def _bowness_lee(mk: Callable[..., Floats], at: str) -> Form:
    reads = ("a_B", "a_c", "L_over_B", "f_angle")
    return Form(mk, "Bowness and Lee 2002", f"{BOWNESS_LEE} at={at}", reads=reads)


def _bowness_lee_deepest(fit: bowness_lee.Fit, straight: Straight) -> Form:
    return _bowness_lee(partial(bowness_lee.at_deepest, fit, straight), "deepest")


def _bowness_lee_surface(fit: bowness_lee.Fit) -> Form:
    return _bowness_lee(partial(bowness_lee.at_surface, fit), "surface")


def _hse(fit: Callable[..., Floats], parameters: hse.Parameters, at: str) -> Form:
    source = f"HSE OTO 98 081, section {'4.2' if at == 'surface' else '4.1'}"
    return Form(partial(fit, parameters), source, f"{HSE} at={at}", reads=("a_B", "a_c", *_HSE_READS))


def _hse_straight(parameters: hse.Parameters) -> Form:
    return Form(
        lambda a_B, *weld: hse.tip(parameters, a_B, 0, *weld),
        "HSE OTO 98 081, section 4.1 at a/c = 0",
        HSE,
        reads=("a_B", *_HSE_READS),
    )


def _two_d(fit: Straight, when: str) -> Form:
    return Form(fit, "Maddox and Andrews", when, reads=("a_B", "L_over_B"))


def _two_d_surface(fit: Straight) -> Form:
    def at_surface(a: Floats, B: Floats, L_over_B: Floats) -> Floats:
        z_B = np.minimum(a, two_dimensional.SURFACE_DEPTH) / B
        return fit(z_B, L_over_B)

    return Form(at_surface, "Maddox and Andrews", f"{TWO_D} at=surface")


ATTACHMENT = step("L_over_B", "Relative attachment length", "", Form(lambda L, B: L / B, when="L"))
FLANK_ANGLE = step(
    "f_angle", "Weld flank angle factor", "", Form(bowness_lee.flank_angle_factor, maljaars("Eqs. 15, 16"), BOWNESS_LEE)
)
CURVED_FRONT_GEOMETRY = (ATTACHMENT, FLANK_ANGLE)

CURVED_FRONT = (
    _membrane(
        NO_WELD,
        _bowness_lee_deepest(bowness_lee.deepest_membrane, two_dimensional.membrane),
        _bowness_lee_surface(bowness_lee.surface_membrane),
        _hse(hse.tip, hse.TIP_MEMBRANE, "deepest"),
        _hse(hse.surface, hse.SURFACE_MEMBRANE, "surface"),
        _two_d(two_dimensional.membrane, f"{TWO_D} at=deepest"),
        _two_d_surface(two_dimensional.membrane),
    ),
    _bending(
        NO_WELD,
        _bowness_lee_deepest(bowness_lee.deepest_bending, two_dimensional.bending),
        _bowness_lee_surface(bowness_lee.surface_bending),
        _hse(hse.tip, hse.TIP_BENDING, "deepest"),
        _hse(hse.surface, hse.SURFACE_BENDING, "surface"),
        _two_d(two_dimensional.bending, f"{TWO_D} at=deepest"),
        _two_d_surface(two_dimensional.bending),
    ),
)

# Bowness and Lee's fit has no straight front, so the two-dimensional method is the default for one.
STRAIGHT_FRONT = (
    _membrane(NO_WELD, _hse_straight(hse.TIP_MEMBRANE), _two_d(two_dimensional.membrane, "L")),
    _bending(NO_WELD, _hse_straight(hse.TIP_BENDING), _two_d(two_dimensional.bending, "L")),
)


def _limit_of(solution: str, when: str, name: str, label: str, value: Equation, remedy: str, **more: Any) -> Limit:
    return Limit(name, label, value, solution, when=when, remedy=remedy, **{"guards": "Mkm Mkb", **more})


_bowness_lee_limit = partial(_limit_of, "Bowness and Lee's Mk", BOWNESS_LEE)
_hse_limit = partial(_limit_of, "the HSE report's Mk", HSE)
_USE_2D = "set mk_method to 2d, which has no such limit"
_USE_DEFAULT = "set mk_method to bowness-lee"


def two_d_limit(when: str) -> Limit:
    """A steeper flank would raise Mk, and the two-dimensional fit cannot."""
    of, remedy = "the two-dimensional Mk, which is for a 45° flank", "set mk_method to hse, and enter toe_radius"
    return _limit_of(of, when, "Mk_2d_angle", "weld_angle", lambda weld_angle: weld_angle, remedy, high=45)


HSE_LIMITS = (
    _hse_limit("hse_depth", "a/B", lambda a, B: a / B, _USE_2D, low=0.01),
    _hse_limit(
        "hse_attachment",
        "L/B",
        lambda L, B: L / B,
        "Mk is that of the nearest L/B in the range, which is cautious for a shorter attachment and close for a longer",
        low=hse.LENGTHS[0],
        high=hse.LENGTHS[1],
        severity=Severity.ADVICE,
    ),
    _hse_limit(
        "hse_toe",
        "toe_radius/B",
        lambda toe_radius, B: toe_radius / B,
        f"enter a smaller radius for a rounder toe; for a sharper toe, {_USE_DEFAULT}",
        low=0.01,
        high=0.066,
    ),
    _hse_limit(
        "hse_angle",
        "weld_angle",
        lambda weld_angle: weld_angle,
        f"enter 30 for a flatter weld; for a steeper one, {_USE_DEFAULT}",
        low=30,
        high=60,
    ),
)
CURVED_FRONT_LIMITS = (
    _bowness_lee_limit("Mk_depth", "a/B", lambda a, B: a / B, _USE_2D, low=0.005, high=bowness_lee.DEEPEST),
    _bowness_lee_limit(
        "Mk_aspect",
        "a/c",
        lambda a, c: a / c,
        "a cautious bound is used, based on the Mk of a straight crack front for a long flaw, and of a semicircle "
        "for a tall flaw",
        low=SLIMMEST,
        high=1,
        severity=Severity.ADVICE,
    ),
    _bowness_lee_limit(
        "Mk_attachment",
        "L/B",
        lambda L, B: L / B,
        "as a cautious bound, Mk is that of a longer attachment with L/B = 0.5",
        low=bowness_lee.SHORTEST,
        severity=Severity.ADVICE,
    ),
    _bowness_lee_limit(
        "Mk_angle",
        "weld_angle",
        lambda weld_angle: weld_angle,
        "enter 25 for a flatter weld; a steeper one needs a stress analysis of its own",
        low=25,
        high=65,
    ),
    _hse_limit(
        "hse_aspect",
        "a/c",
        lambda a, c: a / c,
        f"{_USE_DEFAULT}, which has a cautious bound for so tall a flaw",
        high=1,
    ),
    _hse_limit(
        "hse_surface",
        "a/c",
        lambda a, c: a / c,
        "as a cautious bound, the ends of the flaw keep at least the K that they have at a/c = 0.1",
        low=SLIMMEST,
        severity=Severity.ADVICE,
        guards="Mkm_surface Mkb_surface",
    ),
    *HSE_LIMITS,
    two_d_limit(TWO_D),
    Limit(
        "sizing_at_toe",
        "Kr at the surface minus Kr at the deepest point",
        lambda Kr_surface, Kr_deepest: Kr_surface - Kr_deepest,
        "sizing_c as a safe-side allowance at a weld toe",
        high=0,
        severity=Severity.ADVICE,
        guards="inside",
        when="L sizing_c location=worst",
        applies=lambda sizing_c: sizing_c > 0,
        message="the surface point governs, and at a weld toe its K can fall as the flaw gets longer; "
        "the flaw without sizing_c may have the lower reserve factor, so check that too",
    ),
)
STRAIGHT_FRONT_LIMITS = (*HSE_LIMITS, two_d_limit("L !mk_method=hse"))

RULES = tuple(
    Rule(
        f"{tag} !L",
        f"{tag.replace('=', ' = ')} is given without L; enter the attachment length L, or Mk cannot be applied",
    )
    for tag in ("weld_angle", "toe_radius", "mk_method=hse", "mk_method=2d")
)
STRAIGHT_FRONT_RULES = (
    *RULES,
    Rule(
        BOWNESS_LEE,
        "Bowness and Lee's Mk is not for a straight crack front, so mk_method = 2d is used",
        Severity.ADVICE,
        guards="inside",
    ),
)
