"""Reading a table of flaws from cells: a header of keys, a flaw a row, and inputs that are common to all rows."""

import re
from collections.abc import Sequence

import numpy as np

from xlfad.assessment.flaw_table import EMPTY_ROW, FlawTable, Remarks
from xlfad.assessment.keys import KEYS, alternatives
from xlfad.assessment.rules import READERS_RULES
from xlfad.assessment.synonyms import WHOLE_SIZES
from xlfad.base.errors import Refusal, collect_warnings, warn
from xlfad.cells.cases import Inputs, input_key, pairs_of, read_pairs, read_value
from xlfad.cells.values import Grid, is_blank, to_text
from xlfad.mechanics.flaws.names import within

_WITH_UNIT = re.compile(r"\s*(\S+) \[(.+)\]\s*")


def without_unit(heading: object) -> object:
    """A heading without the key's own unit. With any other it stays as it is, to be refused.

    >>> [without_unit(heading) for heading in ("2c [mm]", "a [in]")]
    ['2c', 'a [in]']
    """
    if isinstance(heading, str) and (parts := _WITH_UNIT.fullmatch(heading)):
        name = WHOLE_SIZES.get(parts[1].lower(), parts[1]).lower()
        if any(name == known.lower() and parts[2].lower() == key.unit.lower() for known, key in KEYS.items()):
            return parts[1]
    return heading


def read_row(names: Sequence[object], cells: Sequence[object], common: Grid | None) -> Inputs:
    """One flaw's case. Where the row and the common inputs differ, the row's value is used, with a warning."""
    if all(map(is_blank, cells)):
        raise Refusal(EMPTY_ROW)
    pairs = list(zip(names, cells, strict=True))
    own = {_key_name(name): cell for name, cell in pairs if not is_blank(name) and not is_blank(cell)}
    for label, cell in pairs_of(common) if common else ():
        name = "" if is_blank(label) else _key_name(label)
        theirs = [other for other in own if name and (_half(other) == _half(name) or other in alternatives(name))]
        if not theirs:
            pairs = [pair for pair in pairs if is_blank(pair[0]) or _key_name(pair[0]) != name or not is_blank(pair[1])]
            pairs.append((label, cell))
        elif name == "flaw" and (flaw := within(*(read_value(KEYS[name], word) for word in (cell, own[name])))):
            pairs = [(key, flaw if not is_blank(key) and _key_name(key) == name else value) for key, value in pairs]
        elif not is_blank(cell) and read_value(input_key(name), cell) != read_value(input_key(name), own.get(name)):
            warn(f"the row's {theirs[0]} is used, not the common {name}")
    return read_pairs(pairs)


def _key_name(label: object) -> str:
    return input_key(to_text("key", label)).name


def _half(name: str) -> str:
    return WHOLE_SIZES.get(name, name)


def read_rows(header: Sequence[object], rows: Grid, common: Grid | None) -> tuple[FlawTable, Remarks]:
    """Every row's case. One that cannot be read has a fault, and no inputs."""
    names, remarks, cases = list(map(without_unit, header)), Remarks(), []
    for row, cells in enumerate(rows):
        case: Inputs = {}
        with collect_warnings() as warnings:
            try:
                case = read_row(names, cells, common)
            except Refusal as refusal:
                remarks.faults[row].append(str(refusal))
        remarks.warnings[row] += warnings
        cases.append(case)
    return as_table(cases, remarks), remarks


def as_table(cases: Sequence[Inputs], remarks: Remarks) -> FlawTable:
    """A table holds only keys, so what reading a case noticed joins the remarks."""
    for tag, rule in READERS_RULES.items():
        remarks.ask(np.array([tag in case for case in cases]), rule.message)
    return FlawTable.of([{name: value for name, value in case.items() if name not in READERS_RULES} for case in cases])
