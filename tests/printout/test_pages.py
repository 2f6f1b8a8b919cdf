"""The pages of a format 1 sheet's working, and the options in words."""

import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.flaws import case
from tests.sheets.calculation import by_hand
from xlfad.assessment.case import Case
from xlfad.assessment.layout import layout_of
from xlfad.assessment.plan import plan_of
from xlfad.base.errors import Refusal
from xlfad.cells import call
from xlfad.printout.listing import lines_of
from xlfad.printout.pages import paginate

# The pages of the working, and the lines on each, in the sheets of tests/released/format-1.
ROOM = {"through": (2, 50), "hole": (2, 51), "double-edge": (2, 51), "edge": (2, 51), "extended": (2, 54)}
ROOM |= {"corner": (2, 68), "embedded": (2, 68), "surface": (3, 68), "tubular": (4, 68)}
LATER = ("as-welded-transverse", "calibrated")  # format 1 does not offer these, and says if they cut it short
ADDITIONS = [
    {"Pm": None, "load": 900},
    {"Pb": 30},
    {"Qm": 90, "Qb": 20},
    {"Kmat": None, "ctod": 0.1},
    {"plateau": True},
    {"plateau": None},
    {"sy_weld": 450, "su_weld": 560, "crack_in": "haz"},
    {"B_specimen": 20, "front_cap": True},
    {"L": 30, "toe_radius": 1},
    {"T_residual": True, "a_over_W_specimen": 0.3, "alpha": 1, "k": 2, "beta_ratio": 0.5},
    {"T_stress": -50},
    {"safety_factor": 1.2},
    {"Pm": None, "load": 900, "M_in": 10, "M_out": 10, "scf_in": 2, "scf_out": 2},
]


def block(inputs):
    return [list(pair) for pair in inputs.items()]


@pytest.mark.parametrize("flaw", ROOM)
@settings(max_examples=30)
@given(st.data())
def test_the_pages_hold_the_working_whatever_the_options(flaw, data):
    layout = layout_of(flaw)
    words = {name: [word for word in key.choices if word not in LATER] for name, key in layout.keys.items()}
    words = {name: st.sampled_from(choices) for name, choices in words.items() if choices}
    inputs = case(flaw, a=5) | data.draw(st.fixed_dictionaries(words))
    inputs |= {"crack_in": None, "line": None} if "line" in inputs else {"crack_in": None}
    left_out = data.draw(st.sets(st.sampled_from(range(len(ADDITIONS)))))
    for index, addition in enumerate(ADDITIONS):
        if index not in left_out and addition.keys() <= layout.keys.keys():
            inputs |= addition
    if inputs["constraint"] == "ainsworth":  # format 1 had no computed α and k, and says that it is cut short with them
        inputs |= {"alpha": 1, "k": 2}
    if "L" not in inputs:
        inputs["mk_method"] = None
    if inputs["residual"] != "entered":
        inputs |= {"Qm": None, "Qb": None}
    try:
        lines = lines_of(plan_of(flaw, Case.of(inputs).tags))
    except Refusal:
        assume(False)
    count, height = ROOM[flaw]
    pages = paginate(lines, count)
    assert sum(pages, ()) == lines
    assert max(map(len, pages)) <= height
    assert not any(page[0].kind == "more" or page[-1].kind == "heading" for page in pages if page)


@pytest.mark.parametrize("flaw", ["surface", "corner", "through", "edge", "double-edge"])
def test_a_listed_hand_calculation_can_be_repeated_from_its_lines(flaw):
    """These are the flaws of the template iso27306. Each equation, with the values above it, gives its value."""
    inputs = case(flaw, Kmat=None, ctod=0.1, constraint="iso27306", beta_ratio=0.5)
    pages = (call("FAD_HAND_WORKING", [block(inputs), page, 2, 68]).value for page in (1, 2))
    rows = []
    for line in (line for (count, *_), *lines in pages for line in lines[: int(count)]):
        if line[2] == " " and rows:
            rows[-1] = rows[-1]._replace(equation=f"{rows[-1].equation} {line[4]}".strip())
        else:
            rows.append(by_hand.PrintedRow(*line, ""))
    known, checked = {}, []
    for row in rows[[row.description for row in rows].index("Inputs") : -1]:
        if row.value != "Value" and not by_hand.IN_WORDS.search(row.equation.lower()):
            equation, *terms = re.split(r", +(?=\S+ = )", row.equation)
            for name, term in (each.split(" = ") for each in terms):
                known[name] = by_hand.calculated(term, known)
            by_hand.check(row._replace(equation=equation, value={"yes": 1, "no": 0}.get(row.value, row.value)), known)
            checked.append(row.symbol)
        known |= dict.fromkeys({row.symbol, row.symbol.removesuffix(",deepest").removesuffix(",surface")}, row.value)
        known.pop(" ", None)
    assert {"σref", "Lr", "Kmat,test", "Kr", "f(Lr)"} <= {*checked} and not any("_" in each for each in checked)


def test_a_page_beyond_the_last_is_refused():
    assert call("FAD_WORKING", [block(case()), 1, "symbol", 3, 2]).reason == "page = 3 is above pages = 2"


@pytest.mark.parametrize(
    ("flaw", "changes", "words"),
    [
        *(("surface", {"plateau": typed}, "Yield plateau: yes.") for typed in (True, 1.0, "Yes")),
        *(("surface", {"plateau": typed}, "Yield plateau: no.") for typed in (False, 0.0, "FALSE")),
        ("surface", {"plateau": None}, "Yield plateau: not stated."),
        ("surface", {}, "Weld toe factor: no."),
        ("surface", {"L": 30}, "Weld toe factor: bowness-lee."),
        ("extended", {"L": 30}, "Weld toe factor: 2d."),
        ("edge", {"restraint": " Pinned"}, "Restraint: pinned."),
        ("edge", {"extrapolate": True, "safety_factor": 1.25}, "Extrapolation allowed: yes. Safety factor: 1.25."),
    ],
)
def test_the_options_are_worded_as_they_are_understood(flaw, changes, words):
    assert words in call("FAD_OPTIONS", [block(case(flaw, **changes))]).value
