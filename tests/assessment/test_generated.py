"""The printed text, the spreadsheet formula and the compiled code of every equation give what its function gives."""

import itertools
import math
import re

import numpy as np
import pytest

from xlfad.assessment import load_path
from xlfad.assessment.layout import layout_of
from xlfad.base.expression.compiler import compiled
from xlfad.base.expression.formula import as_formula
from xlfad.base.expression.text import as_text
from xlfad.mechanics.flaws import FLAWS


def every_form():
    found = dict.fromkeys([load_path.END, *load_path.CORNERS], "load path")
    for flaw in FLAWS:
        layout = layout_of(flaw)
        for row in layout.rows.values():
            found |= {form: row.name for form in layout.forms(row) if not form.is_search}
        for check in layout.checks.values():
            found |= dict.fromkeys(
                (check.limit.value_form, check.limit.high_form, check.limit.applies_form), check.name
            )
    return found


def trials(form, count):
    """Seeded inputs either side of 1 and of each constant in a branch, and what the plain function makes of them."""
    random = np.random.default_rng(7)
    inputs = {name: random.choice([0.3, 1, 2, 60], count) * random.uniform(0.02, 1, count) for name in form.inputs}
    inputs |= {name: inputs[name] < 0.5 for name in inputs if name == "surface_governs"}
    with np.errstate(all="ignore"):
        return inputs, np.broadcast_to(form.compute(*inputs.values()), count)


def agree(read):
    """Compare a reading of each tree with its function, wherever that has a value."""
    for form, name in every_form().items():
        inputs, expected = trials(form, 40)
        usable = np.flatnonzero(np.abs(expected) < 1e9)[:12]
        compared = 0
        for index in usable:
            values = {key: value[index].item() for key, value in inputs.items()}
            try:
                found = read(form.tree, values)
            except (ValueError, OverflowError, TypeError):  # a term has no value, in a branch that is not taken
                continue
            assert float(found) == pytest.approx(float(expected[index]), rel=1e-7, abs=1e-9), (name, values)
            compared += 1
        assert compared or not inputs, name


def test_compiled_code():
    for form, name in every_form().items():
        inputs, expected = trials(form, 400)
        function = compiled(form.tree.root, form.inputs)
        with np.errstate(all="ignore"):
            together = np.broadcast_to(function(*inputs.values()), 400)
            apart = [function(*(value[index] for value in inputs.values())) for index in range(10)]
        tame = ~(np.abs(expected) > 1e9)
        np.testing.assert_allclose(together[tame], expected[tame], rtol=1e-7, atol=1e-9, err_msg=name)
        np.testing.assert_allclose(apart, together[:10], rtol=1e-9, err_msg=name)


FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "tanh", "log10", "atan2", "degrees")},
    **{"min": min, "max": max, "abs": abs, "ln": math.log, "arcsin": math.asin, "arccos": math.acos, "pi": math.pi},
}
WORDS = ("if", "else", "and", "or", "not")


def as_python(text):
    """A printed expression as Python, read as a checker with a calculator would."""
    text = re.sub("[²-³⁴-⁹]", lambda power: "^" + str("²³⁴⁵⁶⁷⁸⁹".index(power[0]) + 2), text)
    text = text.translate(str.maketrans("−×[]{}", "-*()()")).replace("π", " pi ").replace("°", " (pi / 180)")
    text = text.replace(" = ", " == ").replace("≤", "<=").replace("≥", ">=").replace("≠", "!=")
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text).replace(";  else", " else").replace(";", " else")
    text = re.sub(r"√([\w.]+)", r" sqrt(\1)", text).replace("√", " sqrt").replace("^", "**")
    words = re.findall(r"[A-Za-z_]\w*|\d+\.?\d*|\*\*|[<>=!]=?|\S", text.replace("TRUE", "1").replace("FALSE", "0"))
    joined = words[:1]
    for left, right in itertools.pairwise(words):
        is_product = re.match(r"[\w)]", left) and re.match(r"[\w(]", right) and not callable(FUNCTIONS.get(left))
        joined += ["*", right] if is_product and left not in WORDS and right not in WORDS else [right]
    return " ".join(joined)


def test_printed_text():
    def read(tree, values):
        whole, *terms = as_text(tree).split(",  ")
        for name, _, text in (term.partition(" = ") for term in terms):
            values[name] = eval(as_python(text), FUNCTIONS.copy(), values)
        return eval(as_python(whole), FUNCTIONS.copy(), values)

    agree(read)


def test_spreadsheet_formulas():
    """The formulas are read by formualizer, a spreadsheet engine."""
    import formualizer

    book = formualizer.Workbook()
    book.add_sheet("S")
    expected_in, row = [], 0
    for form, name in every_form().items():
        inputs, expected = trials(form, 40)
        for index in np.flatnonzero(np.abs(expected) < 1e9)[: 4 if inputs else 1]:
            row += 1
            cells = {}
            for key, value in inputs.items():
                cells[key] = f"${chr(65 + len(cells) // 26)}{chr(65 + len(cells) % 26)}${row}"
                book.set_value("S", row, 26 + len(cells), value[index].item())
            for term, part in form.tree.parts:
                formula = "=" + as_formula(part, cells.__getitem__)
                cells[term] = f"${chr(65 + len(cells) // 26)}{chr(65 + len(cells) % 26)}${row}"
                book.set_formula("S", row, 26 + len(cells), formula)
                assert len(formula) < 3000, name
            expected_in.append((row, 26 + len(cells), expected[index].item(), name))
    book.evaluate_all()
    for row, column, value, name in expected_in:
        assert book.get_value("S", row, column) == pytest.approx(value, rel=1e-7, abs=1e-9), name
