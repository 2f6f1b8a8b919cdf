"""Flaws that run along a pipe or cylindrical vessel, so that the hoop stress opens them.

K is the plate's, with Folias's factors for the bulging of the wall.
"""

from xlfad.mechanics.flaws.axial import embedded, extended, surface, through

FLAWS = (surface.FLAW, through.FLAW, extended.FLAW, embedded.FLAW)
