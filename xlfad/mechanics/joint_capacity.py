"""Plastic capacity of a cracked tubular T or Y joint (one source). B is the chord's wall, and W the weld's length."""

from functools import partial

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.base.units import MM_PER_M, N_PER_KN
from xlfad.mechanics.declarations import Form, Limit, Severity, Step, equation, step

SOURCE = "T and Y joint capacity (one source)"
_RANGE = "the T and Y joint capacities (recalled)"


@equation("Diameter ratio")
def beta_joint(brace_d: Floats, chord_D: Floats) -> Floats:
    return brace_d / chord_D


@equation("Chord slenderness")
def gamma_joint(chord_D: Floats, B: Floats) -> Floats:
    return chord_D / (2 * B)


@equation("Geometric modifier", SOURCE)
def Q_beta(beta_joint: Floats) -> Floats:
    return np.where(beta_joint <= 0.6, 1.0, 0.3 / (beta_joint * (1 - 0.833 * beta_joint)))


@equation("Strength factor, axial", SOURCE)
def Qu(load: Floats, beta_joint: Floats, Q_beta: Floats) -> Floats:
    return np.where(load >= 0, 8 + 22 * beta_joint, (2 + 20 * beta_joint) * np.sqrt(Q_beta))


@equation("Strength factor, in-plane", SOURCE)
def Qu_in(beta_joint: Floats, gamma_joint: Floats, brace_angle: Floats) -> Floats:
    return 5 * beta_joint * np.sqrt(gamma_joint) * np.sin(np.radians(brace_angle))


@equation("Strength factor, out-of-plane", SOURCE)
def Qu_out(beta_joint: Floats, Q_beta: Floats) -> Floats:
    return (1.6 + 7 * beta_joint) * Q_beta


@equation("Axial capacity left by the flaw", SOURCE)
def F_AR(a: Floats, c: Floats, B: Floats, W: Floats) -> Floats:
    return 1 - np.pi * a * c / (2 * W * B)


@equation("Moment capacity left by the flaw", SOURCE)
def F_M(c: Floats, W: Floats) -> Floats:
    """The flaw subtends the angle 2π × 2c/W."""
    return np.cos(2 * np.pi * c / W) * (1 - np.sin(2 * np.pi * c / W))


@equation("Axial capacity", SOURCE, "kN", "!P_c")
def P_c(F_AR: Floats, Qu: Floats, Qf: Floats, sy_line: Floats, B: Floats, brace_angle: Floats) -> Floats:
    Ka = (1 + 1 / np.sin(np.radians(brace_angle))) / 2
    return F_AR * Qu * Qf * sy_line * B**2 * Ka / (N_PER_KN * np.sin(np.radians(brace_angle)))


def moment_capacity(
    F_M: Floats, Qu: Floats, Qf: Floats, sy: Floats, B: Floats, brace_d: Floats, brace_angle: Floats
) -> Floats:
    """Mc [kN·m]."""
    return F_M * Qu * Qf * sy * B**2 * brace_d / (N_PER_KN * MM_PER_M * np.sin(np.radians(brace_angle)))


def _moment(name: str, description: str, Qu: str) -> Step:
    reads = ("F_M", Qu, "Qf", "sy_line", "B", "brace_d", "brace_angle")
    return step(name, description, "kN·m", Form(moment_capacity, SOURCE, f"!{name}", reads=reads))


STEPS = (
    *(beta_joint, gamma_joint, Q_beta, Qu, Qu_in, Qu_out, F_AR, F_M, P_c),
    _moment("M_c_in", "In-plane moment capacity", "Qu_in"),
    _moment("M_c_out", "Out-of-plane moment capacity", "Qu_out"),
)
_ENTER = "enter the capacities P_c, M_c_in and M_c_out from your own analysis"
_range = partial(Limit, of=_RANGE, guards="beta_joint", remedy=_ENTER)
LIMITS = (
    Limit(
        "moment_arc",
        "2c/W",
        lambda c, W: 2 * c / W,
        "a flaw that leaves the joint any moment capacity",
        remedy=_ENTER,
        high=0.5,
        severity=Severity.IMPOSSIBLE,
        strict=True,
        guards="F_M",
    ),
    _range("joint_beta", "brace_d/chord_D", lambda brace_d, chord_D: brace_d / chord_D, low=0.2),
    _range("joint_gamma", "chord_D/2B", lambda chord_D, B: chord_D / (2 * B), high=50),
    _range("joint_angle", "brace_angle", lambda brace_angle: brace_angle, low=30),
)
