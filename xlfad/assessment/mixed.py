"""Results for an array of indications that turn out to be of several flaw types."""

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

import numpy as np

from xlfad.assessment.case import Case
from xlfad.assessment.classification import Classification
from xlfad.assessment.indication import is_reported
from xlfad.assessment.synonyms import in_own_terms
from xlfad.base.errors import Refusal

REFUSED = "REFUSED"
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
        self._faults = dict(reported.faults)
        if not screening:
            reported.require_sound()
        for index, _ in reported.groups():
            try:
                self._parts.append((index, solve(Case.of(reported.taken(index)))))
            except Refusal as refusal:
                if not screening:
                    raise Refusal(f"among the indications like number {index[0] + 1}, {refusal}") from None
                self._faults |= dict.fromkeys(index.tolist(), str(refusal))
        self.warnings = list(dict.fromkeys(text for _, part in self._parts for text in part.warnings))

    @property
    def messages(self) -> dict[int, list[str]]:
        found = {index: [fault] for index, fault in self._faults.items()}
        return found | {int(index[i]): said for index, part in self._parts for i, said in part.messages.items()}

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
        is_text = found[0][1].dtype == object if found else name in ("verdict", "stop", "open_questions", "assumed")
        is_flag = found[0][1].dtype == bool if found else name in ("refused", "acceptable", "inside")
        missing = (REFUSED if name == "verdict" else "") if is_text else name == "refused" if is_flag else np.nan
        values = np.full(math.prod(self._reported.shape), missing, object if is_text else None)
        for index, part in found:
            values[index] = part
        return values.reshape(self._reported.shape)
