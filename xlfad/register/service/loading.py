"""Giving every flaw of a register the peak and the cycles in a year that a record or a spectrum has."""

import numpy as np

from xlfad.assessment.flaw_table import FlawTable
from xlfad.growth.service import Service
from xlfad.register.contents import Register

_PER_YEAR = "cycles_per_year"


def apply_service(service: Service, register: Register, table: FlawTable) -> None:
    """A row keeps its own peak if that is higher, and its own cycles in a year."""
    register.notes += [*service.of_spectrum, *service.of_curve]
    if load := service.load:
        own = table.column(load)
        table.arrays[load] = peaks = np.asarray(service.peak_with(own), dtype=float)
        kept = int((peaks > service.peak).sum())
        others = f"; {kept} of {table.count} rows have a higher one of their own" * bool(kept)
        register.notes.append(f"The peak is {service.peak_in_words(service.peak)}, the record's{others}.")
    if service.cycles_per_year:
        own = table.column(_PER_YEAR)
        for row in np.flatnonzero(own < service.cycles_per_year).tolist():
            register.warnings[row].append(service.overruled(own[row]))
        table.arrays[_PER_YEAR] = np.where(np.isnan(own), service.cycles_per_year, own)
    if service.E:
        for row in np.flatnonzero(table.column("E") > service.E).tolist():
            register.questions[row].append(service.other_modulus(table.column("E")[row]))
