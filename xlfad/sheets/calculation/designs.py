"""What sets each calculation sheet apart: its flaw type, its title and the example that it opens on."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlfad.mechanics.flaws import FLAWS

PAPER = "Maljaars, Rózsás, Walters and Slot, Eng. Fract. Mech. 268 (2022) 108446"


@dataclass(frozen=True)
class Design:
    """A template. Its sketch has the same name. `test` is the paper's code for the example, if it is a test.

    `remark` is printed with the basis of every case, and `credit` only while the sheet holds its example. Unless
    the sketch `shows_weld`, a view beside it does while there is one. A sketch that shows a weld calls for its
    residual stress.
    """

    name: str
    flaw: str
    title: str
    example: Mapping[str, float | str | bool]
    test: str = ""
    remark: str = ""
    credit: str = ""
    shows_weld: bool = False


# The pipes are invented: a vessel of 1000 mm for the axial flaws, and a pipeline of 508 mm for the girth flaws.
_VESSEL = {"B": 20, "pipe_OD": 1000, "pressure": 6, "sy": 355, "su": 510, "plateau": True, "Kmat": 110}
_PIPELINE = {"B": 19.1, "pipe_OD": 508, "pressure": 12, "M_global": 300, "sy": 450, "su": 570, "plateau": False}
_PIPELINE |= {"Kmat": 130}
_PIPES: dict[str, dict[str, float | str | bool]] = {
    "axial-surface": {"a": 5, "c": 25, "pipe_face": "internal", "residual": "heat-treated", **_VESSEL},
    "axial-through": {"a": 30, "residual": "heat-treated", **_VESSEL},
    "axial-extended": {"a": 3, "pipe_face": "internal", "residual": "heat-treated", **_VESSEL},
    "axial-embedded": {"a": 2, "c": 20, "p": 5, "pipe_face": "internal", "residual": "as-welded", **_VESSEL},
    "girth-surface": {"a": 4, "c": 25, "pipe_face": "external", "residual": "as-welded", **_PIPELINE},
    "girth-through": {"a": 25, "residual": "heat-treated", **_PIPELINE},
    "girth-extended": {"a": 2.5, "pipe_face": "external", "residual": "as-welded", **_PIPELINE},
    "girth-embedded": {"a": 2, "c": 20, "p": 4, "pipe_face": "external", "residual": "as-welded", **_PIPELINE},
}

# The tests are from Tables 1 and 2 of the paper, at their failure loads, with the lowest CTOD of their batch.
# fmt: off
DESIGNS = {design.name: design for design in (
    Design(
        "cct", "through", "Through-thickness flaw in a plate",
        {"a": 13.8, "B": 30, "W": 649, "load": 8800, "sy": 425, "su": 613, "plateau": True, "ctod": 0.21},
        "1A",
    ),
    Design(
        "hcct", "hole", "Flaws at both sides of a hole",
        {"a": 9.25, "B": 30, "W": 650, "D": 200, "load": 4850, "sy": 460, "su": 648, "plateau": True, "ctod": 0.086},
        "2E",
    ),
    Design(
        "sct", "surface", "Surface flaw in a plate",
        {"a": 9.2, "c": 42.5, "B": 30, "W": 650, "load": 8385, "sy": 425, "su": 613, "plateau": True, "ctod": 0.56},
        "3D",
    ),
    Design(
        "esct", "extended", "Extended surface flaw in a plate",
        {"a": 7.9, "B": 30, "W": 651, "load": 7095, "sy": 460, "su": 648, "plateau": True, "ctod": 0.37},
        "3E",
    ),
    Design(
        "csct", "surface", "Surface flaw between cover plates",
        {"a": 9.3, "c": 42.9, "B": 29.8, "W": 648, "load": 7807, "sy": 425, "su": 613, "plateau": True, "ctod": 0.56},
        "4D",
        "As in Maljaars 2022, the cover plates neither carry load nor raise the stress at the flaw.",
    ),
    Design(
        "cjsct", "surface", "Surface flaw at the weld toe of a cruciform joint",
        {"a": 17, "c": 37, "B": 45, "W": 110, "load": 1198, "residual": "table4-cruciform", "sy": 315, "su": 535,
         "plateau": False, "ctod": 0.06, "L": 90, "weld_angle": 25.7},
        "999.3",
        credit="The paper does not give L, which is taken as 2B.", shows_weld=True,
    ),
    Design(
        "cpsct", "surface", "Surface flaw in a curved plate",
        {"a": 15.2, "c": 75, "B": 45, "W": 375, "load": 5660, "sy": 325, "su": 550, "plateau": False, "ctod": 0.06},
        "601.3",
        "As in Maljaars 2022, the plate is assessed as flat: there is no bulging factor, so it is not for pressure.",
    ),
    Design(
        "dent", "double-edge", "Flaws in both edges of a plate",
        {"a": 4.98, "B": 41, "W": 173, "load": 3939, "residual": "table4-compressed", "sy": 567, "su": 644,
         "plateau": True, "ctod": 0.04},
        "354",
    ),
    Design(
        "tj", "tubular", "Surface flaw in the chord of a tubular joint",
        {"a": 9.1, "c": 42.5, "B": 45, "W": 2000, "chord_D": 711.2, "brace_d": 660.4, "brace_t": 16, "brace_angle": 45,
         "scf": 3.41, "stress_ratio": 0.87, "load": 5000, "residual": "heat-treated", "sy": 308, "su": 530,
         "plateau": False, "ctod": 0.08, "B_specimen": 44, "L": 22.5, "weld_angle": 25.7},
        "D",
        "A capacity that is not entered is that of a T or Y joint. With a hot-spot stress, enter L = 0.5B.",
        "The tube sizes are from Monica Nicoreac's FAD repository (MIT).",
    ),
    Design(
        "edge", "edge", "Flaw in one edge of a plate",
        {"a": 15, "B": 25, "W": 300, "Pm": 160, "sy": 355, "su": 510, "Kmat": 80},
    ),
    Design(
        "embedded", "embedded", "Embedded flaw in a plate",
        {"a": 4, "c": 25, "p": 10, "B": 40, "W": 500, "Pm": 200, "Qm": 150, "sy": 355, "su": 510, "Kmat": 65},
    ),
    Design(
        "corner", "corner", "Corner flaw in a plate",
        {"a": 8, "c": 12, "B": 30, "W": 250, "Pm": 200, "Qm": 100, "sy": 355, "su": 510, "Kmat": 65},
    ),
    *(Design(flaw, flaw, FLAWS[flaw].description, example) for flaw, example in _PIPES.items()),
)}
# fmt: on


def design_for(flaw: str) -> Design:
    """The plainest template for a flaw type."""
    return next(design for design in DESIGNS.values() if design.flaw == flaw)
