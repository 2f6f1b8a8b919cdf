"""xlfad's own model uncertainties and safety factors from the 86 tests, stored so that they can be looked up."""

from collections.abc import Mapping
from typing import Any

from xlfad.base.errors import Refusal
from xlfad.base.measures import choose
from xlfad.validation.paper import BASES
from xlfad.validation.tables import fitted
from xlfad.validation.uncertainty import DISTRIBUTIONS, Uncertainty, require_model
from xlfad.validation.variants import RECOMPUTED, warn_unless_computed_gain, warn_unless_same_method


def recomputed(
    variant: str, basis: str, case: Mapping[str, Any] | None = None, distribution: str = "lognormal", model: int = 1
) -> Uncertainty:
    """The distribution of Δ as `xlfad validate` finds it, with its usual seed. The arguments are those of `published`.

    >>> round(recomputed("wallin-30", "single").sd, 1)  # Table 5 has 0.196
    0.2
    """
    variant, basis = choose("variant", variant, RECOMPUTED), choose("basis", basis, BASES)
    distribution, model = choose("distribution", distribution, DISTRIBUTIONS), require_model(model)
    values = fitted("recomputed", variant, basis, distribution, model)
    if not values:
        raise Refusal(f"distribution = {distribution} is fitted for basis = single only, not for {basis}")
    if case is not None:
        warn_unless_same_method(case, variant)
        warn_unless_computed_gain(case, variant)
    return Uncertainty(distribution, model, values, "xlfad's own fit to the tests of Maljaars et al. (2022)")
