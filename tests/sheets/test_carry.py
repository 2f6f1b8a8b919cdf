"""`new --from` and `--blank`. The expected results are those stored in the released workbooks."""

import io

import pytest

from tests.conftest import ROOT
from tests.sheets.saved import Saved, named
from xlfad.sheets.stamp import FORMAT_VERSION, read_stamp

RELEASED = ROOT / "tests" / "released" / "format-1"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def retyped(folder, name, edit):
    book, data = Saved((RELEASED / f"{name}.xlsx").read_bytes()).formulas, io.BytesIO()
    edit(book)
    book.save(data)
    (folder / "old.xlsx").write_bytes(data.getvalue())
    return "old.xlsx"


def typed(saved, key):
    cells = named(saved.values, f"in_{key}")
    return [[cell.value for cell in row] for row in cells] if isinstance(cells, tuple) else cells.value


@pytest.mark.parametrize("name", ["cjsct", "tj", "embedded", "iso27306", "master-curve", "probability"])
@pytest.mark.short_run("cjsct", "master-curve")
def test_a_released_workbook_is_carried_with_its_inputs_and_results(cli, folder, name):
    run = cli("new", name, "--from", RELEASED / f"{name}.xlsx")
    old, new = (Saved((place / f"{name}.xlsx").read_bytes()) for place in (RELEASED, folder))
    assert (run.status, read_stamp(new.data).format) == (0, FORMAT_VERSION)
    # The saved master-curve file does hold the example's specimens, under their names.
    said = run.out.removeprefix("With the example's values of results (16 named Example)\n")
    assert "Left behind" not in said and "example" not in said
    for key in old.names("in_"):
        assert typed(new, key) == typed(old, key), key
    for quantity in old.names("out_"):
        if isinstance(stored := old[f"out_{quantity}"], float):
            assert new[f"out_{quantity}"] == pytest.approx(stored, rel=1e-5), quantity


def test_a_sheet_of_format_2_is_carried_too(cli, folder):
    saved = RELEASED.with_name("format-2") / "edge.xlsx"
    assert cli("new", "edge", "--from", saved).status == 0
    old, new = Saved(saved.read_bytes()), Saved((folder / "edge.xlsx").read_bytes())
    assert read_stamp(new.data).format == FORMAT_VERSION and new["out_assumed"]
    assert [typed(new, key) for key in old.names("in_")] == [typed(old, key) for key in old.names("in_")]
    assert new["out_reserve_factor"] == pytest.approx(old["out_reserve_factor"], rel=1e-6)


def test_a_flaw_s_sheet_is_carried_into_a_template_for_any_flaw(cli, folder):
    assert cli("new", "fatigue", "--from", RELEASED / "corner.xlsx").status == 0
    old, new = Saved((RELEASED / "corner.xlsx").read_bytes()), Saved((folder / "fatigue.xlsx").read_bytes())
    for key in ("flaw", "a", "c", "Pm", "Qm", "Kmat", "project"):
        assert new[f"in_{key}"] == old[f"in_{key}"], key
    assert new["in_dPm"] is None


def test_notes_and_the_values_of_formulas_are_carried_and_the_rest_is_named(cli, folder):
    def edit(book):
        named(book, "in_a").value = "=2*3"
        named(book, "in_Pm").value = "150,5"
        named(book, "in_a").offset(column=3).value = "UT report 12"
        book["Assessment"]["K3"] = "A remark"

    run = cli("new", "edge", "--from", retyped(folder, "edge", edit))
    new = Saved((folder / "edge.xlsx").read_bytes())
    assert (new["in_a"], new["in_Pm"], new["in_project"]) == (6, 150.5, "=Bridge 12")
    assert named(new.formulas, "in_project").data_type == "s"
    assert named(new.values, "in_a").offset(column=3).value == "UT report 12"
    assert "not the formulas: Assessment!C" in run.out and "no place for them: Assessment!K3." in run.out


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["cct", "--from", RELEASED / "sct.xlsx"], "whose inputs are not those of cct"),
        (["master-curve", "--from", RELEASED / "sct.xlsx"], "whose inputs are not those of"),
        (["probability", "--from", RELEASED / "iso27306.xlsx"], "whose inputs are not those of"),
        (["weld-toe-flaw", "--from", RELEASED / "sct.xlsx"], "are for templates"),
        (["sct", "--from", RELEASED / "sct.xlsx", "-o", RELEASED / "sct.xlsx"], "would replace"),
    ],
)
def test_what_cannot_be_carried_writes_nothing(cli, folder, arguments, reason):
    run = cli("new", *arguments)
    assert (run.status, list(folder.iterdir())) == (2, [])
    assert reason in run.err


def test_a_blank_sheet_holds_nothing_of_the_example_and_says_what_is_missing(cli, folder):
    assert cli("new", "cjsct", "--blank").status == 0
    saved = Saved((folder / "cjsct.xlsx").read_bytes())
    assert [saved[f"in_{key}"] for key in ("a", "load", "L", "plateau", "ctod")] == [None] * 5
    assert (saved["in_flaw"], saved["in_residual"], saved["out_verdict"]) == ("surface", "entered", "#NUM!")
    assert "missing" in saved["xlfad_status"]


def test_a_blank_table_is_empty(cli, folder):
    assert cli("new", "master-curve", "--blank").status == 0
    assert not any(map(any, typed(Saved((folder / "master-curve.xlsx").read_bytes()), "results")))


def test_a_toughness_is_left_behind_and_named_on_the_way_to_tearing(cli, tmp_path):
    saved = ROOT / "tests" / "released" / "format-1" / "edge.xlsx"
    run = cli("new", "tearing", "--from", saved, "-o", tmp_path / "tearing.xlsx")
    assert "has no use for them: Kmat." in run.out + run.err
    assert Saved((tmp_path / "tearing.xlsx").read_bytes())["in_a"] == Saved(saved.read_bytes())["in_a"]
