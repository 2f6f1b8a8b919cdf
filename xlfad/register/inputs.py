"""The inputs of every flaw: its row's cells, and the inputs that are common to all rows."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from xlfad.assessment.classification import keys_for
from xlfad.assessment.flaw_table import EMPTY_ROW, FlawTable, Value, decoded, encoded
from xlfad.assessment.indication import SIZES
from xlfad.assessment.keys import KEYS, Key, alternatives, unknown_key
from xlfad.assessment.layout import layout_of
from xlfad.assessment.synonyms import in_own_terms, is_half, share_in, why_no_share
from xlfad.base.arrays import Array
from xlfad.base.errors import FileProblem, Refusal, collect_warnings, quoted
from xlfad.base.numerals import Mark, Written, bare_among_us_units, needs_unit, split_unit
from xlfad.base.unit_names import conversion, us_units
from xlfad.cells.cases import read_value
from xlfad.cells.values import is_blank
from xlfad.mechanics.flaws.names import COMPONENTS, within
from xlfad.register.columns import PLACES, Column
from xlfad.register.contents import Register
from xlfad.register.header import PLACEHOLDERS
from xlfad.register.headings import COMMON, read_heading, tidy
from xlfad.register.misspelt_columns import REQUIRED
from xlfad.register.numerals import AMBIGUOUS, Convention, as_shown, plain_numbers, plainly, read_number
from xlfad.register.table import Unreadable, text_of

_NOTED_IF_BLANK = ("Pb", "Qm", "Qb", "Ksb", "M_in", "M_out", "L", "residual", "safety_factor")


@dataclass
class Inputs(FlawTable):
    """The flaws of a register, with the inputs that were given once for all, and each one's `position` if read."""

    common: dict[str, Value] = field(default_factory=dict)
    position: Array | None = None


class Common(dict[str, Value]):
    """The command line's inputs, with the unit that each was typed in."""

    def __init__(self) -> None:
        super().__init__()
        self.units: dict[str, str] = {}


def read_common(pairs: Iterable[str], decimal: Mark | None = None) -> dict[str, Value]:
    """Inputs from the command line.

    >>> read_common(["SY=355", "E=210 GPa", "B [in]=1", "plateau=yes"])
    {'sy': 355.0, 'E': 210000.0, 'B': 25.4, 'plateau': True}
    """
    common = Common()
    for pair in pairs:
        name, equals, text = pair.partition("=")
        heading = read_heading(name)
        if not equals or is_blank(text):
            raise Refusal(f"{quoted(pair)} is not of the form key=value")
        if heading.key is None or (heading.unit and not conversion(heading.unit, heading.key.unit, heading.key.name)):
            raise unknown_key(name)
        if heading.doubled:
            raise Refusal(f"{quoted(name)} can only head a column; give half of it as {heading.key.name}")
        if twice := common.keys() & {heading.key.name, *alternatives(heading.key.name)}:
            raise Refusal(f"{quoted(pair)} is given, and so is {min(twice)}; give only one of them")
        if share_in(heading.key.name, text) is not None:
            common[heading.key.name] = text
            continue
        common[heading.key.name] = _one_value(heading.key, f"{text} {heading.unit}", decimal)
        common.units[heading.key.name] = heading.unit or split_unit(text, heading.key.unit)[1]
    common.update(in_own_terms(common))
    return common


def _one_value(key: Key, cell: object, decimal: Mark | None) -> Value:
    if isinstance(cell, Unreadable):
        raise Refusal(f"{key.name} {cell.reason}")
    if not key.measure:
        return _word(key, cell)
    return float(key.measure.check(key.name, read_number(key, as_shown(cell), Convention(decimal), None)))


def _word(key: Key, cell: object) -> Any:
    """A choice or a flag, for which 1.0 may stand for 1."""
    if isinstance(cell, str):
        cell = tidy(cell).removesuffix(".0") or cell
    return read_value(key, cell)


def read_inputs(
    register: Register, common: Mapping[str, Value], *, decimal: Mark | None = None, rows_first: bool = False
) -> Inputs:
    """Read every input cell. Faults go to the register, which also gains a column for each common input."""
    inputs = Inputs(len(register.numbers))
    columns = [(column.key, column) for column in register.columns if column.key]
    for key, column in columns:
        if not key.measure and key.name in KEYS:
            inputs.arrays[key.name] = _read_words(register, key, column)
    saved = _saved(register, common)
    mixed = _beside_us_units(register, common, saved)
    if question := bare_among_us_units(mixed):
        register.questions_for_all.append(question)
    for_all = {**saved, **common}
    typed = _types_in(inputs, for_all.get("flaw"))
    flaws = np.where(np.isnan(typed), _with_common(inputs, for_all, "flaw"), typed)
    convention = Convention.of(
        (_joined(column) for key, column in columns if key.measure and key.name in KEYS),
        (_joined(column) for column in register.columns if not column.key),
        register.separator,
        decimal,
    )
    for key, column in sorted(columns, key=lambda pair: (pair[1].doubled, pair[0].name not in ("B", "pipe_OD"))):
        if not key.measure:
            continue
        values, shares = _read_numbers(register, key, column, convention, flaws)
        values = np.where(shares, values, column.convert(values))
        if (shares := shares | (bool(column.share_of) & ~np.isnan(values))).any():
            whole = _with_common(inputs, for_all, column.share_of or "B")
            values = np.where(shares, values * whole, values)
            _check_shares(register, key, column, shares, flaws, whole)
        if key is PLACES["position"]:
            inputs.position = values
        else:
            inputs.arrays[key.name] = _halved(register, inputs, key, values, flaws) if column.doubled else values
    has_own = np.any([inputs.given(name) for name in inputs.arrays], axis=0)
    for row in np.flatnonzero(~has_own).tolist():
        register.faults[row] = register.faults[row] or [EMPTY_ROW]
    own = {name: inputs.given(name) for name in KEYS}
    own["flaw"] &= np.isnan(typed)
    for name, value in (*common.items(), *saved.items()):
        binding = register.saved_for.get(name, False) if name in saved else True
        _apply_common(register, inputs, own, KEYS[name], value, np.full(inputs.count, not rows_first) & binding)
        for one in mixed:  # a later run must find each with the unit that it had
            if one.label == name and (theirs := one.unit and conversion(one.unit, one.ours, name)):
                text = f"{round(float(value) / theirs.size + theirs.zero, 10):.14g} {one.unit}"
                written = register.columns[-1].cells
                written[:] = [cell if is_blank(cell) else text for cell in written]
    if "flaw" in inputs.arrays:
        inputs.arrays["flaw"] = flaws
    sound = register.sound(inputs.count)
    for name in _NOTED_IF_BLANK:
        if name in inputs.arrays and (blank := int((sound & ~inputs.given(name)).sum())) > 0:
            register.notes.append(f"{name} is blank in {blank} of {inputs.count} rows, and is not applied to those.")
    return inputs


def _with_common(inputs: Inputs, common: Mapping[str, Value], name: str) -> Array:
    return np.where(inputs.given(name), inputs.column(name), encoded(KEYS[name], common.get(name)))


def _types_in(inputs: Inputs, component: Value | None) -> Array:
    """Under a common flaw = girth, a row's "surface" is girth-surface. NaN for a row that says no such thing."""
    key, found = KEYS["flaw"], np.full(inputs.count, np.nan)
    for code, word in enumerate(key.choices):
        if flaw := within(component, word):
            found[inputs.column("flaw") == code] = encoded(key, flaw)
    return found


def _check_shares(register: Register, key: Key, column: Column, rows: np.ndarray, flaws: Array, whole: Array) -> None:
    for row in np.flatnonzero(rows).tolist():
        flaw, of = decoded(KEYS["flaw"], flaws[row]), None if np.isnan(whole[row]) else whole[row]
        if column.share_of != "pipe_OD":
            reason = why_no_share(key.name, flaw, of)
        else:
            is_ring = of and flaw and "M_global" in keys_for(str(flaw))
            reason = "" if is_ring else "is an angle, which needs a girth flaw and pipe_OD; give it in mm"
        if reason:
            register.faults[row].append(f"{key.name} = {quoted(text_of(column.cells[row]))} {reason}")


def _beside_us_units(register: Register, common: Mapping[str, Value], saved: Mapping[str, Value]) -> list[Written]:
    """The inputs of each kind, such as the lengths, of which some are in US units."""
    typed = common.units if isinstance(common, Common) else {name: KEYS[name].unit for name in common}
    units = typed | {name: split_unit(text_of(register.saved[name]), KEYS[name].unit)[1] for name in saved}
    values = {**saved, **common}
    written = [
        Written(n, n, KEYS[n].unit, unit) for n, unit in units.items() if needs_unit(str(values[n]), KEYS[n].unit)
    ]
    columns = [(column.key, column) for column in register.columns if column.key and column.key.name in KEYS]
    kinds = {one.ours for one in written if us_units(one.unit, one.ours, one.name)}
    kinds |= {key.unit for key, column in columns if us_units(column.unit, key.unit, key.name)}
    for key, column in columns:
        own = (split_unit(text_of(as_shown(cell)), key.unit) for cell in set(column.cells if key.unit in kinds else ()))
        if found := {column.unit or unit for numeral, unit in own if needs_unit(numeral, key.unit)}:
            written.append(Written(f"the column {quoted(column.heading)}", key.name, key.unit, min(found)))
    return [one for one in written if one.ours in kinds]


def _joined(column: Column) -> str:
    with suppress(TypeError):
        return "\n".join(column.cells)
    return "\n".join([cell for cell in column.cells if type(cell) is str])


def _saved(register: Register, common: Mapping[str, Value]) -> dict[str, Value]:
    """The file's own common inputs, except those that the command line replaces."""
    replaced = {other for name in common for other in (name, *alternatives(name))}
    try:
        saved = {n: _one_value(KEYS[n], cell, None) for n, cell in register.saved.items() if n not in replaced}
    except Refusal as refusal:
        raise FileProblem(f"{register.name}, common input: {refusal}.") from None
    if saved:
        listed = ", ".join(f"{name} = {text_of(value)}" for name, value in saved.items())
        register.notes.append(f"Common inputs were taken from the file: {listed}.")
    return saved


def _usable(column: Column, row: int, key: Key) -> object:
    """A cell, which is replaced by text wherever the output would otherwise lose what was wrong with it."""
    cell = column.cells[row]
    if isinstance(cell, Unreadable):
        column.cells[row] = cell.text
        raise Refusal(f"{key.name} {cell.reason}")
    if isinstance(shown := as_shown(cell), str):
        column.cells[row] = shown
    return shown


def _read_words(register: Register, key: Key, column: Column) -> Array:
    known: dict[object, float] = {}
    values = np.full(len(column.cells), np.nan)
    for row, cell in enumerate(column.cells):
        try:
            if cell not in known:
                code = encoded(key, _word(key, _usable(column, row, key)))
                known[cell] = code
            values[row] = known[cell]
        except Refusal as refusal:
            register.faults[row].append(str(refusal))
    return values


def _read_numbers(
    register: Register, key: Key, column: Column, convention: Convention, flaws: Array
) -> tuple[Array, np.ndarray]:
    """The numbers in the column's unit, and which of them are instead shares of the wall, as in 20%."""
    shares = np.zeros(len(column.cells), dtype=bool)
    # The output may have lost the decimal commas that put a number in doubt, so the doubt is kept in its message.
    doubted = {row for row, text in enumerate(register.earlier_messages) if AMBIGUOUS in text_of(text)}
    in_doubt = Convention(convention.declared, True)
    if (values := plain_numbers(column.cells, in_doubt if doubted else convention)) is not None:
        return values, shares

    @cache
    def read_text(text: str, doubt: bool) -> tuple[float, str, list[str]]:
        with collect_warnings() as warnings:
            number = read_number(key, text, in_doubt if doubt else convention, column.convert)
        return number, plainly(number), warnings

    values = np.full(len(column.cells), np.nan)
    for row in range(len(values)):
        try:
            cell = _usable(column, row, key)
            if is_blank(cell):
                continue
            if (share := share_in(key.name, cell)) is not None:
                values[row], shares[row] = share, True
            elif isinstance(cell, str):  # it is written back plainly, for a later run with other options
                values[row], column.cells[row], warnings = read_text(cell, row in doubted)
                if warnings:
                    register.warnings[row] += warnings
            else:
                values[row] = read_number(key, cell, convention)
        except Refusal as refusal:
            if not _stands_for_blank(key, column.cells[row], decoded(KEYS["flaw"], flaws[row])):
                register.faults[row].append(str(refusal))
    return values, shares


def _stands_for_blank(key: Key, cell: object, flaw: Value | None) -> bool:
    """A dash or n/a may mean "not known", so it is a blank only where a blank cannot drop something that counts."""
    if text_of(cell).strip().lower() not in PLACEHOLDERS:
        return False
    return key.name in (*REQUIRED, *SIZES) or (flaw is not None and key.name not in keys_for(str(flaw)))


def _halved(register: Register, inputs: Inputs, key: Key, whole: Array, flaws: Array) -> Array:
    """A key from a column of 2a or 2c, and from its own column if there is one."""
    name, types = key.name, KEYS["flaw"].choices
    own = inputs.column(name)
    halves = np.isin(flaws, [index for index, flaw in enumerate(types) if is_half(flaw, name)])
    for row in np.flatnonzero(~np.isnan(whole + flaws) & ~np.isclose(whole, 2 * own, 1e-9, 0)).tolist():
        flaw = types[int(flaws[row])]
        if flaw in COMPONENTS and not halves[row]:
            register.faults[row].append(f"2a is given, but flaw = {flaw} needs flaw_height and flaw_top instead")
        elif halves[row]:
            if not np.isnan(own[row]):
                register.faults[row].append(f"2{name} = {whole[row]:g} mm is not twice {name} = {own[row]:g} mm")
        elif name in layout_of(flaw).keys and np.isnan(own[row]):
            meaning = layout_of(flaw).keys[name].description
            register.faults[row].append(f"2{name} is given, but the {flaw} flaw needs {name} itself ({meaning})")
        else:
            size = layout_of(flaw).keys["a"].description
            register.questions[row].append(
                f"2{name} = {whole[row]:g} mm is given, but has no effect on the {flaw} flaw; "
                f"check a ({size[0].lower()}{size[1:]}), and clear 2{name}"
            )
    return np.where(halves & np.isnan(own), whole / 2, own)


def _apply_common(
    register: Register, inputs: Inputs, own: dict[str, np.ndarray], key: Key, value: Value, binding: np.ndarray
) -> None:
    """Fill the blanks. Where it is `binding`, a row that says otherwise is refused: either value may be the one meant.

    The new column shows the value in the rows that took it and in those that conflict, so that a later run agrees.
    """
    code = encoded(key, value)
    values = inputs.arrays.setdefault(key.name, np.full(inputs.count, np.nan))
    taken, conflicts = np.zeros((2, inputs.count), dtype=bool)
    for name in (key.name, *alternatives(key.name)):
        taken |= own[name]
        differs = own[name] & ~np.isclose(values, code, 1e-12, 0) if name == key.name else own[name]
        conflicts |= differs & binding
        for row in np.flatnonzero(differs).tolist():
            theirs = text_of(decoded(KEYS[name], float(inputs.arrays[name][row])))
            ours = f"the common {key.name} = {text_of(value)}"
            if not binding[row]:
                register.warnings[row].append(f"the row's {name} = {theirs} is used, not {ours}")
            else:
                advice = "correct one of them, or add --rows-first to use the row's"
                register.faults[row].append(f"the row's {name} = {theirs} conflicts with {ours}; {advice}")
    values[~taken] = code
    inputs.common[key.name] = value
    shown = (
        (plainly(value) if isinstance(value, float) else text_of(value), "") if register.separator else (value, None)
    )
    cells = np.array(shown, dtype=object)[(taken & ~conflicts).astype(int)].tolist()
    register.columns.append(Column(key.name + COMMON, cells, key))
