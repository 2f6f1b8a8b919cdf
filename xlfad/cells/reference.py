"""The reference pages, written from the declarations: `python -m xlfad.cells.reference docs`."""

import re
import sys
from collections.abc import Iterable, Sequence
from itertools import chain, groupby
from pathlib import Path

from xlfad.assessment.indication import STATED
from xlfad.assessment.keys import KEYS, RANGES, Key, Role
from xlfad.assessment.layout import Check, layout_of
from xlfad.base.files import write_atomically
from xlfad.base.measures import Measure
from xlfad.cells.categories import CATEGORIES, INTERNAL, MAIN, MAIN_FUNCTIONS
from xlfad.cells.table import CellFunction, Example, functions
from xlfad.mechanics.declarations import GIRTH, PIPE, Severity
from xlfad.mechanics.flaws import FLAWS
from xlfad.mechanics.flaws.names import KINDS

GENERATED = "<!-- Written by `python -m xlfad.cells.reference docs`. Edit the declarations, not this page. -->"
_LONGEST_EXAMPLE = 260
_OUTSIDE = {
    Severity.IMPOSSIBLE: "refused",
    Severity.RANGE: "refused, unless `extrapolate`",
    Severity.QUESTION: "open question",
    Severity.ADVICE: "warning",
}
_PIPES = [name for name, flaw in FLAWS.items() if PIPE in flaw.traits]
_FAMILIES = {
    "plates": [name for name in FLAWS if name not in (*_PIPES, "tubular")],
    "pipes": _PIPES,
    "axial flaws": [name for name in _PIPES if GIRTH not in FLAWS[name].traits],
    "girth flaws": [name for name in _PIPES if GIRTH in FLAWS[name].traits],
}


def pages() -> dict[str, str]:
    """The text of each page, by file name."""
    parts = {"functions.md": _functions(), "keys.md": _keys()}
    return {name: "\n\n".join([GENERATED, *filter(None, blocks)]) + "\n" for name, blocks in parts.items()}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def _functions() -> list[str]:
    table = functions()
    main = [table[name] for name in MAIN_FUNCTIONS]
    groups = {category: [f for f in table.values() if f.category == category] for category in CATEGORIES} | {MAIN: main}
    others = {category: _by_topic(group) for category, group in groups.items() if category not in (MAIN, INTERNAL)}
    blocks = [
        "# Cell functions",
        "Most work needs only these functions. Excel's function wizard has them in the category **xlfad**.",
        _table(("Function", "What it gives"), ((_link(function), _first_sentence(function.help)) for function in main)),
        "Units are mm, MPa, MPa√m, kJ/m², J, °C, degrees, kN and kN·m. Square brackets mark optional arguments. A "
        "refusal is `#NUM!`, and `FAD_WHY` gives its reason. [Writing inputs](inputs.md) says how cells are read, "
        "and the [list of keys](keys.md) has the keys and quantities of a case.",
        "The others are in the wizard's further categories.",
        _table(
            ("Category", "Topic", "Functions"),
            (
                (category, topic, ", ".join(map(_link, members)))
                for category, topics in others.items()
                for topic, members in topics.items()
            ),
        ),
    ]
    for category, group in groups.items():
        blocks.append(f"## {category}")
        if category == INTERNAL:
            blocks.append("The templates call these. You do not need them in your own sheets.")
        for function in chain(*others[category].values()) if category in others else group:
            blocks += _function(function)
    return blocks


def _by_topic(group: Sequence[CellFunction]) -> dict[str, list[CellFunction]]:
    return {topic: [f for f in group if f.topic == topic] for topic in sorted({f.topic for f in group})}


def _link(function: CellFunction) -> str:
    return f"[{function.name}](#{function.name.lower()})"


def _first_sentence(text: str) -> str:
    return re.split(r"(?<=\.) (?=[A-Z])", text)[0]


def _function(function: CellFunction) -> list[str]:
    arguments = "\n".join(f"- `{argument.name}`: {argument.help}" for argument in function.arguments)
    return [
        f"### {function.name}",
        f"`{function.signature}`",
        function.help,
        function.details,
        arguments,
        f"Source: {function.source}. {_example(function.name, function.examples[0])}".rstrip(),
    ]


def _example(name: str, example: Example) -> str:
    formula = f"={name}({','.join(map(_literal, example.arguments))})"
    if len(formula) > _LONGEST_EXAMPLE or example.at:
        return ""
    expected = example.expected
    return f"`{formula}` gives {f'{expected:.6g}' if isinstance(expected, float) else _literal(expected)}."


def _literal(value: object) -> str:
    if isinstance(value, list | tuple):
        rows = value if isinstance(value[0], list | tuple) else [value]
        return "{" + ";".join(",".join(_literal("" if cell is None else cell) for cell in row) for row in rows) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else f"{value:.10g}"


def _keys() -> list[str]:
    blocks = [
        "# Keys, quantities and limits of a case",
        "A key is the name of an input. The same keys are used in a sheet, as the headings of a register, in `xlfad "
        'fill` and in Python. [The assessment](method.md) explains the options. Under Flaws, "plates" are all the '
        "flaw types but those of pipes and tubular joints.",
        "## Keys",
    ]
    for group, keys in groupby(KEYS.values(), lambda key: key.group):
        blocks += [f"### {group}", _table(("Key", "Meaning", "Unit", "Values", "Default", "Flaws"), map(_key, keys))]

    rows: dict[str, tuple[str, str]] = {}
    for flaw in FLAWS:
        for row in layout_of(flaw).rows.values():
            if row.step.forms:
                rows.setdefault(row.step.name, (row.step.description, row.unit))
    blocks += [
        "## Quantities",
        "`FAD_ASSESS(case)` lists those that a case uses, each with its equation and source. For a flaw with two "
        "points on its front, add `_deepest` or `_surface` to a quantity of the front; `K`, `Kmat`, `rho` and `Kr` "
        "without it are those of the governing point.",
        _table(("Quantity", "Meaning", "Unit"), ((f"`{name}`", *about) for name, about in rows.items())),
        "## Validity limits",
        "Each solution is valid within limits, which are checked when a case uses that solution. The column Limit of "
        "names the solution, and says what to do outside its range.",
    ]
    limits: dict[tuple[str, ...], list[str]] = {}
    for flaw in FLAWS:
        for line in dict.fromkeys(map(_limit, layout_of(flaw).checks.values())):
            limits.setdefault(line, []).append(flaw)
    header = ("Flaws", "Name", "Value", "Range", "Limit of", "Outside it")
    return [*blocks, _table(header, ((_flaws(flaws), *line) for line, flaws in limits.items()))]


def _key(key: Key) -> tuple[str, ...]:
    if key.measure:
        values = _allowed(key.measure)
    else:
        values = ", ".join(f"`{choice}`" for choice in key.choices) or "TRUE, FALSE"
    read = RANGES.get(key.name, "flaw") if key.role & Role.GROWTH else key.name  # a range goes with its load
    flaws = [flaw for flaw in FLAWS if read in layout_of(flaw).keys]
    if key.role & Role.REPORTED:
        flaws = list(KINDS) if key.name == "edge_distance" else [flaw for flaw in FLAWS if flaw in STATED]
    return f"`{key.name}`", key.description, key.unit, values, _literal(key.default).strip('"'), _flaws(flaws)


def _allowed(measure: Measure) -> str:
    text = f"above 0, up to {measure.high:g}" if measure.positive else f"{measure.low:g} to {measure.high:g}"
    return re.sub(r"e\+0?", "e", text)


def _limit(check: Check) -> tuple[str, ...]:
    limit = check.limit
    bounds = "depends on a/c" if callable(limit.high) else limit.range_text(limit.high)
    return f"`{limit.name}`", limit.label, bounds, limit.of_and_remedy, _OUTSIDE[limit.severity]


def _flaws(flaws: Sequence[str]) -> str:
    """The flaw types, with each whole family under its name."""
    if len(flaws) == len(FLAWS):
        return "all"
    names, left = [], list(flaws)
    for family, members in _FAMILIES.items():
        if set(members) <= set(left):
            names.append(family)
            left = [flaw for flaw in left if flaw not in members]
    return ", ".join([*names, *left])


if __name__ == "__main__":
    for file_name, page in pages().items():
        write_atomically(Path(sys.argv[1]) / file_name, page.encode(), overwrite=True)
