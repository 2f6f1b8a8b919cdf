"""The copies of results in charts and text boxes, which a previewer shows without calculating."""

import pytest
from lxml import etree

from tests.hosts.xlsx.books import edited, office_book, packed, parts, written
from xlfad.hosts.headless import recalculate

CHART, DRAWING = "xl/charts/chart1.xml", "xl/drawings/drawing1.xml"


def points(data, holder):
    root = etree.fromstring(parts(data)[CHART])
    return {int(point.get("idx")): point.findtext("{*}v") for point in root.iterfind(f".//{{*}}{holder}//{{*}}pt")}


def words(data, part=DRAWING):
    return "".join(etree.fromstring(parts(data)[part]).itertext("{*}t"))


def charted(formulas, values="=S!$A$1:$A$3", **series):
    def lay_out(workbook, sheet):
        sheet.write_column("A1", formulas)
        sheet.write_column("C1", ["x", "y", "z"])
        sheet.write_column("D1", ['="p"', '="q"', '="r"'])
        workbook.define_name("first_two", "=OFFSET(S!$A$1,0,0,2,1)")
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"values": values, "values_data": [9, 9, 9], **series})
        workbook.add_chartsheet().set_chart(chart)

    return written(lay_out)


def test_a_chart_follows_the_inputs():
    data = recalculate(office_book(), {"B2": 15, "'Bob''s loads'!A3": 30}).data
    assert points(data, "xVal") == {0: "20", 1: "60", 2: "80"}
    assert points(data, "yVal") == {0: "15", 1: "45", 2: "60"}
    assert points(data, "tx") == {0: "NOT ACCEPTABLE"}


@pytest.mark.parametrize("formula", ["=NA()", "=1/0", "=FAD_FAL(1,510,355)", "=MY_MACRO()"])
def test_a_point_without_a_result_is_a_gap_and_not_its_old_value(formula):
    assert points(recalculate(charted(["=1", formula, "=3"])).data, "val") == {0: "1", 2: "3"}


@pytest.mark.parametrize(
    ("values", "expected"), [("=(S!$A$1,S!$A$3)", {0: "1", 1: "3"}), ("=[0]!first_two", {0: "1", 1: "2"})]
)
def test_a_series_of_several_areas_or_of_a_name(values, expected):
    assert points(recalculate(charted(["=1", "=2", "=3"], values)).data, "val") == expected


def test_a_series_from_another_workbook_is_left():
    data = charted(["=1"], "=[1]S!$A$1:$A$3")
    assert parts(recalculate(data).data)[CHART] == parts(data)[CHART]


def test_categories_in_two_levels_have_the_inner_one_first():
    data = charted([1, 2, 3], categories="=S!$C$1:$D$3", categories_data=[["old"] * 3] * 2)
    levels = etree.fromstring(parts(recalculate(data).data)[CHART]).iter("{*}lvl")
    assert ["".join(level.itertext()) for level in levels] == ["pqr", "xyz"]


def boxed(link):
    def lay_out(workbook, first):
        first.write("A1", "another sheet")
        sheet = workbook.add_worksheet("Front page")
        sheet.write_formula("A1", '="NOT ACCEPTABLE"', None, "NOT ACCEPTABLE")
        workbook.define_name("verdict", "='Front page'!$A$1")
        sheet.insert_textbox("C3", "ACCEPTABLE", {"textlink": link})

    return written(lay_out)


@pytest.mark.parametrize("link", ["=$A$1", "=A1", "='Front page'!$A$1", "=verdict"])
def test_a_linked_text_box_shows_its_cell_even_if_the_cell_was_up_to_date(link):
    assert words(recalculate(boxed(link)).data) == "NOT ACCEPTABLE"


def test_a_linked_text_box_inside_a_chart():
    box = '<userShapes><sp textlink="S!$D$1"><fld><t>ACCEPTABLE</t></fld></sp></userShapes>'
    link = '<Relationships><Relationship Id="1" Type="/chartUserShapes" Target="../drawings/box.xml"/></Relationships>'
    data = packed({**parts(office_book()), "xl/drawings/box.xml": box, "xl/charts/_rels/chart1.xml.rels": link})
    assert words(recalculate(data, {"B2": 15}).data, "xl/drawings/box.xml") == "NOT ACCEPTABLE"


def test_a_number_in_a_text_box_keeps_its_format_until_it_changes():
    data = edited(recalculate(boxed("=$A$2"), {"'Front page'!A2": 0.5}).data, DRAWING, ">0.5<", ">50 %<")
    assert words(recalculate(data).data) == "50 %"
    assert words(recalculate(data, {"'Front page'!A2": 0.75}).data) == "0.75"
