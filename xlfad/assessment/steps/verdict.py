"""The governing point, its place on the diagram, and the verdict."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from xlfad.assessment import load_path
from xlfad.assessment.steps.material import OPTION_2
from xlfad.base.arrays import Bools, Floats
from xlfad.mechanics import line
from xlfad.mechanics.declarations import PIPE, Companion, Form, Peak, Step, equation, step
from xlfad.mechanics.flaws import crack_front_peak
from xlfad.mechanics.sources import iso, maljaars

SECTION_4 = maljaars("section 4")

WHICH_POINT = step(
    "surface_governs",
    "The surface point governs",
    "",
    Form(lambda: False, when="location=deepest", note="only the deepest point is assessed"),
    Form(lambda: True, when="location=surface", note="only the surface point is assessed"),
    Form(lambda Kr_surface, Kr_deepest: Kr_surface > Kr_deepest),
)
PEAK_K = Form(
    lambda K_between, surface_governs, K_surface, K_deepest: np.maximum(
        K_between, np.where(surface_governs, K_surface, K_deepest)
    ),
    when=crack_front_peak.WHEN,
)
WHOLE_FRONT = Companion(
    "at the worst point of the front",
    "the flaw fails at a point of the crack front that location leaves out; set location to worst",
    "!location=worst",
    tags=("location=worst",),
)


def governing(front: Iterable[Step], peak: Peak | None) -> list[Step]:
    """The steps that take the results from the worse point of the front, or from a peak in K between the points."""
    steps = {step.name: step for step in front}
    at_peak = [replace(form, when=f"{form.when} {PEAK_K.when}".strip()) for form in steps["Kr"].forms]
    return [
        WHICH_POINT,
        *(peak.steps if peak else ()),
        _from_governing_point(steps["K"], *([PEAK_K] if peak else [])),
        _from_governing_point(steps["Kmat"]),
        _from_governing_point(steps["rho"]),
        _from_governing_point(steps["Kr"], *(at_peak if peak else [])),
    ]


def _from_governing_point(of: Step, *first: Form) -> Step:
    deepest, surface = f"{of.name}_deepest", f"{of.name}_surface"
    return step(
        of.name,
        f"{of.description}, governing point",
        of.unit,
        *first,
        Form(lambda value: value, when="location=deepest", reads=(deepest,)),
        Form(lambda value: value, when="location=surface", reads=(surface,)),
        Form(np.where, reads=("surface_governs", surface, deepest)),
    )


def factored_ordinate(Lr: Floats, mu: Floats, N: Floats, f_1: Floats, Lr_max: Floats, safety_factor: Floats) -> Floats:
    """The line at this Lr, after it has been divided radially."""
    u = safety_factor * Lr
    return line.ordinate(u, mu, N, f_1, Lr_max) / safety_factor


def factored_option_2(Lr: Floats, ro_n: Floats, ro_ratio: Floats, Lr_max: Floats, safety_factor: Floats) -> Floats:
    """The same for Option 2."""
    u = safety_factor * Lr
    return line.ramberg_osgood_ordinate(u, ro_n, ro_ratio, Lr_max) / safety_factor


BY_STRAIN = f"Option 2: {iso('D.13')}"
SAME_ANGLE = "the radius r, at the polar angle φ, that puts (r cos φ, r sin φ) on the line divided by safety_factor"

FAL = step(
    "FAL",
    "The line at this Lr",
    "",
    Form(factored_option_2, BY_STRAIN, f"{OPTION_2} safety_factor"),
    Form(line.ramberg_osgood_ordinate, BY_STRAIN, OPTION_2, reads=("Lr", "ro_n", "ro_ratio", "Lr_max")),
    *(
        form
        for source, when in ((f"Option 1: {iso('D.8 to D.11')}", "plateau"), (f"Option 1: {iso('D.3 to D.5')}", ""))
        for form in (Form(factored_ordinate, source, f"{when} safety_factor"), Form(line.ordinate, source, when))
    ),
)


def inside_and_elastic(Kr: Floats, FAL: Floats, u_yield: Floats, safety_factor: Floats) -> Bools:
    """A pipe must also stay below yield where it has no flaw."""
    return (Kr < FAL) & (safety_factor * u_yield < 1)


@equation("Distance from the origin to the point", SECTION_4)
def r_F(Lr: Floats, Kr: Floats) -> Floats:
    return np.sqrt(Lr**2 + Kr**2)


@equation("Distance to the line, or to yield of the pipe", when=PIPE, same_as="r_FAL")
def r_limit(r_FAL: Floats, r_F: Floats, u_yield: Floats, safety_factor: Floats) -> Floats:
    return np.where(safety_factor * u_yield * r_FAL > r_F, r_F / (safety_factor * u_yield), r_FAL)


@equation("Radial distance, positive outside the line", maljaars("Eq. 22"))
def d(r_F: Floats, r_limit: Floats) -> Floats:
    return r_F - r_limit


RESULT: tuple[Step, ...] = (
    step(
        "inside",
        "The point is inside the line",
        "",
        Form(inside_and_elastic, when=PIPE),
        Form(lambda Kr, FAL: Kr < FAL),
    ),
    step("angle", "Polar angle of the point", "°", Form(line.polar_angle, SECTION_4)),
    r_F,
    step(
        "r_FAL",
        "Distance from the origin to the line",
        "",
        Form(
            lambda angle, ro_n, ro_ratio, Lr_max, safety_factor: (
                line.ramberg_osgood_radius(angle, ro_n, ro_ratio, Lr_max) / safety_factor
            ),
            SECTION_4,
            OPTION_2,
            words=SAME_ANGLE,
        ),
        Form(
            lambda angle, mu, N, f_1, Lr_max, safety_factor: line.radius(angle, mu, N, f_1, Lr_max) / safety_factor,
            SECTION_4,
            words=SAME_ANGLE,
        ),
    ),
    r_limit,
    d,
    step(
        "reserve_factor",
        "Reserve factor on the primary load",
        "",
        Form(
            load_path.reserve_factor,
            words="the factor on all primary loads at which the point first meets the line; "
            f"r_limit / r_F where the load path is straight; at most {load_path.MAX_RESERVE:g}",
            is_search=True,
        ),
    ),
    step(
        "acceptable",
        "The flaw is acceptable",
        "",
        Form(load_path.acceptable, words="inside, all the way up from no load to this one", is_search=True),
    ),
)
