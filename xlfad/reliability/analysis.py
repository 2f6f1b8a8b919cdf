"""The failure probability of any limit state, by each method, and the rules for what counts as a result."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings, warn
from xlfad.base.measures import Measure, as_floats, choose
from xlfad.reliability import auto_method, form_sorm, mixture, normal
from xlfad.reliability.design_points import Survey, survey
from xlfad.reliability.nearest_point import Point
from xlfad.reliability.normal_space import CHUNK, Space, stream
from xlfad.reliability.result import DesignPoint, OnlyABound, Reliability
from xlfad.reliability.sampling import POPULATION, SampledProbability, Tally, resample
from xlfad.reliability.variables import Correlations, Joint, Rows, one_number, read_variables

METHODS = ("auto", "form", "sorm", "mc", "is")
SAMPLES = Measure("Number of samples", "", 100, 100_000_000)
SEED = Measure("Seed of the random numbers", "", 0, 2**32 - 1)
DEFAULT_SEED = 1
_BUDGET = 4_000_000  # samples, where their number is left open
_ROUGHEST = 0.2  # coefficient of variation above which `mc` and `is` have no result
_CURVED_MODES = 8  # whose curvature `form` and `is` check
_UNDERSTATED = 2.5  # a result that sampling shows to be this many times too low is refused


@dataclass(frozen=True)
class Settings:
    """How to calculate. `samples` is the number for `mc` and `is`, and the most for any one stage of `auto`."""

    method: str = "auto"
    samples: int | None = None
    seed: int = DEFAULT_SEED

    @classmethod
    def of(cls, method: object, samples: object, seed: object) -> "Settings":
        """Checked settings. None takes the default."""
        count = None if samples is None else _whole("samples", samples, SAMPLES)
        return cls(
            choose("method", method, METHODS), count, DEFAULT_SEED if seed is None else _whole("seed", seed, SEED)
        )


def failure_probability(
    limit_state: Callable[..., Any],
    variables: Rows,
    method: str = "auto",
    samples: int | None = None,
    seed: int | None = DEFAULT_SEED,
    correlation: Correlations = (),
) -> Reliability:
    """The probability that a limit state is below zero. It gets one array for each variable, by name.

    `variables` are rows of key, distribution, mean and sd (see `Variable`), and `correlation` rows of two keys and a
    coefficient. A search or a sample that does not converge raises `Refusal`. Where the limit state is NaN it fails.

    >>> rows = [("r", "normal", 4, 1), ("s", "normal", 2, 1)]
    >>> round(failure_probability(lambda r, s: r - s, rows, method="form").beta, 4)  # closed form: √2
    1.4142
    """
    settings, joint = Settings.of(method, samples, seed), Joint(read_variables(variables), correlation)

    def margin(u: Array) -> Array:
        g = as_floats("the limit state", limit_state(**joint.values(u)))
        if g.shape != (len(u),):
            raise Refusal(f"the limit state must give one value for each sample, not shape {g.shape} for {len(u)}")
        return g

    with collect_warnings() as warnings, np.errstate(all="ignore"):
        if np.isnan(margin(np.zeros((1, len(joint.names))))).any():
            raise Refusal(
                "the limit state is not a number where every variable is at its median; check the means and their units"
            )
        result = analyse(Space(len(joint.names), margin), joint, settings)
        if len(result.failures) and (share := np.isnan(margin(result.failures)).mean()):
            warn(f"{percent(share)} of Pf is from samples where the limit state is not a number, which count as failed")
    return announced(result, warnings)


def announced(result: Reliability, warnings: list[str]) -> Reliability:
    """Issue an analysis's warnings, and keep them with its result."""
    for message in warnings:
        warn(message)
    return replace(result, warnings=tuple(warnings))


def percent(share: float | np.floating[Any]) -> str:
    """A share for a message."""
    return f"{float(f'{100 * share:.2g}'):g} %"


def analyse(space: Space, joint: Joint, settings: Settings) -> Reliability:
    """Run one method on a limit state in standard normal space."""
    run = _Run(space, joint, settings)
    with np.errstate(all="ignore"):  # searches go far out, and each step checks its own numbers
        return {"auto": run.auto, "mc": run.monte_carlo, "is": run.importance}.get(settings.method, run.approximate)()


class _Run:
    def __init__(self, space: Space, joint: Joint, settings: Settings) -> None:
        self.space, self.joint, self.settings = space, joint, settings
        self.random = stream(settings.seed)
        self.budget = settings.samples or _BUDGET
        self.sign = -1 if space.fails(np.zeros((1, space.size)))[0] else 1
        # Design points are those of the side that the origin is not on.
        self.far_side = space if self.sign > 0 else space.opposite()

    def monte_carlo(self) -> Reliability:
        tally = Tally(self.space, self.random).run(self.settings.samples or CHUNK, self.budget)
        return self._sampled(tally.estimate(), [], _ROUGHEST)

    def importance(self) -> Reliability:
        found = self._survey()
        guard = mixture.centred(self.space.size, [1, 1.5, 2.5])
        proposal = mixture.blend([(0.8, mixture.at_design_points(found.points)), (0.2, guard)])
        tally = Tally(self.space, self.random, proposal if self.sign > 0 else None)
        estimate = tally.run(self.settings.samples or 2 * CHUNK, self.budget).estimate()
        result = self._sampled(estimate, found.points, _ROUGHEST)
        self._confirm(result, found, self._curvature(found.points[:_CURVED_MODES]))
        return result

    def auto(self) -> Reliability:
        pilot = Tally(self.space, self.random).run(min(CHUNK, self.budget))
        if pilot.failed * CHUNK < auto_method.COMMON * pilot.samples:
            estimate, points = auto_method.rare_event(self.space, self.random, pilot, self.budget)
        else:
            estimate = pilot.run(0, self.budget).estimate()
            points = survey(self.far_side, self.random).points
        return self._sampled(estimate, points, auto_method.CONFIRMED)

    def approximate(self) -> Reliability:
        found, name = self._survey(), self.settings.method.upper()
        points = found.points
        betas = np.array([point.beta for point in points])
        if len(points) > 1 and self.sign > 0:
            listed = ", ".join(f"{beta:.3g}" for beta in betas[:6]) + (", ..." if len(points) > 6 else "")
            warn(f"there is more than one failure mode: {len(points)} design points, at β = {listed}; Pf covers all")
        if points[0].corner:
            warn(f"the design point is on a corner of the limit state, where {name} is only approximate; use auto")
        factors = self._curvature(points if name == "SORM" else points[:_CURVED_MODES])
        if name == "SORM":
            if not np.all(factors * normal.cdf(-betas) < 1):
                raise Refusal("the limit state is too strongly curved at a design point for SORM; use auto")
            betas = -np.asarray(normal.quantile(factors * normal.cdf(-betas)))
        elif not 0.5 < factors[0] < 2:
            warn("the limit state is strongly curved, so FORM may be out by a factor of 2 or more; use auto")
        beta = betas[0] if len(points) == 1 or self.sign < 0 else -normal.quantile(form_sorm.union(points, betas))
        weights = np.asarray(normal.log_cdf(-betas))
        failures = resample(np.array([point.u for point in points]), weights, POPULATION, self.random)
        words = f"converged to within {max(max(point.residual for point in points), 1e-9):.0e} of the limit state"
        beta = self.sign * float(beta)
        result = self._result(float(normal.cdf(-beta)), beta, name, words, None, points, failures)
        self._confirm(result, found, factors)
        return result

    def _survey(self) -> Survey:
        found = survey(self.far_side, self.random)
        if not found.points:
            raise Refusal("the search for a design point did not converge, so there is no result; use auto")
        if found.nearest < found.points[0].beta - 0.02:
            raise Refusal(
                f"the limit state is crossed {found.nearest:.3g} standard deviations from the origin, nearer than "
                f"any design point that the search converged on (β = {found.points[0].beta:.3g}); use auto"
            )
        return found

    def _curvature(self, points: list[Point]) -> Array:
        """Breitung's factor for each mode, and 1 for those too improbable to matter."""
        matters = [point.beta**2 < points[0].beta ** 2 + 14 for point in points]
        factor = form_sorm.curvature_factor
        return np.array([factor(self.far_side, p) if m else 1.0 for p, m in zip(points, matters, strict=True)])

    def _confirm(self, result: Reliability, found: Survey, factors: Array) -> None:
        """Where there are signs that the design points leave much out, refuse a result that sampling shows too low."""
        if self.sign < 0 or (factors.max() < 2 and found.unexplained > found.points[0].beta + 1.5):
            return
        check = auto_method.rare_event(self.space, self.random, Tally(self.space, self.random).run(CHUNK), _BUDGET)[0]
        if check.pf > _UNDERSTATED * result.pf:
            raise Refusal(
                f"{result.method} gives Pf = {result.pf:.2g}, but its design points leave out most failures: "
                f"sampling gives about {check.pf:.2g}; use auto"
            )

    def _sampled(self, estimate: SampledProbability, points: list[Point], roughest: float) -> Reliability:
        if not estimate.cov <= roughest:
            raise _no_result(estimate, roughest, self.settings.method)
        words = f"coefficient of variation {percent(estimate.cov)} from {estimate.samples} samples"
        beta = 0.0 - float(normal.quantile(estimate.pf))
        if estimate.pf == 1:  # the sample can only bound β, and a design point may say more
            beta = min([float(normal.quantile(1 / estimate.samples)), *(-point.beta for point in points[:1])])
            words = f"all {estimate.samples} samples failed"
            warn(f"{words}, so Pf is given as 1")
        if estimate.cov > auto_method.CONFIRMED:
            warn(f"Pf is rough, with a {words}; use more samples, or the method auto")
        return self._result(estimate.pf, beta, estimate.method, words, estimate.cov, points, estimate.failures)

    def _result(
        self, pf: float, beta: float, method: str, words: str, cov: float | None, points: list[Point], failures: Array
    ) -> Reliability:
        joint = self.joint
        modes = tuple(
            DesignPoint(self.sign * p.beta, joint.at(p.u), joint.importance(p.direction), p.residual, p.u)
            for p in points
        )
        if modes:
            weights = np.exp(normal.log_cdf(-np.array([p.beta for p in points])) - normal.log_cdf(-points[0].beta))
            shares = np.average([list(mode.importance.values()) for mode in modes], axis=0, weights=weights)
            importance = dict(zip(joint.names, shares.tolist(), strict=True))
        else:  # from how far the failures lie out along each axis
            mean = failures.mean(axis=0)
            importance = joint.importance(np.copysign(np.sqrt(mean**2 + np.maximum(failures.var(axis=0) - 1, 0)), mean))
        return Reliability(pf, beta, method, words, cov, self.space.evaluations, modes, importance, failures)


def _no_result(estimate: SampledProbability, roughest: float, method: str) -> Refusal:
    from scipy.special import betaincinv

    advice = "allow more samples" if method == "auto" else "use more samples, or auto"
    if estimate.method != "Monte Carlo":
        reached = f"is {percent(estimate.cov)}" if math.isfinite(estimate.cov) else "is unknown"
        return Refusal(
            f"{estimate.method} did not converge: after {estimate.samples} samples the coefficient of variation "
            f"{reached}, and the limit is {percent(roughest)}; {advice}"
        )
    failed = round(estimate.pf * estimate.samples)
    bound = float(betaincinv(failed + 1, estimate.samples - failed, 0.95))  # Clopper and Pearson's
    count = f"only {failed}" if failed else "none"
    return OnlyABound(
        f"{count} of {estimate.samples} samples failed, so there is no estimate, only a bound: "
        f"Pf is below {bound:.2e} with 95 % confidence; {advice}",
        bound,
    )


def _whole(name: str, value: object, measure: Measure) -> int:
    number = one_number(name, value, measure)
    if not number.is_integer():
        raise Refusal(f"{name} = {number:g} is not a whole number")
    return int(number)
