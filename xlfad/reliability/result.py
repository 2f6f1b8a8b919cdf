"""What a reliability analysis returns."""

from dataclasses import dataclass, field

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal


class OnlyABound(Refusal):
    """A sample had too few failures for an estimate. Pf is below `bound`, with 95 % confidence."""

    def __init__(self, message: str, bound: float) -> None:
        super().__init__(message)
        self.bound = bound


@dataclass(frozen=True)
class DesignPoint:
    """The most probable point of one mode of failure.

    `values` are the variables there, and `importance` their squared direction cosines, which add up to 1. `residual`
    is the distance left to the limit state, in standard deviations. For a flaw, `diagram` holds its Lr and Kr.
    """

    beta: float
    values: dict[str, float]
    importance: dict[str, float]
    residual: float
    u: Array = field(repr=False, compare=False)
    diagram: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Reliability:
    """A failure probability `pf`, with `beta` = −Φ⁻¹(pf).

    `method` says what gave it, and `convergence` how well, in words. `cov` is a sample's coefficient of variation,
    and None for FORM and SORM. `design_points` has the most probable first, and `importance` is their average,
    weighted by probability. For a flaw, `outside_range` is the share of samples outside a solution's range,
    and `open_questions` says what was left unsaid that could raise `pf`. `input_questions` are those less the one
    that a companion opens, by raising Pf to `pf_with_companions`. `assumed` is as for an assessment.
    """

    pf: float
    beta: float
    method: str
    convergence: str
    cov: float | None
    evaluations: int
    design_points: tuple[DesignPoint, ...]
    importance: dict[str, float]
    failures: Array = field(repr=False, compare=False)  # in standard normal space, each as likely as the next
    warnings: tuple[str, ...] = ()
    outside_range: float | None = None
    open_questions: str = ""
    input_questions: str = ""
    pf_with_companions: float | None = None
    assumed: str = ""
