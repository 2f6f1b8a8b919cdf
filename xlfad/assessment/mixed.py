"""Results for an array of indications that turn out to be of several flaw types."""

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

import numpy as np

from xlfad.assessment.case import Case
from xlfad.assessment.classification import Classification
from xlfad.assessment.indication import is_reported
from xlfad.assessment.judgement import CONCLUSIONS, REFUSED, Judgement
from xlfad.assessment.synonyms import in_own_terms
from xlfad.base.errors import Refusal
from xlfad.mechanics.declarations import Severity

Result = TypeVar("Result")


def solved(inputs: Mapping[str, Any], solve: Callable[[Case], Result], *, screening: bool = False) -> Result:
    """The result of a case. Indications of several types are solved type by type, and their results put together."""
    inputs = in_own_terms(inputs)
    if is_reported(inputs) and (reported := Classification(inputs)).shape and not reported.is_uniform():
        return cast(Result, Mixed(reported, solve, screening=screening))
    return solve(Case.of(inputs))


class Mixed:
    """The results of each type of flaw, put back in the order of the indications.

    It has the quantities that all its parts have. With `screening`, an indication that is refused stops no other.
    """

    def __init__(self, reported: Classification, solve: Callable[[Case], Any], *, screening: bool = False) -> None:
        self._reported = reported
        self._parts: list[tuple[np.ndarray, Any]] = []
        self._screening = screening
        self.judgement = self._judgement = Judgement(math.prod(reported.shape))
        if not screening:
            reported.require_sound()
        for flaw, fault in reported.faults.items():
            self.judgement.say(Severity.IMPOSSIBLE, fault, [flaw])
        for index, _ in reported.groups():
            try:
                part = solve(Case.of(reported.taken(index)))
            except Refusal as refusal:
                if not screening:
                    raise Refusal(f"among the indications like number {index[0] + 1}, {refusal}") from None
                self.judgement.say(Severity.IMPOSSIBLE, str(refusal), index)
            else:
                self._parts.append((index, part))
                self.judgement.adopt(part.judgement, index)

    @property
    def warnings(self) -> list[str]:
        return [] if self._screening else self.judgement.warnings()

    @property
    def messages(self) -> dict[int, list[str]]:
        return self.judgement.messages()

    def __getitem__(self, name: str) -> Any:
        return self._gathered(name, lambda part: part[name])

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name == "quantities":
            first, *others = (part.quantities for _, part in self._parts)
            return tuple(one for one in first if all(one in other for other in others))
        return self._gathered(name, lambda part: getattr(part, name))

    def _gathered(self, name: str, read: Callable[[Any], Any]) -> np.ndarray:
        found = [(index, np.asarray(read(part))) for index, part in self._parts]
        is_text = found[0][1].dtype == object if found else name in (*CONCLUSIONS, "stop")
        is_flag = found[0][1].dtype == bool if found else name in ("refused", "acceptable", "inside")
        missing = (REFUSED if name == "verdict" else "") if is_text else name == "refused" if is_flag else np.nan
        values = np.full(math.prod(self._reported.shape), missing, object if is_text else None)
        for index, part in found:
            values[index] = part
        return values.reshape(self._reported.shape)
