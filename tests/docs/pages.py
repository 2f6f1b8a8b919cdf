"""Reading the manual: its pages, and the commands and formulas that they show."""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.md"
_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Command:
    """What follows a `$` in a console block, and the lines that are shown below it."""

    typed: str
    shown: list[str]

    @property
    def words(self):
        return shlex.split(self.typed)

    def make_file(self, folder):
        """Write what `cat` shows."""
        Path(folder, *self.words[1:]).write_text("\n".join(self.shown) + "\n", "utf-8")

    def require_shown(self, run):
        """The run printed each line that is shown, in which ... matches anything, and failed only if those say so."""
        printed = run.out + run.err
        for line in self.shown:
            pattern = ".*".join(map(re.escape, line.split("...")))
            assert re.search(f"^{pattern}$", printed, re.MULTILINE), f"{self.typed} printed\n{printed}"
        assert run.status == 0 or re.search("Refused|FAILED|not calculated", "\n".join(self.shown)), printed


def blocks(page, language):
    return [text for marked, text in _BLOCK.findall(page.read_text("utf-8")) if marked == language]


def prose(page):
    return _BLOCK.sub("", page.read_text("utf-8"))


def commands(page):
    for block in blocks(page, "console"):
        for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            typed, *shown = entry.splitlines()
            yield Command(typed, shown)


def readme_command():
    """The README's first assessment, without the installation before it."""
    (line,) = (
        line for block in blocks(ROOT / "README.md", "sh") for line in block.splitlines() if "xlfad fill" in line
    )
    return line.partition(" && ")[2]


def follow(page, xlfad):
    """Follow a page in the current folder, and yield each command with what `xlfad` returns. `cat` makes its file."""
    for command in commands(page):
        program, *arguments = command.words
        if program == "cat":
            command.make_file(Path.cwd())
        else:
            assert program == "xlfad", f"{page.name} shows {program}, which belongs in an sh block"
            yield command, xlfad(*arguments)


def formulas(page):
    """Each formula with its quoted result: "`=F(1)` gives 2" in a sentence, or the two side by side in a table."""
    return re.findall(r"`(=[^`]+)`(?:,? (?:which )?gives| \|) (-?\d[\d.]*(?:e-?\d+)?(?<!\.)|[A-Z]{2,}\b)", prose(page))
