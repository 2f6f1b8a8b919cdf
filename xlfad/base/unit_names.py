"""The units that a user may name, and their sizes in xlfad's own."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import TypeVar

from xlfad.base.arrays import Array

Value = TypeVar("Value", float, Array)
PRESSURE = "pressure"  # the units that an input may have only if this is in its name: nobody gives a stress in bar

_INCH = 25.4  # mm
_POUND = 4.4482216152605  # N
_KSI = 1000 * _POUND / _INCH**2
_FREEZING_F = 32.0
_ALSO_SYMBOLS = ("c", "f", "j")  # units only where one is expected, or the heading a/c would be a in Celsius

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
    PRESSURE: {"bar barg bars": 0.1, "psig": _KSI / 1000, "MPag": 1, "kPag": 1e-3, "kgf/cm2 kg/cm2": 0.0980665},
    "MPa√m": {
        "MPa√m MPavm MPa?m MPam0.5 MPam1/2 MN/m1.5 MN/m3/2 MNm-1.5 MNm-3/2": 1,
        "MPa√mm MPamm0.5 MPamm1/2 N/mm1.5 N/mm3/2 Nmm-1.5 Nmm-3/2": 1 / math.sqrt(1000),
        "ksi√in ksiin0.5 ksiin1/2": _KSI * math.sqrt(_INCH / 1000),
    },
    "kJ/m²": {"kJ/m2 N/mm kN/m": 1, "J/m2 N/m": 1e-3, "MJ/m2 MN/m": 1000, "lbf/in": _POUND / _INCH},
    "mm/cycle": {"mm/cycle mm/cyc": 1, "m/cycle m/cyc": 1000, "µm/cycle um/cycle": 1e-3, "in/cycle in/cyc": _INCH},
    "kN": {"kN": 1, "N": 1e-3, "MN": 1000, "kip kips": _POUND, "lbf": _POUND / 1000},
    "kN·m": {"kNm": 1, "Nm kNmm": 1e-3, "Nmm": 1e-6, "MNm": 1000, "kipft": _POUND * 12 * _INCH / 1000},
    "J": {"J joule joules": 1, "ft·lbf ftlb ftlbs": _POUND * 12 * _INCH / 1000},
    "°C": {"°C ºC C degC Celsius": 1, "°F ºF F degF Fahrenheit": 5 / 9},
    "°": {"° º deg degree degrees": 1, "rad radians": 180 / math.pi},
    "": {"- – — 1 mm/mm": 1, "%": 0.01},
}
_US = {"mm": ("inches", (_INCH, 12 * _INCH)), "MPa": ("ksi or psi", (_KSI, _KSI / 1000)), "°C": ("°F", (5 / 9,))}


def _plain(unit: str) -> str:
    text = unicodedata.normalize("NFKC", unit).lower().replace("⁄", "/").replace("−", "-").replace(",", ".")
    text = re.sub(r"sqrt|root", "√", re.sub(r"[\s·⋅*^_(){}\[\]]|\.(?!5)", "", text))
    return re.sub(r"(?<=[a-z])-(?=[a-z√])", "", text)


_SIZES = {
    ours: {_plain(spelling): float(size) for spellings, size in known.items() for spelling in spellings.split()}
    for ours, known in _SPELLINGS.items()
}


@dataclass(frozen=True)
class Conversion:
    """From a user's unit to ours. One of theirs is `size` of ours, and their scale reads `zero` where ours reads 0."""

    size: float = 1.0
    zero: float = 0.0

    def __call__(self, value: Value) -> Value:
        """A value in their unit, in ours."""
        return (value - self.zero) * self.size


SAME = Conversion()


def conversion(unit: str, ours: str, name: str = "") -> Conversion | None:
    """How to convert a unit to ours, for the input of this name. None if it is not a unit of that input.

    >>> conversion("°F", "°C")(-40), conversion("bar", "MPa", "pressure")(60), conversion("bar", "MPa", "Pm")
    (-40.0, 6.0, None)
    """
    plain = _plain(unit)
    size = _sizes(ours, name).get(plain)
    if size is None:
        return None
    return Conversion(size, _FREEZING_F if ours == "°C" and size != 1 else 0.0)


def size_of(unit: str, ours: str, name: str = "") -> float | None:
    """How many of our unit make one of this, or None if no factor converts it.

    >>> size_of("GPa", "MPa"), size_of("N/mm²", "MPa"), size_of("MPa m^0.5", "MPa√m"), size_of("kN", "MPa")
    (1000.0, 1.0, 1.0, None)
    """
    found = conversion(unit, ours, name)
    return found.size if found and not found.zero else None


def kind_of(unit: str) -> str | None:
    """Our unit of the same kind, `PRESSURE` for one that only a pressure has, or None for a unit that is not known."""
    plain = _plain(unit)
    return None if plain in _ALSO_SYMBOLS else next((ours for ours, sizes in _SIZES.items() if plain in sizes), None)


def known_units(ours: str, name: str = "") -> str:
    """The units of an input, for a message."""
    return ", ".join(spellings.split()[0] for kind in _kinds(ours, name) for spellings in _SPELLINGS.get(kind, [kind]))


def us_units(unit: str, ours: str, name: str = "") -> str:
    """The US units that this is one of, in words, or nothing. A pressure in psi is usual among SI units too.

    >>> us_units("ft", "mm"), us_units("psi", "MPa", "Pm"), us_units("psi", "MPa", "pressure"), us_units("C", "°C")
    ('inches', 'ksi or psi', '', '')
    """
    words, sizes = _US.get(ours, ("", ()))
    found = conversion(unit, ours) if unit and PRESSURE not in name else None
    return words if found and found.size in sizes else ""


def _kinds(ours: str, name: str) -> tuple[str, ...]:
    return (ours, PRESSURE) if ours == "MPa" and PRESSURE in name else (ours,)


def _sizes(ours: str, name: str) -> dict[str, float]:
    return {unit: size for kind in _kinds(ours, name) for unit, size in _SIZES.get(kind, {_plain(kind): 1.0}).items()}
