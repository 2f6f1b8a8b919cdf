"""The declarations are sound."""

import re

import pytest

from tests.flaws import GEOMETRY, assess, case
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import layout_of
from xlfad.assessment.plan import GIVEN
from xlfad.assessment.rules import LOAD_BLANK, READERS_RULES
from xlfad.assessment.steps.material import PLATEAU_UNSTATED
from xlfad.assessment.working import Working
from xlfad.mechanics.declarations import TRAITS

EVERY_FLAW = pytest.mark.parametrize("flaw", GEOMETRY)
WELD = {"sy_weld": 450, "su_weld": 560, "crack_in": "weld", "Kmat": None, "ctod": 0.1, "residual": "as-welded"}
OPTIONS = [
    {"Pb": 40, "Qm": 90, "Qb": 30},
    {"Pm": None, "load": 900, "plateau": True, "safety_factor": 1.1, "restraint": "pinned", "Kmat": None, "J": 80},
    {**WELD, "B_specimen": 20, "front_cap": True, "constraint": "wallin-30", "T_stress": -90, "a_over_W_specimen": 0.3},
]


def suited(flaw, options):
    """The options, with pressure where the flaw takes no force, and without the keys that it cannot take."""
    keys = layout_of(flaw).keys
    if "load" in options and "load" not in keys:
        options = {**options, "pressure": 8}
    has_length = bool(layout_of(flaw).rows["l_front"].step.forms)
    unsuited = ([] if "load" in keys else ["load"]) + ([] if has_length else ["B_specimen", "front_cap"])
    return {key: value for key, value in options.items() if key not in unsuited}


@EVERY_FLAW
def test_every_condition_names_a_tag_that_exists(flaw):
    tags = {*TRAITS, *READERS_RULES, LOAD_BLANK, PLATEAU_UNSTATED, "at=deepest", "at=surface", *KEYS}
    tags |= {f"{name}={word}" for name, key in KEYS.items() for word in key.choices}
    layout = layout_of(flaw)
    conditions = [form.when for row in layout.rows.values() for form in row.step.forms]
    conditions += [check.limit.when for check in layout.checks.values()]
    conditions += [one.when for one in (*layout.rules, *layout.companions, *layout.assumptions)]
    tags |= {tag for companion in layout.companions for tag in companion.tags}
    assert {tag.lstrip("!") for when in conditions for tag in re.findall(r"[^ |]+", when)} <= tags


@EVERY_FLAW
def test_every_limit_guards_a_step_that_exists(flaw):
    layout = layout_of(flaw)
    steps = {*layout.rows, *(name + GIVEN for name in KEYS), *(row.step.name for row in layout.rows.values())}
    assert {guard for check in layout.checks.values() for guard in check.limit.guards.split()} <= steps


@EVERY_FLAW
def test_names_differ_by_more_than_letter_case(flaw):
    for names in (layout_of(flaw).rows, KEYS):
        assert len({name.lower() for name in names}) == len(names)


@EVERY_FLAW
@pytest.mark.parametrize("options", OPTIONS)
def test_each_row_rests_only_on_inputs_and_rows_above_it(flaw, options):
    seen = {"working"}
    for node in Working.of(Case.of(case(flaw, **suited(flaw, options)))).plan.used_rows():
        assert {name for name in node.arguments if not name.endswith(GIVEN)} <= seen, node.row.name
        seen.add(node.row.name)


@EVERY_FLAW
@pytest.mark.parametrize("options", OPTIONS)
def test_replacing_an_input_gives_what_a_new_case_gives(flaw, options):
    options = suited(flaw, options)
    inputs = case(flaw, **options)
    working = Working.of(Case.of(inputs))
    working["reserve_factor"]
    for key in Case.of(inputs).numbers:
        changed, fresh = (
            working.replace(**{key: inputs[key] * 0.99}),
            assess(flaw, **{**options, key: inputs[key] * 0.99}),
        )
        assert (changed["Kr"], changed["d"]) == (fresh.Kr, fresh.d), key
