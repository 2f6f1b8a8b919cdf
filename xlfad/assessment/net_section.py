"""The flaws of one plane bear their load together, on what they leave of its cross-section.

Flaws that are too far apart to merge can still take so much of a section that it collapses.
"""

from dataclasses import dataclass

import numpy as np

from xlfad.assessment import load_path
from xlfad.assessment.working import Working
from xlfad.base.arrays import Array, Floats
from xlfad.base.roots import first_crossing
from xlfad.mechanics.reference_stress import net_section

_MOST_LOST = 1 - 1e-6  # with nothing left there would be no finite stress
_LOAD_FACTORS = np.array(load_path.SHARES)[:, None]


@dataclass(frozen=True)
class Section:
    """The rows of one plane, and the share of its cross-section that the rectangles round their flaws take."""

    plane: str
    rows: list[int]
    lost: float


def on_the_net_section(working: Working, lost: Floats, factor: Floats = 1.0) -> Working:
    """A flaw at a multiple of its load, with the section's reference stress where that is above the flaw's own."""
    own = load_path.scaled(working, factor)
    net = load_path.scaled(working, factor)
    net.values[net.plan.resolve("s_ref")] = np.maximum(
        own["s_ref"], net_section(own["Sm"], own["Sb"], np.minimum(lost, _MOST_LOST))
    )
    return net


def reserve_factor(working: Working, lost: Array) -> Array:
    """The factor on the loads at which a vector of flaws, which fail on their net section, first do so."""
    nodes = np.broadcast_to(_LOAD_FACTORS, (len(_LOAD_FACTORS), len(lost)))
    before, after = first_crossing(lambda factor: ~on_the_net_section(working, lost, factor)["inside"], nodes)
    return np.where(after == nodes[0], 0.0, before)
