"""Sampling the fatigue lives of a flaw, with short lives drawn more often and weighted down to match."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.case import Case
from xlfad.assessment.plan import GIVEN
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.growth import fatigue_case, sizes
from xlfad.growth.cycling import Cycling, Stop
from xlfad.growth.fatigue import Life
from xlfad.growth.path import Path, grow
from xlfad.mechanics.declarations import Severity
from xlfad.mechanics.flaws import FLAWS
from xlfad.reliability import mixture
from xlfad.reliability.flaw_limit_state import ASPECT, DELTA, DELTA_K, DELTA_L, FlawLimitState
from xlfad.reliability.growth_scatter import Scatter
from xlfad.reliability.inspections import Inspection
from xlfad.reliability.mixture import Mixture
from xlfad.reliability.normal_space import Mask, Random, stream
from xlfad.reliability.variables import Correlations, Variable

PLAIN_SHARE = 0.25  # of the samples, drawn as the variables themselves are. No weight is above its reciprocal
_PILOT, _SHORTEST = 1500, 150
_SHIFTS = (1.5, 3.0, 4.5, 6.0)  # standard deviations toward short lives


@dataclass(frozen=True)
class Samples:
    """Each sample's weight, its life, and a row for each inspection with the probability that it is missed.

    A life that does not end is infinite. Where it is `unknown`, a solution's range ended then, and the flaw was whole.
    """

    weight: Array
    life: Array
    unknown: Mask
    missed: Array


class RandomGrowth:
    """A growing flaw with some of its inputs random."""

    def __init__(
        self,
        inputs: Mapping[str, Any],
        spectrum: Any,
        scatter: str,
        variables: Sequence[Variable],
        correlation: Correlations,
    ) -> None:
        given = Case.of(inputs)
        own = {variable.key for variable in variables}
        for key in own & {DELTA, DELTA_L, DELTA_K, "cycles"}:
            raise Refusal(f"{key} cannot be random in the growth of a flaw")
        self.flaw = FLAWS[given.flaw]
        self._scatter = Scatter(scatter, given, own)
        initial = self._scatter.initial_flaw(has_length=len(self.flaw.tips) > 1)
        variables = [*variables, *(one for one in initial if one.key not in own | ({ASPECT} if "c" in own else set()))]
        self._state = FlawLimitState(inputs, variables, correlation) if variables else None
        self._of_case = self._state.space.size if self._state else 0
        if not self._of_case + self._scatter.size:
            raise Refusal(f"nothing is random: scatter = {scatter} needs variables")
        median = self._state.median_case if self._state else given
        if median.shape:
            raise Refusal("the case holds an array; a failure probability is for one flaw, with single numbers")
        unlimited = Case.of({name: value for name, value in median.inputs().items() if name != "cycles"})
        at_medians = Life(median, spectrum)
        self.warnings = list(
            dict.fromkeys([*(self._state.warnings if self._state else ()), *at_medians.judgement.warnings()])
        )
        self.questions = [at_medians.open_questions] if at_medians.open_questions else []
        self._told = at_medians.judgement.told()
        self._flaws = fatigue_case.cycling_of(unlimited, spectrum)

    def sample(self, count: int, seed: int, inspections: Sequence[Inspection], horizon: float) -> Samples:
        """The same arguments always give the same samples. What is said of them is for the cycles up to `horizon`."""
        random = stream(seed)
        density = self._density(random)
        u = density.draw(random, count)
        weight = np.exp(density.log_weights(u))
        return Samples(weight, *self._grown(u, inspections, horizon))

    def _density(self, random: Random) -> Mixture:
        size = self._of_case + self._scatter.size
        pilot = mixture.centred(size, [2.0]).draw(random, _PILOT)
        shortest = pilot[np.argsort(self._grown(pilot)[0], kind="stable")[:_SHORTEST]]
        means = np.outer(_SHIFTS, shortest.mean(axis=0) / np.linalg.norm(shortest.mean(axis=0)))
        along = Mixture(means, np.ones_like(means), np.full(len(means), 1 / len(means)))
        wide = mixture.centred(size, [2.0])
        parts = (mixture.centred(size, [1.0]), wide, along, mixture.around(shortest, random))
        return mixture.blend(list(zip((PLAIN_SHARE, 0.1, 0.5, 0.15), parts, strict=True)))

    def _grown(
        self, u: Array, inspections: Sequence[Inspection] = (), horizon: float = -1
    ) -> tuple[Array, Mask, Array]:
        flaws, stands = self._drawn(u)
        life, unknown, missed = np.zeros(len(u)), np.zeros(len(u), dtype=bool), np.ones((len(inspections), len(u)))
        for index, part in flaws.parts(np.flatnonzero(stands)):
            path = grow(part)
            life[index] = np.where(np.isin(path.stop, (Stop.CYCLES, Stop.REST)), np.inf, path.end[-1])
            unknown[index] = np.isin(path.stop, (Stop.RANGE, Stop.UNSETTLED))
            for row, inspection in zip(missed, inspections, strict=True):
                row[index] = inspection.missed(
                    self.flaw, path.sizes_at(inspection.cycles), part.numbers.get("B", np.inf)
                )
            if horizon >= 0:
                self._note(part, path, horizon)
        return life, unknown, missed

    @np.errstate(all="ignore")
    def _drawn(self, u: Array) -> tuple[Cycling, Mask]:
        """The samples, and which of them can stand at all."""
        numbers, stands = self._flaws.numbers, np.ones(len(u), dtype=bool)
        if self._state:
            sampled = self._state.sampled(u[:, : self._of_case])
            working = self._state.working(sampled)
            stands &= self._state.clearance(sampled, working) >= 0
            numbers = {name: working.values[name + GIVEN] for name in numbers}
        flaws = replace(self._flaws, count=len(u), numbers=numbers, law=fatigue_case.law_of(self._flaws.case, numbers))
        return self._scatter.applied(flaws, u[:, self._of_case :]), stands

    def _note(self, flaws: Cycling, path: Path, horizon: float) -> None:
        """The questions and extrapolations that arise only in some samples, as they start or by the horizon."""
        for grown in (np.exp(path.start[:-1]), path.sizes_at(horizon)):
            working = flaws.peak_at(np.log(grown))
            for finding in validity.findings(working, sizes.targets(working)):
                asks = finding.severity is Severity.QUESTION
                if finding.name not in self._told and (asks or finding.severity is Severity.RANGE):
                    self._told.add(finding.name)
                    text = finding.message(working, (flaws.count,), int(np.argmax(finding.broken)))
                    self.warnings.append(f"in some samples, {text}")
                    self.questions += [f"In some samples, {text}."] if asks else []
