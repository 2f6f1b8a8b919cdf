"""Calibrating the partial factors of an S-N design rule. FITNET Annex H, section H.4.2."""

from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.reliability import fatigue
from xlfad.reliability.safe_values import log_variance

FACTORS = ("gamma_stress", "gamma_SN", "gamma_miner")
_AGREEMENT = 0.05  # section H.4.2.3: the indices should be this close to each other
_TIE_BREAK = 1e-6  # weight of the distance from the first set, which chooses among sets that are equally good


def partial_factor(k: Floats, cov: Floats) -> Floats:
    """γ = 1 + k V. Eq. H.28."""
    return 1 + k * cov


def sn_factor(k: Floats, sd_log_C: Floats) -> Floats:
    """γSN = 10^(k s). Eq. H.26."""
    return 10 ** (k * sd_log_C)


@dataclass(frozen=True)
class Situations:
    """The design situations that one rule must serve, an element each. `weights` say how common they are."""

    m: Array
    cov_stress: Array
    cov_C: Array
    cov_miner: Array
    weights: Array

    def indices(self, factors: Array) -> Array:
        """β of details that just meet the rule, Eqs. H.25 to H.27: at the means they last γs^m γSN γD service lives."""
        at_means = factors[0] ** self.m * factors[1] * factors[2]
        life = fatigue.life_distribution(at_means, self.m, self.cov_stress, self.cov_C, self.cov_miner)
        return np.asarray(fatigue.hasofer_lind_index(life, 1.0))

    def first_set(self, beta: float) -> Array:
        """The ratios of design point to mean, for the average situation at the target index."""
        m, *covs = (np.average(x, weights=self.weights) for x in (self.m, self.cov_stress, self.cov_C, self.cov_miner))
        variances = np.asarray(log_variance(np.array(covs)))
        powers = np.array([m, 1, 1])
        return np.exp(beta * powers * variances / np.sqrt(powers**2 @ variances) + np.array([-1, 1, 1]) * variances / 2)


def calibrate(situations: Situations, target: float, minimum: float | None, low: float, high: float) -> Array:
    """The factors, each from `low` to `high`, with the least weighted Σ(β − target)², and no β below the minimum."""
    from scipy.optimize import minimize

    if low > high:
        raise Refusal(f"gamma_min = {low:g} is above gamma_max = {high:g}")
    if minimum is not None and minimum > target:
        raise Refusal(f"beta_min = {minimum:g} is above the target, {target:g}")
    if not np.all(situations.cov_stress + situations.cov_C + situations.cov_miner > 0):
        raise Refusal("each design situation needs a coefficient of variation above 0")
    most = float(situations.indices(np.full(3, high)).min())
    if minimum is not None and most < minimum:
        raise Refusal(
            f"even with every factor at gamma_max = {high:g}, β = {most:.3g} is below beta_min = {minimum:g}; raise "
            "gamma_max, or lower beta_min"
        )
    start = np.log(np.clip(situations.first_set(target), low, high))

    def penalty(x: Array) -> float:
        misfit = np.average((situations.indices(np.exp(x)) - target) ** 2, weights=situations.weights)
        return float(misfit + _TIE_BREAK * np.sum((x - start) ** 2))

    floor = [] if minimum is None else [{"type": "ineq", "fun": lambda x: situations.indices(np.exp(x)) - minimum}]
    bounds = [(np.log(low), np.log(high))] * 3
    best = minimize(penalty, start, method="SLSQP", jac="3-point", bounds=bounds, constraints=floor, tol=1e-11)
    if not best.success:
        raise Refusal(f"the calibration did not converge ({best.message}); widen the factors' range, or lower beta_min")
    factors = np.exp(best.x)
    indices = situations.indices(factors)
    if np.abs(indices - target).max() > _AGREEMENT * target or np.ptp(indices) > _AGREEMENT * target:
        warn(
            f"β runs from {indices.min():.3g} to {indices.max():.3g}, not within 5 % of each other and of the target: "
            "widen the factors' range, or give the situations factors of their own"
        )
    return factors
