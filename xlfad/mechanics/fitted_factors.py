"""The factors that bring each flaw type into line with finite elements."""

from xlfad.mechanics.calibration import Calibration

FITTED: dict[str, Calibration] = {}
