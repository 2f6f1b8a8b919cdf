"""Flaws in plates and tubular joints. Each function returns what the assessment needs of a loaded flaw."""

from collections.abc import Callable
from dataclasses import dataclass
from math import cos, pi, radians, sin, sqrt

from tests.second_opinion import misalignment, plate_k, t_stress


@dataclass
class Flaw:
    factors: Callable  # Mm and Mb at an angle
    Sm: float  # the primary stresses that K takes
    Sb: float
    s_ref: float
    front: float | None
    T: Callable | None = None  # for unit stresses, at the deepest point or not
    on_primary: float = 1  # fw and bulging
    two_points: bool = False
    may_peak: bool = False
    one_face: bool = False  # so that negative bending closes it
    pipe_stress: float = 0  # von Mises, without the flaw


def stresses(case, one_face):
    """Membrane stress, and the bending stress for K and for collapse."""
    Pm = case.Pm if case.load is None else 1000 * case.load / (case.B * case.W)
    Ss = (misalignment.factor(case, Pm) - 1) * abs(Pm)
    Pb = case.Pb if one_face else abs(case.Pb)
    return case.kt * Pm, case.kt * (Pb + Ss), case.kt * (abs(Pb) + Ss)


def ligament(Pm, Pb, lost, restraint):
    t = Pb + 3 * abs(Pm) * lost if restraint == "pinned" else Pb
    return (t + sqrt(t**2 + 9 * Pm**2 * (1 - lost) ** 2)) / (3 * (1 - lost) ** 2)


def net_section(Pm, Pb, lost):
    return (Pb + sqrt(Pb**2 + 9 * Pm**2)) / (3 * (1 - lost))


def share_lost(height, c, B, W):
    return height / B / (1 + B / c) if 2 * (c + B) <= W else height / B * 2 * c / W


def through(case):
    Pm, Sb, Pb = stresses(case, False)
    x = 2 * case.a / case.W
    fw = plate_k.secant(pi * x / 2)
    return Flaw(lambda _: (1, 1), Pm, Sb, net_section(Pm, Pb, x), 2 * case.B, lambda _: t_stress.through(x), fw)


def edge(case):
    in_plane = case.bending == "in-plane"
    Pm, Sb, Pb = stresses(case, in_plane)
    x = case.a / case.W
    (Mm, Mb), (Tm, Tb) = plate_k.strip(x), t_stress.strip(x)
    if not in_plane:
        Mb, Tb = Mm, 0
    s_ref = ligament(Pm, Pb, x, case.restraint) if in_plane or case.restraint == "pinned" else net_section(Pm, Pb, x)
    return Flaw(lambda _: (Mm, Mb), Pm, Sb, s_ref, case.B, lambda _: (Tm, Tb), one_face=in_plane)


def double_edge(case):
    Pm, Sb, Pb = stresses(case, False)
    x = 2 * case.a / case.W
    relief = {  # which is known for tension only
        "plane-stress": 1 / min(1 + 0.54 * x, 2 / sqrt(3)),
        "plane-strain": (1 - x) * t_stress.plane_strain_net_stress(x),
    }
    s_ref = net_section(Pm * relief.get(case.s_ref_method, 1), Pb, x)
    Mm = plate_k.tada(x)
    return Flaw(lambda _: (Mm, Mm), Pm, Sb, s_ref, 2 * case.B, lambda _: t_stress.double_edge(x))


def hole(case):
    Pm, Sb, Pb = stresses(case, False)
    x = (case.D + 2 * case.a) / case.W
    Mm = plate_k.bowie(case.a, case.D, case.W)
    return Flaw(lambda _: (Mm, Mm), Pm, Sb, net_section(Pm, Pb, x), 2 * case.B, lambda _: (-0.65 / (1 - x), 0))


def semi_ellipse(case, Sm, Sb, s_ref, W):
    r, x = min(case.a / case.c, 2), case.a / case.B
    return Flaw(
        lambda th: plate_k.surface(r, x, th),
        Sm,
        Sb,
        s_ref,
        front=2 * max(case.a, case.c),
        T=lambda deepest: t_stress.surface(r, x, deepest),
        on_primary=plate_k.secant(pi * case.c / W * sqrt(x)),
        two_points=True,
        may_peak=True,
        one_face=True,
    )


def surface(case):
    Pm, Sb, Pb = stresses(case, True)
    lost = share_lost(case.a, case.c, case.B, case.W)
    s_ref = abs(Pm) / (1 - lost) ** 0.43 if case.s_ref_method == "eq27" else ligament(Pm, Pb, lost, case.restraint)
    return semi_ellipse(case, Pm, Sb, s_ref, case.W)


def extended(case):
    Pm, Sb, Pb = stresses(case, True)
    x = case.a / case.B
    s_ref = ligament(Pm, Pb, x, case.restraint)
    return Flaw(lambda _: plate_k.strip(x), Pm, Sb, s_ref, case.W, lambda _: t_stress.strip(x), one_face=True)


def buried_ellipse(case, Sm, Sb, Pm, Pb, W):
    a, c, p, B = case.a, case.c, case.p, case.B
    lost = share_lost(2 * a, c, B, W)
    t, D = Pb + 3 * abs(Pm) * lost, (1 - lost) ** 2 + 4 * p * lost / B
    s_ref = (t + sqrt(t**2 + 9 * Pm**2 * D)) / (3 * D)
    fw = plate_k.secant(pi * c / W * sqrt(a / (a + p)))
    return Flaw(
        lambda th: plate_k.embedded(a, max(c, a / 2), p, B, th), Sm, Sb, s_ref, 4 * max(a, c), None, fw, two_points=True
    )


def embedded(case):
    Pm, Sb, Pb = stresses(case, False)
    return buried_ellipse(case, Pm, Sb, Pm, Pb, case.W)


def corner(case):
    Pm, Sb, Pb = stresses(case, True)
    a, c, B, W = case.a, case.c, case.B, case.W
    lost = a / B / (1 + B / c) if c + B <= W else a / B * c / W
    return Flaw(
        lambda th: plate_k.corner(min(a / c, 2), a / B, th, min(a, c) / B),
        Pm,
        Sb,
        ligament(Pm, Pb, lost, case.restraint),
        front=a + c,
        on_primary=plate_k.series(c / W * sqrt(a / B), 1, -0.2, 9.4, -19.4, 27.1),
        two_points=True,
        may_peak=True,
        one_face=True,
    )


def joint_capacities(case, tension):
    """Of a cracked T or Y joint, in kN and kN·m."""
    T, d, s = case.B, case.brace_d, sin(radians(case.brace_angle))
    b, gamma = d / case.chord_D, case.chord_D / (2 * T)
    Qb = 1 if b <= 0.6 else 0.3 / (b * (1 - 0.833 * b))
    Qu = 8 + 22 * b if tension else (2 + 20 * b) * sqrt(Qb)
    common = case.Qf * case.sy_line * T**2 / s
    axial = (1 - pi * case.a * case.c / 2 / (case.W * T)) * Qu * common * (1 + 1 / s) / 2 / 1e3
    ph = 2 * pi * 2 * case.c / case.W
    moment = cos(ph / 2) * (1 - sin(ph / 2)) * common * d / 1e6
    return axial, moment * 5 * b * sqrt(gamma) * s, moment * (1.6 + 7 * b) * Qb


def tubular(case):
    d, bore = case.brace_d, case.brace_d - 2 * case.brace_t
    area, modulus = pi * (d**2 - bore**2) / 4, pi * (d**4 - bore**4) / (32 * d)
    if case.load is None:
        hot_spot = case.Pm * (1 + 1 / case.stress_ratio)
        load = hot_spot / case.scf * area / 1e3
    else:
        load, hot_spot = case.load, case.scf * 1e3 * case.load / area
    hot_spot += 1e6 * ((case.scf_in or 0) * abs(case.M_in) + (case.scf_out or 0) * abs(case.M_out)) / modulus
    Pb = hot_spot / (1 + case.stress_ratio)
    if case.P_c is None:
        P_c, M_c_in, M_c_out = joint_capacities(case, load >= 0)
    else:
        P_c, M_c_in, M_c_out = case.P_c, case.M_c_in or 1, case.M_c_out or 1
    use = abs(load / P_c) + (case.M_in / M_c_in) ** 2 + abs(case.M_out / M_c_out)
    return semi_ellipse(case, hot_spot - Pb, Pb, (case.sy_line + case.su_line) / 2 * use, case.W)  # Maljaars Eq. 20
