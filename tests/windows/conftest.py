"""Tests that need Windows itself. `.ci/windows` runs them under Wine."""

import os
import subprocess
import sys
import sysconfig

import pytest

from tests.conftest import Run

collect_ignore_glob = [] if sys.platform == "win32" else ["*.py"]


@pytest.fixture
def cmd(tmp_path):
    """Type a line into Command Prompt, in an empty folder, with this Python's environment activated."""

    def run(line, **variables):
        path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
        environment = os.environ | {"PATH": path} | variables
        done = subprocess.run(line, shell=True, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        return Run(done.returncode, done.stdout, done.stderr)

    return run


@pytest.fixture
def home(tmp_path, monkeypatch):
    """A user's folders, so that no test touches the add-in of whoever runs it."""
    (folder := tmp_path / "Ada Lovelace").mkdir()
    monkeypatch.setenv("USERPROFILE", str(folder))
    monkeypatch.setenv("APPDATA", str(folder / "AppData"))
    return folder


@pytest.fixture
def hold_open():
    """Open a file and share it with nobody, as some programs do."""
    import win32file

    handles = []
    yield lambda path: handles.append(
        win32file.CreateFile(str(path), win32file.GENERIC_READ, 0, None, win32file.OPEN_EXISTING, 0, None)
    )
    for handle in handles:
        handle.Close()
