import pytest

from tests.hosts.xlsx.books import SHEET, book, changed_parts, edited, office_book, opened, packed, parts, stored
from xlfad.hosts.headless import recalculate
from xlfad.hosts.xlsx import without_formulas


def every_cell(data, **options):
    rows = (row for sheet in opened(data, **options) for row in sheet.iter_rows())
    return [(cell.coordinate, cell.value, cell.data_type, cell.style_id) for row in rows for cell in row]


def test_the_archive_copy_holds_every_result_and_no_formula():
    calculated = recalculate(office_book()).data
    archive = without_formulas(calculated)
    assert every_cell(archive, formulas=True) == every_cell(calculated)
    assert changed_parts(calculated, archive) == {SHEET, "xl/worksheets/sheet2.xml", "xl/tables/table1.xml"}
    assert b"Formula" not in parts(archive)["xl/tables/table1.xml"]
    assert b" cm=" not in parts(archive)[SHEET]


def test_a_result_that_looks_like_a_formula_stays_text_and_a_refusal_stays_an_error():
    sheet = opened(without_formulas(recalculate(book(A1='="=1+1"', A2="=FAD_FAL(1,510,355)")).data), formulas=True)["S"]
    assert [(cell.value, cell.data_type) for cell in sheet["A"]] == [("=1+1", "s"), ("#NUM!", "e")]


def test_macros_are_kept_or_go_without_a_trace():
    data = office_book(macros=True)
    assert parts(without_formulas(data))["xl/vbaProject.bin"] == parts(data)["xl/vbaProject.bin"]
    plain = parts(without_formulas(data, keep_macros=False))
    assert "xl/vbaProject.bin" not in plain
    assert b"vbaProject" not in plain["xl/_rels/workbook.xml.rels"]
    assert b"macroEnabled" not in plain["[Content_Types].xml"]


@pytest.mark.parametrize(("names", "kept"), [({}, False), ({"loads": "=[1]Loads!$A$1"}, True)])
def test_the_link_to_the_add_in_goes_unless_something_else_needs_links(names, kept):
    data = book(names, A1=("=[1]!FAD_FAL(0,355,510)", 1))
    link = '<Relationship Id="e" Type="/externalLink" Target="externalLinks/externalLink1.xml"/></Relationships>'
    data = edited(data, "xl/_rels/workbook.xml.rels", "</Relationships>", link)
    listed = '</sheets><externalReferences><externalReference r:id="e"/></externalReferences>'
    data = edited(data, "xl/workbook.xml", "</sheets>", listed)
    archive = without_formulas(packed({**parts(data), "xl/externalLinks/externalLink1.xml": "<externalLink/>"}))
    assert ("xl/externalLinks/externalLink1.xml" in parts(archive)) is kept
    assert (b"externalReference" in parts(archive)["xl/workbook.xml"]) is kept
    assert kept or stored(archive, "A1", formulas=True) == [1]
