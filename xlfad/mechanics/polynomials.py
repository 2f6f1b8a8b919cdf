"""Polynomial fits that are published as tables of coefficients."""

from collections.abc import Sequence

from xlfad.base.arrays import Floats


def polynomial(coefficients: Sequence[Floats], x: Floats) -> Floats:
    """The value at x, from coefficients in rising powers.

    >>> polynomial((1, -2, 4), 0.5)
    1.0
    """
    _sum: Floats = coefficients[0]
    for power, coefficient in enumerate(coefficients[1:], 1):
        _sum = _sum + coefficient * (x if power == 1 else x**power)
    return _sum
