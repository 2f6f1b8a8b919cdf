"""A command that is stopped from outside gives one sentence and exit status 2, and leaves no scratch file."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.conftest import ROOT

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, resource limits and signals")
REGISTER = "id,flaw,a,c,B,W,Pm,sy,su,Kmat\n" + "".join(f"F{n},surface,5,15,25,200,150,355,510,80\n" for n in range(40))


@pytest.fixture
def process(tmp_path):
    """Run xlfad in a process of its own, after some Python, in a folder that is also its temporary one."""
    (tmp_path / "flaws.csv").write_text(REGISTER)

    def run(*arguments, before="", stdout=subprocess.DEVNULL, unbuffered=""):
        settings = {"TMPDIR": str(tmp_path), "PYTHONPATH": str(ROOT), "PYTHONUNBUFFERED": unbuffered}
        command = [sys.executable, "-B", "-c", f"{before}\nfrom xlfad.cli import main\nmain()", *arguments]
        done = subprocess.run(
            command, cwd=tmp_path, env=os.environ | settings, stdout=stdout, stderr=subprocess.PIPE, text=True
        )
        assert done.returncode == 2, done.stderr
        assert [path.name for path in tmp_path.iterdir()] == ["flaws.csv"]
        return done.stderr

    return run


@posix
@pytest.mark.parametrize(
    ("arguments", "unbuffered"), [(["--version"], ""), (["--help"], "1"), (["batch", "flaws.csv"], "")]
)
def test_standard_output_on_a_full_disk(process, arguments, unbuffered):
    with Path("/dev/full").open("w") as full:
        said = process(*arguments, stdout=full, unbuffered=unbuffered)
    assert said.startswith("Cannot write the ") and said.endswith(": no space left on device.\n")
    assert said.count("\n") == 1


@posix
def test_a_limit_on_the_size_of_files(process):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))"
    assert process("batch", "flaws.csv", "-o", "x.xlsx", before=limit) == "Cannot write x.xlsx: file too large.\n"


@posix
def test_a_request_to_end_while_a_file_is_being_written(process):
    at_last_moment = "import os, signal; os.fsync = lambda _: signal.raise_signal(signal.SIGTERM)"
    said = process("batch", "flaws.csv", "-o", "x.xlsx", before=at_last_moment)
    assert said == "Stopped by SIGTERM; no file was left half written.\n"


def wrapped_memory_error():
    error = RuntimeError("a library's own words")
    error.__cause__ = MemoryError()
    return error


@pytest.mark.parametrize(
    "error", [MemoryError(), ImportError("x.so: failed to map segment from shared object"), wrapped_memory_error()]
)
def test_out_of_memory(cli, tmp_path, monkeypatch, error):
    def fail(_):
        raise error

    monkeypatch.setattr(os, "fsync", fail)
    (tmp_path / "flaws.csv").write_text(REGISTER)
    run = cli("batch", tmp_path / "flaws.csv", "-o", tmp_path / "x.csv")
    assert run.status == 2
    assert run.err.startswith("There is not enough memory") and run.err.count("\n") == 1
    assert [path.name for path in tmp_path.iterdir()] == ["flaws.csv"]
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


def test_a_fault_of_our_own_keeps_its_traceback(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: 1 / 0)
    (tmp_path / "flaws.csv").write_text(REGISTER)
    with pytest.raises(ZeroDivisionError):
        cli("batch", tmp_path / "flaws.csv", "-o", tmp_path / "x.csv")
