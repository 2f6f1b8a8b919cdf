"""Random variables as users give them, and their joint distribution."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import numpy as np

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, nearest, quoted
from xlfad.base.measures import Measure, choose
from xlfad.base.roots import root
from xlfad.base.units import K_MIN
from xlfad.reliability import detection, distributions
from xlfad.reliability.distributions import Transform
from xlfad.reliability.normal_space import product

MAX_VARIABLES = 200
MASTER_CURVE = "master-curve"
FAMILIES: dict[str, Callable[[Any, Any], Transform]] = {
    "normal": distributions.gaussian,
    "lognormal": distributions.lognormal,
    "weibull": distributions.weibull,
    "gumbel": distributions.gumbel,
    "exponential": distributions.exponential,
    "uniform": distributions.uniform,
}
DISTRIBUTIONS = (*FAMILIES, MASTER_CURVE)
INSPECTIONS = ("missed", "detected")
_ANY, _NOT_NEGATIVE, _POSITIVE = Measure(""), Measure("", low=0), Measure("", positive=True)
_LIMITS = {"sd": _NOT_NEGATIVE, "pod_scale": _POSITIVE, "pod_shape": _POSITIVE, "pod_threshold": _NOT_NEGATIVE}
_COEFFICIENT = Measure("", "", -0.9999, 0.9999)


@dataclass(frozen=True)
class Variable:
    """A row of the variables table. `mean` and `sd` are the variable's own: after any shift, before any truncation.

    `shift` is where a lognormal, Weibull or exponential distribution starts, and `lower` and `upper` truncate it.
    For `master-curve`, `mean` holds K0 and there is no `sd`. With `sd` = 0 the variable is a constant.
    `inspection` keeps only the flaws that were `missed`, or `detected`, with the probability of detection `pod_…`.
    """

    key: str
    distribution: str
    mean: float
    sd: float | None = None
    shift: float | None = None
    lower: float | None = None
    upper: float | None = None
    inspection: str | None = None
    pod_scale: float | None = None
    pod_shape: float | None = None
    pod_threshold: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.key, str) or not self.key:
            raise Refusal(f"the key {quoted(self.key)} of a random variable is not a name")
        for column in COLUMNS[1:]:
            value, name = getattr(self, column), f"{column} of {self.key}"
            if value is None and column not in ("distribution", "mean"):
                continue
            words = WORD_COLUMNS.get(column)
            value = choose(name, value, words) if words else one_number(name, value, _LIMITS.get(column, _ANY))
            object.__setattr__(self, column, value)

    def transform(self) -> Transform:
        """The variable as a function of a standard normal one."""
        try:
            return self._inspected(self._truncated(self._family()))
        except Refusal as refusal:
            raise Refusal(f"random variable {self.key}: {refusal}") from None

    def _family(self) -> Transform:
        mean, sd, shift = self.mean, self.sd, self.shift or 0.0
        if self.distribution == MASTER_CURVE:
            if sd is not None or self.shift is not None:
                raise Refusal("the Master Curve fixes its own scatter: give K0 as the mean, and no sd or shift")
            if mean <= K_MIN:
                raise Refusal(f"K0 = {mean:g} must be above {K_MIN:g} MPa√m")
            return distributions.master_curve(mean)
        if self.distribution == "exponential" and (sd is None or self.shift is not None):
            if mean <= shift or not (sd is None or math.isclose(sd, mean - shift, rel_tol=1e-6)):
                raise Refusal(f"an exponential's sd is its mean less its shift, here {mean - shift:g}, and is above 0")
            return distributions.exponential(mean, mean - shift)
        if sd is None:
            raise Refusal("sd is blank, and a value is needed; enter 0 for a constant")
        if sd == 0:
            return distributions.gaussian(mean, 0.0)
        if self.distribution in ("lognormal", "weibull"):
            if mean <= shift:
                raise Refusal(f"mean = {mean:g} must be above {shift:g}, where this {self.distribution} starts")
        elif shift:
            raise Refusal(f"a {self.distribution} distribution has no shift; leave shift blank")
        return distributions.shifted(FAMILIES[self.distribution](mean - shift, sd), shift)

    def _truncated(self, base: Transform) -> Transform:
        if self.lower is None and self.upper is None:
            return base
        lower = -math.inf if self.lower is None else self.lower
        upper = math.inf if self.upper is None else self.upper
        if lower >= upper:
            raise Refusal(f"lower = {lower:g} must be below upper = {upper:g}")
        return distributions.truncated(base, lower, upper)

    def _inspected(self, base: Transform) -> Transform:
        if self.inspection is None:
            if (self.pod_scale, self.pod_shape, self.pod_threshold) != (None, None, None):
                raise Refusal("a probability of detection is given, but inspection is not missed or detected")
            return base
        if self.pod_scale is None:
            raise Refusal(f"inspection = {self.inspection} needs pod_scale")
        curve = (self.pod_scale, self.pod_shape or 1.0, self.pod_threshold or 0.0)
        if self.inspection == "missed":
            return distributions.weighted(base, lambda size: detection.log_missed(size, *curve))
        return distributions.weighted(base, lambda size: np.log(detection.probability_of_detection(size, *curve)))


COLUMNS = tuple(field.name for field in fields(Variable))
WORD_COLUMNS = {"distribution": DISTRIBUTIONS, "inspection": INSPECTIONS}
Rows: TypeAlias = Iterable[Variable | Sequence[Any]]
Correlations: TypeAlias = Iterable[Sequence[Any]]


def one_number(name: str, value: object, measure: Measure) -> float:
    """A single checked number."""
    array = measure.check(name, value)
    if array.ndim:
        raise Refusal(f"{name} is an array, and one number is needed")
    return float(array)


def read_variables(rows: Rows) -> list[Variable]:
    """Variables from rows of key, distribution, mean, sd and any further columns."""
    variables: dict[str, Variable] = {}
    for row in rows:
        if not isinstance(row, Variable):
            if not isinstance(row, list | tuple) or not 3 <= len(row) <= len(COLUMNS):
                raise Refusal(f"{quoted(row)} is not a row of key, distribution, mean and sd")
            row = Variable(*row)
        if row.key in variables:
            raise Refusal(f"{row.key} appears twice among the random variables")
        if len(variables) == MAX_VARIABLES:
            raise Refusal(f"there are more random variables than the limit of {MAX_VARIABLES}")
        variables[row.key] = row
    return list(variables.values())


class Joint:
    """Variables with their correlation, by Nataf's model: each is a function of one of a set of correlated normals."""

    def __init__(self, variables: Sequence[Variable], correlation: Correlations = ()) -> None:
        transforms = {variable.key: variable.transform() for variable in variables}
        self.constants = {variable.key: variable.mean for variable in variables if variable.sd == 0}
        self._transforms = {key: transform for key, transform in transforms.items() if key not in self.constants}
        self.names = tuple(self._transforms)
        if not self.names:
            raise Refusal("there is no random variable: give at least one with an sd above 0")
        self._mixing = self._cholesky(list(correlation))

    def values(self, u: Array) -> dict[str, Array]:
        """Each variable at points of standard normal space, which are the rows of `u`."""
        columns = u.T if self._mixing is None else product(u, self._mixing.T).T.copy()
        random = {key: transform(z) for (key, transform), z in zip(self._transforms.items(), columns, strict=True)}
        return random | {key: np.full(len(u), value) for key, value in self.constants.items()}

    def at(self, u: Array) -> dict[str, float]:
        """Each variable at one point."""
        return {key: float(value[0]) for key, value in self.values(u[None]).items()}

    def importance(self, direction: Array) -> dict[str, float]:
        """The squares of a direction's cosines, taken along the variables' own axes where those are correlated."""
        own = direction if self._mixing is None else np.linalg.solve(self._mixing.T, direction)
        return dict(zip(self.names, (own**2 / (own @ own)).tolist(), strict=True))

    def _cholesky(self, pairs: list[Sequence[Any]]) -> Array | None:
        matrix, seen = np.eye(len(self.names)), set()
        for pair in pairs:
            if not isinstance(pair, list | tuple) or len(pair) != 3:
                raise Refusal(f"{quoted(pair)} is not a row of two keys and their correlation coefficient")
            i, j = map(self._index, pair[:2])
            name = f"the correlation of {pair[0]} and {pair[1]}"
            if i == j or frozenset((i, j)) in seen:
                raise Refusal(f"{name} is given twice, or is of a variable with itself")
            seen.add(frozenset((i, j)))
            first, second = (self._transforms[key] for key in pair[:2])
            matrix[i, j] = matrix[j, i] = _nataf(name, first, second, one_number(name, pair[2], _COEFFICIENT))
        try:
            return np.linalg.cholesky(matrix).astype(float) if pairs else None
        except np.linalg.LinAlgError:
            raise Refusal(
                "the correlation coefficients contradict each other: no variables can have them all; check their "
                "signs and sizes"
            ) from None

    def _index(self, key: str) -> int:
        if key not in self.names:
            known = nearest(str(key), self.names)
            raise Refusal(f"the correlation names {quoted(key)}, which is not random; the nearest variable is {known}")
        return self.names.index(key)


def _nataf(name: str, first: Transform, second: Transform, wanted: float) -> float:
    """The correlation of two normals that gives the variables themselves the wanted one."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(48)
    weights = weights / weights.sum()
    x, y = first(nodes), second(nodes)
    x, y_mean = x - weights @ x, weights @ y
    spread = math.sqrt((weights @ x**2) * (weights @ (y - y_mean) ** 2))

    def correlation(rho: float) -> float:
        partner = second(rho * nodes[:, None] + math.sqrt(1 - rho**2) * nodes) - y_mean
        return float((weights * x) @ partner @ weights / spread)

    least, most = correlation(-1), correlation(1)
    if not least < wanted < most:
        raise Refusal(f"{name} = {wanted:g} is outside {least:.3f} to {most:.3f}, the range for their distributions")
    return root(lambda rho: wanted - correlation(rho), -1, 1)
