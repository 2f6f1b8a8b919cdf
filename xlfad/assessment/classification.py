"""From an indication to the flaw that is assessed: embedded, surface or through, or joined to a plate's edge.

The sizing allowances move each edge of the indication outwards before its type is decided. They stay keys of the
flaw that results, so that its sheet shows them.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from xlfad.assessment.indication import SIZES, TOUCHING, Indication, kinds_of, opposite
from xlfad.assessment.keys import KEYS, Role, keys_with
from xlfad.assessment.layout import layout_of
from xlfad.base.arrays import Array, picked
from xlfad.base.errors import Refusal
from xlfad.base.measures import as_floats, position
from xlfad.base.units import N_PER_KN
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.flaws.names import COMPONENTS, KINDS, PLATE

_REPLACED = (*SIZES, "a", "c", "p", "scan_face")
_BENDING = ("Pb", "Qb")
_WELD_TOE = ("L", "mk_method", "weld_angle", "toe_radius")
_STRESS_OF = {"load": "Pm", "d_load": "dPm"}


class Idealisation(NamedTuple):
    """What flaws must share to be assessed together. With `far`, they are nearer the face opposite the scanned one."""

    kind: str
    far: bool
    at_edge: bool

    @classmethod
    def coded(cls, code: int) -> "Idealisation":
        return cls(KINDS[code // 4], bool(code & 2), bool(code & 1))


class Classification:
    """The flaws that a reported case stands for. Its numbers may be arrays, and its words are as the keys spell them.

    `groups` gives ordinary cases, `faults` the reason for each flaw that is in none, and `words` the reasoning.
    Flaws are known by their flat index.

    >>> found = Classification(dict(flaw="plate", flaw_top=[0, 9], flaw_height=4, flaw_length=30, B=25))
    >>> [(index.tolist(), case["flaw"], case["a"].tolist()) for index, case in found.groups()]
    [([1], 'embedded', [2.0]), ([0], 'surface', [4.0])]
    """

    def __init__(self, case: Mapping[str, Any]) -> None:
        self.case = {
            name: as_floats(name, value) if value is not None and name in KEYS and KEYS[name].measure else value
            for name, value in case.items()
        }
        self.shape = common_shape({name: one for name, one in self.case.items() if isinstance(one, np.ndarray)})
        with np.errstate(all="ignore"):
            self.indication = found = Indication(self.case, self.shape)
            self._has_edge = found.component == PLATE and "edge_distance" in found.case
            self.may_be_near_an_edge = found.component == PLATE and not self._has_edge
            self._edge = found.number("edge_distance")
            self._more_a, self._more_c = found.number("sizing_a"), found.number("sizing_c")
            if found.stated == "through":  # the user knows that its a is along its length
                self._more_c = np.maximum(self._more_a, self._more_c)
            self._W = found.number("W", "edge_distance is measured across it") if self._has_edge else self._edge
            self._codes = self._classified(self._more_a, self._more_c)
        self.faults = found.faults
        for index in np.flatnonzero(self._has_edge & (2 * self._edge + found.length > self._W + TOUCHING)).tolist():
            self.faults.setdefault(
                index,
                f"edge_distance = {self._edge[index]:g} mm puts a flaw {found.length[index]:g} mm long past the middle "
                f"of a plate with W = {self._W[index]:g} mm; measure it to the nearer edge",
            )
        self._codes[list(self.faults)] = -1

    def groups(self) -> Iterator[tuple[np.ndarray, dict[str, Any]]]:
        """The flaws of each type and face, with their ordinary case. Its arrays are as long as the index."""
        return self._groups(self._codes, _REPLACED)

    def as_measured(self) -> Iterator[tuple[np.ndarray, dict[str, Any]]]:
        """The same without the allowances, for those flaws whose type the allowances changed."""
        codes = self._measured_codes
        changed = (codes != self._codes) & (self._codes >= 0)
        return self._groups(np.where(changed, codes, -1), (*_REPLACED, "sizing_a", "sizing_c"))

    def only(self) -> dict[str, Any]:
        """The ordinary case of flaws that are all alike, in the shape of the reported one."""
        self.require_sound()
        groups = list(self.groups())
        if len(groups) != 1:
            raise Refusal(
                "the indications are of different types or at different faces, and this calculation takes only one; "
                "give them one at a time"
            )
        return {name: one.reshape(self.shape) if np.ndim(one) else one for name, one in groups[0][1].items()}

    def is_uniform(self) -> bool:
        """Whether all are sound, and of one type at one face."""
        return not self.faults and len(np.unique(self._codes)) == 1

    def taken(self, index: np.ndarray) -> dict[str, Any]:
        """The reported case of some of the flaws."""
        return {
            name: np.broadcast_to(value, self.shape).flat[index] if np.ndim(value) else value
            for name, value in self.case.items()
        }

    def require_sound(self) -> None:
        """Refuse the first flaw whose report contradicts itself."""
        if self.faults:
            index = min(self.faults)
            raise Refusal(self.faults[index] + position(index, math.prod(self.shape)))

    def located(self) -> "Classification":
        """The same flaws before any is joined to a plate's edge, as they are tested for interaction."""
        return Classification(self.case | {"edge_distance": None}) if self._has_edge else self

    def is_far(self) -> np.ndarray:
        """The flaws whose a and p are measured from the face opposite the scanned one."""
        return (self._codes >= 0) & (self._codes & 2 > 0)

    def leaks(self) -> np.ndarray:
        """The flaws that go through a wall under pressure, though they were not named as through flaws."""
        found = self.indication
        if found.component == PLATE or found.stated == "through" or "pressure" not in found.case:
            return np.zeros(len(self._codes), dtype=bool)
        has_pressure = np.broadcast_to(found.case["pressure"], self.shape).reshape(-1) > 0
        return np.asarray(has_pressure & (self._codes // 4 == KINDS.index("through")))

    def toe_left_out(self) -> dict[str, Any]:
        """The keys of the weld toe, which a flaw that is not a surface flaw is assessed without."""
        case = self.indication.case
        return {name: case[name] for name in _WELD_TOE if name in case and self._leaves_out_the_toe()}

    @cached_property
    def _measured_codes(self) -> np.ndarray:
        with np.errstate(all="ignore"):
            return self._classified(0 * self._more_a, 0 * self._more_c)

    def _classified(self, more_a: Array, more_c: Array) -> np.ndarray:
        found = self.indication
        above, below = found.top, found.B - found.bottom
        kinds = kinds_of(above - more_a <= TOUCHING, below - more_a <= TOUCHING)
        is_through = kinds == KINDS.index("through")
        # Midway between a pipe's faces a flaw counts as internal, where the pressure acts on it if it breaks out.
        far = ~is_through & (below < above + (TOUCHING if found.face == "external" else -TOUCHING))
        # The solutions for a central flaw hold down to a ligament of its half length. One that is less than the
        # thickness is also too short for the width over which a part-through flaw sheds its load.
        half = found.length / 2 + more_c
        at_edge = self._has_edge & (self._edge - more_c < np.where(is_through, half, np.minimum(half, found.B)))
        return np.asarray(4 * kinds + 2 * far + at_edge)

    def _groups(self, codes: np.ndarray, dropped: tuple[str, ...]) -> Iterator[tuple[np.ndarray, dict[str, Any]]]:
        for code in np.unique(codes[codes >= 0]).tolist():
            index = np.flatnonzero(codes == code)
            kept = {name: value for name, value in self.taken(index).items() if name not in dropped}
            yield index, self._idealised(Idealisation.coded(code), kept, index)

    def _idealised(self, form: Idealisation, case: dict[str, Any], index: np.ndarray) -> dict[str, Any]:
        found, flaw = self.indication, self._flaw(form)
        case |= {"flaw": flaw, **self._sizes(form, index)}
        if found.face:
            case["pipe_face"] = opposite(found.face) if form.far else found.face
        if form.kind == "through":
            along, across = case.pop("sizing_c", None), case.pop("sizing_a", None)
            if along is not None or (across is not None and found.stated == "through"):
                case["sizing_a"] = self._more_c[index]
        if form.kind != "surface" and not form.at_edge and self._leaves_out_the_toe():
            case = {name: value for name, value in case.items() if name not in _WELD_TOE}
            if not found.case.keys() & {"crack_in", "sy_weld"}:
                case["crack_in"] = "haz"  # it is still at a weld, and is asked for its residual stress
        for name in _BENDING:
            if case.get(name) is not None:
                case[name] = np.where(self._sign_is_known()[index], case[name], np.abs(case[name]))
        if self._has_edge:
            del case["edge_distance"]
            if not form.at_edge:
                for force, stress in _STRESS_OF.items():
                    if case.get(force) is not None and case.get(stress) is None:
                        case[stress] = N_PER_KN * case.pop(force) / (found.B * self._W)[index]
                case["W"] = self._width()[index]
        return case

    def _flaw(self, form: Idealisation) -> str:
        if form.at_edge:
            return "edge" if form.kind == "through" else "corner"
        return COMPONENTS[self.indication.component] + form.kind

    def _sizes(self, form: Idealisation, index: Any) -> dict[str, Array]:
        """As measured, from the nearer face."""
        found = self.indication
        top, bottom, B, length, edge = (
            picked(one, found.B.shape, index) for one in (found.top, found.bottom, found.B, found.length, self._edge)
        )
        ligament, depth = (B - bottom, B - top) if form.far else (top, bottom)
        along = edge + length if form.at_edge else length / 2
        if form.kind == "through":
            return {"a": along}
        if form.kind == "surface" or form.at_edge:
            return {"a": depth, "c": along}
        return {"a": (bottom - top) / 2, "c": along, "p": ligament}

    def _width(self) -> Array:
        """That of a plate with the flaw at its middle and an edge as near, within the range of the solutions."""
        half = self.indication.length / 2
        return np.minimum(self._W, 2 * np.maximum(self._edge + half, 2 * (half + self._more_c)))

    def _leaves_out_the_toe(self) -> bool:
        """One attachment length is often given for a whole report, and only a surface flaw has Mk."""
        return "L" in self.indication.case and bool(self.indication.case.keys() & set(SIZES))

    def _sign_is_known(self) -> np.ndarray:
        """Bending that closes a flaw at the scanned face opens one at the other."""
        return self.indication.top <= TOUCHING

    def words(self, index: int) -> str:
        """What one flaw is assessed as, and why."""
        if index in self.faults:
            return ""
        found, form = self.indication, Idealisation.coded(int(self._codes[index]))
        more = {"a": self._more_c if form.kind == "through" else self._more_a, "c": self._more_c, "p": -self._more_a}
        sizes = {name: float(size + more[name][index]) for name, size in self._sizes(form, index).items()}
        scanned = found.face or "scanning"
        face = (opposite(found.face) or "far") if form.far else scanned
        is_sized = bool(self._more_a[index] or self._more_c[index])
        said = [
            flaw_in_words(self._flaw(form), sizes, face if found.face or found.has_depths else "", is_sized=is_sized),
            f"The indication is {found.length[index]:.5g} mm long, and lies {found.depths_in_words(index)}"
            + f", measured from the {scanned} face." * found.has_depths
            + "." * (not found.has_depths),
        ]
        reaches = {"embedded": "neither face", "surface": f"the {face} face", "through": "both faces"}[form.kind]
        measured = Idealisation.coded(int(self._measured_codes[index])).kind
        counts = self._more_a[index] and (measured != form.kind or measured == "embedded")
        because = f"With sizing_a = {self._more_a[index]:g} mm it" if counts else "It"
        said.append(f"{because} reaches {reaches}.")
        return " ".join([*said, *self.consequences(index)])

    def consequences(self, index: int) -> Iterator[str]:
        """Sentences on what else follows from where one flaw lies."""
        form = Idealisation.coded(int(self._codes[index]))
        found, edge = self.indication, f"It ends {self._edge[index]:.5g} mm from the plate's edge"
        if (measured := Idealisation.coded(int(self._measured_codes[index]))) != form:
            yield f"As measured, with no allowance, its type is {self._flaw(measured)}, and that flaw must pass too."
        if form.at_edge:
            yield f"{edge}, which is too near to rely on that ligament, so the flaw is extended to the edge."
        elif self._has_edge:
            yield f"{edge}, so it is taken to be in the middle of a plate with W = {self._width()[index]:.5g} mm."
        if form.kind == "through" and found.component != PLATE:
            yield "The wall leaks there."
        if form.kind != "surface" and not form.at_edge and self._leaves_out_the_toe():
            yield "L is not used, because only a surface flaw has a weld toe factor."
        for name in _BENDING if not self._sign_is_known()[index] else ():
            if name in found.case and np.broadcast_to(found.case[name], self.shape).flat[index] < 0:
                yield f"{name} is taken to open the flaw, which was not reported at the scanning face."


@cache
def keys_for(flaw: str) -> frozenset[str]:
    """The keys that a case can use with this word for `flaw`, which may be a component."""
    types = [COMPONENTS[flaw] + kind for kind in KINDS] if flaw in COMPONENTS else [flaw]
    return frozenset(keys_with(Role.REPORTED)).union(*(layout_of(name).keys for name in types))


def flaw_in_words(flaw: str, sizes: Mapping[str, float], face: str = "", *, is_sized: bool = False) -> str:
    """A flaw's type, face and sizes, as a sentence.

    >>> flaw_in_words("girth-embedded", {"a": 2, "c": 20, "p": 3}, "internal")
    'Girth-embedded flaw with a = 2 mm, c = 20 mm, p = 3 mm, nearest the internal face.'
    """
    listed = ", ".join(f"{name} = {size:.5g} mm" for name, size in sizes.items())
    kind = FLAWS[flaw].kind
    where = f", {'nearest' if kind == 'embedded' else 'at'} the {face} face" if face and kind != "through" else ""
    return f"{flaw.capitalize()} flaw with {listed}{' (allowances included)' * is_sized}{where}."


def common_shape(numbers: Mapping[str, Array]) -> tuple[int, ...]:
    """The shape to which a case's numbers broadcast."""
    shapes = {name: value.shape for name, value in numbers.items() if value.ndim}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise Refusal(f"the arrays do not broadcast: {listed}") from None
