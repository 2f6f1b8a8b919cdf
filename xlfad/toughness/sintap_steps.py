"""SINTAP's three estimates, of K0 at one temperature and of T0 at several. Sections 5.2 to 5.5.1."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.roots import root
from xlfad.base.units import K_MIN
from xlfad.mechanics.toughness_curves import RISE, SHELF, SLOPE, WINDOW
from xlfad.toughness.specimens import Specimens

_ROUNDS = 20_000
_SETTLED = 1e-9  # MPa√m or °C between two rounds of step 2
_REACH = 450.0  # °C beyond the test temperatures in which T0 is sought
_SPACING = 10.0  # °C; the curve takes 53 °C to grow by a factor of e


class Route(ABC):
    """The equations for one parameter. `sense` is +1 where a higher value means a tougher steel, and else −1."""

    name: ClassVar[str]
    unit: ClassVar[str]
    sense: ClassVar[int]
    criterion: ClassVar[str]

    def __init__(self, data: Specimens) -> None:
        self.data = data

    @abstractmethod
    def likeliest(self, K: Array, delta: Array) -> float:
        """The maximum likelihood estimate from censored results. Eq. 5a or 5b."""

    @abstractmethod
    def median(self, estimate: float) -> Floats:
        """Step 2's censoring level for each result. Eq. 3 or 4b."""

    @abstractmethod
    def minimum_value(self, counted: Array) -> float:
        """Step 3. Eq. 6a or 6b; `counted` is 1 for each result that is taken as cleavage."""

    @abstractmethod
    def is_significant(self, estimate: float, reference: float) -> bool:
        """Whether an estimate is more brittle than another by more than the criterion of section 5.4."""

    @abstractmethod
    def with_margin(self, estimate: float, r: int) -> float:
        """After the margin for a small number of brittle results. Eq. 11 or 12."""

    def advise(self, estimate: float) -> None:  # noqa: B027
        """Warn of results that say little about this estimate."""

    def lower_tail(self, estimate: float) -> tuple[float, float]:
        """Step 2: from step 1, censor at the median and estimate again, for as long as the toughness falls.

        Returns the result, and the estimate whose median censored the round that gave it.
        """
        K, delta, basis = self.data.K25, self.data.delta, estimate
        for _ in range(_ROUNDS):
            level = self.median(estimate)
            below = np.where(level < K, 0.0, delta)
            if not below.any():  # the next estimate would be an unbounded toughness
                break
            following = self.likeliest(np.minimum(K, level), below)
            if self.sense * (estimate - following) <= _SETTLED:
                break
            basis, estimate = estimate, following
        else:
            raise Refusal(
                f"step 2 did not settle in {_ROUNDS} rounds; check the results for a slip, or assess with step 3"
            )
        return estimate, basis

    def _bias(self) -> float:
        return (self.data.N / math.log(2)) ** 0.25


class OneTemperature(Route):
    """K0 for a 25 mm front."""

    name, unit, sense, criterion = "K0", "MPa√m", 1, "more than 10 % below"

    def __init__(self, data: Specimens) -> None:
        if data.T is not None and np.ptp(data.T) > 0:
            raise Refusal(
                f"K0 needs tests at one temperature, and these are from {data.T.min():g} to {data.T.max():g} °C; "
                "find T0 instead"
            )
        super().__init__(data)

    def likeliest(self, K: Array, delta: Array) -> float:
        return K_MIN + float(np.sum((K - K_MIN) ** 4) / delta.sum()) ** 0.25

    def median(self, estimate: float) -> float:
        return K_MIN + 0.91 * (estimate - K_MIN)

    def minimum_value(self, counted: Array) -> float:
        # Unlike Eq. 6b, Eq. 6a does not leave out the censored results.
        return K_MIN + float(self.data.K25.min() - K_MIN) * self._bias()

    def is_significant(self, estimate: float, reference: float) -> bool:
        return estimate < 0.9 * reference

    def with_margin(self, estimate: float, r: int) -> float:
        return K_MIN + (estimate - K_MIN) / (1 + 0.25 / math.sqrt(r))


class SeveralTemperatures(Route):
    """T0."""

    name, unit, sense, criterion = "T0", "°C", -1, "more than 8 °C above"

    def __init__(self, data: Specimens) -> None:
        if data.T is None:
            raise Refusal("temperatures is blank, and T0 needs the temperature of each test")
        super().__init__(data)
        self.T = data.T
        self._trials = np.arange(self.T.min() - _REACH, self.T.max() + _REACH, _SPACING)
        self._on_trials = self._weights(self._trials[:, None])

    def likeliest(self, K: Array, delta: Array) -> float:
        power = (K - K_MIN) ** 4

        def score(weights: tuple[Array, Array]) -> Array:
            return weights[0] @ delta - weights[1] @ power

        # The likelihood rises with T0 where the score is positive. Of several peaks, the last is the most brittle.
        rising = np.flatnonzero(score(self._on_trials) > 0)
        if not rising.size or rising[-1] == self._trials.size - 1:
            raise Refusal(
                "no T0 fits these results: they lie on the lower shelf, where K0 is 31 MPa√m or less; "
                "find K0 from the tests at one temperature instead"
            )
        low, high = self._trials[rising[-1] : rising[-1] + 2].tolist()
        return root(lambda T0: float(score(self._weights(T0))), low, high, _SETTLED / 100)

    def median(self, estimate: float) -> Array:
        return 30 + 70 * np.exp(SLOPE * (self.T - estimate))

    def minimum_value(self, counted: Array) -> float:
        K, T = self.data.K25[counted > 0], self.T[counted > 0]
        rise = (K - K_MIN) * self._bias() - (SHELF - K_MIN)
        if rise[0] <= 0:
            raise Refusal(
                f"step 3 has no T0: the result at {T[0]:g} °C, {K[0]:.4g} MPa√m for 25 mm, is below the lower shelf "
                f"of any Master Curve for {self.data.N} tests; check that result, or find K0 at its temperature"
            )
        return float(np.max(T - np.log(rise / RISE) / SLOPE))

    def is_significant(self, estimate: float, reference: float) -> bool:
        return estimate > reference + 8

    def with_margin(self, estimate: float, r: int) -> float:
        return estimate + 14 / math.sqrt(r)

    def advise(self, estimate: float) -> None:
        distance = np.abs(self.T - estimate)
        if far := int(np.sum(distance > WINDOW)):
            warn(
                f"{far} of {self.data.N} tests are more than {WINDOW:g} °C from T0 = {estimate:.1f} °C, the furthest "
                f"at {self.T[distance.argmax()]:g} °C; they are used, but ASTM E1921 would leave them out"
            )

    def _weights(self, T0: Floats) -> tuple[Array, Array]:
        growth = np.exp(SLOPE * (self.T - T0))
        scale = SHELF - K_MIN + RISE * growth
        return growth / scale, growth / scale**5
