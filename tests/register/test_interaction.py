"""`batch --interact` and FAD_INTERACT. Merged sizes are closed form: the rectangle round the flaws."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.register.registers import STEEL, assert_plate, assert_refused, rows_of, table_of, text_of
from xlfad.cells import REFUSED, call

COMMON = {"B": 25, "W": 200, "Pm": 200}
FLAW = {"plane": "W1", "flaw": "surface", "a": 5, "c": 10}
PAIR = [{"id": "A", **FLAW, "position": 0}, {"id": "B", **FLAW, "a": 3, "position": 22}]


def register(flaws):
    return text_of(table_of([COMMON | flaw for flaw in flaws]))


def test_neighbours_get_the_merged_flaws_result_and_the_others_their_own(batch):
    others = [{"id": "C", **FLAW, "position": 80}, {"id": "D", **FLAW, "plane": "W2", "position": 22}]
    run = batch(register([*PAIR, *others]), "--interact")
    for row, c in zip(run.rows, (21, 21, 10, 10), strict=True):
        assert_plate(row, c=c)
    assert [row["merged_flaws"] for row in run.rows] == ["A + B", "A + B", "", ""]
    assert {row["verdict"] for row in run.rows} == {"ACCEPTABLE"}
    assert "A + B act as one surface flaw, a = 5 mm, c = 21 mm." in run.err
    assert "tested again" in run.err and "recalled" in run.err


def test_without_the_option_a_column_of_positions_is_a_question(batch):
    row = batch(register(PAIR)).rows[0]
    assert_plate(row, c=10)
    assert "--interact" in row["open_questions"]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_other_headings_and_units_are_read_and_a_rerun_still_merges(batch, tmp_path, suffix):
    text = register([PAIR[0], PAIR[1] | {"position": 0.022}]).replace("plane", "Weld").replace("position", "At [m]")
    output = tmp_path / f"out{suffix}"
    batch(text, "--interact", "--read", "Weld=plane", "--read", "At=position", "-o", output)
    for row in (*rows_of(output), *batch(output, common=[]).rows):
        assert_plate(row, c=21)
    assert "no column plane" in batch(text, "--interact").err


def test_sizing_allowances_are_added_before_the_gap_is_judged_and_only_once(batch):
    flaws = [PAIR[0], PAIR[1] | {"position": 26.5}]
    assert batch(register(flaws), "--interact").rows[0]["merged_flaws"] == ""
    assert_plate(batch(register(flaws), "--interact", "sizing_a=1", "sizing_c=2").rows[1], a=6, c=25.25)


def test_an_embedded_flaw_under_a_surface_flaw_deepens_it(batch):
    under = PAIR[1] | {"flaw": "embedded", "a": 2, "p": 8, "position": 5}
    assert_plate(batch(register([PAIR[0], under]), "--interact").rows[1], a=12, c=12.5)


def test_flaws_on_opposite_faces_merge_only_across_a_thin_ligament(batch):
    def run(a):
        flaws = [PAIR[0] | {"a": a, "face": "top"}, PAIR[1] | {"a": a, "position": 5, "face": "bottom"}]
        return batch(register(flaws), "--interact").rows[0]

    assert_plate(run(5), c=10)
    assert "one through flaw, a = 12.5 mm" in run(7)["message"]


def test_the_merged_flaw_is_assessed_with_the_inputs_of_each_and_the_worst_counts(batch):
    first, _ = batch(register([PAIR[0], PAIR[1] | {"Pm": 250}]), "--interact").rows
    assert_plate(first, c=21, Pm=250)
    first, _ = batch(register([PAIR[0] | {"Qm": 50}, PAIR[1] | {"Pm": 250}]), "--interact").rows
    assert first["verdict"] == "UNDECIDED" and "differ in Pm, Qm" in first["open_questions"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"position": None}, "B lacks its position"),
        ({"a": "?"}, "B lacks its position, type or size"),
        ({"flaw": "corner"}, "no rule for B"),
        ({"Pm": "?"}, "interacts with B, which is refused"),
    ],
)
def test_a_neighbour_that_cannot_be_tested_leaves_a_question(batch, change, words):
    first, _ = batch(register([PAIR[0], PAIR[1] | change]), "--interact").rows
    assert first["verdict"] == "UNDECIDED" and words in first["open_questions"]


def test_a_merged_flaw_that_is_refused_refuses_its_parts_but_hides_no_failure(batch):
    flaws = [PAIR[0] | {"c": 45}, PAIR[1] | {"c": 45, "position": 91, "Pm": 500}]
    first, second = batch(register(flaws), "--interact").rows
    assert_refused(first, "A + B act as one surface flaw")
    assert second["verdict"] == "NOT ACCEPTABLE"


def test_positions_wrap_round_a_girth_weld_and_not_along_a_seam(batch):
    def run(flaw):
        pipe = {"flaw": flaw, "pipe_OD": 500, "pipe_face": "internal", "pressure": 5, "W": None}
        flaws = [PAIR[0] | pipe | {"position": 10}, PAIR[1] | pipe | {"position": 500 * math.pi - 12}]
        return batch(register(flaws), "--interact").rows[1], pipe

    row, pipe = run("girth-surface")
    assert_plate(row, **pipe, c=21)
    assert run("axial-surface")[0]["merged_flaws"] == ""


def test_a_flaw_that_reaches_the_bore_through_its_neighbour_is_internal(batch):
    pipe = {"pipe_OD": 500, "pressure": 5, "W": None}
    buried = {"flaw": "axial-embedded", "pipe_face": "external", "a": 2, "c": 20, "p": 10, "position": 0}
    flaws = [PAIR[1] | pipe | buried, PAIR[0] | pipe | {"flaw": "axial-surface", "pipe_face": "internal"}]
    row = batch(register(flaws), "--interact").rows[0]
    assert_plate(row, **pipe, flaw="axial-surface", pipe_face="internal", a=15, c=20)


SIZES = st.integers(2, 6)


@settings(max_examples=15)
@given(
    st.lists(
        st.tuples(st.sampled_from(["surface", "embedded", "through"]), SIZES, SIZES, st.integers(0, 30), SIZES),
        min_size=2,
        max_size=5,
    )
)
def test_interaction_makes_no_flaw_safer_than_it_is_alone(batch, drawn):
    flaws = [
        {"plane": "W", "flaw": flaw, "a": a, "position": position, "Pm": 50 * load}
        | ({"c": c} if flaw != "through" else {})
        | ({"p": 5} if flaw == "embedded" else {})
        for flaw, a, c, position, load in drawn
    ]
    order = ["NOT ACCEPTABLE", "#NUM!", "UNDECIDED", "ACCEPTABLE"].index
    alone = batch(register(flaws), "--keep", "*").rows
    for own, merged in zip(alone, batch(register(flaws), "--interact").rows, strict=True):
        assert order(merged["verdict"]) <= order(own["verdict"])
        assert merged["verdict"] == "#NUM!" or float(merged["reserve_factor"]) <= float(own["reserve_factor"])


def test_the_cell_function_agrees_with_batch(batch):
    flaws = [*PAIR, {"id": "C", **FLAW, "position": 80}]
    table, common = [*table_of(flaws), [None] * 6], [list(pair) for pair in (COMMON | STEEL).items()]

    def column(quantity, table=table):
        return [cell for (cell,) in call("FAD_INTERACT", [table, quantity, common]).value]

    assert column("merged_flaws") == ["A + B", "A + B", "", ""]
    assert (column("c"), column("position")) == ([21, 21, 10, ""], [11, 11, 80, ""])
    assert column(None) == ["ACCEPTABLE"] * 3 + [""]
    assert column("Kr")[:3] == pytest.approx([float(row["Kr"]) for row in batch(register(flaws), "--interact").rows])
    assert column("verdict", table_of([PAIR[0], PAIR[1] | {"a": "?"}])) == ["UNDECIDED", REFUSED]


def neighbours(batch, *arguments, first=None, second=None, more=()):
    """Two flaws that pass alone, and fail as one."""
    flaw = FLAW | {"a": 8, "c": 15, "W": 600, "Pm": 250, "Kmat": 60}
    flaws = [{"id": "A", "position": 100} | (first or {}), {"id": "B", "position": 131} | (second or {}), *more]
    return batch(register([flaw | own for own in flaws]), "--interact", *arguments, common=["sy=355", "su=510"]).rows


@pytest.mark.parametrize(
    ("second", "verdict"),
    [
        ({}, "UNDECIDED"),
        ({"plane": "w 1"}, "UNDECIDED"),
        ({"plane": None}, "UNDECIDED"),
        ({"a": None, "c": None}, "UNDECIDED"),
        ({"plane": "W2"}, "ACCEPTABLE"),
        ({"flaw": None, "a": None, "c": None}, "ACCEPTABLE"),
    ],
)
def test_where_hides_no_neighbour(batch, second, verdict):
    [row] = neighbours(batch, "--where", "id=A", second=second)
    assert (row["verdict"], "--where left out" in row["open_questions"]) == (verdict, verdict == "UNDECIDED")


def test_a_rerun_remembers_that_neighbours_were_left_out(batch, tmp_path):
    neighbours(batch, "--where", "id=A", "-o", output := tmp_path / "out.csv")
    [row] = batch(output, common=[]).rows
    assert row["verdict"] == "UNDECIDED" and "--where left out" in row["open_questions"]


@pytest.mark.parametrize(("one", "two"), [("W1", "W 1"), ("W1", "w-01"), ("1", "1.0"), ("1", "01"), ("2.5", "2.50")])
def test_a_plane_is_the_same_however_it_is_spelt(batch, one, two):
    for row in neighbours(batch, first={"plane": one}, second={"plane": two}):
        assert row["verdict"] == "NOT ACCEPTABLE" and "are taken as one" in row["message"]


@pytest.mark.parametrize(("one", "two"), [("W1", "W10"), ("1", "10"), ("1.0", "10"), ("101", "11"), ("A1", "B1")])
def test_other_planes_stay_apart(batch, one, two):
    assert {row["verdict"] for row in neighbours(batch, first={"plane": one}, second={"plane": two})} == {"ACCEPTABLE"}


@pytest.mark.parametrize("plane", [None, "-", "?"])
def test_a_flaw_with_no_plane_may_be_the_neighbour_of_any(batch, plane):
    first, second = neighbours(batch, second={"plane": plane})
    assert first["verdict"] == second["verdict"] == "UNDECIDED" and "B has no plane" in first["open_questions"]


@pytest.mark.parametrize(
    ("unit", "other"), [(1000, {}), (25.4, {}), (10, {}), (1000, {"flaw": "embedded", "a": 2, "p": 8})]
)
def test_positions_in_a_larger_unit_are_a_question(batch, unit, other):
    flaws = [PAIR[0] | {"position": 100 / unit}, PAIR[1] | other | {"position": 122 / unit}]
    for row in batch(register(flaws), "--interact").rows:
        assert row["verdict"] == "UNDECIDED" and "A and B almost coincide" in row["open_questions"]


def test_one_flaw_straight_above_another_is_no_question(batch):
    under = PAIR[1] | {"flaw": "embedded", "a": 2, "p": 8, "position": 0}
    assert "coincide" not in batch(register([PAIR[0], under]), "--interact").rows[0]["message"]


BURIED = {"plane": "W1", "flaw": "embedded", "a": 1, "c": 10}


def test_a_question_that_only_the_merged_flaw_raises_is_open_for_its_parts(batch):
    """Alone, Lr is 0.97 and 0.95. Merged it is 1.01, where the line depends on whether there is a plateau."""
    flaws = [flaw | {"Pm": 325} for flaw in PAIR]
    assert {row["verdict"] for row in batch(register(flaws), "--keep", "position").rows} == {"ACCEPTABLE"}
    for row in batch(register(flaws), "--interact").rows:
        assert row["verdict"] == "UNDECIDED" and "plateau" in row["open_questions"]


def test_the_allowance_shortens_a_merged_flaws_ligament(batch):
    flaws = [{"id": "A", **BURIED, "p": 6, "position": 0}, {"id": "B", **BURIED, "p": 6, "position": 20}]
    assert_plate(batch(register(flaws), "--interact", "sizing_a=1").rows[0], flaw="embedded", a=2, c=20, p=5)


def test_a_merged_flaws_ligament_is_the_nearer_one(batch):
    deep = BURIED | {"face": "bottom", "p": 3}
    flaws = [{"id": "A", **FLAW, "face": "top", "position": -90}]
    flaws += [{"id": "B", **deep, "position": 0}, {"id": "C", **deep, "position": 20}]
    assert_plate(batch(register(flaws), "--interact").rows[1], flaw="embedded", a=1, c=20, p=3)


def test_a_ring_closes_at_the_least_diameter_of_its_rows(batch):
    pipe = {"flaw": "girth-surface", "pipe_face": "internal", "pressure": 5, "W": None}
    flaws = [PAIR[0] | pipe | {"pipe_OD": 520, "position": 10}]
    flaws += [PAIR[1] | pipe | {"pipe_OD": 500, "position": 500 * math.pi - 12}]
    assert batch(register(flaws), "--interact").rows[0]["merged_flaws"] == "A + B"


def test_a_merged_flaw_that_its_allowance_takes_to_the_surface_is_a_surface_flaw(batch):
    flaws = [{"id": "A", **BURIED, "p": 1, "position": 0}, {"id": "B", **BURIED, "p": 4, "position": 20}]
    run = batch(register(flaws), "--interact", "sizing_a=2")
    assert_plate(run.rows[1], a=8, c=20)
    assert "A + B act as one surface flaw, a = 8 mm, c = 20 mm." in run.err
