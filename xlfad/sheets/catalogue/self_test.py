"""The workbook that verifies an installation."""

from xlfad.sheets.catalogue import ExampleWorkbook


def _self_test() -> bytes:
    from xlfad.sheets.self_test import build

    return build()


WORKBOOKS = (ExampleWorkbook("self-test", "Pass or fail for every function, to verify an installation", _self_test),)
