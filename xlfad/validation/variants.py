"""The paper's ways of allowing for constraint, and one of xlfad's, as options of a case."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from xlfad.assessment.keys import KEYS, SECONDARY_STRESSES, unknown_key
from xlfad.base.errors import quoted, warn
from xlfad.base.measures import choose


class Method(NamedTuple):
    """A variant's `constraint`, and whether it adds Eq. 27 and the residual T-stress."""

    description: str
    constraint: str
    improved: bool = False


METHODS = {
    "none": Method("no T-stress", "none"),
    "ainsworth": Method("Eq. 6", "ainsworth"),
    "wallin-30": Method("Eq. 7", "wallin-30"),
    "improved": Method("Eq. 7 with Eq. 27 and the residual T-stress", "wallin-30", improved=True),
    "ainsworth-improved": Method("Eq. 6 with Eq. 27 and the residual T-stress", "ainsworth", improved=True),
}
DESCRIPTIONS = {variant: method.description for variant, method in METHODS.items()}
RECOMPUTED = tuple(METHODS)
VARIANTS = ("none", "ainsworth", "wallin-30", "improved")
"""The paper's own."""
OWN_GAIN = (
    "Eq. 6 is recomputed with xlfad's own α and k, because the paper does not print those that it took, so its rows "
    "are not expected to agree closely. The variant ainsworth-improved is not in the paper. It was chosen on these "
    "same tests, so its scatter is a little optimistic."
)


def with_variant(case: Mapping[str, Any], variant: str) -> dict[str, Any]:
    """The case with a variant's options in place of its own."""
    _, constraint, improved = METHODS[choose("variant", variant, RECOMPUTED)]
    changed = {**case, "constraint": constraint, "T_residual": improved}
    if constraint == "none":
        changed.pop("a_over_W_specimen", None)  # it has no effect, and would draw a warning for every test
    if _word(case, "flaw") == "surface":
        changed["s_ref_method"] = "eq27" if improved else "standard"
    return changed


def warn_unless_same_method(case: Mapping[str, Any], variant: str) -> None:
    """Warn of each option of a case that is not the variant's.

    An option that cannot change this case is let pass. Without `flaw` the case is taken to be incomplete, so that
    every option counts.
    """
    for name in case:
        if name not in KEYS:
            raise unknown_key(name)
    flaw, constraint = _word(case, "flaw"), _word(case, "constraint")
    description, its_constraint, improved = METHODS[variant]
    belongs = f"the values for {variant} ({description}) belong to"
    if constraint != its_constraint:
        warn(f"{belongs} constraint = {its_constraint}, but the case has constraint = {constraint}")
    method = _word(case, "s_ref_method")
    if flaw in ("surface", None) and (method == "eq27") != improved:
        needed = "eq27" if improved else "standard"
        warn(f"{belongs} s_ref_method = {needed}, but the case has s_ref_method = {method}")
    matters = variant != "none" and (flaw is None or _has_secondary_stress(case))
    if matters and bool(case.get("T_residual")) != improved:
        needed, given = ("TRUE", "FALSE") if improved else ("FALSE", "TRUE")
        warn(f"{belongs} T_residual = {needed}, but the case has T_residual = {given}")


def warn_unless_computed_gain(case: Mapping[str, Any], variant: str) -> None:
    """Warn where a case's α and k are not those behind xlfad's own figures for Eq. 6."""
    if METHODS[variant].constraint != "ainsworth":
        return
    usual_m = KEYS["weibull_m"].default
    belongs = f"xlfad's values for {variant} belong to the computed α and k with weibull_m = {usual_m:g}"
    for name in ("alpha", "k", "weibull_m"):
        if case.get(name) is not None and np.any(np.asarray(case[name]) != KEYS[name].default):
            warn(f"{belongs}, but the case has {name} = {quoted(case[name])}")


def _word(case: Mapping[str, Any], name: str) -> object:
    key = KEYS[name]
    return key.default if case.get(name) is None else choose(name, case[name], key.choices)


def _has_secondary_stress(case: Mapping[str, Any]) -> bool:
    return _word(case, "residual") not in ("entered", "none") or any(
        np.any(case.get(name)) for name in SECONDARY_STRESSES
    )
