"""The shipped workbooks in the real LibreOffice, against `xlfad calc`."""

import pytest

from tests.hosts.libreoffice.office import cells_of, recalculated, same, without_results
from tests.sheets.built import built
from xlfad.hosts.libreoffice import setup
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.catalogue import templates

# Every flaw sheet is calculated in LibreOffice without the add-in, and they all call the add-in in the same way.
FLAW_SHEETS = ("sct", "cct", "girth-embedded")
NAMES = [*(name for name in templates() if name in FLAW_SHEETS or name not in DESIGNS), "self-test"]


# Two groups: LibreOffice is slow to start, and groups can run side by side.
@pytest.mark.parametrize("names", [NAMES[first::2] for first in range(2)], ids="+".join)
def test_they_recalculate_to_the_same_values(names, program, tmp_path):
    calculated = [built(name) for name in names]
    stripped = [without_results(data) for data in calculated]
    setup.install(profile := tmp_path / "profile")
    saved = recalculated(program("soffice"), profile, tmp_path, *stripped)
    wrong = {}
    for name, *versions in zip(names, calculated, stripped, saved, strict=True):
        formulas, (expected, given, found) = cells_of(versions[0], formulas=True), map(cells_of, versions)
        assert any("FAD_" in str(formula) for formula in formulas.values())
        assert not {*given} & {*formulas}
        for place, formula in formulas.items():
            if not same(found.get(place), expected.get(place)):
                wrong[name, *place] = (formula, found.get(place), expected.get(place))
    assert not wrong
