"""Toughness for a case that has no test result at its own temperature, but T0 or Charpy results."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics import conversions
from xlfad.mechanics import toughness_curves as curves
from xlfad.mechanics.conditions import none_of
from xlfad.mechanics.constraint import front_corrected
from xlfad.mechanics.declarations import Form, Limit, Rule, Severity, Step, step
from xlfad.mechanics.sources import ANNEX_J, SAFE_SIDE

CHARPY_TEMPERATURES = {f"charpy_T{energy}J": energy for energy in curves.ABOVE_T0}
BY_TEMPERATURE = "|".join(CHARPY_TEMPERATURES)
ON_THE_CURVE = f"mc_T0|{BY_TEMPERATURE}"
BY_CHARPY = f"{BY_TEMPERATURE}|charpy_J !mc_T0"
ESTIMATED = f"{ON_THE_CURVE}|charpy_J"
_OFF_THE_CURVE = none_of(ON_THE_CURVE.split("|"))
DUCTILE = "charpy_J charpy_ductile"
_NO_SHELF = "mc_T0 !charpy_J"
SHOWN_BY_T0 = 100.0  # MPa√m: the median at T0, so the tests that gave T0 reached it without tearing
_LIKE_KELVIN = 200.0  # °C: as kelvin, this is below any climate
_GIVE_ENERGY = "Give charpy_J, the Charpy energy at service_T, so that xlfad can limit the toughness to the upper shelf"


def _from_charpy(key: str, energy: int) -> Form:
    return Form(
        lambda T_charpy, dT_small: T_charpy + dT_small - curves.ABOVE_T0[energy] + curves.MARGIN,
        ANNEX_J,
        key,
        note=f"the {curves.MARGIN:g} °C allows for scatter",
        reads=(key, "dT_small"),
    )


def _known_energy(key: str, energy: int) -> Form:
    return Form(lambda charpy_B: energy * charpy_B / curves.FULL_SIZE, SAFE_SIDE, key, note="the least that is known")


def _upper_shelf(charpy_J: Floats, E: Floats, nu: Floats) -> Floats:
    J_us = curves.upper_shelf_j(charpy_J)
    return conversions.kmat_from_j(J_us, E, nu)


STEPS: tuple[Step, ...] = (
    step(
        "dT_small",
        "Shift for a small Charpy specimen",
        "°C",
        Form(curves.small_specimen_shift, ANNEX_J, "charpy_B"),
        Form(lambda: 0.0),
    ),
    step(
        "T0",
        "Reference temperature of the Master Curve",
        "°C",
        *(_from_charpy(*pair) for pair in CHARPY_TEMPERATURES.items()),
        same_as="mc_T0",
    ),
    step(
        "K0",
        "Master Curve at the service temperature",
        "MPa√m",
        Form(curves.scale_toughness, "SINTAP, Eq. 4a", reads=("service_T", "T0")),
    ),
    step(
        "K25",
        "Cleavage toughness of a 25 mm crack front",
        "MPa√m",
        Form(curves.toughness_at, "SINTAP, Eq. 2", ON_THE_CURVE, reads=("K0", "mc_probability")),
        Form(curves.lower_shelf, ANNEX_J, note="the lower shelf", reads=("charpy_J",)),
    ),
    step(
        "K_B",
        "Cleavage toughness of the section",
        "MPa√m",
        Form(lambda K25, B: front_corrected(K25, curves.REFERENCE_FRONT, B), ANNEX_J),
    ),
    step(
        "Cv",
        "Charpy energy at the service temperature",
        "J",
        Form(lambda charpy_J: charpy_J, when="charpy_J"),
        *(_known_energy(*pair) for pair in CHARPY_TEMPERATURES.items()),
        same_as="charpy_J",
    ),
    step(
        "K_shelf",
        "Toughness that the upper shelf can give",
        "MPa√m",
        Form(_upper_shelf, ANNEX_J, "mc_T0|charpy_ductile", note="at 0.2 mm of tearing"),
        Form(curves.cap, ANNEX_J),
    ),
)

AS_TESTED = (
    Form(lambda K25: K25, when="mc_T0"),
    Form(lambda K_shelf: K_shelf, when=DUCTILE),
    Form(lambda K_B, K_shelf: np.minimum(K_B, K_shelf), ANNEX_J, BY_CHARPY),
)
# The Master Curve is for 25 mm, and a Charpy estimate is already for the section, so each has one size correction.
TESTED_FRONT = step(
    "B_specimen",
    "Crack front length that the toughness is for",
    "mm",
    Form(lambda: curves.REFERENCE_FRONT, "SINTAP, Eq. 1", "mc_T0"),
)
AT_THE_FLAW = (
    Form(
        lambda Kmat_c, B_specimen, l_effective, K_shelf: np.minimum(
            front_corrected(Kmat_c, B_specimen, l_effective), K_shelf
        ),
        "SINTAP, Eq. 1",
        "mc_T0 charpy_J",
    ),
    Form(front_corrected, "SINTAP, Eq. 1", "mc_T0", reads=("Kmat_c", "B_specimen", "l_effective")),
    Form(lambda Kmat_c, K_shelf: np.minimum(Kmat_c, K_shelf), ANNEX_J, f"{BY_CHARPY} !constraint=none"),
    Form(lambda Kmat_c: Kmat_c, when=BY_CHARPY),
)

RULES: tuple[Rule, ...] = (
    Rule(
        f"{ESTIMATED} max_load",
        "max_load describes a tested Kmat, ctod or J. With T0 or Charpy results, leave max_load blank",
    ),
    Rule(
        f"{ESTIMATED} constraint=iso27306",
        "constraint = iso27306 needs a tested Kmat, ctod or J. With T0 or Charpy results, choose another constraint",
    ),
    Rule(
        f"charpy_ductile !charpy_J|{ON_THE_CURVE}",
        "charpy_ductile rules out cleavage, so give charpy_J with it, and no mc_T0, charpy_T27J or charpy_T40J",
    ),
)


def _needed_share(K: Floats, rho: Floats, FAL: Floats) -> Floats:
    return K / SHOWN_BY_T0 + rho - FAL


LIMITS: tuple[Limit, ...] = (
    Limit(
        "curve_window",
        "service_T − T0",
        lambda service_T, T0: service_T - T0,
        "the Master Curve, which has no upper shelf",
        high=curves.WINDOW,
        severity=Severity.QUESTION,
        guards="inside",
        when=_NO_SHELF,
        message=f"service_T is more than {curves.WINDOW:g} °C above mc_T0, where the steel may tear before it reaches "
        f"the Master Curve's toughness. {_GIVE_ENERGY}",
    ),
    Limit(
        "curve_shelf",
        f"Kr at a toughness of {SHOWN_BY_T0:g} MPa√m, minus the line's Kr",
        _needed_share,
        "the toughness that T0 alone can vouch for",
        high=0,
        severity=Severity.QUESTION,
        guards="Kmat",
        when=_NO_SHELF,
        applies=lambda Kr, FAL, service_T, T0: (Kr < FAL) & (service_T - T0 <= curves.WINDOW),
        message=f"the flaw needs a toughness above {SHOWN_BY_T0:g} MPa√m, and mc_T0 does not show that the steel "
        f"reaches that toughness before it tears. {_GIVE_ENERGY}",
    ),
    Limit(
        "service_kelvin",
        "service_T",
        lambda service_T: service_T,
        "a believable lowest temperature in °C",
        high=_LIKE_KELVIN,
        remedy="give the coldest that the steel is under load, as at a start-up or a pressure test, in °C and not K",
        severity=Severity.QUESTION,
        guards="inside",
        when=ON_THE_CURVE,
    ),
    Limit(
        "curve_confidence",
        "mc_probability",
        lambda mc_probability: mc_probability,
        "a toughness that is not above the median",
        high=0.5,
        remedy="it is the probability of cleavage, so enter 0.05 for a confidence of 95 %",
        severity=Severity.QUESTION,
        guards="inside",
        when=f"mc_probability {ON_THE_CURVE}",
    ),
    Limit(
        "charpy_strength",
        "sy",
        lambda sy_crack: sy_crack,
        "a toughness estimated from Charpy results",
        high=curves.CAP_HOLDS_BELOW,
        remedy="give a tested Kmat, ctod or J for a steel of this strength",
        strict=True,
        severity=Severity.QUESTION,
        guards="inside",
        when=f"{BY_CHARPY} !charpy_ductile",
    ),
    Limit(
        "charpy_small",
        "charpy_B",
        lambda charpy_B: charpy_B,
        "an estimate from charpy_J alone, since a small specimen stays ductile in colder steel",
        low=curves.FULL_SIZE,
        remedy="give charpy_T27J instead",
        severity=Severity.QUESTION,
        guards="inside",
        when=f"charpy_J charpy_B {_OFF_THE_CURVE}",
    ),
    Limit(
        "charpy_agreement",
        "charpy_J",
        lambda charpy_J, charpy_B: charpy_J * curves.FULL_SIZE / charpy_B,
        "a steel above its transition temperature",
        low=curves.LOWER_SHELF_ENDS,
        severity=Severity.QUESTION,
        guards="inside",
        when=f"charpy_J {BY_TEMPERATURE}",
        applies=lambda service_T, T0: service_T > T0,
        message="charpy_J is below 27 J, though service_T is above the transition temperature. Check both inputs",
    ),
    Limit(
        "charpy_lower_shelf",
        "charpy_J",
        lambda charpy_J: charpy_J,
        "the lower shelf, which the estimate from charpy_J alone is meant for",
        high=curves.LOWER_SHELF_ENDS,
        remedy="give charpy_T27J too, if it is known",
        severity=Severity.ADVICE,
        guards="inside",
        when=f"charpy_J !charpy_ductile {_OFF_THE_CURVE}",
    ),
    Limit(
        "charpy_capped",
        "K_B/K_shelf",
        lambda K_B, K_shelf: K_B / K_shelf,
        "the upper shelf",
        high=1,
        severity=Severity.ADVICE,
        guards="inside",
        when=f"{BY_TEMPERATURE} !charpy_J",
        message="the toughness is capped, as the Charpy energy at service_T is not known. Give that energy as charpy_J",
    ),
    Limit(
        "curve_probability",
        "mc_probability",
        lambda mc_probability: mc_probability,
        "the usual probability of cleavage for an assessment",
        high=0.05,
        severity=Severity.ADVICE,
        guards="inside",
        when=f"mc_probability {ON_THE_CURVE}",
    ),
)
