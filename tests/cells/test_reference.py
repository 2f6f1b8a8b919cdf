from pathlib import Path

import pytest

from xlfad.cells.reference import pages

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", pages())
def test_the_reference_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text("utf-8") == pages()[name], "run: python -m xlfad.cells.reference docs"
