"""Named sets of random variables for fatigue growth."""

from dataclasses import replace

import numpy as np

from xlfad.assessment.case import Case
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.growth import laws
from xlfad.growth.cycling import Cycling
from xlfad.growth.fatigue_case import law_name
from xlfad.growth.growth_curve import GrowthCurve
from xlfad.growth.laws import Law, Stage
from xlfad.reliability.distributions import Transform, lognormal
from xlfad.reliability.flaw_limit_state import ASPECT
from xlfad.reliability.variables import Variable

JCSS, JCSS_INITIAL, KING, NONE = SCATTERS = ("jcss", "jcss-initial", "king", "none")

# JCSS Probabilistic Model Code, Part 3.12. All are lognormal, and are given by their coefficient of variation.
_STAGES = {"air": (1.70, 0.60), "free-corrosion": (1.10, 0.16)}  # about the mean law for R ≥ 0.5
_THRESHOLD_IN_AIR = (140 / laws.PUBLISHED_K, 0.40)
_FACTORS = (0.10, 0.20, 0.20)  # on the global stress, its concentration, and K from a formula
_INITIAL = {"a": (0.15, 0.66), ASPECT: (0.62, 0.40)}


def _by_variation(mean: float, cov: float) -> Transform:
    return lognormal(mean, cov * mean)


class GrowthScatter:
    """What is random in the growth itself. It takes `size` standard normal values a sample.

    The two stages of a law share one of them, which keeps the knee steady. The three factors on ΔK are one lognormal.
    """

    def __init__(self, name: str, case: Case, random: set[str], curve: GrowthCurve | None = None) -> None:
        self.name, self._law = name, law_name(case, curve)
        known = _STAGES if name in (JCSS, JCSS_INITIAL) else laws.TWO_STAGE
        if name != NONE and self._law not in known:
            raise Refusal(f"scatter = {name} is for growth_law = {' or '.join(known)}, and not for {self._law}")
        self._has_threshold = self._law not in laws.WITHOUT_THRESHOLD and "dK0" not in case.tags | random
        self.size = {KING: 1, NONE: 0}.get(name, 2 + self._has_threshold)

    def initial_flaw(self, has_length: bool) -> list[Variable]:
        """The variables that stand instead of the case's own flaw."""
        keys = list(_INITIAL)[: 1 + has_length] if self.name == JCSS_INITIAL else []
        return [Variable(key, "lognormal", _INITIAL[key][0], float(np.prod(_INITIAL[key]))) for key in keys]

    def applied(self, flaws: Cycling, u: Array) -> Cycling:
        """The flaws with the law and the factor of each sample."""
        if self.name == NONE:
            return flaws
        if self.name == KING:
            ratio = flaws.numbers.get("stress_R", laws.HIGH_R)
            pairs = zip(*(laws.steel_stages(self._law, level, ratio) for level in ("mean", "upper")), strict=True)
            stages = tuple(Stage(mean.A * (upper.A / mean.A) ** (u[:, 0] / 2), mean.m) for mean, upper in pairs)
            return replace(flaws, law=replace(flaws.law, stages=stages))
        means = zip(laws.steel_stages(self._law, "mean", laws.HIGH_R), _STAGES[self._law], strict=True)
        law = replace(flaws.law, stages=tuple(Stage(A * _by_variation(1, cov)(u[:, 0]), m) for (A, m), cov in means))
        if self._has_threshold:
            law = Law(law.stages, _by_variation(*_THRESHOLD_IN_AIR)(u[:, 2]))
        combined = float(np.sqrt(np.prod(1 + np.square(_FACTORS)) - 1))
        return replace(flaws, law=law, factor=_by_variation(1, combined)(u[:, 1]))
