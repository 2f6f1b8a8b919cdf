"""The worksheet Load path: the steps that rest on the load, at each load factor of a scan and then of a halving."""

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from xlfad.assessment.load_path import (
    CORNERS,
    EARLY,
    EARLY_SHARES,
    END,
    FURTHER_SHARES,
    MAX_RESERVE,
    SCALED_KEYS,
    SHARES,
)
from xlfad.base.expression.formula import as_formula, literal
from xlfad.mechanics.declarations import GIVEN, Form
from xlfad.sheets.calculation import peak
from xlfad.sheets.calculation.conditions import ALWAYS
from xlfad.sheets.calculation.repeated import HEADER, NUMBER, Repeated, here
from xlfad.sheets.calculation.steps import Steps
from xlfad.sheets.calculation.wording import REFUSED
from xlfad.sheets.kit import Page, styles

HALVINGS = 24
S_REF = "s_ref_cal"  # the reference stress that Lr is from, with or without finite element factors
PRINTED = (S_REF, "Lr", "K", "Kmat", "rho", "Kr", "FAL", "inside")
YIELD = "u_yield"  # a pipe also has this column, beside the page
HOT_SPOT = "s_hot"
NUMBER_OF, PASSES, FAILS, FACTOR, FIRST_STEP = range(5)
COLUMNS = (44, 104, 104, 104, *(75,) * len(PRINTED))
SOURCE = "The hidden sheet Load path"
ROW = 17  # pixels
FACTORS = NUMBER.but(num_format="0.00000000")


class LoadPath:
    """Written from the page's present row. Every load factor is an error while `gate` is not 1."""

    def __init__(self, page: Page, steps: Steps, gate: str) -> None:
        self.page, self._steps = page, steps
        usage = steps.usage
        scaled = [key for key in SCALED_KEYS if key in usage.options]
        varied = {key + GIVEN: f"({here(FACTOR)}*{steps.readings.value(key)})" for key in scaled}
        self.table = table = Repeated(steps, varied, FIRST_STEP, PRINTED + ((YIELD,) if YIELD in usage.used else ()))
        self._corners = [corner for corner in CORNERS if usage.holds(corner.when)]

        header, count = page.row, len(SHARES) + len(FURTHER_SHARES) + len(self._corners)
        self.scan = range(header + 2, header + 2 + count)
        self.halving = range(self.scan.stop + 1, self.scan.stop + 1 + HALVINGS + 1)
        page.header("No.", "Passes at", "Fails at", "Load factor", right=range(FIRST_STEP))
        page.height(header, 20)
        page.subheading("Scan, from no load to beyond the cut-off, with each corner of the path and of the line")
        page.row = self.scan.stop
        page.subheading("Halving the step in which the path first leaves the line")
        self.last_row = self.halving[-1]
        page.row = self.halving.stop
        page.subheading("The loads on either side of the reserve factor, which the working prints")
        self.bracket = range(page.row, page.row + 2)
        page.row = self.bracket.stop + 1
        # Only at a hot spot can the stress be so far beyond yield before collapse that the even steps are too coarse.
        self._early = range(page.row + 1, page.row + 1 + len(EARLY_SHARES) * (HOT_SPOT in usage.used))
        if self._early:
            page.subheading("A finer scan of low loads, used with a benefit from the T-stress")
            page.row = self._early.stop + 1
        if usage.layout.flaw.between and usage.layout.flaw.between.steps[-1].name in usage.used:
            peak.write(page, usage.layout.flaw.between, steps, table, SOURCE)

        self._inside = table.column("inside")
        free = table.write(page, header, [*self.scan, *self.halving[:-1], *self.bracket, *self._early])
        page.sheet.set_column_pixels(page.last + 1, free + 3, 92)
        self._write_scan(header, free + 1, gate)
        self._write_halving()
        for place, row in enumerate(self.bracket):
            page.formula(row, FACTOR, f"=ROUNDDOWN({page.cell(self.last_row, PASSES)},3)+{place}/1000", FACTORS)
        for row in (*self.scan, *self.halving):
            page.height(row, ROW)
        rows, top = page.range(self.scan[0], 0, self.halving[-2], page.last), self.scan[0]
        page.highlight(
            rows, f"=${_at(top, FACTOR)}=${_at(top - 1, FACTOR)}", styles.Style().but(font_color=styles.RULE)
        )
        page.highlight(rows, f'=${_at(top, self._inside)}&""="0"', styles.BAD)

    def cell(self, row: int, column: int) -> str:
        """A cell, for a formula on another sheet."""
        return f"{quote_sheetname(self.page.name)}!{_at(row, column)}"

    def reserve_factor(self) -> str:
        """The formula, for the working. Where the path is straight, the closed form lies within the last step."""
        passes, fails = (self.cell(self.last_row, column) for column in (PASSES, FAILS))
        r_F, r_limit = (self._steps.cell(self._steps.usage.resolve(name)) for name in ("r_F", "r_limit"))
        straight = (
            f"IF(AND({r_limit}>={passes}*{r_F},{r_limit}<={fails}*{r_F}*(1+1E-12),{r_F}>0),{r_limit}/{r_F},{passes})"
        )
        return f"IF({self.cell(self.scan[0], self._inside)}=1,{straight},0)"

    def acceptable(self) -> str:
        """The formula, for the working: the point is inside, and no smaller load of the scan fails."""
        return f"IF(AND({self._steps.cell('inside')}=1,{self.cell(self.halving[0], FAILS)}>=1),1,0)"

    def _write_scan(self, header: int, column: int, gate: str) -> None:
        page, top = self.page, self.scan[0]
        end, last = page.cell(top - 1, column + 1), page.cell(self.scan[-1] - len(self._corners), column + 1)
        for place, heading in enumerate(("Share", "Unsorted factor")):
            page.put(header, column + place, heading, HEADER)
        page.put(top - 1, column, "Cut-off at", HEADER)
        is_loaded, most = f"{self._steps.far('Lr')}>0", literal(MAX_RESERVE)
        page.formula(
            top - 1, column + 1, f"=IF({gate}=1,IF({is_loaded},{self._formula(END)},{most}),{REFUSED})", NUMBER
        )
        for row, share in zip(self.scan, (*SHARES, *FURTHER_SHARES), strict=False):
            page.put(row, column, round(share, 12), NUMBER)
            page.formula(row, column + 1, f"=MIN({_at(row, column)}*{end},{most})", NUMBER)
        for row, corner in zip(self.scan[::-1], self._corners, strict=False):
            when = self._steps.usage.holds(corner.when)
            test = is_loaded if when is ALWAYS else f"AND({is_loaded},{self._steps.readings.test(when, far=True)})"
            page.put(row, column, "corner", NUMBER)
            corner_at = f"MIN(IF({test},{self._formula(corner)},{last}),{last})"
            page.formula(row, column + 1, f"=IF(ISERROR({end}),{end},{corner_at})", NUMBER)
        unsorted = f"{page.cell(top, column + 1)}:{page.cell(self.scan[-1], column + 1)}"
        for number, row in enumerate(self.scan, 1):
            page.put(row, NUMBER_OF, number, NUMBER.but(num_format="0", font_color=styles.GREY))
            page.put(row, PASSES, None, NUMBER)
            page.put(row, FAILS, None, NUMBER)
            factor = f"SMALL({unsorted},{_at(row, NUMBER_OF)})"
            if number > len(SHARES):  # far beyond the cut-off an equation could overflow
                above = _at(row - 1, FACTOR)
                factor = f"IF(AND({_at(row - 1, self._inside)}=0,{above}>=MAX(1,{end})),{above},{factor})"
            page.formula(row, FACTOR, f"=IF(ISERROR({end}),{end},{factor})", FACTORS)
        wanted = self._steps.readings.test(self._steps.usage.holds(EARLY.when), far=True)
        for row, share in zip(self._early, EARLY_SHARES.tolist(), strict=False):
            page.put(row, column, round(share, 15), NUMBER)
            finer = (
                f"IF(AND({wanted},{end}*{self._formula(EARLY)}>1),{_at(row, column)}*{end},{page.cell(top, FACTOR)})"
            )
            page.formula(row, FACTOR, f"=IF(ISERROR({end}),{end},{finer})", FACTORS)

    def _write_halving(self) -> None:
        page, first = self.page, self.halving[0]
        scans = [
            [f"{page.cell(rows[0], column)}:{page.cell(rows[-1], column)}" for column in (FACTOR, self._inside)]
            for rows in (self.scan, self._early)
            if rows
        ]
        last, fails = page.cell(self.scan[-1], FACTOR), page.cell(first, FAILS)
        failing = ",".join(f"IF({insides}=1,{last},{factors})" for factors, insides in scans)
        below = ",".join(f"IF({factors}<{fails},{factors},0)" for factors, _ in scans)
        passing = f"IF(MIN({','.join(insides for _, insides in scans)})=1,{last},MAX({below}))"
        page.formula(first, FAILS, f"{{=MIN({failing})}}", FACTORS)
        page.formula(first, PASSES, f"{{={passing}}}", FACTORS)
        for number, row in enumerate(self.halving, 1):
            is_last = row == self.last_row
            page.put(row, NUMBER_OF, "Found" if is_last else number, NUMBER.but(num_format="0", font_color=styles.GREY))
            if row != first:
                passed, tried = f"{_at(row - 1, self._inside)}=1", _at(row - 1, FACTOR)
                page.formula(row, PASSES, f"=IF({passed},{tried},{_at(row - 1, PASSES)})", FACTORS.but(bold=is_last))
                page.formula(row, FAILS, f"=IF({passed},{_at(row - 1, FAILS)},{tried})", FACTORS)
            if not is_last:
                page.formula(row, FACTOR, f"=({_at(row, PASSES)}+{_at(row, FAILS)})/2", FACTORS)

    def _formula(self, form: Form) -> str:
        return as_formula(form.tree, self._steps.far)


def _at(row: int, column: int) -> str:
    return xl_rowcol_to_cell(row, column)
