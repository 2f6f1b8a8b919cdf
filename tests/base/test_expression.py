import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfad.base.expression.compiler import compiled
from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.scaling import ZERO, degree
from xlfad.base.expression.text import as_text
from xlfad.base.expression.tracing import Untraceable, iterated, trace


@pytest.mark.parametrize(
    ("function", "text", "formula"),
    [
        (lambda a, b: a - (b - a), "a − (b − a)", "a-(b-a)"),
        (lambda a, b: a / (b * a), "a / (b a)", "a/(b*a)"),
        (lambda a, b: a / b * a, "(a / b) a", "a/b*a"),
        (lambda a, b: (a**b) ** 2, "(a^b)²", "(a^b)^2"),
        (lambda a, b: np.log(a) ** b, "[ln(a)]^b", "LN(a)^b"),
        (lambda a, b: a ** (b**2), "a^(b²)", "a^(b^2)"),
        (lambda a, b: -(a**2) + (-b) ** 2, "−a² + (−b)²", "-(a^2)+(-b)^2"),
        (lambda a, b: a + -0.5 * b, "a − 0.5 b", "a-0.5*b"),
        (lambda a, b: a * 2 * -b, "a × 2 (−b)", "a*2*(-b)"),
        (lambda a, b: np.arctan2(a, b), "atan2(a, b)", "ATAN2(b,a)"),
        (lambda a, b: np.clip(a, 3e-5, b), "min(max(a, 0.00003), b)", "MIN(MAX(a,3E-05),b)"),
    ],
)
def test_brackets_and_signs(function, text, formula):
    tree = trace(function, "ab")
    assert (as_text(tree), as_formula(tree, str)) == (text, formula)


@pytest.mark.parametrize(
    "function", [lambda x: 1 if x > 0 else 0, np.isnan, np.any, lambda x: x * np.ones(2), lambda x: max(x, 0)]
)
def test_what_a_spreadsheet_cannot_hold_is_refused(function):
    with pytest.raises(Untraceable):
        trace(function, "x")


def test_an_iteration_is_a_row_a_trial():
    tree = trace(lambda x: iterated(lambda r: (r + x / r) / 2, x + 1, 30), "x")
    assert len(tree.parts) == 31
    assert {len(as_formula(part, lambda _: "A1")) for _, part in tree.parts[1:]} == {len("(A1+A1/A1)/2")}
    assert compiled(tree.root, ("x",))(np.float64(49)) == 7  # Heron's method


@pytest.mark.parametrize("exponent", [-2, -0.5, 0.25, 0.75, 1.5, 1.65, 3, 15, 24, 40])
def test_compiled_powers_are_numpys(exponent):
    x = np.linspace(0.1, 2, 20)
    assert compiled(trace(lambda x: x**exponent, "x").root, ("x",))(x) == pytest.approx(x**exponent, rel=1e-14)


def branching(x, y):
    shared = x * y + 1
    return np.where(shared > 1.5, np.sqrt(shared) * (x + 2) / y, np.where(y < 0.5, (shared + y) * (x - 3), y))


@given(st.floats(0, 4), st.sampled_from([(), (0,), (50,), (3, 50)]), st.sampled_from([(), (1,), (3, 1)]))
def test_branches_give_numpys_values_and_shape_however_many_elements_take_them(scale, x_shape, y_shape):
    random = np.random.default_rng(1)
    x, y = scale * random.uniform(0, 1, x_shape)[()], random.uniform(0.2, 1, y_shape)[()]
    before = x.copy()
    found, expected = compiled(trace(branching, "xy").root, ("x", "y"))(x, y), branching(x, y)
    assert np.shape(found) == expected.shape
    np.testing.assert_allclose(found, expected, rtol=1e-14)
    assert np.array_equal(x, before)


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda P, a: np.maximum(a * P, 0) + np.abs(P), 1),
        (lambda P, a: np.where(P > 0, P**2, 0) / np.exp(a), 2),
        (lambda P, a: 0 * P, ZERO),
        (lambda P, a: np.where(a < P, P, 2 * P), None),
        (lambda P, a: P + P**2, None),
        (lambda P, a: P * np.tanh(np.sqrt(P)), None),
        (lambda P, a: np.minimum(P, 1), None),
    ],
)
def test_proportionality(function, expected):
    found = degree(trace(function, "Pa").root, {"P": 1, "a": 0})
    assert np.isnan(found) if expected is None else found == expected
