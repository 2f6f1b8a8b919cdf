"""The radii of a pipe or cylindrical vessel, and the stresses in its wall away from the flaw."""

from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M, N_PER_KN
from xlfad.mechanics import primary_stress
from xlfad.mechanics.declarations import Form, Limit, Rule, Severity, Step, equation, must_fit, step
from xlfad.mechanics.primary_stress import FIXED, PINNED, straightening, when_given
from xlfad.mechanics.sources import ANNEX_D

LAME = "Lamé's stresses, made linear"
INTERNAL, EXTERNAL = "pipe_face=internal", "pipe_face=external"
DIMENSIONS = {"B": "Wall thickness"}


@equation("Outer radius", unit="mm")
def r_o(pipe_OD: Floats) -> Floats:
    return pipe_OD / 2


@equation("Inner radius", unit="mm")
def r_i(r_o: Floats, B: Floats) -> Floats:
    return r_o - B


@equation("Mean radius", unit="mm")
def r_m(r_o: Floats, B: Floats) -> Floats:
    return r_o - B / 2


@equation("Hoop stress from pressure", LAME, "MPa")
def s_hoop(pressure: Floats, r_i: Floats, B: Floats) -> Floats:
    return pressure * r_i / B


s_ends = step(
    "s_ends",
    "Axial stress from pressure",
    "MPa",
    Form(lambda: 0.0, when="pipe_ends=open", note="open ends"),
    Form(lambda pressure, r_i, r_m, B: pressure * r_i**2 / (2 * r_m * B), "Closed ends"),
)


@equation("Stress from the moment, at the outer surface", "Elastic bending", "MPa")
def Pg(M_global: Floats, r_o: Floats, r_i: Floats) -> Floats:
    """The flaw is taken to lie at the most stressed fibre, where this acts on it as a membrane stress."""
    return N_PER_KN * MM_PER_M * np.abs(M_global) * 4 * r_o / (np.pi * (r_o**4 - r_i**4))


p_face = when_given(
    "p_face", "Pressure on the flaw's faces", "MPa", Form(lambda pressure: pressure, "An internal flaw", INTERNAL)
)


def von_mises(hoop: Floats, axial: Floats, pressure: Floats) -> Floats:
    """The equivalent stress [MPa], with the radial stress at its mean over the wall, −pressure/2."""
    return np.sqrt(((hoop - axial) ** 2 + (hoop + pressure / 2) ** 2 + (axial + pressure / 2) ** 2) / 2)


equivalent = partial(step, "s_pipe", "Equivalent stress in the unflawed pipe", "MPa")


@equation("Use of the unflawed pipe's yield strength")
def u_yield(s_pipe: Floats, sy: Floats) -> Floats:
    """The pipe is checked for yield by itself, because no girth flaw's reference stress knows of the hoop stress."""
    return s_pipe / sy


def misalignment(share: Form, *ovality: Step) -> tuple[Step, ...]:
    """km of a weld in a shell. `share` is the flawed wall's share of an offset's moment where thicknesses differ."""
    terms = ("k_offset", "k_peaking", *(one.name for one in ovality))
    return (
        step("offset_share", "This wall's share of the offset's moment", "", share, Form(lambda: 0.5, "Equal walls")),
        primary_stress.offset(
            Form(
                lambda weld_offset, offset_share, nu, B: 6 * weld_offset * offset_share / ((1 - nu**2) * B),
                ANNEX_D,
                "weld_offset",
            )
        ),
        *primary_stress.peaking(
            Form(
                lambda weld_span, B, Sm_nominal, nu, E: weld_span / B * np.sqrt(3 * (1 - nu**2) * Sm_nominal / E),
                ANNEX_D,
            ),
            Form(_fixed_peak, ANNEX_D, FIXED),
            Form(_pinned_peak, ANNEX_D, PINNED),
        ),
        *ovality,
        *primary_stress.magnification(*terms, of="Sm"),
    )


def _fixed_peak(weld_peaking: Floats, nu: Floats, B: Floats, beta_peaking: Floats) -> Floats:
    return 3 * weld_peaking / ((1 - nu**2) * B) * straightening(beta_peaking / 2)


def _pinned_peak(weld_peaking: Floats, nu: Floats, B: Floats, beta_peaking: Floats) -> Floats:
    return 6 * weld_peaking / ((1 - nu**2) * B) * straightening(beta_peaking)


RADII = (r_o, r_i, r_m)
LIMITS = (
    must_fit(
        "wall",
        "2B/pipe_OD",
        lambda B, pipe_OD: 2 * B / pipe_OD,
        "a wall that is thinner than the radius",
        "check B, and that pipe_OD is the outer diameter in mm",
    ),
    Limit(
        "radius",
        "r_i/B",
        lambda r_i, B: r_i / B,
        "the solutions for a cylinder",
        remedy="check that pipe_OD is the outer diameter in mm; so thick a wall needs an analysis of its own",
        low=2.5,
        guards="r_o",
    ),
    Limit(
        "pipe_yield",
        "u_yield",
        lambda u_yield, safety_factor: safety_factor * u_yield,
        "an unflawed pipe that stays below yield",
        high=1,
        strict=True,
        severity=Severity.ADVICE,
        guards="inside",
        message="the pipe yields even without the flaw: its von Mises stress, times any safety factor, reaches sy; "
        "check the loads and their units, or reduce them",
    ),
)
FACE_RULE = Rule(
    f"pressure !{INTERNAL} !{EXTERNAL}",
    "pipe_face is missing; with pressure it must be internal or external, the face at or nearest the flaw",
)
