"""Which toughness results stand for a test. Maljaars et al. (2022), section 5.2 and the appendix."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.toughness.equivalent_results import aote, are_equivalent, mote
from xlfad.validation.specimen import TOUGHNESS_KEYS, Keys

THREE = 3
REDRAWS = 100


def draw_triples(K: Array, databases: int, generator: np.random.Generator) -> NDArray[np.intp]:
    """For each database, the places in K of three equivalent results, drawn without replacement.

    A draw that is not equivalent is repeated, up to 100 times; after that the three nearest the mean are taken.
    """
    triples = np.tile(np.argsort(np.abs(K - K.mean()), kind="stable")[:THREE], (databases, 1))
    waiting = np.arange(databases if len(K) > THREE else 0)
    for _ in range(1 + REDRAWS):
        if not waiting.size:
            break
        drawn = np.argsort(generator.random((waiting.size, len(K))), axis=1)[:, :THREE]
        accepted = are_equivalent(K[drawn])
        triples[waiting[accepted]] = drawn[accepted]
        waiting = waiting[~accepted]
    return np.sort(triples, axis=1)


def minimum_of(results: Sequence[Keys], K: Array) -> Keys:
    """The result that is the MOTE. As in the paper, results that are not equivalent are used all the same."""
    with collect_warnings():
        return results[int(np.argmin(np.abs(K - mote(K, extrapolate=True))))]


def average_of(results: Sequence[Keys], K: Array) -> Keys:
    """One result that stands for the AOTE: the mean K as tested, from the mean specimen.

    It is a maximum-load result only if all are: a steel that cleaved once takes the corrections for cleavage.
    """
    with collect_warnings():
        average: dict[str, Any] = {
            "Kmat": aote(K, extrapolate=True),
            "max_load": all(r.get("max_load") for r in results),
        }
    for name in dict.fromkeys(name for result in results for name in result):
        values = [result[name] for result in results if result.get(name) is not None]
        if values and name not in (*TOUGHNESS_KEYS, "max_load"):
            if len(values) < len(results):
                raise Refusal(f"{name} is given for {len(values)} of the {len(results)} results of an average")
            average[name] = sum(values) / len(values)
    return average
