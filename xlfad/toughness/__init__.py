"""Toughness from test data: the Master Curve, the SINTAP procedure and ISO 27306.

docs/toughness.md and docs/iso27306.md describe the methods. In a column of results None is a blank, and NaN is refused.
"""

from xlfad.toughness.charpy import charpy_cap, kmat_from_t27j, kmat_lower_shelf, t0_from_charpy
from xlfad.toughness.ctod_ratio import (
    beta_ratio,
    critical_ctod,
    ctod_at_25,
    lower_bound_m,
    required_ctod,
    ssy_ctod,
    ssy_k,
)
from xlfad.toughness.ductile import (
    DuctileStatistics,
    ductile_statistics,
    j_lower_limit,
    lowest_resistance,
    resistance_curves,
)
from xlfad.toughness.equivalent_results import aote, are_equivalent, mote
from xlfad.toughness.hardening import Hardening, fit_hardening, true_curve
from xlfad.toughness.master_curve import kmat_from_k0, mc_k0, mc_kmat, mc_moments, mc_probability, mc_t0, size_adjusted
from xlfad.toughness.nomograph import beta0_from_table
from xlfad.toughness.sintap_estimate import Estimate, k0, sintap, t0
from xlfad.toughness.specimens import k_from_ctod, k_from_j, k_limit
from xlfad.toughness.weibull_shape import WeibullFit, calibrate_m, fit_weibull
from xlfad.toughness.weibull_stresses import weibull_stress

__all__ = [
    "DuctileStatistics",
    "Estimate",
    "Hardening",
    "WeibullFit",
    "aote",
    "are_equivalent",
    "beta0_from_table",
    "beta_ratio",
    "calibrate_m",
    "charpy_cap",
    "critical_ctod",
    "ctod_at_25",
    "ductile_statistics",
    "fit_hardening",
    "fit_weibull",
    "j_lower_limit",
    "k0",
    "k_from_ctod",
    "k_from_j",
    "k_limit",
    "kmat_from_k0",
    "kmat_from_t27j",
    "kmat_lower_shelf",
    "lower_bound_m",
    "lowest_resistance",
    "mc_k0",
    "mc_kmat",
    "mc_moments",
    "mc_probability",
    "mc_t0",
    "mote",
    "required_ctod",
    "resistance_curves",
    "sintap",
    "size_adjusted",
    "ssy_ctod",
    "ssy_k",
    "t0",
    "t0_from_charpy",
    "true_curve",
    "weibull_stress",
]
