"""The failure probability of a flaw, and the value that meets a target."""

import math

import numpy as np
import pytest
from scipy import integrate, stats

import xlfad
from tests.flaws import GEOMETRY, case
from tests.reliability.problems import PHI
from xlfad import Refusal
from xlfad.reliability import Variable, flaw_probability, meets_target

PLATE = {"flaw": "through", "a": 10, "B": 20, "W": 500, "su": 600, "plateau": True}
SCATTER = [("Pm", "gumbel", 150, 15), ("sy", "lognormal", 307, 20), ("Kmat", "lognormal", 125, 70)]
QUADRATURE = (5.71e-3, 4.18e-3)  # its Pf without and with a model uncertainty, by tests.second_opinion
# So wide that K = Pm √(πa) and Lr = Pm/sy. The flow strength is 400 MPa.
WIDE = {"flaw": "through", "a": 10, "W": 1e9, "sy": 350, "su": 450, "plateau": False}
TOUGH = WIDE | {"a": 0.1, "Kmat": 500}


def lognormal(mean, sd):
    return stats.lognorm(math.sqrt(math.log1p((sd / mean) ** 2)), scale=mean / math.hypot(1, sd / mean))


def gumbel(mean, sd):
    scale = sd * math.sqrt(6) / math.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def says(result, words):
    return any(words in warning for warning in result.warnings)


@pytest.mark.parametrize(("delta", "pf"), [([], QUADRATURE[0]), ([("delta", "lognormal", 1.15, 0.196)], QUADRATURE[1])])
def test_every_method_agrees_with_quadrature_of_the_second_opinion(delta, pf):
    for seed in (1, 2):
        assert flaw_probability(PLATE, SCATTER + delta, seed=seed).pf == pytest.approx(pf, rel=0.04)
    for method, error in {"form": 0.1, "sorm": 0.02, "mc": 0.06, "is": 0.04}.items():
        assert flaw_probability(PLATE, SCATTER + delta, method).pf == pytest.approx(pf, rel=error), method


@pytest.mark.parametrize("plateau", [True, False])
@pytest.mark.parametrize(("load", "toughness"), [((150, 15), (160, 50)), ((110, 22), (400, 60)), ((90, 8), (70, 20))])
def test_auto_agrees_with_a_quadrature_over_both_modes_the_step_and_the_cut_off(plateau, load, toughness):
    Pm = np.linspace(1, 400, 40_000, endpoint=False)
    line = xlfad.assess(**WIDE | {"plateau": plateau}, Pm=Pm, Kmat=100).FAL
    brittle = lognormal(*toughness).cdf(Pm * math.sqrt(math.pi * 0.01) / line)
    pf = integrate.trapezoid(brittle * gumbel(*load).pdf(Pm), Pm) + gumbel(*load).sf(400)
    rows = [("Pm", "gumbel", *load), ("Kmat", "lognormal", *toughness)]
    for seed in (1, 2):
        assert flaw_probability(WIDE | {"plateau": plateau}, rows, seed=seed).pf == pytest.approx(pf, rel=0.05)


OPTIONS = {
    "through": {"constraint": "wallin", "plateau": True},
    "edge": {"Pb": 40, "Pm": 150},
    "double-edge": {"residual": "heat-treated", "Pm": 170},
    "hole": {"Pm": 80},
    "surface": {"L": 30, "residual": "as-welded", "B_specimen": 25, "Kmat": 170},
    "extended": {"Pm": 180, "plateau": True},
    "embedded": {"Qm": 200, "p": 6},
    "corner": {"Pb": 80, "Pm": 180},
    "tubular": {"Pm": 70, "residual": "table4-tubular", "Kmat": 140},
}


@pytest.mark.parametrize("with_delta", [False, True])
@pytest.mark.parametrize("flaw", GEOMETRY)
@pytest.mark.short_run("through-False", "surface-True", "embedded-True", "girth-surface-False")
def test_auto_agrees_with_plain_sampling_of_the_assessment(flaw, with_delta):
    inputs, count, random = case(flaw, **OPTIONS.get(flaw, {})), 60_000, np.random.default_rng(1)
    means = {"Pm": inputs["Pm"], "a": inputs["a"], "sy": 355, "Kmat": inputs["Kmat"]}
    means |= {"delta": 1.05} if with_delta else {}
    covs = {"Pm": 0.2, "a": 0.2, "sy": 0.06, "Kmat": 0.35, "delta": 0.15}
    values = {key: lognormal(mean, covs[key] * mean).rvs(count, random) for key, mean in means.items()}
    delta = values.pop("delta", 1)
    failed = np.sum(~(xlfad.screen(**inputs | values, extrapolate=True).d < delta - 1))
    result = flaw_probability(inputs, [(key, "lognormal", mean, covs[key] * mean) for key, mean in means.items()])
    assert failed > 150
    assert result.pf == pytest.approx(failed / count, rel=3 * math.hypot(failed**-0.5, result.cov))


def test_design_points_lie_on_the_line_one_by_fracture_and_one_at_the_step():
    brittle, step = flaw_probability(PLATE, SCATTER).design_points
    for point in (brittle, step):
        there = xlfad.assess(**PLATE, **point.values)
        assert there.d == pytest.approx(0, abs=1e-4)
        assert point.diagram == pytest.approx({"Lr": there.Lr, "Kr": there.Kr})
    assert brittle.importance["Kmat"] > 0.9
    assert step.diagram["Lr"] == pytest.approx(1, abs=1e-4)


def test_model_uncertainty_adds_to_the_radius_of_the_line():
    result = flaw_probability(TOUGH | {"Pm": 280}, [("delta", "normal", 1.1, 0.1)], "form")
    assert result.beta == pytest.approx(((400 - 280) / 350 + 0.1) / 0.1, abs=1e-3)


@pytest.mark.parametrize(("Kr", "turn"), [(0.001, 0), (0.5, 0.5)])
def test_model_2_runs_from_the_lr_axis_to_the_kr_axis(Kr, turn):
    inputs = WIDE | {"Pm": 175, "a": 1000 / math.pi * (Kr * 200 / 175) ** 2, "Kmat": 200}  # Lr = 0.5
    result = flaw_probability(inputs, [("delta_L", "normal", 1, 0.1), ("delta_K", "normal", 1.4, 0.3)], "form")
    mean, sd = 1 + 0.4 * turn, 0.1 + 0.2 * turn
    assert result.beta == pytest.approx((mean - 1 - xlfad.assess(**inputs).d) / sd, rel=2e-3)


@pytest.mark.parametrize(
    ("inputs", "row", "beta", "method"),
    [
        (case(Pm=5), ("a", "normal", 13, 3), 4, "auto"),
        (case(Pm=5), ("a", "normal", 13, 3), 4, "form"),
        (case("embedded", Pm=1, Kmat=500), ("p", "normal", 6, 2), 3, "auto"),
        (case(Pm=0.001), ("Kmat", "normal", 100, 25), 4, "auto"),
    ],
)
def test_a_flaw_through_the_wall_or_a_steel_without_toughness_has_failed(inputs, row, beta, method):
    result = flaw_probability(inputs, [row], method)
    assert result.pf == pytest.approx(PHI(-beta), rel=0.05)
    assert says(result, "count as failed")


def test_a_size_below_zero_is_no_flaw():
    critical = xlfad.critical("a", **WIDE, Pm=200, Kmat=40)
    result = flaw_probability(WIDE | {"Pm": 200, "Kmat": 40}, [("a", "normal", 2, 3)])
    assert result.pf == pytest.approx(PHI((2 - critical) / 3), rel=0.04)
    assert says(result, "25 % of samples have a ≤ 0")


def test_a_missed_flaw_is_smaller_by_bayes_rule():
    critical = xlfad.critical("a", **WIDE, Pm=200, Kmat=40)
    row = Variable("a", "exponential", 2, inspection="missed", pod_scale=3)
    result = flaw_probability(WIDE | {"Pm": 200, "Kmat": 40}, [row], "form")
    assert result.pf == pytest.approx(math.exp(-critical * (1 / 2 + 1 / 3)), rel=1e-3)


def test_aspect_makes_the_length_follow_the_depth():
    critical = xlfad.critical("a", keep_aspect=True, **case(Kmat=45))
    result = flaw_probability(case(Kmat=45, c=None), [("a", "normal", 5, 1.5), ("aspect", "normal", 1 / 3, 0)], "form")
    assert result.design_points[0].values["a"] == pytest.approx(critical, rel=1e-4)


def test_a_random_ctod_or_load_replaces_the_toughness_or_stress_of_the_case():
    rows = [("load", "normal", 280 * 4, 40 * 4), ("ctod", "lognormal", 2, 0.01)]
    result = flaw_probability(TOUGH | {"a": 0.05, "B": 10, "W": 400, "Pm": 10}, rows, "form")
    assert result.beta == pytest.approx(3, abs=0.01)


def test_an_entered_t_stress_follows_a_random_load():
    # A through flaw's own T-stress is −Pm.
    inputs, rows = WIDE | {"constraint": "wallin"}, [("Pm", "normal", 200, 40), ("Kmat", "lognormal", 70, 15)]
    calculated = flaw_probability(inputs, rows, "form").beta
    assert flaw_probability(inputs | {"T_stress": -200}, rows, "form").beta == pytest.approx(calculated, abs=1e-3)
    with pytest.raises(Refusal, match="the one primary load"):
        flaw_probability(inputs | {"T_stress": -200, "Pb": 50}, rows)


@pytest.mark.parametrize("beta", [1.5, 4.5])
def test_the_share_outside_a_solutions_range_is_reported_even_if_rare_and_harmless(beta):
    rows = [("c", "normal", 70, 10 / beta), ("Kmat", "lognormal", 100, 30)]  # 2c/W passes 0.8 at c = 80
    result = flaw_probability(case(Pm=120), rows)
    assert result.outside_range == pytest.approx(PHI(-beta), rel=0.2)
    assert says(result, "outside a solution's range")


def test_an_unstated_plateau_is_reported_even_if_no_failure_is_above_yield():
    inputs = WIDE | {"su": 700, "plateau": None, "W": 200}  # narrow enough to need no finite element factor
    rows = [("Pm", "normal", 150, 10), ("sy", "normal", 350, 45), ("Kmat", "lognormal", 100, 27)]
    assert says(flaw_probability(inputs, rows), "set plateau to TRUE or FALSE")
    assert not flaw_probability(inputs | {"plateau": False}, rows).warnings
    assert not flaw_probability(inputs, [rows[0], rows[2]]).warnings


def test_a_coefficient_of_variation_typed_as_an_sd_is_noticed():
    result = flaw_probability(PLATE, [("Pm", "gumbel", 150, 0.1), *SCATTER[1:]])
    assert says(result, "the sd of Pm is only 0.1 MPa")


def test_strengths_that_cross_are_reported():
    result = flaw_probability(TOUGH | {"Pm": 200}, [("sy", "normal", 350, 50), ("su", "normal", 400, 50)])
    assert says(result, "24 % of samples have su below sy")  # Φ(−1/√2)


def test_a_load_path_that_leaves_the_line_and_comes_back_is_reported():
    inputs = case("through", residual="as-welded", Pm=300, constraint="wallin", plateau=True)
    toughness = np.linspace(30, 150, 241)
    states = xlfad.assess(**inputs | {"Kmat": toughness})
    returning = toughness[states.inside & ~states.acceptable]
    result = flaw_probability(inputs, [("Kmat", "normal", 1.3 * returning.max(), 12)])
    assert says(result, "cross it at a smaller one")


@pytest.mark.parametrize(
    ("changes", "rows", "words"),
    [
        ({}, [("Kmta", "normal", 100, 10)], "the nearest is Kmat"),
        ({}, [("plateau", "normal", 1, 1)], "not a numeric key"),
        ({}, [("E", "normal", 205, 10)], "the mean of E"),
        ({}, [("delta", "normal", 0, 0.2)], "Δ is 1 for a line without bias"),
        ({}, [("a", "normal", 26, 1)], "at its median, a/B"),
        ({}, [("sy", "master-curve", 355)], "is for Kmat"),
        ({}, [Variable("Pm", "normal", 200, 10, inspection="missed", pod_scale=1)], "flaw size"),
        ({}, [("aspect", "normal", 0.3, 0.1), ("c", "normal", 15, 1)], "c cannot be random too"),
        ({}, [("delta_L", "normal", 1, 0.1)], "both delta_L and delta_K"),
        ({}, [("delta_L", "normal", 1, 0.1), ("delta_K", "lognormal", 1, 0.1)], "both normal or both lognormal"),
        ({"weld_offset": 1}, [("km", "normal", 1.5, 0.1)], "give only one"),
        ({}, [("2c", "normal", 30, 2)], "give c, with half the mean"),
        ({"a": np.array([4, 5])}, [("Pm", "normal", 200, 10)], "one flaw"),
    ],
)
def test_a_wrong_case_or_variable_is_refused(changes, rows, words):
    with pytest.raises(Refusal, match=words):
        flaw_probability(case(**changes), rows)


@pytest.mark.parametrize(("method", "start"), [("auto", 15), ("form", 3), ("form", 200)])
def test_the_size_at_a_target_is_the_closed_form_from_either_side(method, start):
    inputs = WIDE | {"Pm": 100, "Kmat": 100, "a": start}
    line = xlfad.assess(**inputs).FAL
    largest, least = (1000 / math.pi * (line * lognormal(100, 30).ppf(PHI(-b)) / 100) ** 2 for b in (3.79, 3.82))
    assert least < meets_target(inputs, [("Kmat", "lognormal", 100, 30)], "a", 3.8, method=method) < largest


def test_a_random_load_at_a_target_keeps_its_coefficient_of_variation():
    mean = meets_target(TOUGH, [("Pm", "normal", 100, 10)], "Pm", 4, method="form")
    assert 400 / 1.401 <= mean <= 400 / 1.4


def test_keep_aspect_scales_both_sizes():
    rows = [("Kmat", "lognormal", 100, 30)]
    a = meets_target(case(), rows, "a", 3.8, keep_aspect=True, method="form")
    assert 3.8 <= flaw_probability(case(a=a, c=3 * a), rows, "form").beta <= 3.81


@pytest.mark.parametrize(
    ("inputs", "key", "beta", "words"),
    [
        (case(Pm=20), "a", 3, "still above the target at a = "),
        (case(Qm=300), "Pm", 6, "still below the target"),
        (case(), "Pb", 3, "Pb is 0 or not given"),
        (case(), "sy", 3, "key"),
    ],
)
def test_a_target_that_is_not_reached_is_refused(inputs, key, beta, words):
    with pytest.raises(Refusal, match=words):
        meets_target(inputs, [("Kmat", "lognormal", 100, 30)], key, beta, method="form")


def test_a_random_growth_key_is_said_to_have_no_effect():
    result = flaw_probability(PLATE, [*SCATTER, ("dPm", "normal", 40, 4)])
    assert result.pf == pytest.approx(QUADRATURE[0], rel=0.08)
    assert says(result, "a random dPm has no effect")
