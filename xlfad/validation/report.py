"""The comparison with the paper as text, whose tables are also Markdown, and its points as CSV."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from xlfad.base.version import __version__
from xlfad.mechanics import line
from xlfad.validation.batches import scatter_without_each_batch
from xlfad.validation.comparison import CHECKS, Comparison, fitted_rows, table_of
from xlfad.validation.paper import BASES, printed
from xlfad.validation.tables import CREDIT, FIT_LABELS
from xlfad.validation.uncertainty import PARAMETERS, QUANTITIES, probability_inside
from xlfad.validation.variants import DESCRIPTIONS, OWN_GAIN, RECOMPUTED

EXTRAPOLATED = "extrapolated: "
EACH_BATCH = "The sd of all pairs (lognormal Model 1), with each batch of steel left out in turn"
Rows = Iterable[Sequence[str]]


def report(comparison: Comparison) -> str:
    """What `xlfad validate` prints."""
    study = comparison.studies["none"]
    sections = [
        f"xlfad {__version__}, {line.NAME}: {len(study.specimens)} large-scale tests, "
        f"{len(study.points().codes)} pairs of a test and a CTOD result.\nData: {CREDIT}.",
        "Variants: " + "; ".join(f"{variant} is {DESCRIPTIONS[variant]}" for variant in RECOMPUTED) + ".\n"
        f"Bases: single is every pair; mote and aote are of three results, over {study.databases} databases with "
        f"seed {study.seed}; mote-all and aote-all are of all results.\n"
        f"The paper's figures are in brackets. {OWN_GAIN}",
        *(f"{title}\n\n{text}" for title, text in tables(comparison).items()),
    ]
    return "\n\n".join(sections) + "\n"


def tables(comparison: Comparison) -> dict[str, str]:
    """Each table of the report, by title."""
    row = ("Table", "Basis", "Variant", "Distribution")
    outcomes = {check.statement: comparison.outcome(check) for check in CHECKS}
    checks = [(text, f"{figure:.3f}", "holds" if holds else "FAILS") for text, (figure, holds) in outcomes.items()]
    return {
        "Model 1": _table((*row, "mean", "sd", "se of mean", "se of sd", "AIC"), _fits(comparison, 1)),
        "Model 2": _table((*row, *PARAMETERS[2], "AIC"), _fits(comparison, 2)),
        "Failures inside the line, and the safety factor for a 5 % lower bound": _table(
            ("Basis", "Variant", "Points", "Inside, counted", "Inside, fitted", "Safety factor"), _factors(comparison)
        ),
        **_left_out(comparison),
        "Specimens that needed extrapolation": _table(("Test", "Variants", "Limit"), _extrapolated(comparison)),
        "Checks": _table(("Statement", "Figure", "Result"), checks),
    }


def points_csv(comparison: Comparison) -> str:
    """Every pair in every variant."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["variant", "code", "ctod", "Lr", "Kr", "d", "angle", "type"])
    for variant, study in comparison.studies.items():
        points = study.points()
        pairs = [(specimen, result) for specimen in study.specimens for result in specimen.results]
        for place, (specimen, result) in enumerate(pairs):
            numbers = (f"{array[0, place]:.12g}" for array in (points.Lr, points.Kr, points.d, points.angle))
            writer.writerow([variant, specimen.code, result["ctod"], *numbers, specimen.type])
    return text.getvalue()


def fits_csv(comparison: Comparison) -> str:
    """Every fit, as data/recomputed.csv stores it for the look-up functions."""
    text = io.StringIO()
    writer = csv.DictWriter(text, (*FIT_LABELS, *QUANTITIES), lineterminator="\n")
    writer.writeheader()
    for (basis, variant, distribution, model), fit in comparison.fits.items():
        labels = dict(zip(FIT_LABELS, (variant, basis, distribution, model), strict=True))
        writer.writerow(labels | {name: f"{fit[name]:z.{0 if name in ('AIC', 'n') else 3}f}" for name in fit.values})
    return text.getvalue()


def _beside(ours: float, paper: float | None, form: str) -> str:
    return f"{ours:{form}}" + ("" if paper is None else f" ({paper:{form}})")


def _fits(comparison: Comparison, model: int) -> Iterator[Sequence[str]]:
    names = (*PARAMETERS[model], *(("se_mean", "se_sd") if model == 1 else ()), "AIC")
    for basis, variant, distribution in fitted_rows():
        ours, paper = comparison.fits[basis, variant, distribution, model], printed(variant, basis, distribution, model)
        figures = (_beside(ours[name], paper.get(name), "z.0f" if name == "AIC" else ".3f") for name in names)
        yield table_of(basis, variant).removeprefix("Table "), basis, variant, distribution, *figures


def _factors(comparison: Comparison) -> Iterator[Sequence[str]]:
    for basis, variant in product(BASES, RECOMPUTED):
        ours, paper = comparison.fits[basis, variant, "lognormal", 1], printed(variant, basis)
        inside = float(probability_inside(paper["mean"], paper["sd"])) if paper else None
        yield (
            basis,
            variant,
            f"{ours['n']:.0f}",
            f"{comparison.studies[variant].share_inside(basis):.0%}",
            _beside(float(ours.probability_inside()), inside, ".0%"),
            _beside(float(ours.safety_factor()), paper.get("safety_factor"), ".2f"),
        )


def _left_out(comparison: Comparison) -> dict[str, str]:
    scatter = {variant: scatter_without_each_batch(study.points()) for variant, study in comparison.studies.items()}
    batches = list(scatter["none"])
    lowest = Counter(min(scatter, key=lambda variant: scatter[variant][batch]) for batch in batches)
    each = ((batch, *(f"{sd[batch]:.3f}" for sd in scatter.values())) for batch in batches)
    summary = (
        (
            variant,
            f"{comparison.fits['single', variant, 'lognormal', 1].sd:.3f}",
            *(
                f"{sd[batch]:.3f} without {batch}"
                for batch in (min(sd, key=sd.__getitem__), max(sd, key=sd.__getitem__))
            ),
            f"{lowest[variant]} of {len(batches)}",
        )
        for variant, sd in scatter.items()
    )
    return {
        EACH_BATCH: _table(("Batch left out", *scatter), each),
        "The range of that scatter": _table(("Variant", "All batches", "Least", "Greatest", "Lowest variant"), summary),
    }


def _extrapolated(comparison: Comparison) -> Iterator[Sequence[str]]:
    variants: dict[tuple[str, str], list[str]] = {}
    for variant, study in comparison.studies.items():
        for message, codes in study.warnings.items():
            for code in codes if message.startswith(EXTRAPOLATED) else ():
                variants.setdefault((code, message.removeprefix(EXTRAPOLATED)), []).append(variant)
    for specimen in comparison.studies["none"].specimens:
        for (code, message), names in variants.items():
            if code == specimen.code:
                yield f"{code} ({specimen.type})", _in_short(names), message


def _in_short(variants: list[str]) -> str:
    others = [variant for variant in RECOMPUTED if variant not in variants]
    if len(others) > 1:
        return ", ".join(variants)
    return f"all but {others[0]}" if others else "all"


def _table(header: Sequence[str], rows: Rows) -> str:
    body = list(rows)
    widths = [max(map(len, column)) for column in zip(header, *body, strict=True)]
    lines = (header, ["-" * width for width in widths], *body)
    return "\n".join("| " + " | ".join(map(str.ljust, cells, widths)) + " |" for cells in lines)
