"""The limits of this package's arguments, by name, and the reading of paired columns of test results."""

from dataclasses import replace

import numpy as np

from xlfad.base import measures as m
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import Measure, amount, as_floats
from xlfad.base.ranges import refuse_where
from xlfad.base.units import K_MIN

FEWEST = 3  # results, for any estimate
_FRACTION = "it is a fraction, not a percentage"
_K = m.TOUGHNESS
_CURVE_K = Measure("", "MPa√m", high=1e12, positive=True)  # the Master Curve itself has no upper shelf

MEASURES: dict[str, Measure] = {
    "values": _K.called("Test results as K"),
    "K": _K,
    "K0": _CURVE_K.called("The Master Curve's K0 for a 25 mm crack front"),
    "limit": _CURVE_K.called("The specimen's measuring capacity"),
    "J": m.J_INTEGRAL,
    "J_mean": m.J_INTEGRAL.called("Mean J at the crack extension of interest"),
    "J_1mm": m.J_INTEGRAL.called("Mean J at 1 mm of crack extension"),
    "ctod": m.CTOD,
    "ctod_component": Measure("CTOD that the component must withstand", "mm", high=100, positive=True),
    "ssy_limit": m.CTOD.called("The specimen's small-scale yielding limit"),
    "sy": m.YIELD,
    "su": m.TENSILE,
    "E": m.YOUNG,
    "nu": m.POISSON,
    "T": m.TEMPERATURE,
    "T0": m.TEMPERATURE.called("Reference temperature T0"),
    "T27J": m.TEMPERATURE.called("Temperature of a 27 J Charpy energy"),
    "temperatures": m.TEMPERATURE.called("Test temperatures"),
    "thickness": m.SPECIMEN,
    "crack_front": m.THICKNESS.called("Length of the crack front"),
    "section": m.THICKNESS.called("Thickness of the section, and not the length of the flaw's own front"),
    "ligament": m.THICKNESS.called("Specimen's ligament, W − a0"),
    "a0": m.THICKNESS.called("Specimen's initial crack length"),
    "probability": Measure("Probability of failure", high=0.999999, positive=True, hint=_FRACTION),
    "confidence": Measure("Confidence", "", 0.5, 0.999999, hint=_FRACTION),
    "Cv": m.CHARPY.called("Charpy energy of a full-size specimen, at the assessment temperature"),
    "charpy_B": m.CHARPY_SPECIMEN,
    "extension": Measure("Crack extension", "mm", 0, 100),
    "length": m.LENGTH.called("Crack length: 2c or 2a; for a single edge crack, c or a"),
    "depth": m.LENGTH.called("Depth a of a surface crack"),
    "t": m.THICKNESS.called("Plate thickness"),
    "beta": Measure("Equivalent CTOD ratio β", "", 0.001, 2),
    "beta0": Measure("β0 from the nomograph", "", 0.001, 1),
    "m": Measure("Weibull shape parameter m", "", 1, 200),
    "RY": Measure("Yield-to-tensile ratio", high=1, positive=True, hint=_FRACTION),
    "stress": Measure("Engineering stress", "MPa", 0, 3000, hint="stresses are in MPa"),
    "strain": Measure("Engineering strain, elastic part included", "", 0, 1, hint=_FRACTION),
    "stresses": Measure("Finite-element stresses", "MPa", -1e5, 1e5, hint="stresses are in MPa"),
    "volumes": Measure("Volume that each row stands for", "mm³", high=1e12, positive=True),
    "V0": Measure("Reference volume", "mm³", high=1e12, positive=True),
}
MEASURES["step_ctod"] = replace(m.CTOD, description="The specimen's CTOD at each row's load step", high=100)


def checked(**arguments: object) -> list[Array]:
    """Numbers or arrays within the limits of their names, broadcast to one shape."""
    arrays = {name: MEASURES[name].check(name, value) for name, value in arguments.items()}
    try:
        return list(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} has shape {array.shape}" for name, array in arrays.items() if array.ndim)
        raise Refusal(f"the arrays do not match: {shapes}") from None


def one(name: str, value: object) -> float:
    """A single number within the limits of its name."""
    array = MEASURES[name].check(name, value)
    if array.size != 1:
        raise Refusal(f"{name} has {array.size} values, and one is needed")
    return array.item()


def unit_doubt(K: Array) -> str:
    """What to say of K values that are all small enough to be CTODs; otherwise nothing."""
    if not np.any(m.CTOD.high >= K) or np.any(m.CTOD.high < K):
        return ""
    return f"results of at most {np.nanmax(K):g} look like CTODs in mm, but are taken as K in MPa√m; convert them first"


def warn_if_ctods(K: Array) -> None:
    """Warn of test results that are all small enough to be CTODs."""
    if doubt := unit_doubt(K):
        warn(doubt)


def require_above_threshold(name: str, K: Array) -> None:
    """Refuse a toughness to which the Master Curve gives no probability."""
    refuse_where(
        K <= K_MIN,
        lambda i: (
            f"{name} = {amount(K.flat[i], 'MPa√m')} is not above 20 MPa√m, the Master Curve's threshold, "
            f"so the curve does not describe this material{unit_doubt(K) and '; '}{unit_doubt(K)}"
        ),
    )


def entries(name: str, value: object) -> list[object]:
    """The items of a list or vector, or a single value as a list of one."""
    if np.ma.is_masked(value):
        raise Refusal(f"{name} has masked values; use None for a blank")
    array = np.asarray(value, dtype=object)
    if array.ndim > 1 and array.size != max(array.shape):
        raise Refusal(f"{name} has shape {array.shape}, and one row or column is needed")
    return list(array.ravel().tolist())


def column(name: str, value: object, measure: Measure | None = None) -> Array:
    """A column of data, with NaN for each None. A NaN that is given is a failed calculation, and is refused."""
    items = entries(name, value)
    given = np.array([item is not None for item in items], dtype=bool)
    numbers = np.array([_number(name, item) for item in items])
    limits = measure or MEASURES[name]
    refuse_where(given & ~np.asarray(limits.allows(numbers)), lambda i: limits.complaint(name, numbers[i]))
    return numbers


def beside(name: str, data: Array, lead_name: str, lead: Array, *, one_for_all: bool = True) -> Array:
    """A column paired with a leading one: of equal length, and not blank where that has a value."""
    if one_for_all and data.size == 1:
        data = np.full(lead.shape, data.item())
    if data.size != lead.size:
        raise Refusal(f"{lead_name} has {lead.size} rows and {name} has {data.size}; they must be of equal length")
    refuse_where(np.isnan(data) & ~np.isnan(lead), lambda i: f"{name} is blank beside {lead_name} = {amount(lead[i])}")
    return data


def sample(name: str, value: object, measure: Measure | None = None) -> Array:
    """Three or more results in rising order, without the blanks."""
    data = column(name, value, measure)
    results = np.sort(data[~np.isnan(data)])
    require_enough(name, results.size)
    return results


def require_enough(name: str, count: int) -> None:
    """Refuse fewer than three results."""
    if count < FEWEST:
        raise Refusal(f"{name} has {count} result{'' if count == 1 else 's'}, and at least {FEWEST} are needed")


def _number(name: str, item: object) -> float:
    if item is None:
        return np.nan
    if type(item) is float:
        return item
    number = as_floats(name, item)
    if number.ndim:
        raise Refusal(f"{name} has rows of unequal length")
    return number.item()
