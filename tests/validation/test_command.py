"""`xlfad validate`, against the tables of Maljaars et al. (2022), and the page that quotes it."""

import csv
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from xlfad.validation import database, study
from xlfad.validation.comparison import CHECKS, Comparison
from xlfad.validation.report import EACH_BATCH, tables

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
TABLE_5 = {"none": (1.316, 0.307), "wallin-30": (1.150, 0.196), "improved": (1.089, 0.151)}
# By the second implementation, in tests/second_opinion/test_paper.py.
SECOND_OPINION = {"none": (1.321, 0.308), "wallin-30": (1.155, 0.201), "improved": (1.097, 0.165)}


def test_the_points_give_table_5_and_the_report_is_saved_as_printed(cli, tmp_path):
    run = cli("validate", "--points", tmp_path / "points.csv", "-o", tmp_path / "report.md")
    assert (run.status, run.err, run.out.count("holds")) == (0, "", len(CHECKS))
    assert (tmp_path / "report.md").read_text(encoding="utf-8") == run.out
    rows = list(csv.DictReader((tmp_path / "points.csv").read_text().splitlines()))
    assert list(rows[0])[:6] == ["variant", "code", "ctod", "Lr", "Kr", "d"]
    assert Counter(row["variant"] for row in rows) == dict.fromkeys((*TABLE_5, "ainsworth", "ainsworth-improved"), 362)
    assert [row["ctod"] for row in rows if (row["variant"], row["code"]) == ("none", "D")] == ["0.08", "0.27", "0.11"]
    for variant, printed in TABLE_5.items():
        logarithms = np.log([1 + float(row["d"]) for row in rows if row["variant"] == variant])
        mean = np.exp(logarithms.mean() + logarithms.var() / 2)
        fitted = mean, mean * np.sqrt(np.expm1(logarithms.var()))
        assert fitted == pytest.approx(printed, abs=0.02)
        assert fitted == pytest.approx(SECOND_OPINION[variant], abs=0.001)


def test_an_error_of_5_percent_in_the_loads_fails_the_comparison(cli, monkeypatch):
    wrong = tuple(replace(test, case={**test.case, "load": 0.95 * test.case["load"]}) for test in database())
    monkeypatch.setattr(study, "database", lambda: wrong)
    run = cli("validate")
    assert (run.status, run.out.count("FAILS")) == (1, 3)


@pytest.mark.parametrize(
    ("option", "name", "reason"),
    [
        ("-o", "report.pdf", "must end in"),
        ("--points", "points.xlsx", "must end in .csv"),
        ("--points", "taken.csv", "already exists"),
        ("-o", "nowhere/validation.xlsx", "folder does not exist"),
    ],
)
def test_a_wrong_output_is_refused_before_any_work(cli, tmp_path, option, name, reason):
    (tmp_path / "taken.csv").write_text("mine")
    run = cli("validate", option, tmp_path / name)
    assert (run.status, run.out) == (2, "")
    assert reason in run.err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_page_has_todays_tables_and_its_example_runs():
    page, found = PAGE.read_text(encoding="utf-8"), tables(Comparison())
    assert [title for title, table in found.items() if table not in page] == [EACH_BATCH]
    # From Table 1: 2c/W above 0.8, or a/c below 0.2.
    listed = {row.split()[1] for row in found["Specimens that needed extrapolation"].splitlines()[2:]}
    assert listed == {"999.1", "999.2", "601.2", "B", "BB2", "BB6"}
