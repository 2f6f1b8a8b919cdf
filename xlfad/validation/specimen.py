"""A large-scale test, and the assessment of many of them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS, unknown_key
from xlfad.assessment.result import Screening
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.base.measures import as_floats

Keys = Mapping[str, Any]

TOUGHNESS_KEYS = ("Kmat", "ctod", "J")
RESULT_KEYS = (*TOUGHNESS_KEYS, "max_load", "B_specimen", "a_over_W_specimen", "T_specimen")
QUANTITIES = ("Lr", "Kr", "d", "angle", "Kmat_test")


class _AsEntered(Screening):
    """A specimen that broke needs only its point on the diagram, and no verdict."""

    tries_companions = False


@dataclass(frozen=True)
class Specimen:
    """`case` is the specimen at its failure load. Each of `results` is the keys of a toughness test of its steel."""

    code: str
    case: Keys
    results: Sequence[Keys]
    type: str = ""


def paired(case: Keys, result: Keys) -> dict[str, Any]:
    """The case of a test with one toughness result."""
    for name in (*case, *result):
        if name not in KEYS:
            raise unknown_key(name)
    result = {name: value for name, value in result.items() if value is not None}
    for name in result:
        if name not in RESULT_KEYS:
            raise Refusal(f"{name} is not a key of a toughness result, which has: {', '.join(RESULT_KEYS)}")
        if case.get(name) is not None:
            raise Refusal(f"{name} is given with both the test and its toughness result")
    for name in TOUGHNESS_KEYS:
        if case.get(name) is not None:
            raise Refusal(f"{name} is given with the test; it belongs with the toughness results")
    if case.get("safety_factor") is not None and np.any(np.not_equal(case["safety_factor"], 1)):
        raise Refusal("safety_factor is given with the test; d is measured from the line itself, so leave it out")
    return {**case, **result}


def assess_all(codes: Sequence[str], cases: Sequence[Keys]) -> tuple[dict[str, Array], dict[str, list[str]]]:
    """The QUANTITIES of each case, and the warnings of each code. Cases with the same options go as one array.

    One refused case refuses them all: leaving a test out would bias the statistics.
    """
    groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for index, case in enumerate(cases):
        groups[tuple((name, _is_number(case, name) or repr(case[name])) for name in case)].append(index)
    values = {name: np.empty(len(cases)) for name in QUANTITIES}
    warnings: dict[str, list[str]] = {code: [] for code in codes}
    for members in groups.values():
        first = cases[members[0]]
        numbers = {n: [_one_number(codes[i], n, cases[i][n]) for i in members] for n in first if _is_number(first, n)}
        try:
            found = _AsEntered(Case.of({**first, **numbers}))
        except Refusal as refusal:
            raise Refusal(f"test {codes[members[0]]}: {refusal}") from None
        for name in QUANTITIES:
            values[name][members] = found[name]
        for place, index in enumerate(members):
            messages, known = found.messages.get(place, []), warnings[codes[index]]
            if found.refused[place]:
                raise Refusal(f"test {codes[index]}: {messages[0]}")
            known += [message for message in (*messages, *found.warnings) if message not in known]
    return values, {code: messages for code, messages in warnings.items() if messages}


def _is_number(case: Keys, name: str) -> bool:
    return KEYS[name].measure is not None and case[name] is not None


def _one_number(code: str, name: str, value: object) -> float:
    if type(value) is float:
        return value
    number = as_floats(f"test {code}: {name}", value)
    if number.ndim:
        raise Refusal(f"test {code}: {name} is an array, and one number is needed")
    return float(number)
