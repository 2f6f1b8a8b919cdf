"""The factors that bring each flaw type into line with finite elements. docs/finite-elements.md gives the evidence.

An equation's coefficients are its `k`. `python -m studies.cracked_bodies` fits them from the safe side, and prints
them. They are never adjusted to suit a test result.
"""

from xlfad.mechanics.calibration import Calibration
from xlfad.mechanics.fitted_factors import axial, embedded, girth, plate

FITTED: dict[str, Calibration] = plate.FITTED | embedded.FITTED | girth.FITTED | axial.FITTED
