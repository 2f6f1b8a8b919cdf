"""Random cases that take no part in the fit, and test it."""

from collections.abc import Iterator

import numpy as np

from studies.cracked_bodies import plan
from studies.cracked_bodies.case import STEELS, B, Case

# Flaws with an elliptical front, which are slow, take a path in only some rounds.
_ROUNDS, _ROUNDS_WITH_PATHS = 6, 4


def _one_of_each(seed: int) -> Iterator[Case]:
    random = np.random.default_rng([7910, seed])
    even = random.uniform

    def spread(low: float, high: float) -> float:
        return float(low * (high / low) ** random.random())

    def any_of(*words: str) -> str:
        return str(random.choice(words))

    def path(*names: str, rounds: int = _ROUNDS) -> tuple[str, ...]:
        return (any_of(*names), any_of(*STEELS)) if seed < rounds else ()

    def face() -> str:
        return any_of(*plan.FACES)

    girth, axial = ("tension", "pressure", "biaxial", "pulled"), ("pressure", "open")
    flat, slow = ("tension", "tension", "mixed", "bending"), _ROUNDS_WITH_PATHS
    for _ in range(2):
        r_B, a_B = spread(2.5, 100), even(0.1, 0.75)
        a_c = spread(max(0.03, a_B / (2 * r_B)), 1.5)
        yield plan.in_pipe("girth-surface", face(), r_B, a_B, a_c, *path(*girth, "moment", "bent"))
    yield plan.in_pipe(
        "axial-surface", face(), spread(2.5, 100), even(0.1, 0.75), spread(0.03, 1.5), *path(*axial, rounds=slow)
    )
    yield plan.in_plate("surface", even(0.1, 0.75), spread(0.03, 2), 0, *path(*flat, rounds=slow))
    yield plan.in_plate("corner", even(0.1, 0.75), spread(0.1, 2), 0, *path(*flat, rounds=slow))
    yield plan.buried(even(0.08, 0.5), even(0.3, 0.8), spread(0.15, 2), *path(*flat, rounds=2))
    for body, paths in (("girth", girth), ("axial", axial)):
        sizes = spread(2.5, 30), even(0.15, 0.5), even(0.4, 0.8), spread(0.25, 1.5)
        if seed < slow:
            yield plan.buried_in_pipe(body, face(), *sizes, *path(*paths, rounds=1))
        yield plan.in_pipe(f"{body}-extended", face(), spread(2.5, 100), even(0.05, 0.6), 0, *path(*paths))
    yield plan.sized("extended", *path("tension"), a=even(0.05, 0.6) * B, clamped=bool(seed % 2))
    yield plan.through_plate("edge", even(0.05, 0.6), *path("tension"), clamped=bool(seed % 2))
    yield plan.through_plate("through", even(0.05, 0.8), *path("tension"))
    yield plan.through_plate("double-edge", even(0.05, 0.8), *path("tension"))
    yield plan.through_plate("hole", even(0.1, 0.8), *path("tension"), hole=even(0.2, 0.95))
    yield plan.axial_through(spread(2.5, 100), even(0.6, 5), *path(*axial))
    yield plan.girth_through(spread(4, 100), even(0.07, 0.5), *path(*girth, "moment", "bent"))


def held_out() -> Iterator[Case]:
    """The same cases every time."""
    fitted = set(plan.fitted())
    return (case for seed in range(_ROUNDS) for case in _one_of_each(seed) if case not in fitted)
