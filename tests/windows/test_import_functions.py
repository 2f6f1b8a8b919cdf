"""The other way into Excel: the Import Functions button of xlwings' own add-in. Only Excel's objects are stand-ins."""

import io
from dataclasses import dataclass
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
import pywintypes
from pyvbaanalysis import analyze_module

from xlfad.cells import functions
from xlfad.cells.categories import in_wizard
from xlfad.hosts.excel.server import load_xlwings

xlwings = load_xlwings()
udfs, XLPython = xlwings.udfs, xlwings.com_server.XLPython
UDFS = "xlfad.hosts.excel.udfs"  # as every saved .xlsm spells it
CASE = (("flaw", "through"), ("a", 5.0), ("W", 200.0), ("B", 20.0), ("Pm", 99.0), ("sy", 355.0), ("su", 510.0))


@dataclass
class ComRange:
    """A Range as xlwings' own wrapper passes it."""

    Value: object
    Row = Column = 1
    Worksheet = MagicMock()

    @property
    def Rows(self):
        return SimpleNamespace(Count=len(self.Value) if isinstance(self.Value, tuple) else 1)

    @property
    def Columns(self):
        return SimpleNamespace(Count=len(self.Value[0]) if isinstance(self.Value, tuple) else 1)

    @property
    def _oleobj_(self):
        attributes = SimpleNamespace(iid=pywintypes.IID("{00020846-0000-0000-C000-000000000046}"))
        return SimpleNamespace(GetTypeInfo=lambda: SimpleNamespace(GetTypeAttr=lambda: attributes))


def with_ranges(name, *values):
    return XLPython().CallUDF(UDFS, name, [*map(ComRange, values)])


@pytest.fixture
def book():
    return MagicMock(Name="Book.xlsm", **{"Application.Version": "16.0"})


def test_it_gets_every_function_with_its_help(book):
    udfs.get_udf_module(UDFS, None)
    udfs.import_udfs(UDFS, book)
    registered = {call.args[0]: call.kwargs for call in book.Application.MacroOptions.call_args_list}
    assert {
        name: (o["Description"], o["Category"], o["ArgumentDescriptions"] or []) for name, o in registered.items()
    } == {
        f"'Book.xlsm'!{name}": (
            function.help,
            in_wizard(function.category),
            [argument.help for argument in function.arguments],
        )
        for name, function in functions().items()
    }


def test_its_wrappers_compile_and_calculate(book):
    udfs.generate_vba_wrapper(UDFS, udfs.get_udf_module(UDFS, None), vba := io.StringIO(), book)
    source = vba.getvalue()
    assert source.count("End Function") == len(functions())
    assert "CommandBars" not in source  # call_in_wizard=False, which shows 0 on opening
    assert not [problem.message for problem in analyze_module(source) if problem.severity.value == "error"]
    assert XLPython().CallUDF(UDFS, "FAD_KMAT_J", [40.0, 227_500.0, -2147352572]) == pytest.approx(100)
    assert with_ranges("FAD_KMAT_J", ((10.0,), (40.0,)), 227_500.0) == [[50.0], [100.0]]


@pytest.mark.parametrize("number", [2000, 2007, 2042, 2045, 2050, 2099], ids=lambda number: f"CVErr({number})")
def test_every_error_in_a_range_is_refused(number):
    def assess(Qm):
        return with_ranges("FAD_ASSESS", (*CASE, ("Kmat", 100.0), ("Qm", Qm)), "acceptable")

    assert assess(None) is True
    assert assess((0x800A0000 | number) - 2**32) == [[[0.0]], [[2036.0]]]
