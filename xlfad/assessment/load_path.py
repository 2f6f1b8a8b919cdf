"""The path of the assessment point as all primary loads rise together from zero.

The path need not be straight, and can leave the line and come back: ρ fades, residual stress relaxes, and the
constraint benefit grows with the load. A component breaks at the first crossing, so that is the one that counts.
"""

from typing import TYPE_CHECKING

import numpy as np

from xlfad.assessment.keys import PRIMARY_LOADS, SECONDARY_STRESSES
from xlfad.assessment.steps.resistance import BY_T_STRESS, CLEAVAGE
from xlfad.base.arrays import Array, Bools, Floats
from xlfad.base.roots import first_crossing
from xlfad.mechanics import secondary
from xlfad.mechanics.declarations import holds

if TYPE_CHECKING:
    from xlfad.assessment.working import Working

MAX_RESERVE = 1000.0  # also the reserve factor with no primary load, where a cell could not hold infinity
_SHARES = np.concatenate([[1e-9], np.linspace(0, 1, 41)[1:]])[:, None]


def scaled(working: "Working", factor: Floats) -> "Working":
    """The case at a multiple of its primary loads. An entered T-stress is theirs, so it scales with them."""
    keys = [name for name in (*PRIMARY_LOADS, "T_stress") if name in working.tags]
    return working.replace(**{name: factor * working[f"{name}_given"] for name in keys})


def reserve_factor(working: "Working", inside: Bools, r_F: Floats, r_FAL: Floats, Lr: Floats) -> Floats:
    """The factor on the primary loads at which the point first meets the line; 0 if it starts outside."""
    factor = np.empty(working.shape)
    factor[...] = np.where(Lr > 0, np.minimum(r_FAL / r_F, MAX_RESERVE), np.where(inside, MAX_RESERVE, 0.0))
    curved = _has_secondary(working) | holds(f"{BY_T_STRESS}|M_in", working.tags)
    search = np.broadcast_to(curved & (Lr > 0), factor.shape)
    if search.any():
        factor[search] = _first_failure(_prepared(working, search))
    return factor


def acceptable(working: "Working", inside: Bools, Lr: Floats) -> Bools:
    """Inside the line, and so all the way there."""
    verdict = np.empty(working.shape, dtype=bool)
    verdict[...] = inside
    if holds(f"{BY_T_STRESS} {CLEAVAGE}", working.tags) or "residual=as-welded" in working.tags:
        may_return: Bools = True
    else:
        may_return = _has_secondary(working) & ((Lr > secondary.RHO_FADES_FROM) | ("M_in" in working.tags))
    if np.any(may_return):
        search = verdict & may_return & (Lr > 0)
        if search.any():
            part = _prepared(working, search)
            nodes = np.minimum(_nodes(part), 1)
            nodes = nodes[(nodes < 1).any(axis=1)]
            verdict[search] = np.all([scaled(part, block)["inside"].all(axis=0) for block in _blocks(nodes)], axis=0)
    return verdict


def _has_secondary(working: "Working") -> Bools:
    Qm, Qb, Ksb = (working[name] for name in SECONDARY_STRESSES)
    return (Qm != 0) | (Qb != 0) | (Ksb != 0)


def _prepared(working: "Working", search: Bools) -> "Working":
    """The elements to search, with what the load does not change calculated once for all load factors."""
    part = working.where(search)
    for name in ("rho", "Kmat", "f_1"):
        part[name]
    return part


def _blocks(nodes: Array) -> list[Array]:
    return np.array_split(nodes, min(len(nodes), 1 + nodes.size // 32_768))


def _nodes(working: "Working") -> Array:
    """Load factors from nearly 0 to past the cut-off, with the load itself and each corner of the path and line."""
    Lr, margin = working["Lr"], working["safety_factor"]
    to_cut_off = working["Lr_max"] / (margin * Lr) * (1 + 1e-9)
    end = np.minimum(np.maximum(to_cut_off, np.sqrt(to_cut_off) if "M_in" in working.tags else 0), MAX_RESERVE)
    corners = [1.0, secondary.RHO_FADES_FROM / Lr, (1 + 1e-12) / (margin * Lr)]
    if "residual=as-welded" in working.tags:
        corners.append(secondary.RELAXES_FROM * (working["sy_crack"] + working["su_crack"]) / 2 / working["s_ref"])
    end = np.broadcast_to(end, working.shape or (1,))
    return np.sort(np.concatenate([_SHARES * end, [np.minimum(corner, end) for corner in corners]]), axis=0)


def _first_failure(working: "Working") -> Array:
    nodes = _nodes(working)
    before, after = first_crossing(lambda factor: ~scaled(working, factor)["inside"], nodes)
    return np.where(after == nodes[0], 0.0, before)
