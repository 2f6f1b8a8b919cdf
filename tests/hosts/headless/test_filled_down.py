"""A formula that is compiled once for its column gives what each of its cells gives alone."""

import weakref

from hypothesis import given
from hypothesis import strategies as st

from tests.hosts.xlsx.books import book, with_rows
from xlfad.base.memory import without_collection
from xlfad.hosts.headless import recalculate
from xlfad.hosts.xlsx import Workbook

ROWS = range(2, 7)
DATA = {f"A{row}": 2.0**row for row in range(1, 9)} | {f"B{row}": f"=A{row}+B{row + 1}" for row in range(1, 9)}
NAMES = {"beside": "=S!$A1", "above": "=S!$A1048576", "fixed": "=S!$A$3", "LOG2R": "=3"}
TERMS = st.sampled_from(
    [
        "A{0}", "$A{1}", "A$4", "A4", "S!B{2}", "SUM(A$4:B{0})", "SUM(B{1}:A{2})", "SUM(S:S!A{0})", "ROWS({1}:$3)",
        "ROW()", "A1:A8", "$A$1:$A$8", "beside", "above", "fixed", "LOG2R", 'LEN("A{0}")', "LOG10(A{0})",
        'INDIRECT("A"&ROW())', "INDEX(A$1:A{2},ROW())", "OFFSET(A{0},1,0)", "SUM(A$1:INDEX(B:B,ROW()))",
        "LET(x,A{1},x*x)", "IF(A{0}>9,A{1},B{2})", "SUM((A{1},A{2}))", "COUNTIF(A$1:A{0},A{1})",
        "SUM({{1,{0}}})", 'INDIRECT("beside")', "IF(ROW()>3,2*B{2}+MAX(A$4,fixed),-B{1})",
    ]
)  # fmt: skip


@given(st.lists(TERMS, min_size=1, max_size=3))
def test_a_column_of_formulas(terms):
    formulas = [" + ".join(terms).format(row, row - 1, row + 1) for row in ROWS]
    cells = {f"D{row}": f"={formula}" for row, formula in zip(ROWS, formulas, strict=True)}
    cells |= {f"E{row}": f"={formula}+0*{row}" for row, formula in zip(ROWS, formulas, strict=True)}  # all unlike
    result = recalculate(book(NAMES, **DATA, **cells))
    assert result.ok
    assert result.workbook.values("D2:D6") == result.workbook.values("E2:E6")


def test_only_the_rows_that_read_a_bad_cell_share_its_fate():
    cells = {f"B{row}": f"=A{row}+SUM(C{row}:D{row})" for row in range(1, 6)}
    result = recalculate(book(**cells, A2="=MY_MACRO()", A3="=1/0", D4="=MY_MACRO()", D5="=B1+7"))
    sources = {problem.cell.a1: problem.source.a1 for problem in result.problems if problem.source}
    assert sources == {"B2": "A2", "B3": "A3", "B4": "D4"}
    assert result.workbook.value("B5") == 7


def test_a_branch_that_only_a_later_row_takes_waits_for_that_row_s_cells():
    cells = {f"A{row}": f"=IF(ROW()>2,10*B{row}+SUM(B{row}),0)" for row in range(1, 5)}
    result = recalculate(book(**cells, **{f"B{row}": ("=ROW()", 99) for row in range(1, 5)}))
    assert result.workbook.values("A1:A4") == [[0], [0], [33], [44]]


def test_a_workbook_is_freed_without_a_search_for_cycles():
    """A register's sheets are written one after another, and each takes tens of megabytes."""
    with without_collection():
        held = weakref.ref(recalculate(book(**DATA, C1="=IF(A1,SUM(A1:B99),-B1)")).workbook)
        assert held() is None


def test_a_shared_formula_wraps_round_at_the_foot_of_the_sheet():
    first = '<row r="1"><c r="B1"><f t="shared" ref="B1:B2" si="0">A1048576</f></c></row>'
    assert Workbook(with_rows(first + '<row r="2"><c r="B2"><f t="shared" si="0"/></c></row>')).formula("B2") == "=A1"
