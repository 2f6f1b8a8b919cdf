"""What files say of a structure's service: its spectrum, its peak load, its cycles in a year and its growth curve."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from xlfad.assessment.keys import KEYS
from xlfad.base.arrays import Array, Floats
from xlfad.base.measures import amount
from xlfad.growth.growth_curve import GrowthCurve
from xlfad.growth.spectra import COUNT, Blocks

_SIGNED = ("Pm", "load", "pressure")  # the other loads bend, and a logger's sign need not be the one that opens a flaw


@dataclass
class Service:
    """`spectrum` has a column for each range and one of counts. Two lists of sentences say how the files were read.

    Only a record has a `load`, and the `peak` of that load. `E` is the modulus, if one turned a strain into a stress.
    """

    spectrum: Mapping[str, Array] | None = None
    load: str = ""
    peak: float = 0.0
    cycles_per_year: float | None = None
    curve: GrowthCurve | None = None
    E: float | None = None
    of_spectrum: list[str] = field(default_factory=list)
    of_curve: list[str] = field(default_factory=list)

    @property
    def block_count(self) -> int:
        """How many blocks of the spectrum have cycles."""
        return int(np.count_nonzero(self.spectrum[COUNT])) if self.spectrum else 0

    @cached_property
    def blocks(self) -> Blocks | None:
        """The whole spectrum, with no block merged."""
        return Blocks.of(self.spectrum, math.inf) if self.spectrum else None

    def overruled(self, given: float) -> str:
        """What to say where a case has its own cycles in a year."""
        return (
            f"cycles_per_year = {given:.6g} is used as it was given, though the file gives {self.cycles_per_year:.6g}"
        )

    def other_modulus(self, E: object) -> str:
        """What to say where a case has another E than its strains were read with."""
        return f"the strains were turned into stresses with E = {self.E:g} MPa, but the flaw has E = {E}; add E={E}"

    def peak_in_words(self, peak: float) -> str:
        return f"{self.load} = {amount(peak, KEYS[self.load].unit)}"

    def peak_with(self, given: Floats) -> Floats:
        """The record's peak, or the case's own where that is higher. NaN stands for a blank."""
        return np.fmax(given if self.load in _SIGNED else np.abs(given), self.peak)


def peak_of(load: str, values: Array) -> float:
    """The greatest value of a load; for a bending load, the greatest in either direction."""
    return float(values.max() if load in _SIGNED else np.abs(values).max())
