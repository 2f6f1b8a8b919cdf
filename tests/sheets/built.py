"""Each template and example workbook, built once in a run and shared by its tests and workers."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from xlfad.base.errors import FileProblem
from xlfad.base.files import write_atomically
from xlfad.sheets.build import build
from xlfad.sheets.catalogue import templates, workbooks

# The templates of a short run's sweeps. Other tests need them too, so no sheet is laid out for a sweep alone.
FEW = ("cct", "edge", "sct", "fatigue", "master-curve", "iso27306")


@cache
def built(name):
    """The file that `python -m xlfad.sheets.build` would write now."""
    path = Path(os.environ["XLFAD_BUILT"], f"{name}.xlsx")
    if not path.exists():
        data = build((templates() | workbooks())[name])
        with suppress(FileProblem):  # another worker was quicker
            write_atomically(path, data)
    return path.read_bytes()
