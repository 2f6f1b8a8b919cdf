"""Flaws that run round a pipe or cylindrical vessel, so that the axial stress opens them.

K is that of a plate as wide as the circumference, but for a through flaw, whose K is in `sanders`.
"""

from xlfad.mechanics.flaws.girth import embedded, extended, surface, through

FLAWS = (surface.FLAW, through.FLAW, extended.FLAW, embedded.FLAW)
