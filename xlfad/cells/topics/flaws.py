"""Stress intensity and reference stress."""

from typing import Annotated

import numpy as np

from xlfad.assessment.result import quantity
from xlfad.base.arrays import Floats
from xlfad.cells.arguments import Choice
from xlfad.cells.parameters import Extrapolate, choice, numbers
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics import primary_stress
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.sources import ANNEX_M, ANNEX_N, ANNEX_P

_IN_PLATES = tuple(name for name, flaw in FLAWS.items() if flaw.stresses is primary_stress.IN_A_PLATE)
FlawType = Annotated[str, Choice("Flaw type", _IN_PLATES)]
Size = Annotated[Floats, numbers("a")]
HalfLength = Annotated[Floats | None, numbers("c")]
Thickness = Annotated[Floats | None, numbers("B")]
Width = Annotated[Floats | None, numbers("W")]
Hole = Annotated[Floats | None, numbers("D")]
Ligament = Annotated[Floats | None, numbers("p")]
Membrane = Annotated[Floats | None, numbers("Pm")]
Bending = Annotated[Floats | None, numbers("Pb")]
Location = Annotated[str, Choice("Point of the crack front", ("deepest", "surface"))]
Direction = Annotated[str, choice("bending")]

K_SOURCES = f"Newman and Raju; Tada; Bowie; {ANNEX_M}"


@cell_function(
    K_SOURCES,
    Example(("surface", 5, 15, 25, 200, 200, 100), 35.5995, "ffseval 1.4.1", 5e-5),
    Example(("surface", 10, 5, 25, 200, 200, 100, "surface"), 34.4554, "ffseval 1.4.1", 5e-5),
)
def FAD_K(
    flaw: FlawType,
    a: Size,
    c: HalfLength = None,
    B: Thickness = None,
    W: Width = None,
    Pm: Membrane = None,
    Pb: Bending = None,
    location: Annotated[str, choice("location")] = "worst",
    D: Hole = None,
    p: Ligament = None,
    bending: Direction = "through-wall",
    extrapolate: Extrapolate = False,
) -> Floats:
    """Stress intensity K [MPa√m] from primary stress, without a weld toe. It is 0 for a flaw that the load closes.

    Leave out the dimensions that the flaw type does not have. At least one of `Pm` and `Pb` is needed.
    """
    case = {"a": a, "c": c, "B": B, "W": W, "D": D, "p": p, "Pm": Pm, "Pb": Pb, "bending": bending}
    everywhere = ("Kp_deepest", "Kp_surface", *(["K_between"] if FLAWS[flaw].between else []))
    rows = everywhere if location == "worst" else (f"Kp_{location}",)
    return np.max([quantity(row, flaw=flaw, extrapolate=extrapolate, **case) for row in rows], axis=0)


@cell_function(K_SOURCES, Example(("edge", 0.001, None, None, 100), 1.12, "the limit for a shallow edge flaw", 1e-5))
def FAD_MM(
    flaw: FlawType,
    a: Size,
    c: HalfLength = None,
    B: Thickness = None,
    W: Width = None,
    location: Location = "deepest",
    D: Hole = None,
    p: Ligament = None,
    extrapolate: Extrapolate = False,
) -> Floats:
    """The factor Mm on membrane stress in K = fw (Mm Pm + Mb Pb) √(πa)."""
    return quantity(f"Mm_{location}", flaw=flaw, a=a, c=c, B=B, W=W, D=D, p=p, extrapolate=extrapolate)


@cell_function(K_SOURCES, Example(("extended", 0.0001, None, 25), 1.12, "the limit for a shallow long flaw", 1e-5))
def FAD_MB(
    flaw: FlawType,
    a: Size,
    c: HalfLength = None,
    B: Thickness = None,
    W: Width = None,
    location: Location = "deepest",
    D: Hole = None,
    p: Ligament = None,
    bending: Direction = "through-wall",
    extrapolate: Extrapolate = False,
) -> Floats:
    """The factor Mb on bending stress in K = fw (Mm Pm + Mb Pb) √(πa)."""
    return quantity(f"Mb_{location}", flaw=flaw, a=a, c=c, B=B, W=W, D=D, p=p, bending=bending, extrapolate=extrapolate)


@cell_function(
    K_SOURCES, Example(("through", 25, None, None, 250), 1.024, "ISO 27306, D.3.1.4.3, by Tada's form", 2e-3)
)
def FAD_FW(
    flaw: FlawType,
    a: Size,
    c: HalfLength = None,
    B: Thickness = None,
    W: Width = None,
    p: Ligament = None,
    extrapolate: Extrapolate = False,
) -> Floats:
    """The finite width factor fw. It is 1 for the flaw types whose Mm allows for the width."""
    return quantity("fw", flaw=flaw, a=a, c=c, B=B, W=W, p=p, extrapolate=extrapolate)


@cell_function(
    f"{ANNEX_P}; Maljaars et al. (2022), Eqs. 27 and 28",
    Example(("surface", 5, 15, 25, 200, 200), 216.216, "closed form: 200/(1 − 0.075)", 5e-4),
)
def FAD_SREF(
    flaw: FlawType,
    a: Size,
    c: HalfLength = None,
    B: Thickness = None,
    W: Width = None,
    Pm: Membrane = None,
    Pb: Bending = None,
    restraint: Annotated[str, choice("restraint")] = "normal",
    D: Hole = None,
    p: Ligament = None,
    method: Annotated[str, choice("s_ref_method")] = "standard",
    bending: Direction = "through-wall",
) -> Floats:
    """The reference stress [MPa], which is Lr × sy.

    `eq27` is for a surface flaw in tension; `plane-stress` (recalled) and `plane-strain` are for double edge flaws.
    The single edge solution rests on one source. At least one of `Pm` and `Pb` is needed.
    """
    options = {"restraint": restraint, "s_ref_method": method, "bending": bending}
    return quantity("s_ref", flaw=flaw, a=a, c=c, B=B, W=W, D=D, p=p, Pm=Pm, Pb=Pb, **options)


@cell_function(
    f"{ANNEX_N}; Fett; Maljaars et al. (2022), section 3.3",
    Example(("through", 1, None, None, 1e6, 100), -100, "closed form: T = −Pm in an infinite plate", 1e-3),
)
def FAD_T_STRESS(
    flaw: FlawType,
    a: Size,
    c: HalfLength = None,
    B: Thickness = None,
    W: Width = None,
    Pm: Membrane = None,
    Pb: Bending = None,
    location: Location = "deepest",
    D: Hole = None,
    bending: Direction = "through-wall",
    extrapolate: Extrapolate = False,
) -> Floats:
    """The T-stress [MPa] at a flaw. Embedded and corner flaws have no solution.

    The edge and extended solutions are recalled, and the surface point's rests on one source.
    """
    case = {"a": a, "c": c, "B": B, "W": W, "D": D, "Pm": Pm, "Pb": Pb, "bending": bending}
    return quantity(f"T_{location}", flaw=flaw, extrapolate=extrapolate, **case)
