"""Putting an indication on a sheet, which has cells only for the flaw that the indication is assessed as."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlfad.assessment import as_measured
from xlfad.assessment.case import Case
from xlfad.assessment.classification import Classification
from xlfad.assessment.indication import DEPTHS, SIZES, STATED, is_reported
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS, Role, keys_with
from xlfad.assessment.synonyms import WHOLE_SIZES, in_own_terms, share_in
from xlfad.cells.cases import input_key, read_value
from xlfad.cells.typed import Typed
from xlfad.cells.values import is_blank
from xlfad.mechanics.flaws.names import COMPONENTS

Settings = Sequence[tuple[str, Typed]]
_NAMES = {name.lower() for name in (*KEYS, *WHOLE_SIZES)}
_REPORTED = keys_with(Role.REPORTED)


@dataclass(frozen=True)
class Idealised:
    """An ordinary case, the reasoning that led to it, and the question that its sheet could not ask by itself."""

    inputs: dict[str, Typed]
    words: str = ""
    question: str = ""


def idealised(inputs: Mapping[str, Any]) -> Idealised:
    """One flaw's case without the keys of a report. An ordinary case is as it was."""
    case = in_own_terms(inputs)
    if not is_reported(case):
        return Idealised({name: value for name, value in case.items() if name not in ("scan_face", "flaw_start")})
    found, judgement = Classification(case), Judgement(1)
    ordinary = {name: value.item() if isinstance(value, np.ndarray) else value for name, value in found.only().items()}
    as_measured.judge(Case.of(case), judgement)
    ordinary.pop("flaw_start", None)
    return Idealised(ordinary, found.words(0), judgement.open_questions().item())


def for_cells(settings: Settings, before: Mapping[str, Any]) -> tuple[Settings, Idealised | None]:
    """Settings for a sheet that holds `before`, with its own keys in place of a report's and with depths in mm."""
    named = {typed: input_key(name) for typed, _ in settings if (name := _spelt(typed)) in _NAMES}
    keyed = [(named[typed].name, value) for typed, value in settings if typed in named and not is_blank(value)]
    has_component = any(name == "flaw" and str(value).strip().lower() in COMPONENTS for name, value in keyed)
    if "a" not in before or not (has_component or any(n in _REPORTED or share_in(n, v) for n, v in keyed)):
        return settings, None
    typed = {named[name].name: read_value(named[name], value) for name, value in settings if name in named}
    held = {name: read_value(KEYS[name], value) for name, value in before.items() if name in KEYS}
    found = idealised(_without_replaced(held, typed) | typed)
    changed: dict[str, Typed] = {
        name: None for name in held if name not in found.inputs and held[name] != KEYS[name].default
    }
    changed |= {
        name: value
        for name, value in found.inputs.items()
        if value != held.get(name) or (name in held and name in (*typed, "a", "c", "p"))
    }
    return [*((name, value) for name, value in settings if name not in named), *changed.items()], found


def _spelt(typed: str) -> str:
    return typed.strip().lower().replace("-", "_")


def _without_replaced(held: dict[str, Typed], typed: Mapping[str, Typed]) -> dict[str, Typed]:
    """A new report replaces the sheet's flaw. With the depths of its edges, it replaces the flaw's type too."""
    replaced = {WHOLE_SIZES[name] for name in typed if name in WHOLE_SIZES}
    if any(typed.get(name) is not None for name in SIZES):
        replaced |= {"a", "c", "p"}
    kept = {name: value for name, value in held.items() if name not in replaced}
    if any(typed.get(name) is not None for name in DEPTHS[:2]):
        kept.pop("pipe_face", None)
        if held.get("flaw") in STATED:
            kept["flaw"] = STATED[str(held["flaw"])][0]
    return kept
