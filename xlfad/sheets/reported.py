"""Putting an indication on a sheet, which has cells only for the flaw that the indication is assessed as."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlfad.assessment import as_measured, under_the_toe
from xlfad.assessment.case import Case
from xlfad.assessment.classification import Classification
from xlfad.assessment.indication import DEPTHS, GEOMETRY, SIZES, STATED, is_reported
from xlfad.assessment.judgement import Judgement
from xlfad.assessment.keys import KEYS, RANGES, REQUIRED_LIFE, Role, alternatives, keys_with
from xlfad.assessment.synonyms import WHOLE_SIZES, in_own_terms, share_in
from xlfad.base.errors import Refusal
from xlfad.cells.cases import input_key, read_value
from xlfad.cells.typed import Typed
from xlfad.cells.values import is_blank
from xlfad.mechanics.declarations import Severity
from xlfad.mechanics.flaws.names import COMPONENTS, PLATE, within
from xlfad.sheets.entries import ASSESSED_AS, FREE_TEXT, OPEN_QUESTION

Settings = Sequence[tuple[str, Typed]]
_NAMES = {name.lower() for name in (*KEYS, *WHOLE_SIZES)}
_REPORTED = keys_with(Role.REPORTED)
_GEOMETRY = ("flaw", "pipe_face", *GEOMETRY)
_GROWTH = (*RANGES, "growth_law", "grow_through", *REQUIRED_LIFE)
_GROWS_UNDER_A_TOE = (
    "this sheet grows the embedded flaw without L, though the flaw may come to the surface at the weld toe; "
    "check the life with xlfad batch or FAD_LIFE, and then clear open_question"
)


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
    as_measured.judge(whole := Case.of(case), judgement)
    if under_the_toe.concerns(whole) and not whole.tags.isdisjoint(_GROWTH):
        judgement.say(Severity.QUESTION, _GROWS_UNDER_A_TOE, [0])
    ordinary.pop("flaw_start", None)
    return Idealised(ordinary, found.words(0), judgement.open_questions().item())


def case_and_fields(component: str, settings: Settings) -> tuple[dict[str, Typed], dict[str, str]]:
    """The case and the title block, from the settings of an indication in a plate or a pipe."""
    case: dict[str, Typed] = {}
    fields = {}
    for typed, value in settings:
        if (name := _spelt(typed)) in FREE_TEXT:
            fields[name] = str(value or "")
        elif (name := input_key(name).name) in case:
            raise Refusal(f"{name} is given twice")
        else:
            case[name] = value
    stated = read_value(KEYS["flaw"], case.get("flaw"))
    flaw = component if stated in (None, component) else within(component, stated)
    if flaw is None:
        raise Refusal(f"flaw = {stated} is not a type of {component} flaw; leave flaw out, and xlfad works it out")
    return case | {"flaw": flaw}, fields


def for_cells(settings: Settings, before: Mapping[str, Any], *, is_fixed: bool) -> tuple[Settings, Idealised | None]:
    """Settings for a sheet that holds `before`, with its own keys in place of a report's and with depths in mm.

    A sheet that `is_fixed` is for one flaw type only.
    """
    named = {typed: input_key(name) for typed, _ in settings if (name := _spelt(typed)) in _NAMES}
    keyed = [(named[typed].name, value) for typed, value in settings if typed in named and not is_blank(value)]
    has_component = any(name == "flaw" and str(value).strip().lower() in COMPONENTS for name, value in keyed)
    if "a" not in before or not (has_component or any(n in _REPORTED or share_in(n, v) for n, v in keyed)):
        return settings, None
    typed = {named[name].name: read_value(named[name], value) for name, value in settings if name in named}
    held = {name: read_value(KEYS[name], value) for name, value in before.items() if name in KEYS}
    found = idealised(_without_replaced(held, typed) | typed)
    if is_fixed and (flaw := found.inputs["flaw"]) != held["flaw"]:
        component = STATED.get(str(flaw), (PLATE,))[0]
        raise Refusal(
            f"the indication is assessed as {flaw}, but this sheet is for flaw = {held['flaw']}; "
            f"run xlfad fill {component} with all the inputs, which chooses the sheet"
        )
    changed: dict[str, Typed] = {
        name: None for name in held if name not in found.inputs and held[name] not in (None, KEYS[name].default)
    }
    changed |= {
        name: value
        for name, value in found.inputs.items()
        if value != held.get(name) or (name in held and name in (*typed, "a", "c", "p"))
    }
    return [*((name, value) for name, value in settings if name not in named), *changed.items()], found


def record(found: Idealised | None, changes: dict[str, Any], before: Mapping[str, Any]) -> list[str]:
    """Put the reasoning and its question among a sheet's changes, or clear reasoning that they overtake.

    Returns what the user is told.
    """
    if not (found and found.words):
        is_overtaken = any(name in _GEOMETRY and value != before.get(name) for name, value in changes.items())
        if is_overtaken and ASSESSED_AS not in changes and not is_blank(before.get(ASSESSED_AS)):
            changes[ASSESSED_AS] = None
            return ["The note on how the flaw was idealised is cleared, because the flaw has changed."]
        return []
    if ASSESSED_AS in before:
        changes[ASSESSED_AS] = found.words
    if found.question:
        if OPEN_QUESTION not in before:
            raise Refusal(f"this sheet has no place for an open question, and {found.question.removesuffix('.')}")
        changes[OPEN_QUESTION] = f"{changes.get(OPEN_QUESTION, before[OPEN_QUESTION]) or ''} {found.question}".strip()
    return [f"Assessed as: {found.words}"]


def _spelt(typed: str) -> str:
    return typed.strip().lower().replace("-", "_")


def _without_replaced(held: dict[str, Typed], typed: Mapping[str, Typed]) -> dict[str, Typed]:
    """A new report replaces the sheet's flaw. With the depths of its edges, it replaces the flaw's type too."""
    replaced = {WHOLE_SIZES[name] for name in typed if name in WHOLE_SIZES}
    replaced |= {other for name, value in typed.items() if value is not None for other in alternatives(name)}
    if any(typed.get(name) is not None for name in SIZES):
        replaced |= {"a", "c", "p"}
    kept = {name: value for name, value in held.items() if name not in replaced}
    if any(typed.get(name) is not None for name in DEPTHS[:2]):
        kept.pop("pipe_face", None)
        if held.get("flaw") in STATED:
            kept["flaw"] = STATED[str(held["flaw"])][0]
    return kept
