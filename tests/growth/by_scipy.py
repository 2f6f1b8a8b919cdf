"""Lives and tearing loads by scipy, with the K and the line of tests/second_opinion. Nothing here comes from xlfad."""

import math

from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from tests import second_opinion

# King (1998) for R ≥ 0.5, and the simple law, as A and m for mm/cycle and N/mm^1.5.
LAWS = {
    ("air", "upper"): [(2.10e-17, 5.10), (1.29e-12, 2.88)],
    ("air", "mean"): [(4.80e-18, 5.10), (5.86e-13, 2.88)],
    ("simple-air", "upper"): [(5.21e-13, 3)],
}
LOADS = {"dPm": "Pm", "dPb": "Pb", "d_pressure": "pressure"}
OF_GROWTH = {*LOADS, *LOADS.values(), "growth_law", "growth_level", "dK0", "a_stop"}
OF_TEARING = {"JR_C", "JR_m", "tearing_limit", "no_cleavage"}


def life(case, blocks=None):
    """The cycles until a surface flaw is `a_stop` deep, and its c then. `blocks` are rows of dPm, 0 and count."""
    flaw = {key: value for key, value in case.items() if key not in OF_GROWTH}
    ranges = {"Pm": 1} if blocks else {load: case[key] for key, load in LOADS.items() if key in case}
    blocks = blocks or [(1, 0, 1)]
    stages = LAWS[case["growth_law"], case.get("growth_level", "upper")]
    threshold = case["dK0"] * math.sqrt(1000) if "dK0" in case else 63

    def rate(K):
        each = [(scale * K * math.sqrt(1000), count) for scale, _, count in blocks]
        grown = sum(count * min(A * dK**m for A, m in stages) for dK, count in each if dK > threshold)
        return grown / sum(count for _, count in each)

    def by_depth(a, state):
        found = second_opinion.assess(**flaw | ranges | {"a": a, "c": state[1]})
        deepest, surface = rate(found["K_deepest"]), rate(found["K_surface"])
        return [1 / deepest, surface / deepest]

    return solve_ivp(by_depth, (case["a"], case["a_stop"]), [0, case["c"]], rtol=1e-7).y[:, -1]


def on_option_2(case):
    """The reserve factor under primary load alone, on the line of a Ramberg-Osgood steel with E = 205 000 MPa."""
    point = second_opinion.assess(**case)

    def margin(factor):
        Lr = factor * point["Lr"]
        w = 1 + 0.002 * 205_000 / case["sy"] * Lr ** (case["ro_n"] - 1)
        return (w + Lr**2 / (2 * w)) ** -0.5 - factor * point["Kr"]

    return min(brentq(margin, 0, 100), (case["sy"] + case["su"]) / (2 * case["sy"]) / point["Lr"])


def tearing(case):
    """The factors on the load after 0.2 mm and at their greatest, and the extension there. Only a tears."""
    flaw = {key: value for key, value in case.items() if key not in OF_TEARING}

    def factor(da):
        torn = flaw | {"a": case["a"] + da, "J": case["JR_C"] * da ** case["JR_m"]}
        return on_option_2(torn) if case.get("line") == "option-2" else second_opinion.reserve_factor(**torn)

    best = minimize_scalar(lambda da: -factor(da), bounds=(0.2, case["tearing_limit"]), options={"xatol": 1e-3})
    return factor(0.2), -best.fun, best.x
