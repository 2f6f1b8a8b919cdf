"""The symbols that a calculation sheet prints."""

import pytest

from xlfad.assessment.layout import layout_of
from xlfad.mechanics.flaws import FLAWS
from xlfad.printout.symbols import symbol
from xlfad.printout.terms import distinct

ONE_QUANTITY = {"mc_T0": "T0"}  # a key, and the step that stands for it when it is given


@pytest.mark.parametrize("flaw", FLAWS)
def test_no_two_quantities_of_a_sheet_share_a_symbol(flaw):
    layout = layout_of(flaw)
    steps = {row.step.name for row in layout.rows.values() if layout.forms(row)}
    names = steps | {ONE_QUANTITY.get(name, name) for name, key in layout.keys.items() if key.measure}
    symbols = list(map(symbol, names))
    assert not {name for name in names if symbols.count(symbol(name)) > 1}, "add one of them to SYMBOLS"


def test_a_term_does_not_take_the_symbol_of_a_step():
    """The girth flaw has the step Sm, which is σm. Each point of the front has its own g."""
    girth = layout_of("girth-surface")
    assert [symbol(distinct(name, girth, "")) for name in ("s_m", "s_flow", "g")] == ["σm′", "σf", "g"]
    assert symbol(distinct("g", girth, "surface")) == "g′"
