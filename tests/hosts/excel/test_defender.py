"""What doctor makes of Defender's rules. Wine has no Defender, so its answers are scripted."""

import json
import subprocess
from pathlib import PureWindowsPath
from types import SimpleNamespace

import pytest

from xlfad.hosts.excel import defender, registry

PYTHON, ADDIN = PureWindowsPath(r"C:\Users\O'Neil\xlfad\pythonw.exe"), PureWindowsPath(r"C:\XLSTART\xlfad.xlam")
CHILDREN = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"  # as Microsoft's reference of the rules gives it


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
