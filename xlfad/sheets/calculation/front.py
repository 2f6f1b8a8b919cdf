"""The first page: the verdict, the diagram, the flaw and the margins. It shows words where a result is an error."""

from xlfad.assessment.critical_value import ALL_FAIL, ALL_PASS
from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import Layout
from xlfad.assessment.steps.calibrated import CALIBRATED
from xlfad.sheets import rows_in_use, verdicts
from xlfad.sheets.calculation import banner, long_messages, results
from xlfad.sheets.calculation.case_summary import STRESS, value_row
from xlfad.sheets.calculation.designs import PAPER, Design
from xlfad.sheets.calculation.inputs import with_defaults
from xlfad.sheets.calculation.load_path import S_REF, YIELD
from xlfad.sheets.calculation.plots import Plots
from xlfad.sheets.calculation.wording import text
from xlfad.sheets.calculation.working import SheetWorking
from xlfad.sheets.kit import Page, example, quote, styles
from xlfad.sheets.kit.page import EQUATION, UNIT
from xlfad.sheets.kit.verdict import LOOK, assumed

COLUMNS = (206, 94, 68, 52, 394, 142)
RATIO = "0.000"
CURVE_HEIGHT = 220
RESULT_ROW, NOTE_ROW = 25, 27
NO_CURVE = "No point of the curve is within the range of the solutions"
NO_CRITICAL = "No curve of tolerable a: at no c was a critical a found within the range of the solutions"
NO_VALUE = {ALL_PASS: "all pass", ALL_FAIL: "fails at once"}  # what stands in the place of a critical value
AS_MEASURED = "The sizes in this section are as measured, before any sizing allowance"
BASIS = (
    "The flaw is acceptable if the point (Lr, Kr) lies inside the line, all the way up from no load to this one. "
    "No partial factors are built in: enter design values, or a safety_factor. Fatigue growth, ductile tearing and "
    "interaction with other flaws are not assessed."
)
SOURCES = (
    'xlfad was not written from a copy of BS 7910. "Second-hand" beside an equation means that it was taken from other '
    'publications or programs that quote the standard; "one source", that only one of them gave it; and "recalled", '
    "that it was written from memory, with no document to confirm it. Check such equations against your own copy. "
    f'"Maljaars 2022" is {PAPER} (CC BY 4.0).'
)


def verdict(page: Page, working: SheetWorking) -> None:
    """The verdict and the reserve factor, why, and what else a reader must know before relying on them."""
    row = page.row
    cell = page.formula(row, 0, banner.VERDICT, banner.LOOK, to=UNIT)
    shown = banner.LOOK.but(font_size=16, num_format='"Reserve factor on load  "0.00')
    page.formula(row, EQUATION, f'=IFERROR({banner.RESERVE}," ")', shown, to=page.last)
    page.height(row, 36)
    # Only a pipe has more to `inside` than the line.
    yields = "The point lies inside the line, but the pipe yields, with or without the flaw."
    returns = "The point lies inside the line, but the load path leaves it on the way up to this load."
    reason = (
        '=IF(ISERROR(out_verdict),"The reason is below.",'
        'IF(out_verdict="UNDECIDED","The assessment point lies inside the line, but a question is open: see below.",'
        'IF(out_verdict="ACCEPTABLE","The assessment point lies inside the line.",'
        'IF(out_FAL=0,"The assessment point lies beyond the cut-off for plastic collapse.",'
        f'IF(out_Kr<out_FAL,IF({working.steps.far("inside")}=1,"{returns}","{yields}"),'
        '"The assessment point lies outside the line.")))'
        f'&IF({verdicts.STATUS}="OK",""," Read the warning below."))'
        f"{_limited_by_yield(working)}"
        f'&IF(ISERROR(FIND("extrapolated",{verdicts.STATUS})),""," A solution is used OUTSIDE ITS RANGE.")'
        f"{_calibrated(working)})"
    )
    page.formula(row + 1, 0, reason, banner.LOOK.but(font_size=11, bold=False, shrink=True), to=page.last)
    page.formula(row + 2, 0, banner.EXAMPLE, banner.LOOK.but(font_size=10, shrink=True), to=page.last)
    page.height(row + 1, 19)
    page.height(row + 2, 19)
    banner.colour(page, page.range(row, 0, row + 1, page.last), cell)
    banner.colour_example(page, row + 2, page.last, cell)
    page.row += 3
    assumed(page)
    page.gap(3)
    labelled = LOOK.but(num_format='General;-General;General;"Checks of the inputs:  "@')
    status = page.formula(page.row, 0, banner.message(long_messages.STATUS_LETTERS), labelled, to=page.last)
    page.highlight(status, f'={status}<>"OK"', styles.CAUTION)
    page.height(page.row, 58)
    said = (
        f'=IF({verdicts.CONFIRMED}="yes",'
        '"The add-in confirms that the formulas are intact: it agrees with every step.",'
        f'IF({verdicts.CONFIRMED}="NO","The add-in DISAGREES.",IF(ISERROR(out_verdict)," ",'
        '"The add-in is not loaded here, so nothing has confirmed the formulas of this sheet.")))'
        f'&IF({rows_in_use.IS_STALE}," Before printing, read the note at the top of the sheet Working.","")'
    )
    opinion = page.formula(page.row + 1, 0, said, LOOK, to=page.last)
    page.highlight(opinion, f'=RIGHT({opinion},11)<>"every step."', styles.CAUTION)
    page.height(page.row + 1, 19)
    page.row += 2


def result(page: Page, working: SheetWorking, plots: Plots) -> None:
    """The main quantities, beside the diagram."""
    page.heading("1  Result")
    link = styles.HEADING.but(font_size=9, bold=False, font_color=styles.BLUE, align="right")
    page.put(page.row - 1, EQUATION, None, link, to=page.last)
    page.sheet.write_url(page.row - 1, EQUATION, "internal:in_a", page.book.format(link), "Type on the sheet Inputs")
    top, layout = page.row, working.layout
    rows = [
        ("s_ref", "Reference stress"),
        ("Lr", "Load ratio"),
        ("Lr_max", "Cut-off for plastic collapse"),
        *results.stress_intensities(layout),
        ("K", "Stress intensity that governs" if layout.flaw.points else "Stress intensity"),
        ("Kmat", "Toughness at the flaw"),
        ("rho", "Plasticity correction"),
        ("Kr", "Fracture ratio"),
        ("FAL", "The line at this Lr"),
        ("d", "Radial distance, positive outside"),
        ("reserve_factor", "Reserve factor on the primary load"),
    ]
    for name, description in rows:
        unit, is_main = layout.rows[name].unit, name in ("Lr", "Kr", "FAL", "reserve_factor")
        value = f"ROUNDDOWN(out_{name},3)" if name == "reserve_factor" else f"out_{name}"
        if name == "s_ref":  # the one that Lr is from
            value = f"IF(ISERROR(out_s_ref),NA(),{working.steps.far(S_REF)})"
        value_row(page, description, name, value, unit, STRESS if unit else RATIO, bold=is_main)
        page.height(page.row - 1, RESULT_ROW)
    left = sum(page.widths[:EQUATION]) + 8
    page.place(plots.diagram(), top, x=left, y=2, width=sum(page.widths) - left - 2, height=page.pixels_from(top) - 4)


def margins(page: Page, layout: Layout, plots: Plots) -> None:
    """The critical sizes and toughness, and the curves around them."""
    page.heading("3  Critical values, from the add-in")
    heading, has_length = page.row - 1, "c" in layout.keys
    for name, critical in results.critical_values(layout).items():
        _critical(page, layout, name, critical)
    charts = [plots.reserve(), plots.tolerable()] if has_length else [plots.reserve()]
    empty = NO_CRITICAL if has_length else NO_CURVE
    why = f'IF(why_critical_a="{results.NEEDS_ADDIN}","The curves need the add-in","{empty}")'
    note = styles.HEADING.but(font_size=9, bold=False, font_color=styles.GREY, align="right")
    said = f'=IF(ISERROR(out_Kr)," ",IF({plots.no_curve},{why},"{AS_MEASURED}"))'
    page.formula(heading, EQUATION, said, note, to=page.last)
    height = CURVE_HEIGHT - NOTE_ROW * (len(results.critical_values(layout)) - 4) // 2
    top, width = page.row, sum(page.widths) // len(charts)
    page.gap(height)
    for index, chart in enumerate(charts):
        page.place(chart, top, x=index * width, width=width - 4, height=height - 6)


def basis(page: Page, layout: Layout, design: Design) -> None:
    """The method and, for as long as every input is the example's, where that comes from."""
    page.heading("4  Basis")
    page.gap(3)
    page.note(" ".join(filter(None, (BASIS, design.remark, layout.flaw.accuracy))) + f"\n{SOURCES}")
    if design.test:
        words = (
            f"The inputs are the template's example: test {design.test} of Maljaars et al. (2022), with the lowest "
            f"CTOD of its batch. The load is the one that broke the specimen. {design.credit}"
        ).strip()
    else:
        words = "The inputs are the template's example, an invented case."
    same = ",".join(example.is_example(key, value) for key, value in with_defaults(layout, design.example).items())
    page.formula(page.row, 0, f'=IF(AND({same}),{text(words)}," ")', styles.NOTE.but(italic=True), to=page.last)
    page.fit(page.row, page.lines(words, 0, page.last, size=8.4))
    page.row += 1


def _calibrated(working: SheetWorking) -> str:
    """A fragment that names a departure from the standard."""
    if not (when := working.usage.holds(CALIBRATED)):
        return ""
    words = " solution_set = calibrated: a DEPARTURE FROM BS 7910."
    return f'&IF({working.readings.test(when, far=True)},"{words}","")'


def _limited_by_yield(working: SheetWorking) -> str:
    """A fragment that says when the unflawed pipe, and not the line, sets the reserve factor."""
    if YIELD not in working.usage.used:
        return ""
    path = working.path
    yielding = f"{working.steps.far('safety_factor')}*{path.cell(path.halving[-2], path.table.column(YIELD))}"
    return (
        f'&IFERROR(IF(AND(out_acceptable,ABS({yielding}-1)<1E-5)," Yield of the pipe sets the reserve factor.",""),"")'
    )


def _critical(page: Page, layout: Layout, name: str, critical: results.Critical) -> None:
    """A critical value, beside its meaning, its warning or the reason that there is none."""
    key, description, meaning, _, places, *_ = critical
    row, why = page.row, f"why_critical_{name}"
    none = f'IF(LEFT({why},7)="Refused","not found",NA())'
    for reason, shown in NO_VALUE.items():
        none = f'IF(ISNUMBER(FIND("{reason}",{why})),"{shown}",{none})'
    value = f"IF(ISERROR(out_Kr),NA(),IFERROR(out_critical_{name},{none}))"
    value_row(page, description, key, value, KEYS[key].unit, f"0.{'0' * places}", bold=True)
    words = long_messages.beside_critical(name, layout)
    words = f'IF({why}=" ",{quote(critical.needs)},{words})' if critical.when else words
    reason = f'=IF(ISERROR(out_Kr)," ",IF({why}="OK",{quote(meaning)},{words}))'
    page.formula(row, EQUATION, reason, styles.SMALL, to=page.last)
    page.height(row, NOTE_ROW)
