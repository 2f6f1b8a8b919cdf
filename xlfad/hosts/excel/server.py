"""The process that calculates for Excel: xlwings' COM server, which the DLL starts with a class id."""

import atexit
import importlib
import logging
import os
import sys
from typing import Any

# xlwings loads each of these that is installed, which can take seconds. Cell functions pass only plain values.
_UNUSED = ("PIL", "matplotlib", "pandas", "pdfrw", "plotly", "polars", "xlwings.pro")


def serve(class_id: str) -> None:
    """Serve until Excel ends."""
    os.chdir(sys.prefix)  # out of the workbook's folder, where Windows would look for DLLs
    _restore_temporary_folder()
    logging.getLogger("xlwings").addHandler(logging.NullHandler())  # or it prints into the window of `xlfad doctor`
    load_xlwings().serve(class_id)


def load_xlwings() -> Any:
    """xlwings, without its optional libraries and without its habit of ending every Excel that has no window."""
    hidden: dict[str, Any] = {name: None for name in _UNUSED if name not in sys.modules}  # None makes an import fail
    sys.modules.update(hidden)
    try:
        atexit.unregister(importlib.import_module("xlwings._xlwindows").cleanup)
    finally:
        for name in hidden:
            del sys.modules[name]
    return sys.modules["xlwings"]


def _restore_temporary_folder() -> None:
    """The DLL hands the environment over in the system's code page, which garbles a user's name in other letters.

    pywin32 does not load without a temporary folder, so Windows is asked for the user's own.
    """
    garbled = [name for name in ("TEMP", "TMP") if not os.path.isdir(os.environ.get(name, ""))]  # noqa: PTH112
    if garbled:
        api, security, profile = map(importlib.import_module, ("win32api", "win32security", "win32profile"))
        user = security.OpenProcessToken(api.GetCurrentProcess(), security.TOKEN_QUERY | security.TOKEN_DUPLICATE)
        own = profile.CreateEnvironmentBlock(user, False)
        os.environ.update({name: own[name] for name in garbled if name in own})


if __name__ == "__main__":
    serve(sys.argv[1])
