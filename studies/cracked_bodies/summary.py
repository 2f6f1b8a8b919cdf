"""The study's figures: each case against xlfad, and their ranges by flaw type."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from studies.cracked_bodies import plan
from studies.cracked_bodies.case import STEELS, Case
from studies.cracked_bodies.comparison import compared, ratios_of_K, ratios_of_load
from studies.cracked_bodies.held_out import held_out
from studies.cracked_bodies.results import Result, Results
from xlfad.mechanics.flaws import FLAWS


class Outcome(NamedTuple):
    """xlfad over finite elements. K is the greatest on the front, under each load; a load is at the worst toughness."""

    case: Case
    is_held_out: bool
    K_standard: list[float]
    K_calibrated: list[float]
    load_standard: list[float]  # empty without a path
    load_calibrated: list[float]
    load_option_2: list[float]  # calibrated too


def _outcome(case: Case, result: Result, is_held_out: bool) -> Outcome:
    def K(**options: str) -> list[float]:
        return [one.ratio for one in ratios_of_K(case, result, **options) if one.row == "K"]

    def load(**options: str | float) -> list[float]:
        return [ratios_of_load(case, result, **options).max()] if case.path else []

    option_2 = load(solution_set="calibrated", line="option-2", ro_n=STEELS[case.steel].n)
    return Outcome(
        case, is_held_out, K(), K(solution_set="calibrated"), load(), load(solution_set="calibrated"), option_2
    )


def outcomes(results: Results) -> list[Outcome]:
    """Those of the fitted cases, and then of the held-out ones."""
    sets = ((plan.fitted(), False), (held_out(), True))
    return [_outcome(*pair, apart) for cases, apart in sets for pair in compared(results, cases).items()]


def _span(lists: Iterable[list[float]]) -> str:
    ratios = [ratio for one in lists for ratio in one]
    return f"{min(ratios):.2f} to {max(ratios):.2f}"


def _worst(lists: Iterable[list[float]]) -> str:
    return f"{max(ratio for one in lists for ratio in one):.2f}"


def _row(name: str, some: list[Outcome]) -> str:
    cells = (
        name,
        f"{len(some)} ({sum(bool(one.case.path) for one in some)})",
        _span(one.K_standard for one in some),
        _span(one.K_calibrated for one in some),
        _worst(one.load_standard for one in some),
        _worst(one.load_calibrated for one in some),
        _worst(one.load_option_2 for one in some),
    )
    return f"| {' | '.join(cells)} |"


def table(every: list[Outcome]) -> Iterator[str]:
    """The lines of the manual's table."""
    yield "| Flaw | Cases (plastic) | K, standard | K, calibrated | Load, standard | Load, calibrated | By Option 2 |"
    yield "|---|---|---|---|---|---|---|"
    for flaw in FLAWS:
        if some := [one for one in every if one.case.flaw == flaw]:
            yield _row(f"`{flaw}`", some)
    yield _row("Only the held-out cases", [one for one in every if one.is_held_out])


def share_of_K_within(every: list[Outcome], most: float) -> float:
    """The share of the calibrated values of K that are at most this many times the computed one."""
    ratios = [ratio for one in every for ratio in one.K_calibrated]
    return sum(ratio <= most for ratio in ratios) / len(ratios)
