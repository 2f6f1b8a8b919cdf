"""A case: keys and values that are of the right kinds and do not contradict each other."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from xlfad.assessment.classification import Classification, common_shape, flaw_in_words
from xlfad.assessment.indication import is_reported
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, unknown_key
from xlfad.assessment.plan import plan_of
from xlfad.assessment.rules import LOAD_BLANK, READERS_RULES
from xlfad.assessment.steps.material import PLATEAU_UNSTATED
from xlfad.assessment.synonyms import in_own_terms
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.base.flags import read_flag
from xlfad.base.measures import as_floats
from xlfad.mechanics.flaws import FLAWS


@dataclass(frozen=True)
class Case:
    """`numbers` are the numeric keys that were given. `tags` say which keys were given and which options chosen.

    If the flaw's type and sizes were worked out from an indication, `reported` has the reasoning.
    """

    flaw: str
    numbers: dict[str, Array]
    tags: frozenset[str]
    shape: tuple[int, ...]
    reported: Classification | None = None

    @classmethod
    def of(cls, inputs: Mapping[str, object]) -> "Case":
        """Read Python values. None means "not given". The numbers' limits are checked later, with the solutions'."""
        inputs = in_own_terms(inputs)
        reported = Classification(inputs) if is_reported(inputs) else None
        inputs = reported.only() if reported else inputs
        numbers: dict[str, Array] = {}
        words = {name: key.default for name, key in KEYS.items() if key.choices and key.default}
        flags: set[str] = set()
        for name, value in inputs.items():
            if name in READERS_RULES:
                flags.add(name)
                continue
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
        return cls(flaw, numbers, tags, common_shape(numbers), reported)

    def inputs(self) -> dict[str, object]:
        """Keywords that give this case again."""
        flags = {name: True for name, key in KEYS.items() if not key.measure and name in self.tags}
        flags |= dict.fromkeys(self.tags.intersection(READERS_RULES), True)
        words = dict(tag.split("=") for tag in self.tags if "=" in tag)
        return {**({} if PLATEAU_UNSTATED in self.tags else {"plateau": False}), **flags, **words, **self.numbers}

    def in_words(self) -> np.ndarray:
        """The quantity `assessed_as` of each flaw, in flat order."""
        flaws = range(math.prod(self.shape))
        if self.reported:
            return np.array([self.reported.words(index) for index in flaws], dtype=object)
        more_a, more_c = (self.numbers.get(name, 0.0) for name in ("sizing_a", "sizing_c"))
        sizes = {
            name: np.broadcast_to(self.numbers[name] + more, self.shape).reshape(-1)
            for name, more in (("a", more_a), ("c", more_c), ("p", -more_a))
            if name in self.numbers and name in FLAWS[self.flaw].dimensions
        }
        face = next((face for face in KEYS["pipe_face"].choices if f"pipe_face={face}" in self.tags), "")
        is_sized = bool(np.any(more_a) or np.any(more_c))
        words = (flaw_in_words(self.flaw, {n: x[i] for n, x in sizes.items()}, face, is_sized=is_sized) for i in flaws)
        return np.array([f"{text} Its type was entered." for text in words], dtype=object)
