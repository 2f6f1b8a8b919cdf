"""The failure probability of a flaw whose companions must pass too."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from xlfad.assessment import companions, validity
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Bools, Floats
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.mechanics.declarations import Companion, Severity
from xlfad.reliability.analysis import Settings, analyse
from xlfad.reliability.flaw_limit_state import STEEP, FlawLimitState
from xlfad.reliability.normal_space import Space
from xlfad.reliability.result import OnlyABound, Reliability

MATERIAL_RISE = 1.1  # a smaller rise of Pf is within the error of sampling, and opens no question
_HARMLESS = 1e-3  # of margin, which raises Pf by a few per cent at most
_FEW = 0.01  # share of Pf; it is a tenth of a material rise, because a census is rough

Share = Callable[[Bools], float]
Margins = Mapping[Companion | None, Array]  # the flaw's own is under None


def with_companions(state: FlawLimitState, settings: Settings, pf: float, census: Working) -> tuple[float, str]:
    """Pf when a sample fails if any companion does, and the question that this opens. `census` holds wide samples."""
    wanted = next(companions.trials(census), None)
    if wanted is None:
        return pf, ""
    space = Space(state.space.size, lambda u: _least(_all_margins(state, state.sampled(u))))
    try:
        result = _analysed(space, state, settings)
    except Refusal as refusal:
        if isinstance(refusal, OnlyABound) and refusal.bound <= MATERIAL_RISE * pf:
            return pf, ""
        return (
            1.0,
            f"the flaw must also pass {wanted.companion.label}, but no Pf could be found for that case: {refusal}",
        )
    if result.pf <= MATERIAL_RISE * pf:
        return pf, ""
    cause = _most_harmful(_all_margins(state, state.sampled(result.failures))) or wanted.companion
    rise = f"Pf rises to {result.pf:.2g} (β = {result.beta:.2f}) if each sample must also pass {cause.label}"
    return result.pf, f"{rise}; in the further failures, {cause.fails}"


def may_matter(state: FlawLimitState, result: Reliability, census: Mapping[str, Array], share: Share) -> bool:
    """False where companions that only change an option harm neither the failures nor the samples of a wide census."""
    working = state.working(census)
    tried = [trial.companion for trial in companions.trials(working)]
    if not tried or not all(companion.tags for companion in tried):
        return bool(tried)
    margins = _all_margins(state, state.sampled(result.failures))
    if not np.mean(margins[None] - _least(margins)) < _HARMLESS:
        return True
    margins = _all_margins(state, census)
    return share((margins[None] >= 0) & (_least(margins) < 0)) > _FEW * result.pf


def _all_margins(state: FlawLimitState, sampled: Mapping[str, Array]) -> Margins:
    working = state.working(sampled)
    own = state.margin_of(sampled, working)
    return {None: own} | {key: np.broadcast_to(margin, own.shape) for key, margin in _margins(state, sampled, working)}


def _least(margins: Margins) -> Array:
    return np.min(list(margins.values()), axis=0)


def _analysed(space: Space, state: FlawLimitState, settings: Settings) -> Reliability:
    """The companions put corners in the limit state, which a search may not cope with. Then `auto` takes over."""
    with collect_warnings():
        if settings.method != "auto":
            with suppress(Refusal):
                return analyse(space, state.joint, settings)
        return analyse(space, state.joint, replace(settings, method="auto", samples=None))


def _most_harmful(margins: Margins) -> Companion | None:
    """Each companion keeps the options of those before it, so its own harm is what it takes off their margin."""
    least = np.minimum.accumulate(list(margins.values()), axis=0)
    harm = -np.diff(least, axis=0, prepend=least[:1])
    return list(margins)[np.argmax(np.nansum(harm, axis=1))]


def _margins(
    state: FlawLimitState, sampled: Mapping[str, Array], working: Working
) -> Iterator[tuple[Companion, Floats]]:
    for trial in companions.trials(working):
        companion, other = trial.companion, trial.working
        margin = state.radial_margin(sampled, other)
        if not companion.flaw:
            unknown = np.inf if companion.changed else -1.0  # as in an assessment, only a smaller flaw is excused
            yield companion, np.where(trial.wanted, np.where(np.isnan(margin), unknown, margin), np.inf)
            continue
        for _, further in _margins(state, sampled, other):
            margin = np.minimum(margin, further)
        margin = np.where(validity.broken(other, Severity.IMPOSSIBLE) | np.isnan(margin), -1.0, margin)
        reading = validity.read(working.plan.layout.checks[companion.limit], working)
        yield companion, np.maximum(margin, STEEP * (reading.high - reading.value))  # continuous, for the searches
