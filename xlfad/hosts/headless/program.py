"""One compiled formula."""

from typing import TypeAlias

from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.operands import Operand, Uncalculable
from xlfad.hosts.headless.references import Moving
from xlfad.hosts.headless.steps import Step
from xlfad.hosts.xlsx import Area, Value

Place: TypeAlias = tuple[str, int, int]  # a cell as a plain tuple, which is quicker


class Program:
    """A formula that was compiled for a cell in `row`, with all that it reads, in branches that are not taken too.

    It is `volatile` if it reads the clock or draws random numbers, and `tied` if it cannot serve other rows.
    """

    step: Step

    def __init__(self, values: CellValues, row: int) -> None:
        self._values, self._row = values, row
        self.fixed_cells: dict[Place, None] = {}
        self.fixed_areas: dict[Area, None] = {}
        self.moving_cells: dict[Place, None] = {}
        self.moving_areas: list[Moving] = []
        self.volatile = self.tied = False
        self._blank: Value = None
        self._chose_blank = False

    def run(self, row: int) -> Operand:
        """The formula's value in a row of its column, or rows of values."""
        down, unready = row - self._row, self._values.unready
        for sheet, top, column in self.moving_cells:
            if (sheet, top + down, column) in unready:
                self._require(down)
        if self.fixed_cells or self.fixed_areas or self.moving_areas:
            self._require(down)
        self._blank, self._chose_blank = None, False
        result = self.step(down)
        if self._chose_blank:
            self._blank = 0.0
            if self.step(down) != result:
                raise Uncalculable("its IF puts blank cells in an array, which only some programs count as zeros")
        return result

    def chosen_blank(self) -> Value:
        """What a blank becomes when IF picks it for a function such as MIN. The formula is tried both ways."""
        self._chose_blank = True
        return self._blank

    def _require(self, down: int) -> None:
        cells = [*self.fixed_cells, *[(sheet, row + down, column) for sheet, row, column in self.moving_cells]]
        self._values.require([*self.fixed_areas, *[moving(down) for moving in self.moving_areas]], cells)
        self.fixed_cells.clear()  # they stay ready
        self.fixed_areas.clear()
