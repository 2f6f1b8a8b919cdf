"""Seeded cases for a template, chosen from many random ones so that few cover everything that its layout can do.

They are drawn from the layout's keys, so a new flaw type is covered as soon as it has a design.
"""

import random
import warnings
from dataclasses import dataclass

from tests.assessment.test_welds_and_sizing import TOE
from tests.flaws import case as sound_case
from xlfad.assessment import judgement, load_path
from xlfad.assessment.case import Case
from xlfad.assessment.keys import KEYS, PRIMARY_LOADS, SECONDARY_STRESSES, Role, alternatives
from xlfad.assessment.layout import RESULTS, layout_of
from xlfad.assessment.result import Assessment
from xlfad.assessment.working import Working
from xlfad.base.errors import Refusal
from xlfad.cells.cases import read_pairs
from xlfad.cells.values import CellError
from xlfad.mechanics.declarations import GIVEN, Severity
from xlfad.sheets.calculation.conditions import any_of
from xlfad.sheets.calculation.designs import DESIGNS, design_for
from xlfad.sheets.calculation.usage import Usage

COMPARED = ("Lr", "Kr", "d", "reserve_factor", "assumed", "verdict")
ERROR = CellError("#DIV/0!")

# Likely ranges. Any other key is drawn round the example's value, or else from its limits.
RANGES = {
    **{"Pm": (-40, 330), "Pb": (-120, 250), "Qm": (-80, 350), "Qb": (-150, 250), "Ksb": (0, 20), "kt": (1, 1.6)},
    **{"load": (50, 2500), "M_in": (-300, 300), "M_out": (-200, 200), "M_global": (-150, 300), "pressure": (1, 14)},
    **{"sy": (280, 480), "su": (490, 700), "sy_weld": (300, 520), "su_weld": (530, 700), "E": (190e3, 210e3)},
    **{"nu": (0.25, 0.33), "luders_strain": (0, 0.03), "ro_n": (4, 60), "weibull_m": (8, 20)},
    **{"Kmat": (15, 220), "ctod": (0.01, 0.6), "J": (10, 300), "B_specimen": (10, 60)},
    **{"service_T": (-50, 20), "mc_T0": (-90, 0), "charpy_T27J": (-60, 10), "charpy_T40J": (-60, 10)},
    **{"charpy_J": (10, 160), "charpy_B": (2.5, 10), "mc_probability": (0.01, 0.2)},
    **{"L": (18, 90), "weld_angle": (28, 50), "toe_radius": (0.5, 1.5), "sizing_a": (0, 1), "sizing_c": (0, 3)},
    **{
        "km": (1, 1.5),
        "weld_offset": (0, 3),
        "weld_B_other": (10, 50),
        "weld_peaking": (0, 4),
        "weld_span": (200, 900),
    },
    **{"T_stress": (-300, 50), "T_specimen": (-100, 150), "a_over_W_specimen": (0.1, 0.55), "alpha": (0, 3)},
    **{"k": (1, 3), "beta_ratio": (0.1, 1), "safety_factor": (1, 1.5), "scf_in": (1, 4), "scf_out": (1, 4)},
    **{"Qf": (0.7, 1), "P_c": (3000, 12000), "M_c_in": (600, 3000), "M_c_out": (500, 2500), "weibull_m": (5, 20)},
}
OPTIONAL = ("B_specimen", "plateau")  # of the examples' keys
# Keys that are mostly of use together.
TOGETHER = (
    *(
        ("sy_weld", "su_weld", "crack_in"),
        ("L", "mk_method", "toe_radius"),
        ("L", "mk_method", "toe_radius", "weld_angle"),
        ("L", "mk_method", "weld_angle"),
    ),
    *(("service_T", "mc_T0", "mc_probability"), ("service_T", "mc_T0", "charpy_J"), ("charpy_J", "charpy_ductile")),
    *(("service_T", "charpy_T27J", "charpy_B"), ("service_T", "charpy_T40J", "charpy_J")),
    *(("weld_peaking", "weld_span", "weld_ends"), ("weld_offset", "weld_B_other"), ("B_specimen", "front_cap")),
    *(
        ("constraint", "alpha", "k"),
        ("constraint", "T_stress", "weibull_m", "a_over_W_specimen"),
        ("constraint", "beta_ratio", "extrapolate"),
        ("constraint", "T_stress"),
        ("constraint", "T_stress", "alpha", "k", "a_over_W_specimen"),
        ("constraint", "T_residual", "residual"),
    ),
    *(
        ("constraint", "a_over_W_specimen"),
        ("constraint", "T_specimen"),
        ("constraint", "T_stress", "T_specimen"),
        ("M_in", "scf_in"),
        ("M_out", "scf_out"),
    ),
    *(
        ("M_in", "scf_in", "M_c_in"),
        ("M_out", "scf_out", "M_c_out"),
        ("Pb", "Qb", "Qm"),
        ("Pm", "Pb"),
        ("line", "ro_n"),
    ),
)

# Cases too rare to be drawn: one that passes only with its allowance, and one that fails long before collapse.
HOT_SPOT = {"P_c": 1e5, "scf": 6, "stress_ratio": 2, "Qm": 0, "constraint": "ainsworth", "alpha": 3, "k": 2}
RARE = {
    "sct": [
        sound_case(**TOE, sizing_c=5),
        sound_case(**TOE, sizing_a=0.1, sizing_c=5),
        sound_case(**TOE | {"Kmat": 70}, sizing_c=5),
    ],
    "tj": [sound_case("tubular", **HOT_SPOT, Pm=800, Kmat=33)],
}

# Cases that only a companion leaves UNDECIDED, but for the last.
_PLATE = {"B": 25, "W": 500, "sy": 355, "su": 510, "plateau": False}
_TOE = {"L": 40, "residual": "as-welded", "constraint": "ainsworth", "alpha": 3, "k": 3, "T_stress": -310, **_PLATE}
_THIN = {"a": 4, "c": 25, "p": 0.95, **_PLATE, "B": 40, "Qm": 0}
_VESSEL = {"pipe_OD": 1240, "pipe_face": "external", "pressure": 13, "B": 20, "sy": 355, "su": 510, "plateau": False}
_BENT = {"a": 6, "c": 31, "p": 0.45, "B": 20, "Pm": 2, "Pb": 216}  # Lr passes 1 only for the surface flaw
WITH_COMPANIONS = {
    "the plastic zone": ("edge", {"a": 4, **_PLATE, "Pm": 0, "Qm": 355, "Kmat": 50}),
    "the path of the other point": ("sct", {"a": 5.7, "c": 4.4, "Pm": 264, "Kmat": 41, "location": "deepest", **_TOE}),
    "the finite element factors": ("girth-surface", {"a": 10, "c": 100, "Qm": 0, "Kmat": 67.5, **_VESSEL}),
    "the surface flaw": ("embedded", _THIN | {"Pm": 100, "Kmat": 18}),
    "no solution for the surface flaw": ("embedded", _THIN | {"a": 10, "c": 5, "W": 24, "Pm": 80, "Kmat": 65}),
    "a question of the surface flaw": ("embedded", _THIN | _BENT | {"plateau": None, "Kmat": 300}),
    "a companion of the surface flaw": ("embedded", _THIN | {"B": 25, "c": 36, "Pm": 0, "Qm": 215, "Kmat": 50}),
    "a surface flaw that passes": ("embedded", _THIN | {"Pm": 80, "Kmat": 65}),
}
for _name, _case in WITH_COMPANIONS.values():
    RARE.setdefault(_name, []).append({"flaw": DESIGNS[_name].flaw, **_case})


@dataclass(frozen=True)
class Trial:
    """What is typed, and Python's answer: its results or its refusal. `covers` is what the case shows."""

    inputs: dict
    results: dict | None
    refusal: str
    warned: bool
    covers: frozenset


def tried(inputs, *covers):
    """Python reads the inputs as it reads a sheet's `case`, blanks and all."""
    try:
        case = Case.of(read_pairs(inputs.items()))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = Assessment(case)
            results = {name: result[name] for name in COMPARED}
    except Refusal as refusal:
        kind = "".join(letter for letter in str(refusal).partition("(")[0] if letter.isalpha())
        return Trial(inputs, None, str(refusal), False, frozenset(covers or [("refusal", kind)]))
    return Trial(inputs, results, "", bool(result.warnings), frozenset([*covers, *_shown(case, results)]))


def _shown(case, results):
    working = Working.of(case)
    plan, needs = working.plan, working.plan.needs(RESULTS)
    yield from (("tag", tag) for tag in case.tags if tag not in case.numbers or tag + GIVEN in needs)
    yield from (("form", node.row.name, node.form) for node in plan.used_rows())
    yield from (("rule", rule.message) for rule in plan.broken_rules(RESULTS))
    yield from (("limit", finding.name, results["verdict"]) for finding in judgement.findings(working))
    yield "verdict", results["verdict"]
    factor = results["reserve_factor"]
    straight = min(float(working["r_limit"] / working["r_F"]), 1000) if working["r_F"] else 1000
    is_curved = abs(factor - straight) > 0.01 * straight
    yield (
        "path",
        "starts outside" if not factor else "no load" if factor == 1000 else "curved" if is_curved else "straight",
    )
    if working["inside"] and not working["acceptable"]:
        yield "path", "leaves the line and comes back"
    if "theta_between" in needs and 0 < factor < 1000:
        if working["theta_between"]:
            yield "peak", "at the load", is_curved
        if load_path.scaled(working, factor)["theta_between"]:
            yield "peak", "at the limit", is_curved


def _value(key, example, rng):
    if key.choices:
        return rng.choice(KEYS[key.name].choices if rng.random() < 0.2 and key.name != "flaw" else key.choices)
    if not key.measure:
        return rng.choice([True, True, False, "yes", "WAHR", "Faux", 1.0, 0.0])
    if key.name in RANGES:
        return float(f"{rng.uniform(*RANGES[key.name]):.4g}")
    if key.name in example:
        return float(f"{example[key.name] * rng.uniform(0.7, 1.3):.4g}")
    return rng.uniform(max(key.measure.low, 0), min(key.measure.high, 100))


def _random(design, rng, aim=("",)):
    """Sizes and loads round the example's, and some other keys. With an aim there are few, but those that it needs."""
    keys = layout_of(design.flaw).keys
    inputs = dict.fromkeys(keys) | {"flaw": design.flaw, **design.example}

    def give(name, value=None):
        inputs[name] = _value(keys[name], design.example, rng) if value is None else value
        inputs.update({other: None for other in alternatives(name) if other in keys and rng.random() < 0.97})

    for name, value in design.example.items():
        if KEYS[name].role & Role.PRIMARY_LOAD:
            inputs[name] = round(value * rng.choice([0, *[rng.uniform(0.1, 1.15)] * 15]), 2)
        elif KEYS[name].role & (Role.FLAW_SIZE | Role.FLAW_DETAIL):
            inputs[name] = round(value * 2 ** rng.uniform(-1.5, 1.2), 2)
        elif not KEYS[name].role and rng.random() < (0.5 if aim[0] and name in OPTIONAL else 0.03):
            inputs[name] = None
        elif name in RANGES and rng.random() < 0.2:
            give(name)
    key, _, word = aim[1].partition("=") if aim[0] == "tag" else ("", "", "")
    groups = [(name,) for name in keys] + [group for group in TOGETHER * 2 if group[0] in keys]
    chosen = rng.sample(groups, rng.choice([0, 2] if aim[0] else [3, 6, 9, 12]))
    chosen += [rng.choice([group for group in groups if key in group])] if key else []
    for name in (name for group in chosen for name in group if name in keys):
        give(name)
    if word:
        give(key, word)
    if aim[0] == "peak":  # a long, deep flaw that is bent, or a short one whose bending closes it
        is_long, depth = rng.random() < 0.5, round(inputs["B"] * rng.uniform(0.45, 0.7), 2)
        length, bending = (rng.uniform(3.5, 7), 150.0) if is_long else (rng.uniform(0.5, 0.9), rng.uniform(-200, -40))
        aimed = {"a": depth, "c": round(depth * length, 1), "Pm": 20.0 if is_long else 100.0, "Pb": bending, "Qm": 20.0}
        inputs |= {name: None for name in ("L", "weld_angle", "residual", "M_global") if name in keys}
        inputs |= {"pressure": 0.5} if "pressure" in keys else {}
        for name in sorted(aimed.keys() & keys.keys()):
            give(name, aimed[name])
    if aim == ("path", "starts outside"):
        give("Kmat", 15.0)
        give("residual", "as-welded")
    if rng.random() < 0.9:
        if inputs["residual"] not in (None, "entered") and rng.random() < 0.5:
            is_secondary = key in SECONDARY_STRESSES
            inputs |= {"residual": None} if is_secondary else dict.fromkeys(SECONDARY_STRESSES)
        inputs["plateau"] = True if inputs["luders_strain"] is not None else inputs["plateau"]
    return inputs


def _aims(design):
    """What every template's cases must show: each key and word that can be in use, each verdict and kind of path."""
    layout = layout_of(design.flaw)
    usage = Usage(layout, layout.keys)
    allowed = ~any_of(when for rule, when in usage.rules if rule.severity is Severity.IMPOSSIBLE)
    for name, key in layout.keys.items():
        if key.measure:
            is_possible = allowed & usage.tag(name) & usage.needs(name + GIVEN)
            yield from [("tag", name)] if is_possible else []
        else:
            tags = [f"{name}={word}" for word in key.choices] or [name]
            yield from (("tag", tag) for tag in tags if allowed & usage.tag(tag))
    yield from (("path", kind) for kind in ("straight", "curved", "starts outside"))
    yield from (("verdict", verdict) for verdict in ("ACCEPTABLE", "NOT ACCEPTABLE", "UNDECIDED"))
    if layout.flaw.between:
        yield from (("peak", where, True) for where in ("at the load", "at the limit"))


def _spoilt(design, rng, every_key):
    """Each kind of bad entry, in a case that is otherwise the example."""
    keys = layout_of(design.flaw).keys
    sound = dict.fromkeys(keys) | {"flaw": design.flaw, **design.example}
    numbers = [key for key in keys.values() if key.measure]
    words = [key for key in keys.values() if not key.measure]
    kinds = {
        "blank": ([keys[name] for name in design.example], lambda key: None),
        "spaces": ([keys["a"]], lambda key: "  "),
        "text": (numbers, lambda key: "n/a"),
        "logical": (numbers, lambda key: True),
        "error": (numbers, lambda key: ERROR),
        "error for a word": (words, lambda key: ERROR),
        "too high": ([key for key in numbers if key.measure.high < 1e300], lambda key: key.measure.high * 1.001),
        "too low": (numbers, lambda key: 0.0 if key.measure.positive else key.measure.low - 0.001),
        "misspelt": ([key for key in words if key.choices], lambda key: f"{key.choices[-1]}s"),
        "a pattern": ([key for key in words if key.choices], lambda key: "*"),
        "no flag": ([key for key in words if not key.choices], lambda key: rng.choice(["maybe", 2.0])),
    }
    for kind, (some, spoil) in kinds.items():
        trials = (tried(sound | {key.name: spoil(key)}, ("bad", kind)) for key in rng.sample(some, len(some)))
        refused = (trial for trial in trials if trial.refusal)
        yield from refused if every_key else [next(refused)]
    # A load of 0 is not a load, so it must not excuse a blank one.
    yield tried(sound | {name: None for name in PRIMARY_LOADS if name in keys} | {"Pb": 0.0}, ("bad", "no load"))


def trials(names, candidates, *, everything=False):
    """For each template, so many random cases and those that its aims need, and then the bad entries.

    Unless `everything` is wanted, only the fewest are kept that meet its aims and show what no earlier template has.
    A second template for a flaw type has the first one's formulas, and then gets no aims.
    """
    found, seen = {}, set()
    for name in names:
        design, rng = DESIGNS[name], random.Random(name)
        is_first = everything or design_for(design.flaw) is design
        aims = list(_aims(design)) if is_first else []
        pool = [tried(_random(design, rng)) for _ in range(candidates if is_first else 5)]
        for aim in aims:
            if not any(aim in trial.covers for trial in pool):
                tries = (tried(_random(design, rng, aim)) for _ in range(400))
                pool.append(next((trial for trial in tries if aim in trial.covers), None))
                assert pool[-1], f"no case of {name} shows {aim}; add to RANGES or TOGETHER"
        left = set().union(*(trial.covers for trial in pool)) - seen | set(aims)
        seen |= left
        chosen = [] if is_first else pool
        while left and is_first:
            chosen.append(max(pool, key=lambda trial: len(trial.covers & left)))
            left -= chosen[-1].covers
        rare = (tried(dict.fromkeys(layout_of(design.flaw).keys) | inputs) for inputs in RARE.get(name, ()))
        found[name] = [*(pool if everything else chosen), *rare, *_spoilt(design, rng, everything)]
    return found
