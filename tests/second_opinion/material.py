"""The Option 1 line, residual stress, ρ, and the toughness with its corrections."""

from math import exp, sqrt


def cut_off(case):
    return (case.sy_line + case.su_line) / (2 * case.sy_line)


def line(case, Lr):
    """ISO 27306, Formulae D.2 to D.12."""
    sy = case.sy_line
    if Lr >= cut_off(case):
        return 0
    if Lr > 1:
        N = 0.3 * (1 - sy / case.su_line)
        return line(case, 1) * Lr ** ((N - 1) / (2 * N))
    if not case.plateau:
        return (0.3 + 0.7 * exp(-min(0.001 * case.E / sy, 0.6) * Lr**6)) / sqrt(1 + Lr**2 / 2)
    if Lr < 1:
        return 1 / sqrt(1 + Lr**2 / 2)
    strain = 0.0375 * (1 - sy / 1000) if case.luders_strain is None else case.luders_strain
    lam = 1 + case.E * strain / sy
    return 1 / sqrt(lam + 1 / (2 * lam))


def residual(case, s_ref):
    """Qm, Qb and Ksb, by the rule and as entered. The last three kinds are Table 4 of Maljaars et al."""
    sy, x = case.sy_crack, case.a / case.B
    stronger, its_su = max(case.sy, case.sy_weld or 0), max(case.su, case.su_weld or 0)
    shares = {
        "entered": (0, 0, 0),
        "none": (0, 0, 0),
        "as-welded-transverse": (stronger / sy * max(0.4, min(1, 1.4 - s_ref / ((stronger + its_su) / 2))), 0, 0),
        "as-welded": (max(0.4, min(1, 1.4 - s_ref / ((sy + case.su_crack) / 2))), 0, 0),
        "heat-treated": (0.2, 0, 0),
        "heat-treated-transverse": (0.3, 0, 0),
        "table4-cruciform": (0.5, 0.5 - x, 0),
        "table4-compressed": (0.311, 0, 0),
        "table4-tubular": (0.496, 0.216 - 0.432 * x, 0.21 * sqrt(case.B / 1000)),
    }
    entered = case.Qm, case.Qb, case.Ksb
    return tuple(share * sy + more for share, more in zip(shares[case.residual], entered, strict=True))


def rho(chi, Lr):
    rho1 = 0.1 * chi**0.714 - 0.007 * chi**2 + 0.00003 * chi**5 if chi < 5.2 else 0.25
    if Lr <= 0.8:
        return rho1
    return 4 * rho1 * (1.05 - Lr) if Lr < 1.05 else 0


def as_tested(case):
    modulus = case.E / (1 - case.nu**2)
    if case.ctod is not None:  # Maljaars Eqs. 4 and 5
        m = 1.517 * (case.sy_crack / case.su_crack) ** -0.3188
        return sqrt(m * case.sy_crack * case.ctod / 1000 * modulus)
    return case.Kmat if case.J is None else sqrt(case.J / 1000 * modulus)


def at_constraint(case, Kmat, T, T_specimen):
    if case.constraint == "iso27306":
        return Kmat / sqrt(case.beta_ratio)
    if case.constraint == "ainsworth":  # Maljaars Eq. 6
        flaw, specimen = (1 + case.alpha * max(0, -each / case.sy_crack) ** case.k for each in (T, T_specimen))
        return Kmat * flaw / specimen
    floor = 20 if case.constraint == "wallin" else 30  # Maljaars Eq. 7
    return Kmat if Kmat < floor else floor + (Kmat - floor) * exp(0.019 * max(0, (T_specimen - T) / 10))


def at_front_length(case, Kmat, length):
    """Maljaars Eqs. 8 to 10. The cap is the length l that equals 2.5 (K(l)/sy)², found by halving."""

    def corrected(l):
        return Kmat if Kmat < 20 else 20 + (Kmat - 20) * (case.B_specimen / l) ** 0.25

    def is_capped(l):
        return l > 2500 * (corrected(l) / case.sy_crack) ** 2

    if case.front_cap and is_capped(length):
        short = 0
        for _ in range(50):
            middle = (short + length) / 2
            short, length = (short, middle) if is_capped(middle) else (middle, length)
    return corrected(length)
