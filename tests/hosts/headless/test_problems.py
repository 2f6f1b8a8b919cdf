"""A cell without a trustworthy result is an error in the file and a line in the report, whatever it held before."""

import pytest

import xlfad
from tests.hosts.xlsx.books import CASE, SHEET, book, case_cells, edited, parts, stored, with_rows
from xlfad.hosts.headless import recalculate

OLD = "ACCEPTABLE"
VERDICT = '=IF(FAD_ASSESS(A1:B10,"acceptable"),"ACCEPTABLE","NOT ACCEPTABLE")'


def addresses(problems):
    return [problem.cell.a1 for problem in problems]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("MY_MACRO(1)", "function MY_MACRO"),
        ("BESSELJ(1,1)", "function BESSELJ"),
        ('IFERROR(MY_MACRO(),"ACCEPTABLE")', "function MY_MACRO"),
        ("IF(TRUE,1,MY_MACRO())", "function MY_MACRO"),
        ("IF(TRUE,1,2*MY_MACRO())", "function MY_MACRO"),
        ("IF(TRUE,1,2*SQRT(1,2))", "gives SQRT 2 arguments"),
        ("IF(TRUE,1,2*undefined)", 'name "undefined" is not defined'),
        ("IF(TRUE,1,2*B1)", "circular reference"),
        ("ISERROR(hidden)", "function MY_MACRO"),
        ('ISERROR(INDIRECT("hidden"))', "function MY_MACRO"),
        ("ROWS(MY_MACRO())", "function MY_MACRO"),
        ("[1]!SUM(1)", "[1]!SUM"),
        ("FAD_ASSES(1)", "the nearest is FAD_ASSESS"),
        ("LAMBDA(x,x)(1)", "LAMBDA"),
        ("IFERROR([1]Loads!A1,0)", "another workbook"),
        ("IFERROR([1]!load,0)", "another workbook"),
        ("IFERROR(INDIRECT(\"'[loads.xlsx]S'!A1\"),0)", "another workbook"),
        ("IFERROR(undefined,0)", 'name "undefined" is not defined'),
        ("IFERROR(itself,0)", "itself"),
        ("IFERROR(A1,0)", "circular reference"),
        ("IFERROR(B1,0)", "circular reference"),
        ("SUM(1;2", "cannot be read"),
        ('IFERROR("1,5"+1,0)', "regional settings"),
        ("IFERROR(MATCH(2,{3,1,2}),0)", "not in order"),
        ('TEXT(0.5,"# ?/?")', "gives TEXT the format"),
        ("ROWS(SEQUENCE(2000,2000))", "more than 2,000,000 values"),
    ],
)
def test_what_cannot_be_calculated_is_never_passed_off(formula, words):
    names = {"hidden": "=MY_MACRO()", "itself": "=itself+1"}
    result = recalculate(book(names, A1=(f"={formula}", OLD), B1=('=IFERROR(A1,"ACCEPTABLE")', OLD), C1="=1+1"))
    assert addresses(result.uncalculated) == ["A1", "B1"]
    assert words in result.report()[0]
    assert stored(result.data, "A1", "B1", "C1") == ["#NAME?", "#NAME?", 2]
    assert OLD.encode() not in parts(result.data)[SHEET].replace(b'"ACCEPTABLE"', b"")
    assert parts(result.data)[SHEET].count(b'ca="1"') == 2  # so that Excel calculates them on opening


@pytest.mark.parametrize(
    "reader",
    [
        "ISERROR(C3)", "COUNT(C1:C9)", "COUNT(C:C)", "COUNTA(3:3)", "COUNTBLANK(C2:C4)", "ISNUMBER(result)", "N(D3)",
        'COUNTIF(C1:C9,">1")', 'SUMIF(B1:B9,"",C1)', 'IFERROR(INDIRECT("C"&3),0)', "IFERROR(OFFSET(B2,1,1),0)",
        "IFERROR(INDEX(C1:C9,3),0)", "COUNT(B2:INDEX(D1:D9,4))", "COUNT(B3:D3 C1:C9)", "COUNT((B1,C3))",
        "COUNT(S:S!C3)", "IF(TRUE,1,2*C3)", "CHOOSE(1,1,MAX(1,IF(B1,-result)))", "IFERROR(1,SUM(B1,C1:C9))",
        "IFERROR(MATCH(1,C1:C9,0),0)", "LET(x,C3,1)", "SUBTOTAL(2,C1:C9)", 'FAD_WHY("FAD_FAL",C3,355,510)',
    ],
)  # fmt: skip
def test_nor_is_anything_that_rests_on_it_by_any_route(reader):
    result = recalculate(book({"result": "=S!$C$3"}, A1=(f"={reader}", OLD), C3=("=MY_MACRO()", 1), D3=("=C3", 1)))
    assert stored(result.data, "A1") == ["#NAME?"]
    assert [(str(p.cell), str(p.source or "")) for p in result.uncalculated][:2] == [("S!A1", "S!C3"), ("S!C3", "")]


def test_a_branch_that_is_not_taken_may_ask_for_its_own_place_and_is_volatile_if_it_reads_the_clock():
    result = recalculate(book(A1="=IF(TRUE,1,2*ROW(A1))", A2=("=IF(TRUE,1,2*NOW())", 5)), keep_volatile=True)
    assert (result.ok, stored(result.data, "A1", "A2")) == (True, [1, 5])


def test_a_data_table_is_not_calculated():
    row = '<row r="1"><c r="A1"><f t="dataTable" ref="A1:B1" r1="C1"/><v>1</v></c><c r="B1"><v>1</v></c></row>'
    assert stored(recalculate(with_rows(row)).data, "A1", "B1") == ["#NAME?", "#NAME?"]


def test_precision_as_displayed_is_not_ignored():
    result = recalculate(edited(book(A1="=1/3"), "xl/workbook.xml", "<calcPr", '<calcPr fullPrecision="0"'))
    assert "precision as displayed" in result.report()[0]


def test_a_stored_verdict_gives_way_to_the_true_one():
    result = recalculate(book(**case_cells(a=15), D1=(VERDICT, OLD), D2='=FAD_ASSESS(A1:B10,"Kr")'))
    assert stored(result.data, "D1", "D2") == ["NOT ACCEPTABLE", xlfad.assess(**{**dict(CASE), "a": 15}).Kr]
    assert result.ok
    assert result.change(result.outdated[0]) == 'stored "ACCEPTABLE", recalculated "NOT ACCEPTABLE"'


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (case_cells(a=30), "a/B = 1.2 is above 1"),
        (case_cells(su=300), "su"),
        (case_cells(Kmat=3162), "Kmat"),
        (case_cells(a=None), "a is missing or blank"),
        (case_cells(a="five"), 'a = "five" is not a number'),
        (case_cells(Pm="=NA()"), "Pm is the error #N/A"),
        ({**case_cells(), "A10": "E", "B10": 205}, "E = 205"),
        ({**case_cells(), "A10": "Qn", "B10": 355}, "Qn"),
    ],
    ids=["deeper than the wall", "su", "N/mm^1.5", "blank", "text", "error", "GPa", "misspelt"],
)
def test_bad_input_is_a_real_error_with_its_address_and_reason(cells, words):
    why = '=FAD_WHY("FAD_ASSESS",A1:B10,"acceptable")'
    result = recalculate(book(**cells, D1=(VERDICT, OLD), D2=('=IF(D1<>"NOT ACCEPTABLE","OK")', "OK"), D3=why))
    *verdicts, explanation = stored(result.data, "D1", "D2", "D3")
    assert verdicts == ["#NUM!", "#NUM!"]
    first, second = result.report()
    assert first.startswith("S!D1: refused: ") and words in first and words in explanation
    assert second == "  so no result in 1 dependent cell: S!D2"


def test_a_refusal_is_blamed_on_the_cell_where_the_trouble_began():
    result = recalculate(book(A1="=1/0", A2="=FAD_FAL(A1,355,510)", A3="=SUM(A2:A2)"))
    assert result.report() == [
        "S!A1: error: #DIV/0! (a division by zero)",
        "  so no result in 2 dependent cells: S!A2, S!A3",
    ]


def test_a_skipped_argument_is_not_zero():
    assert stored(recalculate(book(A1="=FAD_FAL(0,355,510,,TRUE)", A2="=FAD_FAL(,355,510)")).data, "A1", "A2") == [
        1,
        "#NUM!",
    ]


def test_a_deliberate_gap_is_no_problem_and_a_failed_lookup_is():
    assert addresses(recalculate(book(A1="=NA()", A2="=A1+1", A3="=MATCH(9,{1,2},0)")).problems) == ["A3"]
