"""The manual's plot of xlfad's load over the computed failing load. It needs matplotlib."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from studies.cracked_bodies.summary import Outcome
from xlfad.mechanics.flaws import FLAWS

PICTURE = Path(__file__).parents[2] / "docs" / "images" / "finite-elements.png"
_TICKS = (0.4, 0.6, 0.8, 1, 1.25, 1.5, 2, 3)
_MARKS = (
    ("Fitted case", False, {"marker": "o", "s": 14, "color": "#1f5fa8", "alpha": 0.55, "linewidths": 0}),
    ("Held-out case", True, {"marker": "x", "s": 20, "color": "#c8551b", "linewidths": 1.1}),
)


def draw(every: list[Outcome]) -> None:
    """One mark for each plastic case, by the standard's solutions and by the calibrated ones."""
    plastic = [one for one in every if one.case.path]
    flaws = [flaw for flaw in FLAWS if any(one.case.flaw == flaw for one in plastic)]
    rows = np.array([flaws.index(one.case.flaw) for one in plastic])
    rows = rows + np.random.default_rng(0).uniform(-0.25, 0.25, len(rows))
    figure = Figure(figsize=(9, 5.5), layout="constrained")
    panels = figure.subplots(1, 2, sharex=True, sharey=True)
    for panel, title, column in zip(
        panels, ("Standard", "Calibrated"), ("load_standard", "load_calibrated"), strict=True
    ):
        ratios = np.array([getattr(one, column)[0] for one in plastic])
        for label, apart, style in _MARKS:
            these = np.array([one.is_held_out == apart for one in plastic])
            panel.scatter(ratios[these], rows[these], label=label, **style)
        panel.axvline(1, color="black", linewidth=0.8)
        panel.axvline(1.03, color="black", linewidth=0.8, linestyle=":", label="1.03")
        panel.set_title(title)
        panel.grid(axis="y", color="0.92")
        panel.set_axisbelow(True)
    panels[0].set_xscale("log")
    panels[0].set_xticks(_TICKS, [f"{tick:g}" for tick in _TICKS])
    panels[0].minorticks_off()
    panels[0].set_yticks(range(len(flaws)), flaws)
    panels[0].invert_yaxis()
    panels[1].legend(loc="upper right")
    figure.supxlabel("The load that xlfad allows, over the load at which the model fails. Above 1 is unsafe.", size=10)
    figure.savefig(PICTURE, dpi=110)
