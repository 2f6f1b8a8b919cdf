"""The keys of a case, each declared once: its meaning, unit, limits, default and role."""

from dataclasses import dataclass, replace
from enum import Flag, auto
from functools import partial

from xlfad.base import measures as m
from xlfad.base.errors import Refusal, nearest, quoted
from xlfad.base.measures import Measure
from xlfad.base.units import E_STEEL, NU_STEEL
from xlfad.mechanics.constraint_gain import M_RANGE, USUAL_M
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.flaws.names import COMPONENTS


class Role(Flag):
    """What a key is to the assessment. Which keys scale, which are never dropped and which are searched follow."""

    NONE = 0
    PRIMARY_LOAD = auto()
    FOLLOWS_LOAD = auto()  # entered for the given load, and proportional to it
    SECONDARY_STRESS = auto()
    RAISES_STRESS = auto()  # without it K or Lr would be too low
    FLAW_SIZE = auto()
    FLAW_DETAIL = auto()  # the flaw's place, or an allowance on its size
    COMPONENT_SIZE = auto()
    STRENGTH = auto()
    TOUGHNESS = auto()
    TEMPERATURE = auto()  # colder is worse, except for a steel's own transition temperature, which is a TOUGHNESS too
    FOR_ONE_SIZE = auto()  # entered for the given sizes, and held when a search changes them
    WELD = auto()  # it shows that the flaw is at a weld
    DESCRIPTIVE = auto()  # it can be true of any case, so there is no warning where no solution reads it
    GROWTH = auto()  # only fatigue growth or tearing reads it, so it is no input of an assessment
    REPORTED = auto()  # it describes an indication, from which the flaw's type and sizes are worked out


@dataclass(frozen=True)
class Key:
    """An input. A number has a `measure`, a word has `choices`, and a flag has neither.

    `instead_of` names the key that this one is an alternative to. `assumed` says what leaving it blank takes for
    granted, where that is favourable. Keys with the same words answer for each other.
    """

    name: str
    description: str
    group: str = ""
    measure: Measure | None = None
    choices: tuple[str, ...] = ()
    default: float | str | bool | None = None
    role: Role = Role.NONE
    instead_of: str = ""
    assumed: str = ""

    @property
    def unit(self) -> str:
        return self.measure.unit if self.measure else ""


def _number(
    name: str,
    description: str,
    measure: Measure,
    default: float | None = None,
    role: Role = Role.NONE,
    instead_of: str = "",
    assumed: str = "",
) -> Key:
    return Key(name, description, "", measure.called(description), (), default, role, instead_of, assumed)


def _word(name: str, description: str, *choices: str, role: Role = Role.NONE, assumed: str = "") -> Key:
    return Key(name, description, choices=choices, default=choices[0], role=role, assumed=assumed)


def _flag(name: str, description: str) -> Key:
    return Key(name, description, default=False)


_size = partial(_number, measure=m.LENGTH, role=Role.FLAW_SIZE)
_load = partial(_number, default=0.0, role=Role.PRIMARY_LOAD)
_allowance = partial(_number, default=0.0, role=Role.FLAW_DETAIL, assumed="no sizing allowance")
_NO_RESIDUAL = "no residual stress"
_secondary = partial(_number, default=0.0, role=Role.SECONDARY_STRESS, assumed=_NO_RESIDUAL)
_raiser = partial(_number, role=Role.RAISES_STRESS)
_at_weld = partial(_number, role=Role.RAISES_STRESS | Role.WELD)
_misaligned = partial(_at_weld, assumed="no misalignment")
_strength = partial(_number, role=Role.STRENGTH)
_capacity = partial(_number, role=Role.STRENGTH | Role.FOR_ONE_SIZE)
_toughness = partial(_number, role=Role.TOUGHNESS)
_transition = partial(_number, measure=m.TEMPERATURE, role=Role.TOUGHNESS | Role.TEMPERATURE, instead_of="Kmat")
_GROWTH = Role.GROWTH | Role.DESCRIPTIVE
_growth = partial(_number, role=_GROWTH)
_REPORTED = Role.REPORTED | Role.DESCRIPTIVE
_reported = partial(_number, role=_REPORTED)
_SECTION = Role.COMPONENT_SIZE | Role.DESCRIPTIVE

_DEVIATION = Measure("Length", "mm", 0, 1000)
_DISTANCE = Measure("Length", "mm", 0, 1e9)
POSITION = Measure("Position", "mm", -1e12, 1e12)
_FACTOR = Measure("", "", 1, 100, hint="it multiplies the stress")
_PRESSURE = Measure("Pressure", "MPa", 0, 500, hint="it is internal, and in MPa: 1 MPa is 10 bar or 1 000 000 Pa")
_FORCE = Measure("Force", "kN", -1e9, 1e9)
_MOMENT = Measure("Moment", "kN·m", -1e9, 1e9)
_SCF = Measure("Stress concentration factor", high=100, positive=True)
_ANGLE = Measure("Angle", "°", 5, 90, hint="angles are in degrees from the plate's surface")
_MOMENT_CAPACITY = Measure("Moment", "kN·m", high=1e7, positive=True)
_PROBABILITY = Measure("", "", 1e-9, 0.999, hint="it is a fraction, not a percentage")
LUDERS_STRAIN = Measure("Measured Lüders strain", "", 0, 0.1, hint="strain is a fraction, not a percentage")

TRANSITION = "Toughness from T0 or Charpy"
AGAINST_CLEAVAGE = ("Toughness", TRANSITION, "Constraint")  # the groups that a resistance curve replaces

_GROUPS: dict[str, tuple[Key, ...]] = {
    "Flaw and component": (
        Key("flaw", "Flaw type", choices=(*FLAWS, *COMPONENTS)),
        _size("a", "Depth of the flaw; half length of a through flaw; half height of an embedded one"),
        _size("c", "Half length along the surface; the whole length of a corner flaw"),
        _number("p", "Ligament to the nearer surface", m.LENGTH, role=Role.FLAW_DETAIL),
        _number("B", "Thickness", m.THICKNESS, role=_SECTION),
        _number("W", "Full width", Measure("Width", "mm", 5, 1e12, hint="lengths are in mm, not m"), role=_SECTION),
        _number("D", "Hole diameter", m.LENGTH, role=Role.FLAW_DETAIL),
        _allowance("sizing_a", "Inspection's sizing allowance, added to a", _DEVIATION),
        _allowance("sizing_c", "Inspection's sizing allowance, added to c", _DEVIATION),
    ),
    "Indication as reported": (
        _reported("flaw_length", "Whole length of the indication", m.LENGTH),
        _reported("flaw_height", "Whole height of the indication, through the wall", m.LENGTH),
        _reported("flaw_top", "Depth to the flaw's top, from the scanning face", _DISTANCE),
        _reported("flaw_bottom", "Depth to the flaw's bottom, from the scanning face", m.LENGTH),
        Key("scan_face", "Face that the depths are measured from", choices=("internal", "external"), role=_REPORTED),
        _reported("flaw_start", "Where the flaw starts along the weld", POSITION),
        _number(
            "edge_distance",
            "Distance from the flaw's nearer end to a plate's edge",
            _DISTANCE,
            role=Role.REPORTED | Role.FLAW_DETAIL,
        ),
    ),
    "Pipe or vessel": (
        _raiser("pipe_OD", "Outer diameter", m.THICKNESS),
        Key("pipe_face", "Face at, or nearest to, the flaw", choices=("internal", "external"), role=Role.DESCRIPTIVE),
        _word("pipe_ends", "Closed ends carry the pressure as an axial stress", "closed", "open"),
        _load("pressure", "Internal pressure", _PRESSURE, assumed="no pressure"),
        _load("M_global", "Bending moment on the pipe", _MOMENT, assumed="no moment on the pipe"),
    ),
    "Tubular joint": (
        _number("chord_D", "Chord outer diameter", m.THICKNESS),
        _number("brace_d", "Brace outer diameter", m.THICKNESS),
        _number("brace_t", "Brace wall thickness", m.THICKNESS),
        _number("brace_angle", "Angle between brace and chord", _ANGLE),
        _raiser("scf", "Hot-spot stress concentration factor, axial load", _SCF),
        _raiser("scf_in", "Hot-spot stress concentration factor, in-plane bending", _SCF),
        _raiser("scf_out", "Hot-spot stress concentration factor, out-of-plane bending", _SCF),
        _number("stress_ratio", "Membrane over bending stress at the hot spot", Measure("", high=1e6, positive=True)),
        _number("Qf", "Chord load factor", Measure("", high=1, positive=True), 1.0, assumed="no chord load"),
        _capacity(
            "P_c", "Axial capacity of the cracked joint, if not calculated", Measure("", "kN", high=1e7, positive=True)
        ),
        _capacity("M_c_in", "In-plane moment capacity of the cracked joint, if not calculated", _MOMENT_CAPACITY),
        _capacity("M_c_out", "Out-of-plane moment capacity of the cracked joint, if not calculated", _MOMENT_CAPACITY),
    ),
    "Primary load": (
        _load("load", "Tensile load, instead of Pm", _FORCE, instead_of="Pm", assumed="no applied membrane stress"),
        _load("Pm", "Primary membrane stress", m.STRESS, assumed="no applied membrane stress"),
        _load(
            "Pb", "Primary bending stress, positive where it opens the flaw", m.STRESS, assumed="no bending stress Pb"
        ),
        _load("M_in", "In-plane bending moment in the brace", _MOMENT, assumed="no in-plane moment"),
        _load("M_out", "Out-of-plane bending moment in the brace", _MOMENT, assumed="no out-of-plane moment"),
        _word("bending", "Direction of Pb and Qb at an edge flaw", "through-wall", "in-plane", role=Role.RAISES_STRESS),
        _word("restraint", "Restraint against rotation", "normal", "pinned", assumed="normal restraint"),
        _raiser(
            "kt", "Stress concentration factor on the primary stresses", _FACTOR, 1.0, assumed="no stress concentration"
        ),
    ),
    "Secondary stress": (
        _word(
            "residual",
            "Residual stress",
            "entered",
            "none",
            "as-welded",
            "as-welded-transverse",
            "heat-treated",
            "heat-treated-transverse",
            "table4-cruciform",
            "table4-compressed",
            "table4-tubular",
            role=Role.RAISES_STRESS,
            assumed=_NO_RESIDUAL,
        ),
        _secondary("Qm", "Secondary membrane stress", m.STRESS),
        _secondary("Qb", "Secondary bending stress", m.STRESS),
        _secondary("Ksb", "K from self-balancing residual stress", Measure("", "MPa√m", 0, 1000)),
    ),
    "Material": (
        _strength("sy", "Yield strength of the parent metal", m.YIELD),
        _strength("su", "Tensile strength of the parent metal", m.TENSILE),
        _number("E", "Young's modulus", m.YOUNG, E_STEEL, Role.DESCRIPTIVE),
        _number("nu", "Poisson's ratio", m.POISSON, NU_STEEL, Role.DESCRIPTIVE),
        _flag("plateau", "The steel has a yield plateau"),
        _number("luders_strain", "Measured Lüders strain, if not estimated", LUDERS_STRAIN),
        _word("line", "Failure assessment line", "option-1", "option-2"),
        _number(
            "ro_n",
            "Ramberg-Osgood hardening exponent n, if not estimated",
            Measure("", "", 1.5, 200, hint="strain goes as stress to the power n; some texts give 1/n"),
        ),
        _number("sy_weld", "Yield strength of the weld metal", m.YIELD, role=Role.STRENGTH | Role.WELD),
        _number("su_weld", "Tensile strength of the weld metal", m.TENSILE, role=Role.STRENGTH | Role.WELD),
        Key("crack_in", "Metal that holds the crack", choices=("parent", "weld", "haz")),
    ),
    "Toughness": (
        _toughness("Kmat", "Fracture toughness", m.TOUGHNESS),
        _toughness("ctod", "Critical CTOD, instead of Kmat", m.CTOD, instead_of="Kmat"),
        _toughness("J", "Critical J, instead of Kmat", m.J_INTEGRAL, instead_of="Kmat"),
        _flag("max_load", "The toughness is a maximum-load result, which takes no correction"),
        _number("B_specimen", "Specimen thickness, for the crack front correction", m.SPECIMEN),
        _flag("front_cap", "Cap the crack front length at 2.5 (K/sy)²"),
    ),
    TRANSITION: (
        _number("service_T", "Lowest service temperature", m.TEMPERATURE, role=Role.TEMPERATURE | Role.DESCRIPTIVE),
        _transition("mc_T0", "Master Curve's reference temperature T0, instead of Kmat"),
        _transition("charpy_T27J", "Temperature of a 27 J Charpy energy, instead of Kmat"),
        _transition("charpy_T40J", "Temperature of a 40 J Charpy energy, instead of Kmat"),
        _toughness("charpy_J", "Charpy energy at service_T, alone or with T0, T27J or T40J", m.CHARPY),
        _number("charpy_B", "Thickness of the Charpy specimens", m.CHARPY_SPECIMEN, 10.0, Role.DESCRIPTIVE),
        _flag("charpy_ductile", "The Charpy fractures at service_T were fully ductile"),
        _number("mc_probability", "Probability of cleavage at Kmat", _PROBABILITY, 0.05, Role.DESCRIPTIVE),
    ),
    "Weld toe": (
        _at_weld("L", "Attachment length, toe to toe. Mk applies when it is given", m.THICKNESS, assumed="no weld toe"),
        _word("mk_method", "Mk method", "bowness-lee", "hse", "2d"),
        _number("weld_angle", "Weld flank angle", _ANGLE, 45.0),
        _number("toe_radius", "Weld toe radius", m.LENGTH),
    ),
    "Misalignment": (
        _misaligned("km", "Misalignment factor, instead of the measurements below", _FACTOR),
        _misaligned("weld_offset", "Offset of the two walls' mid-planes", _DEVIATION),
        _number("weld_B_other", "Thickness on the other side of the offset, if it differs", m.THICKNESS),
        _misaligned("weld_peaking", "Height of an angular peak at the weld", _DEVIATION),
        _number("weld_span", "Whole span over which the peak is measured", m.THICKNESS),
        _word("weld_ends", "Restraint at the ends of weld_span", "pinned", "fixed"),
        _misaligned("pipe_ovality", "Greatest minus least diameter", _DEVIATION),
    ),
    "Constraint": (
        _word("constraint", "Constraint correction", "none", "wallin", "wallin-30", "ainsworth", "iso27306"),
        _number(
            "T_stress",
            "T-stress from the primary load, if not calculated",
            m.STRESS,
            role=Role.FOLLOWS_LOAD | Role.FOR_ONE_SIZE,
        ),
        _flag("T_residual", "Add the secondary stress's share of the T-stress"),
        _number("a_over_W_specimen", "Bend specimen's notch depth over width", Measure("", high=0.9, positive=True)),
        _number(
            "T_specimen",
            "Specimen's T-stress, instead of its notch depth",
            m.STRESS,
            0.0,
            instead_of="a_over_W_specimen",
        ),
        _number("alpha", "Ainsworth and O'Dowd's α, if not computed", Measure("", "", 0, 20)),
        _number("k", "Ainsworth and O'Dowd's k, if not computed", Measure("", high=10, positive=True)),
        _number("weibull_m", "Beremin's exponent m, for the computed α and k", Measure("", "", *M_RANGE), USUAL_M),
        _number("beta_ratio", "ISO 27306's equivalent CTOD ratio β", Measure("", "", 0.001, 2), role=Role.FOR_ONE_SIZE),
    ),
    "Options": (
        _word("location", "Point of the crack front", "worst", "deepest", "surface", role=Role.DESCRIPTIVE),
        _word("s_ref_method", "Reference stress solution", "standard", "eq27", "plane-stress", "plane-strain"),
        _word(
            "solution_set",
            "K and reference stress: BS 7910's, or corrected by finite elements",
            "standard",
            "calibrated",
        ),
        _number(
            "safety_factor",
            "Safety factor, which divides the line radially",
            Measure("", "", 1, 100, hint="the line is divided by it"),
            1.0,
            assumed="no safety factor",
        ),
        _flag("extrapolate", "Warn, instead of refusing, outside a solution's range"),
    ),
}


def _range_of(load: Key) -> Key:
    """The range of a primary load: `dPm` for `Pm`, and `d_load` for `load`."""
    assert load.measure
    name = f"d{'' if load.name[0].isupper() else '_'}{load.name}"
    return _growth(
        name,
        f"Range of {load.name}",
        replace(load.measure, low=0, hint="a range is the greatest value minus the least"),
    )


_RANGES = {key.name: _range_of(key) for keys in _GROUPS.values() for key in keys if key.role & Role.PRIMARY_LOAD}
RANGES = {key.name: load for load, key in _RANGES.items()}  # each range's key, and the load that it is the range of
_LAWS = ("air", "free-corrosion", "protected-850", "protected-1100", "simple-air", "simple-marine", "paris")
_THRESHOLD = Measure("", "MPa√m", 0, 20, hint="ΔK is in MPa√m; divide N/mm^1.5 by 31.62")

_GROUPS["Fatigue growth"] = (
    *_RANGES.values(),
    _growth(
        "spectrum_shape",
        "Weibull shape of the ranges; each range key is then the Weibull scale",
        Measure("", "", 0.2, 20),
    ),
    _growth(
        "spectrum_n0",
        "With spectrum_shape: each range key is exceeded once in this many cycles",
        Measure("", "", 2, 1e12),
    ),
    Key("growth_law", "Growth law", choices=_LAWS, role=_GROWTH),
    _word("growth_level", "Level of a two-stage law: mean + 2 SD, or mean", "upper", "mean", role=_GROWTH),
    _growth("stress_R", "Stress ratio of unwelded steel, if below 0.5", Measure("", "", -100, 1)),
    _growth("paris_A", "Paris constant, for m/cycle and MPa√m", Measure("", high=1e-3, positive=True)),
    _growth("paris_m", "Paris exponent", Measure("", "", 0.5, 20)),
    _growth("dK0", "Threshold of ΔK, if not the law's", _THRESHOLD),
    _growth("cycles", "Cycles that the flaw must last", Measure("", high=1e12, positive=True)),
    _growth("a_stop", "Your own limit on a, at which the life ends", m.LENGTH),
)
_GROUPS["Service life"] = (
    _growth(
        "required_years",
        "Years that the flaw must last, instead of cycles",
        Measure("", "years", high=1000, positive=True),
        instead_of="cycles",
    ),
    _growth("cycles_per_year", "Cycles in a year", Measure("", high=1e11, positive=True)),
    _growth(
        "life_factor",
        "Safety factor on the required life",
        Measure("", "", 1, 100, hint="it multiplies the life that is required"),
        1.0,
    ),
    Key(
        "grow_through",
        "Grow an embedded flaw on as a surface flaw, once it reaches a face",
        default=False,
        role=_GROWTH,
    ),
)
REQUIRED_LIFE = ("cycles", "required_years")  # with either, a verdict is on the flaw's whole life
_GROUPS["Tearing"] = (
    _growth("JR_C", "Tearing resistance J at 1 mm of tearing", m.J_INTEGRAL),
    _growth("JR_m", "Exponent of the resistance, J = JR_C Δa^JR_m", Measure("", high=1, positive=True)),
    _growth("tearing_limit", "Most tearing for which the tests are valid", Measure("", "mm", 0.2, 1000)),
    Key("no_cleavage", "Cleavage is ruled out", default=False, role=_GROWTH),
)

KEYS: dict[str, Key] = {key.name: replace(key, group=group) for group, keys in _GROUPS.items() for key in keys}
_BY_LOWER_CASE = {name.lower(): key for name, key in KEYS.items()}


def keys_with(role: Role) -> tuple[str, ...]:
    """The names of the keys that have any of these roles."""
    return tuple(name for name, key in KEYS.items() if key.role & role)


PRIMARY_LOADS = keys_with(Role.PRIMARY_LOAD)
SECONDARY_STRESSES = keys_with(Role.SECONDARY_STRESS)
ALTERNATIVES = (
    *(
        (first, *(name for name, key in KEYS.items() if key.instead_of == first))
        for first in dict.fromkeys(key.instead_of for key in KEYS.values() if key.instead_of)
    ),
    ("Kmat", "ctod", "J", "charpy_J"),  # the energy may stand beside a transition temperature, and then caps its curve
)


def find_key(name: str) -> Key:
    """The key that a sheet's text names, in any letter case."""
    key = _BY_LOWER_CASE.get(name.strip().lower())
    if key is None:
        raise unknown_key(name)
    return key


def unknown_key(name: str) -> Refusal:
    """The refusal for a key that does not exist."""
    if (whole := name.strip().lower()) in ("2a", "2c"):
        return Refusal(f"{whole} can only be a value of a case; here give {whole[1]}, which is half of it")
    return Refusal(f"{quoted(name)} is not a key of a case; the nearest is {nearest(name, KEYS)}")


def alternatives(name: str) -> tuple[str, ...]:
    """The keys that cannot be given together with this one, because they say the same thing."""
    return tuple(dict.fromkeys(other for group in ALTERNATIVES if name in group for other in group if other != name))
