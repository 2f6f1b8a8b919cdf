"""xlfad's own figures, against a rerun of the study, and their separation from the paper's."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from xlfad import Refusal
from xlfad.cells import REFUSED, call
from xlfad.validation import Study, database, published, published_safety_factor, recomputed
from xlfad.validation.batches import scatter_without_each_batch
from xlfad.validation.comparison import Comparison
from xlfad.validation.report import fits_csv

STORED = Path(__file__).parents[2] / "xlfad" / "validation" / "data" / "recomputed.csv"


@pytest.fixture(scope="module")
def comparison():
    return Comparison()


def test_the_stored_figures_are_todays(comparison):
    assert STORED.read_text(encoding="utf-8") == fits_csv(comparison), "run python tools/store_validation.py"


@pytest.mark.parametrize("variant", ["ainsworth", "ainsworth-improved"])
def test_the_look_ups_are_scipys_fit_of_the_points(comparison, variant):
    delta = stats.lognorm(*stats.lognorm.fit(1 + comparison.studies[variant].points("mote-all").d[0], floc=0))
    found = [call("FAD_DELTA", [variant, "mote-all", name, None, None, "xlfad"]).value for name in ("mean", "sd")]
    assert found == pytest.approx([delta.mean(), delta.std()], abs=0.0005)
    for confidence, share in ((None, 0.05), (0.99, 0.01)):
        factor = call("FAD_SAFETY_FACTOR", [variant, "mote-all", None, confidence, "xlfad"]).value
        assert factor == pytest.approx(1 / delta.ppf(share), abs=0.003)


def test_the_papers_figures_stay_the_default_and_never_stand_for_xlfads():
    assert call("FAD_DELTA", ["ainsworth", "single", "mean"]).value == 1.101  # Table 5
    own = call("FAD_DELTA", ["ainsworth-improved", "mote", "mean"])
    assert own.value == recomputed("ainsworth-improved", "mote").mean
    assert "xlfad's own" in own.warnings[0]
    assert call("FAD_SAFETY_FACTOR", ["ainsworth-improved", "mote", None, None, "paper"]).value is REFUSED
    assert call("FAD_DELTA", ["ainsworth", "mote", "mean", None, "normal", "xlfad"]).value is REFUSED
    for look_up in (published, published_safety_factor):
        with pytest.raises(Refusal, match="not in the paper"):
            look_up("ainsworth-improved", "mote")


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        ({}, []),
        ({"weibull_m": 10}, []),
        ({"weibull_m": 20}, ["weibull_m"]),
        ({"alpha": 2, "k": 1.8}, ["alpha", "k"]),
        ({"constraint": "wallin-30", "s_ref_method": "standard"}, ["constraint", "s_ref_method"]),
    ],
)
def test_a_look_up_warns_of_a_case_with_another_gain(changes, keys):
    case = {"flaw": "surface", "constraint": "ainsworth", "s_ref_method": "eq27"} | changes
    outcome = call("FAD_SAFETY_FACTOR", ["ainsworth-improved", "mote", list(map(list, case.items())), None, "xlfad"])
    assert [message.partition("the case has ")[2].split()[0] for message in outcome.warnings] == keys


def test_leaving_a_batch_out_is_the_study_without_its_tests(comparison):
    others = [test for test in database() if (test.case["sy"], test.case["su"]) != (315, 535)]  # Table 2: batch 21
    scatter = scatter_without_each_batch(comparison.studies["ainsworth-improved"].points())
    delta = 1 + Study(others, "ainsworth-improved").points().d[0]
    assert len(scatter) == 39
    assert scatter["21"] == pytest.approx(stats.lognorm(*stats.lognorm.fit(np.asarray(delta), floc=0)).std())
