"""The validation workbook, against the Python study and the tables of Maljaars et al. (2022)."""

import io

import numpy as np
import openpyxl
import pytest

from xlfad.cells import call
from xlfad.cli import main
from xlfad.hosts.headless import recalculate
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets.validation.trace import ROWS
from xlfad.validation import Study
from xlfad.validation.batches import scatter_without_each_batch
from xlfad.validation.comparison import CHECKS, SAME_METHOD
from xlfad.validation.variants import RECOMPUTED


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    path = tmp_path_factory.mktemp("validation") / "validation.xlsx"
    with pytest.raises(SystemExit) as stopped:
        main(["validate", "-o", str(path), "--seed", "7"])
    assert not stopped.value.code
    return path.read_bytes()


def column(book, name):
    return [row[0] for row in book.values(name)]


def test_its_points_and_fits_are_those_of_the_study(data):
    book = Workbook(data)
    assert column(book, "out_checks") == ["holds"] * len(CHECKS)
    for variant, left_out in zip(RECOMPUTED, zip(*book.values("out_sd_left_out"), strict=True), strict=True):
        study, name = Study(variant=variant, seed=7), variant.replace("-", "_")
        for quantity in ("Lr", "Kr", "angle", "d"):
            assert column(book, f"{quantity}_{name}") == pytest.approx(getattr(study.points(), quantity)[0])
        assert left_out == pytest.approx(list(scatter_without_each_batch(study.points()).values()))
        assert book.value(f"out_sd_mote_{name}") == pytest.approx(study.fit("mote").sd)
        assert book.value(f"out_mean_K_single_{name}") == pytest.approx(study.fit(model=2)["mean_K"])


def test_each_diagram_shows_every_point_within_its_axes(data):
    charts = openpyxl.load_workbook(io.BytesIO(data))["Diagrams"]._charts
    assert len(charts) == 12
    for chart in charts[:10]:
        for axis, side in ((chart.x_axis, "xVal"), (chart.y_axis, "yVal")):
            shown = [
                float(point.v) for series in chart.series[:9] for point in getattr(series, side).numRef.numCache.pt
            ]
            assert len(shown) == 362
            assert axis.scaling.min <= min(shown) < max(shown) <= axis.scaling.max


def test_the_band_and_the_factors_are_the_papers(data):
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)

    def row(sheet, first):
        header, *rows = book[sheet].iter_rows(min_row=3, values_only=True)
        return dict(zip(header, next(row for row in rows if row[0] == first), strict=True))

    # The 5 % and 95 % values of Table 5's lognormal (1.150, 0.196) by scipy; the line meets the Kr axis at 1.
    top = row("Bands", 90)
    assert [top["Line Kr"], top["wallin-30\n5% Kr"], top["wallin-30\n95% Kr"]] == pytest.approx(
        [1, 0.858, 1.498], abs=0.02
    )
    assert row("Bands", 0)["Line Lr"] == pytest.approx((475 + 632) / (2 * 475))
    factors = row("Factors", 0.95)
    assert [factors[f"mote {variant}"] for variant in SAME_METHOD] == pytest.approx([1.06, 1.14, 1.15], abs=0.015)


def test_the_trace_has_every_row_for_every_specimen_type(data):
    book = Workbook(data)
    (test_keys, *tests), (result_keys, *results) = book.values("tests"), book.values("results")
    for test in {test[2]: test for test in tests}.values():
        result = next(result for result in results if result[0] == test[1])
        for variant in ("none", "improved", "ainsworth"):
            pair = [[test_keys], [test], [result_keys], [result]]
            found = {name: call("FAD_TEST_POINT", [*pair, name, variant]).value for name, *_ in ROWS}
            assert all(isinstance(value, float) for value in found.values()), found
            assert found["Kr"] == pytest.approx(
                (found["Kp_deepest"] + found["Ks_deepest"]) / found["Kmat"] + found["rho"]
            )


def test_a_change_in_the_database_reaches_the_points_the_trace_and_the_checks(data):
    before = Workbook(data)
    batches = before.values("batches")
    weaker = {f"Batches!E{4 + place}": 0.8 * batch[4] for place, batch in enumerate(batches)}
    result = recalculate(data, {**weaker, "in_code": "2", "in_result": 2, "in_variant": "none"})
    after = result.workbook
    assert result.ok
    assert after.value("out_Lr") == pytest.approx(7250e3 / (30.3 * (648 - 144)) / (0.8 * 436))  # Tables 1 and 2
    assert (after.value("out_ctod"), after.value("out_d")) == (0.23, column(after, "d_none")[3])
    assert np.all(np.array(column(after, "Lr_none")[:4]) > column(before, "Lr_none")[:4])
    assert column(after, "out_checks")[:3] == ["FAILS"] * 3
