"""xlfad's K and allowed load, over those of the finite elements. It needs the stored results, and no solver."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator

import xlfad
from studies.cracked_bodies.bricks import Array
from studies.cracked_bodies.case import STEELS, B, Case, E, Load
from studies.cracked_bodies.results import UNIT_LOAD, Result, Results

_TOUGHEST = 1000  # MPa√m, the most that xlfad takes
_SHARPEST_END = 0.149  # a/c. Beyond it the bricks at the surface point are too slender to give its K
ENDLESS = 1e4 * B
_DEEPEST_EXTENDED = 0.6 * B
COUNTED = 0.3
"""A point of the front is compared where its K is at least this share of the greatest under the same load."""


def keys(case: Case, load: Load, factor: Array | float = 1.0) -> dict[str, Any]:
    """The case in xlfad's terms. Some lie just outside its ranges."""
    steel = STEELS[case.steel]
    given: dict[str, Any] = {name: size for name in ("a", "c", "p", "W", "D") if (size := getattr(case, name))}
    given |= {"flaw": case.flaw, "B": B, "sy": steel.sy, "su": steel.su, "E": E, "plateau": False, "extrapolate": True}
    given |= {"Pm": load.Pm * factor, "Pb": (load.Pb + load.Pw) * factor, "Qm": load.Qm, "Qb": load.Qb}
    if load.Pw:
        given["bending"] = "in-plane"
    if case.r_i:
        section_modulus = np.pi * (case.r_o**4 - case.r_i**4) / (4e6 * case.r_o)
        given |= {"pipe_OD": 2 * case.r_o, "pressure": load.pressure * factor}
        given |= {} if case.crosses_wall else {"pipe_face": case.face}
        if case.body == "girth":
            given["M_global"] = load.Pg * factor * section_modulus
        elif case.path == "open" and load.Pm and load.pressure:
            given |= {"pipe_ends": "open", "Pm": 0.0}
    elif is_pinned(case):
        given["restraint"] = "pinned"
    return given | ({"W": 100 * B} if case.flaw == "extended" else {})


def is_pinned(case: Case) -> bool:
    """Whether the plate's ends are free and its flaw takes so much of the section that this matters."""
    narrow = case.flaw in ("surface", "corner") and (case.c > case.W / 10 or case.c >= ENDLESS)
    return (narrow or case.flaw in ("extended", "edge")) and not case.clamped


def assessed(**given: Any) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xlfad.XlfadWarning)
        return xlfad.assess(**given)


def computed_K(case: Case, result: Result, load: str) -> dict[str, float]:
    """K by the name of xlfad's row: the greatest on the front, and that at each point which counts."""
    K, positions = np.array(result.K[load]), np.array(result.positions)
    greatest = np.abs(K).max() if case.crosses_wall else K.max()  # bending of either sign opens one face
    points = {}
    if case.p:
        points = {"K_deepest": K[0], "K_surface": K[np.argmin(np.abs(positions))]}
    elif case.c:
        points = {"K_deepest": K[-1]} | ({"K_surface": K[0]} if case.a / case.c >= _SHARPEST_END else {})
    return {"K": greatest} | {row: value for row, value in points.items() if value >= COUNTED * greatest}


def greatest_K(found: Any) -> float:
    """xlfad's own `K` is that of the point with the greatest Kr, which ρ can put elsewhere."""
    return max(found[row] for row in ("K", "K_deepest", "K_surface", "K_between") if row in found.quantities)


class RatioOfK(NamedTuple):
    """xlfad's over the computed one. Below 1 is unsafe."""

    load: str
    row: str
    ratio: float


def loads_of(result: Result) -> dict[str, str]:
    """Each of xlfad's loads that the result covers, and the computed load that has the same K by superposition."""
    same = {"Qm": "Pm", "Qb": "Pb", "Pm": "Qm", "Pb": "Qb"}
    return {name: of for name, of in same.items() if of in result.K} | {name: name for name in result.K}


def ratios_of_K(case: Case, result: Result, **options: Any) -> Iterator[RatioOfK]:
    """Under each load by itself."""
    for load, computed_as in loads_of(result).items():
        found = assessed(**keys(case, Load(**{load: 1.0})), Kmat=100, **options)
        for row, K in computed_K(case, result, computed_as).items():
            yield RatioOfK(load, row, UNIT_LOAD * (greatest_K(found) if row == "K" else found[row]) / K)


def failing_curve(result: Result, count: int = 120) -> tuple[Array, Array]:
    """Load factors along the path, and the toughness at which the flaw fails at each."""
    factors, K_J = np.array(result.path).T
    between = np.geomspace(factors[0], factors[-1], count)
    rise = np.exp(PchipInterpolator(np.log(factors), np.log(K_J / factors))(np.log(between)))
    real = between * rise < _TOUGHEST
    return between[real], (between * rise)[real]


def ratios_of_load(case: Case, result: Result, **options: Any) -> Array:
    """The load that xlfad allows over the failing load, at each toughness of `failing_curve`. Above 1 is unsafe."""
    factors, K_J = failing_curve(result)
    return assessed(**keys(case, case.load(), factors), Kmat=K_J, **options).reserve_factor


def _as_endless_flaws(results: Results) -> Results:
    """Each extended flaw's result, as that of the flaws that tend to it as they lengthen or their pipe flattens."""
    limits = {}
    for case, result in results.items():
        if case.form != "extended":
            continue
        K = {load: [0.0, max(values)] for load, values in result.K.items()}
        of_a_point = Result([0, np.pi / 2], K, result.path)
        if case.body == "plate":
            for flaw in ("surface", "corner"):
                limits[replace(case, flaw=flaw, c=ENDLESS, W=1e3 * ENDLESS)] = of_a_point
            if case.path in ("", "tension") and not case.clamped:
                flat_pipe = replace(case, flaw="girth-surface", c=ENDLESS, r_i=1e3 * ENDLESS, face="external")
                limits[flat_pipe] = of_a_point
                limits[replace(flat_pipe, flaw="girth-extended", c=0.0)] = result
        else:
            c = ENDLESS if case.body == "axial" else 0.99 * np.pi * (case.r_i + B / 2)
            limits[replace(case, flaw=f"{case.body}-surface", c=c)] = of_a_point
    return limits


def compared(results: Results, cases: Iterable[Case]) -> Results:
    """The results of these cases, and what follows from them. An extended flaw beyond its range counts only so."""
    solved = {case: results[case] for case in cases if case in results}
    every = solved | _as_endless_flaws(solved)
    return {case: one for case, one in every.items() if case.form != "extended" or case.a <= _DEEPEST_EXTENDED}
