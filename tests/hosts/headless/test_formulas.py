"""Ordinary formulas. Expected values that are not written out come from a run of the real LibreOffice."""

# ruff: noqa: E501

import math
import re

import pytest
from openpyxl.utils.datetime import to_excel

from tests.hosts.headless.test_definitions import DEFINED
from tests.hosts.libreoffice.office import without_results
from tests.hosts.xlsx.books import book, edited, opened, saved_by_libreoffice, stored, written
from xlfad.hosts.headless import recalculate
from xlfad.hosts.headless.signatures import FUNCTIONS

COLUMNS = {
    "A": [1, 2, 3, 5, 8, 13],
    "B": [2.5, -1, 7, 2.5, 0, 4],
    "C": [3, None, "b", 2, "'7", 9],
    "D": ["abc", "b", "Weld toe", "B", "bb", "=1+1"],
    "E": [1e-13, 2e-13, 3e-13, 3e-13, 6e-13, 9e-13],
    "F": [1, 2, "=1/0", 4, "=SUBTOTAL(9,F1:F2)", 6],
}
ALIKE = {
    "{}(0.3)": """ABS SIGN INT EVEN ODD SQRT SQRTPI EXP LN LOG LOG10 GAMMA GAMMALN GAMMALN.PRECISE ERF ERFC ERF.PRECISE
        ERFC.PRECISE SIN COS TAN COT SEC CSC ASIN ACOS ATAN SINH COSH TANH COTH ASINH ATANH DEGREES RADIANS NORMSDIST
        NORMSINV NORM.S.INV PHI FISHER FISHERINV""",
    "{}(-2.5)": "ABS SIGN INT EVEN ODD TRUNC SQRT LN ISEVEN ISODD",
    "{}(65)": "FACT ACOSH CHAR UNICHAR",
    "{}(800)": "COTH FISHERINV EXP",
    "{}(2.675,2)": "ROUND ROUNDUP ROUNDDOWN TRUNC FIXED ATAN2 POWER MOD QUOTIENT MROUND LOG DELTA GESTEP",
    "{}(-1250,-2)": "ROUND ROUNDUP ROUNDDOWN TRUNC",
    "{}(4.35*100,0)": "ROUNDDOWN ROUNDUP TRUNC",
    "{}(0.3,0.1)": "CEILING FLOOR CEILING.MATH FLOOR.MATH",
    "{}(-7,3)": "MOD QUOTIENT POWER CEILING.MATH FLOOR.MATH",
    "{}(7,3)": "COMBIN PERMUT",
    "{}(0.05,10,1000)": "PMT PV FV",
    "{}(A1:B6,C1:C6,4)": """SUM SUMSQ PRODUCT AVERAGE AVERAGEA MIN MAX MINA MAXA MEDIAN COUNT COUNTA STDEV STDEV.S STDEVP
        STDEV.P VAR VAR.S VARP VAR.P AVEDEV DEVSQ SKEW KURT AND OR XOR CONCAT""",
    "{}(E1:E6)*1E13": "SUM MIN MAX MEDIAN STDEV GEOMEAN HARMEAN MODE MODE.SNGL",
    "{}(F1:F6)": "SUM MAX MIN AVERAGE COUNT COUNTA AND",
    "{}(H1:H6)": "SUM MAX MIN AVERAGE COUNT COUNTBLANK ROWS COLUMNS",
    "{}(B1:B6,2)": "LARGE SMALL QUARTILE QUARTILE.INC QUARTILE.EXC",
    "{}(A1:A6,0.35)": "PERCENTILE PERCENTILE.INC PERCENTILE.EXC TRIMMEAN",
    "{}(E3,E1:E6)": "RANK RANK.EQ RANK.AVG",
    "{}(2.5,B:B,1)": "RANK RANK.AVG",
    "{}(B1:B6,A1:A6)": """SLOPE INTERCEPT RSQ CORREL PEARSON STEYX COVAR COVARIANCE.P COVARIANCE.S SUMXMY2 SUMPRODUCT
        LINEST TREND""",
    "{}(4,B1:B6,A1:A6)": "FORECAST FORECAST.LINEAR",
    '{}(B1:B6,">2")': "COUNTIF COUNTIFS SUMIF AVERAGEIF",
    '{}(D1:D6,"b*",A1:A6)': "SUMIF AVERAGEIF",
    '{}(A1:A6,B1:B6,">=2.5",D1:D6,"<>abc")': "SUMIFS AVERAGEIFS MINIFS MAXIFS",
    "{}(0.05,1.2,0.4)": "NORMINV NORM.INV LOGINV LOGNORM.INV LOGNORMDIST STANDARDIZE GAMMAINV GAMMA.INV",
    "{}(1.5,1.2,0.4,TRUE)": "NORMDIST NORM.DIST LOGNORM.DIST WEIBULL WEIBULL.DIST GAMMADIST GAMMA.DIST",
    "{}(1.5,1.2,0.4,FALSE)": "NORM.DIST LOGNORM.DIST WEIBULL.DIST GAMMA.DIST",
    "{}(1.5,4,TRUE)": "EXPONDIST EXPON.DIST T.DIST CHISQ.DIST",
    "{}(0.05,7)": "TINV T.INV T.INV.2T T.DIST.2T T.DIST.RT CHIDIST CHIINV CHISQ.INV CHISQ.INV.RT CHISQ.DIST.RT",
    "{}(0.05,7,2)": "TDIST FDIST FINV F.INV F.INV.RT F.DIST.RT CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T",
    '{}(" weld  TOE é")': "LEN LOWER UPPER PROPER TRIM CLEAN CODE UNICODE LEFT RIGHT T N",
    '{}("t",D3)': "FIND SEARCH EXACT CONCATENATE",
    "{}(45000.76)": "YEAR MONTH DAY HOUR MINUTE SECOND WEEKDAY WEEKNUM ISOWEEKNUM",
    "{}(45000,11)": "EDATE EOMONTH",
    "{}(45000,45500)": "DAYS YEARFRAC",
    "{}()": "TRUE FALSE NA PI ROW COLUMN",
    **{
        f"{{}}({cell})": "ISBLANK ISERR ISERROR ISNA ISNUMBER ISTEXT ISNONTEXT ISLOGICAL"
        for cell in ("A1", "C2", "D1", "F3", "NA()")
    },
}
OTHERS = r"""
-2^2 | 2^3^2 | 2*-3% | 1-2-3 | 0.1+0.2=0.3 | 1.1-1-0.1 | 1/C2 | C2+1 | C2&"x" | C2="" | C2=0 | C5+1 | D1+1 | (-8)^0.5
"a"="A" | "a"<"B" | 1E+99<"1" | C5=7 | 1/3&"" | 1&2+3 | "#N/A" | ISERROR("#N/A") | "a""b" | D6 | C2 | F3>1 | SUM(#REF!)
IF(B5,1,2) | IF(F3,1,2) | IF(A1>1,1) | IF(TRUE,1,1/0) | IFERROR(F3,"x") | IFNA(F3,1) | IFNA(NA(),1) | NOT(0)
CHOOSE(2,"a","b") | CHOOSE(3,1,2) | IFS(A1>1,1,A2>1,2) | SWITCH(A3,1,"a",3,"c") | SWITCH(9,1,"a","z") | ERROR.TYPE(F3)
VLOOKUP(5,A1:B6,2,FALSE) | VLOOKUP(4,A1:B6,2) | VLOOKUP(0,A1:B6,2) | VLOOKUP(4,A1:B6,2,FALSE) | VLOOKUP(8,A:B,2,0)
VLOOKUP("w*",D1:F6,2,FALSE) | HLOOKUP(2.5,A1:B6,3,FALSE) | LOOKUP(6,A1:A6,B1:B6) | MATCH("B",D1:D6,0) | MATCH(0,C1:C6,0)
MATCH(6E-13,E1:E6,0) | MATCH(2,{9,5,1},-1) | INDEX(A1:B6,3,2) | INDEX(A1:A6,7) | SUM(INDEX(A1:B6,0,2)) | DELTA(E1,E2)
SUM(A1:INDEX(A1:A6,3)) | SUM(OFFSET(A1,1,0,2,2)) | INDIRECT("B"&3) | SUM(INDIRECT("depths")) | ADDRESS(2,28,2)
SUM(A1:B3 B2:C6) | SUM(S:Last!A1) | 'Bob''s sheet'!A1*2 | SUM(A:A) | SUM(depths)*half | left_cell | ROW(B4) | COLUMN(C1:C2)
SUMPRODUCT((A1:A6>2)*B1:B6) | SUMPRODUCT(--(LEN(D1:D5)>1)) | SUMPRODUCT(ABS(B1:B6)) | SUMPRODUCT((A:A<3)*(B:B+1)) | SUBTOTAL(9,F4:F6) | SUBTOTAL(104,A1:A6)
COUNTIF(C1:C6,"") | COUNTIF(E1:E6,">2.5E-13") | COUNTIF(E1:E6,E3) | SUMIF(A1:A6,">2",F1:F6) | SUMIF(A1:A6,"<3",F1:F6)
MDETERM(A1:B2) | NPV(0.1,A1:A6) | CONVERT(1,"in","mm") | NORM.S.DIST(-6,TRUE) | NORM.S.INV(1E-9) | VALUE("1.5e3")
MID(D3,2,3) | REPT("ab",3) | SUBSTITUTE("aXbX","X","-",2) | REPLACE(D3,1,4,"Big") | TEXTJOIN(", ",TRUE,C1:C6)
TEXT(1234.567,"#,##0.00") | TEXT(0.256,"0.0%") | TEXT(-0.5,"0.00") | TEXT(1.2345E-7,"0.00E+00") | TEXT(99999,"0.0E+00")
TEXT(45000,"yyyy-mm-dd") | TEXT(2.5,"0.0 ""mm"" ") | DATE(2023,14,31) | TIME(13,30,5) | DATEDIF(45000,45500,"m")
SUM(Tests[K]) | COUNTA(Tests[[#All],[K]]) | INDEX(Tests[[T]:[K]],2,1) | Tests[[#Headers],[K]] | SUM(Tests[twice])
"""
ARRAYS = [
    "A1:B2*2", "A1:A2*{1,10}", "IF(A1:B2>1,A1:B2,0)", "SQRT(A1:A2)+A1", "TRANSPOSE(A1:B2)", "MMULT(A1:B2,A3:B4)",
    "MINVERSE(A1:B2)", "MAX(IF(B1:B6<3,A1:A6))", "IFERROR(F2:F3,9)", "A1:B1", "LINEST(B1:B6,A1:A6,TRUE,TRUE)",
]  # fmt: skip
FORMULAS = [
    *(call.format(name) for call, names in ALIKE.items() for name in names.split()),
    *re.split(r" \| |\n", OTHERS.strip()),
]


def lay_out(workbook, sheet):
    for letter, column in COLUMNS.items():
        for row, value in enumerate(column, 1):
            if value in ("'7", "=1+1"):
                sheet.write_string(f"{letter}{row}", value.lstrip("'"))
            else:
                sheet.write(f"{letter}{row}", value)
    for row, formula in enumerate(FORMULAS, 11):
        sheet.write(f"J{row}", row)
        sheet.write(f"K{row}", f"={formula}")
    sheet.write("K2", "=A1:A6*10")
    for place, formula in enumerate(ARRAYS):
        sheet.write_array_formula(2 * place, 12, 2 * place + 1, 13, f"{{={formula}}}")
    other = workbook.add_worksheet("Bob's sheet")
    other.write("A1", 100)
    columns = [{"header": "T"}, {"header": "K"}, {"header": "twice", "formula": "=Tests[@[K]]*2"}]
    other.add_table("C1:E3", {"name": "Tests", "columns": columns, "data": [[-20, 80], [0, 120]]})
    workbook.add_worksheet("Last").write("A1", 1000)
    workbook.define_name("depths", "=S!$A$1:$A$6")
    workbook.define_name("half", "=1/2")
    workbook.define_name("left_cell", "=S!$J1")


@pytest.fixture(scope="module")
def both(program, tmp_path_factory):
    """The sheet as xlfad and as LibreOffice calculate it."""
    data, folder = without_results(written(lay_out)), tmp_path_factory.mktemp("formulas")
    saved = saved_by_libreoffice(program("soffice"), folder, {"formulas": data})["formulas"]
    result = recalculate(data)
    assert not result.uncalculated
    return opened(result.data)["S"], opened(saved)["S"]


def alike(one, other):
    return one == other if str in (type(one), type(other)) else math.isclose(one, other, rel_tol=1e-10)


def differences(both, formulas):
    """Any error is as good as another: LibreOffice saves its own ones as #VALUE!."""

    def reading(cell):
        if cell.data_type == "e":
            return "an error"
        return to_excel(cell.value) if cell.is_date else float(cell.value) if cell.data_type == "b" else cell.value or 0

    pairs = {(address, formula): [reading(sheet[address]) for sheet in both] for address, formula in formulas.items()}
    return {key: pair for key, pair in pairs.items() if not alike(*pair)}


def test_formulas_give_what_libreoffice_gives(both):
    assert not differences(both, {f"K{row}": formula for row, formula in enumerate(FORMULAS, 11)})


def test_array_formulas_and_implicit_intersection_give_what_libreoffice_gives(both):
    cells = {f"{column}{row + 1}": ARRAYS[row // 2] for row in range(2 * len(ARRAYS)) for column in "MN"}
    assert not differences(both, {**cells, "K2": "A1:A6*10"})


def test_no_function_is_offered_without_a_comparison():
    used = set(re.findall(r"([A-Z][A-Z0-9.]*)\(", " ".join([*FORMULAS, *ARRAYS, *DEFINED])))
    assert set(FUNCTIONS) - used == {"ANCHORARRAY"}  # which test_arrays.py has


def test_dates_count_from_1904_in_a_workbook_that_says_so():
    data = edited(
        book(A1="=DATE(1904,1,2)", A2="=YEAR(1)"), "xl/workbook.xml", "<workbookPr", '<workbookPr date1904="1"'
    )
    assert stored(recalculate(data).data, "A1", "A2") == [1, 1904]


def test_a_long_chain_is_calculated_against_the_order_of_its_cells():
    data = book(**{f"A{row}": f"=A{row + 1}+1" for row in range(1, 2001)})
    assert recalculate(data).workbook.value("A1") == 2000
