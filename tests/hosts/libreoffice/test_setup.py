"""install, uninstall and doctor for LibreOffice, and what LibreOffice then does."""

import io
import json
import os
import sys
import venv
import zipfile

import pytest

from tests.hosts.libreoffice.office import column_a, recalculated, workbook_of
from xlfad.hosts.libreoffice import basic
from xlfad.hosts.libreoffice.profile import Profile

MINE = (
    '<?xml version="1.0" encoding="UTF-8"?><script:module xmlns:script="http://openoffice.org/2000/script" '
    'script:name="Mine" script:language="StarBasic">Function DOUBLED(x)\nDOUBLED = 2 * x\nEnd Function</script:module>'
)
# The real worker, except that it dies when asked for one function.
MORTAL = """
import os
from xlfad.hosts.libreoffice import worker
answer = worker.answer
worker.answer = lambda name, readings: os._exit(1) if name in ("FAD_VERSION", "FAD_STATUS") else answer(name, readings)
worker.serve()
"""


@pytest.fixture
def profile(tmp_path):
    """A profile with a macro of the user's own."""
    profile = Profile(tmp_path / "profile")
    profile.prepare()
    (profile.standard / "Mine.xba").write_text(MINE)
    profile.list_module("Mine", listed=True)
    return profile


@pytest.fixture
def run(cli, profile):
    return lambda command, *flags: cli(command, "--libreoffice", "--profile", profile.user.parent, *flags)


def contents(profile):
    return {path: path.read_bytes() for path in profile.user.rglob("*") if path.is_file()}


def change_settings(profile, **changes):
    path = profile.user / "Scripts/python/xlfad/settings.json"
    path.write_text(json.dumps({**json.loads(path.read_bytes()), **changes}))
    return path


def test_uninstall_leaves_the_profile_as_it_was(run, profile):
    before = contents(profile)
    assert [run("install").status for _ in range(2)] == [0, 0]
    assert profile.modules() == ["Mine", "xlfad"]
    assert run("uninstall").status == 0
    assert contents(profile) == before


def test_a_module_of_the_users_with_our_name_is_left_alone(run, profile):
    (profile.standard / "xlfad.xba").write_text(MINE)
    profile.list_module("xlfad", listed=True)
    before = contents(profile)
    assert run("install").status == 2
    run("uninstall")
    assert contents(profile) == before


def test_a_damaged_library_is_left_alone(run, profile):
    profile.index.write_text("<library")
    before = contents(profile)
    assert "damaged" in run("install").err
    assert contents(profile) == before


def test_a_longer_time_out_survives_an_upgrade(run, profile):
    run("install")
    path = change_settings(profile, timeout_seconds=900)
    run("install")
    assert json.loads(path.read_bytes())["timeout_seconds"] == 900


def test_doctor_follows_the_chain(run, profile, program):
    def broken():
        result = run("doctor")
        links = [line.split(":")[0][8:] for line in result.out.splitlines() if line.startswith("BROKEN")]
        assert result.status == bool(links)
        return links

    program("soffice")
    assert broken() == ["Basic module", "Bridge", "Python"]
    run("install")
    change_settings(profile, interpreter=f"{sys.executable}-gone")
    module = profile.standard / "xlfad.xba"
    module.write_text(module.read_text().replace("FAD_FAL", "FAD_OLD"))
    assert broken() == ["Basic module", "Python"]


@pytest.fixture
def in_a_virtual_environment(tmp_path, monkeypatch, program):
    program("soffice")
    venv.create(tmp_path / "venv", symlinks=True)
    monkeypatch.setenv("PATH", f"{tmp_path / 'venv' / 'bin'}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.usefixtures("in_a_virtual_environment")
def test_libreoffice_calculates_from_a_terminal_with_a_virtual_environment(run):
    run("install")
    result = run("doctor")
    assert (result.status, "ok      A real call" in result.out) == (0, True), result.out


@pytest.mark.usefixtures("in_a_virtual_environment")
def test_where_it_cannot_the_cell_says_so_and_doctor_finds_it(run, monkeypatch):
    monkeypatch.setattr(basic, "_RUNTIME", basic._RUNTIME.replace(basic.SYSTEM_PYTHON, "/no/such/python3"))
    run("install")
    result = run("doctor")
    assert (result.status, result.out.count("BROKEN"), basic.UNREACHED in result.out) == (1, 1, True)


def test_in_libreoffice(run, profile, program, tmp_path):
    """One start: the user's macro still works, a death is an error, and the workbook's folder is not imported."""
    run("install")
    change_settings(profile, arguments=["-E", "-P", "-c", MORTAL])
    (folder := tmp_path / "received").mkdir()
    for name in ("xlfad", "numpy", "json", "xlfad_skipped"):
        (folder / f"{name}.py").write_text("raise SystemExit('imported from the folder of the workbook')")
    formulas = [
        "=DOUBLED(20)",
        "=FAD_KMAT_J(A1,227500)",
        '=IF(A2>0,IF(FAD_VERSION()>1,"PASS","FAIL"))',
        "=IF(ISERROR(A3),FAD_KMAT_J(10,227500))",
        "=SUMPRODUCT(FAD_KMAT_J(ROW(C1:C10000)/10,227500)^2)",
        "=FAD_KMAT_J(90,250000,)",
        "=FAD_KMAT_J(90,250000,B1)",
        "=FAD_STATUS()",
    ]
    (saved,) = recalculated(program("soffice"), profile.user.parent, folder, workbook_of(formulas, B1="=0"))
    # Closed forms: K² = 250 J. The two with a third argument cannot be told apart, so neither may have a value.
    *values, status = column_a(saved)
    assert "doctor --libreoffice. The reason given: it ended" in status
    assert values == pytest.approx([40, 100, "#VALUE!", 50, 25 * 50_005_000, "#NUM!", "#NUM!"])
    assert b"FAD_KMAT_J(A1,227500)" in zipfile.ZipFile(io.BytesIO(saved)).read("xl/worksheets/sheet1.xml").upper()
    assert Profile(profile.user.parent).modules() == ["Mine", "xlfad"]
