"""The package works once it is installed, with no checkout. Building it fetches hatchling from the package index."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

import xlfad
from tests.conftest import ROOT
from tests.sheets.saved import Saved
from xlfad.sheets.calculation.designs import DESIGNS

ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_"))}


def run(*command, cwd, **variables):
    done = subprocess.run(
        command, cwd=cwd, env=ENVIRONMENT | variables, capture_output=True, encoding="utf-8", timeout=600
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def wheel(source, program):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", source.parent, ".", cwd=source)
    (built,) = source.parent.glob("xlfad-*-py3-none-any.whl")
    return built


def git_url(source, program):
    git = (program("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=0")
    for command in (("init",), ("add", "."), ("commit", "-m", "Everything")):
        run(*git, *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize(("route", "template"), [(wheel, "edge"), (wheel, "sct"), (git_url, "sct")])
@pytest.mark.short_run("wheel-edge")
def test_fill_works_outside_the_checkout(route, template, program, tmp_path):
    source, home = tmp_path / "source", tmp_path / "environment"
    shutil.copytree(ROOT / "xlfad", source / "xlfad")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, source)
    venv.create(home, symlinks=os.name != "nt")
    paths = {name: Path(path) for name, path in sysconfig.get_paths("venv", {"base": home, "platbase": home}).items()}
    python = shutil.which("python", path=paths["scripts"])
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", route(source, program), cwd=tmp_path)
    source.rename(tmp_path / "moved")
    # The dependencies are borrowed, to save fetching them. A folder added so does not bring its editable xlfad along.
    (paths["purelib"] / "borrowed.pth").write_text(f"{sysconfig.get_path('purelib')}\n{sysconfig.get_path('platlib')}")
    assert run(python, "-c", "import xlfad; print(xlfad.__file__)", cwd=tmp_path).stdout.startswith(str(home))

    command = shutil.which("xlfad", path=paths["scripts"])
    done = run(command, "fill", template, "a=6", "-o", "flaw.xlsx", cwd=tmp_path, PYTHONPROFILEIMPORTTIME="1")
    saved = Saved((tmp_path / "flaw.xlsx").read_bytes())
    assert done.stdout.startswith(saved["out_verdict"])
    design = DESIGNS[template]
    assert saved["out_Kr"] == pytest.approx(xlfad.assess(flaw=design.flaw, **{**design.example, "a": 6}).Kr)
    assert saved.parts("xl/media/")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"scipy", "openpyxl", "xlwings"}  # each would slow the start markedly

    installed = {path.relative_to(paths["purelib"]) for path in paths["purelib"].glob("xlfad/**/*")}
    written = {path.relative_to(tmp_path / "moved") for path in tmp_path.glob("moved/xlfad/**/*")}
    assert not {path for path in written - installed if "__pycache__" not in path.parts}
