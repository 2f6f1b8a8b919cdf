"""The manual shows what the product does. These tests hold the pages to the product, not the reverse."""

import re
import shlex
import shutil
from decimal import Decimal

import openpyxl
import pytest

from tests.docs.pages import PAGES, ROOT, TUTORIAL, blocks, commands, follow, formulas, prose, readme_command
from tests.sheets.saved import Saved
from xlfad.cells.reference import GENERATED

WRITTEN = [page for page in PAGES if not page.read_text("utf-8").startswith(GENERATED)]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def agrees(quoted, value):
    """Whether it is the quoted word, or rounds to the quoted number."""
    if quoted.isalpha():
        return value == quoted
    return Decimal(value).quantize(Decimal(quoted)) == Decimal(quoted)


@pytest.mark.parametrize("page", [page for page in WRITTEN if any(commands(page))], ids=lambda page: page.name)
@pytest.mark.short_run("tutorial.md", "registers.md", "workbooks.md")
def test_each_command_prints_the_lines_that_are_shown(page, cli):
    for command, run in follow(page, cli):
        command.require_shown(run)


def test_the_readme_s_command_assesses_a_complete_case(cli):
    run = cli(*shlex.split(readme_command().removeprefix("python -m xlfad ")))
    assert (run.status, run.err) == (0, "")
    assert run.out.startswith("ACCEPTABLE by BS 7910:2013/2019 Option 1\n")
    assert not re.search("example|Warning", run.out)


def test_ci_runs_the_readme_s_test_command():
    (line,) = (block.strip() for block in blocks(ROOT / "README.md", "sh") if "pytest" in block)
    assert f"\n{line}" in (ROOT / ".ci" / "run").read_text("utf-8")


@pytest.mark.parametrize(
    ("formula", "quoted"), [pair for page in WRITTEN if page != TUTORIAL for pair in formulas(page)]
)
def test_each_formula_gives_what_is_quoted(formula, quoted, cli):
    value = cli("eval", formula.replace("; ", ", ")).out.strip()  # LibreOffice's page separates with semicolons
    assert agrees(quoted, value), value


def test_the_tutorial_s_own_sheet(cli, folder):
    book, quoted = openpyxl.Workbook(), formulas(TUTORIAL)
    for key, value in re.findall(r"^\| \d+ \| (\w+) \| (\w+) \|$", prose(TUTORIAL), re.MULTILINE):
        book.active.append([key, int(value) if value.isdigit() else value])
    for row, (formula, _) in enumerate(quoted, 1):
        book.active.cell(row, 4, formula)
    book.save("own.xlsx")
    assert cli("calc", "own.xlsx", "-o", "calculated.xlsx").status == 0
    values = [cell.value for cell in Saved((folder / "calculated.xlsx").read_bytes()).values["Sheet"]["D"]]
    assert len(quoted) == 4
    assert all(agrees(shown, value) for (_, shown), value in zip(quoted, values, strict=False)), values


def test_the_tutorial_s_sentences_quote_only_figures_that_are_checked():
    figure = r"\d+\.\d+"
    checked = " ".join([*blocks(TUTORIAL, "console"), *(quoted for _, quoted in formulas(TUTORIAL))])
    assert set(re.findall(figure, prose(TUTORIAL))) <= set(re.findall(figure, checked))
