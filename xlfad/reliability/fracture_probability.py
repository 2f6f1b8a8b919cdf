"""The failure probability of a flaw, with what its checker should know about the samples."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from xlfad.assessment import validity
from xlfad.assessment.keys import Role, keys_with
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Bools
from xlfad.base.errors import collect_warnings, warn
from xlfad.mechanics.declarations import Severity
from xlfad.reliability import mixture
from xlfad.reliability.analysis import DEFAULT_SEED, Settings, analyse, announced, percent
from xlfad.reliability.companion_samples import may_matter, with_companions
from xlfad.reliability.flaw_limit_state import DELTA, SIZES, STRENGTHS, FlawLimitState
from xlfad.reliability.normal_space import CHUNK, stream
from xlfad.reliability.result import DesignPoint, OnlyABound, Reliability
from xlfad.reliability.variables import Correlations, Rows, read_variables

_NOT_A_SOLUTION = "toughness"  # this limit catches a value typed in other units, and says nothing about a sample
_WIDTHS = (1, 1, 2, 3)  # of the census, in standard deviations
_MANY = 0.1  # share of Pf from which the assessment's advice is passed on
_NOTABLE = 0.01  # share of samples, or of failures, from which mended or impossible ones get a warning


def flaw_probability(
    case: Mapping[str, Any],
    variables: Rows,
    method: str = "auto",
    samples: int | None = None,
    seed: int | None = DEFAULT_SEED,
    correlation: Correlations = (),
) -> Reliability:
    """The probability that a flaw's point is outside the line. `case` holds the keywords of `xlfad.assess`.

    The variables replace those inputs. Besides the case's numeric keys they may be `aspect` (a/c), and the model
    uncertainty `delta`, or `delta_L` and `delta_K`. The other arguments are as for `failure_probability`.

    >>> case = dict(flaw="through", a=10, W=1e6, Pm=1, sy=355, su=510)
    >>> round(flaw_probability(case, [("Kmat", "normal", 0.57725, 0.1)], "form").beta, 3)  # K = 0.17725 MPa√m
    4.0
    """
    settings = Settings.of(method, samples, seed)
    return reliability_of(FlawLimitState(case, read_variables(variables), correlation), settings)


def reliability_of(state: FlawLimitState, settings: Settings) -> Reliability:
    """Analyse a flaw's limit state, and look over its samples."""
    with collect_warnings() as warnings, np.errstate(all="ignore"):
        for message in state.warnings:
            warn(message)
        for key in keys_with(Role.GROWTH):
            if key in state.joint.names:
                warn(f"a random {key} has no effect here, because the flaw does not grow")
        census = _Census(state, settings.seed)
        result = _analysed(state, settings, census)
        points = tuple(_on_diagram(state, point) for point in result.design_points)
        result = replace(result, design_points=points, outside_range=_outside_range(state, census, result))
        result = _judged(state, settings, census, result)
        _report_impossible(state, census, result.failures)
        _report_advice(state, result.failures)
        _report_earlier_crossing(state, np.array([np.zeros(state.space.size), *(0.98 * p.u for p in points)]))
    return announced(result, warnings)


def _analysed(state: FlawLimitState, settings: Settings, census: "_Census") -> Reliability:
    try:
        return analyse(state.space, state.joint, settings)
    except OnlyABound as bound:
        pf, question = with_companions(state, settings, bound.bound, census.working)
        raise OnlyABound(f"{bound}; {question}", pf) if question else bound from None


def _judged(state: FlawLimitState, settings: Settings, census: "_Census", result: Reliability) -> Reliability:
    judgement = state.at_medians()

    def ask(*questions: str) -> str:
        for question in filter(None, questions):
            warn(question)
            judgement.say(Severity.QUESTION, question, [0])
        return judgement.open_questions().item()

    about_inputs = ask(*_open_among_samples(state, census, result.pf))
    pf, question = result.pf, ""
    if may_matter(state, result, census.sampled, census.share):
        pf, question = with_companions(state, settings, result.pf, census.working)
    return replace(
        result,
        open_questions=ask(question),
        input_questions=about_inputs,
        pf_with_companions=pf,
        assumed=judgement.assumed().item(),
    )


def _on_diagram(state: FlawLimitState, point: DesignPoint) -> DesignPoint:
    sampled = state.sampled(point.u[None])
    working = state.working(sampled)
    values = sampled | ({DELTA: state.delta(sampled, working)} if DELTA in sampled else {})
    diagram = {axis: np.asarray(working[axis]).item() for axis in ("Lr", "Kr")}
    return replace(point, values={key: np.asarray(x).item() for key, x in values.items()}, diagram=diagram)


class _Census:
    """A sample of all flaws, failed or not. Half is drawn wide and weighted, so that it sees shares as small as Pf."""

    def __init__(self, state: FlawLimitState, seed: int) -> None:
        density = mixture.centred(state.space.size, _WIDTHS)
        u = density.draw(stream(seed), CHUNK)
        self._weights = np.exp(density.log_weights(u))
        self.sampled = state.sampled(u)
        self.working = state.working(self.sampled)

    def share(self, mask: Bools) -> float:
        return float(np.sum(self._weights * mask) / np.sum(self._weights))


def _outside_range(state: FlawLimitState, census: _Census, result: Reliability) -> float:
    """The share of samples for which a solution is extrapolated."""
    failed = state.sampled(result.failures)
    among_all = _extrapolated(state, census.sampled, census.working)
    among_failures = _extrapolated(state, failed, state.working(failed))
    share = census.share(sum(among_all.values()) > 0)
    least = _NOTABLE * min(result.pf, _NOTABLE)
    limits = [of for of in among_all if census.share(among_all[of]) >= least or np.mean(among_failures[of]) >= _NOTABLE]
    if limits:
        of_failures = np.mean(sum(among_failures.values()) > 0)
        warn(
            f"{percent(share)} of samples, and {percent(of_failures)} of failures, are outside a solution's range, "
            f"where it is extrapolated ({', '.join(limits)})"
        )
    return share


def _extrapolated(state: FlawLimitState, sampled: Mapping[str, Array], working: Working) -> dict[str, Bools]:
    """The samples beyond each limit of a solution, less those that have failed because they cannot stand at all."""
    standing = state.clearance(sampled, working) >= 0
    beyond: dict[str, Bools] = {}
    for check in state.checks(Severity.RANGE):
        if check.name != _NOT_A_SOLUTION:
            of = f"{check.label} for {check.limit.of}"
            beyond[of] = beyond.get(of, np.False_) | (validity.read(check, working).broken & standing)
    return beyond


def _open_among_samples(state: FlawLimitState, census: _Census, pf: float) -> Iterator[str]:
    """Samples may survive only because something is unsaid, such as a plateau, and the failures show no sign of it."""
    for check in state.checks(Severity.QUESTION):
        broken = validity.read(check, census.working).broken
        if np.ndim(broken) and (share := census.share(broken)) >= _MANY * pf:
            yield f"Pf may be much too low: in {percent(share)} of samples, {check.complaint}"


def _report_impossible(state: FlawLimitState, census: _Census, failures: Array) -> None:
    failed, sampled = state.sampled(failures), census.sampled
    working = state.working(failed)
    share = np.mean((state.clearance(failed, working) < 1e-3) | np.isnan(working["Lr"] + working["Kr"]))
    if share >= _NOTABLE:
        warn(
            f"{percent(share)} of Pf is from samples that count as failed because they cannot be assessed: "
            "a flaw through the wall or the width, or a toughness, strength or dimension of zero or less"
        )
    for key in SIZES:
        if key in sampled and (share := census.share(sampled[key] <= 0)) >= _NOTABLE:
            warn(f"{percent(share)} of samples have {key} ≤ 0 and count as no flaw; to leave them out, set lower to 0")
    for values, among, share_of in ((sampled, "samples", census.share), (failed, "failures", np.mean)):
        given = state.median_case.numbers | values
        for low, high in STRENGTHS:
            if low in given and (share := share_of(given[high] < given[low])) >= _NOTABLE:
                warn(
                    f"{percent(share)} of {among} have {high} below {low}, and {low} is lowered to it; give the two a "
                    "correlation"
                )


def _report_advice(state: FlawLimitState, failures: Array) -> None:
    """The assessment's own warnings, where they apply to the failures and not just to the medians."""
    working = state.working(state.sampled(failures))
    for check in state.checks(Severity.ADVICE):
        broken = validity.read(check, working).broken
        if np.ndim(broken) and (share := np.mean(broken)) >= _MANY:
            warn(f"in {percent(share)} of failures, {check.complaint}")


def _report_earlier_crossing(state: FlawLimitState, u: Array) -> None:
    working = state.working(state.sampled(u))
    if np.any(working["inside"] & ~working["acceptable"]):
        warn(
            "some samples are inside the line at their full load but cross it at a smaller one; Pf counts only the "
            "point at full load, so it is too low for a load that rises from zero"
        )
