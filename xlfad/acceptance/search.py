"""The height at which a flaw of a given length, or any shorter one, first stops being acceptable."""

import math
from typing import NamedTuple

import numpy as np

from xlfad.acceptance.trials import Sites, Trials
from xlfad.base.arrays import Array
from xlfad.base.roots import first_crossing

_PASSES, _STOPS, _REFUSED = range(3)
_SLIVER, _SHORTEST = 0.001, 0.1  # mm: a flaw of almost no length is tried, and then lengths from the second on
# Each pair is for flaws as they are, and for their lives, which cost far more.
_NODES = 48, 10  # heights that are tried before the first that stops is closed in on
_NODES_OF_SHORTER = 12, 3
_LENGTH_RATIO = 1.1, 1.3  # between the shorter flaws that are tried, and between the deeper ones' ligaments
_NODES_OF_DEEPER = 12, 2
_CLOSER = np.linspace(-1, 1, 17)  # further lengths or ligaments round a flaw that governs, as powers of that ratio


class Found(NamedTuple):
    """For each site: the greatest height that passes, in steps, and the flaw that stops there.

    That flaw is `stop` steps high and `length` long, and has this `ligament`. `stop` is 0 where the wall ends first,
    and `height` is -1 where no height has a solution.
    """

    height: np.ndarray
    stop: np.ndarray
    length: Array
    ligament: Array


def greatest_heights(trials: Trials, sites: Sites, room: np.ndarray) -> Found:
    """Up to `room`, and up to the first height at which this flaw or a shorter one at the same place does not pass."""
    found = Found(room, np.zeros_like(room), sites.length, sites.ligament)
    for grown in trials.stages:
        height, stop = _climb(trials, sites, found.height, _NODES[grown], grown)
        own = Found(height, stop, sites.length, sites.ligament)
        found = _chosen(height < 0, own, _lowered(found, _within(sites, sites), own))
        ratio = _LENGTH_RATIO[grown]
        lengths = _SHORTEST * ratio ** np.arange(math.log(max(sites.length.max() / _SHORTEST, 1), ratio))
        found = _with_shorter(trials, sites, found, np.append(_SLIVER, lengths), grown)
        governing = np.setdiff1d(found.length, sites.length)
        found = _with_shorter(trials, sites, found, np.outer(governing, ratio**_CLOSER).ravel(), grown)
    return found


def with_deeper(trials: Trials, sites: Sites, found: Found) -> Found:
    """What was found, lowered so that it holds for an embedded flaw at any greater ligament too.

    The deeper flaw can be the worse, because the surface flaw that it may become is larger.
    """
    embedded, spare = np.flatnonzero(sites.ligament > 0), trials.allowance
    if not embedded.size:
        return found
    least = sites.ligament[embedded].min() - spare
    columns = np.unique(np.column_stack([sites.length, sites.far])[embedded], axis=0)
    for grown in trials.stages:
        ratio = _LENGTH_RATIO[grown]
        steps = spare + least * ratio ** np.arange(1, math.log((trials.B / 2 - spare) / least, ratio))
        ligaments = np.union1d(steps, sites.ligament[embedded])
        length, far = columns.repeat(len(ligaments), axis=0).T
        found = _tried_deeper(trials, sites, found, Sites(length, np.resize(ligaments, len(far)), far > 0), grown)
        near = embedded.repeat(len(_CLOSER))
        closer = spare + (found.ligament[near] - spare) * np.resize(ratio**_CLOSER, len(near))
        found = _tried_deeper(trials, sites, found, Sites(found.length[near], closer, sites.far[near]), grown)
    return found


def smallest_flaws(trials: Trials, sites: Sites, room: np.ndarray) -> np.ndarray:
    """The least height, in steps, that has a solution at each site. Where none has, the least of all."""
    nodes = _nodes(room, _NODES_OF_SHORTER[0])
    columns = np.broadcast_to(np.arange(len(room)), nodes.shape)
    refused = trials.result(sites.taken(columns.ravel()), nodes.ravel()).judgement.refused.reshape(nodes.shape)
    return np.asarray(nodes[np.argmin(refused, axis=0), columns[0]])


def _with_shorter(trials: Trials, sites: Sites, found: Found, lengths: Array, grown: bool) -> Found:
    """Try these lengths too, at each place, up to the height that a longer flaw there has been allowed."""
    places = np.unique(np.column_stack([sites.ligament, sites.far]), axis=0).repeat(len(lengths), axis=0)
    shorter = Sites(np.resize(lengths, len(places)), places[:, 0], places[:, 1] > 0)
    room = np.where(_within(shorter, sites), found.height, 0).max(axis=1)
    shorter, room = shorter.taken(room > 0), room[room > 0]
    if not room.size:
        return found
    ends = _climb(trials, shorter, room, _NODES_OF_SHORTER[grown], grown, spare=True)
    return _lowered(found, _within(shorter, sites), Found(*ends, shorter.length, shorter.ligament))


def _tried_deeper(trials: Trials, sites: Sites, found: Found, deeper: Sites, grown: bool) -> Found:
    """Try these flaws too, up to the height that has been allowed to a flaw no shorter and no deeper."""
    covers = (deeper.ligament[:, None] >= sites.ligament) & (sites.ligament > 0) & (deeper.far[:, None] == sites.far)
    covers &= deeper.length[:, None] <= sites.length
    room = np.minimum(np.where(covers, found.height, 0).max(axis=1), trials.centred(deeper.ligament))
    deeper, covers, room = deeper.taken(room > 0), covers[room > 0], room[room > 0]
    if not room.size:
        return found
    ends = _climb(trials, deeper, room, _NODES_OF_DEEPER[grown], grown, spare=True)
    return _lowered(found, covers, Found(*ends, deeper.length, deeper.ligament))


def _within(smaller: Sites, sites: Sites) -> np.ndarray:
    """Whether each of the smaller flaws, by rows, is at the place of each site, by columns, and is no longer."""
    same_place = (smaller.ligament[:, None] == sites.ligament) & (smaller.far[:, None] == sites.far)
    return np.asarray(same_place & (smaller.length[:, None] <= sites.length))


def _lowered(found: Found, covers: np.ndarray, tried: Found) -> Found:
    """What was found, lowered wherever a flaw that it `covers` has stopped. Of equal ones, the longest governs."""
    order = np.argsort(-tried.length, kind="stable")
    bounds = np.where(covers & (tried.stop > 0)[:, None], tried.height[:, None], np.inf)[order]
    best = order[bounds.argmin(axis=0)]
    return _chosen(bounds.min(axis=0) < found.height, Found(*(column[best] for column in tried)), found)


def _chosen(where: np.ndarray, one: Found, other: Found) -> Found:
    return Found(*(np.where(where, this, that) for this, that in zip(one, other, strict=True)))


def _nodes(room: np.ndarray, count: int) -> np.ndarray:
    """Heights from one step up to the room, by rows. They are closer together at the low end."""
    shares = np.linspace(0, 1, count)[:, None] ** 1.5
    return np.maximum(np.round(shares * room), 1).astype(np.int64)


def _climb(
    trials: Trials, sites: Sites, room: np.ndarray, count: int, grown: bool, *, spare: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """The last height that passes at each site, and the first that stops, as in `Found`.

    A flaw that is too low for any solution is passed over, since it lies within one that is tried. With `spare`, the
    sites lie within longer flaws that have passed, so any flaw without a solution is passed over.
    """
    known: dict[tuple[int, int], int] = {}

    def states(heights: np.ndarray) -> np.ndarray:
        columns = np.broadcast_to(np.arange(len(room)), heights.shape)
        pairs = list(zip(columns.ravel().tolist(), heights.astype(np.int64).ravel().tolist(), strict=True))
        if new := [pair for pair in dict.fromkeys(pairs) if pair not in known]:
            index, steps = np.array(new).T
            result = trials.result(sites.taken(index), steps, grown=grown)
            state = np.where(result.judgement.refused, _PASSES if spare else _REFUSED, _STOPS)
            known.update(zip(new, np.where(trials.passes(result, grown=grown), _PASSES, state).tolist(), strict=True))
        return np.reshape([known[pair] for pair in pairs], heights.shape)

    nodes = _nodes(room, count)
    refused = states(nodes) == _REFUSED
    nodes = np.maximum(nodes, np.take_along_axis(nodes, np.argmin(refused, axis=0)[None], 0))
    halvings = math.ceil(math.log2(max(np.diff(nodes, axis=0).max(), 1))) + 1
    ends = first_crossing(lambda heights: states(heights) != _PASSES, nodes.astype(float), halvings)
    before, after = (end.astype(np.int64) for end in ends)
    unsolved = refused.all(axis=0)
    height = np.where(unsolved, -1, np.where(states(before) == _PASSES, before, 0))
    return height, np.where(~unsolved & (states(after) != _PASSES), after, 0)
