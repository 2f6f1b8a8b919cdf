"""Every listed function with each kind of awkward argument, against one run of the real LibreOffice."""

import math
import re

import pytest

from tests.hosts.headless.calls import calls, lay_out_data
from tests.hosts.xlsx.books import packed, parts, saved_by_libreoffice, written
from xlfad.cells import CellError
from xlfad.hosts.headless import recalculate
from xlfad.hosts.headless.signatures import FUNCTIONS, VOLATILE
from xlfad.hosts.xlsx import Area, Cell, Workbook

CALLS = list(dict.fromkeys(calls()))
NOT_IN_LIBREOFFICE = "LET SINGLE ANCHORARRAY XLOOKUP XMATCH SEQUENCE FILTER UNIQUE SORT TAKE DROP HSTACK VSTACK"

# Calls, as "NAME place change", in which xlfad follows Excel and LibreOffice does not. Those in which xlfad gives an
# error are told apart from those in which it gives a value; test_definitions.py has the values.
ERROR_IN_EXCEL = {
    "text is no flag, and no key among numbers": r".* numeral cell|LINEST [23] (empty )?text cell",
    "text is no number": r"(DELTA|GESTEP|ERF|YEARFRAC) [12] empty text cell",
    "an error is passed on": r"(SWITCH|LINEST|TREND|SUBTOTAL) \d error( cell)?",
    "0^0": r"operator None (0|Cells!A1) \^ (0|Cells!A1)",
    "outside the documented domain": r"(UNI)?CHAR 0 .*|CODE 0 .*|MROUND \d negative|GEOMEAN \d (empty|zero)"
    r"|LOGNORM\.?DIST 0 .*|(GAMMADIST|EXPON\.?DIST|CHIDIST) 0 negative",
    "no date is negative": r"(YEAR.*|MONTH|DAYS?|HOUR|MINUTE|SECOND|.*WEEK.*|EDATE|EOMONTH|DATEDIF) \d negative",
    "a number that is not in the list has no rank": r"RANK.* (0 fraction|1 signs)",
    "no pairs": r"SUMXMY2 \d nothing",
    "text is too long": r"TEXTJOIN None whole columns",
}
VALUE_IN_EXCEL = {
    "the calendar starts on 1 January 1900": r"(YEAR|MONTH|DAY|WEEKNUM|EDATE|EOMONTH|DATE) 0 .*",
    "the last days of a year stay in its week 53": r"WEEKNUM None WEEKNUM (44561|45291) .*",
    "a time is rounded to the second": r"(HOUR|MINUTE) None .*",
    "fractions of days, hours and minutes are cut off": r"(DAYS|TIME) \d (fraction|small)",
    "a number too small to hold is 0": r"operator None .*(\^ 1E\+200|1E\+200 \^ -2)",
    "wildcards match only text, and nothing is above nothing": r'(COUNT|SUM)IF None .* "[?*>]"',
    "an approximate match passes over other kinds of value": r'MATCH None (".*" text|Cells!A1 signs) -?1',
    "a blank result is 0": r"INDEX 0 chosen blanks",
    "the decimal point stays": r'TEXT None .* "#\.##"',
    "empty text is found at once": r"(FIND|SEARCH) 0 (empty|blank cell|empty text cell)",
    "pairs with text or a blank are left out": r"SUMXMY2 \d (blanks|text)",
    "an empty argument is 0, or the default": r"(IFERROR 0|IFNA 0|IFS 3|SWITCH 4|TREND 3|(SUM|AVERAGE)IF 2) empty",
    "a blank or a numeral is a number": r"(ISEVEN|ISODD|LARGE|SMALL) \d (blank|numeral) cell",
    "a numeral is not the number": r"SWITCH \d numeral cell",
    "LibreOffice misses the blanks at the end of a row": r"COUNTIFS None (whole rows|beyond .* along a row)",
    "LibreOffice does not take these arrays": r"(SWITCH|DELTA|GESTEP|ERF|YEARFRAC) \d (row|column) of values"
    r"|(AND|OR|XOR) 0 chosen blanks",
}


def area(number, call):
    return Area.of(Cell("S", 20 + 5 * number, 30), *((5 if call.name == "LINEST" else 2, 2) if call.array else ()))


def lay_out(workbook, sheet):
    lay_out_data(workbook)
    for number, call in enumerate(CALLS):
        if call.array:
            sheet.write_array_formula(*(edge - 1 for edge in area(number, call)[1:]), f"{{={call.formula}}}")
        else:
            sheet.write_formula(area(number, call).a1, f"={call.formula}")


@pytest.fixture(scope="module")
def outcomes(program, tmp_path_factory):
    """For each call, the values in xlfad (None if it is not calculated) and in LibreOffice."""
    data = packed({name: part.replace(b"</f><v>0</v>", b"</f>") for name, part in parts(written(lay_out)).items()})
    saved = saved_by_libreoffice(program("soffice"), tmp_path_factory.mktemp("calls"), {"calls": data})["calls"]
    result, other = recalculate(data), Workbook(saved)
    unknown = {problem.cell for problem in result.uncalculated}

    def both(place):
        own, theirs = ([value for row in book.values(place) for value in row] for book in (result.workbook, other))
        return None if place.first in unknown else own, theirs

    return {call: both(area(number, call)) for number, call in enumerate(CALLS)}


def alike(one, other):
    """Any error is as good as another: LibreOffice saves its own ones as #VALUE!. It has no flags but 0 and 1."""
    if isinstance(one, CellError) or isinstance(other, CellError):
        return isinstance(one, CellError) and isinstance(other, CellError)
    if isinstance(one, float | bool) and isinstance(other, float | bool):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=0 if one and other else 1e-12)
    return one == ("" if other is None else other)


def test_every_function_is_called():
    assert set(FUNCTIONS) - {call.name for call in CALLS} == {*NOT_IN_LIBREOFFICE.split(), *VOLATILE}


def test_a_result_is_libreoffice_s_unless_excel_is_known_to_differ(outcomes):
    unexplained, used = {}, set()
    for call, (own, theirs) in outcomes.items():
        if own is not None and not all(map(alike, own, theirs)):
            known = ERROR_IN_EXCEL if all(isinstance(value, CellError) for value in own) else VALUE_IN_EXCEL
            label = f"{call.name} {call.place} {call.change}"
            reasons = {reason for reason, pattern in known.items() if re.fullmatch(pattern, label)}
            used |= reasons
            if not reasons:
                unexplained[label, call.formula] = own[:4], theirs[:4]
    assert not unexplained
    assert used == {*ERROR_IN_EXCEL, *VALUE_IN_EXCEL}


def test_a_sound_call_is_calculated_whatever_the_direction_and_length_of_its_ranges(outcomes):
    sound = {call: own for call, (own, _) in outcomes.items() if re.match("none|along|beyond|whole", call.change)}
    assert not [call.formula for call, own in sound.items() if own is None and call.name != "INDEX"]
    assert sum(own is None for own, _ in outcomes.values()) < 0.08 * len(CALLS)
