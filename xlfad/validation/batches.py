"""How much the scatter of Δ owes to any one batch of steel."""

import numpy as np

from xlfad.validation.fitting import fit
from xlfad.validation.study import Points
from xlfad.validation.tables import table


def scatter_without_each_batch(points: Points) -> dict[str, float]:
    """The sd of lognormal Model 1 for the paper's tests, by the batch whose pairs are left out."""
    batch_of = {test["code"]: test["batch"] for test in table("wide_plate_tests")}
    batches = np.array([batch_of[code] for code in points.codes])
    return {row["batch"]: fit(points.d[0, batches != row["batch"]]).sd for row in table("batches")}
