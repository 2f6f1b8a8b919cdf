"""Commands typed into Command Prompt. Each runs in a process of its own, so its arguments come from Windows."""

import subprocess
import sys

import pytest

from tests.docs.pages import TUTORIAL, commands, readme_command
from tests.sheets.saved import Saved

HEADER = "id,flaw,a,c,B,W,Pm,sy,su,plateau,Kmat,Remarks\n"


def register(name, a, rows=1):
    return HEADER + "".join(f"{name}{n},surface,{a},40,25,400,250,355,510,yes,60,none\n" for n in range(rows))


def test_the_readme(cmd):
    run = cmd(readme_command())
    assert (run.status, run.out.split()[0]) == (0, "ACCEPTABLE"), run.err


def test_the_tutorial(cmd, tmp_path):
    for command in commands(TUTORIAL):
        if command.words[0] == "cat":
            command.make_file(tmp_path)
        else:
            command.require_shown(cmd(command.typed))


def test_a_name_in_brackets_is_not_a_pattern_and_nor_is_a_star(cmd, tmp_path):
    (tmp_path / "reg[1].csv").write_text(register("deep", 15))
    (tmp_path / "reg1.csv").write_text(register("shallow", 1))
    run = cmd('xlfad batch "reg[1].csv" --keep "*"')
    assert (run.status, "deep0" in run.out, "shallow" in run.out) == (0, True, False), run.err
    assert run.err.startswith("Read reg[1].csv\n") and run.err.splitlines()[-1].startswith("NOT ACCEPTABLE")


def test_the_output_and_a_user_s_text_are_as_typed(cmd, tmp_path):
    (tmp_path / "flaw A.xlsx").write_bytes(b"signed")
    run = cmd('xlfad fill edge "project=50%% load, $OS, Jörg 断裂" "component=~" -o "flaw [A].xlsx" --force')
    assert run.status == 0, run.err
    assert (tmp_path / "flaw A.xlsx").read_bytes() == b"signed"
    saved = Saved((tmp_path / "flaw [A].xlsx").read_bytes())
    assert (saved["in_project"], saved["in_component"]) == ("50%% load, $OS, Jörg 断裂", "~")


def test_output_to_a_file_keeps_its_symbols(cmd, tmp_path):
    cmd('xlfad eval "=""MPa√m β""" > out.txt')
    assert (tmp_path / "out.txt").read_bytes() == "MPa√m β\r\n".encode()


@pytest.mark.parametrize("arguments", [["--version"], ["batch", "many.csv", "--keep", "Remarks"]])
def test_output_to_a_closed_pipe_ends_quietly(arguments, tmp_path):
    (tmp_path / "many.csv").write_text(register("F", 3, rows=200))
    command = [sys.executable, "-m", "xlfad", *arguments]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


@pytest.mark.parametrize(("name", "why"), [("NUL.xlsx", "device"), ("com1.xlsx", "device"), ("ab:c.xlsx", "':'")])
@pytest.mark.parametrize("force", [[], ["--force"]])
def test_a_name_that_windows_does_not_allow(cli, tmp_path, monkeypatch, name, why, force):
    monkeypatch.chdir(tmp_path)
    run = cli("new", "edge", "-o", name, *force)
    assert (run.status, why in run.err, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize(("command", "name"), [("batch", "held.csv"), ("calc", "held.xlsx"), ("fill", "held.xlsx")])
def test_a_file_that_is_held_open(cli, tmp_path, hold_open, command, name):
    (path := tmp_path / name).write_text(register("F", 3))
    hold_open(path)
    run = cli(command, path)
    assert (run.status, "it is open in another program" in run.err) == (2, True), run.err
