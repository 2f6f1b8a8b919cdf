"""The plot of docs/validation.md, and the effect of each choice that it lists. It needs matplotlib."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from xlfad.validation import Specimen, Study, database, published, radial_distance
from xlfad.validation.variants import RECOMPUTED, VARIANTS

PLOT = Path(__file__).parent.parent / "docs" / "images" / "validation.png"
MARKERS = "oDs^x+Do^"
BOUNDS = (0.05, 0.95)
SAMPLE_STEEL = (475, 632)  # sy and su of the paper's figures


def changed(where: Callable[[Specimen], bool], **keys: object) -> list[Specimen]:
    return [replace(test, case={**test.case, **keys}) if where(test) else test for test in database()]


def alternatives() -> dict[str, Iterable[Specimen]]:
    return {
        "As shipped": database(),
        "DENT: net section": changed(lambda test: test.type == "DENT", s_ref_method="standard"),
        "DENT: plane strain": changed(lambda test: test.type == "DENT", s_ref_method="plane-strain"),
        "DENT: the weld metal's strength at the crack": changed(lambda test: test.type == "DENT", crack_in="weld"),
        "CJSCT: L = B": changed(lambda test: test.type == "CJSCT", L=45),
        "Without the tubular joints": [test for test in database() if test.type != "TJ"],
        "The worst point of the front": changed(lambda _: True, location="worst"),
        "No cap on the crack front length": changed(lambda _: True, front_cap=False),
    }


def print_choices() -> None:
    print("| Mean, sd of Δ |", " | ".join(f"`{variant}`" for variant in RECOMPUTED), "|")
    print("|---" * (1 + len(RECOMPUTED)) + "|")
    for name, specimens in alternatives().items():
        fits = (Study(specimens, variant).fit() for variant in RECOMPUTED)
        print(f"| {name} |", " | ".join(f"{fit.mean:.3f}, {fit.sd:.3f}" for fit in fits), "|")


def draw(variant: str, diagram: plt.Axes, distances: plt.Axes) -> None:
    study = Study(variant=variant)
    points = study.points()
    types = np.array([test.type for test in study.specimens for _ in test.results])
    for kind, marker in zip(dict.fromkeys(types), MARKERS, strict=True):
        style = {"s": 14, "marker": marker, "linewidths": 0.8, "alpha": 0.8}
        diagram.scatter(points.Lr[0, types == kind], points.Kr[0, types == kind], label=kind, **style)
        distances.scatter(points.angle[0, types == kind], points.d[0, types == kind], **style)
    angle = np.linspace(0, 90, 361)
    along = np.sin(np.radians([90 - angle, angle]))
    radius = 1 - radial_distance(*along, *SAMPLE_STEEL, plateau=False)
    diagram.plot(*(radius * along), "k", linewidth=1.3, label="Line")
    distances.axhline(0, color="k", linewidth=1.3)
    papers = [("paper", published(variant, "single"), ":")] if variant in VARIANTS else []
    for name, delta, style in (("xlfad", study.fit(), "--"), *papers):
        for bound, label in zip(BOUNDS, (f"90 % band, {name}", None), strict=True):
            diagram.plot(*((radius + delta.quantile(bound) - 1) * along), f"k{style}", linewidth=0.9, label=label)
    for bound in BOUNDS:
        distances.plot(angle, study.fit(model=2).quantile(bound, angle) - 1, "k--", linewidth=0.9)
    diagram.set_title(variant, fontsize=10)
    diagram.set(xlabel="Lr", ylabel="Kr", xlim=(0, 2.2), ylim=(0, 3))
    distances.set(xlabel="Polar angle [°]", ylabel="d", xlim=(0, 90), ylim=(-0.7, 2.1), xticks=range(0, 91, 15))


def plot() -> None:
    figure, axes = plt.subplots(2, len(RECOMPUTED), figsize=(17, 7.5), layout="constrained")
    for variant, column in zip(RECOMPUTED, axes.T, strict=True):
        draw(variant, *column)
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=12, fontsize=9)
    figure.savefig(PLOT, dpi=110)


if __name__ == "__main__":
    print_choices()
    plot()
