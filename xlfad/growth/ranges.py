"""Whether the ranges of load agree with the peak, with the required life and with the growth curve."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from xlfad.assessment.keys import RANGES
from xlfad.assessment.validity import Finding, Pick
from xlfad.base.arrays import Array, Floats
from xlfad.base.measures import amount
from xlfad.base.units import MM_PER_M
from xlfad.growth import laws
from xlfad.growth.cycling import Cycling, required_cycles
from xlfad.growth.growth_curve import GrowthCurve
from xlfad.mechanics.declarations import Severity

_VACUUM = 0.102  # MPa: the furthest that a gauge pressure can fall below 0
_REVERSED = 2.001  # a range over its peak, where the load is fully reversed
_LEAST_STRESS = 1.0  # MPa: a smaller range is likely to be a strain, even one in per cent
_RATIO_ROUNDING = 0.01
# A curve's rate over the simple law's in air, at the point where that is greatest. The mean law for R < 0.5 has 0.35.
_SLOW, _TOO_SLOW = 0.2, 0.02


def findings(flaws: Cycling, uses_ratio: bool) -> Iterator[Finding]:
    """For flaws as they start. A finding may be broken nowhere."""
    dK, Kp = _greatest(flaws)

    def low_peak(pick: Pick) -> str:
        ranged, peak = (amount(round(pick(K), 2), "MPa√m") for K in (dK, Kp))
        return f"ΔK = {ranged} is over twice Kp = {peak}; the case's own loads must be the peak, and not the mean"

    yield Finding("low peak", Severity.ADVICE, dK > _REVERSED * Kp, low_peak)
    yield _tiny(dK / np.sqrt(np.pi * flaws.peak["a"] / MM_PER_M))
    if "pressure" in flaws.numbers:
        yield _below_vacuum(flaws.greatest_range("d_pressure"), flaws.numbers["pressure"])
    if uses_ratio:
        yield _understated_ratio(flaws.peak["stress_R"], 1 - np.divide(dK, Kp))
    if flaws.blocks:
        yield from (_beside_spectrum(name, flaws.numbers[name]) for name in RANGES if name in flaws.numbers)
        if (required := required_cycles(flaws.numbers)) is not None:
            yield _less_than_a_pass(required, flaws.blocks.total, in_years="cycles" not in flaws.numbers)
    if flaws.law.curve:
        yield from _of_curve(flaws, flaws.law.curve)


@np.errstate(all="ignore")
def mean_for_peak(flaws: Cycling, end: Array, lasts: np.ndarray) -> Iterator[Finding]:
    """A stress can have a range of over twice its peak, but a mean was more likely entered. Ask if that matters."""
    dK, Kp = _greatest(flaws)
    if not (asked := lasts & (dK > _REVERSED * Kp)).any():
        return
    peaks = {
        load: np.abs(flaws.numbers[load]) + flaws.greatest_range(name) / 2
        for name, load in RANGES.items()
        if load in flaws.numbers
    }
    fails = asked & ~flaws.peak_at(end).replace(**peaks)["acceptable"]
    words = (
        "the range is over twice the peak load, so the load that was entered may be the mean, and in that case the "
        "flaw fails; enter the peak, which is at least half the range"
    )
    yield Finding("mean for peak", Severity.QUESTION, fails, lambda _: words)


def _greatest(flaws: Cycling) -> tuple[Floats, Floats]:
    """ΔK, and Kp under the peak load, of whichever tip has the greatest."""
    dK = reduce(np.maximum, flaws.greatest_dK(flaws.ranges))
    return dK, reduce(np.maximum, (flaws.peak[tip.row("Kp")] for tip in flaws.tips))


def _tiny(stress: Floats) -> Finding:
    def words(pick: Pick) -> str:
        return (
            f"the range of stress at the flaw is only about {pick(stress):.1g} MPa; "
            "ranges are stresses in MPa, so multiply a strain by E"
        )

    return Finding("tiny range", Severity.ADVICE, np.greater(stress, 0) & (stress < _LEAST_STRESS), words)


def _below_vacuum(ranged: Floats, peak: Floats) -> Finding:
    def words(pick: Pick) -> str:
        return (
            f"d_pressure = {amount(pick(ranged), 'MPa')} is more than pressure = {amount(pick(peak), 'MPa')}, and a "
            "pressure cannot fall so far below 0; enter the peak as pressure, and not the mean"
        )

    return Finding("range above peak", Severity.QUESTION, np.greater(ranged, peak + _VACUUM), words)


def _understated_ratio(stated: Floats, ratio: Floats) -> Finding:
    """A low stress ratio slows the law and raises its threshold, so the loads must bear it out."""

    def words(pick: Pick) -> str:
        return (
            f"stress_R = {pick(stated):g}, but the peak load and the range give a ratio of {pick(ratio):.2f}; "
            "enter that ratio, or leave stress_R blank"
        )

    return Finding("stress ratio", Severity.QUESTION, stated < np.minimum(ratio - _RATIO_ROUNDING, laws.HIGH_R), words)


def _beside_spectrum(name: str, value: Floats) -> Finding:
    words = f"{name} and a spectrum are both given; add a column {name} to the spectrum, or enter 0 for a steady load"
    return Finding(f"{name} beside spectrum", Severity.IMPOSSIBLE, np.not_equal(value, 0), lambda _: words)


def _less_than_a_pass(required: Floats, total: float, *, in_years: bool) -> Finding:
    """Years are no slip of the pen, but 25 cycles beside a year's spectrum are."""

    def words(pick: Pick) -> str:
        if in_years:
            return (
                f"the required life is {amount(round(pick(required)))} cycles, which is less than one pass of the "
                f"spectrum ({amount(total)}); the life may be too long, because growth is at the mean rate and the "
                "greatest ranges may come first"
            )
        return (
            f"cycles = {amount(pick(required))} is fewer than the {amount(total)} cycles of one pass of the spectrum; "
            "cycles counts every cycle, not years or passes. Raise it, or give required_years and cycles_per_year"
        )

    severity = Severity.ADVICE if in_years else Severity.QUESTION
    return Finding("one pass", severity, np.less(required, total * (1 - 1e-9)), words)


def _of_curve(flaws: Cycling, curve: GrowthCurve) -> Iterator[Finding]:
    ((A, m),) = laws.steel_stages("simple-air", "upper", laws.HIGH_R)
    ratio = float(np.max(curve.rates / (A * curve.dK**m)))
    slow = (
        f"growth_curve is nowhere more than {ratio:.2g} times as fast as steel in air; "
        "check that its rates are in mm/cycle, and its ΔK in MPa√m"
    )
    severity = Severity.IMPOSSIBLE if ratio < _TOO_SLOW else Severity.QUESTION
    yield Finding("slow curve", severity, np.bool_(ratio < _SLOW), lambda _: slow)
    low, high, levels = flaws.law.threshold, curve.dK[0], flaws.blocks and flaws.blocks.levels
    below = reduce(
        np.logical_or,
        (
            levels.moment(0, low / dK, high / dK) > 0 if levels else (dK > low) & (dK < high)
            for dK in flaws.dK(flaws.ranges)
        ),
    )
    held = (
        f"some cycles have a ΔK below {amount(curve.dK[0], 'MPa√m', 4)}, the start of growth_curve, and are given the "
        "rate of that point; for a longer life, add lower points or a threshold dK0"
    )
    yield Finding("below curve", Severity.ADVICE, np.any(below, axis=0) if flaws.blocks else below, lambda _: held)
