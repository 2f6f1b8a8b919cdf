"""A surface flaw with four random variables: xlfad's methods against OpenTURNS and Pystra, where those are installed.

All three programs get the same vectorised limit state, which is xlfad's own. Times are of the processor, and the best
of several runs.
"""

import time
import warnings
from collections.abc import Callable

import numpy as np

from xlfad.reliability import flaw_probability
from xlfad.reliability.flaw_limit_state import FlawLimitState
from xlfad.reliability.nearest_point import descend
from xlfad.reliability.variables import read_variables

CASE = {"flaw": "surface", "c": 15, "B": 25, "W": 500, "su": 540, "plateau": False}
VARIABLES = [
    ("a", "lognormal", 5, 1),
    ("Pm", "gumbel", 200, 20),
    ("sy", "lognormal", 390, 25),
    ("Kmat", "lognormal", 100, 27),
]
NAMES = [row[0] for row in VARIABLES]
SAMPLES = 2_000_000
STATE = FlawLimitState(CASE, read_variables(VARIABLES))

Search = Callable[[], float]


def best_times(works: dict[str, Callable[[], object]], repeats: int) -> dict[str, float]:
    """The works take turns, so that a busy spell of the machine falls on them all."""
    times = dict.fromkeys(works, np.inf)
    for _ in range(repeats):
        for name, work in works.items():
            start = time.process_time()
            work()
            times[name] = min(times[name], time.process_time() - start)
    return times


def with_xlfad() -> Search:
    return lambda: descend(STATE.space, np.zeros((1, len(NAMES))))[0][0].beta


def with_openturns() -> Search:
    import openturns as ot

    def limit_state(sample: ot.Sample) -> np.ndarray:
        return STATE.margin_of(dict(zip(NAMES, np.array(sample).T, strict=True)))[:, None]

    families = {"lognormal": ot.LogNormalMuSigma, "gumbel": ot.GumbelMuSigma}
    joint = ot.JointDistribution([families[name](mean, sd).getDistribution() for _, name, mean, sd in VARIABLES])

    def search() -> float:
        function = ot.PythonFunction(len(NAMES), 1, func_sample=limit_state)  # anew, as it remembers its values
        event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0)
        solver = ot.AbdoRackwitz()
        solver.setStartingPoint(joint.getMean())
        form = ot.FORM(solver, event)
        form.run()
        return form.getResult().getHasoferReliabilityIndex()

    return search


def with_pystra() -> Search:
    import pystra

    model = pystra.StochasticModel()
    for key, name, mean, sd in VARIABLES:
        model.addVariable({"lognormal": pystra.Lognormal, "gumbel": pystra.Gumbel}[name](key, mean, sd))

    def limit_state(**values: np.ndarray) -> np.ndarray:
        return STATE.margin_of({key: np.ravel(value) for key, value in values.items()})

    def search() -> float:
        form = pystra.Form(stochastic_model=model, limit_state=pystra.LimitState(limit_state))
        form.run()
        return float(form.getBeta())

    return search


def main() -> None:
    warnings.simplefilter("ignore")
    searches = {}
    for name, prepare in (("xlfad", with_xlfad), ("OpenTURNS", with_openturns), ("Pystra", with_pystra)):
        try:
            searches[name] = prepare()
        except ImportError:
            print(f"{name} is not installed")
    betas = {name: search() for name, search in searches.items()}
    np.testing.assert_allclose(list(betas.values()), betas["xlfad"], atol=1e-3)
    times = best_times({**searches, "form": lambda: flaw_probability(CASE, VARIABLES, "form")}, 40)
    for name, beta in betas.items():
        ratio = "" if name == "xlfad" else f"; xlfad is {times[name] / times['xlfad']:.1f} times as fast"
        aim = " (aim: at least 2)" if name == "OpenTURNS" else ""
        print(f"One FORM search, {name}: {1000 * times[name]:.1f} ms, β = {beta:.4f}{ratio}{aim}")
    print(f"The whole of form, with all its starts and checks: {1000 * times['form']:.0f} ms")

    result = flaw_probability(CASE, VARIABLES)
    times = best_times(
        {
            "auto": lambda: flaw_probability(CASE, VARIABLES),
            "mc": lambda: flaw_probability(CASE, VARIABLES, "mc", SAMPLES),
        },
        5,
    )
    print(f"auto: {times['auto']:.2f} s (aim: at most 0.3), β = {result.beta:.3f}, {result.convergence}")
    print(f"Monte Carlo: {SAMPLES / times['mc'] / 1e6:.1f} million assessments a second (aim: at least 2)")


if __name__ == "__main__":
    main()
