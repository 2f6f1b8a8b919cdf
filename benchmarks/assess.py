"""A million surface flaws: xlfad.assess against bare numpy, and against a loop over ffseval where it is installed."""

import time
import warnings
from collections.abc import Callable

import numpy as np

import xlfad

COUNT = 1_000_000
B, W, SY, SU, E, KMAT = 25.0, 400.0, 355.0, 510.0, 205_000.0, 100.0


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def assessed(a: np.ndarray, c: np.ndarray, Pm: np.ndarray, Pb: np.ndarray) -> xlfad.Assessment:
    return xlfad.assess(flaw="surface", a=a, c=c, B=B, W=W, Pm=Pm, Pb=Pb, sy=SY, su=SU, Kmat=KMAT, plateau=False)


def with_xlfad(*flaws: np.ndarray) -> tuple[np.ndarray, ...]:
    result = assessed(*flaws)
    return result.Lr, result.Kr, result.acceptable


def bare_numpy(a: np.ndarray, c: np.ndarray, Pm: np.ndarray, Pb: np.ndarray) -> tuple[np.ndarray, ...]:
    """The same equations at the two points, with no checks and no search of the front between them."""
    r, x = a / c, a / B
    q, long = np.minimum(r, 1 / r), r <= 1
    root, power = np.sqrt(q), q**0.75
    M1 = np.where(long, 1.13 - 0.09 * q, root * (1 + 0.04 * q))
    M2 = np.where(long, 0.89 / (0.2 + q) - 0.54, 0.2 * q**4)
    M3 = np.where(long, 0.5 - 1 / (0.65 + q) + 14 * (1 - q) ** 24, -0.11 * q**4)
    K = (M1 + M2 * x**2 + M3 * x**4) * np.sqrt(
        np.pi * a / 1000 / (1 + 1.464 * q**1.65) / np.cos(np.pi * c / W * x**0.5)
    )
    H1 = 1 - x * np.where(long, 0.34 + 0.11 * q, 0.04 + 0.41 * q - (0.55 - 1.93 * power + 1.38 * power**2) * x)
    G1 = np.where(long, -1.22 - 0.12 * q, -2.11 + 0.77 * q)
    G2 = 0.55 + np.where(long, -1.05 * power + 0.47 * power**2, -0.72 * power + 0.14 * power**2)
    deepest = np.where(long, 1, root) * (Pm + (1 + G1 * x + G2 * x**2) * Pb)
    surface = np.where(long, (1.1 + 0.35 * x**2) * root, 1.1 + 0.35 * q * x**2) * (Pm + H1 * Pb)
    Kr = K * np.maximum(deepest, surface) / KMAT
    left = (1 - x * c / np.minimum(c + B, W / 2)) ** 2
    Lr = (Pb + np.sqrt(Pb**2 + 9 * Pm**2 * left)) / (3 * left * SY)
    mu, N = min(0.001 * E / SY, 0.6), 0.3 * (1 - SY / SU)
    elastic = (0.3 + 0.7 * np.exp(-mu * Lr**6)) / np.sqrt(1 + Lr**2 / 2)
    plastic = (0.3 + 0.7 * np.exp(-mu)) / np.sqrt(1.5) * Lr ** ((N - 1) / (2 * N))
    return Lr, Kr, Kr < np.where(Lr >= (SY + SU) / (2 * SY), 0, np.where(Lr <= 1, elastic, plastic))


def with_ffseval(a: np.ndarray, c: np.ndarray, Pm: np.ndarray, Pb: np.ndarray) -> None:
    from FFSeval import FFS

    intensity, collapse = FFS.K_1_a_1(), FFS.L_1_a()
    for depth, length, membrane, bending in zip(a.tolist(), c.tolist(), Pm.tolist(), Pb.tolist(), strict=True):
        data = {
            "a": depth,
            "c": length,
            "t": B,
            "b": W / 2,
            "P": membrane * B * W,
            "M": bending * W * B**2 / 6,
            "Sy": SY,
        }
        for solver in (intensity, collapse):
            solver.SetData(data)
            solver.Calc()
        intensity.Option1(max(intensity.GetRes().values()) * 0.001**0.5 / KMAT, collapse.GetRes()["Lr"])


def main() -> None:
    warnings.simplefilter("error", xlfad.XlfadWarning)
    random = np.random.default_rng(1)
    flaws = [random.uniform(*span, COUNT) for span in ((1, 15), (8, 60), (50, 300), (0, 100))]
    for ours, bare in zip(with_xlfad(*flaws), bare_numpy(*flaws), strict=True):
        np.testing.assert_allclose(ours, bare, rtol=1e-3)
    in_turn = [(best_time(lambda: with_xlfad(*flaws)), best_time(lambda: bare_numpy(*flaws))) for _ in range(4)]
    ours, bare = np.min(in_turn, axis=0)
    print(f"xlfad.assess: {ours:.3f} s; bare numpy: {bare:.3f} s; ratio {ours / bare:.2f} (aim: at most 1.3)")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xlfad.XlfadWarning)
        judged = best_time(lambda: assessed(*flaws).verdict)
    print(f"with the verdict, for which every companion is tried: {judged:.3f} s; ratio {judged / bare:.2f}")
    try:
        loop = best_time(lambda: with_ffseval(*(values[:20_000] for values in flaws)), 3) * COUNT / 20_000
    except ImportError:
        print("ffseval is not installed")
    else:
        print(f"ffseval loop: {loop:.1f} µs a flaw; xlfad is {loop / ours:.1f} times as fast (aim: at least 20)")


if __name__ == "__main__":
    main()
