"""What went wrong in which cell, and a short account of it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from xlfad.hosts.xlsx import Area, Cell

Kind: TypeAlias = Literal["refused", "error", "uncalculated"]

_HEADINGS: dict[Kind, str] = {"refused": "refused", "uncalculated": "not calculated", "error": "error"}
_MAX_FOLLOWERS = 8


@dataclass(frozen=True)
class Uncalculated:
    """A cell without a result. If it merely rests on another such cell, `source` is the one where it began."""

    cell: Cell
    kind: Kind
    reason: str
    source: Cell | None = None

    def passed_to(self, cell: Cell) -> "Uncalculated":
        return Uncalculated(cell, self.kind, self.reason, self.source or self.cell)


def describe(problems: Iterable[Uncalculated]) -> list[str]:
    """A line for each reason with the cells where it arose, and under it a line for the cells that rest on those."""
    groups: dict[tuple[Kind, str], list[Uncalculated]] = defaultdict(list)
    for problem in problems:
        groups[problem.kind, problem.reason].append(problem)
    lines = []
    for (kind, reason), group in sorted(groups.items(), key=lambda item: list(_HEADINGS).index(item[0][0])):
        roots = [problem.cell for problem in group if problem.source is None]
        followers = [problem.cell for problem in group if problem.source is not None]
        roots = roots or list(dict.fromkeys(problem.source for problem in group if problem.source))
        lines.append(f"{roots[0]}: {_HEADINGS[kind]}: {reason}")
        if roots[1:]:
            lines.append(f"  the same in {count(roots[1:], 'more cell')}: {listing(roots[1:], limit=None)}")
        if followers:
            outcome = "not calculated" if kind == "uncalculated" else "no result"
            lines.append(f"  so {outcome} in {count(followers, 'dependent cell')}: {listing(followers)}")
    return lines


def count(items: Sequence[object] | int, noun: str) -> str:
    """
    >>> count(1, "cell"), count("ab", "cell")
    ('1 cell', '2 cells')
    """
    number = items if isinstance(items, int) else len(items)
    return f"{number} {noun}{'s' * (number != 1)}"


def listing(cells: Iterable[Cell], limit: int | None = _MAX_FOLLOWERS) -> str:
    """Addresses, with runs of three or more down a column as ranges.

    >>> listing(Cell("S", row, 2) for row in (1, 2, 3, 7))
    'S!B1:B3, S!B7'
    """
    runs: list[Area] = []
    for cell in sorted(cells, key=lambda cell: (cell.sheet, cell.column, cell.row)):
        if runs and cell == runs[-1].first._replace(row=runs[-1].bottom + 1):
            runs[-1] = runs[-1]._replace(bottom=cell.row)
        else:
            runs.append(Area.of(cell))
    areas = [part for run in runs for part in ([run] if run.size > 2 else map(Area.of, run.cells()))]
    rest = sum(area.size for area in areas[limit:]) if limit else 0
    return ", ".join(map(str, areas[:limit])) + (f" and {rest} more" if rest else "")
