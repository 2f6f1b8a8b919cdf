"""The failure probability of a flaw whose companions must pass too."""

from collections.abc import Iterator, Mapping

import numpy as np

from xlfad.assessment import companions, validity
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.mechanics.declarations import Companion, Severity
from xlfad.reliability.analysis import Settings, analyse
from xlfad.reliability.flaw_limit_state import STEEP, FlawLimitState
from xlfad.reliability.normal_space import Space

MATERIAL_RISE = 1.1  # a smaller rise of Pf is within the error of sampling, and opens no question


def with_companions(state: FlawLimitState, settings: Settings, pf: float, census: Working) -> tuple[float, str]:
    """Pf when a sample fails if any companion does, and the question that this opens. `census` holds wide samples."""
    wanted = next(companions.trials(census), None)
    if wanted is None:
        return pf, ""

    def margins(u: Array) -> dict[Companion | None, Array]:
        sampled = state.sampled(u)
        working = state.working(sampled)
        found = [(None, state.margin_of(sampled, working)), *_margins(state, sampled, working)]
        return {key: np.broadcast_to(margin, len(u)) for key, margin in found}

    try:
        with collect_warnings():
            space = Space(state.space.size, lambda u: np.min(list(margins(u).values()), axis=0))
            result = analyse(space, state.joint, settings)
    except Refusal as refusal:
        return (
            1.0,
            f"the flaw must also pass {wanted.companion.label}, but no Pf could be found for that case: {refusal}",
        )
    at_failures = {key: margin for key, margin in margins(result.failures).items() if key}
    if result.pf <= MATERIAL_RISE * pf or not at_failures:
        return pf, ""
    cause = list(at_failures)[np.bincount(np.argmin(list(at_failures.values()), axis=0)).argmax()]
    rise = f"Pf rises to {result.pf:.2g} (β = {result.beta:.2f}) if each sample must also pass {cause.label}"
    return result.pf, f"{rise}; in the further failures, {cause.fails}"


def _margins(
    state: FlawLimitState, sampled: Mapping[str, Array], working: Working
) -> Iterator[tuple[Companion, Floats]]:
    for trial in companions.trials(working):
        companion, other = trial.companion, trial.working
        margin = state.radial_margin(sampled, other)
        if not companion.flaw:
            yield companion, np.where(trial.wanted & ~np.isnan(margin), margin, np.inf)
            continue
        for _, further in _margins(state, sampled, other):
            margin = np.minimum(margin, further)
        margin = np.where(validity.broken(other, Severity.IMPOSSIBLE) | np.isnan(margin), -1.0, margin)
        reading = validity.read(working.plan.layout.checks[companion.limit], working)
        yield companion, np.maximum(margin, STEEP * (reading.high - reading.value))  # continuous, for the searches
