"""SINTAP's estimate of cleavage toughness: the three steps, the choice between them and the margin. Section 5."""

from dataclasses import dataclass

import numpy as np

from xlfad.base.errors import Refusal, quoted, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import choose
from xlfad.mechanics.toughness_curves import REFERENCE_FRONT
from xlfad.toughness import inputs
from xlfad.toughness.sintap_steps import OneTemperature, Route, SeveralTemperatures
from xlfad.toughness.specimens import Specimens

ROUTES: dict[str, type[Route]] = {"K0": OneTemperature, "T0": SeveralTemperatures}
MANY = 10  # tests, from which level 2 applies
LIKELY = 0.2  # probability of failure, from which level 2 leaves step 3 out
LOWER_SHELF = 50.0  # MPa√m


@dataclass(frozen=True)
class Estimate:
    """The steps and their outcome, as K0 [MPa√m] or T0 [°C]. Without a brittle result there are no steps 1 and 2."""

    parameter: str
    N: int
    r: int
    level: int
    step1: float | None
    step2: float | None
    step2_basis: float | None  # the estimate whose median censored the round that gave step 2
    step3: float
    governing: int
    chosen: float
    final: float
    inhomogeneous: bool | None
    finding: str


def sintap(
    values: object,
    temperatures: object = None,
    thickness: object = REFERENCE_FRONT,
    brittle: object = True,
    *,
    limit: object = None,
    probability: float | None = None,
    parameter: str | None = None,
    lowest_as_brittle: bool = False,
) -> Estimate:
    """Every step of the procedure, from K values [MPa√m]. It estimates T0 if there are temperatures, and else K0.

    `probability` is the one at which the toughness will be used: from 0.2, and with ten tests or more, step 3 does not
    govern. With `lowest_as_brittle`, data without a brittle result go to step 3 alone, by section 7.2.1.

    >>> found = sintap([100, 100, 100, 100])
    >>> found.step1, found.governing, found.inhomogeneous
    (100.0, 1, False)
    """
    data = Specimens.of(values, temperatures, thickness, brittle, limit)
    default = "K0" if temperatures is None else "T0"
    route = ROUTES[choose("parameter", default if parameter is None else parameter, ROUTES)](data)
    likely = probability is not None and inputs.one("probability", probability) >= LIKELY
    if read_flag("lowest_as_brittle", lowest_as_brittle) and not data.r:
        return _from_ductile(route)

    step1 = _step(route, 1)
    (step2, basis), step3 = route.lower_tail(step1), route.minimum_value(data.delta)
    level = _level(data)
    single, tail = route.is_significant(step3, step2), route.is_significant(step2, step1)
    governing = 3 if single and not (level == 2 and likely) else 1 if step2 == step1 else 2
    chosen = (step1, step2, step3)[governing - 1]
    if single:
        finding = f"inhomogeneous: step 3 is {route.criterion} steps 1 and 2"
        if governing != 3:
            finding += ", but does not govern with ten tests or more at a probability of 0.2 or more"
        if route.name == "K0" and not data.delta[0]:
            finding += "; it rests on a censored result"
    else:
        finding = f"inhomogeneous: step 2 is {route.criterion} step 1" if tail else "no sign of inhomogeneity"
    if inhomogeneous := single or tail:
        warn(finding)
    final = route.with_margin(chosen, data.r)
    return Estimate(
        route.name, data.N, data.r, level, step1, step2, basis, step3, governing, chosen, final, inhomogeneous, finding
    )


def k0(
    values: object,
    thickness: object = REFERENCE_FRONT,
    brittle: object = True,
    step: int | None = None,
    *,
    limit: object = None,
    probability: float | None = None,
) -> float:
    """K0 [MPa√m] for a 25 mm front, from tests at one temperature: one step alone, or the final estimate.

    >>> round(k0([100, 100, 100, 100]), 2)  # 20 + 80/(1 + 0.25/√4)
    91.11
    """
    if step is None:
        return sintap(values, None, thickness, brittle, limit=limit, probability=probability).final
    return _step(OneTemperature(Specimens.of(values, None, thickness, brittle, limit)), step)


def t0(
    values: object,
    temperatures: object,
    thickness: object = REFERENCE_FRONT,
    brittle: object = True,
    step: int | None = None,
    *,
    limit: object = None,
    probability: float | None = None,
) -> float:
    """T0 [°C] from tests at any temperatures: one step alone, or the final estimate.

    >>> round(t0([108, 108, 108, 108], -60), 2)  # −60 + 14/√4
    -53.0
    """
    if step is None:
        data = (values, temperatures, thickness, brittle)
        return sintap(*data, limit=limit, probability=probability, parameter="T0").final
    return _step(SeveralTemperatures(Specimens.of(values, temperatures, thickness, brittle, limit)), step)


def _step(route: Route, step: int) -> float:
    if isinstance(step, bool) or np.ndim(step) or step not in (1, 2, 3):
        raise Refusal(f"step = {quoted(step)} is not 1, 2 or 3")
    data = route.data
    if not data.r:
        raise Refusal(
            f"none of the {data.N} results is brittle and within its specimen's capacity; for ductile data, choose "
            "lowest_as_brittle in FAD_SINTAP or the master-curve template"
        )
    if low := int(np.sum(data.K25 < LOWER_SHELF)):
        warn(
            f"results below 50 MPa√m for 25 mm ({low} of {data.N}) are near the lower shelf, where the model is inexact"
        )
    estimate = route.minimum_value(data.delta) if step == 3 else route.likeliest(data.K25, data.delta)
    route.advise(estimate)
    return route.lower_tail(estimate)[0] if step == 2 else estimate


def _from_ductile(route: Route) -> Estimate:
    data = route.data
    step3 = route.minimum_value(np.ones(data.N))
    finding = "no brittle result: the lowest is treated as cleavage, which holds for homogeneous material only"
    warn(finding)
    route.advise(step3)
    final = route.with_margin(step3, 1)
    return Estimate(route.name, data.N, 1, _level(data), None, None, None, step3, 3, step3, final, None, finding)


def _level(data: Specimens) -> int:
    return 2 if data.N >= MANY else 1
