"""The units that a user may name, and their sizes in xlfad's own."""

import math
import re
import unicodedata

_INCH = 25.4  # mm
_POUND = 4.4482216152605  # N
_KSI = 1000 * _POUND / _INCH**2

_SPELLINGS: dict[str, dict[str, float]] = {
    "mm": {
        "mm millimetre millimetres millimeter millimeters": 1,
        "cm centimetres centimeters": 10,
        "m metre metres meter meters": 1000,
        "µm um micron microns": 1e-3,
        'in inch inches "': _INCH,
        "ft foot feet": 12 * _INCH,
    },
    "MPa": {
        "MPa N/mm2 Nmm-2 MN/m2": 1,
        "GPa kN/mm2": 1000,
        "kN/cm2": 10,
        "kPa kN/m2": 1e-3,
        "Pa N/m2": 1e-6,
        "kgf/mm2": 9.80665,
        "ksi": _KSI,
        "psi": _KSI / 1000,
    },
    "MPa√m": {
        "MPa√m MPavm MPa?m MPam0.5 MPam1/2 MN/m1.5 MN/m3/2 MNm-1.5 MNm-3/2": 1,
        "MPa√mm MPamm0.5 MPamm1/2 N/mm1.5 N/mm3/2 Nmm-1.5 Nmm-3/2": 1 / math.sqrt(1000),
        "ksi√in ksiin0.5 ksiin1/2": _KSI * math.sqrt(_INCH / 1000),
    },
    "kJ/m²": {"kJ/m2 N/mm kN/m": 1, "J/m2 N/m": 1e-3, "MJ/m2 MN/m": 1000, "lbf/in": _POUND / _INCH},
    "kN": {"kN": 1, "N": 1e-3, "MN": 1000, "kip kips": _POUND, "lbf": _POUND / 1000},
    "kN·m": {"kNm": 1, "Nm kNmm": 1e-3, "Nmm": 1e-6, "MNm": 1000, "kipft": _POUND * 12 * _INCH / 1000},
    "°": {"° º deg degree degrees": 1, "rad radians": 180 / math.pi},
    "": {"- – — 1 mm/mm": 1, "%": 0.01},
}


def _plain(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit).lower().replace("⁄", "/").replace("−", "-").replace(",", ".")
    text = re.sub(r"sqrt|root", "√", re.sub(r"[\s·⋅*^_(){}\[\]]|\.(?!5)", "", text))
    return re.sub(r"(?<=[a-z])-(?=[a-z√])", "", text)


_SIZES = {
    ours: {_plain(spelling): float(size) for spellings, size in known.items() for spelling in spellings.split()}
    for ours, known in _SPELLINGS.items()
}


def size_of(unit: str, ours: str) -> float | None:
    """How many of our unit make one of this, or None if it is not a known unit of the same kind.

    >>> size_of("GPa", "MPa"), size_of("N/mm²", "MPa"), size_of("MPa m^0.5", "MPa√m"), size_of("kN", "MPa")
    (1000.0, 1.0, 1.0, None)
    """
    return _SIZES.get(ours, {_plain(ours): 1.0}).get(_plain(unit))


def kind_of(unit: str) -> str | None:
    """Our unit of the same kind, or None for a unit that is not known."""
    plain = _plain(unit)
    return next((ours for ours, sizes in _SIZES.items() if plain in sizes), None)


def known_units(ours: str) -> str:
    """The units of a kind, for a message."""
    return ", ".join(spellings.split()[0] for spellings in _SPELLINGS[ours])
