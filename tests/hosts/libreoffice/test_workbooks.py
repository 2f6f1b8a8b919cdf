"""The shipped workbooks in the real LibreOffice, against `xlfad calc`."""

import pytest

from tests.hosts.libreoffice.office import cells_of, recalculated, same, without_results
from tests.sheets.built import built
from xlfad.hosts.libreoffice import setup
from xlfad.sheets.calculation.designs import DESIGNS
from xlfad.sheets.catalogue import templates

# Every flaw sheet is calculated in LibreOffice without the add-in, and they all call the add-in in the same way.
FIRST = ["cct", "master-curve", "self-test"]
OTHERS = ["sct", "girth-embedded", *(name for name in templates() if name not in [*FIRST, *DESIGNS])]


# In groups: LibreOffice is slow to start, and groups can run side by side.
@pytest.mark.parametrize("names", [FIRST, OTHERS[::2], OTHERS[1::2]], ids="+".join)
@pytest.mark.short_run("+".join(FIRST))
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
