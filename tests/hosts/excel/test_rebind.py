"""What the add-in does to a workbook that opens, in pyOpenVBA's model of Excel, with stand-ins for its links."""

from types import SimpleNamespace

import pytest
from pyopenvba.apps.excel import Application, Range, Workbook
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, error

from tests.hosts.excel.simulated import DENIED, Scripted, excel, stand_in, to_vba
from xlfad.hosts.excel import wrappers

HERE = r"C:\Users\me\XLSTART\xlfad.xlam"
MODULES = wrappers.modules(addin=True)
# The interpreter has no application events, so the tests call their handlers.
EVENTS = MODULES["ThisWorkbook"].replace("WithEvents ", "").replace("Private Sub", "Public Sub")
FEW = {
    "XlfadEvents": EVENTS,
    "XlfadPython": MODULES["XlfadPython"].replace("Double = 5", "Double = 0"),
    "XlfadWizard": "Sub XlfadOfferHelp(shown)\nEnd Sub",  # the model has one workbook, where Excel has the add-in too
    "XlfadHelp": "",
    "XlfadFunctions": "",
}


@pytest.fixture
def opened(monkeypatch):
    machine = Scripted("1.0")
    state = SimpleNamespace(links=[], changed=[], entered=[], machine=machine, app=excel(machine, **FEW))
    vars(state).update(autosave=False, autosaved=False, is_autosave_fixed=False, protected_views=0)

    class Windows(VBAObject):
        @method
        def Count(self):
            return state.protected_views

    def switch(book, on):
        if state.is_autosave_fixed:
            raise error(1004, "AutoSave cannot be switched.")
        state.autosave = on

    def change_link(book, old, new, kind):
        state.changed.append((old, new))
        state.autosaved |= state.autosave

    members = {
        "LinkSources": (lambda book, kind: to_vba(state.links) if state.links else EMPTY, None, ("Type",)),
        "ChangeLink": (change_link, None, ("Name", "NewName", "Type")),
        "FullName": (lambda book: HERE,),
        "HasVBProject": (lambda book: False,),
        "IsAddin": (lambda book: False,),
        "AutoSaveOn": (lambda book: state.autosave, switch),
    }
    for name, member in members.items():
        stand_in(monkeypatch, Workbook, name, *member)
    stand_in(monkeypatch, Application, "ProtectedViewWindows", lambda _: Windows())
    state.range = lambda address: state.app.sheet(1).sheet.vba_get("Range", [address])
    for address, formula in {"A1": "=FAD_X(1)", "A2": "=1+2", "A3": '=IFERROR(fad_x(2),"no")', "C5": "'FAD_X"}.items():
        state.range(address).vba_set("Formula", formula)
    state.range("E1:E2").vba_set("FormulaArray", "=FAD_X(A1:A2)")
    state.range("G1").vba_set("Formula2", "=FAD_X(A1:A2)")
    set_member = Range.vba_set

    def recording(cells, name, value, *rest, **named):
        if cells.sheet.vba_get("ProtectContents"):
            raise error(1004, "The cell is on a protected sheet.")
        set_member(cells, name, value, *rest, **named)
        state.entered.append((cells.vba_get("Address", [False, False]), name.lower()))
        state.autosaved |= state.autosave

    def fire(*events):
        """What has been entered by the end of these events."""
        with monkeypatch.context() as patch:
            patch.setattr(Range, "vba_set", recording)
            for event in events:
                given = [state.app.sheet(1).sheet, state.range("A2")] if "Sheet" in event else [state.app.workbook]
                state.app.interpreter.run(f"watched_{event}", given)
        return sorted(state.entered)

    def rebind():
        state.app.workbook.vba_set("Saved", True)
        return fire("WorkbookOpen", "WorkbookActivate")

    state.fire, state.rebind = fire, rebind
    return state


EVERY_CALL = [("A1", "formula2"), ("A3", "formula2"), ("E1:E2", "formulaarray"), ("G1", "formula2")]


def test_each_call_is_entered_again_as_the_kind_of_formula_it_was(opened):
    before = [opened.range(address).vba_get("Formula2") for address in ("A1", "A3", "C5", "E2", "G1")]
    assert opened.rebind() == EVERY_CALL
    assert [opened.range(address).vba_get("Formula2") for address in ("A1", "A3", "C5", "E2", "G1")] == before
    assert opened.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")
    assert opened.app.workbook.vba_get("Saved")
    assert not opened.app.dialogs


def test_only_links_to_another_xlfad_are_changed(opened):
    theirs = [r"C:\Users\you\XLSTART\XLFAD.xlam", "https://example.com/add-ins/xlfad.xlam"]
    opened.links = [*theirs, HERE, r"C:\loads.xlsx", r"C:\not-xlfad.xlam"]
    assert opened.rebind() == EVERY_CALL
    assert opened.changed == [(link, HERE) for link in theirs]


def test_in_a_workbook_that_is_bound_a_call_inside_iferror_is_entered_and_a_working_one_is_not(opened, monkeypatch):
    opened.links = [HERE]
    opened.range("A7").vba_set("Formula", "=FAD_KNOWN(1)")
    get_member = Range.vba_get

    def calculated(cells, name, *rest, **named):  # the model's cells cannot call VBA
        is_known = name == "Value2" and get_member(cells, "Formula") == "=FAD_KNOWN(1)"
        return 1.0 if is_known else get_member(cells, name, *rest, **named)

    monkeypatch.setattr(Range, "vba_get", calculated)
    assert opened.rebind() == EVERY_CALL


def test_nothing_is_touched_until_python_answers_and_the_user_is_told_once(opened):
    opened.links, opened.machine.refusal, opened.autosave = [r"C:\you\xlfad.xlam"], DENIED, True
    assert opened.rebind() == opened.fire("WorkbookActivate") == opened.changed == []
    (dialog,) = opened.app.dialogs
    assert "is left as it was" in str(dialog)
    assert "Zugriff verweigert" in str(dialog)
    assert opened.autosave
    opened.machine.refusal = None
    assert opened.fire("WorkbookActivate", "WorkbookActivate") == EVERY_CALL


def test_on_leaving_protected_view_it_waits_for_the_activation(opened):
    opened.protected_views = 1
    assert opened.fire("WorkbookOpen") == []
    assert opened.fire("WorkbookActivate", "WorkbookActivate") == EVERY_CALL


def test_a_call_that_fails_on_opening_is_made_again_on_activation(opened, monkeypatch):
    def failing(book, kind):
        raise error(1004, "Method of object failed.")

    with monkeypatch.context() as patch:
        stand_in(patch, Workbook, "LinkSources", failing, None, ("Type",))
        assert opened.fire("WorkbookOpen") == []
    assert opened.fire("WorkbookActivate") == EVERY_CALL


def test_workbooks_that_were_open_before_the_addin_are_bound(opened):
    opened.links = [r"C:\you\xlfad.xlam"]
    opened.app.run("Workbook_Open")
    assert len(opened.changed) == 1


def test_autosave_is_off_from_before_the_first_change_until_the_user_makes_one(opened):
    opened.links, opened.autosave = [r"C:\you\xlfad.xlam"], True
    assert opened.rebind() == EVERY_CALL
    assert (opened.autosaved, opened.autosave, opened.app.workbook.vba_get("Saved")) == (False, False, True)
    opened.fire("SheetChange")
    assert opened.autosave
    opened.autosave = False  # the user's own choice
    opened.fire("SheetChange")
    assert not opened.autosave


def test_a_workbook_whose_autosave_cannot_be_paused_is_left_alone(opened):
    opened.autosave = opened.is_autosave_fixed = True
    assert opened.rebind() == []
    assert "Switch AutoSave off" in str(opened.app.dialogs[0])


def test_the_mark_of_an_unknown_function_is_removed(opened):
    opened.range("A1:G9").vba_get("ClearContents")
    opened.range("A1").vba_set("Formula", "=IF(TRUE,1,_xludf.FAD_X(1))")  # the model cannot call it
    opened.app.workbook.names_.vba_get("Add", ["limit", "=_xludf.FAD_X(3)"])
    opened.rebind()
    assert opened.range("A1").vba_get("Formula").upper() == "=IF(TRUE,1,FAD_X(1))"
    assert opened.app.evaluate('ActiveWorkbook.Names("limit").RefersTo').upper() == "=FAD_X(3)"


def test_a_protected_sheet_is_reported(opened):
    opened.app.sheet(1).sheet.vba_get("Protect")
    assert not opened.rebind()
    (dialog,) = opened.app.dialogs
    assert any(f"Sheet1!{address[:2]} " in str(dialog) for address, _ in EVERY_CALL)
    assert opened.app.evaluate("Application.Calculation = xlCalculationAutomatic And Application.EnableEvents")


def test_a_sheet_with_hidden_formulas_does_not_stop_the_others(opened, monkeypatch):
    hidden = opened.app.workbook.vba_get("Worksheets").vba_get("Add")
    hidden.vba_get("Range", ["A1"]).vba_set("Formula", "=FAD_X(1)")
    get_member = Range.vba_get

    def refusing(cells, name, *rest, **named):
        if cells.sheet is hidden and name.lower() == "formula":
            raise error(1004, "Unable to get the Formula property of the Range class.")
        return get_member(cells, name, *rest, **named)

    monkeypatch.setattr(Range, "vba_get", refusing)
    assert opened.rebind() == EVERY_CALL


def test_a_workbook_without_calls_is_left_alone_and_starts_no_python(opened):
    opened.range("A1:G9").vba_get("ClearContents")
    opened.autosave = True
    for row, formula in enumerate(['="FAD_X(1)"', "=FAD_limit+1", "=MY_FAD_X(1)"], 1):
        opened.range(f"A{row}").vba_set("Formula", formula)
    assert opened.rebind() == opened.machine.commands == []
    assert opened.autosave


def test_the_formulas_of_an_unrelated_workbook_are_not_read(opened, monkeypatch):
    opened.range("A1:G9").vba_get("ClearContents")
    opened.range("A1").vba_set("Formula", "=1+1")
    get_member, asked = Range.vba_get, set()
    monkeypatch.setattr(Range, "vba_get", lambda cells, name, *rest: asked.add(name) or get_member(cells, name, *rest))
    opened.rebind()
    assert asked == {"Find"}
