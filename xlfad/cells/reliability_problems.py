"""Reading random variables from cells, and sharing one reliability analysis among the many cells that read it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from xlfad.base.errors import Refusal, collect_warnings, nearest, quoted, warn
from xlfad.cells.cases import read_case
from xlfad.cells.values import CellError, Grid, is_blank, to_number, to_text
from xlfad.reliability.analysis import Settings
from xlfad.reliability.flaw_limit_state import MEASURES, FlawLimitState
from xlfad.reliability.fracture_probability import reliability_of
from xlfad.reliability.result import Reliability
from xlfad.reliability.targets import Variation
from xlfad.reliability.variables import COLUMNS, WORD_COLUMNS, Variable, read_variables

SHOWN_POINTS = 8
NO_QUESTION = "none"
_KEYS = {key.lower(): key for key in MEASURES}
_HEADINGS = {name: name for name in COLUMNS} | {"variable": "key", "std": "sd", "standard deviation": "sd"}


@dataclass(frozen=True)
class Problem:
    """Everything that a reliability analysis rests on. Equal problems share one calculation."""

    inputs: tuple[tuple[str, Any], ...]
    variables: tuple[Variable, ...]
    correlation: tuple[tuple[str, str, float], ...]
    settings: Settings

    @classmethod
    def of(
        cls, case: Grid, variables: Grid, method: str, samples: int | None, seed: int, correlation: Grid | None
    ) -> "Problem":
        """The problem that a cell function's arguments describe."""
        return cls(
            tuple(read_case(case).items()),
            tuple(read_variables(variables_in(variables))),
            tuple(_correlations(correlation or [])),
            Settings.of(method, samples, seed),
        )

    def result(self) -> Reliability:
        """The analysis. Its refusal or its warnings are repeated for every cell that asks."""
        found = _analysed(self)
        if isinstance(found, Refusal):
            raise found.with_traceback(None)
        for message in found.warnings:
            warn(message)
        return found

    def items(self) -> dict[str, object]:
        """The rows of the result's table, by label."""
        result = self.result()
        items: dict[str, object] = {
            "Pf": result.pf,
            "beta": result.beta,
            "method": result.method,
            "cov": "not sampled" if result.cov is None else result.cov,
            "convergence": result.convergence,
            "evaluations": result.evaluations,
            "outside range": result.outside_range,
            "design points": len(result.design_points),
        }
        items |= {f"importance {key}": share for key, share in result.importance.items()}
        means = {variable.key: variable.mean for variable in self.variables}
        for number, point in enumerate(result.design_points[:SHOWN_POINTS], 1):
            own = {"beta": point.beta, **point.diagram, **point.values}
            own |= {f"importance {key}": share for key, share in point.importance.items()}
            own |= {f"factor {key}": value / means[key] for key, value in point.values.items() if means.get(key)}
            items |= {f"point {number} {label}": value for label, value in own.items()}
        return items | {
            "open questions": result.open_questions or NO_QUESTION,
            "questions about the inputs": result.input_questions or NO_QUESTION,
            "Pf with companions": result.pf_with_companions,
            "assumed": result.assumed or " ",
        }


@lru_cache(maxsize=256)
def _analysed(problem: Problem) -> Reliability | Refusal:
    with collect_warnings():
        try:
            state = FlawLimitState(dict(problem.inputs), problem.variables, problem.correlation)
            return reliability_of(state, problem.settings)
        except Refusal as refusal:
            return refusal


@lru_cache(maxsize=32)
def variation(problem: Problem, key: str, keep_aspect: bool) -> Variation:
    """The analyses of a problem at other values of one input."""
    return Variation(dict(problem.inputs), problem.variables, key, keep_aspect, problem.settings, problem.correlation)


def filled_rows(name: str, grid: Grid) -> list[list[object]]:
    """The rows of a table that hold anything."""
    for cell in (cell for row in grid for cell in row):
        if isinstance(cell, CellError):
            raise Refusal(f"{name} holds the error {cell}")
    return [row for row in grid if not all(map(is_blank, row))]


def variables_in(grid: Grid) -> Iterator[Variable]:
    rows, columns = filled_rows("variables", grid), list(COLUMNS)
    if rows and _HEADINGS.get(str(rows[0][0]).strip().lower()) == "key":
        columns = [_heading(cell) for cell in rows.pop(0)]
    for row in rows:
        if not 3 <= len(row) <= len(COLUMNS) or len(set(columns)) < len(columns):
            raise Refusal(
                f"variables has {len(row)} columns; they are {', '.join(COLUMNS)}, each once, the first 4 at least"
            )
        key = _key(row[0])
        given: dict[str, Any] = {"distribution": None, "mean": None}
        for column, cell in zip(columns[1:], row[1:], strict=False):
            if column in given or not is_blank(cell):
                name = f"{column} of {key}"
                unit = MEASURES[key].unit if key in MEASURES and column != "pod_shape" else ""
                unit = (
                    "" if unit == "°C" and column == "sd" else unit
                )  # a spread in °F has no freezing point to take off
                # A percentage is refused, because as an sd it would be meant as a share of the mean.
                given[column] = to_text(name, cell) if column in WORD_COLUMNS else to_number(name, cell, unit or None)
        yield Variable(key, **given)


def _correlations(grid: Grid) -> Iterator[tuple[str, str, float]]:
    for row in filled_rows("correlation", grid):
        if len(row) != 3:
            raise Refusal(f"correlation has {len(row)} columns, and needs 3: two keys and their coefficient")
        first, second = _key(row[0]), _key(row[1])
        yield first, second, to_number(f"the correlation of {first} and {second}", row[2])


def _key(cell: object) -> str:
    text = to_text("the key of a random variable", cell)
    return _KEYS.get(text.lower(), text)


def _heading(cell: object) -> str:
    text = to_text("a heading of variables", cell)
    if text.lower() not in _HEADINGS:
        raise Refusal(f"{quoted(text)} is not a column of variables; the nearest is {nearest(text, COLUMNS)}")
    return _HEADINGS[text.lower()]
