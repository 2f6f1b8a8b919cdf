"""A case: keys and values that are of the right kinds and do not contradict each other."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, unknown_key
from xlfad.assessment.plan import plan_of
from xlfad.assessment.rules import LOAD_BLANK
from xlfad.assessment.steps.material import PLATEAU_UNSTATED
from xlfad.assessment.synonyms import in_own_terms
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.base.flags import read_flag
from xlfad.base.measures import as_floats


@dataclass(frozen=True)
class Case:
    """`numbers` are the numeric keys that were given. `tags` say which keys were given and which options chosen."""

    flaw: str
    numbers: dict[str, Array]
    tags: frozenset[str]
    shape: tuple[int, ...]

    @classmethod
    def of(cls, inputs: Mapping[str, object]) -> "Case":
        """Read Python values. None means "not given". The numbers' limits are checked later, with the solutions'."""
        inputs = in_own_terms(inputs)
        numbers: dict[str, Array] = {}
        words = {name: key.default for name, key in KEYS.items() if key.choices and key.default}
        flags: set[str] = set()
        for name, value in inputs.items():
            if name not in KEYS:
                raise unknown_key(name)
            if value is None:
                continue
            if KEYS[name].measure:
                numbers[name] = as_floats(name, value).copy()
            elif KEYS[name].choices:
                words[name] = str(value)
            elif read_flag(name, value):
                flags.add(name)
        if "flaw" not in words:
            raise Refusal(f"flaw is missing; it is one of: {', '.join(KEYS['flaw'].choices)}")
        if inputs.get("plateau") is None:
            flags.add(PLATEAU_UNSTATED)
        if any(inputs.get(name, 0) is None for name in PRIMARY_LOADS):
            flags.add(LOAD_BLANK)
        tags = frozenset({*numbers, *flags, *(f"{name}={word}" for name, word in words.items())})
        flaw = str(words["flaw"])
        plan_of(flaw, tags).require_rules()
        return cls(flaw, numbers, tags, _common_shape(numbers))

    def inputs(self) -> dict[str, object]:
        """Keywords that give this case again."""
        flags = {name: True for name, key in KEYS.items() if not key.measure and name in self.tags}
        words = dict(tag.split("=") for tag in self.tags if "=" in tag)
        return {**({} if PLATEAU_UNSTATED in self.tags else {"plateau": False}), **flags, **words, **self.numbers}


def _common_shape(numbers: Mapping[str, Array]) -> tuple[int, ...]:
    shapes = {name: value.shape for name, value in numbers.items() if value.ndim}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise Refusal(f"the arrays do not broadcast: {listed}") from None
