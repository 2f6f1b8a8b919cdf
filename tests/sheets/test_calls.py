"""What an edit of a template costs in Excel, where each call to Python takes milliseconds."""

import pytest

from tests.hosts.libreoffice.office import cells_of, recalculated, same, without_results
from tests.sheets.built import FEW, built
from tests.sheets.formulas import book_of, formulas, rules
from xlfad.cells import calling
from xlfad.hosts.headless import recalculate
from xlfad.hosts.headless.parsing import parse
from xlfad.sheets.catalogue import templates
from xlfad.sheets.finishing import laid_out
from xlfad.sheets.kit import Book, addin, fetched

MOST_CALLS = 100


def most_calls(node):
    """For any inputs. IF calculates only one of its branches."""
    counts = [most_calls(child) for child in node.children]
    if node.kind == "call" and node.value == "IF":
        return counts[0] + max(counts[1:])
    return sum(counts) + (node.kind == "call" and node.value.startswith("FAD_"))


def bound(name):
    return sum(
        most_calls(parse(formula)) for sheet in formulas(name).values() for formula in sheet if "FAD_" in formula
    )


@pytest.mark.parametrize("name", templates())
@pytest.mark.short_run(*FEW)
def test_even_an_edit_that_recalculates_everything_makes_at_most_100_calls(name):
    book = book_of(name)
    assert 0 < bound(name) <= MOST_CALLS
    # These would be calculated again for each cell that uses them.
    texts = [*rules(book), *(defined.attr_text for defined in book.defined_names.values())]
    assert not [text for text in texts if "FAD_" in text]


def test_a_real_calculation_stays_within_that_count(monkeypatch):
    made, find = [], calling._find
    monkeypatch.setattr(calling, "_find", lambda name: made.append(name) or find(name))
    recalculate(laid_out(templates()["iso27306"]))
    assert 50 < len(made) <= bound("iso27306")


def test_an_array_formula_that_the_addin_could_not_enter_again_is_not_written():
    with pytest.raises(ValueError, match="too long"):
        Book("long", "Long").fetch(f"FAD_X({'1,' * 125})", 2)


def test_without_the_addin_libreoffice_shows_the_stored_results_and_a_status_in_words(program, tmp_path):
    book = Book("status", "Status")
    book.page("Status").title_block("Status", "")
    stored = [built(name) for name in ("master-curve", "iso27306")]
    books = [without_results(book.close()), *stored]
    edited, *opened = recalculated(program("soffice"), tmp_path / "bare", tmp_path, *books)
    assert addin.ABSENT in cells_of(edited).values()
    for before, shown in zip(map(cells_of, stored), map(cells_of, opened), strict=True):
        changed = {sheet for (sheet, cell), value in before.items() if not same(shown.get((sheet, cell)), value)}
        assert changed == {fetched.SHEET}


@pytest.mark.parametrize("name", templates())
@pytest.mark.short_run(*FEW)
def test_every_template_shows_the_status(name):
    assert addin.NAME in book_of(name).defined_names
