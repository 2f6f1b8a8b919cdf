"""Putting a record's or a file's spectrum, and a growth curve, into a sheet."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress

from xlfad.assessment.keys import KEYS, RANGES, REQUIRED_LIFE, alternatives
from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, collect_warnings
from xlfad.cells.cases import read_pairs
from xlfad.cells.growth_problems import growth_curve_in
from xlfad.cells.typed import Typed
from xlfad.cells.values import as_grid, is_blank
from xlfad.growth.counting import merged
from xlfad.growth.fatigue import life
from xlfad.growth.service import Service
from xlfad.growth.spectra import COUNT, Blocks
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets import entries
from xlfad.sheets.entries import PREFIX

SPECTRUM_SOURCE, CURVE_SOURCE = "spectrum_source", "growth_curve_source"  # the notes above the two tables
_PER_YEAR = "cycles_per_year"


class Loading:
    """Writes the tables into a workbook, and adds to `changes` the inputs that follow from them.

    An input that the same command sets is never cleared. `notes` say what was done.
    """

    def __init__(
        self, service: Service, workbook: Workbook, changes: dict[str, Typed], before: Mapping[str, object]
    ) -> None:
        self._service, self._workbook, self._changes, self._before = service, workbook, changes, before
        marked = {key for key, cell in entries.note_cells(workbook).items() if workbook.at(cell) == entries.MARK}
        self._own = {key: value for key, value in before.items() if key not in marked and not is_blank(value)}
        self.notes: list[str] = []
        if service.curve:
            self._curve(service.curve.dK, service.curve.rates)
        if service.spectrum:
            self._spectrum(service.spectrum)

    def _curve(self, dK: Array, rates: Array) -> None:
        self._require("growth_curve", "a growth curve")
        self._workbook.set(PREFIX + "growth_curve", list(zip(dK.tolist(), rates.tolist(), strict=True)))
        self._clear(["growth_law", "paris_A", "paris_m"], "the growth curve")
        self._tell(CURVE_SOURCE, self._service.of_curve)

    def _spectrum(self, whole: Mapping[str, Array]) -> None:
        service = self._service
        self._require("spectrum", "a spectrum")
        area = self._workbook.area(PREFIX + "spectrum")
        columns = merged(whole, area.height - 1)
        self._workbook.set(PREFIX + "spectrum", _laid_out(columns, self._workbook.values(area)[0]))
        unsteady = [name for name in RANGES if name in whole or self._before.get(name) != 0]
        self._clear([*unsteady, "spectrum_shape", "spectrum_n0"], "the spectrum")
        said = [*service.of_spectrum, *self._peak(), *self._per_year()]
        if len(columns[COUNT]) < service.block_count:
            said.append(
                f"To fit the sheet, {service.block_count} different ranges were merged into {len(columns[COUNT])} "
                f"blocks, and each range was rounded up. {self._cost(columns)}"
            )
        self._tell(SPECTRUM_SOURCE, said)

    def _peak(self) -> list[str]:
        service, load = self._service, self._service.load
        if not load:
            return []
        self._require(load, f"the record's load, {load}")
        if service.E and (E := self._given("E")) not in (None, service.E):
            raise Refusal(service.other_modulus(E))
        for other in alternatives(load):
            if self._given(other) is not None:
                raise Refusal(f"the record is of {load}, and {other} is given too; clear it with {other}=")
        given = self._given(load)
        if not isinstance(given, float | int | None):
            return []  # the sheet refuses it
        peak = float(service.peak_with(math.nan if given is None else given))
        peak = peak if peak == given else float(f"{peak:.12g}")
        self._changes[load] = peak
        whose = "as it was entered, which is not below the record's" if peak == given else "the record's"
        return [f"The peak is {service.peak_in_words(peak)}, {whose}."]

    def _per_year(self) -> list[str]:
        """A sheet's own figure stands unless the file has one, or it came with another file."""
        found, given = self._service.cycles_per_year, self._changes.get(_PER_YEAR)
        if _PER_YEAR in self._changes or _PER_YEAR not in self._before:
            return [f"Warning: {self._service.overruled(given)}."] if found and isinstance(given, float) else []
        if found or _PER_YEAR not in self._own or SPECTRUM_SOURCE in self._own:
            self._changes[_PER_YEAR] = found
            if _PER_YEAR in self._own:
                self.notes.append(f"{_PER_YEAR} is {'replaced' if found else 'cleared'}, as the spectrum is new.")
        return []

    def _cost(self, columns: Mapping[str, Array]) -> str:
        inputs = {**self._before, **self._changes}
        keys = (key for key in inputs if key in KEYS and key not in REQUIRED_LIFE)
        with suppress(Refusal), collect_warnings():
            case, curve = read_pairs((key, inputs[key]) for key in keys), self._service.curve or self._typed_curve()
            whole, few = (life(blocks, curve, **case).life for blocks in (self._service.blocks, Blocks.of(columns)))
            if whole:
                cost = f"{max(0, 1 - few / whole):.2%}".replace("%", " %")
                return f"With the inputs as they were then, that shortened the life by {cost}, from {whole:.0f} cycles."
        return "That can only shorten the life; `xlfad batch` uses the whole spectrum."

    def _typed_curve(self) -> object:
        name = PREFIX + "growth_curve"
        return dict(growth_curve_in(as_grid(self._workbook.values(name)))) or None if self._workbook.has(name) else None

    def _given(self, key: str) -> object:
        """The user's value of an input, and not the example's."""
        return self._changes[key] if key in self._changes else self._own.get(key)

    def _clear(self, keys: list[str], because: str) -> None:
        for key in keys:
            if key not in self._changes and not is_blank(self._before.get(key)):
                self._changes[key] = None
                self.notes.append(f"{key} is cleared, because {because} takes its place.")

    def _tell(self, key: str, sentences: list[str]) -> None:
        self.notes += sentences
        if key in self._before:
            self._changes[key] = " ".join([*filter(None, [str(self._changes.get(key) or "")]), *sentences])

    def _require(self, key: str, what: str) -> None:
        if not self._workbook.has(PREFIX + key):
            raise Refusal(
                f"{self._workbook.name} has no place for {what}; fill the template fatigue, "
                "or carry a saved sheet into it with `xlfad new fatigue --from FILE`"
            )


def _laid_out(columns: Mapping[str, Array], headings: Sequence[object]) -> list[list[Typed]]:
    """The counts come last. Columns that are not needed are left blank."""
    names = [name for name in columns if name != COUNT]
    if len(names) >= len(headings):
        raise Refusal(f"the spectrum has ranges of {len(names)} loads, and the sheet has room for {len(headings) - 1}")
    spare: list[Typed] = [None] * (len(headings) - len(columns))
    rows = zip(*(columns[name].tolist() for name in (*names, COUNT)), strict=True)
    return [[*names, *spare, COUNT], *([*row[:-1], *spare, row[-1]] for row in rows)]
