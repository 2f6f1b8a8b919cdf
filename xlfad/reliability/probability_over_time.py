"""The probability that a growing flaw has failed, against cycles, and when it should next be inspected."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from xlfad.assessment.keys import KEYS, REQUIRED_LIFE
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import Measure, amount, choose
from xlfad.growth.cycling import ENDLESS, required_cycles
from xlfad.growth.fatigue_case import NO_LIFE_FACTOR
from xlfad.mechanics.declarations import Severity
from xlfad.reliability.analysis import DEFAULT_SEED, SEED
from xlfad.reliability.companion_samples import MATERIAL_RISE
from xlfad.reliability.growth_scatter import SCATTERS
from xlfad.reliability.inspections import read_inspections
from xlfad.reliability.sampled_lives import PLAIN_SHARE, RandomGrowth, Samples
from xlfad.reliability.variables import Correlations, Rows, one_number, read_variables

DEFAULT_SAMPLES = 10_000
SAMPLES = Measure("Number of sampled lives", "", 1000, 1_000_000)
TARGET = Measure("Target probability of failure", "", 1e-9, 0.5)
ROWS = 81  # of the curve
_RESOLVED = 0.25  # the coefficient of variation above which an estimate is not given
_NOTICED = 0.05  # the share of a probability from which the samples with an unknown life are told of


class Failures:
    """The distribution of the life, given that the first `count` inspections found the flaw neither broken nor at all.

    A sample with an unknown life counts as failed from when it was last known to be whole, so `pf` is an upper bound.
    """

    def __init__(self, samples: Samples, count: int, since: float) -> None:
        weight = samples.weight * samples.missed[:count].prod(axis=0)
        if count:
            weight = weight * ((samples.life > since) | samples.unknown)
        squares = np.sum(weight**2)
        if not squares or weight.sum() ** 2 / squares < _RESOLVED**-2:
            raise Refusal(
                f"hardly any sample lasts {amount(since)} cycles and is missed by the inspections, so the case does "
                "not describe a structure in which nothing was found; check the flaw, the ranges and the inspections"
            )
        order = np.argsort(samples.life, kind="stable")
        share = weight[order] / weight.sum()
        self.since, self._lives = since, np.maximum(samples.life[order], since)
        self._pf, self._unknown, failed_squares = (
            np.concatenate([[0], np.cumsum(one)]) for one in (share, share * samples.unknown[order], share**2)
        )
        self._pf = np.minimum(self._pf, 1)
        variance = failed_squares * (1 - self._pf) ** 2 + (failed_squares[-1] - failed_squares) * self._pf**2
        with np.errstate(all="ignore"):
            self._cov = np.where(self._pf > 0, np.sqrt(variance) / self._pf, np.inf)
        self._none_found = 3 / (PLAIN_SHARE * len(share) * weight.sum() / samples.weight.sum())

    def at(self, cycles: Floats) -> tuple[Array, Array, Array]:
        """Pf, its coefficient of variation, and its part that is unknown lives."""
        index = np.searchsorted(self._lives, cycles, side="right")
        return self._pf[index], self._cov[index], self._unknown[index]

    def bound(self, cycles: float) -> float:
        """For a time without an estimate: Pf at the first later time that has one, with its error added."""
        pf, cov, _ = self.at(self._lives[(self._lives >= cycles) & np.isfinite(self._lives)])
        resolved = np.flatnonzero(cov <= _RESOLVED)[:1]
        rough = float(self.at(cycles)[0]) + self._none_found
        return min([1.0, rough, *(pf[resolved] * (1 + 2 * cov[resolved])).tolist()])

    def reaches(self, target: float) -> float:
        """The cycles at which Pf first reaches a target."""
        index = int(np.searchsorted(self._pf, target))
        return float(self._lives[index - 1]) if index < len(self._pf) else np.inf


class LifeProbability:
    """`pf` is the probability of failure by `cycles`, after all the inspections; `cov` is its sampling error.

    `unknown` is the part of `pf` that is samples whose growth left a solution's range. Where too few samples fail for
    an estimate, `pf` is an upper bound, `cov` is NaN, and a warning says so.
    """

    def __init__(
        self,
        case: Mapping[str, Any],
        scatter: str,
        inspections: Iterable[Sequence[Any]] = (),
        spectrum: Any = None,
        variables: Rows = (),
        correlation: Correlations = (),
        samples: int = DEFAULT_SAMPLES,
        seed: int = DEFAULT_SEED,
        growth_curve: Any = None,
    ) -> None:
        if all(case.get(name) is None for name in REQUIRED_LIFE):
            raise Refusal("cycles is missing or blank; give the time in service as cycles or required_years")
        of_time = {
            name: one_number(name, case[name], measure)
            for name in (*REQUIRED_LIFE, "cycles_per_year")
            if case.get(name) is not None and (measure := KEYS[name].measure)
        }
        scatter = choose("scatter", scatter, SCATTERS)
        growth = RandomGrowth(case, spectrum, scatter, read_variables(variables), correlation, growth_curve)
        self.cycles = float(required_cycles(of_time) or 0)
        done = read_inspections(inspections, growth.flaw)
        if done and done[-1].cycles >= self.cycles:
            last = amount(done[-1].cycles)
            raise Refusal(f"the inspection at {last} cycles is not before cycles = {amount(self.cycles)}")
        count, seed = int(one_number("samples", samples, SAMPLES)), int(one_number("seed", seed, SEED))
        sampled = growth.sample(count, seed, done, self.cycles)
        times = [0.0, *(inspection.cycles for inspection in done)]
        self._stages = [Failures(sampled, index, since) for index, since in enumerate(times)]
        self.pf, self.cov, self.unknown = map(float, self._stages[-1].at(self.cycles))
        judgement = growth.judgement
        for question in self._of_companions(sampled, len(done)):
            judgement.say(Severity.QUESTION, question, [0])
        self.warnings = list(dict.fromkeys([*growth.about_variables, *judgement.warnings()]))
        self.open_questions = judgement.open_questions().item()
        self.assumed = ", ".join(words for words in judgement.all_assumed() if words != NO_LIFE_FACTOR)
        if self.unknown > _NOTICED * self.pf:
            self.warnings.append(
                f"{self.unknown / self.pf:.0%} of Pf is samples that left a solution's range without failing, so Pf "
                "is an upper bound; set extrapolate to TRUE to grow them further"
            )
        if self.cov > _RESOLVED:
            self.pf, self.cov = self._stages[-1].bound(self.cycles), np.nan
            self.warnings.append(f"too few samples fail for an estimate, so Pf = {self.pf:.2g} is only an upper bound")

    def _of_companions(self, samples: Samples, inspections: int) -> Iterator[str]:
        """Pf stays the standard's. A question says what it rises to if each sample's companions must last too."""
        if not samples.doubts:
            return
        doubted = np.any([where for _, where in samples.doubts.values()], axis=0)
        lives = np.where(doubted, self.cycles, samples.life)
        pf = float(Failures(replace(samples, life=lives), inspections, self._stages[-1].since).at(self.cycles)[0])
        if pf > MATERIAL_RISE * self.pf:
            reason, _ = max(samples.doubts.values(), key=lambda doubt: samples.weight[doubt[1]].sum())
            yield f"Pf rises to {pf:.2g} if a sample also counts as failed where {reason}"

    def due(self, target: float) -> float:
        """The cycles, counted from the start, at which Pf since the last inspection reaches the target."""
        last, target = self._stages[-1], one_number("target_pf", target, TARGET)
        due = min(last.reaches(target), ENDLESS)
        pf, cov, unknown = last.at(due)
        if cov > _RESOLVED and last.bound(due) > target:
            raise Refusal(f"too few samples fail to find when Pf reaches target_pf = {target:g}; raise samples")
        if unknown > _NOTICED * pf:
            warn("samples that left a solution's range count as failed, which brings the inspection forward")
        return due

    @cached_property
    def curve(self) -> dict[str, Array]:
        """Columns `cycles`, `pf` and `pf_uninspected`, with two rows at an inspection. Too small a Pf is NaN."""
        starts = [stage.since for stage in self._stages]
        ends = [*starts[1:], self.cycles]
        even = np.linspace(0, self.cycles, ROWS - 2 * len(starts) + 2)[1:-1]
        owner = np.searchsorted(starts, even, side="right") - 1
        times = [np.array([start, *even[owner == index], ends[index]]) for index, start in enumerate(starts)]

        def resolved(stage: Failures, cycles: Array) -> Array:
            pf, cov, _ = stage.at(cycles)
            return np.where(cov <= _RESOLVED, pf, np.nan)

        cycles = np.concatenate(times)
        updated = np.concatenate([resolved(stage, own) for stage, own in zip(self._stages, times, strict=True)])
        return {"cycles": cycles, "pf": updated, "pf_uninspected": resolved(self._stages[0], cycles)}


def life_probability(case: Mapping[str, Any], scatter: str, **settings: Any) -> LifeProbability:
    """The probability that a flaw fails by fatigue growth within the case's `cycles` or `required_years`.

    `scatter` is `jcss`, `jcss-initial`, `king` or `none`. The settings are `inspections`, which are rows of cycles and
    method; `spectrum`; further `variables` and their `correlation`; `samples`; `seed`; and `growth_curve`.
    """
    result = LifeProbability(case, scatter, **settings)
    for message in result.warnings:
        warn(message)
    return result
