"""Fatigue lives of surface flaws: xlfad with a and c both free, and damocles at a fixed shape where it is installed."""

import importlib.util
import time
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np

import xlfad
from xlfad.assessment.case import Case
from xlfad.growth.fatigue import Life

COUNT = 10_000
B, W, A, M, ASPECT = 25.0, 400.0, 1.648e-11, 3.0, 0.5
PLATE = {"flaw": "surface", "B": B, "W": W, "sy": 355, "su": 510, "plateau": False}


def best_time(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def with_xlfad(a: np.ndarray, stress: np.ndarray, Kmat: float, **law: object) -> np.ndarray:
    law = law or {"growth_law": "paris", "paris_A": A, "paris_m": M}
    return xlfad.life(**PLATE, a=a, c=a / ASPECT, Pm=stress, dPm=stress, Kmat=Kmat, **law).life


def with_damocles(a: np.ndarray, stress: np.ndarray, Kmat: float) -> np.ndarray:
    import damocles

    crack = damocles.NewmanRajuSurfaceCrack(B / 1000, W / 1000, ASPECT)
    return damocles.grow(a / 1000, stress, crack, damocles.ParisLaw(A, M), Kmat).cycles_to_failure


def timed(name: str, grow: Callable[..., object], many: tuple[np.ndarray, np.ndarray], Kmat: float) -> float:
    single, all_of_them = best_time(lambda: grow(2.0, 100.0, Kmat), 20), best_time(lambda: grow(*many, Kmat), 9)
    print(f"  {name}: one life {1000 * single:.1f} ms; {COUNT} lives {all_of_them:.2f} s")
    return all_of_them


def halving(count: int = 3000) -> float:
    """The most that halving the steps changes a life, under ranges that keep many flaws near the threshold."""
    random = np.random.default_rng(1)
    a = np.exp(random.uniform(-1.5, 2, count))
    flaws = {**PLATE, "a": a, "c": a / random.uniform(0.1, 1, count), "Pm": 150, "Pb": 50, "Kmat": 400}
    flaws |= {"dPm": random.uniform(0, 25, count), "dPb": random.uniform(5, 40, count)}
    changes = []
    for kind in (
        {},
        {"dPm": 0, "dPb": random.uniform(20, 90, count)},
        {"L": 30, "mk_method": "2d"},
        {"stress_R": 0, "dPm": random.uniform(40, 120, count)},
    ):
        case = Case.of({**flaws, "growth_law": "air", "extrapolate": True, **kind})
        changes.append(np.abs(Life(case).life / Life(case, fineness=2).life - 1).max())
    return max(changes)


def main() -> None:
    warnings.simplefilter("error", xlfad.XlfadWarning)
    random = np.random.default_rng(1)
    many = random.uniform(1, 3, COUNT), random.uniform(60, 120, COUNT)
    print("The aims: one life within 20 ms, and many at least twice as fast as damocles.")
    for ending, Kmat in (("breakthrough", 100.0), ("fracture", 12.0)):
        print(f"Lives that end in {ending}")
        ours = timed("xlfad", with_xlfad, many, Kmat)
        timed("xlfad, two stages", partial(with_xlfad, growth_law="air"), many, Kmat)
        if importlib.util.find_spec("damocles"):
            print(f"  xlfad is {timed('damocles', with_damocles, many, Kmat) / ours:.1f} times as fast")
    print(f"Halving the steps changes no life by more than {halving():.3%} (aim: 0.1 %)")


if __name__ == "__main__":
    main()
