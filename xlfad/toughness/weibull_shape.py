"""The Weibull shape parameter m of a steel, for level III. ISO 27306, B.4.4 and B.4.5."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import Measure, amount
from xlfad.base.roots import root
from xlfad.base.units import NU_STEEL
from xlfad.toughness import inputs
from xlfad.toughness.ctod_ratio import M_RANGE
from xlfad.toughness.weibull_stresses import Zone

CRITICAL_STRESS = Measure("Critical Weibull stresses", "MPa", high=1e9, positive=True)
RECOMMENDED_TESTS = 30
_STARTS = (3.0, 100.0)
_ROUNDS = 300
_SETTLED = 1e-4  # Formula B.5's 1 % can stop a slow iteration far from its limit
_AGREEMENT = 0.01
_NOT_UNIQUE = "Tests in small-scale yielding, or at one constraint, may not fix m"


class WeibullFit(NamedTuple):
    """A two-parameter Weibull distribution of the critical Weibull stress. `scale` [MPa] is its 63.2 % value."""

    m: float
    scale: float


def fit_weibull(values: object) -> WeibullFit:
    """The maximum likelihood fit to critical Weibull stresses: one round of Annex B's iteration."""
    return _likeliest(inputs.sample("values", values, CRITICAL_STRESS))


def calibrate_m(
    ctod: object,
    step_ctod: object,
    stresses: object,
    volumes: object,
    criterion: str = "principal",
    nu: float = NU_STEEL,
) -> WeibullFit:
    """m from measured critical CTODs [mm] and the specimen's stress field at several load steps.

    `step_ctod` labels each row of stresses with its load step. The iteration runs from a low and from a high m, and
    must reach the same value from both. σW is interpolated between load steps in logarithms, and never extrapolated.
    """
    measured = inputs.sample("ctod", ctod)
    field = Zone.of(stresses, volumes, criterion, nu)
    labels = inputs.column("step_ctod", step_ctod)
    labels = inputs.beside("step_ctod", labels, "stresses", field.principal[:, 0], one_for_all=False)
    steps = np.unique(labels[~np.isnan(field.principal[:, 0])])
    for value in (measured[0], measured[-1]):
        if not steps[0] <= value <= steps[-1]:
            raise Refusal(
                f"ctod = {amount(value, 'mm')} is outside the load steps, {steps[0]:g} to {steps[-1]:g} mm; "
                "add load steps that span every test"
            )
    zones = [field.rows(labels == step) for step in steps]

    def curve(m: float) -> Array:
        return np.log([zone.stress(m) for zone in zones])

    def refit(m: float) -> WeibullFit:
        return _likeliest(np.exp(np.interp(np.log(measured), np.log(steps), curve(m))))

    low, high = (_iterate(refit, start) for start in _STARTS)
    if abs(high.m - low.m) > _AGREEMENT * high.m or not _STARTS[0] < low.m < _STARTS[1]:
        raise Refusal(f"m settles at {low.m:.3g} from m = 3, and at {high.m:.3g} from m = 100. {_NOT_UNIQUE}")
    found = min(low, high)  # a lower m gives a higher β
    if (falling := np.flatnonzero(np.diff(curve(found.m)) < 0)).size:
        warn(f"the Weibull stress falls after the load step at {steps[falling[0]]:g} mm; check the process zone")
    if measured.size < RECOMMENDED_TESTS:
        warn(f"m rests on {measured.size} tests, where {RECOMMENDED_TESTS} are recommended; few tests overstate it")
    if not M_RANGE[0] <= found.m <= M_RANGE[1]:
        warn(f"m = {found.m:.3g} is outside 10 to 50, the range of the nomographs")
    return found


def _iterate(refit: Callable[[float], WeibullFit], start: float) -> WeibullFit:
    m = start
    for _ in range(_ROUNDS):
        found = refit(m)
        if not inputs.MEASURES["m"].allows(found.m):
            break
        if abs(found.m - m) < _SETTLED * found.m:
            return found
        m = found.m
    raise Refusal(f"m does not settle from m = {start:g}: it has reached {found.m:.3g}. {_NOT_UNIQUE}")


def _likeliest(values: Array) -> WeibullFit:
    logs = np.log(values / values.max())
    spread = -float(logs.mean())
    if spread < 1e-9:
        raise Refusal("the critical Weibull stresses are all equal, so they have no shape parameter; check the results")

    def score(m: float) -> float:
        weights = np.exp(m * logs)
        return 1 / m - spread - float(weights @ logs / weights.sum())

    low = 1 / spread  # the score is not negative here, and it falls steadily to −spread
    while score(2 * low) > 0:
        low *= 2
    m = root(score, low, 2 * low, 1e-12 * low)
    return WeibullFit(m, float(values.max() * np.mean(np.exp(m * logs)) ** (1 / m)))
