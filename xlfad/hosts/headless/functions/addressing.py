"""The functions that take a range for its place and size, and not for its values."""

from collections.abc import Callable, Sequence

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless import references
from xlfad.hosts.headless.operands import Operand, Result, across, as_rows, first, to_whole
from xlfad.hosts.xlsx import Area, Cell, Value


def size(name: str, block: Result) -> Value:
    """ROWS or COLUMNS."""
    if isinstance(block, CellError):
        return block
    area = block if isinstance(block, Area) else _outline(block)
    return float(area.height if name == "ROWS" else area.width)


def numbers(name: str, area: Area, arrays: bool) -> Operand:
    """ROW or COLUMN."""
    if not arrays:
        return [[float(area.top if name == "ROW" else area.left)]]
    if name == "ROW":
        return [[float(row)] for row in range(area.top, area.bottom + 1)]
    return [[float(column) for column in range(area.left, area.right + 1)]]


def index(block: Result, positions: Sequence[Operand], operand: Callable[[Result], Operand]) -> Result:
    """INDEX. `operand` gives the values of an area."""
    if isinstance(block, CellError):
        return block

    def select(*position: Value) -> Result:
        whole = [int(to_whole(value)) for value in position]
        if isinstance(block, Area):
            return references.index(block, *whole)
        part = references.index(_outline(block), *whole)
        return [row[part.left - 1 : part.right] for row in as_rows(block)[part.top - 1 : part.bottom]]

    if list in map(type, positions):
        return across(lambda *position: operand(select(*position)), positions)
    return select(*map(first, positions))


def _outline(operand: Operand) -> Area:
    rows = as_rows(operand)
    return Area.of(Cell("", 1, 1), len(rows), len(rows[0]))
