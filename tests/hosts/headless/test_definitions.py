"""What LibreOffice 7 cannot judge, because it lacks the function or differs from Excel.

The values are worked from the definitions in Excel's help.
"""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.hosts.xlsx.books import book, stored, written
from xlfad.hosts.headless import evaluate, recalculate
from xlfad.hosts.headless.signatures import FUNCTIONS
from xlfad.hosts.xlsx.values import display

UNSURE = "not calculated"
DEFINED = {
    "LET(x,2,y,x+1,x*y)": "6",
    "_xlfn.LET(_xlpm.x,{1,2},SUM(_xlpm.x))": "3",
    "_xlfn.SINGLE({4,5})": "4",
    'XLOOKUP(2,{1,2,3},{"a","b","c"})': "b",
    'XLOOKUP(9,{1,2},{3,4},"none")': "none",
    "XLOOKUP(2.5,{3,1,2},{30,10,20},,1)": "30",
    "XLOOKUP(2,{1;2},{1,2;3,4})": "3,4",
    "XMATCH(2,{2,1,2},0,-1)": "3",
    "XMATCH(2.5,{3,1,2},-1)": "3",
    "SEQUENCE(2,2,0,5)": "0,5;10,15",
    "_xlfn._xlws.FILTER({1;2;3},{1;2;3}>1)": "2;3",
    'FILTER({1;2},{0;0},"none")': "none",
    "UNIQUE({2;1;2})": "2;1",
    "SORT({1,9;2,8},2)": "2,8;1,9",
    "TAKE({1;2;3},-2)": "2;3",
    "DROP({1;2;3},2)": "3",
    "HSTACK({1;2},{3;4})": "1,3;2,4",
    "VSTACK({1,2},{3,4})": "1,2;3,4",
    "{1,2,3}+{1,2}": "2,4,#N/A",
    '"z"<FALSE': "TRUE",
    "TRUE=1": "FALSE",
    'TRUE&""': "TRUE",
    'SUM("3",TRUE)': "4",
    "0^0": "#NUM!",
    "RANDBETWEEN(3,3)+INT(RAND())": "3",
    "AND(TODAY()>45000,NOW()-TODAY()<2)": "TRUE",
    # Arrays along a row
    'FILTER({80,300,90,100},{"b","d","b","b"}="b")': "80,90,100",
    'ROUND(FAD_K0(FILTER({80,300,90,100},{"b","d","b","b"}="b"),,,1),2)': "91.39",  # 20 + (mean of (K − 20)⁴)^¼
    "FILTER({1,2;3,4},{0,1})": "2;4",
    "FILTER({1,2;3,4},{1,0,1})": "#VALUE!",
    "FILTER({1;2},{1;#N/A})": "#N/A",
    'FILTER({1;2},{1;"a"})': "#VALUE!",
    "ERROR.TYPE(FILTER({1;2},{0;0}))": "14",
    "UNIQUE({1,1,2},TRUE)": "1,2",
    "UNIQUE({1,1,2})": "1,1,2",
    'UNIQUE({"a";"A";1;"1";TRUE},,TRUE)': "1;1;TRUE",
    "SORT({3,1,2})": "3,1,2",
    "SORT({3,1,2},,-1,TRUE)": "3,2,1",
    'SORT({TRUE;"b";2;"A";-1})': "-1;2;A;b;TRUE",
    'SORT({1,"x";2,"y";1,"z"},1,-1)': "2,y;1,x;1,z",
    "SORT({1,2;3,4},3)": "#VALUE!",
    "SORT({1,2;1,1},{1,2})": UNSURE,
    "SORT({1;#N/A})": UNSURE,
    "HSTACK({1;2;3},{4;5})": "1,4;2,5;3,#N/A",
    "VSTACK({1,2},3)": "1,2;3,#N/A",
    "TAKE({1,2,3;4,5,6},,-2)": "2,3;5,6",
    "TAKE({1,2,3},5,2)": "1,2",
    "ERROR.TYPE(TAKE({1,2},0))": "14",
    "DROP({1,2,3;4,5,6},,1)": "2,3;5,6",
    "DROP({1,2,3;4,5,6},-1,-1)": "1,2",
    "XLOOKUP(2,{1,2},{1,2;3,4})": "2;4",
    "XLOOKUP({2,1},{1;2},{7;8})": "8,7",
    'XLOOKUP(NA(),{1,2},{3,4},"none")': "#N/A",
    "XLOOKUP(1,{1,2},{3,4,5})": "#VALUE!",
    'XMATCH("w*",{"b","weld"},2)': "2",
    'XMATCH("w*",{"b","weld"})': "#N/A",
    "XMATCH(2.5,{1,2,3},1,2)": "3",
    "XMATCH(2,{3,1,2},0,2)": UNSURE,
    "SWITCH({1,2},1,7,2,3)": "7,3",
    # Empty arguments
    "ROUND(LINEST({12;14;16;18},{1;2;3;4},,FALSE),9)": "2,10",
    "ROUND(INDEX(LINEST({12;14;16;18},{1;2;3;4},,TRUE),1,1),9)": "2",
    "ROUND(SUM(TREND({12;14;16;18},{1;2;3;4},,TRUE)),9)": "60",
    "ROUND(TREND({12,14,16},,5,),9)": "20",
    "ROUND(LINEST({6;8;13;15},{1,1;2,1;3,2;4,2}),9)": "3,2,1",  # y = 1 + 2 x₁ + 3 x₂
    "ROUND(TREND({6,8,13,15},{1,2,3,4;1,1,2,2},{0,5;0,1}),9)": "1,14",
    "FIXED(1234.567,,TRUE)": "1234.57",
    'ADDRESS(2,3,,,"S")': "S!$C$2",
    'ADDRESS(2,3,2,FALSE,"My sheet")': "'My sheet'!R2C[3]",
    "SEQUENCE(,3,,2)": "1,3,5",
    'TEXTJOIN("-",,"a","","b")': "a-b",
    "XLOOKUP(9,{1,2},{3,4},,)": "#N/A",
    "IFS(FALSE,1,TRUE,)": "0",
    "ERF(1,)": UNSURE,
    # Errors, text and flags
    "COUNT(1,NA())": "1",
    'COUNT({1,#N/A,"2",TRUE},"2",TRUE,"a")': "3",
    'COUNTA(NA(),{1,""})': "3",
    "AVERAGE({2,TRUE},TRUE)": "1.5",
    'AVERAGEA({2,TRUE,"a"})': "1",
    "SUMPRODUCT({1,TRUE},{2,3})": "2",
    'SUMXMY2({1,"a",3},{0,5,1})': "5",
    "MATCH(TRUE,{1,TRUE},0)": "2",
    'MATCH("z",{1,"b",3})': "2",
    'SWITCH("2",2,"number","text")': "text",
    "LEN(TRUE)": "4",
    'FIND("","weld",3)': "3",
    'TEXT(100,"#.##")': "100.",
    "ISEVEN(TRUE)": UNSURE,
    "0.5^2000": "0",
    # The calendar
    'YEAR(1)&"-"&MONTH(1)&"-"&DAY(1)': "1900-1-1",
    "YEAR(DATE(108,1,2))": "2008",
    "WEEKNUM(DATE(2021,12,31))": "53",
    "DAYS(61,1)": "60",
    "TIME(2.5,0,0)*24": "2",
    "TIME(-2,30,5)": "#NUM!",
    'DATEDIF(DATE(2001,6,1),DATE(2002,8,15),"yd")': "75",
    'DATEDIF(DATE(2020,1,31),DATE(2020,2,29),"yd")': UNSURE,
}


def shown(formula):
    result = evaluate(formula)
    if result.problem and result.problem.kind == "uncalculated":
        return UNSURE
    rows = result.value if isinstance(result.value, list) else [[result.value]]
    return ";".join(",".join(map(display, row)) for row in rows)


@pytest.mark.parametrize("formula", DEFINED)
def test_a_formula_follows_its_definition(formula):
    assert shown(formula) == DEFINED[formula]


ARRAYS = st.integers(1, 3).flatmap(
    lambda width: st.lists(
        st.lists(st.sampled_from(["1", "2", '"a"', "TRUE"]), min_size=width, max_size=width), min_size=1, max_size=4
    )
)


@settings(max_examples=25)
@given(ARRAYS, st.integers(-3, 3))
def test_a_function_along_rows_is_the_transpose_of_the_same_down_columns(rows, count):
    down = "{" + ";".join(map(",".join, rows)) + "}"
    along = "{" + ";".join(map(",".join, zip(*rows, strict=True))) + "}"
    pairs = {
        f"UNIQUE({down},,{count > 0})": f"UNIQUE({along},TRUE,{count > 0})",
        f"SORT({down},1,SIGN({count}))": f"SORT({along},1,SIGN({count}),TRUE)",
        f"FILTER({down},INDEX({down},0,1)=1)": f"FILTER({along},INDEX({along},1,0)=1)",
        f"TAKE({down},{count})": f"TAKE({along},,{count})",
        f"DROP({down},{count})": f"DROP({along},,{count})",
        f"VSTACK({down},{{7,8}})": f"HSTACK({along},{{7;8}})",
    }
    for one, other in pairs.items():
        assert shown(f"TRANSPOSE({one})") == shown(other) != UNSURE


def test_flags_in_a_range_are_passed_over_as_text_is():
    names = [name for name, letters in FUNCTIONS.items() if letters == "s+s"] + ["COUNT", "SUMPRODUCT"]
    cells = {f"{column}{row}": value for column in "AB" for row, value in enumerate([1, 3, 3, 9, 4], 1)}
    for row, name in enumerate(names, 1):
        cells |= {f"C{row}": f"={name}(A1:A7)", f"D{row}": f"={name}(B1:B7)"}
    values = recalculate(book(**cells, A6=True, A7=False, B6="a", B7="b")).workbook.values(f"C1:D{len(names)}")
    assert all(isinstance(flags, float) and flags == text for flags, text in values)


DATA = {"A1": "weld", "A2": "plate", "A3": "weld", "B1": 2, "B3": 5, "C1": 0, "C2": 16, "D1": 355, "D2": 345}
DATA |= {"E1": "25", "E2": 25, "E3": True}
ON_CELLS = {
    'COUNTIFS(A1:A100,"<>weld")': 98,
    'COUNTIFS(A1:A100,"")': 97,
    'COUNTIFS(1:1,"weld")': 1,
    'COUNTIFS(1:1,"<>weld",2:2,"")': 16_384 - 4,
    'COUNTIF(E1:E2,"<>25")': 1,
    "COUNTIF(E1:E3,25)": 2,
    'COUNTIF(E1:E3,"true")': 1,
    'COUNTIF(E1:E3,"*")': 1,
    'COUNTIF(E1:E6,"<="&F1)': 0,
    'COUNTIF(E1:E6,">"&F1)': 0,
    'COUNTIF(B1:B3,">1,5")': "#NAME?",
    'SUMIF(B1:B3,">2",)': 5,
    "VLOOKUP(F1,C1:D2,2)": 355,
    "VLOOKUP(F1,C1:D2,2,FALSE)": "#NAME?",
    'ISBLANK(VLOOKUP("plate",1:3,500,FALSE))': True,
    'ISBLANK(HLOOKUP("weld",A:B,5000,FALSE))': True,
    "XMATCH(F1,A:A)": 4,
    "XMATCH(F1,A:A,0,-1)": 1_048_576,
    'SUMPRODUCT(MAX(IF(A1:A3<>"",B1:B3)))': 5,
    'SUMPRODUCT(MIN(IF(A1:A3<>"",B1:B3)))': "#NAME?",  # 0 in Excel, and 2 in LibreOffice
    # Ranges that would take for ever, cell by cell
    "COUNTBLANK(1:1048576)": 2**34 - len(DATA),
    'COUNTIFS(A:XFD,"",A:XFD,"<>x")': 2**34 - len(DATA),
    "SUM(1:1048576)": 748,
    'SUMIFS(B:XFD,A:XFC,"weld")': 7,
    "SUBTOTAL(102,A:XFD)": 7,
    "LEN(CONCAT(A:XFD))": 32,
    'VLOOKUP("plate",A:XFD,3,FALSE)': 16,
    "SUMPRODUCT(A:XFD)": "#NAME?",
    "SUMPRODUCT(A:A*1:1)": "#NAME?",
    "SUMPRODUCT(NORMSDIST(ROW(A:A)))": "#NAME?",
    "SUMPRODUCT(COUNTIF(A:A,A:A))": 5,
    'SUMPRODUCT(COUNTIF(E1:E3,{1,2,3,25,"25","TRUE",1}))': 5,  # the later ones by the index
    "ROWS(UNIQUE(A:A))": 3,
    "ROWS(FILTER(A:A,B:B>0))": 2,
}


@pytest.mark.parametrize("formula", ON_CELLS)
def test_blanks_and_the_ends_of_ranges(formula):
    def lay_out(workbook, sheet):
        data = workbook.add_worksheet("Data")
        for address, value in DATA.items():
            data.write(address, value)
        sheet.write("A1", "=" + re.sub(r"(?<=[(,*&])(?=[A-Z]\d|\w+:\w)", "Data!", formula))

    assert stored(recalculate(written(lay_out)).data, "A1") == [ON_CELLS[formula]]


def test_a_stray_cell_in_the_far_corner_does_not_make_a_range_endless():
    result = recalculate(book(B2=1, XFD1048576=2, A1="=SUM(B:XFD)", A2='=COUNTIF(B:XFD,">0")', A3="=SUM(XFD:XFD)"))
    assert stored(result.data, "A1", "A2", "A3") == ["#NAME?", "#NAME?", 2]
