"""Weibull stress and the shape parameter m."""

from typing import Annotated

from xlfad import toughness
from xlfad.base.arrays import Array, Floats
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.cells.arguments import Block, Choice, Series
from xlfad.cells.parameters import Young
from xlfad.cells.table import Example, cell_function
from xlfad.cells.toughness_parameters import each, listed, only, series, table
from xlfad.cells.values import Grid
from xlfad.toughness.weibull_shape import CRITICAL_STRESS
from xlfad.toughness.weibull_stresses import CRITERIA

Stress = Annotated[Floats, each("stress")]
Strain = Annotated[Floats, each("strain")]
Field = Annotated[
    Grid,
    Block("Stresses [MPa] in the process zone, one row for each point: σ1, or σ1 to σ3, or xx, yy, zz, xy, yz and zx"),
]
Volumes = Annotated[Array, series("volumes")]
Criterion = Annotated[str, Choice("Effective stress", CRITERIA)]
Poisson = Annotated[float, only("nu")]
Parameter = Annotated[str, Choice("What to return", ("m", "scale"))]

# The engineering curve of σ = 200 (1 + εp/0.005)^0.5, at true plastic strains of 0.075, 0.1 and 0.12.
_CURVE = [742.19479, 829.29719, 886.92044], [0.081504613, 0.10921627, 0.131823293]
# For the values x, x, y, y the likeliest m is 2u/ln(y/x), where u tanh u = 1.
_TWO_U = 2.3993573


@cell_function("ISO 27306, Formula B.1", Example((500, 0.1025, 200_000), 550, "closed form: 500 × 1.1", 1e-9))
def FAD_TRUE_STRESS(stress: Stress, strain: Strain, E: Young = E_STEEL) -> Floats:
    """True stress [MPa], from engineering stress and strain up to the greatest force."""
    return toughness.true_curve(stress, strain, E)[0]


@cell_function("ISO 27306, Formula B.2", Example((500, 0.1025, 200_000), 0.09531, "closed form: ln 1.1", 5e-6))
def FAD_TRUE_STRAIN(stress: Stress, strain: Strain, E: Young = E_STEEL) -> Floats:
    """True plastic strain, from engineering stress and strain up to the greatest force."""
    return toughness.true_curve(stress, strain, E)[1]


@cell_function(
    "ISO 27306, Formula B.3",
    Example((*_CURVE, 200, "n"), 0.5, "three points of the law with n = 0.5", 1e-5),
)
def FAD_HARDENING(
    stress: Annotated[Array, series("stress")],
    strain: Annotated[Array, series("strain")],
    sy: Annotated[float, only("sy")],
    quantity: Annotated[str, Choice("What to return", toughness.Hardening._fields)],
    E: Annotated[float, only("E")] = E_STEEL,
) -> float:
    """α or n of the law σ = sy (1 + εp/α)^n, fitted to the upper half of an engineering curve's uniform elongation."""
    return getattr(toughness.fit_hardening(listed(stress), listed(strain), sy, E), quantity)


@cell_function(
    "ISO 27306, Formula B.4 and Tables B.3 and B.4",
    Example(([[2000], [2000]], [[512], [512]], 10), 4000, "closed form: 2000 × 1024^0.1", 1e-6),
)
def FAD_WEIBULL_STRESS(
    stresses: Field,
    volumes: Volumes,
    m: Annotated[Floats, each("m")],
    criterion: Criterion = "principal",
    nu: Poisson = NU_STEEL,
    V0: Annotated[float, only("V0")] = 1.0,
) -> Floats:
    """The Weibull stress [MPa] of a fracture process zone, from finite-element stresses and volumes.

    A row is an element, or a Gauss point with its share of the element's volume. Give the plastic zone only.
    """
    return toughness.weibull_stress(table("stresses", stresses), listed(volumes), m, criterion, nu, V0)


@cell_function(
    "ISO 27306, B.4.5",
    Example(([2000, 2000, 2200, 2200],), _TWO_U / 0.09531018, "closed form: 2u/ln 1.1, where u tanh u = 1", 1e-4),
)
def FAD_WEIBULL_FIT(values: Annotated[Array, Series(CRITICAL_STRESS)], quantity: Parameter = "m") -> float:
    """Shape m or scale [MPa] of a two-parameter Weibull distribution, by maximum likelihood."""
    return getattr(toughness.fit_weibull(listed(values)), quantity)


@cell_function(
    "ISO 27306, B.4.4 and B.4.5",
    Example(
        ([0.05, 0.05, 0.2, 0.2], [0.05, 0.2], [[2000], [2200]], 1),
        _TWO_U / 0.09531018,
        "closed form: 2u/ln 1.1, where u tanh u = 1",
        1e-4,
    ),
)
def FAD_WEIBULL_M(
    ctod: Annotated[Array, series("ctod")],
    step_ctod: Annotated[Array, series("step_ctod")],
    stresses: Field,
    volumes: Volumes,
    criterion: Criterion = "principal",
    nu: Poisson = NU_STEEL,
    quantity: Parameter = "m",
) -> float:
    """Level III's m, iterated by maximum likelihood from measured CTODs and a specimen's stresses at load steps.

    The load steps must span the measured CTODs. It is refused unless a low and a high start reach the same m.
    """
    field = listed(step_ctod), table("stresses", stresses), listed(volumes)
    return getattr(toughness.calibrate_m(listed(ctod), *field, criterion, nu), quantity)
