"""The 86 large-scale tests of Maljaars et al. (2022), and the model uncertainty of the line."""

from xlfad.validation.fitting import fit, polar_angle, radial_distance, share_inside
from xlfad.validation.large_scale import database
from xlfad.validation.own_figures import recomputed
from xlfad.validation.paper import BASES, published, published_safety_factor
from xlfad.validation.specimen import Specimen
from xlfad.validation.study import Points, Study
from xlfad.validation.uncertainty import Uncertainty, probability_inside, safety_factor
from xlfad.validation.variants import VARIANTS

__all__ = [
    "BASES",
    "VARIANTS",
    "Points",
    "Specimen",
    "Study",
    "Uncertainty",
    "database",
    "fit",
    "polar_angle",
    "probability_inside",
    "published",
    "published_safety_factor",
    "radial_distance",
    "recomputed",
    "safety_factor",
    "share_inside",
]
