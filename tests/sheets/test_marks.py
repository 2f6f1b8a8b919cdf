"""What the templates with tables say is left of their example, when they are typed in and not filled."""

import pytest

from xlfad.hosts.headless import recalculate
from xlfad.hosts.xlsx import Workbook
from xlfad.sheets import entries
from xlfad.sheets.catalogue import templates
from xlfad.sheets.fill import fill
from xlfad.sheets.finishing import laid_out, recalculated

SCATTERS = ", ".join(f"scatter of {key}" for key in ("Pm", "sy", "su", "Kmat", "a"))
# An input to type over, its new value, another whose note is replaced, and what then remains.
TYPED = {
    "probability": (
        ("a", 4, "Pm"),
        f"target_beta, vary, keep_aspect, flaw, c, B, W, residual, sy, su, plateau, Kmat, B_specimen, {SCATTERS}, "
        "correlation",
    ),
    "iso27306": (
        ("a", 20, "Pm"),
        "panel, level, B, W, sy, su, E, plateau, luders_strain, ctod, ctod_mean, m, readings_panel, readings",
    ),
    "master-curve": (("T", -40, "measure"), "parameter, probability, crack_front, results (16 named Example)"),
    "fatigue": (
        ("a", 2, "Pm"),
        "cycles, cycles_per_year, dPm, growth_law, flaw, c, B, W, residual, sy, su, plateau, Kmat, L, scatter, "
        "target_pf, inspections",
    ),
    "tearing": (("a", 40, "Pm"), "JR_C, JR_m, tearing_limit, no_cleavage, flaw, B, W, sy, su, plateau"),
}


def left(name, **typed):
    result = recalculate(laid_out(templates()[name]), {f"in_{key}": value for key, value in typed.items()})
    return result.workbook.value("xlfad_example")


@pytest.mark.parametrize("name", TYPED)
def test_the_first_page_names_what_was_neither_typed_over_nor_confirmed(name):
    (key, value, confirmed), remaining = TYPED[name]
    workbook = Workbook(laid_out(templates()[name]), name)
    note = entries.note_cells(workbook)[confirmed]
    workbook.sheets[note.sheet].store(note, "Drawing 7")
    workbook = recalculated(workbook, {f"in_{key}": value}).workbook
    status = workbook.area("xlfad_status").first
    above = [workbook.at(status._replace(row=status.row - up)) for up in range(2, 6)]
    assert f"Still the values of the template's example: {remaining}" in above


@pytest.mark.parametrize("name", TYPED)
def test_a_blank_sheet_has_nothing_of_the_example_and_no_result(name):
    sheet = fill(name, {}, blank=True)
    workbook = sheet.result.workbook
    assert (sheet.ok, workbook.value("xlfad_example"), workbook.value("xlfad_status")[:8]) == (False, "", "Refused:")
    cells = [cell for area in entries.input_areas(workbook).values() for cell in area.cells()]
    assert not [
        cell for cell in (*cells, *entries.note_cells(workbook).values()) if "Example" in str(workbook.at(cell))
    ]


def test_a_row_of_a_table_is_the_example_s_until_its_values_or_its_note_change():
    sds = [[sd] + [None] * 7 for sd in (30, 25, 27, None, 1)]
    notes = [["Example"], ["Mill certificates"], ["Example"], ["Example"], ["Example"]]
    listed = left("probability", Pm=None, scatter=sds, variables_notes=notes, correlation=[["sy", "su", 0.7]])
    assert listed.endswith("B_specimen, scatter of su, scatter of Kmat, scatter of a")
    assert left("iso27306", readings=[[20, 0.82, 0.08], [36, 0.82, 0.04]]).endswith(", readings")
    assert left("iso27306", readings=[[20, 0.82, 0.08], [36, 0.82, 0.05]]).endswith(", readings_panel")


def test_fill_names_the_example_s_results_though_there_is_no_verdict(cli):
    said = "With the example's values of measure, parameter, probability, crack_front, results (16 named Example)\n"
    assert cli("fill", "master-curve", "T=-20").out.startswith(said)
