"""One case at one load."""

from dataclasses import replace
from math import inf, pi, sqrt
from types import SimpleNamespace

from tests.second_opinion import material, mk, pipes, plates, t_stress

LOADS = ("load", "Pm", "Pb", "M_in", "M_out", "pressure", "M_global", "T_stress")
DEFAULTS = {
    **dict.fromkeys(("Pm", "Pb", "M_in", "M_out", "pressure", "M_global", "Qm", "Qb", "Ksb", "T_specimen"), 0),
    **{"sizing_a": 0, "sizing_c": 0, "kt": 1, "Qf": 1, "safety_factor": 1, "E": 205_000, "nu": 0.3, "weld_angle": 45},
    **{"pipe_ends": "closed", "bending": "through-wall", "residual": "entered", "mk_method": "bowness-lee"},
    **{"constraint": "none", "location": "worst"},
}
ANGLES = {"deepest": pi / 2, "surface": 0}


class Case(SimpleNamespace):
    """The inputs, with None for any that is not given."""

    def __getattr__(self, key):
        return None


def read(inputs, factor=1):
    case = Case(**DEFAULTS | {key: value * factor if key in LOADS else value for key, value in inputs.items()})
    case.a += case.sizing_a
    if case.c is not None:
        case.c += case.sizing_c
    if case.p is not None:  # the flaw grows about its centre
        case.p -= case.sizing_a
    weld = (case.sy_weld or case.sy, case.su_weld or case.su)
    case.sy_line, case.su_line = min(case.sy, weld[0]), min(case.su, weld[1])
    metals = {"weld": weld, "haz": (case.sy_line, case.su_line)}
    case.sy_crack, case.su_crack = metals.get(case.crack_in, (case.sy, case.su))
    return case


def loaded_flaw(case):
    name = case.flaw.replace("-", "_")
    if case.pipe_OD is None:
        return getattr(plates, name)(case)
    pipe = pipes.Pipe(case)
    return replace(getattr(pipes, name)(case, pipe), pipe_stress=pipe.von_mises)


def weld_toe(case, deepest):
    if case.L is None:
        return 1, 1
    x, r, l = case.a / case.B, case.a / (case.c or inf), case.L / case.B
    if case.mk_method == "2d":
        found = mk.maddox_andrews(x if deepest else 0.15 / case.B, l)
    elif case.mk_method == "hse":
        found = mk.hse(
            x, r if deepest else max(r, 0.1), max(l, 0.1577), case.toe_radius / case.B, case.weld_angle, deepest
        )
    else:
        found = mk.bounded_bowness_lee(x, r, l, case.weld_angle, deepest)
    ends = sqrt(0.1 / r) if r < 0.1 and not deepest and case.mk_method != "2d" else 1
    return ends * max(1, found[0]), ends * max(1, found[1])


def stress_intensity(case, flaw, secondary, th, Mkm=1, Mkb=1):
    """Kp and Ks, of which neither is negative."""
    (Mm, Mb), (Qm, Qb, Ksb), root = flaw.factors(th), secondary, sqrt(pi * case.a / 1000)
    Kp = flaw.on_primary * (Mkm * Mm * flaw.Sm + Mkb * Mb * flaw.Sb) * root
    return max(0, Kp), max(0, (Mm * Qm + Mb * Qb) * root) + Ksb


def toughness(case, flaw, secondary, Ks, deepest):
    Kmat = material.as_tested(case)
    if case.max_load:
        return Kmat
    if case.constraint != "none":
        T, T_specimen = case.T_stress, case.T_specimen
        if T is None and case.constraint != "iso27306":
            Tm, Tb = flaw.T(deepest)
            T = Tm * flaw.Sm + Tb * flaw.Sb
        if case.T_residual:
            Tm, Tb = flaw.T(deepest)
            share = Tm * secondary[0] + Tb * secondary[1]
            T += share if Ks > secondary[2] else max(0, share)
        if case.a_over_W_specimen is not None:
            T_specimen = t_stress.bend_specimen(case.a_over_W_specimen, case.sy_crack, Kmat)
        Kmat = material.at_constraint(case, Kmat, T, T_specimen)
    return Kmat if case.B_specimen is None else material.at_front_length(case, Kmat, flaw.front)


def at_point(case, flaw, secondary, point):
    deepest, Lr = point == "deepest", flaw.s_ref / case.sy_line
    Mkm, Mkb = weld_toe(case, deepest)
    Kp, Ks = stress_intensity(case, flaw, secondary, ANGLES[point], Mkm, Mkb)
    chi = (Ks - secondary[2]) * Lr / Kp if Kp else inf if Ks > secondary[2] else 0
    rho, Kmat = material.rho(chi, Lr), toughness(case, flaw, secondary, Ks, deepest)
    Mm, Mb = flaw.factors(ANGLES[point])
    found = {"Mm": Mm, "Mb": Mb, "Kp": Kp, "Ks": Ks, "K": Kp + Ks} | ({"Mkm": Mkm, "Mkb": Mkb} if case.L else {})
    return found | {"rho": rho, "Kmat": Kmat, "Kr": (Kp + Ks) / Kmat + rho}


def peak_between(case, flaw, secondary, count):
    """The highest K, without Mk, among that many angles between the two points."""
    return max(sum(stress_intensity(case, flaw, secondary, pi / 2 * (i / count) ** 2)) for i in range(1, count))


def assess(factor=1, angles=120, **inputs):
    """The quantities under that factor on the primary loads."""
    case = read(inputs, factor)
    flaw = loaded_flaw(case)
    Qm, Qb, Ksb = material.residual(case, flaw.s_ref)
    secondary = Qm, Qb if flaw.one_face else abs(Qb), Ksb
    names = ["deepest"] if not flaw.two_points else list(ANGLES) if case.location == "worst" else [case.location]
    points = {name: at_point(case, flaw, secondary, name) for name in names}
    result = dict(max(points.values(), key=lambda point: point["Kr"]))
    if flaw.may_peak and len(points) == 2:
        peak = peak_between(case, flaw, secondary, angles)
        if all(peak > point["K"] for point in points.values()):
            result |= {"K": peak, "Kr": peak / result["Kmat"] + result["rho"]}
    if flaw.two_points:
        result = {name: result[name] for name in ("K", "Kmat", "rho", "Kr")}
        result |= {f"{name}_{point}": value for point, found in points.items() for name, value in found.items()}
    Lr = flaw.s_ref / case.sy_line
    FAL = material.line(case, Lr * case.safety_factor) / case.safety_factor
    inside = result["Kr"] < FAL and flaw.pipe_stress * case.safety_factor < case.sy
    return result | {"s_ref": flaw.s_ref, "Lr": Lr, "FAL": FAL, "inside": inside}
