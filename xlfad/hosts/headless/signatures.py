"""The spreadsheet functions that are calculated without an office program, and how each takes its arguments.

A function is listed only once its answers have been compared with another program's, or with Excel's documentation.
A letter stands for an argument. Capitals are optional, and letters after `+` repeat.

One value: `n` a number, `i` a number cut to a whole one, `t` text, `b` TRUE or FALSE, `v` any value.
A range or an array: `s` as a sample of its numbers, `r` as a list of its values, `w` whole, as rows.
The same, and evaluated as an array even outside an array formula: `a` as rows, `k` as a block to search.
A range only: `c` as a block of cells, `p` as its place.
"""

from functools import lru_cache

from xlfad.hosts.headless.operands import Uncalculable

_OF_NUMBERS = """SUM SUMSQ PRODUCT AVERAGE MIN MAX MEDIAN STDEV STDEV.S STDEVP STDEV.P VAR VAR.S VARP VAR.P AVEDEV DEVSQ
    GEOMEAN HARMEAN SKEW KURT MODE MODE.SNGL"""
_OF_VALUES = "AVERAGEA MINA MAXA COUNT COUNTA AND OR XOR"

_TOOLPAK = """CONVERT DELTA EDATE EOMONTH ERF ERFC GESTEP ISEVEN ISODD MROUND QUOTIENT RANDBETWEEN SQRTPI WEEKNUM
    YEARFRAC"""

_SIGNATURES = (
    # Logic and information
    ("", "TRUE FALSE NA"),
    ("b", "NOT"),
    ("v", "ISBLANK ISERR ISERROR ISNA ISNUMBER ISTEXT ISNONTEXT ISLOGICAL ERROR.TYPE N T SINGLE"),
    ("vvV", "IF"),
    ("vv", "IFERROR IFNA"),
    ("vv+v", "CHOOSE"),
    ("vv+vv", "IFS"),
    ("vvv+v", "SWITCH"),
    ("vvv+vv", "LET"),
    # Mathematics
    ("", "PI RAND"),
    ("n", "ABS SIGN INT EVEN ODD SQRT SQRTPI EXP LN LOG10 FACT"),
    ("n", "GAMMA GAMMALN GAMMALN.PRECISE ERFC ERF.PRECISE ERFC.PRECISE"),
    ("n", "SIN COS TAN COT SEC CSC ASIN ACOS ATAN SINH COSH TANH COTH ASINH ACOSH ATANH DEGREES RADIANS"),
    ("i", "ISEVEN ISODD"),
    ("nN", "LOG ERF DELTA GESTEP"),
    ("nI", "TRUNC"),
    ("ni", "ROUND ROUNDUP ROUNDDOWN"),
    ("nn", "ATAN2 POWER MOD QUOTIENT MROUND CEILING FLOOR RANDBETWEEN"),
    ("ii", "COMBIN PERMUT"),
    ("nNB", "CEILING.MATH FLOOR.MATH"),
    ("ntt", "CONVERT"),
    ("a", "MINVERSE MDETERM"),
    ("aa", "MMULT SUMXMY2"),
    ("a+a", "SUMPRODUCT"),
    ("nnnNB", "PMT PV FV"),
    ("ns+s", "NPV"),
    # Statistics
    ("s+s", _OF_NUMBERS),
    ("r+r", _OF_VALUES),
    ("ip+p", "SUBTOTAL"),
    ("c", "COUNTBLANK"),
    ("sn", "LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC TRIMMEAN"),
    ("si", "QUARTILE QUARTILE.INC QUARTILE.EXC"),
    ("nrB", "RANK RANK.EQ RANK.AVG"),
    ("cv", "COUNTIF"),
    ("cv+cv", "COUNTIFS"),
    ("cvC", "SUMIF AVERAGEIF"),
    ("ccv+cv", "SUMIFS AVERAGEIFS MINIFS MAXIFS"),
    ("aa", "SLOPE INTERCEPT RSQ CORREL PEARSON STEYX COVAR COVARIANCE.P COVARIANCE.S"),
    ("naa", "FORECAST FORECAST.LINEAR"),
    ("aABB", "LINEST"),
    ("aAAB", "TREND"),
    # Distributions
    ("n", "NORMSDIST NORMSINV NORM.S.INV PHI FISHER FISHERINV"),
    ("nb", "NORM.S.DIST"),
    ("nnn", "NORMINV NORM.INV LOGINV LOGNORM.INV LOGNORMDIST STANDARDIZE GAMMAINV GAMMA.INV"),
    ("nnnb", "NORMDIST NORM.DIST LOGNORM.DIST WEIBULL WEIBULL.DIST GAMMADIST GAMMA.DIST"),
    ("nnb", "EXPONDIST EXPON.DIST"),
    ("ni", "TINV T.INV T.INV.2T T.DIST.2T T.DIST.RT CHIDIST CHIINV CHISQ.INV CHISQ.INV.RT CHISQ.DIST.RT"),
    ("nib", "T.DIST CHISQ.DIST"),
    ("nii", "TDIST FDIST FINV F.INV F.INV.RT F.DIST.RT"),
    ("nni", "CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T"),
    # Text
    ("t", "LEN LOWER UPPER PROPER TRIM CLEAN CODE UNICODE"),
    ("v", "VALUE"),
    ("i", "CHAR UNICHAR"),
    ("tI", "LEFT RIGHT"),
    ("tii", "MID"),
    ("ti", "REPT"),
    ("tt", "EXACT"),
    ("ttI", "FIND SEARCH"),
    ("tttI", "SUBSTITUTE"),
    ("tiit", "REPLACE"),
    ("vt", "TEXT"),
    ("nIB", "FIXED"),
    ("t+t", "CONCATENATE"),
    ("r+r", "CONCAT"),
    ("wbw+w", "TEXTJOIN"),
    # Dates
    ("", "NOW TODAY"),
    ("n", "YEAR MONTH DAY HOUR MINUTE SECOND ISOWEEKNUM"),
    ("nI", "WEEKDAY WEEKNUM"),
    ("ii", "EDATE EOMONTH DAYS"),
    ("iii", "DATE TIME"),
    ("iiI", "YEARFRAC"),
    ("iit", "DATEDIF"),
    # Lookup and reference
    ("vkN", "MATCH"),
    ("vkiB", "VLOOKUP HLOOKUP"),
    ("vkK", "LOOKUP"),
    ("vkII", "XMATCH"),
    ("vkkAII", "XLOOKUP"),
    ("aiI", "INDEX"),
    ("riiII", "OFFSET"),
    ("tB", "INDIRECT"),
    ("R", "ROW COLUMN"),
    ("r", "ROWS COLUMNS ANCHORARRAY"),
    ("w", "TRANSPOSE"),
    ("iiIBT", "ADDRESS"),
    # Dynamic arrays
    ("iINN", "SEQUENCE"),
    ("aaA", "FILTER"),
    ("aBB", "UNIQUE"),
    ("aIIB", "SORT"),
    ("aiI", "TAKE DROP"),
    ("a+a", "HSTACK VSTACK"),
)
FUNCTIONS = {name: letters for letters, names in _SIGNATURES for name in names.split()}
TAKE_SEVERAL_AREAS = frozenset(f"{_OF_NUMBERS} {_OF_VALUES}".split())
_EMPTY_MEANS_DEFAULT = """ADDRESS LINEST TREND XMATCH XLOOKUP SEQUENCE FILTER UNIQUE SORT TAKE DROP FIXED
    CEILING.MATH FLOOR.MATH SUMIF AVERAGEIF"""
_ALSO_OPTIONAL = {("SEQUENCE", 0), ("TAKE", 1), ("DROP", 1), ("TEXTJOIN", 1)}
# These came from Excel's Analysis ToolPak, and take neither a flag nor an empty argument for a number.
TOOLPAK = frozenset(_TOOLPAK.split())
VOLATILE = frozenset({"NOW", "TODAY", "RAND", "RANDBETWEEN"})


def empty_means_default(name: str, place: int) -> bool:
    """Whether an argument that is left empty is as good as omitted. Otherwise it is 0, FALSE or empty text."""
    return (name in _EMPTY_MEANS_DEFAULT.split() and FUNCTIONS[name][place].isupper()) or (
        name,
        place,
    ) in _ALSO_OPTIONAL


@lru_cache(maxsize=1024)
def kinds(name: str, count: int) -> str:
    """A letter for each of a call's arguments.

    >>> kinds("SUMIFS", 5)
    'ccvcv'
    """
    if name not in FUNCTIONS:
        raise Uncalculable(f"it uses the function {name}, which xlfad does not calculate")
    fixed, _, repeated = FUNCTIONS[name].partition("+")
    extra = count - len(fixed)
    if count < sum(map(str.islower, fixed)) or (extra > 0 and (not repeated or extra % len(repeated))):
        raise Uncalculable(f"it gives {name} {count} argument{'s' * (count != 1)}, which xlfad does not calculate")
    return (fixed.lower() + repeated * count)[:count]
