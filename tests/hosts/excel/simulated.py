"""The add-in's real VBA in pyOpenVBA's interpreter, with a scripted server. tests/windows has the real one."""

import itertools

import numpy as np
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

from xlfad.cells import CellError
from xlfad.hosts.excel import wrappers

ERRORS = {2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}
# As xlwings' DLL words them, in config.cpp.
DENIED = "Could not create Python process.\nError message: Zugriff verweigert\r\n\nCommand: pythonw.exe"
EXITED = "Python process exited before it was possible to create the interface object.\nCommand: pythonw.exe"
WINDOWS = """
Public machine As Object
Public Sub Attach(standIn As Object)
    Set machine = standIn
End Sub
Public Function XlfadSetting(ByVal entry As String) As String
    XlfadSetting = machine.Setting(entry)
End Function
Public Function XlfadLoadDll(ByVal folder As String) As Boolean
    XlfadLoadDll = machine.LoadDll(folder)
End Function
Public Function XlfadActivate(ByVal commandLine As String) As Object
    Set XlfadActivate = machine.Activate(commandLine)
End Function
"""


def to_com(value):
    """A VBA value as pywin32 presents it."""
    if isinstance(value, VBAArray):
        places = [range(low, high + 1) for low, high in value.bounds]
        if len(places) == 1:
            return tuple(to_com(value.get([i])) for i in places[0])
        return tuple(tuple(to_com(value.get([i, j])) for j in places[1]) for i in places[0])
    if isinstance(value, VBAErrorValue):
        return (0x800A0000 | value.number) - 2**32
    if value is MISSING:
        return 0x80020004 - 2**32
    return None if value is EMPTY else value


def to_vba(value):
    """A Python value as VBA gets it: nested lists are one array, counted from 0."""
    if isinstance(value, CellError):
        return VBAErrorValue({code: number for number, code in ERRORS.items()}[value.code])
    if not isinstance(value, list):
        assert value is None or type(value) in (float, bool, str), f"COM cannot carry {value!r}"
        return EMPTY if value is None else value
    cells = np.array(value, dtype=object)
    array = VBAArray([(0, size - 1) for size in cells.shape])
    for place in itertools.product(*map(range, cells.shape)):
        array.set(list(place), to_vba(cells[place]))
    return array


def in_cells(value):
    """What a sheet shows of a function's value."""
    if isinstance(value, VBAErrorValue):
        return CellError(ERRORS[value.number])
    if not isinstance(value, VBAArray):
        return value
    places = [range(low, high + 1) for low, high in value.bounds]
    texts = [cell for place in itertools.product(*places) if isinstance(cell := value.get([*place]), str)]
    if any(len(text.encode("utf-16-le")) > 2 * 255 for text in texts):  # as xlwings' users report of Excel
        return CellError("#VALUE!")
    if len(places) == 1:
        return [[in_cells(value.get([j])) for j in places[0]]]
    return [[in_cells(value.get([i, j])) for j in places[1]] for i in places[0]]


class Scripted(VBAObject):
    """Windows and xlwings' DLL, with a server that gives one reply or fails. `refusal` is why it cannot be started."""

    class Stub(VBAObject):
        @method
        def CallUDF(self, module, name, arguments):
            self.sent = to_com(arguments)
            if isinstance(self.reply, Exception):
                raise self.reply
            return self.reply

    def __init__(self, reply, refusal=None):
        self.settings = {"interpreter": r"C:\Jürgen's tools\pythonw.exe", "dll_folder": r"C:\Jürgen's tools"}
        self.has_dll = True
        self.commands = []
        self.server, self.refusal = self.Stub(), refusal
        self.server.reply = reply

    @method
    def Setting(self, entry):
        return self.settings.get(entry, "")

    @method
    def LoadDll(self, folder):
        return self.has_dll

    @method
    def Activate(self, command):
        self.commands.append(command)
        if self.refusal:
            raise error(1000, self.refusal)
        return self.server


def stand_in(monkeypatch, kind, name, getter, setter=None, parameters=()):
    """Give pyOpenVBA's model of Excel a member that it lacks."""
    spec = MemberSpec(name, "property" if setter else "method", getter, setter=setter, parameters=parameters)
    monkeypatch.setitem(kind._vba_members, name.lower(), spec)


def excel(machine, **replaced):
    """An application with the add-in's modules and one empty workbook."""
    app = ExcelApplication()
    app.add_workbook()
    modules = {**wrappers.modules(addin=True), "XlfadWindows": WINDOWS, **replaced}
    for name, source in modules.items():
        if name != "ThisWorkbook":
            app.add_module(source, name=name)
    app.interpreter.run("Attach", [machine])
    return app


def cell_value(app, name, *arguments):
    """What a cell that calls this function gets."""
    return in_cells(app.interpreter.run(name, list(arguments)))
