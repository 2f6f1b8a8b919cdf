"""Passes calls from Basic to the worker. It runs in LibreOffice's own Python: standard library only, 3.8 or later.

Any exception raised here becomes #VALUE! in the cell.
"""

from __future__ import annotations

import contextlib
import functools
import importlib
import json
import subprocess
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

PAUSE = 5.0  # seconds after a failed start, so that a sheet of a thousand cells does not try a thousand times
IDLE = 0.2  # seconds without a call, which end a recalculation


class Worker:
    """The worker process, started when needed, and again after it has died or hung."""

    def __init__(self, settings: Path) -> None:
        self.settings = settings
        self.process: subprocess.Popen[bytes] | None = None
        self.timeout = 0.0
        self.next_start = 0.0
        self.failure = ""  # why the last start failed

    def ask(self, name: str, readings: list[list[Any]]) -> Any:
        """The value of one call."""
        if self.process is None or self.process.poll() is not None:
            self._start()
        return self._exchange(json.dumps({"name": name, "readings": readings}).encode() + b"\n")

    def stop(self) -> None:
        """End the process, if there is one."""
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            with contextlib.suppress(OSError), process:  # closes its pipes, and waits
                pass

    def _start(self) -> None:
        self.stop()
        if time.monotonic() < self.next_start:
            raise OSError(self.failure)
        program = self.settings
        try:
            settings = json.loads(self.settings.read_text(encoding="utf-8"))
            self.timeout = float(settings["timeout_seconds"])
            program = settings["interpreter"]
            self.process = subprocess.Popen(
                [program, *settings["arguments"]],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                cwd=self.settings.parent,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            self._exchange(b"")
        except Exception as fault:
            self.next_start, self.failure = time.monotonic() + PAUSE, f"{program}: {fault}"  # Windows does not name it
            raise

    def _exchange(self, request: bytes) -> Any:
        process = self.process
        assert process and process.stdin and process.stdout
        watchdog = threading.Timer(self.timeout, process.kill)
        watchdog.start()
        try:
            process.stdin.write(request)
            process.stdin.flush()
            if not (answer := process.stdout.readline()):
                raise ValueError("it ended, or ran past the time-out")
            return json.loads(answer)
        except BaseException:
            self.stop()  # or a late answer could be taken for the next cell's
            raise
        finally:
            watchdog.cancel()


class Session:
    """What is kept from one call to the next."""

    def __init__(self, office: Any, folder: Path) -> None:
        uno, unohelper = map(importlib.import_module, ("uno", "unohelper"))
        skipped = importlib.import_module("xlfad_skipped")  # installed in the folder pythonpath, beside this file
        documents = office.getByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
        interfaces = ("com.sun.star.util.XModifyListener", "com.sun.star.document.XDocumentEventListener")
        methods = {
            "modified": self._listening(lambda _: self.formulas.forget()),
            "documentEventOccured": self._listening(self._notice),
            "disposing": self._listening(lambda _: None),
        }
        listener = type("Listener", (unohelper.Base, *map(uno.getClass, interfaces)), methods)()
        self.formulas: Any = skipped.Formulas(documents, listener)
        documents.addDocumentEventListener(listener)
        self.worker = Worker(folder / "settings.json")
        self.idle_since = 0.0

    def ask(self, name: str, arguments: tuple[Any, ...]) -> Any:
        """The value of one call. A table is a tuple of rows."""
        if time.monotonic() - self.idle_since > IDLE:  # Calc may calculate a typed formula before it reports the change
            self.formulas.forget()
        try:
            value = self.worker.ask(name, self.formulas.readings(name, list(arguments)))
        except (OSError, ValueError, LookupError) as fault:
            if name != "FAD_STATUS":
                raise
            return f"xlfad's Python does not answer. Run xlfad doctor --libreoffice. The reason given: {fault}"
        finally:
            self.idle_since = time.monotonic()
        return tuple(map(tuple, value)) if isinstance(value, list) else value

    def _listening(self, act: Callable[[Any], None]) -> Callable[[Any, Any], None]:
        """A listener's method, which keeps its event until the next one arrives.

        Otherwise the thread that sent the event to relay.py can be the last to hold a closed document. That thread
        then waits for the lock of LibreOffice's main thread, which waits for it to send the next event.
        """

        def method(_: Any, event: Any) -> None:
            self._latest_event = event
            act(event)

        return method

    def _notice(self, event: Any) -> None:
        if event.EventName == "OnLoadFinished":
            self.formulas.loaded(event.Source)


@functools.lru_cache(maxsize=1)
def _session() -> Session:
    uno = importlib.import_module("uno")
    return Session(uno.getComponentContext(), Path(uno.fileUrlToSystemPath(__file__)).parent)


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    """What Basic calls."""
    return _session().ask(name, arguments)


g_exportedScripts = (call,)
