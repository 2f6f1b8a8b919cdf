"""Every kind of question is asked on every route to a verdict.

A new companion fails the last test until it has a row in `KINDS`, and a new route belongs in `ROUTES`. Each flaw is
given the toughness at which it only just passes as entered, so that a companion which is any worse must fail.
"""

import csv
import io
from functools import cache

import numpy as np
import pytest

import xlfad
from tests.flaws import GEOMETRY, case
from xlfad.assessment.layout import layout_of
from xlfad.base.errors import collect_warnings
from xlfad.cells import call
from xlfad.reliability import flaw_probability, life_probability
from xlfad.sheets.fill import fill_case

TOE = {"a": 3, "c": 4, "W": 500, "L": 40, "mk_method": "hse", "toe_radius": 0.5, "Pm": 95, "Qm": 0}
GIRTH = {"a": 10, "c": 100, "B": 20, "pipe_OD": 1240, "pipe_face": "external", "Pm": None, "pressure": 10, "Qm": 0}
KINDS = {
    "a rule": (case(L=40, Pm=150), "no residual stress is stated"),
    "a limit": (case(Pm=335, plateau=None), "without stating plateau"),
    "at the worst point of the front": (case(c=30, location="surface"), "that location leaves out"),
    "with the plastic zone correction": (case(a=4, c=20, Pm=0, Qm=355), "plastic zone"),
    "with the finite element factors": (case("girth-surface", **GIRTH), "finite element"),
    "without sizing_c": (case(**TOE, sizing_c=5), "without sizing_c"),
    "as the surface flaw that the ligament's failure would leave": (
        case("embedded", a=8, c=9, p=1.8, B=25, Pm=100, Qm=150),
        "ligament is too thin",
    ),
}


@cache
def _least_toughness(items):
    with collect_warnings():
        return xlfad.critical("Kmat", **dict(items))


def only_just(inputs):
    return inputs | {"Kmat": 1.002 * _least_toughness(tuple(inputs.items()))}


def said(result):
    return result.verdict, result.open_questions, result.assumed


def one_case(inputs, **_):
    return said(xlfad.assess(**inputs))


def large_array(inputs, **_):
    result = xlfad.screen(**inputs | {"sy": np.full(33_000, inputs["sy"])})
    return tuple(values[-1] for values in said(result))


def cell(inputs, **_):
    block = list(map(list, inputs.items()))
    return tuple(call("FAD_ASSESS", [block, name]).value for name in ("verdict", "open_questions", "assumed"))


def register(inputs, cli, tmp_path):
    (path := tmp_path / "one.csv").write_text(f"id,{','.join(inputs)}\nF1,{','.join(map(str, inputs.values()))}\n")
    (row,) = csv.DictReader(io.StringIO(cli("batch", path).out))
    return row["verdict"], row["open_questions"], row["assumed"]


def sheet(inputs, **_):
    filled = fill_case(inputs)
    return filled["verdict"], filled["open_questions"].strip(), filled["assumed"]


def barely_cycled(inputs):
    ranges = {"d_pressure": 0.1} if "pressure" in inputs else {"dPm": 1}
    return inputs | ranges | {"growth_law": "air", "cycles": 1000}


def life(inputs, **_):
    return said(xlfad.life(**barely_cycled(inputs)))


def tearing(inputs, **_):
    """With the weakest of many resistances that bears the load."""
    J = 1000 * inputs["Kmat"] ** 2 * (1 - 0.3**2) / inputs["E"] * np.geomspace(1, 1.6, 12)
    ductile = inputs | {"Kmat": None, "JR_C": J, "JR_m": 0.001, "tearing_limit": 0.2, "no_cleavage": True}
    result = xlfad.tearing(**ductile)
    return tuple(values[np.argmax(result.reserve_factor > 1)] for values in said(result))


def critical_value(inputs, **_):
    with collect_warnings() as warnings:
        xlfad.critical("Kmat", **inputs)
    return None, " ".join(warnings), None


def scattered(inputs):
    return [("Kmat", "lognormal", 1.1 * inputs["Kmat"], 0.04 * inputs["Kmat"])]


def probability(inputs, **_):
    result = flaw_probability(inputs, scattered(inputs), "form")
    return None, result.open_questions, result.assumed


def probability_of_a_life(inputs, **_):
    result = life_probability(barely_cycled(inputs), "none", variables=scattered(inputs), samples=1000)
    return None, result.open_questions, result.assumed


ROUTES = pytest.mark.parametrize(
    "route",
    [one_case, large_array, cell, register, sheet, life, tearing, critical_value, probability, probability_of_a_life],
)


@ROUTES
@pytest.mark.parametrize("kind", KINDS)
def test_the_question_is_asked(route, kind, cli, tmp_path):
    inputs, words = KINDS[kind]
    with collect_warnings():
        verdict, questions, _ = route(only_just(inputs), cli=cli, tmp_path=tmp_path)
    assert words in questions
    assert verdict in ("UNDECIDED", None)


@ROUTES
def test_a_plain_flaw_is_asked_nothing_and_is_told_what_was_assumed(route, cli, tmp_path):
    with collect_warnings():
        verdict, questions, assumed = route(only_just(case()), cli=cli, tmp_path=tmp_path)
    assert (verdict or "ACCEPTABLE", questions) == ("ACCEPTABLE", "")
    assert assumed is None or "no residual stress" in assumed


def test_every_companion_is_among_the_kinds():
    """Those that only change numbers are one kind."""
    companions = [one for flaw in GEOMETRY for one in layout_of(flaw).companions]
    assert {one.name for one in companions if one.tags or one.flaw} <= set(KINDS)
    assert {one.name for one in companions} & set(KINDS) == set(KINDS) - {"a rule", "a limit"}
