"""install, uninstall and doctor for Excel, and the self-contained workbook."""

import io
import os
import re
import sys
import zipfile
from types import SimpleNamespace

import pytest
import xlsxwriter

from tests.conftest import ROOT
from xlfad.base.errors import FileProblem
from xlfad.cells import functions
from xlfad.hosts import installation
from xlfad.hosts.excel import project, self_contained, setup, store_python, wrappers
from xlfad.hosts.xlsx import Workbook


@pytest.fixture
def windows(tmp_path, monkeypatch):
    """A user's folders on Windows."""
    monkeypatch.setattr(setup, "WINDOWS", True)
    (home := tmp_path / "Ada Lovelace").mkdir()
    monkeypatch.setenv("APPDATA", str(home / "AppData"))
    monkeypatch.setenv("USERPROFILE", str(home))
    return home


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def test_install_and_uninstall_touch_just_two_files(cli, windows):
    (start := windows / "AppData/Microsoft/Excel/XLSTART").mkdir(parents=True)
    (start / "PERSONAL.XLSB").write_bytes(b"mine")
    assert [cli("install").status for _ in range(2)] == [0, 0]
    folder = "AppData/Microsoft/Excel/XLSTART"
    assert files_in(windows) == [".xlfad/xlfad.conf", f"{folder}/PERSONAL.XLSB", f"{folder}/xlfad.xlam"]
    interpreter = sys.executable.replace("python.exe", "pythonw.exe")  # which opens no window
    settings = (windows / ".xlfad/xlfad.conf").read_text("utf-8" if interpreter.isascii() else "utf-16")
    assert f"interpreter={interpreter}\n" in settings
    source = "".join(project.read_modules(start / "xlfad.xlam").values())
    assert all(f"Function {name}(" in source for name in functions())
    assert cli("uninstall").status == 0
    assert files_in(windows) == [f"{folder}/PERSONAL.XLSB"]
    assert "nothing" in cli("uninstall").out


@pytest.mark.parametrize("name", ["xlfad.xlam", "xlfad.conf"])
def test_someone_elses_file_is_neither_replaced_nor_removed(cli, tmp_path, name):
    (tmp_path / name).write_bytes(b"mine")
    run = cli("install", "--to", tmp_path)
    assert (run.status, "--force" in run.err) == (2, True)
    cli("uninstall", "--to", tmp_path)
    assert files_in(tmp_path) == [name]
    assert cli("install", "--to", tmp_path, "--force").status == 0


@pytest.mark.parametrize("command", ["install", "uninstall", "doctor"])
def test_wrong_calls(cli, command, tmp_path, monkeypatch):
    monkeypatch.setattr(setup, "WINDOWS", False)
    assert "Windows only" in cli(command).err
    for flags in ([], ["--profile", tmp_path], ["--libreoffice", "--to", tmp_path]):
        assert cli(command, *flags).status == 2
    assert not files_in(tmp_path)


def test_doctor_follows_the_chain(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(setup, "WINDOWS", False)
    run = cli("doctor", "--to", tmp_path)
    assert (run.status, run.out.count("BROKEN"), "xlfad install --to" in run.out) == (1, 2, True)
    cli("install", "--to", tmp_path)
    assert cli("doctor", "--to", tmp_path).status == 0

    (tmp_path / "xlfad.conf").write_text(f"[xlfad]\ninterpreter={tmp_path / 'gone'}\ndll_folder={tmp_path}\n")
    with monkeypatch.context() as patch:
        patch.setattr(wrappers, "xlwings_version", lambda: "9.9")
        out = cli("doctor", "--to", tmp_path).out
    assert "but 9.9 is installed" in out
    assert "gone does not start" in out

    monkeypatch.setattr(wrappers, "functions", lambda: dict([*functions().items()][::2]))
    assert "another release of xlfad" in cli("doctor", "--to", tmp_path).out


def test_doctor_refuses_the_slashes_that_the_vba_refuses(tmp_path):
    (tmp_path / "xlfad.conf").write_text("[xlfad]\ninterpreter=C:/xlfad/pythonw.exe\ndll_folder=C:\\xlfad\n")
    settings = [*setup.checks(tmp_path)][1]
    assert settings.remedy
    assert settings.finding.startswith("C:/xlfad/pythonw.exe is not a full path")


@pytest.mark.parametrize("platform", ["win32", "win-arm64"])
def test_a_python_that_is_not_x64_is_refused(cli, windows, monkeypatch, platform):
    monkeypatch.setattr(setup, "sysconfig", SimpleNamespace(get_platform=lambda: platform))
    run = cli("install")
    assert (run.status, platform in run.err, "only x64" in run.err, files_in(windows)) == (2, True, True, [])


def test_xlwings_is_pinned_to_the_release_that_is_tested():
    assert f'"xlwings=={wrappers.xlwings_version()}"' in (ROOT / "pyproject.toml").read_text("utf-8")


def test_the_install_lines_mean_the_same_in_command_prompt_and_powershell():
    """They hold no variable, which the two spell differently, and no path of the user's, which may hold a space."""
    lines = re.search(r"```bat\n(.*?)```", (ROOT / "docs/excel.md").read_text("utf-8"), re.DOTALL)[1]
    assert "xlfad install" in lines
    assert not re.search(r"""[%$"'~&:]|AppData""", lines, re.IGNORECASE)


@pytest.fixture
def store(windows, monkeypatch):
    """Microsoft Store Python: what it writes to XLSTART goes to its private folder, and hides the real file from it."""
    start = windows / "AppData/Microsoft/Excel/XLSTART"
    private = windows / "AppData/Local/Packages/Python/LocalCache/Roaming/XLSTART/xlfad.xlam"
    write, resolve = installation.write, os.path.realpath

    def realpath(path):
        return str(private) if path == start / private.name and private.exists() else resolve(path)

    def redirected(path, data):
        write(private if path.parent == start else path, data)

    monkeypatch.setattr(installation, "write", redirected)
    monkeypatch.setattr(store_python, "os", SimpleNamespace(path=SimpleNamespace(realpath=realpath)))
    monkeypatch.setenv("SYSTEMROOT", str(windows / "Windows"))
    return start, private


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for robocopy is a shell script")
def test_with_store_python_the_addin_reaches_excel_or_the_user_is_told_how(cli, windows, store):
    start, private = store
    run = cli("install")
    assert (run.status, f"move {private} to {start}" in " ".join(run.err.split())) == (2, True)
    assert "Excel cannot" in next(setup.checks()).finding
    (robocopy := windows / "Windows/System32/robocopy.exe").parent.mkdir(parents=True)
    robocopy.write_text('#!/bin/sh\nmkdir -p "$2" && cp "$1/$3" "$2" && exit 1\nexit 8\n')
    robocopy.chmod(0o755)
    assert cli("install").status == 0
    assert (files_in(start), private.exists()) == (["xlfad.xlam"], False)


def test_an_interpreter_path_with_any_letters(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(path := tmp_path / "Jürgen's Python" / "python.exe"))
    setup.install(tmp_path)
    assert f"interpreter={path}\n" in (tmp_path / "xlfad.conf").read_text(encoding="utf-16")
    assert f"{path} does not start" in [*setup.checks(tmp_path)][2].finding


@pytest.mark.parametrize("folder", ["断裂", "a$(b)", "%HOME%"])
def test_an_interpreter_that_xlwings_could_not_start_is_refused(folder, tmp_path, monkeypatch):
    monkeypatch.setattr(setup, "_ANSI", "cp1252")
    monkeypatch.setattr(sys, "executable", str(tmp_path / folder / "python.exe"))
    with pytest.raises(FileProblem, match="another folder"):
        setup.install(tmp_path)


def test_a_self_contained_workbook_keeps_its_content(tmp_path):
    plain = io.BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        for name in ("First", "Second"):
            book.add_worksheet(name).write_formula("A1", "=FAD_KMAT_J(40,227500)", None, 100)
    data = self_contained(plain.getvalue())
    assert data == self_contained(plain.getvalue()) == self_contained(data)

    before, after = zipfile.ZipFile(plain), zipfile.ZipFile(io.BytesIO(data))
    assert set(after.namelist()) == {*before.namelist(), "xl/vbaProject.bin"}
    assert b"sheet.macroEnabled.main+xml" in after.read("[Content_Types].xml")
    part = "xl/worksheets/sheet2.xml"
    assert after.read(part).replace(b'<sheetPr codeName="Sheet2"/>', b"") == before.read(part)
    (path := tmp_path / "book.xlsm").write_bytes(data)
    modules = project.read_modules(path)
    assert "Workbook_Activate" in modules["ThisWorkbook"]
    assert "Function FAD_KMAT_J(" in modules["XlfadFunctions"]
    assert sys.prefix not in "".join(modules.values())


def test_new_writes_a_self_contained_workbook(cli, tmp_path):
    path = tmp_path / "flaw.xlsm"
    assert cli("new", "edge", "-o", path).status == 0
    modules = project.read_modules(path)
    assert all(source.strip() in modules[name] for name, source in wrappers.modules(addin=False).items())
    assert isinstance(Workbook(path.read_bytes()).value("out_Kr"), float)


def test_what_is_not_a_workbook_is_a_file_problem():
    with pytest.raises(FileProblem):
        self_contained(b"a,b\n1,2\n")
