"""T-stress for a unit membrane stress and a unit bending stress."""

from math import exp, log, sqrt

from tests.second_opinion.plate_k import series

TENSION_DEEPEST = (
    (-0.581176, 0.429125, -0.670213, 0.290259),
    (0.795958, -6.53119, 12.1073, -6.47294),
    (-4.70569, 28.4706, -51.1588, 27.3436),
    (6.16031, -40.1692, 68.7053, -35.4684),
)
BENDING_DEEPEST = (
    (-0.37758, 0.346823, -0.539154, 0.221408),
    (4.61176, -5.35305, 9.4601, -5.03237),
    (-9.85178, 20.786, -36.8869, 19.806),
    (10.8584, -30.3672, 49.8859, -25.7138),
)
TENSION_SURFACE = (
    (0.062026, -1.49614, 0.94377, -0.15367),
    (0.59687, -4.2027, 6.94022, -3.29765),
    (-0.020640, 13.1854, -30.022, 16.3561),
    (-7.82399, 19.532, -14.4551, 3.36514),
)
BENDING_SURFACE = (
    (0.0433442, -1.4636, 0.97, -0.182882),
    (0.787135, -5.06806, 8.63486, -4.13922),
    (-1.66573, 16.8231, -31.5732, 15.831),
    (-2.80697, 1.64157, 6.29347, -4.54519),
)


def surface(r, x, deepest):
    tables = (TENSION_DEEPEST, BENDING_DEEPEST) if deepest else (TENSION_SURFACE, BENDING_SURFACE)
    return tuple(series(x**2, *(series(r, *row) for row in table)) for table in tables)


def through(x):
    return series(x, -1.1547, 1.1511, -0.7826, 0.4751, -0.1761) * sqrt(3) / 2 / (1 - x), 0


def plane_strain_net_stress(x):
    """Of a plate with two edge flaws, for a unit gross stress."""
    return sqrt(3) / 2 / ((1 - x) * (1 + log((2 - x) / (2 * (1 - x)))))


def double_edge(x):
    return series(x, -0.5889, -0.0097, 1.1103, -1.3852, 0.6573) * plane_strain_net_stress(x), 0


def strip(x):
    """Fett."""
    return (
        series(x, -0.526, 0.641, 0.2049, 0.755, -0.7974, 0.1966) / (1 - x) ** 2,
        series(x, -0.526, 2.481, -3.553, 2.6384, -0.9276) / (1 - x) ** 2,
    )


def bend_specimen(x, sy, Kmat):
    """The T-stress itself at fracture, with Maljaars Eq. 19."""
    return series(x, -0.7887, -0.1795, 32.9014, -153.45, 316.11, -308.47, 115.15) * 1.42 * sy * exp(-54.3 / Kmat)
