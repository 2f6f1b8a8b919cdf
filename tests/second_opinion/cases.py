"""Random cases, with every option in turn, that are within the solutions' ranges all but rarely."""

from math import exp, log, pi, sqrt
from random import Random

PLATES = ("through", "edge", "double-edge", "hole", "surface", "extended", "embedded", "corner")
PIPES = tuple(f"{way}-{kind}" for way in ("axial", "girth") for kind in ("surface", "through", "extended", "embedded"))
FLAWS = (*PLATES, "tubular", *PIPES)
WITH_T_STRESS = ("through", "edge", "double-edge", "hole", "surface", "extended", "tubular")
MISALIGNED = {"km", "weld_offset", "weld_peaking"}
RESIDUAL = ("heat-treated", "heat-treated-transverse", "table4-compressed", "table4-cruciform", "table4-tubular")


class Draw:
    """One stream chooses the options and another the numbers, so that many cases can share their options."""

    def __init__(self, flaw, options, numbers):
        self.options, self.numbers = Random(f"{flaw} {options}"), Random(f"{flaw} {options} {numbers}")

    def one_of(self, *choices):
        return self.options.choice(choices)

    def often(self, chance=0.5):
        return self.options.random() < chance

    def even(self, low, high):
        return self.numbers.uniform(low, high)

    def wide(self, low, high):
        return exp(self.even(log(low), log(high)))

    def some(self, chance=0.5, **ranges):
        return {key: self.even(*limits) for key, limits in ranges.items() if self.often(chance)}


def case(flaw, options, numbers=0):
    """Cases with the same `options` have the same keys and choices."""
    draw = Draw(flaw, options, numbers)
    inputs = {"flaw": flaw, "B": draw.wide(8, 80), **_material(draw)}
    inputs |= _constraint(draw, flaw) | _weld_toe(draw, flaw, inputs["B"])
    inputs |= _sizes(draw, inputs)
    inputs |= _loads(draw, inputs) | _residual(draw, flaw, inputs["sy"]) | _misalignment(draw, flaw, inputs["B"])
    if "weld_peaking" in inputs:  # which is refused in compression
        inputs |= {key: abs(inputs[key]) for key in ("Pm", "load") if key in inputs}
    if "toe_radius" in inputs and "Pb" in inputs:  # that Mk would amplify a closing stress at the two points alone
        inputs["Pb"] = abs(inputs["Pb"])
    if "c" in inputs and draw.often(0.3):
        inputs["location"] = draw.one_of("deepest", "surface")
    if flaw in ("surface", "extended", "edge", "corner") and draw.often(0.3):
        inputs["restraint"] = "pinned"
    elif flaw == "surface" and not inputs.keys() & {"Pb", *MISALIGNED}:
        inputs["s_ref_method"] = draw.one_of("standard", "eq27")
    if flaw == "double-edge":
        inputs["s_ref_method"] = draw.one_of("standard", "plane-stress", "plane-strain")
    if flaw == "edge" and not inputs.keys() & MISALIGNED:
        inputs["bending"] = draw.one_of("through-wall", "in-plane")
    if flaw != "axial-extended" and "beta_ratio" not in inputs and draw.often(0.4):
        inputs |= {"B_specimen": draw.wide(10, 80), "front_cap": draw.often()}
    if draw.often(0.3):
        allowances = {key: draw.even(0, 0.3) * min(inputs[key], 1000) for key in ("a", "c") if key in inputs}
        for key, allowance in allowances.items():
            inputs |= {key: inputs[key] - allowance, f"sizing_{key}": allowance}
        inputs |= {"p": inputs["p"] + allowances["a"]} if "p" in inputs else {}
    return inputs | draw.some(0.3, safety_factor=(1, 1.6))


def _material(draw):
    sy = draw.even(235, 800)
    found = {"sy": sy, "su": sy * draw.even(1.04, 1.7), "plateau": draw.often(), "max_load": draw.often(0.08)}
    found |= draw.some(E=(190_000, 215_000), nu=(0.25, 0.33), luders_strain=(0.005, 0.03))
    if draw.often(0.3):
        weld = sy * draw.even(0.8, 1.15)
        found |= {"sy_weld": weld, "su_weld": weld * draw.even(1.04, 1.5)}
        found["crack_in"] = draw.one_of("parent", "weld", "haz")
    key, low, high = draw.one_of(("Kmat", 15, 400), ("ctod", 0.01, 0.9), ("J", 5, 700))
    return found | {key: draw.wide(low, high)}


def _constraint(draw, flaw):
    method = draw.one_of("none", "none", "wallin", "wallin-30", "ainsworth", "iso27306")
    if method == "none":
        return {}
    if method == "iso27306":
        return {"constraint": method, "beta_ratio": draw.even(0.1, 1), "extrapolate": True}
    found = {"constraint": method} | draw.some(float(method == "ainsworth"), alpha=(0.5, 4), k=(0.8, 3))
    if flaw in WITH_T_STRESS and draw.often(0.8):
        found["T_residual"] = draw.often()
    else:
        found["T_stress"] = draw.even(-240, 100)
    return found | draw.one_of({}, {"a_over_W_specimen": draw.even(0.05, 0.6)}, {"T_specimen": draw.even(-150, 100)})


def _weld_toe(draw, flaw, B):
    if not flaw.endswith(("surface", "extended", "tubular")) or draw.often(0.4):
        return {}
    method = draw.one_of("2d", "hse", *([] if flaw.endswith("extended") else ["bowness-lee"]))
    found = {"L": B * draw.wide(0.12, 3.5), "mk_method": method}
    if method == "hse":
        return found | {"toe_radius": B * draw.even(0.01, 0.066)} | draw.some(weld_angle=(30, 60))
    return found if method == "2d" else found | draw.some(weld_angle=(25, 65))


def _sizes(draw, inputs):
    flaw, B = inputs["flaw"], inputs["B"]
    kind, needs_T = flaw.removeprefix("axial-").removeprefix("girth-"), "T_residual" in inputs
    if flaw in PIPES:
        radius = B * draw.wide(3.1, 400)
        found = {"pipe_OD": 2 * radius + B, "pipe_face": draw.one_of("internal", "external")}
        if kind == "through":
            longest = 5 * sqrt(radius * B) if flaw.startswith("axial") else pi / 2 * radius
            return found | {"a": longest * draw.even(0.1, 1) ** 2}
    else:
        found = {"W": B * draw.wide(4, 60)}
    if kind in ("through", "edge", "double-edge"):
        longest = {"through": (0.4, 0.3), "edge": (0.6, 0.6), "double-edge": (0.4, 0.35)}[kind][needs_T]
        return found | {"a": found["W"] * draw.wide(0.01, longest)}
    if kind == "hole":
        D = found["W"] * (draw.even(0.28, 0.34) if needs_T else draw.even(0.05, 0.4))
        return found | {"D": D, "a": D * (draw.even(0.04, 0.06) if needs_T else draw.wide(0.02, 0.5))}
    if kind == "extended":
        return found | {"a": 0.6 * B * draw.even(0.15, 1) ** 2}
    if kind == "embedded":
        centre = B * draw.even(0.05, 0.5)
        a = centre * draw.even(0.05, 0.78)
        found |= {"a": a, "p": centre - a, "c": a / draw.wide(0.1, 4)}
    else:
        a = 0.75 * B * draw.even(0.12, 1) ** 2
        tallest = 1 if needs_T or inputs.get("mk_method") == "hse" else 4
        c = a / draw.wide(0.2 if needs_T else 0.02, tallest)
        found |= {"a": a, "c": min(c, 3 * radius) if flaw.startswith("girth") else c}
    if flaw not in PIPES:
        found["W"] = max(6, found["c"] * draw.wide({"surface": 2.5, "corner": 2}.get(kind, 4.5), 50))
    return found | (_joint(draw, B, found["c"]) if kind == "tubular" else {})


def _joint(draw, B, c):
    chord = B * draw.even(16, 60)
    brace = chord * draw.even(0.25, 1)
    found = {"chord_D": chord, "brace_d": brace, "brace_t": max(1, brace / draw.even(15, 40))}
    found |= {"W": max(pi * brace, 5 * c), "brace_angle": draw.even(30, 90), "scf": draw.even(1.5, 6)}
    return found | {"stress_ratio": draw.wide(0.2, 3)} | draw.some(Qf=(0.6, 1))


def _loads(draw, inputs):
    flaw, B, sy = inputs["flaw"], inputs["B"], inputs["sy"]
    found = {}
    if flaw == "tubular":
        d, t, scf = inputs["brace_d"], inputs["brace_t"], inputs["scf"]
        area, moment = pi * d * t / scf, sy * pi * d**2 * t / 4e6 / scf
        found = draw.some(M_in=(-moment, moment)) | draw.some(M_out=(-moment, moment))
        found |= {f"scf{key[1:]}": scf * draw.even(0.4, 1.2) for key in found}
        if draw.often(0.2):
            found |= {"P_c": sy * area / 1e3 * draw.even(1, 3)}
            found |= {f"M_c{key[1:]}": moment * draw.even(1, 3) for key in ("M_in", "M_out") if key in found}
    elif flaw in PIPES:
        radius = (inputs["pipe_OD"] - B) / 2
        area, moment = 2 * pi * radius * B, 0.4 * sy * pi * radius**2 * B / 1e6
        found = {"pressure": sy * B / radius * draw.even(0, 0.7), "pipe_ends": draw.one_of("closed", "open")}
        found |= draw.some(float(flaw.startswith("girth")) * 0.7, M_global=(-moment, moment))
    else:
        area = B * inputs["W"]
        found = draw.some(0.3, kt=(1, 2))
    stress = sy * (draw.even(-0.2, 0.5) if flaw in PIPES else draw.even(-0.15, 1))
    as_stress = flaw.startswith("axial") or (not found.keys() & {"M_in", "M_out"} and draw.often(0.7))
    found |= {"Pm": stress} if as_stress else {"load": stress * area / 1e3}
    return found if flaw == "tubular" else found | draw.some(0.6, Pb=(-0.4 * sy, 0.8 * sy))


def _residual(draw, flaw, sy):
    kind = draw.one_of("none", "entered", "entered", "as-welded", "as-welded-transverse", "table")
    if kind == "entered":
        return draw.some(0.7, Qm=(-0.3 * sy, 0.8 * sy), Qb=(-0.5 * sy, 0.5 * sy)) | draw.some(0.3, Ksb=(0, 20))
    if kind == "table":
        kind = draw.one_of(*RESIDUAL[: 5 if flaw.endswith(("surface", "extended", "corner", "tubular")) else 3])
    added = {} if kind == "none" else draw.some(0.15, Qm=(-50, 100), Qb=(-100, 100), Ksb=(0, 9))
    return {"residual": kind} | added


def _misalignment(draw, flaw, B):
    if flaw == "tubular" or draw.often():
        return {}
    if draw.often(0.2):
        return {"km": draw.even(1, 2)}
    found = draw.some(0.7, weld_offset=(0, 0.2 * B))
    found |= draw.some(0.6 * len(found), weld_B_other=(0.5 * B, 2 * B))
    if draw.often():
        found |= {"weld_peaking": draw.even(0, 0.2 * B), "weld_span": B * draw.wide(4, 100)}
        found["weld_ends"] = draw.one_of("pinned", "fixed")
    return found | draw.some(0.6 * flaw.startswith("axial"), pipe_ovality=(0, 0.5 * B))
