"""One pass through a workbook's formulas, each after those that it reads."""

from dataclasses import replace
from functools import partial
from weakref import proxy

from xlfad.base.cell_error import CellError
from xlfad.hosts.headless.cell_values import CellValues, Downstream, Waiting
from xlfad.hosts.headless.operands import GAP, NUM, Operand, Rows, TracedError, Uncalculable, as_rows, each, element
from xlfad.hosts.headless.parsing import parse
from xlfad.hosts.headless.problems import Uncalculated
from xlfad.hosts.headless.programs import Programs
from xlfad.hosts.headless.references import References
from xlfad.hosts.xlsx import Area, Cell, Workbook
from xlfad.hosts.xlsx.addresses import THIS_WORKBOOK
from xlfad.hosts.xlsx.sheet import Entry, Formula

UNCALCULATED = CellError("#NAME?")

_PLAIN = Entry.PLAIN
_SOUND = (float, str, bool)
_MEANINGS = {
    "#DIV/0!": "a division by zero", "#VALUE!": "a value of the wrong kind", "#REF!": "a reference to no cell",
    "#NUM!": "a number out of range", "#N/A": "a value that was not found", "#NULL!": "ranges that do not meet",
    "#CALC!": "an empty array",
}  # fmt: skip


class Calculation:
    """Calculates every formula, and stores the results in the workbook.

    `resized` says that a dynamic array took other cells than it had, so that another pass is needed. With
    `keep_volatile`, a formula that reads the clock or draws random numbers keeps its stored result, and is in `kept`.
    """

    def __init__(self, workbook: Workbook, *, may_resize: bool = True, keep_volatile: bool = False) -> None:
        self.workbook = workbook
        self.problems: dict[Cell, Uncalculated] = {}
        self.warnings: dict[str, list[Cell]] = {}
        self.caught: dict[str, list[Cell]] = {}
        self.resized = False
        self.kept: set[Cell] = set()
        self._may_resize, self._keep_volatile = may_resize, keep_volatile
        formulas: dict[Cell, Formula] = {}
        for sheet in workbook.sheets.values():
            formulas.update(sheet.formulas)
        self.owners = formulas.copy()  # of each cell that holds a result
        for array in [formula for formula in formulas.values() if formula.entry is not _PLAIN]:
            self.owners.update(dict.fromkeys(array.area.cells(), array))
        self.values = CellValues(workbook, self.owners)
        self._programs = Programs(self.values, partial(Calculation._call, proxy(self)))  # with no cycle
        self._said: dict[tuple[str, bool], None] = {}  # by the formula in hand: messages, and which are refusals
        for cell, formula in formulas.items():
            if needed := self._attempt(cell, formula):
                self._calculate_with_precedents(formula, needed)
        self._programs.discard()

    def chart_data(self, reference: str) -> Rows | None:
        """The values behind a chart's reference: none if they cannot be calculated, None if they lie elsewhere."""
        if "[" in reference.replace(f"{THIS_WORKBOOK}!", "") or not self.workbook.sheets:
            return None
        home = Cell(next(iter(self.workbook.sheets)), 1, 1)
        rows: Rows = []
        try:
            for part in References(self.workbook, home).several(parse(reference)):
                if area := self.workbook.find_area(part.value) if part.kind == "reference" else None:
                    rows += self.values.rows(self.values.used_part(area))  # an uncalculated cell is a gap
                else:
                    rows += as_rows(self._programs.compiled(part, Area.of(home), arrays=True).run(home.row))
        except (Uncalculable, Downstream, RecursionError):
            return []
        return rows

    def _attempt(self, cell: Cell, formula: Formula) -> list[Formula] | None:
        """Settle a formula, unless it has to wait: then return the formulas that it waits for."""
        if cell not in self.values.unready or cell in self.values.uncalculated:
            return None
        self._said.clear()
        try:
            program = self._programs.of(formula)
            result = program.run(cell[1])
            if formula[1] is _PLAIN and type(result) in _SOUND and not (program.volatile or self._said):
                self.values.store(cell, result)  # type: ignore[arg-type]
            else:
                self._store(formula, as_rows(result), program.volatile)
        except Waiting as wait:
            return list(dict.fromkeys([self.owners[cell] for cell in wait.cells]))
        except Downstream as downstream:
            self._give_up(formula, self.problems[downstream.cell])
        except Uncalculable as reason:
            self._give_up(formula, str(reason))
        except RecursionError:
            self._give_up(formula, "it is nested too deeply, or uses a name that is defined by itself")
        return None

    def _calculate_with_precedents(self, first: Formula, needed: list[Formula] | None) -> None:
        stack, waiting = [first], set()
        while True:
            formula = stack[-1]
            if needed:
                waiting.add(formula)
                if loop := next((other for other in needed if other in waiting), None):
                    through = "" if loop is formula else f" through {loop.area.first}"
                    self._give_up(formula, f"it is a circular reference{through}")
                else:
                    stack += needed
            if stack[-1] is formula:
                waiting.discard(stack.pop())
            if not stack:
                return
            needed = self._attempt(stack[-1].area.first, stack[-1])

    def _store(self, formula: Formula, rows: Rows, volatile: bool) -> None:
        if self._keep_volatile and volatile and self.workbook.at(formula.area.first) is not None:
            rows = self.workbook.values(formula.area)
            self.kept.update(formula.area.cells())
        # One error fills the cells that the array had. Left blank, they would read as zero.
        failed = len(rows) == len(rows[0]) == 1 and isinstance(rows[0][0], CellError)
        spills = formula.entry is Entry.DYNAMIC and not failed
        area = self._spill(formula, len(rows), len(rows[0])) if spills else formula.area
        for cell in area.cells():
            value = element(rows, cell.row - area.top, cell.column - area.left, beyond=GAP)
            if isinstance(value, CellError) and (problem := self._problem(cell, value)):
                self.problems[cell] = problem
            self.values.store(cell, 0.0 if value is None else value)
        for message, refusal in self._said:
            if not refusal or not any(cell in self.problems for cell in area.cells()):
                (self.caught if refusal else self.warnings).setdefault(message, []).append(area.first)

    def _spill(self, formula: Formula, height: int, width: int) -> Area:
        area = Area.of(formula.area.first, height, width)
        if area == formula.area:
            return area
        if not self._may_resize:
            raise Uncalculable("the size of its result does not settle")
        sheet = self.workbook.sheets[area.sheet]
        for cell in area.cells():
            taken = cell in sheet.values or cell in self.owners or any(merged.holds(cell) for merged in sheet.merged)
            if not Area.of(cell).on_sheet or (taken and not formula.area.holds(cell)):
                raise Uncalculable(f"its result needs {height} × {width} cells, and {cell.a1} is in the way (#SPILL!)")
        self.workbook.require_cells(len(self.owners) + area.size)
        self.resized = True
        for cell in formula.area.cells():
            self.values.store(cell, None)
        sheet.resize(area)
        self.owners.update(dict.fromkeys(area.cells(), sheet.formulas[area.first]))
        return area

    def _give_up(self, formula: Formula, cause: str | Uncalculated) -> None:
        first = formula.area.first
        problem = Uncalculated(first, "uncalculated", cause) if isinstance(cause, str) else cause.passed_to(first)
        self.workbook.sheets[first.sheet].ask_for_calculation(first)
        for cell in formula.area.cells():
            self.problems[cell] = problem if cell == first else problem.passed_to(cell)
            self.values.uncalculated.add(cell)
            self.workbook.sheets[cell.sheet].store(cell, UNCALCULATED)

    def _problem(self, cell: Cell, error: CellError) -> Uncalculated | None:
        """Why a cell holds an error, or None if it is an #N/A that was put there on purpose."""
        if not isinstance(error, TracedError):
            return Uncalculated(cell, "error", f"{error.code} ({_MEANINGS.get(error.code, 'an error value')})")
        if error.refusal:
            return Uncalculated(cell, "refused", error.refusal)
        if error.cell in self.problems:
            return self.problems[error.cell].passed_to(cell)
        return (
            None if error.code == GAP.code else Uncalculated(cell, "error", f"{error.code} (as typed in {error.cell})")
        )

    def _call(self, name: str, arguments: list[Operand]) -> Operand:
        from xlfad.cells import call  # with numpy, which plain formulas do without

        errors = [value for given in arguments for value in each(as_rows(given)) if isinstance(value, CellError)]
        outcome = call(name, [_untraced(argument) for argument in arguments] if errors else arguments)
        self._said.update(dict.fromkeys((warning, False) for warning in outcome.warnings))
        result: Operand = outcome.value  # type: ignore[assignment]
        if outcome.reason is None:
            return result
        blamed = (error for error in errors if isinstance(error, TracedError) and error.code in outcome.reason)
        if earlier := next((error for error in blamed if error.refusal or error.cell in self.problems), None):
            refusal = replace(earlier, code=NUM.code)
        else:
            refusal = TracedError(NUM.code, refusal=outcome.reason)
            self._said[outcome.reason, True] = None
        return [[refusal if isinstance(value, CellError) else value for value in row] for row in as_rows(result)]


def _untraced(operand: Operand) -> Rows:
    return [
        [CellError(value.code) if isinstance(value, CellError) else value for value in row] for row in as_rows(operand)
    ]
