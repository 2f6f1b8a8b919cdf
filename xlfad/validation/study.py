"""The model uncertainty study of Maljaars et al. (2022), section 5, for its own tests or any others."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from xlfad.base.arrays import Array
from xlfad.base.errors import Refusal, quoted
from xlfad.base.measures import Measure, choose
from xlfad.validation.fitting import fit_samples, share_inside
from xlfad.validation.large_scale import database
from xlfad.validation.paper import BASES
from xlfad.validation.selection import THREE, average_of, draw_triples, minimum_of
from xlfad.validation.specimen import Keys, Specimen, assess_all, paired
from xlfad.validation.uncertainty import Uncertainty
from xlfad.validation.variants import RECOMPUTED, with_variant

DEFAULT_SEED = 1
DEFAULT_DATABASES = 100
SEED = Measure("Seed of the resampling", "", 0, 2**32 - 1)
DATABASES = Measure("Number of resampled databases", "", 1, 1000)


@dataclass(frozen=True)
class Points:
    """Where tests failed. The arrays have a row for each database and a column for each of `codes`.

    Only `mote` and `aote` are resampled, so the other bases have one row. `K` is the toughness as tested.
    """

    codes: tuple[str, ...]
    Lr: Array
    Kr: Array
    d: Array
    angle: Array
    K: Array


class Study:
    """Large-scale tests, assessed at their failure loads. Without `specimens`, the paper's 86.

    A variant's options replace those of the cases. `warnings` holds the tests that drew each warning.

    >>> round(Study(variant="wallin-30").fit("single").sd, 1)  # Table 5 has 0.196
    0.2
    """

    def __init__(
        self,
        specimens: Iterable[Specimen] | None = None,
        variant: str | None = None,
        seed: int = DEFAULT_SEED,
        databases: int = DEFAULT_DATABASES,
    ) -> None:
        self.specimens = database() if specimens is None else tuple(specimens)
        self.variant = None if variant is None else choose("variant", variant, RECOMPUTED)
        self.seed, self.databases = _whole("seed", seed, SEED), _whole("databases", databases, DATABASES)
        _require_sound(self.specimens)
        pairs = [(specimen, result) for specimen in self.specimens for result in specimen.results]
        single, messages = self._assess(pairs, np.arange(len(pairs))[None])
        self._points = {"single": single}
        self.warnings: dict[str, list[str]] = {}
        for code, texts in messages.items():
            for text in texts:
                self.warnings.setdefault(text, []).append(code)

    def points(self, basis: str = "single") -> Points:
        """The points for one basis. All but `single` leave out the tests with fewer than three results."""
        basis = choose("basis", basis, BASES)
        if basis not in self._points:
            self._points[basis] = self._selected(basis)
        return self._points[basis]

    def fit(self, basis: str = "single", distribution: str = "lognormal", model: int = 1) -> Uncertainty:
        """The distribution of Δ. For `mote` and `aote`, each value is the mean over the resampled databases."""
        points = self.points(basis)
        return fit_samples(points.d, points.angle, distribution, model)

    def share_inside(self, basis: str = "single") -> float:
        """The share of the failures that lie inside the line."""
        return share_inside(self.points(basis).d)

    def _selected(self, basis: str) -> Points:
        select = minimum_of if basis.startswith("mote") else average_of
        generator = np.random.default_rng(self.seed)  # afresh, so that MOTE and AOTE see the same triples
        ends = np.cumsum([len(specimen.results) for specimen in self.specimens])
        pairs: list[tuple[Specimen, Keys]] = []
        columns = []
        for specimen, K in zip(self.specimens, np.split(self._points["single"].K[0], ends[:-1]), strict=True):
            if len(K) < THREE:
                continue
            drawn = np.arange(len(K))[None] if basis.endswith("-all") else draw_triples(K, self.databases, generator)
            distinct, which = np.unique(drawn, axis=0, return_inverse=True)
            columns.append(len(pairs) + which.ravel())
            with _about(specimen):
                pairs += [(specimen, select([specimen.results[i] for i in places], K[places])) for places in distinct]
        if not pairs:
            raise Refusal(f"basis = {basis} needs three toughness results for a test, and no test has them")
        return self._assess(pairs, np.stack(columns, axis=1))[0]

    def _assess(self, pairs: list[tuple[Specimen, Keys]], places: np.ndarray) -> tuple[Points, dict[str, list[str]]]:
        codes, cases = [specimen.code for specimen, _ in pairs], []
        for specimen, result in pairs:
            with _about(specimen):
                case = paired(specimen.case, result)
                cases.append(with_variant(case, self.variant) if self.variant else case)
        values, messages = assess_all(codes, cases)
        return Points(tuple(codes[i] for i in places[0]), *(array[places] for array in values.values())), messages


@contextmanager
def _about(specimen: Specimen) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"test {specimen.code}: {refusal}") from None


def _whole(name: str, value: int, measure: Measure) -> int:
    if measure.check(name, value).ndim or value != int(value):
        raise Refusal(f"{name} = {quoted(value)} is not a whole number")
    return int(value)


def _require_sound(specimens: tuple[Specimen, ...]) -> None:
    if not specimens:
        raise Refusal("there are no tests")
    code, count = Counter(specimen.code for specimen in specimens).most_common(1)[0]
    if count > 1:
        raise Refusal(f"{count} tests have the code {quoted(code)}")
    for specimen in specimens:
        if not specimen.results:
            raise Refusal(f"test {specimen.code} has no toughness result")
