"""install, doctor and uninstall with the real registry, the real DLL and Windows' own locks."""

import subprocess
import sys
import uuid
import winreg
from pathlib import Path

import pytest

from xlfad.hosts.excel import probe, registry, setup, wrappers

pytestmark = pytest.mark.usefixtures("home")
LINK = "Link to Python"


def line_of(link, printed):
    (line,) = (line for line in printed.splitlines() if line[8:].startswith(f"{link}:"))
    return line


def test_a_temporary_folder_with_letters_outside_the_code_page_does_not_stop_the_server(cmd, home):
    (folder := home / "Ждан 断裂").mkdir()
    setup.install()
    printed = cmd("xlfad doctor", TEMP=str(folder), TMP=str(folder)).out
    assert line_of(LINK, printed).startswith("ok")
    assert "clsid" not in printed


def test_doctor_is_not_content_when_the_dll_cannot_start_a_python_that_starts_otherwise(cli, monkeypatch):
    setup.install()
    monkeypatch.setattr(probe, "START", "$(only the DLL stumbles over this)")
    run = cli("doctor")
    assert (run.status, line_of("Python", run.out)[:2], line_of(LINK, run.out)[:6]) == (1, "ok", "BROKEN")


def test_a_server_that_ends_is_reported_in_python_s_own_words(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    dll = Path(sys.prefix, f"xlwings64-{wrappers.xlwings_version()}.dll")
    check = probe.check(tmp_path / "bare" / "Scripts" / "pythonw.exe", dll)
    assert check.remedy
    assert "No module named 'xlfad'" in check.finding


def test_doctor_reads_the_registry(monkeypatch):
    office = rf"Software\xlfad test {uuid.uuid4()}"
    monkeypatch.setattr(registry, "_OFFICE", (office,))
    monkeypatch.setattr(registry, "_EXCEL", rf"{office}\excel.exe")
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, rf"{office}\Excel\Security") as key:
        winreg.SetValueEx(key, "RequireAddinSig", 0, winreg.REG_DWORD, 1)
    try:
        checks = {check.link: check for check in registry.checks()}
    finally:
        for name in (rf"{office}\Excel\Security", rf"{office}\Excel", office):
            winreg.DeleteKey(winreg.HKEY_CURRENT_USER, name)
    assert [link for link, check in checks.items() if check.remedy] == ["Excel", "Trust Center"]
    assert "must be signed" in checks["Trust Center"].finding


@pytest.mark.parametrize("command", ["install", "uninstall", "doctor"])
def test_an_addin_that_is_held_open_is_reported_and_both_files_stay(cli, hold_open, command, monkeypatch):
    monkeypatch.setattr(setup, "check_python", lambda *_: sys.exit(1))  # doctor has said it by then
    files = setup.install()
    hold_open(files[0])
    run = cli(command)
    assert run.status != 0
    assert "xlfad.xlam: it is open in another program" in run.out + run.err
    assert all(path.exists() for path in files)
