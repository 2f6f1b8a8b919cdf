"""Annuities and present values."""

import math
from collections.abc import Callable

from xlfad.hosts.headless.operands import NUM, Failed, Operand
from xlfad.hosts.headless.operators import power


def _factors(rate: float, periods: float, in_advance: bool) -> tuple[float, float]:
    """What a sum of 1, and a payment of 1 in each period, have grown to at the end."""
    growth = power(1 + rate, periods)
    gain = math.expm1(periods * math.log1p(rate)) if rate > -1 else growth - 1
    return growth, (1 + rate * in_advance) * gain / rate if rate else periods


def _payment(rate: float, periods: float, present: float, future: float = 0.0, in_advance: bool = False) -> float:
    growth, annuity = _factors(rate, periods, in_advance)
    if not annuity:
        raise Failed(NUM)
    return -(present * growth + future) / annuity


def _present(rate: float, periods: float, payment: float, future: float = 0.0, in_advance: bool = False) -> float:
    growth, annuity = _factors(rate, periods, in_advance)
    return -(payment * annuity + future) / growth


def _future(rate: float, periods: float, payment: float, present: float = 0.0, in_advance: bool = False) -> float:
    growth, annuity = _factors(rate, periods, in_advance)
    return -(payment * annuity + present * growth)


def _net_present(rate: float, *payments: list[float]) -> float:
    flows = (payment for sample in payments for payment in sample)
    return math.fsum(payment / (1 + rate) ** period for period, payment in enumerate(flows, 1))


FUNCTIONS: dict[str, Callable[..., Operand]] = {"PMT": _payment, "PV": _present, "FV": _future, "NPV": _net_present}
