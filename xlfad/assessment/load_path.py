"""The path of the assessment point as all primary loads rise together from zero.

The path need not be straight, and can leave the line and come back: ρ fades, residual stress relaxes, and the
constraint benefit grows with the load. A component breaks at the first crossing, so that is the one that counts.

It is tested at `SHARES` of the factor `END`, and at its corners, in rising order; the first crossing is then narrowed.
"""

from typing import Any, Protocol, Self, TypeVar

import numpy as np

from xlfad.assessment.keys import SECONDARY_STRESSES, Role, keys_with
from xlfad.assessment.steps.resistance import BY_T_STRESS
from xlfad.base.arrays import Array, Bools, Floats
from xlfad.base.roots import first_crossing
from xlfad.mechanics import secondary
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import GIVEN, PIPE, Form

MAX_RESERVE = 1000.0  # also the reserve factor with no primary load, where a cell could not hold infinity
SCALED_KEYS = keys_with(Role.PRIMARY_LOAD | Role.FOLLOWS_LOAD)
SHARES = (1e-9, *np.linspace(0, 1, 41)[1:].tolist())
FURTHER_SHARES = (1.1, 1.3, 2.0, 4.0, 16.0, 256.0, 1e9)  # where Lr is not proportional to the load, END may fall short
EARLY_SHARES = np.geomspace(1e-3, 0.5, 128)  # 5 % apart, as the even steps are from there on
# Over three times the yield strength at the load factor END, the stress at the flaw calls for those shares too.
EARLY = Form(lambda Sm_K, Sb_K, sy_line: (np.abs(Sm_K) + np.abs(Sb_K)) / (3 * sy_line), when=BY_T_STRESS)

END = Form(lambda Lr, Lr_max, safety_factor: np.minimum(Lr_max / (safety_factor * Lr) * (1 + 1e-9), MAX_RESERVE))
CORNERS = (
    Form(lambda: 1.0),
    Form(lambda Lr: secondary.RHO_FADES_FROM / Lr),
    Form(lambda Lr, safety_factor: (1 + 1e-12) / (safety_factor * Lr)),
    Form(
        lambda s_ref, sy_crack, su_crack: secondary.RELAXES_FROM * (sy_crack + su_crack) / (2 * s_ref),
        when="residual=as-welded",
    ),
    Form(
        lambda s_ref, sy_higher, su_higher: secondary.RELAXES_FROM * (sy_higher + su_higher) / (2 * s_ref),
        when="residual=as-welded-transverse",
    ),
)


class Loaded(Protocol):
    """What the path needs of a `Working`."""

    @property
    def tags(self) -> frozenset[str]: ...
    @property
    def shape(self) -> tuple[int, ...]: ...
    def __getitem__(self, name: str) -> Any: ...
    def apply(self, form: Form, point: str = "") -> Any: ...
    def replace(self, **numbers: Floats) -> Self: ...
    def where(self, mask: Bools) -> Self: ...
    def is_proportional(self, name: str) -> bool: ...


AnyLoaded = TypeVar("AnyLoaded", bound=Loaded)


def scaled(working: AnyLoaded, factor: Floats) -> AnyLoaded:
    """The case at a multiple of its primary loads."""
    return working.replace(**{name: factor * working[name + GIVEN] for name in SCALED_KEYS if name in working.tags})


def reserve_factor(working: Loaded, inside: Bools, r_F: Floats, r_limit: Floats, Lr: Floats) -> Floats:
    """The factor on the primary loads at which the point first meets the line; 0 if it starts outside."""
    factor = np.empty(working.shape)
    factor[...] = np.where(r_F > 0, np.minimum(r_limit / r_F, MAX_RESERVE), MAX_RESERVE)
    loaded = _is_loaded(working, Lr)
    curved = _has_secondary(working) | _bends(working) | (loaded & (r_F == 0))
    if np.any(curved):
        factor[...] = np.where(curved & ~loaded, np.where(inside, MAX_RESERVE, 0.0), factor)
        search = np.broadcast_to(curved & loaded, factor.shape)
        if search.any():
            factor[search] = _first_failure(_prepared(working, search))
    return factor


def acceptable(working: Loaded, inside: Bools, Lr: Floats) -> Bools:
    """Inside the line, and so all the way there."""
    verdict = np.empty(working.shape, dtype=bool)
    verdict[...] = inside
    may_return = _bends(working) or _has_secondary(working) & (Lr > secondary.RHO_FADES_FROM)
    if np.any(may_return):
        search = verdict & may_return & _is_loaded(working, Lr)
        if search.any():
            part = _prepared(working, search)
            nodes = np.minimum(_nodes(part), 1)
            nodes = nodes[(nodes < 1).any(axis=1)]
            blocks = np.array_split(nodes, min(len(nodes), 1 + nodes.size // 32_768))
            passed = [np.broadcast_to(scaled(part, block)["inside"], block.shape).all(axis=0) for block in blocks]
            verdict[search] = np.all(passed, axis=0)
    return verdict


def _is_loaded(working: Loaded, Lr: Floats) -> Bools:
    """Pressure loads a pipe with open ends, though no stress crosses a girth flaw in it."""
    return np.greater(Lr + working["u_yield"] if PIPE in working.tags else Lr, 0)


def _has_secondary(working: Loaded) -> Bools:
    found: Bools = np.False_
    for name in SECONDARY_STRESSES:
        found = found | (working[name] != 0)
    return found


def _bends(working: Loaded) -> bool:
    """Whether the path is curved by something other than a secondary stress that stays as it is."""
    return not (working.is_proportional("Lr") and working.is_proportional("Kr"))


def _prepared(working: Loaded, search: Bools) -> Loaded:
    """The elements to search, with what the load does not change calculated once for all load factors."""
    part = working.where(search)
    part["inside"]
    return part


def _nodes(working: Loaded) -> Array:
    """Load factors from nearly 0 to past the cut-off, with the load itself and each corner of the path and line."""
    shares = np.array(SHARES if working.is_proportional("Lr") else SHARES + FURTHER_SHARES)[:, None]
    even = np.minimum(shares * np.broadcast_to(working.apply(END), working.shape or (1,)), MAX_RESERVE)
    corners = [np.minimum(working.apply(corner), even[-1]) for corner in CORNERS if holds(corner.when, working.tags)]
    return np.sort(np.concatenate([even, corners, _early_nodes(working, even[len(SHARES) - 1])]), axis=0)


def _early_nodes(working: Loaded, end: Array) -> Array:
    """More load factors, where the stress at the flaw passes yield long before collapse, as at a hot spot.

    With a benefit from the T-stress, Kr is greatest near that stress, which the even steps would jump over.
    """
    early = holds(EARLY.when, working.tags) and np.any(end * working.apply(EARLY) > 1)
    return EARLY_SHARES[: None if early else 0, None] * end


def _first_failure(working: Loaded) -> Array:
    nodes = _nodes(working)
    before, after = first_crossing(lambda factor: ~scaled(working, factor)["inside"], nodes)
    return np.where(after == nodes[0], 0.0, before)
