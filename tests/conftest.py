import compileall
import gc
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


def so_many(count):
    """How many random trials to make: all of them in a long run, and otherwise a third."""
    return count if LONG else -(-count // 3)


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
    config.addinivalue_line("markers", "short_run(*ids): the only items of a slow sweep that run without XLFAD_LONG")
    collect_rarely()  # as the command line does
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core has a worker already
    if not hasattr(config, "workerinput"):  # workers inherit the folder, in which tests/sheets/built.py keeps its files
        folder = tempfile.TemporaryDirectory(prefix="xlfad-built-")
        os.environ["XLFAD_BUILT"] = folder.name
        config.add_cleanup(folder.cleanup)
        compileall.compile_dir(ROOT / "xlfad", quiet=2)  # for the many processes, even where Python keeps no bytecode


def pytest_runtest_logfinish():
    """What outlives a test, such as a workbook that others share, is not searched for cycles again and again."""
    new_objects, *searches_so_far = gc.get_count()
    if new_objects > 20_000 or any(searches_so_far):  # fewer are not worth a search
        gc.collect()
    gc.freeze()


def pytest_terminal_summary(terminalreporter):
    if not LONG:
        terminalreporter.write_line("This was the short run. Set XLFAD_LONG=1 for every trial and every template.")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """A sweep is cut short only if some of it is left, so no test is lost, and any item can be run by its name."""
    sweeps = {item: mark.args for item in items if not LONG and (mark := item.get_closest_marker("short_run"))}
    cut_short = {item.function for item, ids in sweeps.items() if item.callspec.id in ids}
    left_out = {item for item, ids in sweeps.items() if item.function in cut_short and item.callspec.id not in ids}
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]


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
