"""The iso27306 template's inputs, and the cases that are made of them."""

from collections.abc import Iterator, Mapping

from xlfad.assessment.keys import KEYS
from xlfad.base.measures import Measure
from xlfad.base.units import NU_STEEL
from xlfad.sheets import marks, sketches
from xlfad.sheets.calculation.inputs import REFERENCE
from xlfad.sheets.kit import Page, Value, styles
from xlfad.sheets.kit.page import DESCRIPTION, EQUATION, SYMBOL, VALUE
from xlfad.sheets.toughness.parts import NOTHING, case_blocks
from xlfad.toughness.ctod_ratio import PANELS
from xlfad.toughness.inputs import MEASURES

LEVELS = ("I", "II", "III")
READINGS = 40
_SKETCH_WIDTH = 330
FLAWS = {
    "CSCP": "surface",
    "ESCP": "corner",
    "ESCP-single": "corner",
    "CTCP": "through",
    "ETCP": "double-edge",
    "ETCP-single": "edge",
}
_SKETCHES = {
    "sct": "CSCP",
    "corner": "ESCP-single. ESCP has such a crack at each edge",
    "cct": "CTCP",
    "dent": "ETCP",
    "edge": "ETCP-single",
}
IS_SURFACE = "OR(" + ",".join(f'in_panel="{name}"' for name, kind in PANELS.items() if kind.is_surface) + ")"
# The panel and steel of D.3.1, at a stress below those that broke it, and the two readings that it prints.
EXAMPLE: dict[str, Value] = {
    **{"panel": "CTCP", "level": "II", "a": 25, "B": 25, "W": 250, "Pm": 400, "extrapolate": False},
    **{"sy": 530, "su": 646, "E": 206_000, "nu": NU_STEEL, "plateau": True, "luders_strain": 0.02},
    **{"ctod": 0.068, "ctod_mean": 0.11, "m": 36, "readings_panel": "CTCP"},
}
_AS_BY_DEFAULT = ("nu", "extrapolate")
_EXAMPLE_READINGS = ((20, 0.82, 0.074), (36, 0.82, 0.040))
_GROUPS = {
    "Panel": (
        ("panel", "Crack type", "See the sketches"),
        ("level", "Level that gives the verdict", "As agreed between the parties"),
        ("a", "Depth, or half length, or length", "Of one crack, as in the sketches"),
        ("c", "Surface crack's half length, or length", "Of one crack. Not used for CTCP and ETCP"),
        ("B", "Thickness of plate and specimens", "The standard's t"),
        ("W", "Full width", "β is for a plate much wider than its crack"),
        ("Pm", "Tensile stress", "On the gross section, as if there were no crack"),
    ),
    "Material, at the assessment temperature": (
        ("sy", "Yield strength", ""),
        ("su", "Tensile strength", ""),
        ("E", "Young's modulus", ""),
        ("nu", "Poisson's ratio", ""),
        ("plateau", "The steel has a yield plateau", ""),
        ("luders_strain", "Measured Lüders strain", "If blank, estimated"),
    ),
    "Toughness": (
        ("ctod", "Critical CTOD", "The value to assess with, such as the minimum of three equivalent"),
        ("ctod_mean", "Mean critical CTOD", "Chooses level II's m. Leave it blank to specify a steel: m is then 10"),
        ("m", "Weibull parameter for level III", "From Annex B, such as by FAD_WEIBULL_M"),
        ("beta0", "β0 for level II", "From the nomograph for this panel, m and RY. If blank, from section 5"),
        ("beta0_III", "β0 for level III", "Likewise"),
    ),
    "Options": (
        ("safety_factor", "Safety factor", "Divides the line radially. If blank, 1"),
        ("extrapolate", "Go on outside a range", "TRUE turns that refusal into a warning. β0 is never extrapolated"),
    ),
}
_OF_THE_CASE = (
    "a",
    "B",
    "Pm",
    "sy",
    "su",
    "E",
    "nu",
    "plateau",
    "luders_strain",
    "ctod",
    "safety_factor",
    "extrapolate",
)


def inputs(page: Page, marked: marks.Marks) -> None:
    """The sheet of inputs, with the sketches and the user's readings of the nomograph."""
    page.heading("4  Inputs")
    page.header("Type in the shaded cells", "Key", "Value", "Unit", "Note", marks.HEADING, right=[VALUE])
    own: dict[str, Measure | tuple[str, ...]] = {
        "panel": tuple(PANELS),
        "level": LEVELS,
        "ctod_mean": MEASURES["ctod"],
        "beta0_III": MEASURES["beta0"],
        **{name: MEASURES[name] for name in ("m", "beta0")},
    }
    for group, rows in _GROUPS.items():
        page.subheading(group)
        for key, description, note in rows:
            allowed = own.get(key) or KEYS[key].measure or bool
            page.input(key, description, EXAMPLE.get(key), allowed, note=note, own=REFERENCE)
            if key in EXAMPLE and key not in _AS_BY_DEFAULT:
                marked.input(page, key, EXAMPLE[key])
    _sketches(page)
    _readings(page, marked)


def cases(page: Page, betas: Mapping[str, str]) -> None:
    """A block of keys and values named `case_<level>` for each level, and `case` for the one that is chosen."""
    flaw = "in_panel"
    for name, kind in FLAWS.items():
        flaw = f'IF(in_panel="{name}","{kind}",{flaw})'
    common = {
        "flaw": flaw,
        "c": f"IF({IS_SURFACE},{_given('c')},{NOTHING})",
        "W": f'IF(in_panel="ESCP",in_W/2,{_given("W")})',
        **{key: _given(key) for key in _OF_THE_CASE},
    }
    page.banner("Cases", "What each level passes to the assessment. ESCP is one corner crack in half the width.")
    corrected = {level: {"constraint": '"iso27306"', "beta_ratio": beta} for level, beta in betas.items()}
    options = {"none": {"constraint": '"none"', "beta_ratio": NOTHING}, **corrected}
    case_blocks(page, {level: common | own for level, own in options.items()})


def longest_cases() -> Iterator[dict[str, object]]:
    """Each panel's case with the options that have the most working, below yield and beyond it."""
    for name, flaw in FLAWS.items():
        case: dict[str, object] = {key: EXAMPLE.get(key, 1) for key in _OF_THE_CASE if key != "luders_strain"}
        case |= {"a": 5, "c": 10} if PANELS[name].is_surface else {}
        case |= {"flaw": flaw, "W": 250, "constraint": "iso27306", "beta_ratio": 0.5, "safety_factor": 1.1}
        yield from (case | {"Pm": Pm, "plateau": plateau} for Pm in (100, 550) for plateau in (True, False))


def _given(key: str) -> str:
    return f'IF(in_{key}="",{NOTHING},in_{key})'


def _sketches(page: Page) -> None:
    right = sum(page.widths[:EQUATION])
    names = list(_SKETCHES)
    for start in range(0, len(names), 2):
        page.gap(6)
        for name, column, x in zip(names[start : start + 2], (0, EQUATION), (0, right), strict=False):
            page.put(page.row, column, _SKETCHES[name], styles.PLAIN.but(bold=True, font_color=styles.NAVY))
            page.picture(sketches.png(name), f"Sketch: {_SKETCHES[name]}", page.row + 1, x=x, width=_SKETCH_WIDTH)
        page.gap(18)
        page.reserve(_SKETCH_WIDTH * sketches.HEIGHT // sketches.WIDTH)


def _readings(page: Page, marked: marks.Marks) -> None:
    page.heading("5  Your readings of the nomograph", new_page=True)
    page.gap(3)
    page.note(
        "xlfad does not contain Figures 7 to 10. Read points of one nomograph from your own copy, in any order; for a "
        "surface crack, from the one for its a/t. β0 is interpolated linearly between them, at RY rounded down to two "
        "decimals. The example's two points are printed in D.3.1.3."
    )
    families = tuple(dict.fromkeys(kind.family for kind in PANELS.values()))
    page.input(
        "readings_panel",
        "The panel that they were read for",
        EXAMPLE["readings_panel"],
        families,
        note="They are not used for any other",
        own=REFERENCE,
    )
    marked.input(page, "readings_panel", EXAMPLE["readings_panel"])
    columns = {DESCRIPTION: "m", SYMBOL: "RY", VALUE: "beta0"}
    page.header("m", "RY", "β0", "", marks.HEADING, right=list(columns))
    top = page.row
    for index in range(READINGS):
        for column in columns:
            value = _EXAMPLE_READINGS[index][column] if index < len(_EXAMPLE_READINGS) else None
            page.put(page.row, column, value, styles.INPUT)
        page.gap(20)
    for column, name in columns.items():
        page.validate(top, column, MEASURES[name], last_row=page.row - 1, title=name)
    page.book.define("in_readings", page.range(top, DESCRIPTION, page.row - 1, VALUE))
    marks.notes(page, "readings", top, EQUATION, len(_EXAMPLE_READINGS))
    rows = ({f"INDEX(in_readings,0,{n})": x for n, x in enumerate(row, 1)} for row in _EXAMPLE_READINGS)
    marked.rows("readings", "readings", *rows)
