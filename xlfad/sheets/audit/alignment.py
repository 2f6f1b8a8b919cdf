"""Where a template's cells are now, after sheets were renamed and rows or columns inserted or deleted."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from difflib import SequenceMatcher

from xlfad.hosts.xlsx import Area, Cell
from xlfad.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW
from xlfad.sheets.audit.meaning import meaning
from xlfad.sheets.audit.record import Content

_ROW, _COLUMN = 1, 2  # places in a Cell


class Shifts:
    """How far the rows, or the columns, of a sheet have moved. Each moves as the matched one before it does."""

    def __init__(self, matched: Sequence[tuple[int, int]] = ()) -> None:
        self._old = [0, *(old for old, _ in matched)]
        self._steps = [0, *(new - old for old, new in matched)]

    def __call__(self, old: int) -> int:
        return old + self._steps[bisect_right(self._old, old) - 1]

    def __bool__(self) -> bool:
        return any(self._steps)


class Alignment:
    """A guess, which is only ever used to compare: a wrong one shows more differences, not fewer."""

    def __init__(self, old_sheets: Sequence[str], new_sheets: Sequence[str]) -> None:
        gone = [name for name in old_sheets if name not in new_sheets]
        added = [name for name in new_sheets if name not in old_sheets]
        self.renamed = dict(zip(gone, added, strict=False))
        self.rows: dict[str, Shifts] = defaultdict(Shifts)
        self.columns: dict[str, Shifts] = defaultdict(Shifts)
        self.is_in_place = not self.renamed

    def follow(self, old: Mapping[Cell, Content], new: Mapping[Cell, Content]) -> None:
        """Match rows and columns by what they hold."""
        before, after = _shapes(old), _shapes(new)
        for sheet, shapes in before.items():
            now = after[self.sheet(sheet)]
            self.rows[sheet] = Shifts(_match(shapes, now, _ROW))
            self.columns[sheet] = Shifts(_match(shapes, now, _COLUMN))
            self.is_in_place &= not (self.rows[sheet] or self.columns[sheet])

    def sheet(self, name: str) -> str:
        return self.renamed.get(name, name)

    def area(self, old: Area) -> Area:
        rows = Shifts() if old.height == LAST_ROW else self.rows[old.sheet]
        columns = Shifts() if old.width == LAST_COLUMN else self.columns[old.sheet]
        return Area(self.sheet(old.sheet), rows(old.top), columns(old.left), rows(old.bottom), columns(old.right))

    def cell(self, old: Cell) -> Cell:
        return old if self.is_in_place else self.area(Area.of(old)).first


def _shapes(cells: Mapping[Cell, Content]) -> dict[str, dict[Cell, Hashable]]:
    """Each sheet's labels, and its formulas without their addresses."""
    shapes: dict[str, dict[Cell, Hashable]] = defaultdict(dict)
    for cell, content in sorted(cells.items()):
        shapes[cell.sheet][cell] = meaning(content, cell.sheet, lambda _: None)
    return shapes


def _match(old: Mapping[Cell, Hashable], new: Mapping[Cell, Hashable], axis: int) -> list[tuple[int, int]]:
    known = set(old.values()) & set(new.values())  # inputs, notes and altered cells do not tell lines apart

    def lines(shapes: Mapping[Cell, Hashable]) -> tuple[list[int], list[frozenset[Hashable]]]:
        found: dict[int, set[Hashable]] = defaultdict(set)
        for cell, shape in shapes.items():
            if shape in known:
                found[cell.row if axis == _ROW else cell.column].add(shape)
        return sorted(found), [frozenset(found[line]) for line in sorted(found)]

    (old_lines, old_shapes), (new_lines, new_shapes) = lines(old), lines(new)
    blocks = SequenceMatcher(None, old_shapes, new_shapes, autojunk=len(new_shapes) > 1000).get_matching_blocks()
    return [(old_lines[a + step], new_lines[b + step]) for a, b, size in blocks for step in range(size)]
