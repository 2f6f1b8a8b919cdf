"""Axial and girth flaws in cylinders."""

from dataclasses import replace
from math import asin, inf, pi, sin, sqrt, tan

from tests.second_opinion import misalignment, plate_k
from tests.second_opinion.plates import Flaw, buried_ellipse, semi_ellipse


class Pipe:
    """The stresses across a flaw. For K: Sm and Sb. For collapse: Pm, Pg and Pb, all positive."""

    def __init__(self, case):
        B, p, M = case.B, case.pressure, 1e6 * abs(case.M_global)
        direction, kind = case.flaw.split("-")
        ro = case.pipe_OD / 2
        ri, self.rm = ro - B, ro - B / 2
        area = 2 * pi * self.rm * B
        hoop, axial = p * ri / B, p * pi * ri**2 / area if case.pipe_ends == "closed" else 0
        outer_fibre = 4 * M * ro / (pi * (ro**4 - ri**4))
        internal = case.pipe_face == "internal"
        if direction == "axial":
            hoop = membrane = hoop + case.Pm
            lame = p / 2
        else:
            axial = membrane = axial + (case.Pm if case.load is None else 1000 * case.load / area)
            lame = 0
        self.Pg = M / (pi * self.rm**2 * B) if kind == "through" else outer_fibre
        Ss = (misalignment.factor(case, membrane + outer_fibre) - 1) * (abs(membrane) + outer_fibre)
        self.Pm, self.Pb = abs(membrane), abs(case.Pb) + lame + Ss
        self.Sm = membrane + (p if kind == "through" or (internal and kind != "embedded") else 0)
        if kind == "through":
            self.Sb = abs(case.Pb) + Ss
        elif kind == "embedded":
            self.Sb = abs(case.Pb) + Ss + (lame if internal else 0)
        else:
            Pb = case.Pb + (lame if internal else -lame)
            self.Sb, self.Pb = Pb + Ss, abs(Pb) + Ss
        self.von_mises = max(
            sqrt(((hoop - along) ** 2 + (along + p / 2) ** 2 + (hoop + p / 2) ** 2) / 2)
            for along in (axial + outer_fibre, axial - outer_fibre)
        )

    def bending(self, lost):
        return 2 * self.Pb / (3 * (1 - lost) ** 2)


def folias(half_length, pipe, B):
    return sqrt(1 + 1.6 * half_length**2 / (pipe.rm * B))


def axial_surface(case, pipe):
    x = case.a / case.B
    Ms = (1 - x / folias(case.c, pipe, case.B)) / (1 - x)
    s_ref = 1.2 * Ms * pipe.Pm + pipe.bending(x / (1 + case.B / case.c))
    return replace(semi_ellipse(case, pipe.Sm, pipe.Sb, s_ref, inf), on_primary=Ms)


def axial_through(case, pipe):
    MT = folias(case.a, pipe, case.B)
    return Flaw(lambda _: (1.15 * MT, 1.15 * MT), pipe.Sm, pipe.Sb, 1.2 * MT * pipe.Pm + pipe.bending(0), 2 * case.B)


def axial_extended(case, pipe):
    x = case.a / case.B
    s_ref = 1.2 * pipe.Pm / (1 - x) + pipe.bending(x)
    return Flaw(lambda _: plate_k.strip(x), pipe.Sm, pipe.Sb, s_ref, None, one_face=True)


def axial_embedded(case, pipe):
    return buried_ellipse(case, pipe.Sm, pipe.Sb, pipe.Pm, pipe.Pb, inf)


def girth_surface(case, pipe):
    x, th = case.a / case.B, case.c / pipe.rm
    kastner = (pi * (1 - x) + 2 * x * sin(th)) / ((1 - x) * (pi - x * th))
    lost = x * case.c / (pi * pipe.rm) if pi * pipe.rm < case.c + case.B else x / (1 + case.B / case.c)
    s_ref = (pipe.Pm + pipe.Pg) * kastner + pipe.bending(lost)
    return semi_ellipse(case, pipe.Sm + pipe.Pg, pipe.Sb, s_ref, 2 * pi * pipe.rm)


def sanders(th, slenderness, nu):
    """Ft and Fg."""
    b = th / 2 * (12 * (1 - nu**2)) ** 0.25 * sqrt(slenderness)
    C = 1 + pi / 16 * b**2 - 0.0293 * b**3 if b <= 1 else sqrt(sqrt(8) * b / pi) + (0.179 / b) ** 0.885
    h = sqrt(2) / (1 / tan((pi - th) / sqrt(2)) + sqrt(2) / tan(th))
    ft = 1 + h * (1 - th / tan(th)) / (2 * th)
    fg = (1 + h * (th / sin(th) ** 2 - 1 / tan(th)) / 4) * sin(th) / th
    return tuple(sqrt(C**2 + sqrt(8) * b * (f**2 - 1) / pi) for f in (ft, fg))


def girth_through(case, pipe):
    th = case.a / pipe.rm
    Ft, Fg = sanders(th, pipe.rm / case.B, case.nu)
    worse = 1.2 if th <= pi / 4 else 1.4
    T = pi / (pi - th - 2 * asin(sin(th) / 2))
    G = pi / (pi - th - 2 * sin(th) ** 2 / (pi - th) - sin(2 * th) / 2)
    s_ref = T * pipe.Pm + G * pipe.Pg + pipe.bending(0)
    return Flaw(lambda _: (worse * Ft, worse), pipe.Sm + Fg / Ft * pipe.Pg, pipe.Sb, s_ref, 2 * case.B)


def girth_extended(case, pipe):
    x = case.a / case.B
    s_ref = (pipe.Pm + pipe.Pg) / (1 - x) + pipe.bending(x)
    return Flaw(lambda _: plate_k.strip(x), pipe.Sm + pipe.Pg, pipe.Sb, s_ref, 2 * pi * pipe.rm, one_face=True)


def girth_embedded(case, pipe):
    return buried_ellipse(case, pipe.Sm + pipe.Pg, pipe.Sb, pipe.Pm + pipe.Pg, pipe.Pb, 2 * pi * pipe.rm)
