"""The Master Curve."""

from typing import Annotated

from xlfad import toughness
from xlfad.base.arrays import Floats
from xlfad.cells.arguments import Choice, Numbers
from xlfad.cells.table import Example, cell_function
from xlfad.cells.toughness_parameters import Front, Temperature, each
from xlfad.toughness.inputs import MEASURES

Reference = Annotated[Floats, each("T0")]
Scale = Annotated[Floats, each("K0")]
Chance = Annotated[
    Floats | None,
    Numbers(MEASURES["probability"].called("Probability of failure, usually 0.05. If blank, 0.5 with a warning")),
]


@cell_function("SINTAP, Eq. 4a", Example((-60, -60), 108, "SINTAP, section 4.2", 1e-9))
def FAD_MC_K0(T: Temperature, T0: Reference) -> Floats:
    """The Master Curve's K0 [MPa√m] at a temperature: the toughness of a 25 mm front at 63.2 % probability."""
    return toughness.mc_k0(T, T0)


@cell_function("SINTAP, Eq. 4a", Example((-60, 108), -60, "SINTAP, section 4.2", 1e-9))
def FAD_MC_T0(T: Temperature, K0: Scale) -> Floats:
    """T0 [°C] of the Master Curve that has this K0 at a temperature."""
    return toughness.mc_t0(T, K0)


@cell_function("SINTAP, Eqs. 1, 2 and 4a", Example((-60, -60, 0.5), 100, "SINTAP, section 4.2: T0's definition", 0.5))
def FAD_MC_KMAT(T: Temperature, T0: Reference, probability: Chance = None, crack_front: Front = 25.0) -> Floats:
    """Cleavage toughness [MPa√m] at a temperature, a probability of failure and a length of crack front.

    The curve has no upper shelf, so it warns more than 50 °C above T0.
    """
    return toughness.mc_kmat(T, T0, probability, crack_front)


@cell_function("SINTAP, Eqs. 1 and 2", Example((120, 0.5), 111, "SINTAP, Eq. 3, whose 0.91 is rounded", 0.5))
def FAD_KMAT_K0(K0: Scale, probability: Chance = None, crack_front: Front = 25.0) -> Floats:
    """Cleavage toughness [MPa√m] from K0, at a probability of failure and a length of crack front."""
    return toughness.kmat_from_k0(K0, probability, crack_front)


@cell_function("SINTAP, Eqs. 1 and 2", Example((108, 108), 0.632, "SINTAP, section 4.1", 5e-4))
def FAD_MC_PROBABILITY(K: Annotated[Floats, each("K")], K0: Scale, crack_front: Front = 25.0) -> Floats:
    """The probability of cleavage at or below a stress intensity."""
    return toughness.mc_probability(K, K0, crack_front)


@cell_function("SINTAP, Eqs. 1 and 2", Example((120, "mean"), 110.64, "closed form: 20 + 100 Γ(1.25)", 5e-3))
def FAD_MC_MOMENT(
    K0: Scale, quantity: Annotated[str, Choice("What to return", ("mean", "sd"))], crack_front: Front = 25.0
) -> Floats:
    """Mean or standard deviation [MPa√m] of cleavage toughness, for a `weibull` random variable with a shift of 20."""
    return toughness.mc_moments(K0, crack_front)[quantity == "sd"]


@cell_function("SINTAP, Eq. 1", Example((70, 400), 120, "closed form: 20 + 50 × 16^0.25", 1e-9))
def FAD_MC_SIZE(
    K: Annotated[Floats, each("K")], thickness: Annotated[Floats, each("thickness")], crack_front: Front = 25.0
) -> Floats:
    """Cleavage toughness [MPa√m] measured at one thickness, adjusted to another length of crack front."""
    return toughness.size_adjusted(K, thickness, crack_front)
