"""Material properties."""

from typing import Annotated

from xlfad.assessment.result import quantity
from xlfad.base.arrays import Floats
from xlfad.base.measures import CTOD, J_INTEGRAL, TEMPERATURE, TENSILE, YIELD
from xlfad.base.ranges import require_range
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.cells.arguments import Numbers
from xlfad.cells.parameters import Extrapolate, Poisson, Tensile, Yield, Young
from xlfad.cells.table import Example, cell_function
from xlfad.mechanics import conversions, tensile

Temperature = Annotated[Floats, Numbers(TEMPERATURE)]
BELOW_ROOM = "the correction of strength to below room temperature"


@cell_function(
    "Maljaars et al. (2022), Eqs. 4 and 5; ISO 27306, Formulae D.15 and D.16",
    Example((0.068, 530, 646, 206_000), 114.8, "ISO 27306, Table D.3", 0.05),
)
def FAD_KMAT_CTOD(
    ctod: Annotated[Floats, Numbers(CTOD)],
    sy: Yield,
    su: Tensile,
    E: Young = E_STEEL,
    nu: Poisson = NU_STEEL,
    extrapolate: Extrapolate = False,
) -> Floats:
    """Toughness Kmat [MPa√m] from a critical CTOD.

    Valid for sy/su from 0.3 to 0.98.
    """
    return quantity("Kmat_test", flaw="through", ctod=ctod, sy=sy, su=su, E=E, nu=nu, extrapolate=extrapolate)


@cell_function("K² = J E / (1 − ν²)", Example((91, 250_000, 0.3), 158.113883, "closed form: √25000", 1e-6))
def FAD_KMAT_J(J: Annotated[Floats, Numbers(J_INTEGRAL)], E: Young = E_STEEL, nu: Poisson = NU_STEEL) -> Floats:
    """Toughness Kmat [MPa√m] from a critical J, in plane strain."""
    return conversions.kmat_from_j(J, E, nu)


@cell_function(
    "Maljaars et al. (2022), Eq. 2",
    Example((375, -70), 460, "Maljaars et al. (2022), Table 2: batches 13 and 15, one steel at −70 and −25 °C", 0.5),
)
def FAD_SY_AT(
    sy_room: Annotated[Floats, Numbers(YIELD.called("Yield strength at room temperature"))],
    temperature: Temperature,
) -> Floats:
    """Yield strength [MPa] of a ferritic steel at a temperature from −196 to 30 °C."""
    require_range("temperature", temperature, -196, 30, BELOW_ROOM)
    return tensile.yield_at(sy_room, temperature)


@cell_function("Maljaars et al. (2022), Eq. 3", Example((500, 0), 514, "closed form: 500 × (0.786 + 0.242)", 1e-9))
def FAD_SU_AT(
    su_room: Annotated[Floats, Numbers(TENSILE.called("Tensile strength at room temperature"))],
    temperature: Temperature,
) -> Floats:
    """Tensile strength [MPa] of a ferritic steel at a temperature from −196 to 30 °C."""
    require_range("temperature", temperature, -196, 30, BELOW_ROOM)
    return tensile.tensile_at(su_room, temperature)


@cell_function(
    "Maljaars et al. (2022), section 2.1", Example((-75,), 210_000, "Maljaars et al. (2022), section 2.1", 1e-6)
)
def FAD_E_AT(temperature: Temperature, extrapolate: Extrapolate = False) -> Floats:
    """Young's modulus [MPa] of a ferritic steel at a temperature from −75 to 25 °C."""
    require_range("temperature", temperature, -75, 25, "the line through the two printed moduli", extrapolate)
    return tensile.modulus_at(temperature)


@cell_function("BS 7910:2013 Eq. 8, second-hand", Example((400,), 0.0225, "closed form: 0.0375 × 0.6", 1e-12))
def FAD_LUDERS(sy: Yield) -> Floats:
    """The estimated Lüders strain, for sy up to 946 MPa."""
    return quantity("luders_strain", flaw="through", sy=sy)
