"""Target probabilities and recommended partial factors for fracture. FITNET Annex H, Tables H.3 and H.4."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlfad.assessment import load_path, validity
from xlfad.assessment.case import Case
from xlfad.assessment.indication import require_fixed_geometry
from xlfad.assessment.keys import PRIMARY_LOADS, SECONDARY_STRESSES, Role, keys_with
from xlfad.assessment.result import Assessment
from xlfad.assessment.steps.estimated_toughness import ESTIMATED
from xlfad.assessment.synonyms import in_own_terms
from xlfad.assessment.working import Working
from xlfad.base.arrays import Floats
from xlfad.base.errors import Refusal, warn
from xlfad.mechanics.conditions import holds
from xlfad.mechanics.declarations import EITHER_FACE, GIVEN
from xlfad.reliability import normal

TARGETS = {("moderate", True): 0.23, ("moderate", False): 1e-3, ("severe", True): 1e-3, ("severe", False): 7e-5}
COLUMNS = ((0.23, 0.739), (1e-3, 3.09), (7e-5, 3.8), (1e-5, 4.27), (1e-7, 5.2))  # Pf and β, as printed
TABLE: dict[str, dict[float, tuple[float | None, ...]]] = {
    "stress": {0.1: (1.05, 1.2, 1.25, 1.3, 1.4), 0.2: (1.1, 1.25, 1.35, 1.4, 1.55), 0.3: (1.12, 1.4, 1.5, 1.6, 1.8)},
    "size": {
        0.1: (1.0, 1.4, 1.5, 1.7, 2.1),
        0.2: (1.05, 1.45, 1.55, 1.8, 2.2),
        0.3: (1.08, 1.5, 1.65, 1.9, 2.3),
        0.5: (1.15, 1.7, 1.85, 2.1, 2.5),
    },
    "toughness": {0.1: (1.0, 1.3, 1.5, 1.7, 2.0), 0.2: (1.0, 1.8, 2.6, 3.2, 5.5), 0.3: (1.0, 2.85, None, None, None)},
    "yield": {0.1: (1.0, 1.05, 1.1, 1.2, 1.5)},
}
_RESIDUAL_COV = 0.2  # the table's row for dead load and residual stress
_ROUNDING = 1e-9
_CALCULATED = (*keys_with(Role.TOUGHNESS), "residual")  # their design values are entered as Kmat, Qm, Qb and Ksb


def recommended_factor(variable: str, pf: float, cov: float) -> float:
    """A factor of Table H.4. Between its rows or columns, the next more onerous one is taken."""
    rows = TABLE[variable]
    row = next((row for row in rows if cov <= row + _ROUNDING), None)
    if row is None:
        raise Refusal(
            f"the coefficient of variation of {variable}, {cov:g}, is above {max(rows):g}, the limit of Table H.4"
        )
    # The printed Pf and β of a column are rounded, and either selects it.
    meets = [min(printed, float(normal.cdf(-beta))) <= pf * (1 + _ROUNDING) for printed, beta in COLUMNS]
    if not any(meets):
        raise Refusal(f"the target pf = {pf:g} is below {COLUMNS[-1][0]:g}, the limit of Table H.4")
    factor = rows[row][meets.index(True)]
    if factor is None:
        raise Refusal(
            f"no factor on {variable} reaches pf = {pf:g} at a coefficient of variation of {cov:g} (NP in Table H.4); "
            "calculate the failure probability with FAD_PF instead"
        )
    return factor


def factored_case(
    case: Mapping[str, Any], pf: float, cov_stress: float, cov_size: float, cov_toughness: float
) -> dict[str, Any]:
    """The case with design values. It holds mean stresses and sizes, and characteristic toughness and strength."""
    on_stress, on_size = recommended_factor("stress", pf, cov_stress), recommended_factor("size", pf, cov_size)
    on_toughness, on_yield = recommended_factor("toughness", pf, cov_toughness), recommended_factor("yield", pf, 0.1)
    on_residual = recommended_factor("stress", pf, _RESIDUAL_COV)
    case = in_own_terms(case)
    require_fixed_geometry(case, ["a"], "the partial factor on size")
    plain = Case.of(case)
    Assessment(plain)  # what is refused without the factors is refused with them
    if holds(ESTIMATED, plain.tags):
        raise Refusal(
            "the partial factor on toughness is for a tested Kmat, ctod or J, and this case has T0 or Charpy results; "
            "assess the case first, and enter the Kmat of its working instead"
        )
    working = Working.of(plain)
    # Blanks stay, because a blank load is not the same as one that is left out.
    design = {key: value for key, value in case.items() if key not in _CALCULATED}

    factors = dict.fromkeys(PRIMARY_LOADS, on_stress) | dict.fromkeys(keys_with(Role.FLAW_SIZE), on_size)
    factors |= dict.fromkeys(keys_with(Role.STRENGTH), 1 / on_yield)
    design |= {key: design[key] * factor for key, factor in factors.items() if key in plain.numbers}
    design |= {key: _onerous(design[key], on_stress) for key in keys_with(Role.FOLLOWS_LOAD) if key in plain.numbers}
    if "p" in working.plan.layout.keys:  # a flaw with a ligament grows about its centre
        design["p"] = design["p"] - (design["a"] - case["a"])

    # These are taken before the strength is factored, which would lower them, and before any load relaxes them.
    unloaded = load_path.scaled(working, 0.0)
    design["Kmat"] = unloaded["Kmat_test"] / on_toughness
    either_face = working.plan.layout.condition(EITHER_FACE)
    for key in SECONDARY_STRESSES:
        total, entered = unloaded[key], unloaded[key + GIVEN]
        if key == "Qb" and either_face is not None and holds(either_face, plain.tags):  # either sign opens this flaw
            factored = total * on_residual
        else:
            factored = _onerous(entered, on_residual) + _onerous(total - entered, on_residual)
        if key in plain.numbers or np.any(factored):
            design[key] = factored
    _warn_of_what_the_factors_hide(working, Working.of(Case.of(design)))
    return design


def _warn_of_what_the_factors_hide(plain: Working, factored: Working) -> None:
    """A size in metres, say, may be lifted over the limit that would have shown it up."""
    still_found = {finding.name for finding in validity.findings(factored)}
    for finding in validity.findings(plain):
        if finding.name not in still_found:
            warn(f"before the partial factors, {finding.message(plain, plain.shape, int(np.argmax(finding.broken)))}")


def _onerous(stress: Floats, factor: float) -> Floats:
    """A tensile stress is factored. A compressive one helps, and is left as it is."""
    return np.maximum(stress, stress * factor)
