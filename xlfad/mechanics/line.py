"""The failure assessment line of BS 7910:2013 and 2019, as ISO 27306:2016 Annex D prints it."""

from typing import NamedTuple

import numpy as np

from xlfad.base.arrays import Array, Floats
from xlfad.base.expression.tracing import iterated
from xlfad.base.units import E_STEEL

NAME = "BS 7910:2013/2019 Option 1"
NAME_2 = "BS 7910:2013/2019 Option 2, by Ramberg-Osgood"
DEPARTURE = ", with calibrated solutions that depart from it"  # follows either name
LUDERS_SY_MAX = 946.0


class Parameters(NamedTuple):
    """What fixes an Option 1 line, in the order that `ordinate` and `radius` take."""

    mu: Floats
    N: Floats
    f_1: Floats
    Lr_max: Floats


def cut_off(sy: Floats, su: Floats) -> Floats:
    """Lr,max. Formula D.2."""
    return (sy + su) / (2 * sy)


def mu_factor(sy: Floats, E: Floats) -> Floats:
    """μ. Formula D.6, which misprints it as α."""
    return np.minimum(0.001 * E / sy, 0.6)


def hardening_exponent(sy: Floats, su: Floats) -> Floats:
    """N. Formula D.7."""
    return 0.3 * (1 - sy / su)


def estimated_luders_strain(sy: Floats) -> Floats:
    """The length of the yield plateau where it was not measured, for sy below 946 MPa."""
    return 0.0375 * (1 - sy / 1000)


def lambda_factor(sy: Floats, E: Floats, luders_strain: Floats) -> Floats:
    """λ. Formula D.12."""
    return 1 + E * luders_strain / sy


def below_yield(Lr: Floats, mu: Floats) -> Floats:
    """The line up to Lr = 1. Formula D.3; with μ = 0 it is Formula D.8, for a yield plateau."""
    return (0.3 + 0.7 * np.exp(-mu * Lr**6)) / np.sqrt(1 + Lr**2 / 2)


def foot_of_step(lam: Floats) -> Floats:
    """f(1) with a yield plateau. Formula D.9."""
    return (lam + 1 / (2 * lam)) ** -0.5


def ordinate(Lr: Floats, mu: Floats, N: Floats, f_1: Floats, Lr_max: Floats) -> Floats:
    """f(Lr) from the line's parameters. Formulae D.3 to D.5 and D.8 to D.11."""
    with np.errstate(all="ignore"):  # in the branches that are not taken. N = 0 where su = sy, with the cut-off at 1
        return np.where(
            Lr < 1, below_yield(Lr, mu), np.where(Lr < Lr_max, f_1 * np.power(Lr, np.divide(N - 1, 2 * N)), 0.0)
        )


def option1_parameters(sy: Floats, su: Floats, E: Floats, plateau: bool, luders_strain: Floats | None) -> Parameters:
    """The parameters of the Option 1 line. Without a measured Lüders strain, a plateau's is estimated."""
    if plateau:
        strain = estimated_luders_strain(sy) if luders_strain is None else luders_strain
        mu: Floats = 0.0
        f_1 = foot_of_step(lambda_factor(sy, E, strain))
    else:
        mu = mu_factor(sy, E)
        f_1 = below_yield(1.0, mu)
    return Parameters(mu, hardening_exponent(sy, su), f_1, cut_off(sy, su))


def option1(
    Lr: Floats, sy: Floats, su: Floats, E: Floats = E_STEEL, plateau: bool = False, luders_strain: Floats | None = None
) -> Floats:
    """The Option 1 line f(Lr), for continuous yielding or with a yield plateau.

    >>> round(float(option1(0.6, 355, 510, 207_000)), 6)  # (0.3 + 0.7 exp(−207/355 × 0.6⁶))/√1.18
    0.90328
    """
    return ordinate(Lr, *option1_parameters(sy, su, E, plateau, luders_strain))


def option2(Lr: Floats, true_strain: Floats, sy: Floats, su: Floats, E: Floats = E_STEEL) -> Floats:
    """The Option 2 line, from the true strain at the stress Lr × sy. Formulae D.13 and D.14."""
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(Lr > 0, np.divide(E * true_strain, Lr * sy), 1.0)
    return np.where(Lr >= cut_off(sy, su), 0.0, by_strain(Lr, ratio))


def by_strain(Lr: Floats, ratio: Floats) -> Floats:
    """The Option 2 line, from the whole strain over the elastic one. Formula D.13."""
    return (ratio + Lr**2 / (2 * ratio)) ** -0.5


def proof_strain_ratio(sy: Floats, E: Floats) -> Floats:
    """The plastic strain over the elastic one at the 0.2 % proof strength."""
    return 0.002 * E / sy


def strain_ratio(Lr: Floats, n: Floats, at_yield: Floats) -> Floats:
    """The whole strain over the elastic one, by Ramberg and Osgood. `at_yield` is `proof_strain_ratio`."""
    # Lr^(n − 1), but LibreOffice takes a power that is too small for a number as an error.
    return 1 + at_yield * np.where(Lr > 0, np.exp((n - 1) * np.log(Lr)), 0.0)


def ramberg_osgood_ordinate(Lr: Floats, n: Floats, at_yield: Floats, Lr_max: Floats) -> Floats:
    """The Option 2 line of a steel without a yield plateau."""
    with np.errstate(all="ignore"):  # in the branches that are not taken
        w = strain_ratio(Lr, n, at_yield)
        return np.where(Lr < Lr_max, by_strain(Lr, w), 0.0)


def ramberg_osgood_radius(angle: Floats, n: Floats, at_yield: Floats, Lr_max: Floats) -> Floats:
    """The distance from the origin to that line, its cut-off included, at a polar angle [degrees]."""
    u, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))

    def closer(r: Floats) -> Floats:
        """Newton's method in log r."""
        _Lr = r * u
        _w = strain_ratio(_Lr, n, at_yield)
        _rise = (n - 1) * (_w - 1) * (1 - _Lr**2 / (2 * _w**2)) + _Lr**2 / _w
        _f = by_strain(_Lr, _w)
        return r * (r * s / _f) ** (-1 / (1 + _rise * _f**2 / 2))

    with np.errstate(all="ignore"):  # in the branches that are not taken
        # The line is below both 1 and what the plastic strain alone would give.
        _start = np.minimum(1 / s, (at_yield * s**2) ** (-1 / (n + 1)) * u ** ((1 - n) / (n + 1)))
        _cut_off = s * Lr_max <= by_strain(Lr_max, strain_ratio(Lr_max, n, at_yield)) * u
        return np.where(_cut_off, Lr_max / u, iterated(closer, _start, 7))


def strain_at(stress: Floats, strains: Array, stresses: Array) -> Floats:
    """Linear interpolation in a curve that starts at the origin. On a plateau it gives the far end."""
    lower = np.clip(np.searchsorted(stresses, stress, side="right") - 1, 0, len(stresses) - 2)
    rise = stresses[lower + 1] - stresses[lower]
    share = np.where(rise > 0, (stress - stresses[lower]) / np.where(rise > 0, rise, 1), 1.0)
    return strains[lower] + share * (strains[lower + 1] - strains[lower])


def necking_exponent(sy: Floats, su: Floats) -> Floats:
    """Ramberg and Osgood's n at which a steel necks at su: su/sy = (0.002 n e)^(−1/n). It is a best estimate."""
    _slope = np.log(su / sy)

    def closer(n: Floats) -> Floats:
        """Newton's method in log n."""
        return n * np.exp(-(_slope * n + np.log(0.002 * n) + 1) / (_slope * n + 1))

    return iterated(closer, 5.3 / (_slope + 0.02), 5)


def polar_angle(Lr: Floats, Kr: Floats) -> Floats:
    """The angle [degrees] from the Lr axis to a point. The origin counts as on the Kr axis."""
    return np.where(Lr == 0, 90.0, np.degrees(np.arctan2(Kr, Lr)))


def radius(angle: Floats, mu: Floats, N: Floats, f_1: Floats, Lr_max: Floats) -> Floats:
    """The distance from the origin to the line, its step and cut-off included, at a polar angle [degrees]."""
    u, s = np.cos(np.radians(angle)), np.sin(np.radians(angle))

    def closer(r: Floats) -> Floats:
        """Newton's method in log r, which falls steadily from a radius that is too large."""
        _Lr = r * u
        _decay = 0.7 * np.exp(-mu * _Lr**6)
        _slope = 1 + _Lr**2 / (2 + _Lr**2) + 6 * mu * _Lr**6 * _decay / (0.3 + _decay)
        return r * np.maximum(r * s / below_yield(_Lr, mu), 1) ** (-1 / _slope)

    with np.errstate(all="ignore"):  # in the branches that are not taken
        _without_mu = np.minimum(np.sqrt(2 / (s * (s + np.sqrt(s**2 + 2 * u**2)))), 1 / u)
        _before_yield = np.where(mu > 0, iterated(closer, _without_mu, 5), _without_mu)
        _Lr_beyond = np.where(s > 0, np.clip((f_1 * u / s) ** (2 * N / (N + 1)), 1, Lr_max), Lr_max)
        return np.where(s > below_yield(1.0, mu) * u, _before_yield, _Lr_beyond / u)
