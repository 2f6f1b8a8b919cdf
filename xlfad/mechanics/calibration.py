"""How the corrections to a flaw type's solutions are declared. The standard's own results never use them."""

from dataclasses import dataclass

from xlfad.mechanics.declarations import Form, Step


@dataclass(frozen=True)
class Calibration:
    """What brings a flaw type's K and reference stress into line with finite elements, or with a second source.

    `Pm`, `Pb`, `Qm` and `Qb` are factors on the four terms of K, at each point of the front: on fw Mm Sm_K, fw Mb Sb_K,
    Mm Qm and Mb Qb. They rest on the geometry alone, and may be below 1. `s_ref` is the corrected reference stress
    itself, in MPa, because a pipe can yield where the standard's reference stress is 0. It is never taken below the
    standard's.

    The first form whose condition holds is used, and where none does, nothing is corrected. `terms` are further rows
    that the forms read, the same at each point.
    """

    Pm: tuple[Form, ...] = ()
    Pb: tuple[Form, ...] = ()
    Qm: tuple[Form, ...] = ()
    Qb: tuple[Form, ...] = ()
    s_ref: tuple[Form, ...] = ()
    terms: tuple[Step, ...] = ()
