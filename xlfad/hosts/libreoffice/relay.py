"""The bridge in a process of its own, for a LibreOffice whose Python does not start: standard library only.

On Linux that Python takes the first `python3` on the PATH for its own, and in a virtual environment, pyenv or conda
it then lacks its module `uno`. Basic starts this file with the system's Python instead, and reaches it through a pipe.
"""

from __future__ import annotations

import importlib
import os
import sys
import threading
from pathlib import Path
from typing import Any

PATIENCE = 30.0  # seconds for LibreOffice to connect
_INTERFACES = ("bridge.XInstanceProvider", "lang.XInitialization", "script.provider.XScript", "lang.XEventListener")


def serve(pipe: str) -> None:
    """Stand in for the script `bridge.call`, for one LibreOffice, until it ends."""
    folder = Path(__file__).parent
    sys.path[:0] = [str(folder), str(folder / "pythonpath")]
    sys.dont_write_bytecode = True
    uno, unohelper, bridge = map(importlib.import_module, ("uno", "unohelper", "bridge"))
    ended = threading.Event()

    def initialize(self: Any, given: tuple[Any, ...]) -> None:
        self.session = bridge.Session(given[0], folder)

    methods = {
        "getInstance": lambda self, _: self,
        "initialize": initialize,
        "invoke": lambda self, given, *_: (self.session.ask(*given), (), ()),
        "disposing": lambda *_: ended.set(),
    }
    interfaces = [uno.getClass(f"com.sun.star.{name}") for name in _INTERFACES]
    script = type("Script", (unohelper.Base, *interfaces), methods)()
    create = uno.getComponentContext().ServiceManager.createInstance
    acceptor = create("com.sun.star.connection.Acceptor")
    watchdog = threading.Timer(PATIENCE, acceptor.stopAccepting)
    watchdog.start()
    connection = acceptor.accept(f"pipe,name={pipe}")
    watchdog.cancel()
    acceptor.stopAccepting()
    if connection is not None:
        link = create("com.sun.star.bridge.BridgeFactory").createBridge("", "urp", connection, script)
        link.addEventListener(script)
        ended.wait()
    os._exit(0)  # UNO's threads would keep the process; the worker ends with its pipe


if __name__ == "__main__":
    serve(sys.argv[1])
