"""Tubular joints."""

from typing import Annotated

from xlfad.assessment.result import quantity
from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import LENGTH, STRESS, THICKNESS
from xlfad.cells.arguments import Choice, Numbers
from xlfad.cells.parameters import Extrapolate, Tensile, Yield, numbers
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics import joint_capacity
from xlfad.mechanics.flaws import tubular

CAPACITIES = {"tension": "P_c", "compression": "P_c", "in-plane": "M_c_in", "out-of-plane": "M_c_out"}


@cell_function("Maljaars et al. (2022), section 3.2", Example((100, 3, 0.5), 100, "closed form: 300 × 0.5/1.5", 1e-9))
def FAD_HOT_SPOT(
    nominal: Annotated[Floats, Numbers(STRESS.called("Nominal stress in the brace"))],
    scf: Annotated[Floats, numbers("scf")],
    stress_ratio: Annotated[Floats, numbers("stress_ratio")],
    part: Annotated[str, Choice("Part of the stress", ("membrane", "bending"))] = "membrane",
) -> Floats:
    """The membrane or bending part [MPa] of a hot-spot stress."""
    membrane = tubular.Pm(scf * nominal, stress_ratio)
    return membrane if part == "membrane" else scf * nominal - membrane


@cell_function(
    joint_capacity.SOURCE,
    Example(
        ("tension", 400, 20, 200, 90, 300, 0.001, 0.001, 630), 2280, "closed form, uncracked: 19 × 300 × 20² N", 1e-3
    ),
)
def FAD_JOINT_CAPACITY(
    loading: Annotated[str, Choice("Load in the brace", tuple(CAPACITIES))],
    chord_D: Annotated[Floats, numbers("chord_D")],
    B: Annotated[Floats, Numbers(THICKNESS.called("Chord wall thickness"))],
    brace_d: Annotated[Floats, numbers("brace_d")],
    brace_angle: Annotated[Floats, numbers("brace_angle")],
    sy: Yield,
    a: Annotated[Floats, Numbers(LENGTH.called("Depth of the flaw"))],
    c: Annotated[Floats, Numbers(LENGTH.called("Half length of the flaw"))],
    W: Annotated[Floats, Numbers(LENGTH.called("Length of the weld around the brace"))],
    Qf: Annotated[Floats, numbers("Qf")] = 1.0,
    extrapolate: Extrapolate = False,
) -> Floats:
    """The plastic capacity [kN or kN·m] of a T or Y joint with a flaw in its chord. It rests on one source."""
    joint = {"chord_D": chord_D, "B": B, "brace_d": brace_d, "brace_angle": brace_angle, "Qf": Qf, "sy": sy}
    load = -1 if loading == "compression" else 1
    return quantity(CAPACITIES[loading], flaw="tubular", a=a, c=c, W=W, load=load, extrapolate=extrapolate, **joint)


@cell_function(
    "Maljaars et al. (2022), Eq. 20",
    Example((400, 600, 500, 1000, 50, 100), 0.9375, "closed form: 1.25 × (0.5 + 0.5²)", 1e-12),
)
def FAD_JOINT_LR(
    sy: Yield,
    su: Tensile,
    load: Annotated[Floats, numbers("load")],
    P_c: Annotated[Floats, numbers("P_c")],
    M_in: Annotated[Floats | None, numbers("M_in")] = None,
    M_c_in: Annotated[Floats | None, numbers("M_c_in")] = None,
    M_out: Annotated[Floats | None, numbers("M_out")] = None,
    M_c_out: Annotated[Floats | None, numbers("M_c_out")] = None,
) -> Floats:
    """The load ratio Lr of a tubular joint, from the loads in its brace and its capacities."""
    for name, moment, capacity in (("M_c_in", M_in, M_c_in), ("M_c_out", M_out, M_c_out)):
        if moment is not None and capacity is None:
            raise Refusal(
                f"{name} is missing or blank, and its moment is given; enter that capacity, or leave the moment blank"
            )
    moments = {"M_in": M_in, "M_c_in": M_c_in, "M_out": M_out, "M_c_out": M_c_out}
    return quantity("Lr", flaw="tubular", sy=sy, su=su, load=load, P_c=P_c, **moments)
