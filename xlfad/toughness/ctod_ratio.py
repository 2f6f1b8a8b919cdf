"""The equivalent CTOD ratio β for constraint loss in wide plates. ISO 27306:2016, clauses 5 to 9, Annexes A and C."""

import math
from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.errors import Refusal, warn
from xlfad.base.flags import read_flag
from xlfad.base.measures import ROUNDING, amount, choose
from xlfad.base.ranges import refuse_where, require_range, warn_where
from xlfad.base.units import E_STEEL, K_MIN, MM_PER_M, NU_STEEL
from xlfad.toughness.inputs import checked

LEVEL_I = 0.5
M_RANGE = (10.0, 50.0)


@dataclass(frozen=True)
class Panel:
    """A crack type. Its lengths are 2c or 2a [mm]; a single edge crack counts as one of a pair."""

    family: str
    reference: float
    shortest: float
    longest: float = math.inf
    single: bool = False

    @property
    def is_surface(self) -> bool:
        return self.family in ("CSCP", "ESCP")

    @property
    def symbol(self) -> str:
        return "2c" if self.is_surface else "2a"

    @property
    def needs(self) -> tuple[str, ...]:
        """What Formulae 5 to 9 take, besides the length and β0."""
        return ("m", "t") if self.is_surface else ("m", "RY") if self.family == "ETCP" else ()


PANELS = {
    "CSCP": Panel("CSCP", 40, 16),
    "ESCP": Panel("ESCP", 30, 24),
    "CTCP": Panel("CTCP", 13.8, 5, 50),
    "ETCP": Panel("ETCP", 11, 5, 30),
    "ESCP-single": Panel("ESCP", 30, 24, single=True),
    "ETCP-single": Panel("ETCP", 11, 5, 30, single=True),
}


def beta_ratio(
    panel: str,
    length: Floats,
    beta0: Floats | None = None,
    m: Floats | None = None,
    RY: Floats | None = None,
    t: Floats | None = None,
    depth: Floats | None = None,
    extrapolate: bool = False,
) -> Floats:
    """β at level I or, with β0 from the nomograph for m and RY, at levels II and III. Formulae 5 to 10.

    >>> round(float(beta_ratio("CTCP", 50, 0.040)), 3)  # D.3.1.3
    0.067
    """
    kind = PANELS[choose("panel", panel, PANELS)]
    optional = {"beta0": beta0, "m": m, "RY": RY, "t": t, "depth": depth}
    present = {"length": length} | {name: value for name, value in optional.items() if value is not None}
    given = dict(zip(present, checked(**present), strict=True))
    size = np.asarray(given["length"] * (2 if kind.single else 1))
    if beta0 is not None and (missing := [name for name in kind.needs if name not in given]):
        raise Refusal(f"{missing[0]} is blank, and β for {kind.family} needs it at levels II and III")
    _require_ranges(kind, size, given, read_flag("extrapolate", extrapolate))
    _advise(kind, size, given)
    if beta0 is None:
        return np.full(size.shape, LEVEL_I)[()]

    exponent = _length_exponent(kind, given)
    beta = given["beta0"] * (size / kind.reference) ** exponent
    if kind.is_surface:
        beta = beta * np.sqrt(25 / given["t"])
    if kind.single:
        beta = beta * (0.5**exponent if kind.is_surface else math.sqrt(0.5))
    require_range("β", beta, 0, 1, "ISO 27306: this crack is more constrained than the specimen's", extrapolate)
    return beta


def ctod_at_25(ctod: Floats, thickness: Floats, sy: Floats, E: Floats = E_STEEL, nu: Floats = NU_STEEL) -> Floats:
    """A mean critical CTOD [mm], for 25 mm specimens. Formulae A.1 and A.2."""
    mean, thickness, sy, E, nu = checked(ctod=ctod, thickness=thickness, sy=sy, E=E, nu=nu)
    least = np.asarray(500 * (1 - nu**2) / (sy * E) * K_MIN**2)
    refuse_where(
        mean <= least,
        lambda i: (
            f"ctod = {amount(mean.flat[i], 'mm')} is not above δmin = {least.flat[i]:.3g} mm, which is 20 MPa√m, "
            "so it cannot be converted to another thickness; test 25 mm specimens"
        ),
    )
    converted = (np.sqrt(least) + (np.sqrt(mean) - np.sqrt(least)) * (thickness / 25) ** 0.25) ** 2
    return np.where(thickness == 25, mean, converted)[()]  # rounding must not carry 0.05 mm across Formula 3


def lower_bound_m(ctod: Floats | None = None) -> Floats:
    """Level II's m, from the mean CTOD [mm] of 25 mm specimens (Formula 3) or, to specify a steel, without it (4)."""
    if ctod is None:
        return 10.0
    return np.where(checked(ctod=ctod)[0] > 0.05 * (1 + ROUNDING), 20.0, 10.0)[()]


def ssy_ctod(a0: Floats, sy: Floats, E: Floats = E_STEEL, nu: Floats = NU_STEEL) -> Floats:
    """The specimen's CTOD [mm] at the end of small-scale yielding, beyond which β applies. Formula C.1."""
    a0, sy, E, nu = checked(a0=a0, sy=sy, E=E, nu=nu)
    return a0 * sy * (1 - nu**2) / (5 * E)


def ssy_k(a0: Floats, sy: Floats) -> Floats:
    """The same limit as K [MPa√m]. Formula C.2."""
    a0, sy = checked(a0=a0, sy=sy)
    return sy * np.sqrt(a0 / MM_PER_M / 2.5)


def critical_ctod(ctod: Floats, beta: Floats, ssy_limit: Floats | None = None) -> Floats:
    """The component's critical CTOD [mm], from the specimen's. Formula 1. Below `ssy_limit` it is refused."""
    if ssy_limit is None:
        return np.divide(*checked(ctod=ctod, beta=beta))
    tested, beta, limit = checked(ctod=ctod, beta=beta, ssy_limit=ssy_limit)
    refuse_where(
        tested < limit,
        lambda i: (
            f"ctod = {amount(tested.flat[i], 'mm')} is below the small-scale yielding limit of "
            f"{limit.flat[i]:.3g} mm, where β does not apply; use the CTOD as it was tested"
        ),
    )
    return tested / beta


def required_ctod(ctod_component: Floats, beta: Floats, ssy_limit: Floats | None = None) -> Floats:
    """The CTOD [mm] that specimens must reach. Formula 2. β does not bring it below `ssy_limit`."""
    if ssy_limit is None:
        return np.multiply(*checked(ctod_component=ctod_component, beta=beta))
    needed, beta, limit = checked(ctod_component=ctod_component, beta=beta, ssy_limit=ssy_limit)
    return np.maximum(beta * needed, np.minimum(needed, limit))


def _length_exponent(kind: Panel, given: dict[str, Array]) -> Floats:
    if kind.is_surface:
        return 0.5 / (np.exp(0.1 * (given["m"] - (33 if kind.family == "CSCP" else 40))) + 1)
    if kind.family == "CTCP":
        return 0.4
    RY = given["RY"]
    return (-0.57 + 3.1 * RY - 1.45 * RY**2) / (np.exp(-0.35 * (given["m"] - 10)) + 1)


def _require_ranges(kind: Panel, size: Array, given: dict[str, Array], extrapolate: bool) -> None:
    of = f"ISO 27306 for {kind.family}"
    label = f"{kind.symbol} (twice the length)" if kind.single else kind.symbol
    # β falls as a crack shortens, so level I's upper bound still holds below the range.
    require_range(label, size, kind.shortest if "beta0" in given else 0, kind.longest, of, extrapolate, "mm")
    warn_where(
        (size < kind.shortest) & ("beta0" not in given),
        lambda i: f"{label} = {amount(size.flat[i], 'mm')} is below {kind.shortest:g} mm, the shortest crack of {of}",
    )
    for name, (low, high) in {"m": M_RANGE, "RY": (0.6, 0.98)}.items():
        if name in given:
            require_range(name, given[name], low, high, of, extrapolate)
    if not kind.is_surface:
        return
    if "t" in given:
        require_range("t", given["t"], 12.5, 50, of, extrapolate, "mm")
    if "depth" in given:
        depth = given["depth"]
        if "t" not in given:
            raise Refusal("t is blank, and the crack's depth cannot be checked without it; enter the plate's thickness")
        require_range("a/t", depth / given["t"], 0.04, 0.24, of, extrapolate)
        refuse_where(
            depth >= size / 2,
            lambda i: (
                f"depth = {amount(depth.flat[i], 'mm')} is not below c = {size.flat[i] / 2:g} mm, as {of} requires"
            ),
            extrapolate=extrapolate,
        )
    elif "beta0" in given:
        warn("without depth, a/t is not checked against its range of 0.04 to 0.24; give depth")


def _advise(kind: Panel, size: Array, given: dict[str, Array]) -> None:
    """Table 1's advice on long cracks."""
    bound = 50 if kind.is_surface else 25
    long = f"for a long crack ({kind.symbol} above {bound} mm)"
    if "beta0" not in given:
        warn_where(size > bound, lambda _: f"{long} β can exceed level I's 0.5, so level II is recommended")
        if "m" in given:
            warn("without beta0 this is level I, where m has no effect; give beta0 for level II or III")
    elif "RY" in given:
        lower_bound = np.isin(given["m"], (10, 20)) if "m" in given else True
        warn_where(
            (size > bound) & (given["RY"] < 0.8) & lower_bound,
            lambda _: f"{long} with RY below 0.8, level II's m can overstate β, so level III is recommended",
        )
