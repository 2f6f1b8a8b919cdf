"""The factors Mm and Mb of flaws in flat plates. An angle th is 0 at the surface and π/2 at the deepest point."""

from math import cos, pi, sin, sqrt, tan


def series(x, *coefficients):
    return sum(coefficient * x**power for power, coefficient in enumerate(coefficients))


def secant(angle):
    return sqrt(1 / cos(angle))


def strip(x):
    return series(x, 1.12, -0.23, 10.6, -21.7, 30.4), series(x, 1.12, -1.39, 7.32, -13.1, 14)


def tada(x):
    u = pi * x / 2
    return (1 + 0.122 * cos(u) ** 4) * sqrt(tan(u) / u)


def bowie(a, D, W):
    """Maljaars Eqs. 13 and 14, with W the full width."""
    return series(D / (D + 2 * a), 1, -0.15, 3.46, -4.47, 3.52) * secant(pi * (D + 2 * a) / (2 * W))


def shape(r):
    return sqrt(1 + 1.464 * min(r, 1 / r) ** 1.65)


def ellipse(r, th):
    """f_th over Phi."""
    if r <= 1:
        return (r**2 * cos(th) ** 2 + sin(th) ** 2) ** 0.25 / shape(r)
    return (sin(th) ** 2 / r**2 + cos(th) ** 2) ** 0.25 / shape(r)


def bending_ratio(r, x, th, leading):
    q = 1 / r
    if r <= 1:
        p = 0.2 + r + 0.6 * x
        H1 = 1 - 0.34 * x - 0.11 * r * x
        G1 = -1.22 - 0.12 * r
        G2 = leading - 1.05 * r**0.75 + 0.47 * r**1.5
    else:
        p = 0.2 + q + 0.6 * x
        H1 = 1 - (0.04 + 0.41 * q) * x + (0.55 - 1.93 * q**0.75 + 1.38 * q**1.5) * x**2
        G1 = -2.11 + 0.77 * q
        G2 = leading - 0.72 * q**0.75 + 0.14 * q**1.5
    H2 = 1 + G1 * x + G2 * x**2
    return H1 + (H2 - H1) * sin(th) ** p


def surface(r, x, th):
    """Newman and Raju, for r = a/c and x = a/B."""
    q = 1 / r
    if r <= 1:
        M1 = 1.13 - 0.09 * r
        M2 = 0.89 / (0.2 + r) - 0.54
        M3 = 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
        g = 1 + (0.1 + 0.35 * x**2) * (1 - sin(th)) ** 2
    else:
        M1 = sqrt(q) * (1 + 0.04 * q)
        M2 = 0.2 * q**4
        M3 = -0.11 * q**4
        g = 1 + (0.1 + 0.35 * q * x**2) * (1 - sin(th)) ** 2
    Mm = (M1 + M2 * x**2 + M3 * x**4) * g * ellipse(r, th)
    return Mm, bending_ratio(r, x, th, 0.55) * Mm


def corner(r, x, th, y=None):
    """y is the minor axis over B."""
    q, y = 1 / r, y or x * min(1, 1 / r)
    if r <= 1:
        M1, M2, M3 = 1.08 - 0.03 * r, 1.06 / (0.3 + r) - 0.44, -0.5 + 0.25 * r + 14.8 * (1 - r) ** 15
    else:
        M1, M2, M3 = sqrt(q) * (1.08 - 0.03 * q), 0.375 * q**2, -0.25 * q**2
    g1 = 1 + (0.08 + 0.4 * y**2) * (1 - sin(th)) ** 3
    g2 = 1 + (0.08 + 0.15 * y**2) * (1 - cos(th)) ** 3
    Mm = (M1 + M2 * x**2 + M3 * x**4) * g1 * g2 * ellipse(r, th)
    return Mm, bending_ratio(r, x, th, 0.64) * Mm


def embedded(a, c, p, B, th):
    r, u = a / c, a / (a + p)
    M1 = 1 if r <= 1 else sqrt(1 / r)
    g = 1 - u**4 * sqrt(2.6 - 2 * u) * abs(cos(th)) / (1 + 4 * r)
    Mm = (M1 + 0.05 / (0.11 + r**1.5) * u**2 + 0.29 / (0.23 + r**1.5) * u**4) * g * ellipse(r, th)
    if r > 1 or th == 0:  # no solution: the greatest bending stress on the flaw, as a membrane stress
        return Mm, Mm * (1 - 2 * p / B)
    if p / B <= 0.1841:
        l1, l2, l3, l4 = 1.044, -2.44, 0, -3.166
    elif a / B <= 0.125:
        l1, l2, l3, l4 = 0.94, -1.875, -0.1146, -1.844
    else:
        l1, l2, l3, l4 = 1.06, -2.20, -0.6666, -0.6666
    return Mm, max(0, (l1 + l2 * p / B + l3 * a / B + l4 * p * a / B**2) / shape(r))
