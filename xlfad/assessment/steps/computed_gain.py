"""Ainsworth and O'Dowd's correction with xlfad's own α and k, for a case that enters neither."""

import math

from xlfad.mechanics import constraint_gain as gain
from xlfad.mechanics.declarations import Equation, Form, Limit, Rule, Severity, Step, step
from xlfad.mechanics.sources import iso, maljaars

WHEN = "constraint=ainsworth !alpha !k !max_load"
STUDY = "xlfad's boundary layer study"
OWN = "xlfad's own, not from BS 7910's tables"
_OF_THE_STEEL = ("gain_x", "gain_y", "gain_z")

OF_THE_STEEL: tuple[Step, ...] = (
    step(
        "weibull_m",
        "Beremin's exponent m",
        "",
        Form(lambda: gain.USUAL_M, iso("level II"), "!weibull_m", note="the cautious value"),
    ),
    step("gain_x", "Variable x of the gain's fits", "", Form(gain.fit_x, STUDY, reads=("n_crack", "weibull_m"))),
    step("gain_y", "Variable y of the gain's fits", "", Form(gain.fit_y, STUDY, reads=("weibull_m",))),
    step("gain_z", "Variable z of the gain's fits", "", Form(lambda E, sy_crack: gain.fit_z(E / sy_crack), STUDY)),
    step("alpha", "Ainsworth and O'Dowd's α, computed", "", Form(gain.alpha, OWN, "!alpha !k", reads=_OF_THE_STEEL)),
    # A spreadsheet's names do not tell k from K.
    step("gain_k", "Ainsworth and O'Dowd's k, computed", "", Form(gain.K, OWN, reads=_OF_THE_STEEL)),
    step("gain_b1", "First coefficient of the gain's upper fit", "", Form(gain.B_1, STUDY, reads=_OF_THE_STEEL)),
    step("gain_b2", "Second coefficient of the gain's upper fit", "", Form(gain.B_2, STUDY, reads=_OF_THE_STEEL)),
    step(
        "gain_specimen",
        "Toughness gained in the specimen",
        "",
        Form(gain.specimen_gain, STUDY, reads=("T_specimen", "sy_crack", "gain_b1", "gain_b2")),
    ),
)

AT_THE_FLAW = step(
    "gain_flaw",
    "Toughness gained at the flaw",
    "",
    Form(
        gain.flaw_gain,
        f"{maljaars('Eq. 6')}; {STUDY}",
        reads=("T", "sy_crack", "alpha", "gain_k", "gain_b1", "gain_b2"),
    ),
)
TOUGHNESS = Form(
    lambda Kmat_test, gain_flaw, gain_specimen: Kmat_test * gain_flaw / gain_specimen, maljaars("Eq. 6"), WHEN
)

RULES = (
    Rule(
        f"{WHEN} plateau",
        "the steel has a yield plateau, and the model behind the computed α and k has none, so the gain in toughness "
        "is less certain; check the flaw with constraint = none too",
        Severity.ADVICE,
        guards="inside",
    ),
)


def _range_limit(name: str, label: str, value: Equation, low: float, high: float, guards: str) -> Limit:
    return Limit(name, label, value, "xlfad's computed α and k", low, high, guards=guards, remedy="enter alpha and k")


LIMITS = (
    _range_limit("gain_hardening", "n", lambda n_crack: n_crack, *gain.N_RANGE, guards="gain_x"),
    _range_limit("gain_modulus", "E/sy", lambda E, sy_crack: E / sy_crack, *gain.E_OVER_SY_RANGE, guards="gain_z"),
    _range_limit(
        "gain_of_specimen",
        "−T_specimen/sy",
        lambda T_specimen, sy_crack: -T_specimen / sy_crack,
        -math.inf,
        gain.GREATEST_LOSS,
        guards="gain_specimen",
    ),
)
