"""The table of cell functions. Every host's wrappers and the reference page are generated from it."""

import importlib
import inspect
import pkgutil
import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from xlfad.cells.arguments import Kind
from xlfad.cells.categories import INTERNAL, category_of

F = TypeVar("F", bound=Callable[..., object])
_TOPICS = Path(__file__).with_name("topics")


@dataclass(frozen=True)
class Example:
    """A call with a value known from outside xlfad. It feeds the tests, the self-test workbook and the reference.

    `arguments` are cell values: None is a skipped argument, and a list of lists is a range. `tolerance` is absolute.
    For a function that returns a table, `at` is the row and column of `expected`, counted from 1.
    """

    arguments: tuple[object, ...]
    expected: float | bool | str
    origin: str
    tolerance: float = 0.0
    at: tuple[int, int] | None = None


@dataclass(frozen=True)
class Argument:
    """A parameter of a cell function. An optional one that is blank or omitted takes its default."""

    name: str
    kind: Kind
    optional: bool
    default: object

    @property
    def help(self) -> str:
        if not self.optional:
            return self.kind.help
        if self.default is None:
            return f"{self.kind.help}. Optional"
        default = self.default
        shown = str(default).upper() if isinstance(default, bool) else default
        return f"{self.kind.help}. Default {f'{shown:g}' if isinstance(shown, float) else shown}"


@dataclass(frozen=True)
class CellFunction:
    """One row of the table. With `variadic`, the last argument may repeat or be absent."""

    name: str
    topic: str
    category: str
    help: str
    details: str
    source: str
    arguments: tuple[Argument, ...]
    variadic: bool
    examples: tuple[Example, ...]
    python: Callable[..., object]

    @property
    def signature(self) -> str:
        names = [f"[{a.name}]" if a.optional else a.name for a in self.arguments]
        return f"{self.name}({', '.join(names)}{'…' if self.variadic else ''})"


_declared: dict[str, CellFunction] = {}


def cell_function(source: str, example: Example, *more: Example, internal: bool = False) -> Callable[[F], F]:
    """Declare a cell function, named as the Python function is.

    The docstring's first paragraph is its help, of at most 255 characters; the rest goes to the reference page.
    The first line of the module's docstring is its topic. Each parameter is `Annotated` with its `Kind`.
    An `internal` function is there for the templates, and stands in a category of its own.
    """

    def declare(python: F) -> F:
        summary, _, details = inspect.cleandoc(python.__doc__ or "").partition("\n\n")
        parameters = inspect.signature(python).parameters.values()
        _declared[python.__name__] = CellFunction(
            name=python.__name__,
            topic=(sys.modules[python.__module__].__doc__ or "").splitlines()[0].rstrip("."),
            category=INTERNAL if internal else category_of(python.__name__, python.__module__),
            help=" ".join(summary.split()),
            details=details,
            source=source,
            arguments=tuple(map(_argument, parameters)),
            variadic=any(p.kind is p.VAR_POSITIONAL for p in parameters),
            examples=(example, *more),
            python=python,
        )
        return python

    return declare


def _argument(parameter: inspect.Parameter) -> Argument:
    has_default = parameter.default is not parameter.empty
    annotation: Any = parameter.annotation
    return Argument(
        name=parameter.name,
        kind=annotation.__metadata__[0],
        optional=has_default or parameter.kind is parameter.VAR_POSITIONAL,
        default=parameter.default if has_default else None,
    )


@cache
def functions() -> Mapping[str, CellFunction]:
    """Every cell function by name, in alphabetical order."""
    for module in pkgutil.iter_modules([str(_TOPICS)], "xlfad.cells.topics."):
        importlib.import_module(module.name)
    return dict(sorted(_declared.items()))


def find_function(name: str) -> CellFunction | None:
    """A cell function by its name in capitals. Only its own topic is loaded, because the first cell waits for that."""
    if name not in _declared and (topic := _topics().get(name)):
        importlib.import_module(f"xlfad.cells.topics.{topic}")
    return _declared.get(name) or functions().get(name)


@cache
def _topics() -> dict[str, str]:
    """The topic of each function, read from the source without running it."""
    sources = {path.stem: path.read_text("utf-8") for path in _TOPICS.glob("*.py")}
    return {name: topic for topic, text in sources.items() for name in re.findall(r"\ndef (FAD_\w+)", text)}
