"""β as one input varies, and the flaw size or load that just meets a target β."""

import math
from collections.abc import Mapping
from typing import Any

from xlfad.assessment.keys import PRIMARY_LOADS, Role, keys_with
from xlfad.base.errors import Refusal, collect_warnings, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import amount, choose
from xlfad.base.roots import narrow
from xlfad.reliability import normal
from xlfad.reliability.analysis import DEFAULT_SEED, Settings
from xlfad.reliability.flaw_limit_state import ASPECT, FOLLOWERS, MEASURES, SIZES, FlawLimitState
from xlfad.reliability.fracture_probability import reliability_of
from xlfad.reliability.result import OnlyABound, Reliability
from xlfad.reliability.variables import Correlations, Rows, one_number, read_variables

SEARCH_KEYS = keys_with(Role.FLAW_SIZE | Role.PRIMARY_LOAD | Role.SECONDARY_STRESS)
_REACH = 20.0  # steps of √2 from the value given, beyond which the search ends: a factor of about 1000
_CLOSE = 0.01  # β above the target at which the search ends: about twice the sampling error
_NARROW = 0.005  # or the width of the bracket, in steps
_ON_THE_WAY = (3, 1, 0)  # whole steps below the result at which β is checked too


class _OutOfRange(Refusal):
    """The medians are outside a solution's range."""


class Variation:
    """A flaw's reliability at other values of one input. A random input is scaled whole, so its sd/mean is kept.

    A position x stands for the given value times √2 to the power x. Each is analysed once.
    """

    def __init__(
        self,
        case: Mapping[str, Any],
        variables: Rows,
        key: str,
        keep_aspect: bool,
        settings: Settings,
        correlation: Correlations,
    ) -> None:
        self.key = choose("key", key, SEARCH_KEYS)
        self._problem = case, read_variables(variables), list(correlation)
        self._settings = settings
        given = FlawLimitState(*self._problem).median_case.numbers
        means = {variable.key: variable.mean for variable in self._problem[1]}
        self._given = float(means.get(self.key, given.get(self.key, 0.0)))
        if not self._given:
            raise Refusal(f"{self.key} is 0 or not given; enter a value for the search to start from")
        for name in FOLLOWERS:
            if self.key in PRIMARY_LOADS and name in given and self.key not in means:
                raise Refusal(f"{name} is entered for the loads as given, so {self.key} cannot vary alone")
        self._held = [name for name in keys_with(Role.FOR_ONE_SIZE) if name in given and self.key in SIZES]
        keep_aspect = read_flag("keep_aspect", keep_aspect)
        if keep_aspect and (self.key not in SIZES or "c" not in given):
            raise Refusal("keep_aspect needs a flaw with both a and c, and a or c as the input to vary")
        if self.key == "c" and ASPECT in means:
            raise Refusal("aspect (a/c) sets c from a, so vary a")
        self._scaled = SIZES if keep_aspect else (self.key,)
        self._known: dict[float, Reliability | Refusal] = {}

    def beta_at(self, value: float) -> float:
        """β with the input, or its mean, at a value."""
        if not value / self._given > 0:
            raise Refusal(f"{self.key} = {amount(value)} must have the sign of its given value, {amount(self._given)}")
        return self._announce(2 * math.log2(value / self._given), "").beta

    def meeting(self, beta: float) -> float:
        """The largest value up to which β is at least the target."""
        target = one_number("beta", beta, normal.INDEX)
        try:
            x = self._solve(0.0, target)
            # β need not fall steadily, and a smaller flaw or load must meet the target too.
            while dips := [y for n in _ON_THE_WAY if -math.inf < self._excess(y := math.floor(x) - n, target) < 0]:
                x = self._solve(dips[0], target)
            self._announce(x, "at the value found, ")
        except Refusal as refusal:
            raise Refusal(f"no {self.key} was found that just meets β = {target:g}: {refusal}") from None
        return self._given * 2 ** (x / 2)

    def _analysis(self, x: float) -> Reliability | Refusal:
        x = round(x, 9)
        if x not in self._known:
            state = None
            try:
                state = FlawLimitState(*self._problem, dict.fromkeys(self._scaled, 2 ** (x / 2)))
                with collect_warnings():  # they stay with the result
                    self._known[x] = reliability_of(state, self._settings)
            except Refusal as refusal:
                self._known[x] = refusal if state else _OutOfRange(str(refusal))
        return self._known[x]

    def _announce(self, x: float, preface: str) -> Reliability:
        result = self._analysis(x)
        if isinstance(result, Refusal):
            raise Refusal(f"at {self._show(x)}, {result}")
        for message in result.warnings:
            warn(preface + message)
        for name in self._held:
            warn(
                f"{name} is held as entered, though it depends on {self.key}; enter {name} for the value that was "
                "found, and search again"
            )
        return result

    def _excess(self, x: float, target: float) -> float:
        """β less the target: +∞ where Pf is known only to be small enough, and −∞ outside the solutions' range."""
        result = self._analysis(x)
        if isinstance(result, _OutOfRange):
            return -math.inf
        if isinstance(result, OnlyABound) and result.bound < normal.cdf(-target):
            return math.inf
        if isinstance(result, Refusal):
            raise Refusal(f"at {self._show(x)}, {result}")
        return result.beta - target

    def _solve(self, start: float, target: float) -> float:
        low, high = narrow(lambda x: self._excess(x, target), *self._bracket(start, target), _NARROW, _CLOSE)
        if self._excess(high, target) == -math.inf and self._excess(low, target) > _CLOSE:
            raise Refusal(f"β is still above the target at {self._show(low)}; beyond that, {self._analysis(high)}")
        return low

    def _bracket(self, x: float, target: float) -> tuple[float, float]:
        rising = self._excess(x, target) >= 0
        step = 1.0 if rising else -1.0
        while abs(x) < _REACH:
            excess = self._excess(x + step, target)
            if not rising and excess == -math.inf:  # the range of the solutions ends before there: close in on that end
                if step > -0.05:
                    raise Refusal(
                        f"β is below the target even at {self._show(x)}; below that, {self._analysis(x + step)}"
                    )
                step /= 2
            elif (excess >= 0) != rising:
                return (x, x + step) if rising else (x + step, x)
            else:
                x += step
        raise Refusal(
            f"β is still {'above' if rising else 'below'} the target at {self._show(x)}, where the search ends"
        )

    def _show(self, x: float) -> str:
        return f"{self.key} = {amount(float(f'{self._given * 2 ** (x / 2):.4g}'), MEASURES[self.key].unit)}"


def meets_target(
    case: Mapping[str, Any],
    variables: Rows,
    key: str,
    beta: float,
    keep_aspect: bool = False,
    method: str = "auto",
    samples: int | None = None,
    seed: int | None = DEFAULT_SEED,
    correlation: Correlations = (),
) -> float:
    """The flaw size or load that just meets a target β; for a random one, its mean, at the same sd/mean."""
    return Variation(case, variables, key, keep_aspect, Settings.of(method, samples, seed), correlation).meeting(beta)
