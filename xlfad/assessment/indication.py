"""An indication as its inspector reports it: its length, the depths of its edges, and what contradicts them."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from xlfad.assessment.keys import KEYS, Role, keys_with
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal
from xlfad.base.measures import amount, as_floats
from xlfad.mechanics.flaws.names import COMPONENTS, KINDS, PLATE

DEPTHS = ("flaw_top", "flaw_bottom", "flaw_height")
SIZES = (*DEPTHS, "flaw_length")
GEOMETRY = keys_with(Role.FLAW_SIZE | Role.FLAW_DETAIL | Role.COMPONENT_SIZE | Role.REPORTED)
TOUCHING = 1e-9  # mm of ligament that is only the arithmetic's rounding
_AGREEMENT = 0.15 + TOUCHING  # mm, by which three depths can differ when each is rounded to 0.1 mm
# For each word that `flaw` can be in a report, the component and the kind of flaw that it states.
STATED = {prefix + kind: (component, kind) for component, prefix in COMPONENTS.items() for kind in KINDS}
STATED |= {component: (component, "") for component in COMPONENTS}


def is_reported(case: Mapping[str, Any]) -> bool:
    """Whether xlfad has to work out the flaw type that a case is assessed as."""
    flaw = case.get("flaw")
    near_edge = flaw in KINDS and case.get("edge_distance") is not None
    return flaw in COMPONENTS or near_edge or (flaw is not None and any(case.get(name) is not None for name in SIZES))


def require_fixed_geometry(case: Mapping[str, Any], varied: Iterable[str], doing: str) -> None:
    """An indication is classified once, so a calculation may not then vary what its type depends on."""
    for name in varied if is_reported(case) else ():
        if name in GEOMETRY:
            raise Refusal(
                f"{doing} varies {name}, which could change the type of an indication; instead, enter the flaw type "
                "and the sizes a, c and p that assessed_as shows"
            )


def kinds_of(at_first: np.ndarray, at_far: np.ndarray) -> np.ndarray:
    """The index in `KINDS` of flaws that reach these faces."""
    return at_first.astype(int) + at_far


def opposite(face: str) -> str:
    """A pipe's other face, or empty text if this one is not known."""
    return {"internal": "external", "external": "internal"}.get(face, "")


class Indication:
    """Flaws as measured, in flat arrays. `top` and `bottom` are depths below `face`, which may not be known.

    Keys that cannot go together raise `Refusal`. Numbers that cannot go together are in `faults`, by flat index.
    `stated` is the kind of flaw that the case names, if it names one.
    """

    def __init__(self, case: Mapping[str, Any], shape: tuple[int, ...]) -> None:
        self.case = {name: value for name, value in case.items() if value is not None}
        self.shape = shape
        self.faults: dict[int, str] = {}
        flaw = self.case["flaw"]
        if flaw not in STATED:
            name = next(name for name in SIZES if name in self.case)
            raise Refusal(
                f"{name} is given, but the {flaw} flaw is entered by its size a; "
                f"give a, or set flaw to one of: {', '.join(COMPONENTS)}"
            )
        self.component, self.stated = STATED[flaw]
        if self.component == PLATE and "pipe_OD" in self.case:
            raise Refusal(f"pipe_OD is given, but flaw = {flaw} is for a plate; set flaw to girth or axial")
        self.has_depths = any(name in self.case for name in DEPTHS[:2])
        self.B = self.number("B", "the depths of an indication are compared with the thickness")
        self.length = self._length()
        self.top, self.bottom = self._depths()
        self._check_type()
        self.face = self._face()

    def number(self, name: str, needed_because: str = "") -> Array:
        """A key's values, checked against the key's own limits. A key that is not needed is 0 where it is blank."""
        if name not in self.case:
            if needed_because:
                raise Refusal(f"{name} is missing or blank; {needed_because}")
            return np.zeros(math.prod(self.shape))
        values, measure = np.broadcast_to(as_floats(name, self.case[name]), self.shape).reshape(-1), KEYS[name].measure
        assert measure
        self._refuse(np.logical_not(measure.allows(values)), lambda i: measure.complaint(name, values[i]))
        return values

    def depths_in_words(self, index: int) -> str:
        """Where one flaw lies in the wall."""
        return f"from {self.top[index]:.5g} to {self.bottom[index]:.5g} mm deep in a wall of {self.B[index]:.5g} mm"

    def _refuse(self, wrong: np.ndarray, text: Callable[[int], str]) -> None:
        for index in np.flatnonzero(wrong).tolist():
            if index not in self.faults:
                self.faults[index] = text(index)

    def _said(self, name: str, index: int) -> str:
        return f"{name} = {amount(np.broadcast_to(self.case[name], self.shape).flat[index], 'mm')}"

    def _length(self) -> Array:
        half = "a" if self.stated == "through" else "c"
        if half not in self.case:
            return self.number("flaw_length", "it is the indication's whole length")
        if "flaw_length" in self.case:
            raise Refusal(f"flaw_length and {half} are both given; give only one of them")
        return 2 * self.number(half)

    def _depths(self) -> tuple[Array, Array]:
        given = [name for name in DEPTHS if name in self.case]
        own = [name for name in ("a", "p") if name in self.case and (name, self.stated) != ("a", "through")]
        if own and not self.stated:
            raise Refusal(
                f"{own[0]} is given, but flaw = {self.component} does not say what it measures; "
                "give flaw_height and flaw_top instead, or name the flaw type"
            )
        if own and given:
            raise Refusal(f"{given[0]} and {own[0]} are both given; give the depths in only one way")
        if "p" in own and self.stated != "embedded":
            raise Refusal(f"p is given, but a {self.stated} flaw has no ligament; correct the flaw type, or remove p")
        if given[1:]:
            return self._from_two_depths()
        surface = np.zeros_like(self.B)
        if self.stated == "through" and not given:
            return surface, self.B
        if self.stated == "embedded" and not given:
            top = self.number("p", "it is the ligament to the nearer surface")
            bottom = top + 2 * self.number("a", "it is half the height of the flaw")
            nearer = "p is not the nearer ligament; measure it from the other face"
            self._refuse(top + bottom > self.B + TOUCHING, lambda i: f"with {self._said('p', i)}, {nearer}")
            return top, bottom
        if self.stated in ("surface", "through") and given != ["flaw_top"]:
            name = given[0] if given else "a"
            bottom = self.number(name, "it is the depth of the flaw")
            self._within_wall(bottom, partial(self._said, name))
            return surface, bottom
        raise Refusal(
            f"{f'only {given[0]}' if given else 'no depth'} is given; give two of flaw_top, flaw_bottom and "
            "flaw_height (flaw_top is 0 for a flaw that breaks the scanning face)"
        )

    def _from_two_depths(self) -> tuple[Array, Array]:
        top, bottom, height = map(self.number, DEPTHS)

        def said(index: int) -> str:
            return " and ".join(self._said(name, index) for name in DEPTHS if name in self.case)

        if "flaw_bottom" not in self.case:
            bottom = top + height
        elif "flaw_top" not in self.case:
            top = bottom - height
            self._refuse(top < -TOUCHING, lambda i: f"{said(i)} put the flaw's top above the scanning face; check both")
        else:
            self._refuse(
                bottom <= top,
                lambda i: (
                    f"{said(i)} leave the flaw no height; check both, as flaw_bottom must be deeper than flaw_top"
                ),
            )
        self._within_wall(bottom, said)
        if all(name in self.case for name in DEPTHS):
            excess = height - (bottom - top)
            self._refuse(
                np.abs(excess) > _AGREEMENT,
                lambda i: (
                    f"{said(i)} contradict each other, as the height must be the bottom minus the top; check all three"
                ),
            )
            excess = np.where(excess > TOUCHING, excess, 0)  # either edge may be the one that was rounded
            top, bottom = top - excess, bottom + excess
        return np.maximum(top, 0), np.minimum(bottom, self.B)

    def _within_wall(self, bottom: Array, said: Callable[[int], str]) -> None:
        self._refuse(
            bottom > self.B + TOUCHING,
            lambda i: (
                f"with {said(i)}, the flaw's bottom is {amount(bottom[i], 'mm')} deep, "
                f"which is beyond the wall of {self._said('B', i)}; check the depths and the thickness"
            ),
        )

    def _check_type(self) -> None:
        if not self.stated:
            return
        kinds = kinds_of(self.top <= TOUCHING, self.bottom >= self.B - TOUCHING)
        reaches = ("reaches neither face", "reaches one face", "reaches both faces")
        self._refuse(
            kinds != KINDS.index(self.stated),
            lambda i: (
                f"the flaw's type is given as {self.stated}, but it lies {self.depths_in_words(i)}, "
                f"so it {reaches[kinds[i]]}; correct the type or the depths"
            ),
        )

    def _face(self) -> str:
        """`pipe_face` is the face at or nearest the flaw, which need not be the one that was scanned."""
        scanned, nearest = (str(self.case.get(name, "")) for name in ("scan_face", "pipe_face"))
        if self.component == PLATE or not (nearest or self.has_depths or "flaw_height" in self.case):
            return ""
        if not nearest:
            if not scanned and "pressure" in self.case and self.stated != "through":
                raise Refusal("scan_face is missing; say whether the depths are from the internal or the external face")
            return scanned
        if not self.has_depths:
            return nearest
        beyond_middle = self.top + self.bottom - self.B
        wrong = beyond_middle > TOUCHING if scanned in ("", nearest) else beyond_middle < -TOUCHING
        self._refuse(
            wrong,
            lambda i: (
                f"pipe_face = {nearest} is the face nearest the flaw, but the flaw lies {self.depths_in_words(i)}, "
                f"measured from the {scanned or nearest} face; give scan_face, and leave pipe_face blank"
            ),
        )
        return scanned or nearest
