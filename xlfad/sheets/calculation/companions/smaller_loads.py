"""Whether another case is acceptable: inside the line at its load, and at each smaller load that Python tries."""

from xlfad.assessment.load_path import CORNERS, EARLY, END, MAX_RESERVE, SCALED_KEYS, SHARES
from xlfad.base.expression.formula import literal
from xlfad.mechanics.declarations import GIVEN
from xlfad.sheets.calculation.companions.other_case import OtherCase
from xlfad.sheets.calculation.companions.worksheet import TABLES
from xlfad.sheets.calculation.load_path import HOT_SPOT
from xlfad.sheets.calculation.peak import PeakSearch
from xlfad.sheets.calculation.repeated import HEADER, NUMBER, Repeated, here
from xlfad.sheets.calculation.wording import NOTHING

FACTOR, INSIDE = TABLES, TABLES + 1


def acceptable(case: OtherCase, *, has_path: bool) -> str:
    """The cell that holds 1 if the case is tried and acceptable, and otherwise 0."""
    usage, inputs = case.usage, case.readings
    sheet, scaled = inputs.sheet, (key + GIVEN for key in SCALED_KEYS if key in usage.options)
    table = Repeated(case, {key: f"({here(FACTOR)}*{case.cell(key)})" for key in scaled}, INSIDE, ("inside",))
    if (peak := usage.layout.flaw.between) and (name := peak.steps[-1].name) in usage.used:
        search = PeakSearch(sheet.angles(peak), table, inputs.is_in_use(usage.used[name]))
        case.special[name] = lambda: search.highest(case)
    passes = f"{case.far('inside')}=1"
    if has_path:
        factors = _factors(case, case.add("", f"IF({passes},{_end(case)},0)", description="Load factor at the cut-off"))
        header = sheet.table(f"Smaller loads, {inputs.name}", len(factors))
        rows = range(header + 1, header + 1 + len(factors))
        table.write(sheet.grid, header, rows, f'IF({here(FACTOR)}=0,"{NOTHING}",IFERROR({{}},NA()))')
        sheet.grid.put(header, FACTOR, "Load factor", HEADER)
        for row, factor in zip(rows, factors, strict=True):
            sheet.grid.formula(row, FACTOR, f"=IFERROR(IF({factor}<1,{factor},0),0)", NUMBER)
        tried, inside = (sheet.grid.range(rows[0], column, rows[-1]) for column in (FACTOR, INSIDE))
        passes = f'AND({passes},COUNTIF({inside},1)=COUNTIF({tried},">0"))'
    about = (inputs.name, "Inside the line, all the way up to this load", "acceptable")
    return sheet.add(about, f"IFERROR(IF({passes},1,0),0)", is_flag=True)


def _end(case: OtherCase) -> str:
    return f"IF({case.far('Lr')}>0,{case.value(END)},{literal(MAX_RESERVE)})"


def _factors(case: OtherCase, end: str) -> list[str]:
    """The formula of each load factor. One that is 0, an error, or 1 or more is not tried.

    A case that is inside at its own load has not reached the cut-off, so no share of 1 or more counts.
    """
    factors = [f"{literal(share)}*{end}" for share in SHARES if share < 1]
    for corner in CORNERS:
        if corner.inputs and (when := case.usage.holds(corner.when)):
            at = f"IF({end}>0,{case.value(corner, when=when)},0)"
            factors.append(case.add("", at, when, description="Load factor at a corner of the path or the line"))
    return factors


def needs_a_finer_scan(case: OtherCase) -> str:
    """The test that Python would also try the many low loads of `EARLY_SHARES`, for which these tables have no rows."""
    usage = case.usage
    if HOT_SPOT not in usage.used:  # as on the sheet Load path
        return ""
    return f"IF({case.readings.is_in_use(usage.holds(EARLY.when))},({_end(case)})*({case.value(EARLY)})>1,FALSE)"
