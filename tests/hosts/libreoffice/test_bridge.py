"""The part that runs in LibreOffice's Python, without LibreOffice."""

import json
import math
import sys
import weakref
from types import SimpleNamespace

import pytest

from xlfad.hosts.libreoffice import bridge, skipped, worker

ECHO = """
import json, os, sys, time
print('"0"', flush=True)
for line in sys.stdin:
    name = json.loads(line)["name"]
    if name == "die": os._exit(1)
    if name == "hang": time.sleep(600)
    print("noise" if name == "babble" else json.dumps([name, os.getpid()]), flush=True)
"""


@pytest.fixture
def start(tmp_path):
    process = bridge.Worker(tmp_path / "settings.json")

    def configure(interpreter=sys.executable):
        settings = {"interpreter": interpreter, "arguments": ["-c", ECHO], "timeout_seconds": 60}
        process.settings.write_text(json.dumps(settings))
        return process

    yield configure
    process.stop()


@pytest.mark.parametrize("fault", ["die", "hang", "babble"])
def test_a_worker_that_fails_gives_no_value_and_is_replaced(start, fault):
    process = start()
    _, first = process.ask("a", [])
    assert process.ask("b", []) == ["b", first]
    process.timeout = 0.2 if fault == "hang" else 60
    with pytest.raises(ValueError, match=r"Expecting value|it ended"):
        process.ask(fault, [])
    name, second = process.ask("c", [])
    assert (name, second == first) == ("c", False)


def test_a_worker_that_died_between_calls_costs_no_cell(start):
    process = start()
    process.ask("a", [])
    process.process.kill()
    process.process.wait()
    assert process.ask("b", [])[0] == "b"


def test_a_failed_start_is_not_repeated_for_every_cell(start):
    with pytest.raises(FileNotFoundError):
        start("/no/such/python").ask("a", [])
    process = start()
    with pytest.raises(OSError, match="/no/such/python"):
        process.ask("a", [])
    process.next_start -= bridge.PAUSE
    assert process.ask("a", [])[0] == "a"


def test_readings_that_differ_are_refused():
    assert worker.answer("FAD_KMAT_J", [[40, 227_500, None], [40, 227_500, 0]]) == math.inf
    assert worker.answer("FAD_FAL", [[0, 355, 510, None, None], [0, 355, 510, None, 0]]) == 1.0  # f(0) = 1


@pytest.mark.parametrize(
    ("formulas", "readings"),
    [
        (["=FAD_X(1;0;2)"], [[1, 0, 2]]),
        (["=FAD_X(1;;2)"], [[1, None, 2]]),
        (["=FAD_X(1;;3)", "=FAD_Y(1;;2)", "=FAD_X(1;;2;3)", '="FAD_X(1;;2)"'], [[1, 0, 2]]),
        (["=FAD_X(1;;2)", "=FAD_X(1;5;2)", '=FAD_X(1;"";2)'], [[1, None, 2]]),
        (["=2*fad_x(MAX(1;0); ;$'a;(b'.A1)"], [[1, None, 2]]),
        (["=FAD_X(1;;2)", "=FAD_X(1;A1-1;2)"], [[1, None, 2], [1, 0, 2]]),
    ],
)
def test_a_zero_is_a_gap_only_where_a_formula_has_one(formulas, readings, monkeypatch):
    monkeypatch.setattr(skipped, "_formulas", lambda document: [(formula, None) for formula in formulas])
    document = SimpleNamespace(Sheets=(), RuntimeUID="1", addModifyListener=lambda listener: None)
    found = skipped.Formulas([document], None).readings("FAD_X", [1, 0, 2])
    assert sorted(found, key=str) == sorted(readings, key=str)


@pytest.mark.parametrize("method", ["modified", "documentEventOccured", "disposing"])
def test_an_event_is_let_go_only_when_the_next_has_arrived(method, monkeypatch, tmp_path):
    """Without this, LibreOffice hung in about one of thirty starts through the relay, as it closed a document."""

    class Event:
        EventName = "OnUnload"

    listeners = []
    monkeypatch.setitem(sys.modules, "uno", SimpleNamespace(getClass=lambda name: type(name, (), {})))
    monkeypatch.setitem(sys.modules, "unohelper", SimpleNamespace(Base=type("Base", (), {})))
    monkeypatch.setitem(sys.modules, "xlfad_skipped", skipped)
    documents = SimpleNamespace(addDocumentEventListener=listeners.append)
    bridge.Session(SimpleNamespace(getByName=lambda _: documents), tmp_path)
    notify, event = getattr(listeners[0], method), Event()
    held = weakref.ref(event)
    notify(event)
    del event
    assert held() is not None
    notify(Event())
    assert held() is None
