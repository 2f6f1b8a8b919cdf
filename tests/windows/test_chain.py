"""From a cell to Python and back: the installed add-in's VBA, xlwings' DLL, pythonw.exe and COM."""

import faulthandler
import os
import signal
import sys
from pathlib import Path

import numpy as np
import pytest
import pythoncom
import win32api
import win32con
import win32event
from pyopenvba.interpreter._values import EMPTY, MISSING, VBADate, VBAErrorValue
from win32com.client.dynamic import DumbDispatch
from xlsxwriter.utility import xl_range

import xlfad.cells
from tests.conftest import ROOT
from tests.hosts.conformance import CALLS, SKIPPED, Cells, disagreements, meaning, rows_of, same_cells
from tests.hosts.excel.simulated import cell_value, in_cells, to_vba
from tests.windows import native
from xlfad.cells import CellError, call, functions
from xlfad.hosts.excel import setup
from xlfad.hosts.excel.values import to_excel
from xlfad.hosts.headless import recalculate

REFUSED = CellError("#NUM!")
CASE = [["flaw", "through"], ["a", 5.0], ["W", 200.0], ["B", 20.0], ["Pm", 99.0], ["sy", 355.0], ["su", 510.0]]


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    """Excel, in the folder of a received workbook that tries to choose the interpreter and what it imports."""
    home, received = map(tmp_path_factory.mktemp, ("home", "received"))
    for name in ("xlwings", "xlfad", "numpy", "runpy", "sitecustomize"):
        (received / f"{name}.py").write_text("raise SystemExit('imported from the folder of the workbook')")
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {"USERPROFILE": home, "APPDATA": home, "PYTHONPATH": "."}.items():
            patch.setenv(name, str(value))
        patch.chdir(received)
        addin, _ = setup.install()
        excel = native.excel(addin)
        excel.sheet(1).sheet.vba_set("Name", "xlfad.conf")
        excel.sheet(1).set_value("A1", "interpreter")
        excel.sheet(1).set_value("B1", r"C:\other.exe")
        assert cell_value(excel, "FAD_STATUS") == "OK"
        faulthandler.disable()  # it would print each exception that COM handles by itself when a server has ended
        yield excel
        end_server(excel)
        faulthandler.enable(sys.__stderr__)


def server_of(app):
    pointer = app.interpreter.run("XlfadServer", []).pointer
    return DumbDispatch(pythoncom.ObjectFromAddress(pointer, pythoncom.IID_IDispatch))


def in_server(app, expression):
    server = server_of(app)
    for name in ("Eval", "Var"):
        server._FlagAsMethod(name)
    return server.Var(server.Eval(f"(lambda os, sys: {expression})(__import__('os'), __import__('sys'))"))


def end_server(app):
    number = in_server(app, "os.getpid()")
    process = win32api.OpenProcess(win32con.SYNCHRONIZE, False, number)
    os.kill(number, signal.SIGTERM)
    win32event.WaitForSingleObject(process, 60_000)
    return number


def floats(value):
    return [*map(floats, value)] if isinstance(value, list | tuple) else float(value) if type(value) is int else value


def as_excel_passes(app, argument, column):
    if argument is SKIPPED:
        return MISSING if column > 100 else EMPTY  # the interpreter allows no gap for a required first argument
    value, sheet = floats(meaning(argument)), app.sheet(1)
    if type(argument) is not Cells:
        return to_vba(value[0] if isinstance(value, list) and len(value) == 1 else value)
    cells = sheet.sheet.vba_get("Range", [xl_range(0, column, len(value) - 1, column + len(value[0]) - 1)])
    cells.vba_get("ClearContents")
    for i, row in enumerate(value):
        for j, cell in enumerate(row):
            if cell is not None:
                typed = f"'{cell}" if isinstance(cell, str) else to_vba(cell)
                sheet.set_value(xl_range(i, column + j, i, column + j), typed)
    return cells


def value_of(app, formula):
    function = functions()[formula.name]
    if len(formula.arguments) > len(function.arguments) and not function.variadic:
        return CellError("#VALUE!")  # Excel itself refuses a surplus argument
    arguments = [as_excel_passes(app, given, 100 * place) for place, given in enumerate(formula.arguments, 1)]
    value = cell_value(app, formula.name, *arguments)
    if formula.inside == "{}":
        return value
    app.sheet(1).set_value("A1", to_vba(value))
    cell = app.sheet(1).sheet.vba_get("Range", ["A2"])
    cell.vba_set("Formula", "=" + formula.inside.format("A1"))
    return in_cells(cell.vba_get("Value2"))


def test_every_function_gives_what_python_gives_and_what_its_source_prints(app):
    found = {label: value_of(app, formula) for label, formula in CALLS.items()}
    assert not disagreements(found)
    for function in functions().values():  # the self-test's criterion
        for number, example in enumerate(function.examples, 1):
            row, column = example.at or (1, 1)
            value = rows_of(found[f"{function.name} {number}"])[row - 1][column - 1]
            is_close = type(value) is float and abs(value - example.expected) <= example.tolerance
            assert is_close or value == example.expected, (function.name, value, example)


@pytest.mark.parametrize("path", sorted(ROOT.glob("templates/*.xlsx")), ids=lambda path: path.stem)
def test_every_call_of_a_template_gives_what_python_gives(app, path, monkeypatch):
    made = []

    def noted(name, arguments):
        made.append((name, arguments, outcome := call(name, arguments)))
        return outcome

    monkeypatch.setattr(xlfad.cells, "call", noted)
    recalculate(path.read_bytes())
    assert made
    for name, arguments, outcome in made:
        found = cell_value(app, name, *map(to_vba, floats(arguments)))
        assert same_cells(found, as_shown(outcome.value)), name


def as_shown(value):
    """Text in a table is cut to Excel's limit."""
    if not isinstance(value, list):
        return value
    return [[to_excel([[cell]])[0][0] if isinstance(cell, str) else cell for cell in row] for row in value]


def test_nothing_is_imported_from_the_folder_of_the_workbook(app):
    folders = in_server(app, "'|'.join([os.getcwd(), *sys.path])").split("|")
    assert not {"", ".", str(Path.cwd())} & set(folders)


def test_a_table_too_tall_for_vba_is_refused_and_not_cut_short(app):
    def ask(rows, name, *first):
        return server_of(app).CallUDF("xlfad.hosts.excel.udfs", name, [*first, ((40.0,),) * rows, 227_500.0, None])

    assert len(ask(65_535, "FAD_KMAT_J")) == 65_535
    assert ask(65_536, "FAD_KMAT_J") == (((0.0,),), ((2036.0,),))  # the layers of #NUM!
    assert "65536 rows, above this program's limit of 65535" in ask(65_536, "FAD_WHY", "FAD_KMAT_J")


def test_ten_thousand_rows_are_one_call(app, monkeypatch):
    calls, plain = [], native.Dispatch.invoke
    monkeypatch.setattr(native.Dispatch, "invoke", lambda *given: calls.append(given) or plain(*given))
    rows = np.linspace(1, 1000, 10_000)[:, None]
    found = cell_value(app, "FAD_KMAT_J", to_vba(rows.tolist()), 227_500.0)
    np.testing.assert_allclose(found, np.sqrt(250 * rows), rtol=1e-12)  # closed form
    assert [len(arguments) for _, arguments in calls] == [3]  # module, name and values: no workbook among them


@pytest.mark.parametrize("number", [2000, 2007, 2015, 2023, 2029, 2036, 2042, 2043, 2045, 2050, 2099])
def test_every_error_is_refused_in_a_case_and_as_an_optional_argument(app, number):
    case = to_vba([*CASE, ["Kmat", 100.0], ["Qm", None]])
    assert cell_value(app, "FAD_ASSESS", case, "acceptable") is True
    case.set([len(CASE) + 1, 1], VBAErrorValue(number))
    assert cell_value(app, "FAD_ASSESS", case, "acceptable") == REFUSED
    assert cell_value(app, "FAD_FAL", 0.5, 355.0, 510.0, VBAErrorValue(number)) == REFUSED


def test_a_date_is_not_taken_for_a_number(app):
    assert cell_value(app, "FAD_KMAT_J", VBADate(46000.0)) == REFUSED


def test_the_longest_text_of_a_cell_arrives(app):
    assert "√√√" in cell_value(app, "FAD_WHY", "FAD_KMAT_J", "√" * 32_767)


def test_python_is_started_again_after_it_was_ended(app):
    first = end_server(app)
    assert cell_value(app, "FAD_KMAT_J", 40.0, 227_500.0) == pytest.approx(100)  # closed form: √10000
    assert in_server(app, "os.getpid()") != first
    loaded = in_server(app, "'|'.join(sys.modules)").split("|")
    assert len([name for name in loaded if name.startswith("xlfad.cells.topics.")]) <= 2  # its own, and `about`
    assert not {"scipy", "PIL"} & set(loaded)


def test_a_call_in_which_python_ends_gives_an_error_and_the_next_a_result(app):
    assert cell_value(app, "FAD_STATUS") == "OK"
    in_server(app, "setattr(sys.modules['xlfad.hosts.excel.udfs'], 'call', lambda *_: os._exit(1))")
    assert cell_value(app, "FAD_KMAT_J", 40.0, 227_500.0) == CellError("#VALUE!")
    assert cell_value(app, "FAD_KMAT_J", 40.0, 227_500.0) == pytest.approx(100)
