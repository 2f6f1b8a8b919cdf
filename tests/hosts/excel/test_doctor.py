"""What doctor checks on Windows alone: the real COM server behind a stand-in for pywin32, and Defender's rules."""

import json
import subprocess
import sys
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import pytest

from tests.hosts.excel.simulated import Server
from xlfad.hosts.excel import defender, probe, registry

PYTHON, ADDIN = PureWindowsPath(r"C:\Users\O'Neil\xlfad\pythonw.exe"), PureWindowsPath(r"C:\XLSTART\xlfad.xlam")
CHILDREN = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"  # as Microsoft's reference of the rules gives it


class ComError(Exception):
    pass


@pytest.fixture
def com(monkeypatch):
    """pywin32's client side. A class is registered once its server has been asked for twice."""
    state = SimpleNamespace(servers={}, asked=0)

    def create(class_id, outer, context, interface):
        state.asked += 1
        if class_id not in state.servers or state.asked < 2:
            raise ComError(0x80040154 - 2**32, "Class not registered")
        server = state.servers[class_id]
        return SimpleNamespace(GetIDsOfNames=str, Invoke=lambda name, _, __, ___, *given: server.ask(name, *given))

    constants = {"CLSCTX_LOCAL_SERVER": 4, "IID_IDispatch": None, "DISPATCH_METHOD": 1}
    module = SimpleNamespace(com_error=ComError, CoCreateInstance=create, **constants)
    monkeypatch.setitem(sys.modules, "pythoncom", module)
    return state


def test_doctor_starts_the_server_calls_it_and_ends_it(com, monkeypatch):
    def start(command, **_):
        return com.servers.setdefault(command[-1], Server(command[1:])).process

    monkeypatch.setattr(probe, "subprocess", SimpleNamespace(Popen=start))
    assert probe.check(Path(sys.executable)).remedy is None
    (server,) = com.servers.values()
    assert server.process.poll() is not None


@pytest.mark.skipif(sys.platform == "win32", reason="there the server starts")
@pytest.mark.usefixtures("com")
def test_a_server_that_ends_is_reported_in_its_own_words():
    check = probe.check(Path(sys.executable))
    assert check.remedy
    assert "TypeError: raise_missing_pywin32" in check.finding


def found(monkeypatch, actions=None, exclusions=None, policy=None):
    """The checks, given what Get-MpPreference prints; with no actions, PowerShell is not allowed to run."""

    def run(command, **_):
        if actions is None:
            raise PermissionError
        fields = {"Rules_Ids": list(actions), "Rules_Actions": list(actions.values()), "OnlyExclusions": exclusions}
        return SimpleNamespace(stdout=json.dumps({f"AttackSurfaceReduction{k}": v for k, v in fields.items()}))

    monkeypatch.setattr(defender, "subprocess", SimpleNamespace(run=run, TimeoutExpired=subprocess.TimeoutExpired))
    monkeypatch.setattr(registry, "value", lambda key, name: (policy or {}).get(name.upper()))
    return [*defender.checks(PYTHON, ADDIN)]


@pytest.mark.parametrize(("action", "stops"), [(0, False), (1, True), (2, False), (6, True)])
def test_only_a_rule_that_blocks_or_warns_is_a_fault(monkeypatch, action, stops):
    (check,) = found(monkeypatch, {"another rule": 1, CHILDREN: action}, ["N/A: Must be an administrator"])
    assert bool(check.remedy) == stops


def test_the_remedy_is_the_exact_exclusion(monkeypatch):
    children, calls = found(monkeypatch, {CHILDREN: 1, defender.WIN32_CALLS: 1})
    assert r"-AttackSurfaceReductionOnlyExclusions 'C:\Users\O''Neil\xlfad\pythonw.exe'" in children.remedy
    assert r"-AttackSurfaceReductionOnlyExclusions 'C:\XLSTART\xlfad.xlam'" in calls.remedy


@pytest.mark.parametrize(("excluded", "stops"), [(str(PYTHON).upper(), False), (r"C:\Users", False), (r"C:\Use", True)])
def test_an_exclusion_that_can_be_seen_counts(monkeypatch, excluded, stops):
    (check,) = found(monkeypatch, {CHILDREN: 1}, excluded)
    assert bool(check.remedy) == stops


def test_without_powershell_the_group_policy_is_read(monkeypatch):
    assert found(monkeypatch, policy={CHILDREN: "1"})[0].remedy
    assert "could not be read" in found(monkeypatch)[0].finding
