"""What users' workbooks and programs can depend on, as lines of `name: its parts in order`.

`python -m tests.released.interface` adds today's to interface.txt. It refuses if a released line no longer holds.
"""

import inspect
import sys
from contextlib import closing
from pathlib import Path

import openpyxl
import typer

import xlfad
from xlfad.assessment.keys import KEYS
from xlfad.assessment.layout import layout_of
from xlfad.cells import functions
from xlfad.cli import app, register_commands
from xlfad.mechanics.flaws import FLAWS
from xlfad.sheets.catalogue import templates

RECORD = Path(__file__).with_name("interface.txt")
ORDERED = ("function", "python")  # later arguments may only be added at the end, and optional
KEYWORDS = "[case]"  # **case, which always stands last and has no position


def current():
    return dict(sorted([*_cell_functions(), *_keys(), *_python(), *_commands(), *_defined_names()]))


def released():
    lines = (line.partition(":") for line in RECORD.read_text("utf-8").splitlines())
    return {name: parts.split() for name, _, parts in lines}


def breaks(before, now):
    """The released lines that a user could no longer rely on."""
    return {name: now.get(name) for name, parts in before.items() if not _holds(name, parts, now.get(name))}


def _holds(name, before, now):
    if now is None:
        return False
    if not name.startswith(ORDERED):
        return set(before) <= set(now)
    if name.startswith("python") and before[-1:] == now[-1:] == [KEYWORDS]:
        before, now = before[:-1], now[:-1]
    kept = len(now) >= len(before) and all(new in (old, f"[{old}]") for old, new in zip(before, now, strict=False))
    return kept and all(part.startswith("[") for part in now[len(before) :])


def _cell_functions():
    for name, function in functions().items():
        yield f"function {name}", [f"[{a.name}]" if a.optional else a.name for a in function.arguments]
        for argument in function.arguments:
            if choices := getattr(argument.kind, "choices", ()):
                yield f"words {name} {argument.name}", [choice.replace(" ", "_") for choice in choices]


def _keys():
    yield "keys", list(KEYS)
    yield from ((f"words {name}", list(key.choices)) for name, key in KEYS.items() if key.choices)
    yield from ((f"quantities {flaw}", list(layout_of(flaw).rows)) for flaw in FLAWS)


def _python():
    for module in (xlfad, xlfad.toughness, xlfad.reliability, xlfad.validation):
        yield f"names {module.__name__}", list(module.__all__)
        for name in module.__all__:
            if inspect.isfunction(member := inspect.unwrap(getattr(module, name))):
                yield (
                    f"python {module.__name__}.{name}",
                    [*map(_parameter, inspect.signature(member).parameters.values())],
                )


def _parameter(parameter):
    required = parameter.default is parameter.empty and parameter.kind is not parameter.VAR_KEYWORD
    return parameter.name if required else f"[{parameter.name}]"


def _commands():
    register_commands()
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}", [flag for option in command.params for flag in option.opts if flag.startswith("-")]


def _defined_names():
    """Of the shipped files, which another test keeps up to date."""
    for name in templates():
        with closing(openpyxl.load_workbook(RECORD.parents[2] / "templates" / f"{name}.xlsx", read_only=True)) as book:
            names = book.defined_names
        yield f"template {name}", sorted(name for name in names if name.startswith(("in_", "out_")))


if __name__ == "__main__":
    today = current()
    if RECORD.exists() and (broken := breaks(released(), today)):
        sys.exit(f"These released lines no longer hold: {', '.join(broken)}")
    RECORD.write_text("".join(f"{' '.join([f'{name}:', *parts])}\n" for name, parts in today.items()), "utf-8")
