"""The generated VBA: checked statically, and run in pyOpenVBA's interpreter."""

import itertools
import re
from collections import Counter
from dataclasses import replace
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyopenvba.apps.excel import Application, ExcelApplication, Workbook
from pyopenvba.interpreter._values import EMPTY, MISSING, error
from pyvbaanalysis import analyze_module, analyze_office_file

from tests.hosts.excel.simulated import DENIED, EXITED, Scripted, cell_value, excel, stand_in, to_com, to_vba
from tests.hosts.libreoffice.office import workbook_of
from xlfad.cells import CellError, functions
from xlfad.cells.categories import in_wizard
from xlfad.hosts.excel import project, self_contained, setup, wrappers
from xlfad.hosts.excel.names import argument_names
from xlfad.hosts.excel.values import to_excel

NO_VALUE = CellError("#VALUE!")


@pytest.mark.parametrize("name", ["xlfad.xlam", "book.xlsm"])
@pytest.mark.short_run("xlfad.xlam")
def test_the_static_check_finds_nothing(name, tmp_path):
    path = tmp_path / name
    path.write_bytes(project.addin() if name == "xlfad.xlam" else self_contained(workbook_of(["=FAD_VERSION()"])))
    problems = analyze_office_file(path)
    assert "XlfadFunctions" in problems
    assert not [(module, problem.message) for module, found in problems.items() for problem in found]


def test_the_static_check_would_find_a_reserved_name():
    assert analyze_module("Function F(case)\nEnd Function\n")


def assert_within_limits(source):
    """VBA's documented limits, with room to spare for a procedure's 64 KB of compiled code."""
    assert source.isascii()
    assert max(map(len, source.splitlines())) <= 1023
    assert not re.search(r"( _\r?\n[^\n]*?){25}", source)
    assert max(map(len, re.split(r"\nEnd (?:Sub|Function)", source))) < 20_000


def test_every_module_is_within_the_limits_of_vba():
    for source in wrappers.modules(addin=True).values():
        assert_within_limits(source)


def test_the_wizard_has_room_for_every_list_of_arguments():
    assert max(len(",".join(argument_names(function))) for function in functions().values()) < 254


def awkward(names, text="Help"):
    function = functions()["FAD_FAL"]
    kind = replace(functions()["FAD_WHY"].arguments[0].kind, description=text)
    arguments = tuple(replace(function.arguments[0], name=name, kind=kind) for name in names)
    return replace(function, name="FAD_AWKWARD", help=text, arguments=arguments)


def test_any_argument_name_and_any_help_compile():
    names = ["case", "type", "end", "scale", "single", "d", "D", "d_", "Array", "XlfadCall", "β", "FAD_AWKWARD"]
    function = awkward(names, '√"β°' * 80)
    assert len({name.lower() for name in argument_names(function)}) == len(names)
    source = wrappers.wrappers([function])
    assert not [problem for problem in analyze_module(source) if problem.severity.value == "error"]
    assert_within_limits(wrappers.descriptions([awkward(names[:2], function.help)]))
    machine = Scripted(1.0)
    cell_value(excel(machine, XlfadFunctions=source), "FAD_AWKWARD", *map(float, range(12)))
    assert machine.server.sent == tuple(range(12))


@given(st.text(st.characters(max_codepoint=0xD7FF), max_size=255))
def test_text_stays_text_in_vba(text):
    app = ExcelApplication()
    app.add_module(f"Function T()\nT = {wrappers.literal(text)}\nEnd Function\n", name="M")
    assert app.run("T") == text


@pytest.mark.parametrize("reply", [error(462, "The server is gone"), error(1000, "Unexpected Python Error"), EMPTY])
def test_a_failed_call_is_an_error(reply):
    assert cell_value(excel(Scripted(reply)), "FAD_KMAT_J", 91.0) == NO_VALUE


def test_errors_in_a_reply_become_real_errors():
    app = excel(machine := Scripted(to_vba([[[0.0]], [[2036.0]]])))
    assert cell_value(app, "FAD_VERSION") == CellError("#NUM!")
    machine.server.reply = to_vba([[["#NUM!", 0.0]], [[0.0, 2042.0]]])
    assert cell_value(app, "FAD_VERSION") == [["#NUM!", CellError("#N/A")]]


@pytest.mark.parametrize("letter", ["x", "𝛿"])
@pytest.mark.parametrize("beside", [1.0, CellError("#NUM!")])
def test_a_long_text_does_not_cost_the_whole_table(letter, beside):
    app = excel(Scripted(to_vba(to_excel([[letter * 300, beside], ["y" * 255, True]]))))
    assert cell_value(app, "FAD_VERSION") == [
        [letter * (254 if letter == "x" else 127) + "…", beside],
        ["y" * 255, True],
    ]
    assert to_excel(letter * 300) == [[letter * 300]]  # a single cell has no such limit


def test_python_that_does_not_start_is_an_error_and_is_not_tried_for_every_cell():
    app = excel(machine := Scripted(1.0, EXITED))
    assert [cell_value(app, "FAD_VERSION") for _ in range(3)] == [NO_VALUE] * 3
    assert len(machine.commands) == 1


def test_python_is_tried_again_after_the_pause():
    source = wrappers.modules(addin=True)["XlfadPython"].replace("Double = 5", "Double = 0")
    app = excel(machine := Scripted(1.0, EXITED), XlfadPython=source)
    assert cell_value(app, "FAD_VERSION") == NO_VALUE
    machine.refusal = None
    assert cell_value(app, "FAD_VERSION") == 1.0


@pytest.mark.parametrize("entry", ["interpreter", "dll_folder"])
@pytest.mark.parametrize("value", ["", "python.exe", r".\python.exe", "C:python.exe", "C:/python.exe"])
def test_only_a_full_path_is_started(entry, value):
    machine = Scripted(1.0)
    machine.settings[entry] = value
    assert cell_value(app := excel(machine), "FAD_VERSION") == NO_VALUE
    assert not machine.commands
    assert entry in (status := cell_value(app, "FAD_STATUS"))
    assert "run xlfad install" in status


def test_a_missing_dll_is_an_error():
    machine = Scripted(1.0)
    machine.has_dll = False
    assert cell_value(app := excel(machine), "FAD_VERSION") == NO_VALUE
    assert f"DLL of xlwings {wrappers.xlwings_version()} from C:" in cell_value(app, "FAD_STATUS")


def test_doctor_tests_a_path_as_the_vba_does():
    app = ExcelApplication()
    source = wrappers.modules(addin=True)["XlfadPython"]
    app.add_module(re.search(r"Function IsFullPath.*?End Function", source, re.DOTALL)[0], name="M")
    paths = ["".join(letters) for size in range(5) for letters in itertools.product("C:/\\", repeat=size)]
    assert [app.run("IsFullPath", path) for path in paths] == [*map(setup.is_full_path, paths)]


@pytest.mark.parametrize(
    ("refusal", "reply", "words"),
    [
        (DENIED, 1.0, ["Defender", "Could not create Python process. Error message: Zugriff verweigert Command"]),
        (EXITED, 1.0, ["did not start", "Python process exited before"]),
        (None, error(1000, "ImportError: numpy"), ["does not answer", "ImportError: numpy"]),
        (None, EMPTY, ["does not answer"]),
    ],
)
def test_the_status_gives_the_reason_and_what_to_do(refusal, reply, words):
    app = excel(Scripted(reply, refusal))
    first, in_the_pause = (cell_value(app, "FAD_STATUS") for _ in range(2))
    assert first == in_the_pause
    assert [word for word in [*words, "Run xlfad doctor"] if word not in first] == []


@pytest.mark.parametrize("state", ["OK", "The add-in's own trouble"])
def test_a_workbook_for_another_xlwings_borrows_the_server_of_the_addin(state, monkeypatch):
    machine, asked = Scripted(1.0), []
    machine.has_dll = False
    lent = {"'xlfad.xlam'!XlfadStatus": state, "'xlfad.xlam'!XlfadServer": machine.server}
    stand_in(monkeypatch, Application, "Run", lambda _, macro: asked.append(macro) or lent[macro], None, ("Macro",))
    app = excel(machine)
    book = app.workbook
    app.add_workbook().name = "xlfad.xlam"
    app.activate_workbook(book)
    assert cell_value(app, "FAD_VERSION") == (1.0 if state == "OK" else NO_VALUE)
    assert cell_value(app, "FAD_STATUS") == state
    assert asked.count("'xlfad.xlam'!XlfadStatus") == 1


def test_a_range_of_several_areas_is_sent_as_an_error():
    app = excel(machine := Scripted(1.0))
    cell_value(app, "FAD_KMAT_J", app.sheet(1).sheet.vba_get("Range", ["A1:A2,C1:C2"]), MISSING)
    assert machine.server.sent == (-2146826265, None, None)  # #REF!, as xlwings lists it


@pytest.fixture
def wizard(monkeypatch):
    """Excel, taking help only while `takes()`."""
    state = SimpleNamespace(registered={}, is_addin=True, autosave=False, autosaved=False, app=excel(Scripted(1.0)))

    def macro_options(application, Macro, Description, Category, ArgumentDescriptions=MISSING):
        if not state.takes():
            raise error(1004, "Cannot edit a macro on a hidden workbook.")
        texts = () if ArgumentDescriptions is MISSING else to_com(ArgumentDescriptions)
        state.registered[Macro.split("!")[1]] = (Description, Category, texts)
        state.autosaved |= state.autosave
        state.app.workbook.vba_set("Saved", False)

    parameters = ("Macro", "Description", "Category", "ArgumentDescriptions")
    stand_in(monkeypatch, Application, "MacroOptions", macro_options, None, parameters)
    for name, field in (("IsAddin", "is_addin"), ("AutoSaveOn", "autosave")):
        getter, setter = (lambda _, f=field: getattr(state, f)), (lambda _, on, f=field: setattr(state, f, on))
        stand_in(monkeypatch, Workbook, name, getter, setter)
    state.app.workbook.vba_set("Saved", True)
    state.offer = lambda: state.app.interpreter.run("XlfadOfferHelp", [state.app.workbook])
    return state


def test_the_wizard_gets_all_help_once_excel_takes_it(wizard):
    wizard.takes = lambda: False
    wizard.offer()
    assert not wizard.registered
    wizard.takes = lambda: True
    wizard.offer()
    assert wizard.registered == {
        name: (function.help, in_wizard(function.category), tuple(argument.help for argument in function.arguments))
        for name, function in functions().items()
    }
    categories = Counter(category for _, category, _ in wizard.registered.values())
    assert next(iter(categories)) == min(categories) == "xlfad"
    assert wizard.registered["FAD_WORKING"][1] == "xlfad: Used by the templates"
    assert len(categories) <= 7
    assert max(categories.values()) <= 35


def test_an_excel_that_takes_no_help_from_an_addin_gets_it_all_the_same(wizard):
    wizard.takes = lambda: not wizard.is_addin
    wizard.offer()
    assert "FAD_ASSESS" in wizard.registered
    assert wizard.is_addin
    assert wizard.app.evaluate("Application.EnableEvents And Application.ScreenUpdating And ThisWorkbook.Saved")


def test_the_help_of_a_self_contained_workbook_is_not_autosaved(wizard):
    wizard.takes, wizard.is_addin, wizard.autosave = lambda: True, False, True
    wizard.offer()
    assert (bool(wizard.registered), wizard.autosaved) == (True, False)


@pytest.mark.parametrize("addin", [True, False])
def test_no_cell_function_is_in_a_private_module(addin):
    """Nobody has confirmed that Excel lets another workbook's cell call such a function."""
    public = "".join(text for text in wrappers.modules(addin=addin).values() if "Option Private Module" not in text)
    assert [name for name in functions() if f"Public Function {name}(" not in public] == []


def test_no_vba_reads_settings_from_a_workbook():
    source = "".join(wrappers.modules(addin=False).values())
    assert not [word for word in ("ActiveWorkbook", ".Path", "Sheets", "cmd.exe") if word in source]


def test_python_is_started_so_that_it_imports_nothing_from_the_workbook_s_folder():
    cell_value(excel(machine := Scripted(1.0)), "FAD_VERSION")
    assert machine.commands == [r""""C:\Jürgen's tools\pythonw.exe" -E -P -m xlfad.hosts.excel.server $(CLSID) 0"""]
