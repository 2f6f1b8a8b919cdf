"""A user's TRUE or FALSE in a sheet, which an Excel of another language may store as text."""

from tests.hosts.libreoffice.office import column_a, recalculated, without_results
from xlfad.base.flags import FALSE_WORDS, TRUE_WORDS, as_flag
from xlfad.hosts.headless import recalculate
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
