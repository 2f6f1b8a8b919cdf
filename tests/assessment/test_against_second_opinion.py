"""xlfad against `tests.second_opinion`, on seeded random cases of every flaw type and option."""

import numpy as np
import pytest

import xlfad
from tests import second_opinion
from tests.second_opinion import material, misalignment
from tests.second_opinion.assessment import read
from tests.second_opinion.cases import FLAWS, case
from xlfad.assessment.keys import KEYS, TRANSITION, Role
from xlfad.cells import call
from xlfad.mechanics.flaws.names import COMPONENTS

OPTIONS = range(20)
PEAK = 5e-4  # each searches its own angles for the peak of K between the two points


def screened(cases):
    """xlfad's assessment of cases that share their options, as arrays."""
    inputs = cases[0]
    found = xlfad.screen(**inputs | {key: np.array([one[key] for one in cases]) for key in inputs if KEYS[key].measure})
    assert not found.refused.any(), found.messages
    return found


def compare_points(cases):
    found, expected = screened(cases), [second_opinion.assess(**one) for one in cases]
    for name in expected[0]:
        within = (PEAK, 1e-4) if name in ("K", "Kr") and "K_between" in found.quantities else (1e-9, 1e-12)
        wanted = [one[name] for one in expected]
        np.testing.assert_allclose(found[name], wanted, *within, err_msg=f"{name}, of cases like {cases[0]}")


@pytest.mark.parametrize("flaw", FLAWS)
def test_the_assessment_point(flaw):
    for options in OPTIONS:
        compare_points([case(flaw, options, numbers) for numbers in range(6)])


@pytest.mark.parametrize("flaw", ["surface", "corner"])
@pytest.mark.parametrize(("slimmest", "roundest", "lowest"), [(0.05, 0.35, 0), (0.05, 2, -100)])
def test_where_k_can_peak_between_the_points(flaw, slimmest, roundest, lowest):
    """That is for long, deep flaws in bending, and for any flaw under stresses of both signs."""
    random = np.random.default_rng(1)
    plate = {"flaw": flaw, "B": 20, "W": 4000, "sy": 355, "su": 510, "Kmat": 100, "extrapolate": True}
    sizes = random.uniform((6, slimmest), (15, roundest), (150, 2))
    stresses = [{key: random.uniform(lowest, 100) for key in ("Pm", "Pb", "Qm", "Qb")} for _ in sizes]
    cases = [plate | {"a": a, "c": a / a_c} | one for (a, a_c), one in zip(sizes, stresses, strict=True)]
    compare_points([one | {"Pb": 3 * one["Pb"], "Ksb": 5} for one in cases])


def test_a_peak_of_k_where_only_the_primary_bending_closes_the_flaw():
    plate = {"flaw": "surface", "a": 5, "c": 2.5, "B": 25, "W": 4000, "sy": 355, "su": 510, "Kmat": 100}
    compare_points([plate | {"Pm": 200, "Pb": Pb} for Pb in (-100, -150, -200)])


@pytest.mark.parametrize("plateau", [False, True])
def test_the_distance_to_the_line_all_round_it(plateau):
    plate = {"flaw": "through", "a": 10, "B": 25, "W": 4000, "Pm": 200, "sy": 355, "su": 510, "plateau": plateau}
    cases = [plate | {"Kmat": Kmat} for Kmat in np.geomspace(10, 600, 60).tolist()]
    assert screened(cases).d == pytest.approx([second_opinion.radial_distance(**one) for one in cases], abs=1e-7)


@pytest.mark.parametrize("ends", ["pinned", "fixed"])
def test_a_peak_that_no_tension_straightens(ends):
    inputs = {"flaw": "through", "B": 25, "Pm": 0, "weld_peaking": 2, "weld_span": 300, "weld_ends": ends}
    assert xlfad.quantity("km", **inputs) == pytest.approx(
        misalignment.factor(read(inputs | {"a": 1, "sy": 355, "su": 510}), 0)
    )


@pytest.mark.parametrize(("Lr", "Kp", "Ks"), [(0.5, 20, 30), (0.9, 40, 10), (0.7, 5, 60)])
def test_the_cell_function_for_rho(Lr, Kp, Ks):
    assert call("FAD_RHO", [Lr, Kp, Ks]).value == pytest.approx(material.rho(Ks * Lr / Kp, Lr))


@pytest.mark.parametrize("flaw", FLAWS)
def test_the_load_path(flaw):
    for options in OPTIONS[:8]:
        inputs = case(flaw, options)
        found = screened([inputs])
        (factor,) = found.reserve_factor
        # Even steps can jump over a narrow failure at a corner of the path, so xlfad's may be lower if it is real.
        assert factor <= second_opinion.reserve_factor(**inputs) * (1 + PEAK), inputs
        assert not second_opinion.assess(max(factor, 1e-9) * (1 + PEAK), **inputs)["inside"], inputs
        assert found.acceptable == (factor > 1), inputs
        if "pipe_OD" not in inputs:
            assert found.d == pytest.approx(second_opinion.radial_distance(**inputs), abs=PEAK), inputs


@pytest.mark.parametrize(
    ("sizes", "key", "start", "end"),
    [
        ({"flaw": "extended", "W": 500, "L": 30, "mk_method": "2d", "weld_offset": 1, "sizing_a": 0.5}, "a", 0.1, 9),
        ({"flaw": "axial-through", "pipe_OD": 800, "pressure": 4, "pipe_ovality": 8}, "pressure", 0, 9),
        ({"flaw": "girth-extended", "pipe_OD": 800, "pipe_face": "internal", "pressure": 5}, "M_global", 0, 2000),
        ({"flaw": "edge", "W": 300, "constraint": "wallin", "B_specimen": 25}, "Kmat", 200, 20),
    ],
)
def test_critical_values(sizes, key, start, end):
    inputs = {"a": 5, "B": 20, "Pm": 100, "sy": 355, "su": 510, "Kmat": 120, "residual": "as-welded"} | sizes
    expected = second_opinion.critical(key, start, end, **inputs)
    assert xlfad.critical(key, **inputs) == pytest.approx(expected, rel=1e-6)


def test_the_cases_use_every_flaw_type_key_and_choice():
    """The exceptions are compared with other references, in their own tests."""
    used = set()
    for flaw in FLAWS:
        for options in OPTIONS:
            used |= {tag for key, value in case(flaw, options).items() for tag in (key, f"{key}={value}")}
    keys = {name: key for name, key in KEYS.items() if not key.role & (Role.GROWTH | Role.REPORTED)}
    keys = {name: key for name, key in keys.items() if key.group != TRANSITION}
    choices = {f"{name}={word}" for name, key in keys.items() for word in key.choices if word != key.default}
    used |= {f"flaw={component}" for component in COMPONENTS}
    used |= {"solution_set", "solution_set=calibrated"}  # the factors are compared with the study that they come from
    assert {*keys, *choices} - used <= {"line", "line=option-2", "ro_n", "weibull_m"}
