"""The worksheet Inputs. Its key and value columns are the case, and the verdict and diagram stay in view above them."""

from collections.abc import Mapping
from itertools import groupby

from xlfad.assessment.keys import Key
from xlfad.assessment.layout import Layout
from xlfad.sheets.calculation import banner
from xlfad.sheets.calculation.designs import Design
from xlfad.sheets.entries import ASSESSED_AS, OPEN_QUESTION
from xlfad.sheets.kit import Page, Scatter, Value, example, styles
from xlfad.sheets.kit.page import EQUATION, SOURCE, SYMBOL, UNIT, VALUE
from xlfad.sheets.kit.verdict import AS_SHOWN, LOOK

COLUMNS = (250, 120, 116, 54, 276, 140)

# A label that fits its column, where the declared description does not, and what else the user should know.
WORDING: dict[str, tuple[str, str]] = {
    "flaw": ("", "Fixed by this template"),
    "load": ("Tensile load", "Give load or Pm, not both"),
    "Pm": ("", "On the gross section, as if there were no flaw"),
    "Pb": ("Primary bending stress", "Positive where it opens the flaw"),
    "pipe_face": ("", "Needed with pressure"),
    "pipe_ends": ("Ends of the pipe", "Closed ends carry the pressure as an axial stress"),
    "pressure": ("", "1 MPa is 10 bar"),
    "M_global": ("", "The flaw is taken to be at the most stressed fibre"),
    "line": ("Failure assessment line", "option-2 is by Ramberg-Osgood, without a plateau"),
    "ro_n": ("Ramberg-Osgood exponent n", "If blank, estimated from sy and su"),
    "M_in": ("In-plane moment in the brace", ""),
    "M_out": ("Out-of-plane moment in the brace", ""),
    "scf": ("Hot-spot SCF, axial load", ""),
    "scf_in": ("Hot-spot SCF, in-plane bending", "Needed with M_in"),
    "scf_out": ("Hot-spot SCF, out-of-plane bending", "Needed with M_out"),
    "stress_ratio": ("Membrane over bending stress", "At the hot spot"),
    "P_c": ("Axial capacity of the cracked joint", "If blank, calculated for a T or Y joint"),
    "M_c_in": ("In-plane moment capacity, cracked", "If blank, calculated for a T or Y joint"),
    "M_c_out": ("Out-of-plane capacity, cracked", "If blank, calculated for a T or Y joint"),
    "residual": ("", "Qm, Qb and Ksb are added to a rule chosen here"),
    "sy": ("", "At the assessment temperature"),
    "su": ("", "At the assessment temperature"),
    "plateau": ("", "TRUE or FALSE; state it if Lr is above 1"),
    "luders_strain": ("Measured Lüders strain", "With a plateau. A fraction; if blank, estimated"),
    "sy_weld": ("", "Lr takes the weaker of the two metals"),
    "crack_in": ("", "Needed with sy_weld and su_weld"),
    "Kmat": ("", "Give one of Kmat, ctod and J, or use the next group"),
    "ctod": ("Critical CTOD", ""),
    "J": ("Critical J", ""),
    "max_load": ("Toughness is a maximum-load result", "Such a result takes no correction"),
    "B_specimen": ("Thickness of the toughness specimen", "If given, the crack front correction applies"),
    "front_cap": ("Cap the crack front length", "At 2.5 (K/sy)², as in Maljaars 2022. BS 7910 has no cap"),
    "service_T": ("", "Needed with mc_T0, charpy_T27J or charpy_T40J"),
    "mc_T0": ("Master Curve's T0", "From fracture toughness tests"),
    "charpy_T27J": ("Charpy temperature for 27 J", "Or one at which the steel gave at least 27 J"),
    "charpy_T40J": ("Charpy temperature for 40 J", "Or one at which the steel gave at least 40 J"),
    "charpy_J": ("Charpy energy at service_T", "Alone, or as the limit to one of the three above"),
    "charpy_ductile": ("Charpy fractures fully ductile", "With charpy_J alone: the steel is on its upper shelf"),
    "L": ("Attachment length, toe to toe", "If given, the weld toe factor Mk applies"),
    "km": ("Misalignment factor", "Or give the measurements below"),
    "weld_B_other": ("Thickness across the offset", "With weld_offset, if it differs from B"),
    "weld_span": ("Span of the peak", "With weld_peaking: the whole span"),
    "sizing_a": ("Sizing allowance on a", "Added to the measured a"),
    "sizing_c": ("Sizing allowance on c", "Added to the measured c"),
    "kt": ("Stress concentration factor", "On the primary stresses, for K and Lr"),
    "weld_angle": ("", "Only with L"),
    "toe_radius": ("", "Only with L, for mk_method = hse"),
    "T_stress": ("T-stress from the primary load", "If blank, calculated where there is a solution"),
    "T_residual": ("Add the secondary stress's T-stress", ""),
    "a_over_W_specimen": ("Bend specimen's notch depth ratio", "Needed for a shallow notch; or give T_specimen"),
    "T_specimen": ("Specimen's T-stress", ""),
    "alpha": ("Ainsworth and O'Dowd's α", "For constraint = ainsworth. If both are blank, computed"),
    "k": ("Ainsworth and O'Dowd's k", "For constraint = ainsworth. If both are blank, computed"),
    "weibull_m": ("Beremin's exponent m", "For the computed α and k"),
    "beta_ratio": ("", "For constraint = iso27306"),
    "location": ("", "worst assesses every point that has a solution"),
    "solution_set": ("Solutions for K and Lr", "calibrated departs from BS 7910, by finite elements"),
    "safety_factor": ("Safety factor", "Divides the line radially"),
    "extrapolate": ("Go on outside a solution's range", "TRUE turns that refusal into a warning"),
}
# The loads mean other things where a flaw type has one of these keys.
WORDING_WITH: dict[str, dict[str, tuple[str, str]]] = {
    "scf": {
        "load": ("Axial load in the brace", "Tension positive. Give load or Pm, not both"),
        "Pm": ("Hot-spot membrane stress", "From axial load, instead of load"),
        "Pb": ("Hot-spot bending stress", "From axial load, with Pm"),
    },
    "pressure": {
        "load": ("Axial force, besides pressure's", "Tension positive. Give load or Pm, not both"),
        "Pm": ("", "As if there were no flaw"),
        "Pb": ("Bending stress through the wall", "Positive where it opens the flaw. Not the pipe's moment"),
    },
}
# A default is written into its cell only where that is harmless: Qm = 0, say, would settle an open question.
SHOWN_DEFAULTS = ("E", "nu", "extrapolate")
HIGHEST = 28  # pixels of a row
REFERENCE = styles.SMALL.but(text_wrap=False, shrink=True, num_format="@", locked=False, font_color="#0B3FA8")
OUTDATED = styles.FADED.but(font_strikeout=True)
PANE = (40, 24, 22, 42, 96)  # the heights of the rows that stay in view


def write(page: Page, layout: Layout, design: Design, case: Mapping[str, Value] | None) -> str:
    """A page with a row for each key, holding a case or else the example. Returns the cell that lists what is left of
    the example."""
    page.row = page.first_printed_row = len(PANE)
    page.running_title(design.title)
    page.heading("5  Inputs")
    page.header("Type in the shaded cells", "Key", "Value", "Unit", "Note", "Taken from (your note)", right=[VALUE])
    first, marked = page.row, []
    values = with_defaults(layout, design.example if case is None else case)
    for group, keys in groupby(layout.keys.values(), lambda key: key.group):
        page.subheading(group)
        for key in keys:
            row, (label, note) = page.row, wording(layout, key.name)
            page.input(key.name, "", values[key.name], key.measure or key.choices or bool, own=REFERENCE)
            page.put(row, 0, label, styles.CELL.but(shrink=True))  # one line, however long
            page.put(row, EQUATION, with_default(key, note), styles.SMALL.but(text_wrap=False, shrink=True))
            if key.name in design.example:
                marked.append((key.name, design.example[key.name], page.cell(row, SOURCE)))
                _mark(page, row, key.name, design.example[key.name], is_example=case is None)
    page.book.define("case", page.range(first, SYMBOL, page.row - 1, VALUE))
    unused = f'=AND($B{first + 1}<>"",TRIM($C{first + 1})="")'
    table = page.range(first, 0, page.row - 1, UNIT)
    page.highlight(table, unused, styles.FADED)
    # Typing 30% gives a cell that format. It would go on showing 30% where 0.3 mm is assessed.
    page.highlight(table, f'=$D{first + 1}<>""', styles.Style().but(num_format="General;-General"))

    page.subheading("How the flaw was idealised from its report, when these inputs were filled in")
    page.put(page.row, 0, None, styles.TEXT_INPUT.but(font_size=9), to=page.last)
    page.book.define(f"in_{ASSESSED_AS}", page.range(reasoning := page.row, 0))
    page.row += 1
    page.subheading("Your own open question")
    page.put(page.row, 0, None, styles.TEXT_INPUT, to=page.last)
    page.book.define(f"in_{OPEN_QUESTION}", page.range(page.row, 0))
    room = page.printable - 100
    for row in range(first, page.row):
        page.height(row, max(18, min(HIGHEST, room // (page.row - first))))
    page.height(reasoning, 46)
    page.height(page.row, 36)
    page.put(page.row + 1, 0, "While anything stands here, a flaw that passes is UNDECIDED.", styles.NOTE, to=page.last)
    page.last_printed_row = page.row = page.row + 1
    page.sheet.fit_to_pages(1, 1)

    page.put(page.row + 2, 0, "Still the example's", styles.SMALL)
    page.formula(page.row + 2, 1, f"={example.remaining(marked)}", styles.SMALL, to=page.last)
    return page.range(page.row + 2, 1)


def wording(layout: Layout, name: str) -> tuple[str, str]:
    """A key's label and note. A flaw type's own description of it comes before the general label."""
    own = next((own for key, own in WORDING_WITH.items() if key in layout.keys), {})
    if name in own:
        return own[name][0] or layout.keys[name].description, own[name][1]
    label, note = WORDING.get(name, ("", ""))
    return layout.flaw.dimensions.get(name) or label or layout.keys[name].description, note


def keep_in_view(page: Page, diagram: Scatter) -> None:
    """The verdict, the message and the diagram, in rows that do not scroll and are not printed."""
    verdict = page.formula(0, 0, banner.VERDICT, banner.LOOK.but(font_size=18), to=UNIT)
    point = '"Lr "&{}&"      Kr "&{}&"      Reserve factor "&{}'.format(*banner.FIGURES)
    page.formula(1, 0, f'=IFERROR({point}," ")', banner.LOOK.but(font_size=11), to=UNIT)
    page.formula(2, 0, banner.EXAMPLE, banner.LOOK.but(font_size=9, bold=False, shrink=True), to=UNIT)
    banner.colour(page, page.range(0, 0, 1, UNIT), verdict)
    banner.colour_example(page, 2, UNIT, verdict)
    page.formula(3, 0, AS_SHOWN, LOOK, to=UNIT)
    message = page.formula(4, 0, banner.message(520), styles.NOTE.but(indent=1, align="left"), to=UNIT)
    page.highlight(message, f'={message}<>"OK"', styles.CAUTION)
    for row, height in enumerate(PANE):
        page.height(row, height)
    page.guard(0, len(PANE) - 1, "This cell only shows a result. Type in the shaded cells below.")
    diagram.legend, diagram.area = False, (0.12, 0.04, 0.85, 0.76)
    left = sum(page.widths[:EQUATION]) + 6
    page.place(diagram, 0, x=left, y=2, width=sum(page.widths) - left, height=sum(PANE) - 4)
    page.sheet.freeze_panes(len(PANE), 0)


def with_defaults(layout: Layout, case: Mapping[str, Value]) -> dict[str, Value]:
    """What each input cell holds."""
    given = {"flaw": layout.flaw.name, **case}
    return {
        name: given.get(name, key.default if key.choices or name in SHOWN_DEFAULTS else None)
        for name, key in layout.keys.items()
    }


def _mark(page: Page, row: int, key: str, value: Value, *, is_example: bool) -> None:
    """The example's note. It is struck out beside any other number or word."""
    note = page.put(row, SOURCE, example.MARK if is_example else None, REFERENCE)
    if not isinstance(value, bool):
        page.highlight(note, f'=AND({note}="{example.MARK}",NOT({example.is_example(key, value)}))', OUTDATED)


def with_default(key: Key, note: str) -> str:
    """A key's note, with what a blank means."""
    if not key.default or key.name == "residual":
        return note
    default = f"If blank, {key.default:g}" if key.measure else f"If blank, {key.default}"
    return note if note and not key.measure else ". ".join(filter(None, (note, default)))
