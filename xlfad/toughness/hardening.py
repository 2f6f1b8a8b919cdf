"""The stress-strain curve for a finite-element analysis. ISO 27306, B.3.2.2."""

from typing import NamedTuple

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal
from xlfad.base.measures import ROUNDING
from xlfad.base.units import E_STEEL
from xlfad.toughness import inputs

_LOG_ALPHA = np.linspace(np.log(1e-6), np.log(10), 161)


class Hardening(NamedTuple):
    """The constants of σ = sy (1 + εp/α)^n, and the uniform elongation that bounds the points they were fitted to."""

    alpha: float
    n: float
    uniform_elongation: float
    points: int


def true_curve(stress: Floats, strain: Floats, E: Floats = E_STEEL) -> tuple[Floats, Floats]:
    """True stress [MPa] and true plastic strain, from engineering values up to the greatest force. B.1 and B.2.

    >>> round(float(true_curve(500, 0.1025, 200_000)[0]), 6)  # the plastic strain is 0.1
    550.0
    """
    stress, strain, E = inputs.checked(stress=stress, strain=strain, E=E)
    plastic = np.maximum(strain - stress / E, 0)
    return stress * (1 + plastic), np.log1p(plastic)


def fit_hardening(stress: object, strain: object, sy: float, E: float = E_STEEL) -> Hardening:
    """Formula B.3, fitted to an engineering curve between half its uniform elongation and the whole of it.

    The fit is by least squares in the logarithm of true stress.
    """
    from scipy.optimize import minimize_scalar

    R = inputs.column("stress", stress)
    e = inputs.beside("strain", inputs.column("strain", strain), "stress", R, one_for_all=False)
    inputs.beside("stress", R, "strain", e)
    used = ~np.isnan(R)
    inputs.require_enough("stress", int(used.sum()))
    e, R = np.unique(np.column_stack([e[used], R[used]]), axis=0).T
    uniform = float(e[R.argmax()])
    window = (e >= uniform / 2 * (1 - ROUNDING)) & (e <= uniform)
    if (count := np.unique(e[window]).size) < inputs.FEWEST:
        raise Refusal(f"the curve has {count} points between strains of {uniform / 2:g} and {uniform:g}; 3 are needed")
    true_stress, plastic = map(np.asarray, true_curve(R[window], e[window], inputs.one("E", E)))
    if true_stress.min() <= inputs.one("sy", sy) or plastic.min() <= 0:
        raise Refusal(
            f"the curve has not hardened above sy = {sy:g} MPa by half its uniform elongation, {uniform / 2:g}; "
            "check sy"
        )
    rise = np.log(true_stress / sy)

    def fit(log_alpha: float) -> tuple[float, float]:
        x: Array = np.log1p(plastic / np.exp(log_alpha))
        n = float(x @ rise / (x @ x))
        return n, float(np.sum((rise - n * x) ** 2))

    best = int(np.argmin([fit(trial)[1] for trial in _LOG_ALPHA]))
    if best in (0, _LOG_ALPHA.size - 1):
        raise Refusal(
            f"no power law with α from 1e-6 to 10 fits this curve from sy = {sy:g} MPa; check sy and the strains"
        )
    bounds = _LOG_ALPHA[best - 1], _LOG_ALPHA[best + 1]
    found = minimize_scalar(lambda trial: fit(trial)[1], bounds=bounds, method="bounded", options={"xatol": 1e-10}).x
    return Hardening(float(np.exp(found)), fit(found)[0], uniform, count)
