"""The self-test workbook must pass on a sound installation, and only on one."""

import io
from dataclasses import replace

import openpyxl
import pytest

from xlfad.base.errors import Refusal
from xlfad.cells import functions, table
from xlfad.hosts.headless import recalculate
from xlfad.sheets import self_test


@pytest.fixture(scope="module")
def layout():
    return self_test.build()


def verdict(layout, name):
    return recalculate(layout, {"in_prepared_by": name}).workbook.value("out_verdict")


def test_every_function_is_called_when_a_name_is_typed(layout):
    found = [cell.value for cell in openpyxl.load_workbook(io.BytesIO(layout))["Self-test"]["D"]]
    formulas = "".join(formula for formula in found if "in_prepared_by" in str(formula))
    assert not [name for name in functions() if f"{name}(" not in formulas]


def test_it_passes_only_once_it_has_been_run(layout):
    assert verdict(layout, None).startswith("Stored results")
    assert verdict(layout, "Tester").startswith("PASS")


def refuse(*_):
    raise Refusal("broken")


@pytest.mark.parametrize("python", [lambda *_: 1.0, lambda *_: "text", refuse], ids=["wrong", "text", "error"])
def test_one_broken_function_fails_it(layout, monkeypatch, python):
    function = functions()["FAD_SU_AT"]
    monkeypatch.setitem(table._declared, function.name, replace(function, python=python))
    assert verdict(layout, "Tester").startswith(f"FAIL: {len(function.examples)} of ")
