import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from xlfad.base.memory import collect_rarely
from xlfad.cli import main

ROOT = Path(__file__).parent.parent
LONG = bool(os.environ.get("XLFAD_LONG"))  # .ci/run sets it
# Each of these calculates or prints dozens of whole workbooks, so they are left to the long run unless they are named.
WHOLE_WORKBOOKS = [
    "hosts/libreoffice/test_workbooks.py",
    "sheets/audit/test_templates.py",
    "sheets/calculation/test_without_addin.py",
    "sheets/test_carry.py",
    "sheets/test_first_edit.py",
    "sheets/test_printout.py",
    "validation/test_workbook.py",
]
collect_ignore = [] if LONG else WHOLE_WORKBOOKS


def so_many(count):
    """How many random trials to make: all of them in a long run, and otherwise a third."""
    return count if LONG else -(-count // 3)


def some_of(many):
    """The items of a slow sweep: all of them in a long run, and otherwise every third."""
    return list(many) if LONG else list(many)[2::3]


settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=so_many(60),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "program: needs LibreOffice, Poppler or Git")
    collect_rarely()  # as the command line does; the workbooks that tests keep would be searched again and again
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a worker already
    if not hasattr(config, "workerinput"):  # workers inherit the folder, in which tests/sheets/built.py keeps its files
        folder = tempfile.TemporaryDirectory(prefix="xlfad-built-")
        os.environ["XLFAD_BUILT"] = folder.name
        config.add_cleanup(folder.cleanup)


def pytest_terminal_summary(terminalreporter):
    if not LONG:
        terminalreporter.write_line("This was the short run. Set XLFAD_LONG=1 for every trial and every workbook.")


def pytest_itemcollected(item):
    if "program" in getattr(item, "fixturenames", ()):
        item.add_marker("program")


@pytest.fixture(scope="session")
def public_data():
    """The path of a file of outside test data, which is not ours to ship. The test skips where it is absent."""

    def find(name):
        folder = os.environ.get("XLFAD_PUBLIC_DATA")
        if not folder or not Path(folder, name).exists():
            pytest.skip(f"{name} is not in the folder XLFAD_PUBLIC_DATA; docs/sources.md says where to get it")
        return Path(folder, name)

    return find


@pytest.fixture(scope="session")
def program():
    """The path of an installed program. Without it the test skips, except in CI."""

    def find(name):
        path = shutil.which(name)
        if path is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
        return path

    return find


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: `cli("eval", "=1+1").out`."""

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Run(stopped.value.code or 0, *capsys.readouterr())

    return run
