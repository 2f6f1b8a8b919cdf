"""Trial flaws, as an inspector would report them, judged as any other flaw is."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from xlfad.assessment.indication import SIZES
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS, RANGES, REQUIRED_LIFE
from xlfad.assessment.result import screen
from xlfad.assessment.synonyms import in_own_terms
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.growth.fatigue import screen_lives
from xlfad.mechanics.flaws.names import COMPONENTS, KINDS, PLATE

STEPS_PER_MM = (
    100  # heights are whole numbers of these steps, so that the height that is reported is one that was tried
)
OF_ONE_FLAW = (*SIZES, "a", "c", "p", "pipe_face", "flaw_start")
_COMPONENT_OF = {prefix + kind: name for name, prefix in COMPONENTS.items() for kind in KINDS if kind != "through"}
_COMPONENT_OF |= {name: name for name in COMPONENTS}


class Sites(NamedTuple):
    """Flaws whose heights are not yet known: their lengths, and ligaments to the scanning face or the `far` one."""

    length: Array
    ligament: Array
    far: np.ndarray

    def taken(self, index: np.ndarray) -> "Sites":
        return Sites(self.length[index], self.ligament[index], self.far[index])


class Trials:
    """A case without its flaw. The questions in `standing` are set aside, so that a draft can be drawn up."""

    def __init__(self, case: Mapping[str, Any], spectrum: Any = None, growth_curve: Any = None) -> None:
        case = in_own_terms(case)
        if case.get("flaw") not in _COMPONENT_OF:
            said = "flaw is missing or blank" if case.get("flaw") is None else f"flaw = {case['flaw']} has no height"
            raise Refusal(f"{said}; for an acceptance table, set flaw to one of: {', '.join(COMPONENTS)}")
        if arrays := [name for name, value in case.items() if np.ndim(value)]:
            raise Refusal(f"{arrays[0]} has several values; an acceptance table is for one case, so give one value")
        self.case = {name: value for name, value in case.items() if name not in OF_ONE_FLAW}
        self.case["flaw"] = self.component = _COMPONENT_OF[case["flaw"]]
        self.case["scan_face"] = None if self.component == PLATE else case.get("scan_face") or case.get("pipe_face")
        self.B, self.allowance = self._number("B"), self._number("sizing_a")
        self._tables = spectrum, growth_curve
        has_life = spectrum is not None or any(case.get(name) is not None for name in (*RANGES, *REQUIRED_LIFE))
        self.stages = (False, True) if has_life else (False,)  # whether the flaws are grown
        self.standing: set[str] = set()

    def room(self, ligament: Array) -> np.ndarray:
        """The greatest height, in steps, at which a flaw with its allowance does not go through the wall."""
        wall = self.B - ligament - np.where(ligament <= self.allowance, self.allowance, 0)
        return np.ceil(np.round(wall * STEPS_PER_MM, 6)).astype(np.int64) - 1

    def centred(self, ligament: Array) -> np.ndarray:
        """The greatest height, in steps, at which this ligament is the nearer one."""
        return np.floor(np.round((self.B - 2 * ligament) * STEPS_PER_MM, 6)).astype(np.int64)

    def result(self, sites: Sites, steps: np.ndarray, *, grown: bool = False) -> Any:
        """The assessment of flaws of these heights or, if they are `grown`, their lives."""
        height = steps / STEPS_PER_MM
        top = np.where(sites.far, self.B - sites.ligament - height, sites.ligament)
        inputs = self.case | {"flaw_length": sites.length, "flaw_height": height, "flaw_top": top}
        return screen_lives(*self._tables, **inputs) if grown else screen(**inputs)

    def passes(self, result: Any, *, grown: bool) -> np.ndarray:
        """Where the verdict is ACCEPTABLE, or would be without the standing questions."""
        judgement: Judgement = result.judgement
        if judgement.refused.all():
            return ~judgement.refused
        return np.asarray((result.lasts if grown else result.acceptable) & ~judgement.refused & ~self.asked(judgement))

    def asked(self, judgement: Judgement) -> np.ndarray:
        """Where a question is open that is not a standing one."""
        masks = [flaws for name, flaws in judgement.questions().items() if name not in self.standing]
        return np.logical_or.reduce([np.zeros_like(judgement.refused), *masks])

    def _number(self, name: str) -> float:
        key, value = KEYS[name], self.case.get(name)
        assert key.measure
        if value is None and key.default is None:
            raise Refusal(f"{name} is missing or blank ({key.description}, {key.unit})")
        return float(key.measure.check(name, key.default if value is None else value))
