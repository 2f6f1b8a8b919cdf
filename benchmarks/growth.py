"""Fatigue lives of surface flaws: xlfad with a and c both free, and damocles at a fixed shape where it is installed."""

import time
import warnings
from collections.abc import Callable

import numpy as np

import xlfad

COUNT = 10_000
B, W, KMAT, A, M, ASPECT = 25.0, 400.0, 100.0, 1.648e-11, 3.0, 0.5
PLATE = {"flaw": "surface", "B": B, "W": W, "sy": 355, "su": 510, "Kmat": KMAT, "plateau": False}


def best_time(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def with_xlfad(a: np.ndarray, stress: np.ndarray, **law: object) -> np.ndarray:
    law = law or {"growth_law": "paris", "paris_A": A, "paris_m": M}
    return xlfad.life(**PLATE, a=a, c=a / ASPECT, Pm=stress, dPm=stress, **law).life


def with_damocles(a: np.ndarray, stress: np.ndarray) -> np.ndarray:
    import damocles

    crack = damocles.NewmanRajuSurfaceCrack(B / 1000, W / 1000, ASPECT)
    return damocles.grow(a / 1000, stress, crack, damocles.ParisLaw(A, M), KMAT).cycles_to_failure


def main() -> None:
    warnings.simplefilter("error", xlfad.XlfadWarning)
    random = np.random.default_rng(1)
    many, one = (random.uniform(1, 3, COUNT), random.uniform(60, 120, COUNT)), (np.float64(2), np.float64(100))
    ours, single = best_time(lambda: with_xlfad(*many), 3), best_time(lambda: with_xlfad(*one), 20)
    print(f"xlfad: one life {1000 * single:.1f} ms (aim: at most 20); {COUNT} lives {ours:.2f} s")
    stages = best_time(lambda: with_xlfad(*many, growth_law="air"), 3)
    single = best_time(lambda: with_xlfad(*one, growth_law="air"), 20)
    print(f"with the two-stage law in air: one life {1000 * single:.1f} ms; {COUNT} lives {stages:.2f} s")
    try:
        theirs, single = best_time(lambda: with_damocles(*many), 3), best_time(lambda: with_damocles(*one), 20)
    except ImportError:
        print("damocles is not installed")
    else:
        ratio = np.median(with_xlfad(*many) / with_damocles(*many))
        print(f"damocles: one life {1000 * single:.1f} ms; {COUNT} lives {theirs:.2f} s")
        print(f"xlfad is {theirs / ours:.1f} times as fast (aim: at least 2); its lives are {ratio:.2f} times as long")


if __name__ == "__main__":
    main()
