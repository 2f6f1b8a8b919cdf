"""The minimum and the average of three equivalent results. Maljaars et al. (2022), section 5.2 and the appendix."""

import numpy as np

from xlfad.base.arrays import Array, Bools
from xlfad.base.errors import Refusal, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import ROUNDING
from xlfad.toughness import inputs

LOWEST_SHARE, HIGHEST_SHARE = 0.7, 1.4
MOST = 15


def are_equivalent(values: object) -> Bools:
    """Whether every K value is within 70 % to 140 % of their mean, along the last axis."""
    K = np.atleast_1d(inputs.checked(values=values)[0])
    inputs.require_enough("values", K.shape[-1])
    inputs.warn_if_ctods(K)
    share = K / K.mean(axis=-1, keepdims=True)
    return np.all((share >= LOWEST_SHARE - ROUNDING) & (share <= HIGHEST_SHARE + ROUNDING), axis=-1)


def mote(values: object, extrapolate: bool = False) -> float:
    """The lowest of 3 to 5 K values [MPa√m], the second lowest of 6 to 10, or the third lowest of 11 to 15.

    Three results that are not equivalent are refused, because more tests are then required. With more results, or
    with `extrapolate`, it is a warning.

    >>> mote([110, 100, 120])
    100.0
    """
    results, extrapolate = inputs.sample("values", values), read_flag("extrapolate", extrapolate)
    if results.size > MOST:
        raise Refusal(f"values has {results.size} results, above the {MOST} that MOTE covers; use the Master Curve")
    _check(results, None if extrapolate or results.size > inputs.FEWEST else "more tests are needed")
    return float(results[(results.size - 1) // 5])


def aote(values: object, extrapolate: bool = False) -> float:
    """The mean of three or more K values [MPa√m]. It needs its own safety factor.

    Results that are not equivalent are refused however many there are, because one high result raises their mean.
    With `extrapolate` it is a warning.

    >>> aote([110, 100, 120])
    110.0
    """
    results = inputs.sample("values", values)
    _check(results, None if read_flag("extrapolate", extrapolate) else "test more, and use MOTE or the Master Curve")
    return float(results.mean())


def _check(results: Array, remedy: str | None) -> None:
    """Results that are not equivalent are refused with the remedy or, without one, warned of."""
    if are_equivalent(results):
        return
    text = (
        f"the results are not equivalent: they run from {results[0]:.4g} to {results[-1]:.4g} MPa√m, which is "
        f"not within 70 % to 140 % of their mean, {results.mean():.4g}"
    )
    if remedy:
        raise Refusal(f"{text}; {inputs.unit_doubt(results) or remedy}")
    warn(text)
