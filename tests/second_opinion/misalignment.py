"""The misalignment factor km. The causes add."""

from math import sqrt, tanh


def factor(case, membrane):
    """Under this membrane stress, whose tension straightens a peak."""
    if case.km is not None:
        return case.km
    return 1 + offset(case) + peaking(case, membrane) + ovality(case)


def _v(case):
    return 1 if case.pipe_OD is None else 1 - case.nu**2


def offset(case):
    if case.weld_offset is None:
        return 0
    ratio = (case.weld_B_other or case.B) / case.B  # the two walls share the moment, and the flaw is in B
    if case.flaw.startswith("axial"):
        share = max(1 / (1 + ratio**n) for n in (0.6, 1.5))
    elif case.flaw.startswith("girth"):
        share = 1 / (1 + ratio**1.5)
    else:  # a plate has no credit for a thicker neighbour
        share = max(1 / (1 + ratio**1.5), 1 / 2)
    return 6 * case.weld_offset / case.B * share / _v(case)


def peaking(case, membrane):
    if case.weld_peaking is None:
        return 0
    beta = case.weld_span / case.B * sqrt(3 * _v(case) * max(membrane, 0) / case.E)
    size, beta = (3, beta / 2) if case.weld_ends == "fixed" else (6, beta)
    return size * case.weld_peaking / case.B / _v(case) * (tanh(beta) / beta if beta else 1)


def ovality(case):
    if case.pipe_ovality is None:
        return 0
    slenderness = (case.pipe_OD - case.B) / case.B
    return 1.5 * case.pipe_ovality / case.B / (1 + 0.5 * _v(case) * case.pressure / case.E * slenderness**3)
