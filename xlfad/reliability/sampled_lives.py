"""Sampling the fatigue lives of a flaw, with short lives drawn more often and weighted down to match."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, validity
from xlfad.assessment.case import Case
from xlfad.assessment.keys import REQUIRED_LIFE
from xlfad.assessment.plan import GIVEN
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.growth import fatigue_case, sizes
from xlfad.growth.course import Leg, course_of
from xlfad.growth.cycling import Cycling, Stop
from xlfad.growth.doubts import of_states, regrown
from xlfad.growth.fatigue import Life
from xlfad.growth.growth_curve import GrowthCurve
from xlfad.growth.integration import Index
from xlfad.mechanics.declarations import Severity
from xlfad.mechanics.flaws import FLAWS
from xlfad.reliability import mixture
from xlfad.reliability.flaw_limit_state import ASPECT, DELTA, DELTA_K, DELTA_L, FlawLimitState
from xlfad.reliability.growth_scatter import GrowthScatter
from xlfad.reliability.inspections import Inspection
from xlfad.reliability.mixture import Mixture
from xlfad.reliability.normal_space import Mask, Random, stream
from xlfad.reliability.variables import Correlations, Variable

PLAIN_SHARE = 0.25  # of the samples, drawn as the variables themselves are. No weight is above its reciprocal
_TOLD = (Severity.QUESTION, Severity.RANGE)
_PILOT, _SHORTEST = 1500, 150
_SHIFTS = (1.5, 3.0, 4.5, 6.0)  # standard deviations toward short lives


@dataclass(frozen=True)
class Samples:
    """Each sample's weight, its life, and a row for each inspection with the probability that it is missed.

    A life that does not end is infinite. Where it is `unknown`, a solution's range ended then, and the flaw was whole.
    `doubts` has each companion's question, with the samples that last the horizon where that companion does not.
    """

    weight: Array
    life: Array
    unknown: Mask
    missed: Array
    doubts: dict[str, tuple[str, Mask]] = field(default_factory=dict)


class RandomGrowth:
    """A growing flaw with some of its inputs random."""

    def __init__(
        self,
        inputs: Mapping[str, Any],
        spectrum: Any,
        scatter: str,
        variables: Sequence[Variable],
        correlation: Correlations,
        growth_curve: Any = None,
    ) -> None:
        inputs = {name: value for name, value in inputs.items() if name != "life_factor"}
        given = Case.of(inputs)
        curve = None if growth_curve is None else GrowthCurve.of(growth_curve)
        own = {variable.key for variable in variables}
        for key in own & {DELTA, DELTA_L, DELTA_K, *REQUIRED_LIFE, "cycles_per_year", "life_factor"}:
            raise Refusal(f"{key} cannot be random in the growth of a flaw; remove it from the variables")
        self.flaw = FLAWS[given.flaw]
        self._scatter = GrowthScatter(scatter, given, own, curve)
        initial = self._scatter.initial_flaw(has_length=len(self.flaw.tips) > 1)
        variables = [*variables, *(one for one in initial if one.key not in own | ({ASPECT} if "c" in own else set()))]
        self._state = FlawLimitState(inputs, variables, correlation) if variables else None
        self._of_case = self._state.space.size if self._state else 0
        if not self._of_case + self._scatter.size:
            raise Refusal(f"nothing is random: scatter = {scatter} needs variables")
        median = self._state.median_case if self._state else given
        if median.shape:
            raise Refusal("the case holds an array; a failure probability is for one flaw, with single numbers")
        unlimited = Case.of({name: value for name, value in median.inputs().items() if name not in REQUIRED_LIFE})
        self.judgement = Life(median, spectrum, growth_curve=curve).judgement
        if median.reported is None and not given.shape:
            as_measured.judge(given, self.judgement)
        self.about_variables = self._state.warnings if self._state else []
        self._told = self.judgement.told()
        self._flaws = fatigue_case.cycling_of(unlimited, spectrum, curve)

    def sample(self, count: int, seed: int, inspections: Sequence[Inspection], horizon: float) -> Samples:
        """The same arguments always give the same samples. What is said of them is for the cycles up to `horizon`."""
        random = stream(seed)
        density = self._density(random)
        u = density.draw(random, count)
        return replace(self._grown(u, inspections, horizon), weight=np.exp(density.log_weights(u)))

    def _density(self, random: Random) -> Mixture:
        size = self._of_case + self._scatter.size
        pilot = mixture.centred(size, [2.0]).draw(random, _PILOT)
        shortest = pilot[np.argsort(self._grown(pilot).life, kind="stable")[:_SHORTEST]]
        means = np.outer(_SHIFTS, shortest.mean(axis=0) / np.linalg.norm(shortest.mean(axis=0)))
        along = Mixture(means, np.ones_like(means), np.full(len(means), 1 / len(means)))
        wide = mixture.centred(size, [2.0])
        parts = (mixture.centred(size, [1.0]), wide, along, mixture.around(shortest, random))
        return mixture.blend(list(zip((PLAIN_SHARE, 0.1, 0.5, 0.15), parts, strict=True)))

    def _grown(self, u: Array, inspections: Sequence[Inspection] = (), horizon: float = -1) -> Samples:
        flaws, stands = self._drawn(u)
        count = len(u)
        found = Samples(np.ones(count), np.zeros(count), np.zeros(count, bool), np.ones((len(inspections), count)))
        for index, part in flaws.parts(np.flatnonzero(stands)):
            course = course_of(part)
            found.life[index] = np.where(course.lasts, np.inf, course.end[-1])
            found.unknown[index] = np.isin(course.stop, (Stop.RANGE, Stop.UNSETTLED))
            for leg in course.legs:
                own, started = index[leg.index], leg.path.start[-1]
                flaw, B = leg.flaws.peak.plan.layout.flaw, leg.flaws.numbers.get("B", np.inf)
                for row, inspection in zip(found.missed, inspections, strict=True):
                    missed = inspection.missed(flaw, leg.path.sizes_at(inspection.cycles), B)
                    row[own] = np.where(started <= inspection.cycles, missed, row[own])
                if horizon >= 0:
                    self._note(leg, own, horizon, found)
        return found

    @np.errstate(all="ignore")
    def _drawn(self, u: Array) -> tuple[Cycling, Mask]:
        """The samples, and which of them can stand at all."""
        numbers, stands = self._flaws.numbers, np.ones(len(u), dtype=bool)
        if self._state:
            sampled = self._state.sampled(u[:, : self._of_case])
            working = self._state.working(sampled)
            stands &= self._state.clearance(sampled, working) >= 0
            numbers = {name: working.values[name + GIVEN] for name in numbers}
        return self._scatter.applied(fatigue_case.resized(self._flaws, len(u), numbers), u[:, self._of_case :]), stands

    def _note(self, leg: Leg, own: Index, horizon: float, samples: Samples) -> None:
        """What arises only in some samples, as they start or by the horizon: questions, extrapolations and doubts."""
        flaws, path = leg.flaws, leg.path
        started = path.start[-1] <= horizon
        standing = started & (samples.life[own] > horizon)
        asked = []
        for grown in (np.exp(path.start[:-1]), path.sizes_at(horizon)):
            working = flaws.peak_at(np.log(grown))
            asked += of_states(working)
            for finding in validity.findings(working, sizes.targets(working)):
                broken = finding.broken & started
                if finding.name not in self._told and finding.severity in _TOLD and broken.any():
                    self._told.add(finding.name)
                    text = finding.message(working, (flaws.count,), int(np.argmax(broken)))
                    severity = Severity.QUESTION if finding.severity is Severity.QUESTION else Severity.ADVICE
                    self.judgement.say(severity, f"in some samples, {text}", [0])
        case = replace(flaws.case, tags=flaws.case.tags | {"cycles"})
        until = replace(flaws, case=case, numbers={**flaws.numbers, "cycles": horizon})
        for finding in (*asked, *regrown(until, standing)):
            if finding.severity is Severity.QUESTION and (broken := finding.broken & standing).any():
                text = finding.text((flaws.count,), int(np.argmax(broken)))
                _, where = samples.doubts.setdefault(finding.name, (text, np.zeros(len(samples.life), dtype=bool)))
                where[own[broken]] = True
