"""How the factors do on the 86 large-scale tests, which take no part in the fit."""

from collections.abc import Iterator
from dataclasses import replace

from xlfad.validation.large_scale import database
from xlfad.validation.study import Study


def table() -> Iterator[str]:
    """The lines of the manual's table: each test with each toughness result, and no credit for low constraint."""
    yield "| `solution_set` | Failures inside the line | Mean of `delta` | Its standard deviation |"
    yield "|---|---|---|---|"
    for name in ("standard", "calibrated"):
        study = Study([replace(test, case={**test.case, "solution_set": name}) for test in database()], "none")
        d, fit = study.points().d, study.fit()
        yield f"| `{name}` | {(d < 0).sum()} of {d.size} | {fit.mean:.3f} | {fit.sd:.3f} |"
