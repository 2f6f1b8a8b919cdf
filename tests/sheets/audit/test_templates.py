"""Auditing the real templates."""

import random
import re

import pytest

from tests.hosts.libreoffice.office import without_results
from tests.hosts.xlsx.books import edited, packed, parts, saved_by_libreoffice
from tests.sheets.built import FEW, built
from xlfad import __version__
from xlfad.hosts.headless import recalculate
from xlfad.hosts.libreoffice import setup
from xlfad.hosts.xlsx import Workbook, without_formulas
from xlfad.sheets.audit import audit
from xlfad.sheets.audit.alterations import alterations
from xlfad.sheets.audit.record import read_record
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.finishing import laid_out


def findings(data):
    return [finding for section in audit(data).sections for finding in section.findings]


@pytest.fixture(scope="module")
def sct():
    return built("sct")


# The flaw sheets are all made alike, so the two largest stand for them.
@pytest.mark.parametrize("name", ["tj", "girth-embedded", *(name for name in templates() if name not in DESIGNS)])
@pytest.mark.short_run(*FEW)
def test_nothing_is_found_in_an_untouched_template(name):
    result = audit(laid_out(templates()[name]))
    _, template, inputs = result.sections  # it has no results yet
    assert template.findings == inputs.findings == []
    assert result.origin.startswith(f"Made by xlfad {__version__} from the template {name}, ")


@pytest.mark.parametrize("name", ["edge", "sct"])
@pytest.mark.short_run("edge")
def test_nor_after_libreoffice_has_saved_it_or_calculated_it(program, tmp_path, name):
    files = {"stored": built(name), "calculated": without_results(built(name))}
    setup.install(tmp_path / "profile")
    for data in saved_by_libreoffice(program("soffice"), tmp_path, files).values():
        assert findings(data) == []


def test_nor_after_libreoffice_has_calculated_it_without_the_add_in(program, tmp_path):
    filled = fill("edge", {"Qm": 100}).data
    files = {"bare": without_results(filled), "only-saved": filled}
    saved = saved_by_libreoffice(program("soffice"), tmp_path, files).values()
    assert [Workbook(data).value("xlfad_confirmed") for data in saved] == ["not asked", "yes"]
    assert [findings(data) for data in saved] == [[], []]


@pytest.mark.parametrize("prefix", ["[1]!", "'C:\\Users\\O''Neil\\AddIns\\xlfad.xlam'!", "_xludf."])
@pytest.mark.parametrize("template", ["edge", "sct"])
@pytest.mark.short_run("edge-[1]!", "edge-_xludf.")
def test_nor_with_the_add_in_s_path_before_each_function(template, prefix):
    contents = {
        name: re.sub(rb"(?=FAD_\w+\()", lambda _: prefix.encode(), content)
        if "worksheets/" in name and b"<f>" in content
        else content
        for name, content in parts(built(template)).items()
    }
    assert prefix in Workbook(packed(contents)).formula("out_critical_a")
    assert findings(packed(contents)) == []


def test_any_formula_that_is_overwritten_or_altered_is_found(sct):
    workbook = Workbook(sct)
    formulas = [cell for sheet in workbook.sheets.values() for cell in sheet.formulas]
    chosen = random.Random(1).sample(formulas, 60)
    for cell in chosen[:30]:
        workbook.set(str(cell), workbook.at(cell))
    for cell in chosen[30:]:
        found = workbook.sheets[cell.sheet].formulas
        found[cell] = found[cell]._replace(text=f"IFERROR({found[cell].text},0)")
    lines = alterations(workbook, read_record(workbook)).findings
    assert sorted(line.partition(": ")[0] for line in lines) == sorted(map(str, chosen))


def test_an_input_that_was_changed_without_calculating():
    workbook = Workbook(built("edge"))
    workbook.set("in_a", 60)
    assert any(
        '(out_verdict): stored "ACCEPTABLE", recalculated "NOT ACCEPTABLE"' in line
        for line in findings(workbook.to_bytes())[:3]
    )


def test_a_refused_input_fails_the_audit(sct):
    assert "refused: a/B" in findings(recalculate(sct, {"in_a": 40}).data)[0]


def test_a_template_without_its_record_or_its_formulas_does_not_pass():
    assert "is missing" in findings(edited(built("edge"), "xl/workbook.xml", "xlfad record", "other"))[0]
    assert "audit the original" in findings(without_formulas(built("edge")))[0]
