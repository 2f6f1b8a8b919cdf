"""The workbook of the 86 large-scale tests."""

from xlfad.sheets.catalogue import ExampleWorkbook


def _validation() -> bytes:
    from xlfad.sheets.validation import build

    return build()


WORKBOOKS = (ExampleWorkbook("validation", "The 86 large-scale tests, beside the published results", _validation),)
