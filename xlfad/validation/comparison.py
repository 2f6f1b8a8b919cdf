"""xlfad's study of the 86 tests beside the paper's. The command and the workbook make the same checks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from xlfad.validation.paper import BASES, TABLES, printed
from xlfad.validation.study import DEFAULT_SEED, Study
from xlfad.validation.uncertainty import DISTRIBUTIONS, PARAMETERS, Uncertainty
from xlfad.validation.variants import RECOMPUTED, VARIANTS

SAME_METHOD = ("none", "wallin-30", "improved")
"""The variants that follow the paper in everything. Its Eq. 6 has other α and k."""


class PaperFigure(NamedTuple):
    """One number of Table 5, 6 or A.9."""

    quantity: str
    basis: str
    variant: str
    distribution: str = "lognormal"
    model: int = 1


@dataclass(frozen=True)
class Agreement:
    """Each of xlfad's figures is within a tolerance of the paper's."""

    statement: str
    figures: Sequence[PaperFigure]
    tolerance: float


@dataclass(frozen=True)
class PaperFinding:
    """In each pair of xlfad's figures the first is the greater."""

    statement: str
    pairs: Sequence[tuple[PaperFigure, PaperFigure]]


def fitted_rows() -> Iterator[tuple[str, str, str]]:
    """The basis, variant and distribution of each row of Tables 5, 6 and A.9 in each variant."""
    for basis, variant, distribution in product(BASES, RECOMPUTED, DISTRIBUTIONS):
        if basis == "single" or distribution == "lognormal":
            yield basis, variant, distribution


def table_of(basis: str, variant: str) -> str:
    """The paper's table that has this row, if any has."""
    return TABLES[basis] if variant in VARIANTS else "Own"


def _agreement(table: str, tolerance: float) -> Agreement:
    bases = [basis for basis in BASES if TABLES[basis] == table]
    return Agreement(
        f"Lognormal Model 1 is within {tolerance:g} of {table}: largest difference in mean or sd",
        [PaperFigure(*which) for which in product(PARAMETERS[1], bases, SAME_METHOD)],
        tolerance,
    )


def _aic(variant: str, distribution: str, model: int) -> PaperFigure:
    return PaperFigure("AIC", "single", variant, distribution, model)


CHECKS: tuple[Agreement | PaperFinding, ...] = (
    _agreement("Table 5", 0.02),
    _agreement("Table 6", 0.035),
    _agreement("Table A.9", 0.035),
    PaperFinding(
        "Lognormal beats normal in the paper's variants: least gain in AIC",
        [(_aic(v, "normal", model), _aic(v, "lognormal", model)) for v, model in product(VARIANTS, (1, 2))],
    ),
    PaperFinding(
        "Model 2 beats Model 1 in every table: least gain in AIC",
        [(PaperFigure("AIC", *row, 1), PaperFigure("AIC", *row, 2)) for row in fitted_rows()],
    ),
    PaperFinding(
        "T-stress cuts the scatter: least fall in sd",
        [
            (PaperFigure("sd", basis, "none"), PaperFigure("sd", basis, v))
            for basis, v in product(BASES, RECOMPUTED[1:])
        ],
    ),
    PaperFinding(
        "AOTE scatters less than MOTE: least fall in sd",
        [
            (PaperFigure("sd", f"mote{of}", v), PaperFigure("sd", f"aote{of}", v))
            for of, v in product(("", "-all"), RECOMPUTED)
        ],
    ),
)


class Comparison:
    """The study in each variant. `fits` is by basis, variant, distribution and model."""

    def __init__(self, seed: int = DEFAULT_SEED) -> None:
        self.studies = {variant: Study(variant=variant, seed=seed) for variant in RECOMPUTED}
        self.fits: dict[tuple[str, str, str, int], Uncertainty] = {
            (basis, variant, distribution, model): self.studies[variant].fit(basis, distribution, model)
            for basis, variant, distribution in fitted_rows()
            for model in (1, 2)
        }

    def ours(self, figure: PaperFigure) -> float:
        """xlfad's value."""
        return self.fits[figure[1:]][figure.quantity]

    def outcome(self, check: Agreement | PaperFinding) -> tuple[float, bool]:
        """The figure that decides a check, and whether it holds."""
        if isinstance(check, PaperFinding):
            least = min(self.ours(greater) - self.ours(smaller) for greater, smaller in check.pairs)
            return least, least > 0
        largest = max(abs(self.ours(f) - printed(f.variant, f.basis)[f.quantity]) for f in check.figures)
        return largest, largest <= check.tolerance

    def holds(self) -> bool:
        """Whether every check holds."""
        return all(self.outcome(check)[1] for check in CHECKS)
