"""The model uncertainties and safety factors that Maljaars et al. (2022) print."""

from collections.abc import Mapping
from typing import Any

from xlfad.base.errors import Refusal, warn
from xlfad.base.measures import choose
from xlfad.validation.tables import fitted
from xlfad.validation.uncertainty import DISTRIBUTIONS, PARAMETERS, Uncertainty, require_model
from xlfad.validation.variants import RECOMPUTED, VARIANTS, warn_unless_same_method

TABLES = {"single": "Table 5", "mote": "Table 6", "aote": "Table 6", "mote-all": "Table A.9", "aote-all": "Table A.9"}
BASES = tuple(TABLES)
_ROUNDING = 0.02  # a printed factor further than this from that of its own parameters is not explained by rounding


def printed(variant: str, basis: str, distribution: str = "lognormal", model: int = 1) -> dict[str, float]:
    """Whatever is known of one row of the tables, its `safety_factor` included. It may be nothing."""
    return fitted("published", variant, basis, distribution, model)


def published(
    variant: str, basis: str, case: Mapping[str, Any] | None = None, distribution: str = "lognormal", model: int = 1
) -> Uncertainty:
    """The paper's distribution of Δ. With a case, it warns where that case's method is not the variant's.

    >>> delta = published("wallin-30", "aote")  # Table 6
    >>> delta.mean, delta.sd
    (1.154, 0.186)
    """
    variant, basis = _papers(variant), choose("basis", basis, BASES)
    distribution, model = choose("distribution", distribution, DISTRIBUTIONS), require_model(model)
    values = printed(variant, basis, distribution, model)
    if not values:
        raise Refusal(f"distribution = {distribution} is published for basis = single only, not for {basis}")
    if not values.keys() >= set(PARAMETERS[model]):
        raise Refusal(f"xlfad has the published Model 2 for mote-all and aote-all only, not for basis = {basis}")
    if case is not None:
        warn_unless_same_method(case, variant)
    values.pop("safety_factor", None)
    return Uncertainty(distribution, model, values, f"Maljaars et al. (2022), {TABLES[basis]}")


def published_safety_factor(
    variant: str, basis: str, case: Mapping[str, Any] | None = None, confidence: float | None = None
) -> float:
    """The factor printed in Table 7 or A.10 or, for a given confidence, that of the published Model 1 (Figure 12).

    >>> published_safety_factor("ainsworth", "mote")  # Table 7
    1.21
    """
    variant, basis = _papers(variant), choose("basis", basis, BASES)
    delta, factor = published(variant, basis, case), printed(variant, basis).get("safety_factor")
    if confidence is None:
        if factor is None:
            raise Refusal(f"the paper prints no safety factor for basis = {basis}; give a confidence to calculate one")
        return factor
    if factor is not None and factor - (at_95 := float(delta.safety_factor())) > _ROUNDING:
        warn(f"at a confidence of 0.95 the paper prints {factor:.2f}, where its parameters give {at_95:.2f}")
    return float(delta.safety_factor(confidence))


def _papers(variant: str) -> str:
    variant = choose("variant", variant, RECOMPUTED)
    if variant not in VARIANTS:
        raise Refusal(f"variant = {variant} is not in the paper, so there are only xlfad's own figures for it")
    return variant
