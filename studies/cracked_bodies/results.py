"""The file that keeps the results, one case to a line. Reading it needs no solver."""

import json
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path

from studies.cracked_bodies.case import Case

RESULTS = Path(__file__).with_name("results.jsonl")
UNIT_LOAD = 100.0


@dataclass(frozen=True)
class Result:
    """K [MPa√m] at the front's `positions` under UNIT_LOAD of each kind, and pairs of load factor and greatest K_J."""

    positions: list[float]
    K: dict[str, list[float]]
    path: list[list[float]] = field(default_factory=list)


Results = dict[Case, Result]


def read() -> Results:
    """The stored results."""
    rows = [json.loads(line) for line in RESULTS.read_text().splitlines()] if RESULTS.exists() else []
    return {Case(**row.pop("case")): Result(**row) for row in rows}


def append(case: Case, result: Result) -> None:
    """Store one more."""
    given = {one.name: value for one in fields(case) if (value := getattr(case, one.name)) != one.default}
    with RESULTS.open("a") as file:
        file.write(json.dumps({"case": given, **asdict(result)}, separators=(",", ":")) + "\n")
