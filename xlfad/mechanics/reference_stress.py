"""Reference stresses [MPa] that several flaw types share. A plate yields in compression too, so signs are dropped."""

import numpy as np

from xlfad.base.arrays import Floats
from xlfad.mechanics.declarations import Form, Step, step
from xlfad.mechanics.sources import ANNEX_P


def net_section(Sm: Floats, Sb: Floats, w_lost: Floats) -> Floats:
    """A plate that has lost a share of its width."""
    return (np.abs(Sb) + np.sqrt(Sb**2 + 9 * Sm**2)) / (3 * (1 - w_lost))


def normal_restraint(Sm: Floats, Sb: Floats, zeta: Floats) -> Floats:
    """A plate that has lost a share ζ of its thickness, with its ends held against rotation."""
    return (np.abs(Sb) + np.sqrt(Sb**2 + 9 * Sm**2 * (1 - zeta) ** 2)) / (3 * (1 - zeta) ** 2)


def pin_jointed(Sm: Floats, Sb: Floats, zeta: Floats) -> Floats:
    """The same with free ends, so that the load's offset from the ligament bends it."""
    t = np.abs(Sb) + 3 * np.abs(Sm) * zeta
    return (t + np.sqrt(t**2 + 9 * Sm**2 * (1 - zeta) ** 2)) / (3 * (1 - zeta) ** 2)


def bending_part(Sb: Floats, zeta: Floats) -> Floats:
    """What bending through the wall adds to a cylinder's reference stress, where a share ζ of the wall is lost."""
    return 2 * Sb / (3 * (1 - zeta) ** 2)


def reference_stress(*forms: Form) -> Step:
    """The step that ends a flaw's collapse solution."""
    return step("s_ref", "Reference stress", "MPa", *forms)


def restraint_forms(source: str = ANNEX_P, pinned_source: str = "", when: str = "") -> tuple[Form, Form]:
    """Pinned, and with normal restraint `when`, for a flaw that declares `zeta`."""
    return Form(pin_jointed, pinned_source or source, "restraint=pinned"), Form(normal_restraint, source, when)
