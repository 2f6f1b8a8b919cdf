import os
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from xlfad.cli import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def public_data():
    """The path of a file of outside test data, which is not ours to ship. The test skips where it is absent."""

    def find(name):
        path = Path(os.environ.get("XLFAD_PUBLIC_DATA", ROOT.parent / "shared" / "data" / "public")) / name
        if not path.exists():
            pytest.skip(f"{name} is not here; docs/sources.md says where to get it")
        return path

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
