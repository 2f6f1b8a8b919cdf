"""A surface flaw in the chord of a tubular joint: K from the hot-spot stress, Lr from the joint's capacity."""

from dataclasses import replace

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M, N_PER_KN
from xlfad.mechanics import joint_capacity
from xlfad.mechanics.declarations import (
    ALWAYS_WELDED,
    WELD_TOE,
    Form,
    Limit,
    Rule,
    Severity,
    Step,
    alias,
    equation,
    must_fit,
    step,
)
from xlfad.mechanics.flaws import surface
from xlfad.mechanics.primary_stress import when_given
from xlfad.mechanics.reference_stress import reference_stress
from xlfad.mechanics.sources import maljaars
from xlfad.mechanics.weld_toe import steps as weld_toe

HOT_SPOT = maljaars("section 3.2")
EQ_20 = maljaars("Eq. 20")


@equation("Brace cross-section", unit="mm²")
def A_brace(brace_d: Floats, brace_t: Floats) -> Floats:
    return np.pi * (brace_d - brace_t) * brace_t


@equation("Brace section modulus", unit="mm³")
def Z_brace(brace_d: Floats, brace_t: Floats) -> Floats:
    return np.pi * (brace_d**4 - (brace_d - 2 * brace_t) ** 4) / (32 * brace_d)


def bending_hot_spot(scf: Floats, moment: Floats, Z_brace: Floats) -> Floats:
    """Hot-spot stress [MPa] from a brace moment [kN·m], taken as opening the flaw."""
    return N_PER_KN * MM_PER_M * scf * np.abs(moment) / Z_brace


def _from_moment(way: str, words: str) -> Step:
    form = Form(bending_hot_spot, HOT_SPOT, f"M_{way}", reads=(f"scf_{way}", f"M_{way}", "Z_brace"))
    return when_given(f"s_{way}", f"Hot-spot stress from {words} bending", "MPa", form)


@equation("Hot-spot stress", HOT_SPOT, "MPa", "!Pm")
def s_hot(s_axial: Floats, s_in: Floats, s_out: Floats) -> Floats:
    return s_axial + s_in + s_out


@equation("Membrane part of the hot-spot stress", HOT_SPOT, "MPa", "!Pm")
def Pm(s_hot: Floats, stress_ratio: Floats) -> Floats:
    return s_hot * stress_ratio / (1 + stress_ratio)


@equation("Brace load that causes the hot-spot stress", HOT_SPOT, "kN", "Pm")
def load(Pm: Floats, Pb: Floats, A_brace: Floats, scf: Floats) -> Floats:
    return (Pm + Pb) * A_brace / (N_PER_KN * scf)


HOT_SPOT_STRESS = (
    A_brace,
    Z_brace,
    when_given(
        "s_axial",
        "Hot-spot stress from axial load",
        "MPa",
        Form(lambda scf, load_given, A_brace: N_PER_KN * scf * load_given / A_brace, HOT_SPOT, "load"),
    ),
    _from_moment("in", "in-plane"),
    _from_moment("out", "out-of-plane"),
    s_hot,
    Pm,
    step(
        "Pb",
        "Bending part of the hot-spot stress",
        "MPa",
        Form(lambda s_hot, Pm: s_hot - Pm, HOT_SPOT, "!Pm"),
        Form(lambda Pm, stress_ratio: Pm / stress_ratio, HOT_SPOT, "!Pb"),
    ),
    load,
    alias("Sm_K", "Pm"),
    alias("Sb_K", "Pb"),
)

INTERACTION = (
    when_given("u_axial", "Use of axial capacity", "", Form(lambda load, P_c: np.abs(load) / P_c, EQ_20, "load|Pm")),
    when_given("u_in", "Use of in-plane capacity", "", Form(lambda M_in, M_c_in: (M_in / M_c_in) ** 2, EQ_20, "M_in")),
    when_given(
        "u_out",
        "Use of out-of-plane capacity",
        "",
        Form(lambda M_out, M_c_out: np.abs(M_out) / M_c_out, EQ_20, "M_out"),
    ),
    reference_stress(
        Form(lambda sy_line, su_line, u_axial, u_in, u_out: (sy_line + su_line) / 2 * (u_axial + u_in + u_out), EQ_20)
    ),
)

FLAW = replace(
    surface.FLAW,
    name="tubular",
    description="Surface flaw in the chord of a tubular joint",
    dimensions={
        **surface.FLAW.dimensions,
        "B": "Chord wall thickness",
        "W": "Length of the weld around the brace",
        "load": "Axial load in the brace, tension positive",
        "Pm": "Membrane part of the hot-spot stress from axial load",
        "Pb": "Bending part of the hot-spot stress from axial load",
    },
    traits=frozenset({WELD_TOE, ALWAYS_WELDED}),
    stresses=HOT_SPOT_STRESS,
    collapse=(*joint_capacity.STEPS, *INTERACTION),
    limits=(
        *surface.K_LIMITS,
        must_fit(
            "brace_wall",
            "2 brace_t/brace_d",
            lambda brace_t, brace_d: 2 * brace_t / brace_d,
            "a tube",
            "check brace_t and brace_d",
        ),
        must_fit("chord_wall", "2B/chord_D", lambda B, chord_D: 2 * B / chord_D, "a tube", "check B and chord_D"),
        Limit(
            "brace_fit",
            "brace_d/chord_D",
            lambda brace_d, chord_D: brace_d / chord_D,
            "a brace that fits on its chord",
            remedy="check that brace_d and chord_D are not the wrong way round",
            high=1,
            severity=Severity.IMPOSSIBLE,
        ),
        *joint_capacity.LIMITS,
    ),
    rules=(
        *weld_toe.RULES,
        Rule("Pb !Pm", "Pb is given without Pm; for a tubular joint give the brace loads, or the hot-spot Pm and Pb"),
        *(
            Rule(f"Pm {moment}", f"Pm and {moment} are both given; with a brace moment, give the axial load as load")
            for moment in ("M_in", "M_out")
        ),
    ),
    accuracy="Tubular joints were not checked by finite elements. The method is compared with large-scale tests on "
    "such joints, in xlfad's manual.",
)
