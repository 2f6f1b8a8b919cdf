"""A user's TRUE or FALSE in a sheet, which an Excel of another language may store as text."""

import pytest

from tests.hosts.libreoffice.office import column_a, recalculated, without_results
from tests.sheets.built import FEW
from tests.sheets.formulas import book_of, formulas, rules
from xlfad.base.flags import FALSE_WORDS, TRUE_WORDS, as_flag
from xlfad.hosts.headless import recalculate
from xlfad.hosts.headless.parsing import parse
from xlfad.sheets.catalogue import templates
from xlfad.sheets.kit import Book, flag

ENTRIES = [True, False, 1, 0, 2, None, " ", " wahr ", "Falsch", "*", "t?ue", "yes  y", "ES", *TRUE_WORDS, *FALSE_WORDS]


def readings():
    book = Book("flags", "Flags")
    page = book.page("Flags")
    for row, entry in enumerate(ENTRIES):
        page.formula(row, 0, f'=IFERROR({flag(page.put(row, 1, entry))},"neither")')
    return book.close()


def test_the_formula_reads_what_python_reads_also_in_libreoffice(program, tmp_path):
    expected = ["neither" if as_flag(entry) is None else as_flag(entry) for entry in ENTRIES]
    assert column_a(recalculate(readings()).data) == expected
    (saved,) = recalculated(program("soffice"), tmp_path / "profile", tmp_path, without_results(readings()))
    assert column_a(saved) == expected


def flags_of(book):
    """The names and addresses of the cells that offer TRUE and FALSE."""
    cells = {
        f"{sheet.title}!{cell}"
        for sheet in book
        for rule in sheet.data_validations.dataValidation
        if rule.formula1 == '"TRUE,FALSE"'
        for cell in rule.sqref.ranges
    }
    names = {name for name, defined in book.defined_names.items() if plain(defined.attr_text) in cells}
    return cells | names


def plain(reference):
    return reference.replace("$", "").replace("'", "")


def takes_as_boolean(node, is_flag):
    """Whether a flag's cell is compared with a Boolean or a number, calculated with, or used as a condition."""
    given = [child for child in node.children if child.kind == "reference" and is_flag(child.value)]
    if node.kind == "operator":
        is_wrong = given and node.value != "&" and ("value", "", ()) not in node.children  # a test for a blank is sound
    else:
        is_wrong = given and (node.value in ("AND", "OR", "NOT") or (node.value == "IF" and node.children[0] in given))
    return bool(is_wrong) or any(takes_as_boolean(child, is_flag) for child in node.children)


@pytest.mark.parametrize(
    ("formula", "is_wrong"),
    [("x=TRUE", True), ("IF(x,1,2)", True), ("1+NOT(x)", True), ("x*1", True), ('IF(x="",1,FAD_X(x))', False)],
)
def test_the_search_for_such_formulas(formula, is_wrong):
    assert takes_as_boolean(parse(formula), "x".__eq__) == is_wrong


@pytest.mark.parametrize("name", templates())
@pytest.mark.short_run(*FEW)
def test_no_formula_takes_a_users_flag_for_a_boolean(name):
    book, wrong = book_of(name), []
    flags = flags_of(book)
    words = {flag.rpartition("!")[2] for flag in flags}
    for sheet in book:
        for formula in {*formulas(name)[sheet.title], *rules([sheet])}:
            if any(map(plain(formula).__contains__, words)):

                def is_flag(reference, title=sheet.title):
                    return plain(reference) in flags or f"{title}!{plain(reference)}" in flags

                wrong += [formula] if takes_as_boolean(parse(formula), is_flag) else []
    assert flags
    assert not wrong
