"""The VBA with the real server, started in the folder of a received workbook."""

import numpy as np
import pytest

from tests.hosts.excel.simulated import Machine, cell_value, excel, to_vba
from xlfad.cells import CellError, functions
from xlfad.hosts.excel import wrappers

UDFS = "xlfad.hosts.excel.udfs"  # as every saved .xlsm spells it
REFUSAL = [[[0.0]], [[2036.0]]]
CASE = [["flaw", "through"], ["a", 5.0], ["W", 200.0], ["B", 20.0], ["Pm", 99.0], ["sy", 355.0], ["su", 510.0]]


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    folder = tmp_path_factory.mktemp("received")
    for name in ("xlwings", "xlfad", "numpy", "runpy", "sitecustomize"):
        (folder / f"{name}.py").write_text("raise SystemExit('imported from the folder of the workbook')")
    machine = Machine(folder)
    app = excel(machine)
    app.sheet(1).sheet.vba_set("Name", "xlfad.conf")
    app.sheet(1).set_value("A1", "interpreter")
    app.sheet(1).set_value("B1", r"C:\other.exe")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", ".")
        assert cell_value(app, "FAD_KMAT_J", 40.0, 227_500.0) == pytest.approx(100)  # closed form: √10000
        yield app, machine
    machine.server.end()


def test_a_workbook_chooses_neither_the_interpreter_nor_what_is_imported(session):
    _, machine = session
    assert set(machine.commands) == {r""""C:\Jürgen's tools\pythonw.exe" -E -P -m xlfad.hosts.excel.server $(CLSID)"""}
    assert not {"", ".", str(machine.folder)} & set(machine.server.ask("Folders"))
    assert {len(call) for call in machine.server.calls} == {3}  # no workbook among them


def test_the_status_is_ok_with_the_real_server(session):
    assert cell_value(session[0], "FAD_STATUS") == "OK"


def test_a_table_too_tall_for_vba_is_refused_and_not_cut_short(session):
    def ask(rows, *name):
        return session[1].server.ask("CallUDF", UDFS, name[0], [*name[1:], ((40.0,),) * rows, 227_500.0])

    assert len(ask(65_535, "FAD_KMAT_J")) == 65_535
    assert ask(65_536, "FAD_KMAT_J") == REFUSAL
    assert "65536 rows, above this program's limit of 65535" in ask(65_536, "FAD_WHY", "FAD_KMAT_J")


def test_ten_thousand_rows_are_one_call(session):
    app, machine = session
    before, rows = len(machine.server.calls), np.linspace(1, 1000, 10_000)[:, None]
    found = cell_value(app, "FAD_KMAT_J", to_vba(rows.tolist()), 227_500.0)
    assert len(machine.server.calls) == before + 1
    np.testing.assert_allclose(found, np.sqrt(250 * rows), rtol=1e-12)  # closed form


@pytest.mark.parametrize("number", [2000, 2007, 2042, 2045, 2050, 2099], ids=lambda number: f"CVErr({number})")
@pytest.mark.parametrize("way", ["CallUDF", "CallWithRanges"])
def test_every_error_in_a_case_is_refused(session, way, number):
    def assess(Qm):
        case = tuple(map(tuple, [*CASE, ["Kmat", 100.0], ["Qm", Qm]]))
        return session[1].server.ask(way, UDFS, "FAD_ASSESS", [case, "acceptable"])

    assert assess(None) is True
    assert assess((0x800A0000 | number) - 2**32) == REFUSAL


def test_import_functions_gets_every_function_with_its_help(session):
    _, registered = session[1].server.ask("ImportFunctions", UDFS)
    assert {
        name: (o["Description"], o["Category"], o["ArgumentDescriptions"] or []) for name, o in registered.items()
    } == {
        f"'Book.xlsm'!{name}": (
            function.help,
            wrappers.category(function),
            [argument.help for argument in function.arguments],
        )
        for name, function in functions().items()
    }


def test_the_wrappers_of_import_functions_compile_and_calculate(session):
    from pyvbaanalysis import analyze_module

    server = session[1].server
    source, _ = server.ask("ImportFunctions", UDFS)
    assert source.count("End Function") == len(functions())
    assert "CommandBars" not in source  # call_in_wizard=False, which shows 0 on opening
    assert not [problem.message for problem in analyze_module(source) if problem.severity.value == "error"]
    assert server.ask("CallUDF", UDFS, "FAD_KMAT_J", [40.0, 227_500.0, -2147352572]) == pytest.approx(100)
    assert server.ask("CallWithRanges", UDFS, "FAD_KMAT_J", [((10.0,), (40.0,)), 227_500.0]) == [[50.0], [100.0]]


def test_a_server_that_dies_in_a_call_gives_an_error_and_is_started_again(session, monkeypatch):
    app, machine = session
    server = machine.server
    ask = server.ask
    monkeypatch.setattr(server, "ask", lambda *call: server.end() or ask(*call))
    assert cell_value(app, "FAD_KMAT_J", 40.0, 227_500.0) == CellError("#VALUE!")
    assert cell_value(app, "FAD_KMAT_J", 40.0, 227_500.0) == pytest.approx(100)
    assert machine.server is not server


def test_no_vba_reads_settings_from_a_workbook():
    source = "".join(wrappers.modules(addin=False).values())
    assert not [word for word in ("ActiveWorkbook", ".Path", "Sheets", "cmd.exe") if word in source]
