"""A sound call of every listed function, and calls made from it with one awkward argument each.

The sheet Down holds a series in each column, and Along holds the same in rows. In a call, `@x` is the range of the
series x, and `@x:y` the block from x to y.
"""

# ruff: noqa: E501

import itertools
import re
from typing import NamedTuple

from xlfad.hosts.headless.signatures import FUNCTIONS, kinds
from xlfad.hosts.xlsx.addresses import column_letters

SERIES = {
    "x": [1, 2, 3, 5, 8, 13],
    "y": [2.5, 9, 7, 2.5, 0.5, 4],
    "words": ["abc", "b", "Weld toe", "B", "bb", "weld"],
    "blanks": [1, None, 3, 3, None, 9],
    "text": [1, "b", 3, 3, "7", 9],
    "error": [1, 2, 3, "=1/0", 8, 9],
    "signs": [-4, -1.5, 0, 0, 2, 6],
    "equal": [2, 2, 2, 2, 2, 2],
    "nothing": [None] * 6,
    "falling": [9, 7, 7, 3, 2, 1],
}
SOUND = {
    "": "TRUE FALSE NA PI",
    "0.3": """ABS SIGN INT EVEN ODD SQRT SQRTPI EXP LN LOG10 GAMMA GAMMALN GAMMALN.PRECISE ERFC ERF.PRECISE ERFC.PRECISE
        SIN COS TAN COT SEC CSC ASIN ACOS ATAN SINH COSH TANH COTH ASINH ATANH DEGREES RADIANS NORMSDIST NORMSINV
        NORM.S.INV PHI FISHER FISHERINV NOT ISBLANK ISERR ISERROR ISNA ISNUMBER ISTEXT ISNONTEXT ISLOGICAL ERROR.TYPE N T
        VALUE""",
    "65": "FACT ACOSH CHAR UNICHAR ISEVEN ISODD",
    "2.675,2": "ROUND ROUNDUP ROUNDDOWN TRUNC ATAN2 POWER MOD QUOTIENT MROUND LOG DELTA GESTEP ERF CEILING FLOOR",
    "-7.3,2,1": "CEILING.MATH FLOOR.MATH",
    "7,3": "COMBIN PERMUT IFERROR IFNA",
    "1,7,3": "IF CHOOSE",
    "0,7,1,3": "IFS",
    "2,1,7,2,3,9": "SWITCH",
    '2,"in","mm"': "CONVERT",
    "0.05,10,1000,50,1": "PMT PV FV",
    "0.05,@y,4": "NPV",
    "@y,4": """SUM SUMSQ PRODUCT AVERAGE AVERAGEA MIN MAX MINA MAXA MEDIAN COUNT COUNTA STDEV STDEV.S STDEVP STDEV.P VAR
        VAR.S VARP VAR.P AVEDEV DEVSQ GEOMEAN HARMEAN SKEW KURT AND OR XOR CONCAT""",
    "@y": "SUM AVERAGE MIN MAX PRODUCT MEDIAN STDEV VARP COUNT AND MODE MODE.SNGL COUNTBLANK ROWS COLUMNS TRANSPOSE ROW COLUMN",
    "9,@y": "SUBTOTAL",
    "102,@y": "SUBTOTAL",
    "@y,2": "LARGE SMALL QUARTILE QUARTILE.INC QUARTILE.EXC INDEX",
    "@y,0.35": "PERCENTILE PERCENTILE.INC PERCENTILE.EXC TRIMMEAN",
    "3,@x,1": "RANK RANK.EQ RANK.AVG MATCH",
    "3,@x,0": "MATCH",
    "7,@falling,-1": "MATCH",
    "@y,@x": "SLOPE INTERCEPT RSQ CORREL PEARSON STEYX COVAR COVARIANCE.P COVARIANCE.S SUMXMY2 SUMPRODUCT",
    "4,@y,@x": "FORECAST FORECAST.LINEAR",
    "@y,@x,TRUE,TRUE": "LINEST",
    "@y,@x,@signs,TRUE": "TREND",
    "{1,2;3,5}": "MINVERSE MDETERM",
    "{1,2;3,5},{1,0;2,4}": "MMULT",
    '@y,">2"': "COUNTIF",
    '@y,"<>3",@words,"<>b*"': "COUNTIFS",
    '@x,"<>3",@y': "SUMIF AVERAGEIF",
    '@y,@x,">=2",@words,"<>abc"': "SUMIFS AVERAGEIFS MINIFS MAXIFS",
    "0.7,TRUE": "NORM.S.DIST",
    "0.05,1.2,0.4": "NORMINV NORM.INV LOGINV LOGNORM.INV LOGNORMDIST STANDARDIZE GAMMAINV GAMMA.INV",
    "1.5,1.2,0.4,TRUE": "NORMDIST NORM.DIST LOGNORM.DIST WEIBULL WEIBULL.DIST GAMMADIST GAMMA.DIST",
    "1.5,4,TRUE": "EXPONDIST EXPON.DIST T.DIST CHISQ.DIST",
    "0.05,7": "TINV T.INV T.INV.2T T.DIST.2T T.DIST.RT CHIDIST CHIINV CHISQ.INV CHISQ.INV.RT CHISQ.DIST.RT",
    "0.05,7,2": "TDIST FDIST FINV F.INV F.INV.RT F.DIST.RT CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T",
    '" weld  TOE é"': "LEN LOWER UPPER PROPER TRIM CLEAN CODE UNICODE",
    '"weld toe",3': "LEFT RIGHT REPT",
    '"weld toe",2,3': "MID",
    '"weld","Weld"': "EXACT CONCATENATE",
    '"e","weld toe",3': "FIND SEARCH",
    '"weld toe","e","x",2': "SUBSTITUTE",
    '"weld toe",2,3,"x"': "REPLACE",
    '1234.567,"0.00"': "TEXT",
    "1234.567,1,TRUE": "FIXED",
    '"-",TRUE,@words,4': "TEXTJOIN",
    '"-",FALSE,@words': "TEXTJOIN",
    "45000.76": "YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM",
    "45000,2": "WEEKDAY WEEKNUM EDATE EOMONTH",
    "45500,45000": "DAYS",
    "45000,45500,1": "YEARFRAC",
    '45000,45500,"m"': "DATEDIF",
    "2023,14,31": "DATE",
    "13,30,5": "TIME",
    "3,@x:y,2,TRUE": "VLOOKUP HLOOKUP",
    "3,@x:y,2,FALSE": "VLOOKUP HLOOKUP",
    "4,@x,@y": "LOOKUP",
    "@x:y,2,1": "INDEX",
    "Down!B3,1,-1,1,1": "OFFSET",
    '"Down!B3",TRUE': "INDIRECT",
    '2,3,2,TRUE,"S"': "ADDRESS",
}
# On the sheet Cells.
CELLS = {"blank": None, "text": "b", "numeral": "2", "empty text": '=""', "error": "=NA()"}
NUMBERS = {"zero": "0", "one": "1", "negative": "-2", "fraction": "2.5", "small": "0.6", "large": "400"}

_OPERANDS = '0 -2 0.5 (0.1+0.2) 0.3 1E+200 "b" "B" "2" "_a" Cells!A1 Cells!A4 Cells!A5'
_DAYS = "36585 43861 43890 44255 44561 44562 45291"  # leap days, and the ends of months and years
_NUMBERS = "0 0.004 -0.004 0.5 2.675 -1234.5 99.995 1E+10 1.5E-7"
# Each template is filled with every combination of its values.
COMBINED = [
    ("{}{}{}", _OPERANDS, "+ - * / ^ & = < >=", _OPERANDS),
    (
        "{}(@{},{})",
        "COUNTIF SUMIF",
        "words blanks text signs error",
        '3 0 "3" "=3" "<>3" ">=3" "<0" "" "=" "<>" "b" "<>b" "B*" "?" "*" "<c" ">" "w~*" Cells!A1',
    ),
    ("MATCH({},@{},{})", '0 2.5 3 99 "b" "w*" "z" Cells!A1', "x words blanks text signs equal falling", "-1 0 1"),
    ("{}({},{})", "ROUND ROUNDUP ROUNDDOWN FIXED", _NUMBERS, "-2 0 2"),
    ("{}({},{},1)", "CEILING.MATH FLOOR.MATH", "-2.5 0 0.3 4.35", "-2 0.1 0.05"),
    ("{}({},{})", "MOD QUOTIENT CEILING FLOOR", "-2.5 0 7", "-2 0.25 3"),
    (
        "TEXT({},{})",
        _NUMBERS,
        '"0" "0.00" "#.##" "0.0#" "000" "#,##0.0" "0%" "0.0E+00" "0.0;(0.0)" "0;-0;\\z" "General"',
    ),
    (
        "TEXT({}.5625,{})",
        "45000 36585",
        '"d/m/yy" "dd.mmm.yyyy" "mmmm" "ddd" "dddd" "hh:mm" "h:mm:ss" "mm:ss" "h:mmAM/PM"',
    ),
    ("YEARFRAC({},{},{})", _DAYS, _DAYS, "0 1 2 3 4"),
    ("DATEDIF({},{},{})", _DAYS, _DAYS, '"y" "m" "d" "ym" "md" "yd"'),
    ("{}({},{})", "WEEKDAY WEEKNUM EDATE EOMONTH", _DAYS, "1 2 3 11 16 21"),
    ("{}({})", "HOUR MINUTE SECOND", "0.25 0.333333 0.999999 1.5104166"),
    ("{}({},10,1000,50,{})", "PMT PV FV", "0 1E-4 -0.1", "0 1"),
    ("{}({},{},{},{})", "NORM.DIST LOGNORM.DIST WEIBULL.DIST GAMMA.DIST", "1E-3 3 40", "0.5 20", "0.1 5", "0 1"),
    ("{}({},{})", "T.INV T.INV.2T CHISQ.INV CHISQ.INV.RT", "1E-5 0.5 0.999", "1 2 30 1000"),
    (
        "NORM.S.INV({})",
        "1E-300 1E-15 1E-6 0.5 0.999999",
    ),
    (
        "NORM.S.DIST({},1)",
        "-30 -8 -3 8",
    ),
    (
        "CONVERT(2.5,{})",
        '"ksi","MPa" "psi","Pa" "C","F" "K","C" "lbf","N" "ft","m" "kJ","J" "atm","Pa" "yr","day"',
    ),
]


class Call(NamedTuple):
    """`change` was made to the argument at `place`. With `array`, it is entered over a block of cells."""

    name: str
    change: str
    place: int | None
    formula: str
    array: bool = False


def address(series, along=False, last=6):
    """With `last` as None, whole columns or rows."""
    ends = [list(SERIES).index(name) + 1 for name in series.split(":")]
    first, final = ends[0], ends[-1]
    if along:
        return f"Along!A{first}:{column_letters(last)}{final}" if last else f"Along!{first}:{final}"
    first, final = column_letters(first), column_letters(final)
    return f"Down!{first}1:{final}{last}" if last else f"Down!{first}:{final}"


def lay_out_data(workbook):
    down, along, cells = (workbook.add_worksheet(name) for name in ("Down", "Along", "Cells"))
    for place, series in enumerate(SERIES.values()):
        down.write_column(0, place, series)
        along.write_row(place, 0, series)
    cells.write_column(0, 0, CELLS.values())


def calls():
    yield from _combinations()
    for text, names in SOUND.items():
        arguments = re.findall(r'(?:"[^"]*"|{[^}]*}|[^,])+', text)
        for name in names.split():
            yield from _calls_of(name, arguments)


def _combinations():
    for template, *lists in COMBINED:
        for values in itertools.product(*(choices.split() for choices in lists)):
            formula = re.sub(r"@([a-z:]+)", lambda series: address(series[1]), template.format(*values))
            yield Call(re.match(r"(?:([A-Z.]+)\()?", formula)[1] or "operator", " ".join(values), None, formula)


def _calls_of(name, sound):
    gives_array = name in ("LINEST", "TREND", "MINVERSE", "MMULT", "TRANSPOSE")

    def call(change, place=None, given=None, *, array=False, along=name == "HLOOKUP", last=6):
        arguments = [
            given if at == place else argument for at, argument in enumerate(sound) if given is not None or at != place
        ]
        spelt = re.sub(r"@([a-z:]+)", lambda series: address(series[1], along, last), ",".join(arguments))
        return Call(name, change, place, f"{name}({spelt})", array or gives_array)

    yield call("none")
    if any("@" in argument for argument in sound):
        yield call("along a row", along=True)
        yield call("beyond the used range", last=40)
        yield call("beyond the used range, along a row", along=True, last=40)
        yield call("whole columns", along=False, last=None)
        yield call("whole rows", along=True, last=None)
    if sound and FUNCTIONS[name].partition("+")[0][len(sound) - 1 :][:1].isupper():
        yield call("omitted", len(sound) - 1)
    for place, (kind, argument) in enumerate(zip(kinds(name, len(sound)), sound, strict=True)):
        if len(sound) > 1:
            yield call("empty", place, "")
        if re.fullmatch("@[a-z]+", argument):
            for series in list(SERIES)[3:]:
                yield call(series, place, f"@{series}")
                yield call(series, place, f"@{series}", along=True)
            yield call("one cell", place, "Down!A3")
            yield call("error", place, "#REF!")
            if kind not in "cp":
                yield call("constant", place, "{3;1;4;1;5;9}")
                yield call("constant", place, "{3,1,4,1,5,9}", along=True)
                yield call("chosen blanks", place, "IF(@x>1,@blanks)", array=True)
        elif argument[0] != "@":
            for row, change in enumerate(CELLS, 1):
                yield call(f"{change} cell", place, f"Cells!A{row}")
            for change, number in NUMBERS.items():
                yield call(change, place, number)
            if kind in "nitbv" and not gives_array:
                other = argument if kind == "t" else "1"
                yield call("row of values", place, f"{{{argument},{other}}}", array=True)
                yield call("column of values", place, f"{{{argument};{other}}}", array=True)
