"""One compiled formula."""

from xlfad.hosts.headless.cell_values import CellValues
from xlfad.hosts.headless.operands import Operand, Uncalculable
from xlfad.hosts.headless.references import Moving
from xlfad.hosts.headless.steps import Step
from xlfad.hosts.xlsx import Area, Value


class Program:
    """A formula that was compiled for a cell in `row`, with all that it reads, in branches that are not taken too.

    It is `volatile` if it reads the clock or draws random numbers, and `tied` if it cannot serve other rows.
    """

    step: Step

    def __init__(self, values: CellValues, row: int) -> None:
        self._values, self._row = values, row
        self.fixed: dict[Area, None] = {}
        self.moving_cells: dict[tuple[str, int, int], None] = {}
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
        if self.fixed or self.moving_areas:
            self._values.require([*self.fixed, *[moving(down) for moving in self.moving_areas]])
            self.fixed.clear()  # they stay ready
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
        cells = [Area(sheet, top + down, column, top + down, column) for sheet, top, column in self.moving_cells]
        self._values.require([*cells, *self.fixed, *[moving(down) for moving in self.moving_areas]])
