"""Change coefficients, operators and comparisons one at a time, and list the changes that the tests miss.

    python tools/mutate.py xlfad/toughness --tests tests/toughness --count 100 > first.txt
    python tools/mutate.py xlfad/toughness --tests tests/toughness --again first.txt

Run it from the project's root. A change exists only in the memory of one forked process, so the tree is never written
to, and tests that start another process do not see it. That process runs first the tests that reach the changed line,
quickest first, and stops at a failure. A missed change costs a run of all the tests, so name only those of that part.
"""

import argparse
import ast
import copy
import importlib
import json
import linecache
import os
import random
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace
from functools import partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

import pytest

PRELOADED = ("numpy", "scipy.special", "scipy.stats", "scipy.optimize", "openpyxl", "typer", "hypothesis.strategies")
PATIENCE = 5  # times the unchanged tests' CPU time, after which a change counts as caught in an endless loop
OPERATORS: dict[type, tuple[type, ...]] = {
    **{ast.Lt: (ast.LtE, ast.GtE), ast.LtE: (ast.Lt, ast.Gt), ast.Gt: (ast.GtE, ast.LtE), ast.GtE: (ast.Gt, ast.Lt)},
    **{ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.And: (ast.Or,), ast.Or: (ast.And,)},
    **{ast.Add: (ast.Sub,), ast.Sub: (ast.Add,), ast.Mult: (ast.Div,), ast.Div: (ast.Mult,)},
    **{ast.BitAnd: (ast.BitOr,), ast.BitOr: (ast.BitAnd,)},
}
OPPOSITES = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum", "any": "all", "all": "any"}
NOT_CALCULATION = ("annotation", "returns", "slice", "pattern")  # fields of a node


@dataclass(frozen=True)
class Change:
    """A piece of a file, and what takes its place."""

    path: Path
    old: ast.expr
    new: ast.expr

    def __str__(self) -> str:
        place = f"{self.path}:{self.old.lineno}:{self.old.col_offset}"
        return f"{place}  {ast.unparse(self.old)}  ->  {ast.unparse(self.new)}"

    def source(self) -> str:
        """The changed file, with every line where it was."""
        lines, old = self.path.read_bytes().splitlines(keepends=True), self.old
        last = old.end_lineno or old.lineno
        before = b"".join(lines[: old.lineno - 1]) + lines[old.lineno - 1][: old.col_offset]
        after = lines[last - 1][old.end_col_offset :] + b"".join(lines[last:])
        padding = "\n" * (last - old.lineno)
        return f"{before.decode()}({ast.unparse(self.new)}{padding}){after.decode()}"


def changes(path: Path, seed: int) -> Iterator[Change]:
    """One change at each place in a file. It depends on the seed and on that place's code, and on nothing else."""
    for node in _expressions(ast.parse(path.read_bytes())):
        if new := _changed(node, random.Random(f"{seed} {ast.unparse(node)}")):
            yield Change(path, node, new)


def _expressions(node: ast.AST) -> Iterator[ast.expr]:
    """All but messages, types and indices."""
    if isinstance(node, ast.JoinedStr):
        return
    if isinstance(node, ast.expr):
        yield node
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in NOT_CALCULATION:
                yield from _expressions(child)


def _changed(node: ast.expr, chance: random.Random) -> ast.expr | None:
    new = copy.copy(node)
    match new:
        case ast.Constant(value=bool()):
            return None
        case ast.Constant(value=int(value)) if value < 10:
            new.value = value + 1
        case ast.Constant(value=int(value) | float(value)):
            scaled = value * (1 + chance.choice((-1, 1)) * chance.uniform(0.1, 0.25)) if value else 0.1
            new.value = round(scaled) if isinstance(value, int) else float(f"{scaled:.3g}")
        case ast.BinOp() | ast.BoolOp() if type(new.op) in OPERATORS:
            new.op = chance.choice(OPERATORS[type(new.op)])()
        case ast.Compare(ops=ops) if type(ops[(index := chance.randrange(len(ops)))]) in OPERATORS:
            new.ops = [*ops[:index], chance.choice(OPERATORS[type(ops[index])])(), *ops[index + 1 :]]
        case ast.Attribute(attr=name) if name in OPPOSITES:
            new.attr = OPPOSITES[name]
        case ast.Name(id=name, ctx=ast.Load()) if name in OPPOSITES:
            new.id = OPPOSITES[name]
        case _:
            return None
    return new


class Survey:
    """A pytest plugin that saves each test's CPU time, and the lines of these files that it reaches."""

    def __init__(self, paths: list[Path], record: Path) -> None:
        self._names = {str(path.resolve()): str(path) for path in paths}
        self._record = record
        self._tests: dict[str, tuple[float, list[str]]] = {}

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, object, object]:
        reached: set[tuple[str, int]] = set()

        def trace(frame: FrameType, *_: object) -> Any:
            if name := self._names.get(frame.f_code.co_filename):
                reached.add((name, frame.f_lineno))
                return trace
            return None

        start = time.process_time()
        sys.settrace(trace)
        try:
            return (yield)
        finally:
            sys.settrace(None)
            self._tests[item.nodeid] = time.process_time() - start, [f"{name}:{line}" for name, line in reached]

    def pytest_sessionfinish(self) -> None:
        self._record.write_text(json.dumps(self._tests))


class Trial:
    """A pytest plugin that runs the likeliest tests first, and does not look for the simplest failing example."""

    def __init__(self, change: Change, survey: dict[str, tuple[float, list[str]]]) -> None:
        line, file = f"{change.path}:{change.old.lineno}", f"{change.path}:"
        self._rank = {
            test: (line not in lines, not any(place.startswith(file) for place in lines), seconds)
            for test, (seconds, lines) in survey.items()
        }

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection(self) -> None:
        from hypothesis import Phase, settings

        settings.register_profile("mutate", settings(), phases=(Phase.explicit, Phase.generate))
        settings.load_profile("mutate")

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        items.sort(key=lambda item: self._rank.get(item.nodeid, (False, False, 0.0)))


def _try(change: Change, survey: dict[str, tuple[float, list[str]]], options: list[str], seconds: float) -> int:
    path, source, unchanged = str(change.path.resolve()), change.source(), SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        return compile(source, path, "exec") if loader.path == path else unchanged(loader, name)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]
    linecache.cache[path] = len(source), None, source.splitlines(keepends=True), path  # for code that reads its source
    signal.setitimer(signal.ITIMER_PROF, seconds)
    with Path(os.devnull).open("w") as nowhere:
        for stream in (1, 2):
            os.dup2(nowhere.fileno(), stream)
    return pytest.main([*options, "--tb=no"], [Trial(change, survey)])


def _passes(run: Callable[[], int]) -> bool:
    """Whether pytest, run in a forked process, has no failure."""
    sys.stdout.flush()
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    status = 1
    try:
        os.dup2(2, 1)
        status = run()
        sys.stdout.flush()
    finally:
        os._exit(status)


def _cpu() -> float:
    return sum(os.times()[:4])


def _missed_before(output: Path, possible: list[Change]) -> list[Change]:
    """Where a line has moved since, every change of the same code in that file stands for it."""

    def without_place(line: str) -> tuple[str, str]:
        return line.partition(":")[0], line.partition("  ")[2]

    missed = {line.removeprefix("missed ") for line in output.read_text().splitlines() if line.startswith("missed ")}
    moved = {without_place(line) for line in missed - set(map(str, possible))}
    return [change for change in possible if str(change) in missed or without_place(str(change)) in moved]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("code", type=Path, nargs="+", help="the packages or files to change")
    parser.add_argument("--tests", nargs="+", required=True, help="the folders or files of their tests")
    parser.add_argument("--count", type=int, default=100, help="how many changes to try")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--again", type=Path, help="an earlier run's output, with this seed: try those that it missed")
    given = parser.parse_args()

    paths = sorted(path for code in given.code for path in (code.rglob("*.py") if code.is_dir() else [code]))
    possible = [change for path in paths for change in changes(path, given.seed)]
    if given.again:
        chosen = _missed_before(given.again, possible)
    else:
        chosen = random.Random(given.seed).sample(possible, min(given.count, len(possible)))

    with tempfile.TemporaryDirectory() as scratch:
        os.environ |= {"HYPOTHESIS_STORAGE_DIRECTORY": scratch, "OPENBLAS_NUM_THREADS": "1"}
        for name in PRELOADED:
            importlib.import_module(name)
        sys.pycache_prefix, sys.dont_write_bytecode = scratch, False
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        options = [*given.tests, "-xq", "-p", "no:cacheprovider", f"--basetemp={scratch}/tests"]
        record, start = Path(scratch, "survey.json"), _cpu()
        if not _passes(partial(pytest.main, options, [Survey(paths, record)])):
            sys.exit("The tests must pass before anything is changed.")
        survey, seconds, missed = json.loads(record.read_text()), PATIENCE * (_cpu() - start), 0
        if chosen and not _passes(partial(_try, replace(chosen[0], new=chosen[0].old), survey, options, seconds)):
            sys.exit("The tests fail in another order with nothing changed, so every change would seem to be caught.")
        for change in chosen:
            passed = _passes(partial(_try, change, survey, options, seconds))
            missed += passed
            print("missed" if passed else "caught", change)
    print(f"{len(chosen) - missed} caught, {missed} missed, of {len(possible)} possible; {_cpu():.0f} s of CPU")


if __name__ == "__main__":
    main()
